//! What a sheet asks of each submission.

use super::{Claim, LanguageId};
use fa_syntax::internal::{Form, Marks};

pub struct Exercise {
    pub id: LanguageId,
    /// `None` if any automaton or regex will do.
    pub form: Option<Form>,
    /// The first is the main one.
    pub checks: Vec<Check>,
}

/// A claim about an exercise. One that names several belongs to the last that is declared.
#[derive(Clone)]
pub struct Check {
    pub claim: Claim,
    pub worth: Marks,
    /// The exercises that it names, at any remove.
    pub needs: Vec<LanguageId>,
}
