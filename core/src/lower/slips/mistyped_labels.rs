//! A label such as `dta`, used once in a file that has `data` on several moves. With no alphabet
//! declared it is a new symbol, and only a `dfa` would complain of that.

use super::suspicion;
use super::typing::{has_first_two_swapped, shared_length};
use crate::lower::parts::all_labels;
use crate::model::{Analysis, Diagnostic, LanguageId};
use fa_base::Span;
use fa_base::spelling::excerpt;
use fa_syntax::internal::{Automaton, AutomatonKind, LabelKind, StatementKind, Tree};
use std::collections::BTreeMap;

/// Each is compared with every other.
const MOST_LABELS: usize = 300;

/// An automaton of the file.
struct Table<'a> {
    tree: &'a Automaton,
    /// It is under no declared alphabet, and is no `dfa`, so nothing else would catch the slip.
    is_unchecked: bool,
}

/// Those of one label, in the whole file.
struct Uses {
    first: Span,
    count: usize,
    /// The first use is in an unchecked automaton.
    is_unchecked: bool,
}

/// `declared` are the languages of the file that `source` and `tree` are of.
pub(crate) fn doubts(
    source: &str,
    tree: &Tree,
    declared: &[LanguageId],
    analysis: &Analysis,
) -> Vec<Diagnostic> {
    let tables = tables(tree, declared, analysis);
    if !tables.iter().any(|table| table.is_unchecked) {
        return Vec::new();
    }
    let Some(labels) = count_labels(source, &tables) else {
        return Vec::new();
    };

    let mut doubts = Vec::new();
    for (text, uses) in &labels {
        if uses.count > 1 || !uses.is_unchecked {
            continue;
        }

        let mut common = labels.iter().filter(|(_, uses)| uses.count > 1);
        if let Some((meant, _)) = common.find(|(other, _)| is_slip_for(text, other)) {
            doubts.push(warning(uses.first, text, meant));
        }
    }
    doubts
}

fn tables<'a>(tree: &'a Tree, declared: &[LanguageId], analysis: &Analysis) -> Vec<Table<'a>> {
    let mut tables = Vec::new();
    for &id in declared {
        let language = analysis.language(id);
        if let StatementKind::Automaton(tree) = &tree.statements[language.statement].kind {
            let is_unchecked = !language.is_declared
                && language.fault.is_none()
                && tree.kind != AutomatonKind::Dfa
                && tree.skipped_rows.is_empty();
            tables.push(Table { tree, is_unchecked });
        }
    }
    tables
}

/// The uses of each label of three bytes or more, by its text. `None` if there are too many labels.
fn count_labels<'a>(source: &'a str, tables: &[Table]) -> Option<BTreeMap<&'a str, Uses>> {
    let mut labels = BTreeMap::new();
    for table in tables {
        for label in all_labels(table.tree) {
            if !matches!(label.kind, LabelKind::Symbol) || label.span.range().len() < 3 {
                continue;
            }

            let uses = labels.entry(&source[label.span.range()]).or_insert(Uses {
                first: label.span,
                count: 0,
                is_unchecked: table.is_unchecked,
            });
            uses.count += 1;
            if labels.len() > MOST_LABELS {
                return None;
            }
        }
    }
    Some(labels)
}

fn warning(span: Span, text: &str, meant: &str) -> Diagnostic {
    let shown = excerpt(text);
    let message = format!("`{shown}` is a new symbol, with no other use: did you mean `{meant}`?");
    suspicion(span, message)
        .write(meant)
        .write(format!("'{text}'"))
}

/// Whether two letters are swapped, one is doubled, or an inner one is left out. Other near names,
/// such as `lock` and `clock`, `read` and `ready`, or `get` and `set`, are most often two events.
fn is_slip_for(written: &str, meant: &str) -> bool {
    let written: Vec<char> = written.chars().collect();
    let meant: Vec<char> = meant.chars().collect();

    let is_word = |name: &[char]| name.iter().all(|&c| c.is_alphabetic() || c == '_');
    let shared = shared_length(&written, &meant);
    if !is_word(&written) || !is_word(&meant) || meant.len() < 4 || shared == 0 {
        return false;
    }

    // `send_ab` and `send_ba` differ on purpose.
    let is_in_tag = meant[shared.saturating_sub(2)..shared].contains(&'_');
    if is_in_tag {
        return false;
    }

    let written_rest = &written[shared..];
    let meant_rest = &meant[shared..];
    let is_doubled = written_rest.split_first() == Some((&written[shared - 1], meant_rest));
    let is_left_out = !written_rest.is_empty() && meant_rest.get(1..) == Some(written_rest);
    has_first_two_swapped(written_rest, meant_rest) || is_doubled || is_left_out
}
