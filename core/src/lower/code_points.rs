//! Members of a class are code points, and every other symbol is in Unicode's normal form NFC.
//!
//! Where the two differ, as for the Kelvin sign and `K`, this finds the symbol that a spelling
//! means.

use super::parts::all_labels;
use super::scope::Scope;
use super::symbols::Symbols;
use crate::model::Written;
use fa_automata::Symbol;
use fa_base::Span;
use fa_base::spelling::{composed, only_char, unnormalized_char};
use fa_syntax::internal::{
    Class, Expr, ExprKind, LabelKind, StatementKind, Tree, written_code_point,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::RangeInclusive;
use std::sync::LazyLock;

/// They hold every character that NFC replaces. Unicode adds no more of those.
const BLOCKS: [RangeInclusive<char>; 7] = [
    '\u{340}'..='\u{387}',
    '\u{958}'..='\u{fb9}',
    '\u{1f71}'..='\u{232a}',
    '\u{2adc}'..='\u{2adc}',
    '\u{f900}'..='\u{fb4e}',
    '\u{1d15e}'..='\u{1d1c0}',
    '\u{2f800}'..='\u{2fa1d}',
];

/// The only texts in ASCII that NFC makes of another character.
const NORMAL_FORMS_IN_ASCII: [&str; 3] = ["K", ";", "`"];

/// The characters that NFC replaces, by their normal form.
static REPLACED: LazyLock<FxHashMap<String, Vec<String>>> = LazyLock::new(|| {
    let mut table: FxHashMap<String, Vec<String>> = FxHashMap::default();
    for text in BLOCKS.into_iter().flatten().map(String::from) {
        if unnormalized_char(&text).is_some() {
            let normal = composed(&text).into_owned();
            table.entry(normal).or_default().push(text);
        }
    }
    table
});

impl Scope<'_, '_> {
    /// The member of a class that the symbol at `span` spells, where that is not `name`, its normal
    /// form.
    pub(super) fn spelt_member(&mut self, name: &str, span: Span) -> Option<String> {
        // Nearly every symbol is written in its normal form.
        let source = self.context.source;
        let text = &source[span.range()];
        if text == name || (text.is_ascii() && !text.contains("\\u")) {
            return None;
        }

        let character = written_code_point(source, span)?;
        let written = character.to_string();
        unnormalized_char(&written)?;

        if self.symbols().has(&written) {
            return Some(written);
        }
        if self.is_declared() || self.symbols().has(name) {
            return None;
        }

        // The class may come later, or in another statement.
        let tree = self.context.tree;
        let cache = &mut self.context.unnormalized_members;
        let members = cache.get_or_insert_with(|| unnormalized_members(tree));
        members.contains(&character).then_some(written)
    }
}

/// The characters that NFC replaces, among the members of the tree's classes.
fn unnormalized_members(tree: &Tree) -> FxHashSet<char> {
    let mut ranges = FxHashSet::default();
    for class in all_classes(tree) {
        ranges.extend(class.ranges.iter().map(|&(_, low, high)| low..=high));
    }

    let replaced = REPLACED.values().flatten();
    replaced
        .filter_map(|text| only_char(text))
        .filter(|member| ranges.iter().any(|range| range.contains(member)))
        .collect()
}

/// Those in regexes and those that are labels.
fn all_classes(tree: &Tree) -> Vec<&Class> {
    let mut classes: Vec<&Class> = Vec::new();
    for statement in &tree.statements {
        let roots = if let StatementKind::Assert(assert) = &statement.kind {
            assert.claim.expressions()
        } else {
            statement.declared_expressions()
        };
        for expr in roots.into_iter().flat_map(Expr::descendants) {
            if let ExprKind::Class(class) = &expr.kind {
                classes.push(class);
            }
        }

        if let StatementKind::Automaton(automaton) = &statement.kind {
            for label in all_labels(automaton) {
                if let LabelKind::Class(class) = &label.kind {
                    classes.push(class);
                }
            }
        }
    }
    classes
}

/// For a name that a declared alphabet lacks, its symbol that is the same in NFC.
pub(super) fn equivalent_symbol(symbols: Symbols, name: &str) -> Option<Symbol> {
    // So the table is not even built for most texts.
    let has_no_other_form = name.is_ascii() && !NORMAL_FORMS_IN_ASCII.contains(&name);
    if !symbols.is_declared || has_no_other_form {
        return None;
    }

    let normal = composed(name);
    let others = REPLACED.get(&*normal)?;
    own_forms(symbols, &normal, others).next()
}

/// Those of the statement's own symbols that are `normal` or one of its `others`, in that order.
fn own_forms<'a>(
    symbols: Symbols<'a>,
    normal: &'a str,
    others: &'a [String],
) -> impl Iterator<Item = Symbol> {
    let names = std::iter::once(normal).chain(others.iter().map(String::as_str));
    names.filter_map(move |name| symbols.find_own(name))
}

/// The moves that a `dfa` lacks and has on a symbol that is the same in NFC. A state need not tell
/// the two apart. `written` is in the order of states, and then of symbols.
pub(super) fn moves_of_equivalents(
    symbols: Symbols,
    written: &[Written],
    state_count: usize,
) -> Vec<Written> {
    let filled_cells = written.chunk_by(|a, b| (a.source, a.symbol) == (b.source, b.symbol));
    if written.is_empty() || filled_cells.count() == state_count * symbols.width {
        return Vec::new();
    }

    let mut shared = Vec::new();
    for (normal, others) in REPLACED.iter() {
        let equivalents: Vec<Symbol> = own_forms(symbols, normal, others).collect();
        if equivalents.len() < 2 {
            continue;
        }

        // A state may have thousands of moves, so their end is found by a binary search.
        let mut rest = written;
        while let Some(first) = rest.first() {
            let count = rest.partition_point(|other| other.source == first.source);
            let (of_state, later) = rest.split_at(count);
            share_move(of_state, &equivalents, &mut shared);
            rest = later;
        }
    }
    shared
}

/// Copies a state's move on the first of `equivalents` that has one to all those that have none.
fn share_move(of_state: &[Written], equivalents: &[Symbol], shared: &mut Vec<Written>) {
    let move_on = |symbol: Symbol| {
        let found = of_state.binary_search_by_key(&symbol, |written| written.symbol);
        found.ok().map(|index| of_state[index])
    };
    let Some(model) = equivalents.iter().copied().find_map(move_on) else {
        return;
    };

    for &symbol in equivalents {
        if move_on(symbol).is_none() {
            shared.push(Written { symbol, ..model });
        }
    }
}

#[cfg(test)]
#[test]
fn the_blocks_hold_every_replaced_character() {
    for character in '\0'..='\u{323af}' {
        let text = character.to_string();
        if unnormalized_char(&text).is_none() {
            continue;
        }

        let is_in_a_block = BLOCKS.iter().any(|block| block.contains(&character));
        assert!(is_in_a_block, "{character:?}");

        let normal = composed(&text);
        assert!(!normal.is_ascii() || NORMAL_FORMS_IN_ASCII.contains(&&*normal));
    }
}
