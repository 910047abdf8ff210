//! The pool's union: drops alternatives that others cover, and factors out common prefixes and
//! suffixes.

use super::{Id, Node, Pool};
use fa_base::deep;

/// Stars are compared with each other alternative only in unions of up to this many.
const MOST_COMPARED: usize = 64;

/// An end of a concatenation.
#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl End {
    /// The factor that has `depth` others between it and this end.
    fn factor(self, factors: &[Id], depth: usize) -> Option<Id> {
        match self {
            End::Front => factors.get(depth).copied(),
            End::Back => factors.iter().rev().nth(depth).copied(),
        }
    }

    /// The `length` factors at this end, and the rest.
    fn split(self, factors: &[Id], length: usize) -> (&[Id], &[Id]) {
        match self {
            End::Front => factors.split_at(length),
            End::Back => {
                let (rest, back) = factors.split_at(factors.len() - length);
                (back, rest)
            }
        }
    }
}

/// Alternatives that have `length` factors in common at one end.
struct Group {
    members: Vec<Id>,
    length: usize,
    /// By how much the size falls if those factors are written once.
    saving: u64,
}

fn total_saving(groups: &[Group]) -> u64 {
    let savings = groups.iter().map(|group| group.saving);
    savings.fold(0, u64::saturating_add)
}

impl Pool {
    pub fn union(&mut self, parts: &[Id]) -> Id {
        if let [only] | [only, Id::EMPTY] | [Id::EMPTY, only] = *parts {
            return only;
        }

        // Nesting, order and repeats make no difference to a union.
        let mut items: Vec<Id> = Vec::new();
        for &part in parts {
            items.extend(self.alternatives(part));
        }
        items.sort_unstable();
        items.dedup();
        self.work += 8 + 2 * items.len();

        if let Some(&known) = self.unions.get(&items) {
            return known;
        }
        let union = deep(|| self.simplified_union(items.clone()));
        self.unions.insert(items, union);
        union
    }

    /// The `items` ascend, and none is a union or ∅.
    fn simplified_union(&mut self, mut items: Vec<Id>) -> Id {
        self.work += 40 * items.len();
        self.drop_covered(&mut items);

        // The size must fall, so that the recursion ends.
        if let Some(factored) = self.factor_groups(&items)
            && self.total_size(&factored) < self.total_size(&items)
        {
            return self.union(&factored);
        }

        // ε sorts first, and is needless beside another nullable alternative.
        if let [Id::EPSILON, others @ ..] = &items[..]
            && self.is_any_nullable(others)
        {
            items.remove(0);
        }

        match items[..] {
            [] => Id::EMPTY,
            [only] => only,
            _ => self.intern(Node::Union(items.into())),
        }
    }

    /// Drops the alternatives that lie within a star among the others.
    fn drop_covered(&mut self, items: &mut Vec<Id>) {
        // ε | x x* = x*
        if self.is_any_nullable(items) {
            for item in items.iter_mut() {
                if let Some(body) = self.body_of_plus(*item) {
                    *item = self.star(body);
                }
            }
            items.sort_unstable();
            items.dedup();
        }

        if items.len() > MOST_COMPARED {
            return;
        }
        for star in items.clone() {
            // A star that has been dropped must not drop the one that covered it.
            if let Some(body) = self.body_of_star(star)
                && items.contains(&star)
            {
                items.retain(|&item| item == star || !self.is_within_star(item, body));
            }
        }
    }

    /// The alternatives with each group made into one, at the end where that saves more. `None` if
    /// there is no group there.
    fn factor_groups(&mut self, items: &[Id]) -> Option<Vec<Id>> {
        let front = self.groups(items, End::Front);
        let back = self.groups(items, End::Back);
        let (end, groups) = if total_saving(&back) > total_saving(&front) {
            (End::Back, back)
        } else {
            (End::Front, front)
        };
        if groups.is_empty() {
            return None;
        }

        let mut factored = Vec::new();
        let mut grouped: Vec<Id> = Vec::new();
        for group in groups {
            for &member in &group.members {
                grouped.extend(self.alternatives(member));
            }
            factored.push(self.factored(&group, end));
        }

        grouped.sort_unstable();
        let is_left_over = |item: &&Id| grouped.binary_search(item).is_err();
        factored.extend(items.iter().filter(is_left_over));
        Some(factored)
    }

    /// The sets of two or more alternatives that have the same factor at this end.
    fn groups(&self, items: &[Id], end: End) -> Vec<Group> {
        // Each alternative goes after its outermost factor. ε has none, and joins no group.
        let with_key = |&item: &Id| Some((end.factor(self.factors(item), 0)?, item));
        let mut keyed: Vec<(Id, Id)> = items.iter().filter_map(with_key).collect();
        keyed.sort_unstable();

        let is_nullable = self.is_any_nullable(items);
        let is_present = |part: &Id| {
            let is_item = items.binary_search(part).is_ok();
            is_item || (*part == Id::EPSILON && is_nullable)
        };

        let mut groups = Vec::new();
        for run in keyed.chunk_by(|(key, _), (next_key, _)| key == next_key) {
            let (key, _) = run[0];
            let mut members: Vec<Id> = run.iter().map(|&(_, item)| item).collect();

            // In a | b | (a|b)c the first two together are a member.
            if let Node::Union(parts) = self.node(key)
                && parts.iter().all(is_present)
            {
                members.push(key);
            }

            if members.len() > 1 {
                groups.push(self.group(members, end));
            }
        }
        groups
    }

    /// Measures what the members have in common.
    fn group(&self, members: Vec<Id>, end: End) -> Group {
        let first = self.factors(members[0]);
        let is_shared = |&depth: &usize| {
            let factor = end.factor(first, depth);
            let has_it = |&member: &Id| end.factor(self.factors(member), depth) == factor;
            members.iter().all(has_it)
        };
        let length = (0..first.len()).take_while(is_shared).count();

        let (shared, _) = end.split(first, length);
        let copies_saved = members.len() as u64 - 1;
        Group {
            members,
            length,
            saving: self.total_size(shared).saturating_mul(copies_saved),
        }
    }

    /// `x y | x z = x (y|z)`, or the same at the back.
    fn factored(&mut self, group: &Group, end: End) -> Id {
        let mut shared_parts = Vec::with_capacity(group.members.len());
        let mut rests = Vec::with_capacity(group.members.len());
        for &member in &group.members {
            let factors = self.factors(member).to_vec();
            let (shared, rest) = end.split(&factors, group.length);
            shared_parts.push(self.concat(shared));
            rests.push(self.concat(rest));
        }

        let shared = shared_parts[0];
        let rest = self.union(&rests);
        match end {
            End::Front => self.concat(&[shared, rest]),
            End::Back => self.concat(&[rest, shared]),
        }
    }
}
