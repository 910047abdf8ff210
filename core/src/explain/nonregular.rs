//! A proof that a language is not regular, written out from its certificate.

use super::formulas::{Formulas, Part};
use super::no_steps::{NoSteps, Refusal};
use super::steps::{Steps, code};
use super::subject::Subject;
use crate::eval;
use fa_automata::{Meter, Stopped, minimal};
use fa_logic::regularity::{
    Argument, Case, Certificate, Domain, Fooling, Kind, Power, Pumping, Remark, Which,
    clearest_proof,
};
use fa_logic::{Piece, Polynomial, Settled, Template, Var};

/// With no `kind`, it is the clearest proof that is found.
pub fn nonregular(subject: Subject, kind: Option<Kind>) -> Result<Steps, NoSteps> {
    let Certificate { domain, argument } = &checked_proof(subject, kind)?;

    let parameter = match argument {
        Argument::Fooling(_) => 'n',
        Argument::Pumping(_) => 'p',
    };
    let mut writer = Writer {
        formulas: Formulas::new(subject.alphabet(), parameter),
        domain: *domain,
        meter: subject.meter,
        steps: Steps::titled(format!("{} is not regular", code(subject.label))),
    };

    let language = writer.math("L");
    let definition = code(subject.definition());
    writer.say(format!("Let {language} be the language {definition}."));
    match argument {
        Argument::Fooling(fooling) => writer.fooling(fooling)?,
        Argument::Pumping(pumping) => writer.pumping(pumping)?,
    }
    Ok(writer.steps)
}

fn checked_proof(subject: Subject, kind: Option<Kind>) -> Result<Certificate, NoSteps> {
    let meter = subject.meter;
    let set = eval::set(subject.analysis, subject.id, meter)?;
    let known = match eval::automaton(&set, meter)? {
        Settled::NotRegular(known) => known,
        Settled::Found(nfa) => {
            let whose = subject.label.into();
            let states = minimal(&nfa, meter)?.complete_size(set.width());
            return Err(Refusal::Regular { whose, states }.into());
        }
    };

    let Some(proof) = clearest_proof(&set, *known, kind, meter)? else {
        return Err(NoSteps::NoProofOfKind(kind.unwrap_or(Kind::Pumping)));
    };
    if !proof.is_valid(&set, meter)? {
        return Err(Stopped::Unconfirmed.into());
    }
    Ok(proof)
}

struct Writer<'a> {
    formulas: Formulas<'a>,
    /// The values of the proof's number for which it holds.
    domain: Domain,
    meter: &'a Meter,
    steps: Steps,
}

impl Writer<'_> {
    fn say(&mut self, sentence: String) {
        self.steps.say(sentence);
    }

    fn math(&self, text: &str) -> String {
        self.formulas.write(text, &[])
    }

    /// The `@` in `text` stands for the word.
    fn with_word(&self, text: &str, word: &Template) -> String {
        self.formulas.write(text, &[Part::Word(word)])
    }

    fn with_number(&self, text: &str, number: &Polynomial) -> String {
        self.formulas.write(text, &[Part::Number(number)])
    }

    /// The remark that the middle one of three exponents is none that the language has.
    fn between(&self, premise: &str, exponents: &[Polynomial; 3], values: [&str; 2]) -> String {
        let premise = self.math(premise);
        let exponents = exponents.each_ref().map(Part::Number);
        let chain = self.formulas.write("@ < @ < @", &exponents);
        let [lower, upper] = values.map(|value| self.math(value));
        format!(
            " Indeed {premise} gives {chain}, \
             so the exponent lies strictly between those for {lower} and {upper}."
        )
    }
}

/// By a fooling set: infinitely many words, of which no two can share a state.
impl Writer<'_> {
    fn fooling(&mut self, fooling: &Fooling) -> Result<(), Stopped> {
        let family = self.with_word("@", &fooling.family);
        let numbers = self.all_numbers();
        self.say(format!(
            "Consider the words {family}, for {numbers}. There are infinitely many."
        ));

        self.tell_two_apart(fooling)?;

        let language = self.math("L");
        let suffix = self.math("z");
        self.say(format!(
            "A DFA for {language} that took both words to the same state would give the same \
             answer after {suffix}. So it needs a state for each of infinitely many words, which \
             no DFA has. Hence {language} is not regular."
        ));
        Ok(())
    }

    fn all_numbers(&self) -> String {
        let least = self.with_number("n ≥ @", &self.domain.least.into());
        match (self.domain.has_only_primes, self.domain.least) {
            (true, ..=2) => format!("every prime {}", self.math("n")),
            (true, _) => format!("every prime {least}"),
            (false, _) => format!("every {least}"),
        }
    }

    fn tell_two_apart(&mut self, fooling: &Fooling) -> Result<(), Stopped> {
        // These two variables are written `i` and `j`.
        let smaller = Polynomial::from(Var::SKIPPED);
        let larger = Polynomial::from(Var::PUMPED);
        let [first, second] = [&smaller, &larger].map(|value| {
            let member = fooling.family.substituted(Var::PARAMETER, value);
            self.with_word("@", &member)
        });
        let order = self.math("i < j");
        let suffix = self.with_word("z = @", &fooling.suffix_for(&smaller, &larger));

        let language = self.math("L");
        let [inside, outside] = fooling.words(&smaller, &larger);
        let is_in = format!("{} is in {language}", self.with_word("@", &inside));
        let is_out = format!("{} is not in {language}", self.with_word("@", &outside));
        let verdicts = if fooling.member == Which::Smaller {
            format!("{is_in}, but {is_out}")
        } else {
            format!("{is_out}, but {is_in}")
        };

        let gap = match fooling.gap(self.domain, self.meter)? {
            Some(exponents) => self.between("i < j", &exponents, ["j", "j+1"]),
            None => String::new(),
        };
        self.say(format!(
            "Take any two of them, {first} and {second} with {order}, \
             and append the suffix {suffix} to both. Then {verdicts}.{gap}"
        ));
        Ok(())
    }
}

/// By the pumping lemma: a long word, of which no split can be pumped.
impl Writer<'_> {
    fn pumping(&mut self, pumping: &Pumping) -> Result<(), Stopped> {
        self.suppose_regular(pumping);
        self.take_word(pumping);
        self.tell_cases(pumping)?;

        let language = self.math("L");
        let every = if pumping.cases.len() > 1 {
            "In every case, that"
        } else {
            "That"
        };
        self.say(format!(
            "{every} contradicts the pumping lemma. Hence {language} is not regular."
        ));
        Ok(())
    }

    fn suppose_regular(&mut self, pumping: &Pumping) {
        let language = self.math("L");
        let length = self.math("p");
        let then = if pumping.is_of_complement {
            "Then so is its complement, and the pumping lemma gives that a pumping length"
        } else {
            "Then the pumping lemma gives it a pumping length"
        };
        let mut sentence = format!("Suppose that {language} is regular. {then} {length}.");

        let least = self.with_number("p ≥ @", &self.domain.least.into());
        let assumed = match (self.domain.has_only_primes, self.domain.least) {
            (false, ..=1) => None,
            (false, _) => Some(least),
            (true, ..=2) => Some(format!("{length} is prime")),
            (true, _) => Some(format!("{length} is prime and {least}")),
        };
        if let Some(assumed) = assumed {
            sentence += &format!(" Any larger number is one too, so we may assume that {assumed}.");
        }
        self.say(sentence);
    }

    fn take_word(&mut self, pumping: &Pumping) {
        let mut pumped = self.math("L");
        if pumping.is_of_complement {
            pumped = format!("the complement of {pumped}");
        }

        self.say(format!(
            "Take the word {word}. It is in {pumped}, and has at least {length} symbols. \
             So it has a split {split} with {is_early} and {is_not_empty}, \
             such that {result} is in {pumped} for every {times}.",
            word = self.with_word("s = @", &pumping.word),
            length = self.math("p"),
            split = self.math("s = uvw"),
            is_early = self.math("|uv| ≤ p"),
            is_not_empty = self.math("v ≠ ε"),
            result = self.math("u v^n w"),
            times = self.math("n ≥ 0"),
        ));
    }

    fn tell_cases(&mut self, pumping: &Pumping) -> Result<(), Stopped> {
        let is_early = self.math("|uv| ≤ p");
        let count = pumping.cases.len();
        if count > 1 {
            self.say(format!(
                "Since {is_early}, the split has one of {count} forms."
            ));
        }

        let language = self.math("L");
        let verdict = if pumping.is_of_complement {
            format!("in {language}, and so not in its complement")
        } else {
            format!("not in {language}")
        };

        for (case, number) in pumping.cases.iter().zip(1..) {
            let lead = if count > 1 {
                format!("Case {number}:")
            } else {
                format!("Since {is_early}, the split is")
            };
            let split = self.split(case);
            let pumped = self.pumped(case);
            let remark = self.remark(pumping.remark(case, self.domain, self.meter)?);
            self.say(format!(
                "{lead} {split} {pumped}, which is {verdict}.{remark}"
            ));
        }
        Ok(())
    }

    fn split(&self, case: &Case) -> String {
        let [u, v, w] = &case.parts;
        let mentions =
            |part: &Template, var: Var| part.exponents().any(|exponent| exponent.mentions(var));

        let mut ranges = Vec::new();
        if mentions(u, Var::SKIPPED) {
            ranges.push(self.math("i ≥ 0"));
        }
        if mentions(v, Var::PUMPED) {
            // It counts whole copies, and `v` may end inside the first.
            let ends_with_a_copy = matches!(v.pieces().last(), Some(Piece::Power(..)));
            let range = if ends_with_a_copy {
                "j ≥ 1"
            } else {
                "j ≥ 0"
            };
            ranges.push(self.math(range));
        }
        let ranges = if ranges.is_empty() {
            String::new()
        } else {
            format!(", for some {}", ranges.join(" and "))
        };

        let u = self.with_word("u = @", u);
        let v = self.with_word("v = @", v);
        let w = self.with_word("w = @", w);
        format!("{u}, {v} and {w}{ranges}.")
    }

    fn pumped(&self, Case { parts, power }: &Case) -> String {
        let times = match power {
            Power::Times(times) => self.with_number("n = @", times),
            Power::AddingFactorial => self.math("n = 1 + p!/j"),
        };
        let word = power.applied(parts).unwrap_or_default();
        let result = self.with_word("u v^n w = @", &word);
        format!("Taking {times} gives {result}")
    }

    /// Where one block is all there is, a marker wants to see why its new length will not do.
    fn remark(&self, remark: Option<Remark>) -> String {
        match remark {
            None => String::new(),
            Some(Remark::Composite) => {
                let product = self.math("p(j+1)");
                format!(" Its exponent is {product}, and both factors are at least 2.")
            }
            Some(Remark::Between(exponents)) => self.between("1 ≤ j ≤ p", &exponents, ["p", "p+1"]),
        }
    }
}
