//! Splits runs into symbols, numerals and variables, and reads quoted text.
//!
//! A run is letters and digits with no space between them. Over `{a, b}`, the run `xab` is the
//! variable `x` and two symbols.

use super::item::{Item, ItemKind};
use super::{Lowering, Named, Origin, leading_digits};
use crate::model::{Code, Diagnostic, Spelling, Target, VariableSite};
use fa_automata::{Alphabet, Symbol, Word};
use fa_base::Span;
use fa_base::spelling::{
    Special, characters, is_epsilon_word, nearest, normalized, quote, special_text,
};
use fa_logic::formula::{Sort, Variable};
use fa_syntax::internal::Piece;
use fa_syntax::internal::description::{Atom, Factor, Letter, english_problem, letters, levelled};
use std::sync::Arc;

fn is_numeral(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Names that would be read as a product of variables.
const MISSING_FUNCTIONS: [&str; 8] = ["log", "sqrt", "exp", "floor", "ceil", "fib", "lcm", "sum"];

impl Lowering<'_, '_, '_> {
    /// The letter for a symbol of `reading`.
    fn letter(&mut self, name: &str, reading: &Alphabet) -> Option<Symbol> {
        reading.find(name)?;
        let known = self.letters.find(name);
        Some(known.unwrap_or_else(|| Arc::make_mut(&mut self.letters).add(name)))
    }

    /// Refuses a name that is no symbol of `reading`.
    pub(super) fn blame<T>(
        &mut self,
        name: &str,
        span: Span,
        reading: &Arc<Alphabet>,
    ) -> Option<T> {
        if !self.is_refused {
            self.is_refused = true;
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
            word.extend(match &factor.atom {
                Atom::Quoted(pieces) => self.quoted(pieces, reading),
                _ => self.counted_run(factor.span, reading),
            });
        }

        if word.is_empty() && !self.scope.has_fault() {
            let span = factors[0].span.to(factors[factors.len() - 1].span);
            let message = "the empty word is not counted: the length is `|w|`";
            self.report(Diagnostic::new(Code::Syntax, span, message));
        }
        word
    }

    fn counted_run(&mut self, span: Span, reading: &Arc<Alphabet>) -> Word {
        let written = normalized(&self.source[span.range()]);
        let level = levelled(&self.source[span.range()]);
        if level == written || reading.find(&written).is_some() {
            return self.quoted(&[Piece::Run(span)], reading);
        }

        // It is written as a subscript, as in `|w|ₐ`: one symbol, or else one for each letter.
        let mut word = Word::new();
        if let Some(symbol) = self.symbol(&level, span, reading) {
            word.push(symbol);
            return word;
        }
        for letter in letters(self.source, span) {
            let symbol = self.symbol(&letter.base, letter.span, reading);
            word.extend(symbol.or_else(|| self.blame(&letter.base, letter.span, reading)));
        }
        word
    }

    /// Like [`Self::letter`], and records the mention for the editor.
    fn symbol(&mut self, name: &str, span: Span, reading: &Alphabet) -> Option<Symbol> {
        let symbol = self.letter(name, reading)?;
        self.scope
            .context
            .mention_symbol(span, name, Spelling::InRun, false);
        Some(symbol)
    }

    /// Adds the pieces of the run at `span` to `parts`.
    pub(super) fn run(&mut self, span: Span, reading: &Arc<Alphabet>, parts: &mut Vec<Item>) {
        let all = letters(self.source, span);
        let is_long = all.len() > 1 || all.first().is_some_and(|only| only.name() != only.base);
        if is_long && let Some(item) = self.whole_run(span, reading) {
            parts.push(item);
            return;
        }

        // Digits stay together, since they may be a numeral. Any other letter is a piece by itself.
        let are_digits =
            |left: &Letter, right: &Letter| is_numeral(&left.base) && is_numeral(&right.base);
        for piece in all.chunk_by(are_digits) {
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

    /// The run as one item, if it is one long symbol or is refused. `None` if it is to be split.
    fn whole_run(&mut self, span: Span, reading: &Arc<Alphabet>) -> Option<Item> {
        let text = normalized(&self.source[span.range()]);
        if is_numeral(&text) && reading.find(&text).is_some() {
            let digits = vec![(span, self.letter(&text, reading))];
            let kind = ItemKind::Digits(digits, reading.clone());
            return Some(Item { span, kind });
        }
        if let Some(symbol) = self.symbol(&text, span, reading) {
            let kind = ItemKind::Symbol(symbol);
            return Some(Item { span, kind });
        }

        let is_refused = self.check_run(span, &text, reading).is_none();
        is_refused.then(|| Item::refused(span))
    }

    /// Refuses a run that was meant as a whole, and would be read as new variables.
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
            let message = "in a description, the empty word is `ε`";
            return self.refuse(Diagnostic::new(Code::Syntax, span, message).write("ε"));
        }
        if matches!(text, "len" | "length" | "size") {
            return self.refuse(self.length_by_name(span));
        }
        if matches!(text, "rev" | "Rev") {
            let message = "the mirror image of `w` is written `w^R`";
            return self.refuse(Diagnostic::new(Code::Syntax, span, message));
        }
        if MISSING_FUNCTIONS.contains(&text) {
            let message = format!(
                "a description has no function `{text}`: a product of variables is written with `*`"
            );
            return self.refuse(Diagnostic::new(Code::Syntax, span, message));
        }

        // A long symbol with a typo.
        let long_symbols = reading.names().filter(|name| name.len() > 2);
        if text.len() > 3 && nearest(text, long_symbols).is_some() {
            return self.blame(text, span, reading);
        }
        Some(())
    }

    /// The error for `len(w)`. It has a fix if the argument has no parentheses of its own.
    fn length_by_name(&self, name: Span) -> Diagnostic {
        let message = "the length of a word is written `|w|`";
        let rest = &self.source[name.end()..self.span.end()];
        if let Some(inside) = rest.strip_prefix('(')
            && let Some((argument, _)) = inside.split_once(')')
            && !argument.contains('(')
        {
            let call = Span::new(name.start(), name.end() + argument.len() + "()".len());
            return Diagnostic::new(Code::Syntax, call, message).write(format!("|{argument}|"));
        }
        Diagnostic::new(Code::Syntax, name, message)
    }

    /// What one letter stands for: ε, a symbol or a variable.
    fn piece(&mut self, letter: &Letter, reading: &Arc<Alphabet>) -> Option<ItemKind> {
        let span = letter.span;
        let name = letter.name();
        let written = normalized(&self.source[span.range()]);
        match special_text(&letter.base) {
            Some(Special::Epsilon) => return Some(ItemKind::Word(Word::new())),
            Some(Special::Any | Special::Empty) => {
                let message = format!(
                    "`{written}` is a language, which no pattern can hold: \
                     say `x in Σ*` after the bar"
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
            if self.has_variable(&name) {
                let message = format!(
                    "`{name}` is both a variable and a symbol of the map here: use another letter"
                );
                let diagnostic = Diagnostic::new(Code::AmbiguousNotation, span, message);
                return self.refuse(diagnostic.write(format!(" {}", quote(&name))));
            }
            if letter.can_be_variable() {
                self.symbol_letters.insert(span);
            }
            return Some(ItemKind::Symbol(symbol));
        }

        // A symbol of the statement is never a variable, even where `reading` lacks it.
        if !letter.can_be_variable() || self.symbols.find(&name).is_some() {
            return self.blame(&name, span, reading);
        }
        if self.symbols.find(&letter.base).is_some() {
            // The quote in the English `b's` is read as a prime.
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

    /// Refuses `n_a(w)`, which is meant as a count, and `x_12`, which reads two ways.
    fn check_subscript(&mut self, letter: &Letter, reading: &Alphabet) -> Option<()> {
        let written = &self.source[letter.span.range()];
        let rest = &self.source[letter.span.end()..];
        let base = &letter.base;
        let subscript = &letter.subscript;

        let is_no_number = |text: &str| reading.find(text).is_some() || !is_numeral(text);
        let is_word = reading.find(subscript).is_some()
            || characters(subscript).all(|(_, character)| is_no_number(character));
        let is_applied = !subscript.is_empty() && rest.starts_with('(');
        if base.eq_ignore_ascii_case("n") && is_word && is_applied {
            let message = format!("the number of occurrences is written `#{subscript}(w)`");
            let diagnostic = Diagnostic::new(Code::Syntax, letter.span, message);
            return self.refuse(diagnostic.write(format!("#{subscript}")));
        }

        let more = leading_digits(rest);
        let ends_with_digit = written.ends_with(|last: char| last.is_ascii_digit());
        if written.contains('_') && ends_with_digit && !more.is_empty() {
            let span = Span::new(letter.span.start(), letter.span.end() + more.len());
            let message = "the subscript could be one digit, or all";
            let diagnostic = Diagnostic::new(Code::AmbiguousNotation, span, message)
                .write(format!("{base}_{{{subscript}{more}}}"))
                .write(format!("{written} {more}"));
            return self.refuse(diagnostic);
        }
        Some(())
    }

    /// Records a use of the letter's variable. In a pattern, the first use binds it.
    fn used_variable(&mut self, letter: &Letter) -> Variable {
        let variable = match self.variable_in_reach(&letter.name()) {
            Some(variable) => {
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
        let variable = Variable(self.variables.len());
        let name = letter.name();
        let home = letter.span;

        // The editor finds it in the file's table. The second pass corrects the sort.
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
