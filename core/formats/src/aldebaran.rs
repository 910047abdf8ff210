//! Aldebaran's format, in which CADP, mCRL2 and LTSmin write a transition system. Its words are its
//! traces, so every state accepts.
//!
//! ```text
//! des (0, 2, 2)
//! (0, "send(1)", 1)
//! (1, tau, 0)
//! ```

use crate::doubts::Doubts;
use crate::lines::numbered_lines;
use crate::machine::Machine;
use crate::{Foreign, ReadError, Reading};
use fa_automata::{Alphabet, Names, NfaBuilder, State, Symbol};
use fa_base::spelling::{composed, excerpt};

/// What the first line says.
struct Header {
    start: u64,
    moves: u64,
    states: u64,
}

pub(crate) fn read(text: &str, reading: Option<Reading>) -> Result<Foreign, ReadError> {
    let mut lines = numbered_lines(text)
        .map(|(number, line)| (number, line.trim()))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));

    let (header_number, header_line) = lines.next().unwrap_or((1, ""));
    let in_header = |why: ReadError| why.on_line(header_number);
    let header = header(header_line).map_err(in_header)?;

    let mut reader = Reader {
        state_count: header.states,
        is_literal: reading == Some(Reading::Literal),
        builder: NfaBuilder::default(),
        names: Names::default(),
        alphabet: Alphabet::default(),
        doubts: Doubts::new(reading),
    };
    let start = reader.state(header.start).map_err(in_header)?;
    reader.builder.add_start(start);

    for (number, line) in lines {
        reader.line(line).map_err(|why| why.on_line(number))?;
    }

    // A file that was cut off would otherwise lose traces without a word.
    let promised = header.moves;
    let found = reader.builder.move_count() as u64;
    if found != promised {
        let reason = format!("its first line promises {promised} transitions, and it has {found}");
        return Err(reason.into());
    }

    let nfa = reader.builder.build();
    let machine = Machine::new(reader.alphabet.into(), reader.names.into(), nfa);
    Ok(Foreign {
        doubts: reader.doubts.kept,
        ..machine.into()
    })
}

fn header(line: &str) -> Result<Header, ReadError> {
    let parts = line.strip_prefix("des").and_then(triple);
    let [start, moves, states] = parts.ok_or("expected a first line such as `des (0, 3, 2)`")?;
    Ok(Header {
        start: number(start)?,
        moves: number(moves)?,
        states: number(states)?,
    })
}

/// The parts of `(a, b, c)`. The middle one may have commas and parentheses of its own.
fn triple(text: &str) -> Option<[&str; 3]> {
    let inside = text.trim().strip_prefix('(')?.strip_suffix(')')?;
    let (first, rest) = inside.split_once(',')?;
    let (middle, last) = rest.rsplit_once(',')?;
    Some([first.trim(), middle.trim(), last.trim()])
}

fn number(text: &str) -> Result<u64, ReadError> {
    // mCRL2 writes a distribution over states with fractions, as in `1 1/2 2`.
    if text.contains('/') {
        let text = excerpt(text);
        return Err(format!("`{text}` has probabilities, which fa does not read").into());
    }

    text.parse()
        .map_err(|_| format!("expected a number, found `{}`", excerpt(text)).into())
}

struct Reader {
    state_count: u64,
    is_literal: bool,
    builder: NfaBuilder,
    /// Only the states that are named take room, whatever the first line promises.
    names: Names,
    alphabet: Alphabet,
    doubts: Doubts,
}

impl Reader {
    fn line(&mut self, line: &str) -> Result<(), ReadError> {
        let [from, label, to] =
            triple(line).ok_or("expected a transition such as `(0, \"a\", 1)`")?;
        let from = self.state(number(from)?)?;
        let to = self.state(number(to)?)?;
        let symbol = self.symbol(label)?;
        self.builder.add_move(from, symbol, to);
        Ok(())
    }

    fn state(&mut self, number: u64) -> Result<State, ReadError> {
        let count = self.state_count;
        if number >= count {
            let reason = format!("there is no state {number}, since the first line says {count}");
            return Err(reason.into());
        }

        let index = self.names.intern(itoa::Buffer::new().format(number));
        let state = self.builder.state(index);
        self.builder.set_accepting(state, true);
        Ok(state)
    }

    fn symbol(&mut self, label: &str) -> Result<Symbol, ReadError> {
        let name = match label.strip_prefix('"') {
            Some(rest) => rest.strip_suffix('"').ok_or("a quote is not closed")?,
            None => label,
        };

        match name {
            "" => Err("this transition has no label".into()),
            "tau" if !self.is_literal => Ok(Symbol::EPSILON),
            "i" if !self.is_literal => {
                let message = "the label `i` is read as ε, since it is CADP's internal action";
                self.doubts.add(message);
                Ok(Symbol::EPSILON)
            }
            _ => Ok(self.alphabet.add(&composed(name))),
        }
    }
}
