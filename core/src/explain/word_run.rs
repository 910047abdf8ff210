//! What one side of a claim makes of a word: its verdict, and its run or the reason.

use super::facts::{STEPS_IN_BRIEF, attempt};
use super::reasons::reasons_for_term;
use crate::eval::{self, Sets};
use crate::model::{Analysis, Body, Claim, LanguageId, Operand, Term};
use fa_automata::regex::{NoRegex, Style};
use fa_automata::{Alphabet, Meter, State, Stopped, Symbol, Word};
use fa_base::spelling::excerpt;
use fa_formats::fa_text::shown_symbols;
use fa_formats::machine::{Machine, Trace};
use fa_logic::{Set, is_member};

/// A run on a longer word is shown by its two ends.
const LONGEST_TOLD_IN_FULL: usize = 60;
/// Nothing is shown without the verdict, so it may take longer than the rest of a hover.
const STEPS_FOR_THE_VERDICT: u64 = 50_000_000;

/// A line for the verdict, and then those that explain it. `word` is in the claim's alphabet.
pub fn word_run(
    analysis: &Analysis,
    claim: &Claim,
    operand: &Operand,
    word: &[Symbol],
    meter: &Meter,
) -> Vec<String> {
    let runner = Runner {
        analysis,
        claim,
        term: &operand.term,
        word,
        meter,
    };
    let label = &operand.label;
    let quoted = Style::declared(&claim.alphabet, None).brief_word(word);

    match attempt(meter, STEPS_FOR_THE_VERDICT, || runner.run()) {
        Ok(Run {
            is_accepted,
            explanation,
        }) => {
            let verb = if is_accepted { "accepts" } else { "rejects" };
            let mut lines = vec![format!("{label} {verb} {quoted}")];
            lines.extend(explanation);
            lines
        }
        Err(stopped) => vec![format!("No run of {label} on {quoted} is shown: {stopped}")],
    }
}

struct Run {
    is_accepted: bool,
    explanation: Vec<String>,
}

struct Runner<'a> {
    analysis: &'a Analysis,
    claim: &'a Claim,
    term: &'a Term,
    word: &'a [Symbol],
    meter: &'a Meter,
}

/// A machine's run, in an alphabet that has the machine's symbols and the word's.
struct Traced {
    machine: Machine,
    alphabet: Alphabet,
    word: Word,
    trace: Trace,
}

impl Runner<'_> {
    fn run(&self) -> Result<Run, Stopped> {
        let described =
            Sets::new(self.analysis, self.meter).if_described(self.term, &self.claim.alphabet)?;
        if let Some(set) = described {
            return self.in_description(&set);
        }

        match self.named() {
            Some(id) if self.analysis.language(id).automaton().is_some() => self.in_automaton(),
            _ => self.in_minimal_dfa(),
        }
    }

    /// The language that the term is just the name of, through any `let A = B`.
    fn named(&self) -> Option<LanguageId> {
        let Term::Named(mut id) = *self.term else {
            return None;
        };
        while let Body::Term(Term::Named(other)) = self.analysis.language(id).body {
            id = other;
        }
        Some(id)
    }

    fn in_description(&self, set: &Set) -> Result<Run, Stopped> {
        let is_accepted = is_member(set, self.word, self.meter)?;
        let explanation = reasons_for_term(
            self.analysis,
            self.term,
            self.word,
            &self.claim.alphabet,
            self.meter,
        )?;
        Ok(Run {
            is_accepted,
            explanation,
        })
    }

    fn in_automaton(&self) -> Result<Run, Stopped> {
        let traced = self.trace()?;
        Ok(Run {
            is_accepted: traced.trace.is_accepted,
            explanation: vec![traced.story()],
        })
    }

    fn in_minimal_dfa(&self) -> Result<Run, Stopped> {
        let Some(traced) = self.meter.within(STEPS_IN_BRIEF, || self.trace())? else {
            let nfa = eval::term_nfa(self.analysis, self.term, &self.claim.alphabet, self.meter)?;
            let explanation = vec!["Its minimal DFA is too large to show a run in.".into()];
            return Ok(Run {
                is_accepted: nfa.accepts(self.word, self.meter)?,
                explanation,
            });
        };

        let mut explanation = Vec::from_iter(traced.why_rejected());
        explanation.push(format!("In its minimal DFA: {}", traced.story()));
        Ok(Run {
            is_accepted: traced.trace.is_accepted,
            explanation,
        })
    }

    /// A named language has the states that its own hover shows.
    fn machine(&self) -> Result<Machine, Stopped> {
        if let Some(id) = self.named() {
            return eval::machine(self.analysis, id, self.meter).map_err(NoRegex::into_stopped);
        }
        let nfa = eval::term_nfa(self.analysis, self.term, &self.claim.alphabet, self.meter)?;
        eval::complete_machine(&nfa, &self.claim.alphabet, self.meter)
    }

    fn trace(&self) -> Result<Traced, Stopped> {
        let machine = self.machine()?;

        // The word may have symbols that the machine lacks.
        let names = self.claim.alphabet.owned_word(self.word);
        let mut alphabet = machine.alphabet.joined(&names.iter().collect());
        let word = alphabet.adopt(self.word, &self.claim.alphabet);

        let machine = machine.over(&alphabet);
        let trace = machine.trace(&word, self.meter)?;
        Ok(Traced {
            machine,
            alphabet,
            word,
            trace,
        })
    }
}

impl Traced {
    fn story(&self) -> String {
        let in_full = self.word.len() <= LONGEST_TOLD_IN_FULL;
        self.machine
            .tell(&self.trace, &self.word, &self.alphabet, in_full)
    }

    /// For a minimal DFA, whose states' names tell the reader nothing: how far the word fits, and
    /// what could follow.
    fn why_rejected(&self) -> Option<String> {
        if self.trace.is_accepted {
            return None;
        }

        // The word fits for as long as its run stays out of the trap.
        let states: Vec<State> = self.trace.sets.iter().flatten().copied().collect();
        let is_alive = |&state: &State| !self.machine.is_trap(state);
        let Some(fitting) = states.iter().rposition(is_alive) else {
            return Some("It has no words.".into());
        };

        let style = Style::declared(&self.alphabet, None);
        let place = match fitting {
            0 => "At the start".to_owned(),
            _ => format!("After {}", style.brief_word(&self.word[..fitting])),
        };
        let found = match self.word.get(fitting) {
            Some(&symbol) => style.word(&[symbol]),
            None => "the end".into(),
        };
        let needed = self.what_may_follow(states[fitting]);
        Some(format!("{place} comes {found}, where it needs {needed}"))
    }

    /// `a, b or the end`
    fn what_may_follow(&self, state: State) -> String {
        let machine = &self.machine;
        let moves = machine.nfa.moves(state);
        let onward = moves.iter().filter(|step| !machine.is_trap(step.target));
        let symbols: Word = onward.map(|step| step.symbol).collect();

        let mut choices = Vec::new();
        if !symbols.is_empty() {
            choices.push(excerpt(&shown_symbols(&machine.alphabet, &symbols)));
        }
        if machine.nfa.is_accepting(state) {
            choices.push("the end".into());
        }
        choices.join(" or ")
    }
}
