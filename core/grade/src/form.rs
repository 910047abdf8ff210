//! Whether an answer is built as its exercise asks. What it is declared as plays no part.

use super::answer::{Answer, Built};
use super::sheet::Task;
use fa_automata::Meter;
use fa_automata::regex::Style;
use fa_base::spelling::{excerpt, spell_symbol};
use fa_core::internal::judge::flaw;
use fa_core::internal::model::{Automaton, Body, Language};
use fa_core::internal::report::describe_flaw;
use fa_syntax::internal::{Form, Property};

fn with_article(form: Form) -> &'static str {
    match form {
        Form::Dfa => "a DFA",
        Form::PartialDfa => "a partial DFA",
        Form::Nfa => "an NFA",
        Form::Regex => "a regex",
    }
}

/// Why it has the wrong form, if it does.
pub(super) fn objection(task: &Task, answer: &Answer) -> Option<String> {
    let wanted = task.form.map_or("an automaton or a regex", with_article);
    let why = match (&answer.built, task.form) {
        (Built::Otherwise(_), _) => {
            "it leaves the work to a description, an operator, a program's regex or another automaton".into()
        }
        (_, None) | (Built::Regex(..), Some(Form::Regex)) => return None,
        (Built::Regex(..), Some(_)) => "it is a regex".into(),
        (Built::Automaton(_), Some(Form::Regex)) => "it is an automaton".into(),
        (Built::Automaton(machine), Some(form)) => {
            if let Some((from, regex, _)) = machine.regex_moves.first() {
                let label = Style::declared(&machine.alphabet, None).regex(regex);
                let (state, label) = (machine.names.spell(*from), excerpt(&label));
                return Some(format!(
                    "it must be {wanted}, but {state} has a move on /{label}/, which is not one symbol"
                ));
            }
            let needs: &[Property] = match form {
                Form::Dfa => &[Property::Deterministic, Property::Complete],
                Form::PartialDfa => &[Property::Deterministic],
                Form::Nfa | Form::Regex => &[],
            };
let mut automaton = Automaton::from(machine);
automaton.width = task.alphabet.len();
            let found = needs.iter().find_map(|&need| flaw(&automaton, need, &Meter::default()).ok().flatten())?;
            let alphabet = answer.alphabet.clone();
            describe_flaw(&Language { alphabet, body: Body::Automaton(automaton), ..Language::default() }, &found)
        }
    };
    let other = answer
        .alphabet
        .names()
        .nth(task.alphabet.len())
        .filter(|_| task.form == Some(Form::Dfa));
    let note = other.map_or(String::new(), |name| {
        format!(
            " (and {} is not in the alphabet)",
            excerpt(&spell_symbol(name))
        )
    });
    Some(format!("it must be {wanted}, but {why}{note}"))
}
