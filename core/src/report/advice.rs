//! The words that differ, and what would mend an automaton or a regex.

use super::changes::{as_conditions, as_orders};
use super::numbers::trap_remark;
use super::repair::checked_edits;
use super::{Writer, claims_by_line};
use crate::edit::Block;
use crate::judge::{Advice, AllDiffering, Changes, Cure, Mending};
use crate::model::{Analysis, LanguageId};
use fa_automata::decide::Confusion;
use fa_automata::regex::Style;
use fa_automata::{Extra, Symbol};
use fa_base::Fix;
use fa_base::spelling::{excerpt, spell_symbol};
use fa_base::wording::counted;

/// A longer regex for the words that differ tells a person nothing.
const LONGEST_DIFFERENCE: usize = 26;
/// The same, where symbols are ranges of characters.
const LONGEST_PATTERN: usize = 80;

impl Writer<'_> {
    pub(super) fn advice(&mut self, advice: &Advice) {
        for found in &advice.differences {
            if let Some(Some(differing)) = self.known(found, "the set of words that differ") {
                self.all_differing(differing);
            }
        }

        if let Some(mending) = &advice.mending {
            self.diagnostic.help = self.mending(mending);
        }
    }

    fn all_differing(&mut self, differing: &AllDiffering) {
        let text = self.regex(&differing.regex);
        let longest = if self.claim.alphabet.has_ranges() {
            LONGEST_PATTERN
        } else {
            LONGEST_DIFFERENCE
        };
        if text.chars().count() > longest {
            return;
        }

        let has = self.label(differing.has);
        let lacks = self.label(differing.lacks);
        self.note(format!(
            "the words in {has} but not in {lacks} are exactly {text}"
        ));
    }

    /// Gives the help, and adds its fix.
    fn mending(&mut self, mending: &Mending) -> Option<String> {
        let cure = self.known(&mending.cure, "a repair")?;

        // Only for its note, if that check found a bug. `harm` reads the content.
        self.known(&mending.breaks, "the repair's effect on other claims");

        let target = self.label(mending.target);
        match cure {
            Cure::MoreSymbols(symbol) => {
                let id = self.id_of(mending.patient)?;
                let name = &self.analysis.language(id).name;
                let symbol = spell_symbol(symbol);
                Some(format!(
                    "{target} uses the symbol {symbol}, which the alphabet of {name} lacks"
                ))
            }
            Cure::MoreStates {
                needed,
                counts_trap,
                confusion,
            } => {
                let id = self.id_of(mending.patient)?;
                let block = Block::of(self.analysis, id)?;
                let name = &self.analysis.language(id).name;
                let has = counted(block.automaton.nfa.state_count(), "state");
                let trap = trap_remark(*counts_trap);

                let mut help = format!("{name} has {has}, and needs {needed}{trap}");
                if let Some(confusion) = confusion {
                    help += &describe_confusion(block, confusion, target);
                }
                Some(help)
            }
            Cure::Changes(changes) => {
                let id = self.id_of(mending.patient)?;
                let fix = repair_fix(self.analysis, id, mending, changes);
                self.diagnostic.fixes.extend(fix);

                let conditions = as_conditions(changes);
                let but = harm(self.analysis, mending, "but that");
                Some(format!(
                    "{} holds if {conditions}{but}",
                    self.what_is_mended()
                ))
            }
            Cure::Regex(text) => self.new_regex(mending, text),
        }
    }

    /// The regex to replace is written in the claim itself, or in a definition that it names.
    fn new_regex(&mut self, mending: &Mending, text: &str) -> Option<String> {
        let patient = &self.claim.operands[mending.patient];
        let span = match patient.regex {
            Some(span) => span,
            None => self.analysis.written_regex(self.id_of(mending.patient)?)?,
        };

        let caveat = harm(self.analysis, mending, "which");
        let title = format!("Write `{}`{caveat}", excerpt(text));
        self.diagnostic.fixes.push(Fix::replace(title, span, text));

        let what = self.what_is_mended();
        if patient.regex.is_some() {
            return Some(format!("{what} holds with {text} for {}", patient.label));
        }
        let but = harm(self.analysis, mending, "but that");
        Some(format!("{what} holds if {} is {text}{but}", patient.label))
    }

    /// In a chain such as `A == B == C`, a repair mends only one link.
    fn what_is_mended(&self) -> &'static str {
        if self.claim.operands.len() > 2 {
            "this link of the claim"
        } else {
            "the claim"
        }
    }
}

/// What a help or a fix's title ends with, if the repair breaks claims that hold. `link` is the
/// words that join it on.
fn harm(analysis: &Analysis, mending: &Mending, link: &str) -> String {
    match &mending.breaks {
        Extra::Known(broken) if !broken.is_empty() => {
            format!(", {link} breaks {}", claims_by_line(analysis, broken))
        }
        Extra::Known(_) | Extra::TooHard | Extra::Unconfirmed => String::new(),
    }
}

/// `changes` are the cure of `mending`.
pub(crate) fn repair_fix(
    analysis: &Analysis,
    id: LanguageId,
    mending: &Mending,
    changes: &Changes,
) -> Option<Fix> {
    let mut title = as_orders(changes) + &harm(analysis, mending, "which");
    if let Some(first_letter) = title.get_mut(..1) {
        first_letter.make_ascii_uppercase();
    }

    let block = Block::of(analysis, id)?;
    let edits = checked_edits(block, analysis.statement_of(id).notation, changes)?;
    Some(Fix::new(title, edits))
}

/// Why an automaton has too few states: it takes two words that `target` tells apart to one state.
fn describe_confusion(block: Block, confusion: &Confusion, target: &str) -> String {
    let Confusion {
        state,
        words,
        suffix,
    } = confusion;
    let quote = |word: &[Symbol]| Style::new(block.alphabet, true, None).brief_word(word);

    let [first, second] = words.each_ref().map(|word| quote(word));
    let [inside, outside] = words
        .each_ref()
        .map(|word| quote(&[&word[..], suffix].concat()));
    let state = block.spell(*state);
    let suffix = quote(suffix);
    format!(
        ": it takes {first} and {second} both to {state}, but the suffix {suffix} tells them \
         apart, as {inside} is in {target} and {outside} is not"
    )
}
