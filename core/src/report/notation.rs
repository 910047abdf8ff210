//! The numbers and words of a proof, as a description would write them or as LaTeX.

use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::spell_symbol;
use fa_formats::latex::escape;
use fa_logic::{Factor, Function, Piece, Polynomial, Template, Var};

#[derive(Clone, Copy)]
pub(crate) struct Notation<'a> {
    pub(crate) alphabet: &'a Alphabet,
    /// Of [`Var::PARAMETER`], [`Var::SKIPPED`] and [`Var::PUMPED`].
    pub names: [&'a str; 3],
    pub(crate) is_latex: bool,
}

/// The first of the letters that are no symbols. Past them, it takes primes.
pub(crate) fn free_letters<const N: usize>(alphabet: &Alphabet, wanted: [&str; N]) -> [String; N] {
    let spellings = |name: &str| {
        [name.to_owned(), name.to_uppercase()]
            .into_iter()
            .chain((1..).map(|primes| format!("{name}{}", "'".repeat(primes))))
            .find(|name| alphabet.find(name).is_none())
    };
    wanted.map(|name| spellings(name).unwrap_or_default())
}

impl Notation<'_> {
    fn raised(self, base: &str, exponent: &str) -> String {
        if exponent.chars().count() == 1 {
            format!("{base}^{exponent}")
        } else {
            format!("{base}^{{{exponent}}}")
        }
    }

    fn bracketed(self, term: &Polynomial) -> String {
        match self.term(term) {
            single if single.chars().count() == 1 => single,
            longer => format!("({longer})"),
        }
    }

    fn factor(self, factor: &Factor) -> String {
        let function = match factor {
            Factor::Var(var) => {
                let index = [Var::PARAMETER, Var::SKIPPED, Var::PUMPED]
                    .iter()
                    .position(|named| named == var);
                return index.map_or("?", |index| self.names[index]).into();
            }
            Factor::Apply(function) => &**function,
        };
        let call = |name: &str, arguments: String| {
            if self.is_latex {
                format!("\\mathrm{{{name}}}({arguments})")
            } else {
                format!("{name}({arguments})")
            }
        };
        match function {
            Function::Product(parts) => {
                let power = |same: &[Factor]| match same.len() {
                    1 => self.factor(&same[0]),
                    times => self.raised(&self.factor(&same[0]), &times.to_string()),
                };
                parts
                    .chunk_by(Factor::eq)
                    .map(power)
                    .collect::<Vec<_>>()
                    .join(if self.is_latex { "" } else { "*" })
            }
            Function::Power(base, exponent) => self.raised(&base.to_string(), &self.term(exponent)),
            Function::Repunit(2, length) => format!("({}-1)", self.raised("2", &self.term(length))),
            Function::Repunit(base, length) => {
                format!(
                    "(({}-1)/{})",
                    self.raised(&base.to_string(), &self.term(length)),
                    base - 1
                )
            }
            Function::Factorial(number) => format!("{}!", self.bracketed(number)),
            Function::IsPrime(number) => call("prime", self.term(number)),
            Function::Gcd(left, right) => {
                call("gcd", format!("{}, {}", self.term(left), self.term(right)))
            }
            Function::Mod(left, right) => {
                call("mod", format!("{}, {}", self.term(left), self.term(right)))
            }
        }
    }

    /// What is added comes before what is taken away, and higher powers first.
    pub(crate) fn term(self, term: &Polynomial) -> String {
        let mut summands = term.summands().to_vec();
        let of_parameter = |factor: &Factor| {
            factor
                .parts()
                .iter()
                .all(|part| *part != Factor::Var(Var::SKIPPED) && *part != Factor::Var(Var::PUMPED))
        };
        let degree = |factor: &Factor| {
            if let Factor::Var(_) = factor {
                1
            } else {
                1 + factor.parts().len()
            }
        };
        summands.sort_by_key(|(factor, coefficient)| {
            (
                *coefficient < 0,
                !of_parameter(factor),
                std::cmp::Reverse(degree(factor)),
            )
        });
        let mut parts: Vec<(i64, String)> = summands
            .iter()
            .map(|(factor, coefficient)| (*coefficient, self.factor(factor)))
            .collect();
        if term.constant() != 0 || parts.is_empty() {
            let place = if term.constant() > 0 {
                parts.partition_point(|(coefficient, _)| *coefficient > 0)
            } else {
                parts.len()
            };
            parts.insert(place, (term.constant(), String::new()));
        }
        let mut text = String::new();
        for (coefficient, factor) in parts {
            text += if coefficient < 0 {
                "-"
            } else if text.is_empty() {
                ""
            } else {
                "+"
            };
            if coefficient.abs() != 1 || factor.is_empty() {
                text += &coefficient.abs().to_string();
                if factor.starts_with(|first: char| first.is_ascii_digit()) {
                    text += if self.is_latex { "\\cdot " } else { "*" };
                }
            }
            text += &factor;
        }
        text
    }

    fn letters(self, word: &[Symbol]) -> String {
        let spell = |&symbol: &Symbol| match self.alphabet.name(symbol) {
            name if self.is_latex => format!(
                "\\mbox{{\\texttt{{{}}}}}",
                escape(&fa_base::spelling::visible(name))
            ),
            name => spell_symbol(name).into_owned(),
        };
        let needs_gaps = self.alphabet.names().any(|name| name.chars().count() > 1)
            || word.iter().any(|symbol| spell(symbol).starts_with('\''));
        word.iter()
            .map(spell)
            .collect::<Vec<_>>()
            .join(if needs_gaps { self.gap() } else { "" })
    }

    fn is_one_character(self, word: &[Symbol]) -> bool {
        matches!(word, [symbol] if self.alphabet.name(*symbol).chars().count() == 1)
    }

    fn gap(self) -> &'static str {
        if self.is_latex { "\\," } else { " " }
    }

    pub(crate) fn word(self, template: &Template) -> String {
        let folded = template.folded();
        let mut parts = Vec::new();
        for run in folded
            .pieces()
            .chunk_by(|first, next| matches!((first, next), (Piece::Letter(_), Piece::Letter(_))))
        {
            parts.push(match run {
                [Piece::Power(base, exponent)] if self.is_one_character(base) => {
                    self.raised(&self.letters(base), &self.term(exponent))
                }
                [Piece::Power(base, exponent)] => {
                    self.raised(&format!("({})", self.letters(base)), &self.term(exponent))
                }
                letters => {
                    let letter = |piece: &Piece| {
                        if let Piece::Letter(letter) = piece {
                            Some(*letter)
                        } else {
                            None
                        }
                    };
                    self.letters(&letters.iter().filter_map(letter).collect::<Vec<_>>())
                }
            });
        }
        match (parts.is_empty(), self.is_latex) {
            (true, true) => "\\varepsilon".into(),
            (true, false) => "ε".into(),
            (false, _) => parts.join(self.gap()),
        }
    }
}
