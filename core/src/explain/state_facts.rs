//! What hover says about a state.

use super::facts::{Detail, STEPS_IN_BRIEF, Summary, attempt, machine_within, table};
use crate::model::{Analysis, LanguageId};
use fa_automata::regex::Style;
use fa_automata::{Meter, State, Stopped, Word, first_word};
use fa_base::spelling::excerpt;
use fa_base::wording::listed;
use fa_formats::fa_text::shown_symbols;
use fa_formats::machine::Machine;

/// A state's row, the moves into it, and a shortest word that reaches it.
pub fn state_summary(
    analysis: &Analysis,
    id: LanguageId,
    state: State,
    meter: &Meter,
) -> Option<Summary> {
    let language = analysis.language(id);
    let name = excerpt(&language.automaton()?.names.spell(state));
    let mut summary = Summary {
        title: format!("state {name} of {}", excerpt(&language.name)),
        ..Summary::default()
    };

    let machine = match machine_within(analysis, id, STEPS_IN_BRIEF, meter) {
        Ok(machine) => machine,
        Err(stopped) => {
            summary.add("Row", format!("not shown: {stopped}"));
            return Some(summary);
        }
    };

    summary.table = Some(table(&machine, &[state], Detail::Brief));
    summary.add("Entered from", entries(&machine, state));
    summary.add_if_found("Reached by", reached_by(&machine, state, meter).map(Some));
    Some(summary)
}

/// `p on a and q on /b*/`
fn entries(machine: &Machine, state: State) -> String {
    let entry = |source: State, label: String| {
        format!("{} on {}", machine.names.spell(source), excerpt(&label))
    };
    let mut entries = Vec::new();

    for source in machine.nfa.states() {
        let moves = machine.nfa.moves(source);
        let entering = moves.iter().filter(|step| step.target == state);
        let symbols: Word = entering.map(|step| step.symbol).collect();
        if !symbols.is_empty() {
            entries.push(entry(source, shown_symbols(&machine.alphabet, &symbols)));
        }
    }

    let style = Style::declared(&machine.alphabet, None);
    for (source, regex, target) in &machine.regex_moves {
        if *target == state {
            entries.push(entry(*source, style.delimited(regex)));
        }
    }

    if entries.is_empty() {
        "nowhere".into()
    } else {
        listed(entries.iter())
    }
}

fn reached_by(machine: &Machine, state: State, meter: &Meter) -> Result<String, Stopped> {
    let nfa = attempt(meter, STEPS_IN_BRIEF, || machine.expanded(meter))?;
    Ok(
        match first_word(&nfa, nfa.starts(), |other| other == state) {
            Some(word) => Style::declared(&machine.alphabet, None).brief_word(&word),
            None => "no word".into(),
        },
    )
}
