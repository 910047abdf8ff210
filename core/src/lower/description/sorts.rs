//! The second pass: tells number variables from word variables. Where a use leaves it open, as `x = y` does, those
//! that are compared are alike.

use super::Lowering;
use super::item::{Item, ItemKind};
use fa_base::deep;
use fa_logic::formula::{Sort, Variable};

/// What the place of an item asks of it.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Word,
    Number,
    /// To be like the other members of the group with this number.
    Alike(usize),
}

/// The signs of a sort, from the weakest.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    #[default]
    None,
    /// Digits that are no symbols.
    Numeral,
    Word,
    Number,
}

#[derive(Default)]
struct Group {
    members: Vec<Variable>,
    sign: Sign,
}

#[derive(Default)]
pub(super) struct Evidence {
    uses: Vec<(Variable, Sign)>,
    groups: Vec<Group>,
}

impl Evidence {
    pub(super) fn alike(&mut self) -> Wanted {
        self.groups.push(Group::default());
        Wanted::Alike(self.groups.len() - 1)
    }

    pub(super) fn note(&mut self, item: &Item, wanted: Wanted) {
        let sign = deep(|| self.note_parts(item, wanted));
        if let Wanted::Alike(group) = wanted {
            self.groups[group].sign = self.groups[group].sign.max(sign);
        }
    }

    /// Gives what the item's own form says.
    fn note_parts(&mut self, item: &Item, wanted: Wanted) -> Sign {
        match &item.kind {
            ItemKind::Word(_) | ItemKind::Symbol(_) => Sign::Word,
            ItemKind::Digits(digits, _) if digits.iter().any(|(_, symbol)| symbol.is_none()) => {
                Sign::Numeral
            }
            ItemKind::Digits(..) => Sign::None,
            ItemKind::Variable(variable) => {
                match wanted {
                    Wanted::Word => self.uses.push((*variable, Sign::Word)),
                    Wanted::Number => self.uses.push((*variable, Sign::Number)),
                    Wanted::Alike(group) => self.groups[group].members.push(*variable),
                }
                Sign::None
            }
            ItemKind::Group(inner) => self.note_all([&**inner], wanted, Sign::None),
            ItemKind::Joined(parts) => self.note_all(parts, wanted, Sign::None),
            ItemKind::Power(base, exponent) => {
                self.note(exponent, Wanted::Number);
                self.note_all([&**base], wanted, Sign::None)
            }
            ItemKind::At(word, index) => {
                self.note(index, Wanted::Number);
                self.note_all([&**word], Wanted::Word, Sign::Word)
            }
            ItemKind::Reverse(word) | ItemKind::Image(_, word) | ItemKind::Row(_, word) => {
                self.note_all([&**word], Wanted::Word, Sign::Word)
            }
            ItemKind::Bars(inner) => {
                let wanted = self.alike();
                self.note_all([&**inner], wanted, Sign::Number)
            }
            ItemKind::Count(_, word) | ItemKind::Value(_, word) => {
                self.note_all([&**word], Wanted::Word, Sign::Number)
            }
            ItemKind::Negative(inner) | ItemKind::Abs(inner) | ItemKind::Factorial(inner) => {
                self.note_all([&**inner], Wanted::Number, Sign::Number)
            }
            ItemKind::Arithmetic(_, parts) => self.note_all(parts, Wanted::Number, Sign::Number),
        }
    }

    fn note_all<'i>(
        &mut self,
        items: impl IntoIterator<Item = &'i Item>,
        wanted: Wanted,
        own: Sign,
    ) -> Sign {
        for item in items {
            self.note(item, wanted);
        }
        own
    }

    /// A variable's own uses decide. One that has none takes the strongest sign among those that it is like.
    fn sorts(&self, count: usize) -> Vec<Sort> {
        let mut signs = vec![Sign::None; count];
        for &(variable, sign) in &self.uses {
            signs[variable.0] = signs[variable.0].max(sign);
        }
        let mut groups_of = vec![Vec::new(); count];
        for (index, group) in self.groups.iter().enumerate() {
            for member in &group.members {
                groups_of[member.0].push(index);
            }
        }
        for sign in [Sign::Number, Sign::Word, Sign::Numeral] {
            let has_sign = |group: &Group| {
                group.sign == sign || group.members.iter().any(|member| signs[member.0] == sign)
            };
            let mut pending: Vec<usize> = (0..self.groups.len())
                .filter(|&index| has_sign(&self.groups[index]))
                .collect();
            let mut is_done = vec![false; self.groups.len()];
            while let Some(index) = pending.pop() {
                if std::mem::replace(&mut is_done[index], true) {
                    continue;
                }
                for member in &self.groups[index].members {
                    if signs[member.0] == Sign::None {
                        signs[member.0] = sign;
                        pending.extend(&groups_of[member.0]);
                    }
                }
            }
        }
        let sort = |sign| match sign {
            Sign::None | Sign::Word => Sort::Word,
            Sign::Numeral | Sign::Number => Sort::Number,
        };
        signs.into_iter().map(sort).collect()
    }
}

impl Lowering<'_, '_, '_> {
    pub(super) fn settle_sorts(&mut self) {
        self.sorts = self.evidence.sorts(self.variables.len());
        for (variable, &sort) in self.variables.iter().zip(&self.sorts) {
            self.scope.context.file.variables[variable.number_in_file].sort = sort;
        }
    }

    /// The sort of items that must be alike.
    pub(super) fn common_sort<'i>(&self, items: impl IntoIterator<Item = &'i Item>) -> Sort {
        match self.strongest_sign(items) {
            Sign::None | Sign::Word => Sort::Word,
            Sign::Numeral | Sign::Number => Sort::Number,
        }
    }

    fn strongest_sign<'i>(&self, items: impl IntoIterator<Item = &'i Item>) -> Sign {
        let mut pending: Vec<&Item> = items.into_iter().collect();
        let mut strongest = Sign::None;
        while let Some(item) = pending.pop() {
            use ItemKind::*;
            let sign = match &item.kind {
                Group(inner) | Power(inner, _) => {
                    pending.push(inner);
                    continue;
                }
                Joined(parts) => {
                    pending.extend(parts);
                    continue;
                }
                Digits(digits, _) if digits.iter().any(|(_, symbol)| symbol.is_none()) => {
                    Sign::Numeral
                }
                Digits(..) => Sign::None,
                Variable(variable) if self.sorts[variable.0] == Sort::Number => Sign::Number,
                Variable(_) | Word(_) | Symbol(_) | Reverse(_) | At(..) | Image(..) | Row(..) => {
                    Sign::Word
                }
                Bars(_) | Count(..) | Value(..) | Negative(_) | Abs(_) | Factorial(_)
                | Arithmetic(..) => Sign::Number,
            };
            strongest = strongest.max(sign);
        }
        strongest
    }
}
