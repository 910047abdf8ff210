//! Reads AT&T's text format, line by line.

use super::columns::{MOST_COLUMNS, columns, state, unweighted, without_last_tab};
use super::labels::{self, Labels};
use super::section::{Origin, Section, union};
use crate::doubts::MOST_DOUBTS;
use crate::lines::first_line;
use crate::machine::Machine;
use crate::symbols::with_symbols;
use crate::{Doubt, Foreign, ReadError, Reading, SymbolTable};
use fa_automata::{Move, State};
use std::sync::Arc;

/// A number of this many digits always fits in a `u32`.
const MOST_QUICK_DIGITS: usize = 9;

struct Reader {
    labels: Labels,
    /// The sections before the last `--`.
    finished: Vec<Section>,
    section: Section,
    /// How many columns the file's first move has.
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

    let mut reader = Reader::new(Labels::new(reading, table.is_some()));
    reader.read_lines(text)?;
    let origin = reader.origin();

    // A last `--` starts no automaton, but an empty file is one.
    let mut sections = reader.finished;
    if sections.is_empty() || !reader.section.is_empty() {
        sections.push(reader.section);
    }

    // lttoolbox's sections are parts of one dictionary. HFST's may be anything.
    let mut doubts = Vec::new();
    let count = sections.len();
    if count > 1 && !reader.is_from_lttoolbox {
        doubts.push(Doubt::plain(format!(
            "it has {count} automata, parted by `--`, and is read as their union"
        )));
    }

    let mut automata = Vec::new();
    for section in sections {
        automata.push(section.into_automaton(origin, &mut doubts));
    }
    let (nfa, names) = union(automata);

    let labels = Arc::new(reader.labels.alphabet);
    let meanings = match table {
        Some(table) => table.symbols(&labels, reading)?,
        None => labels::meanings(&labels, &mut doubts),
    };
    let (nfa, alphabet) = with_symbols(nfa, labels.clone(), &meanings);

    doubts.truncate(MOST_DOUBTS);
    Ok(Foreign {
        doubts,
        ..Machine::new(alphabet, names, nfa).into()
    })
}

impl Reader {
    fn new(labels: Labels) -> Reader {
        Reader {
            labels,
            finished: Vec::new(),
            section: Section::default(),
            width: None,
            is_from_lttoolbox: false,
        }
    }

    fn read_lines(&mut self, text: &str) -> Result<(), ReadError> {
        let mut rest = text;
        for number in 1.. {
            if let Some(after) = self.quick_line(rest.as_bytes()) {
                rest = &rest[rest.len() - after.len()..];
                continue;
            }

            let Some((line, after)) = first_line(rest) else {
                break;
            };
            self.line(line).map_err(|why| why.on_line(number))?;
            rest = after;
        }
        Ok(())
    }

    /// Reads a line of the kind that large files are made of, in one pass: a state alone, or a move
    /// on a short label that has been met before.
    ///
    /// Gives what follows the line, or `None` for [`Reader::line`] to read it.
    #[inline]
    fn quick_line<'t>(&mut self, bytes: &'t [u8]) -> Option<&'t [u8]> {
        // A section's first line also says where it starts.
        if self.section.is_empty() {
            return None;
        }

        let (source, rest) = leading_state(bytes)?;
        let rest = match rest {
            [b'\n', after @ ..] => {
                self.section.accepting.push(source);
                return Some(after);
            }
            [b'\t' | b' ', rest @ ..] => rest,
            _ => return None,
        };

        let (target, rest) = leading_state(rest)?;
        let [b'\t' | b' ', label, rest @ ..] = rest else {
            return None;
        };
        let after = match rest {
            [b'\n', after @ ..] => after,
            [b'\t' | b' ', output, b'\n', after @ ..] if output == label => after,
            _ => return None,
        };

        // Whether a space is a label or padding depends on the rest of its line.
        if !label.is_ascii_graphic() {
            return None;
        }
        let symbol = self.labels.known_short(*label)?;
        self.section.moves.push((source, Move { symbol, target }));
        Some(after)
    }

    fn line(&mut self, line: &str) -> Result<(), ReadError> {
        if line.trim() == "--" {
            if !self.section.is_empty() {
                self.finished.push(std::mem::take(&mut self.section));
            }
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
            // This is OpenFst's weight for a state that does not accept.
            [_, "Infinity"] => {}
            [_, weight] => {
                check_final_weight(weight)?;
                self.section.accepting.push(source);
            }
            [_, "0", ""] => self.section.unsettled.push(source),
            _ => self.add_move(source, &fields)?,
        }
        Ok(())
    }

    /// `fields` has a source, a target and a label at least.
    fn add_move(&mut self, source: State, fields: &[&str]) -> Result<(), ReadError> {
        let label = fields[2];
        if let Some(output) = fields.get(3) {
            self.labels.check_sides(label, output)?;
        }
        if fields.len() > MOST_COLUMNS {
            return Err("expected at most five columns".into());
        }
        if let Some(weight) = fields.get(4) {
            unweighted(weight)?;
        }
        self.width.get_or_insert(fields.len());

        let target = state(fields[1])?;
        let symbol = self.labels.symbol(label)?;
        self.section.moves.push((source, Move { symbol, target }));
        Ok(())
    }

    fn origin(&self) -> Origin {
        if self.labels.are_openfsts() {
            Origin::OpenFst
        } else if self.width == Some(3) {
            Origin::LikelyOpenFst
        } else {
            Origin::Unknown
        }
    }
}

/// The state whose number the bytes start with, and the rest. A long number is cut short, so that
/// its next digit sends the line the slow way.
#[inline]
fn leading_state(bytes: &[u8]) -> Option<(State, &[u8])> {
    let mut number = 0;
    let mut length = 0;
    while length < MOST_QUICK_DIGITS
        && let Some(digit @ b'0'..=b'9') = bytes.get(length)
    {
        number = 10 * number + usize::from(digit - b'0');
        length += 1;
    }
    (length > 0).then(|| (State::new(number), &bytes[length..]))
}

/// Checks the second column of a line that has only two.
fn check_final_weight(weight: &str) -> Result<(), ReadError> {
    if state(weight).is_ok_and(|target| target.index() > 0) {
        let reason = format!(
            "`{weight}` could be a weight, which fa does not read, or the target of a move that \
             lacks its label: the label of an ε-move is `<eps>`"
        );
        return Err(reason.into());
    }
    unweighted(weight)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Content;
    use fa_automata::{Alphabet, Nfa};
    use fastrand::Rng;

    fn random_line(random: &mut Rng) -> String {
        let gap = random.choice(["\t", "\t", " "]).unwrap();
        let label = random.choice(["a", "a", "b", "0", " ", "ab"]).unwrap();
        let source = random.choice(["0", "1", "02", "4000000000"]).unwrap();
        let target = random.choice(["0", "1", "2"]).unwrap();
        let width = random.choice([1, 3, 4]).unwrap();
        [source, target, label, label][..width].join(gap) + "\n"
    }

    fn automaton(text: &str) -> Result<(Arc<Nfa>, Arc<Alphabet>), ReadError> {
        match read(text, Some(Reading::ZeroSymbol), None)?.content {
            Content::Automaton(machine) => Ok((machine.nfa, machine.alphabet)),
            Content::Regex(..) => unreachable!(),
        }
    }

    #[test]
    fn the_quick_path_agrees_with_the_plain_one() {
        let mut random = Rng::with_seed(18);
        for _ in 0..3000 {
            let text: String = (0..5).map(|_| random_line(&mut random)).collect();

            // Lines that end in CRLF never take the quick path.
            let with_crlf = text.replace('\n', "\r\n");
            assert_eq!(automaton(&text), automaton(&with_crlf), "{text:?}");
        }
    }
}
