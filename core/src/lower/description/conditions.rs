//! The third pass, for the condition.

use super::Lowering;
use super::item::{Item, ItemKind};
use fa_base::{Relation, Span};
use fa_logic::formula;
use fa_logic::formula::{Condition, Number, Pattern, Ranged, Sort, Test, Variable};
use fa_syntax::internal::description::*;
use rustc_hash::FxHashMap;

type Items = FxHashMap<Span, Item>;

fn all_of(mut parts: Vec<Condition>) -> Condition {
    if parts.len() == 1 {
        parts.remove(0)
    } else {
        Condition::And(parts)
    }
}

/// Each subject with the first of the others, and then each of those with the next.
fn pairs(subjects: usize, links: &[Link]) -> impl Iterator<Item = (usize, Relation, usize)> {
    let first = (0..subjects).map(move |subject| (subject, links[0].relation, subjects));
    first.chain(
        (1..links.len())
            .map(move |link| (subjects + link - 1, links[link].relation, subjects + link)),
    )
}

impl Lowering<'_, '_, '_> {
    pub(super) fn condition(&mut self, clause: &Clause, items: &Items) -> Option<Condition> {
        self.deeper(1, clause.span, |this| {
            Some(match &clause.kind {
                ClauseKind::Test(subjects, predicate) => {
                    this.check_list(subjects)?;
                    // What is said of a list is written out for each of its members.
                    let size = (subjects.len() - 1).saturating_mul(16 * clause.span.range().len());
                    if !this.scope.has_room(size, clause.span) {
                        return None;
                    }
                    let subjects: Vec<&Item> = subjects
                        .iter()
                        .map(|subject| &items[&subject.span])
                        .collect();
                    all_of(this.tests(&subjects, predicate, items)?)
                }
                ClauseKind::Group(inner) => this.condition(inner, items)?,
                ClauseKind::Not(inner) => Condition::Not(Box::new(this.condition(inner, items)?)),
                ClauseKind::Chain(connective, parts) => {
                    let mut parts = parts.iter().map(|part| this.condition(part, items));
                    match connective {
                        Connective::And | Connective::Comma => {
                            Condition::And(parts.collect::<Option<_>>()?)
                        }
                        Connective::Or => Condition::Or(parts.collect::<Option<_>>()?),
                        Connective::Implies => {
                            Condition::Implies(Box::new(parts.next()??), Box::new(parts.next()??))
                        }
                        Connective::Iff => {
                            Condition::Iff(Box::new(parts.next()??), Box::new(parts.next()??))
                        }
                    }
                }
                ClauseKind::Quantified(quantifier, names, body) => {
                    let bound = names.iter().map(|name| &items[name]);
                    this.quantification(clause.span, quantifier, bound.collect(), body, items)?
                }
            })
        })
    }

    fn quantification(
        &mut self,
        span: Span,
        quantifier: &Quantifier,
        bound: Vec<&Item>,
        body: &Clause,
        items: &Items,
    ) -> Option<Condition> {
        let as_variable = |item: &&Item| {
            if let ItemKind::Variable(variable) = item.kind {
                Some(variable)
            } else {
                None
            }
        };
        let variables: Vec<Variable> = bound.iter().filter_map(as_variable).collect();
        let (quantity, range, of) = match quantifier {
            Quantifier::Exists => {
                return Some(Condition::Exists(
                    variables,
                    Box::new(self.condition(body, items)?),
                ));
            }
            Quantifier::Forall => {
                return Some(Condition::Forall(
                    variables,
                    Box::new(self.condition(body, items)?),
                ));
            }
            Quantifier::Ranged(quantity, range, of) => (*quantity, *range, of),
        };
        self.check_reach(span, quantity, range, body)?;
        if range != Range::Position {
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
        let (of, body) = (
            self.subject(&items[&of.span])?,
            self.condition(body, items)?,
        );
        Some(Condition::Ranged(Box::new(Ranged {
            quantity,
            range,
            variable: variables[0],
            of,
            body,
        })))
    }

    fn labelled(&mut self, test: Test, polarity: Polarity, parts: &[&Item]) -> Condition {
        self.test_texts
            .push(parts.iter().map(|part| self.text(part.span)).collect());
        Condition::Test {
            test,
            is_negated: polarity == Polarity::Negated,
            label: self.test_texts.len() - 1,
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
                for (test, subject) in self
                    .with_verb(subjects, *verb, object)?
                    .into_iter()
                    .zip(subjects)
                {
                    tests.push(self.labelled(test, *polarity, &[subject, object]));
                }
            }
        }
        Some(tests)
    }

    fn with_verb(&mut self, subjects: &[&Item], verb: Verb, object: &Item) -> Option<Vec<Test>> {
        let test: fn(Pattern, Pattern) -> Test = match verb {
            Verb::StartsWith => Test::StartsWith,
            Verb::EndsWith => Test::EndsWith,
            Verb::Contains => Test::Contains,
            Verb::Divides => {
                let (divisors, multiple) = (self.numbers(subjects)?, self.number(object)?);
                return Some(
                    divisors
                        .into_iter()
                        .map(|divisor| Test::Divides(divisor, multiple.clone()))
                        .collect(),
                );
            }
        };
        let words = subjects
            .iter()
            .map(|subject| self.subject(subject))
            .collect::<Option<Vec<_>>>()?;
        let part = self.pattern(object)?;
        Some(
            words
                .into_iter()
                .map(|word| test(word, part.clone()))
                .collect(),
        )
    }

    fn comparisons(
        &mut self,
        subjects: &[&Item],
        links: &[Link],
        modulus: Option<&Value>,
        items: &Items,
    ) -> Option<Vec<Condition>> {
        let sides: Vec<&Item> = subjects
            .iter()
            .copied()
            .chain(links.iter().map(|link| &items[&link.value.span]))
            .collect();
        let polarity = |relation| {
            if relation == Relation::NotEqual {
                Polarity::Negated
            } else {
                Polarity::Plain
            }
        };
        let is_equation = links
            .iter()
            .all(|link| matches!(link.relation, Relation::Equal | Relation::NotEqual));
        let mut tests = Vec::new();
        if let Some(modulus) = modulus.map(|modulus| &items[&modulus.span]) {
            let (numbers, by) = (self.numbers(&sides)?, self.number(modulus)?);
            if !self.scope.has_room(
                sides.len().saturating_mul(16 * modulus.span.range().len()),
                modulus.span,
            ) {
                return None;
            }
            for (left, relation, right) in pairs(subjects.len(), links) {
                let test =
                    Test::Congruent(numbers[left].clone(), numbers[right].clone(), by.clone());
                tests.push(self.labelled(
                    test,
                    polarity(relation),
                    &[sides[left], sides[right], modulus],
                ));
            }
        } else if is_equation && self.common_sort(sides.iter().copied()) == Sort::Word {
            self.check_has_variable(&sides)?;
            let words = sides
                .iter()
                .map(|side| self.pattern(side))
                .collect::<Option<Vec<_>>>()?;
            for (left, relation, right) in pairs(subjects.len(), links) {
                let test = Test::Equal(words[left].clone(), words[right].clone());
                tests.push(self.labelled(test, polarity(relation), &[sides[left], sides[right]]));
            }
        } else {
            let numbers = self.numbers(&sides)?;
            for (left, relation, right) in pairs(subjects.len(), links) {
                let test = Test::Compare(numbers[left].clone(), relation, numbers[right].clone());
                tests.push(self.labelled(test, Polarity::Plain, &[sides[left], sides[right]]));
            }
        }
        Some(tests)
    }
}
