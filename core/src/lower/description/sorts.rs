//! The second pass: tells number variables from word variables. Where a use leaves it open, as
//! `x = y` does, those that are compared are alike.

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

impl Sign {
    /// With no sign at all, it is a word.
    fn sort(self) -> Sort {
        match self {
            Sign::None | Sign::Word => Sort::Word,
            Sign::Numeral | Sign::Number => Sort::Number,
        }
    }
}

/// Items that must have one sort, such as the sides of an equation.
#[derive(Default)]
struct Group {
    members: Vec<Variable>,
    /// The strongest that the form of any of the items gives.
    sign: Sign,
}

/// What the first pass has seen of the variables' sorts.
#[derive(Default)]
pub(super) struct Evidence {
    /// The uses whose place asks for one sort.
    uses: Vec<(Variable, Sign)>,
    groups: Vec<Group>,
}

impl Evidence {
    /// Starts a new group.
    pub(super) fn alike(&mut self) -> Wanted {
        self.groups.push(Group::default());
        Wanted::Alike(self.groups.len() - 1)
    }

    /// Records what the item, in this place, says of the variables in it.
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
                // Bars take a word or a number, so what is inside is a group of its own.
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

    /// Notes the parts of an item, and passes on `own`, the sign of the item itself.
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

    /// A variable's own uses decide. One that has none takes the strongest sign among those that
    /// it is like.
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

        // A variable keeps the first sign that reaches it, so the strongest goes first.
        for sign in [Sign::Number, Sign::Word, Sign::Numeral] {
            self.spread(sign, &groups_of, &mut signs);
        }
        signs.into_iter().map(Sign::sort).collect()
    }

    /// A flood fill: from the groups that have `sign`, through the members that have none yet, to
    /// their other groups.
    fn spread(&self, sign: Sign, groups_of: &[Vec<usize>], signs: &mut [Sign]) {
        let has_sign = |group: &Group| {
            group.sign == sign || group.members.iter().any(|member| signs[member.0] == sign)
        };
        let mut pending: Vec<usize> = (0..self.groups.len())
            .filter(|&index| has_sign(&self.groups[index]))
            .collect();

        let mut is_done = vec![false; self.groups.len()];
        while let Some(index) = pending.pop() {
            if is_done[index] {
                continue;
            }
            is_done[index] = true;

            for member in &self.groups[index].members {
                if signs[member.0] == Sign::None {
                    signs[member.0] = sign;
                    pending.extend(&groups_of[member.0]);
                }
            }
        }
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
        self.strongest_sign(items).sort()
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
