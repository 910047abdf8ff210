//! The file that is being checked, and the notes that an editor needs of where each name stands.

use super::Purpose;
use super::slips::split_events::SplitRun;
use crate::model::{Analysis, Binding, Diagnostic, File, Mention, Spelling, Target};
use fa_base::Span;
use fa_syntax::internal::description::{Sign, is_description, lexemes, operand_tokens};
use fa_syntax::internal::{Kind, Statement, Token, Tree, name_text};
use rustc_hash::FxHashSet;

/// Each level of a description that has an error is read anew, so only short operands are searched
/// for names.
const LONGEST_SEARCHED: usize = 1000;

/// The file being checked.
pub(crate) struct Context<'a> {
    pub(super) source: &'a str,
    pub(super) tree: &'a Tree,
    /// It has the languages of this file so far, and gets the file itself only at the end.
    pub(super) analysis: &'a mut Analysis,
    /// What has been found so far. Its text and its tree are lent out, as `source` and `tree`.
    pub(super) file: File,
    with_mentions: bool,
    /// An import failed, so an unknown name may be no slip of its own.
    pub(super) has_lost_names: bool,
    /// The members of its classes that NFC would replace, once they have been asked for.
    pub(super) unnormalized_members: Option<FxHashSet<char>>,
    /// Runs such as `dta`, which may have been meant as one symbol.
    pub(super) split_runs: Vec<SplitRun>,
    /// Regexes such as `/hello world/`, whose spaces may have been meant to match.
    pub(super) spaced_prose: Vec<Span>,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        source: &'a str,
        tree: &'a Tree,
        analysis: &'a mut Analysis,
        file: File,
        purpose: Purpose,
    ) -> Self {
        Context {
            source,
            tree,
            analysis,
            file,
            with_mentions: purpose == Purpose::Editing,
            has_lost_names: false,
            unnormalized_members: None,
            split_runs: Vec::new(),
            spaced_prose: Vec::new(),
        }
    }

    /// The index that this file will have among those of the analysis.
    pub(super) fn file_index(&self) -> usize {
        self.analysis.files.len()
    }

    /// What the name at `span` stands for, if that is a language.
    pub(super) fn binding_at(&self, span: Span) -> Option<Binding> {
        let name = name_text(self.source, span);
        self.file.bindings.get(&*name).copied()
    }

    /// Gives no statement a fault, whatever the severity. `Scope::error` does.
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.file.sink.push(diagnostic);
    }

    pub(super) fn report_all(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        for diagnostic in diagnostics {
            self.report(diagnostic);
        }
    }

    #[inline]
    pub(super) fn mention(&mut self, span: Span, target: Target, is_declaration: bool) {
        if self.with_mentions {
            self.file.mentions.push(Mention {
                span,
                target,
                spelling: Spelling::Name,
                is_declaration,
            });
        }
    }

    #[inline]
    pub(super) fn mention_symbol(
        &mut self,
        span: Span,
        name: &str,
        spelling: Spelling,
        is_declaration: bool,
    ) {
        if self.with_mentions {
            let target = Target::Symbol(self.file.symbols.intern(name));
            self.file.mentions.push(Mention {
                span,
                target,
                spelling,
                is_declaration,
            });
        }
    }

    /// Notes a member of a class, or a range of them.
    pub(super) fn mention_range(
        &mut self,
        span: Span,
        low: char,
        high: char,
        is_declaration: bool,
    ) {
        if low == high {
            self.mention_symbol(span, &low.to_string(), Spelling::InClass, is_declaration);
        } else {
            self.mention(span, Target::Range(low, high), is_declaration);
        }
    }

    /// Finds known languages in a half-typed statement, so that they are still coloured and
    /// renamed.
    pub(super) fn mention_unparsed_names(&mut self, statement: &Statement) {
        let own_name = statement.name();
        let after_keyword = self.tree.tokens(self.source, statement.span).skip(1);
        for token in after_keyword {
            if Some(token.span) != own_name {
                self.mention_names_in(token);
            }
        }
    }

    /// The same for one token, which may be a description.
    pub(super) fn mention_names_in(&mut self, whole: Token) {
        let mut pending = vec![whole];
        while let Some(token) = pending.pop() {
            if token.kind == Kind::Name {
                self.mention_if_declared(token.span);
            } else if self.with_mentions && is_description(self.source, token) {
                for lexeme in lexemes(self.source, token.span) {
                    let is_short = lexeme.span.range().len() < LONGEST_SEARCHED;
                    if lexeme.sign == Sign::Operand && is_short {
                        pending.extend(operand_tokens(self.source, lexeme.span));
                    }
                }
            }
        }
    }

    fn mention_if_declared(&mut self, span: Span) {
        let name = name_text(self.source, span);
        if let Some(binding) = self.file.bindings.get(&*name) {
            self.mention(span, Target::Language(binding.id), false);
        } else if let Some(binding) = self.file.map_bindings.get(&*name) {
            self.mention(span, Target::Map(binding.id), false);
        }
    }
}
