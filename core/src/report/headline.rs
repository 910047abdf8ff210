//! The first line of a failed claim. Its witness is never cut: one that does not fit is left to the note.

use super::Writer;
use crate::judge::{Failure, Witness};
use crate::model::{
    Code, Diagnostic, NARROWEST_PART, WIDEST_HEADLINE, fits_headline, shortened, split_sentence,
};
use fa_base::wording::counted;

impl Writer<'_> {
    /// Sets the message, and adds the notes that go with it.
    pub(super) fn headline(&mut self, failure: &Failure, witness: Option<&Witness>) {
        let sentence = self.failure(failure);
        if fits_headline(&sentence) {
            self.diagnostic.message = sentence;
            return;
        }

        let shorter = match witness {
            Some(witness) => {
                let stand_in = format!("a word of {}", counted(witness.word.len(), "symbol"));
                self.with_short_labels(failure, None)
                    .or_else(|| self.with_short_labels(failure, Some(&stand_in)))
            }
            None if split_sentence(&sentence).is_some() => None,
            None => self.first_part_with_short_labels(failure),
        };

        match shorter {
            Some(headline) => {
                self.diagnostic.message = headline;
                self.diagnostic.notes.insert(0, sentence);
            }
            None => {
                self.diagnostic.message = sentence;
                self.diagnostic.fit_headline();
            }
        }
    }

    fn with_short_labels(&self, failure: &Failure, stand_in: Option<&str>) -> Option<String> {
        self.shorter_sentences(failure, stand_in)
            .find(|sentence| fits_headline(sentence))
    }

    fn first_part_with_short_labels(&self, failure: &Failure) -> Option<String> {
        self.shorter_sentences(failure, None)
            .find_map(|sentence| match split_sentence(&sentence) {
                _ if fits_headline(&sentence) => Some(sentence),
                parts => parts.map(|(head, _)| head.to_owned()),
            })
    }

    /// The sentence, with ever shorter names for the operands. `stand_in` takes the place of the witness.
    fn shorter_sentences(
        &self,
        failure: &Failure,
        stand_in: Option<&str>,
    ) -> impl Iterator<Item = String> {
        const STEP: usize = 4;
        (NARROWEST_PART..=WIDEST_HEADLINE)
            .rev()
            .step_by(STEP)
            .map(move |width| {
                let labels: Vec<String> = self
                    .labels
                    .iter()
                    .map(|label| shortened(label, width))
                    .collect();
                let diagnostic = Diagnostic::new(Code::ClaimFailed, self.claim.span, "");
                let mut draft = Writer {
                    analysis: self.analysis,
                    claim: self.claim,
                    labels: &labels,
                    stand_in,
                    diagnostic,
                };
                draft.failure(failure)
            })
    }
}
