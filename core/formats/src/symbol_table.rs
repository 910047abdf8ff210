//! OpenFst's symbol tables, which have a name and a number on each line.

use crate::lines::numbered_lines;
use crate::{ReadError, Reading, decode};
use fa_automata::Alphabet;
use fa_base::spelling::{composed, excerpt};
use rustc_hash::FxHashMap;
use std::fmt::Write;

/// The number that is ε, whatever its name.
const EPSILON: u64 = 0;

#[derive(Default)]
pub struct SymbolTable {
    numbers: FxHashMap<String, u64>,
    /// The first name of each number.
    names: FxHashMap<u64, String>,
}

impl SymbolTable {
    /// Where the table of an AT&T file is looked for when none is named.
    pub fn path_beside(path: &str) -> String {
        // A dot in the name of a folder starts no ending.
        let stem = match path.rsplit_once('.') {
            Some((stem, ending)) if !ending.contains(['/', '\\']) => stem,
            _ => path,
        };
        format!("{stem}.syms")
    }

    pub fn read(bytes: Vec<u8>) -> Result<SymbolTable, ReadError> {
        let text = decode(bytes)?.text;

        let mut table = SymbolTable::default();
        for (number, line) in numbered_lines(&text) {
            table.add_line(line).map_err(|why| why.on_line(number))?;
        }
        Ok(table)
    }

    fn add_line(&mut self, line: &str) -> Result<(), ReadError> {
        let Some((name, number)) = entry(line)? else {
            return Ok(());
        };
        let name = composed(name);

        let first_number = *self.numbers.entry(name.to_string()).or_insert(number);
        if first_number != number {
            return Err(format!("`{}` has a second number", excerpt(&name)).into());
        }

        self.names
            .entry(number)
            .or_insert_with(|| name.into_owned());
        Ok(())
    }

    /// The symbol of each label, or `None` for ε.
    pub(crate) fn symbols(
        &self,
        labels: &Alphabet,
        reading: Option<Reading>,
    ) -> Result<Vec<Option<&str>>, ReadError> {
        let numbers = match reading {
            Some(Reading::Names) => self.look_up_names(labels)?,
            Some(Reading::Numbers) => self.look_up_numbers(labels)?,
            _ => self.look_up_either(labels)?,
        };

        let symbol = |number: u64| (number != EPSILON).then(|| self.names[&number].as_str());
        Ok(numbers.into_iter().map(symbol).collect())
    }

    /// `fstprint` writes names if it has a table, and numbers if not. The file does not say which.
    fn look_up_either(&self, labels: &Alphabet) -> Result<Vec<u64>, ReadError> {
        match (self.look_up_names(labels), self.look_up_numbers(labels)) {
            (Ok(as_names), Ok(as_numbers)) if as_names != as_numbers => {
                let reason = "its labels could be the names in its symbol table, or the numbers";
                let readings = [Reading::Names, Reading::Numbers];
                Err(ReadError::two_readings(reason, readings))
            }
            (Ok(numbers), _) | (_, Ok(numbers)) => Ok(numbers),
            (Err(no_name), Err(no_number)) => {
                // Report on the reading that was more likely meant.
                let are_numbers = labels.names().all(|label| label.parse::<u64>().is_ok());
                Err(if are_numbers { no_number } else { no_name })
            }
        }
    }

    /// The number of each label, taken as a name.
    fn look_up_names(&self, labels: &Alphabet) -> Result<Vec<u64>, ReadError> {
        look_up(labels, "name", |label| self.numbers.get(label).copied())
    }

    /// The number that each label spells.
    fn look_up_numbers(&self, labels: &Alphabet) -> Result<Vec<u64>, ReadError> {
        let is_known = |number: &u64| *number == EPSILON || self.names.contains_key(number);
        look_up(labels, "number", |label| {
            label.parse().ok().filter(is_known)
        })
    }
}

/// The name and the number on a line. A blank line or a comment has none.
fn entry(line: &str) -> Result<Option<(&str, u64)>, ReadError> {
    let mut fields = line.split_ascii_whitespace();
    let Some(name) = fields.next() else {
        return Ok(None);
    };
    let number: Option<u64> = fields.next().and_then(|field| field.parse().ok());
    let is_comment = |field: &str| field.starts_with('#');

    match (number, fields.next()) {
        // This comes first, since `#` and `#1` are common names.
        (Some(number), None) => Ok(Some((name, number))),
        _ if is_comment(name) => Ok(None),
        (Some(number), Some(third)) if is_comment(third) => Ok(Some((name, number))),
        _ => Err("expected a name and a number, such as `a 1`".into()),
    }
}

/// The number of each label. An empty one is ε. `noun` says what `find` takes the others for.
fn look_up(
    labels: &Alphabet,
    noun: &str,
    find: impl Fn(&str) -> Option<u64>,
) -> Result<Vec<u64>, ReadError> {
    let mut numbers = Vec::new();
    for label in labels.names() {
        if label.is_empty() {
            numbers.push(EPSILON);
        } else if let Some(number) = find(label) {
            numbers.push(number);
        } else {
            return Err(format!("its symbol table has no {noun} `{}`", excerpt(label)).into());
        }
    }
    Ok(numbers)
}

pub(crate) fn write(alphabet: &Alphabet) -> String {
    // Numbers start above the names that are numbers, so that no label can be taken for both.
    let numeric_names = alphabet.names().filter_map(|name| name.parse::<u16>().ok());
    let first_number = usize::from(numeric_names.max().unwrap_or(0)) + 1;

    let mut text = format!("<eps>\t{EPSILON}\n");
    for (number, name) in (first_number..).zip(alphabet.names()) {
        _ = writeln!(text, "{name}\t{number}");
    }
    text
}
