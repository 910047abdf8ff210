//! Which languages and claims rest on which.

use super::{Analysis, LanguageId};
use std::collections::BTreeSet;

impl Analysis {
    /// These languages, and those that they name at any remove.
    pub(crate) fn parts_of(&self, languages: impl Iterator<Item = LanguageId>) -> BTreeSet<LanguageId> {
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
        let mut in_order = self.file().declared.clone();
        in_order.sort_unstable_by_key(|&id| self.language(id).rank);
        for id in in_order {
            if self.named_by(id).iter().any(|named| languages.contains(named)) {
                languages.insert(id);
            }
        }
        languages
    }

    /// The positions of the claims that name one of these languages, and are not skipped.
    pub(crate) fn claims_naming(&self, languages: &BTreeSet<LanguageId>) -> Vec<usize> {
        let mut positions = Vec::new();
        for (position, claim) in self.file().claims.iter().enumerate() {
            let mut named = claim.operands.iter().flat_map(|operand| operand.term.names());
            if claim.question.is_some() && named.any(|id| languages.contains(&id)) {
                positions.push(position);
            }
        }
        positions
    }
}
