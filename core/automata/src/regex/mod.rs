//! Regexes: to an automaton, from an automaton, and to text.

mod beam;
mod from_automaton;
mod funnels;
mod gnfa;
mod masks;
mod pool;
mod print;
mod ranges;
mod readable;
mod shrink;
#[cfg(test)]
mod tests;
mod union;
mod universal;

pub use from_automaton::{Effort, LARGEST_SEARCHED_UNASKED, NoRegex, short_regex};
pub use gnfa::Gnfa;
pub use pool::{Id, Pool};
pub use print::{Spelt, Style, exact_class, ranges};

use crate::{Meter, Nfa, NfaBuilder, State, Stopped, Symbol};
use fa_base::{Count, deep};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Regex {
    Empty,
    Epsilon,
    /// Any one of these symbols, which ascend. There is at least one.
    Symbols(Vec<Symbol>),
    Concat(Vec<Regex>),
    Union(Vec<Regex>),
    Repeat(Box<Regex>, Count),
}

impl Regex {
    pub fn one_of(mut symbols: Vec<Symbol>) -> Regex {
        symbols.sort_unstable();
        symbols.dedup();
        if symbols.is_empty() {
            Regex::Empty
        } else {
            Regex::Symbols(symbols)
        }
    }

    pub fn word(word: &[Symbol]) -> Regex {
        Regex::concat(
            word.iter()
                .map(|&symbol| Regex::Symbols(vec![symbol]))
                .collect(),
        )
    }

    pub fn concat(mut parts: Vec<Regex>) -> Regex {
        if parts.len() > 1 {
            Regex::Concat(parts)
        } else {
            parts.pop().unwrap_or(Regex::Epsilon)
        }
    }

    pub fn union(mut parts: Vec<Regex>) -> Regex {
        if parts.len() > 1 {
            Regex::Union(parts)
        } else {
            parts.pop().unwrap_or(Regex::Empty)
        }
    }

    pub fn children(&self) -> &[Regex] {
        match self {
            Regex::Concat(parts) | Regex::Union(parts) => parts,
            Regex::Repeat(inner, _) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// Its symbol occurrences once classes, `^+` and counts are written out with union, concatenation and star.
    pub fn size(&self) -> u64 {
        deep(|| match self {
            Regex::Symbols(symbols) => symbols.len() as u64,
            Regex::Repeat(inner, count) => inner.size().saturating_mul(count.copies()),
            _ => self
                .children()
                .iter()
                .fold(0, |sum: u64, part| sum.saturating_add(part.size())),
        })
    }

    /// The same with nothing but single symbols, union, concatenation and star. It has [`Regex::size`] symbols.
    pub fn basic(&self) -> Regex {
        let parts = || {
            self.children()
                .iter()
                .map(|part| deep(|| part.basic()))
                .collect()
        };
        match self {
            Regex::Empty | Regex::Epsilon => self.clone(),
            Regex::Symbols(symbols) => Regex::union(
                symbols
                    .iter()
                    .map(|&one| Regex::Symbols(vec![one]))
                    .collect(),
            ),
            Regex::Concat(_) => Regex::Concat(parts()),
            Regex::Union(_) => Regex::Union(parts()),
            Regex::Repeat(inner, count) => Regex::written_out(&deep(|| inner.basic()), *count),
        }
    }

    /// `inner` repeated, by copies of it and at most one star.
    pub fn written_out(inner: &Regex, count: Count) -> Regex {
        let mut factors = vec![inner.clone(); count.min as usize];
        match count.max {
            Some(max) => factors.resize(
                max as usize,
                Regex::Union(vec![Regex::Epsilon, inner.clone()]),
            ),
            None => factors.push(Regex::Repeat(Box::new(inner.clone()), Count::STAR)),
        }
        Regex::concat(factors)
    }

    /// With each symbol replaced. One that has no replacement matches nothing.
    pub fn relabelled(&self, replacement: &dyn Fn(Symbol) -> Option<Symbol>) -> Regex {
        self.with_symbols(&|symbol| replacement(symbol).into_iter().collect())
    }

    /// With each symbol replaced by any one of some others.
    pub fn with_symbols(&self, replacements: &dyn Fn(Symbol) -> Vec<Symbol>) -> Regex {
        let parts = || {
            self.children()
                .iter()
                .map(|part| deep(|| part.with_symbols(replacements)))
                .collect()
        };
        match self {
            Regex::Empty | Regex::Epsilon => self.clone(),
            Regex::Symbols(symbols) => Regex::one_of(
                symbols
                    .iter()
                    .flat_map(|&symbol| replacements(symbol))
                    .collect(),
            ),
            Regex::Concat(_) => Regex::Concat(parts()),
            Regex::Union(_) => Regex::Union(parts()),
            Regex::Repeat(_, count) => Regex::Repeat(Box::new(Regex::concat(parts())), *count),
        }
    }

    fn depth(&self) -> usize {
        deep(|| {
            self.children()
                .iter()
                .map(|part| 1 + part.depth())
                .max()
                .unwrap_or(0)
        })
    }

    /// Each occurrence of a symbol, in no order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        let mut pending = vec![self];
        let parts = std::iter::from_fn(move || {
            pending
                .pop()
                .inspect(|part| pending.extend(part.children()))
        });
        parts
            .flat_map(|part| {
                if let Regex::Symbols(symbols) = part {
                    &symbols[..]
                } else {
                    &[]
                }
            })
            .copied()
    }

    pub fn to_nfa(&self, meter: &Meter) -> Result<Nfa, Stopped> {
        let (mut builder, start, end) = NfaBuilder::with_ends();
        self.lay(&mut builder, start, end, meter)?;
        Ok(builder.build())
    }

    /// Adds its words as paths from `from` to `to`.
    pub fn lay(
        &self,
        builder: &mut NfaBuilder,
        from: State,
        to: State,
        meter: &Meter,
    ) -> Result<(), Stopped> {
        let mut lease = meter.lease();
        let mut pending = vec![(self, (from, to))];
        while let Some((regex, (from, to))) = pending.pop() {
            match regex {
                Regex::Empty => {}
                Regex::Epsilon => builder.add_epsilon(from, to),
                Regex::Symbols(symbols) => symbols
                    .iter()
                    .for_each(|&symbol| builder.add_move(from, symbol, to)),
                Regex::Concat(parts) => {
                    pending.extend(parts.iter().zip(builder.sequence(parts.len(), from, to)))
                }
                Regex::Union(parts) => pending.extend(parts.iter().map(|part| (part, (from, to)))),
                Regex::Repeat(inner, count) => {
                    pending.extend(
                        builder
                            .repetition(*count, from, to)
                            .into_iter()
                            .map(|ends| (&**inner, ends)),
                    );
                }
            }
            meter.spend(8)?;
            lease.hold(builder.bytes())?;
        }
        Ok(())
    }
}
