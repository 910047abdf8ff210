//! Mata's `.mata` format, of the kind `@NFA-explicit`.

use super::foreign::numbered_lines;
use crate::automata::*;
use crate::machine::Machine;
use fa_syntax::internal::{excerpt, is_unprintable};
use std::borrow::Cow;
use std::fmt::Write;

/// The states of a `%Initial` or `%Final` line: those listed, or all but those.
struct Choice {
    is_negated: bool,
    states: Vec<State>,
}

#[derive(Default)]
struct Reader {
    states: QuickNames,
    symbols: QuickNames,
    builder: NfaBuilder,
    has_kind: bool,
    epsilons: Names,
    /// Those of `%Initial`, and those of `%Final`.
    choices: [Vec<Choice>; 2],
}

pub(super) fn read(text: &str) -> Result<Machine, String> {
    let mut reader = Reader::default();
    let mut lines = numbered_lines(text);
    while let Some((number, line)) = lines.next() {
        let mut line = Cow::Borrowed(line.trim_ascii());
        while line.ends_with('\\') && !line.starts_with('#') {
            line.to_mut().pop();
            line.to_mut().extend([" ", lines.next().map_or("", |(_, more)| more.trim_ascii())]);
        }
        reader.line(&line).map_err(|why| format!("line {number}: {why}"))?;
    }
    if !reader.has_kind {
        return Err("it has no `@NFA-explicit` line".into());
    }
    let count = reader.states.names.len();
    let [is_start, is_accepting] = reader.choices.map(|choices| {
        let mut is_chosen = vec![false; count];
        for Choice { is_negated, mut states } in choices {
            states.sort_unstable();
            match is_negated {
                true => (0..count)
                    .filter(|&index| states.binary_search(&State::new(index)).is_err())
                    .for_each(|index| is_chosen[index] = true),
                false => states.iter().for_each(|state| is_chosen[state.index()] = true),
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
    Ok(Machine::new(reader.symbols.into_alphabet(), reader.states.names.into(), builder.build()))
}

impl Reader {
    fn line(&mut self, line: &str) -> Result<(), String> {
        match line.as_bytes() {
            [] | [b'#', ..] => Ok(()),
            [b'@', ..] if self.has_kind => Err("a second automaton starts here, and a file may hold only one".into()),
            [b'@', ..] if line == "@NFA-explicit" => {
                self.has_kind = true;
                Ok(())
            }
            [b'@', ..] => Err(format!("`{}` is a kind that fa does not read: it reads `@NFA-explicit`", excerpt(line))),
            _ if !self.has_kind => Err("expected `@NFA-explicit` first".into()),
            [b'%', ..] => self.key(line),
            bytes => {
                let mut plain = line.split_ascii_whitespace();
                match [plain.next(), plain.next(), plain.next(), plain.next()] {
                    [Some(from), Some(symbol), Some(to), None]
                        if !bytes.iter().any(|byte| b"\"!&|(\\".contains(byte)) =>
                    {
                        self.add(from, symbol, to)
                    }
                    _ => match &words(line)?[..] {
                        [Word::Name(from), Word::Name(symbol), Word::Name(to)] => self.add(from, symbol, to),
                        _ => return Err("expected a transition, such as `q0 a q1`".into()),
                    },
                }
                Ok(())
            }
        }
    }

    fn state(&mut self, name: &str) -> State {
        self.builder.state(self.states.intern(name))
    }

    #[inline]
    fn add(&mut self, from: &str, symbol: &str, to: &str) {
        let is_epsilon = !self.epsilons.is_empty() && self.epsilons.find(symbol).is_some();
        let symbol = if is_epsilon { Symbol::EPSILON } else { Symbol::new(self.symbols.intern(symbol)) };
        let (from, to) = (self.state(from), self.state(to));
        self.builder.add_move(from, symbol, to);
    }

    fn key(&mut self, line: &str) -> Result<(), String> {
        let (key, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        let words = words(rest)?;
        let names =
            words.iter().filter_map(|word| if let Word::Name(name) = word { Some(name.as_str()) } else { None });
        match key {
            "%Initial" | "%Final" => {
                let count = |wanted: char| {
                    words.iter().filter(|word| matches!(word, Word::Operator(found) if *found == wanted)).count()
                };
                let states: Vec<State> = names.map(|name| self.state(name)).collect();
                let negates_names =
                    words.windows(2).all(|pair| pair[0] != Word::Operator('!') || matches!(pair[1], Word::Name(_)));
                let is_negated = match (count('!'), count('&'), count('|')) {
                    _ if words.iter().any(|word| matches!(word, Word::Constant(_))) && words.len() > 1 => None,
                    (0, 0, _) => Some(words == [Word::Constant(true)]),
                    (nots, ands, 0) if nots == states.len() && ands + 1 == nots && negates_names => Some(true),
                    _ => None,
                };
                let is_negated = is_negated.ok_or("expected a list of states, `!q0 & !q1`, `\\true` or `\\false`")?;
                self.choices[usize::from(key == "%Final")].push(Choice { is_negated, states });
            }
            "%Alphabet-enum" | "%Alphabet" => {
                names.filter(|name| self.epsilons.find(name).is_none()).for_each(|name| _ = self.symbols.intern(name))
            }
            "%States-enum" | "%States" => names.for_each(|name| _ = self.state(name)),
            "%Epsilon" if self.builder.move_count() == 0 => {
                names.for_each(|name| _ = self.epsilons.intern(name));
                let listed = std::mem::take(&mut self.symbols).names;
                listed
                    .iter()
                    .filter(|name| self.epsilons.find(name).is_none())
                    .for_each(|name| _ = self.symbols.intern(name));
            }
            "%Epsilon" => return Err("`%Epsilon` must come before the transitions".into()),
            "%Alphabet-auto" | "%Alphabet-numbers" | "%Alphabet-marked" | "%States-auto" | "%States-marked"
            | "%Name" => {}
            _ => return Err(format!("`{}` is a key that fa does not read", excerpt(key))),
        }
        Ok(())
    }
}

#[derive(PartialEq)]
enum Word {
    Name(String),
    Operator(char),
    Constant(bool),
}

fn words(line: &str) -> Result<Vec<Word>, String> {
    let is_operator = |c: char| "!&|()".contains(c);
    let (mut words, mut characters) = (Vec::new(), line.chars().peekable());
    while let Some(first) = characters.next() {
        let mut name = String::new();
        if first == '"' {
            loop {
                match characters.next().ok_or("a quote is not closed")? {
                    '"' if name.is_empty() => return Err("a name cannot be empty".into()),
                    '"' => break,
                    '\\' => name.push(characters.next_if(|c| matches!(c, '"' | '\\')).unwrap_or('\\')),
                    other => name.push(other),
                }
            }
            words.push(Word::Name(name));
        } else if first == '#' && characters.peek().is_none_or(char::is_ascii_whitespace) {
            return Err("a comment needs a line of its own, and the name `#` needs quotes".into());
        } else if is_operator(first) {
            words.push(Word::Operator(first));
        } else if !first.is_ascii_whitespace() {
            name.extend(
                [first]
                    .into_iter()
                    .chain(std::iter::from_fn(|| characters.next_if(|&c| !c.is_ascii_whitespace() && !is_operator(c)))),
            );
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
pub fn write_mata(nfa: &Nfa, alphabet: &Alphabet) -> Result<String, String> {
    let spell = |name: &str| match name {
        _ if name.contains(is_unprintable) => Err(format!("a `.mata` file cannot hold the symbol `{}`", excerpt(name))),
        _ if name.contains(|c| " \"!&|()\\#%@".contains(c)) => {
            Ok(format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")))
        }
        _ => Ok(name.to_owned()),
    };
    let symbols: Vec<String> = alphabet.names().map(spell).collect::<Result<_, _>>()?;
    let mut is_used = vec![false; symbols.len()];
    nfa.all_moves().for_each(|(_, step)| is_used[step.symbol.index()] = true);
    let mut text = match is_used.contains(&false) {
        true => format!("@NFA-explicit\n%Alphabet-enum {}\n", symbols.join(" ")),
        false => "@NFA-explicit\n%Alphabet-auto\n".to_owned(),
    };
    for (key, states) in [("%Initial", nfa.starts().to_vec()), ("%Final", nfa.accepting_states().collect())] {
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
        _ = writeln!(text, "q{} {} q{}", from.index(), symbols[step.symbol.index()], step.target.index())
    });
    Ok(text)
}
