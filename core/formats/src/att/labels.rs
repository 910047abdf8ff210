//! What the labels of an AT&T file mean.

use crate::epsilon::{self, Epsilons};
use crate::meant::{items, range};
use crate::{Doubt, ReadError, Reading};
use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::{composed, excerpt};

/// What OpenFst's matchers and lttoolbox take for more than one symbol.
const WILDCARDS: [&str; 5] = ["<sigma>", "<rho>", "<phi>", "<ANY_CHAR>", "<ANY_TAG>"];
/// HFST's spellings of what would part its columns, also inside a longer label.
const ESCAPES: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];

/// Gives each label a symbol as the file is read. A label that may yet turn out to be ε has a
/// symbol of its own until [`meanings`] or a symbol table settles it.
pub(super) struct Labels {
    reading: Option<Reading>,
    /// If so, labels are kept as they are written, for the table to say what they mean.
    has_table: bool,
    pub(super) alphabet: Alphabet,
    /// The symbols of the labels met so far that are one ASCII character, by its code.
    short: [Option<Symbol>; 128],
}

impl Labels {
    pub(super) fn new(reading: Option<Reading>, has_table: bool) -> Labels {
        Labels {
            reading,
            has_table,
            alphabet: Alphabet::default(),
            short: [None; 128],
        }
    }

    /// Whether they show that OpenFst wrote the file.
    pub(super) fn are_openfsts(&self) -> bool {
        self.has_table || self.reading == Some(Reading::ZeroEpsilon)
    }

    /// The symbol of a label of one byte, if it has been met before.
    #[inline]
    pub(super) fn known_short(&self, label: u8) -> Option<Symbol> {
        *self.short.get(usize::from(label))?
    }

    #[inline]
    pub(super) fn symbol(&mut self, label: &str) -> Result<Symbol, ReadError> {
        let &[byte] = label.as_bytes() else {
            return self.look_up(label);
        };
        if let Some(symbol) = self.known_short(byte) {
            return Ok(symbol);
        }

        let symbol = self.look_up(label)?;
        self.short[usize::from(byte)] = Some(symbol);
        Ok(symbol)
    }

    /// Refuses a move whose two sides differ.
    pub(super) fn check_sides(&mut self, input: &str, output: &str) -> Result<(), ReadError> {
        let are_same = input == output
            || (epsilon::is_spelling(input) && epsilon::is_spelling(output))
            || self.symbol(input)? == self.symbol(output)?;
        if !are_same {
            return Err(not_an_acceptor(input, output));
        }
        Ok(())
    }

    fn look_up(&mut self, label: &str) -> Result<Symbol, ReadError> {
        if self.has_table {
            Ok(self.alphabet.add(&composed(label)))
        } else if epsilon::is_marked(label) {
            Ok(Symbol::EPSILON)
        } else if label == "0" {
            self.zero()
        } else if has_escape(label) {
            Ok(self.alphabet.add(&composed(&unescaped(label))))
        } else if is_reserved(label) {
            Err(reserved(label))
        } else {
            Ok(self.alphabet.add(&composed(label)))
        }
    }

    fn zero(&mut self) -> Result<Symbol, ReadError> {
        match self.reading {
            Some(Reading::ZeroEpsilon) => Ok(Symbol::EPSILON),
            Some(Reading::ZeroSymbol) => Ok(self.alphabet.add("0")),
            _ => {
                let reason = "the label `0` is ε to OpenFst and a digit to foma";
                let readings = [Reading::ZeroEpsilon, Reading::ZeroSymbol];
                Err(ReadError::two_readings(reason, readings))
            }
        }
    }
}

/// The symbol of each label of a file that has no symbol table, or `None` for ε.
pub(super) fn meanings<'a>(labels: &'a Alphabet, doubts: &mut Vec<Doubt>) -> Vec<Option<&'a str>> {
    let epsilons = Epsilons::among(labels);
    for label in labels.names() {
        doubts.extend(epsilons.doubt(label, "give a symbol table"));
    }
    doubts.extend(labels.names().filter_map(doubt_if_odd));

    let meaning = |label: &'a str| (!epsilons.contains(label)).then_some(label);
    labels.names().map(meaning).collect()
}

/// Tags such as `+Pl` and `<n>` are usual here, so only what looks like several symbols is doubted.
fn doubt_if_odd(label: &str) -> Option<Doubt> {
    let is_wildcard = WILDCARDS.iter().any(|one| one.eq_ignore_ascii_case(label));
    let has_two_sides = label
        .split_once(':')
        .is_some_and(|(input, output)| !input.is_empty() && !output.is_empty());

    let meant = if is_wildcard {
        "a wildcard"
    } else if range(label).is_some() || (label.starts_with('[') && label.contains('-')) {
        "a range"
    } else if label.contains([',', '|']) && items(label).len() > 1 {
        "a list"
    } else if has_two_sides {
        "an input and an output"
    } else {
        return None;
    };

    let label = excerpt(label);
    let message = format!("the label `{label}` is read as one symbol, and not as {meant}");
    Some(Doubt::plain(message))
}

pub(super) fn has_escape(label: &str) -> bool {
    label.contains('@') && ESCAPES.iter().any(|(escape, _)| label.contains(escape))
}

fn unescaped(label: &str) -> String {
    let mut text = label.to_owned();
    for (escape, meant) in ESCAPES {
        text = text.replace(escape, meant);
    }
    text
}

/// foma and HFST write their wildcards and flags between two `@`.
pub(crate) fn is_reserved(label: &str) -> bool {
    label.len() > 2 && label.starts_with('@') && label.ends_with('@')
}

pub(crate) fn reserved(label: &str) -> ReadError {
    let label = excerpt(label);
    format!("`{label}` is a wildcard or a flag, which fa does not read").into()
}

pub(crate) fn not_an_acceptor(input: &str, output: &str) -> ReadError {
    let input = excerpt(input);
    let output = excerpt(output);
    format!("`{input}` and `{output}` differ, so this is a transducer or has weights").into()
}
