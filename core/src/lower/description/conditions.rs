//! The third pass, for the condition: builds a formula from the clauses and their items.

use super::Lowering;
use super::item::{Item, ItemKind};
use super::resolve::is_equation;
use fa_base::{Relation, Span};
use fa_logic::formula;
use fa_logic::formula::{Condition, Number, Pattern, Ranged, Sort, Test, Variable};
use fa_syntax::internal::description::{
    Class, Clause, ClauseKind, Connective, Link, Polarity, Predicate, Quantifier, Quantity, Range,
    Value, Verb,
};
use rustc_hash::FxHashMap;

/// What the first pass made of each value, by its place.
type Items = FxHashMap<Span, Item>;

fn all_of(mut parts: Vec<Condition>) -> Condition {
    if parts.len() == 1 {
        parts.remove(0)
    } else {
        Condition::And(parts)
    }
}

/// One comparison of a chain. Its sides are indices: first the subjects, then the links' values.
struct Pair {
    left: usize,
    relation: Relation,
    right: usize,
}

impl Pair {
    /// For a test that knows only equality.
    fn polarity(&self) -> Polarity {
        if self.relation == Relation::NotEqual {
            Polarity::Negated
        } else {
            Polarity::Plain
        }
    }
}

/// Each subject with the first of the others, and then each of those with the next: `i, j < k < 5`
/// is `i < k`, `j < k` and `k < 5`.
fn pairs(subjects: usize, links: &[Link]) -> impl Iterator<Item = Pair> {
    let of_subjects = (0..subjects).map(move |subject| Pair {
        left: subject,
        relation: links[0].relation,
        right: subjects,
    });
    let of_links = (1..links.len()).map(move |link| Pair {
        left: subjects + link - 1,
        relation: links[link].relation,
        right: subjects + link,
    });
    of_subjects.chain(of_links)
}

impl Lowering<'_, '_, '_> {
    pub(super) fn condition(&mut self, clause: &Clause, items: &Items) -> Option<Condition> {
        self.deeper(1, clause.span, |this| match &clause.kind {
            ClauseKind::Test(subjects, predicate) => {
                this.test_of_each(clause.span, subjects, predicate, items)
            }
            ClauseKind::Group(inner) => this.condition(inner, items),
            ClauseKind::Not(inner) => this.boxed(inner, items).map(Condition::Not),
            ClauseKind::Chain(connective, parts) => this.chain(*connective, parts, items),
            ClauseKind::Quantified(quantifier, names, body) => {
                let bound = names.iter().map(|name| &items[name]).collect();
                this.quantification(clause.span, quantifier, bound, body, items)
            }
        })
    }

    fn boxed(&mut self, clause: &Clause, items: &Items) -> Option<Box<Condition>> {
        self.condition(clause, items).map(Box::new)
    }

    fn chain(
        &mut self,
        connective: Connective,
        parts: &[Clause],
        items: &Items,
    ) -> Option<Condition> {
        let mut built = Vec::new();
        for part in parts {
            built.push(self.condition(part, items)?);
        }

        let of_two = match connective {
            Connective::And | Connective::Comma => return Some(Condition::And(built)),
            Connective::Or => return Some(Condition::Or(built)),
            Connective::Implies => Condition::Implies,
            Connective::Iff => Condition::Iff,
        };
        let Ok([left, right]) = <[Condition; 2]>::try_from(built) else {
            unreachable!("the parser refuses a chain of `implies` or `iff`");
        };
        Some(of_two(Box::new(left), Box::new(right)))
    }

    /// What is said of a list is written out for each of its members.
    fn test_of_each(
        &mut self,
        span: Span,
        subjects: &[Value],
        predicate: &Predicate,
        items: &Items,
    ) -> Option<Condition> {
        self.check_list(subjects)?;
        let copies = subjects.len() - 1;
        let size = copies.saturating_mul(16 * span.range().len());
        if !self.scope.has_room(size, span) {
            return None;
        }

        let subjects: Vec<&Item> = subjects.iter().map(|value| &items[&value.span]).collect();
        self.tests(&subjects, predicate, items).map(all_of)
    }

    fn quantification(
        &mut self,
        span: Span,
        quantifier: &Quantifier,
        bound: Vec<&Item>,
        body: &Clause,
        items: &Items,
    ) -> Option<Condition> {
        let as_variable = |item: &&Item| match item.kind {
            ItemKind::Variable(variable) => variable,
            _ => unreachable!("a quantifier binds only variables"),
        };
        let variables: Vec<Variable> = bound.iter().map(as_variable).collect();
        let (quantity, range, of) = match quantifier {
            Quantifier::Exists => {
                return Some(Condition::Exists(variables, self.boxed(body, items)?));
            }
            Quantifier::Forall => {
                return Some(Condition::Forall(variables, self.boxed(body, items)?));
            }
            Quantifier::Ranged(quantity, range, of) => (*quantity, *range, of),
        };

        self.check_reach(span, quantity, range, body)?;
        if range != Range::Position {
            // A part of a word is a word: this refuses a variable that the body uses as a number.
            self.pattern(bound[0])?;
        }

        let quantity = match quantity {
            Quantity::Every => formula::Quantity::Every,
            Quantity::Some => formula::Quantity::Some,
            Quantity::No => formula::Quantity::No,
        };
        let range = match range {
            Range::Prefix => formula::Range::Prefix,
            Range::Suffix => formula::Range::Suffix,
            Range::Substring => formula::Range::Substring,
            Range::Run => formula::Range::Run,
            Range::Position => formula::Range::Position,
        };

        let of = self.subject(&items[&of.span])?;
        let body = self.condition(body, items)?;
        Some(Condition::Ranged(Box::new(Ranged {
            quantity,
            range,
            variable: variables[0],
            of,
            body,
        })))
    }

    /// Makes a condition of the test, and keeps the texts of its parts under its label.
    fn labelled(&mut self, test: Test, polarity: Polarity, parts: &[&Item]) -> Condition {
        let label = self.test_texts.len();
        let texts = parts.iter().map(|part| self.text(part.span)).collect();
        self.test_texts.push(texts);
        Condition::Test {
            test,
            is_negated: polarity == Polarity::Negated,
            label,
        }
    }

    fn numbers(&mut self, items: &[&Item]) -> Option<Vec<Number>> {
        items.iter().map(|item| self.number(item)).collect()
    }

    fn tests(
        &mut self,
        subjects: &[&Item],
        predicate: &Predicate,
        items: &Items,
    ) -> Option<Vec<Condition>> {
        let mut tests = Vec::new();
        match predicate {
            Predicate::Compare(links, modulus) => {
                return self.comparisons(subjects, links, modulus.as_ref(), items);
            }
            Predicate::Is(polarity, class) => {
                let class = match class {
                    Class::Even => formula::Class::Even,
                    Class::Odd => formula::Class::Odd,
                    Class::Prime => formula::Class::Prime,
                    Class::Square => formula::Class::Square,
                };
                for subject in subjects {
                    let test = Test::Is(self.number(subject)?, class);
                    tests.push(self.labelled(test, *polarity, &[subject]));
                }
            }
            Predicate::In(polarity, operand) => {
                for subject in subjects {
                    let test = Test::In(self.subject(subject)?, *operand);
                    tests.push(self.labelled(test, *polarity, &[subject]));
                }
            }
            Predicate::Verb(polarity, verb, object) => {
                let object = &items[&object.span];
                let of_each = self.with_verb(subjects, *verb, object)?;
                for (test, subject) in of_each.into_iter().zip(subjects) {
                    tests.push(self.labelled(test, *polarity, &[subject, object]));
                }
            }
        }
        Some(tests)
    }

    /// One test for each subject.
    fn with_verb(&mut self, subjects: &[&Item], verb: Verb, object: &Item) -> Option<Vec<Test>> {
        let test: fn(Pattern, Pattern) -> Test = match verb {
            Verb::StartsWith => Test::StartsWith,
            Verb::EndsWith => Test::EndsWith,
            Verb::Contains => Test::Contains,
            Verb::Divides => {
                let divisors = self.numbers(subjects)?;
                let multiple = self.number(object)?;
                let divides = |divisor| Test::Divides(divisor, multiple.clone());
                return Some(divisors.into_iter().map(divides).collect());
            }
        };

        let mut words = Vec::new();
        for subject in subjects {
            words.push(self.subject(subject)?);
        }
        let part = self.pattern(object)?;
        let has_part = |word| test(word, part.clone());
        Some(words.into_iter().map(has_part).collect())
    }

    /// The tests of a chain such as `0 < n <= m`: congruences, or else about words or numbers.
    fn comparisons(
        &mut self,
        subjects: &[&Item],
        links: &[Link],
        modulus: Option<&Value>,
        items: &Items,
    ) -> Option<Vec<Condition>> {
        let mut sides = subjects.to_vec();
        sides.extend(links.iter().map(|link| &items[&link.value.span]));
        let pairs = pairs(subjects.len(), links);

        if let Some(modulus) = modulus {
            return self.congruences(&sides, pairs, &items[&modulus.span]);
        }
        if is_equation(links) && self.common_sort(sides.iter().copied()) == Sort::Word {
            return self.word_equations(&sides, pairs);
        }

        let numbers = self.numbers(&sides)?;
        let mut tests = Vec::new();
        for pair in pairs {
            let left = numbers[pair.left].clone();
            let test = Test::Compare(left, pair.relation, numbers[pair.right].clone());
            let parts = [sides[pair.left], sides[pair.right]];
            tests.push(self.labelled(test, Polarity::Plain, &parts));
        }
        Some(tests)
    }

    fn congruences(
        &mut self,
        sides: &[&Item],
        pairs: impl Iterator<Item = Pair>,
        modulus: &Item,
    ) -> Option<Vec<Condition>> {
        let numbers = self.numbers(sides)?;
        let divisor = self.number(modulus)?;

        // Each test gets a copy of the modulus.
        let size = sides.len().saturating_mul(16 * modulus.span.range().len());
        if !self.scope.has_room(size, modulus.span) {
            return None;
        }

        let mut tests = Vec::new();
        for pair in pairs {
            let left = numbers[pair.left].clone();
            let test = Test::Congruent(left, numbers[pair.right].clone(), divisor.clone());
            let parts = [sides[pair.left], sides[pair.right], modulus];
            tests.push(self.labelled(test, pair.polarity(), &parts));
        }
        Some(tests)
    }

    fn word_equations(
        &mut self,
        sides: &[&Item],
        pairs: impl Iterator<Item = Pair>,
    ) -> Option<Vec<Condition>> {
        self.check_has_variable(sides)?;
        let mut words = Vec::new();
        for side in sides {
            words.push(self.pattern(side)?);
        }

        let mut tests = Vec::new();
        for pair in pairs {
            let test = Test::Equal(words[pair.left].clone(), words[pair.right].clone());
            let parts = [sides[pair.left], sides[pair.right]];
            tests.push(self.labelled(test, pair.polarity(), &parts));
        }
        Some(tests)
    }
}
