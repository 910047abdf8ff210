//! Gives names to a file's languages and maps, its own and those that it imports.
//!
//! Languages and maps share their names. A name that is bound twice keeps its first meaning, and is
//! marked as duplicated, so that nothing is decided on a guess at which was meant.

use super::context::Context;
use crate::model::{
    Binding, Code, Diagnostic, Language, LanguageId, MapBinding, MapId, Severity, Target,
};
use fa_base::Span;
use fa_base::spelling::excerpt;
use fa_syntax::internal::name_text;

/// Where a language or a map is declared.
struct Home {
    file: usize,
    name_span: Span,
}

impl Context<'_> {
    /// Adds a language that has only its name so far.
    pub(super) fn declare_language(&mut self, name_span: Span, statement: usize) {
        let id = LanguageId(self.analysis.languages.len());
        let name = name_text(self.source, name_span).into_owned();
        self.bind_language(&name, id, name_span);
        self.mention(name_span, Target::Language(id), true);

        let file = self.file_index();
        self.file.declared.push(id);
        self.analysis.languages.push(Language {
            name,
            name_span,
            file,
            statement,
            ..Language::default()
        });
    }

    /// Binds what an imported file declares, but not what it imports in turn. Of two that have one
    /// name there, only the first comes along. A clash here is blamed on `span`.
    pub(super) fn bind_all_of(&mut self, file: usize, span: Span) {
        for id in self.analysis.files[file].declared.clone() {
            let name = self.analysis.language(id).name.clone();
            if self.analysis.files[file].bindings[&name].id == id {
                self.bind_language(&name, id, span);
            }
        }

        for id in self.analysis.files[file].maps.clone() {
            let name = &self.analysis.map(id).name;
            if self.analysis.files[file].map_bindings[name].id == id {
                self.bind_map(id, span);
            }
        }
    }

    fn bind_language(&mut self, name: &str, id: LanguageId, span: Span) {
        let new = Binding {
            id,
            is_duplicated: false,
        };
        let bound = self.file.bindings.entry(name.to_owned()).or_insert(new).id;

        if bound != id {
            self.report_duplicate(name, span, self.home_of_language(bound));
        } else if let Some(map) = self.file.map_bindings.get(name) {
            self.report_duplicate(name, span, self.home_of_map(map.id));
        }
    }

    pub(super) fn bind_map(&mut self, id: MapId, span: Span) {
        let name = self.analysis.map(id).name.clone();
        let new = MapBinding {
            id,
            is_duplicated: false,
        };
        let bound = self.file.map_bindings.entry(name.clone()).or_insert(new).id;

        if bound != id {
            self.report_duplicate(&name, span, self.home_of_map(bound));
        } else if let Some(language) = self.file.bindings.get(&name) {
            self.report_duplicate(&name, span, self.home_of_language(language.id));
        }
    }

    fn home_of_language(&self, id: LanguageId) -> Home {
        let language = self.analysis.language(id);
        Home {
            file: language.file,
            name_span: language.name_span,
        }
    }

    fn home_of_map(&self, id: MapId) -> Home {
        let map = self.analysis.map(id);
        Home {
            file: map.file,
            name_span: map.name_span,
        }
    }

    fn report_duplicate(&mut self, name: &str, span: Span, first: Home) {
        if let Some(binding) = self.file.bindings.get_mut(name) {
            binding.is_duplicated = true;
        }
        if let Some(binding) = self.file.map_bindings.get_mut(name) {
            binding.is_duplicated = true;
        }

        let is_local = first.file == self.file_index();
        self.file.sink.report(Severity::Error, || {
            let what = if is_local { "declared" } else { "imported" };
            let message = format!("`{}` is already {what}", excerpt(name));
            let error = Diagnostic::new(Code::DuplicateName, span, message);
            if is_local {
                error.with_related(first.name_span, "first declared here")
            } else {
                error
            }
        });
    }
}
