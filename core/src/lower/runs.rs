//! Splits runs of letters and digits into symbols, in regexes and in words.
//!
//! A run that is a known symbol, such as `open`, is that symbol. Any other is one symbol for each
//! letter, where `ε`, `∅` and `Σ` keep their meanings.

use super::parts::{letters, placed_letters};
use super::scope::Scope;
use super::slips;
use crate::model::{Code, Diagnostic, Spelling, Term};
use fa_automata::Word;
use fa_base::Span;
use fa_base::spelling::{Special, is_epsilon_word, normalized, quote, special, special_text};
use fa_syntax::internal::Piece;

/// Of the unknown letters of a run, this many are kept from having an error of their own.
const MOST_EXCUSED: usize = 100;

impl Scope<'_, '_> {
    /// The terms of a run in a regex, where it may also be a name of ε, such as `eps`.
    pub(super) fn regex_run(&mut self, span: Span) -> Vec<Term> {
        let text = normalized(&self.context.source[span.range()]);
        if !is_epsilon_word(&text) {
            return self.watch_run(span, &text, |scope| scope.run(span));
        }

        // It is the empty word only where a declared alphabet rules out its letters.
        if self.is_declared() && !self.symbols().can_spell(&text) {
            return vec![Term::Word(Vec::new())];
        }
        if !self.is_declared() && !self.is_uncertain && !self.is_known(&text) {
            self.error(|_| epsilon_or_letters(span, &text));
        }
        self.run(span)
    }

    /// The symbols of a word in double quotes. After an error, some are left out.
    pub(super) fn word(&mut self, pieces: &[Piece]) -> Word {
        let mut word = Word::new();
        for piece in pieces {
            match piece {
                Piece::Symbol(span, name) => word.extend(self.symbol(name, *span, Spelling::InRun)),
                Piece::Space(span) => {
                    // Where it is no symbol, it only keeps others apart.
                    let space = normalized(&self.context.source[span.range()]);
                    if self.is_known(&space) || (self.has_space && space == " ") {
                        word.extend(self.symbol(&space, *span, Spelling::InRun));
                    }
                }
                Piece::Run(span) => self.add_run_to_word(*span, &mut word),
            }
        }
        word
    }

    fn add_run_to_word(&mut self, span: Span, word: &mut Word) {
        let source = self.context.source;
        let text = normalized(&source[span.range()]);
        if !self.is_one_symbol(&text)
            && let Some((place, sign)) = first_language_sign(source, span)
        {
            self.error(|_| language_in_word(place, sign));
            return;
        }

        for term in self.run(span) {
            if let Term::Word(symbols) = term {
                word.extend(symbols);
            }
        }
    }

    /// A sign alone is that sign, even if the alphabet has a symbol like it.
    fn is_one_symbol(&self, run: &str) -> bool {
        special_text(run).is_none() && self.is_known(run)
    }

    fn run(&mut self, span: Span) -> Vec<Term> {
        let text = normalized(&self.context.source[span.range()]);
        if self.is_one_symbol(&text) {
            return vec![self.symbol_term(&text, span)];
        }

        let symbols = self.symbols();
        let has_unknown_letter =
            !self.is_uncertain && letters(&text).any(|letter| symbols.is_unknown_letter(letter));
        if has_unknown_letter {
            if !self.is_declared() {
                self.note_split_run(span, &text);
            } else if slips::runs::is_meant_as_one_symbol(symbols, &text) {
                self.blame_symbol(&text, span, Spelling::InRun);
                return vec![Term::Empty];
            } else {
                self.excuse_later_letters(&text);
            }
        }

        let is_lone_sign = special_text(&text).is_some();
        self.letter_by_letter(span, is_lone_sign)
    }

    /// One error is enough for a run, so its other unknown letters pass as blamed already.
    fn excuse_later_letters(&mut self, run: &str) {
        let symbols = self.symbols();
        let unknown: Vec<&str> = letters(run)
            .filter(|letter| symbols.is_unknown_letter(letter))
            .take(MOST_EXCUSED)
            .collect();

        for &letter in &unknown {
            if letter != unknown[0] {
                self.blamed_symbols.insert(letter.to_owned());
            }
        }
    }

    /// A word for each stretch of symbols in the run, and a term for each sign between them.
    fn letter_by_letter(&mut self, run: Span, is_lone_sign: bool) -> Vec<Term> {
        let mut terms = Vec::new();
        for (span, letter) in placed_letters(self.context.source, run) {
            let letter = normalized(letter);

            if let Some(sign) = special_text(&letter) {
                if !is_lone_sign && self.is_known(&letter) {
                    self.error(|scope| sign_or_symbol(span, &letter, scope.has_space));
                }
                terms.push(self.sign_term(sign, span));
                continue;
            }

            let symbol = self.symbol(&letter, span, Spelling::InRun);
            if let Some(symbol) = symbol
                && let Some(Term::Word(word)) = terms.last_mut()
            {
                word.push(symbol);
            } else {
                terms.push(Term::Word(symbol.into_iter().collect()));
            }
        }
        terms
    }

    fn sign_term(&mut self, sign: Special, span: Span) -> Term {
        match sign {
            Special::Epsilon => Term::Word(Vec::new()),
            Special::Empty => Term::Empty,
            Special::Any => self.any_symbol(span),
        }
    }
}

/// The first `Σ` or `∅` in the run, with its place.
fn first_language_sign(source: &str, run: Span) -> Option<(Span, char)> {
    let is_language = |sign: char| matches!(special(sign), Some(Special::Any | Special::Empty));
    let mut characters = source[run.range()].char_indices();
    let (offset, sign) = characters.find(|&(_, character)| is_language(character))?;

    let start = run.start() + offset;
    Some((Span::new(start, start + sign.len_utf8()), sign))
}

fn language_in_word(span: Span, sign: char) -> Diagnostic {
    let message =
        format!("`{sign}` is a language, which no word can hold: the symbol is `'{sign}'`");
    Diagnostic::new(Code::Syntax, span, message).write(format!("'{sign}'"))
}

fn epsilon_or_letters(span: Span, run: &str) -> Diagnostic {
    let message =
        format!("with no alphabet declared, `{run}` could be the empty word or its letters");
    let (first, rest) = run.split_at(1);
    Diagnostic::new(Code::AmbiguousNotation, span, message)
        .write("ε")
        .write(format!("{first}·{rest}"))
}

fn sign_or_symbol(span: Span, letter: &str, has_space: bool) -> Diagnostic {
    // Spaces set the sign apart, unless they are symbols themselves.
    let as_sign = if has_space {
        format!("({letter})")
    } else {
        format!(" {letter} ")
    };

    let message =
        format!("`{letter}` is also a symbol here, so among other letters it could be either");
    Diagnostic::new(Code::AmbiguousNotation, span, message)
        .write(quote(letter))
        .write(as_sign)
}
