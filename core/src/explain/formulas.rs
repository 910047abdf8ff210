//! The formulas of a proof, each written both as plain text and as LaTeX.

use super::steps::math;
use crate::report::{Notation, free_letters};
use fa_automata::Alphabet;
use fa_logic::{Polynomial, Template};

/// The letters that proofs use. Any that is a symbol of the language is written as another.
const LETTERS: [&str; 10] = ["L", "n", "p", "i", "j", "s", "u", "v", "w", "z"];

pub(super) struct Formulas<'a> {
    alphabet: &'a Alphabet,
    /// What stands for each of [`LETTERS`], so that none is a symbol.
    letters: [String; 10],
    /// The one of [`LETTERS`] for the proof's number.
    parameter: char,
}

/// A formula's parts beside its fixed text.
#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    Word(&'a Template),
    Number(&'a Polynomial),
}

impl<'a> Formulas<'a> {
    pub(super) fn new(alphabet: &'a Alphabet, parameter: char) -> Formulas<'a> {
        Formulas {
            alphabet,
            letters: free_letters(alphabet, LETTERS),
            parameter,
        }
    }

    /// A formula for a sentence. Each `@` in `text` stands for the next of `parts`.
    pub(super) fn write(&self, text: &str, parts: &[Part]) -> String {
        let name = |own: char| self.letter(own).expect("it is one of `LETTERS`");
        let plain = Notation {
            alphabet: self.alphabet,
            names: [self.parameter, 'i', 'j'].map(name),
            is_latex: false,
        };
        let latex = Notation {
            is_latex: true,
            ..plain
        };
        math(
            &self.spell(text, parts, plain),
            &self.spell(text, parts, latex),
        )
    }

    fn letter(&self, own: char) -> Option<&str> {
        let index = LETTERS.iter().position(|letter| letter.starts_with(own))?;
        Some(&self.letters[index])
    }

    fn spell(&self, text: &str, parts: &[Part], notation: Notation) -> String {
        let mut parts = parts.iter();
        let mut spelt = String::new();

        for character in text.chars() {
            if character == '@' {
                spelt += &match parts.next().expect("each `@` has a part") {
                    Part::Word(word) => notation.word(word),
                    Part::Number(number) => notation.term(number),
                };
            } else if notation.is_latex
                && let Some(command) = latex_command(character)
            {
                spelt += command;
            } else if let Some(letter) = self.letter(character) {
                spelt += letter;
            } else {
                spelt.push(character);
            }
        }
        spelt
    }
}

fn latex_command(sign: char) -> Option<&'static str> {
    match sign {
        '≤' => Some("\\le "),
        '≥' => Some("\\ge "),
        '≠' => Some("\\ne "),
        'ε' => Some("\\varepsilon "),
        _ => None,
    }
}
