//! What would be misread in silence, and shows only once symbols, words and numbers have been told
//! apart.
//!
//! Each check gives `None` after its error.

use super::item::{Item, ItemKind};
use super::{Lowering, Named, Origin};
use crate::model::{Code, Diagnostic};
use fa_base::spelling::quote;
use fa_base::{Edit, Fix, Span};
use fa_logic::formula::{Arithmetic, Variable};
use fa_syntax::internal::Expr;
use fa_syntax::internal::description::{
    Clause, ClauseKind, Connective, Polarity, Quantity, Range, Value, bracketing, levelled, raised,
};

pub(super) fn ambiguous(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::AmbiguousNotation, span, message)
}

impl Lowering<'_, '_, '_> {
    /// The uses of variables that start inside `part`.
    pub(super) fn uses_in(&self, part: Span) -> &[(Span, Variable)] {
        let before = |offset: usize| self.uses.partition_point(|(span, _)| span.start() < offset);
        &self.uses[before(part.start())..before(part.end())]
    }

    /// A symbol where only a variable makes sense, in the places that the passes do not come to.
    pub(super) fn check_letters(&mut self) -> Option<()> {
        if let Some(span) = self.quantified_symbol {
            return self.refuse(self.symbol_as_variable(span, "it is quantified"));
        }

        // `{ a | … }` says something about its pattern, so that was meant as a variable.
        let is_symbol = |value: &Value| self.symbol_letters.contains(&value.span);
        let patterns = &self.tree.patterns;
        let is_constrained = self.tree.within.is_some() || self.tree.condition.is_some();
        if is_constrained && patterns.iter().take(10).all(is_symbol) {
            let span = patterns[0].span;
            let diagnostic = self.symbol_as_variable(span, "it is the whole pattern");
            if self.places_of_letter(span).len() > 1 {
                return self.refuse(diagnostic);
            }
            return self.refuse(diagnostic.write(quote(&self.text(span))));
        }
        Some(())
    }

    /// Refuses a symbol that looks like a variable. `why` says what makes it look so.
    pub(super) fn check_not_lone_letter(&mut self, item: &Item, why: &str) -> Option<()> {
        if !matches!(item.kind, ItemKind::Symbol(_)) || !self.symbol_letters.contains(&item.span) {
            return Some(());
        }
        let diagnostic = self.symbol_as_variable(item.span, why);
        self.refuse(diagnostic.write(quote(&self.text(item.span))))
    }

    /// In `n = 1, 2, m = 3` the `2` would be a subject of the last test.
    pub(super) fn check_list(&mut self, subjects: &[Value]) -> Option<()> {
        let [first, _, ..] = subjects else {
            return Some(());
        };
        let follows_comma = self.source[..first.span.start()].trim_end().ends_with(',');
        if !follows_comma || !self.uses_in(first.span).is_empty() {
            return Some(());
        }
        let message =
            "this could belong to the test before it, or to the one after: write each test in full";
        self.refuse(ambiguous(first.span, message))
    }

    /// In `w contains a b`, the `a` could be a symbol or the English article.
    pub(super) fn check_article(&mut self, object: &Value) -> Option<()> {
        let Some(rest) = self.source[object.span.range()].strip_prefix("a ") else {
            return Some(());
        };
        let rest = rest.trim_start();

        // Where a symbol is long, spaces between symbols are to be expected.
        let is_symbol = |character: char| self.symbols.find(&character.to_string()).is_some();
        let reads_two_ways = rest.chars().all(is_symbol)
            && is_symbol('a')
            && self.symbols.names().all(|name| name.len() <= 1);
        if !reads_two_ways {
            return Some(());
        }

        let message = format!("this could mean the word `a{rest}`, or in English one `{rest}`");
        let diagnostic = ambiguous(object.span, message);
        self.refuse(diagnostic.write(format!("a{rest}")).write(rest))
    }

    /// `x = y`, where both are symbols.
    pub(super) fn check_has_variable(&mut self, sides: &[&Item]) -> Option<()> {
        let whole = sides[0].span.to(sides[sides.len() - 1].span);
        if !self.uses_in(whole).is_empty() {
            return Some(());
        }
        self.check_not_lone_letter(sides[0], "it is compared as if it were a variable")
    }

    /// Each place where the letter at `span` is read as a symbol.
    fn places_of_letter(&self, span: Span) -> Vec<Span> {
        let name = levelled(&self.source[span.range()]);
        let mut places: Vec<Span> = self.symbol_letters.iter().copied().collect();
        places.retain(|place| levelled(&self.source[place.range()]) == name);
        places.sort_unstable();
        places
    }

    /// The error for the symbol at `span`, which is used as if it were a variable.
    fn symbol_as_variable(&self, span: Span, why: &str) -> Diagnostic {
        let name = levelled(&self.source[span.range()]);
        let message =
            format!("`{name}` is a symbol, but {why}: for a variable, use another letter");
        ambiguous(span, message).with_fixes(self.renaming(&name, span))
    }

    /// The fix that writes an unused letter wherever this one is read as a symbol.
    fn renaming(&self, name: &str, span: Span) -> Option<Fix> {
        // `R` would be read as the mirror image.
        let whole = levelled(&self.source[self.span.range()]);
        let is_free = |letter: &String| {
            letter != "R" && self.letters.find(letter).is_none() && !whole.contains(letter)
        };
        let capital = (self.symbols.len() > 10).then(|| name.to_uppercase());
        let usual = "nmkijxyzNMKXYZαβγ".chars().map(String::from);
        let other = capital.into_iter().chain(usual).find(is_free)?;

        // Only a quantifier or a place in the pattern would bind the new variable.
        let places = self.places_of_letter(span);
        let is_in_pattern = places.iter().any(|place| place.end() <= self.head_end());
        if self.quantified_symbol.is_none() && !is_in_pattern {
            return None;
        }

        let mut edits = Vec::new();
        for place in places {
            let text = raised(&self.source[place.range()], &other)?;
            edits.push(Edit::new(place, text));
        }
        Some(Fix::new(format!("Write `{other}` for `{name}`"), edits))
    }

    /// `n in ℕ` and `|w| in {1, 2}`, where `in` takes a word.
    pub(super) fn check_not_numbers(
        &mut self,
        subjects: &[Value],
        polarity: Polarity,
        operand: &Expr,
    ) {
        let set = &self.source[operand.span.range()];
        let last = &subjects[subjects.len() - 1];

        let is_naturals = matches!(set, "ℕ" | "N" | "ℕ₀" | "ℕ_0" | "N_0") && !self.is_language(set);
        if is_naturals && polarity == Polarity::Plain {
            let message = "a variable that is used as a number is a natural number already: \
                           say where it starts";
            let place = Span::new(last.span.end(), operand.span.end());
            let fixes = [">= 0", ">= 1"]
                .map(|bound| Fix::replace(format!("Write `{bound}`"), place, format!(" {bound}")));
            self.report(Diagnostic::new(Code::Syntax, operand.span, message).with_fixes(fixes));
            return;
        }

        let is_number = matches!(
            self.items[&last.span].kind,
            ItemKind::Bars(_) | ItemKind::Count(..) | ItemKind::Arithmetic(..)
        );
        if is_number {
            let message =
                "`in` takes a word, and this is a number: compare it, as in `|w| = 1 or |w| = 2`";
            self.report(Diagnostic::new(Code::Syntax, last.span, message));
        }
    }

    /// The error for a word where a number is needed.
    pub(super) fn refuse_word<T>(&mut self, item: &Item) -> Option<T> {
        if self.symbol_letters.contains(&item.span) {
            return self.refuse(self.symbol_as_variable(item.span, "it stands as a number"));
        }
        let text = self.text(item.span);
        let message =
            format!("`{text}` is a word, and a number is needed here, such as its length");
        let written = &self.source[item.span.range()];
        self.refuse(Diagnostic::new(Code::Syntax, item.span, message).write(format!("|{written}|")))
    }

    /// The error for a number where a word is needed.
    pub(super) fn refuse_number<T>(&mut self, item: &Item) -> Option<T> {
        let text = self.text(item.span);
        let message = match &item.kind {
            ItemKind::Variable(_) => {
                format!("`{text}` is used both as a word and as a number: a length is `|{text}|`")
            }
            ItemKind::Arithmetic(Arithmetic::Multiply, _) => {
                "a pattern has no operator `*` or `·`: side by side joins, and `a^n` repeats".into()
            }
            ItemKind::Arithmetic(Arithmetic::Add | Arithmetic::Subtract, _) => {
                "a pattern has no `+` or `-`: an exponent needs braces, as in `a^{n+1}`, \
                 and such a symbol quotes"
                    .into()
            }
            _ => format!("`{text}` is a number, and a word is needed here"),
        };
        let diagnostic = Diagnostic::new(Code::Syntax, item.span, message);
        self.refuse(self.after_exponent(item.span).unwrap_or(diagnostic))
    }

    /// `a^2n`, where the variable at `span` is outside the exponent.
    pub(super) fn after_exponent(&self, span: Span) -> Option<Diagnostic> {
        let before = &self.source[self.span.start()..span.start()];
        let digits = before.bytes().rev().take_while(u8::is_ascii_digit).count();
        if digits == 0 || !before[..before.len() - digits].ends_with('^') {
            return None;
        }

        let exponent = Span::new(span.start() - digits, span.end());
        let message = "without braces an exponent is one character";
        let in_braces = format!("{{{}}}", &self.source[exponent.range()]);
        Some(Diagnostic::new(Code::Syntax, exponent, message).write(in_braces))
    }

    /// Some books write the mirror image as `w^r` or `w^T`. A number would be used again.
    fn looks_like_mirror(&self, base: &Item, exponent: Variable) -> bool {
        let uses = self.uses.iter().filter(|(_, used)| *used == exponent);
        matches!(self.variables[exponent.0].name.as_str(), "r" | "T")
            && matches!(base.kind, ItemKind::Variable(_))
            && uses.take(2).count() < 2
    }

    /// Refuses `a^10`, `w^{-1}` and `w^r` in a pattern.
    pub(super) fn check_exponent(&mut self, base: &Item, exponent: &Item) -> Option<()> {
        let text = &self.source[exponent.span.range()];
        let is_bare = self.source[..exponent.span.start()]
            .trim_end()
            .ends_with('^');
        match &exponent.kind {
            ItemKind::Digits(digits, _) if is_bare && text.len() > 1 => {
                let message =
                    "without braces an exponent is one character: say where this one ends";
                let diagnostic = Diagnostic::new(Code::Syntax, exponent.span, message)
                    .write(format!("{{{text}}}"));

                // The later digits can stand apart only if they are symbols.
                if digits[1..].iter().any(|(_, symbol)| symbol.is_none()) {
                    return self.refuse(diagnostic);
                }
                self.refuse(diagnostic.write(format!("{} {}", &text[..1], &text[1..])))
            }
            ItemKind::Negative(inner) if matches!(inner.kind, ItemKind::Digits(..)) => {
                let message = "a negative exponent gives no word: the mirror image is `^R`";
                self.refuse(Diagnostic::new(Code::Syntax, exponent.span, message))
            }
            ItemKind::Variable(variable) if self.looks_like_mirror(base, *variable) => {
                let message =
                    format!("`{text}` could be a number, or mean the mirror image, which is `^R`");
                let diagnostic = ambiguous(exponent.span, message).write(raised(text, "R")?);
                self.refuse(diagnostic.write(raised(text, "k")?))
            }
            _ => Some(()),
        }
    }

    /// Refuses `ab^R`, which would reverse only the `b`.
    pub(super) fn check_reversal(&mut self, whole: &Item, word: &Item) -> Option<()> {
        if !matches!(word.kind, ItemKind::Symbol(_) | ItemKind::Digits(..)) {
            return Some(());
        }
        self.check_not_lone_letter(word, "it is reversed")?;
        let message = "`^R` is the mirror image, and takes just the last symbol: \
                       use parentheses, or another exponent";
        self.refuse(ambiguous(whole.span, message))
    }

    /// In `n2` the digit could be a factor or a subscript.
    pub(super) fn check_product(&mut self, factors: &[Item]) -> Option<()> {
        let ends_with_digits = |pair: &&[Item]| matches!(pair[1].kind, ItemKind::Digits(..));
        let Some([before, digits]) = factors.windows(2).find(ends_with_digits) else {
            return Some(());
        };

        let message = "a numeral stands first in a product, as in `2n`, or after a `*`; \
                       a subscript is written `n_2`";
        let mut diagnostic = Diagnostic::new(Code::Syntax, digits.span, message);

        // A superscript cannot hold a `*`.
        if raised(&self.source[digits.span.range()], "*").is_some() {
            let gap = Span::new(before.span.end(), digits.span.start());
            diagnostic.fixes.push(Fix::replace("Add `*`", gap, " * "));
        }
        self.refuse(diagnostic)
    }

    /// Refuses a last part that has none of a quantifier's variables, where it matters whether it
    /// is inside.
    pub(super) fn check_reach(
        &mut self,
        whole: Span,
        quantity: Quantity,
        range: Range,
        body: &Clause,
    ) -> Option<()> {
        // Over an empty range, `every` holds and `some` fails whatever is inside. A word always has
        // a prefix, a suffix and a substring, but ε has no run and no position.
        let may_be_none = matches!(range, Range::Run | Range::Position);
        let matters = |connective| match (quantity, connective) {
            (_, Connective::Implies | Connective::Iff) => false,
            (Quantity::No, _) => true,
            (Quantity::Every, _) => may_be_none && connective != Connective::Or,
            (Quantity::Some, _) => may_be_none && connective == Connective::Or,
        };

        // Whether the part uses a variable of this quantifier, or of one between it and the part.
        let is_tied = |part: &Clause| {
            let binders = whole.start()..part.span.start();
            let is_bound_here = |named: &Named| {
                named.origin == Origin::Quantifier && binders.contains(&named.home.start())
            };
            self.uses_in(part.span)
                .iter()
                .any(|(_, variable)| is_bound_here(&self.variables[variable.0]))
        };

        // Walk down the right edge of the body. Parentheses leave no doubt.
        let mut clause = body;
        while !matches!(clause.kind, ClauseKind::Group(_))
            && let Some(last) = clause.children().last()
        {
            if let ClauseKind::Chain(connective, parts) = &clause.kind
                && matters(*connective)
                && !is_tied(last)
            {
                let inside = parts
                    .iter()
                    .rfind(|part| is_tied(part))
                    .unwrap_or(&parts[0]);
                let message = "this has none of the quantifier's variables: \
                               it could be inside that or after it";
                let fixes = [Span::new(whole.start(), inside.span.end()), body.span]
                    .map(|part| bracketing(self.source, part));
                return self.refuse(ambiguous(last.span, message).with_fixes(fixes));
            }
            clause = last;
        }
        Some(())
    }
}
