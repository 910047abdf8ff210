//! Parses a text, one statement and one automaton line at a time. It cannot fail.

use crate::grammar::{LineParser, StatementParser};
use crate::layout::{Layout, mark_line, mark_statement};
use crate::lexer::{Kind, Token, tokens};
use crate::nodes::Builder;
use crate::recover::hints;
use crate::recover::hints::Unit;
use crate::tree::*;
use fa_base::spelling::{nearest, normalized};
use fa_base::{Notation, Span, line_start};

/// `notation` is in force until the text's first `notation` line.
pub fn parse(source: &str, notation: Option<Notation>) -> Tree {
    parse_rows(source, notation, Rows::All)
}

/// Which rows of an automaton the tree holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rows {
    All,
    /// The plain rows after this many lines are skipped, if no other row follows them. A row takes 200 bytes.
    First(usize),
    /// All, and none as a plain row.
    #[cfg(test)]
    ByGrammar,
}

pub fn parse_rows(source: &str, notation: Option<Notation>, rows: Rows) -> Tree {
    let mut parser = Parser {
        source,
        rows,
        layout: Layout::new(source, 0),
        builder: Builder {
            source,
            notation,
            notation_site: crate::regex::notation_site(source),
            statement: Span::default(),
            problems: Vec::new(),
        },
        tree: Tree::default(),
        unit: Vec::new(),
        broken: false,
        notation_is_broken: false,
        has_unclosed_block: false,
    };
    loop {
        parser.layout.skip(&[Kind::Newline, Kind::Semicolon]);
        let Some(first) = parser.layout.peek(0) else {
            return Tree {
                comments: parser.layout.comments,
                descriptions: parser.layout.descriptions,
                ..parser.tree
            };
        };
        parser.builder.statement = first.span;
        match parser.automaton_keyword() {
            Some((kind, length)) => parser.automaton(kind, length),
            None if parser.layout.kind(0) == Kind::CloseBrace
                && std::mem::take(&mut parser.has_unclosed_block) =>
            {
                _ = parser.layout.take()
            }
            None => parser.statement(),
        }
    }
}

struct Parser<'a> {
    source: &'a str,
    rows: Rows,
    layout: Layout<'a>,
    builder: Builder<'a>,
    tree: Tree,
    unit: Vec<Token>,
    /// Whether the current statement has a problem.
    broken: bool,
    notation_is_broken: bool,
    /// A `}` that comes late belongs to this block, which has its error already.
    has_unclosed_block: bool,
}

pub(crate) fn terminals(unit: &[Token]) -> impl Iterator<Item = (usize, Kind, usize)> {
    unit.iter()
        .map(|token| (token.span.start(), token.kind, token.span.end()))
}

/// `row` keeps its room for the next, and the line gets just as much as it needs.
fn line_of(row: &mut Row) -> Line {
    let (span, mut transitions) = (row.span(), Vec::with_capacity(row.transitions.len()));
    transitions.append(&mut row.transitions);
    Line {
        span,
        kind: LineKind::Row(Row {
            state: row.state,
            transitions,
        }),
    }
}

impl Parser<'_> {
    fn report(&mut self, mut problem: Problem) {
        problem.fixes.retain(|fix| {
            fix.edits
                .iter()
                .any(|edit| edit.text != self.source[edit.span.range()])
        });
        self.broken = true;
        if self.notation_is_broken && problem.kind == ProblemKind::Ambiguous {
            return;
        }
        if self.tree.problems.len() < PROBLEM_LIMIT {
            self.tree.problems.push(problem);
        } else {
            self.tree.omitted_problems += 1;
        }
    }

    fn report_regexes(&mut self) {
        for problem in std::mem::take(&mut self.builder.problems) {
            self.report(problem);
        }
    }

    fn push(&mut self, span: Span, kind: StatementKind) {
        let broken = std::mem::take(&mut self.broken);
        self.tree.statements.push(Statement {
            span,
            kind,
            broken,
            notation: self.builder.notation,
        });
    }

    fn unit_span(&self) -> Span {
        self.unit[0].span.to(self.unit[self.unit.len() - 1].span)
    }

    fn statement(&mut self) {
        self.layout.take_unit(false, &mut self.unit);
        mark_statement(self.source, &mut self.unit);
        let kind = match StatementParser::new().parse(&mut self.builder, terminals(&self.unit)) {
            Ok(kind) => kind,
            Err(error) => {
                self.builder.problems.clear();
                let unit = Unit {
                    source: self.source,
                    tokens: &self.unit,
                };
                let (problem, intent) = (hints::statement(unit, error), hints::intent(unit));
                self.report(problem);
                StatementKind::Unparsed(intent)
            }
        };
        self.report_regexes();
        match kind {
            StatementKind::Notation(name) => self.set_notation(name),
            StatementKind::Unparsed(Unparsed::Notation) => self.notation_is_broken = true,
            _ => {}
        }

        let mut span = self.unit_span();
        if self.broken && self.unit[0].kind == Kind::Map {
            self.skip_rest_of_map();
            span = span.to(self.unit_span());
        }
        self.push(span, kind);
    }

    /// A slip can end a map's statement before its `}`. The rules that are left get no errors of their own.
    fn skip_rest_of_map(&mut self) {
        while self
            .unit
            .last()
            .is_some_and(|last| last.kind != Kind::CloseBrace)
        {
            self.layout.skip(&[Kind::Newline, Kind::Semicolon]);
            let is_brace = matches!(self.layout.kind(0), Kind::OpenBrace | Kind::CloseBrace);
            let is_rule = matches!(self.layout.kind(1), Kind::Arrow | Kind::Comma);
            if !is_brace && !is_rule {
                return;
            }
            self.layout.take_unit(false, &mut self.unit);
        }
    }

    fn set_notation(&mut self, name: Span) {
        self.builder.notation = match normalized(&self.source[name.range()])
            .to_lowercase()
            .as_str()
        {
            "textbook" => Some(Notation::Textbook),
            "programming" => Some(Notation::Programming),
            _ => None,
        };
        self.notation_is_broken = self.builder.notation.is_none();
        if self.notation_is_broken {
            self.report(
                Problem::syntax(name, "expected `textbook` or `programming`")
                    .write("textbook")
                    .write("programming"),
            );
        }
    }

    /// The kind of automaton that starts here, and the number of tokens in its keyword.
    fn automaton_keyword(&mut self) -> Option<(AutomatonKind, usize)> {
        if self.layout.at_word(0, "partial") && self.layout.at_word(1, "dfa") {
            return Some((AutomatonKind::PartialDfa, 2));
        }
        let kinds = [AutomatonKind::Dfa, AutomatonKind::Nfa, AutomatonKind::Gnfa];
        if let Some(kind) = kinds
            .into_iter()
            .find(|kind| self.layout.at_word(0, kind.keyword()))
        {
            return Some((kind, 1));
        }
        if self.layout.at_word(0, "map") {
            return None;
        }
        // `dfaa M {` and `partial nfa M {` still open a block, whose lines must not each be blamed.
        let names = (0..4)
            .take_while(|&index| self.layout.kind(index) == Kind::Name)
            .count();
        if !(2..=3).contains(&names) || self.layout.kind(names) != Kind::OpenBrace {
            return None;
        }
        let span = self
            .layout
            .peek(0)?
            .span
            .to(self.layout.peek(names - 2)?.span);
        if self.layout.at_statement(false) && !self.layout.at_word(0, "partial") {
            return None;
        }
        let problem = Problem::syntax(
            span,
            "an automaton starts with `dfa`, `partial dfa`, `nfa` or `gnfa`",
        );
        let guess = nearest(
            &self.source[span.range()],
            ["dfa", "nfa", "gnfa", "partial dfa"],
        );
        self.report(match guess {
            Some(keyword) => problem.write(keyword),
            None => problem.write("dfa").write("nfa"),
        });
        Some((AutomatonKind::Gnfa, names - 1))
    }

    fn automaton(&mut self, kind: AutomatonKind, keyword_length: usize) {
        let keyword = (0..keyword_length)
            .filter_map(|_| self.layout.take())
            .map(|token| token.span)
            .reduce(Span::to);
        let keyword = keyword.unwrap_or_default();
        self.unit.clear();
        while !matches!(
            self.layout.kind(0),
            Kind::OpenBrace | Kind::Newline | Kind::Semicolon
        ) {
            self.unit.extend(self.layout.take());
        }
        let name = self
            .unit
            .first()
            .filter(|token| token.kind == Kind::Name)
            .map(|token| token.span);
        let head = self.unit.last().map_or(keyword, |token| token.span);
        if let Some(problem) = hints::automaton_name(
            Unit {
                source: self.source,
                tokens: &self.unit,
            },
            keyword,
        ) {
            self.report(problem);
        }
        self.layout.skip(&[Kind::Newline]);
        let open = if self.layout.kind(0) == Kind::OpenBrace {
            self.layout.take()
        } else {
            None
        };
        if open.is_none() && !self.broken {
            let problem = Problem::syntax(head, "expected `{` after the automaton's name");
            self.report(problem.with_fix("Add `{`", Span::at(head.end()), " {"));
        }
        let opening = open.map_or(Span::at(head.end()), |token| token.span);
        let mut automaton = Automaton {
            kind,
            keyword,
            name,
            body: opening,
            is_closed: false,
            lines: Vec::new(),
            skipped_rows: Vec::new(),
        };
        let has_lines = open.is_some() || self.layout.at_line();
        let mut alphabet = None;
        let omitted_before = self.tree.omitted_problems;
        let is_unclosed = has_lines && !self.block(&mut automaton);
        if self.broken || is_unclosed {
            self.restore_rows(&mut automaton);
        }
        if self.broken {
            for find in [
                crate::recover::compound_states::find,
                crate::recover::hyphenated::find,
            ] {
                if let Some((problem, covered)) = find(self.source, &automaton.lines) {
                    self.report_for_lines(&mut automaton, problem, covered, omitted_before);
                }
            }
        }
        if is_unclosed {
            self.has_unclosed_block = true;
            alphabet = self.outdented_alphabet(&mut automaton);
            let last = automaton.lines.last().map_or(opening, |line| line.span);
            automaton.body = opening.to(last);
            if !self.broken {
                let token = tokens(&self.source[last.range()])
                    .last()
                    .map_or(0, |token| token.span.start());
                let problem = Problem::syntax(
                    Span::new(last.start() + token, last.end()),
                    "this automaton has no `}`",
                );
                let line_end = fa_base::line_end(self.source, last.end());
                self.report(problem.with_fix("Add `}`", Span::at(line_end), "\n}"));
            }
        }
        self.push(
            keyword.to(automaton.body),
            StatementKind::Automaton(automaton),
        );
        if let Some((span, list)) = alphabet {
            self.push(span, StatementKind::Alphabet(list));
        }
    }

    /// Puts one problem in the place of those of all the lines with one slip, such as a state `{p,q}`.
    fn report_for_lines(
        &mut self,
        automaton: &mut Automaton,
        problem: Problem,
        covered: Vec<usize>,
        omitted_before: usize,
    ) {
        let spans: Vec<Span> = covered
            .iter()
            .map(|&index| automaton.lines[index].span)
            .collect();
        self.tree.problems.retain(|other| {
            let next = spans.partition_point(|line| line.end() < other.span.start());
            spans
                .get(next)
                .is_none_or(|line| !line.touches(other.span.start()))
        });
        self.tree.omitted_problems = omitted_before;
        // Those that parsed were read as lists of states, and would bring errors of their own.
        for index in covered {
            automaton.lines[index].kind = LineKind::Unparsed;
        }
        self.report(problem);
    }

    /// Reads lines up to the block's end. Returns whether that was a `}`.
    fn block(&mut self, automaton: &mut Automaton) -> bool {
        loop {
            self.layout.skip(&[Kind::Newline, Kind::Semicolon]);
            match self.layout.peek(0) {
                Some(Token {
                    kind: Kind::CloseBrace,
                    span,
                }) => {
                    self.layout.take();
                    automaton.body = automaton.body.to(span);
                    self.layout.skip(&[Kind::Newline, Kind::Semicolon]);
                    let is_row = self.layout.kind(1) == Kind::Colon
                        && !self.layout.at_word(0, "alphabet")
                        && !self.layout.at_word(0, "notation");
                    if !is_row {
                        automaton.is_closed = true;
                        return true;
                    }
                    let problem = Problem::syntax(
                        span,
                        "this `}` closes the automaton, but more of its lines follow",
                    );
                    self.report(problem.with_fix("Remove it", span, ""));
                }
                Some(first) if self.plain_rows(automaton, first.span.start()) => {}
                Some(_) if !self.layout.at_statement(true) => {
                    let line = self.line();
                    if matches!(line.kind, LineKind::Row(_)) {
                        self.restore_rows(automaton);
                    }
                    automaton.lines.push(line);
                }
                _ => return false,
            }
        }
    }

    /// Reads all the plain rows from `first` on. Returns whether there was one.
    fn plain_rows(&mut self, automaton: &mut Automaton, first: usize) -> bool {
        let most_lines = match self.rows {
            Rows::All => usize::MAX,
            Rows::First(count) => count,
            #[cfg(test)]
            Rows::ByGrammar => return false,
        };
        let (mut row, mut start) = (Row::default(), first);
        while let Some(next) = row.read_plain(self.source, start) {
            if automaton.lines.len() < most_lines {
                automaton.lines.push(line_of(&mut row));
            } else {
                automaton.skipped_rows.push(row.state);
            }
            start = next;
        }
        if start > first {
            self.layout.pass_over(first, start);
        }
        start > first
    }

    fn restore_rows(&self, automaton: &mut Automaton) {
        let Some(first) = automaton.skipped_rows.first() else {
            return;
        };
        let (mut row, unsorted) = (
            Row::default(),
            automaton.lines.partition_point(|line| line.span < *first),
        );
        for state in std::mem::take(&mut automaton.skipped_rows) {
            automaton.lines.extend(
                row.read_plain(self.source, state.start())
                    .map(|_| line_of(&mut row)),
            );
        }
        automaton.lines[unsorted..].sort_by_key(|line| line.span);
    }

    /// An `alphabet` line at the margin that ends an unclosed block belongs to the statements after it.
    fn outdented_alphabet(&self, automaton: &mut Automaton) -> Option<(Span, List<Label>)> {
        let at_margin = |span: Span| line_start(self.source, span.start()) == span.start();
        let is_outside =
            |line: &mut Line| matches!(line.kind, LineKind::Alphabet(_)) && at_margin(line.span);
        match automaton.lines.pop_if(is_outside)? {
            Line {
                span,
                kind: LineKind::Alphabet(list),
            } => Some((span, list)),
            _ => None,
        }
    }

    fn line(&mut self) -> Line {
        self.layout.take_unit(true, &mut self.unit);
        mark_line(self.source, &mut self.unit);
        let kind = LineParser::new()
            .parse(&mut self.builder, terminals(&self.unit))
            .unwrap_or_else(|error| {
                self.builder.problems.clear();
                self.report(hints::line(
                    Unit {
                        source: self.source,
                        tokens: &self.unit,
                    },
                    error,
                ));
                LineKind::Unparsed
            });
        self.report_regexes();
        Line {
            span: self.unit_span(),
            kind,
        }
    }
}
