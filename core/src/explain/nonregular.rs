//! A proof that a language is not regular, written out from its certificate.

use super::no_steps::{NoSteps, Refusal};
use super::steps::{Steps, code, math};
use super::subject::Subject;
use crate::eval;
use crate::report::{Notation, free_letters};
use fa_automata::{Alphabet, Meter, Stopped, minimal};
use fa_logic::regularity::{
    Argument, Case, Domain, Fooling, Kind, Power, Pumping, Remark, Which, clearest_proof,
};
use fa_logic::{Piece, Polynomial, Settled, Template, Var};

/// With no `kind`, it is the clearest proof that is found.
pub fn nonregular(subject: Subject, kind: Option<Kind>) -> Result<Steps, NoSteps> {
    let Subject {
        analysis,
        id,
        meter,
        label,
    } = subject;
    let set = eval::set(analysis, id, meter)?;
    let known = match eval::automaton(&set, meter)? {
        Settled::NotRegular(known) => known,
        Settled::Found(nfa) => {
            return Err(Refusal::Regular {
                whose: label.into(),
                states: minimal(&nfa, meter)?.complete_size(set.width()),
            }
            .into());
        }
    };
    let Some(proof) = clearest_proof(&set, *known, kind, meter)? else {
        return Err(NoSteps::NoProofOfKind(kind.unwrap_or(Kind::Pumping)));
    };
    if !proof.is_valid(&set, meter)? {
        return Err(Stopped::Unconfirmed.into());
    }
    let letters = free_letters(
        subject.alphabet(),
        ["L", "n", "p", "i", "j", "s", "u", "v", "w", "z"],
    );
    let mut writer = Writer {
        alphabet: subject.alphabet(),
        letters,
        steps: Steps::titled(format!("{} is not regular", code(label))),
    };
    writer.steps.say(format!(
        "Let {} be the language {}.",
        writer.math("L"),
        code(subject.definition())
    ));
    match &proof.argument {
        Argument::Fooling(fooling) => writer.fooling(fooling, proof.domain, meter)?,
        Argument::Pumping(pumping) => writer.pumping(pumping, proof.domain, meter)?,
    }
    Ok(writer.steps)
}

struct Writer<'a> {
    alphabet: &'a Alphabet,
    /// What stands for each of [`LETTERS`], so that none is a symbol.
    letters: [String; 10],
    steps: Steps,
}

const LETTERS: &str = "Lnpijsuvwz";

/// A formula's parts beside its fixed text.
#[derive(Clone, Copy)]
enum Part<'a> {
    Word(&'a Template),
    Number(&'a Polynomial),
}

impl Writer<'_> {
    fn math(&self, text: &str) -> String {
        self.formula(text, 'p', &[])
    }

    /// Each `@` in `text` stands for the next part, in which the proof's number is called `parameter`.
    fn formula(&self, text: &str, parameter: char, parts: &[Part]) -> String {
        let letter = |own: char| LETTERS.find(own).map(|index| self.letters[index].as_str());
        let names = [parameter, 'i', 'j'].map(|own| letter(own).unwrap_or_default());
        let [plain, latex] = [false, true].map(|is_latex| {
            let (notation, mut parts) = (
                Notation {
                    alphabet: self.alphabet,
                    names,
                    is_latex,
                },
                parts.iter(),
            );
            let spell = |character: char| match (character, is_latex) {
                ('@', _) => match parts.next() {
                    Some(Part::Word(word)) => notation.word(word),
                    Some(Part::Number(number)) => notation.term(number),
                    None => String::new(),
                },
                ('≤', true) => "\\le ".into(),
                ('≥', true) => "\\ge ".into(),
                ('≠', true) => "\\ne ".into(),
                ('ε', true) => "\\varepsilon ".into(),
                _ => letter(character).map_or(character.to_string(), str::to_owned),
            };
            text.chars().map(spell).collect::<String>()
        });
        math(&plain, &latex)
    }

    fn fooling(&mut self, fooling: &Fooling, domain: Domain, meter: &Meter) -> Result<(), Stopped> {
        let (smaller, larger, language) = (
            Polynomial::from(Var::SKIPPED),
            Polynomial::from(Var::PUMPED),
            self.math("L"),
        );
        let word = |word: &Template| self.formula("@", 'n', &[Part::Word(word)]);
        let [first, second] = [&smaller, &larger]
            .map(|value| word(&fooling.family.substituted(Var::PARAMETER, value)));
        let [inside, outside] = fooling.words(&smaller, &larger).each_ref().map(word);
        let least = self.formula("n ≥ @", 'n', &[Part::Number(&domain.least.into())]);
        let numbers = match (domain.has_only_primes, domain.least) {
            (true, ..=2) => format!("every prime {}", self.math("n")),
            (true, _) => format!("every prime {least}"),
            (false, _) => format!("every {least}"),
        };
        let (is_in, is_out) = (
            format!("{inside} is in {language}"),
            format!("{outside} is not in {language}"),
        );
        let verdicts = if fooling.member == Which::Smaller {
            [is_in, is_out]
        } else {
            [is_out, is_in]
        };
        let suffix = self.formula(
            "z = @",
            'n',
            &[Part::Word(&fooling.suffix_for(&smaller, &larger))],
        );
        let gap = fooling.gap(domain, meter)?.map_or(String::new(), |gap| {
            self.between("i < j", &gap, ["j", "j+1"])
        });
        let sentences = [
            format!(
                "Consider the words {}, for {numbers}. There are infinitely many.",
                word(&fooling.family)
            ),
            format!(
                "Take any two of them, {first} and {second} with {}, and append the suffix {suffix} to both. Then {}, but {}.{gap}",
                self.math("i < j"),
                verdicts[0],
                verdicts[1]
            ),
            format!(
                "A DFA for {language} that took both words to the same state would give the same answer after {}. So it needs a state for each of infinitely many words, which no DFA has. Hence {language} is not regular.",
                self.math("z")
            ),
        ];
        sentences
            .into_iter()
            .for_each(|sentence| self.steps.say(sentence));
        Ok(())
    }

    fn pumping(&mut self, pumping: &Pumping, domain: Domain, meter: &Meter) -> Result<(), Stopped> {
        let (language, length) = (self.math("L"), self.math("p"));
        let (pumped, supposition) = match pumping.is_of_complement {
            true => (
                format!("the complement of {language}"),
                "Then so is its complement, and the pumping lemma gives that a pumping length",
            ),
            false => (
                language.clone(),
                "Then the pumping lemma gives it a pumping length",
            ),
        };
        let least = self.formula("p ≥ @", 'p', &[Part::Number(&domain.least.into())]);
        let assumed = match (domain.has_only_primes, domain.least) {
            (false, ..=1) => None,
            (false, _) => Some(least),
            (true, ..=2) => Some(format!("{length} is prime")),
            (true, _) => Some(format!("{length} is prime and {least}")),
        };
        let assumed = assumed.map_or(String::new(), |what| {
            format!(" Any larger number is one too, so we may assume that {what}.")
        });
        self.steps.say(format!(
            "Suppose that {language} is regular. {supposition} {length}.{assumed}"
        ));
        self.steps.say(format!(
            "Take the word {}. It is in {pumped}, and has at least {length} symbols. So it has a split {} with {} and {}, such that {} is in {pumped} for every {}.",
            self.formula("s = @", 'p', &[Part::Word(&pumping.word)]),
            self.math("s = uvw"), self.math("|uv| ≤ p"), self.math("v ≠ ε"), self.math("u v^n w"), self.math("n ≥ 0")
        ));
        if pumping.cases.len() > 1 {
            self.steps.say(format!(
                "Since {}, the split has one of {} forms.",
                self.math("|uv| ≤ p"),
                pumping.cases.len()
            ));
        }
        for (index, case) in pumping.cases.iter().enumerate() {
            let lead = if pumping.cases.len() > 1 {
                format!("Case {}:", index + 1)
            } else {
                format!("Since {}, the split is", self.math("|uv| ≤ p"))
            };
            let verdict = if pumping.is_of_complement {
                format!("in {language}, and so not in its complement")
            } else {
                format!("not in {language}")
            };
            self.steps.say(format!(
                "{lead} {} {}, which is {verdict}.{}",
                self.split(case),
                self.pumped(case),
                self.remark(pumping.remark(case, domain, meter)?)
            ));
        }
        let every = if pumping.cases.len() > 1 {
            "In every case, that"
        } else {
            "That"
        };
        self.steps.say(format!(
            "{every} contradicts the pumping lemma. Hence {language} is not regular."
        ));
        Ok(())
    }

    fn split(
        &self,
        Case {
            parts: [u, v, w], ..
        }: &Case,
    ) -> String {
        let mentions =
            |part: &Template, var: Var| part.exponents().any(|exponent| exponent.mentions(var));
        let mut ranges = Vec::new();
        if mentions(u, Var::SKIPPED) {
            ranges.push(self.math("i ≥ 0"));
        }
        if mentions(v, Var::PUMPED) {
            // It counts whole copies, and `v` may end inside the first.
            let ends_with_a_copy = matches!(v.pieces().last(), Some(Piece::Power(..)));
            ranges.push(self.math(if ends_with_a_copy {
                "j ≥ 1"
            } else {
                "j ≥ 0"
            }));
        }
        let ranges = if ranges.is_empty() {
            String::new()
        } else {
            format!(", for some {}", ranges.join(" and "))
        };
        let [u, v, w] = [("u = @", u), ("v = @", v), ("w = @", w)]
            .map(|(text, part)| self.formula(text, 'p', &[Part::Word(part)]));
        format!("{u}, {v} and {w}{ranges}.")
    }

    fn pumped(&self, Case { parts, power }: &Case) -> String {
        let word = power.applied(parts).unwrap_or_default();
        let times = match power {
            Power::Times(times) => self.formula("n = @", 'p', &[Part::Number(times)]),
            Power::AddingFactorial => self.math("n = 1 + p!/j"),
        };
        format!(
            "Taking {times} gives {}",
            self.formula("u v^n w = @", 'p', &[Part::Word(&word)])
        )
    }

    /// Where one block is all there is, a marker wants to see why its new length will not do.
    fn remark(&self, remark: Option<Remark>) -> String {
        match remark {
            None => String::new(),
            Some(Remark::Composite) => {
                format!(
                    " Its exponent is {}, and both factors are at least 2.",
                    self.math("p(j+1)")
                )
            }
            Some(Remark::Between(exponents)) => self.between("1 ≤ j ≤ p", &exponents, ["p", "p+1"]),
        }
    }

    fn between(&self, premise: &str, exponents: &[Polynomial; 3], values: [&str; 2]) -> String {
        format!(
            " Indeed {} gives {}, so the exponent lies strictly between those for {} and {}.",
            self.math(premise),
            self.formula("@ < @ < @", 'p', &exponents.each_ref().map(Part::Number)),
            self.math(values[0]),
            self.math(values[1])
        )
    }
}
