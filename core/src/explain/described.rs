//! What hover and `fa show` say about a language with a description in it: whether it is regular,
//! and then what else can be said.

use super::facts::{Detail, STEPS_IN_BRIEF, Summary, attempt, first_words, size};
use crate::eval::{self, Sets};
use crate::model::{Analysis, Described};
use crate::report::describe_proof;
use fa_automata::decide::Words;
use fa_automata::{Alphabet, Meter, Stopped};
use fa_base::spelling::excerpt;
use fa_formats::fa_text::alphabet_set;
use fa_formats::machine::Machine;
use fa_logic::{Listing, Set, Settled};
use std::sync::Arc;

/// A hover may take a moment for this, since it is what the reader came for.
const STEPS_FOR_REGULARITY_IN_BRIEF: u64 = 100_000_000;

/// In brief, for a description in the checked file that has no name.
pub fn description_summary(analysis: &Analysis, described: &Described, meter: &Meter) -> Summary {
    let mut alphabet = Alphabet::default();
    for name in described.letters.names().take(described.formula.width) {
        alphabet.add(name);
    }

    let mut summary = Summary {
        title: excerpt(&analysis.text()[described.texts.span.range()]),
        ..Summary::default()
    };
    summary.add("Alphabet", excerpt(&alphabet_set(&alphabet)));

    let set = || Sets::new(analysis, meter).described(described);
    summary.add_described(set, &Arc::new(alphabet), Detail::Brief, meter);
    summary
}

impl Summary {
    /// The set is made here, since making it counts against the same limit on steps.
    pub(super) fn add_described(
        &mut self,
        set: impl FnOnce() -> Result<Set, Stopped>,
        alphabet: &Arc<Alphabet>,
        detail: Detail,
        meter: &Meter,
    ) {
        let steps = detail.steps(STEPS_FOR_REGULARITY_IN_BRIEF);
        let mut words = Ok(None);
        let found = attempt(meter, steps, || {
            let set = set()?;

            // The words come first, since the search for a proof may use up all the time.
            words = meter.within(STEPS_IN_BRIEF, || {
                let mut listing = Listing::new(&set, None, meter)?;
                first_words(|| listing.next_word(), alphabet)
            });

            match eval::automaton(&set, meter)? {
                Settled::Found(nfa) => {
                    // An automaton lists its words even where the search above gave up.
                    let mut all = Words::new(&nfa, None, meter)?;
                    words = first_words(|| all.next_word(), alphabet).map(Some);
                    eval::complete_machine(&nfa, alphabet, meter).map(Settled::Found)
                }
                Settled::NotRegular(proof) => Ok(Settled::NotRegular(proof)),
            }
        });

        self.add_regularity(found, alphabet, detail);
        self.add_if_found("Words", words);
    }

    fn add_regularity(
        &mut self,
        found: Result<Settled<Machine>, Stopped>,
        alphabet: &Alphabet,
        detail: Detail,
    ) {
        self.is_incomplete = found.is_err();
        match found {
            Ok(Settled::Found(machine)) => {
                self.add("Regular", "yes");
                self.add("Minimal DFA", size(&machine));
                self.show_machine(&machine, detail);
            }
            Ok(Settled::NotRegular(proof)) => {
                let why = describe_proof(alphabet, &proof);
                self.add("Regular", format!("no: {why}"));
            }
            Err(Stopped::Steps) if detail == Detail::Brief => {
                let fact = "unknown so far: a claim `is regular` gets more time";
                self.add("Regular", fact);
            }
            Err(stopped) => self.add("Regular", format!("unknown: {stopped}")),
        }
    }
}
