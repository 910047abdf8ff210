//! Reads AT&T's text format, line by line.

use super::columns::{MOST_COLUMNS, columns, without_last_tab};
use super::section::{Origin, Section, union};
use crate::epsilon::Epsilons;
use crate::foreign::{Doubt, Foreign, Reading, first_line, with_symbols};
use crate::jflap::meant::{items, range};
use crate::machine::Machine;
use crate::{ReadError, SymbolTable, epsilon};
use fa_automata::*;
use fa_base::spelling::{composed, excerpt};
use std::sync::Arc;

const MOST_DOUBTS: usize = 20;
/// What OpenFst's matchers and lttoolbox take for more than one symbol.
const WILDCARDS: [&str; 5] = ["<sigma>", "<rho>", "<phi>", "<ANY_CHAR>", "<ANY_TAG>"];
/// HFST's spellings of what would part its columns, also inside a longer label.
const ESCAPES: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];

#[derive(Default)]
struct Reader {
    reading: Option<Reading>,
    /// Labels are kept as they are written, for a symbol table to say what they mean.
    has_table: bool,
    alphabet: Alphabet,
    /// The symbols of labels that are one ASCII character.
    short: Vec<Option<Symbol>>,
    /// Those before the last `--`.
    finished: Vec<Section>,
    section: Section,
    /// How many columns its first move has.
    width: Option<usize>,
    is_from_lttoolbox: bool,
}

pub(crate) fn read(
    text: &str,
    reading: Option<Reading>,
    table: Option<&SymbolTable>,
) -> Result<Foreign, ReadError> {
    if table.is_none() && reading.is_some_and(Reading::needs_table) {
        return Err("this reading needs a symbol table".into());
    }

    let mut reader = Reader {
        reading,
        has_table: table.is_some(),
        short: vec![None; 128],
        ..Reader::default()
    };
    let mut rest = text;
    for number in 1.. {
        if let Some(length) = reader.usual_line(rest.as_bytes()) {
            rest = &rest[length..];
            continue;
        }
        let Some((line, after)) = first_line(rest) else {
            break;
        };
        reader.line(line).map_err(|why| why.on_line(number))?;
        rest = after;
    }

    let origin = reader.origin();
    let mut sections = reader.finished;
    if sections.is_empty() || reader.section.first.is_some() {
        sections.push(reader.section);
    }

    // lttoolbox's sections are parts of one dictionary. HFST's may be anything.
    let mut doubts = Vec::new();
    if sections.len() > 1 && !reader.is_from_lttoolbox {
        let count = sections.len();
        doubts.push(Doubt::plain(format!(
            "it has {count} automata, parted by `--`, and is read as their union"
        )));
    }
    let automata = sections
        .into_iter()
        .map(|section| section.into_automaton(origin, &mut doubts))
        .collect();
    let (nfa, names) = union(automata);

    let labels = Arc::new(reader.alphabet);
    let symbols = match table {
        Some(table) => table.symbols(&labels, reading)?,
        None => {
            let epsilons = Epsilons::among(&labels);
            doubts.extend(
                labels
                    .names()
                    .filter_map(|label| epsilons.doubt(label, "give a symbol table")),
            );
            doubts.extend(labels.names().filter_map(doubt_if_odd));
            labels
                .names()
                .map(|label| {
                    if epsilons.contains(label) {
                        None
                    } else {
                        Some(label)
                    }
                })
                .collect()
        }
    };
    doubts.truncate(MOST_DOUBTS);

    let (nfa, alphabet) = with_symbols(nfa, labels.clone(), &symbols);
    Ok(Foreign {
        doubts,
        ..Machine::new(alphabet, names, nfa).into()
    })
}

/// Tags such as `+Pl` and `<n>` are usual here, so only what looks like several symbols is doubted.
fn doubt_if_odd(label: &str) -> Option<Doubt> {
    let has_two_sides = label
        .split_once(':')
        .is_some_and(|(input, output)| !input.is_empty() && !output.is_empty());
    let meant = if WILDCARDS
        .iter()
        .any(|wildcard| wildcard.eq_ignore_ascii_case(label))
    {
        "a wildcard"
    } else if range(label).is_some() || (label.starts_with('[') && label.contains('-')) {
        "a range"
    } else if label.contains([',', '|']) && items(label).len() > 1 {
        "a list"
    } else if has_two_sides {
        "an input and an output"
    } else {
        return None;
    };
    Some(Doubt::plain(format!(
        "the label `{}` is read as one symbol, and not as {meant}",
        excerpt(label)
    )))
}

#[inline]
pub(super) fn state(field: &str) -> Result<State, ReadError> {
    let number = field.bytes().try_fold(0u32, |number, digit| {
        number
            .checked_mul(10)?
            .checked_add(char::from(digit).to_digit(10)?)
    });
    match number {
        Some(number) if !field.is_empty() => Ok(State::new(number as usize)),
        _ => Err(format!("expected a state's number, found `{}`", excerpt(field)).into()),
    }
}

pub(crate) fn unweighted(weight: &str) -> Result<(), ReadError> {
    if weight.parse() == Ok(0.0) {
        Ok(())
    } else {
        Err(format!(
            "`{}` is a weight, and fa reads no weighted automata",
            excerpt(weight)
        )
        .into())
    }
}

impl Reader {
    /// Reads a line of the kind that large files are made of, in one pass: a state alone, or a move on a short label
    /// that has been met before. Gives its length, or `None` for [`Reader::line`] to read it.
    #[inline]
    fn usual_line(&mut self, bytes: &[u8]) -> Option<usize> {
        fn number(bytes: &[u8]) -> Option<(State, &[u8])> {
            let (mut value, mut length) = (0, 0);
            while let Some(digit @ b'0'..=b'9') = bytes.get(length).filter(|_| length < 9) {
                (value, length) = (10 * value + usize::from(digit - b'0'), length + 1);
            }
            (length > 0).then(|| (State::new(value), &bytes[length..]))
        }
        self.section.first?;
        let rest = match number(bytes)? {
            (state, [b'\n', rest @ ..]) => {
                self.section.accepting.push(state);
                rest
            }
            (source, [b'\t' | b' ', rest @ ..]) => {
                let (target, label, rest) = match number(rest)? {
                    (target, [b'\t' | b' ', label, b'\n', rest @ ..]) => (target, label, rest),
                    (target, [b'\t' | b' ', label, b'\t' | b' ', same, b'\n', rest @ ..])
                        if label == same =>
                    {
                        (target, label, rest)
                    }
                    _ => return None,
                };
                let symbol =
                    (*self.short.get(usize::from(*label))?).filter(|_| label.is_ascii_graphic())?;
                self.section.moves.push((source, Move { symbol, target }));
                rest
            }
            _ => return None,
        };
        Some(bytes.len() - rest.len())
    }

    fn line(&mut self, line: &str) -> Result<(), ReadError> {
        if line.trim() == "--" {
            let section = std::mem::take(&mut self.section);
            self.finished
                .extend(section.first.is_some().then_some(section));
            return Ok(());
        }
        self.is_from_lttoolbox |= without_last_tab(line).is_some();

        let fields = columns(line);
        let Some(first) = fields.first() else {
            return Ok(());
        };
        let source = state(first)?;
        self.section.first.get_or_insert(source);
        match fields[..] {
            [_] => self.section.accepting.push(source),
            [_, "Infinity"] => {}
            [_, "0", ""] => self.section.unsettled.push(source),
            [_, second] if state(second).is_ok_and(|target| target.index() > 0) => {
                let meanings = "a weight, which fa does not read, or the target of a move that lacks its label";
                return Err(format!(
                    "`{second}` could be {meanings}: the label of an ε-move is `<eps>`"
                )
                .into());
            }
            [_, weight] => unweighted(weight).map(|()| self.section.accepting.push(source))?,
            [_, _, input, output, ..] if !self.are_same(input, output)? => {
                return Err(not_an_acceptor(input, output));
            }
            [_, target, label, ..] if fields.len() <= MOST_COLUMNS => {
                if let Some(weight) = fields.get(4) {
                    unweighted(weight)?;
                }
                self.width.get_or_insert(fields.len());
                let step = Move {
                    target: state(target)?,
                    symbol: self.symbol(label)?,
                };
                self.section.moves.push((source, step));
            }
            _ => return Err("expected at most five columns".into()),
        }
        Ok(())
    }

    fn origin(&self) -> Origin {
        if self.has_table || self.reading == Some(Reading::ZeroEpsilon) {
            Origin::OpenFst
        } else if self.width == Some(3) {
            Origin::LikelyOpenFst
        } else {
            Origin::Unknown
        }
    }

    fn are_same(&mut self, input: &str, output: &str) -> Result<bool, ReadError> {
        let are_epsilon = || epsilon::is_spelling(input) && epsilon::is_spelling(output);
        Ok(input == output || are_epsilon() || self.symbol(input)? == self.symbol(output)?)
    }

    #[inline]
    fn symbol(&mut self, label: &str) -> Result<Symbol, ReadError> {
        match *label.as_bytes() {
            [only] if let Some(symbol) = self.short[usize::from(only)] => Ok(symbol),
            [only] => self
                .new_symbol(label)
                .inspect(|&symbol| self.short[usize::from(only)] = Some(symbol)),
            _ => self.new_symbol(label),
        }
    }

    fn new_symbol(&mut self, label: &str) -> Result<Symbol, ReadError> {
        Ok(match (label, self.reading) {
            _ if self.has_table => self.alphabet.add(&composed(label)),
            _ if epsilon::is_marked(label) => Symbol::EPSILON,
            ("0", Some(Reading::ZeroEpsilon)) => Symbol::EPSILON,
            ("0", reading) if reading != Some(Reading::ZeroSymbol) => {
                let reason = "the label `0` is ε to OpenFst and a digit to foma";
                return Err(ReadError::two_readings(
                    reason,
                    [Reading::ZeroEpsilon, Reading::ZeroSymbol],
                ));
            }
            _ if has_escape(label) => {
                let plain = ESCAPES
                    .iter()
                    .fold(label.to_owned(), |text, (escape, meant)| {
                        text.replace(escape, meant)
                    });
                self.alphabet.add(&composed(&plain))
            }
            _ if is_reserved(label) => return Err(reserved(label)),
            _ => self.alphabet.add(&composed(label)),
        })
    }
}

pub(super) fn has_escape(label: &str) -> bool {
    label.contains('@') && ESCAPES.iter().any(|(escape, _)| label.contains(escape))
}

pub(crate) fn not_an_acceptor(input: &str, output: &str) -> ReadError {
    format!(
        "`{}` and `{}` differ, so this is a transducer or has weights",
        excerpt(input),
        excerpt(output)
    )
    .into()
}

pub(crate) fn reserved(label: &str) -> ReadError {
    format!(
        "`{}` is a wildcard or a flag, which fa does not read",
        excerpt(label)
    )
    .into()
}

pub(super) fn is_reserved(label: &str) -> bool {
    label.len() > 2 && label.starts_with('@') && label.ends_with('@')
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Content;

    /// Lines that end in CRLF never take the quick path.
    #[test]
    fn the_quick_path_agrees_with_the_plain_one() {
        let mut random = fastrand::Rng::with_seed(18);
        let mut pick = |choices: &[&'static str]| random.choice(choices).copied().unwrap();
        for _ in 0..3000 {
            let mut text = String::new();
            for _ in 0..5 {
                let (gap, label) = (
                    pick(&["\t", "\t", " "]),
                    pick(&["a", "a", "b", "0", " ", "ab"]),
                );
                let fields = [
                    pick(&["0", "1", "02", "4000000000"]),
                    pick(&["0", "1", "2"]),
                    label,
                    label,
                ];
                text += &(fields[..pick(&["x", "xxx", "xxxx"]).len()].join(gap) + "\n");
            }
            let parts = |text: &str| match read(text, Some(Reading::ZeroSymbol), None)?.content {
                Content::Automaton(machine) => Ok::<_, ReadError>((machine.nfa, machine.alphabet)),
                Content::Regex(..) => unreachable!(),
            };
            assert_eq!(parts(&text), parts(&text.replace('\n', "\r\n")), "{text:?}");
        }
    }
}
