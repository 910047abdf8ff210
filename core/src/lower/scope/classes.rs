//! The symbols of a class such as `[a-z]`, in a regex or as a label.

use super::{Scope, too_many_symbols};
use crate::lower::slips::columns;
use crate::model::{Code, Diagnostic, Spelling};
use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::visible;
use fa_base::{Fix, Span};
use fa_syntax::internal::Class;

impl Scope<'_, '_> {
    /// The symbols that a class lists, ascending. It is for the caller to negate them.
    pub(crate) fn class_members(&mut self, class: &Class, span: Span) -> Vec<Symbol> {
        if self.has_all_of_unicode() {
            return self.pieces_of(class);
        }
        if let Some(meant) = self.long_members_meant(class, span) {
            return meant;
        }

        // Only a declared alphabet can say whether the `,` of `[a,b]` is meant as a symbol.
        let needs_escapes = !self.is_declared() && !self.is_uncertain;
        if needs_escapes && let Some(member) = class.doubtful {
            let source = self.context.source;
            self.error(|_| {
                let slip = columns::in_refused_class(source, span);
                slip.unwrap_or_else(|| unescaped_member(source, member))
            });
        } else if let Some(meant) = self.column_meant(class, span) {
            return meant;
        }

        if !self.has_room_for_class(class, span) {
            return Vec::new();
        }
        if class.negated {
            self.need_alphabet(span, "`[^…]`");
        }

        let mut symbols = Vec::new();
        for &(range_span, low, high) in &class.ranges {
            self.context.mention_range(range_span, low, high, false);
            self.add_range(range_span, low, high, &mut symbols);
        }
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    fn has_room_for_class(&mut self, class: &Class, span: Span) -> bool {
        let size = class_size(class);
        if size > Alphabet::LIMIT {
            self.error(|_| too_many_symbols(span, size));
            return false;
        }

        // Ranges that overlap are each written out in full.
        let length = |&(_, low, high): &(Span, char, char)| high as usize + 1 - low as usize;
        self.has_room(class.ranges.iter().map(length).sum(), span)
    }

    /// Adds the symbols from `low` to `high`, up to the first that has an error.
    fn add_range(&mut self, span: Span, low: char, high: char, symbols: &mut Vec<Symbol>) {
        if let Some(members) = self.ranges.get(&(low, high)) {
            symbols.extend(members);
            return;
        }

        let look_up = |member: char| {
            self.unmentioned_symbol(member.encode_utf8(&mut [0; 4]), span, Spelling::InClass)
        };
        let members: Vec<Symbol> = (low..=high).map_while(look_up).collect();
        symbols.extend(&members);

        // After an error, the list may have been cut short.
        if !self.has_fault() {
            self.ranges.insert((low, high), members);
        }
    }
}

/// How many characters a class lists. One that is in several ranges counts once.
pub(super) fn class_size(class: &Class) -> usize {
    let bounds = class.ranges.iter().map(|&(_, low, high)| (low, high));
    let mut ranges: Vec<(char, char)> = bounds.collect();
    ranges.sort_unstable();

    let mut merged: Vec<(char, char)> = Vec::new();
    for (low, high) in ranges {
        match merged.last_mut() {
            Some((_, last_high)) if low <= *last_high => *last_high = high.max(*last_high),
            _ => merged.push((low, high)),
        }
    }

    merged
        .into_iter()
        .map(|(low, high)| (low..=high).count())
        .sum()
}

/// The error for the member of a class at `span`, which needs a backslash.
pub(super) fn unescaped_member(source: &str, span: Span) -> Diagnostic {
    let text = &source[span.range()];
    let shown = visible(text);
    let message =
        format!("`{shown}` in a class seldom means itself: if it does, write `\\{shown}`");
    Diagnostic::new(Code::Syntax, span, message)
        .with_fixes([Fix::replace("Remove it", span, "")])
        .write(format!("\\{text}"))
}
