//! Random descriptions over two letters, in which the word bounds every variable.

use crate::formula::*;
use fa_automata::testing::random_nfa;
use fa_automata::{Nfa, Symbol, Word};
use fa_base::Relation;
use fastrand::Rng;

const RELATIONS: [Relation; 7] = [
    Relation::Equal,
    Relation::Equal,
    Relation::NotEqual,
    Relation::Less,
    Relation::AtMost,
    Relation::Greater,
    Relation::AtLeast,
];

pub(super) struct Sample {
    pub(super) description: Description,
    pub(super) operands: Vec<Nfa>,
}

struct Maker<'a> {
    random: &'a mut Rng,
    sorts: Vec<Sort>,
    in_scope: Vec<Variable>,
    /// Word variables that a quantifier binds are slow for the twin, so there are few.
    quantifiers_left: usize,
}

pub(super) fn sample(random: &mut Rng) -> Sample {
    let operands = vec![random_nfa(random, 3, 2)];
    let mut maker = Maker {
        random,
        sorts: Vec::new(),
        in_scope: Vec::new(),
        quantifiers_left: 1,
    };
    let pattern = maker.whole_pattern();
    let depth = maker.random.usize(..3);
    let condition = if maker.random.usize(..10) == 0 {
        Condition::And(Vec::new())
    } else {
        maker.condition(depth)
    };
    let within = (maker.random.usize(..12) == 0).then_some(0);
    Sample {
        description: Description {
            sorts: maker.sorts,
            patterns: vec![pattern],
            within,
            condition,
            width: 2,
            letter_count: 2,
        },
        operands,
    }
}

fn constant(value: i32) -> Number {
    Number::Constant(value.into())
}

fn binary(operation: Arithmetic, left: Number, right: Number) -> Number {
    Number::Binary(operation, Box::new(left), Box::new(right))
}

fn plain(test: Test) -> Condition {
    Condition::Test {
        test,
        is_negated: false,
        label: 0,
    }
}

impl Maker<'_> {
    fn bind(&mut self, sort: Sort) -> Variable {
        self.sorts.push(sort);
        self.in_scope.push(Variable(self.sorts.len() - 1));
        Variable(self.sorts.len() - 1)
    }

    fn known(&mut self, sort: Sort) -> Option<Variable> {
        let fitting: Vec<Variable> = self
            .in_scope
            .iter()
            .copied()
            .filter(|variable| self.sorts[variable.0] == sort)
            .collect();
        self.random.choice(fitting)
    }

    fn word(&mut self) -> Word {
        (0..1 + self.random.usize(..5) / 3)
            .map(|_| Symbol::new(self.random.usize(..2)))
            .collect()
    }

    fn map(&mut self) -> Substitution {
        (0..2)
            .map(|_| {
                [None, Some(Word::new())]
                    .get(self.random.usize(..10))
                    .cloned()
                    .unwrap_or_else(|| Some(self.word()))
            })
            .collect()
    }

    fn whole_pattern(&mut self) -> Pattern {
        if self.random.usize(..3) == 0 {
            return Pattern::Variable(self.bind(Sort::Word));
        }
        let mut parts = Vec::new();
        for _ in 0..self.random.usize(2..=3) {
            let is_new = self.in_scope.len() < 2 && self.random.usize(..4) > 0;
            let sort = if self.random.bool() {
                Sort::Word
            } else {
                Sort::Number
            };
            parts.push(
                match (
                    if is_new {
                        Some(self.bind(sort))
                    } else {
                        self.known(sort)
                    },
                    sort,
                ) {
                    (None, _) => Pattern::Word(self.word()),
                    (Some(variable), Sort::Word) => match self.random.usize(..8) {
                        0 | 1 => Pattern::Reverse(Box::new(Pattern::Variable(variable))),
                        2 if !is_new => {
                            Pattern::Image(self.map(), Box::new(Pattern::Variable(variable)))
                        }
                        _ => Pattern::Variable(variable),
                    },
                    (Some(variable), Sort::Number) => {
                        let exponent = match self.random.usize(..9) {
                            0 => binary(
                                Arithmetic::Add,
                                Number::Variable(variable),
                                constant(self.random.i32(-2..=2)),
                            ),
                            1 => binary(
                                Arithmetic::Multiply,
                                constant(2),
                                Number::Variable(variable),
                            ),
                            2 => binary(Arithmetic::Power, Number::Variable(variable), constant(2)),
                            _ => Number::Variable(variable),
                        };
                        Pattern::Power(Box::new(Pattern::Word(self.word())), Box::new(exponent))
                    }
                },
            );
        }
        Pattern::Concat(parts)
    }

    fn subject(&mut self) -> Pattern {
        self.known(Sort::Word)
            .map_or_else(|| Pattern::Word(self.word()), Pattern::Variable)
    }

    fn pattern(&mut self, depth: usize) -> Pattern {
        let inner = |maker: &mut Self| Box::new(maker.pattern(depth - 1));
        match self.random.usize(..if depth == 0 { 4 } else { 10 }) {
            0 => Pattern::Word(self.word()),
            1..5 => self.subject(),
            5 => Pattern::Concat(vec![*inner(self), *inner(self)]),
            6 => Pattern::Reverse(inner(self)),
            7 => Pattern::At(
                inner(self),
                if self.random.bool() {
                    End::Front
                } else {
                    End::Back
                },
                Box::new(self.small_number()),
            ),
            8 => Pattern::Image(self.map(), inner(self)),
            _ => Pattern::Power(inner(self), Box::new(self.small_number())),
        }
    }

    fn small_number(&mut self) -> Number {
        let shift = constant(self.random.i32(-1..=2));
        match self.known(Sort::Number) {
            Some(variable) if self.random.usize(..3) > 0 => {
                binary(Arithmetic::Add, Number::Variable(variable), shift)
            }
            _ => shift,
        }
    }

    fn number(&mut self, depth: usize) -> Number {
        let inner = |maker: &mut Self| maker.number(depth - 1);
        match self.random.usize(..if depth == 0 { 10 } else { 23 }) {
            0 => constant(self.random.i32(0..6)),
            1..6 if let Some(variable) = self.known(Sort::Number) => Number::Variable(variable),
            1..4 => Number::Length(self.pattern(1)),
            4..9 => Number::Occurrences(self.word(), self.pattern(depth.min(1))),
            9 => Number::Value(
                Numerals {
                    base: 2,
                    digits: [Some(0), (self.random.usize(..5) > 0).then_some(1)].into(),
                },
                self.subject(),
            ),
            10..13 => binary(Arithmetic::Add, inner(self), inner(self)),
            13..15 => binary(Arithmetic::Subtract, inner(self), inner(self)),
            15 => binary(
                Arithmetic::Multiply,
                constant(self.random.i32(2..4)),
                inner(self),
            ),
            16 => binary(
                Arithmetic::Mod,
                inner(self),
                constant(self.random.i32(0..5)),
            ),
            17 => Number::Abs(Box::new(binary(
                Arithmetic::Subtract,
                inner(self),
                inner(self),
            ))),
            18 if self.random.bool() => Number::Factorial(Box::new(self.small_number())),
            18 => binary(
                Arithmetic::Power,
                constant(self.random.i32(2..4)),
                self.small_number(),
            ),
            19 => {
                let power = binary(
                    Arithmetic::Power,
                    constant(self.random.i32(2..4)),
                    Number::Length(self.subject()),
                );
                binary(Arithmetic::Mod, power, constant(self.random.i32(2..13)))
            }
            _ => {
                let operations = [
                    Arithmetic::Min,
                    Arithmetic::Max,
                    Arithmetic::Gcd,
                    Arithmetic::Mod,
                    Arithmetic::Multiply,
                ];
                binary(operations[self.random.usize(..5)], inner(self), inner(self))
            }
        }
    }

    fn test(&mut self) -> Condition {
        let relation = RELATIONS[self.random.usize(..RELATIONS.len())];
        let test = match self.random.usize(..16) {
            0..4 => Test::Compare(self.number(1), relation, self.number(0)),
            4..6 => Test::Compare(self.number(1), relation, constant(self.random.i32(0..7))),
            6 => Test::Congruent(
                self.number(1),
                self.number(0),
                constant(self.random.i32(0..4)),
            ),
            7 => Test::Divides(self.number(0), self.number(1)),
            8 | 9 => Test::Is(
                self.number(1),
                [Class::Even, Class::Odd, Class::Prime, Class::Square][self.random.usize(..4)],
            ),
            10 | 11 => Test::Equal(self.pattern(1), self.pattern(1)),
            12 => Test::In(self.pattern(2), 0),
            13 => Test::StartsWith(self.pattern(1), self.pattern(1)),
            14 => Test::EndsWith(self.pattern(1), self.pattern(1)),
            _ => Test::Contains(self.pattern(1), self.pattern(1)),
        };
        Condition::Test {
            test,
            is_negated: self.random.usize(..4) == 0,
            label: 0,
        }
    }

    fn condition(&mut self, depth: usize) -> Condition {
        let (outer, inner) = (self.in_scope.len(), |maker: &mut Self| {
            maker.condition(depth - 1)
        });
        let condition = match self.random.usize(..if depth == 0 { 1 } else { 12 }) {
            0 => self.test(),
            1 => Condition::Not(Box::new(inner(self))),
            2 | 3 => Condition::And(vec![inner(self), inner(self)]),
            4 => Condition::Or(vec![inner(self), inner(self)]),
            5 if self.random.bool() => {
                Condition::Implies(Box::new(inner(self)), Box::new(inner(self)))
            }
            5 => Condition::Iff(Box::new(inner(self)), Box::new(inner(self))),
            6..9 if self.quantifiers_left > 0 => self.quantified(depth),
            _ => {
                let range = [
                    Range::Prefix,
                    Range::Suffix,
                    Range::Substring,
                    Range::Run,
                    Range::Position,
                ][self.random.usize(..5)];
                let of = if self.random.usize(..4) == 0 {
                    Pattern::Concat(vec![self.subject(), Pattern::Word(self.word())])
                } else {
                    self.subject()
                };
                let variable = self.bind(if range == Range::Position {
                    Sort::Number
                } else {
                    Sort::Word
                });
                let quantity =
                    [Quantity::Every, Quantity::Some, Quantity::No][self.random.usize(..3)];
                Condition::Ranged(Box::new(Ranged {
                    quantity,
                    range,
                    variable,
                    of,
                    body: inner(self),
                }))
            }
        };
        self.in_scope.truncate(outer);
        condition
    }

    fn quantified(&mut self, depth: usize) -> Condition {
        self.quantifiers_left -= 1;
        // Only a variable of the pattern is sure to be a part of the word.
        let own = (0..2).map(Variable).find(|variable| {
            self.in_scope.contains(variable) && self.sorts[variable.0] == Sort::Word
        });
        let whole = own.map_or(Pattern::Word(Word::new()), Pattern::Variable);
        let (variables, bound) = match self.random.usize(..3) {
            0 => {
                let [x, y] = [self.bind(Sort::Word), self.bind(Sort::Word)];
                let middle = if self.random.bool() {
                    self.word()
                } else {
                    Word::new()
                };
                (
                    vec![x, y],
                    Test::Equal(
                        whole,
                        Pattern::Concat(vec![
                            Pattern::Variable(x),
                            Pattern::Word(middle),
                            Pattern::Variable(y),
                        ]),
                    ),
                )
            }
            1 => {
                let (outside, relation) = (
                    self.bind(Sort::Word),
                    if self.random.bool() {
                        Relation::Equal
                    } else {
                        Relation::AtMost
                    },
                );
                (
                    vec![outside],
                    Test::Compare(
                        Number::Length(Pattern::Variable(outside)),
                        relation,
                        Number::Length(whole),
                    ),
                )
            }
            _ => {
                let (number, relation) = (
                    self.bind(Sort::Number),
                    if self.random.bool() {
                        Relation::Equal
                    } else {
                        Relation::AtMost
                    },
                );
                let multiple = binary(
                    Arithmetic::Multiply,
                    constant(self.random.i32(1..4)),
                    Number::Variable(number),
                );
                (
                    vec![number],
                    Test::Compare(multiple, relation, Number::Length(whole)),
                )
            }
        };
        let body = self.condition(depth - 1);
        if self.random.bool() {
            Condition::Exists(
                variables,
                Box::new(Condition::And(vec![plain(bound), body])),
            )
        } else {
            Condition::Forall(
                variables,
                Box::new(Condition::Implies(Box::new(plain(bound)), Box::new(body))),
            )
        }
    }
}
