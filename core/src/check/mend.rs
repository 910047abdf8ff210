//! Writes a repair into a DFA's text, touching only what it changes.

use super::automaton::{Written, headers};
use super::block::{append, indentation, remove_from_list};
use super::{Analysis, Block, NoImports, Source};
use crate::automata::{Dfa, Nfa, State, Symbol};
use crate::decide::{Change, changed};
use crate::formats::fa_text::{alphabet_set, symbol_list};
use crate::machine::StateNames;
use fa_syntax::internal::{Header, Kind, LabelKind, Token, apply_edits, name_text, tokens_in};
use fa_syntax::{Edit, Span};
use std::collections::BTreeMap;

impl Block<'_> {
    /// The edits, if the text that they give reads back as just the changed DFA, with all its comments.
    pub(super) fn mend(self, changes: &[Change]) -> Option<Vec<Edit>> {
        let mut edits = self.acceptance_edits(changes);
        let mut moves: BTreeMap<State, BTreeMap<Symbol, State>> = BTreeMap::new();
        for &change in changes {
            match change {
                Change::Start(state) => edits.extend(
                    headers(self.tree, Header::Start)
                        .flat_map(|list| &list.items)
                        .map(|&span| Edit::new(span, self.spell(state))),
                ),
                Change::Move(from, symbol, to) => _ = moves.entry(from).or_default().insert(symbol, to),
                Change::Accept(..) => {}
            }
        }
        moves.iter().for_each(|(&state, targets)| edits.extend(self.move_edits(state, targets)));
        edits.splice(..0, self.rescued_comments(&edits));
        let expected = changed(&Dfa::new((*self.automaton.nfa).clone())?, changes);
        self.reads_back_as(&edits, &expected).then_some(edits)
    }

    /// A comment inside a list that is rewritten goes above that line.
    fn rescued_comments(self, edits: &[Edit]) -> Vec<Edit> {
        let comments =
            edits.iter().flat_map(|edit| tokens_in(self.source, edit.span)).filter(|token| token.kind == Kind::Comment);
        let rescue = |comment: Token| {
            let start = self.tree.lines.iter().find(|line| line.span.touches(comment.span.start()))?.span.start();
            Some(Edit::new(
                Span::at(start),
                format!(
                    "{}\n{}",
                    &self.source[comment.span.range()],
                    indentation(self.source, start).unwrap_or_default()
                ),
            ))
        };
        comments.filter_map(rescue).collect()
    }

    fn acceptance_edits(self, changes: &[Change]) -> Vec<Edit> {
        let those = |wanted: bool| {
            changes.iter().filter_map(move |change| {
                if let &Change::Accept(state, accepts) = change { (accepts == wanted).then_some(state) } else { None }
            })
        };
        let (mut gained, lost): (Vec<String>, Vec<State>) =
            (those(true).map(|state| self.spell(state)).collect(), those(false).collect());
        let mut edits = Vec::new();
        for list in headers(self.tree, Header::Accept) {
            let is_lost = |span: &Span| {
                lost.iter().any(|&state| self.automaton.names.get(state) == name_text(self.source, *span))
            };
            let mut gone: Vec<Span> = list.items.iter().copied().filter(is_lost).collect();
            if !gained.is_empty() && !gone.is_empty() {
                edits.push(Edit::new(gone.remove(0), std::mem::take(&mut gained).join(", ")));
            }
            edits.extend(remove_from_list(list, |span| gone.contains(&span)));
        }
        edits.extend((!gained.is_empty()).then(|| match headers(self.tree, Header::Accept).last() {
            Some(list) => append(list, &gained.join(", ")),
            None => self.insert_first_line(&format!("accept {}", gained.join(", "))),
        }));
        edits
    }

    fn target_text(self, target: State) -> String {
        if target == State::DEAD { "{}".into() } else { self.spell(target) }
    }

    fn move_edits(self, state: State, targets: &BTreeMap<Symbol, State>) -> Vec<Edit> {
        let written = self.automaton.written_from(state);
        let spell = |symbol: Symbol| {
            format!("{} -> {}", symbol_list(self.alphabet, &[symbol]), self.target_text(targets[&symbol]))
        };
        let mut transitions: BTreeMap<Span, Vec<Written>> = BTreeMap::new();
        written.iter().for_each(|&one| transitions.entry(self.site(one).2.span()).or_default().push(one));
        let mut edits = Vec::new();
        for (span, own) in
            transitions.into_iter().filter(|(_, own)| own.iter().any(|one| targets.contains_key(&one.symbol)))
        {
            let (transition, first) = (self.site(own[0]).2, targets.get(&own[0].symbol));
            if let Some(&target) = first.filter(|_| own.iter().all(|one| targets.get(&one.symbol) == first)) {
                edits.push(Edit::new(transition.targets.span, self.target_text(target)));
                continue;
            }
            let kept = transition.labels.iter().filter_map(|label| {
                let symbols = own.iter().filter(|&&one| self.label_of(one).span == label.span).map(|one| one.symbol);
                let (moved, left): (Vec<Symbol>, Vec<Symbol>) =
                    symbols.partition(|symbol| targets.contains_key(symbol));
                match label.kind {
                    _ if moved.is_empty() => Some(self.source[label.span.range()].to_owned()),
                    LabelKind::Any | LabelKind::Else if self.is_declared && left.len() > 1 => Some("else".into()),
                    _ => (!left.is_empty()).then(|| symbol_list(self.alphabet, &left)),
                }
            });
            let kept = kept.collect::<Vec<String>>().join(", ");
            let mut parts: Vec<String> =
                own.iter().map(|one| one.symbol).filter(|symbol| targets.contains_key(symbol)).map(spell).collect();
            parts.extend(
                (!kept.is_empty()).then(|| format!("{kept} -> {}", &self.source[transition.targets.span.range()])),
            );
            edits.push(Edit::new(span, parts.join(", ")));
        }
        let added: Vec<String> = targets
            .keys()
            .copied()
            .filter(|&symbol| written.iter().all(|one| one.symbol != symbol))
            .map(spell)
            .collect();
        edits.extend((!added.is_empty()).then(|| self.add_transitions(state, &added.join(", "))));
        edits
    }

    fn reads_back_as(self, edits: &[Edit], expected: &Nfa) -> bool {
        let whole = self.tree.keyword.to(self.tree.body);
        let shift = |edit: &Edit| {
            Edit::new(Span::new(edit.span.start() - whole.start(), edit.span.end() - whole.start()), &edit.text)
        };
        let head = if self.is_declared { format!("alphabet {}\n", alphabet_set(self.alphabet)) } else { String::new() };
        let before = &self.source[whole.range()];
        let after = Analysis::new(
            Source::new("", head + &apply_edits(before, &edits.iter().map(shift).collect::<Vec<_>>())),
            &NoImports,
            false,
        );
        let comments = fa_syntax::internal::parse(before, None).comments.len();
        let language =
            after.file().declared.first().map(|&id| after.language(id)).filter(|language| language.fault.is_none());
        language.and_then(|language| Some((language.automaton()?, &language.alphabet))).is_some_and(
            |(automaton, alphabet)| {
                after.file().tree.comments.len() == comments
                    && facts(&automaton.nfa, &automaton.names, alphabet)
                        == facts(expected, &self.automaton.names, self.alphabet)
            },
        )
    }
}

/// Its starts, accepting states and moves by name, sorted.
fn facts(nfa: &Nfa, names: &StateNames, alphabet: &crate::automata::Alphabet) -> Vec<String> {
    let moves = nfa.all_moves().map(|(from, step)| {
        format!("{} {} {}", names.spell(from), symbol_list(alphabet, &[step.symbol]), names.spell(step.target))
    });
    let starts = nfa.starts().iter().map(|&state| format!("->{}", names.spell(state)));
    let mut facts: Vec<String> =
        moves.chain(starts).chain(nfa.accepting_states().map(|state| format!("*{}", names.spell(state)))).collect();
    facts.sort_unstable();
    facts
}
