//! Thompson's construction: an NFA for each part of a regex, from the inside out.

use fa_automata::regex::Regex;
use fa_automata::{Nfa, NfaBuilder, State, Symbol};
use fa_base::{Count, deep};

pub(crate) struct Thompson {
    /// Each comes after its operands, so the last is the whole regex.
    pub parts: Vec<Part>,
    state_count: usize,
}

/// A part's NFA has one start that nothing enters, and one end that nothing leaves.
pub(crate) struct Part {
    /// The only repetition here is the star. Any other count has been written out.
    pub regex: Regex,
    /// Their indices in [`Thompson::parts`].
    pub operands: Vec<usize>,
    pub start: State,
    pub end: State,
    /// A concatenation has none: it starts and ends where its operands do.
    pub has_fresh_ends: bool,
    /// Those of its operands, and then those that it adds.
    pub arrows: Vec<Arrow>,
    first_added: usize,
}

#[derive(Clone)]
pub(crate) struct Arrow {
    pub from: State,
    /// Any one of these takes it.
    pub symbols: Vec<Symbol>,
    pub to: State,
}

impl Part {
    pub(crate) fn added(&self) -> &[Arrow] {
        &self.arrows[self.first_added..]
    }
}

/// How many parts a regex has once its counts are written out.
pub(crate) fn part_count(regex: &Regex) -> usize {
    let counts = regex.children().iter().map(part_count);
    let inner = deep(|| counts.fold(0, usize::saturating_add));

    let copies = if let Regex::Repeat(_, count) = regex {
        count.copies().max(1) as usize
    } else {
        1
    };
    inner.saturating_mul(copies).saturating_add(1)
}

impl Thompson {
    pub(crate) fn new(regex: &Regex) -> Thompson {
        let mut thompson = Thompson {
            parts: Vec::new(),
            state_count: 0,
        };
        thompson.add_part(regex);
        thompson
    }

    pub(crate) fn nfa(&self) -> Nfa {
        let whole = self.parts.last().expect("the whole regex is a part");
        let mut builder = NfaBuilder::default();

        // This makes every state exist, even one that no arrow touches.
        builder.state(self.state_count - 1);
        for arrow in &whole.arrows {
            for &symbol in &arrow.symbols {
                builder.add_move(arrow.from, symbol, arrow.to);
            }
        }

        builder.add_start(whole.start);
        builder.set_accepting(whole.end, true);
        builder.build()
    }

    /// Adds the parts inside `regex` and then its own, whose index it gives.
    fn add_part(&mut self, regex: &Regex) -> usize {
        if let Regex::Repeat(inner, count) = regex
            && *count != Count::STAR
        {
            return self.add_part(&Regex::written_out(inner, *count));
        }

        let mut operands = Vec::new();
        for child in regex.children() {
            operands.push(deep(|| self.add_part(child)));
        }
        let inner: Vec<&Part> = operands.iter().map(|&index| &self.parts[index]).collect();

        let has_fresh_ends = !matches!(regex, Regex::Concat(_)) || inner.len() < 2;
        let [start, end] = if has_fresh_ends {
            let first_fresh = self.state_count;
            self.state_count += 2;
            [first_fresh, first_fresh + 1].map(State::new)
        } else {
            [inner[0].start, inner[inner.len() - 1].end]
        };

        let mut arrows: Vec<Arrow> = inner.iter().flat_map(|part| part.arrows.clone()).collect();
        let first_added = arrows.len();
        arrows.extend(added_arrows(regex, start, &inner, end));

        self.parts.push(Part {
            regex: regex.clone(),
            operands,
            start,
            end,
            has_fresh_ends,
            arrows,
            first_added,
        });
        self.parts.len() - 1
    }
}

/// The arrows that join a part's start and end, and its operands.
fn added_arrows(regex: &Regex, start: State, operands: &[&Part], end: State) -> Vec<Arrow> {
    let epsilon = |from: State, to: State| Arrow {
        from,
        symbols: vec![Symbol::EPSILON],
        to,
    };
    let in_and_out = |operand: &&Part| [epsilon(start, operand.start), epsilon(operand.end, end)];

    match regex {
        Regex::Empty => Vec::new(),
        Regex::Epsilon => vec![epsilon(start, end)],
        Regex::Symbols(symbols) => vec![Arrow {
            from: start,
            symbols: symbols.clone(),
            to: end,
        }],
        Regex::Concat(_) => {
            let join = |pair: &[&Part]| epsilon(pair[0].end, pair[1].start);
            operands.windows(2).map(join).collect()
        }
        Regex::Union(_) => operands.iter().flat_map(in_and_out).collect(),
        Regex::Repeat(..) => {
            let operand = operands[0];
            let [into, out] = in_and_out(&operand);
            let again = epsilon(operand.end, operand.start);
            let past = epsilon(start, end);
            vec![into, out, again, past]
        }
    }
}
