//! The first pass, inside one value: makes an item of its factors, calls, rows and images.

use super::Lowering;
use super::item::{Item, ItemKind};
use super::readings::{Reading, numeral, row_index};
use crate::model::{Code, Diagnostic};
use fa_automata::Word;
use fa_base::spelling::excerpt;
use fa_base::{Span, deep};
use fa_formats::fa_text::alphabet_set;
use fa_logic::formula::Arithmetic;
use fa_syntax::internal::description::{
    Atom, Builtin, Factor, Operation, Suffix, SuffixKind, Value, ValueKind,
};
use fa_syntax::internal::name_text;

impl Lowering<'_, '_, '_> {
    pub(super) fn value(&mut self, value: &Value, reading: &Reading) -> Item {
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
                let operands = vec![*self.inner_value(left), *self.inner_value(right)];
                ItemKind::Arithmetic(operation, operands)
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
                // `abh(x)` is two factors: a run that ends with the map's name, and its argument.
                let before_name = Span::new(factor.span.start(), name.start());
                self.run(before_name, reading, &mut parts);
                rest = &rest[1..];
                factor = &rest[0];
                parts.push(self.image(name, factor, reading));
            } else {
                self.atom(factor, reading, &mut parts);
            }

            // A suffix takes only the last piece of a run.
            let mut last = parts.pop().unwrap_or(Item::refused(factor.span));
            for suffix in &factor.suffixes {
                last = self.with_suffix(last, suffix);
            }
            parts.push(last);
            rest = &rest[1..];
        }
        parts
    }

    fn with_suffix(&mut self, base: Item, suffix: &Suffix) -> Item {
        let span = base.span.to(suffix.span);
        let base = Box::new(base);
        let kind = match &suffix.kind {
            SuffixKind::Power(exponent) => ItemKind::Power(base, self.inner_value(exponent)),
            SuffixKind::Index(index) => ItemKind::At(base, self.inner_value(index)),
            SuffixKind::Reverse => ItemKind::Reverse(base),
            SuffixKind::Factorial => ItemKind::Factorial(base),
        };
        Item { span, kind }
    }

    /// Adds a factor to `parts`, without its suffixes. Only a run can give several items.
    fn atom(&mut self, factor: &Factor, reading: &Reading, parts: &mut Vec<Item>) {
        let kind = match &factor.atom {
            Atom::Run => return self.run(factor.span, reading, parts),
            Atom::Quoted(pieces) => ItemKind::Word(self.quoted(pieces, reading)),
            Atom::Group(inner) => ItemKind::Group(Box::new(self.value(inner, reading))),
            Atom::Bars(inner) => ItemKind::Bars(self.inner_value(inner)),
            Atom::Count(counted, of) => {
                let reading = self.reading([&**of]);
                let counted = self.counted(counted, &reading);
                ItemKind::Count(counted, Box::new(self.value(of, &reading)))
            }
            Atom::Call(builtin, arguments) => {
                let call = self.call(*builtin, arguments, reading);
                call.unwrap_or(ItemKind::Word(Word::new()))
            }
        };
        parts.push(Item {
            span: factor.span,
            kind,
        });
    }

    /// The parser has checked the number of arguments.
    fn call(
        &mut self,
        builtin: Builtin,
        arguments: &[Value],
        reading: &Reading,
    ) -> Option<ItemKind> {
        let first = &arguments[0];
        Some(match builtin {
            Builtin::Min => self.of_all(Arithmetic::Min, arguments),
            Builtin::Max => self.of_all(Arithmetic::Max, arguments),
            Builtin::Gcd => self.of_all(Arithmetic::Gcd, arguments),
            Builtin::Abs => ItemKind::Abs(self.inner_value(first)),
            Builtin::Reverse => {
                // As a group, all of it is reversed, and not just its last digit.
                let group = Item {
                    span: first.span,
                    kind: ItemKind::Group(Box::new(self.value(first, reading))),
                };
                ItemKind::Reverse(Box::new(group))
            }
            Builtin::Value => {
                let word = self.inner_value(first);
                ItemKind::Value(self.base(&arguments[1])?, word)
            }
            Builtin::Row => self.row(first, &arguments[1], reading)?,
        })
    }

    fn of_all(&mut self, operation: Arithmetic, arguments: &[Value]) -> ItemKind {
        let operands = arguments.iter().map(|value| *self.inner_value(value));
        ItemKind::Arithmetic(operation, operands.collect())
    }

    /// The `2` of `value(x, 2)`.
    fn base(&mut self, argument: &Value) -> Option<u32> {
        if let Some(base @ 2..=36) = numeral(self.source, argument) {
            return Some(base);
        }
        let message = "the base is a numeral from 2 to 36, as in `value(x, 2)`";
        self.refuse(Diagnostic::new(Code::Syntax, argument.span, message).write("2"))
    }

    /// `row(word, number)`, where each symbol of the word is a column of characters.
    fn row(&mut self, word: &Value, number: &Value, reading: &Reading) -> Option<ItemKind> {
        let columns = self.reading([word]);
        let inner = Box::new(self.value(word, &columns));
        let Some(row) = row_index(self.source, number) else {
            let message = "a row is given by a numeral, from 1, as in `row(x, 1)`";
            return self.refuse(Diagnostic::new(Code::Syntax, number.span, message).write("1"));
        };

        let symbols = self.row_symbols(&columns, row);
        if symbols.is_empty() {
            let set = excerpt(&alphabet_set(&columns));
            let message = format!("no symbol of {set} has {} characters", row + 1);
            return self.refuse(Diagnostic::new(Code::UnknownSymbol, number.span, message));
        }

        self.add_letters(&symbols);
        self.check_result(word.span.to(number.span), symbols.names(), reading)?;
        Some(ItemKind::Row(row, inner))
    }

    /// `h(x)`, where `name` is that of a map.
    fn image(&mut self, name: Span, argument: &Factor, reading: &Reading) -> Item {
        let span = name.to(argument.span);
        let map = self.scope.named_map(name);
        let (Atom::Group(value), Some(map)) = (&argument.atom, map) else {
            return Item::refused(span);
        };
        let text = name_text(self.source, name);
        self.check_only_map(&text, name);

        // The argument may spell any symbol that the map takes.
        let own = self.reading([&**value]);
        let readable = self.united(Some(own.clone()), map.source.clone());
        let uses_before = self.uses.len();
        let inner = self.value(value, &readable);
        self.add_letters(&map.target);

        // But a variable in it ranges only over its own symbols.
        let has_variable = self.uses.len() > uses_before;
        let given = if has_variable { own } else { readable };
        let mapped = given.names().filter_map(|symbol| map.source.find(symbol));
        let images: Vec<_> = mapped.map(|symbol| &map.images[symbol.index()]).collect();
        if images.is_empty() {
            let message = format!(
                "`{}` is a word over {}, and {} maps none of those",
                self.text(value.span),
                excerpt(&alphabet_set(&given)),
                excerpt(&text)
            );
            self.report(Diagnostic::new(Code::UnknownSymbol, span, message));
        }

        let size = images.iter().map(|image| image.len()).sum();
        if self.scope.has_room(size, span) {
            let results = images.into_iter().flatten();
            let names = results.map(|&symbol| map.target.name(symbol));
            self.check_result(span, names, reading);
        }

        Item {
            span,
            kind: ItemKind::Image(map, Box::new(inner)),
        }
    }

    /// If the map's name is also a symbol or a variable, `h(x)` could be a concatenation.
    fn check_only_map(&mut self, name: &str, span: Span) {
        let what = if self.symbols.find(name).is_some() {
            "symbol"
        } else if self.has_variable(name) {
            "variable"
        } else {
            return;
        };
        let name = excerpt(name);
        let message = format!("`{name}` is both a map and a {what}: rename one of them");
        self.report(Diagnostic::new(Code::AmbiguousNotation, span, message));
    }

    /// Refuses an image or a row that can give a symbol outside `reading`. Only a description's
    /// own pattern is read over an alphabet that can lack one.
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
