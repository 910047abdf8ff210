//! Turns a pool's regex into one that reads well: with classes, `?`, `^+` and counts, and
//! alternatives in order.

use super::{Id, Node, Pool};
use crate::Symbol;
use crate::regex::Regex;
use fa_base::{Count, deep};

/// `aaaa` is read at a glance, and a longer run needs counting.
const LONGEST_PLAIN_RUN: usize = 4;
/// The same for anything but a symbol or a class.
const LONGEST_PLAIN_RUN_OF_GROUPS: usize = 2;
/// Alternatives are put in order by this many of their first symbols.
const LONGEST_OPENING: usize = 16;

const ONCE: Count = Count {
    min: 1,
    max: Some(1),
};

/// Gives the symbols that each of the pool's symbols stands for.
type Members<'a> = &'a dyn Fn(Symbol) -> Vec<Symbol>;

/// A part of a concatenation, and how often it repeats.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Item {
    body: Id,
    count: Count,
}

impl Pool {
    pub fn regex(&self, id: Id) -> Regex {
        self.regex_with(id, &|symbol| vec![symbol])
    }

    /// The same, where each of the pool's symbols stands for a class.
    pub(in crate::regex) fn regex_with(&self, id: Id, members: Members) -> Regex {
        deep(|| match self.node(id) {
            Node::Empty => Regex::Empty,
            Node::Epsilon => Regex::Epsilon,
            Node::Symbol(symbol) => Regex::one_of(members(*symbol)),
            Node::Star(body) => self.regex_with(*body, members).repeated(Count::STAR),
            Node::Concat(factors) => self.readable_concat(factors, members),
            Node::Union(parts) => match &parts[..] {
                [Id::EPSILON, others @ ..] => {
                    let union = self.readable_union(others, members);
                    union.repeated(Count::OPTIONAL)
                }
                all => self.readable_union(all, members),
            },
        })
    }

    /// With all single symbols in one class, and the alternatives in dictionary order.
    fn readable_union(&self, parts: &[Id], members: Members) -> Regex {
        let mut symbols = Vec::new();
        let mut alternatives = Vec::new();
        for &part in parts {
            let regex = self.regex_with(part, members);
            if let Regex::Symbols(more) = regex {
                symbols.extend(more);
            } else {
                alternatives.push(regex);
            }
        }

        if !symbols.is_empty() {
            alternatives.push(Regex::one_of(symbols));
        }
        alternatives.sort_by_cached_key(opening);
        Regex::union(alternatives)
    }

    /// With `^+`, and with a count for each long run of one factor.
    fn readable_concat(&self, factors: &[Id], members: Members) -> Regex {
        let items = self.items(factors);

        let mut parts = Vec::new();
        for run in items.chunk_by(|one, next| one == next && one.count == ONCE) {
            let Item { body, count } = run[0];
            let part = self.regex_with(body, members);
            let longest_plain = if matches!(part, Regex::Symbols(_)) {
                LONGEST_PLAIN_RUN
            } else {
                LONGEST_PLAIN_RUN_OF_GROUPS
            };

            if count != ONCE {
                parts.push(part.repeated(count));
            } else if run.len() <= longest_plain {
                parts.extend(std::iter::repeat_n(part, run.len()));
            } else {
                parts.push(part.repeated(Count::exactly(run.len() as u32)));
            }
        }
        Regex::concat(parts)
    }

    /// The factors, with each `x x*` or `x* x` as the one item `x^+`.
    fn items(&self, factors: &[Id]) -> Vec<Item> {
        let mut items: Vec<Item> = Vec::new();
        let mut rest = factors;
        while let [factor, after @ ..] = rest {
            rest = after;
            let mut item = self.item(*factor);

            if item.count == Count::STAR {
                let copy = self.factors(item.body);
                if self.ends_with(&items, copy) {
                    items.truncate(items.len() - copy.len());
                    item.count = Count::PLUS;
                } else if let Some(after_copy) = rest.strip_prefix(copy) {
                    rest = after_copy;
                    item.count = Count::PLUS;
                }
            }
            items.push(item);
        }
        items
    }

    /// Whether the last items are just these factors.
    fn ends_with(&self, items: &[Item], factors: &[Id]) -> bool {
        let last = &items[items.len().saturating_sub(factors.len())..];
        let wanted = factors.iter().map(|&factor| self.item(factor));
        last.iter().copied().eq(wanted)
    }

    fn item(&self, factor: Id) -> Item {
        match self.body_of_star(factor) {
            Some(body) => Item {
                body,
                count: Count::STAR,
            },
            None => Item {
                body: factor,
                count: ONCE,
            },
        }
    }
}

/// The first symbols as they are written, by which alternatives are put in dictionary order.
fn opening(regex: &Regex) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    let mut pending = vec![regex];
    while symbols.len() < LONGEST_OPENING
        && let Some(part) = pending.pop()
    {
        if let Regex::Symbols(choices) = part {
            symbols.push(choices[0]);
        }
        pending.extend(part.children().iter().take(LONGEST_OPENING).rev());
    }
    symbols
}
