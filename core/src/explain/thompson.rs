//! Tells Thompson's construction part by part, and draws each part as a textbook would.

use super::figures::Placing;
use super::no_steps::{NoSteps, at_most};
use super::steps::{Steps, code};
use super::subject::Subject;
use crate::eval;
use crate::working::thompson::{Arrow, Part, Thompson, part_count};
use fa_automata::regex::{Effort, Regex};
use fa_automata::{Alphabet, State};
use fa_formats::fa_text::symbol_list;
use fa_formats::machine::Machine;
use fa_formats::{Diagram, Edge, Look, Node, symbols_label};
use fa_layout::Cell;
use fa_syntax::internal::AutomatonKind;
use itertools::Itertools;

const MOST_PARTS: usize = 150;

pub fn thompson(subject: Subject) -> Result<Steps, NoSteps> {
    let Subject {
        analysis,
        id,
        meter,
        ..
    } = subject;
    let regex = match eval::written_regex(analysis, id) {
        Some(written) => written,
        None => eval::regex(analysis, id, Effort::Full, meter)?,
    };
    at_most(MOST_PARTS, part_count(&regex), "part", "its regex")?;

    let mut steps = subject.steps("Thompson's construction");
    tell_rules(subject, &regex, &mut steps);

    let working = Thompson::new(&regex);
    let drawings = drawings(&working.parts);
    for (part, drawing) in working.parts.iter().zip(&drawings) {
        tell_part(subject, part, &mut steps);

        let mut diagram = drawing.diagram(part, subject.alphabet());
        mark_additions(&mut diagram, part);
        steps.picture(diagram, Placing::Afresh);
    }

    let whole = working.parts.len() - 1;
    let diagram = drawings[whole].diagram(&working.parts[whole], subject.alphabet());
    let alphabet = analysis.language(id).alphabet.clone();
    let machine = Machine {
        kind: AutomatonKind::Nfa,
        ..Machine::numbered(alphabet, working.nfa())
    };
    Ok(subject.end_with_picture("Nfa", &machine, diagram, steps))
}

fn state_name(state: State) -> String {
    format!("q{}", state.index())
}

fn regex_code(subject: Subject, regex: &Regex) -> String {
    code(subject.style().regex(&subject.shown(regex)))
}

fn tell_rules(subject: Subject, regex: &Regex, steps: &mut Steps) {
    steps.say(format!(
        "Each part of {} gets an NFA with one start and one end, from the inside out.",
        regex_code(subject, regex)
    ));
    steps.say(
        "A union has a fresh start and end, joined by ε-moves to those of each alternative. \
         A concatenation joins each end to the next start.",
    );
    steps.say(
        "A star has a fresh start and end too, with ε-moves into its operand, round it again, \
         out of it, and past it.",
    );
}

fn tell_part(subject: Subject, part: &Part, steps: &mut Steps) {
    let rule = match part.regex {
        Regex::Empty => "No word",
        Regex::Epsilon => "Empty word",
        Regex::Symbols(_) => "Symbol",
        Regex::Concat(_) => "Concatenation",
        Regex::Union(_) => "Union",
        Regex::Repeat(..) => "Star",
    };
    steps.heading(format!("{rule}: {}", regex_code(subject, &part.regex)));

    let spell = |arrow: &Arrow| {
        let from = state_name(arrow.from);
        let label = symbol_list(subject.alphabet(), &arrow.symbols);
        let to = state_name(arrow.to);
        code(format!("{from} -{label}-> {to}"))
    };
    let moves = match part.added() {
        [] => "no move".into(),
        added => added.iter().map(spell).join(", "),
    };
    let start = code(state_name(part.start));
    let end = code(state_name(part.end));
    steps.say(format!(
        "It starts at {start}, ends at {end}, and adds {moves}."
    ));
}

fn mark_additions(diagram: &mut Diagram, part: &Part) {
    for node in &mut diagram.nodes {
        if part.has_fresh_ends && [part.start, part.end].contains(&node.state) {
            node.look = Look::Marked;
        }
    }

    for edge in &mut diagram.edges {
        let is_this = |arrow: &Arrow| arrow.from == edge.from && arrow.to == edge.to;
        if part.added().iter().any(is_this) {
            edge.look = Look::Marked;
        }
    }
}

/// Where a part's states are drawn: the start at the origin, and the end level with it at the far
/// right.
struct Drawing {
    cells: Vec<(State, Cell)>,
}

/// One for each part, made of those of its operands.
fn drawings(parts: &[Part]) -> Vec<Drawing> {
    let mut drawings: Vec<Drawing> = Vec::new();
    for part in parts {
        let operands: Vec<&Drawing> = part
            .operands
            .iter()
            .map(|&index| &drawings[index])
            .collect();
        let drawing = if part.has_fresh_ends {
            Drawing::stacked(part.start, &operands, part.end)
        } else {
            Drawing::side_by_side(&operands)
        };
        drawings.push(drawing);
    }
    drawings
}

impl Drawing {
    fn side_by_side(operands: &[&Drawing]) -> Drawing {
        let mut cells = Vec::new();
        let mut left = 0;
        for operand in operands {
            cells.extend(operand.moved(left, 0));
            left += operand.width() + Cell::STEP;
        }
        Drawing { cells }
    }

    /// One below the other, centred between a start and an end.
    fn stacked(start: State, operands: &[&Drawing], end: State) -> Drawing {
        // With no operands, this puts the end one step from the start.
        let widths = operands.iter().map(|operand| operand.width());
        let widest = widths.max().unwrap_or(-Cell::STEP);
        let far_right = Cell {
            x: widest + 2 * Cell::STEP,
            y: 0,
        };

        // The y of each operand's start. Its top is a step below the bottom of the one above.
        let mut level = 0;
        let mut levels = vec![level];
        for (above, below) in operands.iter().tuple_windows() {
            level += above.bottom() + Cell::STEP - below.top();
            levels.push(level);
        }
        let middle = level / 2;

        let mut cells = vec![(start, Cell::default()), (end, far_right)];
        for (operand, level) in operands.iter().zip(levels) {
            let left = Cell::STEP + (widest - operand.width()) / 2;
            cells.extend(operand.moved(left, level - middle));
        }
        Drawing { cells }
    }

    fn width(&self) -> i32 {
        self.cells.iter().map(|(_, cell)| cell.x).max().unwrap_or(0)
    }

    fn top(&self) -> i32 {
        self.cells.iter().map(|(_, cell)| cell.y).fold(0, i32::min)
    }

    fn bottom(&self) -> i32 {
        self.cells.iter().map(|(_, cell)| cell.y).fold(0, i32::max)
    }

    fn moved(&self, right: i32, down: i32) -> impl Iterator<Item = (State, Cell)> {
        self.cells.iter().map(move |&(state, mut cell)| {
            cell.x += right;
            cell.y += down;
            (state, cell)
        })
    }

    fn diagram(&self, part: &Part, alphabet: &Alphabet) -> Diagram {
        let node = |&(state, cell): &(State, Cell)| Node {
            is_start: state == part.start,
            is_accepting: state == part.end,
            pinned: Some(cell),
            ..Node::new(state, state_name(state), Look::Plain)
        };
        let mut nodes: Vec<Node> = self.cells.iter().map(node).collect();
        nodes.sort_by_key(|node| node.state);

        let edge = |arrow: &Arrow| Edge {
            from: arrow.from,
            to: arrow.to,
            label: symbols_label(alphabet, &arrow.symbols),
            look: Look::Plain,
        };
        let edges = part.arrows.iter().map(edge).collect();
        Diagram { nodes, edges }
    }
}
