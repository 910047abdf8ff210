//! What hover and `fa show` say about a language or a state.

use super::transitions::{moves_by_state, transition_table};
use crate::eval;
use crate::judge::flaw;
use crate::model::{Analysis, LanguageId};
use crate::report::describe_flaw;
use fa_automata::decide::Words;
use fa_automata::regex::{NoRegex, Regex, Style};
use fa_automata::*;
use fa_base::spelling::{excerpt, visible};
use fa_base::wording::{counted, listed};
use fa_formats::fa_text::{alphabet_set, shown_symbols};
use fa_formats::machine::Machine;
use fa_syntax::internal::{AutomatonKind, Property};
use unicode_width::UnicodeWidthStr;

const WORDS_SHOWN: usize = 6;
const ROWS_IN_BRIEF: usize = 20;
const LINES_FOR_A_STATE_IN_BRIEF: usize = 8;
/// An editor wraps the longer lines of a hover, and no table survives that.
const WIDTH_IN_BRIEF: usize = 64;
/// In brief, a fact that takes more steps than this is left out, so that a hover comes at once.
pub(super) const STEPS_IN_BRIEF: u64 = 4_000_000;

#[derive(Debug, Default)]
pub struct Summary {
    /// Such as `dfa Mod3`.
    pub title: String,
    pub documentation: String,
    /// For a font of fixed width.
    pub table: Option<String>,
    /// What was left out of the table.
    pub cut: Option<String>,
    /// The budget ran out before there was a table.
    pub is_incomplete: bool,
    /// Each with its heading.
    pub facts: Vec<(&'static str, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// A large table is cut, and hard facts are left out.
    Brief,
    Full,
    /// All of it, with the table laid out for a window of so many columns.
    Fitted {
        width: usize,
    },
}

pub fn summary(analysis: &Analysis, id: LanguageId, detail: Detail, meter: &Meter) -> Summary {
    let is_brief = detail == Detail::Brief;
    let language = analysis.language(id);
    let title = format!("{} {}", analysis.keyword(id), excerpt(&language.name));
    let mut summary = Summary {
        title,
        documentation: analysis.documentation(id),
        ..Summary::default()
    };
    let alphabet = if language.alphabet.has_ranges() {
        "all of Unicode".into()
    } else {
        alphabet_set(&language.alphabet)
    };
    summary.facts.push(("Alphabet", excerpt(&alphabet)));
    let steps = if is_brief { STEPS_IN_BRIEF } else { u64::MAX };
    if language.fault.is_none() && language.automaton().is_none() && analysis.has_description(id) {
        summary.add_described(
            || eval::set(analysis, id, meter),
            &language.alphabet,
            detail,
            meter,
        );
        return summary;
    }
    let is_shown = language.automaton().is_some() || language.fault.is_none();
    let machine = if is_shown {
        Some(attempt(meter, steps, || {
            eval::machine(analysis, id, meter).map_err(NoRegex::into_stopped)
        }))
    } else {
        None
    };
    summary.is_incomplete = matches!(machine, Some(Err(_)));
    match &machine {
        Some(Ok(machine)) => {
            summary.show_machine(machine, detail);
            summary.facts.push((
                if language.automaton().is_some() {
                    "Size"
                } else {
                    "Minimal DFA"
                },
                size(machine),
            ));
        }
        Some(Err(stopped)) => summary
            .facts
            .push(("Table", format!("not shown: {stopped}"))),
        None => {}
    }
    if let Some(fault) = &language.fault {
        summary.facts.push((
            if language.awaits_answer {
                "Note"
            } else {
                "Error"
            },
            fault.clone(),
        ));
        return summary;
    }
    summary.add_if_found(
        "Minimal",
        attempt(meter, steps, || minimality(analysis, id, meter)),
    );
    let words = attempt(meter, steps, || {
        let mut words = Words::new(&*eval::nfa(analysis, id, meter)?, None, meter)?;
        first_words(|| words.next_word(), &language.alphabet)
    });
    summary.add_if_found("Words", words.map(Some));
    summary
}

/// `None` for a language that is not an automaton.
fn minimality(
    analysis: &Analysis,
    id: LanguageId,
    meter: &Meter,
) -> Result<Option<String>, Stopped> {
    let language = analysis.language(id);
    let Some(automaton) = language.automaton() else {
        return Ok(None);
    };
    if automaton.kind.is_deterministic() {
        let found = flaw(automaton, Property::Minimal, meter)?;
        return Ok(Some(found.map_or("yes".into(), |flaw| {
            format!("no: {}", describe_flaw(language, &flaw))
        })));
    }
    let smallest = minimal(&*eval::nfa(analysis, id, meter)?, meter)?;
    let count = smallest.complete_size(language.alphabet.len());
    let trap = if count > smallest.state_count() {
        ", counting the trap"
    } else {
        ""
    };
    Ok(Some(format!(
        "no: it is not declared a dfa; its minimal DFA has {}{trap}",
        counted(count, "state")
    )))
}

pub(super) fn attempt<T>(
    meter: &Meter,
    steps: u64,
    work: impl FnOnce() -> Result<T, Stopped>,
) -> Result<T, Stopped> {
    meter.within(steps, work)?.ok_or(Stopped::Steps)
}

impl Summary {
    /// The facts, aligned for a font of fixed width.
    pub fn facts_text(&self) -> String {
        let width = self
            .facts
            .iter()
            .map(|(heading, _)| heading.len() + 1)
            .max()
            .unwrap_or(0);
        let lines = self
            .facts
            .iter()
            .map(|(heading, fact)| format!("{:width$} {fact}", format!("{heading}:")));
        lines.collect::<Vec<_>>().join("\n")
    }

    /// The table, and what was left out of it.
    pub fn table_text(&self) -> Option<String> {
        let table = self.table.clone()?;
        Some(match &self.cut {
            Some(cut) => format!("{table}\n{cut}"),
            None => table,
        })
    }

    pub fn to_text(&self) -> String {
        let head: Vec<_> = [self.title.as_str()]
            .into_iter()
            .chain(self.documentation.lines())
            .map(visible)
            .collect();
        let mut parts = vec![head.join("\n")];
        parts.extend(self.table_text());
        parts.push(self.facts_text());
        parts.join("\n\n")
    }

    /// Leaves out a regex that is too long to take in.
    pub fn add_regex(
        &mut self,
        analysis: &Analysis,
        id: LanguageId,
        found: Result<Regex, NoRegex>,
    ) {
        const LONGEST: usize = 202;
        let spell = |regex: Regex| {
            let style = Style::declared(
                &analysis.language(id).alphabet,
                analysis.statement_of(id).notation,
            );
            Some(style.delimited(&regex)).filter(|text| text.chars().count() <= LONGEST)
        };
        self.add_if_found("Regex", found.map(spell).map_err(NoRegex::into_stopped));
    }

    pub(super) fn show_machine(&mut self, machine: &Machine, detail: Detail) {
        let is_brief = detail == Detail::Brief;
        let rows = if is_brief {
            nearest_states(machine, ROWS_IN_BRIEF)
        } else {
            machine.nfa.states().collect()
        };
        if !rows.is_empty() {
            self.table = Some(table(machine, &rows, detail));
        }
        if rows.len() < machine.state_count() {
            self.cut = Some(format!(
                "Showing the {} states nearest the start, of {}.",
                rows.len(),
                machine.state_count()
            ));
        }
    }

    /// A fact that was too hard is left out, but one that failed its own check is told.
    pub(super) fn add_if_found(
        &mut self,
        heading: &'static str,
        found: Result<Option<String>, Stopped>,
    ) {
        match found {
            Ok(Some(fact)) => self.facts.push((heading, fact)),
            Err(bug @ Stopped::Unconfirmed) => {
                self.facts.push((heading, format!("withheld: {bug}")))
            }
            Ok(None) | Err(_) => {}
        }
    }
}

/// With a column for each symbol if those fit, and else state by state.
fn table(machine: &Machine, rows: &[State], detail: Detail) -> String {
    let width = match detail {
        Detail::Full => return transition_table(machine, rows, usize::MAX).0.to_text(),
        Detail::Brief => WIDTH_IN_BRIEF,
        Detail::Fitted { width } => width,
    };

    // No more columns than these can fit, so the rest need not be spelt.
    let most_columns = if detail == Detail::Brief {
        width
    } else {
        usize::MAX
    };
    let (grid, left_out) = transition_table(machine, rows, most_columns);
    let grid = grid.to_text();
    if left_out == 0 && grid.lines().all(|line| line.width() <= width) {
        return grid;
    }

    let most_lines = if detail == Detail::Brief {
        LINES_FOR_A_STATE_IN_BRIEF
    } else {
        usize::MAX
    };
    moves_by_state(machine, rows, width, most_lines)
}

pub(super) fn size(machine: &Machine) -> String {
    let traps = machine
        .nfa
        .states()
        .filter(|&state| machine.is_trap(state))
        .count();
    let trap = if traps == 1 && machine.kind == AutomatonKind::Dfa {
        " (one is a trap)"
    } else {
        ""
    };
    let moves = counted(machine.nfa.move_count() + machine.regex_moves.len(), "move");
    format!(
        "{}{trap}, {} accepting, {moves}",
        counted(machine.state_count(), "state"),
        machine.nfa.accepting_states().count()
    )
}

/// All the states in their order if they fit, or else those nearest the start.
fn nearest_states(machine: &Machine, most: usize) -> Vec<State> {
    let mut chosen: Vec<State> = machine.nfa.starts().iter().copied().take(most).collect();
    let mut next = 0;
    let mut others = machine.nfa.states();
    while chosen.len() < most.min(machine.state_count()) {
        let candidates: Vec<State> = match chosen.get(next) {
            Some(&state) => machine
                .nfa
                .moves(state)
                .iter()
                .map(|step| step.target)
                .collect(),
            None => others.by_ref().take(1).collect(),
        };
        next = chosen.len().min(next + 1);
        for state in candidates {
            if chosen.len() < most && !chosen.contains(&state) {
                chosen.push(state);
            }
        }
    }
    chosen.sort_unstable();
    chosen
}

pub(super) fn first_words(
    mut next_word: impl FnMut() -> Result<Option<Word>, Stopped>,
    alphabet: &Alphabet,
) -> Result<String, Stopped> {
    let (style, mut shown) = (Style::declared(alphabet, None), Vec::new());
    while let Some(word) = next_word()? {
        shown.push(style.brief_word(&word));
        shown.extend(
            style
                .spellings(&word, WORDS_SHOWN)
                .filter(|other| *other != style.word(&word))
                .take(WORDS_SHOWN),
        );
        if shown.len() > WORDS_SHOWN {
            return Ok(shown[..WORDS_SHOWN].join(", ") + ", …");
        }
    }
    Ok(if shown.is_empty() {
        "none".into()
    } else {
        shown.join(", ") + ", and no others"
    })
}

/// A state's row, the moves into it, and a shortest word that reaches it.
pub fn state_summary(
    analysis: &Analysis,
    id: LanguageId,
    state: State,
    meter: &Meter,
) -> Option<Summary> {
    let language = analysis.language(id);
    let title = format!(
        "state {} of {}",
        excerpt(&language.automaton()?.names.spell(state)),
        excerpt(&language.name)
    );
    let mut summary = Summary {
        title,
        ..Summary::default()
    };
    let machine = match attempt(meter, STEPS_IN_BRIEF, || {
        eval::machine(analysis, id, meter).map_err(NoRegex::into_stopped)
    }) {
        Ok(machine) => machine,
        Err(stopped) => {
            summary.facts.push(("Row", format!("not shown: {stopped}")));
            return Some(summary);
        }
    };
    summary.table = Some(table(&machine, &[state], Detail::Brief));
    let style = Style::declared(&machine.alphabet, None);
    let mut incoming = Vec::new();
    for source in machine.nfa.states() {
        let symbols: Word = machine
            .nfa
            .moves(source)
            .iter()
            .filter(|step| step.target == state)
            .map(|step| step.symbol)
            .collect();
        if !symbols.is_empty() {
            incoming.push((source, excerpt(&shown_symbols(&machine.alphabet, &symbols))));
        }
    }
    let labelled = machine.regex_moves.iter().filter(|(.., to)| *to == state);
    incoming.extend(labelled.map(|(from, regex, _)| (*from, excerpt(&style.delimited(regex)))));
    let entries = listed(
        incoming
            .iter()
            .map(|(source, label)| format!("{} on {label}", machine.names.spell(*source))),
    );
    summary.facts.push((
        "Entered from",
        if entries.is_empty() {
            "nowhere".into()
        } else {
            entries
        },
    ));
    let reached_by = attempt(meter, STEPS_IN_BRIEF, || machine.expanded(meter)).map(|nfa| {
        let word = first_word(&nfa, nfa.starts(), |other| other == state);
        Some(word.map_or("no word".into(), |word| style.brief_word(&word)))
    });
    summary.add_if_found("Reached by", reached_by);
    Some(summary)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fact_that_failed_its_own_check_is_told_and_a_hard_one_is_not() {
        let mut summary = Summary::default();
        summary.add_if_found("Words", Err(Stopped::Time(std::time::Duration::ZERO)));
        summary.add_if_found("Regex", Err(Stopped::Unconfirmed));
        assert_eq!(
            summary.facts_text(),
            "Regex: withheld: the answer failed its own check, which is a bug in fa"
        );
    }
}
