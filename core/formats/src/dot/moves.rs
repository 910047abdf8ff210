//! From what the labels mean to an alphabet, and from the arrows to moves.

use super::drawing::Arrow;
use super::exact::ExactLabels;
use super::labels::{Item, MOST_MOVES, Meanings, too_many_moves};
use crate::ReadError;
use fa_automata::chars::CharSet;
use fa_automata::regex::Regex;
use fa_automata::{Alphabet, NfaBuilder, State, Symbol};
use fa_base::spelling::only_char;

/// What the arrows with one label read.
#[derive(Default)]
pub(super) struct Reads {
    symbols: Vec<Symbol>,
    /// Only a `gnfa` that fa has drawn has any.
    regexes: Vec<Regex>,
}

impl Reads {
    /// Each alternative becomes a move of its own.
    fn add(&mut self, regex: Regex) {
        let mut pending = vec![regex];
        while let Some(regex) = pending.pop() {
            match regex {
                Regex::Epsilon => self.symbols.push(Symbol::EPSILON),
                Regex::Symbols(symbols) => self.symbols.extend(symbols),
                Regex::Union(parts) => pending.extend(parts),
                Regex::Empty | Regex::Concat(_) | Regex::Repeat(..) => self.regexes.push(regex),
            }
        }
    }

    /// How many moves each such arrow makes, with its regexes written out.
    fn size(&self) -> u64 {
        let sizes = self.regexes.iter().map(Regex::size);
        sizes.fold(self.symbols.len() as u64, u64::saturating_add)
    }
}

/// The file's alphabet, and what each label reads of it.
pub(super) fn resolve(
    meanings: &Meanings,
    exact: &ExactLabels,
) -> Result<(Alphabet, Vec<Reads>), ReadError> {
    let mut resolver = Resolver::new(first_alphabet(meanings, exact));
    let mut all = Vec::new();
    let mut earlier_symbols = 0;

    for (place, items) in meanings.items.iter().enumerate() {
        let mut reads = Reads::default();
        if let Some(exact) = exact.get(&place) {
            reads.add(exact.regex(&mut resolver.alphabet)?);
        }

        for item in items {
            resolver.add_symbols(item, &mut reads.symbols);
            if earlier_symbols + reads.symbols.len() as u64 > MOST_MOVES {
                return Err(too_many_moves());
            }
        }

        earlier_symbols += reads.symbols.len() as u64;
        all.push(reads);
    }
    Ok((resolver.alphabet, all))
}

/// The symbols that must be known before any label is read. The others are added in the order of
/// the arrows.
fn first_alphabet(meanings: &Meanings, exact: &ExactLabels) -> Alphabet {
    if let Some(propositions) = &meanings.propositions {
        return propositions.alphabet();
    }
    if !meanings.is_over_unicode {
        return Alphabet::default();
    }

    // Unicode is cut into pieces that no label tells apart, and each piece is a symbol.
    let mut cuts: Vec<CharSet> = exact.values().flat_map(|exact| exact.classes()).collect();
    for item in meanings.items.iter().flatten() {
        match item {
            Item::Characters(set) => cuts.push(set.clone()),
            Item::Symbol(name) => cuts.extend(only_char(name).map(CharSet::one)),
            // A number below 10 is a character too.
            Item::Numbers(low, high) => {
                for number in *low..=9.min(*high) {
                    cuts.push(CharSet::one(b'0' + number as u8));
                }
            }
            Item::Epsilon | Item::Valuations(_) => {}
        }
    }
    Alphabet::default().cut(0, &cuts)
}

/// Finds the symbols of items, and adds to the alphabet those that are new.
struct Resolver {
    alphabet: Alphabet,
    /// In an alphabet with ranges, each piece with the code point that names it. They are in order,
    /// so that a range finds its pieces without trying them all.
    pieces: Vec<(u32, Symbol)>,
}

impl Resolver {
    fn new(alphabet: Alphabet) -> Resolver {
        let samples = alphabet.names().filter_map(only_char).map(u32::from);
        let mut pieces: Vec<(u32, Symbol)> = samples.zip(alphabet.symbols()).collect();
        pieces.sort_unstable();
        Resolver { alphabet, pieces }
    }

    fn add_symbols(&mut self, item: &Item, symbols: &mut Vec<Symbol>) {
        match item {
            Item::Epsilon => symbols.push(Symbol::EPSILON),
            Item::Symbol(name) => symbols.push(self.alphabet.add(name)),
            Item::Numbers(low, high) => {
                for number in *low..=*high {
                    symbols.push(self.alphabet.add(&number.to_string()));
                }
            }
            // The valuations are the alphabet, in the order of their values.
            Item::Valuations(values) => {
                symbols.extend(values.iter().map(|&value| Symbol::new(value as usize)));
            }
            Item::Characters(set) if self.alphabet.has_ranges() => {
                for &(low, high) in set.ranges() {
                    let start = self.pieces.partition_point(|&(sample, _)| sample < low);
                    let end = self.pieces.partition_point(|&(sample, _)| sample <= high);
                    symbols.extend(self.pieces[start..end].iter().map(|&(_, piece)| piece));
                }
            }
            Item::Characters(set) => {
                for member in set.points().filter_map(char::from_u32) {
                    symbols.push(self.alphabet.add(member.encode_utf8(&mut [0; 4])));
                }
            }
        }
    }
}

/// Adds the moves on symbols, and gives those on regexes.
pub(super) fn lay(
    arrows: &[Arrow],
    reads: &[Reads],
    builder: &mut NfaBuilder,
) -> Result<Vec<(State, Regex, State)>, ReadError> {
    // Many arrows may share one long label, so count the moves before making any.
    let label_sizes: Vec<u64> = reads.iter().map(Reads::size).collect();
    let arrow_sizes = arrows.iter().map(|arrow| label_sizes[arrow.label]);
    if arrow_sizes.fold(0, u64::saturating_add) > MOST_MOVES {
        return Err(too_many_moves());
    }

    let mut regex_moves = Vec::new();
    for &Arrow { from, label, to } in arrows {
        for &symbol in &reads[label].symbols {
            builder.add_move(from, symbol, to);
        }
        for regex in &reads[label].regexes {
            regex_moves.push((from, regex.clone(), to));
        }
    }
    Ok(regex_moves)
}
