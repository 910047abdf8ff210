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
use fa_logic::regularity::{Argument, Certificate, Domain, PumpingFlaw};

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

    match argument {
        Argument::Fooling(fooling) => {
            let notation = notation(&number);
            let family = notation.word(&fooling.family);
            let range = describe_domain(*domain, &number, 0);

            let values = [Var::SKIPPED.into(), Var::PUMPED.into()];
            let suffix = notation.word(&fooling.suffix_for(&values[0], &values[1]));
            let [first, second] = values
                .map(|value| notation.word(&fooling.family.substituted(Var::PARAMETER, &value)));
            format!(
                "no two words {family}{range} can share a state, \
                 as for {smaller} < {larger} the suffix {suffix} tells {first} from {second}"
            )
        }
        Argument::Pumping(pumping) => {
            let whose = if pumping.is_of_complement {
                "its complement's"
            } else {
                "its"
            };
            let word = notation(&length).word(&pumping.word);
            let range = describe_domain(*domain, &length, 1);
            format!("{whose} word {word}{range} cannot be pumped within its first {length} symbols")
        }
    }
}

/// ` with n ≥ 2`. A bound of at most `usual` goes without saying.
fn describe_domain(domain: Domain, name: &str, usual: i64) -> String {
    match (domain.has_only_primes, domain.least) {
        (true, ..=2) => format!(" with {name} prime"),
        (true, least) => format!(" with {name} prime and {name} ≥ {least}"),
        (false, least) if least > usual => format!(" with {name} ≥ {least}"),
        (false, _) => String::new(),
    }
}

impl Writer<'_> {
    pub(super) fn not_regular(&mut self, proof: &Certificate) -> String {
        let help = "`fa explain nonregular`, or Show steps in an editor, writes out a proof";
        self.diagnostic.help = Some(help.into());

        let idea = describe_proof(&self.claim.alphabet, proof);
        format!("{} is not regular: {idea}", self.label(0))
    }

    pub(super) fn regular(&mut self, dfa: &Extra<Machine>) -> String {
        let label = self.label(0);
        let Some(dfa) = self.known(dfa, "its DFA") else {
            return format!("{label} is regular");
        };

        if dfa.nfa.size() <= LARGEST_INSERTED {
            let fix = self.insertion(dfa);
            self.diagnostic.fixes.push(fix);
        }
        let states = counted(dfa.state_count(), "state");
        format!("{label} is regular: its minimal DFA has {states}")
    }

    /// Declares the DFA below the claim.
    fn insertion(&self, dfa: &Machine) -> Fix {
        let statement = self.claim.statement;
        let place = Place {
            alphabet: self.analysis.alphabet_at(statement.start()),
            notation: self.claim.notation,
            may_infer: false,
        };
        let name = self.free_name_for_dfa();
        let declaration = automaton_declaration(&name, dfa, place);

        let edit = below(self.analysis.text(), statement, &declaration);
        Fix::new(format!("Insert its DFA as {name}"), vec![edit])
    }

    /// `LDfa`, or else `LDfa2` and so on.
    fn free_name_for_dfa(&self) -> String {
        let own_name = self.named(0).map_or("", |language| &language.name);
        let stem = own_name.trim_end_matches('\'');

        let mut name = format!("{stem}Dfa");
        let mut number = 1;
        while self.analysis.find(&name).is_some() {
            number += 1;
            name = format!("{stem}Dfa{number}");
        }
        name
    }

    pub(super) fn alike(&mut self, words: &[Word; 2]) -> String {
        let label = self.label(0);
        self.note(format!(
            "whatever follows them, both words are in {label} or neither is"
        ));

        let [first, second] = words.each_ref().map(|word| self.quote(word));
        format!("{first} and {second} have no suffix that tells them apart")
    }

    /// Why a `cannot pump` fails. Its operands are the language and the family of words.
    pub(super) fn pumping_flaw(&mut self, flaw: &PumpingFlaw) -> String {
        let language = self.label(0);
        let name = self.pumped_variable().unwrap_or_else(|| "p".into());

        match flaw {
            PumpingFlaw::FewNumbers => format!(
                "{} has a word for only finitely many {name}, \
                 and a pumping length can be larger than all of them",
                self.label(1)
            ),
            PumpingFlaw::NotMember { number, word } => {
                let word = self.quote(word);
                format!("for {name} = {number} the word {word} is not in {language}")
            }
            PumpingFlaw::TooShort { number, word } => {
                let word = self.quote(word);
                format!("for {name} = {number} the word {word} has fewer than {name} symbols")
            }
            PumpingFlaw::Pumpable { number, parts } => {
                self.note(format!(
                    "with any number of copies of v, the word is in {language}"
                ));

                let quote = |part: &Word| {
                    if part.is_empty() {
                        "ε".into()
                    } else {
                        self.quote(part)
                    }
                };
                let [u, v, w] = parts.each_ref().map(quote);
                let word = self.quote(&parts.concat());
                format!(
                    "for {name} = {number} the word {word} can be pumped: u = {u}, v = {v}, w = {w}"
                )
            }
        }
    }

    /// What the family of words calls its number.
    fn pumped_variable(&self) -> Option<String> {
        let descriptions = self.analysis.descriptions_in(&self.claim.operands[1].term);
        let (_, family) = descriptions.first()?;

        let pattern = family.formula.patterns.first()?;
        let variable = *family.formula.free_variables(pattern).first()?;
        family.texts.variables.get(variable.0).cloned()
    }
}
