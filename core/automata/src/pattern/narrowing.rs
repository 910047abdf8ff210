//! Whether a finite alphabet takes words away from a pattern.

use super::node::Pattern;
use crate::{Alphabet, Budget, Meter, Symbol, trimmed};
use std::time::Duration;

const STEPS_FOR_A_WARNING: u64 = 2_000_000;

/// What a pattern loses to an alphabet.
pub enum Loss {
    Nothing,
    /// Its words with this character, and perhaps others.
    WordsWith(String),
    /// It has a character that the alphabet lacks, and is too large to tell quickly whether any
    /// word has.
    Possible,
}

impl Pattern {
    pub fn loss_over(&self, alphabet: &Alphabet) -> Loss {
        let all = alphabet.cut(alphabet.len(), &self.cuts());
        let is_lost =
            |symbol: &Symbol| *symbol != Symbol::EPSILON && symbol.index() >= alphabet.len();

        let meter = Meter::new(&Budget::new(Duration::MAX, usize::MAX));
        let Ok(Some(nfa)) =
            meter.within(STEPS_FOR_A_WARNING, || self.to_nfa(&all, all.len(), &meter))
        else {
            let whole = self.whole();
            let mut lost_characters = all
                .symbols()
                .filter(is_lost)
                .flat_map(|symbol| all.name(symbol).chars());
            let is_mentioned = |character: char| {
                (self.reads_halves && character.len_utf16() == 2)
                    || whole.sets().any(|set| set.contains(character))
            };
            return if lost_characters.any(is_mentioned) {
                Loss::Possible
            } else {
                Loss::Nothing
            };
        };

        match trimmed(&nfa)
            .all_moves()
            .map(|(_, step)| step.symbol)
            .filter(is_lost)
            .min()
        {
            Some(symbol) => Loss::WordsWith(all.name(symbol).to_owned()),
            None => Loss::Nothing,
        }
    }
}
