//! Warnings that a file may not be read as its author meant.

use crate::{NamedIn, Reading};

/// A large file may have thousands of odd labels, and a few tell the user as much.
pub(crate) const MOST_DOUBTS: usize = 20;

/// A label that its author may have meant another way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    message: String,
    /// The readings that settle it, each with what it does.
    choices: Vec<(Reading, String)>,
}

impl Doubt {
    /// One that no reading settles.
    pub(crate) fn plain(message: impl Into<String>) -> Doubt {
        Doubt {
            message: message.into(),
            choices: Vec::new(),
        }
    }

    /// Adds a reading that settles it. `effect` ends a sentence that starts with the reading.
    pub(crate) fn offering(mut self, reading: Reading, effect: impl Into<String>) -> Doubt {
        self.choices.push((reading, effect.into()));
        self
    }

    /// The readings that settle it.
    pub fn readings(&self) -> impl Iterator<Item = Reading> {
        self.choices.iter().map(|&(reading, _)| reading)
    }

    /// What is in doubt, and how to settle it.
    pub fn message(&self, named_in: NamedIn) -> String {
        if self.choices.is_empty() {
            return self.message.clone();
        }

        let mut choices = Vec::new();
        for (reading, effect) in &self.choices {
            choices.push(format!("{} {effect}", named_in.choice(*reading)));
        }
        format!("{}; {}", self.message, choices.join(", and "))
    }
}

/// Collects the doubts about one file, in a format where `with literal` silences them.
pub(crate) struct Doubts {
    /// The reading that the user chose.
    chosen: Option<Reading>,
    /// Each once, in the order in which they came.
    pub(crate) kept: Vec<Doubt>,
}

impl Doubts {
    pub(crate) fn new(chosen: Option<Reading>) -> Doubts {
        Doubts {
            chosen,
            kept: Vec::new(),
        }
    }

    pub(crate) fn add(&mut self, message: impl Into<String>) {
        self.push_offering_literal(Doubt::plain(message));
    }

    /// `meant` is what the `other` reading would make of it.
    pub(crate) fn add_with_choice(
        &mut self,
        message: impl Into<String>,
        other: Reading,
        meant: &str,
    ) {
        let doubt = Doubt::plain(message).offering(other, format!("reads it as {meant}"));
        self.push_offering_literal(doubt);
    }

    fn push_offering_literal(&mut self, doubt: Doubt) {
        // A file has only one reading, so `literal` would undo the one that is chosen.
        match self.chosen {
            Some(_) => self.push(doubt),
            None => self.push(doubt.offering(Reading::Literal, "keeps it")),
        }
    }

    /// Adds one with only the choices that it already has.
    pub(crate) fn push(&mut self, doubt: Doubt) {
        let is_silenced = self.chosen == Some(Reading::Literal);
        if !is_silenced && self.kept.len() < MOST_DOUBTS && !self.kept.contains(&doubt) {
            self.kept.push(doubt);
        }
    }
}
