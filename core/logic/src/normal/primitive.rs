//! From a description's tests to the three primitive ones of the normal form: an atom of
//! arithmetic, an equation of texts, and a text in a language.

use super::definitions::Definitions;
use super::normalize::{Normalized, Normalizer};
use super::{Atom, Check, Expr, Formula, Language, Text};
use crate::formula::{Arithmetic, Class, Pattern, Test};
use fa_automata::regex::Regex;
use fa_automata::{Meter, Stopped, Symbol};
use fa_base::{Relation, deep};
use std::rc::Rc;

/// On which sides of a part the whole may have more.
#[derive(Clone, Copy)]
struct Margins {
    before: bool,
    after: bool,
}

impl Margins {
    const OF_A_PREFIX: Margins = Margins {
        before: false,
        after: true,
    };
    const OF_A_SUFFIX: Margins = Margins {
        before: true,
        after: false,
    };
    const OF_A_SUBSTRING: Margins = Margins {
        before: true,
        after: true,
    };
}

/// An `abs`, a `min` or a `max`, as a choice between two numbers.
struct Choice<'a> {
    whole: &'a Expr,
    left: Expr,
    right: Expr,
    takes_larger: bool,
}

impl<'a> Choice<'a> {
    fn of(whole: &'a Expr) -> Option<Choice<'a>> {
        match whole {
            // `abs(x)` is `max(-x, x)`.
            Expr::Abs(inner) => Some(Choice {
                whole,
                left: Expr::constant(0).minus(Expr::clone(inner)),
                right: Expr::clone(inner),
                takes_larger: true,
            }),
            Expr::Binary(operation @ (Arithmetic::Min | Arithmetic::Max), left, right) => {
                Some(Choice {
                    whole,
                    left: Expr::clone(left),
                    right: Expr::clone(right),
                    takes_larger: *operation == Arithmetic::Max,
                })
            }
            Expr::Known(_)
            | Expr::Variable(_)
            | Expr::Measure(..)
            | Expr::Factorial(_)
            | Expr::Binary(..)
            | Expr::Quotient(..) => None,
        }
    }
}

impl Normalizer<'_> {
    /// Negated or not, a test needs its operands to have values. So its definitions must be met in
    /// either case.
    pub(super) fn test(&mut self, test: &Test, is_negated: bool) -> Normalized {
        let mut definitions = Definitions::default();
        let plain = self.plain_test(test, is_negated, &mut definitions)?;
        if !is_negated || is_arithmetic(test) {
            return Ok(definitions.around(plain));
        }
        if !definitions.has_power {
            return Ok(definitions.around(plain.negated()));
        }

        // A power finds its place in the word only through an equation that holds, so the negation
        // goes outside. A second copy of the definitions then says that the operands have values.
        let mut again = Definitions::default();
        self.plain_test(test, is_negated, &mut again)?;
        let has_values = again.around(Formula::TRUE);
        let fails = definitions.around(plain).negated();
        Ok(Formula::and([has_values, fails]))
    }

    /// Only a test on numbers is negated here.
    fn plain_test(
        &mut self,
        test: &Test,
        is_negated: bool,
        definitions: &mut Definitions,
    ) -> Normalized {
        let atom = |check, number| Atom {
            check,
            number,
            is_negated,
        };

        match test {
            Test::Compare(left, relation, right) => {
                let left = self.expr(left, definitions)?;
                let right = self.expr(right, definitions)?;
                self.by_cases(atom(Check::Sign(*relation), left.minus(right)))
            }
            Test::Congruent(left, right, modulus) => {
                let left = self.expr(left, definitions)?;
                let right = self.expr(right, definitions)?;
                let modulus = self.expr(modulus, definitions)?;
                self.by_cases(atom(Check::MultipleOf(modulus), left.minus(right)))
            }
            Test::Divides(divisor, multiple) => {
                let divisor = self.expr(divisor, definitions)?;
                let multiple = self.expr(multiple, definitions)?;
                self.by_cases(atom(Check::MultipleOf(divisor), multiple))
            }
            Test::Is(number, class @ (Class::Even | Class::Odd)) => {
                let remainder = Expr::constant(u8::from(*class == Class::Odd));
                let even = self.expr(number, definitions)?.minus(remainder);
                self.by_cases(atom(Check::MultipleOf(Expr::constant(2)), even))
            }
            Test::Is(number, class @ (Class::Prime | Class::Square)) => {
                let number = self.expr(number, definitions)?;
                self.by_cases(atom(Check::Is(*class), number))
            }
            Test::Equal(left, right) => {
                let left = self.text(left, definitions)?;
                let right = self.text(right, definitions)?;
                Ok(Formula::Equal(left, right))
            }
            Test::In(pattern, operand) => {
                let text = self.text(pattern, definitions)?;
                Ok(Formula::In(text, Rc::new(Language::Operand(*operand))))
            }
            Test::StartsWith(whole, part) => {
                self.has_part(whole, part, Margins::OF_A_PREFIX, definitions)
            }
            Test::EndsWith(whole, part) => {
                self.has_part(whole, part, Margins::OF_A_SUFFIX, definitions)
            }
            Test::Contains(whole, part) => {
                self.has_part(whole, part, Margins::OF_A_SUBSTRING, definitions)
            }
        }
    }

    fn has_part(
        &mut self,
        whole: &Pattern,
        part: &Pattern,
        margins: Margins,
        definitions: &mut Definitions,
    ) -> Normalized {
        let whole = self.text(whole, definitions)?;
        let part = self.text(part, definitions)?;

        // Where either side is a fixed word, the other is just in a regular language.
        if let Some(word) = part.as_word() {
            return self.matches(whole, &self.wholes_of(word, margins));
        }
        if let Some(word) = whole.as_word() {
            return self.matches(part, &parts_of(word, margins, self.meter)?);
        }

        // Otherwise the margins are variables: `whole = before part after`.
        let before = self.fresh_word();
        let after = self.fresh_word();
        let margin = |variable, is_open: bool| {
            if is_open {
                Text::variable(variable)
            } else {
                Text::default()
            }
        };
        let framed = Text::joined([
            &margin(before, margins.before),
            &part,
            &margin(after, margins.after),
        ]);

        let equation = Formula::Equal(whole, framed);
        Ok(Formula::exists(vec![before, after], equation))
    }

    /// The words that start with this one, end with it, or contain it.
    fn wholes_of(&self, word: &[Symbol], margins: Margins) -> Regex {
        let margin = |is_open: bool| {
            if is_open {
                self.anything()
            } else {
                Regex::Epsilon
            }
        };
        Regex::Concat(vec![
            margin(margins.before),
            Regex::word(word),
            margin(margins.after),
        ])
    }

    /// Without `abs`, `min` and `max`, so that what is linear in each case is seen to be.
    fn by_cases(&self, atom: Atom) -> Normalized {
        self.meter.spend(200 * atom.descendants().count())?;

        let first_choice = atom.descendants().find_map(Choice::of);
        let Some(choice) = first_choice else {
            return Ok(atom.into());
        };

        let mut cases = Vec::new();
        for relation in [Relation::AtMost, Relation::Greater] {
            let is_left_larger = relation == Relation::Greater;
            let value = if is_left_larger == choice.takes_larger {
                &choice.left
            } else {
                &choice.right
            };

            let case = Atom::comparison(choice.left.clone(), relation, choice.right.clone());
            let mut choose = |part: &Expr| (part == choice.whole).then(|| value.clone());
            let narrowed = atom.map(&mut |expr| expr.replaced(&mut choose));

            // Either may hold more choices.
            let case = deep(|| self.by_cases(case))?;
            let narrowed = deep(|| self.by_cases(narrowed))?;
            cases.push(Formula::and([case, narrowed]));
        }
        Ok(Formula::or(cases))
    }
}

fn is_arithmetic(test: &Test) -> bool {
    match test {
        Test::Compare(..) | Test::Congruent(..) | Test::Divides(..) | Test::Is(..) => true,
        Test::Equal(..)
        | Test::In(..)
        | Test::StartsWith(..)
        | Test::EndsWith(..)
        | Test::Contains(..) => false,
    }
}

/// The prefixes, suffixes or substrings of a word.
fn parts_of(word: &[Symbol], margins: Margins, meter: &Meter) -> Result<Regex, Stopped> {
    let last_start = if margins.before { word.len() } else { 0 };

    let mut parts = Vec::new();
    for start in 0..=last_start {
        let first_end = if margins.after { start } else { word.len() };
        for end in first_end..=word.len() {
            meter.spend(100 * (1 + end - start))?;
            parts.push(Regex::word(&word[start..end]));
        }
    }
    Ok(Regex::union(parts))
}
