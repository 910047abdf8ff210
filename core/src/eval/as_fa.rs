//! A language as a `.fa` text of its own, as near as can be to how it was given.

use super::forms::{machine, nfa_machine, written_regex};
use crate::model::{Analysis, LanguageId};
use fa_automata::Meter;
use fa_automata::regex::NoRegex;
use fa_base::spelling::visible;
use fa_formats::fa_text::{Place, automaton_declaration, regex_declaration};
use fa_formats::machine::Machine;
use fa_syntax::internal::AutomatonKind;

/// Its declaration, below its documentation as comments.
pub fn as_fa(
    analysis: &Analysis,
    id: LanguageId,
    place: Place,
    meter: &Meter,
) -> Result<String, NoRegex> {
    let language = analysis.language(id);
    let declaration = if language.automaton().is_some() {
        let machine = with_fitting_kind(machine(analysis, id, meter)?);
        automaton_declaration(&language.name, &machine, place)
    } else if let Some(regex) = written_regex(analysis, id) {
        regex_declaration(&language.name, &regex, &language.alphabet, place)
    } else {
        automaton_declaration(&language.name, &nfa_machine(analysis, id, meter)?, place)
    };

    let mut text = String::new();
    for line in analysis.documentation(id).lines() {
        text += format!("# {}", visible(line)).trim_end();
        text.push('\n');
    }
    Ok(text + &declaration)
}

/// A `dfa` that lacks moves would have errors, so it is written as a `partial dfa`.
fn with_fitting_kind(mut machine: Machine) -> Machine {
    if machine.kind == AutomatonKind::Dfa
        && machine.nfa.move_count() < machine.state_count() * machine.alphabet.len()
    {
        machine.kind = AutomatonKind::PartialDfa;
    }
    machine
}
