//! The warnings about one file's labels.

use super::{Doubt, Reading};

const MOST_KEPT: usize = 20;

pub(super) struct Doubts {
    /// The reading that the user chose.
    chosen: Option<Reading>,
    pub(super) kept: Vec<Doubt>,
}

impl Doubts {
    pub(super) fn new(chosen: Option<Reading>) -> Doubts {
        Doubts {
            chosen,
            kept: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, message: String) {
        self.push(message, Vec::new());
    }

    /// `meant` is what the `other` reading would make of it.
    pub(super) fn add_with_choice(&mut self, message: String, other: Reading, meant: &str) {
        self.push(message, vec![(other, format!("reads it as {meant}"))]);
    }

    fn push(&mut self, message: String, mut choices: Vec<(Reading, String)>) {
        match self.chosen {
            Some(Reading::Literal) => return,
            Some(_) => {}
            None => choices.push((Reading::Literal, "keeps it".into())),
        }

        let doubt = Doubt { message, choices };
        if self.kept.len() < MOST_KEPT && !self.kept.contains(&doubt) {
            self.kept.push(doubt);
        }
    }
}
