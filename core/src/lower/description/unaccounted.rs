//! Each variable must be accounted for, since a symbol that the alphabet lacks reads as a variable
//! too. Over `{a, b}`, the `c` of `{ a^n c }` would stand for any word.

use super::refusals::ambiguous;
use super::{Lowering, Named, Origin};
use crate::model::{Code, Diagnostic};
use fa_base::spelling::excerpt;
use fa_base::{Fix, Span};
use fa_formats::fa_text::alphabet_set;
use fa_logic::formula::Sort;
use fa_syntax::internal::description::english_problem;
use rustc_hash::FxHashMap;

impl Lowering<'_, '_, '_> {
    /// Refuses the first variable that is not accounted for.
    pub(super) fn check_variables(&mut self) -> Option<()> {
        match self.first_unaccounted() {
            Some(diagnostic) => self.refuse(diagnostic),
            None => Some(()),
        }
    }

    fn first_unaccounted(&self) -> Option<Diagnostic> {
        // `{ xy in A }` constrains every variable. A condition constrains those that it uses.
        let mut is_constrained = vec![self.tree.within.is_some(); self.variables.len()];
        for (_, variable) in self.uses_in(Span::new(self.head_end(), self.span.end())) {
            is_constrained[variable.0] = true;
        }

        // Where each name is first bound by a quantifier.
        let mut binders = FxHashMap::default();
        for named in &self.variables {
            if named.origin == Origin::Quantifier {
                binders.entry(&named.name).or_insert(named.home);
            }
        }

        for (index, named) in self.variables.iter().enumerate() {
            match named.origin {
                Origin::Quantifier => continue,
                Origin::Unbound => return Some(self.unbound(named)),
                Origin::Pattern => {}
            }

            let is_free = !is_constrained[index];
            if is_free && let Some(&binder) = binders.get(&named.name) {
                return Some(hidden_by_quantifier(named, binder));
            }
            match self.sorts[index] {
                Sort::Word if is_free => return Some(self.unconstrained(named)),
                Sort::Number if self.scope.outer_variables.contains(&named.name) => {
                    return Some(hides_outer_variable(named));
                }
                Sort::Word | Sort::Number => {}
            }
        }
        None
    }

    /// The error for a letter that is no symbol. `what_else` says why it is no variable either.
    fn no_symbol(&self, named: &Named, what_else: &str) -> Diagnostic {
        let name = excerpt(&named.name);
        let set = excerpt(&alphabet_set(&self.symbols.names().take(1000).collect()));
        let mut message = format!("`{name}` is not in the alphabet {set}, and {what_else}");
        if self.is_language(&named.name) {
            message += &format!(": a word of that language is `x`, with `x in {name}`");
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

    /// The error for a word variable of the pattern that nothing is said about.
    fn unconstrained(&self, named: &Named) -> Diagnostic {
        // In `a^2n`, a letter that is usual for a number was meant as part of the exponent.
        if "nmkij".contains(&named.name)
            && let Some(diagnostic) = self.after_exponent(named.home)
        {
            return diagnostic;
        }

        // A superscript is lost when text is copied from a PDF.
        if named.name == "R" && self.source[..named.home.start()].ends_with(char::is_alphabetic) {
            let diagnostic = self.no_symbol(named, "the mirror image is written `^R`");
            return diagnostic.write("^R");
        }

        let test = format!("{} in Σ*", named.name);
        let (place, text) = match &self.tree.condition {
            Some(condition) => (condition.span.start(), format!("{test}, ")),
            None => (self.head_end(), format!(" | {test}")),
        };
        let as_any_word = Fix::replace(format!("Say `{test}`"), Span::at(place), text);
        self.no_symbol(named, "as a variable it must occur after the bar")
            .with_fixes(self.as_symbol(named))
            .with_fixes([as_any_word])
    }

    /// The error for a variable of the condition that no pattern and no quantifier binds.
    fn unbound(&self, named: &Named) -> Diagnostic {
        if let Some(problem) = english_problem(self.source, self.span) {
            return problem.into();
        }

        let is_applied = self.source[named.home.end()..].starts_with('(');
        let what_else = if is_applied {
            "is no map, and no variable that is bound"
        } else {
            "as a variable nothing binds it"
        };
        let mut diagnostic = self.no_symbol(named, what_else);
        diagnostic.fixes.extend(self.as_symbol(named));

        // `w != a^n b^n` is meant for every `n`.
        let condition = match &self.tree.condition {
            Some(condition) => condition.span,
            None => named.home,
        };
        let text = &self.source[condition.range()];
        let denials = ["!=", "≠", "∉", "not "];
        if denials.iter().any(|mark| text.contains(mark)) {
            diagnostic.fixes.push(self.binding_all("forall", condition));
        }
        diagnostic.with_fixes([self.binding_all("exists", condition)])
    }

    /// The fix that binds every unbound variable, at the start of the condition.
    fn binding_all(&self, quantifier: &str, condition: Span) -> Fix {
        let names: Vec<&str> = self
            .variables
            .iter()
            .filter(|named| named.origin == Origin::Unbound)
            .map(|named| named.name.as_str())
            .collect();
        let binder = format!("{quantifier} {}:", names.join(", "));
        let title = format!("Add `{}`", excerpt(&binder));
        Fix::replace(title, Span::at(condition.start()), format!("{binder} "))
    }
}

fn hidden_by_quantifier(named: &Named, binder: Span) -> Diagnostic {
    let message = format!(
        "this binds a new `{}`, which hides that of the pattern: \
         drop the quantifier, or use another letter",
        named.name
    );
    ambiguous(binder, message)
}

fn hides_outer_variable(named: &Named) -> Diagnostic {
    let message = format!(
        "this `{}` is not that of the description around it: \
         use another letter, or write `x = a^n` for `x in {{ a^n }}`",
        named.name
    );
    ambiguous(named.home, message)
}
