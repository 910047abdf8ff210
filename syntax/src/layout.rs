//! Cuts tokens into units, which are statements and automaton lines, and marks their keywords.
//!
//! A unit ends at a `;` or with its line, unless a bracket is open or the line ends in an operator
//! or a comma. Even then it ends if the next line begins like a new unit, so that one which is half
//! typed does not swallow the next.

mod keywords;

pub(crate) use keywords::{is_word, mark_line, mark_statement};

use crate::description::{is_set_of_words, latex, scan};
use crate::lexer::{Kind, Token, Tokens, tokens_from};
use fa_base::Span;
use fa_base::keywords::{STATEMENT_KEYWORDS, is_keyword};
use std::collections::VecDeque;

/// The keywords that follow a language.
const INFIXES: [&str; 7] = [
    "over",
    "accepts",
    "rejects",
    "is",
    "in",
    "distinguishes",
    "cannot",
];

/// The keywords of the statements that hold an expression.
const EXPRESSION_OPENERS: [&str; 3] = ["let", "regex", "assert"];

/// Where a unit stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Level {
    Top,
    /// Between an automaton's braces.
    Block,
}

/// The tokens of a text, with lookahead and without comments.
pub(crate) struct Layout<'a> {
    source: &'a str,
    tokens: Tokens<'a>,
    /// Those that have been peeked at and not yet taken.
    ahead: VecDeque<Token>,
    /// The comments so far.
    pub(crate) comments: Vec<Span>,
    /// The descriptions and sets in LaTeX so far.
    pub(crate) descriptions: Vec<Token>,
}

/// Whether the text at `offset` begins like a top-level statement.
pub(crate) fn starts_statement(source: &str, offset: usize) -> bool {
    Layout::new(source, offset).at_statement(Level::Top)
}

impl<'a> Layout<'a> {
    pub(crate) fn new(source: &'a str, offset: usize) -> Self {
        Layout {
            source,
            tokens: tokens_from(source, offset),
            ahead: VecDeque::new(),
            comments: Vec::new(),
            descriptions: Vec::new(),
        }
    }

    /// The token that lies `index` tokens after the next one.
    pub(crate) fn peek(&mut self, index: usize) -> Option<Token> {
        while self.ahead.len() <= index {
            let token = self.tokens.next()?;
            if token.kind == Kind::Comment {
                self.comments.push(token.span);
            } else {
                self.ahead.push_back(token);
            }
        }
        Some(self.ahead[index])
    }

    /// The end of the text counts as a line end.
    pub(crate) fn kind(&mut self, index: usize) -> Kind {
        self.peek(index).map_or(Kind::Newline, |token| token.kind)
    }

    pub(crate) fn take(&mut self) -> Option<Token> {
        self.peek(0)?;
        self.ahead.pop_front()
    }

    pub(crate) fn skip(&mut self, kinds: &[Kind]) {
        while let Some(token) = self.peek(0)
            && kinds.contains(&token.kind)
        {
            self.take();
        }
    }

    /// Skips what lies between units.
    pub(crate) fn skip_separators(&mut self) {
        self.skip(&[Kind::Newline, Kind::Semicolon]);
    }

    /// Goes on at `resume`, when another reader has taken the text from `start` to there.
    pub(crate) fn pass_over(&mut self, start: usize, resume: usize) {
        // What was read ahead was read by other rules than that reader's.
        self.ahead.clear();
        while let Some(comment) = self.comments.last()
            && comment.start() > start
        {
            self.comments.pop();
        }
        self.tokens = tokens_from(self.source, resume);
    }

    pub(crate) fn at_word(&mut self, index: usize, word: &str) -> bool {
        self.peek(index)
            .is_some_and(|token| is_word(self.source, token, word))
    }

    fn at_infix(&mut self, index: usize) -> bool {
        INFIXES.iter().any(|word| self.at_word(index, word))
    }

    fn is_any(&self, token: Option<&Token>, words: &[&str]) -> bool {
        token.is_some_and(|&token| words.iter().any(|word| is_word(self.source, token, word)))
    }

    /// Whether the next tokens begin like a top-level statement, and not like a use of a name that
    /// is spelt as its keyword.
    pub(crate) fn at_statement(&mut self, level: Level) -> bool {
        use Kind::*;
        let second = self.kind(1);
        if self.kind(0) != Name || matches!(second, Colon | Comma | Arrow) {
            return false;
        }

        // A language may have one of these names, as in `map over {a}` and `exercise is empty`.
        if second == Name && self.at_word(0, "map") {
            return self.kind(2) == OpenBrace && !self.at_infix(1);
        }
        if second == Name && self.at_word(0, "exercise") {
            let is_heading =
                matches!(self.kind(2), Colon | Newline | Semicolon) || self.at_word(2, "over");
            return is_heading && !self.at_infix(1);
        }

        let keyword = STATEMENT_KEYWORDS
            .into_iter()
            .find(|word| self.at_word(0, word));
        match keyword {
            None => false,
            Some("import") => second == Word,
            // An automaton has an `alphabet` line of its own.
            Some("alphabet") => {
                level == Level::Top && matches!(second, Name | OpenBrace | Assign | Quoted | Class)
            }
            Some("assert") => may_start_claim(second),
            Some(_) => second == Name,
        }
    }

    /// Whether the next tokens begin like a row or a header line.
    pub(crate) fn at_line(&mut self) -> bool {
        let first = self.peek(0);
        let is_header = first.is_some_and(|token| keywords::is_header(self.source, token));
        match self.kind(1) {
            Kind::Colon => true,
            Kind::OpenBrace | Kind::Assign | Kind::Empty | Kind::Class | Kind::Repeat => is_header,
            second => second.is_name() && is_header,
        }
    }

    /// Takes the tokens of one statement or line, at least one, into `unit`.
    pub(crate) fn take_unit(&mut self, level: Level, unit: &mut Vec<Token>) {
        unit.clear();
        let in_block = level == Level::Block;
        let mut depth = 0usize;

        while let Some(token) = self.peek(0) {
            if !in_block && let Some(set) = self.take_set(unit, token) {
                unit.push(set);
                continue;
            }

            match token.kind {
                Kind::Semicolon => break,
                Kind::Newline => {
                    self.skip(&[Kind::Newline]);
                    match self.after_line_end(level, unit, depth) {
                        LineEnd::EndsUnit => break,
                        LineEnd::IsSpace => {}
                        LineEnd::IsSlip => unit.push(token),
                    }
                    continue;
                }
                Kind::CloseBrace if in_block && depth == 0 => break,
                // A parenthesis is a slip in an automaton, and must not hide the block's `}`.
                Kind::OpenParen | Kind::CloseParen if in_block => {}
                Kind::OpenBrace | Kind::OpenParen => depth += 1,
                Kind::CloseBrace | Kind::CloseParen => depth = depth.saturating_sub(1),
                _ => {}
            }
            unit.push(token);
            self.take();
        }
    }

    /// What the line end just skipped means for `unit`, in which `depth` brackets are open.
    fn after_line_end(&mut self, level: Level, unit: &[Token], depth: usize) -> LineEnd {
        let in_block = level == Level::Block;
        let wants_more = match unit.last().map_or(Kind::Newline, |last| last.kind) {
            // It has taken the rest of its line, with any closing brackets.
            Kind::Unclosed => false,
            Kind::Comma => true,
            // In an automaton, a `>` ends a state such as `<p,q>`.
            Kind::Greater if in_block => depth > 0,
            last => depth > 0 || last.is_binary(),
        };

        if wants_more {
            let at_new_unit = self.at_statement(level) || (in_block && self.at_line());
            if at_new_unit {
                LineEnd::EndsUnit
            } else {
                LineEnd::IsSpace
            }
        } else if self.at_continuation(level, unit) {
            LineEnd::IsSlip
        } else {
            LineEnd::EndsUnit
        }
    }

    /// Whether the next tokens can only be the rest of `unit`, though its line has ended.
    fn at_continuation(&mut self, level: Level, unit: &[Token]) -> bool {
        let first = self.kind(0);
        let second = self.kind(1);
        if level == Level::Block {
            return first == Kind::Comma;
        }
        if !self.is_any(unit.first(), &EXPRESSION_OPENERS) {
            return false;
        }

        let is_infix = second != Kind::Assign && self.at_infix(0);
        let is_operator = first.is_binary() && !second.is_binary();
        is_infix || is_operator || matches!(first, Kind::Comma | Kind::Word)
    }

    /// Takes a whole description or set in LaTeX as one token, if `first` opens one after `unit`.
    fn take_set(&mut self, unit: &[Token], first: Token) -> Option<Token> {
        match first.kind {
            Kind::OpenBrace if self.opens_description(unit, first) => {
                Some(self.take_description(first))
            }
            Kind::Stray | Kind::Minus if self.may_open_latex(unit, first) => self.take_latex(first),
            _ => None,
        }
    }

    fn opens_description(&self, unit: &[Token], brace: Token) -> bool {
        // `L = { … }` lacks its `let`, and should get no error but that.
        let lacks_keyword = unit
            .get(1)
            .is_some_and(|second| second.kind == Kind::Assign);
        let has_expression = lacks_keyword || self.is_any(unit.first(), &EXPRESSION_OPENERS);
        let opens_list = self.is_any(unit.first(), &["alphabet"])
            || self.is_any(unit.last(), &["over", "accepts", "rejects"]);

        has_expression && !opens_list && !is_set_of_words(self.source, brace.span.start())
    }

    fn take_description(&mut self, brace: Token) -> Token {
        let scanned = scan(self.source, brace.span.start());
        if latex::has_command(self.source, &scanned.lexemes)
            && let Some(token) = self.take_latex(brace)
        {
            return token;
        }

        let token = scanned.token();
        self.pass_over_set(token);

        let is_inside = |comment: &Span| comment.end() <= token.span.end();
        self.comments
            .extend(scanned.comments.into_iter().filter(is_inside));
        token
    }

    /// After an operand, a backslash is a difference.
    fn may_open_latex(&self, unit: &[Token], token: Token) -> bool {
        let text = |token: Token| &self.source[token.span.range()];
        let is_operand = |&last: &Token| last.kind.ends_operand() && !is_keyword(text(last));
        matches!(text(token), "$" | "\\") && !unit.last().is_some_and(is_operand)
    }

    fn take_latex(&mut self, first: Token) -> Option<Token> {
        let token = Token {
            kind: Kind::Latex,
            span: latex::find(self.source, first.span.start())?.span,
        };
        self.pass_over_set(token);
        Some(token)
    }

    fn pass_over_set(&mut self, set: Token) {
        self.pass_over(set.span.start(), set.span.end());
        self.descriptions.push(set);
    }
}

/// What a line end means for the unit before it.
enum LineEnd {
    EndsUnit,
    /// The unit goes on.
    IsSpace,
    /// The unit goes on, though nothing before the line end says so. The line end stays in it and
    /// the grammar refuses that, so the two lines get one error, and no half of them is used.
    IsSlip,
}

fn may_start_claim(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Name | Regex | Pattern | Word | Epsilon | Empty | Any)
        || matches!(kind, OpenParen | OpenBrace | Complement | Unclosed)
}
