//! Which alphabet a part of a description is read over.
//!
//! As a rule it is the statement's. But an image or a row has symbols of its own, and so has what
//! is compared with it: in `h(x) = 01`, the `01` is read over the target of `h`.

use super::Lowering;
use crate::lower::scope::Scope;
use fa_automata::Alphabet;
use fa_base::spelling::characters;
use fa_base::{Span, deep};
use fa_syntax::internal::description::{
    Atom, Builtin, Clause, ClauseKind, Description, Factor, Predicate, Value, ValueKind, letters,
};
use fa_syntax::internal::{Expr, name_text};
use std::sync::Arc;

/// The alphabet that tells the symbols of a value from its variables.
pub(super) type Reading = Arc<Alphabet>;

/// The character of a column that is in this row, counted from 0.
pub(super) fn in_row(column: &str, row: usize) -> Option<&str> {
    characters(column).nth(row).map(|(_, character)| character)
}

pub(super) fn numeral(source: &str, value: &Value) -> Option<u32> {
    value.lone_run(source)?.parse().ok()
}

/// The `1` of `row(x, 1)`, counted from 0.
pub(super) fn row_index(source: &str, number: &Value) -> Option<usize> {
    (numeral(source, number)? as usize).checked_sub(1)
}

impl Scope<'_, '_> {
    /// The name of the map, if the first factor ends with one and the second is its argument.
    pub(super) fn applied_map(&self, factors: &[Factor]) -> Option<Span> {
        let [run, argument, ..] = factors else {
            return None;
        };
        let is_call = matches!((&run.atom, &argument.atom), (Atom::Run, Atom::Group(_)));
        if !is_call || !run.suffixes.is_empty() {
            return None;
        }

        let source = self.context.source;
        let maps = &self.context.file.map_bindings;
        let is_map = |span: Span| maps.contains_key(&*name_text(source, span));
        if is_map(run.span) {
            return Some(run.span);
        }

        // In `abh(x)` the last letter may be the map, unless the whole run means something.
        if self.is_known(&name_text(source, run.span)) {
            return None;
        }
        let last = letters(source, run.span).pop()?;
        is_map(last.span).then_some(last.span)
    }

    /// Whether the value is a word with an image or a row in it.
    fn has_image(&self, value: &Value) -> bool {
        let ValueKind::Joined(factors) = &value.kind else {
            return false;
        };
        (0..factors.len()).any(|index| match &factors[index].atom {
            Atom::Run => self.applied_map(&factors[index..]).is_some(),
            Atom::Group(inner) => self.has_image(inner),
            Atom::Call(builtin, arguments) => {
                *builtin == Builtin::Row || self.has_image(&arguments[0])
            }
            Atom::Quoted(_) | Atom::Bars(_) | Atom::Count(..) => false,
        })
    }

    /// The languages after `in` whose subjects hold no image or row, and so say something about the
    /// statement's alphabet.
    pub(in crate::lower) fn operands_over_statement<'t>(
        &self,
        tree: &'t Description,
    ) -> Vec<&'t Expr> {
        let mut operands: Vec<usize> = tree.within.into_iter().collect();
        for clause in tree.condition.iter().flat_map(Clause::descendants) {
            if let ClauseKind::Test(subjects, Predicate::In(_, operand)) = &clause.kind
                && !subjects.iter().any(|subject| self.has_image(subject))
            {
                operands.push(*operand);
            }
        }
        operands
            .into_iter()
            .map(|operand| &tree.operands[operand])
            .collect()
    }
}

impl Lowering<'_, '_, '_> {
    /// The alphabet for values that are compared with one another.
    pub(super) fn reading<'v>(
        &mut self,
        values: impl IntoIterator<Item = &'v Value>,
    ) -> Arc<Alphabet> {
        let mut all = None;
        for value in values {
            if let Some(own) = self.own_symbols(value) {
                all = Some(self.united(all, own));
            }
        }
        all.unwrap_or_else(|| self.symbols.clone())
    }

    /// The symbols of both. With no room left, it is just `first`.
    pub(super) fn united(
        &mut self,
        first: Option<Arc<Alphabet>>,
        second: Arc<Alphabet>,
    ) -> Arc<Alphabet> {
        let Some(mut all) = first else { return second };
        if self.scope.has_room(all.len() + second.len(), self.span) && !all.includes(&second) {
            Arc::make_mut(&mut all).absorb(&second);
        }
        all
    }

    /// The symbols that a value can have, unless they are just the statement's.
    pub(super) fn own_symbols(&mut self, value: &Value) -> Option<Arc<Alphabet>> {
        let ValueKind::Joined(factors) = &value.kind else {
            return None;
        };

        let mut all = None;
        let mut has_other_part = false;
        let mut rest = &factors[..];
        while let Some(factor) = rest.first() {
            let own = if let Some(name) = self.scope.applied_map(rest) {
                // The map takes its argument along, and letters may stand before its name.
                rest = &rest[2..];
                has_other_part |= name != factor.span;
                let map = self.scope.context.sound_map(&name_text(self.source, name));
                map.map(|map| map.target.clone())
            } else {
                rest = &rest[1..];
                deep(|| self.symbols_of_factor(factor))
            };
            match own {
                Some(own) => all = Some(self.united(all, own)),
                None => has_other_part = true,
            }
        }

        let all = all?;
        if !has_other_part {
            return Some(all);
        }

        // The other parts bring the statement's symbols, except those that these spell: beside a
        // row, `01` is two bits and no column.
        let is_spelt =
            |name: &str| characters(name).all(|(_, character)| all.find(character).is_some());
        let others = self.symbols.names().filter(|name| !is_spelt(name));
        let others = Arc::new(others.collect());
        Some(self.united(Some(all), others))
    }

    fn symbols_of_factor(&mut self, factor: &Factor) -> Option<Arc<Alphabet>> {
        match &factor.atom {
            Atom::Run => letters(self.source, factor.span).iter().find_map(|letter| {
                let variable = self.variable_in_reach(&letter.name())?;
                self.variables[variable.0].own_symbols.clone()
            }),
            Atom::Group(inner) => self.own_symbols(inner),
            Atom::Call(Builtin::Reverse, arguments) => self.own_symbols(&arguments[0]),
            Atom::Call(Builtin::Row, arguments) => {
                let columns = self.reading([&arguments[0]]);
                let row = row_index(self.source, &arguments[1])?;
                Some(self.row_symbols(&columns, row))
            }
            Atom::Call(
                Builtin::Value | Builtin::Abs | Builtin::Min | Builtin::Max | Builtin::Gcd,
                _,
            ) => None,
            Atom::Quoted(_) | Atom::Bars(_) | Atom::Count(..) => None,
        }
    }

    pub(super) fn row_symbols(&mut self, columns: &Alphabet, row: usize) -> Arc<Alphabet> {
        if !self.scope.has_room(columns.len(), self.span) {
            return Arc::default();
        }
        let characters = columns.names().filter_map(|column| in_row(column, row));
        Arc::new(characters.collect())
    }

    /// Makes letters of all these symbols.
    pub(super) fn add_letters(&mut self, symbols: &Arc<Alphabet>) {
        if !Arc::ptr_eq(symbols, &self.symbols) {
            let letters = std::mem::take(&mut self.letters);
            self.letters = self.united(Some(letters), symbols.clone());
        }
    }
}
