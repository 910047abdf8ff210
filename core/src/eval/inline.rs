//! A term as the regex that its author wrote, with named regexes written out.

use crate::model::{Analysis, Body, Term, all_but};
use fa_automata::regex::Regex;
use fa_automata::{Alphabet, Symbol, Word};
use fa_base::deep;

/// Each name that is used twice can double the size.
const MOST_PARTS: usize = 1 << 21;
/// A deeper regex could not be read back.
const DEEPEST: usize = 900;

/// `alphabet` is that of the term's statement. Gives `None` if it names an automaton, has an
/// operator that regexes lack, or is too large.
pub(super) fn as_regex(analysis: &Analysis, term: &Term, alphabet: &Alphabet) -> Option<Regex> {
    let mut inliner = Inliner {
        analysis,
        target: alphabet,
        parts_left: MOST_PARTS,
    };
    inliner.regex(term, alphabet, 0)
}

struct Inliner<'a> {
    analysis: &'a Analysis,
    /// The alphabet of the result.
    target: &'a Alphabet,
    parts_left: usize,
}

impl Inliner<'_> {
    /// `own` is the alphabet of the statement that `term` stands in.
    fn regex(&mut self, term: &Term, own: &Alphabet, depth: usize) -> Option<Regex> {
        self.parts_left = self.parts_left.checked_sub(1)?;
        if depth >= DEEPEST {
            return None;
        }

        Some(match term {
            Term::Empty => Regex::Empty,
            Term::Word(word) => Regex::word(&self.translated(word.iter().copied(), own)?),
            Term::OneOf(symbols) => Regex::one_of(self.translated(symbols.iter().copied(), own)?),
            Term::AllBut(excluded) => {
                Regex::one_of(self.translated(all_but(excluded, own.len()), own)?)
            }
            Term::Union(parts) => Regex::union(self.parts(parts, own, depth)?),
            Term::Concat(parts) => Regex::concat(self.parts(parts, own, depth)?),
            Term::Repeat(inner, count) => {
                let inner = deep(|| self.regex(inner, own, depth + 1))?;
                Regex::Repeat(Box::new(inner), *count)
            }
            Term::Named(id) => {
                let language = self.analysis.language(*id);
                let (Body::Term(body), None) = (&language.body, &language.fault) else {
                    return None;
                };
                deep(|| self.regex(body, &language.alphabet, depth + 1))?
            }
            Term::Unary(..)
            | Term::Binary(..)
            | Term::Described(_)
            | Term::Mapped(_)
            | Term::Pattern(..) => {
                return None;
            }
        })
    }

    fn parts(&mut self, parts: &[Term], own: &Alphabet, depth: usize) -> Option<Vec<Regex>> {
        parts
            .iter()
            .map(|part| deep(|| self.regex(part, own, depth + 1)))
            .collect()
    }

    fn translated(
        &mut self,
        symbols: impl Iterator<Item = Symbol>,
        own: &Alphabet,
    ) -> Option<Word> {
        // A range may be several symbols of the target.
        if own.has_ranges() && own != self.target {
            return None;
        }

        let word: Word = symbols
            .map(|symbol| self.target.find(own.name(symbol)))
            .collect::<Option<_>>()?;
        self.parts_left = self.parts_left.checked_sub(word.len())?;
        Some(word)
    }
}

#[cfg(test)]
mod tests {
    use crate::eval::written_regex;
    use crate::lower::{NoImports, Purpose, Source, analyze};

    #[test]
    fn names_are_not_written_out_deeper_than_a_regex_can_be_read() {
        let mut text = String::from("regex R0 = /a/\n");
        for number in 1..=12 {
            // Each is a hundred levels deeper than the last.
            text += &format!(
                "regex R{number} = /{}<R{}>{}/\n",
                "a(b|".repeat(50),
                number - 1,
                ")".repeat(50)
            );
        }
        let analysis = analyze(Source::new("", text), &NoImports, Purpose::Checking);
        let is_written_out =
            |name| written_regex(&analysis, analysis.find(name).unwrap()).is_some();
        assert!(is_written_out("R4"));
        assert!(!is_written_out("R12"));
    }
}
