//! Timbuk's format, for tree automata whose symbols take at most one argument.
//!
//! Such trees are words. A constant, which takes no argument, leads to a start:
//!
//! ```text
//! Ops a:1 x:0
//! Automaton M
//! States q0 q1
//! Final States q1
//! Transitions
//! x -> q0
//! a(q0) -> q1
//! ```

use crate::ReadError;
use crate::lines::numbered_lines;
use crate::machine::Machine;
use fa_automata::{NfaBuilder, QuickNames, State, Symbol};
use fa_base::spelling::excerpt;

const EXPECTED_TRANSITION: &str = "expected a transition, such as `a(q0) -> q1` or `x -> q0`";

const HEADINGS: [(&str, Section); 5] = [
    ("Ops", Section::Symbols),
    ("Automaton", Section::Name),
    ("States", Section::States),
    ("Final States", Section::Accepting),
    ("Transitions", Section::Transitions),
];

#[derive(Clone, Copy, PartialEq, Default)]
enum Section {
    /// No heading has been read yet.
    #[default]
    Before,
    Symbols,
    Name,
    States,
    Accepting,
    Transitions,
}

#[derive(Default)]
struct Reader {
    section: Section,
    states: QuickNames,
    symbols: QuickNames,
    builder: NfaBuilder,
    /// The constant that marks the starts, once a transition has used it.
    constant: Option<String>,
}

pub(crate) fn read(text: &str) -> Result<Machine, ReadError> {
    let mut reader = Reader::default();
    for (number, line) in numbered_lines(text) {
        let content = line.trim();
        if !content.is_empty() && !line.starts_with('#') {
            reader.line(content).map_err(|why| why.on_line(number))?;
        }
    }

    if reader.section != Section::Transitions {
        return Err("it has no `Transitions` line".into());
    }

    let alphabet = reader.symbols.into_alphabet();
    let names = reader.states.names.into();
    Ok(Machine::new(alphabet, names, reader.builder.build()))
}

impl Reader {
    fn line(&mut self, mut line: &str) -> Result<(), ReadError> {
        // The transitions come last, so nothing among them is a heading.
        if self.section == Section::Transitions {
            return self.transition(line);
        }

        // A section may start on the line of its heading, and go on over the next ones.
        if let Some((section, rest)) = split_heading(line) {
            self.section = section;
            line = rest;
        }

        for word in line.split_whitespace() {
            match self.section {
                Section::Before => return Err("expected `Ops` first".into()),
                Section::Symbols => self.declare_symbol(word)?,
                Section::Name => {}
                Section::States => _ = self.state(word)?,
                Section::Accepting => {
                    let state = self.state(word)?;
                    self.builder.set_accepting(state, true);
                }
                Section::Transitions => return self.transition(line),
            }
        }
        Ok(())
    }

    /// `a:1` is a symbol of the alphabet, and `x:0` a constant.
    fn declare_symbol(&mut self, word: &str) -> Result<(), ReadError> {
        let is_several = |arity: &str| arity.parse::<u32>().is_ok_and(|arity| arity > 1);
        match word.rsplit_once(':') {
            Some((name, "1")) if !name.is_empty() => _ = self.symbols.intern(name),
            Some((_, "0")) => {}
            Some((name, arity)) if is_several(arity) => return Err(tree_symbol(name)),
            _ => return Err("expected a symbol and its arity, such as `a:1`".into()),
        }
        Ok(())
    }

    /// A state may be written with its arity, as in `q:0`.
    fn state(&mut self, word: &str) -> Result<State, ReadError> {
        let word = word.trim();
        let name = word.strip_suffix(":0").unwrap_or(word);
        if name.is_empty() || name.contains([' ', '\t', '(', ')']) {
            return Err("expected one state".into());
        }
        Ok(self.builder.state(self.states.intern(name)))
    }

    fn transition(&mut self, line: &str) -> Result<(), ReadError> {
        let (left, right) = line.split_once("->").ok_or(EXPECTED_TRANSITION)?;
        let (name, argument) = split_call(left).ok_or(EXPECTED_TRANSITION)?;
        let target = self.state(right)?;

        if name.is_empty() {
            return Err(EXPECTED_TRANSITION.into());
        }
        if argument.contains(',') {
            return Err(tree_symbol(name));
        }
        if argument.is_empty() {
            return self.add_start(name, target);
        }

        let source = self.state(argument)?;
        let symbol = Symbol::new(self.symbols.intern(name));
        self.builder.add_move(source, symbol, target);
        Ok(())
    }

    fn add_start(&mut self, constant: &str, state: State) -> Result<(), ReadError> {
        let first = self.constant.get_or_insert_with(|| constant.into());
        if first != constant {
            let reason = format!(
                "`{}` is a second constant, and a word automaton has one, which marks its starts",
                excerpt(constant)
            );
            return Err(reason.into());
        }

        self.builder.add_start(state);
        Ok(())
    }
}

/// The section that a line opens, and the rest of the line.
fn split_heading(line: &str) -> Option<(Section, &str)> {
    for (heading, section) in HEADINGS {
        if let Some(rest) = line.strip_prefix(heading)
            && (rest.is_empty() || rest.starts_with([' ', '\t']))
        {
            return Some((section, rest));
        }
    }
    None
}

/// The symbol and the argument of `a(q0)`. The argument of a bare `x` is empty.
fn split_call(text: &str) -> Option<(&str, &str)> {
    let Some((name, rest)) = text.split_once('(') else {
        return Some((text.trim(), ""));
    };
    let argument = rest.trim_end().strip_suffix(')')?;
    Some((name.trim(), argument.trim()))
}

fn tree_symbol(name: &str) -> ReadError {
    let name = excerpt(name);
    format!("`{name}` takes several arguments, so this is a tree automaton, not a word automaton")
        .into()
}
