//! A column such as `[01]`, which books use as one symbol, and which is read as a class or letter by letter.

use super::super::scope::Scope;
use super::suspicion;
use crate::model::{Code, Diagnostic};
use fa_base::spelling::quote;
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::*;
use rustc_hash::FxHashMap;

const LONGEST: usize = 17;

/// The entries of a text that has the shape of a column: `[01]`, `[a,b]`, `[0 1 1]`.
fn entries(text: &str) -> Option<Vec<u8>> {
    if !has_shape(text) {
        return None;
    }
    Some(text.bytes().filter(u8::is_ascii_alphanumeric).collect())
}

pub(in crate::lower) fn has_shape(text: &str) -> bool {
    let Some(inner) = text
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
    else {
        return false;
    };
    if text.len() > LONGEST
        || !inner
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b", /;".contains(&byte))
    {
        return false;
    }
    // A long run of letters is a class, or a word.
    let height = inner.bytes().filter(u8::is_ascii_alphanumeric).count();
    height >= 2 && (height <= 3 || !inner.bytes().any(|byte| byte.is_ascii_alphabetic()))
}

fn quote_all(source: &str, first: Span, spans: &[Span]) -> Fix {
    let others = if spans.len() > 1 {
        ", and quote the others like it"
    } else {
        ""
    };
    let edits = spans
        .iter()
        .map(|&span| Edit::new(span, quote(&source[span.range()])))
        .collect();
    Fix::new(
        format!("Write `{}`{others}", quote(&source[first.range()])),
        edits,
    )
}

/// The warning, if some of these classes make sense only as columns: one repeats a member, two differ only in
/// their order, or one is spelt like a symbol.
pub(in crate::lower) fn doubt(
    source: &str,
    classes: &[Span],
    is_symbol: impl Fn(&str) -> bool,
) -> Option<Diagnostic> {
    let mut spellings: FxHashMap<Vec<u8>, &str> = FxHashMap::default();
    let mut previous = "";
    let mut telling = None;
    for &span in classes {
        let text = &source[span.range()];
        if std::mem::replace(&mut previous, text) == text {
            continue;
        }
        let Some(mut members) = entries(text) else {
            continue;
        };
        members.sort_unstable();
        let repeats = members.windows(2).any(|pair| pair[0] == pair[1]);
        if repeats || is_symbol(text) || *spellings.entry(members).or_insert(text) != text {
            telling = Some(span);
            break;
        }
    }
    let telling = telling?;
    let is_alike = |span: &Span| {
        span.range().len() == telling.range().len() && has_shape(&source[span.range()])
    };
    let alike: Vec<Span> = classes.iter().copied().filter(is_alike).collect();
    let text = &source[telling.range()];
    let message = format!(
        "`{text}` is a class, which is any one of its characters: as one symbol, it is `'{text}'`"
    );
    Some(suspicion(telling, message).with_fixes([quote_all(source, telling, &alike)]))
}

/// The same for the items of an alphabet. It is an error where one of them is refused as a class.
pub(in crate::lower) fn doubt_alphabet(source: &str, list: &List<Label>) -> Option<Diagnostic> {
    let mut classes = Vec::new();
    let mut is_refused = false;
    for item in &list.items {
        if let LabelKind::Class(class) = &item.kind {
            classes.push(item.span);
            is_refused |= class.doubtful.is_some();
        }
    }
    let mut diagnostic = doubt(source, &classes, |_| false)?;
    if is_refused {
        diagnostic.code = Code::Syntax;
    }
    Some(diagnostic)
}

impl Scope<'_, '_> {
    /// Columns in a word, where `[` is no symbol.
    pub(super) fn columns_in_word(&self, pieces: &[Piece]) -> Option<Diagnostic> {
        let source = self.context.source;
        let mut columns = Vec::new();
        for piece in pieces {
            let Piece::Run(run) = *piece else { continue };
            let text = &source[run.range()];
            if !text.contains('[') || self.has_symbol("[") || self.is_known(text) {
                continue;
            }
            for (offset, _) in text.match_indices('[') {
                let start = run.start() + offset;
                let length = source[start..]
                    .bytes()
                    .take(LONGEST)
                    .position(|byte| byte == b']');
                let column = length.map(|length| Span::new(start, start + length + 1));
                columns.extend(column.filter(|column| has_shape(&source[column.range()])));
            }
        }
        let first = *columns.first()?;
        let text = &source[first.range()];
        let message = format!("`{text}` is read letter by letter: as one symbol, it is `'{text}'`");
        Some(suspicion(first, message).with_fixes([quote_all(source, first, &columns)]))
    }
}
