//! What is worked out about a failed comparison after its diagnostic is out: which words differ,
//! and a repair.

use super::{Advice, AllDiffering, Difference, Failure, Judge, Outcome};
use crate::model::{Analysis, Claim, Question};
use fa_automata::regex::{Effort, NoRegex, short_regex};
use fa_automata::{Meter, Stopped, difference, minimal};
use fa_base::Relation;

const STEPS_FOR_A_DIFFERENCE: u64 = 3_000_000;
/// A regex for a difference is looked for if its DFA has no more states than this.
const LARGEST_DIFFERENCE: usize = 24;

/// Any other outcome than a difference gets empty advice. With `repairs`, a repair is looked for.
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
    let Some(Question::Languages(relation)) = claim.question else {
        return Ok(advice);
    };
    let judge = Judge::new(analysis, claim, meter);
    let must_equal = relation == Relation::Equal;

    // A repair of `<` could leave the two sides equal.
    let allows_equal = matches!(
        relation,
        Relation::Equal | Relation::AtMost | Relation::AtLeast
    );
    if repairs && allows_equal && !claim.alphabet.has_ranges() {
        advice.mending = judge.mending(has, lacks, must_equal)?;
    }

    let directions = if must_equal {
        let left = has.min(lacks);
        let right = has.max(lacks);
        vec![(left, right), (right, left)]
    } else {
        vec![(has, lacks)]
    };
    for (has, lacks) in directions {
        let words = meter.extra(STEPS_FOR_A_DIFFERENCE, || judge.all_differing(has, lacks))?;
        advice.differences.push(words);
    }
    Ok(advice)
}

impl Judge<'_> {
    /// A regex for the words that just `has` has. `None` if there are none, or their DFA is large.
    fn all_differing(&self, has: usize, lacks: usize) -> Result<Option<AllDiffering>, Stopped> {
        let words = difference(&*self.nfa(has)?, &*self.nfa(lacks)?, self.meter)?;
        let dfa = minimal(&words, self.meter)?;
        if dfa.is_lone_trap() || dfa.state_count() > LARGEST_DIFFERENCE {
            return Ok(None);
        }

        let regex =
            short_regex(&dfa, None, Effort::Quick, self.meter).map_err(NoRegex::into_stopped)?;
        Ok(Some(AllDiffering { has, lacks, regex }))
    }
}
