//! `fa show`: a language's transition table, and facts about it.

use crate::arguments::{AnswerFormat, Show};
use crate::lang::Lang;
use crate::outcome::{Failure, Status};
use fa_automata::regex::{Effort, LARGEST_SEARCHED_UNASKED, Style};
use fa_automata::{Alphabet, Meter, State, Symbol};
use fa_core::Budget;
use fa_core::internal::eval;
use fa_core::internal::explain::{Detail, Summary, summary};
use fa_formats::machine::Machine;
use serde_json::{Map, Value, json};
use std::io::Write;

pub(crate) fn run(
    arguments: &Show,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    let (lang, meter) = &arguments.input.load(budget)?;
    let mut summary = summary(&lang.analysis, lang.id, Detail::Full, meter);
    let is_small = lang
        .language()
        .automaton()
        .is_some_and(|automaton| automaton.nfa.size() <= LARGEST_SEARCHED_UNASKED);
    if is_small {
        summary.add_regex(
            &lang.analysis,
            lang.id,
            eval::regex(&lang.analysis, lang.id, Effort::Full, meter),
        );
    }

    match arguments.format {
        AnswerFormat::Human => writeln!(out, "{}", summary.to_text())?,
        AnswerFormat::Json => writeln!(out, "{}", to_json(lang, &summary, budget)?)?,
    }
    Ok(if summary.is_incomplete {
        Status::Undecided
    } else {
        Status::Yes
    })
}

fn to_json(lang: &Lang, summary: &Summary, budget: &Budget) -> Result<Value, Failure> {
    let alphabet = &lang.language().alphabet;
    let facts: Map<String, Value> = summary
        .facts
        .iter()
        .map(|(heading, fact)| (heading.to_lowercase().replace(' ', "_"), json!(fact)))
        .collect();
    let mut json = json!({
        "name": lang.language().name,
        "kind": lang.analysis.keyword(lang.id),
        "alphabet": alphabet.names().collect::<Vec<_>>(),
        "states": null,
        "moves": null,
        "facts": facts,
    });
    if alphabet.has_ranges() {
        json["ranges"] = alphabet
            .symbols()
            .map(|symbol| json!(alphabet.members(symbol).ranges()))
            .collect();
    }

    // The facts may have used up the time in which the table was found.
    if summary.table.is_some() {
        let machine = eval::machine(&lang.analysis, lang.id, &Meter::renewed(budget))?;
        json["states"] = states(&machine);
        json["moves"] = moves(&machine);
    }
    Ok(json)
}

fn states(machine: &Machine) -> Value {
    let state = |state: State| {
        json!({
            "name": machine.names.get(state),
            "start": machine.nfa.is_start(state),
            "accepting": machine.nfa.is_accepting(state),
        })
    };
    machine.nfa.states().map(state).collect()
}

fn moves(machine: &Machine) -> Value {
    let alphabet: &Alphabet = &machine.alphabet;
    let name = |state: State| machine.names.get(state);
    let style = Style::declared(alphabet, None);

    let on_symbols = machine.nfa.all_moves().map(|(from, step)| {
        let symbol = (step.symbol != Symbol::EPSILON).then(|| alphabet.name(step.symbol));
        json!({"from": name(from), "symbol": symbol, "to": name(step.target)})
    });
    let on_regexes = machine.regex_moves.iter().map(|(from, regex, to)| {
        let regex = style.delimited(regex);
        json!({"from": name(*from), "regex": regex, "to": name(*to)})
    });
    on_symbols.chain(on_regexes).collect()
}
