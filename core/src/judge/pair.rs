//! Equality and inclusion between two languages. Claims, `fa equiv` and `fa subset` all ask here.

use super::{Cleared, Known};
use crate::eval;
use crate::model::{Analysis, LanguageId};
use fa_automata::decide::{
    Side, first_difference, first_outside, readable_difference, readable_outside,
};
use fa_automata::{Alphabet, Meter, Nfa, Stopped, Word};
use fa_base::Relation;
use fa_logic::Set;
use std::borrow::Cow;
use std::cell::Cell;
use std::sync::Arc;

/// Two languages over one alphabet.
///
/// Each is known by its position: in a claim that of its operand, and otherwise 0 or 1.
pub struct Pair<'a> {
    languages: Languages,
    /// The position of the left one. The right one has the next.
    left: usize,
    alphabet: &'a Alphabet,
    meter: &'a Meter,
    /// How far a search that was stopped had got.
    cleared: Cell<Option<Cleared>>,
}

pub(super) enum Languages {
    Automata([Arc<Nfa>; 2]),
    /// There is a description in them, so they may have no automata.
    Sets([Set; 2]),
}

/// Whether the two stand in a relation, and why not.
pub enum Finding {
    Holds,
    /// They should differ.
    SameWords,
    Differ(OneSided),
}

/// A word that just one of the two has.
pub struct OneSided {
    pub word: Word,
    pub has: usize,
    pub lacks: usize,
}

impl<'a> Pair<'a> {
    pub(super) fn new(
        languages: Languages,
        left: usize,
        alphabet: &'a Alphabet,
        meter: &'a Meter,
    ) -> Pair<'a> {
        Pair {
            languages,
            left,
            alphabet,
            meter,
            cleared: Cell::new(None),
        }
    }

    /// Two languages with no fault, from any files. `alphabet` is the [join](Alphabet::joined) of
    /// theirs.
    pub fn across_files(
        sides: [(&Analysis, LanguageId); 2],
        alphabet: &'a Alphabet,
        meter: &'a Meter,
    ) -> Result<Pair<'a>, Stopped> {
        let set = |(analysis, id): (&Analysis, LanguageId)| -> Result<Set, Stopped> {
            let own = eval::set(analysis, id, meter)?;
            Ok(eval::set_over(
                &own,
                &analysis.language(id).alphabet,
                alphabet,
            ))
        };
        let nfa = |(analysis, id): (&Analysis, LanguageId)| -> Result<Arc<Nfa>, Stopped> {
            let own = eval::nfa(analysis, id, meter)?;
            Ok(match own.over(&analysis.language(id).alphabet, alphabet) {
                Cow::Borrowed(_) => own.clone(),
                Cow::Owned(relabelled) => Arc::new(relabelled),
            })
        };

        let [left, right] = sides;
        let languages = if sides
            .iter()
            .any(|(analysis, id)| analysis.has_description(*id))
        {
            Languages::Sets([set(left)?, set(right)?])
        } else {
            Languages::Automata([nfa(left)?, nfa(right)?])
        };
        Ok(Pair::new(languages, 0, alphabet, meter))
    }

    /// The left automaton and the right one, unless there is a description in the languages.
    pub fn automata(&self) -> Option<&[Arc<Nfa>; 2]> {
        match &self.languages {
            Languages::Automata(automata) => Some(automata),
            Languages::Sets(_) => None,
        }
    }

    /// What is known of short words, after [`Pair::decide`] was stopped in a search.
    pub fn cleared(&self) -> Option<Cleared> {
        self.cleared.get()
    }

    /// Whether the left one stands in this relation to the right one. A witness is a shortest one.
    pub fn decide(&self, relation: Relation) -> Result<Finding, Stopped> {
        let left = self.left;
        let right = left + 1;
        let finding = match relation {
            Relation::Equal => self.equality()?,
            Relation::NotEqual => self.inequality()?,
            Relation::AtMost => self.inclusion(left, right)?,
            Relation::AtLeast => self.inclusion(right, left)?,
            Relation::Less => self.strict_inclusion(left, right)?,
            Relation::Greater => self.strict_inclusion(right, left)?,
        };

        // The search has confirmed that just one of the two sets has the word, but not which.
        if let (Finding::Differ(found), Languages::Sets(sets)) = (&finding, &self.languages) {
            fa_logic::confirm(self.pick(sets, found.has), &found.word, true)?;
        }
        Ok(finding)
    }

    /// A shortest word that shows a difference the other way round.
    ///
    /// Among sets the search may never end, so the caller should limit its steps.
    pub fn converse(&self, found: &OneSided) -> Result<Option<Word>, Stopped> {
        match &self.languages {
            Languages::Automata(automata) => self.only_in(automata, found.lacks, found.has),
            Languages::Sets(sets) => {
                let rest = self
                    .pick(sets, found.lacks)
                    .minus(self.pick(sets, found.has));
                fa_logic::first_word(&rest, &Cell::default(), self.meter)
            }
        }
    }

    fn equality(&self) -> Result<Finding, Stopped> {
        let (word, is_in_left) = match &self.languages {
            Languages::Automata([left, right]) => {
                match readable_difference(left, right, self.alphabet, self.meter)? {
                    Some(found) => (found.word, found.side == Side::Left),
                    None => return Ok(Finding::Holds),
                }
            }
            Languages::Sets([left, right]) => {
                let Some(word) = self.first_in(&left.unshared(right), self.agreement())? else {
                    return Ok(Finding::Holds);
                };
                let is_in_left = fa_logic::is_member(left, &word, self.meter)?;
                (word, is_in_left)
            }
        };

        let left = self.left;
        let right = left + 1;
        let (has, lacks) = if is_in_left {
            (left, right)
        } else {
            (right, left)
        };
        Ok(Finding::Differ(OneSided { word, has, lacks }))
    }

    fn inequality(&self) -> Result<Finding, Stopped> {
        // The word is not shown, so it need not be a readable one.
        let differ = match &self.languages {
            Languages::Automata([left, right]) => {
                first_difference(left, right, self.meter)?.is_some()
            }
            Languages::Sets([left, right]) => self
                .first_in(&left.unshared(right), self.agreement())?
                .is_some(),
        };
        Ok(if differ {
            Finding::Holds
        } else {
            Finding::SameWords
        })
    }

    fn inclusion(&self, smaller: usize, larger: usize) -> Result<Finding, Stopped> {
        let outside = match &self.languages {
            Languages::Automata(automata) => self.only_in(automata, smaller, larger)?,
            Languages::Sets(sets) => {
                let rest = self.pick(sets, smaller).minus(self.pick(sets, larger));
                self.first_in(&rest, Known::Within(smaller, larger))?
            }
        };
        Ok(match outside {
            Some(word) => Finding::Differ(OneSided {
                word,
                has: smaller,
                lacks: larger,
            }),
            None => Finding::Holds,
        })
    }

    fn strict_inclusion(&self, smaller: usize, larger: usize) -> Result<Finding, Stopped> {
        if let Finding::Differ(found) = self.inclusion(smaller, larger)? {
            return Ok(Finding::Differ(found));
        }

        let extra_word = match &self.languages {
            Languages::Automata(automata) => {
                let has = self.pick(automata, larger);
                let lacks = self.pick(automata, smaller);
                first_outside(has, lacks, self.meter)?
            }
            Languages::Sets(sets) => {
                // The inclusion is proved, so where the larger has no extra word, the two agree.
                let rest = self.pick(sets, larger).minus(self.pick(sets, smaller));
                self.first_in(&rest, self.agreement())?
            }
        };
        Ok(if extra_word.is_some() {
            Finding::Holds
        } else {
            Finding::SameWords
        })
    }

    fn only_in(
        &self,
        automata: &[Arc<Nfa>; 2],
        has: usize,
        lacks: usize,
    ) -> Result<Option<Word>, Stopped> {
        let has = self.pick(automata, has);
        let lacks = self.pick(automata, lacks);
        readable_outside(has, lacks, self.alphabet, self.meter)
    }

    fn first_in(&self, set: &Set, known: Known) -> Result<Option<Word>, Stopped> {
        first_word_noting(set, known, &self.cleared, self.meter)
    }

    fn agreement(&self) -> Known {
        Known::Agree(self.left, self.left + 1)
    }

    fn pick<'t, T>(&self, both: &'t [T; 2], position: usize) -> &'t T {
        &both[position - self.left]
    }
}

/// A shortest word of the set.
///
/// If the search is stopped, `cleared` says how far it got. `known` is what it means that the set
/// has no short word.
pub(super) fn first_word_noting(
    set: &Set,
    known: Known,
    cleared: &Cell<Option<Cleared>>,
    meter: &Meter,
) -> Result<Option<Word>, Stopped> {
    let length = Cell::new(None);
    let found = fa_logic::first_word(set, &length, meter);
    if found.is_err() {
        cleared.set(length.get().map(|length| Cleared { known, length }));
    }
    found
}
