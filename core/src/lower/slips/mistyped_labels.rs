//! A label such as `dta`, used once in a file that has `data` on several moves. With no alphabet
//! declared it is a new symbol, and only a `dfa` would complain of that.

use super::suspicion;
use super::typing::is_slip_for;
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
        if let Some((meant, _)) = common.find(|(other, _)| is_mistyped(text, other)) {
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

/// Labels with digits or signs in them are left alone.
fn is_mistyped(written: &str, meant: &str) -> bool {
    let is_word = |name: &str| name.chars().all(|c| c.is_alphabetic() || c == '_');
    is_word(written) && is_word(meant) && is_slip_for(written, meant)
}
