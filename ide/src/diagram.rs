//! What a diagram panel shows: the automaton at the cursor, and runs on it.

use crate::fault::{Faulty, require_sound};
use fa_automata::regex::{NoRegex, Style};
use fa_automata::{Meter, State, Symbol};
use fa_base::spelling::{excerpt, quote, spell_symbol};
use fa_core::internal::eval;
use fa_core::internal::judge::{Failure, Outcome};
use fa_core::internal::lower::{BadWord, doubt_word, read_word};
use fa_core::internal::model::{Analysis, Claim, Language, LanguageId, Term};
use fa_core::internal::session::Session;
use fa_core::{Span, Stopped};
use fa_formats::machine::Machine;
use fa_formats::{Diagram, Picture, Places, TooLargeToDraw, Typesetter};
use fa_syntax::internal::{LineKind, name_text, tokens_in};

/// More states than this make a picture that no one can read.
const MOST_STATES: usize = 100;
const LONGEST_WALK: usize = 10_000;
const LONGEST_WITNESS: usize = 1000;
const MOST_WITNESSES: usize = 50;

#[derive(Debug, thiserror::Error)]
pub enum NoDiagram {
    #[error(transparent)]
    Faulty(#[from] Faulty),
    #[error("{name} has no table or diagram: {why}")]
    NoMachine { name: String, why: NoRegex },
    #[error("{name}: {why}")]
    TooLarge { name: String, why: TooLargeToDraw },
}

#[derive(Debug, thiserror::Error)]
pub enum NoWalk {
    #[error(transparent)]
    BadWord(#[from] BadWord),
    #[error("this word has {length} symbols, and the limit here is {LONGEST_WALK}")]
    TooLong { length: usize },
    #[error(transparent)]
    NoDiagram(#[from] NoDiagram),
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

fn machine(analysis: &Analysis, id: LanguageId, meter: &Meter) -> Result<Machine, NoDiagram> {
    let language = analysis.language(id);
    // An automaton is drawn while it is being typed.
    if language.automaton().is_none() {
        require_sound(language)?;
    }
    eval::machine(analysis, id, meter).map_err(|why| NoDiagram::NoMachine {
        name: language.name.clone(),
        why,
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Shown,
    Hidden,
}

/// The states of an automaton that is written out stay in their `previous` places. Those of any other language have
/// names that mean something else after each edit.
pub fn picture(
    analysis: &Analysis,
    id: LanguageId,
    trap: Trap,
    previous: &Places,
    meter: &Meter,
) -> Result<Picture, NoDiagram> {
    let language = analysis.language(id);
    let machine = machine(analysis, id, meter)?;
    let is_written_out = language.automaton().is_some();
    let mut diagram = Diagram::new(
        &machine,
        trap == Trap::Hidden && !is_written_out,
        MOST_STATES,
    )
    .map_err(|why| NoDiagram::TooLarge {
        name: language.name.clone(),
        why,
    })?;
    if !is_written_out {
        return Ok(Picture::new(diagram, Typesetter::Svg));
    }

    if trap == Trap::Hidden {
        hide_finished_traps(&mut diagram, &machine);
    }
    diagram.keep_arrows(previous, &broken_rows(analysis, id), machine.state_count());
    Ok(Picture::following(previous, diagram, Typesetter::Svg))
}

/// A state that lacks a move, or that nothing leads to, is more likely being drawn than meant as a trap.
fn hide_finished_traps(diagram: &mut Diagram, machine: &Machine) {
    let is_complete = |state: State| {
        machine
            .nfa
            .missing(state, machine.alphabet.len())
            .next()
            .is_none()
    };
    let is_entered = |state: State| {
        diagram
            .edges
            .iter()
            .any(|edge| edge.to == state && edge.from != state)
    };
    let traps = diagram
        .nodes
        .iter()
        .filter(|node| node.is_trap && !node.is_start)
        .map(|node| node.state);
    let hidden: Vec<State> = traps
        .filter(|&state| is_complete(state) && is_entered(state))
        .collect();

    diagram.nodes.retain(|node| !hidden.contains(&node.state));
    diagram.edges.retain(|edge| !hidden.contains(&edge.to));
}

/// The labels of the states that an automaton has, and that its picture leaves out.
pub fn hidden_states(analysis: &Analysis, id: LanguageId, picture: &Picture) -> Vec<String> {
    let Some(automaton) = analysis.language(id).automaton() else {
        return Vec::new();
    };
    let is_drawn = |state: State| picture.diagram.nodes.iter().any(|node| node.state == state);
    let hidden = automaton.nfa.states().filter(|&state| !is_drawn(state));
    hidden
        .map(|state| excerpt(&automaton.names.get(state)))
        .collect()
}

/// The states whose rows cannot be read, as a diagram labels them.
fn broken_rows(analysis: &Analysis, id: LanguageId) -> Vec<String> {
    let lines = analysis
        .written_out(id)
        .into_iter()
        .flat_map(|tree| &tree.lines);
    let unread = lines.filter(|line| matches!(line.kind, LineKind::Unparsed));
    let first_tokens = unread.filter_map(|line| tokens_in(analysis.text(), line.span).next());
    first_tokens
        .filter(|token| token.kind.is_name())
        .map(|token| excerpt(&name_text(analysis.text(), token.span)))
        .collect()
}

/// Where each state is written, if the automaton is written out in this file.
pub fn rows(analysis: &Analysis, id: LanguageId) -> Vec<Span> {
    match analysis.language(id).automaton() {
        Some(automaton) if analysis.is_local(id) => automaton
            .nfa
            .states()
            .map_while(|state| automaton.home(state))
            .collect(),
        _ => Vec::new(),
    }
}

/// A word that shows a claim to be false.
pub struct Witness {
    /// As a file spells it.
    pub word: String,
    /// What [`walk`] reads as this word.
    pub typed: String,
    /// As a [`Walk`] spells them.
    pub symbols: Vec<String>,
    pub claim: Span,
    /// Whether the claim is about the language itself, and so needs the other answer for this word. If not, the
    /// language is a part of an expression, and may be right.
    pub is_direct: bool,
}

/// Those of the failed claims that name this language.
pub fn witnesses(session: &Session, id: LanguageId) -> Vec<Witness> {
    let witness = |(index, claim): (usize, &Claim)| {
        if !claim
            .operands
            .iter()
            .flat_map(|operand| operand.term.names())
            .any(|named| named == id)
        {
            return None;
        }
        let outcome = session.quick_outcome(index)?;
        let found = outcome
            .witness()
            .filter(|found| found.word.len() <= LONGEST_WITNESS)?;
        let spell = |&symbol: &Symbol| spell_symbol(claim.alphabet.name(symbol)).into_owned();
        let is_it = |operand: usize| matches!(claim.operands[operand].term, Term::Named(named) if named == id);
        let word = Style::declared(&claim.alphabet, None).word(&found.word);
        let names = claim.alphabet.owned_word(&found.word);
        Some(Witness {
            typed: as_typed(&word, &names, session.analysis().language(id)),
            word,
            symbols: found.word.iter().map(spell).collect(),
            claim: claim.span,
            is_direct: match outcome {
                Outcome::Fails(Failure::Difference(difference)) => {
                    is_it(difference.has) || is_it(difference.lacks)
                }
                _ => (0..claim.operands.len()).any(is_it),
            },
        })
    };
    session
        .analysis()
        .file()
        .claims
        .iter()
        .enumerate()
        .filter_map(witness)
        .take(MOST_WITNESSES)
        .collect()
}

/// A word is spelt for the alphabet of its claim. Over that of one language it may read as another: a space that is
/// no symbol there only separates. Then its symbols get quotes.
fn as_typed(quoted: &str, names: &[String], language: &Language) -> String {
    let plain = &quoted[1..quoted.len() - 1];
    let is_read_back = read_word(plain, language)
        .is_ok_and(|(word, alphabet)| alphabet.owned_word(&word) == names);
    if is_read_back {
        plain.into()
    } else {
        names.iter().map(|name| quote(name)).collect()
    }
}

/// The active states, and the arrows that led to them.
type Step = (Vec<State>, Vec<(State, State)>);

pub struct Walk {
    pub symbols: Vec<String>,
    /// Before each symbol, and after the last.
    pub steps: Vec<Step>,
    pub is_accepted: bool,
    pub story: String,
}

pub fn walk(
    analysis: &Analysis,
    id: LanguageId,
    typed: &str,
    meter: &Meter,
) -> Result<Walk, NoWalk> {
    let (word, alphabet) = read_word(typed, analysis.language(id))?;
    if word.len() > LONGEST_WALK {
        return Err(NoWalk::TooLong { length: word.len() });
    }
    let machine = machine(analysis, id, meter)?.over(&alphabet);
    let trace = machine.trace(&word, meter)?;
    let states = |position: usize| trace.sets.get(position).cloned().unwrap_or_default();
    let arrows = |from: Vec<State>, symbol: Symbol| {
        from.into_iter()
            .flat_map(|state| {
                machine
                    .nfa
                    .moves_on(state, symbol)
                    .iter()
                    .map(move |step| (state, step.target))
            })
            .collect::<Vec<_>>()
    };
    let step = |position: usize| {
        let read = position
            .checked_sub(1)
            .map(|before| arrows(states(before), word[before]))
            .unwrap_or_default();
        (
            states(position),
            [read, arrows(states(position), Symbol::EPSILON)].concat(),
        )
    };
    let in_full = false;
    let doubt = doubt_word(typed, analysis.language(id))
        .map_or(String::new(), |doubt| format!(" ({doubt})"));
    Ok(Walk {
        symbols: word
            .iter()
            .map(|&symbol| spell_symbol(alphabet.name(symbol)).into_owned())
            .collect(),
        steps: (0..=word.len()).map(step).collect(),
        is_accepted: trace.is_accepted,
        story: machine.tell(&trace, &word, &alphabet, in_full) + &doubt,
    })
}
