//! What would make a regex meet a goal: one symbol or operator added, removed or changed.
//!
//! The tries are texts, read by the real front end, so a fix means just what was proved of it.

use crate::edit::neighbours;
use crate::eval;
use crate::lower::{NoImports, Purpose, Source, analyze};
use crate::model::{Analysis, Body, LanguageId, Term};
use fa_automata::decide::{Approval, Bound, Goal, first_difference};
use fa_automata::regex::{Regex, Style};
use fa_automata::{Alphabet, Meter, Names, Nfa, Stopped, Symbol, Word};
use fa_base::Notation;
use fa_formats::fa_text::alphabet_set;
use fa_formats::machine::Machine;
use std::collections::BTreeSet;
use std::sync::Arc;

/// In characters.
const LONGEST_REPAIRED: usize = 160;
/// Of a larger alphabet, only the symbols of the witness are tried.
const MOST_SYMBOLS_TRIED: usize = 12;
const STEPS_TO_READ_A_BYTE: usize = 100;

/// A regex, with all that is needed to read it away from its statement.
pub struct WrittenRegex<'a> {
    /// With its slashes.
    pub text: &'a str,
    pub notation: Option<Notation>,
    /// The goal is over this too.
    pub alphabet: &'a Arc<Alphabet>,
    /// The languages that it names, over that alphabet.
    pub named: Vec<(String, Arc<Nfa>)>,
    /// Its alphabet is just the symbols that it spells, and something depends on that.
    pub keeps_symbols: bool,
}

/// One text, read.
struct Try {
    analysis: Analysis,
    nfa: Arc<Nfa>,
}

impl WrittenRegex<'_> {
    /// Whether the text is short enough to mend, and has this language. Out of its place it could
    /// be read another way.
    pub fn means(&self, nfa: &Nfa, meter: &Meter) -> Result<bool, Stopped> {
        if self.text.chars().count() > LONGEST_REPAIRED {
            return Ok(false);
        }
        let Some(own) = self.read(&self.head(), self.text, meter)? else {
            return Ok(false);
        };
        Ok(first_difference(nfa, &own.nfa, meter)?.is_none())
    }

    /// Gives the new text.
    pub fn cure(&self, goal: Goal, meter: &Meter) -> Result<Option<String>, Stopped> {
        self.cure_if(goal, &|_| Ok(true), meter)
    }

    /// The language of another text in its place.
    pub(super) fn language_of(&self, text: &str, meter: &Meter) -> Result<Arc<Nfa>, Stopped> {
        let read = self.read(&self.head(), text, meter)?;
        Ok(read.ok_or(Stopped::Unconfirmed)?.nfa)
    }

    /// Gives the new text, among those whose language is allowed.
    pub(super) fn cure_if(
        &self,
        goal: Goal,
        is_allowed: Approval<Nfa>,
        meter: &Meter,
    ) -> Result<Option<String>, Stopped> {
        let head = self.head();
        let Some(original) = self.read(&head, self.text, meter)? else {
            return Ok(None);
        };
        let Some(witness) = goal.refutation(&original.nfa, meter)? else {
            return Ok(None);
        };

        // The regex is the body of the last statement, after the head.
        let statements = &original.analysis.file().tree.statements;
        let declaration = statements.last().expect("it has been read");
        let Some(&regex) = declaration.declared_expressions().first() else {
            return Ok(None);
        };
        let symbols = self.symbols_to_try(&witness);

        let mut rivals = Vec::new();
        for text in neighbours(original.analysis.text(), regex, &symbols, self.notation) {
            let Some(found) = self.read(&head, &text, meter)? else {
                continue;
            };

            // Most tries are still wrong about the witness, which is cheaper to see than a proof.
            let has_witness = found.nfa.accepts(&witness, meter)?;
            let target_has_witness = goal.target.accepts(&witness, meter)?;
            if goal.is_refuted_by(has_witness, target_has_witness) {
                continue;
            }

            let is_doubtful =
                found.analysis.diagnostics().len() > original.analysis.diagnostics().len();
            if is_doubtful || (self.keeps_symbols && found.spelt() != original.spelt()) {
                continue;
            }

            if goal.refutation(&found.nfa, meter)?.is_none() && is_allowed(&found.nfa)? {
                rivals.push((text, Nfa::clone(&found.nfa)));
                // Every cure of an equation has the same words, so none is better than the first.
                if goal.bound == Bound::Equal {
                    break;
                }
            }
        }
        goal.best(&original.nfa, rivals, meter)
    }

    /// As a regex spells them, with ε.
    fn symbols_to_try(&self, witness: &Word) -> Vec<String> {
        let style = Style::declared(self.alphabet, self.notation);
        let mut spellings = Vec::new();
        for symbol in self.alphabet.symbols() {
            if self.alphabet.len() <= MOST_SYMBOLS_TRIED || witness.contains(&symbol) {
                spellings.push(style.regex(&Regex::word(&[symbol])));
            }
        }
        spellings.push("ε".into());
        spellings
    }

    /// All that comes before the regex. The languages that it names get their words once it is
    /// read.
    fn head(&self) -> String {
        let mut head = format!("alphabet {}\n", alphabet_set(self.alphabet));
        for (name, _) in &self.named {
            head += &format!("let {name} = ∅\n");
        }

        let taken: Names = self.named.iter().map(|(name, _)| name).collect();
        head + &format!("regex {} = ", taken.fresh("Mended"))
    }

    /// `None` if the text is no regex.
    fn read(&self, head: &str, text: &str, meter: &Meter) -> Result<Option<Try>, Stopped> {
        meter.spend(STEPS_TO_READ_A_BYTE * (head.len() + text.len()))?;
        let source = Source {
            notation: self.notation,
            ..Source::new("", format!("{head}{text}"))
        };
        let mut analysis = analyze(source, &NoImports, Purpose::Checking);

        // The text must add one whole statement, with no error.
        let declared = analysis.file().declared.clone();
        let [stand_ins @ .., id] = &declared[..] else {
            return Ok(None);
        };
        let is_all_read = analysis.statement_of(*id).span.end() == analysis.text().len();
        if !is_all_read
            || stand_ins.len() != self.named.len()
            || analysis.language(*id).fault.is_some()
        {
            return Ok(None);
        }

        for (stand_in, (_, nfa)) in stand_ins.iter().zip(&self.named) {
            let machine = Machine::numbered(self.alphabet.clone(), Nfa::clone(nfa));
            analysis.languages[stand_in.0].body = Body::Automaton((&machine).into());
        }
        let nfa = eval::term_nfa(&analysis, &Term::Named(*id), self.alphabet, meter)?;
        Ok(Some(Try { analysis, nfa }))
    }
}

/// The symbols and languages that a regex names, which make its alphabet if none is declared.
#[derive(Default, PartialEq)]
struct Spelt {
    symbols: BTreeSet<Symbol>,
    languages: BTreeSet<LanguageId>,
}

impl Try {
    fn spelt(&self) -> Spelt {
        let regex = self.analysis.languages.last().expect("it has been read");
        let mut spelt = Spelt::default();
        for term in regex.terms().into_iter().flat_map(Term::descendants) {
            match term {
                Term::Word(symbols) | Term::OneOf(symbols) | Term::AllBut(symbols) => {
                    spelt.symbols.extend(symbols)
                }
                Term::Named(id) => _ = spelt.languages.insert(*id),
                _ => {}
            }
        }
        spelt
    }
}
