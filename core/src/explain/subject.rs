//! The language that a construction is run on, and the limits within which its steps can be followed.

use super::figures::{Placing, diagram_of};
use super::no_steps::{NoSteps, at_most};
use super::steps::{Steps, code};
use crate::eval;
use crate::model::{Analysis, LanguageId};
use fa_automata::regex::{Id, Pool, Regex, Style};
use fa_automata::*;
use fa_base::Notation;
use fa_formats::Diagram;
use fa_formats::fa_text::{Place, automaton_declaration, regex_declaration, shown_symbols};
use fa_formats::machine::Machine;
use fa_syntax::internal::StatementKind;

const MOST_SYMBOLS: usize = 64;
const LONGEST_REGEX: u64 = 2000;
const STEPS_TO_PRINT_A_SYMBOL: usize = 50;

#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub analysis: &'a Analysis,
    /// It has no fault.
    pub id: LanguageId,
    pub label: &'a str,
    pub meter: &'a Meter,
}

impl<'a> Subject<'a> {
    pub(super) fn alphabet(self) -> &'a Alphabet {
        &self.analysis.language(self.id).alphabet
    }

    fn notation(self) -> Option<Notation> {
        self.analysis.statement_of(self.id).notation
    }

    pub(super) fn style(self) -> Style<'a> {
        Style::declared(self.alphabet(), self.notation())
    }

    pub(super) fn bar(self) -> &'static str {
        if self.notation() == Some(Notation::Textbook) {
            " + "
        } else {
            " | "
        }
    }

    /// Under `notation textbook`, steps use only `+`, concatenation and `*`.
    pub(super) fn shown(self, regex: &Regex) -> Regex {
        if self.notation() == Some(Notation::Textbook) {
            regex.basic()
        } else {
            regex.clone()
        }
    }

    pub(super) fn steps(self, title: &str) -> Steps {
        Steps::titled(format!("{title}: {}", code(self.label)))
    }

    /// What a `let` says it is, on one line. Any other language is its name.
    pub(super) fn definition(self) -> String {
        let (file, statement) = (
            self.analysis.file_of(self.id),
            self.analysis.statement_of(self.id),
        );
        let StatementKind::Definition(definition) = &statement.kind else {
            return self.label.into();
        };
        let (mut text, mut start, body) = (
            String::new(),
            definition.body.span.start(),
            definition.body.span,
        );
        for comment in file
            .tree
            .comments
            .iter()
            .filter(|comment| body.range().contains(&comment.start()))
        {
            text += &file.text[start..comment.start()];
            start = comment.end().min(body.end());
        }
        text += &file.text[start..body.end()];
        text.lines().map(str::trim).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn is_automaton(self) -> bool {
        self.analysis.language(self.id).automaton().is_some()
    }

    fn limited(
        self,
        machine: Machine,
        most_states: usize,
        whose: &str,
    ) -> Result<Machine, NoSteps> {
        at_most(most_states, machine.state_count(), "state", whose).map(|()| machine)
    }

    /// The automaton as it is written, or a small NFA, which `steps` then shows.
    pub(super) fn machine(self, most_states: usize, steps: &mut Steps) -> Result<Machine, NoSteps> {
        if self.is_automaton() {
            return self.limited(
                eval::machine(self.analysis, self.id, self.meter)?,
                most_states,
                self.label,
            );
        }
        let machine = self.limited(
            eval::nfa_machine(self.analysis, self.id, self.meter)?,
            most_states,
            "its NFA",
        )?;
        self.introduce(&machine, "this NFA", steps)
            .map(|()| machine)
    }

    /// A complete DFA, which `steps` shows unless it is just what was written.
    pub(super) fn dfa(
        self,
        most_states: usize,
        steps: &mut Steps,
    ) -> Result<(Machine, Dfa), NoSteps> {
        at_most(
            MOST_SYMBOLS,
            self.alphabet().len(),
            "symbol",
            "its alphabet",
        )?;
        let machine = self.limited(
            eval::dfa_machine(self.analysis, self.id, self.meter)?,
            most_states,
            "its DFA",
        )?;
        if self
            .analysis
            .language(self.id)
            .automaton()
            .is_none_or(|written| written.nfa != machine.nfa)
        {
            self.introduce(&machine, "this complete DFA", steps)?;
        }
        let dfa = machine.as_dfa().ok_or(Stopped::Unconfirmed)?;
        Ok((machine, dfa))
    }

    pub(super) fn introduce(
        self,
        machine: &Machine,
        what: &str,
        steps: &mut Steps,
    ) -> Result<(), NoSteps> {
        at_most(
            MOST_SYMBOLS,
            self.alphabet().len(),
            "symbol",
            "its alphabet",
        )?;
        steps.say(format!(
            "The steps start from {what} for {}.",
            code(self.label)
        ));
        let (table, _) = super::transitions::transition_table(
            machine,
            &machine.nfa.states().collect::<Vec<_>>(),
            usize::MAX,
        );
        steps.table(table.header, table.rows);
        Ok(())
    }

    pub(super) fn regex(self, pool: &Pool, id: Id) -> Result<Regex, NoSteps> {
        let size = pool.size(id) as usize;
        at_most(LONGEST_REGEX as usize, size, "symbol", "one of its regexes")?;

        // Each regex is printed, and printing one looks at the whole alphabet.
        self.meter
            .spend(STEPS_TO_PRINT_A_SYMBOL * size + self.alphabet().len())?;
        Ok(self.shown(&pool.regex(id)))
    }

    pub(super) fn spell(self, pool: &Pool, id: Id) -> Result<String, NoSteps> {
        Ok(self.style().regex(&self.regex(pool, id)?))
    }

    fn result_name(self, suffix: &str) -> String {
        self.analysis
            .language(self.id)
            .name
            .trim_end_matches('\'')
            .to_owned()
            + suffix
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
        steps.source(automaton_declaration(
            &self.result_name(suffix),
            &machine,
            Place::default(),
        ));
        steps
    }

    pub(super) fn end_with_regex(
        self,
        pool: &Pool,
        id: Id,
        mut steps: Steps,
    ) -> Result<Steps, NoSteps> {
        let regex = self.regex(pool, id)?;
        let head = self.notation().map_or(String::new(), |notation| {
            format!("notation {}\n", notation.name())
        });
        let place = Place {
            notation: self.notation(),
            ..Place::default()
        };
        steps.heading("Result");
        steps.source(
            head + &regex_declaration(&self.result_name("Regex"), &regex, self.alphabet(), place),
        );
        Ok(steps)
    }
}

/// A table's header: a corner, and then each symbol.
pub(super) fn symbol_header(alphabet: &Alphabet) -> Result<Vec<String>, NoSteps> {
    at_most(MOST_SYMBOLS, alphabet.len(), "symbol", "its alphabet")?;
    Ok([String::new()]
        .into_iter()
        .chain(
            alphabet
                .symbols()
                .map(|symbol| shown_symbols(alphabet, &[symbol])),
        )
        .collect())
}

/// `{p, q}`, `{p}` or `∅`.
pub(super) fn set_text(machine: &Machine, states: &[State]) -> String {
    if states.is_empty() {
        "∅".into()
    } else {
        format!("{{{}}}", machine.names.spell_list(states))
    }
}
