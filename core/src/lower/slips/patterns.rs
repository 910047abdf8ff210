//! Slips around a program's regex: slashes inside its fence, and alphabets and languages that were
//! not written with it in mind.

use super::suspicion;
use crate::model::{Code, Diagnostic, Language};
use fa_automata::Alphabet;
use fa_automata::pattern::{Loss, Pattern};
use fa_base::Span;
use fa_base::spelling::{excerpt, only_char, spell_symbol};
use fa_formats::fa_text::alphabet_set;
use fa_syntax::internal::{Expr, ExprKind, Statement};

/// The warning for a pattern that looks like a literal of JavaScript, such as `/^ab$/` or `/ab/i`,
/// and not like a path or a comment.
pub(crate) fn in_slashes(source: &str, body: Span) -> Option<Diagnostic> {
    let (inside, flags) = source[body.range()].strip_prefix('/')?.rsplit_once('/')?;
    if !flags.chars().all(|flag| "gimsu".contains(flag)) {
        return None;
    }

    let is_anchored = inside.starts_with('^') || inside.ends_with('$');
    let is_flagged = !flags.is_empty() && !inside.is_empty() && !inside.contains('/');
    let message = "these slashes are part of the pattern, and must match: leave them out, or write \
                   the first as `[/]`";
    (is_anchored || is_flagged).then(|| suspicion(body, message))
}

/// An `alphabet` line far above may have been meant for other statements.
pub(crate) fn narrowed(pattern: &Pattern, span: Span, alphabet: &Alphabet) -> Option<Diagnostic> {
    let Loss::WordsWith(lost) = pattern.loss_over(alphabet) else {
        return None;
    };

    let set = excerpt(&alphabet_set(alphabet));
    let symbol = spell_symbol(&lost);
    let message = format!(
        "the alphabet {set} above takes words away from this pattern, such as those with `{symbol}`"
    );
    let help = "move this above the `alphabet` line; or, if that is meant, repeat it after `over`";

    let mut warning = Diagnostic::new(Code::NarrowAlphabet, span, message);
    warning.help = Some(help.into());
    Some(warning)
}

/// A language that is named at `span` keeps the reading of its own statement, which may not be the
/// one that a pattern needs. `home` is that statement, if it is in this file.
pub(crate) fn read_otherwise(
    source: &str,
    language: &Language,
    home: Option<&Statement>,
    span: Span,
) -> Option<Diagnostic> {
    let alphabet = &language.alphabet;
    if alphabet.dialect().is_some() || language.fault.is_some() {
        return None;
    }
    let owner = excerpt(&language.name);

    if let Some(long) = alphabet.names().find(|name| only_char(name).is_none()) {
        let symbol = excerpt(&spell_symbol(long));
        let message = format!(
            "{owner} has the symbol `{symbol}`, which no program's regex can match: here each \
             character is one symbol"
        );
        return Some(suspicion(span, message));
    }

    if alphabet.find(" ").is_some() {
        return None;
    }
    let word = excerpt(first_spaced_word(source, home?)?);
    let message = format!(
        "{owner} has {word} without its spaces, which a program's regex would count: there, write \
         a space as `' '`"
    );
    Some(suspicion(span, message))
}

fn first_spaced_word<'a>(source: &'a str, statement: &Statement) -> Option<&'a str> {
    let roots = statement.declared_expressions();
    let exprs = roots.into_iter().flat_map(Expr::descendants);
    exprs
        .filter(|expr| matches!(expr.kind, ExprKind::Word(_)))
        .map(|word| &source[word.span.range()])
        .find(|text| text.contains(' '))
}
