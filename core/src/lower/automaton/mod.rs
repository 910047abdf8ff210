//! Lowers an automaton's block to states and moves, remembering where each move is written.

mod skipped_rows;

use super::scope::{Context, Lowered, Scope, Top};
use super::{slips, wellformed};
use crate::edit::Block;
use crate::model::{
    Automaton, Code, Diagnostic, LanguageId, Severity, Site, Spelling, Target, Term, Written,
    all_but,
};
use fa_automata::*;
use fa_base::spelling::{excerpt, nearest, spell_state};
use fa_base::{Fix, Span};
use fa_syntax::internal as syntax;
use fa_syntax::internal::*;
use std::sync::Arc;

pub(super) fn lower(
    context: &mut Context,
    id: LanguageId,
    tree: &syntax::Automaton,
    statement: &Statement,
    top: &Top,
) -> (Automaton, Lowered) {
    let source = context.source;
    let mut alphabets = tree.lines.iter().filter_map(|line| {
        if let LineKind::Alphabet(list) = &line.kind {
            Some((line.span, list))
        } else {
            None
        }
    });
    let own = alphabets.next();
    let mut scope = Scope::new(
        context,
        own.map(|(_, list)| list),
        top,
        &statement.declared_expressions(),
        statement,
    );
    scope.cut_for_labels(tree);
    if let Some((again, _)) = alphabets.next() {
        scope.error(|_| {
            Diagnostic::new(Code::Syntax, again, "an automaton has one `alphabet` line")
        });
        scope.is_uncertain = true;
    }
    if own.is_none() {
        scope.declaration_site = crate::edit::first_line_site(source, tree, "alphabet ");
    }
    // A header line that could not be parsed may have declared anything.
    let has_arrow = |span: Span| {
        tokens_in(source, span)
            .position(|token| token.kind == Kind::Arrow)
            .is_some_and(|place| place > 1)
    };
    let has_lost_header = tree
        .lines
        .iter()
        .any(|line| matches!(line.kind, LineKind::Unparsed) && !has_arrow(line.span));
    scope.is_uncertain |= has_lost_header;
    let mut reader = Reader {
        scope,
        id,
        tree,
        names: QuickNames::default(),
        homes: Vec::new(),
        is_named_again: Vec::new(),
        with_rows: 0,
        listed: None,
        is_partly_unread: false,
        written: Vec::new(),
        sites: Vec::new(),
        labels: Vec::new(),
    };
    let automaton = reader.read(has_lost_header);
    let Reader {
        mut scope,
        is_partly_unread,
        is_named_again,
        with_rows,
        ..
    } = reader;
    let is_whole = tree.skipped_rows.is_empty()
        && !statement.broken
        && !is_partly_unread
        && !scope.has_fault();
    let (alphabet, is_declared) = (scope.alphabet.clone(), scope.is_declared());
    let block = Block {
        source,
        tree,
        automaton: &automaton,
        alphabet: &alphabet,
        is_declared,
    };
    let has_headers = !(has_lost_header || (statement.broken && tree.lines.is_empty()));
    // A line that could not be parsed may be the row of any state.
    let rowless = if statement.broken {
        0..0
    } else {
        with_rows..is_named_again.len()
    };
    let suspects: Vec<State> = rowless
        .clone()
        .filter(|&index| !is_named_again[index])
        .map(State::new)
        .collect();
    let mut mistyped = slips::states::mistyped(block, &suspects);
    if mistyped.is_empty() && is_whole {
        mistyped = slips::state_parts::cut_short(block, rowless);
    }
    wellformed::check(block, &mut scope, has_headers, is_whole, &mistyped);
    (automaton, scope.finish())
}

struct Reader<'t, 's, 'a> {
    scope: Scope<'s, 'a>,
    id: LanguageId,
    tree: &'t syntax::Automaton,
    names: QuickNames,
    homes: Vec<Span>,
    is_named_again: Vec<bool>,
    /// The states that are listed or have a row come first, and are this many.
    with_rows: usize,
    /// How many states the `states` lines list, if there are any.
    listed: Option<usize>,
    is_partly_unread: bool,
    written: Vec<Written>,
    sites: Vec<Site>,
    labels: Vec<(State, Term, State)>,
}

/// A label whose symbols are known only once every other label has been read.
struct Deferred {
    source: State,
    /// `None` for `else`.
    excluded: Option<Vec<Symbol>>,
    span: Span,
    site: Site,
    targets: Vec<State>,
}

impl Reader<'_, '_, '_> {
    fn read(&mut self, has_lost_header: bool) -> Automaton {
        let tree = self.tree;
        tree.headers(Header::States)
            .flat_map(|list| &list.items)
            .for_each(|&span| _ = self.state(span));
        self.listed = tree
            .headers(Header::States)
            .next()
            .filter(|_| !has_lost_header)
            .map(|_| self.names.names.len());
        let sources: Vec<Option<State>> =
            tree.rows().map(|(_, row)| self.state(row.state)).collect();
        let first_rows = tree
            .rows()
            .zip(&sources)
            .collect::<Vec<_>>()
            .into_iter()
            .rev();
        first_rows.for_each(|((_, row), state)| {
            state
                .iter()
                .for_each(|state| self.homes[state.index()] = row.state)
        });
        let skipped_sources: Vec<Option<State>> = tree
            .skipped_rows
            .iter()
            .map(|&span| self.state(span))
            .collect();
        let with_rows = self.names.names.len();
        self.with_rows = with_rows;
        let [starts, accepting] = [Header::Start, Header::Accept].map(|header| {
            tree.headers(header)
                .flat_map(|list| &list.items)
                .filter_map(|&span| self.state(span))
                .collect::<Vec<State>>()
        });
        let mut deferred = Vec::new();
        let mut targets = Vec::new();
        for ((line, row), source) in tree.rows().zip(sources) {
            self.scope.blamed_symbols.clear();
            for (index, transition) in row.transitions.iter().enumerate() {
                targets.clear();
                for &span in &transition.targets.items {
                    let target = self.state(span);
                    if let Some(home) = target
                        .filter(|state| state.index() >= with_rows)
                        .map(|state| &mut self.homes[state.index()])
                    {
                        *home = span.min(*home);
                    }
                    targets.push(target.unwrap_or(State::DEAD));
                }
                for (number, label) in transition.labels.iter().enumerate() {
                    let site = Site {
                        line: line as u32,
                        transition: index as u32,
                        label: number as u32,
                        target: 0,
                    };
                    deferred.extend(self.label(
                        source.unwrap_or(State::DEAD),
                        label,
                        site,
                        &targets,
                    ));
                }
            }
        }
        let skipped = self.skipped_moves(&skipped_sources);
        self.read_deferred(deferred);
        if tree.kind == AutomatonKind::Dfa && !self.scope.alphabet.has_ranges() {
            let shared = self
                .scope
                .moves_of_equivalents(&self.written, self.names.names.len());
            if !shared.is_empty() {
                self.written.extend(shared);
                self.sort_written();
            }
        }
        self.mention_unparsed_states();
        let positions = super::positions::lower(self.scope.context, self.id, tree, |name| {
            self.names.find(name)
        });
        let mut is_accepting = vec![tree.accepting_star().is_some(); self.names.names.len()];
        accepting
            .iter()
            .for_each(|state| is_accepting[state.index()] = true);
        let real = self
            .written
            .iter()
            .filter(|written| written.target != State::DEAD);
        let moves = real.map(|written| {
            (
                written.source,
                Move {
                    symbol: written.symbol,
                    target: written.target,
                },
            )
        });
        let nfa = Nfa::from_moves(moves.chain(skipped.iter().copied()), starts, is_accepting);
        self.vet_skipped_rows(&nfa);
        Automaton {
            kind: tree.kind,
            nfa: Arc::new(nfa),
            names: std::mem::take(&mut self.names.names).into(),
            width: self.scope.width(),
            positions: positions.into(),
            labels: std::mem::take(&mut self.labels),
            written: std::mem::take(&mut self.written),
            sites: std::mem::take(&mut self.sites),
            homes: std::mem::take(&mut self.homes),
        }
    }

    /// Finds known states in half-typed lines, so that they are still coloured and renamed.
    fn mention_unparsed_states(&mut self) {
        let source = self.scope.context.source;
        for line in self
            .tree
            .lines
            .iter()
            .filter(|line| matches!(line.kind, LineKind::Unparsed))
        {
            let mut expects_state = true;
            for token in tokens_in(source, line.span) {
                let known = (expects_state && token.kind.is_name())
                    .then(|| self.names.find(&name_text(source, token.span)));
                if let Some(index) = known.flatten() {
                    self.scope.context.mention(
                        token.span,
                        Target::State(self.id, State::new(index)),
                        false,
                    );
                }
                expects_state = matches!(token.kind, Kind::Arrow | Kind::OpenBrace);
            }
        }
    }

    fn state(&mut self, span: Span) -> Option<State> {
        let name = name_text(self.scope.context.source, span);
        let Some(index) = (if self.listed.is_some() {
            self.names.find(&name)
        } else {
            Some(self.names.intern(&name))
        }) else {
            self.scope
                .error(|_| unknown_state(self.tree, span, &name, &self.names.names));
            return None;
        };
        let is_new = index == self.homes.len();
        if is_new {
            self.homes.push(span);
            self.is_named_again.push(false);
        } else {
            self.is_named_again[index] = true;
        }
        self.scope
            .context
            .mention(span, Target::State(self.id, State::new(index)), is_new);
        Some(State::new(index))
    }

    fn label(
        &mut self,
        source: State,
        label: &Label,
        site: Site,
        targets: &[State],
    ) -> Option<Deferred> {
        let span = label.span;
        let defer = |excluded| {
            Some(Deferred {
                source,
                excluded,
                span,
                site,
                targets: targets.to_vec(),
            })
        };
        match &label.kind {
            LabelKind::Symbol => {
                let symbol = self.scope.symbol(
                    &name_text(self.scope.context.source, span),
                    span,
                    Spelling::Name,
                );
                self.write(source, symbol.as_slice(), span, site, targets);
            }
            LabelKind::Epsilon => self.write(source, &[Symbol::EPSILON], span, site, targets),
            LabelKind::Any => {
                self.scope.need_alphabet(span, "`Σ`");
                return defer(Some(Vec::new()));
            }
            LabelKind::Else if self.scope.is_declared() || self.scope.is_uncertain => {
                return defer(None);
            }
            LabelKind::Else => self.scope.need_declaration(Diagnostic::new(
                Code::AlphabetNeeded,
                span,
                "`else` needs an alphabet, and none is declared",
            )),
            LabelKind::Class(class) => match self.scope.class_members(class, span) {
                members if class.negated => return defer(Some(members)),
                members => self.write(source, &members, span, site, targets),
            },
            LabelKind::Regex(regex) if self.tree.kind == AutomatonKind::Gnfa => {
                let term = self.scope.whole_term(regex);
                let has_room = self
                    .scope
                    .has_room(span.range().len() * targets.len().saturating_sub(1), span);
                let real = targets
                    .iter()
                    .filter(|&&target| has_room && target != State::DEAD && source != State::DEAD);
                self.labels
                    .extend(real.map(|&target| (source, term.clone(), target)));
            }
            LabelKind::Regex(_) => {
                let fix = Fix::replace("Make it a `gnfa`", self.tree.keyword, "gnfa");
                self.scope.error(|_| {
                    Diagnostic::new(
                        Code::Syntax,
                        span,
                        "only a `gnfa` may label a move with a regex",
                    )
                    .with_fixes([fix])
                });
            }
        }
        None
    }

    fn write(
        &mut self,
        source: State,
        symbols: &[Symbol],
        span: Span,
        site: Site,
        targets: &[State],
    ) {
        let targets = if targets.is_empty() {
            &[State::DEAD]
        } else {
            targets
        };
        self.is_partly_unread |= !self.scope.has_room(symbols.len() * targets.len(), span);
        if source == State::DEAD || self.is_partly_unread {
            return;
        }
        for (index, &target) in targets.iter().enumerate() {
            let number = self.sites.len() as u32;
            self.sites.push(Site {
                target: index as u32,
                ..site
            });
            self.written.extend(symbols.iter().map(|&symbol| Written {
                source,
                symbol,
                target,
                site: number,
            }));
        }
    }

    fn sort_written(&mut self) {
        let sites = &self.sites;
        let key = |written: &Written| {
            let Site {
                line,
                transition,
                label,
                target,
            } = sites[written.site as usize];
            (
                written.source,
                written.symbol,
                line,
                transition,
                label,
                target,
            )
        };
        if !self
            .written
            .is_sorted_by(|a, b| (a.source, a.symbol) < (b.source, b.symbol))
        {
            self.written.sort_by_key(key);
        }
    }

    fn read_deferred(&mut self, deferred: Vec<Deferred>) {
        let width = self.scope.width();
        let (classes, elses): (Vec<_>, Vec<_>) = deferred
            .into_iter()
            .partition(|label| label.excluded.is_some());
        for Deferred {
            source,
            excluded,
            span,
            site,
            targets,
        } in classes
        {
            let symbols: Word = all_but(
                &excluded.unwrap_or_default(),
                if self.is_partly_unread { 0 } else { width },
            )
            .collect();
            self.write(source, &symbols, span, site, &targets);
        }
        self.sort_written();
        let explicit = self.written.len();
        let has_regex = |row: &Row| {
            row.transitions
                .iter()
                .flat_map(|t| &t.labels)
                .any(|label| matches!(label.kind, LabelKind::Regex(_)))
        };
        let source_text = self.scope.context.source;
        let with_regex = self
            .tree
            .rows()
            .filter(|(_, row)| !elses.is_empty() && has_regex(row));
        let with_regex: rustc_hash::FxHashSet<_> = with_regex
            .filter_map(|(_, row)| self.names.find(&name_text(source_text, row.state)))
            .collect();
        for Deferred {
            source,
            span,
            site,
            targets,
            ..
        } in elses
        {
            if with_regex.contains(&source.index()) {
                let message = "`else` has no clear meaning beside a regex label: list its symbols";
                self.scope.context.file.sink.report(Severity::Error, || {
                    Diagnostic::new(Code::Syntax, span, message)
                });
                self.scope.fail(message);
            }
            let own = &self.written[self.written[..explicit]
                .partition_point(|written| written.source < source)
                ..explicit];
            let taken: Word = own
                .iter()
                .take_while(|written| written.source == source)
                .map(|written| written.symbol)
                .collect();
            let symbols: Word =
                all_but(&taken, if self.is_partly_unread { 0 } else { width }).collect();
            self.write(source, &symbols, span, site, &targets);
        }
        if self.written.len() > explicit {
            self.sort_written();
        }
    }
}

fn unknown_state(tree: &syntax::Automaton, span: Span, name: &str, names: &Names) -> Diagnostic {
    let spelt = spell_state(name);
    let mut diagnostic = Diagnostic::new(
        Code::UnknownState,
        span,
        format!("`{}` is not in the `states` line", excerpt(&spelt)),
    );
    let near =
        || nearest(name, names.iter()).or_else(|| slips::state_parts::in_full(name, names.iter()));
    let as_list = slips::state_parts::as_list(tree, span, name, names);
    if let Some(meant) = as_list.or_else(|| Some(spell_state(near()?).into_owned())) {
        diagnostic.message += &format!(": did you mean `{meant}`?");
        diagnostic = diagnostic.write(meant);
    }
    let last_list = tree.headers(Header::States).last();
    let title = format!("Add `{}` to the states", excerpt(&spelt));
    diagnostic
        .with_fixes(last_list.map(|list| Fix::new(title, vec![crate::edit::append(list, &spelt)])))
}
