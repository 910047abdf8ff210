//! The states that a `%Initial` or `%Final` line chooses.
//!
//! To Mata such a line is a formula over the states. fa reads the two shapes that it takes in
//! practice: `q0 q1` for just these, and `!q0 & !q1` for all the others.

use crate::ReadError;
use crate::boolean::Token;
use fa_automata::State;

/// What the chosen states become.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Start,
    Accepting,
}

pub(super) enum Choice {
    Only(Vec<State>),
    /// This takes in the states that later lines name too.
    AllBut(Vec<State>),
}

impl Choice {
    /// `named` has the state of each name among the tokens.
    pub(super) fn read(tokens: &[Token], named: Vec<State>) -> Result<Choice, ReadError> {
        if let [Token::Constant(holds)] = tokens {
            return Ok(Choice::constant(*holds));
        }

        let count = |operator: char| {
            let wanted = Token::Operator(operator);
            tokens.iter().filter(|token| **token == wanted).count()
        };
        let nots = count('!');
        let ands = count('&');
        let has_constant = tokens.iter().any(Token::is_constant);

        // A list may have `|` between its states, or only spaces.
        if !has_constant && nots == 0 && ands == 0 {
            return Ok(Choice::Only(named));
        }

        let negates_group =
            |pair: &[Token]| pair[0] == Token::Operator('!') && pair[1].name().is_none();
        let negates_each_name = nots == named.len() && !tokens.windows(2).any(negates_group);
        let is_conjunction = ands + 1 == nots && count('|') == 0;
        if !has_constant && negates_each_name && is_conjunction {
            return Ok(Choice::AllBut(named));
        }

        Err("expected a list of states, `!q0 & !q1`, `\\true` or `\\false`".into())
    }

    /// All states, or none.
    pub(super) fn constant(holds: bool) -> Choice {
        if holds {
            Choice::AllBut(Vec::new())
        } else {
            Choice::Only(Vec::new())
        }
    }

    /// Adds its states to those that are marked. `is_chosen` has a place for each state.
    pub(super) fn mark(self, is_chosen: &mut [bool]) {
        match self {
            Choice::Only(states) => {
                for state in states {
                    is_chosen[state.index()] = true;
                }
            }
            Choice::AllBut(mut states) => {
                states.sort_unstable();
                for (index, mark) in is_chosen.iter_mut().enumerate() {
                    *mark |= states.binary_search(&State::new(index)).is_err();
                }
            }
        }
    }
}

/// A `true` or `false` with no backslash, which is a state if the file has one of that name. That
/// is known only at the end of the file.
pub(super) struct BareConstant {
    pub(super) name: String,
    pub(super) is_negated: bool,
}

impl BareConstant {
    /// `None` unless the text is one, perhaps with a `!` or in parentheses.
    pub(super) fn read(text: &str) -> Option<BareConstant> {
        let text = text.trim_matches([' ', '\t', '(', ')']);
        let name = text.strip_prefix('!').unwrap_or(text).trim_start();

        let is_constant = name.eq_ignore_ascii_case("true") || name.eq_ignore_ascii_case("false");
        is_constant.then(|| BareConstant {
            name: name.into(),
            is_negated: text.starts_with('!'),
        })
    }

    pub(super) fn is_true(&self) -> bool {
        self.name.eq_ignore_ascii_case("true")
    }

    /// What it chooses as a constant.
    pub(super) fn as_constant(&self) -> Choice {
        Choice::constant(self.is_true() != self.is_negated)
    }

    /// What it chooses as the name of this state.
    pub(super) fn as_state(&self, state: State) -> Choice {
        if self.is_negated {
            Choice::AllBut(vec![state])
        } else {
            Choice::Only(vec![state])
        }
    }
}
