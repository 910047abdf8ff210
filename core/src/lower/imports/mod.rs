//! The way in: analyzes a text together with all that it imports.

mod foreign;
mod importer;
mod loader;

pub use foreign::analyze_foreign;
pub use loader::{Loader, NoImports};

use crate::model::{Analysis, File};
use fa_base::Notation;
use fa_formats::EncodingDoubt;
use fa_syntax::internal::Rows;

/// More than anyone types, and than the warnings about typing look at.
const ROWS_WITH_PLACES: usize = 2000;

/// A text to check.
#[derive(Default)]
pub struct Source {
    /// What the loader knows it by.
    pub key: String,
    pub text: String,
    /// In force until its first `notation` line.
    pub notation: Option<Notation>,
    pub encoding_doubt: Option<EncodingDoubt>,
}

impl Source {
    pub fn new(key: impl Into<String>, text: impl Into<String>) -> Source {
        Source {
            key: key.into(),
            text: text.into(),
            ..Source::default()
        }
    }
}

/// What an analysis is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Checking,
    /// An editor also needs to know where each name stands.
    Editing,
    /// The text is a stranger's, and one of many that are read at once.
    Marking,
    /// Only its languages are wanted, so a large automaton gets no warnings about its states, and
    /// keeps no places.
    Using,
}

impl Purpose {
    /// How many moves and symbols all the texts together may be written out to.
    pub(super) fn most_written_out(self) -> usize {
        match self {
            Purpose::Checking | Purpose::Editing | Purpose::Using => 30_000_000,
            Purpose::Marking => 1_000_000,
        }
    }

    /// What the files that such a text imports are read for.
    fn of_imports(self) -> Purpose {
        match self {
            Purpose::Editing => Purpose::Checking,
            Purpose::Checking | Purpose::Marking | Purpose::Using => self,
        }
    }
}

/// All that can be known about a text before any claim is decided. Its errors are part of that.
pub fn analyze(source: Source, loader: &dyn Loader, purpose: Purpose) -> Analysis {
    let rows = match purpose {
        Purpose::Using => Rows::First(ROWS_WITH_PLACES),
        Purpose::Checking | Purpose::Editing | Purpose::Marking => Rows::All,
    };
    analyze_rows(source, loader, purpose, rows)
}

/// The same with trees that hold just `rows`, unless the others turn out to be needed.
pub(super) fn analyze_rows(
    source: Source,
    loader: &dyn Loader,
    purpose: Purpose,
    rows: Rows,
) -> Analysis {
    let notation = source.notation;
    let encoding_doubt = source.encoding_doubt;
    let mut analysis = importer::analyze_all(source, loader, purpose, rows);
    if !analysis.needs_all_rows {
        return analysis;
    }

    // The text may be huge. So it is taken back and not copied, and all else is freed first.
    let File { key, text, .. } = analysis.files.pop().expect("the checked file comes last");
    drop(analysis);

    let source = Source {
        key,
        text,
        notation,
        encoding_doubt,
    };
    importer::analyze_all(source, loader, purpose, Rows::All)
}
