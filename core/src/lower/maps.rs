//! Maps: their declarations, and the images and preimages under them.

use super::scope::{Context, Declared, Scope, Top};
use crate::model::{
    Code, DeclaredMap, Diagnostic, Direction, Map, MapBinding, MapId, Mapped, Target, Term,
};
use fa_automata::Alphabet;
use fa_base::spelling::{
    excerpt, is_language_name, is_name, nearest, only_char, quote, spell_symbol,
};
use fa_base::{Fix, Span};
use fa_syntax::internal::description::{KEYWORDS, Sign};
use fa_syntax::internal::*;
use std::sync::Arc;

/// Whether `name(…)` has a meaning already, in a description or outside.
fn is_function(name: &str) -> bool {
    let outside = FUNCTIONS
        .iter()
        .map(|(function, ..)| *function)
        .chain(["l", "preimage"]);
    let inside = KEYWORDS
        .iter()
        .filter(|(_, sign)| matches!(sign, Sign::Builtin(_)))
        .map(|(word, _)| *word);
    outside
        .chain(inside)
        .any(|function| function == name.to_lowercase())
}

impl Context<'_> {
    /// The map with this name, if it has no error and the name is declared just once.
    pub(super) fn sound_map(&self, name: &str) -> Option<Arc<Map>> {
        let binding = self
            .file
            .map_bindings
            .get(name)
            .filter(|binding| !binding.is_duplicated)?;
        self.analysis.map(binding.id).map.clone()
    }

    pub(super) fn declare_map(&mut self, name_span: Span, index: usize, top: &Top) {
        let statement = &self.tree.statements[index];
        let (id, name) = (
            MapId(self.analysis.maps.len()),
            name_text(self.source, name_span).into_owned(),
        );
        let mut map = match &statement.kind {
            StatementKind::Map(declaration) => {
                self.read_map(declaration, statement, top).map(Arc::new)
            }
            _ => None,
        };
        if is_function(&name) || !is_language_name(&name) {
            let (code, why) = match is_function(&name) {
                true => (
                    Code::DuplicateName,
                    format!("`{name}` is already a function, so a map needs another name"),
                ),
                false => (
                    Code::Syntax,
                    "a map's name starts with a letter or `_`".into(),
                ),
            };
            self.file
                .sink
                .push(Diagnostic::new(code, name_span, why).write(format!("h_{name}")));
            map = None;
        }
        self.mention(name_span, Target::Map(id), true);
        self.file.maps.push(id);
        self.analysis.maps.push(DeclaredMap {
            name,
            name_span,
            map,
            file: self.analysis.files.len(),
            statement: index,
        });
        self.bind_map(id, name_span);
    }

    pub(super) fn bind_map(&mut self, id: MapId, span: Span) {
        let name = self.analysis.map(id).name.clone();
        let binding = self
            .file
            .map_bindings
            .entry(name.clone())
            .or_insert(MapBinding {
                id,
                is_duplicated: false,
            });
        let first = if binding.id != id {
            let first = self.analysis.map(binding.id);
            (first.file, first.name_span)
        } else if let Some(language) = self.file.bindings.get(&name) {
            let first = self.analysis.language(language.id);
            (first.file, first.name_span)
        } else {
            return;
        };
        self.report_duplicate(&name, span, first);
    }

    /// `None` after an error.
    fn read_map(
        &mut self,
        declaration: &MapDeclaration,
        statement: &Statement,
        top: &Top,
    ) -> Option<Map> {
        let (source, rule_of) = self.read_source(declaration)?;
        // A run in a word is one symbol if the text knows it as one, so that a map can keep a protocol's events.
        let mut known = top.alphabet().as_deref().cloned().unwrap_or_default();
        known.absorb(&source);
        let mut scope = Scope::knowing(self, known, statement);
        let mut target = Alphabet::default();
        let mut words = Vec::new();
        for (_, word) in &declaration.rules {
            let ExprKind::Word(pieces) = &word.kind else {
                return None;
            };
            let word = scope.word(pieces);
            words.push(target.adopt(&word, &scope.alphabet));
        }
        let size = rule_of
            .iter()
            .map(|&rule| words[rule].len())
            .fold(scope.alphabet.len(), usize::saturating_add);
        if !scope.has_room(size, statement.span) || scope.finish().fault.is_some() {
            return None;
        }
        let images = rule_of
            .into_iter()
            .map(|rule| words[rule].clone())
            .collect();
        Some(Map {
            source: Arc::new(source),
            target: Arc::new(target),
            images,
        })
    }

    /// The symbols on the left, and for each the number of its rule.
    fn read_source(&mut self, declaration: &MapDeclaration) -> Option<(Alphabet, Vec<usize>)> {
        let (mut source, mut rule_of) = (Alphabet::default(), Vec::new());
        for (rule, (labels, _)) in declaration.rules.iter().enumerate() {
            for label in labels {
                if let Err(diagnostic) = self.add_to_source(label, &mut source) {
                    self.file.sink.push(diagnostic);
                    return None;
                }
            }
            rule_of.resize(source.len(), rule);
        }
        Some((source, rule_of))
    }

    fn add_to_source(&mut self, label: &Label, source: &mut Alphabet) -> Result<(), Diagnostic> {
        let mut listed = Alphabet::default();
        Declared::add(self, label, &mut listed)?;
        if let Some(name) = listed.names().find(|name| source.find(name).is_some()) {
            let message = format!(
                "this map has a word for `{}` already",
                excerpt(&spell_symbol(name))
            );
            return Err(Diagnostic::new(Code::DuplicateName, label.span, message));
        }
        source.absorb(&listed);
        if source.len() > Alphabet::LIMIT {
            return Err(super::scope::too_many_symbols(label.span, source.len()));
        }
        Ok(())
    }
}

impl Scope<'_, '_> {
    /// The map that is named at `span`, which is declared. `None` if it has an error.
    pub(super) fn named_map(&mut self, span: Span) -> Option<Arc<Map>> {
        let name = name_text(self.context.source, span);
        let id = self.context.file.map_bindings.get(&*name)?.id;
        self.context.mention(span, Target::Map(id), false);
        let declared = self.context.analysis.map(id);
        if declared.map.is_none() && declared.file != self.context.analysis.files.len() {
            let message = format!(
                "{} has an error in the file that it is imported from",
                excerpt(&name)
            );
            self.error(|_| Diagnostic::new(Code::ImportFailed, span, message));
        }
        let map = self.context.sound_map(&name);
        if map.is_none() {
            self.fail(&format!(
                "it depends on {}, which has an error",
                excerpt(&name)
            ));
        }
        map
    }

    /// `h(A)` or `preimage(h, A)`, where `call` is the whole.
    pub(super) fn mapped(&mut self, call: &Expr, name: Span, direction: Direction) -> Term {
        let operand = &call.children()[0];
        let text = name_text(self.context.source, name);
        if !self.context.file.map_bindings.contains_key(&*text) {
            if !self.context.has_lost_names {
                self.error(|scope| scope.unknown_map(call, name, direction));
            }
            self.fail(&format!(
                "it depends on {}, which is not declared",
                excerpt(&text)
            ));
        }
        let Some(map) = self.named_map(name) else {
            self.mention_only(operand);
            return Term::Empty;
        };
        let symbols = match direction {
            Direction::Image => &map.source,
            Direction::Preimage => &map.target,
        };
        let (operand, operand_alphabet) = self.nested(symbols, |inner| {
            inner.take_in(&[operand]);
            if let (Direction::Image, Some((owner, span, symbol))) =
                (direction, inner.wider_language())
            {
                let (symbol, map) = (spell_symbol(symbol).into_owned(), excerpt(&text));
                let message = format!(
                    "{owner} has the symbol `{}`, which {map} does not map",
                    excerpt(&symbol)
                );
                inner.error(|scope| {
                    Diagnostic::new(Code::UnknownSymbol, span, message)
                        .with_fixes(scope.keeping(&text, &symbol))
                });
            }
            inner.widen();
            inner.term(operand)
        });
        Term::Mapped(Box::new(Mapped {
            map,
            direction,
            operand,
            operand_alphabet,
        }))
    }

    /// The fix that has a map of this file leave a symbol as it is.
    fn keeping(&self, map: &str, symbol: &str) -> Option<Fix> {
        let declared = self
            .context
            .analysis
            .map(self.context.file.map_bindings.get(map)?.id);
        if declared.file != self.context.analysis.files.len() {
            return None;
        }
        let StatementKind::Map(declaration) =
            &self.context.tree.statements[declared.statement].kind
        else {
            return None;
        };
        let word = if is_name(symbol) && only_char(symbol).is_none() {
            quote(symbol)
        } else {
            symbol.into()
        };
        let rule = format!("{symbol} -> \"{word}\"");
        let end = Span::at(declaration.rules.last()?.1.span.end());
        Some(Fix::replace(
            format!("Add `{}` to the map", excerpt(&rule)),
            end,
            format!(", {rule}"),
        ))
    }

    fn unknown_map(&self, call: &Expr, span: Span, direction: Direction) -> Diagnostic {
        let source = self.context.source;
        let name = name_text(source, span);
        let diagnostic = Diagnostic::new(
            Code::UnknownName,
            span,
            format!("no map is named `{}`", excerpt(&name)),
        );
        let maps = self
            .context
            .analysis
            .maps
            .iter()
            .map(|map| map.name.as_str());
        if let Some(near) = nearest(
            &name,
            maps.filter(|other| self.context.file.map_bindings.contains_key(*other)),
        ) {
            return Diagnostic {
                message: format!("{}: did you mean `{near}`?", diagnostic.message),
                ..diagnostic
            }
            .write(near);
        }
        if direction == Direction::Preimage {
            return diagnostic;
        }
        let problem = unknown_function(source, span, call.span, call.children());
        if !problem.fixes.is_empty() || self.context.file.bindings.contains_key(&*name) {
            return problem.into();
        }
        let functions = FUNCTIONS.map(|(function, ..)| function).join(", ");
        Diagnostic {
            message: format!("{}, and the functions are {functions}", diagnostic.message),
            ..diagnostic
        }
    }

    /// Notes the declared names in a part, and blames no others.
    pub(super) fn mention_known(&mut self, whole: &Expr) {
        for token in description::operand_tokens(self.context.source, whole.span) {
            self.context.mention_names_in(token);
        }
    }

    /// Resolves the names in a part that cannot be lowered, so that they are still checked, coloured and renamed.
    pub(super) fn mention_only(&mut self, whole: &Expr) {
        for expr in whole.descendants() {
            match expr.kind {
                ExprKind::Name(span) => {
                    _ = self.nested(&Arc::default(), |inner| inner.resolve(span))
                }
                ExprKind::Image(name, _) | ExprKind::Preimage(name, _) => _ = self.named_map(name),
                _ => {}
            }
        }
    }
}
