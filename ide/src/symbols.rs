//! Finds a language by its name, in any file.

use crate::outline::{self, Entry};
use crate::project::{self, Files, InFile};
use fa_core::NoImports;
use fa_core::internal::lower::{Purpose, Source, analyze};

const MOST_SYMBOLS: usize = 1000;

/// The declarations whose names have the letters of `query` in order, in either case.
pub fn search(files: &dyn Files, query: &str) -> Vec<InFile<Vec<Entry>>> {
    let query = query.to_lowercase();

    let mut found = Vec::new();
    let mut room = MOST_SYMBOLS;
    for key in files.keys() {
        let Some(text) = project::text(files, &key) else {
            continue;
        };

        // Only the file's own declarations are wanted, so its imports are not read.
        let analysis = analyze(Source::new(&key, text), &NoImports, Purpose::Checking);
        let mut entries = outline::entries(&analysis);
        entries.retain(|entry| has_in_order(&entry.name, &query));
        entries.truncate(room);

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

/// Whether `query`, which is in lower case, is a subsequence of `name`.
fn has_in_order(name: &str, query: &str) -> bool {
    // Each search goes on from where the last one stopped.
    let mut letters = name.chars().flat_map(char::to_lowercase);
    query
        .chars()
        .all(|wanted| letters.any(|letter| letter == wanted))
}
