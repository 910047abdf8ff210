//! The words that differ, and what would mend an automaton or a regex.

use super::changes::{as_conditions, as_orders};
use super::repair::checked_edits;
use super::{Writer, claims_by_line};
use crate::edit::Block;
use crate::judge::{Advice, AllDiffering, Changes, Cure, Mending};
use crate::model::{Analysis, LanguageId, Term};
use fa_automata::decide::Confusion;
use fa_automata::regex::Style;
use fa_automata::{Extra, Symbol};
use fa_base::Fix;
use fa_base::spelling::{excerpt, spell_symbol};
use fa_base::wording::counted;

/// A longer regex for the words that differ tells a person nothing.
const LONGEST_DIFFERENCE: usize = 26;
const LONGEST_PATTERN: usize = 80;

impl Writer<'_> {
    pub(super) fn advice(&mut self, advice: &Advice) {
        for found in &advice.differences {
            let Some(Some(AllDiffering { has, lacks, regex })) =
                self.known(found, "the set of words that differ")
            else {
                continue;
            };
            let (has, lacks, text) = (self.label(*has), self.label(*lacks), self.regex(regex));
            let longest = if self.claim.alphabet.has_ranges() {
                LONGEST_PATTERN
            } else {
                LONGEST_DIFFERENCE
            };
            if text.chars().count() <= longest {
                self.note(format!(
                    "the words in {has} but not in {lacks} are exactly {text}"
                ));
            }
        }
        if let Some(mending) = &advice.mending {
            self.diagnostic.help = self.mending(mending);
        }
    }

    /// Gives the help, and adds its fix.
    fn mending(&mut self, mending: &Mending) -> Option<String> {
        let cure = self.known(&mending.cure, "a repair")?;
        let (patient, target) = (
            &self.claim.operands[mending.patient],
            self.label(mending.target),
        );
        let id = if let Term::Named(id) = patient.term {
            Some(id)
        } else {
            None
        };
        let what = if self.claim.operands.len() > 2 {
            "this link of the claim"
        } else {
            "the claim"
        };
        self.known(&mending.breaks, "the repair's effect on other claims");
        let (but, caveat) = harm(self.analysis, mending);
        Some(match cure {
            Cure::MoreSymbols(symbol) => {
                let name = &self.analysis.language(id?).name;
                format!(
                    "{target} uses the symbol {}, which the alphabet of {name} lacks",
                    spell_symbol(symbol)
                )
            }
            Cure::MoreStates {
                needed,
                counts_trap,
                confusion,
            } => {
                let (name, block) = (
                    &self.analysis.language(id?).name,
                    Block::of(self.analysis, id?)?,
                );
                let has = counted(block.automaton.nfa.state_count(), "state");
                let trap = if *counts_trap {
                    ", counting the trap"
                } else {
                    ""
                };
                let reason = confusion.as_ref().map_or(String::new(), |found| {
                    describe_confusion(block, found, target)
                });
                format!("{name} has {has}, and needs {needed}{trap}{reason}")
            }
            Cure::Changes(changes) => {
                self.diagnostic
                    .fixes
                    .extend(repair_fix(self.analysis, id?, mending, changes));
                format!("{what} holds if {}{but}", as_conditions(changes))
            }
            Cure::Regex(text) => {
                let span = patient.regex.or_else(|| self.analysis.written_regex(id?))?;
                self.diagnostic.fixes.push(Fix::replace(
                    format!("Write `{}`{caveat}", excerpt(text)),
                    span,
                    text,
                ));
                match patient.regex {
                    Some(_) => format!("{what} holds with {text} for {}", patient.label),
                    None => format!("{what} holds if {} is {text}{but}", patient.label),
                }
            }
        })
    }
}

/// What the help and the fix's title end with, if the repair breaks claims that hold.
fn harm(analysis: &Analysis, mending: &Mending) -> (String, String) {
    match &mending.breaks {
        Extra::Known(broken) if !broken.is_empty() => {
            let claims = claims_by_line(analysis, broken);
            (
                format!(", but that breaks {claims}"),
                format!(", which breaks {claims}"),
            )
        }
        Extra::Known(_) | Extra::TooHard | Extra::Unconfirmed => Default::default(),
    }
}

/// `changes` are the cure of `mending`.
pub(crate) fn repair_fix(
    analysis: &Analysis,
    id: LanguageId,
    mending: &Mending,
    changes: &Changes,
) -> Option<Fix> {
    let (_, caveat) = harm(analysis, mending);
    let mut title = as_orders(changes) + &caveat;
    if let Some(first_letter) = title.get_mut(..1) {
        first_letter.make_ascii_uppercase();
    }
    let edits = checked_edits(
        Block::of(analysis, id)?,
        analysis.statement_of(id).notation,
        changes,
    )?;
    Some(Fix::new(title, edits))
}

fn describe_confusion(
    block: Block,
    Confusion {
        state,
        words,
        suffix,
    }: &Confusion,
    target: &str,
) -> String {
    let quote = |word: &[Symbol]| Style::new(block.alphabet, true, None).brief_word(word);
    let [first, second] = words.each_ref().map(|word| quote(word));
    let [inside, outside] = words
        .each_ref()
        .map(|word| quote(&[&word[..], suffix].concat()));
    format!(
        ": it takes {first} and {second} both to {}, but the suffix {} tells them apart, as {inside} is in {target} \
         and {outside} is not",
        block.spell(*state),
        quote(suffix)
    )
}
