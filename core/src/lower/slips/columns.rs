//! A column such as `[01]`, which books use as one symbol, and which is read as a class or letter
//! by letter.

use super::suspicion;
use super::words::WordText;
use crate::lower::symbols::Symbols;
use crate::model::{Code, Diagnostic};
use fa_base::spelling::quote;
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::{Class, Label, LabelKind, List};
use rustc_hash::FxHashMap;

/// In bytes, with the brackets.
const LONGEST: usize = 17;

/// The classes of a statement so far that have the shape of a column.
#[derive(Default)]
pub(crate) struct Columns {
    pub(crate) classes: Vec<Span>,
    /// One of them [is a symbol and no class](is_symbol_and_no_class).
    pub(crate) has_refused_one: bool,
}

impl Columns {
    /// The one diagnostic for all of them. It is an error if one was refused.
    pub(crate) fn doubt(&self, source: &str, symbols: Symbols) -> Option<Diagnostic> {
        let mut doubt = doubt_classes(source, &self.classes, |text| symbols.is_known(text))?;
        if self.has_refused_one {
            doubt.code = Code::UnknownSymbol;
        }
        Some(doubt)
    }
}

/// Whether a text has the shape of a column: `[01]`, `[a,b]`, `[0 1 1]`.
pub(crate) fn has_shape(text: &str) -> bool {
    let after_bracket = text.strip_prefix('[');
    let Some(inside) = after_bracket.and_then(|rest| rest.strip_suffix(']')) else {
        return false;
    };

    let is_entry_or_gap = |byte: u8| byte.is_ascii_alphanumeric() || b", /;".contains(&byte);
    if text.len() > LONGEST || !inside.bytes().all(is_entry_or_gap) {
        return false;
    }

    // A long run of letters is a class, or a word.
    let height = inside.bytes().filter(u8::is_ascii_alphanumeric).count();
    let has_letters = inside.bytes().any(|byte| byte.is_ascii_alphabetic());
    height >= 2 && (height <= 3 || !has_letters)
}

/// Whether the alphabet has the whole `text` of a class as a symbol, and lacks one of its members.
pub(crate) fn is_symbol_and_no_class(symbols: Symbols, class: &Class, text: &str) -> bool {
    let is_lacking = |&(_, member, _): &(Span, char, char)| !symbols.is_known(&member.to_string());
    symbols.is_closed() && symbols.is_known(text) && class.ranges.iter().any(is_lacking)
}

/// The slip among the items of an alphabet. It is an error where one of them is refused as a class.
pub(crate) fn in_alphabet(source: &str, list: &List<Label>) -> Option<Diagnostic> {
    let mut classes = Vec::new();
    let mut is_refused = false;
    for item in &list.items {
        if let LabelKind::Class(class) = &item.kind {
            classes.push(item.span);
            is_refused |= class.doubtful.is_some();
        }
    }

    let mut doubt = doubt_classes(source, &classes, |_| false)?;
    if is_refused {
        doubt.code = Code::Syntax;
    }
    Some(doubt)
}

/// The error for a class such as `[0,0]`, which is refused for its comma and is really a column.
pub(crate) fn in_refused_class(source: &str, class: Span) -> Option<Diagnostic> {
    let mut error = doubt_classes(source, &[class], |_| false)?;
    error.code = Code::Syntax;
    Some(error)
}

/// Columns in a word, where `[` is no symbol.
pub(super) fn in_word(word: WordText, symbols: Symbols) -> Option<Diagnostic> {
    let source = word.source;
    let mut columns = Vec::new();
    for run in word.runs() {
        let text = &source[run.range()];
        if !text.contains('[') || symbols.has("[") || symbols.is_known(text) {
            continue;
        }
        for (offset, _) in text.match_indices('[') {
            columns.extend(column_at(source, run.start() + offset));
        }
    }

    let first = *columns.first()?;
    let text = &source[first.range()];
    let message = format!("`{text}` is read letter by letter: as one symbol, it is `'{text}'`");
    Some(suspicion(first, message).with_fixes([quote_all(source, first, &columns)]))
}

/// The column that starts with the `[` at `start`. With spaces in it, it reaches past that run.
fn column_at(source: &str, start: usize) -> Option<Span> {
    let mut ahead = source[start..].bytes().take(LONGEST);
    let close = start + ahead.position(|byte| byte == b']')?;

    let column = Span::new(start, close + 1);
    has_shape(&source[column.range()]).then_some(column)
}

/// The warning, if some of these classes make sense only as columns.
fn doubt_classes(
    source: &str,
    classes: &[Span],
    is_symbol: impl Fn(&str) -> bool,
) -> Option<Diagnostic> {
    let telling = first_telling(source, classes, is_symbol)?;
    let text = &source[telling.range()];

    let is_alike =
        |span: &Span| span.range().len() == text.len() && has_shape(&source[span.range()]);
    let alike: Vec<Span> = classes.iter().copied().filter(is_alike).collect();

    let message = format!(
        "`{text}` is a class, which is any one of its characters: as one symbol, it is `'{text}'`"
    );
    Some(suspicion(telling, message).with_fixes([quote_all(source, telling, &alike)]))
}

/// The first class that gives itself away: it repeats a member, is spelt like a symbol, or differs
/// from an earlier one only in its order.
fn first_telling(source: &str, classes: &[Span], is_symbol: impl Fn(&str) -> bool) -> Option<Span> {
    let mut first_spellings: FxHashMap<Vec<u8>, &str> = FxHashMap::default();
    let mut previous = "";

    for &span in classes {
        let text = &source[span.range()];
        if text == previous {
            continue;
        }
        previous = text;
        if !has_shape(text) {
            continue;
        }

        let mut members: Vec<u8> = text.bytes().filter(u8::is_ascii_alphanumeric).collect();
        members.sort_unstable();
        let repeats = members.windows(2).any(|pair| pair[0] == pair[1]);
        let first_spelling = *first_spellings.entry(members).or_insert(text);
        if repeats || is_symbol(text) || first_spelling != text {
            return Some(span);
        }
    }
    None
}

/// The fix that quotes all the `columns`. Its title shows `shown`.
fn quote_all(source: &str, shown: Span, columns: &[Span]) -> Fix {
    let quoted = |span: Span| quote(&source[span.range()]);
    let mut title = format!("Write `{}`", quoted(shown));
    if columns.len() > 1 {
        title += ", and quote the others like it";
    }

    let edits = columns.iter().map(|&span| Edit::new(span, quoted(span)));
    Fix::new(title, edits.collect())
}
