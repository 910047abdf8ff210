//! Members of a class are code points, and every other symbol is in NFC. Where the two differ, as for the Kelvin
//! sign and `K`, this finds the symbol that a spelling means.

use super::scope::Scope;
use crate::model::Written;
use fa_automata::Symbol;
use fa_base::Span;
use fa_base::spelling::{composed, only_char, unnormalized_char};
use fa_syntax::internal::*;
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

/// The characters that NFC replaces, by their normal form.
static REPLACED: LazyLock<FxHashMap<String, Vec<String>>> = LazyLock::new(|| {
    let mut table: FxHashMap<String, Vec<String>> = FxHashMap::default();
    for text in BLOCKS.into_iter().flatten().map(String::from) {
        if unnormalized_char(&text).is_some() {
            table
                .entry(composed(&text).into_owned())
                .or_default()
                .push(text);
        }
    }
    table
});

/// The characters that NFC replaces, among the members of the tree's classes.
fn class_members(tree: &Tree) -> FxHashSet<char> {
    let mut ranges = FxHashSet::default();
    let mut add =
        |class: &Class| ranges.extend(class.ranges.iter().map(|&(_, low, high)| (low, high)));
    for statement in &tree.statements {
        let roots = match &statement.kind {
            StatementKind::Assert(assert) => assert.claim.expressions(),
            _ => statement.declared_expressions(),
        };
        for expr in roots.into_iter().flat_map(Expr::descendants) {
            if let ExprKind::Class(class) = &expr.kind {
                add(class);
            }
        }
        let StatementKind::Automaton(automaton) = &statement.kind else {
            continue;
        };
        for label in automaton
            .rows()
            .flat_map(|(_, row)| &row.transitions)
            .flat_map(|transition| &transition.labels)
        {
            if let LabelKind::Class(class) = &label.kind {
                add(class);
            }
        }
    }
    let replaced = REPLACED
        .values()
        .flatten()
        .filter_map(|text| only_char(text));
    replaced
        .filter(|member| {
            ranges
                .iter()
                .any(|(low, high)| (low..=high).contains(&member))
        })
        .collect()
}

impl Scope<'_, '_> {
    /// The member of a class that the symbol at `span` spells, where that is not `name`, its normal form.
    pub(super) fn spelt_member(&mut self, name: &str, span: Span) -> Option<String> {
        let source = self.context.source;
        let text = &source[span.range()];
        if text == name || (text.is_ascii() && !text.contains("\\u")) {
            return None;
        }
        let character = written_code_point(source, span)?;
        let written = character.to_string();
        unnormalized_char(&written)?;
        if self.alphabet.find(&written).is_some() {
            return Some(written);
        }
        if self.is_declared() || self.alphabet.find(name).is_some() {
            return None;
        }
        // The class may come later, or in another statement.
        let tree = self.context.tree;
        let members = self
            .context
            .unnormalized_members
            .get_or_insert_with(|| class_members(tree));
        if members.contains(&character) {
            Some(written)
        } else {
            None
        }
    }

    /// For a name that a declared alphabet lacks, its symbol that is the same in NFC.
    pub(super) fn equivalent_symbol(&self, name: &str) -> Option<Symbol> {
        if !self.is_declared() || (name.is_ascii() && !matches!(name, "K" | ";" | "`")) {
            return None;
        }
        let normal = composed(name);
        let others = REPLACED.get(&*normal)?.iter().map(String::as_str);
        let mut symbols = std::iter::once(&*normal)
            .chain(others)
            .filter_map(|other| self.alphabet.find(other));
        symbols.find(|symbol| symbol.index() < self.width())
    }

    /// The moves that a `dfa` lacks and has on a symbol that is the same in NFC. A state need not tell the two apart.
    /// `written` is in the order of states, and then of symbols.
    pub(super) fn moves_of_equivalents(&self, written: &[Written], states: usize) -> Vec<Written> {
        let key = |written: &Written| (written.source, written.symbol);
        if written.is_empty()
            || written.chunk_by(|a, b| key(a) == key(b)).count() == states * self.width()
        {
            return Vec::new();
        }
        let mut shared = Vec::new();
        for (normal, others) in REPLACED.iter() {
            let names = std::iter::once(normal).chain(others);
            let symbols = names
                .filter_map(|name| self.alphabet.find(name))
                .filter(|symbol| symbol.index() < self.width());
            let symbols: Vec<Symbol> = symbols.collect();
            if symbols.len() < 2 {
                continue;
            }
            let mut rest = written;
            while let Some(first) = rest.first() {
                let (own, later) =
                    rest.split_at(rest.partition_point(|other| other.source == first.source));
                let find = |symbol: &Symbol| {
                    own.binary_search_by_key(symbol, |written| written.symbol)
                        .ok()
                };
                if let Some(index) = symbols.iter().find_map(find) {
                    let missing = symbols.iter().filter(|symbol| find(symbol).is_none());
                    shared.extend(missing.map(|&symbol| Written {
                        symbol,
                        ..own[index]
                    }));
                }
                rest = later;
            }
        }
        shared
    }
}

#[cfg(test)]
#[test]
fn the_blocks_hold_every_replaced_character() {
    for character in ('\0'..='\u{323af}').filter(|&c| unnormalized_char(&c.to_string()).is_some()) {
        assert!(
            BLOCKS.iter().any(|block| block.contains(&character)),
            "{character:?}"
        );
        let normal = composed(&character.to_string()).into_owned();
        assert!(!normal.is_ascii() || ["K", ";", "`"].contains(&normal.as_str()));
    }
}
