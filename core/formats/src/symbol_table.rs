//! OpenFst's symbol tables: a name and a number on each line. The number 0 is ε, whatever its name.

use super::foreign::{Reading, numbered_lines};
use super::{ReadError, decode};
use fa_automata::Alphabet;
use fa_base::spelling::{composed, excerpt};
use rustc_hash::FxHashMap;
use std::fmt::Write;

#[derive(Default)]
pub struct SymbolTable {
    numbers: FxHashMap<String, u64>,
    /// The first name of each number.
    names: FxHashMap<u64, String>,
}

impl SymbolTable {
    /// Where the table of an AT&T file is looked for when none is named.
    pub fn path_beside(path: &str) -> String {
        let stem = path
            .rsplit_once('.')
            .filter(|(_, ending)| !ending.contains(['/', '\\']));
        format!("{}.syms", stem.map_or(path, |(stem, _)| stem))
    }

    pub fn read(bytes: Vec<u8>) -> Result<SymbolTable, ReadError> {
        let mut table = SymbolTable::default();
        for (number, line) in numbered_lines(&decode(bytes)?.text) {
            table.line(line).map_err(|why| why.on_line(number))?;
        }
        Ok(table)
    }

    fn line(&mut self, line: &str) -> Result<(), ReadError> {
        let fields: Vec<&str> = line.split_ascii_whitespace().take(3).collect();
        let (name, number) = match fields[..] {
            [] => return Ok(()),
            [name, number] if let Ok(number) = number.parse() => (composed(name), number),
            [first, ..] if first.starts_with('#') => return Ok(()),
            [name, number, comment]
                if let (Ok(number), true) = (number.parse(), comment.starts_with('#')) =>
            {
                (composed(name), number)
            }
            _ => return Err("expected a name and a number, such as `a 1`".into()),
        };
        if *self.numbers.entry(name.to_string()).or_insert(number) != number {
            return Err(format!("`{}` has a second number", excerpt(&name)).into());
        }
        self.names
            .entry(number)
            .or_insert_with(|| name.into_owned());
        Ok(())
    }

    fn by_name(&self, label: &str) -> Option<u64> {
        if label.is_empty() {
            Some(0)
        } else {
            self.numbers.get(label).copied()
        }
    }

    fn by_number(&self, label: &str) -> Option<u64> {
        let number = if label.is_empty() {
            0
        } else {
            label.parse().ok()?
        };
        if number == 0 || self.names.contains_key(&number) {
            Some(number)
        } else {
            None
        }
    }

    /// The symbol of each label, or `None` for ε. `fstprint` writes names if it has a table, and numbers if not.
    pub(super) fn symbols(
        &self,
        labels: &Alphabet,
        reading: Option<Reading>,
    ) -> Result<Vec<Option<&str>>, ReadError> {
        let look_up =
            |find: fn(&Self, &str) -> Option<u64>, noun: &str| -> Result<Vec<u64>, ReadError> {
                let lacks =
                    |label| format!("its symbol table has no {noun} `{}`", excerpt(label)).into();
                labels
                    .names()
                    .map(|label| find(self, label).ok_or_else(|| lacks(label)))
                    .collect()
            };
        let (as_names, as_numbers) = (
            look_up(Self::by_name, "name"),
            look_up(Self::by_number, "number"),
        );
        let numbers = match (reading, as_names, as_numbers) {
            (Some(Reading::Names), chosen, _) | (Some(Reading::Numbers), _, chosen) => chosen?,
            (_, Ok(as_names), Ok(as_numbers)) if as_names != as_numbers => {
                let reason = "its labels could be the names in its symbol table, or the numbers";
                return Err(ReadError::two_readings(
                    reason,
                    [Reading::Names, Reading::Numbers],
                ));
            }
            (_, Ok(numbers), _) | (_, _, Ok(numbers)) => numbers,
            (_, _, Err(why)) if labels.names().all(|label| label.parse::<u64>().is_ok()) => {
                return Err(why);
            }
            (_, Err(why), _) => return Err(why),
        };
        let symbol = |number| {
            if number == 0 {
                None
            } else {
                Some(self.names[&number].as_str())
            }
        };
        Ok(numbers.into_iter().map(symbol).collect())
    }
}

pub(super) fn write(alphabet: &Alphabet) -> String {
    // Numbers start above the names that are numbers, so that no label can be taken for both.
    let highest_name = alphabet
        .names()
        .filter_map(|name| name.parse::<u16>().ok())
        .max()
        .unwrap_or(0);
    let mut text = String::from("<eps>\t0\n");
    for (number, name) in (usize::from(highest_name) + 1..).zip(alphabet.names()) {
        _ = writeln!(text, "{name}\t{number}");
    }
    text
}
