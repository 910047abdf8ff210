//! From evidence to messages, notes and fixes. All the English of a claim is here.

mod advice;
mod changes;
mod completion;
mod event_sets;
mod failure;
mod headline;
mod notation;
mod numbers;
mod reasons;
mod regularity;
mod repair;
mod runs;
mod structure;

pub(crate) use advice::repair_fix;
pub use changes::{as_orders, changed_label};
pub(crate) use completion::add_proved_fixes;
pub(crate) use event_sets::mismatch_warning;
pub use failure::split_symbol;
pub(crate) use notation::{Notation, free_letters};
pub(crate) use numbers::trap_remark;
pub use reasons::describe_reason;
pub(crate) use reasons::has_or_lacks;
pub use regularity::describe_proof;
pub use structure::describe_flaw;

use crate::judge::{Advice, Cleared, Known, Outcome};
use crate::model::{Analysis, Claim, Code, Diagnostic, Language, LanguageId, Term};
use fa_automata::regex::{Regex, Style};
use fa_automata::{Extra, Stopped, Symbol};
use fa_base::line_ending;
use fa_base::wording::{counted, listed};

/// The diagnostic of a claim that fails or is undecided.
pub(crate) fn diagnostic(
    analysis: &Analysis,
    claim: &Claim,
    outcome: &Outcome,
    advice: Option<&Advice>,
) -> Option<Diagnostic> {
    let failure = match outcome {
        Outcome::Holds | Outcome::Skipped => return None,
        Outcome::Undecided(stopped, cleared) => return Some(undecided(claim, stopped, *cleared)),
        Outcome::Fails(failure) => failure,
    };

    let operands = claim.operands.iter();
    let labels: Vec<String> = operands.map(|operand| operand.label.clone()).collect();
    let mut writer = Writer::new(analysis, claim, &labels);

    // Each of these adds its notes, so this is the order in which they are read.
    if let Some(witness) = outcome.witness() {
        let mending = advice.and_then(|advice| advice.mending.as_ref());
        writer.runs(witness, mending);
        writer.reasons(witness);
    }
    writer.headline(failure, outcome.witness());
    if let Some(advice) = advice {
        writer.advice(advice);
    }
    Some(writer.diagnostic)
}

fn undecided(claim: &Claim, stopped: &Stopped, cleared: Option<Cleared>) -> Diagnostic {
    let mut message = format!("this claim is undecided: {stopped}");
    if let Some(cleared) = cleared {
        let label = |operand: usize| claim.operands[operand].label.as_str();
        message += &format!("; {}", describe_cleared(cleared, &label));
    }
    Diagnostic::new(Code::ClaimUndecided, claim.span, message)
}

/// What is known of the short words, when a claim is undecided. `label` names an operand.
pub fn describe_cleared<'a>(
    Cleared { known, length }: Cleared,
    label: &dyn Fn(usize) -> &'a str,
) -> String {
    let short = format!("of up to {}", counted(length, "symbol"));
    match known {
        Known::Agree(left, right) => {
            let [left, right] = [left, right].map(label);
            format!("{left} and {right} agree on every word {short}")
        }
        Known::Within(smaller, larger) => {
            let [smaller, larger] = [smaller, larger].map(label);
            format!("every word {short} that is in {smaller} is in {larger}")
        }
        Known::NoneIn => format!("{} has no word {short}", label(0)),
        Known::AllIn => format!("{} has every word {short}", label(0)),
    }
}

/// `the claim on line 3`, or `the claims on lines 3 and 4`, for their positions in the file.
fn claims_by_line(analysis: &Analysis, positions: &[usize]) -> String {
    let text = analysis.text();
    let line_break = if line_ending(text) == "\r" {
        '\r'
    } else {
        '\n'
    };
    let line = |&position: &usize| {
        let before = &text[..analysis.file().claims[position].statement.start()];
        (1 + before.matches(line_break).count()).to_string()
    };

    let plural = if positions.len() == 1 { "" } else { "s" };
    let lines = listed(positions.iter().map(line));
    format!("the claim{plural} on line{plural} {lines}")
}

/// Builds the diagnostic of one failed claim. Each file here adds one kind of evidence.
struct Writer<'a> {
    analysis: &'a Analysis,
    claim: &'a Claim,
    /// How each operand is named.
    labels: &'a [String],
    /// What is said in the place of a word, in a headline that has no room for it.
    stand_in: Option<&'a str>,
    diagnostic: Diagnostic,
}

impl<'a> Writer<'a> {
    fn new(analysis: &'a Analysis, claim: &'a Claim, labels: &'a [String]) -> Writer<'a> {
        Writer {
            analysis,
            claim,
            labels,
            stand_in: None,
            diagnostic: Diagnostic::new(Code::ClaimFailed, claim.span, ""),
        }
    }

    fn label(&self, operand: usize) -> &'a str {
        &self.labels[operand]
    }

    /// `None` unless the operand is just a name.
    fn id_of(&self, operand: usize) -> Option<LanguageId> {
        let Term::Named(id) = self.claim.operands[operand].term else {
            return None;
        };
        Some(id)
    }

    /// The declared language that an operand is the name of.
    fn named(&self, operand: usize) -> Option<&'a Language> {
        self.analysis.named(&self.claim.operands[operand].term)
    }

    fn quote(&self, word: &[Symbol]) -> String {
        // No one reads a longer word, and a program has it whole as the claim's witness.
        const LONGEST_WHOLE: usize = 10_000;

        let style = Style::new(&self.claim.alphabet, true, None);
        match self.stand_in {
            Some(stand_in) => stand_in.into(),
            None if word.len() <= LONGEST_WHOLE => style.word(word),
            None => style.brief_word(word),
        }
    }

    fn regex(&self, regex: &Regex) -> String {
        Style::new(&self.claim.alphabet, true, self.claim.notation).delimited(regex)
    }

    fn note(&mut self, note: String) {
        self.diagnostic.notes.push(note);
    }

    /// The only way to an extra's content, so that a bug behind one is always told.
    fn known<'e, T>(&mut self, extra: &'e Extra<T>, what: &str) -> Option<&'e T> {
        match extra {
            Extra::Known(found) => Some(found),
            Extra::TooHard => None,
            Extra::Unconfirmed => {
                self.note(format!("{what} is withheld: {}", Stopped::Unconfirmed));
                None
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::judge::{Difference, Failure, Mending, Witness};
    use crate::lower::{NoImports, Purpose, Source, analyze};

    #[test]
    fn a_part_that_failed_its_own_check_is_told() {
        let analysis = analyze(
            Source::new("", "assert ε == ∅"),
            &NoImports,
            Purpose::Checking,
        );

        let witness = Witness {
            word: Vec::new(),
            runs: vec![Extra::Unconfirmed],
            reasons: vec![Extra::Unconfirmed],
        };
        let failure = Failure::Difference(Difference {
            witness,
            has: 0,
            lacks: 1,
            converse: Extra::Unconfirmed,
        });
        let mending = Some(Mending {
            patient: 0,
            target: 1,
            cure: Extra::Unconfirmed,
            breaks: Extra::TooHard,
        });
        let advice = Advice {
            differences: vec![Extra::Unconfirmed, Extra::TooHard],
            mending,
        };

        let found = diagnostic(
            &analysis,
            &analysis.file().claims[0],
            &Outcome::Fails(failure),
            Some(&advice),
        )
        .unwrap();
        assert_eq!(found.notes.len(), 5);
        assert!(
            found
                .notes
                .iter()
                .all(|note| note.ends_with("which is a bug in fa")),
            "{found:?}"
        );
    }
}
