//! Whether a language is regular, as far as shows in the time that a list of actions may take.

use super::Session;
use crate::eval;
use crate::model::LanguageId;
use fa_automata::Meter;
use fa_logic::Settled;
use std::sync::Arc;

const STEPS: u64 = 100_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Regularity {
    Regular,
    NotRegular,
    Unknown,
}

impl Session {
    /// It is unknown for a description with a fault.
    pub fn regularity(&self, id: LanguageId) -> Regularity {
        if !self.analysis.has_description(id) {
            return Regularity::Regular;
        }
        let Some(fingerprint) = self.fingerprints().language(id) else {
            return Regularity::Unknown;
        };
        if let Some(known) = self.memory.regularity.get(fingerprint) {
            return *known;
        }

        let meter = Meter::renewed(&self.budget);
        let settled = meter.within(STEPS, || {
            eval::automaton(&eval::set(&self.analysis, id, &meter)?, &meter)
        });
        let found = match settled {
            Ok(Some(Settled::Found(_))) => Regularity::Regular,
            Ok(Some(Settled::NotRegular(_))) => Regularity::NotRegular,
            Ok(None) | Err(_) => Regularity::Unknown,
        };

        if !meter.was_unlucky() {
            self.memory.regularity.insert(fingerprint, Arc::new(found));
        }
        found
    }
}
