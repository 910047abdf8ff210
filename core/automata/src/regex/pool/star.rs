//! The pool's star, and the facts about stars that the other constructors simplify by.

use super::{Id, Node, Pool};

/// [`Pool::is_within_star`] does not look inside a regex of more than this size.
const LARGEST_INSPECTED: u64 = 200;

impl Pool {
    pub fn star(&mut self, body: Id) -> Id {
        if let Some(&known) = self.stars.get(&body) {
            return known;
        }

        let cores = self.cores(body);
        let core = self.union(&cores);
        let star = if core == Id::EMPTY {
            Id::EPSILON
        } else {
            self.intern(Node::Star(core))
        };

        self.stars.insert(body, star);
        star
    }

    /// Alternatives whose union has the same star as `body`, and of which none is nullable.
    fn cores(&self, body: Id) -> Vec<Id> {
        let mut cores = Vec::new();

        // Under a star, inner stars, ε and the order of nullable factors make no difference.
        let mut pending = vec![body];
        while let Some(part) = pending.pop() {
            match self.node(part) {
                Node::Empty | Node::Epsilon => {}
                Node::Symbol(_) => cores.push(part),
                Node::Star(inner) => pending.push(*inner),
                Node::Union(parts) => pending.extend(parts.iter()),
                Node::Concat(parts) if self.is_nullable(part) => pending.extend(parts.iter()),
                Node::Concat(_) => match self.body_of_plus(part) {
                    Some(inner) => pending.push(inner),
                    None => cores.push(part),
                },
            }
        }
        cores
    }

    /// Whether the shape of `regex` shows that it lies within `body*`. A no proves nothing.
    pub(super) fn is_within_star(&mut self, regex: Id, body: Id) -> bool {
        self.work += 2;
        if regex == body || self.alternatives(body).binary_search(&regex).is_ok() {
            return true;
        }

        // A star is closed under all three operators, so it is enough that each operand is within.
        let is_small = self.size(regex) <= LARGEST_INSPECTED;
        match self.node(regex).clone() {
            Node::Empty | Node::Epsilon => true,
            Node::Symbol(_) => false,
            Node::Star(inner) => is_small && self.is_within_star(inner, body),
            Node::Concat(parts) | Node::Union(parts) => {
                if !is_small {
                    return false;
                }
                self.body_of_plus(regex) == Some(body)
                    || parts.iter().all(|&part| self.is_within_star(part, body))
            }
        }
    }

    /// The `x` of `x x*` or `x* x`.
    pub(super) fn body_of_plus(&self, id: Id) -> Option<Id> {
        let body_if_repeated = |(&end, rest): (&Id, &[Id])| {
            let body = self.body_of_star(end)?;
            (self.factors(body) == rest).then_some(body)
        };

        let factors = self.factors(id);
        let star_last = body_if_repeated(factors.split_last()?);
        star_last.or_else(|| body_if_repeated(factors.split_first()?))
    }
}
