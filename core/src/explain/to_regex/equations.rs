//! Tells how a machine's equations are solved by Arden's rule, unknown by unknown.

use super::{MOST_STATES, draw};
use crate::explain::no_steps::NoSteps;
use crate::explain::steps::{Mark, Steps, code};
use crate::explain::subject::{Subject, joined_or_empty_set};
use crate::working::equations::{Equation, Solution, System, Term};
use fa_automata::State;
use fa_automata::regex::{Id, Regex};
use fa_formats::machine::Machine;

pub fn equations(subject: Subject) -> Result<Steps, NoSteps> {
    let mut steps = subject.steps("Equations and Arden's rule");
    let machine = subject.machine(MOST_STATES, &mut steps)?;
    let system = System::new(&machine);
    draw(subject, &machine, system.gnfa(), system.pool(), &mut steps)?;
    let mut teller = Teller {
        subject,
        machine: &machine,
        system,
    };

    steps.say(
        "X(q) has the words that lead from q to an accepting state: one term for each move, \
         and ε if q accepts. Regexes are simplified as they are written.",
    );
    teller.tell_equations(&teller.system.equations(), &mut steps)?;
    steps.say(format!(
        "By Arden's rule, the least solution of {} is {}.",
        code(format!("X = A X{}B", subject.bar())),
        code("X = A* B")
    ));

    while let Some(solution) = teller.system.solve_next() {
        teller.tell_solution(&solution, &mut steps)?;
    }

    let starts = machine
        .nfa
        .starts()
        .iter()
        .map(|&start| teller.unknown(start));
    let language = joined_or_empty_set(starts.collect(), subject.bar());
    steps.say(format!("The language is {}.", code(language)));
    subject.end_with_regex(teller.system.pool(), teller.system.result(), steps)
}

struct Teller<'a> {
    subject: Subject<'a>,
    machine: &'a Machine,
    system: System<'a>,
}

impl Teller<'_> {
    fn unknown(&self, state: State) -> String {
        format!("X({})", self.machine.names.spell(state))
    }

    fn term(&self, term: Term) -> Result<String, NoSteps> {
        let pool = self.system.pool();
        let bare = self.subject.spell(pool, term.coefficient)?;
        let Some(state) = term.unknown else {
            return Ok(bare);
        };
        if term.coefficient == Id::EPSILON {
            return Ok(self.unknown(state));
        }

        // As a factor of a concatenation, a union gets its brackets.
        let factor = Regex::Concat(vec![self.subject.regex(pool, term.coefficient)?]);
        let coefficient = self.subject.style().regex(&factor);
        Ok(format!("{coefficient} {}", self.unknown(state)))
    }

    fn right_side(&self, terms: &[Term]) -> Result<String, NoSteps> {
        let mut texts = Vec::new();
        for &term in terms {
            texts.push(self.term(term)?);
        }
        Ok(joined_or_empty_set(texts, self.subject.bar()))
    }

    fn tell_equations(&self, equations: &[Equation], steps: &mut Steps) -> Result<(), NoSteps> {
        let mut rows = Vec::new();
        for equation in equations {
            let row = vec![
                self.unknown(equation.unknown),
                self.right_side(&equation.terms)?,
            ];
            rows.push((row, Mark::changed_if(equation.is_changed)));
        }
        steps.marked_table(["unknown", "equals"], rows);
        Ok(())
    }

    fn tell_solution(&self, solution: &Solution, steps: &mut Steps) -> Result<(), NoSteps> {
        let unknown = self.unknown(solution.unknown);
        steps.heading(format!("Solve for {}", code(&unknown)));

        let how = if solution.own_coefficient == Id::EMPTY {
            "It is not on its own right side, so".into()
        } else {
            let own = self
                .subject
                .spell(self.system.pool(), solution.own_coefficient)?;
            format!("With A = {}, Arden's rule gives", code(own))
        };
        let solved = format!("{unknown} = {}", self.right_side(&solution.terms)?);
        steps.say(format!("{how} {}.", code(solved)));

        if !solution.others.is_empty() {
            steps.say("Substituted into the others:");
            self.tell_equations(&solution.others, steps)?;
        }
        Ok(())
    }
}
