//! Finds targets for the moves that a `dfa` lacks, with which the claims about it hold.
//!
//! The search fills one gap at a time. It takes a claim that still fails, and tries each target
//! for the gap that stops the run on its witness. It backtracks where no target helps.

use super::trial::{Dependents, Replacement};
use super::{Changes, Completion, Judge, Outcome};
use crate::model::{Analysis, Automaton, Claim, LanguageId, Term, Verdict};
use fa_automata::decide::Change;
use fa_automata::{Meter, State, Stopped, Symbol};
use fa_base::deep;
use fa_formats::machine::Machine;
use std::collections::BTreeMap;

const STEPS_FOR_A_SEARCH: u64 = 20_000_000;
const MOST_GAPS: usize = 500;
/// If the claims cannot all be made to hold, this many are tried one by one.
const MOST_TRIED_ALONE: usize = 3;

/// A state, and a symbol on which it has no move.
type Gap = (State, Symbol);

/// `None` if no claim about it fails, or if filling its gaps is not found to be enough.
pub(crate) fn complete(
    analysis: &Analysis,
    id: LanguageId,
    meter: &Meter,
) -> Result<Option<Completion>, Stopped> {
    let language = analysis.language(id);
    let Some(automaton) = language.automaton() else {
        return Ok(None);
    };
    if language.alphabet.has_ranges() {
        return Ok(None);
    }
    let Some(gaps) = few_gaps(automaton) else {
        return Ok(None);
    };

    let mut search = Search {
        analysis,
        id,
        automaton,
        machine: automaton.without_regex_labels(&language.alphabet),
        dependents: Dependents::of(analysis, id, meter),
        gaps,
        hints: BTreeMap::new(),
        filled: BTreeMap::new(),
        meter,
    };
    let claims = meter.within(STEPS_FOR_A_SEARCH, || search.claims_by_verdict())?;
    let Some(Claims { holding, failing }) = claims else {
        return Ok(None);
    };
    if failing.is_empty() {
        return Ok(None);
    }
    search.take_hints(&failing)?;

    // All the failing claims at once, and then the first few alone. Those that hold must stay so.
    let mut attempts = vec![failing.clone()];
    if failing.len() > 1 {
        for &claim in failing.iter().take(MOST_TRIED_ALONE) {
            attempts.push(vec![claim]);
        }
    }
    for mended in attempts {
        let goals = [&mended[..], &holding[..]].concat();
        search.filled.clear();
        if meter.within(STEPS_FOR_A_SEARCH, || search.fill(&goals))? == Some(true) {
            return Ok(Some(Completion {
                moves: search.moves().collect(),
                mended,
            }));
        }
    }
    Ok(None)
}

/// `None` if there are too many to search.
fn few_gaps(automaton: &Automaton) -> Option<Vec<Gap>> {
    let mut gaps = Vec::new();
    for state in automaton.nfa.states() {
        for symbol in automaton.nfa.missing(state, automaton.width) {
            if gaps.len() == MOST_GAPS {
                return None;
            }
            gaps.push((state, symbol));
        }
    }
    Some(gaps)
}

/// Claims about the automaton as it is written, by their positions in the file.
struct Claims {
    holding: Vec<usize>,
    failing: Vec<usize>,
}

struct Search<'a> {
    analysis: &'a Analysis,
    id: LanguageId,
    automaton: &'a Automaton,
    machine: Machine,
    dependents: Dependents<'a>,
    gaps: Vec<Gap>,
    /// The targets to try first.
    hints: BTreeMap<Gap, State>,
    /// A gap that is left to a trap has [`State::DEAD`].
    filled: BTreeMap<Gap, State>,
    meter: &'a Meter,
}

/// What to do about the gaps that are filled so far.
enum Next {
    AllHold,
    Fill(Gap),
    GoBack,
}

impl Search<'_> {
    /// Leaves out the claims on how it is built, which a trap may yet change.
    fn claims_by_verdict(&self) -> Result<Claims, Stopped> {
        let unchanged = self.dependents.trial(self.replacement())?;
        let mut holding = Vec::new();
        let mut failing = Vec::new();

        for &position in &self.dependents.claims {
            let claim = self.dependents.claim(position);
            if claim.operands.iter().any(|operand| operand.is_structural) {
                continue;
            }
            match unchanged.outcome(claim, self.meter)?.verdict() {
                Verdict::Holds => holding.push(position),
                Verdict::Fails => failing.push(position),
                Verdict::Undecided | Verdict::Skipped => {}
            }
        }
        Ok(Claims { holding, failing })
    }

    /// The repair of an equation knows the target of every gap at once.
    fn take_hints(&mut self, failing: &[usize]) -> Result<(), Stopped> {
        for &position in failing.iter().take(MOST_TRIED_ALONE) {
            let judge = Judge::new(self.analysis, self.dependents.claim(position), self.meter);
            for change in judge.changes_for_equality(self.id)? {
                if let Change::Move {
                    from,
                    symbol,
                    old: State::DEAD,
                    new,
                } = change
                {
                    self.hints.entry((from, symbol)).or_insert(new);
                }
            }
        }
        Ok(())
    }

    /// Gives whether the rest can be filled so that all these claims hold. If not, it leaves the
    /// gaps as they were.
    fn fill(&mut self, goals: &[usize]) -> Result<bool, Stopped> {
        let gap = match self.next(goals)? {
            Next::AllHold => return Ok(true),
            Next::GoBack => return Ok(false),
            Next::Fill(gap) => gap,
        };

        let hint = self.hints.get(&gap).copied();
        let targets = self.automaton.nfa.states().chain([State::DEAD]);
        let others = targets.filter(|&state| Some(state) != hint);
        for target in hint.into_iter().chain(others) {
            self.filled.insert(gap, target);
            if deep(|| self.fill(goals))? {
                return Ok(true);
            }
        }
        self.filled.remove(&gap);
        Ok(false)
    }

    /// Decides the goals with the gaps as they are filled so far, up to the first that does not
    /// hold.
    fn next(&self, goals: &[usize]) -> Result<Next, Stopped> {
        let trial = self.dependents.trial(self.replacement())?;
        for &position in goals {
            let claim = self.dependents.claim(position);
            let outcome = trial.outcome(claim, self.meter)?;
            match outcome.verdict() {
                Verdict::Holds => {}
                Verdict::Fails => return Ok(self.after_failure(claim, &outcome)),
                Verdict::Undecided | Verdict::Skipped => return Ok(Next::GoBack),
            }
        }
        Ok(Next::AllHold)
    }

    /// Chooses a gap whose target could change the verdict.
    fn after_failure(&self, claim: &Claim, outcome: &Outcome) -> Next {
        if let Some(witness) = outcome.witness() {
            let names = witness
                .word
                .iter()
                .map(|&symbol| claim.alphabet.name(symbol));
            if let Some(gap) = self.open_gap_on(names) {
                return Next::Fill(gap);
            }

            // The fate of this word is settled, unless the claim does more with the automaton than
            // run it.
            let only_runs_it = claim.operands.iter().all(|operand| match &operand.term {
                Term::Named(id) if *id == self.id => true,
                term => !self.analysis.depends_on(term, self.id),
            });
            if only_runs_it {
                return Next::GoBack;
            }
        }

        let open = self.gaps.iter().find(|gap| !self.filled.contains_key(gap));
        open.map_or(Next::GoBack, |&gap| Next::Fill(gap))
    }

    /// The gap that stops the run on a word, unless it has been left to a trap.
    fn open_gap_on<'w>(&self, word: impl Iterator<Item = &'w str>) -> Option<Gap> {
        let nfa = &self.automaton.nfa;
        let mut state = *nfa.starts().first()?;
        for name in word {
            let symbol = self.machine.alphabet.find(name)?;
            if symbol.index() >= self.automaton.width {
                return None;
            }

            let written = nfa.moves_on(state, symbol).first().map(|step| step.target);
            match written.or_else(|| self.filled.get(&(state, symbol)).copied()) {
                None => return Some((state, symbol)),
                Some(State::DEAD) => return None,
                Some(target) => state = target,
            }
        }
        None
    }

    /// The moves that have been chosen, but for those to a trap.
    fn moves(&self) -> impl Iterator<Item = (State, Symbol, State)> {
        let filled = self.filled.iter();
        let moves = filled.map(|(&(from, symbol), &target)| (from, symbol, target));
        moves.filter(|&(.., target)| target != State::DEAD)
    }

    /// The automaton with those moves.
    fn replacement(&self) -> Replacement {
        let addition = |(from, symbol, new)| Change::Move {
            from,
            symbol,
            old: State::DEAD,
            new,
        };
        let changes = Changes {
            machine: self.machine.clone(),
            list: self.moves().map(addition).collect(),
        };
        Replacement::with_changes(self.automaton, &changes)
    }
}
