//! An automaton together with its text: where its parts are written, and the small edits that others are made of.

use crate::model::{Analysis, Automaton, LanguageId, Site, Written};
use fa_automata::{Alphabet, Names, State, Symbol};
use fa_base::spelling::is_space;
use fa_base::{Edit, Span, line_end};
use fa_formats::fa_text::symbol_list;
use fa_syntax::internal as syntax;
use fa_syntax::internal::*;

/// An automaton together with its text.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub(crate) source: &'a str,
    pub(crate) tree: &'a syntax::Automaton,
    pub(crate) automaton: &'a Automaton,
    pub(crate) alphabet: &'a Alphabet,
    pub(crate) is_declared: bool,
}

/// The spaces before `offset`, if nothing else is before it on its line.
pub(crate) fn indentation(source: &str, offset: usize) -> Option<&str> {
    let before = source[..offset].trim_end_matches(is_space);
    if before.ends_with(['\n', '\r']) {
        Some(&source[before.len()..offset])
    } else {
        None
    }
}

/// Where a new first line goes, and the text to put before and after the rest of it.
pub(crate) fn first_line_site(
    source: &str,
    tree: &syntax::Automaton,
    keyword: &str,
) -> (Span, String, String) {
    let Some(first) = tree.lines.first().map(|line| line.span.start()) else {
        return (
            Span::at(tree.body.end().min(tree.body.start() + 1)),
            format!(" {keyword}"),
            " ".into(),
        );
    };
    let after = indentation(source, first).map_or("; ".into(), |indent| format!("\n{indent}"));
    (Span::at(first), keyword.into(), after)
}

pub(crate) fn append(list: &List<Span>, item: &str) -> Edit {
    match list.items.last() {
        Some(last) => Edit::new(Span::at(last.end()), format!(", {item}")),
        None => Edit::new(list.span, item),
    }
}

/// Removes some, but not all, of the items between commas.
pub(super) fn remove_items(items: &[Span], is_removed: impl Fn(usize) -> bool) -> Vec<Edit> {
    let last_kept = (0..items.len())
        .rfind(|&index| !is_removed(index))
        .unwrap_or(0);
    let gap = |index: usize| {
        if index < last_kept {
            Span::new(items[index].start(), items[index + 1].start())
        } else {
            Span::new(items[index - 1].end(), items[index].end())
        }
    };
    (0..items.len())
        .filter(|&index| index != last_kept && is_removed(index))
        .map(|index| Edit::new(gap(index), ""))
        .collect()
}

impl<'a> Block<'a> {
    /// `None` unless it is an automaton that is written out in the checked file.
    pub fn of(analysis: &'a Analysis, id: LanguageId) -> Option<Block<'a>> {
        let (language, tree) = (analysis.language(id), analysis.written_out(id)?);
        let (alphabet, is_declared) = (&*language.alphabet, language.is_declared);
        Some(Block {
            source: analysis.text(),
            tree,
            automaton: language.automaton()?,
            alphabet,
            is_declared,
        })
    }

    pub(crate) fn name_span(self) -> Span {
        self.tree.name.unwrap_or(self.tree.keyword)
    }

    pub fn spell(self, state: State) -> String {
        self.automaton.names.spell(state)
    }

    pub(crate) fn site(self, written: Written) -> (Site, &'a Row, &'a Transition) {
        let site = self.automaton.sites[written.site as usize];
        let LineKind::Row(row) = &self.tree.lines[site.line as usize].kind else {
            unreachable!("a move is written in a row")
        };
        (site, row, &row.transitions[site.transition as usize])
    }

    pub(crate) fn label_of(self, written: Written) -> &'a Label {
        let (site, _, transition) = self.site(written);
        &transition.labels[site.label as usize]
    }

    /// The least of the text that shows the move.
    pub(crate) fn span_of(self, written: Written) -> Span {
        let (site, _, transition) = self.site(written);
        match transition.targets.items.len() {
            0 | 1 => self.label_of(written).span.to(transition.targets.span),
            _ => transition.targets.items[site.target as usize],
        }
    }

    pub(crate) fn find(self, state: State, symbol: Symbol) -> Option<Written> {
        self.automaton
            .written_from(state)
            .iter()
            .copied()
            .find(|written| written.symbol == symbol && written.target != State::DEAD)
    }

    /// The edits, and more that put each comment that they would remove above its line.
    pub(super) fn keeping_comments(self, edits: Vec<Edit>) -> Vec<Edit> {
        let mut rescued = Vec::new();
        for edit in &edits {
            for comment in
                tokens_in(self.source, edit.span).filter(|token| token.kind == Kind::Comment)
            {
                let Some(line) = self
                    .tree
                    .lines
                    .iter()
                    .find(|line| line.span.touches(comment.span.start()))
                else {
                    continue;
                };
                let (start, text) = (line.span.start(), &self.source[comment.span.range()]);
                let indent = indentation(self.source, start).unwrap_or_default();
                rescued.push(if edit.span.start() < start {
                    Edit::new(Span::at(edit.span.start()), format!("{indent}{text}\n"))
                } else {
                    Edit::new(Span::at(start), format!("{text}\n{indent}"))
                });
            }
        }
        rescued.extend(edits);
        rescued
    }

    pub(crate) fn set_kind(self, kind: AutomatonKind) -> Edit {
        Edit::new(self.tree.keyword, kind.keyword())
    }

    pub(crate) fn insert_first_line(self, line: &str) -> Edit {
        let body = self.tree.body;
        if self.tree.lines.is_empty() && self.tree.is_closed {
            let inside = Span::new(body.start() + 1, body.end() - 1);
            let kept = self.source[inside.range()].trim_end();
            return Edit::new(
                Span::new(inside.start() + kept.len(), inside.end()),
                format!("\n  {line}\n"),
            );
        }
        let (span, before, after) = first_line_site(self.source, self.tree, line);
        Edit::new(span, before + &after)
    }

    pub fn insert_last_line(self, line: &str) -> Edit {
        // Positions stay below the rows.
        match self
            .tree
            .lines
            .iter()
            .rfind(|line| !matches!(line.kind, LineKind::Positions(_)))
        {
            Some(last) => self.insert_after(last.span, line),
            None => self.insert_first_line(line),
        }
    }

    /// On a line of its own if `before` ends one.
    pub(super) fn insert_after(self, before: Span, line: &str) -> Edit {
        let end = line_end(self.source, before.end());
        let is_followed = self
            .tree
            .lines
            .iter()
            .any(|other| (before.end()..end).contains(&other.span.start()));
        if end < self.tree.body.end() && !is_followed {
            Edit::new(
                Span::at(end),
                format!(
                    "\n{}{line}",
                    indentation(self.source, before.start()).unwrap_or("  ")
                ),
            )
        } else {
            Edit::new(Span::at(before.end()), format!("; {line}"))
        }
    }

    /// Takes its whole line of text along, if it stands there alone.
    pub(super) fn remove_line(self, line: Span) -> Edit {
        let rest = self.source[line.end()..].trim_start_matches(is_space);
        let rest = rest
            .strip_prefix(';')
            .unwrap_or(rest)
            .trim_start_matches(is_space);
        let after_break = rest
            .strip_prefix("\r\n")
            .or_else(|| rest.strip_prefix(['\r', '\n']));
        let span = match indentation(self.source, line.start()).zip(after_break) {
            Some((indent, after)) => {
                Span::new(line.start() - indent.len(), self.source.len() - after.len())
            }
            None => Span::new(line.start(), self.source.len() - rest.len()),
        };
        Edit::new(span, "")
    }

    /// Removes the label, target or transition that writes this move, where that leaves all other moves.
    pub(crate) fn remove_site(self, written: Written) -> Option<Vec<Edit>> {
        let (site, row, transition) = self.site(written);
        let (items, index): (Vec<Span>, u32) =
            match (transition.labels.len(), transition.targets.items.len()) {
                (1, 1) if row.transitions.len() == 1 => {
                    return Some(vec![
                        self.remove_line(self.tree.lines[site.line as usize].span),
                    ]);
                }
                (1, 1) => (
                    row.transitions.iter().map(Transition::span).collect(),
                    site.transition,
                ),
                (_, 1) => (
                    transition.labels.iter().map(|label| label.span).collect(),
                    site.label,
                ),
                (1, _) => (transition.targets.items.to_vec(), site.target),
                _ => return None,
            };
        Some(remove_items(&items, |item| item == index as usize))
    }

    /// Removes states that no other state moves to.
    pub(crate) fn remove_states(self, states: &[State]) -> Vec<Edit> {
        let mut edits = Vec::new();
        // An inferred alphabet would lose the symbols that only these states use, and complements would change.
        let mut is_used = vec![self.is_declared; self.automaton.width];
        let kept = self
            .automaton
            .written
            .iter()
            .filter(|written| states.binary_search(&written.source).is_err());
        for written in kept {
            if let Some(used) = is_used.get_mut(written.symbol.index()) {
                *used = true;
            }
        }
        if is_used.contains(&false) {
            let (inside, set) = (
                self.tree.body.start() + 1,
                fa_formats::fa_text::alphabet_set(self.alphabet),
            );
            let is_alone = self.source[inside..].starts_with(['\n', '\r']);
            edits.push(Edit::new(
                Span::at(inside),
                if is_alone {
                    format!("\n  alphabet {set}")
                } else {
                    format!(" alphabet {set};")
                },
            ));
        }
        edits.extend(self.remove_mentions(states));
        edits
    }

    /// Removes the rows of these states, and their names from every other line that is not a row.
    pub(super) fn remove_mentions(self, states: &[State]) -> Vec<Edit> {
        let names: Names = states
            .iter()
            .map(|&state| self.automaton.names.get(state))
            .collect();
        let is_removed = |span: Span| names.find(&name_text(self.source, span)).is_some();
        let mut edits = self.without_positions(is_removed);
        for line in &self.tree.lines {
            match &line.kind {
                LineKind::Row(row) if is_removed(row.state) => {
                    edits.push(self.remove_line(line.span))
                }
                LineKind::States(_, list) => edits.extend(remove_from_list(list, is_removed)),
                _ => {}
            }
        }
        edits
    }

    /// Appends transitions to the state's first row, or gives it one.
    pub(crate) fn add_transitions(self, state: State, transitions: &str) -> Edit {
        let home = self.automaton.homes[state.index()];
        let line = &self.tree.lines[self
            .tree
            .lines
            .partition_point(|line| line.span.end() < home.end())];
        match &line.kind {
            LineKind::Row(row) if row.state == home => {
                Edit::new(Span::at(line.span.end()), format!(", {transitions}"))
            }
            _ => self.insert_last_line(&format!("{}: {transitions}", self.spell(state))),
        }
    }

    /// Gives `state` a move to `target` on each symbol that it lacks.
    pub(crate) fn add_missing(self, state: State, target: &str) -> Edit {
        const MOST_LISTED: usize = 4;
        let missing: Vec<Symbol> = self
            .automaton
            .nfa
            .missing(state, self.automaton.width)
            .collect();
        let written = self.automaton.written_from(state);
        let can_say_else = self.is_declared
            && !self.automaton.has_regex_labels()
            && written.iter().all(|written| written.target != State::DEAD);
        let labels = if missing.len() <= MOST_LISTED || !can_say_else {
            symbol_list(self.alphabet, &missing)
        } else if written.is_empty() {
            "Σ".into()
        } else {
            "else".into()
        };
        self.add_transitions(state, &format!("{labels} -> {target}"))
    }

    /// The name of a trap, and the edits that add it if there is none.
    pub(crate) fn trap(self) -> (String, Vec<Edit>) {
        let Automaton {
            nfa,
            width,
            names,
            labels,
            ..
        } = self.automaton;
        let is_trap = |&state: &State| {
            let stays = nfa.moves(state).iter().all(|step| step.target == state)
                && labels.iter().all(|label| label.0 != state);
            !nfa.is_accepting(state) && stays && nfa.missing(state, *width).next().is_none()
        };
        if let Some(trap) = nfa.states().find(is_trap) {
            return (self.spell(trap), Vec::new());
        }
        let name = nfa
            .states()
            .map(|state| names.get(state))
            .filter(|name| name.starts_with("trap"))
            .collect::<Names>()
            .fresh("trap");
        let all: Vec<Symbol> = (0..*width).map(Symbol::new).collect();
        let symbols = if self.is_declared && *width > 2 {
            "Σ".into()
        } else {
            symbol_list(self.alphabet, &all)
        };
        let mut edits = vec![self.insert_last_line(&format!("{name}: {symbols} -> {name}"))];
        edits.extend(
            self.tree
                .headers(Header::States)
                .last()
                .map(|list| append(list, &name)),
        );
        (name, edits)
    }

    pub fn incomplete_states(self) -> impl Iterator<Item = State> + 'a {
        let Automaton { nfa, width, .. } = self.automaton;
        nfa.states()
            .filter(|&state| nfa.missing(state, *width).next().is_some())
    }

    /// Sends every missing move to a trap.
    pub fn complete(self) -> Vec<Edit> {
        let (trap, new_row) = self.trap();
        let mut edits: Vec<Edit> = self
            .incomplete_states()
            .map(|state| self.add_missing(state, &trap))
            .collect();
        edits.extend(new_row);
        if self.tree.kind == AutomatonKind::PartialDfa {
            edits.push(self.set_kind(AutomatonKind::Dfa));
        }
        edits
    }
}

pub(crate) fn remove_from_list(list: &List<Span>, is_removed: impl Fn(Span) -> bool) -> Vec<Edit> {
    if !list.items.is_empty() && list.items.iter().all(|&item| is_removed(item)) {
        return vec![Edit::new(list.span, "{}")];
    }
    remove_items(&list.items, |index| is_removed(list.items[index]))
}
