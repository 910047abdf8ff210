//! Why a description has a word or lacks it: the part of its condition that decides, with the values.

use super::Writer;
use crate::judge::{Why, Witness};
use crate::model::{Described, Term};
use fa_automata::regex::Style;
use fa_base::spelling::excerpt;
use fa_base::wording::listed;
use fa_base::{Relation, deep};
use fa_logic::direct::{Finding, Reason, Shown};
use fa_logic::formula::{Class, Range, Test, Variable};

impl Writer<'_> {
    pub(super) fn reasons(&mut self, witness: &Witness) {
        for found in &witness.reasons {
            let Some(Some(Why {
                operand,
                index,
                reason,
            })) = self.known(found, "a description's reason")
            else {
                continue;
            };
            let term = &self.claim.operands[*operand].term;
            let Some(&(language, described)) = self.analysis.descriptions_in(term).get(*index)
            else {
                continue;
            };
            let name = match (language, term) {
                (Some(language), _) => excerpt(&language.name),
                (None, Term::Described(_)) => self.label(*operand).into(),
                (None, _) => format!("a description in {}", self.label(*operand)),
            };
            let verb = if matches!(
                reason,
                Reason::Spelt {
                    is_member: true,
                    ..
                }
            ) {
                "has"
            } else {
                "lacks"
            };
            self.diagnostic.notes.extend(
                describe_reason(described, reason).map(|why| format!("{name} {verb} it: {why}")),
            );
        }
    }
}

/// `None` where there is nothing to add to the verdict.
pub fn describe_reason(described: &Described, reason: &Reason) -> Option<String> {
    let (teller, texts) = (Teller { described }, &described.texts);
    match reason {
        Reason::Outside => Some(format!(
            "it is not in {}",
            texts.operands[described.formula.within?]
        )),
        Reason::Unspelt => Some(format!(
            "it does not have the form {}",
            texts.patterns.join(" or ")
        )),
        Reason::Spelt {
            pattern,
            values,
            findings,
            ..
        } => {
            let form = format!(
                "it is {} with {}",
                texts.patterns[*pattern],
                teller.values(values)
            );
            match (values.is_empty(), findings.is_empty()) {
                (true, true) => None,
                (true, false) => Some(teller.findings(findings)),
                (false, true) => Some(form),
                (false, false) => Some(format!("{form}; {}", teller.findings(findings))),
            }
        }
    }
}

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
        let bare = |text: &str| text.replace(['"', '\'', ' ', 'ε'], "");
        if bare(text) == bare(&value) {
            value
        } else {
            format!("{text} = {value}")
        }
    }

    fn values(&self, values: &[(Variable, Shown)]) -> String {
        listed(
            values
                .iter()
                .map(|(variable, shown)| self.valued(self.name(*variable), shown)),
        )
    }

    fn findings(&self, findings: &[Finding]) -> String {
        findings
            .iter()
            .map(|finding| deep(|| self.finding(finding)))
            .collect::<Vec<_>>()
            .join("; ")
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
                format!(
                    "for {kind}{}: {}",
                    self.values(values),
                    self.findings(findings)
                )
            }
            Finding::Throughout {
                range,
                variables,
                is_true,
            } => {
                let kind = range.map_or("value of", noun);
                let names = listed(variables.iter().map(|&variable| self.name(variable)));
                format!(
                    "{} {kind} {names} meets its condition",
                    if *is_true { "every" } else { "no" }
                )
            }
        }
    }

    fn test(&self, texts: &[String], test: &Test, passes: bool, operands: &[Shown]) -> String {
        if let Some(index) = operands
            .iter()
            .position(|operand| *operand == Shown::Nothing)
        {
            return format!("{} has no value", texts[index]);
        }
        let parts: Vec<String> = texts
            .iter()
            .zip(operands)
            .map(|(text, shown)| self.valued(text, shown))
            .collect();
        let is_constant = |index: usize| !parts[index].starts_with(&format!("{} = ", texts[index]));
        let is = |subject: &str, passes: bool, what: &str| {
            format!(
                "{subject}, which is {}{what}",
                if passes { "" } else { "not " }
            )
        };
        let does = |verb: &str, rest: &str| match passes {
            true => format!("{}, which {verb}s{rest} {}", parts[0], parts[1]),
            false => format!("{}, which does not {verb}{rest} {}", parts[0], parts[1]),
        };
        // What varies is the subject, even in `0 < n`.
        let is_turned = parts.len() > 1 && is_constant(0) && !is_constant(1);
        let (subject, other) = if is_turned { (1, 0) } else { (0, 1) };
        let equal = |passes: bool| match (passes, is_constant(other)) {
            (true, true) => parts[subject].clone(),
            (false, true) => format!("{}, not {}", parts[subject], parts[other]),
            (true, false) => format!("{} and {}", parts[0], parts[1]),
            (false, false) => format!("{} but {}", parts[0], parts[1]),
        };
        let compared = |forward: &str, turned: &str| {
            is(
                &parts[subject],
                passes,
                &format!(
                    "{} {}",
                    if is_turned { turned } else { forward },
                    parts[other]
                ),
            )
        };
        match test {
            Test::Compare(_, Relation::Equal, _) | Test::Equal(..) => equal(passes),
            Test::Compare(_, Relation::NotEqual, _) => equal(!passes),
            Test::Compare(_, Relation::Less, _) => compared("less than", "more than"),
            Test::Compare(_, Relation::Greater, _) => compared("more than", "less than"),
            Test::Compare(_, Relation::AtMost, _) => compared("at most", "at least"),
            Test::Compare(_, Relation::AtLeast, _) => compared("at least", "at most"),
            Test::Congruent(..) => is(
                &parts[subject],
                passes,
                &format!("congruent to {} modulo {}", parts[other], parts[2]),
            ),
            Test::Divides(..) => is(&parts[1], passes, &format!("a multiple of {}", parts[0])),
            Test::Is(_, Class::Even) => is(&parts[0], passes, "even"),
            Test::Is(_, Class::Odd) => is(&parts[0], passes, "odd"),
            Test::Is(_, Class::Prime) => is(&parts[0], passes, "prime"),
            Test::Is(_, Class::Square) => is(&parts[0], passes, "a square"),
            Test::In(_, operand) => is(
                &parts[0],
                passes,
                &format!("in {}", self.described.texts.operands[*operand]),
            ),
            Test::StartsWith(..) => does("start", " with"),
            Test::EndsWith(..) => does("end", " with"),
            Test::Contains(..) => does("contain", ""),
        }
    }
}
