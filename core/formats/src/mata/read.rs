//! Reads a `.mata` file, line by line.
//!
//! Keys may stand anywhere, so two things wait for the end: which states are starts or accept, and
//! what each label means. Until then, each label is a symbol of its own.

use super::choice::{BareConstant, Choice, Role};
use super::lexer::{before_comment, plain_transition, tokens};
use super::{EPSILON_NUMBER, bits};
use crate::boolean::Token;
use crate::epsilon::Epsilons;
use crate::lines::numbered_lines;
use crate::machine::Machine;
use crate::symbols::with_symbols;
use crate::{Doubt, Foreign, ReadError};
use fa_automata::chars::CharSet;
use fa_automata::{Names, NfaBuilder, QuickNames, State, Symbol};
use fa_base::spelling::{composed, excerpt};
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// A label is a symbol.
    Explicit,
    /// A label is a formula over the bits of a symbol.
    Bits,
}

#[derive(Default)]
struct Reader {
    kind: Option<Kind>,
    states: QuickNames,
    labels: QuickNames,
    builder: NfaBuilder,
    /// In a file of bits, the characters of each label.
    formulas: Vec<CharSet>,
    /// The labels that `%Epsilon` lists.
    listed_epsilons: Names,
    /// The labels that `%Alphabet-enum` lists.
    listed_symbols: Names,
    choices: Vec<(Role, Choice)>,
    bare_constants: Vec<(Role, BareConstant)>,
    doubts: Vec<Doubt>,
}

pub(crate) fn read(text: &str) -> Result<Foreign, ReadError> {
    let mut reader = Reader::default();

    let mut lines = numbered_lines(text);
    while let Some((number, line)) = lines.next() {
        // A backslash at the end of a line joins the next one to it.
        let mut line = Cow::Borrowed(reader.without_comment(line));
        while line.ends_with('\\') {
            let joined = line.to_mut();
            joined.pop();
            joined.push(' ');
            if let Some((_, next)) = lines.next() {
                joined.push_str(reader.without_comment(next));
            }
        }

        reader.line(&line).map_err(|why| why.on_line(number))?;
    }

    let kind = reader.kind.ok_or("it has no `@NFA-explicit` line")?;
    reader.settle_bare_constants();
    reader.apply_choices();
    match kind {
        Kind::Explicit => Ok(reader.finish_explicit()),
        Kind::Bits => reader.finish_bits(),
    }
}

/// Reading the lines.
impl Reader {
    #[inline]
    fn without_comment<'a>(&mut self, line: &'a str) -> &'a str {
        let line = line.trim_ascii();
        if !line.contains('#') {
            return line;
        }

        // `q0 # q1` is a transition only if the `#` is a symbol.
        let before = before_comment(line).trim_ascii();
        let field_count = |text: &str| text.split_ascii_whitespace().count();
        let would_cut_transition = field_count(line) == 3
            && matches!(field_count(before), 1 | 2)
            && !line.starts_with(['%', '@'])
            && !before.ends_with('\\');
        if !would_cut_transition {
            return before;
        }

        // One warning does for all such lines.
        if self.doubts.is_empty() {
            self.doubts.push(Doubt::plain(format!(
                "the `#` in `{}` is read as a name, but to Mata it starts a comment: put the name \
                 in double quotes",
                excerpt(line)
            )));
        }
        line
    }

    fn line(&mut self, line: &str) -> Result<(), ReadError> {
        if line.is_empty() {
            return Ok(());
        }
        if line.starts_with('@') {
            return self.kind_line(line);
        }

        match self.kind {
            None => Err("expected `@NFA-explicit` first".into()),
            Some(_) if line.starts_with('%') => self.key_line(line),
            Some(Kind::Explicit) => self.transition(line),
            Some(Kind::Bits) => self.formula_transition(line),
        }
    }

    fn kind_line(&mut self, line: &str) -> Result<(), ReadError> {
        if self.kind.is_some() {
            return Err("a second automaton starts here, and a file may hold only one".into());
        }

        self.kind = match line {
            "@NFA-explicit" => Some(Kind::Explicit),
            "@NFA-bits" => Some(Kind::Bits),
            _ => return Err(unknown_kind(line)),
        };
        Ok(())
    }

    fn transition(&mut self, line: &str) -> Result<(), ReadError> {
        if let Some([from, label, to]) = plain_transition(line) {
            self.add_move(from, label, to);
            return Ok(());
        }

        match &tokens(line)?[..] {
            [Token::Name(from), Token::Name(label), Token::Name(to)] => {
                self.add_move(from, label, to);
            }
            [Token::Name(from), Token::Empty, Token::Name(to)] => self.add_move(from, "", to),
            _ => return Err("expected a transition, such as `q0 a q1`".into()),
        }
        Ok(())
    }

    fn formula_transition(&mut self, line: &str) -> Result<(), ReadError> {
        let tokens = tokens(line)?;
        let [Token::Name(from), formula @ .., Token::Name(to)] = &tokens[..] else {
            return Err(bits::EXPECTED_TRANSITION.into());
        };

        // Formulas with the same tokens share a label, so that each is worked out only once.
        let label = format!("{formula:?}");
        if self.labels.find(&label).is_none() {
            self.formulas.push(bits::characters(formula)?);
        }

        self.add_move(from, &label, to);
        Ok(())
    }

    fn key_line(&mut self, line: &str) -> Result<(), ReadError> {
        let (key, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        let tokens = tokens(rest)?;
        if tokens.contains(&Token::Empty) && key != "%Epsilon" {
            return Err("a name cannot be empty".into());
        }

        let names = tokens.iter().filter_map(Token::name);
        let has_bits = self.kind == Some(Kind::Bits);
        match key {
            "%Initial" => self.choose(Role::Start, rest, &tokens)?,
            "%Final" => self.choose(Role::Accepting, rest, &tokens)?,
            // It lists the bits, and one that no formula names changes nothing.
            "%Alphabet-enum" | "%Alphabet" if has_bits => {}
            "%Alphabet-enum" | "%Alphabet" => {
                for name in names {
                    self.labels.intern(name);
                    self.listed_symbols.intern(&composed(name));
                }
            }
            "%Epsilon" if has_bits => return Err("fa reads no `%Epsilon` in a file of bits".into()),
            "%Epsilon" => {
                for name in names {
                    self.listed_epsilons.intern(&composed(name));
                }
            }
            "%States-enum" | "%States" => {
                for name in names {
                    self.state(name);
                }
            }
            "%Alphabet-auto" | "%Alphabet-numbers" | "%Alphabet-marked" | "%States-auto"
            | "%States-marked" | "%Name" => {}
            _ => return Err(format!("`{}` is a key that fa does not read", excerpt(key)).into()),
        }
        Ok(())
    }

    /// `text` is what follows `%Initial` or `%Final`, and `tokens` are its tokens.
    fn choose(&mut self, role: Role, text: &str, tokens: &[Token]) -> Result<(), ReadError> {
        if let Some(constant) = BareConstant::read(text) {
            self.bare_constants.push((role, constant));
            return Ok(());
        }

        let names = tokens.iter().filter_map(Token::name);
        let named = names.map(|name| self.state(name)).collect();
        self.choices.push((role, Choice::read(tokens, named)?));
        Ok(())
    }

    fn state(&mut self, name: &str) -> State {
        self.builder.state(self.states.intern(name))
    }

    #[inline]
    fn add_move(&mut self, from: &str, label: &str, to: &str) {
        let symbol = Symbol::new(self.labels.intern(label));
        let from = self.state(from);
        let to = self.state(to);
        self.builder.add_move(from, symbol, to);
    }
}

/// What waits for the end of the file.
impl Reader {
    fn settle_bare_constants(&mut self) {
        let has_no_states = self.states.names.is_empty();

        for (role, constant) in std::mem::take(&mut self.bare_constants) {
            // In a file with no other state, `true` would choose nothing unless it were one.
            let is_named = self.states.find(&constant.name).is_some();
            let choice = if is_named || (has_no_states && constant.is_true()) {
                constant.as_state(self.state(&constant.name))
            } else {
                constant.as_constant()
            };
            self.choices.push((role, choice));
        }
    }

    fn apply_choices(&mut self) {
        let count = self.states.names.len();
        let mut is_start = vec![false; count];
        let mut is_accepting = vec![false; count];
        for (role, choice) in self.choices.drain(..) {
            match role {
                Role::Start => choice.mark(&mut is_start),
                Role::Accepting => choice.mark(&mut is_accepting),
            }
        }

        for state in (0..count).map(State::new) {
            let index = state.index();
            self.builder.set_accepting(state, is_accepting[index]);
            if is_start[index] {
                self.builder.add_start(state);
            }
        }
    }

    fn finish_explicit(self) -> Foreign {
        let labels = self.labels.into_alphabet();
        let epsilons = Epsilons::among(&labels);
        let mut doubts = self.doubts;

        // What the file's keys say of a label counts before what it looks like.
        let mut meanings = Vec::new();
        for label in labels.names() {
            let is_epsilon = if label.is_empty() || self.listed_epsilons.find(label).is_some() {
                true
            } else if self.listed_symbols.find(label).is_some() {
                false
            } else {
                doubts.extend(epsilons.doubt(label, "list it in `%Alphabet-enum`"));
                label == EPSILON_NUMBER || epsilons.contains(label)
            };
            meanings.push(if is_epsilon { None } else { Some(label) });
        }

        let (nfa, alphabet) = with_symbols(self.builder.build(), labels.clone(), &meanings);
        let machine = Machine::new(alphabet, self.states.names.into(), nfa);
        Foreign {
            doubts,
            ..machine.into()
        }
    }

    fn finish_bits(self) -> Result<Foreign, ReadError> {
        let (nfa, alphabet) = bits::over_characters(&self.builder.build(), &self.formulas)?;
        let machine = Machine::new(alphabet.into(), self.states.names.into(), nfa);
        Ok(machine.into())
    }
}

fn unknown_kind(line: &str) -> ReadError {
    // FAdo's files start with an `@` too.
    if let Some(("@DFA" | "@NFA" | "@Transducer", _)) = line.split_once(' ') {
        return "this is in FAdo's format, which fa does not read".into();
    }

    let kind = excerpt(line);
    format!("`{kind}` is a kind that fa does not read: it reads `@NFA-explicit` and `@NFA-bits`")
        .into()
}
