//! Failed claims on regularity, as a teacher would word them.

use super::Writer;
use super::notation::{Notation, free_letters};
use crate::edit::below;
use fa_automata::{Alphabet, Extra, Word};
use fa_base::Fix;
use fa_base::wording::counted;
use fa_formats::fa_text::{Place, automaton_declaration};
use fa_formats::machine::Machine;
use fa_logic::Var;
use fa_logic::regularity::{Argument, Certificate, PumpingFlaw};

/// A larger DFA is not offered for insertion.
const LARGEST_INSERTED: usize = 5000;

/// The idea of a proof, in a line.
pub fn describe_proof(
    alphabet: &Alphabet,
    Certificate { domain, argument }: &Certificate,
) -> String {
    let [number, length, smaller, larger] = free_letters(alphabet, ["n", "p", "i", "j"]);
    let notation = |parameter| Notation {
        alphabet,
        names: [parameter, &smaller, &larger],
        is_latex: false,
    };
    let range = |name: &str, usual: i64| match (domain.has_only_primes, domain.least) {
        (true, ..=2) => format!(" with {name} prime"),
        (true, least) => format!(" with {name} prime and {name} ≥ {least}"),
        (false, least) if least > usual => format!(" with {name} ≥ {least}"),
        (false, _) => String::new(),
    };
    match argument {
        Argument::Fooling(fooling) => {
            let [first, second] = [Var::SKIPPED, Var::PUMPED]
                .map(|var| fooling.family.substituted(Var::PARAMETER, &var.into()));
            let suffix = fooling.suffix_for(&Var::SKIPPED.into(), &Var::PUMPED.into());
            let [family, first, second, suffix] = [&fooling.family, &first, &second, &suffix]
                .map(|word| notation(&number).word(word));
            format!(
                "no two words {family}{} can share a state, as for {smaller} < {larger} the suffix {suffix} tells {first} from {second}",
                range(&number, 0)
            )
        }
        Argument::Pumping(pumping) => {
            let whose = if pumping.is_of_complement {
                "its complement's"
            } else {
                "its"
            };
            format!(
                "{whose} word {}{} cannot be pumped within its first {length} symbols",
                notation(&length).word(&pumping.word),
                range(&length, 1)
            )
        }
    }
}

impl Writer<'_> {
    pub(super) fn not_regular(&mut self, proof: &Certificate) -> String {
        self.diagnostic.help =
            Some("`fa explain nonregular`, or Show steps in an editor, writes out a proof".into());
        format!(
            "{} is not regular: {}",
            self.label(0),
            describe_proof(&self.claim.alphabet, proof)
        )
    }

    pub(super) fn regular(&mut self, dfa: &Extra<Machine>) -> String {
        let Some(dfa) = self.known(dfa, "its DFA") else {
            return format!("{} is regular", self.label(0));
        };
        if dfa.nfa.size() <= LARGEST_INSERTED {
            let stem = self
                .named(0)
                .map_or("", |language| language.name.trim_end_matches('\''));
            let mut names = (1..).map(|number| {
                if number == 1 {
                    format!("{stem}Dfa")
                } else {
                    format!("{stem}Dfa{number}")
                }
            });
            let name = names
                .find(|name| self.analysis.find(name).is_none())
                .unwrap_or_default();
            let alphabet = self.analysis.alphabet_at(self.claim.statement.start());
            let declaration = automaton_declaration(
                &name,
                dfa,
                Place {
                    alphabet,
                    notation: self.claim.notation,
                    may_infer: false,
                },
            );
            let edit = below(self.analysis.text(), self.claim.statement, &declaration);
            self.diagnostic
                .fixes
                .push(Fix::new(format!("Insert its DFA as {name}"), vec![edit]));
        }
        format!(
            "{} is regular: its minimal DFA has {}",
            self.label(0),
            counted(dfa.state_count(), "state")
        )
    }

    pub(super) fn alike(&mut self, [first, second]: &[Word; 2]) -> String {
        self.note(format!(
            "whatever follows them, both words are in {} or neither is",
            self.label(0)
        ));
        format!(
            "{} and {} have no suffix that tells them apart",
            self.quote(first),
            self.quote(second)
        )
    }

    pub(super) fn pumping_flaw(&mut self, flaw: &PumpingFlaw) -> String {
        let name = self.pumped_variable();
        match flaw {
            PumpingFlaw::FewNumbers => {
                format!(
                    "{} has a word for only finitely many {name}, and a pumping length can be larger than all of them",
                    self.label(1)
                )
            }
            PumpingFlaw::NotMember { number, word } => {
                format!(
                    "for {name} = {number} the word {} is not in {}",
                    self.quote(word),
                    self.label(0)
                )
            }
            PumpingFlaw::TooShort { number, word } => {
                format!(
                    "for {name} = {number} the word {} has fewer than {name} symbols",
                    self.quote(word)
                )
            }
            PumpingFlaw::Pumpable { number, parts } => {
                let [u, v, w] = parts.each_ref().map(|part| {
                    if part.is_empty() {
                        "ε".into()
                    } else {
                        self.quote(part)
                    }
                });
                self.note(format!(
                    "with any number of copies of v, the word is in {}",
                    self.label(0)
                ));
                format!(
                    "for {name} = {number} the word {} can be pumped: u = {u}, v = {v}, w = {w}",
                    self.quote(&parts.concat())
                )
            }
        }
    }

    fn pumped_variable(&self) -> String {
        let descriptions = self.analysis.descriptions_in(&self.claim.operands[1].term);
        let name = descriptions.first().and_then(|(_, family)| {
            let variable = *family
                .formula
                .free_variables(family.formula.patterns.first()?)
                .first()?;
            family.texts.variables.get(variable.0).cloned()
        });
        name.unwrap_or_else(|| "p".into())
    }
}
