//! Names and adds states, and says which of them start or accept.

use super::Block;
use super::lists::{append, remove_from_list};
use fa_automata::decide::Change;
use fa_automata::{Names, State};
use fa_base::Edit;
use fa_base::spelling::spell_state;
use fa_syntax::internal::{Header, LineKind};

/// `s` and 2 for `s2`. `None` unless it ends in a number.
fn stem_and_number(name: &str) -> Option<(&str, u32)> {
    let stem = name.trim_end_matches(|last: char| last.is_ascii_digit());
    let number = name[stem.len()..].parse().ok()?;
    Some((stem, number))
}

fn only_byte(name: &str) -> Option<u8> {
    match name.as_bytes() {
        &[only] => Some(only),
        _ => None,
    }
}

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

        let numbered = names.iter().filter_map(stem_and_number);
        if let Some((stem, number)) = numbered.max_by_key(|&(_, number)| number) {
            return names.fresh(&format!("{stem}{}", u64::from(number) + 1));
        }

        // The next letter will do only if every name is a single character.
        let letters: Option<Vec<u8>> = names.iter().map(only_byte).collect();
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

        if let Some(list) = self.tree.headers(Header::States).last() {
            return vec![append(list, &lacking.join(", "))];
        }

        // A `states` line must name all the states.
        let all: Names = wanted.iter().chain(present.iter()).collect();
        let spelt: Vec<_> = all.iter().map(spell_state).collect();
        vec![self.insert_first_line(&format!("states {}", spelt.join(", ")))]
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

        let mut edits = Vec::new();
        for list in self.tree.headers(Header::Start) {
            edits.extend(remove_from_list(list, |span| self.is_name_of(span, state)));
        }
        self.keeping_comments(edits)
    }

    /// Names `state` in the last such header, or in a new one below the other headers.
    fn add_to_header(self, header: Header, keyword: &str, state: State) -> Edit {
        if let Some(list) = self.tree.headers(header).last() {
            return append(list, &self.spell(state));
        }

        let line = format!("{keyword} {}", self.spell(state));
        let mut lines = self.tree.lines.iter();
        match lines.rfind(|line| matches!(line.kind, LineKind::States(..))) {
            Some(last_header) => self.insert_after(last_header.span, &line),
            None => self.insert_first_line(&line),
        }
    }
}
