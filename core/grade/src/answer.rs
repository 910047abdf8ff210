//! A student's answer, apart from the file that it came in and from that file's names.

use super::results::Status;
use fa_automata::regex::{Regex, Style};
use fa_automata::{Alphabet, Dfa, Meter, Nfa, Stopped, Symbol, minimal};
use fa_base::spelling::excerpt;
use fa_core::internal::eval;
use fa_core::internal::model::{Analysis, Body, Code, Diagnostic, LanguageId, Severity, Term};
use fa_formats::machine::Machine;
use fa_syntax::internal::{AutomatonKind, ExprKind, StatementKind};
use std::sync::Arc;

/// For the language of what is no answer. It earns nothing, so it only adds to the feedback.
const STEPS_FOR_NO_ANSWER: u64 = 20_000_000;

const MOST_WARNINGS: usize = 5;

/// A larger regex is shown by its name.
const LARGEST_SPELT_REGEX: u64 = 10_000;

pub(super) struct Answer {
    pub(super) built: Built,
    /// The exercise's symbols, and then any others that the answer has.
    pub(super) alphabet: Arc<Alphabet>,
    pub(super) warnings: Vec<String>,
    pub(super) has_doubtful_label: bool,
}

/// How an answer is written.
pub(super) enum Built {
    Automaton(Machine),
    /// With its text, between slashes.
    Regex(Regex, String),
    /// A description, or an expression that does the student's work. With its language, if that
    /// is easy to find.
    Otherwise(Option<Nfa>),
}

/// Why an exercise has no answer to mark.
pub(super) struct NoAnswer {
    pub(super) status: Status,
    pub(super) reason: String,
}

impl NoAnswer {
    pub(super) fn new(status: Status, reason: String) -> NoAnswer {
        NoAnswer { status, reason }
    }
}

impl Answer {
    /// Takes the language `named` out of a student's file. `expected` is the exercise's alphabet.
    pub(super) fn read(
        analysis: &Analysis,
        named: LanguageId,
        expected: &Alphabet,
        meter: &Meter,
    ) -> Result<Answer, NoAnswer> {
        if let Some(fault) = fault(analysis, named) {
            return Err(NoAnswer::new(Status::Unreadable, fault));
        }

        let id = unaliased(analysis, named);
        let language = analysis.language(id);
        if language.alphabet.has_ranges() {
            return Ok(Answer {
                built: Built::Otherwise(None),
                alphabet: Arc::new(expected.clone()),
                warnings: Vec::new(),
                has_doubtful_label: false,
            });
        }

        // With the exercise's symbols first, they have the same numbers in every answer.
        let mut others: Vec<&str> = language.alphabet.names().collect();
        others.retain(|name| expected.find(name).is_none());
        others.sort_unstable();
        let mut alphabet: Alphabet = expected.names().chain(others).collect();
        let symbols = alphabet.absorb(&language.alphabet);
        let alphabet = Arc::new(alphabet);

        let built = plainly_built(analysis, id, &symbols, &alphabet).unwrap_or_else(|| {
            let found = meter.within(STEPS_FOR_NO_ANSWER, || eval::nfa(analysis, id, meter));
            let nfa = found.ok().flatten();
            Built::Otherwise(nfa.map(|nfa| nfa.relabelled(&symbols).into_owned()))
        });

        // An imported language has no statement in this file to find diagnostics in.
        let declared_here = if analysis.is_local(id) { id } else { named };
        let doubts = doubts(analysis, declared_here);
        let told = doubts.iter().take(MOST_WARNINGS);
        Ok(Answer {
            built,
            alphabet,
            warnings: told.map(|found| for_the_student(analysis, found)).collect(),
            has_doubtful_label: doubts.iter().any(|found| found.code == Code::DoubtfulLabel),
        })
    }

    /// `None` if it is no answer, and its language is unknown.
    pub(super) fn nfa(&self, meter: &Meter) -> Result<Option<Arc<Nfa>>, Stopped> {
        Ok(match &self.built {
            Built::Automaton(machine) => Some(machine.expanded(meter)?),
            Built::Regex(regex, _) => Some(Arc::new(regex.to_nfa(meter)?)),
            Built::Otherwise(nfa) => nfa.clone().map(Arc::new),
        })
    }

    /// Its minimal DFA, if its language is known.
    pub(super) fn minimal(&self, meter: &Meter) -> Result<Option<Dfa>, Stopped> {
        match self.nfa(meter)? {
            Some(nfa) => minimal(&nfa, meter).map(Some),
            None => Ok(None),
        }
    }

    /// What it is in claims: over just `alphabet`, with which its own begins, and of this kind if
    /// it is an automaton.
    pub(super) fn body(
        &self,
        alphabet: &Arc<Alphabet>,
        kind: Option<AutomatonKind>,
    ) -> Option<Body> {
        let kept = |symbol: Symbol| (symbol.index() < alphabet.len()).then_some(symbol);
        let restricted = |nfa: &Nfa| {
            nfa.filtered(|_, step| step.symbol == Symbol::EPSILON || kept(step.symbol).is_some())
        };

        let mut machine = match &self.built {
            Built::Regex(regex, _) => return Some(Body::Term((&regex.relabelled(&kept)).into())),
            Built::Otherwise(nfa) => Machine::numbered(alphabet.clone(), restricted(nfa.as_ref()?)),
            Built::Automaton(machine) => {
                let nfa = restricted(&machine.nfa);
                let plain = Machine::new(alphabet.clone(), machine.names.clone(), nfa);
                with_labels(plain, machine, &kept)
            }
        };

        if let Some(kind) = kind {
            machine.kind = kind;
        }
        Some(Body::Automaton((&machine).into()))
    }

    pub(super) fn quote(&self, word: &[Symbol]) -> String {
        Style::declared(&self.alphabet, None).brief_word(word)
    }
}

/// A diagnostic's message, after its line.
pub(super) fn placed(analysis: &Analysis, found: &Diagnostic) -> String {
    // Another tool's file has no text here.
    if analysis.file().key.is_empty() {
        return found.message.clone();
    }

    let before = analysis.text()[..found.span.start()].replace("\r\n", "\n");
    let line = 1 + before.matches(['\n', '\r']).count();
    format!("line {line}: {}", found.message)
}

/// The choice of a reading is the teacher's, so the student is not told of the flag.
fn for_the_student(analysis: &Analysis, found: &Diagnostic) -> String {
    let mut message = placed(analysis, found);
    if let Some(advice) = message.find("; `--with") {
        message.truncate(advice);
    }
    message
}

/// Follows `let Q1 = M`.
fn unaliased(analysis: &Analysis, mut id: LanguageId) -> LanguageId {
    while let StatementKind::Definition(definition) = &analysis.statement_of(id).kind
        && let Body::Term(Term::Named(other)) = &analysis.language(id).body
        && analysis.language(id).fault.is_none()
        && matches!(definition.body.ungrouped().kind, ExprKind::Name(_))
    {
        id = *other;
    }
    id
}

/// Why the language cannot be read.
fn fault(analysis: &Analysis, id: LanguageId) -> Option<String> {
    let fault = analysis.language(id).fault.as_ref()?;

    let is_fatal = |found: &&Diagnostic| {
        found.code.severity() == Severity::Error && found.code != Code::MissingTransition
    };
    let span = analysis.statement_of(id).span;
    let errors = || analysis.diagnostics().iter().filter(is_fatal);
    let own_errors = || errors().filter(|found| span.touches(found.span.start()));

    // A `dfa` that is only nondeterministic can be read: its form is judged later.
    if own_errors().all(is_about_form)
        && own_errors().any(|found| found.message == *fault)
        && analysis.omitted(Severity::Error) == 0
    {
        return None;
    }

    let own_cause = own_errors().find(|found| !is_about_form(found));
    match own_cause.or_else(|| errors().next()) {
        Some(cause) => Some(placed(analysis, cause)),
        None => Some(fault.clone()),
    }
}

fn is_about_form(found: &Diagnostic) -> bool {
    matches!(
        found.code,
        Code::MultipleStarts | Code::ConflictingTransition | Code::EpsilonInDfa
    )
}

/// The warnings that the language's statement may not say what was meant.
fn doubts(analysis: &Analysis, id: LanguageId) -> Vec<&Diagnostic> {
    let span = analysis.statement_of(id).span;
    let is_own_doubt = |found: &&Diagnostic| {
        let is_doubt = matches!(
            found.code,
            Code::DoubtfulLabel
                | Code::SuspiciousSymbol
                | Code::SuspiciousState
                | Code::NoAcceptingState
        );
        is_doubt && span.touches(found.span.start())
    };
    analysis.diagnostics().iter().filter(is_own_doubt).collect()
}

/// Gives `plain` the regex labels and the positions of `whole`.
fn with_labels(
    mut plain: Machine,
    whole: &Machine,
    renamed: &dyn Fn(Symbol) -> Option<Symbol>,
) -> Machine {
    let regex_moves = whole.regex_moves.iter();
    plain.regex_moves = regex_moves
        .map(|(from, regex, to)| (*from, regex.relabelled(renamed), *to))
        .collect();
    if !plain.regex_moves.is_empty() {
        plain.kind = AutomatonKind::Gnfa;
    }

    plain.positions = whole.positions.clone();
    plain
}

/// The language as an automaton or a regex, if it is written as one. `symbols` says what each of
/// its symbols is in `alphabet`.
fn plainly_built(
    analysis: &Analysis,
    id: LanguageId,
    symbols: &[Symbol],
    alphabet: &Arc<Alphabet>,
) -> Option<Built> {
    let language = analysis.language(id);
    let renamed = |symbol: Symbol| symbols.get(symbol.index()).copied();

    if language.automaton().is_some() {
        let machine = eval::written_machine(analysis, id)?;
        let nfa = machine.nfa.relabelled(symbols).into_owned();
        let plain = Machine::new(alphabet.clone(), machine.names.clone(), nfa);
        return Some(Built::Automaton(with_labels(plain, &machine, &renamed)));
    }

    // The student's own text is kept, unless it needs other names of their file.
    let regex = eval::written_regex(analysis, id)?.relabelled(&renamed);
    let stands_alone = analysis.named_by(id).is_empty();
    let text = match analysis.written_regex(id) {
        Some(span) if stands_alone => analysis.text()[span.range()].to_owned(),
        _ if regex.size() > LARGEST_SPELT_REGEX => excerpt(&language.name),
        _ => format!("/{}/", Style::declared(alphabet, None).regex(&regex)),
    };
    Some(Built::Regex(regex, text))
}
