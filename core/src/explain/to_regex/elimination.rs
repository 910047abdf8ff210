//! Tells state elimination, removal by removal.

use super::{MOST_STATES, filled_in, labelled};
use crate::explain::figures::Placing;
use crate::explain::no_steps::{NoSteps, Refusal};
use crate::explain::steps::{Mark, Steps, code};
use crate::explain::subject::Subject;
use crate::working::elimination::{Arrow, Elimination};
use fa_automata::State;
use fa_automata::regex::{Gnfa, Id};
use fa_base::spelling::{composed, excerpt, spell_state};
use fa_formats::machine::Machine;
use fa_formats::{Diagram, Look, Node};

/// The states in `order` go first, and then each time the one that adds least.
pub fn eliminate(subject: Subject, order: &[String]) -> Result<Steps, NoSteps> {
    let mut steps = subject.steps("State elimination");
    let machine = subject.machine(MOST_STATES, &mut steps)?;
    let mut teller = Teller {
        subject,
        machine: &machine,
        working: Elimination::new(&machine),
    };
    teller.tell_beginning(&mut steps)?;

    for wanted in order {
        let state = teller.find_among_left(wanted)?;
        teller.remove(state, &mut steps)?;
    }
    while let Some(state) = teller.working.cheapest() {
        teller.remove(state, &mut steps)?;
    }

    subject.end_with_regex(&teller.working.pool, teller.working.result(), steps)
}

struct Teller<'a> {
    subject: Subject<'a>,
    machine: &'a Machine,
    working: Elimination,
}

impl Teller<'_> {
    fn name(&self, state: State) -> String {
        spell_state(self.working.names.get(state.index())).into_owned()
    }

    fn spell(&self, label: Id) -> Result<String, NoSteps> {
        self.subject.spell(&self.working.pool, label)
    }

    /// The user may give a name bare, or as the steps spell it.
    fn find_among_left(&self, wanted: &str) -> Result<State, Refusal> {
        let is_wanted = |&state: &State| {
            self.machine.names.get(state) == composed(wanted) || self.name(state) == wanted
        };
        let found = self.working.left.iter().copied().find(is_wanted);

        let all_states = self.machine.nfa.states();
        found.ok_or_else(|| Refusal::BadOrder {
            wanted: wanted.into(),
            states: all_states.map(|state| self.name(state)).collect(),
        })
    }

    fn tell_beginning(&self, steps: &mut Steps) -> Result<(), NoSteps> {
        let gnfa = &self.working.gnfa;
        steps.say(format!(
            "A fresh start {} and a fresh accepting state {} are joined on by ε-moves.",
            code(self.name(gnfa.start())),
            code(self.name(gnfa.end()))
        ));
        steps.picture(self.diagram(gnfa)?, Placing::Afresh);

        let mut rows = Vec::new();
        for Arrow { from, label, to } in self.working.arrows() {
            rows.push(vec![self.name(from), self.name(to), self.spell(label)?]);
        }
        steps.table(["from", "to", "label"], rows);
        Ok(())
    }

    /// Takes the step, and tells it.
    fn remove(&mut self, state: State, steps: &mut Steps) -> Result<(), NoSteps> {
        let removal = self.working.remove(state);

        let name = code(self.name(state));
        let rule = code(format!("direct{}in loop* out", self.subject.bar()));
        steps.heading(format!("Remove {name}"));
        steps.say(format!(
            "Each path through {name} joins the direct move, whose label becomes {rule}. \
             Where there is no move, the label is ∅."
        ));

        let mut rows = Vec::new();
        for Arrow { from, label, to } in self.working.arrows() {
            let detour = removal.detour(from, to);
            let formula = if detour.has_path() {
                filled_in(self.subject, &self.working.pool, detour)?
            } else {
                String::new()
            };
            let row = vec![self.name(from), self.name(to), formula, self.spell(label)?];
            rows.push((row, mark(detour.direct, label)));
        }
        steps.marked_table(["from", "to", "filled in", "simplified"], rows);

        steps.picture(self.diagram(&removal.before)?, Placing::AsBefore);
        Ok(())
    }

    /// The states that are left, with the moves marked that differ from `before`.
    fn diagram(&self, before: &Gnfa) -> Result<Diagram, NoSteps> {
        let Elimination {
            pool,
            gnfa,
            names,
            left,
        } = &self.working;
        let node = |state: State| Node::new(state, excerpt(names.get(state.index())), Look::Plain);

        let mut nodes = Vec::new();
        for &state in left {
            nodes.push(Node {
                pinned: self.machine.position(state),
                ..node(state)
            });
        }
        nodes.push(Node {
            is_start: true,
            ..node(gnfa.start())
        });
        nodes.push(Node {
            is_accepting: true,
            ..node(gnfa.end())
        });

        labelled(self.subject, pool, nodes, gnfa, before)
    }
}

fn mark(before: Id, after: Id) -> Mark {
    if before == after {
        Mark::Same
    } else if before == Id::EMPTY {
        Mark::New
    } else {
        Mark::Changed
    }
}
