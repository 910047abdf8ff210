//! How near a wrong answer is to the model: its repair, and its partial credit.
//!
//! The credit follows Alur, D'Antoni, Gulwani, Kini and Viswanathan, "Automated Grading of DFA
//! Constructions" (2013). Every search here is bounded by steps, so that marks are the same on
//! every machine.

use super::answer::{Answer, Built};
use super::sheet::Task;
use fa_automata::decide::{Bound, Goal, share_differing};
use fa_automata::regex::{Regex, Style};
use fa_automata::{Extra, Meter, Nfa, NfaBuilder, Stopped, minimal};
use fa_base::Notation;
use fa_core::internal::judge::{Cure, WrittenRegex, cure_machine};
use fa_formats::machine::Machine;
use fa_syntax::internal::Marks;

const STEPS_FOR_EACH_MEASURE: u64 = 10_000_000;

/// No wrong answer earns a larger part of its claim's worth.
const MOST_CREDIT: f64 = 0.9;

/// Runs one measure. One that needs too many steps finds nothing, which is no failure.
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
    let model = task.model.as_ref()?;
    Some(Goal {
        bound: model.bound,
        target: &model.dfa,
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
            // The repair keeps to the exercise's form. But a move on a symbol that the exercise
            // lacks may always go.
            let mut machine = machine.clone();
            if answer.alphabet.len() == task.alphabet.len()
                && let Some(kind) = task.form.and_then(|form| form.automaton_kind())
            {
                machine.kind = kind;
            }
            cure_machine(&machine, goal, meter)
        }
        Built::Regex(regex, text) => cure_regex(answer, regex, text, goal, meter),
        Built::Otherwise(_) => Ok(None),
    })
}

/// The student's own text is mended, in whichever notation gives it their meaning. If none does,
/// the regex is printed anew.
fn cure_regex(
    answer: &Answer,
    regex: &Regex,
    text: &str,
    goal: Goal,
    meter: &Meter,
) -> Result<Option<Cure>, Stopped> {
    let nfa = regex.to_nfa(meter)?;
    let printed = format!("/{}/", Style::declared(&answer.alphabet, None).regex(regex));

    let spellings = [
        (text, None),
        (text, Some(Notation::Textbook)),
        (text, Some(Notation::Programming)),
        (printed.as_str(), None),
    ];
    for (text, notation) in spellings {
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

/// How many edits make the answer right, if that can be found.
fn fewest_edits(task: &Task, answer: &Answer, meter: &Meter) -> Result<Option<usize>, Stopped> {
    let needed = match cure(task, answer, meter)? {
        Some(Cure::Changes(changes)) => return Ok(Some(changes.list.len())),
        Some(Cure::Regex(_)) => return Ok(Some(1)),
        Some(Cure::MoreStates { needed, .. }) => needed,
        Some(Cure::MoreSymbols(_)) | None => return Ok(None),
    };

    let (Built::Automaton(machine), Some(goal)) = (&answer.built, goal(task, answer)) else {
        return Ok(None);
    };
    or_none(meter, || edits_after_growing(machine, needed, goal, meter))
}

/// A state that must be added counts as an edit, and starts with every move to itself.
fn edits_after_growing(
    machine: &Machine,
    needed: usize,
    goal: Goal,
    meter: &Meter,
) -> Result<Option<usize>, Stopped> {
    let added = needed.saturating_sub(machine.state_count());
    meter.spend(added.saturating_mul(goal.width))?;

    let mut builder = NfaBuilder::from(&*machine.nfa);
    for _ in 0..added {
        let state = builder.add_state();
        for symbol in machine.alphabet.symbols() {
            builder.add_move(state, symbol, state);
        }
    }

    let grown = Machine::numbered(machine.alphabet.clone(), builder.build());
    match cure_machine(&grown, goal, meter)? {
        Some(Cure::Changes(changes)) => Ok(Some(added + changes.list.len())),
        _ => Ok(None),
    }
}

/// The marks for a wrong answer that should have been equal to the model.
///
/// Its distance is measured in two ways, and the kinder one counts: the share of the model that
/// must be edited, and the share of words on which the two differ.
pub(super) fn partial_credit(
    task: &Task,
    answer: &Answer,
    meter: &Meter,
) -> Result<Marks, Stopped> {
    let (Some(model), Some(main)) = (&task.model, task.checks.first()) else {
        return Ok(Marks(0));
    };
    if !matches!(model.bound, Bound::Equal) {
        return Ok(Marks(0));
    }
    let Some(own) = or_none(meter, || answer.minimal(meter))? else {
        return Ok(Marks(0));
    };

    // To accept nothing or everything takes no work, however near it comes.
    let width = task.alphabet.len();
    let within_alphabet = minimal(&own.filtered(|_, step| step.symbol.index() < width), meter)?;
    let is_trivial = within_alphabet.is_lone_trap()
        || within_alphabet == minimal(&Nfa::universal(width), meter)?;
    if is_trivial {
        return Ok(Marks(0));
    }

    // For each state there is a move on each symbol to get right, and whether it accepts.
    let size = model.dfa.complete_size(width) * (width + 1);
    let by_edits = fewest_edits(task, answer, meter)?.map(|edits| edits as f64 / size as f64);
    let by_words = or_none(meter, || {
        share_differing(&own, &model.dfa, own.width().max(width), meter).map(Some)
    })?;

    let distance = by_edits.into_iter().chain(by_words).fold(1.0, f64::min);
    let nearness = 1.0 - distance;
    let share = MOST_CREDIT.min(nearness * nearness);
    Ok(Marks((main.worth.0 as f64 * share) as u64))
}
