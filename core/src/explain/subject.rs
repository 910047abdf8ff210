//! The language that a construction is run on, and the limits within which its steps can be
//! followed.

use super::figures::{Placing, diagram_of};
use super::no_steps::{NoSteps, at_most};
use super::steps::{Steps, code};
use super::transitions::full_table;
use crate::eval;
use crate::model::{Analysis, Language, LanguageId};
use fa_automata::regex::{Id, Pool, Regex, Style};
use fa_automata::{Alphabet, Dfa, Meter, State, Stopped};
use fa_base::Notation;
use fa_formats::Diagram;
use fa_formats::fa_text::{Place, automaton_declaration, regex_declaration, shown_symbols};
use fa_formats::machine::Machine;
use fa_syntax::internal::StatementKind;
use itertools::Itertools;

const MOST_SYMBOLS: usize = 64;
const LONGEST_REGEX: usize = 2000;
const STEPS_TO_PRINT_A_SYMBOL: usize = 50;

/// The language to explain.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub analysis: &'a Analysis,
    /// It has no fault.
    pub id: LanguageId,
    /// What the steps call it.
    pub label: &'a str,
    pub meter: &'a Meter,
}

/// How it is written.
impl<'a> Subject<'a> {
    fn language(self) -> &'a Language {
        self.analysis.language(self.id)
    }

    pub(super) fn alphabet(self) -> &'a Alphabet {
        &self.language().alphabet
    }

    pub(super) fn is_automaton(self) -> bool {
        self.language().automaton().is_some()
    }

    fn notation(self) -> Option<Notation> {
        self.analysis.statement_of(self.id).notation
    }

    fn is_textbook(self) -> bool {
        self.notation() == Some(Notation::Textbook)
    }

    pub(super) fn style(self) -> Style<'a> {
        Style::declared(self.alphabet(), self.notation())
    }

    /// The sign of union, with its spaces.
    pub(super) fn bar(self) -> &'static str {
        if self.is_textbook() { " + " } else { " | " }
    }

    /// Under `notation textbook`, steps use only `+`, concatenation and `*`.
    pub(super) fn shown(self, regex: &Regex) -> Regex {
        if self.is_textbook() {
            regex.basic()
        } else {
            regex.clone()
        }
    }

    /// A regex of the steps, unless it is too long to show.
    pub(super) fn regex(self, pool: &Pool, id: Id) -> Result<Regex, NoSteps> {
        let size = pool.size(id) as usize;
        at_most(LONGEST_REGEX, size, "symbol", "one of its regexes")?;

        // Each regex is printed, and printing one looks at the whole alphabet.
        let cost = STEPS_TO_PRINT_A_SYMBOL * size + self.alphabet().len();
        self.meter.spend(cost)?;
        Ok(self.shown(&pool.regex(id)))
    }

    pub(super) fn spell(self, pool: &Pool, id: Id) -> Result<String, NoSteps> {
        Ok(self.style().regex(&self.regex(pool, id)?))
    }

    /// What a `let` says it is, on one line. Any other language is its name.
    pub(super) fn definition(self) -> String {
        let statement = self.analysis.statement_of(self.id);
        let StatementKind::Definition(definition) = &statement.kind else {
            return self.label.into();
        };
        let file = self.analysis.file_of(self.id);
        let body = definition.body.span;

        // On one line, a comment would swallow what follows it.
        let mut text = String::new();
        let mut start = body.start();
        for comment in &file.tree.comments {
            if body.range().contains(&comment.start()) {
                text += &file.text[start..comment.start()];
                start = comment.end().min(body.end());
            }
        }
        text += &file.text[start..body.end()];

        text.lines().map(str::trim).join(" ")
    }
}

/// How its steps begin.
impl Subject<'_> {
    pub(super) fn steps(self, title: &str) -> Steps {
        Steps::titled(format!("{title}: {}", code(self.label)))
    }

    /// The automaton as it is written, or a small NFA, which `steps` then shows.
    pub(super) fn machine(self, most_states: usize, steps: &mut Steps) -> Result<Machine, NoSteps> {
        if self.is_automaton() {
            let machine = eval::machine(self.analysis, self.id, self.meter)?;
            at_most(most_states, machine.state_count(), "state", self.label)?;
            return Ok(machine);
        }

        let machine = eval::nfa_machine(self.analysis, self.id, self.meter)?;
        at_most(most_states, machine.state_count(), "state", "its NFA")?;
        self.introduce(&machine, "this NFA", steps)?;
        Ok(machine)
    }

    /// A complete DFA, which `steps` shows unless it is just what was written.
    pub(super) fn dfa(
        self,
        most_states: usize,
        steps: &mut Steps,
    ) -> Result<(Machine, Dfa), NoSteps> {
        fit_columns(self.alphabet())?;
        let machine = eval::dfa_machine(self.analysis, self.id, self.meter)?;
        at_most(most_states, machine.state_count(), "state", "its DFA")?;

        let written = self.language().automaton();
        if written.is_none_or(|written| written.nfa != machine.nfa) {
            self.introduce(&machine, "this complete DFA", steps)?;
        }

        let dfa = machine.as_dfa().ok_or(Stopped::Unconfirmed)?;
        Ok((machine, dfa))
    }

    /// Shows the table of a machine that the user did not write. `what` says which it is.
    pub(super) fn introduce(
        self,
        machine: &Machine,
        what: &str,
        steps: &mut Steps,
    ) -> Result<(), NoSteps> {
        fit_columns(self.alphabet())?;
        let label = code(self.label);
        steps.say(format!("The steps start from {what} for {label}."));

        let states: Vec<State> = machine.nfa.states().collect();
        let table = full_table(machine, &states);
        steps.table(table.header, table.rows);
        Ok(())
    }
}

/// How its steps end: with a declaration, named for the subject and a `suffix`.
impl Subject<'_> {
    fn result_name(self, suffix: &str) -> String {
        // Primes may only end a name.
        let stem = self.language().name.trim_end_matches('\'');
        format!("{stem}{suffix}")
    }

    pub(super) fn end_with_machine(self, suffix: &str, machine: &Machine, steps: Steps) -> Steps {
        self.end_with_picture(suffix, machine, diagram_of(machine), steps)
    }

    pub(super) fn end_with_picture(
        self,
        suffix: &str,
        machine: &Machine,
        diagram: Diagram,
        mut steps: Steps,
    ) -> Steps {
        steps.heading("Result");
        steps.picture(diagram, Placing::Afresh);

        // Where the states of the input were put says nothing about those of the result.
        let machine = Machine {
            positions: Default::default(),
            ..machine.clone()
        };
        let name = self.result_name(suffix);
        steps.source(automaton_declaration(&name, &machine, Place::default()));
        steps
    }

    pub(super) fn end_with_regex(
        self,
        pool: &Pool,
        id: Id,
        mut steps: Steps,
    ) -> Result<Steps, NoSteps> {
        let regex = self.regex(pool, id)?;
        let notation = self.notation();
        let place = Place {
            notation,
            ..Place::default()
        };
        let name = self.result_name("Regex");
        let declaration = regex_declaration(&name, &regex, self.alphabet(), place);

        steps.heading("Result");
        steps.source(match notation {
            Some(notation) => format!("notation {}\n{declaration}", notation.name()),
            None => declaration,
        });
        Ok(steps)
    }
}

/// Refuses an alphabet that is too large to have a column for each symbol.
fn fit_columns(alphabet: &Alphabet) -> Result<(), NoSteps> {
    at_most(MOST_SYMBOLS, alphabet.len(), "symbol", "its alphabet")
}

/// A table's header: a corner, and then each symbol.
pub(super) fn symbol_header(alphabet: &Alphabet) -> Result<Vec<String>, NoSteps> {
    fit_columns(alphabet)?;

    let mut header = vec![String::new()];
    for symbol in alphabet.symbols() {
        header.push(shown_symbols(alphabet, &[symbol]));
    }
    Ok(header)
}

/// `{p, q}`, `{p}` or `∅`.
pub(super) fn set_text(machine: &Machine, states: &[State]) -> String {
    if states.is_empty() {
        "∅".into()
    } else {
        format!("{{{}}}", machine.names.spell_list(states))
    }
}

/// The union of `terms`, written with `sign`.
pub(super) fn joined_or_empty_set(terms: Vec<String>, sign: &str) -> String {
    if terms.is_empty() {
        "∅".into()
    } else {
        terms.join(sign)
    }
}
