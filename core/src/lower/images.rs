//! Uses of maps: the image `h(A)` and the preimage `preimage(h, A)`.

use super::context::Context;
use super::scope::Scope;
use crate::model::{Code, Diagnostic, Direction, Map, Mapped, Target, Term};
use fa_base::spelling::{excerpt, is_name, nearest, only_char, quote, spell_symbol};
use fa_base::{Fix, Span};
use fa_syntax::internal::description::operand_tokens;
use fa_syntax::internal::{Expr, ExprKind, FUNCTIONS, StatementKind, name_text, unknown_function};
use std::sync::Arc;

impl Scope<'_, '_> {
    /// The term of `call`, which is the whole of an image or a preimage.
    pub(super) fn mapped(&mut self, call: &Expr, name_span: Span, direction: Direction) -> Term {
        let operand = &call.children()[0];
        let name = name_text(self.context.source, name_span);

        if !self.context.file.map_bindings.contains_key(&*name) {
            if !self.context.has_lost_names {
                self.error(|scope| unknown_map(scope.context, call, name_span, direction));
            }
            let name = excerpt(&name);
            self.fail(&format!("it depends on {name}, which is not declared"));
        }
        let Some(map) = self.named_map(name_span) else {
            self.mention_only(operand);
            return Term::Empty;
        };

        // The operand is over the other side of the map, whatever the statement's alphabet is.
        let symbols = match direction {
            Direction::Image => &map.source,
            Direction::Preimage => &map.target,
        };
        let (operand, operand_alphabet) = self.nested(symbols, |inner| {
            inner.take_in(&[operand]);

            // An image needs a word for each symbol. To a preimage, other symbols do no harm.
            if direction == Direction::Image {
                inner.refuse_unmapped_symbol(&name);
            }
            inner.widen();
            inner.term(operand)
        });

        Term::Mapped(Box::new(Mapped {
            map,
            direction,
            operand,
            operand_alphabet,
        }))
    }

    /// The map that is named at `span`. `None` if there is none, or if it has an error.
    pub(super) fn named_map(&mut self, span: Span) -> Option<Arc<Map>> {
        let name = name_text(self.context.source, span);
        let id = self.context.file.map_bindings.get(&*name)?.id;
        self.context.mention(span, Target::Map(id), false);

        // An error in this file is in view already, and one in another is not.
        let declared = self.context.analysis.map(id);
        if declared.map.is_none() && declared.file != self.context.file_index() {
            let name = excerpt(&name);
            let message = format!("{name} has an error in the file that it is imported from");
            self.error(|_| Diagnostic::new(Code::ImportFailed, span, message));
        }

        let map = self.context.sound_map(&name);
        if map.is_none() {
            let name = excerpt(&name);
            self.fail(&format!("it depends on {name}, which has an error"));
        }
        map
    }

    /// In the scope of an image's operand, blames a named language with a symbol that `map` lacks.
    fn refuse_unmapped_symbol(&mut self, map: &str) {
        let Some((language, symbol)) = self.wider_language() else {
            return;
        };

        let symbol = spell_symbol(symbol).into_owned();
        let message = format!(
            "{} has the symbol `{}`, which {} does not map",
            language.name,
            excerpt(&symbol),
            excerpt(map)
        );
        let error = Diagnostic::new(Code::UnknownSymbol, language.span, message);
        self.error(|scope| error.with_fixes(keeping_symbol(scope.context, map, &symbol)));
    }

    /// Notes the declared names in a part, and blames no others.
    pub(super) fn mention_known(&mut self, whole: &Expr) {
        for token in operand_tokens(self.context.source, whole.span) {
            self.context.mention_names_in(token);
        }
    }

    /// Resolves the names in a part that cannot be lowered, so that they are still checked,
    /// coloured and renamed.
    pub(super) fn mention_only(&mut self, whole: &Expr) {
        for expr in whole.descendants() {
            if let ExprKind::Name(span) = expr.kind {
                // In a scope of its own, the language adds nothing to the statement's alphabet.
                self.nested(&Arc::default(), |inner| inner.resolve(span));
            } else if let ExprKind::Image(name, _) | ExprKind::Preimage(name, _) = expr.kind {
                self.named_map(name);
            }
        }
    }
}

/// The fix that has a map of this file leave a symbol as it is. `symbol` is spelt as a label.
fn keeping_symbol(context: &Context, map: &str, symbol: &str) -> Option<Fix> {
    let binding = context.file.map_bindings.get(map)?;
    let declared = context.analysis.map(binding.id);
    if declared.file != context.file_index() {
        return None;
    }
    let StatementKind::Map(declaration) = &context.tree.statements[declared.statement].kind else {
        return None;
    };
    let (_, last_word) = declaration.rules.last()?;

    // In quotes, a long name is sure to be one symbol of the word.
    let word = if is_name(symbol) && only_char(symbol).is_none() {
        quote(symbol)
    } else {
        symbol.into()
    };
    let rule = format!("{symbol} -> \"{word}\"");

    let title = format!("Add `{}` to the map", excerpt(&rule));
    let end = Span::at(last_word.span.end());
    Some(Fix::replace(title, end, format!(", {rule}")))
}

/// The error for a call whose name, at `span`, is that of no map.
fn unknown_map(context: &Context, call: &Expr, span: Span, direction: Direction) -> Diagnostic {
    let name = name_text(context.source, span);
    let message = format!("no map is named `{}`", excerpt(&name));
    let mut error = Diagnostic::new(Code::UnknownName, span, message);

    let all_maps = context.analysis.maps.iter().map(|map| map.name.as_str());
    let in_reach = all_maps.filter(|other| context.file.map_bindings.contains_key(*other));
    if let Some(near) = nearest(&name, in_reach) {
        error.message += &format!(": did you mean `{near}`?");
        return error.write(near);
    }
    if direction == Direction::Preimage {
        return error;
    }

    // `h(A)` may just as well be a mistyped function.
    let as_function = unknown_function(context.source, span, call.span, call.children());
    if !as_function.fixes.is_empty() || context.file.bindings.contains_key(&*name) {
        return as_function.into();
    }

    let functions = FUNCTIONS.map(|(function, ..)| function).join(", ");
    error.message += &format!(", and the functions are {functions}");
    error
}
