//! Random descriptions over two letters, in which the word bounds every variable.
//!
//! Most choices are a `match` on a random number, where the width of an arm is its weight.

use crate::formula::{
    Arithmetic, Class, Condition, Description, End, Number, Numerals, Pattern, Quantity, Range,
    Ranged, Sort, Substitution, Test, Variable,
};
use fa_automata::testing::random_nfa;
use fa_automata::{Nfa, Symbol, Word};
use fa_base::Relation;
use fastrand::Rng;

/// `Equal` is twice as likely as each of the others.
const RELATIONS: [Relation; 7] = [
    Relation::Equal,
    Relation::Equal,
    Relation::NotEqual,
    Relation::Less,
    Relation::AtMost,
    Relation::Greater,
    Relation::AtLeast,
];
const CLASSES: [Class; 4] = [Class::Even, Class::Odd, Class::Prime, Class::Square];
const RARER_OPERATIONS: [Arithmetic; 5] = [
    Arithmetic::Min,
    Arithmetic::Max,
    Arithmetic::Gcd,
    Arithmetic::Mod,
    Arithmetic::Multiply,
];
const RANGES: [Range; 5] = [
    Range::Prefix,
    Range::Suffix,
    Range::Substring,
    Range::Run,
    Range::Position,
];

pub(super) struct Sample {
    pub(super) description: Description,
    pub(super) operands: Vec<Nfa>,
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
    let condition = if maker.one_in(10) {
        Condition::And(Vec::new())
    } else {
        maker.condition(depth)
    };
    let within = maker.one_in(12).then_some(0);

    let description = Description {
        sorts: maker.sorts,
        patterns: vec![pattern],
        within,
        condition,
        width: 2,
        letter_count: 2,
    };
    Sample {
        description,
        operands,
    }
}

fn constant(value: i32) -> Number {
    Number::Constant(value.into())
}

fn binary(operation: Arithmetic, left: Number, right: Number) -> Number {
    Number::Binary(operation, Box::new(left), Box::new(right))
}

struct Maker<'a> {
    random: &'a mut Rng,
    /// By variable.
    sorts: Vec<Sort>,
    in_scope: Vec<Variable>,
    /// Word variables that a quantifier binds are slow for the twin, so there are few.
    quantifiers_left: usize,
}

impl Maker<'_> {
    fn one_in(&mut self, count: usize) -> bool {
        self.random.usize(..count) == 0
    }

    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn either<T>(&mut self, first: T, second: T) -> T {
        if self.random.bool() { first } else { second }
    }

    fn constant_in(&mut self, range: impl std::ops::RangeBounds<i32>) -> Number {
        constant(self.random.i32(range))
    }

    /// A new variable, which is in scope from now on.
    fn bind(&mut self, sort: Sort) -> Variable {
        let variable = Variable(self.sorts.len());
        self.sorts.push(sort);
        self.in_scope.push(variable);
        variable
    }

    /// One of the variables in scope, if any has this sort.
    fn known(&mut self, sort: Sort) -> Option<Variable> {
        let mut fitting = self.in_scope.clone();
        fitting.retain(|variable| self.sorts[variable.0] == sort);
        self.random.choice(fitting)
    }

    /// One letter or two.
    fn word(&mut self) -> Word {
        let length = 1 + self.random.usize(..5) / 3;
        (0..length)
            .map(|_| Symbol::new(self.random.usize(..2)))
            .collect()
    }

    fn map(&mut self) -> Substitution {
        let image = |_| match self.random.usize(..10) {
            0 => None,
            1 => Some(Word::new()),
            _ => Some(self.word()),
        };
        (0..2).map(image).collect()
    }

    /// The pattern before the bar, which binds up to two variables.
    fn whole_pattern(&mut self) -> Pattern {
        if self.one_in(3) {
            return Pattern::Variable(self.bind(Sort::Word));
        }

        let count = self.random.usize(2..=3);
        Pattern::Concat((0..count).map(|_| self.part_of_whole()).collect())
    }

    fn part_of_whole(&mut self) -> Pattern {
        let is_new = self.in_scope.len() < 2 && !self.one_in(4);
        let sort = self.either(Sort::Word, Sort::Number);
        let variable = if is_new {
            Some(self.bind(sort))
        } else {
            self.known(sort)
        };
        let Some(variable) = variable else {
            return Pattern::Word(self.word());
        };

        if sort == Sort::Number {
            let exponent = self.exponent(Number::Variable(variable));
            return Pattern::Power(Box::new(Pattern::Word(self.word())), Box::new(exponent));
        }

        let word = Pattern::Variable(variable);
        match self.random.usize(..8) {
            0 | 1 => Pattern::Reverse(Box::new(word)),
            // A map may erase letters, so an image would not bound a new variable.
            2 if !is_new => Pattern::Image(self.map(), Box::new(word)),
            _ => word,
        }
    }

    fn exponent(&mut self, variable: Number) -> Number {
        match self.random.usize(..9) {
            0 => binary(Arithmetic::Add, variable, self.constant_in(-2..=2)),
            1 => binary(Arithmetic::Multiply, constant(2), variable),
            2 => binary(Arithmetic::Power, variable, constant(2)),
            _ => variable,
        }
    }

    /// A word variable, or a fixed word if there is none.
    fn subject(&mut self) -> Pattern {
        match self.known(Sort::Word) {
            Some(variable) => Pattern::Variable(variable),
            None => Pattern::Word(self.word()),
        }
    }

    fn pattern(&mut self, depth: usize) -> Pattern {
        let inner = |maker: &mut Self| Box::new(maker.pattern(depth - 1));

        // At depth 0, only the arms that do not recurse.
        let choices = if depth == 0 { 4 } else { 10 };
        match self.random.usize(..choices) {
            0 => Pattern::Word(self.word()),
            1..5 => self.subject(),
            5 => Pattern::Concat(vec![*inner(self), *inner(self)]),
            6 => Pattern::Reverse(inner(self)),
            7 => {
                let whole = inner(self);
                let end = self.either(End::Front, End::Back);
                Pattern::At(whole, end, Box::new(self.small_number()))
            }
            8 => Pattern::Image(self.map(), inner(self)),
            _ => Pattern::Power(inner(self), Box::new(self.small_number())),
        }
    }

    /// It may be negative.
    fn small_number(&mut self) -> Number {
        let shift = self.constant_in(-1..=2);
        match self.known(Sort::Number) {
            Some(variable) if !self.one_in(3) => {
                binary(Arithmetic::Add, Number::Variable(variable), shift)
            }
            Some(_) | None => shift,
        }
    }

    fn number(&mut self, depth: usize) -> Number {
        let inner = |maker: &mut Self| maker.number(depth - 1);

        let choices = if depth == 0 { 10 } else { 23 };
        match self.random.usize(..choices) {
            0 => self.constant_in(0..6),
            1..6 if let Some(variable) = self.known(Sort::Number) => Number::Variable(variable),
            1..4 => Number::Length(self.pattern(1)),
            4..9 => Number::Occurrences(self.word(), self.pattern(depth.min(1))),
            9 => Number::Value(self.numerals(), self.subject()),
            10..13 => binary(Arithmetic::Add, inner(self), inner(self)),
            13..15 => binary(Arithmetic::Subtract, inner(self), inner(self)),
            15 => binary(Arithmetic::Multiply, self.constant_in(2..4), inner(self)),
            16 => binary(Arithmetic::Mod, inner(self), self.constant_in(0..5)),
            17 => {
                let difference = binary(Arithmetic::Subtract, inner(self), inner(self));
                Number::Abs(Box::new(difference))
            }
            18 if self.random.bool() => Number::Factorial(Box::new(self.small_number())),
            18 => {
                let base = self.constant_in(2..4);
                binary(Arithmetic::Power, base, self.small_number())
            }
            19 => {
                let base = self.constant_in(2..4);
                let power = binary(Arithmetic::Power, base, Number::Length(self.subject()));
                binary(Arithmetic::Mod, power, self.constant_in(2..13))
            }
            _ => binary(self.one_of(&RARER_OPERATIONS), inner(self), inner(self)),
        }
    }

    /// Binary, in which the second letter is now and then no digit.
    fn numerals(&mut self) -> Numerals {
        let second = if self.one_in(5) { None } else { Some(1) };
        Numerals {
            base: 2,
            digits: [Some(0), second].into(),
        }
    }

    fn test(&mut self) -> Condition {
        let relation = self.one_of(&RELATIONS);
        let test = match self.random.usize(..16) {
            0..4 => Test::Compare(self.number(1), relation, self.number(0)),
            4..6 => Test::Compare(self.number(1), relation, self.constant_in(0..7)),
            6 => Test::Congruent(self.number(1), self.number(0), self.constant_in(0..4)),
            7 => Test::Divides(self.number(0), self.number(1)),
            8 | 9 => Test::Is(self.number(1), self.one_of(&CLASSES)),
            10 | 11 => Test::Equal(self.pattern(1), self.pattern(1)),
            12 => Test::In(self.pattern(2), 0),
            13 => Test::StartsWith(self.pattern(1), self.pattern(1)),
            14 => Test::EndsWith(self.pattern(1), self.pattern(1)),
            _ => Test::Contains(self.pattern(1), self.pattern(1)),
        };

        Condition::Test {
            test,
            is_negated: self.one_in(4),
            label: 0,
        }
    }

    fn condition(&mut self, depth: usize) -> Condition {
        let inner = |maker: &mut Self| maker.condition(depth - 1);
        let outer_scope = self.in_scope.len();

        let choices = if depth == 0 { 1 } else { 12 };
        let condition = match self.random.usize(..choices) {
            0 => self.test(),
            1 => Condition::Not(Box::new(inner(self))),
            2 | 3 => Condition::And(vec![inner(self), inner(self)]),
            4 => Condition::Or(vec![inner(self), inner(self)]),
            5 if self.random.bool() => {
                Condition::Implies(Box::new(inner(self)), Box::new(inner(self)))
            }
            5 => Condition::Iff(Box::new(inner(self)), Box::new(inner(self))),
            6..9 if self.quantifiers_left > 0 => self.quantified(depth),
            _ => self.ranged(depth),
        };

        self.in_scope.truncate(outer_scope);
        condition
    }

    /// `every prefix x of w: …` and its like.
    fn ranged(&mut self, depth: usize) -> Condition {
        let range = self.one_of(&RANGES);
        let of = if self.one_in(4) {
            Pattern::Concat(vec![self.subject(), Pattern::Word(self.word())])
        } else {
            self.subject()
        };

        let variable = match range {
            Range::Position => self.bind(Sort::Number),
            Range::Prefix | Range::Suffix | Range::Substring | Range::Run => self.bind(Sort::Word),
        };
        let quantity = self.one_of(&[Quantity::Every, Quantity::Some, Quantity::No]);

        Condition::Ranged(Box::new(Ranged {
            quantity,
            range,
            variable,
            of,
            body: self.condition(depth - 1),
        }))
    }

    /// `exists` or `forall`, over the values that pass a test by which the word bounds them.
    fn quantified(&mut self, depth: usize) -> Condition {
        self.quantifiers_left -= 1;

        let (variables, test) = self.bounded_variables();
        let is_in_range = Condition::Test {
            test,
            is_negated: false,
            label: 0,
        };
        let body = self.condition(depth - 1);

        if self.random.bool() {
            let both = Condition::And(vec![is_in_range, body]);
            Condition::Exists(variables, Box::new(both))
        } else {
            let implication = Condition::Implies(Box::new(is_in_range), Box::new(body));
            Condition::Forall(variables, Box::new(implication))
        }
    }

    /// New variables, and the test that bounds them.
    fn bounded_variables(&mut self) -> (Vec<Variable>, Test) {
        // Only a variable of the pattern is sure to be a part of the word.
        let of_the_pattern = (0..2).map(Variable).find(|variable| {
            self.in_scope.contains(variable) && self.sorts[variable.0] == Sort::Word
        });
        let whole = of_the_pattern.map_or(Pattern::Word(Word::new()), Pattern::Variable);

        match self.random.usize(..3) {
            // Two parts of it.
            0 => {
                let front = self.bind(Sort::Word);
                let back = self.bind(Sort::Word);
                let middle = if self.random.bool() {
                    self.word()
                } else {
                    Word::new()
                };

                let parts = Pattern::Concat(vec![
                    Pattern::Variable(front),
                    Pattern::Word(middle),
                    Pattern::Variable(back),
                ]);
                (vec![front, back], Test::Equal(whole, parts))
            }
            // A word that is no part of it, and no longer.
            1 => {
                let outside = self.bind(Sort::Word);
                let relation = self.either(Relation::Equal, Relation::AtMost);

                let length = Number::Length(Pattern::Variable(outside));
                let test = Test::Compare(length, relation, Number::Length(whole));
                (vec![outside], test)
            }
            // A number that is at most its length.
            _ => {
                let number = self.bind(Sort::Number);
                let relation = self.either(Relation::Equal, Relation::AtMost);

                let factor = self.constant_in(1..4);
                let multiple = binary(Arithmetic::Multiply, factor, Number::Variable(number));
                let test = Test::Compare(multiple, relation, Number::Length(whole));
                (vec![number], test)
            }
        }
    }
}
