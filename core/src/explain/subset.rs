//! The subset construction, set by set.

use super::figures::{Placing, diagram_of};
use super::no_steps::{NoSteps, at_most};
use super::steps::{Mark, Steps, code};
use super::subject::{Subject, set_text, symbol_header};
use super::transitions::row_head;
use fa_automata::*;
use fa_base::spelling::spell_symbol;
use fa_formats::machine::Machine;
use fa_formats::{Diagram, Edge, Look, Node};

const MOST_STATES: usize = 100;
const MOST_ROWS: usize = 256;
/// A longer set does not fit in a circle, so then all sets get short names.
const LONGEST_SET_AS_NAME: usize = 10;

struct Construction {
    source: Machine,
    /// Its states are the sets.
    result: Machine,
    sets: Vec<Vec<State>>,
    short_names: Option<Vec<String>>,
}

pub fn subset(subject: Subject) -> Result<Steps, NoSteps> {
    let (mut steps, meter) = (subject.steps("The subset construction"), subject.meter);
    let written = subject.machine(MOST_STATES, &mut steps)?;
    let source = written.to_nfa(meter)?;
    if !written.regex_moves.is_empty() {
        at_most(MOST_STATES, source.state_count(), "state", "its NFA")?;
        subject.introduce(&source, "this NFA", &mut steps)?;
    }
    steps.draw(&source);
    let header = symbol_header(&source.alphabet)?;
    let construction = Construction::new(source, meter)?;
    construction.tell_closures(&mut steps);
    let diagram = construction.diagram();
    let order = construction.tell_sets(&diagram, &mut steps);
    steps.heading("The table");
    steps.say("No new set is left. A set accepts if one of its states does.");
    let dfa = &construction.result.nfa;
    let row = |&set: &State| {
        let head = row_head(
            &construction.titled(set),
            dfa.is_start(set),
            dfa.is_accepting(set),
        );
        [head]
            .into_iter()
            .chain(
                dfa.moves(set)
                    .iter()
                    .map(|step| construction.name(step.target)),
            )
            .collect()
    };
    steps.table(header, order.iter().map(row));
    Ok(subject.end_with_picture("Dfa", &construction.result, diagram, steps))
}

impl Construction {
    fn new(source: Machine, meter: &Meter) -> Result<Construction, NoSteps> {
        let (dfa, mut sets) = determinize_with_sets(&source.nfa, meter)?;
        at_most(MOST_ROWS, sets.len(), "state", "its DFA")?;
        let width = source.alphabet.len();
        let complete = dfa.with_trap(
            State::new(sets.len() - usize::from(dfa.is_complete(width))),
            width,
            meter,
        )?;
        sets.resize(complete.state_count(), Vec::new());
        let (names, taken) = (source.names.of_sets(&sets), source.all_names());
        let short_name = |index: usize| {
            if sets[index].is_empty() {
                "∅".into()
            } else {
                taken.fresh(&format!("D{index}"))
            }
        };
        let is_any_long = names
            .iter()
            .any(|name| name.chars().count() > LONGEST_SET_AS_NAME);
        let short_names = is_any_long.then(|| (0..sets.len()).map(short_name).collect());
        let result = Machine::new(source.alphabet.clone(), names.into(), complete);
        Ok(Construction {
            source,
            result,
            sets,
            short_names,
        })
    }

    fn members(&self, set: State) -> String {
        set_text(&self.source, &self.sets[set.index()])
    }

    fn name(&self, set: State) -> String {
        self.short_names
            .as_ref()
            .map_or_else(|| self.members(set), |names| names[set.index()].clone())
    }

    /// `{p, q}`, or `D1 = {p, q}`.
    fn titled(&self, set: State) -> String {
        let (name, members) = (self.name(set), self.members(set));
        if name == members {
            name
        } else {
            format!("{name} = {members}")
        }
    }

    fn diagram(&self) -> Diagram {
        let mut diagram = diagram_of(&self.result);
        for node in &mut diagram.nodes {
            if self.short_names.is_some() || self.sets[node.state.index()].is_empty() {
                node.label = self.name(node.state);
            }
        }
        diagram
    }

    fn tell_closures(&self, steps: &mut Steps) {
        let (source, nfa) = (&self.source, &self.source.nfa);
        let start = code(self.titled(State::new(0)));
        if !nfa.has_epsilon() {
            steps.say(format!(
                "There are no ε-moves, so each set is its own ε-closure. The first set is {start}."
            ));
            return;
        }
        steps.heading("ε-closures");
        steps.say(
            "A state's ε-closure holds the state itself, and all that ε-moves lead to from it.",
        );
        let row = |state: State| {
            vec![
                source.names.spell(state),
                set_text(source, &closure(nfa, &[state])),
            ]
        };
        steps.table(["state", "ε-closure"], nfa.states().map(row));
        steps.say(format!(
            "The first set is the ε-closure of the start: {start}."
        ));
    }

    /// Gives the sets in the order in which they are found.
    fn tell_sets(&self, whole: &Diagram, steps: &mut Steps) -> Vec<State> {
        let scene = steps.scene(whole, Placing::Afresh);
        let mut header = vec!["on", "its states go to", "move"];
        if self.source.nfa.has_epsilon() {
            header.push("ε-closure");
        } else if self.short_names.is_some() {
            header.push("set");
        }
        let (mut found, mut done) = (vec![State::new(0)], 0);
        while let Some(&set) = found.get(done) {
            let (known, mut rows) = (found.len(), Vec::new());
            for step in self.result.nfa.moves(set) {
                let is_new = !found.contains(&step.target);
                found.extend(is_new.then_some(step.target));
                let mut row = self.working(set, *step);
                row.truncate(header.len());
                rows.push((row, if is_new { Mark::New } else { Mark::Same }));
            }
            steps.heading(format!("From {}", code(self.titled(set))));
            steps.marked_table(header.clone(), rows);
            done += 1;
            steps.view(scene, so_far(whole, &found, known, done));
        }
        found
    }

    /// The symbol, where each state of the set goes, all of those together, and their closure.
    fn working(&self, set: State, step: Move) -> Vec<String> {
        let targets = |&state: &State| {
            self.source
                .nfa
                .moves_on(state, step.symbol)
                .iter()
                .map(|one| one.target)
                .collect()
        };
        let each: Vec<Vec<State>> = self.sets[set.index()].iter().map(targets).collect();
        let mut together = each.concat();
        together.sort_unstable();
        together.dedup();
        let parts: Vec<String> = each
            .iter()
            .map(|targets| set_text(&self.source, targets))
            .collect();
        vec![
            spell_symbol(self.source.alphabet.name(step.symbol)).into_owned(),
            if parts.is_empty() {
                "∅".into()
            } else {
                parts.join(" ∪ ")
            },
            set_text(&self.source, &together),
            self.titled(step.target),
        ]
    }
}

/// The sets that are `found`, and the moves of the first `done`. The last step found those after the first `known`.
fn so_far(whole: &Diagram, found: &[State], known: usize, done: usize) -> Diagram {
    let look = |is_marked: bool| if is_marked { Look::Marked } else { Look::Plain };
    let node = |node: &Node| Node {
        look: look(found[known..].contains(&node.state)),
        ..node.clone()
    };
    let edge = |edge: &Edge| Edge {
        look: look(edge.from == found[done - 1]),
        ..edge.clone()
    };
    Diagram {
        nodes: whole
            .nodes
            .iter()
            .filter(|node| found.contains(&node.state))
            .map(node)
            .collect(),
        edges: whole
            .edges
            .iter()
            .filter(|edge| found[..done].contains(&edge.from))
            .map(edge)
            .collect(),
    }
}
