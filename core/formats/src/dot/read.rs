//! Reads a drawing in DOT as an automaton.

use super::drawing::{Arrow, Drawing, Label};
use super::exact::Written;
use super::graph::parse;
use super::labels::{self, Item, Meanings, too_many_moves};
use super::outputs;
use super::text::shown;
use super::writer::Writer;
use crate::doubts::Doubts;
use crate::machine::Machine;
use crate::{Foreign, ReadError, Reading};
use fa_automata::chars::CharSet;
use fa_automata::regex::Regex;
use fa_automata::{Alphabet, NfaBuilder, State, Symbol};
use fa_base::spelling::only_char;
use fa_syntax::internal::AutomatonKind;

const MOST_MOVES: u64 = 10_000_000;

/// What the arrows with one label read.
#[derive(Default)]
struct Reads {
    symbols: Vec<Symbol>,
    /// Only a `gnfa` that fa has drawn has any.
    regexes: Vec<Regex>,
    /// How many moves each such arrow makes, with its regexes written out.
    size: u64,
}

pub(crate) fn read(text: &str, reading: Option<Reading>) -> Result<Foreign, ReadError> {
    let graph = parse(text)?;
    let drawing = Drawing::of(&graph)?;
    let mut doubts = Doubts::new(reading);

    let are_traces = reading == Some(Reading::Traces);
    if !are_traces
        && drawing.writer != Writer::Fa
        && !matches!(drawing.writer, Writer::Transducers(_))
    {
        outputs::check_for_outputs(&drawing, &mut doubts)?;
    }
    if drawing.starts.is_empty() && drawing.writer != Writer::Fa {
        return Err(
            "it has no start: that is the target of an arrow from an invisible node or a point"
                .into(),
        );
    }

    let mut builder = NfaBuilder::default();
    let mut names = drawing.state_names();
    for drawn in &drawing.states {
        let state = builder.add_state();
        builder.set_accepting(state, drawn.is_accepting || are_traces);
    }

    let mut starts = drawing.starts.clone();
    let mut exact = drawing
        .labels
        .iter()
        .map(written)
        .collect::<Result<Vec<_>, _>>()?;
    let (arrows, meanings) = if are_traces {
        let traces = outputs::traces(&drawing, &mut doubts)?;
        if traces.has_own_start {
            starts = vec![builder.add_state()];
            builder.set_accepting(starts[0], true);
            names.add_fresh("start");
            exact = traces.items.iter().map(|_| None).collect();
        }
        (traces.arrows, Meanings::new(traces.items, Alphabet::LIMIT))
    } else {
        (
            drawing.arrows.clone(),
            labels::read(&drawing, reading, &mut doubts)?,
        )
    };
    starts
        .into_iter()
        .for_each(|start| builder.add_start(start));

    let is_drawn_over_unicode = graph.attributes.text("fa_unicode") == "true";
    if is_drawn_over_unicode
        && let Some(label) = drawing.labels.iter().find(|label| label.exact.is_none())
    {
        return Err(label
            .error("this label of a diagram over all of Unicode was edited, and cannot be read"));
    }
    let mut alphabet = first_alphabet(&meanings, &exact, is_drawn_over_unicode);
    let reads = resolve(&meanings, &exact, &mut alphabet)?;
    let regex_moves = lay(&arrows, &reads, &mut builder)?;

    let machine = Machine::new(alphabet.into(), names.into(), builder.build());
    let kind = if regex_moves.is_empty() {
        machine.kind
    } else {
        AutomatonKind::Gnfa
    };
    let machine = Machine {
        kind,
        regex_moves,
        ..machine
    };
    Ok(Foreign {
        doubts: doubts.kept,
        propositions: meanings.propositions,
        ..machine.into()
    })
}

/// A label's `fa_reads`, and its line.
type Exact = Option<(Written, usize)>;

fn written(label: &Label) -> Result<Exact, ReadError> {
    let Some(value) = label.exact else {
        return Ok(None);
    };
    let written = shown(value)
        .and_then(|text| Written::new(&text))
        .ok_or_else(|| bad_attribute(label.line))?;
    Ok(Some((written, label.line)))
}

fn bad_attribute(line: usize) -> ReadError {
    ReadError::from("this `fa_reads` is not as fa writes it: remove it, and the label will be read")
        .on_line(line)
}

/// The symbols that must be known before any label is read. The others are added in the order of the arrows.
fn first_alphabet(meanings: &Meanings, exact: &[Exact], is_drawn_over_unicode: bool) -> Alphabet {
    if let Some(propositions) = &meanings.propositions {
        return propositions.alphabet();
    }
    if !meanings.is_over_unicode && !is_drawn_over_unicode {
        return Alphabet::default();
    }

    let mut cuts: Vec<CharSet> = exact
        .iter()
        .flatten()
        .flat_map(|(written, _)| written.classes())
        .collect();
    for item in meanings.items.iter().flatten() {
        match item {
            Item::Characters(set) => cuts.push(set.clone()),
            Item::Symbol(name) => cuts.extend(only_char(name).map(CharSet::one)),
            Item::Numbers(low, high) => {
                let digits =
                    (*low..=9.min(*high)).filter_map(|digit| char::from_digit(digit as u32, 10));
                cuts.extend(digits.map(CharSet::one));
            }
            Item::Epsilon | Item::Valuations(_) => {}
        }
    }
    Alphabet::default().cut(0, &cuts)
}

fn resolve(
    meanings: &Meanings,
    exact: &[Exact],
    alphabet: &mut Alphabet,
) -> Result<Vec<Reads>, ReadError> {
    // In order, so that a range finds its pieces without trying them all.
    let mut pieces: Vec<(char, Symbol)> = alphabet
        .names()
        .filter_map(only_char)
        .zip(alphabet.symbols())
        .collect();
    pieces.sort_unstable();

    let mut all = Vec::new();
    let mut total = 0;
    for (items, exact) in meanings.items.iter().zip(exact) {
        let mut reads = Reads::default();
        if let Some((written, line)) = exact {
            reads.add(written.read(alphabet).ok_or_else(|| bad_attribute(*line))?);
        }
        for item in items {
            add_symbols(item, &pieces, alphabet, &mut reads.symbols);
            if total + reads.symbols.len() as u64 > MOST_MOVES {
                return Err(too_many_moves());
            }
        }

        reads.size = reads
            .regexes
            .iter()
            .map(Regex::size)
            .fold(reads.symbols.len() as u64, u64::saturating_add);
        total += reads.symbols.len() as u64;
        all.push(reads);
    }
    Ok(all)
}

fn add_symbols(
    item: &Item,
    pieces: &[(char, Symbol)],
    alphabet: &mut Alphabet,
    symbols: &mut Vec<Symbol>,
) {
    match item {
        Item::Epsilon => symbols.push(Symbol::EPSILON),
        Item::Symbol(name) => symbols.push(alphabet.add(name)),
        Item::Numbers(low, high) => {
            symbols.extend((*low..=*high).map(|number| alphabet.add(&number.to_string())))
        }
        Item::Valuations(values) => {
            symbols.extend(values.iter().map(|&value| Symbol::new(value as usize)))
        }
        Item::Characters(set) if alphabet.has_ranges() => {
            for &(low, high) in set.ranges() {
                let first = pieces.partition_point(|&(sample, _)| u32::from(sample) < low);
                let within = pieces[first..]
                    .iter()
                    .take_while(|&&(sample, _)| u32::from(sample) <= high);
                symbols.extend(within.map(|&(_, piece)| piece));
            }
        }
        Item::Characters(set) => {
            let members = set.points().filter_map(char::from_u32);
            symbols.extend(members.map(|member| alphabet.add(member.encode_utf8(&mut [0; 4]))));
        }
    }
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
}

/// Adds the moves on symbols, and gives those on regexes.
fn lay(
    arrows: &[Arrow],
    reads: &[Reads],
    builder: &mut NfaBuilder,
) -> Result<Vec<(State, Regex, State)>, ReadError> {
    let size = arrows
        .iter()
        .map(|arrow| reads[arrow.label].size)
        .fold(0, u64::saturating_add);
    if size > MOST_MOVES {
        return Err(too_many_moves());
    }

    let mut regex_moves = Vec::new();
    for &Arrow { from, label, to } in arrows {
        for &symbol in &reads[label].symbols {
            builder.add_move(from, symbol, to);
        }
        regex_moves.extend(
            reads[label]
                .regexes
                .iter()
                .map(|regex| (from, regex.clone(), to)),
        );
    }
    Ok(regex_moves)
}
