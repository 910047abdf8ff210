//! A student's answer, apart from the file that it came in and from that file's names.

use super::results::Status;
use fa_automata::regex::{Regex, Style};
use fa_automata::{Alphabet, Meter, Nfa, Stopped, Symbol};
use fa_base::spelling::excerpt;
use fa_core::internal::eval;
use fa_core::internal::model::{Analysis, Body, Code, Diagnostic, LanguageId, Severity, Term};
use fa_formats::machine::Machine;
use fa_syntax::internal::{AutomatonKind, ExprKind, StatementKind};
use std::sync::Arc;

/// For the language of what is no answer. It earns nothing, so it only adds to the feedback.
const STEPS_FOR_NO_ANSWER: u64 = 20_000_000;
const MOST_WARNINGS: usize = 5;

pub(super) struct Answer {
    pub(super) built: Built,
    /// The exercise's symbols, and then any others that the answer has.
    pub(super) alphabet: Arc<Alphabet>,
    pub(super) warnings: Vec<String>,
    pub(super) has_doubtful_label: bool,
}

pub(super) enum Built {
    Automaton(Machine),
    /// With its text, between slashes.
    Regex(Regex, String),
    /// A description, or an expression that does the student's work. With its language, if that is easy to find.
    Otherwise(Option<Nfa>),
}

/// Its message, after its line.
pub(super) fn placed(analysis: &Analysis, found: &Diagnostic) -> String {
    // Another tool's file has no text here.
    if analysis.file().key.is_empty() {
        return found.message.clone();
    }
    let before = analysis.text()[..found.span.start()].replace("\r\n", "\n");
    format!(
        "line {}: {}",
        1 + before.matches(['\n', '\r']).count(),
        found.message
    )
}

/// Follows `let Q1 = M`.
fn unaliased(analysis: &Analysis, mut id: LanguageId) -> LanguageId {
    while let (StatementKind::Definition(definition), Body::Term(Term::Named(other)), None) = (
        &analysis.statement_of(id).kind,
        &analysis.language(id).body,
        &analysis.language(id).fault,
    ) && matches!(definition.body.ungrouped().kind, ExprKind::Name(_))
    {
        id = *other;
    }
    id
}

/// Why the language cannot be read. A `dfa` that is only nondeterministic can: its form is judged later.
fn fault(analysis: &Analysis, id: LanguageId) -> Option<String> {
    let fault = analysis.language(id).fault.as_ref()?;
    let span = analysis.statement_of(id).span;
    let is_fatal = |found: &&Diagnostic| {
        found.code.severity() == Severity::Error && found.code != Code::MissingTransition
    };
    let all = || analysis.diagnostics().iter().filter(is_fatal);
    let own = || all().filter(|found| span.touches(found.span.start()));
    let is_about_form = |found: &Diagnostic| {
        matches!(
            found.code,
            Code::MultipleStarts | Code::ConflictingTransition | Code::EpsilonInDfa
        )
    };
    if own().all(is_about_form)
        && own().any(|found| found.message == *fault)
        && analysis.omitted(Severity::Error) == 0
    {
        return None;
    }
    let cause = own()
        .find(|found| !is_about_form(found))
        .or_else(|| all().next());
    Some(cause.map_or(fault.clone(), |found| placed(analysis, found)))
}

fn warnings(analysis: &Analysis, id: LanguageId) -> impl Iterator<Item = &Diagnostic> {
    let span = analysis.statement_of(id).span;
    analysis.diagnostics().iter().filter(move |found| {
        let is_doubt = matches!(
            found.code,
            Code::DoubtfulLabel
                | Code::SuspiciousSymbol
                | Code::SuspiciousState
                | Code::NoAcceptingState
        );
        is_doubt && span.touches(found.span.start())
    })
}

impl Answer {
    /// `expected` is the exercise's alphabet.
    pub(super) fn read(
        analysis: &Analysis,
        named: LanguageId,
        expected: &Alphabet,
        meter: &Meter,
    ) -> Result<Answer, (Status, String)> {
        if let Some(fault) = fault(analysis, named) {
            return Err((Status::Unreadable, fault));
        }
        let id = unaliased(analysis, named);
        let language = analysis.language(id);
        if language.alphabet.has_ranges() {
            let (alphabet, built) = (Arc::new(expected.clone()), Built::Otherwise(None));
            return Ok(Answer {
                built,
                alphabet,
                warnings: Vec::new(),
                has_doubtful_label: false,
            });
        }
        let mut others: Vec<&str> = language
            .alphabet
            .names()
            .filter(|name| expected.find(name).is_none())
            .collect();
        others.sort_unstable();
        let mut alphabet: Alphabet = expected.names().chain(others).collect();
        let symbols = alphabet.absorb(&language.alphabet);
        let alphabet = Arc::new(alphabet);
        let built = match plainly_built(analysis, id, &symbols, &alphabet) {
            Some(built) => built,
            None => {
                let nfa = meter
                    .within(STEPS_FOR_NO_ANSWER, || eval::nfa(analysis, id, meter))
                    .ok()
                    .flatten();
                Built::Otherwise(nfa.map(|nfa| nfa.relabelled(&symbols).into_owned()))
            }
        };
        let doubts: Vec<&Diagnostic> =
            warnings(analysis, if analysis.is_local(id) { id } else { named }).collect();
        // The choice of a reading is the teacher's, so the student is not told of the flag.
        let told = |found: &&Diagnostic| {
            let message = placed(analysis, found);
            message
                .split_once("; `--with")
                .map_or(message.clone(), |(doubt, _)| doubt.into())
        };
        let has_doubtful_label = doubts.iter().any(|found| found.code == Code::DoubtfulLabel);
        Ok(Answer {
            built,
            alphabet,
            warnings: doubts.iter().take(MOST_WARNINGS).map(told).collect(),
            has_doubtful_label,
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

    /// What it is in claims: over just `alphabet`, with which its own begins, and of this kind if it is an automaton.
    pub(super) fn body(
        &self,
        alphabet: &Arc<Alphabet>,
        kind: Option<AutomatonKind>,
    ) -> Option<Body> {
        let own = |symbol: Symbol| {
            if symbol.index() < alphabet.len() {
                Some(symbol)
            } else {
                None
            }
        };
        let restricted = |nfa: &Nfa| {
            nfa.filtered(|_, step| step.symbol == Symbol::EPSILON || own(step.symbol).is_some())
        };
        let machine = match &self.built {
            Built::Regex(regex, _) => return Some(Body::Term((&regex.relabelled(&own)).into())),
            Built::Otherwise(nfa) => Machine::numbered(alphabet.clone(), restricted(nfa.as_ref()?)),
            Built::Automaton(machine) => {
                let plain = Machine::new(
                    alphabet.clone(),
                    machine.names.clone(),
                    restricted(&machine.nfa),
                );
                with_labels(plain, machine, &own)
            }
        };
        Some(Body::Automaton(
            (&Machine {
                kind: kind.unwrap_or(machine.kind),
                ..machine
            })
                .into(),
        ))
    }

    pub(super) fn quote(&self, word: &[Symbol]) -> String {
        Style::declared(&self.alphabet, None).brief_word(word)
    }
}

/// Gives `plain` the regex labels and the positions of `whole`.
fn with_labels(
    plain: Machine,
    whole: &Machine,
    symbol: &dyn Fn(Symbol) -> Option<Symbol>,
) -> Machine {
    let regex_moves: Vec<_> = whole
        .regex_moves
        .iter()
        .map(|(from, regex, to)| (*from, regex.relabelled(symbol), *to))
        .collect();
    let kind = if regex_moves.is_empty() {
        plain.kind
    } else {
        AutomatonKind::Gnfa
    };
    Machine {
        kind,
        regex_moves,
        positions: whole.positions.clone(),
        ..plain
    }
}

/// `symbols` says what each of the language's is in `alphabet`.
fn plainly_built(
    analysis: &Analysis,
    id: LanguageId,
    symbols: &[Symbol],
    alphabet: &Arc<Alphabet>,
) -> Option<Built> {
    let (language, renamed) = (analysis.language(id), |symbol: Symbol| {
        symbols.get(symbol.index()).copied()
    });
    if language.automaton().is_some() {
        let machine = eval::written_machine(analysis, id)?;
        let plain = Machine::new(
            alphabet.clone(),
            machine.names.clone(),
            machine.nfa.relabelled(symbols).into_owned(),
        );
        return Some(Built::Automaton(with_labels(plain, &machine, &renamed)));
    }
    let regex = eval::written_regex(analysis, id)?.relabelled(&renamed);
    let names_none = analysis.named_by(id).is_empty();
    let text = match analysis.written_regex(id).filter(|_| names_none) {
        Some(span) => analysis.text()[span.range()].to_owned(),
        None if regex.size() > 10_000 => excerpt(&language.name),
        None => format!("/{}/", Style::declared(alphabet, None).regex(&regex)),
    };
    Some(Built::Regex(regex, text))
}
