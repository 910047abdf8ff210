//! What a statement takes on from the languages and maps that it names.
//!
//! This comes before anything is lowered, since a language at the end of a statement decides how a
//! run at its start is split.

use super::{Scope, too_many_symbols};
use crate::lower::slips::language_names::primed_complement;
use crate::model::{Code, Diagnostic, Direction, LanguageId, Target};
use fa_automata::Alphabet;
use fa_base::spelling::{excerpt, nearest, only_char};
use fa_base::{Fix, Span, line_start};
use fa_syntax::internal::{Expr, ExprKind, Piece, name_text};
use std::sync::Arc;

/// What kind of alphabets the languages named so far have.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Inherited {
    /// No language is named.
    Nothing,
    /// Each has a declared one.
    Declared,
    /// Some language has just the symbols that it spells.
    Undeclared,
}

impl Inherited {
    /// What it is once another language is named.
    fn and_one_more(self, is_declared: bool) -> Inherited {
        if is_declared && self != Inherited::Undeclared {
            Inherited::Declared
        } else {
            Inherited::Undeclared
        }
    }
}

/// A named language, or an image, with symbols that the written alphabet lacks.
pub(crate) struct WiderLanguage {
    /// As a message shows it.
    pub(crate) name: String,
    /// Where the statement names it.
    pub(crate) span: Span,
}

impl Scope<'_, '_> {
    /// Resolves the names in the expressions and reads their programs' regexes, but for those in a
    /// part that has a scope of its own. That settles which symbols are known.
    pub(crate) fn take_in(&mut self, exprs: &[&Expr]) {
        let mut spells_space = false;
        let mut first_dialect = None;
        let mut names = Vec::new();

        // The stack is filled backwards, so that symbols are inherited in the order of the text.
        let mut pending: Vec<&Expr> = exprs.iter().rev().copied().collect();
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                ExprKind::Name(span) => {
                    self.resolve(*span);
                    names.push(*span);
                }
                ExprKind::Pattern(text) => {
                    let pattern = self.read_pattern(text);
                    self.patterns.insert(expr.span, pattern);
                    first_dialect.get_or_insert(text.dialect);
                }
                ExprKind::Description(_) if self.written.is_some() => {}
                ExprKind::Description(_) => self.inherit_through(expr),
                ExprKind::Image(name, _) => {
                    self.inherit_from_map(*name, Direction::Image, expr.span);
                }
                ExprKind::Preimage(name, _) => {
                    self.inherit_from_map(*name, Direction::Preimage, expr.span);
                }
                _ => {
                    spells_space |= spells_the_space(expr);
                    pending.extend(expr.children().iter().rev());
                }
            }
        }
        self.has_space = self.is_known(" ") || (spells_space && !self.is_declared());

        if let Some(dialect) = first_dialect {
            self.serve(dialect);
        }
        self.cut_for(exprs);

        if self.alphabet.dialect().is_some() {
            for name in names {
                self.doubt_beside_pattern(name);
            }
        }
    }

    /// Takes on the alphabets of the languages in a description. Their errors come when it is
    /// lowered.
    fn inherit_through(&mut self, whole: &Expr) {
        let mut pending = vec![whole];
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                ExprKind::Name(span) => self.inherit_quietly(*span),
                ExprKind::Description(description) => {
                    let operands = self.operands_over_statement(description);
                    pending.extend(operands.into_iter().rev());
                }
                ExprKind::Image(name, _) => {
                    self.inherit_from_map(*name, Direction::Image, expr.span);
                }
                ExprKind::Preimage(name, _) => {
                    self.inherit_from_map(*name, Direction::Preimage, expr.span);
                }
                _ => pending.extend(expr.children().iter().rev()),
            }
        }
    }

    fn inherit_quietly(&mut self, span: Span) {
        let Some(binding) = self.context.binding_at(span) else {
            // The `w` of `bb in w` is no language that went missing, and gets an error of its own.
            let name = name_text(self.context.source, span);
            let is_variable = only_char(&name).is_some_and(char::is_lowercase);
            self.is_uncertain |= !is_variable;
            return;
        };

        if self.context.analysis.language(binding.id).fault.is_some() {
            self.is_uncertain = true;
        } else {
            self.inherit_from(binding.id, span);
        }
    }

    /// Checks the name of a language, and takes on its symbols.
    pub(crate) fn resolve(&mut self, span: Span) {
        let name = name_text(self.context.source, span);
        if let Some(&binding) = self.context.file.bindings.get(&*name) {
            let target = Target::Language(binding.id);
            self.context.mention(span, target, false);
            if !binding.is_duplicated {
                self.inherit_from(binding.id, span);
                return;
            }
        } else if !self.context.has_lost_names {
            self.error(|scope| scope.unknown_name(span, &name));
        }

        let name = excerpt(&name);
        self.fail(&format!(
            "it depends on {name}, which is not declared just once"
        ));
        self.miss_symbols();
    }

    /// Notes that the symbols of something named cannot be had. A written alphabet holds all the
    /// same.
    fn miss_symbols(&mut self) {
        self.is_uncertain |= self.written.is_none();
    }

    fn unknown_name(&self, span: Span, name: &str) -> Diagnostic {
        let context = &*self.context;
        let shown = excerpt(name);
        let message = format!("no language is named `{shown}`");
        let mut error = Diagnostic::new(Code::UnknownName, span, message);

        if context.file.map_bindings.contains_key(name) {
            error.message += &format!(": it is a map, which gives one as `{shown}(A)`");
            return error;
        }

        let all_languages = context.analysis.languages.iter();
        let in_reach = all_languages
            .map(|language| language.name.as_str())
            .filter(|other| context.file.bindings.contains_key(*other));
        if let Some(fix) = primed_complement(context.source, self.languages(), span, name) {
            error.message += ": a complement is written `~A`";
            error.fixes.push(fix);
        } else if let Some(near) = nearest(name, in_reach) {
            error.message += &format!(": did you mean `{near}`?");
            error = error.write(near);
        }

        // After `in`, an empty language would make the test always true or always false, and
        // nothing would say so.
        if !self.is_nested {
            error.fixes.push(declaring_as_empty(context.source, name));
        }
        error
    }

    /// Takes on the symbols of a language that the statement names at `span`.
    pub(crate) fn inherit_from(&mut self, id: LanguageId, span: Span) {
        let language = self.context.analysis.language(id);
        let name = excerpt(&language.name);

        if let Some(fault) = &language.fault {
            // An error in this file is in view already, and one in another is not.
            if language.file != self.context.file_index() {
                let message =
                    format!("{name} has an error in the file that it is imported from: {fault}");
                self.error(|_| Diagnostic::new(Code::ImportFailed, span, message));
            }
            self.fail(&format!("it depends on {name}, which has an error"));
            self.miss_symbols();
            return;
        }

        self.inherited = self.inherited.and_one_more(language.is_declared);
        self.inherit_symbols(language.alphabet.clone(), WiderLanguage { name, span });
    }

    /// An image or a preimage is like a named language with a declared alphabet.
    fn inherit_from_map(&mut self, name: Span, direction: Direction, call: Span) {
        let source = self.context.source;
        let Some(map) = self.context.sound_map(&name_text(source, name)) else {
            self.miss_symbols();
            return;
        };

        let symbols = match direction {
            Direction::Image => map.target.clone(),
            Direction::Preimage => map.source.clone(),
        };
        let owner = WiderLanguage {
            name: excerpt(&source[call.range()]),
            span: call,
        };
        self.inherited = self.inherited.and_one_more(true);
        self.inherit_symbols(symbols, owner);
    }

    /// `owner` is what has the symbols, and is kept if it turns out to be wider.
    fn inherit_symbols(&mut self, more: Arc<Alphabet>, owner: WiderLanguage) {
        let span = owner.span;
        if let Some(dialect) = more.dialect() {
            self.serve(dialect);
        }

        if self.alphabet.is_empty() && self.written.is_none() {
            // The first alphabet is shared, not copied.
            self.alphabet = more;
        } else if more.has_ranges() || self.alphabet.has_ranges() {
            self.inherit_ranges(&more, owner);
        } else if !Arc::ptr_eq(&self.alphabet, &more) && !self.alphabet.includes(&more) {
            if self.has_room(more.len(), span)
                && let Some(alphabet) = self.alphabet_mut(span)
            {
                alphabet.absorb(&more);
            } else {
                self.is_uncertain = true;
                return;
            }

            if self.written.is_some() {
                self.wider.get_or_insert(owner);
            }
        }

        self.known = self.alphabet.len();
        if self.known > Alphabet::LIMIT && !self.has_fault() {
            self.error(|scope| too_many_symbols(span, scope.known));
        }
    }
}

/// Whether the expression itself, leaving its parts aside, has the space as a symbol.
fn spells_the_space(expr: &Expr) -> bool {
    let is_quoted_space = |piece: &Piece| matches!(piece, Piece::Symbol(_, name) if name == " ");
    let holds_space = |&(_, low, high): &(Span, char, char)| (low..=high).contains(&' ');

    match &expr.kind {
        ExprKind::Symbol(name) => name == " ",
        ExprKind::Class(class) => class.ranges.iter().any(holds_space),
        ExprKind::Word(pieces) => pieces.iter().any(is_quoted_space),
        _ => false,
    }
}

/// The fix that adds `let name = ∅` as the last line of the file.
fn declaring_as_empty(source: &str, name: &str) -> Fix {
    let end = source.len();
    let ends_its_last_line = line_start(source, end) == end;
    let gap = if ends_its_last_line { "" } else { "\n" };

    let title = format!("Declare `{}`", excerpt(name));
    Fix::replace(title, Span::at(end), format!("{gap}let {name} = ∅\n"))
}
