//! Parses a text, one statement and one automaton line at a time. It cannot fail.
//!
//! The [`Layout`] says where each of these ends, and the grammar sees only its tokens. So a slip
//! costs its own statement or line and no more, and the grammar needs no rules for recovery.

mod automaton;

use crate::grammar::StatementParser;
use crate::layout::{Layout, Level, mark_statement};
use crate::lexer::{Kind, Token};
use crate::nodes::Builder;
use crate::recover::hints::Unit;
use crate::recover::{broken_blocks, hints};
use crate::regex::notation_site;
use crate::tree::{PROBLEM_LIMIT, Problem, ProblemKind, Statement, StatementKind, Tree, Unparsed};
use fa_base::spelling::normalized;
use fa_base::{Edit, Notation, Span};
use std::mem::take;

/// The tree of a text. `notation` is in force until the text's first `notation` line.
pub fn parse(source: &str, notation: Option<Notation>) -> Tree {
    parse_rows(source, notation, Rows::All)
}

/// Which rows of an automaton the tree holds. Each takes 200 bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rows {
    All,
    /// The plain rows after this many lines are skipped, if no other row follows them.
    First(usize),
    /// All, and none as a plain row.
    #[cfg(test)]
    ByGrammar,
}

/// Like [`parse`], for a caller that may not need every row of a large automaton in the tree.
pub fn parse_rows(source: &str, notation: Option<Notation>, rows: Rows) -> Tree {
    let builder = Builder {
        source,
        notation,
        notation_site: notation_site(source),
        statement: Span::default(),
        problems: Vec::new(),
    };
    let parser = Parser {
        source,
        rows,
        layout: Layout::new(source, 0),
        builder,
        tree: Tree::default(),
        unit: Vec::new(),
        broken: false,
        notation_is_broken: false,
        has_unclosed_block: false,
    };
    parser.run()
}

/// Tokens as LALRPOP takes them: each kind between its start and its end.
pub(crate) fn terminals(unit: &[Token]) -> impl Iterator<Item = (usize, Kind, usize)> {
    unit.iter()
        .map(|token| (token.span.start(), token.kind, token.span.end()))
}

struct Parser<'a> {
    source: &'a str,
    rows: Rows,
    layout: Layout<'a>,
    builder: Builder<'a>,
    tree: Tree,
    /// The tokens of the current statement or line.
    unit: Vec<Token>,
    /// Whether the current statement has a problem.
    broken: bool,
    /// Whether the last `notation` line has a problem.
    notation_is_broken: bool,
    /// A `}` that comes late belongs to this block, which has its error already.
    has_unclosed_block: bool,
}

impl Parser<'_> {
    fn run(mut self) -> Tree {
        self.layout.skip_separators();
        while let Some(first) = self.layout.peek(0) {
            self.builder.statement = first.span;

            if let Some((kind, keyword_length)) = self.automaton_keyword() {
                self.automaton(kind, keyword_length);
            } else if first.kind == Kind::CloseBrace && self.has_unclosed_block {
                self.has_unclosed_block = false;
                self.layout.take();
            } else {
                self.statement();
            }
            self.layout.skip_separators();
        }

        Tree {
            comments: self.layout.comments,
            descriptions: self.layout.descriptions,
            ..self.tree
        }
    }

    /// Reads any statement but an automaton.
    fn statement(&mut self) {
        self.layout.take_unit(Level::Top, &mut self.unit);
        mark_statement(self.source, &mut self.unit);

        let parsed = StatementParser::new().parse(&mut self.builder, terminals(&self.unit));
        let kind = match parsed {
            Ok(kind) => kind,
            Err(refusal) => {
                self.report_refusal(hints::statement(self.unit(), refusal));
                StatementKind::Unparsed(hints::intent(self.unit()))
            }
        };
        self.report_inner_problems();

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

    fn set_notation(&mut self, name: Span) {
        let word = normalized(&self.source[name.range()]).to_lowercase();
        self.builder.notation = match word.as_str() {
            "textbook" => Some(Notation::Textbook),
            "programming" => Some(Notation::Programming),
            _ => None,
        };

        self.notation_is_broken = self.builder.notation.is_none();
        if self.notation_is_broken {
            let problem = Problem::syntax(name, "expected `textbook` or `programming`");
            self.report(problem.write("textbook").write("programming"));
        }
    }

    /// A slip can end a map's statement before its `}`. The rules that are left get no errors of
    /// their own.
    fn skip_rest_of_map(&mut self) {
        let is_open = |unit: &[Token]| {
            unit.last()
                .is_some_and(|last| last.kind != Kind::CloseBrace)
        };
        while is_open(&self.unit) {
            self.layout.skip_separators();
            if !broken_blocks::is_rest_of_map_next(&mut self.layout) {
                return;
            }
            self.layout.take_unit(Level::Top, &mut self.unit);
        }
    }

    /// Ends the current statement.
    fn push(&mut self, span: Span, kind: StatementKind) {
        self.tree.statements.push(Statement {
            span,
            kind,
            broken: take(&mut self.broken),
            notation: self.builder.notation,
        });
    }

    fn unit(&self) -> Unit<'_> {
        Unit {
            source: self.source,
            tokens: &self.unit,
        }
    }

    fn unit_span(&self) -> Span {
        self.unit[0].span.to(self.unit[self.unit.len() - 1].span)
    }

    fn report(&mut self, mut problem: Problem) {
        self.broken = true;

        // Such a regex may be clear once the `notation` line is mended.
        if self.notation_is_broken && problem.kind == ProblemKind::Ambiguous {
            return;
        }

        // A guess may come out as the text that is there already.
        let changes_text = |edit: &Edit| edit.text != self.source[edit.span.range()];
        problem
            .fixes
            .retain(|fix| fix.edits.iter().any(changes_text));

        if self.tree.problems.len() < PROBLEM_LIMIT {
            self.tree.problems.push(problem);
        } else {
            self.tree.omitted_problems += 1;
        }
    }

    /// A unit that the grammar refuses gets this problem alone, and none for the regexes in it.
    fn report_refusal(&mut self, problem: Problem) {
        self.builder.problems.clear();
        self.report(problem);
    }

    /// Reports the problems inside the unit's regexes and descriptions.
    fn report_inner_problems(&mut self) {
        for problem in take(&mut self.builder.problems) {
            self.report(problem);
        }
    }
}
