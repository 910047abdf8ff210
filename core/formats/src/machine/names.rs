//! The names of a machine's states, and how `.fa` text spells them.

use fa_automata::{Names, State};
use fa_base::spelling::spell_state;
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone, Debug, Hash)]
pub enum StateNames {
    /// This prefix, and then the state's number. A million of these take no room.
    Numbered(&'static str),
    Given(Arc<Names>),
}

impl StateNames {
    pub fn get(&self, state: State) -> Cow<'_, str> {
        match self {
            StateNames::Numbered(prefix) => Cow::Owned(format!("{prefix}{}", state.index())),
            StateNames::Given(names) => Cow::Borrowed(names.get(state.index())),
        }
    }

    /// The name as `.fa` text, in quotes if it needs them.
    pub fn spell(&self, state: State) -> String {
        spell_state(&self.get(state)).into_owned()
    }

    /// [`StateNames::spell`] without allocating, for an automaton of a million states.
    #[inline]
    pub fn push_spelt(&self, state: State, text: &mut String) {
        match self {
            StateNames::Numbered(prefix) => {
                text.push_str(prefix);
                text.push_str(itoa::Buffer::new().format(state.index() as u32));
            }
            StateNames::Given(names) => text.push_str(&spell_state(names.get(state.index()))),
        }
    }

    /// Brings these names into the processor's cache together.
    pub(crate) fn read_ahead(&self, states: impl Iterator<Item = State> + Clone) {
        if let StateNames::Given(names) = self {
            names.read_ahead(states);
        }
    }

    /// `p`, `{p, q}` or `{}`.
    pub fn spell_set(&self, states: &[State]) -> String {
        match states {
            [only] => self.spell(*only),
            _ => format!("{{{}}}", self.spell_list(states)),
        }
    }

    /// `p, q`
    pub fn spell_list(&self, states: &[State]) -> String {
        let spelt: Vec<String> = states.iter().map(|&state| self.spell(state)).collect();
        spelt.join(", ")
    }

    /// A distinct name such as `{p,q}` for each set.
    pub fn of_sets(&self, sets: &[Vec<State>]) -> Names {
        let mut names = Names::default();
        for set in sets {
            let members: Vec<_> = set.iter().map(|&state| self.get(state)).collect();

            // Two sets may look the same, since a state's own name can have a comma.
            names.add_fresh(&format!("{{{}}}", members.join(",")));
        }
        names
    }
}

impl From<Names> for StateNames {
    fn from(names: Names) -> StateNames {
        StateNames::Given(Arc::new(names))
    }
}
