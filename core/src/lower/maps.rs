//! Declarations of maps, such as `map h { a -> "01", b, c -> ε }`.

use super::context::Context;
use super::scope::{Scope, Top, add_item, too_many_symbols};
use crate::model::{Code, DeclaredMap, Diagnostic, Map, MapId, Target};
use fa_automata::Alphabet;
use fa_base::Span;
use fa_base::spelling::{excerpt, is_language_name, spell_symbol};
use fa_syntax::internal::description::{KEYWORDS, Sign};
use fa_syntax::internal::{
    ExprKind, FUNCTIONS, Label, MapDeclaration, Statement, StatementKind, name_text,
};
use std::sync::Arc;

/// The symbols to the left of a map's arrows.
#[derive(Default)]
struct Domain {
    symbols: Alphabet,
    /// For each symbol, the index of its rule.
    rules: Vec<usize>,
}

impl Context<'_> {
    /// The map with this name, if it has no error and the name is declared just once.
    pub(super) fn sound_map(&self, name: &str) -> Option<Arc<Map>> {
        let binding = self.file.map_bindings.get(name)?;
        if binding.is_duplicated {
            return None;
        }
        self.analysis.map(binding.id).map.clone()
    }

    /// Declares the map of the statement with this index. One with an error still gets its name, so
    /// that its uses are not blamed too.
    pub(super) fn declare_map(&mut self, name_span: Span, index: usize, top: &Top) {
        let statement = &self.tree.statements[index];
        let mut map = None;
        if let StatementKind::Map(declaration) = &statement.kind {
            map = self.read_map(declaration, statement, top).map(Arc::new);
        }

        let name = name_text(self.source, name_span).into_owned();
        if let Some(error) = unfit_name(&name, name_span) {
            self.report(error.write(format!("h_{name}")));
            map = None;
        }

        let id = MapId(self.analysis.maps.len());
        let file = self.file_index();
        self.mention(name_span, Target::Map(id), true);
        self.file.maps.push(id);
        self.analysis.maps.push(DeclaredMap {
            name,
            name_span,
            map,
            file,
            statement: index,
        });
        self.bind_map(id, name_span);
    }

    /// `None` after an error.
    fn read_map(
        &mut self,
        declaration: &MapDeclaration,
        statement: &Statement,
        top: &Top,
    ) -> Option<Map> {
        let domain = match self.read_domain(declaration) {
            Ok(domain) => domain,
            Err(error) => {
                self.report(error);
                return None;
            }
        };

        // A run in a word is one symbol if the text knows it as one, so that a map can keep a
        // protocol's events.
        let mut known = top.alphabet().as_deref().cloned().unwrap_or_default();
        known.absorb(&domain.symbols);
        let mut scope = Scope::knowing(self, known, statement);

        // The target has only the symbols that the words use.
        let mut target = Alphabet::default();
        let mut words = Vec::new();
        for (_, word) in &declaration.rules {
            let ExprKind::Word(pieces) = &word.kind else {
                return None;
            };
            let word = scope.word(pieces);
            words.push(target.adopt(&word, &scope.alphabet));
        }

        // Each symbol of a class gets a copy of its rule's word.
        let images = domain.rules.iter().map(|&rule| &words[rule]);
        let lengths = images.clone().map(Vec::len);
        let size = lengths.fold(scope.alphabet.len(), usize::saturating_add);
        if !scope.has_room(size, statement.span) || scope.finish().fault.is_some() {
            return None;
        }

        Some(Map {
            source: Arc::new(domain.symbols),
            target: Arc::new(target),
            images: images.cloned().collect(),
        })
    }

    fn read_domain(&mut self, declaration: &MapDeclaration) -> Result<Domain, Diagnostic> {
        let mut domain = Domain::default();
        for (rule, (labels, _)) in declaration.rules.iter().enumerate() {
            for label in labels {
                self.add_to_domain(label, &mut domain.symbols)?;
            }
            domain.rules.resize(domain.symbols.len(), rule);
        }
        Ok(domain)
    }

    fn add_to_domain(&mut self, label: &Label, symbols: &mut Alphabet) -> Result<(), Diagnostic> {
        let mut listed = Alphabet::default();
        add_item(self, label, &mut listed)?;

        if let Some(name) = listed.names().find(|name| symbols.find(name).is_some()) {
            let symbol = excerpt(&spell_symbol(name));
            let message = format!("this map has a word for `{symbol}` already");
            return Err(Diagnostic::new(Code::DuplicateName, label.span, message));
        }

        symbols.absorb(&listed);
        if symbols.len() > Alphabet::LIMIT {
            return Err(too_many_symbols(label.span, symbols.len()));
        }
        Ok(())
    }
}

/// The error, if `name(…)` could not be read as a use of the map.
fn unfit_name(name: &str, span: Span) -> Option<Diagnostic> {
    if is_function(name) {
        let message = format!("`{name}` is already a function, so a map needs another name");
        return Some(Diagnostic::new(Code::DuplicateName, span, message));
    }
    if !is_language_name(name) {
        let message = "a map's name starts with a letter or `_`";
        return Some(Diagnostic::new(Code::Syntax, span, message));
    }
    None
}

/// Whether `name(…)` has a meaning already, in a description or outside.
fn is_function(name: &str) -> bool {
    let name = name.to_lowercase();
    let is_in_descriptions = KEYWORDS
        .iter()
        .any(|(word, sign)| matches!(sign, Sign::Builtin(_)) && *word == name);

    is_in_descriptions
        || FUNCTIONS.iter().any(|(function, ..)| *function == name)
        || matches!(name.as_str(), "l" | "preimage")
}
