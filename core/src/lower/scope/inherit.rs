//! What a statement takes on from the languages and maps that it names.

use super::{Scope, too_many_symbols};
use crate::model::{Code, Diagnostic, Direction, LanguageId, Target};
use fa_automata::Alphabet;
use fa_base::spelling::{excerpt, nearest, only_char};
use fa_base::{Fix, Span, line_start};
use fa_syntax::internal::*;
use std::sync::Arc;

impl Scope<'_, '_> {
    /// Resolves the names in the expressions, but for those in a part that has a scope of its own.
    pub(in crate::lower) fn take_in(&mut self, exprs: &[&Expr]) {
        let (mut spells_space, mut dialect, mut names) = (false, None, Vec::new());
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
                    dialect.get_or_insert(text.dialect);
                }
                ExprKind::Symbol(name) => spells_space |= name == " ",
                ExprKind::Class(class) => {
                    spells_space |= class
                        .ranges
                        .iter()
                        .any(|&(_, low, high)| (low..=high).contains(&' '))
                }
                ExprKind::Word(pieces) => {
                    spells_space |= pieces
                        .iter()
                        .any(|piece| matches!(piece, Piece::Symbol(_, name) if name == " "))
                }
                ExprKind::Description(_) if self.written.is_some() => {}
                ExprKind::Description(_) => self.inherit_through(expr),
                ExprKind::Image(name, _) => {
                    self.inherit_from_map(*name, Direction::Image, expr.span)
                }
                ExprKind::Preimage(name, _) => {
                    self.inherit_from_map(*name, Direction::Preimage, expr.span)
                }
                _ => pending.extend(expr.children().iter().rev()),
            }
        }
        self.has_space = self.is_known(" ") || (spells_space && !self.is_declared());
        if let Some(dialect) = dialect {
            self.serve(dialect);
        }
        self.cut_for(exprs);
        if self.alphabet.dialect().is_some() {
            names
                .into_iter()
                .for_each(|name| self.doubt_beside_pattern(name));
        }
    }

    /// Takes on the alphabets of the languages in a description. Their errors come when it is lowered.
    fn inherit_through(&mut self, whole: &Expr) {
        let mut pending = vec![whole];
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                ExprKind::Name(span) => {
                    let name = name_text(self.context.source, *span);
                    let binding = self.context.file.bindings.get(&*name);
                    // The `w` of `bb in w` is no language that went missing, and gets an error of its own.
                    let is_variable =
                        binding.is_none() && only_char(&name).is_some_and(char::is_lowercase);
                    match binding.filter(|binding| {
                        self.context.analysis.language(binding.id).fault.is_none()
                    }) {
                        Some(binding) => self.inherit_from(binding.id, *span),
                        None => self.is_uncertain |= !is_variable,
                    }
                }
                ExprKind::Description(description) => {
                    pending.extend(self.operands_over_statement(description).into_iter().rev())
                }
                ExprKind::Image(name, _) => {
                    self.inherit_from_map(*name, Direction::Image, expr.span)
                }
                ExprKind::Preimage(name, _) => {
                    self.inherit_from_map(*name, Direction::Preimage, expr.span)
                }
                _ => pending.extend(expr.children().iter().rev()),
            }
        }
    }

    pub(in crate::lower) fn resolve(&mut self, span: Span) {
        let name = name_text(self.context.source, span);
        if let Some(&binding) = self.context.file.bindings.get(&*name) {
            self.context
                .mention(span, Target::Language(binding.id), false);
            if !binding.is_duplicated {
                return self.inherit_from(binding.id, span);
            }
        } else if !self.context.has_lost_names {
            self.error(|scope| scope.unknown_name(span, &name));
        }
        self.fail(&format!(
            "it depends on {}, which is not declared just once",
            excerpt(&name)
        ));
        self.is_uncertain |= self.written.is_none();
    }

    fn unknown_name(&self, span: Span, name: &str) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(
            Code::UnknownName,
            span,
            format!("no language is named `{}`", excerpt(name)),
        );
        if self.context.file.map_bindings.contains_key(name) {
            diagnostic.message +=
                &format!(": it is a map, which gives one as `{}(A)`", excerpt(name));
            return diagnostic;
        }
        let languages = self
            .context
            .analysis
            .languages
            .iter()
            .map(|language| language.name.as_str());
        if let Some(fix) = self.primed_complement(span, name) {
            diagnostic.message += ": a complement is written `~A`";
            diagnostic.fixes.push(fix);
        } else if let Some(near) = nearest(
            name,
            languages.filter(|other| self.context.file.bindings.contains_key(*other)),
        ) {
            diagnostic.message += &format!(": did you mean `{near}`?");
            diagnostic = diagnostic.write(near);
        }

        // After `in`, an empty language would make the test always true or always false, and nothing would say so.
        if self.is_nested {
            return diagnostic;
        }
        let (source, end) = (self.context.source, self.context.source.len());
        let gap = if line_start(source, end) == end {
            ""
        } else {
            "\n"
        };
        diagnostic.with_fixes([Fix::replace(
            format!("Declare `{}`", excerpt(name)),
            Span::at(end),
            format!("{gap}let {name} = ∅\n"),
        )])
    }

    /// Takes on the symbols of a language that the statement names at `span`.
    pub(in crate::lower) fn inherit_from(&mut self, id: LanguageId, span: Span) {
        let analysis = &*self.context.analysis;
        let language = analysis.language(id);
        let name = excerpt(&language.name);
        if let Some(fault) = language.fault.clone() {
            if language.file != analysis.files.len() {
                let message =
                    format!("{name} has an error in the file that it is imported from: {fault}");
                self.error(|_| Diagnostic::new(Code::ImportFailed, span, message));
            }
            self.is_uncertain |= self.written.is_none();
            return self.fail(&format!("it depends on {name}, which has an error"));
        }
        self.inherits_declared =
            Some(language.is_declared && self.inherits_declared != Some(false));
        self.inherit_symbols(language.alphabet.clone(), name, span);
    }

    /// An image or a preimage is like a named language with a declared alphabet.
    fn inherit_from_map(&mut self, name: Span, direction: Direction, call: Span) {
        let Some(map) = self
            .context
            .sound_map(&name_text(self.context.source, name))
        else {
            self.is_uncertain |= self.written.is_none();
            return;
        };
        let symbols = match direction {
            Direction::Image => map.target.clone(),
            Direction::Preimage => map.source.clone(),
        };
        self.inherits_declared = Some(self.inherits_declared != Some(false));
        self.inherit_symbols(symbols, excerpt(&self.context.source[call.range()]), call);
    }

    fn inherit_symbols(&mut self, more: Arc<Alphabet>, owner: String, span: Span) {
        if let Some(dialect) = more.dialect() {
            self.serve(dialect);
        }
        if self.alphabet.is_empty() && self.written.is_none() {
            self.alphabet = more;
        } else if more.has_ranges() || self.alphabet.has_ranges() {
            self.inherit_ranges(&more, owner, span);
        } else if !Arc::ptr_eq(&self.alphabet, &more) && !self.alphabet.includes(&more) {
            if !self.has_room(more.len(), span)
                || self
                    .own_alphabet(span)
                    .map(|own| own.absorb(&more))
                    .is_none()
            {
                self.is_uncertain = true;
                return;
            }
            if self.written.is_some() {
                self.wider.get_or_insert((owner, span));
            }
        }
        self.known = self.alphabet.len();
        if self.known > Alphabet::LIMIT && !self.has_fault() {
            self.error(|scope| too_many_symbols(span, scope.known));
        }
    }
}
