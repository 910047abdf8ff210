//! Splits runs into symbols, numerals and variables, and reads quoted text.

use super::item::{Item, ItemKind};
use super::{Lowering, Named, Origin};
use crate::model::{Code, Diagnostic, Spelling, Target, VariableSite};
use fa_automata::{Alphabet, Symbol, Word};
use fa_base::Span;
use fa_base::spelling::{
    Special, characters, is_epsilon_word, nearest, normalized, quote, special_text,
};
use fa_logic::formula::{Sort, Variable};
use fa_syntax::internal::description::*;
use fa_syntax::internal::*;
use std::sync::Arc;

fn is_numeral(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

impl Lowering<'_, '_, '_> {
    /// The letter for a symbol of `reading`.
    fn letter(&mut self, name: &str, reading: &Alphabet) -> Option<Symbol> {
        reading.find(name)?;
        Some(
            self.letters
                .find(name)
                .unwrap_or_else(|| Arc::make_mut(&mut self.letters).add(name)),
        )
    }

    pub(super) fn blame<T>(
        &mut self,
        name: &str,
        span: Span,
        reading: &Arc<Alphabet>,
    ) -> Option<T> {
        if !std::mem::replace(&mut self.is_refused, true) {
            self.scope.nested(reading, |inner| {
                inner.blame_symbol(name, span, Spelling::InRun)
            });
        }
        None
    }

    pub(super) fn quoted(&mut self, pieces: &[Piece], reading: &Arc<Alphabet>) -> Word {
        let (word, _) = self.scope.nested(reading, |inner| inner.word(pieces));
        word.into_iter()
            .filter_map(|symbol| self.letter(reading.name(symbol), reading))
            .collect()
    }

    /// The `ab` of `#ab(w)`, which holds no variable.
    pub(super) fn counted(&mut self, factors: &[Factor], reading: &Arc<Alphabet>) -> Word {
        let mut word = Word::new();
        for factor in factors {
            let text = levelled(&self.source[factor.span.range()]);
            match &factor.atom {
                Atom::Quoted(pieces) => word.extend(self.quoted(pieces, reading)),
                _ if text == normalized(&self.source[factor.span.range()])
                    || reading
                        .find(&normalized(&self.source[factor.span.range()]))
                        .is_some() =>
                {
                    word.extend(self.quoted(&[Piece::Run(factor.span)], reading))
                }
                // It is written as a subscript.
                _ if reading.find(&text).is_some() => {
                    word.extend(self.symbol(&text, factor.span, reading))
                }
                _ => {
                    for letter in letters(self.source, factor.span) {
                        let symbol = self.symbol(&letter.base, letter.span, reading);
                        word.extend(
                            symbol.or_else(|| self.blame(&letter.base, letter.span, reading)),
                        );
                    }
                }
            }
        }
        if word.is_empty() && !self.scope.has_fault() {
            let span = factors[0].span.to(factors[factors.len() - 1].span);
            self.refuse::<()>(Diagnostic::new(
                Code::Syntax,
                span,
                "the empty word is not counted: the length is `|w|`",
            ));
        }
        word
    }

    fn symbol(&mut self, name: &str, span: Span, reading: &Alphabet) -> Option<Symbol> {
        let symbol = self.letter(name, reading)?;
        self.scope
            .context
            .mention_symbol(span, name, Spelling::InRun, false);
        Some(symbol)
    }

    /// Adds the pieces of the run at `span` to `parts`.
    pub(super) fn run(&mut self, span: Span, reading: &Arc<Alphabet>, parts: &mut Vec<Item>) {
        let text = normalized(&self.source[span.range()]);
        let all = letters(self.source, span);
        if all.len() > 1 || all.first().is_some_and(|only| only.name() != only.base) {
            if is_numeral(&text) && reading.find(&text).is_some() {
                let digits = vec![(span, self.letter(&text, reading))];
                return parts.push(Item {
                    span,
                    kind: ItemKind::Digits(digits, reading.clone()),
                });
            }
            if let Some(symbol) = self.symbol(&text, span, reading) {
                return parts.push(Item {
                    span,
                    kind: ItemKind::Symbol(symbol),
                });
            }
            if self.check_run(span, &text, reading).is_none() {
                return parts.push(Item::refused(span));
            }
        }
        for piece in
            all.chunk_by(|first, second| is_numeral(&first.base) && is_numeral(&second.base))
        {
            let span = piece[0].span.to(piece[piece.len() - 1].span);
            let kind = if is_numeral(&piece[0].base) {
                // Whether these are mentions of symbols shows only once the sorts are known.
                let digits = piece
                    .iter()
                    .map(|digit| (digit.span, self.letter(&digit.base, reading)))
                    .collect();
                ItemKind::Digits(digits, reading.clone())
            } else {
                self.piece(&piece[0], reading)
                    .unwrap_or(ItemKind::Word(Word::new()))
            };
            parts.push(Item { span, kind });
        }
    }

    /// Refuses a run that was meant as a whole.
    fn check_run(&mut self, span: Span, text: &str, reading: &Arc<Alphabet>) -> Option<()> {
        let is_foreign = |letter: &Letter| {
            letter.can_be_variable()
                && reading.find(&letter.base).is_none()
                && !self.in_reach.contains_key(&letter.name())
        };
        if text.len() < 3 || !letters(self.source, span).iter().any(is_foreign) {
            return Some(());
        }
        if is_epsilon_word(text) {
            return self.refuse(
                Diagnostic::new(
                    Code::Syntax,
                    span,
                    "in a description, the empty word is `ε`",
                )
                .write("ε"),
            );
        }
        if matches!(text, "len" | "length" | "size") {
            let mut diagnostic =
                Diagnostic::new(Code::Syntax, span, "the length of a word is written `|w|`");
            let argument = self.source[span.end()..self.span.end()]
                .strip_prefix('(')
                .and_then(|rest| rest.split_once(')'));
            if let Some((argument, _)) = argument.filter(|(argument, _)| !argument.contains('(')) {
                diagnostic.span = Span::new(span.start(), span.end() + argument.len() + 2);
                diagnostic = diagnostic.write(format!("|{argument}|"));
            }
            return self.refuse(diagnostic);
        }
        // Each of these would read as a product of variables.
        if matches!(text, "rev" | "Rev") {
            return self.refuse(Diagnostic::new(
                Code::Syntax,
                span,
                "the mirror image of `w` is written `w^R`",
            ));
        }
        if matches!(
            text,
            "log" | "sqrt" | "exp" | "floor" | "ceil" | "fib" | "lcm" | "sum"
        ) {
            let message = format!(
                "a description has no function `{text}`: a product of variables is written with `*`"
            );
            return self.refuse(Diagnostic::new(Code::Syntax, span, message));
        }
        let long_symbols = reading.names().filter(|name| name.len() > 2);
        if text.len() > 3 && nearest(text, long_symbols).is_some() {
            return self.blame(text, span, reading);
        }
        Some(())
    }

    fn piece(&mut self, letter: &Letter, reading: &Arc<Alphabet>) -> Option<ItemKind> {
        let (span, name) = (letter.span, letter.name());
        let written = normalized(&self.source[span.range()]);
        match special_text(&letter.base) {
            Some(Special::Epsilon) => return Some(ItemKind::Word(Word::new())),
            Some(Special::Any | Special::Empty) => {
                let message = format!(
                    "`{written}` is a language, which no pattern can hold: say `x in Σ*` after the bar"
                );
                return self.refuse(Diagnostic::new(Code::Syntax, span, message));
            }
            None => {}
        }
        self.check_subscript(letter, reading)?;
        let symbol = self
            .symbol(&written, span, reading)
            .or_else(|| self.symbol(&name, span, reading));
        if let Some(symbol) = symbol {
            if self
                .in_reach
                .get(&name)
                .is_some_and(|variables| !variables.is_empty())
            {
                let message = format!(
                    "`{name}` is both a variable and a symbol of the map here: use another letter"
                );
                return self.refuse(
                    Diagnostic::new(Code::AmbiguousNotation, span, message)
                        .write(format!(" {}", quote(&name))),
                );
            }
            if letter.can_be_variable() {
                self.symbol_letters.insert(span);
            }
            return Some(ItemKind::Symbol(symbol));
        }
        if !letter.can_be_variable() || self.symbols.find(&name).is_some() {
            return self.blame(&name, span, reading);
        }
        if self.symbols.find(&letter.base).is_some() {
            // `b's`
            if let Some(problem) = english_problem(self.source, self.span) {
                return self.refuse(problem.into());
            }
            let message = format!(
                "`{}` is a symbol, so `{written}` is no variable: use another letter",
                letter.base
            );
            return self.refuse(Diagnostic::new(Code::UnknownSymbol, span, message));
        }
        Some(ItemKind::Variable(self.used_variable(letter)))
    }

    fn check_subscript(&mut self, letter: &Letter, reading: &Alphabet) -> Option<()> {
        let (written, rest) = (
            &self.source[letter.span.range()],
            &self.source[letter.span.end()..],
        );
        let Letter {
            base, subscript, ..
        } = letter;
        let is_word = reading.find(subscript).is_some()
            || characters(subscript)
                .all(|(_, character)| reading.find(character).is_some() || !is_numeral(character));
        if base.eq_ignore_ascii_case("n")
            && !subscript.is_empty()
            && is_word
            && rest.starts_with('(')
        {
            let message = format!("the number of occurrences is written `#{subscript}(w)`");
            return self.refuse(
                Diagnostic::new(Code::Syntax, letter.span, message).write(format!("#{subscript}")),
            );
        }
        let more = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        if written.contains('_')
            && written.ends_with(|c: char| c.is_ascii_digit())
            && !more.is_empty()
        {
            let span = Span::new(letter.span.start(), letter.span.end() + more.len());
            let diagnostic = Diagnostic::new(
                Code::AmbiguousNotation,
                span,
                "the subscript could be one digit, or all",
            );
            return self.refuse(
                diagnostic
                    .write(format!("{base}_{{{subscript}{more}}}"))
                    .write(format!("{written} {more}")),
            );
        }
        Some(())
    }

    fn used_variable(&mut self, letter: &Letter) -> Variable {
        let variable = match self
            .in_reach
            .get(&letter.name())
            .and_then(|variables| variables.last())
        {
            Some(&variable) => {
                let target = Target::Variable(self.variables[variable.0].number_in_file);
                self.scope.context.mention(letter.span, target, false);
                variable
            }
            None if letter.span.end() <= self.head_end() => {
                self.new_variable(letter, Origin::Pattern)
            }
            None => self.new_variable(letter, Origin::Unbound),
        };
        self.uses.push((letter.span, variable));
        variable
    }

    pub(super) fn new_variable(&mut self, letter: &Letter, origin: Origin) -> Variable {
        let (variable, name, home) = (Variable(self.variables.len()), letter.name(), letter.span);
        let context = &mut *self.scope.context;
        let number_in_file = context.file.variables.len();
        context.file.variables.push(VariableSite {
            name: name.clone(),
            home,
            sort: Sort::Word,
            description: self.span,
        });
        context.mention(home, Target::Variable(number_in_file), true);
        self.in_reach
            .entry(name.clone())
            .or_default()
            .push(variable);
        self.variables.push(Named {
            name,
            home,
            origin,
            own_symbols: None,
            number_in_file,
        });
        variable
    }
}
