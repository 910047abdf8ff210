//! Alphabets that are written out, in an `alphabet` line or after `over`.

use super::classes::{class_size, unescaped_member};
use super::ranges::is_all_of_unicode;
use crate::lower::context::Context;
use crate::lower::slips::{alphabets, columns};
use crate::model::{Code, Diagnostic, Severity, Spelling};
use fa_automata::Alphabet;
use fa_base::Span;
use fa_base::spelling::quote;
use fa_syntax::internal::{Class, Label, LabelKind, List, name_text};
use std::sync::Arc;

/// The top-level `alphabet` line that is in force at a statement.
#[derive(Clone)]
pub(crate) enum Top {
    None,
    /// It has an error.
    Broken,
    Declared(Declared),
}

impl Top {
    pub(super) fn declared(&self) -> Option<&Declared> {
        match self {
            Top::Declared(declared) => Some(declared),
            Top::None | Top::Broken => None,
        }
    }

    pub(crate) fn alphabet(&self) -> Option<Arc<Alphabet>> {
        self.declared().map(|declared| declared.alphabet.clone())
    }
}

/// An alphabet, with the places where a fix can add to it.
#[derive(Clone)]
pub(crate) struct Declared {
    pub(super) alphabet: Arc<Alphabet>,
    /// `None` if the text has no list of it.
    pub(super) list: Option<Span>,
    pub(super) last_item: Option<Span>,
}

impl Declared {
    /// An alphabet that is fixed without a list of it in the text, as that of a map is.
    pub(super) fn unlisted(alphabet: Arc<Alphabet>) -> Declared {
        Declared {
            alphabet,
            list: None,
            last_item: None,
        }
    }

    /// Reads the items of an `alphabet` or `over`. Gives `None` after an error.
    pub(crate) fn read(context: &mut Context, list: &List<Label>) -> Option<Declared> {
        let source = context.source;
        if let Some(slip) = columns::in_alphabet(source, list) {
            let is_error = slip.code.severity() == Severity::Error;
            context.report(slip);
            if is_error {
                return None;
            }
        }

        let mut alphabet = Alphabet::default();
        for (index, item) in list.items.iter().enumerate() {
            if matches!(&item.kind, LabelKind::Class(class) if is_all_of_unicode(class)) {
                // What the other items do not list becomes one symbol, to be cut further later.
                alphabet = alphabet.cut(0, &[]);
            } else if let Err(error) = add_item(context, item, &mut alphabet) {
                let slip = alphabets::listed_epsilon(source, &list.items, index);
                context.report(slip.unwrap_or(error));
                return None;
            }
        }

        if let [only] = &list.items[..] {
            context.report_all(alphabets::run_together(source, only.span));
        }
        Some(Declared {
            alphabet: Arc::new(alphabet),
            list: Some(list.span),
            last_item: list.items.last().map(|item| item.span),
        })
    }
}

/// Adds the symbols of one item of an alphabet, or of the left side of a map's rule.
pub(crate) fn add_item(
    context: &mut Context,
    item: &Label,
    alphabet: &mut Alphabet,
) -> Result<(), Diagnostic> {
    let span = item.span;
    match &item.kind {
        LabelKind::Symbol => {
            let name = name_text(context.source, span);
            context.mention_symbol(span, &name, Spelling::Name, true);
            alphabet.add(&name);
        }
        LabelKind::Class(class) if !class.negated => add_class(context, class, span, alphabet)?,
        LabelKind::Class(_) | LabelKind::Regex(_) => {
            let message = "an alphabet lists symbols, and classes such as `[a-z]`";
            return Err(Diagnostic::new(Code::Syntax, span, message));
        }
        LabelKind::Epsilon | LabelKind::Any | LabelKind::Else => {
            let text = &context.source[span.range()];
            let message =
                format!("`{text}` has a meaning of its own: as a symbol, it is `'{text}'`");
            return Err(Diagnostic::new(Code::Syntax, span, message).write(quote(text)));
        }
    }

    if alphabet.len() > Alphabet::LIMIT {
        return Err(too_many_symbols(span, alphabet.len()));
    }
    Ok(())
}

fn add_class(
    context: &mut Context,
    class: &Class,
    span: Span,
    alphabet: &mut Alphabet,
) -> Result<(), Diagnostic> {
    if let Some(member) = class.doubtful {
        return Err(unescaped_member(context.source, member));
    }
    let size = class_size(class);
    if size > Alphabet::LIMIT {
        return Err(too_many_symbols(span, size));
    }

    for &(range_span, low, high) in &class.ranges {
        context.mention_range(range_span, low, high, true);
        for member in low..=high {
            alphabet.add(&member.to_string());
        }
    }
    Ok(())
}

pub(crate) fn too_many_symbols(span: Span, count: usize) -> Diagnostic {
    let message = format!("this makes an alphabet of {count} symbols, and the limit is 65,536");
    Diagnostic::new(Code::LimitExceeded, span, message)
}
