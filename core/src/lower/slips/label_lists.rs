//! Lists in a row that lack their punctuation, in an automaton with no alphabet declared.
//!
//! In `a -> p, q, b -> r`, the `q` is a label for want of braces. In `ab -> p`, the `ab` is one
//! symbol for want of a comma.

use super::suspicion;
use crate::edit::Block;
use crate::lower::parts::{is_long, letters};
use crate::model::Diagnostic;
use fa_automata::{Alphabet, Names};
use fa_base::spelling::{excerpt, is_name, quote, spell_symbol};
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::{LabelKind, Transition, name_text};
use std::cell::LazyCell;

/// A label that was probably meant otherwise.
pub(crate) enum Misread {
    /// It is one more target. `targets` reaches from the target before it up to the label's end.
    Target { label: Span, targets: Span },
    /// It is several labels, one for each letter.
    RunTogether { label: Span },
}

/// In the order of the text.
pub(crate) fn find(block: Block) -> Vec<Misread> {
    let alphabet = block.alphabet;
    let any_spells_others = alphabet.names().any(|name| spells_others(alphabet, name));

    // An automaton may be huge, and most have no label that needs this.
    let states = LazyCell::new(|| state_names(block));

    let mut found = Vec::new();
    for (_, row) in block.tree.rows() {
        for (index, transition) in row.transitions.iter().enumerate() {
            if any_spells_others || transition.labels.len() > 1 {
                let before = row.transitions[..index].last();
                let is_state = |name: &str| states.find(name).is_some();
                find_in_transition(block, before, transition, is_state, &mut found);
            }
        }
    }
    found
}

/// `before` is the transition before this one in its row.
fn find_in_transition(
    block: Block,
    before: Option<&Transition>,
    transition: &Transition,
    is_state: impl Fn(&str) -> bool,
    found: &mut Vec<Misread>,
) {
    // The list of targets that the next label would go on.
    let mut open_list = before.and_then(braceless_target);

    for (index, label) in transition.labels.iter().enumerate() {
        if !matches!(label.kind, LabelKind::Symbol) {
            open_list = None;
            continue;
        }
        let label = label.span;
        let name = name_text(block.source, label);

        // The last label stands before the arrow, so it is no target.
        let is_last = index + 1 == transition.labels.len();
        open_list = match open_list {
            Some(targets) if !is_last && is_state(&name) => Some(targets.to(label)),
            _ => None,
        };

        let is_unquoted = is_name(&block.source[label.range()]);
        if let Some(targets) = open_list {
            found.push(Misread::Target { label, targets });
        } else if is_unquoted && spells_others(block.alphabet, &name) {
            found.push(Misread::RunTogether { label });
        }
    }
}

/// The one target of a transition, if it has no braces around it.
fn braceless_target(transition: &Transition) -> Option<Span> {
    let targets = &transition.targets;
    (targets.items.first() == Some(&targets.span)).then_some(targets.span)
}

fn state_names(block: Block) -> Names {
    let states = block.automaton.nfa.states();
    states
        .map(|state| block.automaton.names.get(state))
        .collect()
}

/// Whether a name has several letters, and each is a symbol too.
fn spells_others(alphabet: &Alphabet, name: &str) -> bool {
    is_long(name) && letters(name).all(|letter| alphabet.find(letter).is_some())
}

impl Misread {
    pub(crate) fn warning(&self, source: &str) -> Diagnostic {
        match *self {
            Misread::Target { label, targets } => needs_braces(source, label, targets),
            Misread::RunTogether { label } => needs_commas(source, label),
        }
    }
}

fn needs_braces(source: &str, label: Span, targets: Span) -> Diagnostic {
    let state = excerpt(&source[label.range()]);
    let braced = excerpt(&format!("{{{}}}", &source[targets.range()]));
    let message = format!(
        "the state `{state}` is read as a symbol here: several targets need braces, as in \
         `{braced}`"
    );

    let edits = vec![
        Edit::new(Span::at(targets.start()), "{"),
        Edit::new(Span::at(targets.end()), "}"),
    ];
    suspicion(label, message).with_fixes([Fix::new(format!("Write `{braced}`"), edits)])
}

fn needs_commas(source: &str, label: Span) -> Diagnostic {
    let name = name_text(source, label);
    let parts: Vec<_> = letters(&name).map(spell_symbol).collect();
    let message = format!(
        "`{}` is read as one symbol, not as {}",
        excerpt(&source[label.range()]),
        excerpt(&parts.join(" then "))
    );
    suspicion(label, message)
        .write(parts.join(", "))
        .write(quote(&name))
}
