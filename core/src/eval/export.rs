//! A language as a program's regex. Each text is read back, and proved to have the same words.

use super::automaton::nfa;
use super::forms::written_regex;
use crate::model::{Analysis, Body, LanguageId, Term};
use fa_automata::chars::CharSet;
use fa_automata::decide::first_difference;
use fa_automata::pattern::{Halves, Node};
use fa_automata::regex::{Effort, NoRegex, short_regex};
use fa_automata::{Alphabet, Extra, Meter, Nfa, Stopped, Symbol, pattern, trimmed};
use fa_base::spelling::{excerpt, only_char, spell_symbol};
use fa_base::{Dialect, Mode};

/// For a shorter text, when one is in hand.
const STEPS_FOR_A_RIVAL: u64 = 10_000_000;
const STEPS_FOR_A_FIRST_TRY: u64 = 30_000_000;

const WIDE_CLASS: &str =
    ": grep takes no range outside ASCII, so it cannot have a class such as Python's `\\w`";

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoPattern {
    #[error("its symbol {0} is not one character, and a program's regex reads characters")]
    LongSymbol(String),
    #[error("{} has no way to write it{}", .0.name(), if *.0 == Dialect::Posix { WIDE_CLASS } else { "" })]
    Unwritable(Dialect),
    #[error(transparent)]
    NoRegex(#[from] NoRegex),
}

impl From<Stopped> for NoPattern {
    fn from(stopped: Stopped) -> NoPattern {
        NoRegex::Stopped(stopped).into()
    }
}

pub struct Exported {
    /// For a whole match, with no flags.
    pub text: String,
    /// If not, it is right only about lines: POSIX cannot write a line end or a NUL.
    pub is_exact: bool,
}

/// The language must have no fault.
pub fn export(
    analysis: &Analysis,
    id: LanguageId,
    dialect: Dialect,
    effort: Effort,
    meter: &Meter,
) -> Result<Exported, NoPattern> {
    let alphabet = &*analysis.language(id).alphabet;
    let written =
        written_pattern(analysis, id).or_else(|| written_regex(analysis, id)?.to_node(alphabet));
    let nfa = nfa(analysis, id, meter)?;
    Exporter {
        nfa: &nfa,
        alphabet,
        dialect,
        meter,
    }
    .best(written, effort)
}

pub fn export_automaton(
    nfa: &Nfa,
    alphabet: &Alphabet,
    dialect: Dialect,
    meter: &Meter,
) -> Result<Exported, NoPattern> {
    Exporter {
        nfa,
        alphabet,
        dialect,
        meter,
    }
    .best(None, Effort::Quick)
}

fn written_pattern(analysis: &Analysis, mut id: LanguageId) -> Option<Node> {
    loop {
        match &analysis.language(id).body {
            Body::Term(Term::Named(other)) => id = *other,
            Body::Term(Term::Pattern(pattern, _)) => return Some(pattern.as_whole()),
            _ => return None,
        }
    }
}

struct Exporter<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    dialect: Dialect,
    meter: &'a Meter,
}

impl Exporter<'_> {
    fn best(&self, written: Option<Node>, effort: Effort) -> Result<Exported, NoPattern> {
        let is_long = |symbol: &Symbol| {
            *symbol != Symbol::EPSILON && only_char(self.alphabet.name(*symbol)).is_none()
        };
        if let Some(symbol) = trimmed(self.nfa)
            .all_moves()
            .map(|(_, step)| step.symbol)
            .find(is_long)
        {
            return Err(NoPattern::LongSymbol(excerpt(&spell_symbol(
                self.alphabet.name(symbol),
            ))));
        }
        let own = match written {
            None => None,
            Some(node) => match self
                .meter
                .within(STEPS_FOR_A_FIRST_TRY, || self.proved(&node))?
            {
                Some(found) => found,
                // A lookaround over a long class is slow to prove, and often has a short equivalent.
                None if let Some(rival) = self.rival() => return Ok(rival),
                None => self.proved(&node)?,
            },
        };
        let Some(own) = own else {
            return self
                .searched(effort)?
                .ok_or(NoPattern::Unwritable(self.dialect));
        };
        Ok(self
            .rival()
            .filter(|rival| rival.text.chars().count() < own.text.chars().count())
            .unwrap_or(own))
    }

    /// One from the automaton, if that is quick to find.
    fn rival(&self) -> Option<Exported> {
        let search = || match self.searched(Effort::Quick) {
            Err(NoRegex::TooLong(_)) => Ok(None),
            found => found.map_err(NoRegex::into_stopped),
        };
        if let Ok(Extra::Known(found)) = self.meter.extra(STEPS_FOR_A_RIVAL, search) {
            found
        } else {
            None
        }
    }

    fn searched(&self, effort: Effort) -> Result<Option<Exported>, NoRegex> {
        let node = short_regex(self.nfa, None, effort, self.meter)?.to_node(self.alphabet);
        Ok(node.map(|node| self.proved(&node)).transpose()?.flatten())
    }

    fn proved(&self, node: &Node) -> Result<Option<Exported>, Stopped> {
        let ways: &[Halves] = if self.dialect == Dialect::JavaScript {
            &[Halves::Loose, Halves::Paired]
        } else {
            &[Halves::Paired]
        };
        for &halves in ways {
            let Some(text) = pattern::print(node, self.dialect, halves) else {
                continue;
            };
            let Ok((read, _)) = pattern::parse(&text, self.dialect, Mode::Whole, "") else {
                continue;
            };
            let not_in_lines = ['\n', '\0'].map(CharSet::one);
            let alphabet = self
                .alphabet
                .cut(0, &[read.cuts(), not_in_lines.to_vec()].concat());
            let both = [
                read.to_nfa(&alphabet, alphabet.len(), self.meter)?,
                self.nfa.over(self.alphabet, &alphabet).into_owned(),
            ];
            if first_difference(&both[0], &both[1], self.meter)?.is_none() {
                return Ok(Some(Exported {
                    text,
                    is_exact: true,
                }));
            }
            if self.dialect == Dialect::Posix {
                let ends = ["\n", "\0"].map(|name| alphabet.find(name));
                let [own, wanted] =
                    both.map(|nfa| nfa.filtered(|_, step| !ends.contains(&Some(step.symbol))));
                if first_difference(&own, &wanted, self.meter)?.is_none() {
                    return Ok(Some(Exported {
                        text,
                        is_exact: false,
                    }));
                }
            }
        }
        Ok(None)
    }
}
