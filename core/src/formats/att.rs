//! AT&T's text format, as OpenFst writes acceptors (three columns) and as foma writes them (four).

use super::foreign::{Reading, first_line};
use crate::automata::*;
use crate::machine::{Machine, StateNames};
use fa_syntax::internal::{composed, excerpt, is_unprintable};
use std::fmt::Write;
use std::sync::Arc;

/// The accepting states and the moves, by the file's own numbers.
#[derive(Default)]
struct Reader {
    reading: Option<Reading>,
    alphabet: Alphabet,
    /// The symbols of labels that are one ASCII character.
    short: Vec<Option<Symbol>>,
    start: Option<State>,
    moves: Vec<(State, Move)>,
    accepting: Vec<State>,
}

pub(super) fn read(text: &str, reading: Option<Reading>) -> Result<Machine, String> {
    let mut reader = Reader { reading, short: vec![None; 128], ..Reader::default() };
    let mut rest = text;
    for number in 1.. {
        if let Some(length) = reader.usual_line(rest.as_bytes()) {
            rest = &rest[length..];
            continue;
        }
        let Some((line, after)) = first_line(rest) else { break };
        reader.line(line).map_err(|why| format!("line {number}: {why}"))?;
        rest = after;
    }
    let Reader { alphabet, start, mut moves, mut accepting, .. } = reader;
    let mut start = start.unwrap_or_default();
    let all =
        || moves.iter().flat_map(|(from, step)| [*from, step.target]).chain(accepting.iter().copied()).chain([start]);
    let mut count = all().max().map_or(0, State::index) + 1;
    let mut is_used = vec![false; count.min(2 * moves.len() + accepting.len() + 2)];
    all().for_each(|state| is_used.get_mut(state.index()).into_iter().for_each(|used| *used = true));
    let mut names = StateNames::Numbered("");
    // Numbers with gaps are names, and the gaps are no states.
    if is_used.len() < count || is_used.contains(&false) {
        let mut used: Vec<State> = all().collect();
        used.sort_unstable();
        used.dedup();
        let every = moves
            .iter_mut()
            .flat_map(|(from, step)| [from, &mut step.target])
            .chain(&mut accepting)
            .chain([&mut start]);
        every.for_each(|state| *state = State::new(used.partition_point(|other| other < state)));
        (count, names) = (used.len(), used.iter().map(|state| state.index().to_string()).collect::<Names>().into());
    }
    let mut is_accepting = vec![false; count];
    accepting.iter().for_each(|state| is_accepting[state.index()] = true);
    Ok(Machine::new(Arc::new(alphabet), names, Nfa::from_moves(moves.iter().copied(), vec![start], is_accepting)))
}

#[inline]
fn state(field: &str) -> Result<State, String> {
    let number = field
        .bytes()
        .try_fold(0u32, |number, digit| number.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)?));
    number
        .filter(|_| !field.is_empty())
        .map(|number| State::new(number as usize))
        .ok_or_else(|| format!("expected a state's number, found `{}`", excerpt(field)))
}

fn unweighted(weight: &str) -> Result<(), String> {
    if weight.parse() == Ok(0.0) {
        Ok(())
    } else {
        Err(format!("`{}` is a weight, and fa reads no weighted automata", excerpt(weight)))
    }
}

impl Reader {
    /// Reads a line of the kind that large files are made of, in one pass: a state alone, or a move on a short label
    /// that has been met before. Gives its length, or `None` for [`Reader::line`] to read it.
    #[inline]
    fn usual_line(&mut self, bytes: &[u8]) -> Option<usize> {
        fn number(bytes: &[u8]) -> Option<(State, &[u8])> {
            let (mut value, mut length) = (0, 0);
            while let Some(digit @ b'0'..=b'9') = bytes.get(length).filter(|_| length < 9) {
                (value, length) = (10 * value + usize::from(digit - b'0'), length + 1);
            }
            (length > 0).then(|| (State::new(value), &bytes[length..]))
        }
        self.start?;
        let rest = match number(bytes)? {
            (state, [b'\n', rest @ ..]) => {
                self.accepting.push(state);
                rest
            }
            (source, [b'\t' | b' ', rest @ ..]) => {
                let (target, label, rest) = match number(rest)? {
                    (target, [b'\t' | b' ', label, b'\n', rest @ ..]) => (target, label, rest),
                    (target, [b'\t' | b' ', label, b'\t' | b' ', same, b'\n', rest @ ..]) if label == same => {
                        (target, label, rest)
                    }
                    _ => return None,
                };
                let symbol = (*self.short.get(usize::from(*label))?).filter(|_| label.is_ascii_graphic())?;
                self.moves.push((source, Move { symbol, target }));
                rest
            }
            _ => return None,
        };
        Some(bytes.len() - rest.len())
    }

    fn line(&mut self, line: &str) -> Result<(), String> {
        let (mut fields, mut count) = ([""; 6], 0);
        for (slot, field) in fields.iter_mut().zip(line.split_ascii_whitespace()) {
            (*slot, count) = (field, count + 1);
        }
        // foma parts its columns by tabs alone, so a label may be a space or hold one.
        if line.contains(' ') && line.contains('\t') {
            let parts: Vec<&str> = line.split('\t').take(fields.len()).collect();
            let is_space = |part: &&str| !part.is_empty() && part.trim_matches(' ').is_empty();
            if parts.iter().skip(2).take(2).any(is_space)
                || matches!(parts[..], [_, _, input, output, ..] if input == output && !input.is_empty())
            {
                count = parts.len();
                fields[..count].copy_from_slice(&parts);
            }
        }
        if count == 0 {
            return Ok(());
        }
        let source = state(fields[0])?;
        self.start.get_or_insert(source);
        match fields[..count] {
            [_] => self.accepting.push(source),
            [_, "Infinity"] => {}
            [_, weight] => unweighted(weight).map(|()| self.accepting.push(source))?,
            [_, _, input, output, ..] if input != output && self.symbol(input)? != self.symbol(output)? => {
                return Err(format!(
                    "`{}` and `{}` differ, so this is a transducer or has weights",
                    excerpt(input),
                    excerpt(output)
                ));
            }
            [_, target, label, ..] if count < 6 => {
                fields[4..count.max(4)].iter().try_for_each(|weight| unweighted(weight))?;
                let step = Move { target: state(target)?, symbol: self.symbol(label)? };
                self.moves.push((source, step));
            }
            _ => return Err("expected at most five columns".into()),
        }
        Ok(())
    }

    #[inline]
    fn symbol(&mut self, label: &str) -> Result<Symbol, String> {
        match *label.as_bytes() {
            [only] if let Some(symbol) = self.short[usize::from(only)] => Ok(symbol),
            [only] => self.new_symbol(label).inspect(|&symbol| self.short[usize::from(only)] = Some(symbol)),
            _ => self.new_symbol(label),
        }
    }

    fn new_symbol(&mut self, label: &str) -> Result<Symbol, String> {
        Ok(match (label, self.reading) {
            ("<eps>" | "@0@" | "@_EPSILON_SYMBOL_@", _) | ("0", Some(Reading::ZeroEpsilon)) => Symbol::EPSILON,
            ("0", reading) if reading != Some(Reading::ZeroSymbol) => {
                let choice = "choose with `with zero_epsilon` or `with zero_symbol` on the import, or --with on the command line";
                return Err(format!("the label `0` is ε to OpenFst and a digit to foma: {choice}"));
            }
            ("@_SPACE_@", _) => self.alphabet.add(" "),
            ("@_TAB_@", _) => self.alphabet.add("\t"),
            _ if is_reserved(label) => {
                return Err(format!("`{}` is a wildcard or a flag, which fa does not read", excerpt(label)));
            }
            _ => self.alphabet.add(&composed(label)),
        })
    }
}

fn is_reserved(label: &str) -> bool {
    label == "<eps>" || (label.len() > 2 && label.starts_with('@') && label.ends_with('@'))
}

/// In four columns, which foma and OpenFst both read. `nfa` has no ε-moves, and its one start is state 0.
pub fn write_att(nfa: &Nfa, alphabet: &Alphabet) -> Result<String, String> {
    if let Some(name) = alphabet.names().find(|name| name.contains(is_unprintable) || is_reserved(name)) {
        return Err(format!("an `.att` file cannot hold the symbol `{}`", excerpt(name)));
    }
    let mut text = String::new();
    for (from, step) in nfa.all_moves() {
        _ = writeln!(
            text,
            "{}\t{}\t{label}\t{label}",
            from.index(),
            step.target.index(),
            label = alphabet.name(step.symbol)
        );
    }
    nfa.accepting_states().for_each(|state| _ = writeln!(text, "{}", state.index()));
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Lines that end in CRLF never take the quick path.
    #[test]
    fn the_quick_path_agrees_with_the_plain_one() {
        let mut random = fastrand::Rng::with_seed(18);
        let mut pick = |choices: &[&'static str]| random.choice(choices).copied().unwrap();
        for _ in 0..3000 {
            let mut text = String::new();
            for _ in 0..5 {
                let (gap, label) = (pick(&["\t", "\t", " "]), pick(&["a", "a", "b", "0", " ", "ab"]));
                let fields = [pick(&["0", "1", "02", "4000000000"]), pick(&["0", "1", "2"]), label, label];
                text += &(fields[..pick(&["x", "xxx", "xxxx"]).len()].join(gap) + "\n");
            }
            let parts =
                |text: &str| read(text, Some(Reading::ZeroSymbol)).map(|machine| (machine.nfa, machine.alphabet));
            assert_eq!(parts(&text), parts(&text.replace('\n', "\r\n")), "{text:?}");
        }
    }
}
