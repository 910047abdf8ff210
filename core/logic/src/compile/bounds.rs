//! What is known of a language that may not be regular: an automaton inside it, and one around it.

use fa_automata::{Dfa, Stopped};
use std::rc::Rc;

/// Minimal DFAs with a language between them. If they are equal, they share one allocation.
#[derive(Clone, Debug)]
pub struct Bounds {
    /// The words that are surely in the language.
    pub lower: Rc<Dfa>,
    /// The words that perhaps are.
    pub upper: Rc<Dfa>,
}

impl Bounds {
    /// Both are minimal, so they have one language only if they are the same.
    pub fn new(lower: Dfa, upper: Dfa) -> Bounds {
        if lower == upper {
            return Bounds::exact(lower);
        }
        Bounds {
            lower: Rc::new(lower),
            upper: Rc::new(upper),
        }
    }

    pub fn exact(dfa: Dfa) -> Bounds {
        let lower = Rc::new(dfa);
        Bounds {
            upper: lower.clone(),
            lower,
        }
    }

    pub fn is_exact(&self) -> bool {
        Rc::ptr_eq(&self.lower, &self.upper)
    }

    /// For an operation that keeps inclusions, and gives a minimal DFA.
    pub(super) fn map(
        &self,
        mut operation: impl FnMut(&Dfa) -> Result<Dfa, Stopped>,
    ) -> Result<Bounds, Stopped> {
        let lower = operation(&self.lower)?;
        if self.is_exact() {
            return Ok(Bounds::exact(lower));
        }

        let upper = operation(&self.upper)?;
        Ok(Bounds::new(lower, upper))
    }
}
