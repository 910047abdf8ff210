//! Whether an answer is built as its exercise asks. What it is declared as plays no part.

use super::answer::{Answer, Built};
use super::sheet::Task;
use fa_automata::Meter;
use fa_automata::regex::Style;
use fa_base::spelling::{excerpt, spell_symbol};
use fa_core::internal::judge::flaw;
use fa_core::internal::model::{Automaton, Body, Language};
use fa_core::internal::report::describe_flaw;
use fa_formats::machine::Machine;
use fa_syntax::internal::{Form, Property};

const LEAVES_THE_WORK: &str =
    "it leaves the work to a description, an operator, a program's regex or another automaton";

/// Why it has the wrong form, if it does.
pub(super) fn objection(task: &Task, answer: &Answer) -> Option<String> {
    let wanted = task.form.map_or("an automaton or a regex", with_article);
    let why = match (&answer.built, task.form) {
        (Built::Otherwise(_), _) => LEAVES_THE_WORK.into(),
        (_, None) | (Built::Regex(..), Some(Form::Regex)) => return None,
        (Built::Regex(..), Some(_)) => "it is a regex".into(),
        (Built::Automaton(_), Some(Form::Regex)) => "it is an automaton".into(),
        (Built::Automaton(machine), Some(form)) => {
            if let Some(why) = regex_move(machine) {
                return Some(format!("it must be {wanted}, but {why}"));
            }
            lacking_property(task, answer, machine, form)?
        }
    };

    // A move may be missing only because its symbol was mistyped.
    let mut objection = format!("it must be {wanted}, but {why}");
    if task.form == Some(Form::Dfa)
        && let Some(foreign) = answer.alphabet.names().nth(task.alphabet.len())
    {
        let foreign = excerpt(&spell_symbol(foreign));
        objection += &format!(" (and {foreign} is not in the alphabet)");
    }
    Some(objection)
}

fn with_article(form: Form) -> &'static str {
    match form {
        Form::Dfa => "a DFA",
        Form::PartialDfa => "a partial DFA",
        Form::Nfa => "an NFA",
        Form::Regex => "a regex",
    }
}

/// Describes the first move whose label is a regex.
fn regex_move(machine: &Machine) -> Option<String> {
    let (from, regex, _) = machine.regex_moves.first()?;
    let state = machine.names.spell(*from);
    let label = excerpt(&Style::declared(&machine.alphabet, None).regex(regex));
    Some(format!(
        "{state} has a move on /{label}/, which is not one symbol"
    ))
}

/// Describes the first way in which the answer's machine falls short of `form`.
fn lacking_property(task: &Task, answer: &Answer, machine: &Machine, form: Form) -> Option<String> {
    let needs: &[Property] = match form {
        Form::Dfa => &[Property::Deterministic, Property::Complete],
        Form::PartialDfa => &[Property::Deterministic],
        Form::Nfa | Form::Regex => &[],
    };

    // It needs moves on just the exercise's symbols, whatever others it has.
    let mut automaton = Automaton::from(machine);
    automaton.width = task.alphabet.len();
    let flaw_in = |&need: &Property| flaw(&automaton, need, &Meter::default()).ok().flatten();
    let found = needs.iter().find_map(flaw_in)?;

    let language = Language {
        alphabet: answer.alphabet.clone(),
        body: Body::Automaton(automaton),
        ..Language::default()
    };
    Some(describe_flaw(&language, &found))
}
