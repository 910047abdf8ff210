//! Prints regexes and words so that they read back as themselves, whatever the symbols are.

use super::Regex;
use super::ranges::{in_dialect, spellings, verbatim};
use crate::chars::CharSet;
use crate::{Alphabet, Symbol, Word};
use fa_base::spelling::{
    characters, is_epsilon_word, is_name, only_char, quote, special, special_text, spell_symbol,
    unnormalized_char,
};
use fa_base::{Count, Notation, deep, fenced_pattern};

/// How the text will be read where it is put.
#[derive(Clone, Copy)]
pub struct Style<'a> {
    alphabet: &'a Alphabet,
    /// Whether the alphabet is declared there, so that `Σ` and bare long symbols can be used.
    is_declared: bool,
    notation: Option<Notation>,
    /// Whether symbols side by side could be read as another symbol.
    needs_gaps: bool,
    has_space: bool,
    has_digits: bool,
}

/// One word of a language. Where a symbol is a range, it says which member.
pub enum Spelt {
    Symbols(Word),
    Characters(Vec<char>),
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

fn is_bare(name: &str) -> bool {
    let starts_afresh = characters(&format!("a{name}")).count() > characters(name).count();
    is_name(name) && !name.ends_with('\'') && special_text(name).is_none() && starts_afresh
}

impl<'a> Style<'a> {
    pub fn new(alphabet: &'a Alphabet, is_declared: bool, notation: Option<Notation>) -> Style<'a> {
        let needs_gaps = alphabet
            .names()
            .any(|name| only_char(name).is_none_or(|c| special(c).is_some()));
        let has_space = alphabet.find(" ").is_some();
        let has_digits = alphabet
            .names()
            .any(|name| name.starts_with(|c: char| c.is_ascii_digit()));
        Style {
            alphabet,
            is_declared,
            notation,
            needs_gaps,
            has_space,
            has_digits,
        }
    }

    /// For a reader who is told the alphabet.
    pub fn declared(alphabet: &'a Alphabet, notation: Option<Notation>) -> Style<'a> {
        Style::new(alphabet, true, notation)
    }

    /// The word in double quotes.
    pub fn word(&self, word: &[Symbol]) -> String {
        if let Some(characters) = self.characters(word) {
            return verbatim(characters.into_iter());
        }
        let spell = |&symbol: &Symbol| {
            let name = self.alphabet.name(symbol);
            let is_plain =
                |c: char| c.is_ascii() && !c.is_ascii_control() && !matches!(c, '"' | '\'' | '\\');
            let can_be_bare =
                (is_bare(name) && !is_epsilon_word(name)) || only_char(name).is_some_and(is_plain);
            if can_be_bare && !(self.needs_gaps && self.has_space && name != " ") {
                name.into()
            } else {
                quote(name)
            }
        };
        let gap = if self.needs_gaps && !self.has_space {
            " "
        } else {
            ""
        };
        format!(
            "\"{}\"",
            word.iter().map(spell).collect::<Vec<String>>().join(gap)
        )
    }

    /// `Some` if the word is written character by character.
    fn characters(&self, word: &[Symbol]) -> Option<Vec<char>> {
        self.alphabet.dialect()?;
        word.iter()
            .map(|&symbol| only_char(self.alphabet.name(symbol)))
            .collect()
    }

    /// The word in double quotes, and then the others that its ranges stand for: at least `most`, or all of them.
    pub fn spellings(&self, word: &[Symbol], most: usize) -> Box<dyn Iterator<Item = String>> {
        match self.characters(word) {
            Some(_) => Box::new(
                spellings(self.alphabet, word, most).map(|member| verbatim(member.into_iter())),
            ),
            None => Box::new(std::iter::once(self.word(word))),
        }
    }

    /// The words that this one stands for, the most readable first: at least `most`, or all of them.
    pub fn members(&self, word: Word, most: usize) -> Box<dyn Iterator<Item = Spelt>> {
        match self.characters(&word) {
            Some(_) => Box::new(spellings(self.alphabet, &word, most).map(Spelt::Characters)),
            None => Box::new(std::iter::once(Spelt::Symbols(word))),
        }
    }

    /// One of those. `choose` is given the size of each range, and says which of its members to take.
    pub fn member(&self, word: Word, mut choose: impl FnMut(usize) -> usize) -> Spelt {
        if !self.alphabet.has_ranges() || self.characters(&word).is_none() {
            return Spelt::Symbols(word);
        }

        let member = |&symbol: &Symbol| {
            let set = self.alphabet.members(symbol);
            let mut place = choose(set.len() as usize) as u32;
            for &(low, high) in set.ranges() {
                if place <= high - low {
                    return char::from_u32(low + place).expect("a range has no surrogates");
                }
                place -= high - low + 1;
            }
            unreachable!("the place is below the size of the set")
        };
        Spelt::Characters(word.iter().map(member).collect())
    }

    pub fn quoted(&self, word: &Spelt) -> String {
        match word {
            Spelt::Symbols(symbols) => self.word(symbols),
            Spelt::Characters(characters) => verbatim(characters.iter().copied()),
        }
    }

    /// The name of each symbol.
    pub fn names(&self, word: &Spelt) -> Vec<String> {
        match word {
            Spelt::Symbols(symbols) => self.alphabet.owned_word(symbols),
            Spelt::Characters(characters) => characters.iter().map(char::to_string).collect(),
        }
    }

    /// The word in double quotes, or the two ends of a long one.
    pub fn brief_word(&self, word: &[Symbol]) -> String {
        const AT_EACH_END: usize = 40;
        if word.len() <= 3 * AT_EACH_END {
            return self.word(word);
        }
        let (head, tail) = (
            self.word(&word[..AT_EACH_END]),
            self.word(&word[word.len() - AT_EACH_END..]),
        );
        format!("{head}…{tail} ({} symbols)", word.len())
    }

    /// The regex without its slashes.
    pub fn regex(&self, regex: &Regex) -> String {
        in_dialect(regex, self.alphabet)
            .map_or_else(|| self.bound(regex, Binding::Union), |(_, pattern)| pattern)
    }

    /// The regex between slashes, or after its dialect if the alphabet has ranges.
    pub fn delimited(&self, regex: &Regex) -> String {
        match in_dialect(regex, self.alphabet) {
            Some((dialect, pattern)) => format!("{}{}", dialect.name(), fenced_pattern(&pattern)),
            None => format!("/{}/", self.bound(regex, Binding::Union)),
        }
    }

    /// The same, in parentheses unless it is a single symbol or sign.
    pub fn operand(&self, regex: &Regex) -> String {
        match in_dialect(regex, self.alphabet) {
            Some((_, pattern)) => format!("({pattern})"),
            None => self.bound(regex, Binding::Atom),
        }
    }

    fn bound(&self, regex: &Regex, needed: Binding) -> String {
        let mut printer = Printer {
            style: self,
            text: String::new(),
            run: 0,
        };
        printer.print(regex, needed);
        printer.end_run();
        printer.text
    }

    fn gap(&self) -> char {
        if self.has_space { '·' } else { ' ' }
    }

    /// `Σ` or a class, where that reads better than a union.
    fn shorthand(&self, symbols: &[Symbol]) -> Option<String> {
        if symbols.len() < 2 {
            return None;
        }
        if self.is_declared && symbols.len() == self.alphabet.len() {
            return Some("Σ".into());
        }
        let listed = class(self.alphabet, symbols)
            .filter(|_| symbols.len() > 2)
            .map(|members| format!("[{members}]"));
        let negated =
            (self.is_declared && symbols.len() > 2 && 2 * symbols.len() > self.alphabet.len())
                .then(|| {
                    let others: Vec<Symbol> = self
                        .alphabet
                        .symbols()
                        .filter(|other| symbols.binary_search(other).is_err())
                        .collect();
                    class(self.alphabet, &others).map(|members| format!("[^{members}]"))
                });
        // A listed class reads better, unless it is a good deal longer.
        [
            listed.map(|text| (text.len(), text)),
            negated.flatten().map(|text| (text.len() + 2, text)),
        ]
        .into_iter()
        .flatten()
        .min_by_key(|(length, _)| *length)
        .map(|(_, text)| text)
    }
}

/// The members of a class of these symbols, if each is one character.
fn class(alphabet: &Alphabet, symbols: &[Symbol]) -> Option<String> {
    let mut members: Vec<char> = symbols
        .iter()
        .map(|&symbol| only_char(alphabet.name(symbol)))
        .collect::<Option<_>>()?;
    members.sort_unstable();
    Some(ranges(&members))
}

fn spell_member(&member: &char) -> String {
    match member {
        _ if is_bare(&member.to_string()) || "+*.?!@#$%&=;~".contains(member) => member.to_string(),
        _ if member.is_ascii_graphic() || member == ' ' => format!("\\{member}"),
        _ => member.escape_unicode().to_string(),
    }
}

/// A class of the language, or its negation if that is shorter, in a statement that has all of Unicode and no more.
pub fn exact_class(set: &CharSet, may_negate: bool) -> String {
    let spell = |point: u32| match char::from_u32(point) {
        Some(member) if member.is_ascii() => spell_member(&member),
        _ => format!("\\u{{{point:x}}}"),
    };
    let range = |&(low, high): &(u32, u32)| {
        if low == high {
            spell(low)
        } else {
            format!("{}-{}", spell(low), spell(high))
        }
    };
    let [listed, others] = [set, &CharSet::scalars().minus(set)]
        .map(|set| set.ranges().iter().map(range).collect::<String>());
    if may_negate && !others.is_empty() && others.len() < listed.len() {
        format!("[^{others}]")
    } else {
        format!("[{listed}]")
    }
}

/// Characters as the inside of a class, with each ascending run of four or more as a range.
pub fn ranges(members: &[char]) -> String {
    let spell = spell_member;
    let run_text = |run: &[char]| match run {
        [first, _, _, .., last] => format!("{}-{}", spell(first), spell(last)),
        _ => run.iter().map(spell).collect(),
    };
    members
        .chunk_by(|&a, &b| a as u32 + 1 == b as u32)
        .map(run_text)
        .collect()
}

struct Printer<'a> {
    style: &'a Style<'a>,
    text: String,
    /// How many bytes at the end of `text` are a run of letters and digits.
    run: usize,
}

impl Printer<'_> {
    fn letters(&mut self, letters: &str) {
        if self.run > 0 && self.style.needs_gaps {
            self.mark(&self.style.gap().to_string());
        }
        self.text.push_str(letters);
        self.run += letters.len();
    }

    fn mark(&mut self, mark: &str) {
        self.end_run();
        self.text.push_str(mark);
    }

    /// Breaks up a run that happens to spell `eps`.
    fn end_run(&mut self) {
        let start = self.text.len() - std::mem::take(&mut self.run);
        if !self.style.is_declared && is_epsilon_word(&self.text[start..]) {
            // In programming notation a space would look like a symbol.
            let is_programming = self.style.notation == Some(Notation::Programming);
            self.text.insert(
                start + 1,
                if is_programming {
                    '·'
                } else {
                    self.style.gap()
                },
            );
        }
    }

    fn symbol(&mut self, symbol: Symbol) {
        match self.style.alphabet.name(symbol) {
            name if is_bare(name)
                && !is_epsilon_word(name)
                && (self.style.is_declared || only_char(name).is_some()) =>
            {
                self.letters(name);
            }
            name @ ("@" | "#" | "%" | ":" | ";" | "=") => self.mark(name),
            name if unnormalized_char(name).is_some() => self.mark(&spell_symbol(name)),
            name => self.mark(&quote(name)),
        }
    }

    fn grouped(&mut self, own: Binding, needed: Binding, inside: impl FnOnce(&mut Self)) {
        if own >= needed {
            return inside(self);
        }
        self.mark("(");
        inside(self);
        self.mark(")");
    }

    fn alternatives<T>(
        &mut self,
        parts: &[T],
        needed: Binding,
        mut each: impl FnMut(&mut Self, &T),
    ) {
        let bar = match (
            self.style.notation,
            self.style.needs_gaps && !self.style.has_space,
        ) {
            (Some(Notation::Textbook), true) => " + ",
            (Some(Notation::Textbook), false) => "+",
            (_, true) => " | ",
            (_, false) => "|",
        };
        self.grouped(Binding::Union, needed, |printer| {
            for (index, part) in parts.iter().enumerate() {
                printer.mark(if index > 0 { bar } else { "" });
                each(printer, part);
            }
        });
    }

    fn print(&mut self, regex: &Regex, needed: Binding) {
        deep(|| match regex {
            Regex::Empty => self.mark("∅"),
            Regex::Epsilon => self.letters("ε"),
            Regex::Symbols(symbols) if self.style.alphabet.has_ranges() => {
                let (set, long) = self.style.alphabet.characters(symbols);
                let class = if set.is_empty() {
                    None
                } else {
                    Some(exact_class(&set, false))
                };
                let parts: Vec<String> = class
                    .into_iter()
                    .chain(
                        long.iter()
                            .map(|&symbol| quote(self.style.alphabet.name(symbol))),
                    )
                    .collect();
                self.alternatives(&parts, needed, |printer, part| printer.mark(part));
            }
            Regex::Symbols(symbols) => match (self.style.shorthand(symbols), &symbols[..]) {
                (Some(any), _) if any == "Σ" => self.letters(&any),
                (Some(class), _) => self.mark(&class),
                (None, [only]) => self.symbol(*only),
                (None, _) => {
                    self.alternatives(symbols, needed, |printer, &symbol| printer.symbol(symbol))
                }
            },
            Regex::Union(parts) => self.alternatives(parts, needed, |printer, part| {
                printer.print(part, Binding::Union)
            }),
            Regex::Concat(parts) => self.grouped(Binding::Concat, needed, |printer| {
                for (index, part) in parts.iter().enumerate() {
                    if index > 0 && printer.style.needs_gaps && !printer.style.has_space {
                        printer.mark(" ");
                    }
                    printer.print(part, Binding::Concat);
                }
            }),
            Regex::Repeat(inner, count) => self.repeat(inner, *count, needed),
        });
    }

    fn repeat(&mut self, inner: &Regex, count: Count, needed: Binding) {
        let is_programming = self.style.notation == Some(Notation::Programming);
        let repeat = |inner: Regex, count: Count| Regex::Repeat(Box::new(inner), count);
        let operator = match (count.min, count.max) {
            (0, None) => "*".into(),
            (0, Some(1)) if self.style.notation == Some(Notation::Textbook) => {
                return self.print(&Regex::Union(vec![Regex::Epsilon, inner.clone()]), needed);
            }
            (0, Some(1)) => "?".into(),
            (1, None) => if is_programming { "+" } else { "^+" }.into(),
            (min, Some(max)) if min == max && is_programming => format!("{{{min}}}"),
            (min, Some(max)) if min == max && (min > 9 || self.style.has_digits) => {
                format!("^{{{min}}}")
            }
            (min, Some(max)) if min == max => format!("^{min}"),
            (min, max) if is_programming => format!(
                "{{{min},{}}}",
                max.map_or(String::new(), |max| max.to_string())
            ),
            (min, max) => {
                let tail = match max {
                    None => repeat(inner.clone(), Count::STAR),
                    Some(max) => repeat(
                        repeat(inner.clone(), Count::OPTIONAL),
                        Count::exactly(max - min),
                    ),
                };
                let head = (min > 0).then(|| repeat(inner.clone(), Count::exactly(min)));
                return self.print(
                    &Regex::concat(head.into_iter().chain([tail]).collect()),
                    needed,
                );
            }
        };
        self.grouped(Binding::Repeat, needed, |printer| {
            printer.print(inner, Binding::Atom);
            printer.mark(&operator);
        });
    }
}
