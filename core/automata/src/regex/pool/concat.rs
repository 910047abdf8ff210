//! The pool's concatenation: flattens its parts, and merges neighbours that one star can replace.

use super::{Id, Node, Pool};

impl Pool {
    pub fn concat(&mut self, parts: &[Id]) -> Id {
        if parts.contains(&Id::EMPTY) {
            return Id::EMPTY;
        }

        let mut factors = Vec::new();
        for &part in parts {
            self.append(&mut factors, part);
        }
        self.work += 4 + factors.len();

        match factors[..] {
            [] => Id::EPSILON,
            [only] => only,
            _ => self.intern(Node::Concat(factors.into())),
        }
    }

    /// Puts the factors of `part` at the end of `factors`.
    fn append(&mut self, factors: &mut Vec<Id>, part: Id) {
        // A part is simplified already, so only its seam with what is before it can change.
        let mut taken = 0;
        while let Some(&factor) = self.factors(part).get(taken) {
            taken += 1;
            if !self.push_merging(factors, factor) {
                break;
            }
        }

        factors.extend(&self.factors(part)[taken..]);
    }

    /// Pushes a factor, merged with as many before it as it can be. Says whether there were any.
    fn push_merging(&mut self, factors: &mut Vec<Id>, mut factor: Id) -> bool {
        let mut has_merged = false;
        while let Some(&last) = factors.last()
            && let Some(merged) = self.merged(last, factor)
        {
            factors.pop();
            factor = merged;
            has_merged = true;
        }

        factors.push(factor);
        has_merged
    }

    /// One factor that does the work of two neighbours.
    fn merged(&mut self, first: Id, second: Id) -> Option<Id> {
        if !self.is_nullable(first) || !self.is_nullable(second) {
            return None;
        }
        let first_body = self.body_of_star(first);
        let second_body = self.body_of_star(second);

        // x* x? = x* = x? x*
        if first_body.is_some_and(|body| self.is_within_star(second, body)) {
            return Some(first);
        }
        if second_body.is_some_and(|body| self.is_within_star(first, body)) {
            return Some(second);
        }

        // (y* z)* y* = (y|z)* = y* (z y*)*
        let first_body = first_body?;
        let second_body = second_body?;
        if let Some(z) = self.factors(first_body).strip_prefix(&[second]) {
            return Some(self.star_of_either(second_body, z.to_vec()));
        }
        if let Some(z) = self.factors(second_body).strip_suffix(&[first]) {
            return Some(self.star_of_either(first_body, z.to_vec()));
        }
        None
    }

    /// `(y|z)*`, where `z` is given by its factors.
    fn star_of_either(&mut self, y: Id, z: Vec<Id>) -> Id {
        let z = self.concat(&z);
        let either = self.union(&[y, z]);
        self.star(either)
    }
}
