//! Puts a new declaration into the text: below the old one, or in its place.

use super::{Needless, NoEdits, Refusal, Rewriter};
use fa_base::line_end;
use fa_core::internal::model::Analysis;
use fa_core::{Edit, Span};
use fa_formats::fa_text::Place;
use fa_syntax::internal::{Kind, tokens};

impl Rewriter<'_> {
    /// The alphabet and the notation in force where the language is declared.
    pub(super) fn place(&self) -> Place<'_> {
        let statement = self.analysis().statement_of(self.id);
        Place {
            alphabet: self.analysis().alphabet_at(statement.span.start()),
            notation: statement.notation,
            may_infer: !self.language().is_declared,
        }
    }

    /// Adds a declaration under a name that is free, with the claim that ties it to the original.
    pub(super) fn add_below(
        &self,
        suffix: &str,
        declare: impl FnOnce(&str) -> Result<String, Refusal>,
    ) -> Result<Vec<Edit>, NoEdits> {
        // Primes stay at the end: `R'` gives `RNfa'`.
        let original = &self.language().name;
        let stem = original.trim_end_matches('\'');
        let primes = &original[stem.len()..];
        let prefix = format!("{stem}{suffix}");
        let name = self.free_name(&prefix, primes);

        let declaration = declare(&name)?;
        if let Some(name) = self.declared_already(&declaration, &name, &prefix) {
            let why = Needless::IsThere;
            return Err(NoEdits::Needless { name, why });
        }
        let addition = format!("\n\n{declaration}\nassert {original} == {name}");

        // A comment stays on the original's line. Another statement there must move down.
        let text = self.analysis().text();
        let end = self.analysis().statement_of(self.id).span.end();
        let end_of_line = line_end(text, end);
        let is_last_on_line = tokens(&text[end..end_of_line])
            .all(|token| matches!(token.kind, Kind::Comment | Kind::Semicolon));
        if is_last_on_line {
            Ok(vec![Edit::new(Span::at(end_of_line), addition)])
        } else {
            Ok(vec![Edit::new(Span::at(end), addition + "\n")])
        }
    }

    /// The first of `MDfa`, `MDfa2`, `MDfa3`, … that neither this file nor an importer has.
    fn free_name(&self, prefix: &str, primes: &str) -> String {
        let is_taken = |name: &str| {
            let has_it = |file: &Analysis| file.find(name).is_some();
            self.importers.iter().any(has_it) || has_it(self.analysis())
        };

        let mut name = format!("{prefix}{primes}");
        let mut number = 1;
        while is_taken(&name) {
            number += 1;
            name = format!("{prefix}{number}{primes}");
        }
        name
    }

    /// The language whose name starts with `prefix` and whose text is `declaration`, but for `name`
    /// and the layout.
    fn declared_already(&self, declaration: &str, name: &str, prefix: &str) -> Option<String> {
        let analysis = self.analysis();
        for id in analysis.in_scope() {
            let other = &analysis.language(id).name;
            if !analysis.is_local(id) || !other.starts_with(prefix) {
                continue;
            }

            let text = &analysis.text()[analysis.statement_of(id).span.range()];
            if words(text, other).eq(words(declaration, name)) {
                return Some(other.clone());
            }
        }
        None
    }

    /// The comments that were inside the declaration go above the new one.
    pub(super) fn replace(&self, declaration: &str) -> Vec<Edit> {
        let text = self.analysis().text();
        let old = self.analysis().statement_of(self.id).span;

        let mut new = String::new();
        for comment in &self.analysis().file().tree.comments {
            if old.touches(comment.end()) {
                new.push_str(&text[comment.range()]);
                new.push('\n');
            }
        }
        new.push_str(declaration);

        // A statement may follow a `}` on its line, but not the end of a regex.
        let next = tokens(&text[old.end()..]).next();
        if next.is_some_and(|next| !is_layout(next.kind)) {
            new.push('\n');
        }
        vec![Edit::new(old, new)]
    }
}

fn is_layout(kind: Kind) -> bool {
    matches!(kind, Kind::Newline | Kind::Comment | Kind::Semicolon)
}

/// The text of each token of a declaration, but for its layout and its own name.
fn words<'t>(declaration: &'t str, name: &'t str) -> impl Iterator<Item = &'t str> {
    tokens(declaration)
        .filter(|token| !is_layout(token.kind))
        .map(move |token| &declaration[token.span.range()])
        .filter(move |word| *word != name)
}
