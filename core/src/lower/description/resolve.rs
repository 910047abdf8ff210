//! The first pass: binds the variables, lowers the operands, and makes an item of each value.

use super::item::{Item, ItemKind};
use super::readings::Reading;
use super::sorts::Wanted;
use super::{Lowering, Origin};
use crate::lower::scope::too_many_symbols;
use crate::model::{Code, Diagnostic, Term};
use fa_automata::Alphabet;
use fa_base::spelling::{characters, excerpt, special_text};
use fa_base::{Relation, Span, deep};
use fa_logic::formula::Variable;
use fa_syntax::internal::description::{
    Clause, ClauseKind, Letter, Link, Predicate, Quantifier, Range, Value, Verb, bare_regex,
    letters,
};
use fa_syntax::internal::{Expr, ExprKind, name_text};
use std::sync::Arc;

/// Whether the chain has only `=` and `!=`, and so could be about words as well as numbers.
pub(super) fn is_equation(links: &[Link]) -> bool {
    links
        .iter()
        .all(|link| matches!(link.relation, Relation::Equal | Relation::NotEqual))
}

impl Lowering<'_, '_, '_> {
    pub(super) fn resolve(&mut self) {
        let symbols = self.symbols.clone();
        for pattern in &self.tree.patterns {
            self.whole_value(pattern, &symbols, Wanted::Word);
        }
        if let Some(operand) = self.tree.within {
            self.operand(operand, &symbols);
        }
        if let Some(condition) = &self.tree.condition {
            self.clause(condition);
        }

        if self.letters.len() > Alphabet::LIMIT {
            self.report(too_many_symbols(self.span, self.letters.len()));
        }
    }

    /// Resolves a value that is part of no other, and keeps its item for the later passes.
    fn whole_value(&mut self, value: &Value, reading: &Reading, wanted: Wanted) {
        let item = self.value(value, reading);
        self.evidence.note(&item, wanted);
        self.items.insert(value.span, item);
    }

    fn clause(&mut self, clause: &Clause) {
        deep(|| match &clause.kind {
            ClauseKind::Test(subjects, predicate) => self.test(subjects, predicate),
            ClauseKind::Quantified(quantifier, names, body) => {
                self.quantified(quantifier, names, body)
            }
            ClauseKind::Group(_) | ClauseKind::Not(_) | ClauseKind::Chain(..) => {
                for part in clause.children() {
                    self.clause(part);
                }
            }
        })
    }

    fn quantified(&mut self, quantifier: &Quantifier, names: &[Span], body: &Clause) {
        // A range tells the sort of its variable. `exists` and `forall` leave it open.
        let mut own_symbols = None;
        let mut wanted = None;
        if let Quantifier::Ranged(_, range, of) = quantifier {
            let reading = self.reading([of]);
            self.whole_value(of, &reading, Wanted::Word);
            match range {
                Range::Position => wanted = Some(Wanted::Number),
                Range::Prefix | Range::Suffix | Range::Substring | Range::Run => {
                    own_symbols = self.own_symbols(of);
                    wanted = Some(Wanted::Word);
                }
            }
        }

        let bound: Vec<Variable> = names.iter().filter_map(|&name| self.bind(name)).collect();
        for &variable in &bound {
            let named = &mut self.variables[variable.0];
            named.own_symbols = own_symbols.clone();
            let item = Item {
                span: named.home,
                kind: ItemKind::Variable(variable),
            };
            if let Some(wanted) = wanted {
                self.evidence.note(&item, wanted);
            }
            self.items.insert(item.span, item);
        }

        self.clause(body);

        // The variables reach only as far as the body.
        for variable in bound {
            let name = &self.variables[variable.0].name;
            self.in_reach.get_mut(name).and_then(Vec::pop);
        }
    }

    /// Makes a variable of the name after a quantifier, if it can be one.
    fn bind(&mut self, span: Span) -> Option<Variable> {
        let all = letters(self.source, span);
        if let [letter] = &all[..]
            && letter.can_be_variable()
        {
            if self.symbols.find(&letter.base).is_none() {
                return Some(self.new_variable(letter, Origin::Quantifier));
            }
            // The error waits for `check_letters`, since its fix renames every use of the letter.
            self.symbol_letters.insert(span);
            self.quantified_symbol.get_or_insert(span);
            return None;
        }

        let text = excerpt(&name_text(self.source, span));
        let message =
            format!("`{text}` is no variable, which is one letter, as in `exists x, y: …`");
        let mut diagnostic = Diagnostic::new(Code::Syntax, span, message);
        if all.len() <= 3 && all.iter().all(Letter::can_be_variable) {
            let names: Vec<String> = all.iter().map(Letter::name).collect();
            diagnostic = diagnostic.write(names.join(", "));
        }
        self.refuse(diagnostic)
    }

    fn test(&mut self, subjects: &[Value], predicate: &Predicate) {
        let mut values: Vec<&Value> = subjects.iter().collect();
        let wanted = match predicate {
            Predicate::Compare(links, modulus) => {
                values.extend(links.iter().map(|link| &link.value).chain(modulus));
                if modulus.is_none() && is_equation(links) {
                    self.evidence.alike()
                } else {
                    Wanted::Number
                }
            }
            Predicate::Is(..) => Wanted::Number,
            Predicate::In(..) => Wanted::Word,
            Predicate::Verb(_, verb, object) => {
                values.push(object);
                self.check_article(object);
                match verb {
                    Verb::Divides => Wanted::Number,
                    Verb::StartsWith | Verb::EndsWith | Verb::Contains => Wanted::Word,
                }
            }
        };

        // The values are compared with one another, so all are read over one alphabet.
        let reading = self.reading(values.iter().copied());
        for value in values {
            self.whole_value(value, &reading, wanted);
        }

        if let Predicate::In(polarity, operand) = predicate {
            let language = &self.tree.operands[*operand];
            self.check_not_numbers(subjects, *polarity, language);
            self.check_not_variable(subjects, *polarity, language, &reading);
            self.operand(*operand, &reading);
        }
    }

    /// Lowers the language after an `in`. Even a refused one takes its place in `operands`.
    fn operand(&mut self, index: usize, reading: &Reading) {
        let expr = &self.tree.operands[index];
        if self.is_refused {
            self.scope.mention_known(expr);
            self.operands.push((Term::Empty, reading.clone()));
            return;
        }
        if let Some(problem) = bare_regex(self.source, expr.span)
            && self.spells_symbols_as_name(expr, reading)
        {
            self.report(problem.into());
            self.operands.push((Term::Empty, reading.clone()));
            return;
        }

        // A description inside cannot use our variables, and needs their names to say so.
        let has_description = expr
            .descendants()
            .any(|inner| matches!(inner.kind, ExprKind::Description(_)));
        let mut names = Vec::new();
        if has_description {
            for (name, variables) in &self.in_reach {
                if !variables.is_empty() {
                    names.push(name.clone());
                }
            }
        }
        self.scope.has_room(16 * names.len(), expr.span);

        let (term, alphabet) = self.scope.nested(reading, |inner| {
            Arc::make_mut(&mut inner.outer_variables).extend(names);
            inner.take_in(&[expr]);
            inner.term(expr)
        });
        self.add_letters(&alphabet);
        self.operands.push((term, alphabet));
    }

    /// Whether a name in the operand is no language but spells symbols, as in `w in (ab)*`.
    fn spells_symbols_as_name(&self, operand: &Expr, reading: &Reading) -> bool {
        operand.descendants().any(|expr| {
            let ExprKind::Name(span) = expr.kind else {
                return false;
            };
            let name = name_text(self.source, span);
            let is_symbol =
                |text: &str| reading.find(text).is_some() || special_text(text).is_some();
            !self.is_language(&name)
                && (is_symbol(&name)
                    || characters(&name).all(|(_, character)| is_symbol(character)))
        })
    }
}
