//! Completion between the braces of an automaton: states, whole rows, and the labels of moves.

use super::MOST_ITEMS;
use super::item::{Item, ItemKind, item, keywords, snippet_text};
use super::place::{ANY, EPSILON, Place};
use fa_automata::Symbol;
use fa_base::line_end;
use fa_base::spelling::{spell_state, spell_symbol};
use fa_core::Span;
use fa_core::internal::edit::Block;
use fa_core::internal::model::{LanguageId, Target};
use fa_syntax::internal::{Automaton, AutomatonKind, Kind, name_text};
use std::borrow::Cow;
use std::collections::HashSet;

/// Over a larger alphabet, no whole row is offered.
const MOST_SYMBOLS_IN_ROW: usize = 4;

impl Place<'_> {
    pub(super) fn in_block(&self, tree: &Automaton, id: LanguageId) -> Vec<Item> {
        let Some(first) = self.before.first() else {
            let mut items = self.states(id, None);
            self.offer_rows(tree, id, &mut items);
            items.extend(keywords(&["start", "accept", "states", "alphabet"]));
            return items;
        };
        if self.is_word(0, "alphabet") {
            return Vec::new();
        }

        // A state may be called `start`. Only an arrow shows that the line is its row.
        let kinds: Vec<Kind> = self.before.iter().map(|token| token.kind).collect();
        let list_keywords = ["states", "start", "accept"];
        let has_list_keyword = list_keywords.iter().any(|word| self.is_word(0, word));
        if has_list_keyword && !kinds.contains(&Kind::Arrow) {
            return self.states(id, None);
        }

        // A target follows an arrow, or stands in a set.
        let is_brace = |kind: &&Kind| matches!(kind, Kind::OpenBrace | Kind::CloseBrace);
        let is_in_set = kinds.iter().rfind(is_brace) == Some(&Kind::OpenBrace);
        if kinds.last() == Some(&Kind::Arrow) || is_in_set {
            return self.states(id, Some(first.span));
        }

        match kinds[..] {
            [_, Kind::Colon] | [_, Kind::Colon, .., Kind::Comma] => self.labels(tree, id),
            _ => Vec::new(),
        }
    }

    /// At the start of a line of a `dfa`, a state that has no row yet brings one, with a tab stop
    /// for each target. Such states come first.
    fn offer_rows(&self, tree: &Automaton, id: LanguageId, states: &mut [Item]) {
        let language = self.analysis.language(id);
        let Some(automaton) = language.automaton() else {
            return;
        };
        let Some(block) = Block::of(self.analysis, id) else {
            return;
        };

        let text = self.analysis.text();
        let rest_of_line = &text[self.typed.end()..line_end(text, self.typed.end())];
        let is_short = (1..=MOST_SYMBOLS_IN_ROW).contains(&automaton.width);
        if tree.kind != AutomatonKind::Dfa || !rest_of_line.trim().is_empty() || !is_short {
            return;
        }

        let mut moves = Vec::new();
        for (name, stop) in language.alphabet.names().zip(1..) {
            let symbol = snippet_text(&spell_symbol(name));
            moves.push(format!("{symbol} -> ${stop}"));
        }
        let moves = moves.join(", ");

        let listed = automaton.nfa.states().take(MOST_ITEMS);
        let rowless: HashSet<String> = listed
            .filter(|&state| !block.has_row(state))
            .map(|state| automaton.names.spell(state))
            .collect();
        for item in states.iter_mut() {
            if rowless.contains(&item.label) {
                item.snippet = Some(format!("{}: {moves}", snippet_text(&item.label)));
            }
        }
        states.sort_by_key(|item| item.snippet.is_none());
    }

    /// `row` is the state of the row being typed, which the analysis may not know yet.
    fn states(&self, id: LanguageId, row: Option<Span>) -> Vec<Item> {
        let Some(automaton) = self.analysis.language(id).automaton() else {
            return Vec::new();
        };

        let half_typed = self.named_only_here();
        let all = automaton.nfa.states();
        let mut names: Vec<String> = all
            .filter(|&state| half_typed != Some(Target::State(id, state)))
            .take(MOST_ITEMS)
            .map(|state| automaton.names.spell(state))
            .collect();

        if let Some(row) = row {
            let own = spell_state(&name_text(self.analysis.text(), row)).into_owned();
            if !names.contains(&own) {
                names.push(own);
            }
        }

        let state_item = |name: String| item(ItemKind::State, name);
        names.into_iter().map(state_item).collect()
    }

    /// What the name at the cursor stands for, if nothing else names it. To mention a state is to
    /// make it, so half a name is a state too, and must not be offered as its own completion.
    fn named_only_here(&self) -> Option<Target> {
        let target = self.analysis.mention_at(self.typed.end())?.target;
        let mentions = self.analysis.file().mentions.iter();
        let count = mentions.filter(|mention| mention.target == target).count();
        (count == 1).then_some(target)
    }

    /// The symbols that the row's state still lacks. In an NFA the others follow.
    fn labels(&self, tree: &Automaton, id: LanguageId) -> Vec<Item> {
        let text = self.analysis.text();
        let language = self.analysis.language(id);
        let Some(automaton) = language.automaton() else {
            return Vec::new();
        };
        let nfa = &automaton.nfa;

        let row_name = name_text(text, self.before[0].span);
        let state = nfa
            .states()
            .find(|&state| automaton.names.get(state) == row_name);

        // The label at the cursor may have given the state its move, which then does not count.
        let in_this_row = self.labels_so_far();
        let is_taken = |&symbol: &Symbol| {
            let name = language.alphabet.name(symbol);
            let has_move = state.is_some_and(|state| !nfa.moves_on(state, symbol).is_empty());
            let is_at_cursor = name == &text[self.typed.range()];
            (has_move && !is_at_cursor) || in_this_row.iter().any(|label| label == name)
        };
        let (taken, lacking): (Vec<Symbol>, Vec<Symbol>) =
            language.alphabet.symbols().partition(is_taken);

        let symbol_item = |&symbol: &Symbol| {
            let name = language.alphabet.name(symbol);
            item(ItemKind::Symbol, spell_symbol(name))
        };
        let is_dfa = tree.kind.is_deterministic();
        let mut items: Vec<Item> = lacking.iter().map(symbol_item).collect();
        if !is_dfa {
            items.extend(taken.iter().map(symbol_item));
            items.push(self.constant(EPSILON));
        }

        // `Σ` and `else` need a declared alphabet.
        if language.is_declared && (!is_dfa || taken.is_empty()) {
            items.push(self.constant(ANY));
        }
        if language.is_declared && !lacking.is_empty() {
            items.push(item(ItemKind::Keyword, "else"));
        }
        items
    }

    /// The labels before the cursor. An unfinished row may have left no moves in the analysis.
    fn labels_so_far(&self) -> Vec<Cow<'_, str>> {
        let mut labels = Vec::new();
        for pair in self.before.windows(2) {
            if matches!(pair[0].kind, Kind::Colon | Kind::Comma) && pair[1].kind.is_name() {
                labels.push(name_text(self.analysis.text(), pair[1].span));
            }
        }
        labels
    }
}
