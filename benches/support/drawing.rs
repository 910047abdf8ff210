//! Random automata over `a` and `b`, and the slips that a student makes in them.
#![allow(dead_code, reason = "each benchmark or test uses a part")]

use fastrand::Rng;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Dfa,
    Nfa,
}

impl Kind {
    pub fn keyword(self) -> &'static str {
        if self == Kind::Dfa { "dfa" } else { "nfa" }
    }
}

#[derive(Clone)]
pub struct Drawing {
    kind: Kind,
    start: usize,
    accepting: Vec<bool>,
    /// The label of an ε-move is empty.
    moves: Vec<(usize, &'static str, usize)>,
}

impl Drawing {
    /// A move of each state goes to the next, so that all are reached.
    pub fn random(kind: Kind, states: usize, random: &mut Rng) -> Drawing {
        let accepting = (0..states)
            .map(|state| random.usize(..3) == 0 || state + 1 == states)
            .collect();
        let mut drawing = Drawing {
            kind,
            start: 0,
            accepting,
            moves: Vec::new(),
        };
        for state in 0..states {
            let next = if state + 1 < states {
                state + 1
            } else {
                random.usize(..states)
            };
            if kind == Kind::Dfa {
                drawing
                    .moves
                    .extend([(state, "a", next), (state, "b", random.usize(..states))]);
            } else {
                drawing.moves.push((state, label(random), next));
                drawing.add_move(random);
            }
        }
        drawing
    }

    fn add_move(&mut self, random: &mut Rng) {
        let states = self.accepting.len();
        self.moves.push((
            random.usize(..states),
            label(random),
            random.usize(..states),
        ));
    }

    pub fn slip(&mut self, random: &mut Rng) {
        let (state, chosen) = (
            random.usize(..self.accepting.len()),
            random.usize(..self.moves.len()),
        );
        match (random.usize(..10), self.kind) {
            (0, _) => self.start = state,
            (1..4, _) => self.accepting[state] ^= true,
            (4..6, Kind::Nfa) => self.add_move(random),
            (6..8, Kind::Nfa) if self.moves.len() > 1 => _ = self.moves.remove(chosen),
            _ => self.moves[chosen].2 = state,
        }
    }

    pub fn as_fa(&self, name: &str) -> String {
        let states = || (0..self.accepting.len()).map(|state| format!("q{state}"));
        let accepting: Vec<String> = states()
            .zip(&self.accepting)
            .filter(|(_, accepts)| **accepts)
            .map(|(name, _)| name)
            .collect();
        let mut text = format!(
            "{} {name} {{\nstates {}\n",
            self.kind.keyword(),
            states().collect::<Vec<_>>().join(", ")
        );
        text += &format!(
            "start q{}\naccept {{{}}}\n",
            self.start,
            accepting.join(", ")
        );
        for (from, label, to) in self.moves.iter().collect::<std::collections::BTreeSet<_>>() {
            text += &format!(
                "q{from}: {} -> q{to}\n",
                if label.is_empty() { "ε" } else { label }
            );
        }
        text + "}\n"
    }

    pub fn as_jflap(&self) -> String {
        let mut text =
            String::from("<?xml version=\"1.0\"?>\n<structure><type>fa</type><automaton>\n");
        for (state, &accepts) in self.accepting.iter().enumerate() {
            let (x, y) = (100 + 150 * (state / 2), 100 + 150 * (state % 2));
            let marks = [(state == self.start, "<initial/>"), (accepts, "<final/>")];
            let marks: String = marks
                .iter()
                .filter(|(has, _)| *has)
                .map(|(_, mark)| *mark)
                .collect();
            text += &format!(
                "<state id=\"{state}\" name=\"q{state}\"><x>{x}</x><y>{y}</y>{marks}</state>\n"
            );
        }
        for (from, label, to) in &self.moves {
            text += &format!(
                "<transition><from>{from}</from><to>{to}</to><read>{label}</read></transition>\n"
            );
        }
        text + "</automaton></structure>\n"
    }

    /// By following every path, with no help from `fa`.
    pub fn accepts(&self, word: &str) -> bool {
        let (mut seen, mut pending) = (std::collections::BTreeSet::new(), vec![(self.start, word)]);
        while let Some((state, rest)) = pending.pop() {
            if seen.insert((state, rest)) {
                let own = self.moves.iter().filter(|(from, ..)| *from == state);
                pending.extend(
                    own.filter_map(|&(_, label, to)| Some((to, rest.strip_prefix(label)?))),
                );
            }
        }
        seen.iter()
            .any(|&(state, rest)| rest.is_empty() && self.accepting[state])
    }
}

fn label(random: &mut Rng) -> &'static str {
    ["a", "a", "a", "b", "b", "b", ""][random.usize(..7)]
}
