//! A program's regex that was pasted between slashes, where much of it means something else.

use super::typing::leading;
use crate::model::{Code, Diagnostic, Severity, Sink};
use fa_automata::pattern;
use fa_base::{Dialect, Fix, Mode, Span, fenced_pattern};
use fa_syntax::internal::{
    Kind, RegexText, Statement, StatementKind, Tree, Unparsed, literal_spaces,
};

/// Says whether a name is a symbol of the statement.
type IsSymbol<'a> = &'a dyn Fn(&str) -> bool;

/// A regex with some sign of having been pasted.
pub(crate) struct Pasted {
    span: Span,
    /// Why it reads otherwise here, if that is worth a warning of its own.
    reason: Option<&'static str>,
    /// The first space in it that a program would match.
    first_space: Option<Span>,
    /// One for each dialect that takes it.
    fixes: Vec<Fix>,
}

/// Goes by the tokens, since a pasted regex often has no tree.
pub(crate) fn find(
    source: &str,
    tree: &Tree,
    statement: &Statement,
    is_symbol: IsSymbol,
) -> Vec<Pasted> {
    let may_have_one = matches!(
        statement.kind,
        StatementKind::Definition(_)
            | StatementKind::Assert(_)
            | StatementKind::Unparsed(Unparsed::Assert | Unparsed::Declaration(_))
    );
    if !may_have_one || !source[statement.span.range()].contains('/') {
        return Vec::new();
    }

    tree.tokens(source, statement.span)
        .filter(|token| token.kind == Kind::Regex)
        .filter_map(|token| Pasted::at(source, statement, token.span, is_symbol))
        .collect()
}

impl Pasted {
    fn at(source: &str, statement: &Statement, span: Span, is_symbol: IsSymbol) -> Option<Pasted> {
        // It is only a piece of what was pasted, as in `/https?://\S+/`.
        let after = &source[span.end()..];
        if source[..span.start()].ends_with('/') || after.starts_with('/') {
            return None;
        }

        let body = between_slashes(source, span);
        let reason = strong_sign(body, is_symbol);
        let regex = RegexText {
            source,
            span,
            statement: statement.span,
            notation: statement.notation,
        };
        let first_space = literal_spaces(regex).first().copied();
        if reason.is_none() && first_space.is_none() && !has_weak_sign(body, after) {
            return None;
        }

        let fixes = dialect_fixes(source, span);
        let may_warn = !fixes.is_empty() && !statement.broken;
        Some(Pasted {
            span,
            reason: reason.filter(|_| may_warn),
            first_space,
            fixes,
        })
    }

    /// Gives the dialects as fixes to what has been said about the regex, or else to a new warning.
    pub(crate) fn report(self, sink: &mut Sink) {
        if let Some(warning) = self.space_warning(sink) {
            if warning.code == Code::PastedRegex {
                warning.fixes.splice(0..0, self.fixes);
                return;
            }
            // Under `notation programming`, the rest of the regex was probably written for `fa`.
            warning.fixes.extend_from_slice(&self.fixes);
        }

        let its_error = sink.kept.iter_mut().find(|found| {
            found.code.severity() == Severity::Error && self.span.touches(found.span.start())
        });
        if let Some(error) = its_error {
            error.fixes.extend(self.fixes);
        } else if let Some(reason) = self.reason {
            let message = format!(
                "this looks like a program's regex, and between slashes it is a textbook's: \
                 {reason}"
            );
            let warning = Diagnostic::new(Code::PastedRegex, self.span, message);
            sink.push(warning.with_fixes(self.fixes));
        }
    }

    /// The warning about its first space, if there is one.
    fn space_warning<'s>(&self, sink: &'s mut Sink) -> Option<&'s mut Diagnostic> {
        let space = self.first_space?;
        sink.kept.iter_mut().find(|found| {
            found.span == space && matches!(found.code, Code::PastedRegex | Code::SuspiciousSymbol)
        })
    }
}

fn between_slashes(source: &str, regex: Span) -> &str {
    &source[regex.start() + 1..regex.end() - 1]
}

/// What a textbook's regex does not have, and why it reads otherwise here.
fn strong_sign(body: &str, is_symbol: IsSymbol) -> Option<&'static str> {
    let mut is_in_class = false;
    let mut is_quoted = false;

    let mut characters = body.char_indices();
    while let Some((offset, character)) = characters.next() {
        let after = &body[offset + character.len_utf8()..];

        if character == '\\' {
            if is_programs_escape(after) {
                return Some("it has an escape that only programs know");
            }
            characters.next();
        } else if is_quoted {
            is_quoted = character != '\'';
        } else if is_in_class {
            is_in_class = character != ']';
        } else if character == '[' {
            is_in_class = true;
        } else if character == '\'' {
            if is_symbol("'") && !is_one_quoted_symbol(after, is_symbol) {
                return Some("`'` opens a quoted symbol here");
            }
            is_quoted = true;
        } else if let Some(reason) = programs_operator(body, offset, character) {
            return Some(reason);
        }
    }
    None
}

/// The same for the character at `offset`, which is neither escaped, quoted nor in a class.
fn programs_operator(body: &str, offset: usize, character: char) -> Option<&'static str> {
    let before = &body[..offset];
    let after = &body[offset + character.len_utf8()..];

    match character {
        '(' if after.starts_with('?') => Some("`(?` opens no group here"),
        '^' if before.is_empty() || before.ends_with(['(', '|']) => {
            Some("`^` is no anchor here, but a symbol")
        }
        '$' if after.is_empty() || (after.starts_with([')', '|']) && body.contains('^')) => {
            Some("`$` is no anchor here, but a symbol")
        }
        _ => None,
    }
}

/// `after` follows a backslash.
fn is_programs_escape(after: &str) -> bool {
    let is_latex = after.starts_with("phi") || after.starts_with("Sigma");
    !is_latex && after.starts_with(|letter| "dDwWsSbBAZzxpr".contains(letter))
}

/// Whether the text after a `'` is a symbol that needs its quotes, and the `'` that closes it.
fn is_one_quoted_symbol(after: &str, is_symbol: IsSymbol) -> bool {
    let name = after.split_once('\'').map_or("", |(name, _)| name);
    let needs_no_quotes = matches!(name.as_bytes(), [only] if only.is_ascii_alphanumeric());
    name.starts_with('\\') || (is_symbol(name) && !needs_no_quotes)
}

/// What is worth the fixes where the regex has an error anyway. `after` follows its last slash.
fn has_weak_sign(body: &str, after: &str) -> bool {
    const SIGNS: [&str; 4] = ["*?", "+?", "[[:", "[^"];

    let flags = leading(after, char::is_alphanumeric);
    let has_flags = !flags.is_empty() && flags.chars().all(|flag| "gimsux".contains(flag));
    has_flags || SIGNS.iter().any(|sign| body.contains(sign))
}

/// One for each dialect that takes it. Letters right after the last slash are its flags.
pub(super) fn dialect_fixes(source: &str, regex: Span) -> Vec<Fix> {
    // A word right before it must name the dialect, as in `python/a+/`, and is replaced too.
    let before = &source[..regex.start()];
    let start = before.trim_end_matches(char::is_alphanumeric).len();
    let named = Dialect::named(&before[start..]);
    if named.is_none() && start < regex.start() {
        return Vec::new();
    }
    let replaced = Span::new(start, regex.end());

    let body = between_slashes(source, regex);
    let flags = leading(&source[regex.end()..], |flag| flag.is_ascii_alphabetic());
    let is_anchored = body.starts_with('^') || body.ends_with('$');
    let mode = if is_anchored { ".search" } else { "" };

    let mut fixes = Vec::new();
    for dialect in Dialect::ALL {
        if named.is_some_and(|named| named != dialect) {
            continue;
        }

        let parsed = pattern::parse(body, dialect, Mode::Whole, flags);
        if parsed.is_ok_and(|(_, doubts)| doubts.is_empty()) {
            let name = dialect.name();
            let title = format!("Read it as {name}{mode}`…`");
            let text = format!("{name}{mode}{}", fenced_pattern(body));
            fixes.push(Fix::replace(title, replaced, text));
        }
    }
    fixes
}
