//! Lowers an automaton's block to states and moves, remembering where each move is written.

mod positions;
mod rows;
mod skipped_rows;
mod states;

use super::context::Context;
use super::scope::{DeclarationSite, Lowered, Scope, Top};
use super::slips;
use super::wellformed::{self, Reading};
use crate::edit::{Block, first_line_site};
use crate::model::{Automaton, Code, Diagnostic, LanguageId, Site, Term, Written};
use fa_automata::{Move, Nfa, QuickNames, State};
use fa_base::Span;
use fa_syntax::internal as syntax;
use fa_syntax::internal::{Header, Kind, Line, LineKind, Statement, tokens_in};
use std::sync::Arc;

/// Gives an automaton even after errors, so that it can be shown while it is being typed.
pub(super) fn lower(
    context: &mut Context,
    id: LanguageId,
    tree: &syntax::Automaton,
    statement: &Statement,
    top: &Top,
) -> (Automaton, Lowered) {
    let source = context.source;
    let mut scope = open_scope(context, tree, statement, top);

    // A header line that could not be parsed may have declared anything.
    let has_lost_header = tree.lines.iter().any(|line| is_lost_header(source, line));
    scope.is_uncertain |= has_lost_header;

    let mut reader = Reader::new(scope, id, tree);
    let automaton = reader.read(has_lost_header);

    let has_lost_body = statement.broken && tree.lines.is_empty();
    let is_sound = !statement.broken && !reader.scope.has_fault();
    let reading = Reading {
        has_headers: !has_lost_header && !has_lost_body,
        is_whole: is_sound && tree.skipped_rows.is_empty() && !reader.is_out_of_room,
    };

    let alphabet = reader.scope.alphabet.clone();
    let block = Block {
        source,
        tree,
        automaton: &automaton,
        alphabet: &alphabet,
        is_declared: reader.scope.is_declared(),
    };

    // A line that could not be parsed may be the row of any state.
    let mut mistyped = Vec::new();
    if !statement.broken {
        let rowless = reader.with_rows..reader.is_named_again.len();
        mistyped = slips::states::doubts(block, rowless, &reader.is_named_again, reading.is_whole);
    }

    wellformed::check(block, &mut reader.scope, reading, &mistyped);
    (automaton, reader.scope.finish())
}

/// The automaton's scope, over its own `alphabet` line if it has one.
fn open_scope<'s, 'a>(
    context: &'s mut Context<'a>,
    tree: &syntax::Automaton,
    statement: &Statement,
    top: &Top,
) -> Scope<'s, 'a> {
    let source = context.source;
    let mut alphabet_lines = tree.lines.iter().filter_map(|line| match &line.kind {
        LineKind::Alphabet(list) => Some((line.span, list)),
        _ => None,
    });
    let own = alphabet_lines.next().map(|(_, list)| list);

    let regex_labels = statement.declared_expressions();
    let mut scope = Scope::new(context, own, top, &regex_labels, statement);
    scope.cut_for_labels(tree);

    if let Some((second, _)) = alphabet_lines.next() {
        let message = "an automaton has one `alphabet` line";
        scope.error(|_| Diagnostic::new(Code::Syntax, second, message));
        scope.is_uncertain = true;
    }
    if own.is_none() {
        let (span, before, after) = first_line_site(source, tree, "alphabet ");
        scope.declaration_site = DeclarationSite {
            span,
            before,
            after,
        };
    }
    scope
}

/// Whether the line could not be parsed, and does not look like a row. A row has at least two
/// tokens before its first arrow.
fn is_lost_header(source: &str, line: &Line) -> bool {
    if !matches!(line.kind, LineKind::Unparsed) {
        return false;
    }
    let arrow = tokens_in(source, line.span).position(|token| token.kind == Kind::Arrow);
    arrow.is_none_or(|tokens_before| tokens_before < 2)
}

/// An automaton while it is read. An unknown state, after its error, goes on as [`State::DEAD`].
struct Reader<'t, 's, 'a> {
    scope: Scope<'s, 'a>,
    id: LanguageId,
    tree: &'t syntax::Automaton,

    names: QuickNames,
    /// The `states` lines are known to list every state, so any other name is an error.
    are_all_listed: bool,
    /// The states that are listed or have a row come first, and are this many.
    with_rows: usize,
    /// For each state, its name on its first row, or else its first mention.
    homes: Vec<Span>,
    /// For each state, whether it has been looked up more than once.
    is_named_again: Vec<bool>,

    written: Vec<Written>,
    sites: Vec<Site>,
    /// The moves of a `gnfa` that are labelled with a regex.
    regex_moves: Vec<(State, Term, State)>,
    /// The text has passed the limit on moves, so the later ones are left out.
    is_out_of_room: bool,
}

impl<'t, 's, 'a> Reader<'t, 's, 'a> {
    fn new(scope: Scope<'s, 'a>, id: LanguageId, tree: &'t syntax::Automaton) -> Self {
        Reader {
            scope,
            id,
            tree,
            names: QuickNames::default(),
            are_all_listed: false,
            with_rows: 0,
            homes: Vec::new(),
            is_named_again: Vec::new(),
            written: Vec::new(),
            sites: Vec::new(),
            regex_moves: Vec::new(),
            is_out_of_room: false,
        }
    }

    fn read(&mut self, has_lost_header: bool) -> Automaton {
        let tree = self.tree;

        // States are numbered as they are met, so these steps give them their order.
        self.header_states(Header::States);
        self.are_all_listed = !has_lost_header && tree.headers(Header::States).next().is_some();
        let sources = self.row_states();
        let skipped_sources = self.skipped_row_states();
        self.with_rows = self.state_count();
        let starts = self.header_states(Header::Start);
        let accepting = self.header_states(Header::Accept);

        // Any label may add a symbol, so those that range over the alphabet come last.
        let deferred = self.read_rows(&sources);
        let skipped_moves = self.skipped_moves(&skipped_sources);
        self.read_deferred(deferred);
        self.add_moves_of_equivalents();

        self.mention_unparsed_states();
        let positions = self.positions();

        let nfa = self.build_nfa(starts, &accepting, &skipped_moves);
        self.vet_skipped_rows(&nfa);
        Automaton {
            kind: tree.kind,
            nfa: Arc::new(nfa),
            names: std::mem::take(&mut self.names.names).into(),
            width: self.scope.width(),
            positions: positions.into(),
            labels: std::mem::take(&mut self.regex_moves),
            written: std::mem::take(&mut self.written),
            sites: std::mem::take(&mut self.sites),
            homes: std::mem::take(&mut self.homes),
        }
    }

    fn build_nfa(&self, starts: Vec<State>, accepting: &[State], skipped: &[(State, Move)]) -> Nfa {
        let all_accept = self.tree.accepting_star().is_some();
        let mut is_accepting = vec![all_accept; self.state_count()];
        for state in accepting {
            is_accepting[state.index()] = true;
        }

        // `a -> {}` is written, and is no move.
        let written = self.written.iter();
        let real = written.filter(|written| written.target != State::DEAD);
        let moves = real.map(|written| {
            let Written { symbol, target, .. } = *written;
            (written.source, Move { symbol, target })
        });
        Nfa::from_moves(moves.chain(skipped.iter().copied()), starts, is_accepting)
    }
}
