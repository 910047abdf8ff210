//! The classes of JavaScript's flag `v`, which nest, have `--` and `&&`, and may hold strings.
//!
//! With the flag `i`, the standard folds the case of each operand before it is used. Node 20 leaves
//! a few as they are, such as the `a` of `[\w--a]`. Both readings are worked out: Node's counts,
//! and a difference gets a warning.

use super::class::Member;
use super::parser::{Parsed, Parser};
use super::{Refusal, RefusalKind};
use crate::chars::CharSet;
use crate::chars::case::simple_fold;
use crate::pattern::node::Node;
use std::collections::BTreeSet;

/// They are written with a backslash.
const SYNTAX_CHARACTERS: &str = "()[]{}/-|";
/// Two of one kind in a row are kept for operators.
const NEVER_DOUBLED: &str = "&!#$%*+,.:;<=>?@^`~";
/// Those that take a backslash here, and do not under the flag `u`.
const ESCAPED_PUNCTUATION: &str = "&-!#%,:;<=>@`~";

/// Each place has the characters that match there, so strings that differ only in an ignored case
/// are equal.
type ClassString = Vec<CharSet>;

/// What a class or one of its operands holds.
#[derive(Default)]
struct Contents {
    /// As Node 20 has them.
    characters: CharSet,
    /// As the standard has them.
    standard_characters: CharSet,
    /// None has just one character.
    strings: BTreeSet<ClassString>,
    /// By how it is written, whatever is left in it.
    may_have_strings: bool,
    /// Whether it is no more than brackets and `^`.
    is_blank: bool,
    /// Whether it is a `\q{…}` whose lone characters do not ascend.
    is_unsorted: bool,
}

enum Operand {
    /// It may be the end of a range.
    Character(u32),
    /// A range, a named class or `\q{…}`.
    Flat(Contents),
    Nested(Contents),
}

#[derive(Clone, Copy)]
enum Operator {
    Difference,
    Intersection,
}

impl Operator {
    fn sign(self) -> &'static str {
        match self {
            Operator::Difference => "--",
            Operator::Intersection => "&&",
        }
    }

    fn apply(self, mut left: Contents, right: &Contents) -> Contents {
        match self {
            Operator::Difference => {
                left.characters = left.characters.minus(&right.characters);
                left.standard_characters =
                    left.standard_characters.minus(&right.standard_characters);
                right
                    .strings
                    .iter()
                    .for_each(|string| _ = left.strings.remove(string));
            }
            Operator::Intersection => {
                left.characters = left.characters.intersection(&right.characters);
                left.standard_characters = left
                    .standard_characters
                    .intersection(&right.standard_characters);
                left.strings.retain(|string| right.strings.contains(string));
                left.may_have_strings &= right.may_have_strings;
            }
        }
        left.is_blank &= right.is_blank;
        left
    }
}

impl Parser<'_> {
    /// Reads from after the `[` at `start`.
    pub(super) fn class_set(&mut self, start: usize) -> Parsed<Node> {
        let contents = self.bracketed_contents(start)?;
        let characters =
            self.node_20_reading(start, contents.characters, &contents.standard_characters);
        if contents.is_blank && !characters.is_empty() {
            self.hazards.blank_class = Some(start..self.at);
        }

        let mut parts: Vec<Node> = contents
            .strings
            .into_iter()
            .map(|string| Node::Concat(string.into_iter().map(Node::Set).collect()))
            .collect();
        if parts.is_empty() || !characters.is_empty() {
            parts.push(Node::Set(characters));
        }
        Ok(Node::union(parts))
    }

    /// Folds what Node 20 has for the class that began at `start`, and warns if the standard has
    /// other characters.
    pub(super) fn node_20_reading(
        &mut self,
        start: usize,
        characters: CharSet,
        standard: &CharSet,
    ) -> CharSet {
        let characters = self.folded(characters);
        let disputed = characters
            .minus(standard)
            .union(&standard.minus(&characters));

        if let Some(example) = disputed.first().and_then(char::from_u32) {
            let verb = if characters.contains(example) {
                "matches"
            } else {
                "does not match"
            };
            let class = self.since(start);
            let message = format!(
                "with the flags `i` and `v`, `{class}` {verb} `{example}` in Node 20, against the standard: other engines may differ"
            );
            self.doubt(start, message);
        }
        characters
    }

    fn bracketed_contents(&mut self, start: usize) -> Parsed<Contents> {
        let is_negated = self.eat('^');
        let mut contents = self.nested(start, |parser| parser.operations(start))?;
        if !is_negated {
            return Ok(contents);
        }

        if contents.may_have_strings {
            return Err(self.error(start, "a class that may hold strings cannot be negated"));
        }
        contents.characters = contents.characters.complement();
        contents.standard_characters = contents.standard_characters.complement();
        Ok(contents)
    }

    /// Reads up to and including the `]`.
    fn operations(&mut self, class: usize) -> Parsed<Contents> {
        if self.eat(']') {
            return Ok(Contents {
                is_blank: true,
                ..Contents::default()
            });
        }

        let start = self.at;
        let first = self.operand(class)?;
        match self.next_operator() {
            Some(operator) => self.chain(class, start, first, operator),
            None => self.union(class, start, first),
        }
    }

    fn next_operator(&self) -> Option<Operator> {
        match (self.peek()?, self.peek_at(1)?) {
            ('-', '-') => Some(Operator::Difference),
            ('&', '&') => Some(Operator::Intersection),
            _ => None,
        }
    }

    /// Operands with one operator between each and the next. The first began at `first_start`.
    fn chain(
        &mut self,
        class: usize,
        first_start: usize,
        first: Operand,
        operator: Operator,
    ) -> Parsed<Contents> {
        let mut contents = self.contents_beside(operator, first_start, first)?;
        while !self.eat(']') {
            let start = self.at;
            if !self.eat_all(operator.sign()) {
                self.class_character_or_unclosed(class)?;
                return Err(self.mixed_operators(start, operator));
            }
            if self.peek() == Some(']') {
                return Err(self.error(
                    start,
                    format!("`{}` needs an operand after it", operator.sign()),
                ));
            }
            if matches!(operator, Operator::Intersection) && self.eat('&') {
                return Err(self.error(start, "after `&&`, the character `&` is written `\\&`"));
            }

            let operand_start = self.at;
            let operand = self.operand(class)?;
            contents = operator.apply(
                contents,
                &self.contents_beside(operator, operand_start, operand)?,
            );
        }
        Ok(contents)
    }

    /// Node 20 takes each operand to be sorted, and does not sort a `\q{…}`. So its `[a--\q{b|a}]`
    /// matches `a`.
    fn contents_beside(
        &self,
        operator: Operator,
        start: usize,
        operand: Operand,
    ) -> Parsed<Contents> {
        let contents = self.contents_of(operand);
        if !contents.is_unsorted {
            return Ok(contents);
        }

        let (strings, sign) = (self.since(start), operator.sign());
        let message = format!(
            "`{strings}` is not supported beside `{sign}`, where Node 20 misreads lone characters that do not ascend: \
            put it in brackets of its own"
        );
        Err(Refusal {
            kind: RefusalKind::Unsupported,
            ..self.error(start, message)
        })
    }

    fn mixed_operators(&self, start: usize, operator: Operator) -> Refusal {
        let sign = operator.sign();
        let message = format!(
            "beside `{sign}`, a range, several members or another operator need brackets of their own, as in `[[a-z]{sign}[aeiou]]`"
        );
        self.error(start, message)
    }

    /// Operands and ranges side by side. The first operand began at `start`.
    fn union(&mut self, class: usize, mut start: usize, mut operand: Operand) -> Parsed<Contents> {
        let mut flat = Vec::new();
        let mut nested = Vec::new();
        loop {
            if self.peek() == Some('-') && self.next_operator().is_none() {
                operand = self.range_from(class, start, &operand)?;
            }
            match operand {
                Operand::Nested(contents) => nested.push(contents),
                Operand::Character(_) | Operand::Flat(_) => flat.push(self.contents_of(operand)),
            }
            if self.eat(']') {
                break;
            }

            start = self.at;
            if let Some(operator) = self.next_operator() {
                self.at += 2;
                return Err(self.mixed_operators(start, operator));
            }
            operand = self.operand(class)?;
        }

        let mut own = united(flat);
        own.characters = self.folded(own.characters);
        nested.push(own);
        Ok(united(nested))
    }

    /// Reads from the `-` after `low`, which began at `start`.
    fn range_from(&mut self, class: usize, start: usize, low: &Operand) -> Parsed<Operand> {
        self.at += 1;
        if self.peek() == Some(']') {
            return Err(self.unescaped(self.at - 1, '-'));
        }

        let (&Operand::Character(low), Operand::Character(high)) = (low, self.operand(class)?)
        else {
            return Err(self.error(
                start,
                "each end of a range is one character, and `-` itself is written `\\-`",
            ));
        };
        let (low, high) = self.range(start, low, high)?;
        Ok(Operand::Flat(self.of_characters(CharSet::range(low, high))))
    }

    fn contents_of(&self, operand: Operand) -> Contents {
        match operand {
            Operand::Character(point) => self.of_characters(CharSet::one(point)),
            Operand::Flat(contents) | Operand::Nested(contents) => contents,
        }
    }

    fn of_characters(&self, characters: CharSet) -> Contents {
        Contents {
            standard_characters: self.folded(characters.clone()),
            characters,
            ..Contents::default()
        }
    }

    fn operand(&mut self, class: usize) -> Parsed<Operand> {
        let start = self.at;
        if self.eat('[') {
            return self.bracketed_contents(start).map(Operand::Nested);
        }
        if self.eat_all("\\q{") {
            return self.strings(start).map(Operand::Flat);
        }
        if let Some(property) = self.unicode_sets_property(start)? {
            if property.characters.is_empty() {
                return Err(self.unsupported(
                    start,
                    "an empty property in a class, on which Node 20 crashes",
                ));
            }
            let contents = Contents {
                characters: property.characters,
                standard_characters: property.standard_characters,
                ..Contents::default()
            };
            return Ok(Operand::Flat(contents));
        }

        Ok(match self.class_set_member(class)? {
            Member::One(point) => Operand::Character(point),
            Member::Many(set) => Operand::Flat(self.of_characters(set)),
        })
    }

    /// Reads from after the `\q{` at `start`.
    fn strings(&mut self, start: usize) -> Parsed<Contents> {
        let mut singles = Vec::new();
        let mut strings = BTreeSet::new();
        loop {
            match self.string(start)?[..] {
                [only] if self.flags.ignores_case => singles.push(CharSet::one(simple_fold(only))),
                [only] => singles.push(CharSet::one(only)),
                ref points => {
                    _ = strings.insert(
                        points
                            .iter()
                            .map(|&point| self.folded(CharSet::one(point)))
                            .collect(),
                    )
                }
            }
            if self.take() == Some('}') {
                break;
            }
        }

        let is_unsorted = !singles.is_sorted_by(|one, next| one.first() < next.first());
        let contents = self.of_characters(singles.iter().collect());
        Ok(Contents {
            may_have_strings: !strings.is_empty(),
            strings,
            is_unsorted,
            ..contents
        })
    }

    /// Reads up to the next `|` or `}` of the `\q{` at `start`.
    fn string(&mut self, start: usize) -> Parsed<Vec<u32>> {
        let mut points = Vec::new();
        while !matches!(self.peek(), Some('|' | '}')) {
            if matches!(self.peek(), None | Some(']')) {
                return Err(self.error(start, "this `\\q{` has no closing `}`"));
            }

            let member_start = self.at;
            match self.class_set_member(start)? {
                Member::One(point) => points.push(point),
                Member::Many(_) => {
                    return Err(
                        self.error(member_start, "`\\q{…}` holds characters, and no classes")
                    );
                }
            }
        }
        Ok(points)
    }

    /// A character, or an escape other than `\q{…}`.
    fn class_set_member(&mut self, class: usize) -> Parsed<Member> {
        let start = self.at;
        let character = self.class_character_or_unclosed(class)?;

        if character == '\\' {
            return match self.class_character_or_unclosed(class)? {
                escaped if ESCAPED_PUNCTUATION.contains(escaped) => Ok(escaped.into()),
                _ => {
                    self.at -= 1;
                    self.javascript_member(start)
                }
            };
        }
        if SYNTAX_CHARACTERS.contains(character) {
            return Err(self.unescaped(start, character));
        }
        if NEVER_DOUBLED.contains(character) && self.eat(character) {
            let message = format!(
                "with the flag `v`, `{character}{character}` cannot stand here: the character is written `\\{character}`"
            );
            return Err(self.error(start, message));
        }
        Ok(Member::One(self.taken()))
    }

    fn class_character_or_unclosed(&mut self, class: usize) -> Parsed<char> {
        self.take().ok_or_else(|| self.unclosed_class(class))
    }

    fn unescaped(&self, start: usize, character: char) -> Refusal {
        self.error(
            start,
            format!("with the flag `v`, `{character}` in a class is written `\\{character}`"),
        )
    }
}

fn united(parts: Vec<Contents>) -> Contents {
    Contents {
        characters: parts.iter().map(|part| &part.characters).collect(),
        standard_characters: parts.iter().map(|part| &part.standard_characters).collect(),
        may_have_strings: parts.iter().any(|part| part.may_have_strings),
        is_blank: parts.iter().all(|part| part.is_blank),
        is_unsorted: false,
        strings: parts.into_iter().flat_map(|part| part.strings).collect(),
    }
}
