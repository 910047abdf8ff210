//! A program's regex that was pasted between slashes, where much of it means something else.

use super::super::scope::Context;
use crate::model::{Code, Diagnostic, Severity};
use fa_automata::pattern;
use fa_base::{Dialect, Fix, Mode, Span, fenced_pattern};
use fa_syntax::internal::{Kind, RegexText, Statement, StatementKind, Unparsed, literal_spaces};

/// `after` follows a backslash. `\phi` and `\Sigma` are LaTeX.
fn is_programs_escape(after: &str) -> bool {
    after.starts_with([
        'd', 'D', 'w', 'W', 's', 'S', 'b', 'B', 'A', 'Z', 'z', 'x', 'p', 'r',
    ]) && !after.starts_with("phi")
        && !after.starts_with("Sigma")
}

/// What a textbook's regex does not have, and why it reads otherwise here.
fn sign(body: &str, is_symbol: &dyn Fn(&str) -> bool) -> Option<&'static str> {
    let (mut characters, mut is_in_class, mut is_quoted) = (body.char_indices(), false, false);
    while let Some((offset, character)) = characters.next() {
        let (before, after) = (&body[..offset], &body[offset + character.len_utf8()..]);
        match character {
            '\\' if is_programs_escape(after) => {
                return Some("it has an escape that only programs know");
            }
            '\\' => _ = characters.next(),
            '[' | ']' if !is_quoted => is_in_class = character == '[',
            _ if is_in_class => {}
            '\'' if !is_quoted && is_symbol("'") && !is_one_quoted_symbol(after, is_symbol) => {
                return Some("`'` opens a quoted symbol here");
            }
            '\'' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '(' if after.starts_with('?') => return Some("`(?` opens no group here"),
            '^' if before.is_empty() || before.ends_with(['(', '|']) => {
                return Some("`^` is no anchor here, but a symbol");
            }
            '$' if after.is_empty() || (after.starts_with([')', '|']) && body.contains('^')) => {
                return Some("`$` is no anchor here, but a symbol");
            }
            _ => {}
        }
    }
    None
}

/// Whether the text after a `'` is a symbol that needs its quotes, and the `'` that closes it.
fn is_one_quoted_symbol(after: &str, is_symbol: &dyn Fn(&str) -> bool) -> bool {
    let name = after.split_once('\'').map_or("", |(name, _)| name);
    name.starts_with('\\')
        || (is_symbol(name)
            && !(name.len() == 1 && name.starts_with(|c: char| c.is_ascii_alphanumeric())))
}

/// What is worth the fixes where the regex has an error anyway. `after` follows its last slash.
fn has_weak_sign(body: &str, after: &str) -> bool {
    let flags = after
        .split(|c: char| !c.is_alphanumeric())
        .next()
        .unwrap_or_default();
    ["*?", "+?", "[[:", "[^"]
        .iter()
        .any(|sign| body.contains(sign))
        || (!flags.is_empty() && flags.chars().all(|flag| "gimsux".contains(flag)))
}

/// One for each dialect that takes it. Letters right after the last slash are its flags.
pub(super) fn dialect_fixes(source: &str, regex: Span) -> Vec<Fix> {
    let (body, rest) = (
        &source[regex.start() + 1..regex.end() - 1],
        &source[regex.end()..],
    );
    let flags = &rest[..rest.len()
        - rest
            .trim_start_matches(|c: char| c.is_ascii_alphabetic())
            .len()];
    let mode = if body.starts_with('^') || body.ends_with('$') {
        ".search"
    } else {
        ""
    };
    // As in `python/a+/`.
    let stem = source[..regex.start()].trim_end_matches(|c: char| c.is_alphanumeric());
    let named = Dialect::named(&source[stem.len()..regex.start()]);
    if named.is_none() && stem.len() < regex.start() {
        return Vec::new();
    }
    let replaced = Span::new(stem.len(), regex.end());
    let is_taken = |dialect: &Dialect| {
        pattern::parse(body, *dialect, Mode::Whole, flags)
            .is_ok_and(|(_, doubts)| doubts.is_empty())
    };
    let fix = |dialect: Dialect| {
        let text = format!("{}{mode}{}", dialect.name(), fenced_pattern(body));
        Fix::replace(
            format!("Read it as {}{mode}`…`", dialect.name()),
            replaced,
            text,
        )
    };
    Dialect::ALL
        .into_iter()
        .filter(|dialect| named.is_none_or(|named| named == *dialect))
        .filter(is_taken)
        .map(fix)
        .collect()
}

impl Context<'_> {
    /// Gives the dialects as fixes to the error that such a regex has, or else to a warning. `is_symbol` is about the
    /// statement's alphabet.
    pub(in crate::lower) fn doubt_pasted_regexes(
        &mut self,
        statement: &Statement,
        is_symbol: &dyn Fn(&str) -> bool,
    ) {
        let may_have_one = match &statement.kind {
            StatementKind::Definition(_) | StatementKind::Assert(_) => true,
            StatementKind::Unparsed(kind) => {
                matches!(kind, Unparsed::Assert | Unparsed::Declaration(_))
            }
            _ => false,
        };
        if !may_have_one || !self.source[statement.span.range()].contains('/') {
            return;
        }
        for token in self
            .tree
            .tokens(self.source, statement.span)
            .filter(|token| token.kind == Kind::Regex)
        {
            let (body, before) = (
                &self.source[token.span.start() + 1..token.span.end() - 1],
                &self.source[..token.span.start()],
            );
            let sign = sign(body, is_symbol);
            // It is only a piece of what was pasted, as in `/https?://\S+/`.
            let is_piece =
                before.ends_with('/') || self.source[token.span.end()..].starts_with('/');
            let regex = RegexText {
                source: self.source,
                span: token.span,
                statement: statement.span,
                notation: statement.notation,
            };
            let first_space = literal_spaces(regex).first().copied();
            let has_sign = sign.is_some()
                || first_space.is_some()
                || has_weak_sign(body, &self.source[token.span.end()..]);
            if is_piece || !has_sign {
                continue;
            }

            let fixes = dialect_fixes(self.source, token.span);
            if first_space.is_some_and(|space| self.add_to_space_warning(space, &fixes)) {
                continue;
            }

            let is_its_error = |found: &&mut Diagnostic| {
                found.code.severity() == Severity::Error && token.span.touches(found.span.start())
            };
            match self.file.sink.kept.iter_mut().find(is_its_error) {
                Some(error) => error.fixes.extend(fixes),
                None if let Some(sign) =
                    sign.filter(|_| !fixes.is_empty() && !statement.broken) =>
                {
                    let message = format!(
                        "this looks like a program's regex, and between slashes it is a textbook's: {sign}"
                    );
                    self.file.sink.push(
                        Diagnostic::new(Code::PastedRegex, token.span, message).with_fixes(fixes),
                    );
                }
                None => {}
            }
        }
    }

    /// Adds the fixes to the warning about this space, if there is one. Gives whether that calls the regex pasted.
    fn add_to_space_warning(&mut self, space: Span, fixes: &[Fix]) -> bool {
        let is_its_warning = |found: &&mut Diagnostic| {
            found.span == space && matches!(found.code, Code::PastedRegex | Code::SuspiciousSymbol)
        };
        let Some(warning) = self.file.sink.kept.iter_mut().find(is_its_warning) else {
            return false;
        };

        // Under `notation programming`, the rest of the regex was probably written for `fa`.
        let is_pasted = warning.code == Code::PastedRegex;
        let position = if is_pasted { 0 } else { warning.fixes.len() };
        warning
            .fixes
            .splice(position..position, fixes.iter().cloned());
        is_pasted
    }
}
