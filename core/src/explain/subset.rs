//! Tells the subset construction, set by set.

use super::figures::{Placing, diagram_of, marked_if};
use super::no_steps::{NoSteps, at_most};
use super::steps::{Mark, Steps, code};
use super::subject::{Subject, joined_or_empty_set, set_text, symbol_header};
use super::transitions::state_head;
use crate::working::subset::{ReachedSets, SetMove, SubsetConstruction, Visit};
use fa_automata::{State, closure};
use fa_base::spelling::spell_symbol;
use fa_formats::Diagram;
use fa_formats::machine::Machine;

const MOST_STATES: usize = 100;
const MOST_ROWS: usize = 256;
/// A longer set does not fit in a circle, so then all sets get short names.
const LONGEST_SET_AS_NAME: usize = 10;

pub fn subset(subject: Subject) -> Result<Steps, NoSteps> {
    let meter = subject.meter;
    let mut steps = subject.steps("The subset construction");

    // Regex labels are first expanded into plain moves, which adds states.
    let written = subject.machine(MOST_STATES, &mut steps)?;
    let source = written.to_nfa(meter)?;
    if !written.regex_moves.is_empty() {
        at_most(MOST_STATES, source.state_count(), "state", "its NFA")?;
        subject.introduce(&source, "this NFA", &mut steps)?;
    }
    steps.draw(&source);
    let header = symbol_header(&source.alphabet)?;

    let reached = ReachedSets::new(&source.nfa, meter)?;
    at_most(MOST_ROWS, reached.count(), "state", "its DFA")?;
    let working = reached.worked_out(&source.nfa, source.alphabet.len(), meter)?;

    let teller = Teller::new(source, working);
    let diagram = teller.diagram();
    teller.tell_closures(&mut steps);
    teller.tell_visits(&diagram, &mut steps);
    teller.tell_table(header, &mut steps);
    Ok(subject.end_with_picture("Dfa", &teller.result, diagram, steps))
}

struct Teller {
    source: Machine,
    working: SubsetConstruction,
    /// Its states are the sets, named for their members.
    result: Machine,
    /// `D0`, `D1` and so on, if any set is too long to be its own name.
    short_names: Option<Vec<String>>,
}

impl Teller {
    fn new(source: Machine, working: SubsetConstruction) -> Teller {
        let names = source.names.of_sets(&working.members);
        let is_any_long = names
            .iter()
            .any(|name| name.chars().count() > LONGEST_SET_AS_NAME);
        let short_names = is_any_long.then(|| short_names(&source, &working.members));

        let result = Machine::new(source.alphabet.clone(), names.into(), working.dfa.clone());
        Teller {
            source,
            working,
            result,
            short_names,
        }
    }

    fn members(&self, set: State) -> String {
        set_text(&self.source, &self.working.members[set.index()])
    }

    fn name(&self, set: State) -> String {
        match &self.short_names {
            Some(names) => names[set.index()].clone(),
            None => self.members(set),
        }
    }

    /// `{p, q}`, or `D1 = {p, q}`.
    fn titled(&self, set: State) -> String {
        let name = self.name(set);
        let members = self.members(set);
        if name == members {
            name
        } else {
            format!("{name} = {members}")
        }
    }

    fn diagram(&self) -> Diagram {
        let mut diagram = diagram_of(&self.result);
        for node in &mut diagram.nodes {
            let is_empty_set = self.working.members[node.state.index()].is_empty();
            if self.short_names.is_some() || is_empty_set {
                node.label = self.name(node.state);
            }
        }
        diagram
    }

    fn tell_closures(&self, steps: &mut Steps) {
        let source = &self.source;
        let start = code(self.titled(SubsetConstruction::first_set()));
        if !source.nfa.has_epsilon() {
            steps.say(format!(
                "There are no ε-moves, so each set is its own ε-closure. The first set is {start}."
            ));
            return;
        }

        let row = |state: State| {
            let closed = closure(&source.nfa, &[state]);
            vec![source.names.spell(state), set_text(source, &closed)]
        };
        steps.heading("ε-closures");
        steps.say(
            "A state's ε-closure holds the state itself, and all that ε-moves lead to from it.",
        );
        steps.table(["state", "ε-closure"], source.nfa.states().map(row));
        steps.say(format!(
            "The first set is the ε-closure of the start: {start}."
        ));
    }

    fn tell_visits(&self, whole: &Diagram, steps: &mut Steps) {
        // Each picture is a part of the last one, so that no set moves from one to the next.
        let scene = steps.scene(whole, Placing::Afresh);

        // Without ε-moves or short names, a fourth column would only repeat the third.
        let mut header = vec!["on", "its states go to", "move"];
        if self.source.nfa.has_epsilon() {
            header.push("ε-closure");
        } else if self.short_names.is_some() {
            header.push("set");
        }
        let marked_row = |step: &SetMove| {
            let mut row = self.row(step);
            row.truncate(header.len());
            (row, if step.is_new { Mark::New } else { Mark::Same })
        };

        let visits = &self.working.visits;
        for (index, visit) in visits.iter().enumerate() {
            steps.heading(format!("From {}", code(self.titled(visit.set))));
            steps.marked_table(header.clone(), visit.moves.iter().map(marked_row));
            steps.view(scene, so_far(whole, &visits[..index], visit));
        }
    }

    /// The symbol, where each state of the set goes, all of those together, and their closure.
    fn row(&self, step: &SetMove) -> Vec<String> {
        let each = step
            .each
            .iter()
            .map(|targets| set_text(&self.source, targets));
        vec![
            spell_symbol(self.source.alphabet.name(step.symbol)).into_owned(),
            joined_or_empty_set(each.collect(), " ∪ "),
            set_text(&self.source, &step.together),
            self.titled(step.target),
        ]
    }

    fn tell_table(&self, header: Vec<String>, steps: &mut Steps) {
        let row = |visit: &Visit| {
            let mut row = vec![state_head(
                &self.result.nfa,
                visit.set,
                &self.titled(visit.set),
            )];
            row.extend(visit.moves.iter().map(|step| self.name(step.target)));
            row
        };

        steps.heading("The table");
        steps.say("No new set is left. A set accepts if one of its states does.");
        steps.table(header, self.working.visits.iter().map(row));
    }
}

/// None of them is the name of a state of `source`.
fn short_names(source: &Machine, sets: &[Vec<State>]) -> Vec<String> {
    let taken = source.all_names();
    let name = |index: usize| {
        if sets[index].is_empty() {
            "∅".into()
        } else {
            taken.fresh(&format!("D{index}"))
        }
    };
    (0..sets.len()).map(name).collect()
}

/// The sets and moves that are known after the `latest` visit. What that one added is marked.
fn so_far(whole: &Diagram, earlier: &[Visit], latest: &Visit) -> Diagram {
    let visits = || earlier.iter().chain([latest]);
    let finds = |visit: &Visit, set: State| {
        visit
            .moves
            .iter()
            .any(|step| step.is_new && step.target == set)
    };
    let is_found = |set: State| {
        set == SubsetConstruction::first_set() || visits().any(|visit| finds(visit, set))
    };

    let mut shown = whole.clone();
    shown.nodes.retain(|node| is_found(node.state));
    shown
        .edges
        .retain(|edge| visits().any(|visit| visit.set == edge.from));

    for node in &mut shown.nodes {
        node.look = marked_if(finds(latest, node.state));
    }
    for edge in &mut shown.edges {
        edge.look = marked_if(edge.from == latest.set);
    }
    shown
}
