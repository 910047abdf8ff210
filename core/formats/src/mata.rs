//! Mata's `.mata` format, of the kinds `@NFA-explicit` and `@NFA-bits`.

use super::epsilon::{self, Epsilons};
use super::foreign::{Doubt, Foreign, numbered_lines, with_symbols};
use super::{ReadError, WriteError, mata_bits};
use crate::machine::Machine;
use fa_automata::chars::CharSet;
use fa_automata::*;
use fa_base::spelling::{composed, excerpt, is_unprintable};
use std::borrow::Cow;
use std::fmt::Write;

/// The largest symbol, which is ε inside Mata, and which it prints as it is.
pub(super) const EPSILON_NUMBER: &str = "4294967295";

/// The states of a `%Initial` or `%Final` line: those listed, or all but those.
struct Choice {
    is_negated: bool,
    states: Vec<State>,
}

struct BareConstant {
    /// Its place in [`Reader::choices`].
    key: usize,
    name: String,
    is_negated: bool,
}

#[derive(Default)]
struct Reader {
    states: QuickNames,
    symbols: QuickNames,
    builder: NfaBuilder,
    has_kind: bool,
    /// In a file of bits, each formula is a symbol at first, and has its characters here.
    formulas: Option<Vec<CharSet>>,
    epsilons: Names,
    /// Those of `%Alphabet-enum`.
    listed: Names,
    /// A `true` or `false` with no backslash, which is a state if the file has one of that name.
    bare_constants: Vec<BareConstant>,
    doubts: Vec<Doubt>,
    /// Those of `%Initial`, and those of `%Final`.
    choices: [Vec<Choice>; 2],
}

pub(super) fn read(text: &str) -> Result<Foreign, ReadError> {
    let mut reader = Reader::default();
    let mut lines = numbered_lines(text);
    while let Some((number, line)) = lines.next() {
        let mut line = Cow::Borrowed(reader.without_comment(line));
        while line.ends_with('\\') {
            line.to_mut().pop();
            line.to_mut().extend([
                " ",
                lines
                    .next()
                    .map_or("", |(_, more)| reader.without_comment(more)),
            ]);
        }
        reader.line(&line).map_err(|why| why.on_line(number))?;
    }
    if !reader.has_kind {
        return Err("it has no `@NFA-explicit` line".into());
    }
    reader.settle_constants();
    let count = reader.states.names.len();
    let [is_start, is_accepting] = reader.choices.map(|choices| {
        let mut is_chosen = vec![false; count];
        for Choice {
            is_negated,
            mut states,
        } in choices
        {
            states.sort_unstable();
            match is_negated {
                true => (0..count)
                    .filter(|&index| states.binary_search(&State::new(index)).is_err())
                    .for_each(|index| is_chosen[index] = true),
                false => states
                    .iter()
                    .for_each(|state| is_chosen[state.index()] = true),
            }
        }
        is_chosen
    });
    let mut builder = reader.builder;
    for index in 0..count {
        let state = builder.state(index);
        builder.set_accepting(state, is_accepting[index]);
        if is_start[index] {
            builder.add_start(state);
        }
    }
    if let Some(formulas) = &reader.formulas {
        let (nfa, alphabet) = mata_bits::over_characters(&builder.build(), formulas)?;
        return Ok(Machine::new(alphabet.into(), reader.states.names.into(), nfa).into());
    }
    let (labels, mut doubts) = (reader.symbols.into_alphabet(), reader.doubts);
    let (epsilons, mut symbols) = (Epsilons::among(&labels), Vec::new());
    for label in labels.names() {
        let is_epsilon = if reader.epsilons.find(label).is_some() || label.is_empty() {
            true
        } else if reader.listed.find(label).is_some() {
            false
        } else {
            doubts.extend(epsilons.doubt(label, "list it in `%Alphabet-enum`"));
            label == EPSILON_NUMBER || epsilons.contains(label)
        };
        symbols.push(if is_epsilon { None } else { Some(label) });
    }
    let (nfa, alphabet) = with_symbols(builder.build(), labels.clone(), &symbols);
    Ok(Foreign {
        doubts,
        ..Machine::new(alphabet, reader.states.names.into(), nfa).into()
    })
}

/// Where a `#` outside quotes first stands.
fn comment_start(line: &str) -> Option<usize> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    for (offset, byte) in line.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = is_quoted,
            b'"' => is_quoted = !is_quoted,
            b'#' if !is_quoted => return Some(offset),
            _ => {}
        }
    }
    None
}

impl Reader {
    #[inline]
    fn without_comment<'a>(&mut self, line: &'a str) -> &'a str {
        let line = line.trim_ascii();
        if !line.contains('#') {
            return line;
        }
        let before = line[..comment_start(line).unwrap_or(line.len())].trim_ascii();
        let fields = |text: &str| text.split_ascii_whitespace().count();
        // `q0 # q1` is a transition only if the `#` is a symbol.
        if fields(line) == 3
            && matches!(fields(before), 1 | 2)
            && !line.starts_with(['%', '@'])
            && !before.ends_with('\\')
        {
            if self.doubts.is_empty() {
                let message = format!(
                    "the `#` in `{}` is read as a name, but to Mata it starts a comment: put the name in double quotes",
                    excerpt(line)
                );
                self.doubts.push(Doubt::plain(message));
            }
            return line;
        }
        before
    }

    fn settle_constants(&mut self) {
        let has_states = !self.states.names.is_empty();
        for BareConstant {
            key,
            name,
            is_negated,
        } in std::mem::take(&mut self.bare_constants)
        {
            let is_true = name.eq_ignore_ascii_case("true");
            let choice = if self.states.find(&name).is_some() || (!has_states && is_true) {
                Choice {
                    is_negated,
                    states: vec![self.state(&name)],
                }
            } else {
                Choice {
                    is_negated: is_true != is_negated,
                    states: Vec::new(),
                }
            };
            self.choices[key].push(choice);
        }
    }

    fn line(&mut self, line: &str) -> Result<(), ReadError> {
        match line.as_bytes() {
            [] => Ok(()),
            [b'@', ..] if self.has_kind => {
                Err("a second automaton starts here, and a file may hold only one".into())
            }
            [b'@', ..] if line == "@NFA-explicit" || line == "@NFA-bits" => {
                self.formulas = (line == "@NFA-bits").then(Vec::new);
                self.has_kind = true;
                Ok(())
            }
            [b'@', ..]
                if matches!(
                    line.split_once(' '),
                    Some(("@DFA" | "@NFA" | "@Transducer", _))
                ) =>
            {
                Err("this is in FAdo's format, which fa does not read".into())
            }
            [b'@', ..] => Err(format!(
                "`{}` is a kind that fa does not read: it reads `@NFA-explicit` and `@NFA-bits`",
                excerpt(line)
            )
            .into()),
            _ if !self.has_kind => Err("expected `@NFA-explicit` first".into()),
            [b'%', ..] => self.key(line),
            _ if self.formulas.is_some() => self.formula_line(line),
            bytes => {
                let mut plain = line.split_ascii_whitespace();
                match [plain.next(), plain.next(), plain.next(), plain.next()] {
                    [Some(from), Some(symbol), Some(to), None]
                        if !bytes.iter().any(|byte| b"\"!&|(\\".contains(byte)) =>
                    {
                        self.add(from, symbol, to)
                    }
                    _ => match &words(line)?[..] {
                        [Word::Name(from), Word::Name(symbol), Word::Name(to)] => {
                            self.add(from, symbol, to)
                        }
                        [Word::Name(from), Word::Empty, Word::Name(to)] => self.add(from, "", to),
                        _ => return Err("expected a transition, such as `q0 a q1`".into()),
                    },
                }
                Ok(())
            }
        }
    }

    fn formula_line(&mut self, line: &str) -> Result<(), ReadError> {
        let [Word::Name(from), formula @ .., Word::Name(to)] = &words(line)?[..] else {
            return Err("expected a transition, such as `q0 (a1 & !a2) q1`".into());
        };
        let key = format!("{formula:?}");
        if let Some(formulas) = self
            .formulas
            .as_mut()
            .filter(|_| self.symbols.find(&key).is_none())
        {
            formulas.push(mata_bits::characters(formula)?);
        }
        self.add(from, &key, to);
        Ok(())
    }

    fn state(&mut self, name: &str) -> State {
        self.builder.state(self.states.intern(name))
    }

    #[inline]
    fn add(&mut self, from: &str, symbol: &str, to: &str) {
        let symbol = Symbol::new(self.symbols.intern(symbol));
        let (from, to) = (self.state(from), self.state(to));
        self.builder.add_move(from, symbol, to);
    }

    fn key(&mut self, line: &str) -> Result<(), ReadError> {
        let (key, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        let words = words(rest)?;
        if words.contains(&Word::Empty) && key != "%Epsilon" {
            return Err("a name cannot be empty".into());
        }
        let bare = rest.trim_matches([' ', '\t', '(', ')']);
        let constant = bare.strip_prefix('!').unwrap_or(bare).trim_start();
        let names = words.iter().filter_map(|word| {
            if let Word::Name(name) = word {
                Some(name.as_str())
            } else {
                None
            }
        });
        match key {
            "%Initial" | "%Final"
                if constant.eq_ignore_ascii_case("true")
                    || constant.eq_ignore_ascii_case("false") =>
            {
                let (key, is_negated) = (usize::from(key == "%Final"), bare.starts_with('!'));
                self.bare_constants.push(BareConstant {
                    key,
                    name: constant.into(),
                    is_negated,
                });
            }
            "%Initial" | "%Final" => {
                let count = |wanted: char| {
                    words
                        .iter()
                        .filter(|word| matches!(word, Word::Operator(found) if *found == wanted))
                        .count()
                };
                let states: Vec<State> = names.map(|name| self.state(name)).collect();
                let negates_names = words
                    .windows(2)
                    .all(|pair| pair[0] != Word::Operator('!') || matches!(pair[1], Word::Name(_)));
                let is_negated = match (count('!'), count('&'), count('|')) {
                    _ if words.iter().any(|word| matches!(word, Word::Constant(_)))
                        && words.len() > 1 =>
                    {
                        None
                    }
                    (0, 0, _) => Some(words == [Word::Constant(true)]),
                    (nots, ands, 0)
                        if nots == states.len() && ands + 1 == nots && negates_names =>
                    {
                        Some(true)
                    }
                    _ => None,
                };
                let is_negated = is_negated
                    .ok_or("expected a list of states, `!q0 & !q1`, `\\true` or `\\false`")?;
                self.choices[usize::from(key == "%Final")].push(Choice { is_negated, states });
            }
            // It lists the bits, and one that no formula names changes nothing.
            "%Alphabet-enum" | "%Alphabet" if self.formulas.is_some() => {}
            "%Epsilon" if self.formulas.is_some() => {
                return Err("fa reads no `%Epsilon` in a file of bits".into());
            }
            "%Alphabet-enum" | "%Alphabet" => {
                for name in names {
                    self.symbols.intern(name);
                    self.listed.intern(&composed(name));
                }
            }
            "%States-enum" | "%States" => names.for_each(|name| _ = self.state(name)),
            "%Epsilon" => names.for_each(|name| _ = self.epsilons.intern(&composed(name))),
            "%Alphabet-auto" | "%Alphabet-numbers" | "%Alphabet-marked" | "%States-auto"
            | "%States-marked" | "%Name" => {}
            _ => return Err(format!("`{}` is a key that fa does not read", excerpt(key)).into()),
        }
        Ok(())
    }
}

#[derive(Debug, PartialEq)]
pub(super) enum Word {
    Name(String),
    /// `""`
    Empty,
    Operator(char),
    Constant(bool),
}

pub(super) fn words(line: &str) -> Result<Vec<Word>, ReadError> {
    let is_operator = |c: char| "!&|()".contains(c);
    let (mut words, mut characters) = (Vec::new(), line.chars().peekable());
    while let Some(first) = characters.next() {
        let mut name = String::new();
        if first == '"' {
            loop {
                match characters.next().ok_or("a quote is not closed")? {
                    '"' => break,
                    '\\' => name.push(
                        characters
                            .next_if(|c| matches!(c, '"' | '\\'))
                            .unwrap_or('\\'),
                    ),
                    other => name.push(other),
                }
            }
            words.push(if name.is_empty() {
                Word::Empty
            } else {
                Word::Name(name)
            });
        } else if is_operator(first) {
            words.push(Word::Operator(first));
        } else if !first.is_ascii_whitespace() {
            name.extend([first].into_iter().chain(std::iter::from_fn(|| {
                characters.next_if(|&c| !c.is_ascii_whitespace() && !is_operator(c))
            })));
            words.push(if name == "\\true" || name == "\\false" {
                Word::Constant(name == "\\true")
            } else {
                Word::Name(name)
            });
        }
    }
    Ok(words)
}

/// `nfa` has no ε-moves.
pub fn write_mata(nfa: &Nfa, alphabet: &Alphabet) -> Result<String, WriteError> {
    let spell = |name: &str| match name {
        _ if name.contains(is_unprintable) => Err(WriteError::NotInMata(name.into())),
        _ if name.contains(|c| " \"!&|()\\#%@".contains(c)) => Ok(format!(
            "\"{}\"",
            name.replace('\\', "\\\\").replace('"', "\\\"")
        )),
        _ => Ok(name.to_owned()),
    };
    let symbols: Vec<String> = alphabet.names().map(spell).collect::<Result<_, _>>()?;
    let mut is_used = vec![false; symbols.len()];
    nfa.all_moves()
        .for_each(|(_, step)| is_used[step.symbol.index()] = true);
    // A symbol that looks like ε stays a symbol only if it is listed.
    let has_lookalike = alphabet
        .names()
        .any(|name| name == EPSILON_NUMBER || epsilon::is_spelling(name));
    let mut text = match is_used.contains(&false) || has_lookalike {
        true => format!("@NFA-explicit\n%Alphabet-enum {}\n", symbols.join(" ")),
        false => "@NFA-explicit\n%Alphabet-auto\n".to_owned(),
    };
    for (key, states) in [
        ("%Initial", nfa.starts().to_vec()),
        ("%Final", nfa.accepting_states().collect()),
    ] {
        if !states.is_empty() {
            text.extend(
                [key.into()]
                    .into_iter()
                    .chain(states.iter().map(|state| format!(" q{}", state.index())))
                    .chain(["\n".into()]),
            );
        }
    }
    nfa.all_moves().for_each(|(from, step)| {
        _ = writeln!(
            text,
            "q{} {} q{}",
            from.index(),
            symbols[step.symbol.index()],
            step.target.index()
        )
    });
    Ok(text)
}
