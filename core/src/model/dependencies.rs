//! Which languages and claims rest on which.

use super::{Analysis, LanguageId};
use std::collections::BTreeSet;

/// For each language, what names it directly in the checked file.
pub(crate) struct Users {
    languages: Vec<Vec<LanguageId>>,
    /// By their positions. A claim that is skipped is not among them.
    claims: Vec<Vec<usize>>,
}

impl Users {
    fn of(analysis: &Analysis) -> Users {
        let mut languages = vec![Vec::new(); analysis.languages.len()];
        for &user in &analysis.file().declared {
            for id in analysis.named_by(user) {
                languages[id.0].push(user);
            }
        }

        let mut claims = vec![Vec::new(); analysis.languages.len()];
        for (position, claim) in analysis
            .file()
            .claims
            .iter()
            .enumerate()
            .filter(|(_, claim)| claim.question.is_some())
        {
            for id in claim
                .operands
                .iter()
                .flat_map(|operand| operand.term.names())
            {
                claims[id.0].push(position);
            }
        }
        Users { languages, claims }
    }
}

impl Analysis {
    fn users(&self) -> &Users {
        self.users.get_or_init(|| Users::of(self))
    }

    /// These languages, and those that they name at any remove.
    pub(crate) fn parts_of(
        &self,
        languages: impl Iterator<Item = LanguageId>,
    ) -> BTreeSet<LanguageId> {
        let mut pending: Vec<LanguageId> = languages.collect();
        let mut parts = BTreeSet::new();
        while let Some(id) = pending.pop() {
            if parts.insert(id) {
                pending.extend(self.named_by(id));
            }
        }
        parts
    }

    /// These languages, and those of the checked file that name one of them at any remove.
    pub(crate) fn made_from(&self, mut languages: BTreeSet<LanguageId>) -> BTreeSet<LanguageId> {
        let mut pending: Vec<LanguageId> = languages.iter().copied().collect();
        while let Some(id) = pending.pop() {
            pending.extend(
                self.users().languages[id.0]
                    .iter()
                    .filter(|&&user| languages.insert(user)),
            );
        }
        languages
    }

    /// The positions of the claims that name one of these languages, and are not skipped.
    pub(crate) fn claims_naming(&self, languages: &BTreeSet<LanguageId>) -> Vec<usize> {
        let mut positions: Vec<usize> = languages
            .iter()
            .flat_map(|id| &self.users().claims[id.0])
            .copied()
            .collect();
        positions.sort_unstable();
        positions.dedup();
        positions
    }
}
