//! The numbers and words of a proof, as a description would write them or as LaTeX.

use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::{spell_symbol, visible};
use fa_formats::latex::escape;
use fa_logic::{Factor, Function, Piece, Polynomial, Template, Var};
use itertools::Itertools;
use std::cmp::Reverse;

#[derive(Clone, Copy)]
pub(crate) struct Notation<'a> {
    pub(crate) alphabet: &'a Alphabet,
    /// Of [`Var::PARAMETER`], [`Var::SKIPPED`] and [`Var::PUMPED`].
    pub(crate) names: [&'a str; 3],
    pub(crate) is_latex: bool,
}

/// Names for a proof's variables that are no symbols. For `n` it is the first of `n`, `N`, `n'`,
/// `n''` and so on that is free.
pub(crate) fn free_letters<const N: usize>(alphabet: &Alphabet, wanted: [&str; N]) -> [String; N] {
    wanted.map(|letter| {
        let plain = [letter.to_owned(), letter.to_uppercase()];
        let primed = (1..).map(|primes| format!("{letter}{}", "'".repeat(primes)));
        let mut names = plain.into_iter().chain(primed);
        let free = names.find(|name| alphabet.find(name).is_none());
        free.expect("an alphabet is finite")
    })
}

fn is_one_character(text: &str) -> bool {
    text.chars().count() == 1
}

fn raised(base: &str, exponent: &str) -> String {
    if is_one_character(exponent) {
        format!("{base}^{exponent}")
    } else {
        format!("{base}^{{{exponent}}}")
    }
}

/// The factors of a sum, with their coefficients, in the order in which they are written. What is
/// added comes before what is taken away, the parameter before `i` and `j`, and higher powers
/// first.
fn ordered_summands(term: &Polynomial) -> Vec<(Factor, i64)> {
    let mut summands = term.summands().to_vec();
    summands.sort_by_key(|(factor, coefficient)| {
        let has = |var: Var| factor.parts().contains(&Factor::Var(var));
        let has_other_variable = has(Var::SKIPPED) || has(Var::PUMPED);
        let degree = match factor {
            Factor::Var(_) => 1,
            Factor::Apply(_) => 1 + factor.parts().len(),
        };
        (*coefficient < 0, has_other_variable, Reverse(degree))
    });
    summands
}

/// Numbers.
impl Notation<'_> {
    pub(crate) fn term(self, term: &Polynomial) -> String {
        let mut parts: Vec<(i64, String)> = Vec::new();
        for (factor, coefficient) in ordered_summands(term) {
            parts.push((coefficient, self.factor(&factor)));
        }

        // The constant is the last of the parts that have its sign. It has no factor.
        let constant = term.constant();
        if constant > 0 {
            let place = parts.partition_point(|(coefficient, _)| *coefficient > 0);
            parts.insert(place, (constant, String::new()));
        } else if constant < 0 || parts.is_empty() {
            parts.push((constant, String::new()));
        }

        let mut text = String::new();
        for (coefficient, factor) in parts {
            if coefficient < 0 {
                text.push('-');
            } else if !text.is_empty() {
                text.push('+');
            }
            text += &self.multiple(coefficient.abs(), &factor);
        }
        text
    }

    /// `n`, `2n` or `3*2^n`.
    fn multiple(self, times: i64, factor: &str) -> String {
        if times == 1 && !factor.is_empty() {
            return factor.into();
        }

        // Two numerals side by side would read as one.
        if factor.starts_with(|first: char| first.is_ascii_digit()) {
            let sign = if self.is_latex { "\\cdot " } else { "*" };
            return format!("{times}{sign}{factor}");
        }
        format!("{times}{factor}")
    }

    fn factor(self, factor: &Factor) -> String {
        match factor {
            Factor::Var(var) => {
                let named = [Var::PARAMETER, Var::SKIPPED, Var::PUMPED];
                let index = named.iter().position(|other| other == var);
                index.map_or("?", |index| self.names[index]).into()
            }
            Factor::Apply(function) => self.function(function),
        }
    }

    fn function(self, function: &Function) -> String {
        match function {
            Function::Product(factors) => self.product(factors),
            Function::Power(base, exponent) => raised(&base.to_string(), &self.term(exponent)),
            Function::Repunit(base, length) => {
                let power = raised(&base.to_string(), &self.term(length));
                match base - 1 {
                    1 => format!("({power}-1)"),
                    divisor => format!("(({power}-1)/{divisor})"),
                }
            }
            Function::Factorial(number) => {
                let number = self.term(number);
                if is_one_character(&number) {
                    format!("{number}!")
                } else {
                    format!("({number})!")
                }
            }
            Function::IsPrime(number) => self.call("prime", &[number]),
            Function::Gcd(left, right) => self.call("gcd", &[left, right]),
            Function::Mod(left, right) => self.call("mod", &[left, right]),
        }
    }

    /// A run of equal factors is written as a power.
    fn product(self, factors: &[Factor]) -> String {
        let power = |same: &[Factor]| match same.len() {
            1 => self.factor(&same[0]),
            times => raised(&self.factor(&same[0]), &times.to_string()),
        };
        let sign = if self.is_latex { "" } else { "*" };
        factors.chunk_by(Factor::eq).map(power).join(sign)
    }

    fn call(self, name: &str, arguments: &[&Polynomial]) -> String {
        let arguments = arguments.iter().map(|term| self.term(term)).join(", ");
        if self.is_latex {
            format!("\\mathrm{{{name}}}({arguments})")
        } else {
            format!("{name}({arguments})")
        }
    }
}

/// Words.
impl Notation<'_> {
    pub(crate) fn word(self, template: &Template) -> String {
        let mut parts = Vec::new();

        // Letters side by side are one part, and each power is another.
        let mut letters = Vec::new();
        for piece in template.folded().pieces() {
            match piece {
                Piece::Letter(letter) => letters.push(*letter),
                Piece::Power(base, exponent) => {
                    if !letters.is_empty() {
                        parts.push(self.letters(&letters));
                        letters.clear();
                    }
                    parts.push(self.power(base, exponent));
                }
            }
        }
        if !letters.is_empty() {
            parts.push(self.letters(&letters));
        }

        if parts.is_empty() {
            return if self.is_latex { "\\varepsilon" } else { "ε" }.into();
        }
        parts.join(self.gap())
    }

    /// `a^n` or `(ab)^n`.
    fn power(self, base: &[Symbol], exponent: &Polynomial) -> String {
        let is_bare = matches!(base, [symbol] if is_one_character(self.alphabet.name(*symbol)));
        let letters = self.letters(base);
        let base = if is_bare {
            letters
        } else {
            format!("({letters})")
        };
        raised(&base, &self.term(exponent))
    }

    fn letters(self, word: &[Symbol]) -> String {
        let letters: Vec<String> = word.iter().map(|&symbol| self.letter(symbol)).collect();

        let has_long_symbol = self.alphabet.names().any(|name| name.chars().count() > 1);
        let has_quotes = letters.iter().any(|letter| letter.starts_with('\''));
        let needs_gaps = has_long_symbol || has_quotes;
        letters.join(if needs_gaps { self.gap() } else { "" })
    }

    fn letter(self, symbol: Symbol) -> String {
        let name = self.alphabet.name(symbol);
        if self.is_latex {
            format!("\\mbox{{\\texttt{{{}}}}}", escape(&visible(name)))
        } else {
            spell_symbol(name).into_owned()
        }
    }

    fn gap(self) -> &'static str {
        if self.is_latex { "\\," } else { " " }
    }
}
