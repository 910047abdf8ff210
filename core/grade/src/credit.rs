//! How near a wrong answer is to the model: its repair, and its partial credit.
//!
//! The credit follows Alur, D'Antoni, Gulwani, Kini and Viswanathan, "Automated Grading of DFA Constructions" (2013).
//! Every search here is bounded by steps, so that marks are the same on every machine.

use super::answer::{Answer, Built};
use super::sheet::Task;
use fa_automata::decide::{Bound, Goal, share_differing};
use fa_automata::regex::Style;
use fa_automata::{Extra, Meter, Nfa, NfaBuilder, Stopped, minimal};
use fa_base::Notation;
use fa_core::internal::judge::{Cure, WrittenRegex, cure_machine};
use fa_formats::machine::Machine;
use fa_syntax::internal::Marks;

const STEPS_FOR_EACH_MEASURE: u64 = 10_000_000;
/// No wrong answer earns a larger part of its claim's worth.
const MOST_CREDIT: f64 = 0.9;

fn or_none<T>(
    meter: &Meter,
    work: impl FnOnce() -> Result<Option<T>, Stopped>,
) -> Result<Option<T>, Stopped> {
    match meter.extra(STEPS_FOR_EACH_MEASURE, work)? {
        Extra::Known(found) => Ok(found),
        Extra::TooHard => Ok(None),
        Extra::Unconfirmed => Err(Stopped::Unconfirmed),
    }
}

fn goal<'a>(task: &'a Task, answer: &Answer) -> Option<Goal<'a>> {
    task.model.as_ref().map(|(bound, target)| Goal {
        bound: *bound,
        target,
        width: answer.alphabet.len(),
    })
}

/// What would make the main claim hold.
pub(super) fn cure(task: &Task, answer: &Answer, meter: &Meter) -> Result<Option<Cure>, Stopped> {
    let Some(goal) = goal(task, answer) else {
        return Ok(None);
    };
    or_none(meter, || match &answer.built {
        Built::Automaton(machine) => {
            // A move on a symbol that the exercise lacks may always go.
            let own_kind = if answer.alphabet.len() == task.alphabet.len() {
                task.form.and_then(|form| form.automaton_kind())
            } else {
                None
            };
            cure_machine(
                &Machine {
                    kind: own_kind.unwrap_or(machine.kind),
                    ..machine.clone()
                },
                goal,
                meter,
            )
        }
        Built::Regex(regex, text) => {
            let (nfa, printed) = (
                regex.to_nfa(meter)?,
                format!("/{}/", Style::declared(&answer.alphabet, None).regex(regex)),
            );
            // The student's own text is mended, in whichever notation gives it their meaning.
            let notations = [None, Some(Notation::Textbook), Some(Notation::Programming)];
            for (text, notation) in notations
                .map(|notation| (text, notation))
                .into_iter()
                .chain([(&printed, None)])
            {
                let written = WrittenRegex {
                    text,
                    notation,
                    alphabet: &answer.alphabet,
                    named: Vec::new(),
                    keeps_symbols: false,
                };
                if written.means(&nfa, meter)? {
                    return Ok(written.cure(goal, meter)?.map(Cure::Regex));
                }
            }
            Ok(None)
        }
        Built::Otherwise(_) => Ok(None),
    })
}

/// A state that must be added counts as an edit, and starts with every move to itself.
fn fewest_edits(task: &Task, answer: &Answer, meter: &Meter) -> Result<Option<usize>, Stopped> {
    let (needed, machine, goal) = match (
        cure(task, answer, meter)?,
        &answer.built,
        goal(task, answer),
    ) {
        (Some(Cure::Changes(changes)), ..) => return Ok(Some(changes.list.len())),
        (Some(Cure::Regex(_)), ..) => return Ok(Some(1)),
        (Some(Cure::MoreStates { needed, .. }), Built::Automaton(machine), Some(goal)) => {
            (needed, machine, goal)
        }
        _ => return Ok(None),
    };
    or_none(meter, || {
        let (mut builder, added) = (
            NfaBuilder::from(&*machine.nfa),
            needed.saturating_sub(machine.state_count()),
        );
        meter.spend(added.saturating_mul(goal.width))?;
        for _ in 0..added {
            let state = builder.add_state();
            for symbol in machine.alphabet.symbols() {
                builder.add_move(state, symbol, state);
            }
        }
        match cure_machine(
            &Machine::numbered(machine.alphabet.clone(), builder.build()),
            goal,
            meter,
        )? {
            Some(Cure::Changes(changes)) => Ok(Some(added + changes.list.len())),
            _ => Ok(None),
        }
    })
}

pub(super) fn partial_credit(
    task: &Task,
    answer: &Answer,
    meter: &Meter,
) -> Result<Marks, Stopped> {
    let (Some((Bound::Equal, model)), Some(main)) = (&task.model, task.checks.first()) else {
        return Ok(Marks(0));
    };
    let language = || {
        answer
            .nfa(meter)?
            .map(|nfa| minimal(&nfa, meter))
            .transpose()
    };
    let Some(own) = or_none(meter, language)? else {
        return Ok(Marks(0));
    };
    let width = task.alphabet.len();
    let within_alphabet = minimal(&own.filtered(|_, step| step.symbol.index() < width), meter)?;
    if within_alphabet.is_lone_trap() || within_alphabet == minimal(&Nfa::universal(width), meter)?
    {
        return Ok(Marks(0));
    }
    let size = model.complete_size(width) * (width + 1);
    let by_edits = fewest_edits(task, answer, meter)?.map(|edits| edits as f64 / size as f64);
    let by_words = or_none(meter, || {
        share_differing(&own, model, own.width().max(width), meter).map(Some)
    })?;
    let nearness = 1.0
        - [by_edits, by_words]
            .into_iter()
            .flatten()
            .fold(1.0, f64::min);
    Ok(Marks(
        (main.worth.0 as f64 * MOST_CREDIT.min(nearness * nearness)) as u64,
    ))
}
