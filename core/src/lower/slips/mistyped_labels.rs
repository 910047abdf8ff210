//! A label such as `dta`, used once in a file that has `data` on several moves. With no alphabet declared it is a
//! new symbol, and only a `dfa` would complain of that.

use super::super::scope::Context;
use super::suspicion;
use fa_base::Span;
use fa_base::spelling::excerpt;
use fa_syntax::internal::{AutomatonKind, LabelKind, StatementKind};
use std::collections::BTreeMap;

/// Each is compared with every other.
const MOST_LABELS: usize = 300;

struct Uses {
    first: Span,
    count: usize,
    /// The first use is under no declared alphabet, and in no `dfa`.
    is_unchecked: bool,
}

impl Context<'_> {
    pub(in crate::lower) fn doubt_mistyped_labels(&mut self) {
        let source = self.source;
        let mut automata = Vec::new();
        for &id in &self.file.declared {
            let language = self.analysis.language(id);
            let StatementKind::Automaton(tree) = &self.tree.statements[language.statement].kind
            else {
                continue;
            };
            let is_unchecked = !language.is_declared
                && language.fault.is_none()
                && tree.kind != AutomatonKind::Dfa
                && tree.skipped_rows.is_empty();
            automata.push((tree, is_unchecked));
        }
        if !automata.iter().any(|&(_, is_unchecked)| is_unchecked) {
            return;
        }

        let mut uses: BTreeMap<&str, Uses> = BTreeMap::new();
        for (tree, is_unchecked) in automata {
            let labels = tree
                .rows()
                .flat_map(|(_, row)| &row.transitions)
                .flat_map(|transition| &transition.labels);
            for label in labels.filter(|label| {
                matches!(label.kind, LabelKind::Symbol) && label.span.range().len() > 2
            }) {
                let text = &source[label.span.range()];
                uses.entry(text)
                    .or_insert(Uses {
                        first: label.span,
                        count: 0,
                        is_unchecked,
                    })
                    .count += 1;
                if uses.len() > MOST_LABELS {
                    return;
                }
            }
        }

        for (text, own) in uses
            .iter()
            .filter(|(_, own)| own.count == 1 && own.is_unchecked)
        {
            let Some((meant, _)) = uses
                .iter()
                .find(|(other, uses)| uses.count > 1 && is_slip_for(text, other))
            else {
                continue;
            };
            let message = format!(
                "`{}` is a new symbol, with no other use: did you mean `{meant}`?",
                excerpt(text)
            );
            self.file.sink.push(
                suspicion(own.first, message)
                    .write(*meant)
                    .write(format!("'{text}'")),
            );
        }
    }
}

/// Whether two letters are swapped, one is doubled, or an inner one is left out. Other near names, such as `lock` and
/// `clock`, `read` and `ready`, or `get` and `set`, are most often two events.
fn is_slip_for(written: &str, meant: &str) -> bool {
    let written: Vec<char> = written.chars().collect();
    let meant: Vec<char> = meant.chars().collect();
    let are_words = written
        .iter()
        .chain(&meant)
        .all(|&c| c.is_alphabetic() || c == '_');
    let same = written
        .iter()
        .zip(&meant)
        .take_while(|(a, b)| a == b)
        .count();
    if !are_words || meant.len() < 4 || same == 0 {
        return false;
    }

    // `send_ab` and `send_ba` differ on purpose.
    let is_in_tag = meant[same.saturating_sub(2)..same].contains(&'_');
    match (&written[same..], &meant[same..]) {
        _ if is_in_tag => false,
        ([a, b, rest @ ..], [c, d, other_rest @ ..]) if (a, b) == (d, c) && rest == other_rest => {
            true
        }
        ([extra, rest @ ..], other_rest) if rest == other_rest => *extra == written[same - 1],
        (rest, [_, other_rest @ ..]) => rest == other_rest && !rest.is_empty(),
        _ => false,
    }
}
