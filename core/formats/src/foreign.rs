//! Other tools' files: which format one is in, and what reading it gives.

use super::{
    EncodingDoubt, NamedIn, Propositions, ReadError, SymbolTable, aldebaran, att, dot, jflap, mata,
    timbuk,
};
use crate::machine::Machine;
use fa_automata::regex::Regex;
use fa_automata::{Alphabet, Move, Nfa, Symbol};
use fa_syntax::internal::is_aldebaran_header;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Fa,
    Jflap,
    Mata,
    Timbuk,
    Att,
    Dot,
    Aldebaran,
}

/// The choice where a file can be read two ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Literal,
    Lists,
    ZeroEpsilon,
    ZeroSymbol,
    Names,
    Numbers,
    Traces,
    Formulas,
}

/// Each with the formats that have it.
pub const READINGS: [(&str, Reading, &[Format]); 8] = [
    (
        "literal",
        Reading::Literal,
        &[Format::Jflap, Format::Dot, Format::Aldebaran],
    ),
    ("lists", Reading::Lists, &[Format::Jflap, Format::Dot]),
    ("traces", Reading::Traces, &[Format::Dot]),
    ("formulas", Reading::Formulas, &[Format::Dot]),
    ("zero_epsilon", Reading::ZeroEpsilon, &[Format::Att]),
    ("zero_symbol", Reading::ZeroSymbol, &[Format::Att]),
    ("names", Reading::Names, &[Format::Att]),
    ("numbers", Reading::Numbers, &[Format::Att]),
];

impl Reading {
    pub fn name(self) -> &'static str {
        READINGS
            .iter()
            .find(|(_, reading, _)| *reading == self)
            .map_or("", |(name, ..)| name)
    }

    pub fn needs_table(self) -> bool {
        matches!(self, Reading::Names | Reading::Numbers)
    }
}

/// A label that its author may have meant another way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    pub(super) message: String,
    /// The readings that settle it, each with what it does.
    pub(super) choices: Vec<(Reading, String)>,
}

impl Doubt {
    pub(super) fn plain(message: String) -> Doubt {
        Doubt {
            message,
            choices: Vec::new(),
        }
    }

    pub fn readings(&self) -> impl Iterator<Item = Reading> {
        self.choices.iter().map(|&(reading, _)| reading)
    }

    pub fn message(&self, named_in: NamedIn) -> String {
        let choice = |(reading, effect): &(Reading, String)| {
            format!("{} {effect}", named_in.choice(*reading))
        };
        let choices: Vec<String> = self.choices.iter().map(choice).collect();
        if choices.is_empty() {
            self.message.clone()
        } else {
            format!("{}; {}", self.message, choices.join(", and "))
        }
    }
}

#[derive(Clone)]
pub struct Foreign {
    pub content: Content,
    /// The author's notes and the labels of states.
    pub notes: Vec<String>,
    pub doubts: Vec<Doubt>,
    /// Set by whoever decoded the text.
    pub encoding_doubt: Option<EncodingDoubt>,
    /// If its labels are Boolean formulas.
    pub propositions: Option<Propositions>,
}

#[derive(Clone)]
pub enum Content {
    Automaton(Machine),
    Regex(Regex, Arc<Alphabet>),
}

impl From<Content> for Foreign {
    fn from(content: Content) -> Foreign {
        Foreign {
            content,
            notes: Vec::new(),
            doubts: Vec::new(),
            encoding_doubt: None,
            propositions: None,
        }
    }
}

impl From<Machine> for Foreign {
    fn from(machine: Machine) -> Foreign {
        Content::Automaton(machine).into()
    }
}

impl Format {
    pub fn by_ending(path: &str) -> Option<Format> {
        match path.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "fa" => Some(Format::Fa),
            "jff" | "jflap" => Some(Format::Jflap),
            "mata" => Some(Format::Mata),
            "timbuk" | "tmb" => Some(Format::Timbuk),
            "dot" | "gv" => Some(Format::Dot),
            "att" => Some(Format::Att),
            _ => None,
        }
    }

    /// By the path's ending, or else by how the text starts, as no `.fa` statement does.
    pub fn of(path: &str, text: &str) -> Format {
        let first = text
            .lines()
            .map(str::trim)
            .find(|line| !line.is_empty() && !line.starts_with('#'));
        Format::by_ending(path).unwrap_or(match first.unwrap_or_default().as_bytes() {
            [b'<', ..] => Format::Jflap,
            [b'@', ..] => Format::Mata,
            [b'O', b'p', b's', b' ' | b'\t', ..] => Format::Timbuk,
            [b'0'..=b'9', ..] => Format::Att,
            line if line.starts_with(b"digraph") || line.starts_with(b"strict digraph") => {
                Format::Dot
            }
            _ if first.is_some_and(is_aldebaran_header) => Format::Aldebaran,
            _ => Format::Fa,
        })
    }

    /// The readings that its files can be given, by name.
    pub fn readings(self) -> impl Iterator<Item = (&'static str, Reading)> {
        READINGS
            .into_iter()
            .filter(move |(.., owners)| owners.contains(&self))
            .map(|(name, reading, _)| (name, reading))
    }

    pub fn read(self, text: &str, reading: Option<Reading>) -> Result<Foreign, ReadError> {
        self.read_with_table(text, reading, None)
    }

    /// Only an AT&T file has a use for `table`.
    pub fn read_with_table(
        self,
        text: &str,
        reading: Option<Reading>,
        table: Option<&SymbolTable>,
    ) -> Result<Foreign, ReadError> {
        let foreign: Foreign = match self {
            Format::Fa => return Err("it is a `.fa` file".into()),
            Format::Jflap => jflap::read(text, reading)?,
            Format::Mata => mata::read(text)?,
            Format::Timbuk => timbuk::read(text)?.into(),
            Format::Dot => dot::read(text, reading)?,
            Format::Att => att::read(text, reading, table)?,
            Format::Aldebaran => aldebaran::read(text, reading)?,
        };
        match &foreign.content {
            Content::Automaton(Machine { alphabet, .. }) | Content::Regex(_, alphabet)
                if alphabet.len() > Alphabet::LIMIT =>
            {
                Err(ReadError::past_limit(format!(
                    "it has {} symbols, and the limit is 65,536",
                    alphabet.len()
                )))
            }
            _ => Ok(foreign),
        }
    }
}

/// The automaton over `labels` with each replaced by its entry in `symbols`, where `None` is ε.
pub(super) fn with_symbols(
    nfa: Nfa,
    labels: Arc<Alphabet>,
    symbols: &[Option<&str>],
) -> (Nfa, Arc<Alphabet>) {
    if labels.names().map(Some).eq(symbols.iter().copied()) {
        return (nfa, labels);
    }
    let mut alphabet = Alphabet::default();
    let symbols: Vec<Symbol> = symbols
        .iter()
        .map(|name| name.map_or(Symbol::EPSILON, |name| alphabet.add(name)))
        .collect();
    let replaced = |old: Symbol| {
        if old == Symbol::EPSILON {
            old
        } else {
            symbols[old.index()]
        }
    };
    let moves: Vec<_> = nfa
        .all_moves()
        .map(|(from, step)| {
            (
                from,
                Move {
                    symbol: replaced(step.symbol),
                    target: step.target,
                },
            )
        })
        .collect();
    let is_accepting = nfa.states().map(|state| nfa.is_accepting(state)).collect();
    (
        Nfa::from_moves(moves.iter().copied(), nfa.starts().to_vec(), is_accepting),
        Arc::new(alphabet),
    )
}

/// The symbols that some move reads.
pub(super) fn used_symbols(nfa: &Nfa, alphabet: &Alphabet) -> Alphabet {
    let mut is_used = vec![false; alphabet.len()];
    for (_, step) in nfa
        .all_moves()
        .filter(|(_, step)| step.symbol != Symbol::EPSILON)
    {
        is_used[step.symbol.index()] = true;
    }
    let mut used = Alphabet::default();
    for symbol in alphabet.symbols().filter(|symbol| is_used[symbol.index()]) {
        used.add(alphabet.name(symbol));
    }
    used
}

/// A text's first line, whichever way it ends, and the rest.
pub(super) fn first_line(text: &str) -> Option<(&str, &str)> {
    let (line, after) = text.split_at(fa_base::line_end(text, 0));
    (!text.is_empty()).then(|| {
        (
            line,
            after
                .strip_prefix("\r\n")
                .or(after.get(1..))
                .unwrap_or_default(),
        )
    })
}

pub(super) fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(
        std::iter::successors(first_line(text), |(_, rest)| first_line(rest)).map(|(line, _)| line),
    )
}
