//! Timbuk's format, for tree automata whose symbols take at most one argument. A constant leads to a start.

use super::ReadError;
use super::foreign::numbered_lines;
use crate::machine::Machine;
use fa_automata::*;
use fa_base::spelling::excerpt;

#[derive(Clone, Copy, PartialEq, PartialOrd, Default)]
enum Section {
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
    constant: Option<String>,
}

pub(super) fn read(text: &str) -> Result<Machine, ReadError> {
    let mut reader = Reader::default();
    for (number, line) in
        numbered_lines(text).filter(|(_, line)| !line.trim().is_empty() && !line.starts_with('#'))
    {
        reader
            .line(line.trim())
            .map_err(|why| why.on_line(number))?;
    }
    if reader.section != Section::Transitions {
        return Err("it has no `Transitions` line".into());
    }
    Ok(Machine::new(
        reader.symbols.into_alphabet(),
        reader.states.names.into(),
        reader.builder.build(),
    ))
}

fn tree_symbol(name: &str) -> ReadError {
    format!(
        "`{}` takes several arguments, so this is a tree automaton, not a word automaton",
        excerpt(name)
    )
    .into()
}

impl Reader {
    fn state(&mut self, word: &str) -> Result<State, ReadError> {
        match word.trim().strip_suffix(":0").unwrap_or(word.trim()) {
            name if name.is_empty() || name.contains([' ', '\t', '(', ')']) => {
                Err("expected one state".into())
            }
            name => Ok(self.builder.state(self.states.intern(name))),
        }
    }

    fn line(&mut self, line: &str) -> Result<(), ReadError> {
        if self.section == Section::Transitions {
            return self.transition(line);
        }
        let heads = [
            ("Ops", Section::Symbols),
            ("Automaton", Section::Name),
            ("States", Section::States),
            ("Final States", Section::Accepting),
            ("Transitions", Section::Transitions),
        ];
        let head = |&(head, section): &(&str, Section)| {
            Some((
                section,
                line.strip_prefix(head)
                    .filter(|rest| rest.is_empty() || rest.starts_with([' ', '\t']))?,
            ))
        };
        let (section, rest) = heads.iter().find_map(head).unwrap_or((self.section, line));
        self.section = section;
        for word in rest.split_whitespace() {
            match (section, word.rsplit_once(':')) {
                (Section::Before, _) => return Err("expected `Ops` first".into()),
                (Section::Symbols, Some((name, "1"))) if !name.is_empty() => {
                    _ = self.symbols.intern(name)
                }
                (Section::Symbols, Some((_, "0"))) | (Section::Name, _) => {}
                (Section::Symbols, Some((name, arity)))
                    if arity.parse::<u32>().is_ok_and(|arity| arity > 1) =>
                {
                    return Err(tree_symbol(name));
                }
                (Section::Symbols, _) => {
                    return Err("expected a symbol and its arity, such as `a:1`".into());
                }
                (Section::States, _) => _ = self.state(word)?,
                (Section::Accepting, _) => self
                    .state(word)
                    .map(|state| self.builder.set_accepting(state, true))?,
                (Section::Transitions, _) => return self.transition(rest),
            }
        }
        Ok(())
    }

    fn transition(&mut self, line: &str) -> Result<(), ReadError> {
        const EXPECTED: &str = "expected a transition, such as `a(q0) -> q1` or `x -> q0`";
        let (left, right) = line.split_once("->").ok_or(EXPECTED)?;
        let (name, argument) = match left.split_once('(') {
            Some((name, rest)) => (
                name.trim(),
                rest.trim_end().strip_suffix(')').ok_or(EXPECTED)?.trim(),
            ),
            None => (left.trim(), ""),
        };
        let target = self.state(right)?;
        match argument {
            _ if name.is_empty() => return Err(EXPECTED.into()),
            _ if argument.contains(',') => return Err(tree_symbol(name)),
            "" if self.constant.get_or_insert_with(|| name.into()) != name => {
                return Err(format!(
                    "`{}` is a second constant, and a word automaton has one, which marks its starts",
                    excerpt(name)
                )
                .into());
            }
            "" => self.builder.add_start(target),
            _ => {
                let source = self.state(argument)?;
                self.builder
                    .add_move(source, Symbol::new(self.symbols.intern(name)), target);
            }
        }
        Ok(())
    }
}
