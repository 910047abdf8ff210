//! What hover and `fa show` say about a language.

use super::Table;
use super::transitions::{brief_table, full_table, moves_by_state, targets};
use crate::eval;
use crate::judge::flaw;
use crate::model::{Analysis, LanguageId};
use crate::report::{describe_flaw, trap_remark};
use fa_automata::decide::Words;
use fa_automata::regex::{NoRegex, Regex, Style};
use fa_automata::{Alphabet, Meter, State, Stopped, Word, minimal};
use fa_base::spelling::{excerpt, visible};
use fa_base::wording::counted;
use fa_formats::fa_text::alphabet_set;
use fa_formats::machine::Machine;
use fa_syntax::internal::{AutomatonKind, Property};
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

const WORDS_SHOWN: usize = 6;
/// In characters, with its two slashes.
const LONGEST_REGEX: usize = 202;
const ROWS_IN_BRIEF: usize = 20;
const LINES_FOR_A_STATE_IN_BRIEF: usize = 8;
/// An editor wraps the longer lines of a hover, and no table survives that.
const WIDTH_IN_BRIEF: usize = 64;
/// In brief, a fact that takes more steps than this is left out, so that a hover comes at once.
pub(super) const STEPS_IN_BRIEF: u64 = 4_000_000;

/// A table and some facts, for a language or a state.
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

impl Detail {
    /// How many steps a fact may take.
    pub(super) fn steps(self, in_brief: u64) -> u64 {
        match self {
            Detail::Brief => in_brief,
            Detail::Full | Detail::Fitted { .. } => u64::MAX,
        }
    }
}

pub fn summary(analysis: &Analysis, id: LanguageId, detail: Detail, meter: &Meter) -> Summary {
    let language = analysis.language(id);
    let mut summary = Summary {
        title: format!("{} {}", analysis.keyword(id), excerpt(&language.name)),
        documentation: analysis.documentation(id),
        ..Summary::default()
    };

    let alphabet = if language.alphabet.has_ranges() {
        "all of Unicode".into()
    } else {
        alphabet_set(&language.alphabet)
    };
    summary.add("Alphabet", excerpt(&alphabet));

    let is_automaton = language.automaton().is_some();
    let is_sound = language.fault.is_none();
    if is_sound && !is_automaton && analysis.has_description(id) {
        let set = || eval::set(analysis, id, meter);
        summary.add_described(set, &language.alphabet, detail, meter);
        return summary;
    }

    // An automaton has a table even with a fault, but no facts about its language.
    if is_sound || is_automaton {
        summary.add_table(analysis, id, detail, meter);
    }
    if let Some(fault) = &language.fault {
        let heading = if language.awaits_answer {
            "Note"
        } else {
            "Error"
        };
        summary.add(heading, fault.clone());
        return summary;
    }

    let steps = detail.steps(STEPS_IN_BRIEF);
    let minimality = attempt(meter, steps, || minimality(analysis, id, meter));
    summary.add_if_found("Minimal", minimality);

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
        let verdict = match flaw(automaton, Property::Minimal, meter)? {
            Some(flaw) => format!("no: {}", describe_flaw(language, &flaw)),
            None => "yes".into(),
        };
        return Ok(Some(verdict));
    }

    let smallest = minimal(&*eval::nfa(analysis, id, meter)?, meter)?;
    let count = smallest.complete_size(language.alphabet.len());
    let trap = trap_remark(count > smallest.state_count());
    Ok(Some(format!(
        "no: it is not declared a dfa; its minimal DFA has {}{trap}",
        counted(count, "state")
    )))
}

/// Like [`Meter::within`], but running out of `steps` is an error like any other.
pub(super) fn attempt<T>(
    meter: &Meter,
    steps: u64,
    work: impl FnOnce() -> Result<T, Stopped>,
) -> Result<T, Stopped> {
    meter.within(steps, work)?.ok_or(Stopped::Steps)
}

pub(super) fn machine_within(
    analysis: &Analysis,
    id: LanguageId,
    steps: u64,
    meter: &Meter,
) -> Result<Machine, Stopped> {
    attempt(meter, steps, || {
        eval::machine(analysis, id, meter).map_err(NoRegex::into_stopped)
    })
}

impl Summary {
    /// The facts, aligned for a font of fixed width.
    pub fn facts_text(&self) -> String {
        let lengths = self.facts.iter().map(|(heading, _)| heading.len());
        let width = lengths.max().unwrap_or(0) + ":".len();

        let line = |(heading, fact): &(&str, String)| {
            let heading = format!("{heading}:");
            format!("{heading:width$} {fact}")
        };
        self.facts.iter().map(line).join("\n")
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
        let mut head = vec![visible(&self.title)];
        head.extend(self.documentation.lines().map(visible));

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
        let spell = |regex: Regex| {
            let alphabet = &analysis.language(id).alphabet;
            let notation = analysis.statement_of(id).notation;
            let text = Style::declared(alphabet, notation).delimited(&regex);
            (text.chars().count() <= LONGEST_REGEX).then_some(text)
        };
        self.add_if_found("Regex", found.map(spell).map_err(NoRegex::into_stopped));
    }

    pub(super) fn add(&mut self, heading: &'static str, fact: impl Into<String>) {
        self.facts.push((heading, fact.into()));
    }

    /// A fact that was too hard is left out, but one that failed its own check is told.
    pub(super) fn add_if_found(
        &mut self,
        heading: &'static str,
        found: Result<Option<String>, Stopped>,
    ) {
        match found {
            Ok(Some(fact)) => self.add(heading, fact),
            Err(bug @ Stopped::Unconfirmed) => self.add(heading, format!("withheld: {bug}")),
            Ok(None) | Err(_) => {}
        }
    }

    /// The table and size of an automaton, or of the minimal DFA of any other language.
    fn add_table(&mut self, analysis: &Analysis, id: LanguageId, detail: Detail, meter: &Meter) {
        match machine_within(analysis, id, detail.steps(STEPS_IN_BRIEF), meter) {
            Ok(machine) => {
                let is_automaton = analysis.language(id).automaton().is_some();
                let heading = if is_automaton { "Size" } else { "Minimal DFA" };
                self.show_machine(&machine, detail);
                self.add(heading, size(&machine));
            }
            Err(stopped) => {
                self.is_incomplete = true;
                self.add("Table", format!("not shown: {stopped}"));
            }
        }
    }

    pub(super) fn show_machine(&mut self, machine: &Machine, detail: Detail) {
        let rows = if detail == Detail::Brief {
            nearest_states(machine, ROWS_IN_BRIEF)
        } else {
            machine.nfa.states().collect()
        };
        if !rows.is_empty() {
            self.table = Some(table(machine, &rows, detail));
        }

        let shown = rows.len();
        let all = machine.state_count();
        if shown < all {
            self.cut = Some(format!(
                "Showing the {shown} states nearest the start, of {all}."
            ));
        }
    }
}

/// With a column for each symbol if those fit, and else state by state.
pub(super) fn table(machine: &Machine, rows: &[State], detail: Detail) -> String {
    let fitting = |grid: Table, width: usize| {
        let text = grid.to_text();
        let fits = text.lines().all(|line| line.width() <= width);
        fits.then_some(text)
    };

    match detail {
        Detail::Full => full_table(machine, rows).to_text(),
        Detail::Fitted { width } => {
            let grid = fitting(full_table(machine, rows), width);
            grid.unwrap_or_else(|| moves_by_state(machine, rows, width, usize::MAX))
        }
        Detail::Brief => {
            // No more columns than these can fit, so a table with more need not be spelt.
            let width = WIDTH_IN_BRIEF;
            let grid = brief_table(machine, rows, width).and_then(|grid| fitting(grid, width));
            grid.unwrap_or_else(|| moves_by_state(machine, rows, width, LINES_FOR_A_STATE_IN_BRIEF))
        }
    }
}

/// `3 states (one is a trap), 1 accepting, 6 moves`
pub(super) fn size(machine: &Machine) -> String {
    let nfa = &machine.nfa;
    let traps = nfa.states().filter(|&state| machine.is_trap(state)).count();
    let trap = if traps == 1 && machine.kind == AutomatonKind::Dfa {
        " (one is a trap)"
    } else {
        ""
    };

    let states = counted(machine.state_count(), "state");
    let accepting = nfa.accepting_states().count();
    let moves = counted(nfa.move_count() + machine.regex_moves.len(), "move");
    format!("{states}{trap}, {accepting} accepting, {moves}")
}

/// All the states in their order if they fit, or else those nearest the start.
fn nearest_states(machine: &Machine, most: usize) -> Vec<State> {
    let mut chosen: Vec<State> = machine.nfa.starts().iter().copied().take(most).collect();
    let mut visited = 0;
    let mut others = machine.nfa.states();

    // Breadth first. Where the search runs dry, it goes on from the next state in order.
    while chosen.len() < most.min(machine.state_count()) {
        let candidates = match chosen.get(visited) {
            Some(&state) => {
                visited += 1;
                targets(machine.nfa.moves(state))
            }
            None => Vec::from_iter(others.next()),
        };

        for state in candidates {
            if chosen.len() < most && !chosen.contains(&state) {
                chosen.push(state);
            }
        }
    }

    chosen.sort_unstable();
    chosen
}

/// The first few of the words that `next_word` gives, and whether there are more.
pub(super) fn first_words(
    mut next_word: impl FnMut() -> Result<Option<Word>, Stopped>,
    alphabet: &Alphabet,
) -> Result<String, Stopped> {
    let style = Style::declared(alphabet, None);
    let mut shown = Vec::new();

    while let Some(word) = next_word()? {
        shown.push(style.brief_word(&word));

        // A symbol may stand for a range of characters, and then one word stands for several.
        let spellings = style.spellings(&word, WORDS_SHOWN);
        let others = spellings.filter(|other| *other != style.word(&word));
        shown.extend(others.take(WORDS_SHOWN));

        if shown.len() > WORDS_SHOWN {
            return Ok(shown[..WORDS_SHOWN].join(", ") + ", …");
        }
    }

    if shown.is_empty() {
        return Ok("none".into());
    }
    Ok(shown.join(", ") + ", and no others")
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
