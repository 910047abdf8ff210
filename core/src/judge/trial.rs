//! Decides claims as they would be if one language were changed, so that no change is offered
//! blindly.

use super::{Changes, Outcome, decide};
use crate::model::{Analysis, Automaton, Body, Claim, LanguageId, Verdict};
use fa_automata::{Alphabet, Extra, Meter, Nfa, State, Stopped, Symbol};
use fa_formats::machine::Machine;
use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::Arc;

const STEPS_FOR_A_CLAIM: u64 = 3_000_000;
/// Even the smallest claim takes some time to set up.
const STEPS_TO_START_A_CLAIM: usize = 5000;

/// What would take the place of a language.
pub(super) struct Replacement {
    automaton: Automaton,
    /// That of the language, and then any others that the automaton may use.
    alphabet: Arc<Alphabet>,
}

impl Replacement {
    pub(super) fn with_changes(original: &Automaton, changes: &Changes) -> Replacement {
        let (nfa, label_targets) = changes.result();
        let mut automaton = original.without_places();
        automaton.nfa = Arc::new(nfa);

        for ((.., target), new) in automaton.labels.iter_mut().zip(label_targets) {
            *target = new;
        }
        automaton
            .labels
            .retain(|&(.., target)| target != State::DEAD);

        Replacement {
            automaton,
            alphabet: changes.machine.alphabet.clone(),
        }
    }

    pub(super) fn with_nfa(nfa: &Nfa, alphabet: &Arc<Alphabet>) -> Replacement {
        let machine = Machine::numbered(alphabet.clone(), nfa.clone());
        Replacement {
            automaton: (&machine).into(),
            alphabet: alphabet.clone(),
        }
    }
}

/// The languages of a file, with one of them replaced.
pub(super) struct Trial {
    analysis: Analysis,
    /// The symbols that the replacement brings, which each statement that names it inherits.
    new_symbols: Alphabet,
}

/// The claims that rest on one language.
pub(super) struct Dependents<'a> {
    analysis: &'a Analysis,
    id: LanguageId,
    /// That language, and all that are made from it.
    languages: BTreeSet<LanguageId>,
    /// By their positions in the file.
    pub(super) claims: Vec<usize>,
    meter: &'a Meter,
}

impl<'a> Dependents<'a> {
    pub(super) fn of(analysis: &'a Analysis, id: LanguageId, meter: &'a Meter) -> Dependents<'a> {
        let languages = analysis.made_from([id].into());
        let claims = analysis.claims_naming(&languages);
        Dependents {
            analysis,
            id,
            languages,
            claims,
            meter,
        }
    }

    pub(super) fn claim(&self, position: usize) -> &'a Claim {
        &self.analysis.file().claims[position]
    }

    /// Whether the claim is true as the text stands.
    pub(super) fn holds_now(&self, position: usize) -> Result<bool, Stopped> {
        let outcome = bounded_outcome(self.analysis, self.claim(position), self.meter)?;
        Ok(outcome.verdict() == Verdict::Holds)
    }

    /// The claims that hold now, and would fail with the replacement. One that is too hard to
    /// decide is not among them.
    pub(super) fn broken_by(&self, replacement: Replacement) -> Result<Vec<usize>, Stopped> {
        let trial = self.trial(replacement)?;
        let mut broken = Vec::new();
        for &position in &self.claims {
            let outcome = trial.outcome(self.claim(position), self.meter)?;
            if outcome.verdict() == Verdict::Fails && self.holds_now(position)? {
                broken.push(position);
            }
        }
        Ok(broken)
    }

    /// Copies the file's languages, and puts the replacement among them.
    pub(super) fn trial(&self, replacement: Replacement) -> Result<Trial, Stopped> {
        let Replacement {
            mut automaton,
            alphabet,
        } = replacement;
        let steps_to_copy = 4 * self.analysis.text().len() + 100 * self.analysis.languages.len();
        self.meter.spend(steps_to_copy)?;
        let mut analysis = self.analysis.languages_only();

        let own = &self.analysis.language(self.id).alphabet;
        let is_new = |symbol: &Symbol| *symbol != Symbol::EPSILON && symbol.index() >= own.len();
        let used = automaton.nfa.all_moves().map(|(_, step)| step.symbol);
        let new: BTreeSet<Symbol> = used.filter(is_new).collect();
        let new_symbols: Alphabet = new.iter().map(|&symbol| alphabet.name(symbol)).collect();

        // In a text, all that is made from the language would inherit these.
        if !new_symbols.is_empty() {
            for id in &self.languages {
                let language = &mut analysis.languages[id.0];
                language.alphabet = widened(&language.alphabet, &new_symbols)?;
            }
            let wider = &analysis.language(self.id).alphabet;
            let renumbering = Alphabet::clone(wider).absorb(&alphabet);
            automaton.nfa = Arc::new(automaton.nfa.relabelled(&renumbering).into_owned());
            automaton.width = wider.len();
        }

        analysis.languages[self.id.0].body = Body::Automaton(automaton);
        Ok(Trial {
            analysis,
            new_symbols,
        })
    }
}

impl Trial {
    pub(super) fn outcome(&self, claim: &Claim, meter: &Meter) -> Result<Outcome, Stopped> {
        let mut claim = Cow::Borrowed(claim);
        if !self.new_symbols.is_empty() {
            claim.to_mut().alphabet = widened(&claim.alphabet, &self.new_symbols)?;
        }
        bounded_outcome(&self.analysis, &claim, meter)
    }
}

/// The old symbols keep their numbers.
fn widened(alphabet: &Alphabet, more: &Alphabet) -> Result<Arc<Alphabet>, Stopped> {
    // Its pieces would have to be cut anew, and with them its terms.
    if alphabet.has_ranges() {
        return Err(Stopped::Inconclusive);
    }
    let mut wider = alphabet.clone();
    wider.absorb(more);
    Ok(Arc::new(wider))
}

/// A hard claim is left undecided. A sign of a bug is an error, so that no change is offered then.
fn bounded_outcome(analysis: &Analysis, claim: &Claim, meter: &Meter) -> Result<Outcome, Stopped> {
    meter.spend(STEPS_TO_START_A_CLAIM)?;
    match meter.extra(STEPS_FOR_A_CLAIM, || decide(analysis, claim, meter))? {
        Extra::Known(Outcome::Undecided(Stopped::Unconfirmed, _)) | Extra::Unconfirmed => {
            Err(Stopped::Unconfirmed)
        }
        Extra::Known(outcome) => Ok(outcome),
        Extra::TooHard => Ok(Outcome::Undecided(Stopped::Steps, None)),
    }
}
