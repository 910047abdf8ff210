//! The choices that a user has where a file can be read in two ways, as in `with lists`.

use crate::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Labels are taken as they stand, with no warnings.
    Literal,
    /// A label such as `a, b` or `a-z` lists several symbols.
    Lists,
    /// The label `0` is ε, as it is to OpenFst.
    ZeroEpsilon,
    /// The label `0` is a digit, as it is to foma.
    ZeroSymbol,
    /// Labels are the names in a symbol table.
    Names,
    /// Labels are the numbers in a symbol table.
    Numbers,
    /// Every state accepts, and a symbol is an input with its output.
    Traces,
    /// Labels are Boolean formulas.
    Formulas,
}

/// Each reading with its name, and the formats that have it.
pub const READINGS: [(&str, Reading, &[Format]); 8] = [
    (
        "literal",
        Reading::Literal,
        &[Format::Jflap, Format::Dot, Format::Aldebaran],
    ),
    ("lists", Reading::Lists, &[Format::Jflap, Format::Dot]),
    ("traces", Reading::Traces, &[Format::Dot]),
    ("formulas", Reading::Formulas, &[Format::Dot]),
    ("zero_epsilon", Reading::ZeroEpsilon, &[Format::Att]),
    ("zero_symbol", Reading::ZeroSymbol, &[Format::Att]),
    ("names", Reading::Names, &[Format::Att]),
    ("numbers", Reading::Numbers, &[Format::Att]),
];

impl Reading {
    /// The word that follows `with`.
    pub fn name(self) -> &'static str {
        let row = READINGS.iter().find(|(_, reading, _)| *reading == self);
        let (name, ..) = row.expect("every reading has a row");
        name
    }

    /// Whether choosing it also says that the file has a symbol table.
    pub fn needs_table(self) -> bool {
        matches!(self, Reading::Names | Reading::Numbers)
    }
}

/// Where the user named a file, and so where a reading is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamedIn {
    Import,
    CommandLine,
}

impl NamedIn {
    /// `with lists` or `--with lists`, in backticks.
    pub(crate) fn choice(self, reading: Reading) -> String {
        match self {
            NamedIn::Import => format!("`with {}`", reading.name()),
            NamedIn::CommandLine => format!("`--with {}`", reading.name()),
        }
    }
}
