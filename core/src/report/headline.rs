//! The first line of a failed claim. Its witness is never cut: one that does not fit is left to the
//! note.

use super::Writer;
use crate::judge::{Failure, Witness};
use crate::model::{NARROWEST_PART, WIDEST_HEADLINE, fits_headline, shortened, split_sentence};
use fa_base::wording::counted;

impl Writer<'_> {
    /// Sets the message, and adds the notes that go with it.
    pub(super) fn headline(&mut self, failure: &Failure, witness: Option<&Witness>) {
        let sentence = self.failure(failure);
        if fits_headline(&sentence) {
            self.diagnostic.message = sentence;
            return;
        }

        // Shorter names are tried first. Then a witness is only described, and a sentence with no
        // witness is split.
        let shorter = match witness {
            Some(witness) => {
                let stand_in = format!("a word of {}", counted(witness.word.len(), "symbol"));
                self.with_short_labels(failure, None)
                    .or_else(|| self.with_short_labels(failure, Some(&stand_in)))
            }
            // `fit_headline` below splits it as it is.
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
        for sentence in self.shorter_sentences(failure, None) {
            if fits_headline(&sentence) {
                return Some(sentence);
            }
            if let Some((head, _)) = split_sentence(&sentence) {
                return Some(head.to_owned());
            }
        }
        None
    }

    /// The sentence, with ever shorter names for the operands. `stand_in` takes the place of the
    /// witness.
    fn shorter_sentences(
        &self,
        failure: &Failure,
        stand_in: Option<&str>,
    ) -> impl Iterator<Item = String> {
        const STEP: usize = 4;
        let widths = (NARROWEST_PART..=WIDEST_HEADLINE).rev().step_by(STEP);

        widths.map(move |width| {
            let shorten = |label: &String| shortened(label, width);
            let labels: Vec<String> = self.labels.iter().map(shorten).collect();

            // A writer of its own, so that the sentence's notes are not added again.
            let mut draft = Writer::new(self.analysis, self.claim, &labels);
            draft.stand_in = stand_in;
            draft.failure(failure)
        })
    }
}
