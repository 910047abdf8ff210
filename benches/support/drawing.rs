//! Random automata over `a` and `b`, and the slips that a student makes in them.
#![allow(dead_code, reason = "each benchmark or test uses a part")]

use fastrand::Rng;
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Dfa,
    Nfa,
}

impl Kind {
    pub fn keyword(self) -> &'static str {
        match self {
            Kind::Dfa => "dfa",
            Kind::Nfa => "nfa",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    from: usize,
    /// Empty for an ε-move.
    label: &'static str,
    to: usize,
}

/// An automaton as a student draws it. Its states are numbered from 0.
#[derive(Clone)]
pub struct Drawing {
    kind: Kind,
    start: usize,
    accepting: Vec<bool>,
    moves: Vec<Move>,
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
            match kind {
                Kind::Dfa => {
                    drawing.add_move(state, "a", next);
                    drawing.add_move(state, "b", random.usize(..states));
                }
                Kind::Nfa => {
                    drawing.add_move(state, random_label(random), next);
                    drawing.add_random_move(random);
                }
            }
        }
        drawing
    }

    fn add_move(&mut self, from: usize, label: &'static str, to: usize) {
        self.moves.push(Move { from, label, to });
    }

    fn add_random_move(&mut self, random: &mut Rng) {
        let states = self.accepting.len();
        let from = random.usize(..states);
        let label = random_label(random);
        let to = random.usize(..states);
        self.add_move(from, label, to);
    }

    /// Makes one mistake, which may leave the language as it was. A DFA stays a complete DFA.
    pub fn slip(&mut self, random: &mut Rng) {
        let state = random.usize(..self.accepting.len());
        let chosen = random.usize(..self.moves.len());
        match (random.usize(..10), self.kind) {
            (0, _) => self.start = state,
            (1..4, _) => self.accepting[state] = !self.accepting[state],
            (4..6, Kind::Nfa) => self.add_random_move(random),
            (6..8, Kind::Nfa) if self.moves.len() > 1 => _ = self.moves.remove(chosen),
            _ => self.moves[chosen].to = state,
        }
    }

    pub fn as_fa(&self, name: &str) -> String {
        let mut states = Vec::new();
        let mut accepting = Vec::new();
        for (state, &accepts) in self.accepting.iter().enumerate() {
            states.push(format!("q{state}"));
            if accepts {
                accepting.push(format!("q{state}"));
            }
        }

        let mut text = format!("{} {name} {{\n", self.kind.keyword());
        text += &format!("states {}\n", states.join(", "));
        text += &format!("start q{}\n", self.start);
        text += &format!("accept {{{}}}\n", accepting.join(", "));

        // Chance can give the same move twice.
        let distinct: BTreeSet<Move> = self.moves.iter().copied().collect();
        for Move { from, label, to } in distinct {
            let label = if label.is_empty() { "ε" } else { label };
            text += &format!("q{from}: {label} -> q{to}\n");
        }
        text + "}\n"
    }

    pub fn as_jflap(&self) -> String {
        let mut text =
            String::from("<?xml version=\"1.0\"?>\n<structure><type>fa</type><automaton>\n");

        for (state, &accepts) in self.accepting.iter().enumerate() {
            // The states stand in two rows.
            let x = 100 + 150 * (state / 2);
            let y = 100 + 150 * (state % 2);
            text += &format!("<state id=\"{state}\" name=\"q{state}\"><x>{x}</x><y>{y}</y>");
            if state == self.start {
                text += "<initial/>";
            }
            if accepts {
                text += "<final/>";
            }
            text += "</state>\n";
        }

        for Move { from, label, to } in &self.moves {
            text += &format!(
                "<transition><from>{from}</from><to>{to}</to><read>{label}</read></transition>\n"
            );
        }
        text + "</automaton></structure>\n"
    }

    /// By following every path, with no help from `fa`.
    pub fn accepts(&self, word: &str) -> bool {
        // Each entry is a state, and what is left of the word there.
        let mut seen = BTreeSet::new();
        let mut pending = vec![(self.start, word)];
        while let Some((state, rest)) = pending.pop() {
            if !seen.insert((state, rest)) {
                continue;
            }
            for step in self.moves.iter().filter(|step| step.from == state) {
                if let Some(after) = rest.strip_prefix(step.label) {
                    pending.push((step.to, after));
                }
            }
        }

        seen.iter()
            .any(|&(state, rest)| rest.is_empty() && self.accepting[state])
    }
}

/// One label in seven is ε.
fn random_label(random: &mut Rng) -> &'static str {
    ["a", "a", "a", "b", "b", "b", ""][random.usize(..7)]
}
