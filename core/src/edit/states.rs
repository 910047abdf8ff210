//! Adds and removes states, and says which of them start or accept.

use super::Block;
use super::block::{append, remove_from_list};
use fa_automata::decide::Change;
use fa_automata::{Names, State};
use fa_base::spelling::spell_state;
use fa_base::{Edit, Span};
use fa_syntax::internal::{Header, LineKind, name_text};

impl Block<'_> {
    pub fn state_names(self) -> Names {
        self.automaton
            .nfa
            .states()
            .map(|state| self.automaton.names.get(state))
            .collect()
    }

    /// A name that follows the others: `s3` after `s2`, and `r` after `q`.
    pub fn next_state_name(self) -> String {
        let names = self.state_names();
        let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
        let numbered = names
            .iter()
            .filter_map(|name| Some((&name[..stem(name)], name[stem(name)..].parse().ok()?)));
        let highest: Option<(&str, u32)> = numbered.max_by_key(|&(_, number)| number);
        if let Some((stem, number)) = highest {
            return names.fresh(&format!("{stem}{}", u64::from(number) + 1));
        }
        let letter = |name: &str| {
            if let &[letter] = name.as_bytes() {
                Some(letter)
            } else {
                None
            }
        };
        let letters: Option<Vec<u8>> = names.iter().map(letter).collect();
        match letters.and_then(|letters| letters.into_iter().max()) {
            Some(last @ (b'a'..=b'y' | b'A'..=b'Y')) => char::from(last + 1).into(),
            _ => "q0".into(),
        }
    }

    /// Makes sure that it has all these states. Only a `states` line can hold one that has no move.
    pub fn keep_states(self, wanted: &Names) -> Vec<Edit> {
        let present = self.state_names();
        let lacking: Vec<_> = wanted
            .iter()
            .filter(|name| present.find(name).is_none())
            .map(spell_state)
            .collect();
        if lacking.is_empty() {
            return Vec::new();
        }
        vec![match self.tree.headers(Header::States).last() {
            Some(list) => append(list, &lacking.join(", ")),
            None => {
                let all: Names = wanted.iter().chain(present.iter()).collect();
                self.insert_first_line(&format!(
                    "states {}",
                    all.iter().map(spell_state).collect::<Vec<_>>().join(", ")
                ))
            }
        }]
    }

    /// No other state may move to it.
    pub fn remove_state(self, state: State) -> Vec<Edit> {
        let is_it = |span: Span| name_text(self.source, span) == self.automaton.names.get(state);
        let mut edits = self.remove_mentions(&[state]);
        // An `else` that stands for no symbol still names its targets.
        for (line, row) in self.tree.rows().filter(|(_, row)| !is_it(row.state)) {
            let mut emptied = Vec::new();
            for (index, transition) in row.transitions.iter().enumerate() {
                match transition.targets.items[..] {
                    [only] if is_it(only) => emptied.push(index),
                    _ => edits.extend(remove_from_list(&transition.targets, is_it)),
                }
            }
            edits.extend(self.remove_transitions(
                self.tree.lines[line].span,
                &row.transitions,
                &emptied,
            ));
        }
        self.keeping_comments(edits)
    }

    pub fn set_accepting(self, state: State, is_accepting: bool) -> Vec<Edit> {
        if is_accepting {
            return vec![self.add_to_header(Header::Accept, "accept", state)];
        }
        self.mend(&[Change::Accept(state, false)])
    }

    pub fn set_start(self, state: State, is_start: bool) -> Vec<Edit> {
        if is_start {
            return vec![self.add_to_header(Header::Start, "start", state)];
        }
        let is_it = |span| name_text(self.source, span) == self.automaton.names.get(state);
        self.keeping_comments(
            self.tree
                .headers(Header::Start)
                .flat_map(|list| remove_from_list(list, is_it))
                .collect(),
        )
    }

    fn add_to_header(self, header: Header, keyword: &str, state: State) -> Edit {
        if let Some(list) = self.tree.headers(header).last() {
            return append(list, &self.spell(state));
        }
        let line = format!("{keyword} {}", self.spell(state));
        let before = self
            .tree
            .lines
            .iter()
            .rfind(|line| matches!(line.kind, LineKind::States(..)));
        before.map_or_else(
            || self.insert_first_line(&line),
            |before| self.insert_after(before.span, &line),
        )
    }
}
