//! Turns a pool's regex into one that reads well: with classes, `?`, `^+` and counts, and alternatives in order.

use super::Regex;
use super::pool::{Id, Node, Pool};
use crate::Symbol;
use fa_base::{Count, deep};

/// `aaaa` is read at a glance, and a longer run needs counting.
const LONGEST_PLAIN_RUN: usize = 4;

impl Pool {
    pub fn regex(&self, id: Id) -> Regex {
        self.regex_with(id, &|symbol| vec![symbol])
    }

    /// `members` gives the symbols that each of the pool's symbols stands for.
    pub(super) fn regex_with(&self, id: Id, members: &dyn Fn(Symbol) -> Vec<Symbol>) -> Regex {
        deep(|| match self.node(id) {
            Node::Empty => Regex::Empty,
            Node::Epsilon => Regex::Epsilon,
            Node::Symbol(symbol) => Regex::one_of(members(*symbol)),
            Node::Star(body) => {
                Regex::Repeat(Box::new(self.regex_with(*body, members)), Count::STAR)
            }
            Node::Concat(factors) => self.sequence(factors, members),
            Node::Union(parts) => {
                let (mut symbols, mut others) = (Vec::new(), Vec::new());
                for part in parts.iter().filter(|&&part| part != Id::EPSILON) {
                    match self.regex_with(*part, members) {
                        Regex::Symbols(more) => symbols.extend(more),
                        other => others.push(other),
                    }
                }
                others.extend((!symbols.is_empty()).then(|| Regex::one_of(symbols)));
                others.sort_by_cached_key(opening);
                let union = Regex::union(others);
                if parts[0] == Id::EPSILON {
                    Regex::Repeat(Box::new(union), Count::OPTIONAL)
                } else {
                    union
                }
            }
        })
    }

    fn sequence(&self, factors: &[Id], members: &dyn Fn(Symbol) -> Vec<Symbol>) -> Regex {
        let mut items: Vec<(Id, Count)> = Vec::new();
        let once = Count::exactly(1);
        let mut rest = factors;
        while let [factor, after @ ..] = rest {
            rest = after;
            let Some(body) = self.starred(*factor) else {
                items.push((*factor, once));
                continue;
            };
            let copy = self.factors(body);
            let before = &items[items.len().saturating_sub(copy.len())..];
            let count = if before
                .iter()
                .copied()
                .eq(copy.iter().map(|&part| self.item(part)))
            {
                items.truncate(items.len() - copy.len());
                Count::PLUS
            } else if rest.starts_with(copy) {
                rest = &rest[copy.len()..];
                Count::PLUS
            } else {
                Count::STAR
            };
            items.push((body, count));
        }
        let mut parts = Vec::new();
        for run in items.chunk_by(|a, b| a == b && a.1 == once) {
            let (part, count) = (self.regex_with(run[0].0, members), run[0].1);
            let is_brief = matches!(part, Regex::Symbols(_)) && run.len() <= LONGEST_PLAIN_RUN;
            if count != once {
                parts.push(Regex::Repeat(Box::new(part), count));
            } else if is_brief || run.len() <= 2 {
                parts.extend(std::iter::repeat_n(part, run.len()));
            } else {
                parts.push(Regex::Repeat(
                    Box::new(part),
                    Count::exactly(run.len() as u32),
                ));
            }
        }
        Regex::concat(parts)
    }

    fn item(&self, factor: Id) -> (Id, Count) {
        self.starred(factor)
            .map_or((factor, Count::exactly(1)), |body| (body, Count::STAR))
    }
}

/// The first symbols as they are written, by which alternatives are put in dictionary order.
fn opening(regex: &Regex) -> Vec<Symbol> {
    let (mut symbols, mut pending) = (Vec::new(), vec![regex]);
    while let Some(next) = pending.pop().filter(|_| symbols.len() < 16) {
        match next {
            Regex::Symbols(choices) => symbols.push(choices[0]),
            _ => pending.extend(next.children().iter().take(16).rev()),
        }
    }
    symbols
}
