//! Runs the phases of the search, shares out their steps, and keeps the regexes that they find.

use super::forms::Forms;
use super::greedy::eliminate_greedily;
use super::shrink::Shrinker;
use super::{Effort, LONGEST_USEFUL, NoRegex, beam};
use crate::regex::{Id, Pool, Regex};
use crate::{Dfa, Meter, Nfa, Stopped, SymbolClasses, trimmed};
use fa_base::deep;
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;

// Steps for each phase at full effort.
const STEPS_FOR_ORDERS: u64 = 9_000_000;
const STEPS_FOR_SHRINKING: u64 = 8_000_000;
const STEPS_FOR_PARTS: u64 = 60_000_000;

/// A short regex has little left to gain, so the orders get at most this many steps for each
/// symbol of the best so far.
const STEPS_PER_SYMBOL: u64 = 200_000;

/// How many of the best regexes are shrunk.
const REGEXES_SHRUNK: usize = 40;
/// The sizes of the parts that get a search of their own.
const SIZES_OF_PARTS: RangeInclusive<u64> = 5..=100;

/// The rounds of the search for orders: the width of the beam, and how many of the best forms get
/// it.
const ROUNDS: [(usize, usize); 6] = [(1, 16), (4, 8), (16, 4), (64, 2), (256, 1), (1024, 1)];

/// A form, and how well it has done so far.
struct Contender<'a> {
    form: &'a Nfa,
    /// Of its shortest regex, or `u64::MAX` if it has given none.
    size: u64,
}

pub(super) struct Search<'a> {
    pool: Pool,
    /// How many symbols the pool has.
    width: usize,
    /// Regexes for the language. The best is first, once they are sorted.
    found: Vec<Id>,
    /// The least size at which an elimination was given up.
    too_long: Option<u64>,
    effort: Effort,
    meter: &'a Meter,
}

impl<'a> Search<'a> {
    pub(super) fn new(pool: Pool, width: usize, effort: Effort, meter: &'a Meter) -> Search<'a> {
        Search {
            pool,
            width,
            found: Vec::new(),
            too_long: None,
            effort,
            meter,
        }
    }

    /// Adds a regex that is known to have the language, for the search to improve on.
    pub(super) fn seed(&mut self, regex: &Regex) {
        self.found.push(self.pool.add(regex));
    }

    /// The best regex so far, with each class spelt as its members.
    pub(super) fn best(&self, classes: &SymbolClasses) -> Option<Regex> {
        let &best = self.found.first()?;
        let members = |class| classes.members(class).to_vec();
        Some(self.pool.regex_with(best, &members))
    }

    /// What to say if nothing of use was found.
    pub(super) fn failure(&self) -> NoRegex {
        match self.too_long {
            Some(size) => NoRegex::TooLong(size),
            None => NoRegex::Stopped(Stopped::Steps),
        }
    }

    /// Adds regexes for the language of `nfa`, which is trimmed.
    pub(super) fn run(&mut self, nfa: &Nfa) -> Result<(), Stopped> {
        let forms = Forms::of(nfa, self.width, self.effort, self.meter)?;

        let mut contenders = self.try_greedy_orders(&forms)?;
        contenders.retain(|contender| contender.form.state_count() <= beam::MOST_STATES);
        self.search_orders(contenders)?;
        self.sort();

        if let Some(dfa) = &forms.minimal_dfa {
            self.shrink_best(dfa)?;
            self.sort();
        }
        Ok(())
    }

    /// Eliminates the states of each form in one order, and ranks the forms by the result.
    fn try_greedy_orders<'f>(&mut self, forms: &'f Forms) -> Result<Vec<Contender<'f>>, Stopped> {
        let mut contenders = Vec::new();
        for form in forms.worth_trying() {
            let size = match eliminate_greedily(form, &mut self.pool, self.meter) {
                Ok(regex) => {
                    self.found.push(regex);
                    self.pool.size(regex)
                }
                Err(NoRegex::TooLong(size)) => {
                    self.too_long = Some(self.too_long.map_or(size, |least| least.min(size)));
                    u64::MAX
                }
                Err(NoRegex::Stopped(stopped)) => return Err(stopped),
            };
            contenders.push(Contender { form, size });
        }

        contenders.sort_by_key(|contender| contender.size);
        Ok(contenders)
    }

    /// Widens the beam round by round, for fewer and fewer of the forms, until the steps run out.
    fn search_orders(&mut self, mut contenders: Vec<Contender>) -> Result<(), Stopped> {
        let shortest = contenders.first().map_or(0, |best| best.size);
        let worthwhile = shortest.saturating_mul(STEPS_PER_SYMBOL);
        let steps = self.effort.share_of(STEPS_FOR_ORDERS).min(worthwhile);

        self.meter.within(steps, || {
            for (beam_width, form_count) in ROUNDS {
                contenders.truncate(form_count);
                for contender in &mut contenders {
                    self.search_orders_of(contender, beam_width)?;
                }
                contenders.sort_by_key(|contender| contender.size);
            }
            Ok(())
        })?;
        Ok(())
    }

    fn search_orders_of(
        &mut self,
        contender: &mut Contender,
        beam_width: usize,
    ) -> Result<(), Stopped> {
        for regex in beam::search(contender.form, beam_width, &mut self.pool, self.meter)? {
            let size = self.pool.size(regex);
            contender.size = contender.size.min(size);
            if size <= LONGEST_USEFUL {
                self.found.push(regex);
            }
        }
        Ok(())
    }

    /// Shrinks the best regexes in place, until the steps run out.
    fn shrink_best(&mut self, minimal_dfa: &Dfa) -> Result<(), Stopped> {
        let mut shrinker = Shrinker::new(minimal_dfa, self.width, self.meter);
        let steps = self.effort.share_of(STEPS_FOR_SHRINKING);

        self.meter.within(steps, || {
            for regex in self.found.iter_mut().take(REGEXES_SHRUNK) {
                shrinker.shrink(regex, &mut self.pool)?;
            }
            Ok(())
        })?;
        Ok(())
    }

    /// Searches afresh for the language of each part of the best regex, inner parts first, and then
    /// for the whole from the automaton of what that gives.
    pub(super) fn rework_best(&mut self) -> Result<(), Stopped> {
        let Some(&best) = self.found.first() else {
            return Ok(());
        };

        let mut reworked = FxHashMap::default();
        let meter = self.meter;
        meter.within(STEPS_FOR_PARTS, || self.rework(best, &mut reworked))?;

        // If the steps ran out, the parts that were done still count.
        self.found.push(self.pool.replaced(best, &reworked));
        self.sort();
        Ok(())
    }

    /// The best regex that it can find for the language of `id`. It is noted in `reworked`, as is
    /// that of each part.
    fn rework(&mut self, id: Id, reworked: &mut FxHashMap<Id, Id>) -> Result<Id, Stopped> {
        if let Some(&known) = reworked.get(&id) {
            return Ok(known);
        }

        let mut parts = self.pool.children(id);
        for part in &mut parts {
            *part = deep(|| self.rework(*part, reworked))?;
        }

        let mut rival = self.pool.with_children(id, &parts);
        if SIZES_OF_PARTS.contains(&self.pool.size(rival)) {
            rival = self.search_afresh(rival)?;
        }

        let is_better = self.pool.cost(rival) < self.pool.cost(id);
        let best = if is_better { rival } else { id };
        reworked.insert(id, best);
        Ok(best)
    }

    /// The best of a quick search for the language of `part`, which is no worse than `part`.
    fn search_afresh(&mut self, part: Id) -> Result<Id, Stopped> {
        let nfa = self.pool.regex(part).to_nfa(self.meter)?;

        // The search for the whole is set aside, and must be put back even if this one is stopped.
        let outer_found = std::mem::replace(&mut self.found, vec![part]);
        let outer_effort = std::mem::replace(&mut self.effort, Effort::Quick);
        let outcome = self.run(&trimmed(&nfa));
        let best = self.found[0];
        self.found = outer_found;
        self.effort = outer_effort;

        outcome?;
        Ok(best)
    }

    fn sort(&mut self) {
        self.found.sort_by_key(|&id| (self.pool.cost(id), id));
        self.found.dedup();
    }
}
