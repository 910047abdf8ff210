//! The forms in which a declared language can be had: as written, as a regex, as an NFA, as a
//! DFA.

use super::automaton::{nfa, term_nfa};
use super::inline::as_regex;
use crate::model::{Analysis, LanguageId, Term};
use fa_automata::regex::{Effort, NoRegex, Regex, short_regex};
use fa_automata::{Alphabet, Meter, Nfa, Stopped, minimal};
use fa_formats::machine::{Machine, StateNames};
use std::sync::Arc;

/// A declared automaton as it is written, with or without a fault, or else the minimal DFA of a
/// regex or `let`.
pub fn machine(analysis: &Analysis, id: LanguageId, meter: &Meter) -> Result<Machine, NoRegex> {
    let language = analysis.language(id);
    let alphabet = &language.alphabet;
    let Some(automaton) = language.automaton() else {
        let nfa = nfa(analysis, id, meter)?;
        return Ok(complete_machine(&nfa, alphabet, meter)?);
    };

    let mut machine = automaton.without_regex_labels(alphabet);
    for (from, term, to) in &automaton.labels {
        let regex = match as_regex(analysis, term, alphabet) {
            Some(regex) => regex,
            // Only a language with no fault can be built, so this label is left out.
            None if language.fault.is_some() => continue,
            None => {
                let label = term_nfa(analysis, term, alphabet, meter)?;
                short_regex(&label, None, Effort::Quick, meter)?
            }
        };
        machine.regex_moves.push((*from, regex, *to));
    }
    Ok(machine)
}

/// A declared automaton, if each of its labels is a symbol or a plain regex.
pub fn written_machine(analysis: &Analysis, id: LanguageId) -> Option<Machine> {
    let language = analysis.language(id);
    let automaton = language.automaton()?;
    let mut machine = automaton.without_regex_labels(&language.alphabet);
    for (from, term, to) in &automaton.labels {
        let regex = as_regex(analysis, term, &language.alphabet)?;
        machine.regex_moves.push((*from, regex, *to));
    }
    Some(machine)
}

/// The smallest complete DFA for an automaton's language, with numbered states.
pub(crate) fn complete_machine(
    nfa: &Nfa,
    alphabet: &Arc<Alphabet>,
    meter: &Meter,
) -> Result<Machine, Stopped> {
    let smallest = minimal(nfa, meter)?.completed(alphabet.len(), meter)?;
    Ok(Machine::numbered(alphabet.clone(), smallest.into_nfa()))
}

/// The regex that the user wrote for a language, if they wrote one.
pub fn written_regex(analysis: &Analysis, id: LanguageId) -> Option<Regex> {
    as_regex(analysis, &Term::Named(id), &analysis.language(id).alphabet)
}

/// A short regex for a language that has no fault, never longer than the one that the user wrote.
pub fn regex(
    analysis: &Analysis,
    id: LanguageId,
    effort: Effort,
    meter: &Meter,
) -> Result<Regex, NoRegex> {
    let nfa = nfa(analysis, id, meter)?;
    let written = written_regex(analysis, id);
    short_regex(&nfa, written.as_ref(), effort, meter)
}

/// An NFA for a language that has no fault. A declared automaton keeps its states.
pub fn nfa_machine(analysis: &Analysis, id: LanguageId, meter: &Meter) -> Result<Machine, NoRegex> {
    let language = analysis.language(id);
    if language.automaton().is_some() {
        return Ok(machine(analysis, id, meter)?.to_nfa(meter)?);
    }

    let nfa = nfa(analysis, id, meter)?;
    Ok(Machine::tidy(language.alphabet.clone(), &nfa, meter)?)
}

/// A complete DFA for a language that has no fault.
pub fn dfa_machine(analysis: &Analysis, id: LanguageId, meter: &Meter) -> Result<Machine, NoRegex> {
    if analysis.language(id).automaton().is_some() {
        return Ok(machine(analysis, id, meter)?.to_dfa(meter)?);
    }

    // Its states would be named by sets of states that no one has seen.
    let dfa = nfa_machine(analysis, id, meter)?.to_dfa(meter)?;
    Ok(Machine {
        names: StateNames::Numbered("q"),
        ..dfa
    })
}

/// The smallest complete DFA for a language that has no fault.
pub fn minimal_machine(
    analysis: &Analysis,
    id: LanguageId,
    meter: &Meter,
) -> Result<Machine, NoRegex> {
    let machine = machine(analysis, id, meter)?;
    if analysis.language(id).automaton().is_none() {
        // That of a regex or a `let` is minimal already.
        return Ok(machine);
    }
    Ok(machine.to_minimal(meter)?)
}
