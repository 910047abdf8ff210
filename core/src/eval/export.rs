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
/// To prove the text that the user wrote, before a rival is looked for.
const STEPS_FOR_A_FIRST_TRY: u64 = 30_000_000;

/// Why a language cannot be written in a dialect.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoPattern {
    #[error("its symbol {0} is not one character, and a program's regex reads characters")]
    LongSymbol(String),
    #[error("{} has no way to write it{}", .0.name(), why_unwritable(*.0))]
    Unwritable(Dialect),
    #[error(transparent)]
    NoRegex(#[from] NoRegex),
}

fn why_unwritable(dialect: Dialect) -> &'static str {
    if dialect == Dialect::Posix {
        ": grep takes no range outside ASCII, so it cannot have a class such as Python's `\\w`"
    } else {
        ""
    }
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

    let exporter = Exporter {
        nfa: &nfa,
        alphabet,
        dialect,
        meter,
    };
    exporter.best(written, effort)
}

/// The same for a bare automaton, with a quick search.
pub fn export_automaton(
    nfa: &Nfa,
    alphabet: &Alphabet,
    dialect: Dialect,
    meter: &Meter,
) -> Result<Exported, NoPattern> {
    let exporter = Exporter {
        nfa,
        alphabet,
        dialect,
        meter,
    };
    exporter.best(None, Effort::Quick)
}

/// The program's regex that the language is, or is another name for.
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
    /// The text that the user wrote, unless it cannot be proved or a shorter one is quick to find.
    fn best(&self, written: Option<Node>, effort: Effort) -> Result<Exported, NoPattern> {
        if let Some(name) = self.long_symbol() {
            return Err(NoPattern::LongSymbol(excerpt(&spell_symbol(name))));
        }

        let mut own = None;
        if let Some(node) = written {
            let first_try = self
                .meter
                .within(STEPS_FOR_A_FIRST_TRY, || self.proved(&node))?;
            own = match first_try {
                Some(found) => found,
                // A lookaround over a long class is slow to prove, and often has a short
                // equivalent.
                None if let Some(rival) = self.rival() => return Ok(rival),
                None => self.proved(&node)?,
            };
        }
        let Some(own) = own else {
            return self
                .searched(effort)?
                .ok_or(NoPattern::Unwritable(self.dialect));
        };

        match self.rival() {
            Some(rival) if rival.text.chars().count() < own.text.chars().count() => Ok(rival),
            Some(_) | None => Ok(own),
        }
    }

    /// A symbol of some word that is not one character.
    fn long_symbol(&self) -> Option<&str> {
        let useful = trimmed(self.nfa);
        let symbols = useful.all_moves().map(|(_, step)| step.symbol);
        symbols
            .filter(|&symbol| symbol != Symbol::EPSILON)
            .map(|symbol| self.alphabet.name(symbol))
            .find(|name| only_char(name).is_none())
    }

    /// One from the automaton, if that is quick to find.
    fn rival(&self) -> Option<Exported> {
        let search = || match self.searched(Effort::Quick) {
            Err(NoRegex::TooLong(_)) => Ok(None),
            found => found.map_err(NoRegex::into_stopped),
        };
        match self.meter.extra(STEPS_FOR_A_RIVAL, search) {
            Ok(Extra::Known(found)) => found,
            Ok(Extra::TooHard | Extra::Unconfirmed) | Err(_) => None,
        }
    }

    fn searched(&self, effort: Effort) -> Result<Option<Exported>, NoRegex> {
        let regex = short_regex(self.nfa, None, effort, self.meter)?;
        match regex.to_node(self.alphabet) {
            Some(node) => Ok(self.proved(&node)?),
            None => Ok(None),
        }
    }

    /// The first way to print the node that is proved right.
    fn proved(&self, node: &Node) -> Result<Option<Exported>, Stopped> {
        let ways: &[Halves] = if self.dialect == Dialect::JavaScript {
            &[Halves::Loose, Halves::Paired]
        } else {
            &[Halves::Paired]
        };
        for &halves in ways {
            if let Some(text) = pattern::print(node, self.dialect, halves)
                && let Some(exported) = self.read_back(text)?
            {
                return Ok(Some(exported));
            }
        }
        Ok(None)
    }

    /// `None` unless the dialect reads the text as having the language's words.
    fn read_back(&self, text: String) -> Result<Option<Exported>, Stopped> {
        let Ok((read, _)) = pattern::parse(&text, self.dialect, Mode::Whole, "") else {
            return Ok(None);
        };

        // The characters that no line has get symbols of their own, to be left out below.
        let not_in_lines = ['\n', '\0'].map(CharSet::one);
        let cuts = [read.cuts(), not_in_lines.to_vec()].concat();
        let alphabet = self.alphabet.cut(0, &cuts);

        let own = read.to_nfa(&alphabet, alphabet.len(), self.meter)?;
        let wanted = self.nfa.over(self.alphabet, &alphabet);
        if first_difference(&own, &wanted, self.meter)?.is_none() {
            return Ok(Some(Exported {
                text,
                is_exact: true,
            }));
        }
        if self.dialect != Dialect::Posix {
            return Ok(None);
        }

        // grep sees only lines, so it is enough to be right about those.
        let ends = ["\n", "\0"].map(|name| alphabet.find(name));
        let lines_of = |nfa: &Nfa| nfa.filtered(|_, step| !ends.contains(&Some(step.symbol)));
        let difference = first_difference(&lines_of(&own), &lines_of(&wanted), self.meter)?;
        Ok(difference.is_none().then_some(Exported {
            text,
            is_exact: false,
        }))
    }
}
