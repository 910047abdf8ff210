//! Thompson's construction, part by part.

use super::figures::Placing;
use super::no_steps::{NoSteps, at_most};
use super::steps::{Steps, code};
use super::subject::Subject;
use crate::eval;
use fa_automata::regex::{Effort, Regex};
use fa_automata::*;
use fa_base::{Count, deep};
use fa_formats::fa_text::symbol_list;
use fa_formats::machine::Machine;
use fa_formats::{Diagram, Edge, Look, Node, symbols_label};
use fa_layout::Cell;
use fa_syntax::internal::AutomatonKind;

const MOST_PARTS: usize = 150;

/// A part's NFA has one start that nothing enters, and one end that nothing leaves.
struct Part {
    start: State,
    end: State,
    /// Where its states are drawn: the start at the origin, and the end level with it at the far right.
    cells: Vec<(State, Cell)>,
    /// With the symbols of each.
    arrows: Vec<(State, Word, State)>,
}

struct Construction<'a> {
    subject: Subject<'a>,
    state_count: usize,
    steps: Steps,
}

/// How many parts it has once its counts are written out.
fn parts(regex: &Regex) -> usize {
    let inner = deep(|| {
        regex
            .children()
            .iter()
            .map(parts)
            .fold(0, usize::saturating_add)
    });
    let copies = if let Regex::Repeat(_, count) = regex {
        count.copies().max(1) as usize
    } else {
        1
    };
    inner.saturating_mul(copies).saturating_add(1)
}

pub fn thompson(subject: Subject) -> Result<Steps, NoSteps> {
    let (
        mut steps,
        Subject {
            analysis,
            id,
            meter,
            ..
        },
    ) = (subject.steps("Thompson's construction"), subject);
    let regex = eval::written_regex(analysis, id)
        .map_or_else(|| eval::regex(analysis, id, Effort::Full, meter), Ok)?;
    at_most(MOST_PARTS, parts(&regex), "part", "its regex")?;
    steps.say(format!(
        "Each part of {} gets an NFA with one start and one end, from the inside out.",
        code(subject.style().regex(&subject.shown(&regex)))
    ));
    steps.say("A union has a fresh start and end, joined by ε-moves to those of each alternative. A concatenation joins each end to the next start.");
    steps.say(
        "A star has a fresh start and end too, with ε-moves into its operand, round it again, out of it, and past it.",
    );
    let mut construction = Construction {
        subject,
        state_count: 0,
        steps,
    };
    let whole = construction.build(&regex);
    let (machine, diagram) = (construction.machine(&whole), construction.diagram(&whole));
    Ok(subject.end_with_picture("Nfa", &machine, diagram, construction.steps))
}

impl Part {
    fn width(&self) -> i32 {
        self.cells.iter().map(|(_, cell)| cell.x).max().unwrap_or(0)
    }

    /// The least and the greatest y.
    fn extent(&self) -> (i32, i32) {
        self.cells.iter().fold((0, 0), |(top, bottom), (_, cell)| {
            (top.min(cell.y), bottom.max(cell.y))
        })
    }

    fn moved(&self, x: i32, y: i32) -> impl Iterator<Item = (State, Cell)> {
        self.cells.iter().map(move |&(state, cell)| {
            (
                state,
                Cell {
                    x: cell.x + x,
                    y: cell.y + y,
                },
            )
        })
    }
}

fn side_by_side(parts: &[Part]) -> Vec<(State, Cell)> {
    let (mut cells, mut left) = (Vec::new(), 0);
    for part in parts {
        cells.extend(part.moved(left, 0));
        left += part.width() + Cell::STEP;
    }
    cells
}

/// One below the other, between a start and an end.
fn stacked(start: State, parts: &[Part], end: State) -> Vec<(State, Cell)> {
    let widest = parts.iter().map(Part::width).max().unwrap_or(-Cell::STEP);
    let mut levels: Vec<i32> = vec![0];
    for pair in parts.windows(2) {
        levels
            .push(levels[levels.len() - 1] + pair[0].extent().1 + Cell::STEP - pair[1].extent().0);
    }
    let middle = levels[levels.len() - 1] / 2;
    let mut cells = vec![
        (start, Cell::default()),
        (
            end,
            Cell {
                x: widest + 2 * Cell::STEP,
                y: 0,
            },
        ),
    ];
    for (part, level) in parts.iter().zip(levels) {
        cells.extend(part.moved(Cell::STEP + (widest - part.width()) / 2, level - middle));
    }
    cells
}

impl Construction<'_> {
    fn build(&mut self, regex: &Regex) -> Part {
        if let Regex::Repeat(inner, count) = regex
            && *count != Count::STAR
        {
            return self.build(&Regex::written_out(inner, *count));
        }
        let inner: Vec<Part> = regex
            .children()
            .iter()
            .map(|child| deep(|| self.build(child)))
            .collect();
        let first_fresh = State::new(self.state_count);
        let (start, end, cells) = match (regex, &inner[..]) {
            (Regex::Concat(_), [first, .., last]) => (first.start, last.end, side_by_side(&inner)),
            _ => {
                let end = State::new(self.state_count + 1);
                self.state_count += 2;
                (first_fresh, end, stacked(first_fresh, &inner, end))
            }
        };
        let around = || {
            inner
                .iter()
                .flat_map(|part| [(start, part.start), (part.end, end)])
        };
        let (rule, added): (&str, Vec<(State, State)>) = match regex {
            Regex::Empty => ("No word", Vec::new()),
            Regex::Epsilon => ("Empty word", vec![(start, end)]),
            Regex::Symbols(_) => ("Symbol", vec![(start, end)]),
            Regex::Concat(_) => (
                "Concatenation",
                inner
                    .windows(2)
                    .map(|pair| (pair[0].end, pair[1].start))
                    .collect(),
            ),
            Regex::Union(_) => ("Union", around().collect()),
            Regex::Repeat(..) => (
                "Star",
                around()
                    .chain([(inner[0].end, inner[0].start), (start, end)])
                    .collect(),
            ),
        };
        let symbols = if let Regex::Symbols(symbols) = regex {
            symbols.clone()
        } else {
            vec![Symbol::EPSILON]
        };
        let mut arrows: Vec<(State, Word, State)> =
            inner.into_iter().flat_map(|part| part.arrows).collect();
        arrows.extend(added.iter().map(|&(from, to)| (from, symbols.clone(), to)));
        let part = Part {
            start,
            end,
            cells,
            arrows,
        };

        let label = symbol_list(self.subject.alphabet(), &symbols);
        let moves: Vec<String> = added
            .iter()
            .map(|(from, to)| code(format!("q{} -{label}-> q{}", from.index(), to.index())))
            .collect();
        let [first, last] = [start, end].map(|state| code(format!("q{}", state.index())));
        let moves = if moves.is_empty() {
            "no move".into()
        } else {
            moves.join(", ")
        };
        self.steps.heading(format!(
            "{rule}: {}",
            code(self.subject.style().regex(&self.subject.shown(regex)))
        ));
        self.steps.say(format!(
            "It starts at {first}, ends at {last}, and adds {moves}."
        ));
        let mut diagram = self.diagram(&part);
        for node in diagram
            .nodes
            .iter_mut()
            .filter(|node| node.state >= first_fresh)
        {
            node.look = Look::Marked;
        }
        for edge in diagram
            .edges
            .iter_mut()
            .filter(|edge| added.contains(&(edge.from, edge.to)))
        {
            edge.look = Look::Marked;
        }
        self.steps.picture(diagram, Placing::Afresh);
        part
    }

    fn machine(&self, part: &Part) -> Machine {
        let mut builder = NfaBuilder::default();
        builder.state(self.state_count - 1);
        for (from, symbols, to) in &part.arrows {
            symbols
                .iter()
                .for_each(|&symbol| builder.add_move(*from, symbol, *to));
        }
        builder.add_start(part.start);
        builder.set_accepting(part.end, true);
        let alphabet = self
            .subject
            .analysis
            .language(self.subject.id)
            .alphabet
            .clone();
        Machine {
            kind: AutomatonKind::Nfa,
            ..Machine::numbered(alphabet, builder.build())
        }
    }

    fn diagram(&self, part: &Part) -> Diagram {
        let node = |&(state, cell): &(State, Cell)| Node {
            is_start: state == part.start,
            is_accepting: state == part.end,
            pinned: Some(cell),
            ..Node::new(state, format!("q{}", state.index()), Look::Plain)
        };
        let edge = |(from, symbols, to): &(State, Word, State)| Edge {
            from: *from,
            to: *to,
            label: symbols_label(self.subject.alphabet(), symbols),
            look: Look::Plain,
        };
        let mut nodes: Vec<Node> = part.cells.iter().map(node).collect();
        nodes.sort_by_key(|node| node.state);
        Diagram {
            nodes,
            edges: part.arrows.iter().map(edge).collect(),
        }
    }
}
