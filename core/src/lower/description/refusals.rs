//! What would be misread in silence, and shows only once symbols, words and numbers have been told apart.
//!
//! Each check gives `None` after its error.

use super::item::{Item, ItemKind};
use super::{Lowering, Named, Origin};
use crate::model::{Code, Diagnostic};
use fa_base::spelling::{excerpt, quote};
use fa_base::{Edit, Fix, Span};
use fa_formats::fa_text::alphabet_set;
use fa_logic::formula::{Arithmetic, Sort, Variable};
use fa_syntax::internal::Expr;
use fa_syntax::internal::description::*;

fn ambiguous(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::AmbiguousNotation, span, message)
}

impl Lowering<'_, '_, '_> {
    fn uses_in(&self, part: Span) -> &[(Span, Variable)] {
        let before = |offset: usize| self.uses.partition_point(|(span, _)| span.start() < offset);
        &self.uses[before(part.start())..before(part.end())]
    }

    /// A symbol where only a variable makes sense, in the places that the other passes do not come to.
    pub(super) fn check_letters(&mut self) -> Option<()> {
        if let Some(span) = self.quantified_symbol {
            return self.refuse(self.symbol_as_variable(span, "it is quantified"));
        }
        let is_symbol = |value: &Value| self.symbol_letters.contains(&value.span);
        let patterns = &self.tree.patterns;
        if (self.tree.within.is_some() || self.tree.condition.is_some())
            && patterns.iter().take(10).all(is_symbol)
        {
            let span = patterns[0].span;
            let diagnostic = self.symbol_as_variable(span, "it is the whole pattern");
            if self.places_of_letter(span).len() > 1 {
                return self.refuse(diagnostic);
            }
            return self.refuse(diagnostic.write(quote(&self.text(span))));
        }
        Some(())
    }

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
        let Some(rest) = self.source[object.span.range()]
            .strip_prefix("a ")
            .map(str::trim_start)
        else {
            return Some(());
        };
        let is_one_word = rest
            .chars()
            .all(|symbol| self.symbols.find(&symbol.to_string()).is_some());
        if !is_one_word
            || self.symbols.find("a").is_none()
            || self.symbols.names().any(|name| name.len() > 1)
        {
            return Some(());
        }
        let message = format!("this could mean the word `a{rest}`, or in English one `{rest}`");
        self.refuse(
            ambiguous(object.span, message)
                .write(format!("a{rest}"))
                .write(rest),
        )
    }

    /// `x = y`, where both are symbols.
    pub(super) fn check_has_variable(&mut self, sides: &[&Item]) -> Option<()> {
        if !self
            .uses_in(sides[0].span.to(sides[sides.len() - 1].span))
            .is_empty()
        {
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

    fn symbol_as_variable(&self, span: Span, why: &str) -> Diagnostic {
        let name = levelled(&self.source[span.range()]);
        let diagnostic = ambiguous(
            span,
            format!("`{name}` is a symbol, but {why}: for a variable, use another letter"),
        );
        let whole = levelled(&self.source[self.span.range()]);
        let is_free = |letter: &String| {
            letter != "R" && self.letters.find(letter).is_none() && !whole.contains(letter)
        };
        let usual = "nmkijxyzNMKXYZαβγ".chars().map(String::from);
        let capital = Some(name.to_uppercase()).filter(|_| self.symbols.len() > 10);
        let Some(other) = capital.into_iter().chain(usual).find(is_free) else {
            return diagnostic;
        };
        let places = self.places_of_letter(span);
        // Nothing would bind the new variable.
        if self.quantified_symbol.is_none()
            && places.iter().all(|place| place.end() > self.head_end())
        {
            return diagnostic;
        }
        let edit = |place: Span| {
            Some(Edit::new(
                place,
                raised(&self.source[place.range()], &other)?,
            ))
        };
        let edits: Option<Vec<Edit>> = places.into_iter().map(edit).collect();
        diagnostic
            .with_fixes(edits.map(|edits| Fix::new(format!("Write `{other}` for `{name}`"), edits)))
    }

    /// `n in ℕ` and `|w| in {1, 2}`, where `in` takes a word.
    pub(super) fn check_not_numbers(
        &mut self,
        subjects: &[Value],
        predicate: &Predicate,
        operand: &Expr,
    ) {
        let (set, last) = (
            &self.source[operand.span.range()],
            &subjects[subjects.len() - 1],
        );
        let is_naturals = matches!(set, "ℕ" | "N" | "ℕ₀" | "ℕ_0" | "N_0")
            && !self.scope.context.file.bindings.contains_key(set);
        if is_naturals && matches!(predicate, Predicate::In(Polarity::Plain, _)) {
            let message = "a variable that is used as a number is a natural number already: say where it starts";
            let place = Span::new(last.span.end(), operand.span.end());
            let fixes = [">= 0", ">= 1"]
                .map(|bound| Fix::replace(format!("Write `{bound}`"), place, format!(" {bound}")));
            self.refuse::<()>(
                Diagnostic::new(Code::Syntax, operand.span, message).with_fixes(fixes),
            );
        } else if matches!(
            self.items[&last.span].kind,
            ItemKind::Bars(_) | ItemKind::Count(..) | ItemKind::Arithmetic(..)
        ) {
            let message =
                "`in` takes a word, and this is a number: compare it, as in `|w| = 1 or |w| = 2`";
            self.refuse::<()>(Diagnostic::new(Code::Syntax, last.span, message));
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
            ItemKind::Variable(_) => format!("`{text}` is used both as a word and as a number: a length is `|{text}|`"),
            ItemKind::Arithmetic(Arithmetic::Multiply, _) => {
                "a pattern has no operator `*` or `·`: side by side joins, and `a^n` repeats".into()
            }
            ItemKind::Arithmetic(Arithmetic::Add | Arithmetic::Subtract, _) => {
                "a pattern has no `+` or `-`: an exponent needs braces, as in `a^{n+1}`, and such a symbol quotes"
                    .into()
            }
            _ => format!("`{text}` is a number, and a word is needed here"),
        };
        let diagnostic = Diagnostic::new(Code::Syntax, item.span, message);
        self.refuse(self.after_exponent(item.span).unwrap_or(diagnostic))
    }

    /// `a^2n`, where the variable at `span` is outside the exponent.
    fn after_exponent(&self, span: Span) -> Option<Diagnostic> {
        let before = &self.source[self.span.start()..span.start()];
        let digits = before.bytes().rev().take_while(u8::is_ascii_digit).count();
        if digits == 0 || !before[..before.len() - digits].ends_with('^') {
            return None;
        }
        let exponent = Span::new(span.start() - digits, span.end());
        let message = "without braces an exponent is one character";
        Some(
            Diagnostic::new(Code::Syntax, exponent, message)
                .write(format!("{{{}}}", &self.source[exponent.range()])),
        )
    }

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
                if digits[1..].iter().any(|(_, symbol)| symbol.is_none()) {
                    return self.refuse(diagnostic);
                }
                self.refuse(diagnostic.write(format!("{} {}", &text[..1], &text[1..])))
            }
            ItemKind::Negative(inner) if matches!(inner.kind, ItemKind::Digits(..)) => {
                let message = "a negative exponent gives no word: the mirror image is `^R`";
                self.refuse(Diagnostic::new(Code::Syntax, exponent.span, message))
            }
            // Some books write the mirror image so.
            ItemKind::Variable(variable)
                if matches!(self.variables[variable.0].name.as_str(), "r" | "T")
                    && matches!(base.kind, ItemKind::Variable(_))
                    && self
                        .uses
                        .iter()
                        .filter(|(_, used)| used == variable)
                        .nth(1)
                        .is_none() =>
            {
                let message =
                    format!("`{text}` could be a number, or mean the mirror image, which is `^R`");
                let diagnostic = ambiguous(exponent.span, message).write(raised(text, "R")?);
                self.refuse(diagnostic.write(raised(text, "k")?))
            }
            _ => Some(()),
        }
    }

    pub(super) fn check_reversal(&mut self, whole: &Item, word: &Item) -> Option<()> {
        if !matches!(word.kind, ItemKind::Symbol(_) | ItemKind::Digits(..)) {
            return Some(());
        }
        self.check_not_lone_letter(word, "it is reversed")?;
        let message = "`^R` is the mirror image, and takes just the last symbol: use parentheses, or another exponent";
        self.refuse(ambiguous(whole.span, message))
    }

    /// In `n2` the digit could be a factor or a subscript.
    pub(super) fn check_product(&mut self, factors: &[Item]) -> Option<()> {
        let Some(pair) = factors
            .windows(2)
            .find(|pair| matches!(pair[1].kind, ItemKind::Digits(..)))
        else {
            return Some(());
        };
        let message = "a numeral stands first in a product, as in `2n`, or after a `*`; a subscript is written `n_2`";
        let fix = Fix::replace(
            "Add `*`",
            Span::new(pair[0].span.end(), pair[1].span.start()),
            " * ",
        );
        let is_raised = raised(&self.source[pair[1].span.range()], "*").is_none();
        let diagnostic = Diagnostic::new(Code::Syntax, pair[1].span, message);
        self.refuse(if is_raised {
            diagnostic
        } else {
            diagnostic.with_fixes([fix])
        })
    }

    /// Refuses a last part that has none of a quantifier's variables, where it matters whether it is inside.
    pub(super) fn check_reach(
        &mut self,
        whole: Span,
        quantity: Quantity,
        range: Range,
        body: &Clause,
    ) -> Option<()> {
        let may_be_none = matches!(range, Range::Run | Range::Position);
        let matters = |connective| match (quantity, connective) {
            (_, Connective::Implies | Connective::Iff) => false,
            (Quantity::No, _) => true,
            (Quantity::Every, _) => may_be_none && connective != Connective::Or,
            (Quantity::Some, _) => may_be_none && connective == Connective::Or,
        };
        let is_tied = |part: &Clause| {
            let binders = whole.start()..part.span.start();
            let is_bound_here = |named: &Named| {
                named.origin == Origin::Quantifier && binders.contains(&named.home.start())
            };
            self.uses_in(part.span)
                .iter()
                .any(|(_, variable)| is_bound_here(&self.variables[variable.0]))
        };
        let mut clause = body;
        while let Some(last) = clause
            .children()
            .last()
            .filter(|_| !matches!(clause.kind, ClauseKind::Group(_)))
        {
            if let ClauseKind::Chain(connective, parts) = &clause.kind
                && matters(*connective)
                && !is_tied(last)
            {
                let inside = parts
                    .iter()
                    .rfind(|part| is_tied(part))
                    .unwrap_or(&parts[0]);
                let message = "this has none of the quantifier's variables: it could be inside that or after it";
                let fixes = [Span::new(whole.start(), inside.span.end()), body.span]
                    .map(|part| bracketing(self.source, part));
                return self.refuse(ambiguous(last.span, message).with_fixes(fixes));
            }
            clause = last;
        }
        Some(())
    }

    /// Each variable must be accounted for, since a missing symbol reads as a variable too.
    pub(super) fn check_variables(&mut self) -> Option<()> {
        let mut is_constrained = vec![self.tree.within.is_some(); self.variables.len()];
        for (_, variable) in self.uses_in(Span::new(self.head_end(), self.span.end())) {
            is_constrained[variable.0] = true;
        }
        let mut binders = rustc_hash::FxHashMap::default();
        for named in self
            .variables
            .iter()
            .filter(|named| named.origin == Origin::Quantifier)
        {
            binders.entry(&named.name).or_insert(named.home);
        }
        let found = self.variables.iter().enumerate().find_map(|(index, named)| match named.origin {
            Origin::Quantifier => None,
            Origin::Unbound => Some(self.unbound(named)),
            Origin::Pattern if !is_constrained[index] && binders.contains_key(&named.name) => {
                let message = format!("this binds a new `{}`, which hides that of the pattern: drop the quantifier, or use another letter", named.name);
                Some(ambiguous(binders[&named.name], message))
            }
            Origin::Pattern if self.sorts[index] == Sort::Word && !is_constrained[index] => {
                Some(self.after_exponent(named.home).filter(|_| "nmkij".contains(&named.name)).unwrap_or_else(|| self.unconstrained(named)))
            }
            Origin::Pattern if self.sorts[index] == Sort::Number && self.scope.outer_variables.contains(&named.name) => {
                let message = format!("this `{}` is not that of the description around it: use another letter, or write `x = a^n` for `x in {{ a^n }}`", named.name);
                Some(ambiguous(named.home, message))
            }
            Origin::Pattern => None,
        });
        found.map_or(Some(()), |diagnostic| self.refuse(diagnostic))
    }

    fn no_symbol(&self, named: &Named, what_else: &str) -> Diagnostic {
        let set = excerpt(&alphabet_set(&self.symbols.names().take(1000).collect()));
        let mut message = format!(
            "`{}` is not in the alphabet {set}, and {what_else}",
            excerpt(&named.name)
        );
        if self.scope.context.file.bindings.contains_key(&named.name) {
            message += &format!(
                ": a word of that language is `x`, with `x in {}`",
                excerpt(&named.name)
            );
        }
        Diagnostic::new(Code::UnknownSymbol, named.home, message)
    }

    /// The fix that adds the variable to the alphabet, if it could be a symbol.
    fn as_symbol(&self, named: &Named) -> Option<Fix> {
        let sort = self.scope.context.file.variables[named.number_in_file].sort;
        if sort != Sort::Word || named.name.chars().nth(1).is_some() {
            return None;
        }
        self.scope.adding_symbol(&named.name)
    }

    fn unconstrained(&self, named: &Named) -> Diagnostic {
        // A superscript is lost when text is copied from a PDF.
        if named.name == "R" && self.source[..named.home.start()].ends_with(char::is_alphabetic) {
            return self
                .no_symbol(named, "the mirror image is written `^R`")
                .write("^R");
        }
        let test = format!("{} in Σ*", named.name);
        let (place, text) = match &self.tree.condition {
            Some(condition) => (condition.span.start(), format!("{test}, ")),
            None => (self.head_end(), format!(" | {test}")),
        };
        let fixes = self.as_symbol(named).into_iter().chain([Fix::replace(
            format!("Say `{test}`"),
            Span::at(place),
            text,
        )]);
        self.no_symbol(named, "as a variable it must occur after the bar")
            .with_fixes(fixes)
    }

    fn unbound(&self, named: &Named) -> Diagnostic {
        if let Some(problem) = english_problem(self.source, self.span) {
            return problem.into();
        }
        let all = self
            .variables
            .iter()
            .filter(|other| other.origin == Origin::Unbound);
        let names = all
            .map(|other| other.name.as_str())
            .collect::<Vec<_>>()
            .join(", ");
        let condition = self
            .tree
            .condition
            .as_ref()
            .map_or(named.home, |condition| condition.span);
        let binding = |quantifier: &str| {
            let binder = format!("{quantifier} {names}:");
            Fix::replace(
                format!("Add `{}`", excerpt(&binder)),
                Span::at(condition.start()),
                format!("{binder} "),
            )
        };
        // `w != a^n b^n` is meant for every `n`.
        let is_denial = ["!=", "≠", "∉", "not "]
            .iter()
            .any(|mark| self.source[condition.range()].contains(mark));
        let bindings = is_denial
            .then(|| binding("forall"))
            .into_iter()
            .chain([binding("exists")]);
        let is_applied = self.source[named.home.end()..].starts_with('(');
        let what_else = if is_applied {
            "is no map, and no variable that is bound"
        } else {
            "as a variable nothing binds it"
        };
        self.no_symbol(named, what_else)
            .with_fixes(self.as_symbol(named).into_iter().chain(bindings))
    }
}
