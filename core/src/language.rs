//! The library's face on a regular language. Symbols and states are plain strings here.

use crate::eval;
use crate::lower::{NoImports, Purpose, Source, analyze};
use crate::model::{Diagnostic, Severity};
use fa_automata::decide::{Side, readable_difference, readable_outside};
use fa_automata::regex::{Effort, NoRegex, Style, short_regex};
use fa_automata::{
    Alphabet, Budget, Meter, Names, Nfa, NfaBuilder, State, Stopped, Symbol, Word, minimal,
};
use fa_base::spelling::composed;
use std::fmt;
use std::sync::Arc;

/// A regular language over an alphabet. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Language {
    alphabet: Arc<Alphabet>,
    nfa: Arc<Nfa>,
}

/// A shortest word that is in just one of two languages.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// Its symbols.
    pub word: Vec<String>,
    /// Whether the first language is the one that has it.
    pub is_in_first: bool,
}

/// Why a [`Language`] could not be read or converted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Error {
    /// The text has these errors.
    Invalid(Vec<Diagnostic>),
    /// The text declares no language of this name.
    Undeclared(String),
    /// The regex grew to this many symbols, too many to be of use.
    TooLong(u64),
    /// The budget ran out.
    Stopped(Stopped),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Error::Invalid(errors) => match errors.first() {
                Some(first) => f.write_str(&first.message),
                None => f.write_str("the text has an error"),
            },
            Error::Undeclared(name) => write!(f, "no language is named `{name}`"),
            Error::TooLong(size) => NoRegex::TooLong(*size).fmt(f),
            Error::Stopped(stopped) => stopped.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<Stopped> for Error {
    fn from(stopped: Stopped) -> Error {
        Error::Stopped(stopped)
    }
}

impl Language {
    /// The language that a `.fa` text declares under `name`. The text can import nothing.
    pub fn from_text(text: &str, name: &str, budget: &Budget) -> Result<Language, Error> {
        let analysis = analyze(Source::new("", text), &NoImports, Purpose::Checking);
        let id = analysis
            .find(&composed(name))
            .ok_or_else(|| Error::Undeclared(name.into()))?;

        // An error elsewhere in the text does not matter, unless this language depends on it.
        if analysis.language(id).fault.is_some() {
            let errors = analysis
                .diagnostics()
                .iter()
                .filter(|found| found.code.severity() == Severity::Error);
            return Err(Error::Invalid(errors.cloned().collect()));
        }

        Ok(Language {
            alphabet: analysis.language(id).alphabet.clone(),
            nfa: eval::nfa(&analysis, id, &Meter::new(budget))?,
        })
    }

    /// The symbols of its alphabet, in order. Where that is all of Unicode, it gives one for each
    /// set that behaves alike.
    pub fn symbols(&self) -> impl Iterator<Item = &str> {
        self.alphabet.names()
    }

    /// Whether it has the word with these symbols.
    pub fn accepts(&self, word: &[impl AsRef<str>], budget: &Budget) -> Result<bool, Stopped> {
        let find = |name: &str| {
            self.alphabet
                .holder(name)
                .or_else(|| self.alphabet.find(&composed(name)))
        };
        let symbols: Option<Word> = word.iter().map(|symbol| find(symbol.as_ref())).collect();

        match symbols {
            Some(word) => self.nfa.accepts(&word, &Meter::new(budget)),
            // The word has a symbol from outside the alphabet.
            None => Ok(false),
        }
    }

    /// `None` if the two are equal. Their alphabets need not be.
    pub fn difference(
        &self,
        other: &Language,
        budget: &Budget,
    ) -> Result<Option<Witness>, Stopped> {
        let alphabet = self.alphabet.joined(&other.alphabet);
        let own = self.nfa.over(&self.alphabet, &alphabet);
        let other = other.nfa.over(&other.alphabet, &alphabet);

        let found = readable_difference(&own, &other, &alphabet, &Meter::new(budget))?;
        Ok(found.map(|found| Witness {
            word: alphabet.owned_word(&found.word),
            is_in_first: found.side == Side::Left,
        }))
    }

    /// A shortest word of this language that `other` lacks, or `None` if this lies within it.
    pub fn word_outside(
        &self,
        other: &Language,
        budget: &Budget,
    ) -> Result<Option<Vec<String>>, Stopped> {
        let alphabet = self.alphabet.joined(&other.alphabet);
        let own = self.nfa.over(&self.alphabet, &alphabet);
        let other = other.nfa.over(&other.alphabet, &alphabet);

        let found = readable_outside(&own, &other, &alphabet, &Meter::new(budget))?;
        Ok(found.map(|word| alphabet.owned_word(&word)))
    }

    /// The number of states of its smallest complete DFA.
    pub fn index(&self, budget: &Budget) -> Result<usize, Stopped> {
        let dfa = minimal(&self.nfa, &Meter::new(budget))?;
        Ok(dfa.complete_size(self.alphabet.len()))
    }

    /// A short regex, without its slashes. It needs no alphabet to be declared. A later release may
    /// find another.
    ///
    /// Over all of Unicode it is a program's regex, with its dialect and its backticks.
    pub fn to_regex(&self, budget: &Budget) -> Result<String, Error> {
        match short_regex(&self.nfa, None, Effort::Full, &Meter::new(budget)) {
            Ok(regex) if self.alphabet.has_ranges() => {
                Ok(Style::declared(&self.alphabet, None).delimited(&regex))
            }
            Ok(regex) => Ok(Style::new(&self.alphabet, false, None).regex(&regex)),
            Err(NoRegex::TooLong(size)) => Err(Error::TooLong(size)),
            Err(NoRegex::Stopped(stopped)) => Err(stopped.into()),
        }
    }
}

/// Builds a [`Language`] from the moves of an NFA. A state or a symbol exists once it is named.
#[derive(Clone, Debug, Default)]
pub struct AutomatonBuilder {
    states: Names,
    alphabet: Alphabet,
    builder: NfaBuilder,
}

impl AutomatonBuilder {
    /// An automaton with no states.
    pub fn new() -> AutomatonBuilder {
        AutomatonBuilder::default()
    }

    fn state(&mut self, name: &str) -> State {
        self.builder.state(self.states.intern(name))
    }

    /// Makes `state` a start. There may be several.
    pub fn start(&mut self, state: &str) -> &mut AutomatonBuilder {
        let state = self.state(state);
        self.builder.add_start(state);
        self
    }

    /// Makes `state` accept.
    pub fn accept(&mut self, state: &str) -> &mut AutomatonBuilder {
        let state = self.state(state);
        self.builder.set_accepting(state, true);
        self
    }

    /// Adds a move. With the empty string for `symbol`, it is an ε-move.
    pub fn transition(&mut self, from: &str, symbol: &str, to: &str) -> &mut AutomatonBuilder {
        let symbol = if symbol.is_empty() {
            Symbol::EPSILON
        } else {
            self.alphabet.add(&composed(symbol))
        };
        let from = self.state(from);
        let to = self.state(to);
        self.builder.add_move(from, symbol, to);
        self
    }

    /// The language of the automaton so far.
    pub fn build(&self) -> Language {
        Language {
            alphabet: Arc::new(self.alphabet.clone()),
            nfa: Arc::new(self.builder.clone().build()),
        }
    }
}
