//! The pool's union: drops alternatives that others cover, and factors out common prefixes and suffixes.

use super::pool::{Id, Node, Pool};
use fa_base::deep;

/// Stars are compared with each other alternative only in unions of up to this many.
const MOST_COMPARED: usize = 64;

#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl End {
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
            End::Back => (
                &factors[factors.len() - length..],
                &factors[..factors.len() - length],
            ),
        }
    }
}

/// Alternatives that have `length` factors in common at one end.
struct Group {
    members: Vec<Id>,
    length: usize,
    saving: u64,
}

impl Pool {
    pub fn union(&mut self, parts: &[Id]) -> Id {
        match *parts {
            [only] | [only, Id::EMPTY] | [Id::EMPTY, only] => return only,
            _ => {}
        }
        let mut items: Vec<Id> = parts
            .iter()
            .flat_map(|&part| self.alternatives(part))
            .copied()
            .collect();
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

    fn simplified_union(&mut self, mut items: Vec<Id>) -> Id {
        self.work += 40 * items.len();
        self.drop_covered(&mut items);
        let (front, back) = (
            self.groups(&items, End::Front),
            self.groups(&items, End::Back),
        );
        let saving = |groups: &[Group]| {
            groups
                .iter()
                .fold(0u64, |sum, group| sum.saturating_add(group.saving))
        };
        let (end, groups) = if saving(&back) > saving(&front) {
            (End::Back, back)
        } else {
            (End::Front, front)
        };
        if !groups.is_empty() {
            let mut used: Vec<Id> = Vec::new();
            let mut factored = Vec::new();
            for group in groups {
                used.extend(
                    group
                        .members
                        .iter()
                        .flat_map(|&member| self.alternatives(member)),
                );
                factored.push(self.factored(&group, end));
            }
            used.sort_unstable();
            factored.extend(
                items
                    .iter()
                    .filter(|item| used.binary_search(item).is_err()),
            );
            if self.total_size(&factored) < self.total_size(&items) {
                return self.union(&factored);
            }
        }
        if items.iter().skip(1).any(|&item| self.is_nullable(item)) {
            items.retain(|&item| item != Id::EPSILON);
        }
        match items[..] {
            [] => Id::EMPTY,
            [only] => only,
            _ => self.intern(Node::Union(items.into())),
        }
    }

    fn drop_covered(&mut self, items: &mut Vec<Id>) {
        // ε | x x* = x*
        if items.iter().any(|&item| self.is_nullable(item)) {
            for item in items.iter_mut() {
                *item = self.repeated(*item).map_or(*item, |body| self.star(body));
            }
            items.sort_unstable();
            items.dedup();
        }
        if items.len() <= MOST_COMPARED {
            for star in items.clone() {
                if let Some(body) = self.starred(star).filter(|_| items.contains(&star)) {
                    items.retain(|&item| item == star || !self.is_within_star(item, body));
                }
            }
        }
    }

    fn groups(&self, items: &[Id], end: End) -> Vec<Group> {
        let mut keyed: Vec<(Id, Id)> = items
            .iter()
            .filter_map(|&item| Some((end.factor(self.factors(item), 0)?, item)))
            .collect();
        keyed.sort_unstable();
        let is_nullable = items.iter().any(|&item| self.is_nullable(item));
        let has =
            |part: &Id| items.binary_search(part).is_ok() || (*part == Id::EPSILON && is_nullable);
        let mut groups = Vec::new();
        for run in keyed.chunk_by(|a, b| a.0 == b.0) {
            let (key, mut members) = (
                run[0].0,
                run.iter().map(|&(_, item)| item).collect::<Vec<Id>>(),
            );
            // In a | b | (a|b)c the first two together are a member.
            if matches!(self.node(key), Node::Union(parts) if parts.iter().all(has)) {
                members.push(key);
            }
            if members.len() > 1 {
                let first = self.factors(members[0]);
                let is_shared = |&depth: &usize| {
                    members.iter().all(|&member| {
                        end.factor(self.factors(member), depth) == end.factor(first, depth)
                    })
                };
                let length = (0..first.len()).take_while(is_shared).count();
                let saving = self
                    .total_size(end.split(first, length).0)
                    .saturating_mul(members.len() as u64 - 1);
                groups.push(Group {
                    members,
                    length,
                    saving,
                });
            }
        }
        groups
    }

    fn factored(&mut self, group: &Group, end: End) -> Id {
        let mut split = |member: Id| {
            let factors = self.factors(member).to_vec();
            let (shared, rest) = end.split(&factors, group.length);
            (self.concat(shared), self.concat(rest))
        };
        let (shared, rests): (Vec<Id>, Vec<Id>) =
            group.members.iter().map(|&member| split(member)).unzip();
        let rest = self.union(&rests);
        self.concat(&match end {
            End::Front => [shared[0], rest],
            End::Back => [rest, shared[0]],
        })
    }
}
