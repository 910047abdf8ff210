//! What is worked out about a failed comparison after its diagnostic is out: which words differ, and a repair.

use super::{Advice, AllDiffering, Difference, Failure, Judge, Outcome};
use crate::model::{Analysis, Claim, Question};
use fa_automata::regex::{Effort, NoRegex, short_regex};
use fa_automata::{Meter, Stopped, difference, minimal};
use fa_base::Relation;

const STEPS_FOR_A_DIFFERENCE: u64 = 3_000_000;
/// A regex for a difference is looked for if its DFA has no more states than this.
const LARGEST_DIFFERENCE: usize = 24;

pub(crate) fn advise(
    analysis: &Analysis,
    claim: &Claim,
    outcome: &Outcome,
    repairs: bool,
    meter: &Meter,
) -> Result<Advice, Stopped> {
    let mut advice = Advice::default();
    let &Outcome::Fails(Failure::Difference(Difference { has, lacks, .. })) = outcome else {
        return Ok(advice);
    };
    let judge = Judge::new(analysis, claim, meter);
    let Some(Question::Languages(relation)) = claim.question else {
        return Ok(advice);
    };
    let (left, right, must_equal) = (has.min(lacks), has.max(lacks), relation == Relation::Equal);
    // A repair of `<` could leave the two sides equal.
    if repairs
        && !claim.alphabet.has_ranges()
        && matches!(
            relation,
            Relation::Equal | Relation::AtMost | Relation::AtLeast
        )
    {
        advice.mending = judge.mending(has, lacks, must_equal)?;
    }
    let directions = if must_equal {
        vec![(left, right), (right, left)]
    } else {
        vec![(has, lacks)]
    };
    for (has, lacks) in directions {
        advice
            .differences
            .push(meter.extra(STEPS_FOR_A_DIFFERENCE, || judge.all_differing(has, lacks))?);
    }
    Ok(advice)
}

impl Judge<'_> {
    fn all_differing(&self, has: usize, lacks: usize) -> Result<Option<AllDiffering>, Stopped> {
        let dfa = minimal(
            &difference(&*self.nfa(has)?, &*self.nfa(lacks)?, self.meter)?,
            self.meter,
        )?;
        if dfa.is_lone_trap() || dfa.state_count() > LARGEST_DIFFERENCE {
            return Ok(None);
        }
        let regex =
            short_regex(&dfa, None, Effort::Quick, self.meter).map_err(NoRegex::into_stopped)?;
        Ok(Some(AllDiffering { has, lacks, regex }))
    }
}
