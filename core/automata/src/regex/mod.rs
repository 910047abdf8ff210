//! Regexes: to an automaton, from an automaton, and to text.
//!
//! A [`Regex`] is a tree, as it is written and printed. The search for a short one works in a
//! [`Pool`], where regexes share their parts and are simplified as they are built.

mod from_automaton;
mod gnfa;
mod pool;
mod print;
#[cfg(test)]
mod tests;

pub use from_automaton::{Effort, LARGEST_SEARCHED_UNASKED, NoRegex, short_regex};
pub use gnfa::Gnfa;
pub use pool::{Id, Pool};
pub use print::{Spelt, Style, exact_class, ranges};

use crate::{Meter, Nfa, NfaBuilder, State, Stopped, Symbol};
use fa_base::{Count, deep};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Regex {
    /// No word at all.
    Empty,
    /// Just the empty word.
    Epsilon,
    /// Any one of these symbols, which ascend. There is at least one.
    Symbols(Vec<Symbol>),
    Concat(Vec<Regex>),
    Union(Vec<Regex>),
    Repeat(Box<Regex>, Count),
}

impl Regex {
    /// The symbols may come in any order and more than once, and there may be none.
    pub fn one_of(mut symbols: Vec<Symbol>) -> Regex {
        symbols.sort_unstable();
        symbols.dedup();

        if symbols.is_empty() {
            Regex::Empty
        } else {
            Regex::Symbols(symbols)
        }
    }

    /// Matches just this word.
    pub fn word(word: &[Symbol]) -> Regex {
        Regex::concat(singly(word))
    }

    /// One part stands for itself, and none for ε.
    pub fn concat(mut parts: Vec<Regex>) -> Regex {
        match parts.len() {
            0 => Regex::Epsilon,
            1 => parts.remove(0),
            _ => Regex::Concat(parts),
        }
    }

    /// One part stands for itself, and none for ∅.
    pub fn union(mut parts: Vec<Regex>) -> Regex {
        match parts.len() {
            0 => Regex::Empty,
            1 => parts.remove(0),
            _ => Regex::Union(parts),
        }
    }

    fn repeated(self, count: Count) -> Regex {
        Regex::Repeat(Box::new(self), count)
    }

    /// The operands of its operator.
    pub fn children(&self) -> &[Regex] {
        match self {
            Regex::Concat(parts) | Regex::Union(parts) => parts,
            Regex::Repeat(inner, _) => std::slice::from_ref(inner),
            Regex::Empty | Regex::Epsilon | Regex::Symbols(_) => &[],
        }
    }

    /// Its symbol occurrences once classes, `^+` and counts are written out with union,
    /// concatenation and star.
    pub fn size(&self) -> u64 {
        deep(|| match self {
            Regex::Empty | Regex::Epsilon => 0,
            Regex::Symbols(symbols) => symbols.len() as u64,
            Regex::Concat(parts) | Regex::Union(parts) => {
                parts.iter().map(Regex::size).fold(0, u64::saturating_add)
            }
            Regex::Repeat(inner, count) => inner.size().saturating_mul(count.copies()),
        })
    }

    /// The same with nothing but single symbols, union, concatenation and star. It has
    /// [`Regex::size`] symbols.
    pub fn basic(&self) -> Regex {
        let basic = |part: &Regex| deep(|| part.basic());
        match self {
            Regex::Empty | Regex::Epsilon => self.clone(),
            Regex::Symbols(symbols) => Regex::union(singly(symbols)),
            Regex::Concat(parts) => Regex::Concat(parts.iter().map(basic).collect()),
            Regex::Union(parts) => Regex::Union(parts.iter().map(basic).collect()),
            Regex::Repeat(inner, count) => Regex::written_out(&basic(inner), *count),
        }
    }

    /// `inner` repeated, by copies of it and at most one star.
    pub fn written_out(inner: &Regex, count: Count) -> Regex {
        let mut factors = vec![inner.clone(); count.min as usize];
        match count.max {
            Some(max) => {
                let optional = Regex::Union(vec![Regex::Epsilon, inner.clone()]);
                factors.resize(max as usize, optional);
            }
            None => factors.push(inner.clone().repeated(Count::STAR)),
        }
        Regex::concat(factors)
    }

    /// With each symbol replaced. One that has no replacement matches nothing.
    pub fn relabelled(&self, replacement: &dyn Fn(Symbol) -> Option<Symbol>) -> Regex {
        self.with_symbols(&|symbol| replacement(symbol).into_iter().collect())
    }

    /// With each symbol replaced by any one of some others.
    pub fn with_symbols(&self, replacements: &dyn Fn(Symbol) -> Vec<Symbol>) -> Regex {
        let replace = |part: &Regex| deep(|| part.with_symbols(replacements));
        match self {
            Regex::Empty | Regex::Epsilon => self.clone(),
            Regex::Symbols(symbols) => {
                let others = symbols.iter().copied().flat_map(replacements);
                Regex::one_of(others.collect())
            }
            Regex::Concat(parts) => Regex::Concat(parts.iter().map(replace).collect()),
            Regex::Union(parts) => Regex::Union(parts.iter().map(replace).collect()),
            Regex::Repeat(inner, count) => replace(inner).repeated(*count),
        }
    }

    /// How deep its operators nest.
    fn depth(&self) -> usize {
        deep(|| {
            let depths = self.children().iter().map(|part| 1 + part.depth());
            depths.max().unwrap_or(0)
        })
    }

    /// Each occurrence of a symbol, in no order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        let mut pending = vec![self];
        let parts = std::iter::from_fn(move || {
            let part = pending.pop()?;
            pending.extend(part.children());
            Some(part)
        });
        parts.flat_map(Regex::own_symbols).copied()
    }

    /// Without those of its children.
    fn own_symbols(&self) -> &[Symbol] {
        match self {
            Regex::Symbols(symbols) => symbols,
            Regex::Empty
            | Regex::Epsilon
            | Regex::Concat(_)
            | Regex::Union(_)
            | Regex::Repeat(..) => &[],
        }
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

        // The parts that are still to be laid, each with the states that it goes between.
        let mut pending = vec![(self, (from, to))];
        while let Some((regex, ends)) = pending.pop() {
            let (from, to) = ends;
            match regex {
                Regex::Empty => {}
                Regex::Epsilon => builder.add_epsilon(from, to),
                Regex::Symbols(symbols) => {
                    for &symbol in symbols {
                        builder.add_move(from, symbol, to);
                    }
                }
                Regex::Concat(parts) => {
                    let ends_of_parts = builder.sequence(parts.len(), from, to);
                    pending.extend(parts.iter().zip(ends_of_parts));
                }
                Regex::Union(parts) => pending.extend(parts.iter().map(|part| (part, ends))),
                Regex::Repeat(inner, count) => {
                    let copies = builder.repetition(*count, from, to);
                    pending.extend(copies.into_iter().map(|ends| (&**inner, ends)));
                }
            }

            meter.spend(8)?;
            lease.hold(builder.bytes())?;
        }
        Ok(())
    }
}

/// A regex for each symbol.
fn singly(symbols: &[Symbol]) -> Vec<Regex> {
    let single = |&symbol: &Symbol| Regex::Symbols(vec![symbol]);
    symbols.iter().map(single).collect()
}
