//! The first pass: binds the variables, lowers the operands, and makes an item of each value.

use super::item::{Item, ItemKind};
use super::readings::numeral;
use super::sorts::Wanted;
use super::{Lowering, Origin};
use crate::model::{Code, Diagnostic, Term};
use fa_automata::{Alphabet, Word};
use fa_base::spelling::{characters, excerpt, special_text};
use fa_base::{Relation, Span, deep};
use fa_formats::fa_text::alphabet_set;
use fa_logic::formula::{Arithmetic, Variable};
use fa_syntax::internal::description::*;
use fa_syntax::internal::{Expr, ExprKind, name_text};
use std::sync::Arc;

type Reading = Arc<Alphabet>;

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
            self.refuse::<()>(crate::lower::scope::too_many_symbols(
                self.span,
                self.letters.len(),
            ));
        }
    }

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
        let (mut own_symbols, mut wanted) = (None, None);
        if let Quantifier::Ranged(_, range, of) = quantifier {
            let reading = self.reading([of]);
            self.whole_value(of, &reading, Wanted::Word);
            match range {
                Range::Position => wanted = Some(Wanted::Number),
                Range::Prefix | Range::Suffix | Range::Substring | Range::Run => {
                    (own_symbols, wanted) = (self.own_symbols(of), Some(Wanted::Word))
                }
            }
        }
        let bound: Vec<Variable> = names.iter().filter_map(|&name| self.bind(name)).collect();
        for &variable in &bound {
            self.variables[variable.0].own_symbols = own_symbols.clone();
            let item = Item {
                span: self.variables[variable.0].home,
                kind: ItemKind::Variable(variable),
            };
            if let Some(wanted) = wanted {
                self.evidence.note(&item, wanted);
            }
            self.items.insert(item.span, item);
        }
        self.clause(body);
        for variable in bound {
            self.in_reach
                .get_mut(&self.variables[variable.0].name)
                .and_then(Vec::pop);
        }
    }

    fn bind(&mut self, span: Span) -> Option<Variable> {
        let text = name_text(self.source, span);
        match &letters(self.source, span)[..] {
            [letter] if letter.can_be_variable() && self.symbols.find(&letter.base).is_some() => {
                self.symbol_letters.insert(span);
                self.quantified_symbol.get_or_insert(span);
                None
            }
            [letter] if letter.can_be_variable() => {
                Some(self.new_variable(letter, Origin::Quantifier))
            }
            all => {
                let message = format!(
                    "`{}` is no variable, which is one letter, as in `exists x, y: …`",
                    excerpt(&text)
                );
                let mut diagnostic = Diagnostic::new(Code::Syntax, span, message);
                if all.len() <= 3 && all.iter().all(Letter::can_be_variable) {
                    diagnostic = diagnostic
                        .write(all.iter().map(Letter::name).collect::<Vec<_>>().join(", "));
                }
                self.refuse(diagnostic)
            }
        }
    }

    fn test(&mut self, subjects: &[Value], predicate: &Predicate) {
        let mut values: Vec<&Value> = subjects.iter().collect();
        let wanted = match predicate {
            Predicate::Compare(links, modulus) => {
                values.extend(links.iter().map(|link| &link.value).chain(modulus));
                let is_equation =
                    |link: &Link| matches!(link.relation, Relation::Equal | Relation::NotEqual);
                if modulus.is_none() && links.iter().all(is_equation) {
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
        let reading = self.reading(values.iter().copied());
        for value in values {
            self.whole_value(value, &reading, wanted);
        }
        if let Predicate::In(polarity, operand) = predicate {
            self.check_not_numbers(subjects, predicate, &self.tree.operands[*operand]);
            self.check_not_variable(subjects, *polarity, &self.tree.operands[*operand], &reading);
            self.operand(*operand, &reading);
        }
    }

    fn operand(&mut self, index: usize, reading: &Reading) {
        let expr = &self.tree.operands[index];
        if self.is_refused {
            self.scope.mention_known(expr);
            return self.operands.push((Term::Empty, reading.clone()));
        }
        if let Some(problem) = bare_regex(self.source, expr.span)
            .filter(|_| self.spells_symbols_as_name(expr, reading))
        {
            self.refuse::<()>(problem.into());
            return self.operands.push((Term::Empty, reading.clone()));
        }
        let has_description = expr
            .descendants()
            .any(|inner| matches!(inner.kind, ExprKind::Description(_)));
        let names = self
            .in_reach
            .iter()
            .filter(|(_, variables)| !variables.is_empty())
            .map(|(name, _)| name.clone());
        let names: Vec<String> = if has_description {
            names.collect()
        } else {
            Vec::new()
        };
        self.scope.has_room(16 * names.len(), expr.span);
        let (term, alphabet) = self.scope.nested(reading, |inner| {
            Arc::make_mut(&mut inner.outer_variables).extend(names);
            inner.take_in(&[expr]);
            inner.term(expr)
        });
        self.add_letters(&alphabet);
        self.operands.push((term, alphabet));
    }

    /// As `w in (ab)*` does.
    fn spells_symbols_as_name(&self, operand: &Expr, reading: &Reading) -> bool {
        operand.descendants().any(|expr| {
            let ExprKind::Name(span) = expr.kind else {
                return false;
            };
            let name = name_text(self.source, span);
            let is_symbol =
                |text: &str| reading.find(text).is_some() || special_text(text).is_some();
            !self.scope.context.file.bindings.contains_key(&*name)
                && (is_symbol(&name)
                    || characters(&name).all(|(_, character)| is_symbol(character)))
        })
    }

    fn value(&mut self, value: &Value, reading: &Reading) -> Item {
        let kind = deep(|| match &value.kind {
            ValueKind::Joined(factors) => {
                Item::joined(value.span, self.factors(factors, reading)).kind
            }
            ValueKind::Negative(inner) => ItemKind::Negative(self.inner_value(inner)),
            ValueKind::Binary(operation, left, right) => {
                let operation = match operation {
                    Operation::Add => Arithmetic::Add,
                    Operation::Subtract => Arithmetic::Subtract,
                    Operation::Multiply => Arithmetic::Multiply,
                    Operation::Mod => Arithmetic::Mod,
                };
                ItemKind::Arithmetic(
                    operation,
                    vec![*self.inner_value(left), *self.inner_value(right)],
                )
            }
        });
        Item {
            span: value.span,
            kind,
        }
    }

    /// A value that is compared with nothing, and so is read over its own symbols.
    fn inner_value(&mut self, value: &Value) -> Box<Item> {
        let reading = self.reading([value]);
        Box::new(self.value(value, &reading))
    }

    fn factors(&mut self, mut rest: &[Factor], reading: &Reading) -> Vec<Item> {
        let mut parts = Vec::new();
        while let Some(mut factor) = rest.first() {
            if let Some(name) = self.scope.applied_map(rest) {
                self.run(
                    Span::new(factor.span.start(), name.start()),
                    reading,
                    &mut parts,
                );
                (factor, rest) = (&rest[1], &rest[1..]);
                parts.push(self.image(name, factor, reading));
            } else {
                self.atom(factor, reading, &mut parts);
            }
            // A suffix takes only the last piece of a run.
            let mut last = parts.pop().unwrap_or(Item::refused(factor.span));
            for suffix in &factor.suffixes {
                let (span, base) = (last.span.to(suffix.span), Box::new(last));
                let kind = match &suffix.kind {
                    SuffixKind::Power(exponent) => {
                        ItemKind::Power(base, self.inner_value(exponent))
                    }
                    SuffixKind::Index(index) => ItemKind::At(base, self.inner_value(index)),
                    SuffixKind::Reverse => ItemKind::Reverse(base),
                    SuffixKind::Factorial => ItemKind::Factorial(base),
                };
                last = Item { span, kind };
            }
            parts.push(last);
            rest = &rest[1..];
        }
        parts
    }

    fn atom(&mut self, factor: &Factor, reading: &Reading, parts: &mut Vec<Item>) {
        let kind = match &factor.atom {
            Atom::Run => return self.run(factor.span, reading, parts),
            Atom::Quoted(pieces) => ItemKind::Word(self.quoted(pieces, reading)),
            Atom::Group(inner) => ItemKind::Group(Box::new(self.value(inner, reading))),
            Atom::Bars(inner) => ItemKind::Bars(self.inner_value(inner)),
            Atom::Count(counted, of) => {
                let reading = self.reading([&**of]);
                ItemKind::Count(
                    self.counted(counted, &reading),
                    Box::new(self.value(of, &reading)),
                )
            }
            Atom::Call(builtin, arguments) => self
                .call(*builtin, arguments, reading)
                .unwrap_or(ItemKind::Word(Word::new())),
        };
        parts.push(Item {
            span: factor.span,
            kind,
        });
    }

    fn call(
        &mut self,
        builtin: Builtin,
        arguments: &[Value],
        reading: &Reading,
    ) -> Option<ItemKind> {
        let first = &arguments[0];
        let mut of_all = |operation| {
            ItemKind::Arithmetic(
                operation,
                arguments
                    .iter()
                    .map(|argument| *self.inner_value(argument))
                    .collect(),
            )
        };
        Some(match builtin {
            Builtin::Min => of_all(Arithmetic::Min),
            Builtin::Max => of_all(Arithmetic::Max),
            Builtin::Gcd => of_all(Arithmetic::Gcd),
            Builtin::Abs => ItemKind::Abs(self.inner_value(first)),
            Builtin::Reverse => {
                let kind = ItemKind::Group(Box::new(self.value(first, reading)));
                ItemKind::Reverse(Box::new(Item {
                    span: first.span,
                    kind,
                }))
            }
            Builtin::Value => {
                let numeral_item = self.inner_value(first);
                let Some(base) =
                    numeral(self.source, &arguments[1]).filter(|base| (2..=36).contains(base))
                else {
                    let message = "the base is a numeral from 2 to 36, as in `value(x, 2)`";
                    return self.refuse(
                        Diagnostic::new(Code::Syntax, arguments[1].span, message).write("2"),
                    );
                };
                ItemKind::Value(base, numeral_item)
            }
            Builtin::Row => self.row(first, &arguments[1], reading)?,
        })
    }

    fn row(&mut self, word: &Value, number: &Value, reading: &Reading) -> Option<ItemKind> {
        let columns = self.reading([word]);
        let inner = Box::new(self.value(word, &columns));
        let Some(row) =
            numeral(self.source, number).and_then(|number| (number as usize).checked_sub(1))
        else {
            let message = "a row is given by a numeral, from 1, as in `row(x, 1)`";
            return self.refuse(Diagnostic::new(Code::Syntax, number.span, message).write("1"));
        };
        let symbols = self.row_symbols(&columns, row);
        if symbols.is_empty() {
            let message = format!(
                "no symbol of {} has {} characters",
                excerpt(&alphabet_set(&columns)),
                row + 1
            );
            return self.refuse(Diagnostic::new(Code::UnknownSymbol, number.span, message));
        }
        self.add_letters(&symbols);
        self.check_result(word.span.to(number.span), symbols.names(), reading)?;
        Some(ItemKind::Row(row, inner))
    }

    fn image(&mut self, name: Span, argument: &Factor, reading: &Reading) -> Item {
        let span = name.to(argument.span);
        let (Atom::Group(value), Some(map)) = (&argument.atom, self.scope.named_map(name)) else {
            return Item::refused(span);
        };
        let text = name_text(self.source, name);
        if self.symbols.find(&text).is_some()
            || self.in_reach.get(&*text).is_some_and(|all| !all.is_empty())
        {
            let what = if self.symbols.find(&text).is_some() {
                "symbol"
            } else {
                "variable"
            };
            let message = format!(
                "`{}` is both a map and a {what}: rename one of them",
                excerpt(&text)
            );
            self.refuse::<()>(Diagnostic::new(Code::AmbiguousNotation, name, message));
        }
        let given = self.reading([&**value]);
        let readable = self.united(Some(given.clone()), map.source.clone());
        let uses_before = self.uses.len();
        let inner = self.value(value, &readable);
        self.add_letters(&map.target);
        let given = if self.uses.len() > uses_before {
            given
        } else {
            readable
        };
        let mapped: Vec<_> = given
            .names()
            .filter_map(|symbol| map.source.find(symbol))
            .collect();
        if mapped.is_empty() {
            let set = excerpt(&alphabet_set(&given));
            let message = format!(
                "`{}` is a word over {set}, and {} maps none of those",
                self.text(value.span),
                excerpt(&text)
            );
            self.refuse::<()>(Diagnostic::new(Code::UnknownSymbol, span, message));
        }
        if self.scope.has_room(
            mapped
                .iter()
                .map(|symbol| map.images[symbol.index()].len())
                .sum(),
            span,
        ) {
            let results = mapped.iter().flat_map(|symbol| &map.images[symbol.index()]);
            self.check_result(
                span,
                results.map(|&symbol| map.target.name(symbol)),
                reading,
            );
        }
        Item {
            span,
            kind: ItemKind::Image(map, Box::new(inner)),
        }
    }

    /// Only a description's own pattern is read over an alphabet that can lack what its images and rows give.
    fn check_result<'n>(
        &mut self,
        span: Span,
        mut given: impl Iterator<Item = &'n str>,
        reading: &Reading,
    ) -> Option<()> {
        let Some(name) = given.find(|name| reading.find(name).is_none()) else {
            return Some(());
        };
        let message = format!(
            "this can give the symbol `{}`, which is not in the alphabet {}",
            excerpt(name),
            excerpt(&alphabet_set(reading))
        );
        let fix = self.scope.adding_symbol(name);
        self.refuse(Diagnostic::new(Code::UnknownSymbol, span, message).with_fixes(fix))
    }
}
