//! Finds a language by its name, in any file.

use crate::outline::{self, Entry};
use crate::project::{self, Files, InFile};
use fa_core::NoImports;
use fa_core::internal::lower::{Purpose, Source, analyze};

const MOST_SYMBOLS: usize = 1000;

/// The declarations whose names have the letters of `query` in order, in either case.
pub fn search(files: &dyn Files, query: &str) -> Vec<InFile<Vec<Entry>>> {
    let query = query.to_lowercase();
    let is_match = |entry: &Entry| {
        let mut letters = entry.name.chars().flat_map(char::to_lowercase);
        query
            .chars()
            .all(|wanted| letters.any(|letter| letter == wanted))
    };
    let (mut found, mut room) = (Vec::new(), MOST_SYMBOLS);
    for key in files.keys() {
        let Some(text) = project::text(files, &key) else {
            continue;
        };
        let analysis = analyze(Source::new(&key, text), &NoImports, Purpose::Checking);
        let entries: Vec<Entry> = outline::entries(&analysis)
            .into_iter()
            .filter(is_match)
            .take(room)
            .collect();
        room -= entries.len();
        if !entries.is_empty() {
            found.push(InFile::new(&analysis, entries));
        }
        if room == 0 {
            break;
        }
    }
    found
}
