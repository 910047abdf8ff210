//! Parses an automaton: its heading and braces by hand, and each of its lines on its own.

use super::{Parser, Rows, terminals};
use crate::grammar::LineParser;
use crate::layout::{Level, mark_line};
use crate::lexer::Kind;
use crate::recover::broken_blocks::{self, SHARED_SLIPS, SharedSlip};
use crate::recover::hints;
use crate::tree::{Automaton, AutomatonKind, Line, LineKind, Problem, Row, StatementKind};
use fa_base::Span;

impl Parser<'_> {
    /// The kind of automaton that starts here, and the number of tokens in its keyword.
    pub(super) fn automaton_keyword(&mut self) -> Option<(AutomatonKind, usize)> {
        if self.layout.at_word(0, "partial") && self.layout.at_word(1, "dfa") {
            return Some((AutomatonKind::PartialDfa, 2));
        }
        for kind in [AutomatonKind::Dfa, AutomatonKind::Nfa, AutomatonKind::Gnfa] {
            if self.layout.at_word(0, kind.keyword()) {
                return Some((kind, 1));
            }
        }

        // A `gnfa` allows the most, so a block of no known kind is read as one.
        let (problem, length) = broken_blocks::misspelt_keyword(self.source, &mut self.layout)?;
        self.report(problem);
        Some((AutomatonKind::Gnfa, length))
    }

    pub(super) fn automaton(&mut self, kind: AutomatonKind, keyword_length: usize) {
        let keyword = self.take_keyword(keyword_length);
        let name = self.take_name(keyword);
        let end_of_heading = self.unit.last().map_or(keyword, |token| token.span);
        let brace = self.take_opening_brace(end_of_heading);
        let opening = brace.unwrap_or(Span::at(end_of_heading.end()));

        let mut automaton = Automaton {
            kind,
            keyword,
            name,
            body: opening,
            is_closed: false,
            lines: Vec::new(),
            skipped_rows: Vec::new(),
        };
        let omitted_before = self.tree.omitted_problems;
        let has_lines = brace.is_some() || self.layout.at_line();
        if has_lines {
            self.block(&mut automaton);
        }

        // Recovery looks at every line.
        let lacks_end = has_lines && !automaton.is_closed;
        if self.broken || lacks_end {
            self.restore_rows(&mut automaton);
        }
        if self.broken {
            for find in SHARED_SLIPS {
                if let Some(slip) = find(self.source, &automaton.lines) {
                    self.report_shared(&mut automaton, slip, omitted_before);
                }
            }
        }

        if lacks_end {
            self.push_unclosed(automaton, opening);
        } else {
            self.push_automaton(automaton);
        }
    }

    fn take_keyword(&mut self, length: usize) -> Span {
        let tokens = (0..length).filter_map(|_| self.layout.take());
        let span = tokens.map(|token| token.span).reduce(Span::to);
        span.expect("the keyword's tokens have been seen")
    }

    /// Takes the rest of the heading into `self.unit`. It should be one name.
    fn take_name(&mut self, keyword: Span) -> Option<Span> {
        self.unit.clear();
        while !matches!(
            self.layout.kind(0),
            Kind::OpenBrace | Kind::Newline | Kind::Semicolon
        ) {
            self.unit.extend(self.layout.take());
        }
        if let Some(problem) = broken_blocks::name_problem(self.unit(), keyword) {
            self.report(problem);
        }

        let first = self.unit.first()?;
        (first.kind == Kind::Name).then_some(first.span)
    }

    fn take_opening_brace(&mut self, end_of_heading: Span) -> Option<Span> {
        self.layout.skip(&[Kind::Newline]);
        if self.layout.kind(0) == Kind::OpenBrace {
            return self.layout.take().map(|brace| brace.span);
        }

        if !self.broken {
            let message = "expected `{` after the automaton's name";
            let problem = Problem::syntax(end_of_heading, message);
            self.report(problem.with_fix("Add `{`", Span::at(end_of_heading.end()), " {"));
        }
        None
    }

    /// Reads lines up to the block's `}`, or else up to the next statement or the end of the text.
    fn block(&mut self, automaton: &mut Automaton) {
        while !automaton.is_closed {
            self.layout.skip_separators();
            let Some(first) = self.layout.peek(0) else {
                return;
            };

            if first.kind == Kind::CloseBrace {
                self.take_closing_brace(automaton, first.span);
                continue;
            }
            if self.plain_rows(automaton, first.span.start()) {
                continue;
            }
            if self.layout.at_statement(Level::Block) {
                return;
            }

            // Skipped rows must follow all the rows in `lines`.
            let line = self.line();
            if matches!(line.kind, LineKind::Row(_)) {
                self.restore_rows(automaton);
            }
            automaton.lines.push(line);
        }
    }

    fn take_closing_brace(&mut self, automaton: &mut Automaton, brace: Span) {
        self.layout.take();
        automaton.body = automaton.body.to(brace);

        self.layout.skip_separators();
        if broken_blocks::is_row_next(&mut self.layout) {
            let message = "this `}` closes the automaton, but more of its lines follow";
            self.report(Problem::syntax(brace, message).with_fix("Remove it", brace, ""));
        } else {
            automaton.is_closed = true;
        }
    }

    /// Reads one line by the grammar.
    fn line(&mut self) -> Line {
        self.layout.take_unit(Level::Block, &mut self.unit);
        mark_line(self.source, &mut self.unit);

        let parsed = LineParser::new().parse(&mut self.builder, terminals(&self.unit));
        let kind = parsed.unwrap_or_else(|refusal| {
            self.report_refusal(hints::line(self.unit(), refusal));
            LineKind::Unparsed
        });
        self.report_inner_problems();

        let span = self.unit_span();
        Line { span, kind }
    }

    /// Reads all the plain rows from the offset `first` on. Returns whether there was one.
    fn plain_rows(&mut self, automaton: &mut Automaton, first: usize) -> bool {
        let most_lines = match self.rows {
            Rows::All => usize::MAX,
            Rows::First(count) => count,
            #[cfg(test)]
            Rows::ByGrammar => return false,
        };

        let mut row = Row::default();
        let mut start = first;
        while let Some(next) = row.read_plain(self.source, start) {
            if automaton.lines.len() < most_lines {
                automaton.lines.push(take_line(&mut row));
            } else {
                automaton.skipped_rows.push(row.state);
            }
            start = next;
        }

        let has_read = start > first;
        if has_read {
            self.layout.pass_over(first, start);
        }
        has_read
    }

    /// Reads the skipped rows again, and puts them among the lines in the order of the text.
    fn restore_rows(&self, automaton: &mut Automaton) {
        let Some(&first) = automaton.skipped_rows.first() else {
            return;
        };
        let first_unsorted = automaton.lines.partition_point(|line| line.span < first);

        let mut row = Row::default();
        for state in std::mem::take(&mut automaton.skipped_rows) {
            let next = row.read_plain(self.source, state.start());
            assert!(next.is_some(), "only plain rows are skipped");
            automaton.lines.push(take_line(&mut row));
        }
        automaton.lines[first_unsorted..].sort_by_key(|line| line.span);
    }

    /// Puts one problem in the place of those of all the lines with one slip, such as a state
    /// `{p,q}`. `omitted_before` is the count of omitted problems from before the block.
    fn report_shared(
        &mut self,
        automaton: &mut Automaton,
        slip: SharedSlip,
        omitted_before: usize,
    ) {
        let span_of = |&index: &usize| automaton.lines[index].span;
        let covered: Vec<Span> = slip.lines.iter().map(span_of).collect();
        let is_covered = |offset: usize| {
            let next = covered.partition_point(|line| line.end() < offset);
            covered.get(next).is_some_and(|line| line.touches(offset))
        };
        self.tree
            .problems
            .retain(|other| !is_covered(other.span.start()));
        self.tree.omitted_problems = omitted_before;

        // Those that parsed were read as lists of states, and would bring errors of their own.
        for index in slip.lines {
            automaton.lines[index].kind = LineKind::Unparsed;
        }
        self.report(slip.problem);
    }

    /// Ends an automaton that has no `}` at its last line.
    fn push_unclosed(&mut self, mut automaton: Automaton, opening: Span) {
        self.has_unclosed_block = true;
        let alphabet = broken_blocks::take_outdented_alphabet(self.source, &mut automaton.lines);

        let last = automaton.lines.last().map_or(opening, |line| line.span);
        automaton.body = opening.to(last);
        if !self.broken {
            self.report(broken_blocks::unclosed(self.source, last));
        }
        self.push_automaton(automaton);

        if let Some((span, list)) = alphabet {
            self.push(span, StatementKind::Alphabet(list));
        }
    }

    fn push_automaton(&mut self, automaton: Automaton) {
        let span = automaton.keyword.to(automaton.body);
        self.push(span, StatementKind::Automaton(automaton));
    }
}

/// Empties `row` into a line. `row` keeps its room for the next, and the line gets just as much as
/// it needs.
fn take_line(row: &mut Row) -> Line {
    let span = row.span();
    let mut transitions = Vec::with_capacity(row.transitions.len());
    transitions.append(&mut row.transitions);

    let kind = LineKind::Row(Row {
        state: row.state,
        transitions,
    });
    Line { span, kind }
}
