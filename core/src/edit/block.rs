//! An automaton together with its text, and where each of its parts is written.

use crate::model::{Analysis, Automaton, LanguageId, Site, Written};
use fa_automata::{Alphabet, State, Symbol};
use fa_base::{Edit, Span};
use fa_syntax::internal::{
    self as syntax, AutomatonKind, Label, LineKind, Row, Transition, name_text,
};

/// An automaton together with its text.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub(crate) source: &'a str,
    pub(crate) tree: &'a syntax::Automaton,
    pub(crate) automaton: &'a Automaton,
    pub(crate) alphabet: &'a Alphabet,
    /// Whether the alphabet is declared, and not inferred from the moves.
    pub(crate) is_declared: bool,
}

impl<'a> Block<'a> {
    /// `None` unless it is an automaton that is written out in the checked file.
    pub fn of(analysis: &'a Analysis, id: LanguageId) -> Option<Block<'a>> {
        let language = analysis.language(id);
        Some(Block {
            source: analysis.text(),
            tree: analysis.written_out(id)?,
            automaton: language.automaton()?,
            alphabet: &language.alphabet,
            is_declared: language.is_declared,
        })
    }

    /// Its name, or its keyword if it has none.
    pub(crate) fn name_span(self) -> Span {
        self.tree.name.unwrap_or(self.tree.keyword)
    }

    /// The state's name as it must be written in a text.
    pub fn spell(self, state: State) -> String {
        self.automaton.names.spell(state)
    }

    /// Whether the name at `span` is that of `state`, however it is spelt.
    pub(super) fn is_name_of(self, span: Span, state: State) -> bool {
        name_text(self.source, span) == self.automaton.names.get(state)
    }

    /// Where a move is written, with the row and the transition that hold it.
    pub(crate) fn site(self, written: Written) -> (Site, &'a Row, &'a Transition) {
        let site = self.automaton.sites[written.site as usize];
        let LineKind::Row(row) = &self.tree.lines[site.line as usize].kind else {
            unreachable!("a move is written in a row")
        };
        (site, row, &row.transitions[site.transition as usize])
    }

    pub(crate) fn label_of(self, written: Written) -> &'a Label {
        let (site, _, transition) = self.site(written);
        &transition.labels[site.label as usize]
    }

    /// The least of the text that shows the move.
    pub(crate) fn span_of(self, written: Written) -> Span {
        let (site, _, transition) = self.site(written);
        match transition.targets.items.len() {
            0 | 1 => self.label_of(written).span.to(transition.targets.span),
            _ => transition.targets.items[site.target as usize],
        }
    }

    /// The first move that is written from `state` on `symbol`. A `-> {}` is no move.
    pub(crate) fn find(self, state: State, symbol: Symbol) -> Option<Written> {
        let mut moves = self.automaton.written_from(state).iter().copied();
        moves.find(|written| written.symbol == symbol && written.target != State::DEAD)
    }

    pub(crate) fn set_kind(self, kind: AutomatonKind) -> Edit {
        Edit::new(self.tree.keyword, kind.keyword())
    }
}
