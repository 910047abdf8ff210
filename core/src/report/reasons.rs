//! Why a description has a word or lacks it: the part of its condition that decides, with the
//! values.

use super::Writer;
use crate::judge::{Why, Witness};
use crate::model::{Described, Term};
use fa_automata::regex::Style;
use fa_base::spelling::excerpt;
use fa_base::wording::listed;
use fa_base::{Relation, deep};
use fa_logic::direct::{Finding, Reason, Shown};
use fa_logic::formula::{Class, Range, Test, Variable};
use itertools::Itertools;

impl Writer<'_> {
    pub(super) fn reasons(&mut self, witness: &Witness) {
        for found in &witness.reasons {
            if let Some(Some(why)) = self.known(found, "a description's reason") {
                let note = self.reason(why);
                self.diagnostic.notes.extend(note);
            }
        }
    }

    fn reason(&self, why: &Why) -> Option<String> {
        let term = &self.claim.operands[why.operand].term;
        let &(language, described) = self.analysis.descriptions_in(term).get(why.index)?;
        let name = match (language, term) {
            (Some(language), _) => excerpt(&language.name),
            (None, Term::Described(_)) => self.label(why.operand).into(),
            (None, _) => format!("a description in {}", self.label(why.operand)),
        };

        let verb = has_or_lacks(&why.reason);
        let reason = describe_reason(described, &why.reason)?;
        Some(format!("{name} {verb} it: {reason}"))
    }
}

/// What the description does with the word that this is the reason for.
pub(crate) fn has_or_lacks(reason: &Reason) -> &'static str {
    match reason {
        Reason::Spelt {
            is_member: true, ..
        } => "has",
        Reason::Spelt { .. } | Reason::Outside | Reason::Unspelt => "lacks",
    }
}

/// `None` where there is nothing to add to the verdict.
pub fn describe_reason(described: &Described, reason: &Reason) -> Option<String> {
    let texts = &described.texts;
    match reason {
        Reason::Outside => {
            let within = &texts.operands[described.formula.within?];
            Some(format!("it is not in {within}"))
        }
        Reason::Unspelt => {
            let forms = texts.patterns.join(" or ");
            Some(format!("it does not have the form {forms}"))
        }
        Reason::Spelt {
            pattern,
            values,
            findings,
            ..
        } => {
            let teller = Teller { described };
            let mut parts = Vec::new();
            if !values.is_empty() {
                let form = &texts.patterns[*pattern];
                parts.push(format!("it is {form} with {}", teller.values(values)));
            }
            if !findings.is_empty() {
                parts.push(teller.findings(findings));
            }
            (!parts.is_empty()).then(|| parts.join("; "))
        }
    }
}

/// Words the findings on one description, with the texts that its author wrote.
struct Teller<'a> {
    described: &'a Described,
}

fn noun(range: Range) -> &'static str {
    match range {
        Range::Prefix => "prefix",
        Range::Suffix => "suffix",
        Range::Substring => "substring",
        Range::Run => "run",
        Range::Position => "position",
    }
}

impl Teller<'_> {
    fn name(&self, variable: Variable) -> &str {
        &self.described.texts.variables[variable.0]
    }

    /// `#a(w) = 3`, or just `3` where the text is its own value.
    fn valued(&self, text: &str, shown: &Shown) -> String {
        let value = match shown {
            Shown::Word(word) => Style::declared(&self.described.letters, None).brief_word(word),
            Shown::Number(number) => excerpt(&number.to_string()),
            Shown::Nothing | Shown::TooLarge => return text.into(),
        };

        // The same word can be quoted and spaced in several ways.
        let bare = |text: &str| text.replace(['"', '\'', ' ', 'ε'], "");
        if bare(text) == bare(&value) {
            value
        } else {
            format!("{text} = {value}")
        }
    }

    fn values(&self, values: &[(Variable, Shown)]) -> String {
        let valued =
            |(variable, shown): &(Variable, Shown)| self.valued(self.name(*variable), shown);
        listed(values.iter().map(valued))
    }

    fn findings(&self, findings: &[Finding]) -> String {
        let tell = |finding: &Finding| deep(|| self.finding(finding));
        findings.iter().map(tell).join("; ")
    }

    fn finding(&self, finding: &Finding) -> String {
        match finding {
            Finding::Test {
                label,
                test,
                passes,
                operands,
            } => self.test(&self.described.texts.tests[*label], test, *passes, operands),
            Finding::Instance {
                range,
                values,
                findings,
            } => {
                let kind = range.map_or(String::new(), |range| format!("the {} ", noun(range)));
                let values = self.values(values);
                format!("for {kind}{values}: {}", self.findings(findings))
            }
            Finding::Throughout {
                range,
                variables,
                is_true,
            } => {
                let kind = range.map_or("value of", noun);
                let names = listed(variables.iter().map(|&variable| self.name(variable)));
                let quantifier = if *is_true { "every" } else { "no" };
                format!("{quantifier} {kind} {names} meets its condition")
            }
        }
    }

    /// `texts` are the test's operands as they are written, and `operands` are their values.
    fn test(&self, texts: &[String], test: &Test, passes: bool, operands: &[Shown]) -> String {
        if let Some(index) = operands.iter().position(|shown| *shown == Shown::Nothing) {
            return format!("{} has no value", texts[index]);
        }

        let pairs = texts.iter().zip(operands);
        let parts: Vec<String> = pairs
            .map(|(text, shown)| self.valued(text, shown))
            .collect();
        let told = Told {
            texts,
            parts: &parts,
            passes,
        };

        match test {
            Test::Compare(_, Relation::Equal, _) | Test::Equal(..) => told.equality(passes),
            Test::Compare(_, Relation::NotEqual, _) => told.equality(!passes),
            Test::Compare(_, Relation::Less, _) => told.compared("less than", "more than"),
            Test::Compare(_, Relation::Greater, _) => told.compared("more than", "less than"),
            Test::Compare(_, Relation::AtMost, _) => told.compared("at most", "at least"),
            Test::Compare(_, Relation::AtLeast, _) => told.compared("at least", "at most"),
            Test::Congruent(..) => {
                let [subject, other] = told.subject_first();
                let what = format!("congruent to {} modulo {}", parts[other], parts[2]);
                told.is(subject, &what)
            }
            Test::Divides(..) => told.is(1, &format!("a multiple of {}", parts[0])),
            Test::Is(_, Class::Even) => told.is(0, "even"),
            Test::Is(_, Class::Odd) => told.is(0, "odd"),
            Test::Is(_, Class::Prime) => told.is(0, "prime"),
            Test::Is(_, Class::Square) => told.is(0, "a square"),
            Test::In(_, operand) => {
                let language = &self.described.texts.operands[*operand];
                told.is(0, &format!("in {language}"))
            }
            Test::StartsWith(..) => told.does("starts with", "start with"),
            Test::EndsWith(..) => told.does("ends with", "end with"),
            Test::Contains(..) => told.does("contains", "contain"),
        }
    }
}

/// The sentences for one test. Its operands go by their indices.
struct Told<'a> {
    /// As they are written.
    texts: &'a [String],
    /// With their values.
    parts: &'a [String],
    passes: bool,
}

impl Told<'_> {
    /// Whether it is told with no `= value` after it.
    fn is_constant(&self, operand: usize) -> bool {
        let valued = format!("{} = ", self.texts[operand]);
        !self.parts[operand].starts_with(&valued)
    }

    /// What varies is the subject, even in `0 < n`.
    fn is_turned(&self) -> bool {
        self.is_constant(0) && !self.is_constant(1)
    }

    fn subject_first(&self) -> [usize; 2] {
        if self.is_turned() { [1, 0] } else { [0, 1] }
    }

    /// `n = 3, which is not even`
    fn is(&self, subject: usize, what: &str) -> String {
        let verb = if self.passes { "is" } else { "is not" };
        format!("{}, which {verb} {what}", self.parts[subject])
    }

    /// `w = "ab", which does not end with a`
    fn does(&self, verb: &str, infinitive: &str) -> String {
        let subject = &self.parts[0];
        let object = &self.parts[1];
        if self.passes {
            format!("{subject}, which {verb} {object}")
        } else {
            format!("{subject}, which does not {infinitive} {object}")
        }
    }

    /// `forward` is the relation as it is written, and `turned` is the same read from the right.
    fn compared(&self, forward: &str, turned: &str) -> String {
        let [subject, other] = self.subject_first();
        let relation = if self.is_turned() { turned } else { forward };
        self.is(subject, &format!("{relation} {}", self.parts[other]))
    }

    fn equality(&self, are_equal: bool) -> String {
        let [subject, other] = self.subject_first();
        let parts = self.parts;
        if !self.is_constant(other) {
            let link = if are_equal { "and" } else { "but" };
            return format!("{} {link} {}", parts[0], parts[1]);
        }

        // `n = 3` already says that it equals 3.
        if are_equal {
            parts[subject].clone()
        } else {
            format!("{}, not {}", parts[subject], parts[other])
        }
    }
}
