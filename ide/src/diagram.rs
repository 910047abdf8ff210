//! What a diagram panel shows: the automaton at the cursor, and runs on it.

use crate::fault::{Faulty, require_sound};
use fa_automata::regex::{NoRegex, Style};
use fa_automata::{Alphabet, Meter, State, Symbol};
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

/// The automaton that stands for the language: as it is written, or else as it is worked out.
fn machine(analysis: &Analysis, id: LanguageId, meter: &Meter) -> Result<Machine, NoDiagram> {
    let language = analysis.language(id);

    // An automaton is drawn while it is being typed, errors and all.
    if language.automaton().is_none() {
        require_sound(language)?;
    }

    eval::machine(analysis, id, meter).map_err(|why| NoDiagram::NoMachine {
        name: language.name.clone(),
        why,
    })
}

/// Whether a diagram shows the states from which nothing is accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Shown,
    Hidden,
}

/// The states of an automaton that is written out stay in their `previous` places. Those of any
/// other language have names that mean something else after each edit.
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

    // The traps of an automaton that is written out are hidden with more care, below.
    let hides_all_traps = trap == Trap::Hidden && !is_written_out;
    let too_large = |why| NoDiagram::TooLarge {
        name: language.name.clone(),
        why,
    };
    let mut diagram = Diagram::new(&machine, hides_all_traps, MOST_STATES).map_err(too_large)?;
    if !is_written_out {
        return Ok(Picture::new(diagram, Typesetter::Svg));
    }

    if trap == Trap::Hidden {
        hide_finished_traps(&mut diagram, &machine);
    }
    diagram.keep_arrows(previous, &broken_rows(analysis, id), machine.state_count());
    Ok(Picture::following(previous, diagram, Typesetter::Svg))
}

/// A state that lacks a move, or that nothing leads to, is more likely being drawn than meant as a
/// trap.
fn hide_finished_traps(diagram: &mut Diagram, machine: &Machine) {
    let mut hidden = Vec::new();
    for node in &diagram.nodes {
        if !node.is_trap || node.is_start {
            continue;
        }

        let mut missing = machine.nfa.missing(node.state, machine.alphabet.len());
        let mut edges = diagram.edges.iter();
        let is_entered = edges.any(|edge| edge.to == node.state && edge.from != node.state);
        if is_entered && missing.next().is_none() {
            hidden.push(node.state);
        }
    }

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
    let Some(tree) = analysis.written_out(id) else {
        return Vec::new();
    };
    let text = analysis.text();

    let mut labels = Vec::new();
    for line in &tree.lines {
        if matches!(line.kind, LineKind::Unparsed)
            && let Some(first) = tokens_in(text, line.span).next()
            && first.kind.is_name()
        {
            labels.push(excerpt(&name_text(text, first.span)));
        }
    }
    labels
}

/// Where each state is written, if the automaton is written out in this file.
pub fn rows(analysis: &Analysis, id: LanguageId) -> Vec<Span> {
    let Some(automaton) = analysis.language(id).automaton() else {
        return Vec::new();
    };
    if !analysis.is_local(id) {
        return Vec::new();
    }

    let states = automaton.nfa.states();
    states.map_while(|state| automaton.home(state)).collect()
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
    /// Whether the claim is about the language itself, and so needs the other answer for this word.
    /// If not, the language is a part of an expression, and may be right.
    pub is_direct: bool,
}

/// Those of the failed claims that name this language.
pub fn witnesses(session: &Session, id: LanguageId) -> Vec<Witness> {
    let claims = session.analysis().file().claims.iter().enumerate();
    claims
        .filter(|(_, claim)| names_language(claim, id))
        .filter_map(|(index, _)| witness(session, index, id))
        .take(MOST_WITNESSES)
        .collect()
}

fn names_language(claim: &Claim, id: LanguageId) -> bool {
    let terms = claim.operands.iter().map(|operand| &operand.term);
    terms.flat_map(|term| term.names()).any(|named| named == id)
}

/// That of the claim at `index`, if it is known to fail on a word that is short enough to show.
fn witness(session: &Session, index: usize, id: LanguageId) -> Option<Witness> {
    let claim = &session.analysis().file().claims[index];
    let outcome = session.quick_outcome(index)?;
    let found = outcome.witness()?;
    if found.word.len() > LONGEST_WITNESS {
        return None;
    }

    let is_the_language =
        |operand: usize| matches!(claim.operands[operand].term, Term::Named(named) if named == id);
    let is_direct = match outcome {
        // Of all the languages that a claim compares, the word is about these two.
        Outcome::Fails(Failure::Difference(difference)) => {
            is_the_language(difference.has) || is_the_language(difference.lacks)
        }
        _ => (0..claim.operands.len()).any(is_the_language),
    };

    let word = Style::declared(&claim.alphabet, None).word(&found.word);
    let names = claim.alphabet.owned_word(&found.word);
    Some(Witness {
        typed: as_typed(&word, &names, session.analysis().language(id)),
        word,
        symbols: spell_each(&found.word, &claim.alphabet),
        claim: claim.span,
        is_direct,
    })
}

fn spell_each(word: &[Symbol], alphabet: &Alphabet) -> Vec<String> {
    let spell = |&symbol: &Symbol| spell_symbol(alphabet.name(symbol)).into_owned();
    word.iter().map(spell).collect()
}

/// A word is spelt for the alphabet of its claim. Over that of one language it may read as another:
/// a space that is no symbol there only separates. Then its symbols get quotes.
fn as_typed(quoted: &str, names: &[String], language: &Language) -> String {
    let plain = &quoted[1..quoted.len() - 1];
    if let Ok((word, alphabet)) = read_word(plain, language)
        && alphabet.owned_word(&word) == names
    {
        return plain.into();
    }

    names.iter().map(|name| quote(name)).collect()
}

/// The active states, and the arrows that led to them.
type Step = (Vec<State>, Vec<(State, State)>);

/// The run of a word, for the panel to step through.
pub struct Walk {
    pub symbols: Vec<String>,
    /// Before each symbol, and after the last.
    pub steps: Vec<Step>,
    pub is_accepted: bool,
    /// The run in words.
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

    // The trace stops where the run dies. From there on, no state is active.
    let active_at = |position: usize| trace.sets.get(position).cloned().unwrap_or_default();
    let mut steps = Vec::new();
    for position in 0..=word.len() {
        let mut arrows = match position.checked_sub(1) {
            Some(before) => arrows_on(&machine, &active_at(before), word[before]),
            None => Vec::new(),
        };

        let active = active_at(position);
        arrows.extend(arrows_on(&machine, &active, Symbol::EPSILON));
        steps.push((active, arrows));
    }

    let in_full = false;
    let mut story = machine.tell(&trace, &word, &alphabet, in_full);
    if let Some(doubt) = doubt_word(typed, analysis.language(id)) {
        story += &format!(" ({doubt})");
    }

    Ok(Walk {
        symbols: spell_each(&word, &alphabet),
        steps,
        is_accepted: trace.is_accepted,
        story,
    })
}

/// The source and the target of each move on `symbol` from one of `sources`.
fn arrows_on(machine: &Machine, sources: &[State], symbol: Symbol) -> Vec<(State, State)> {
    let mut arrows = Vec::new();
    for &source in sources {
        for step in machine.nfa.moves_on(source, symbol) {
            arrows.push((source, step.target));
        }
    }
    arrows
}
