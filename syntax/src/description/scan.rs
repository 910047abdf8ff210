//! Finds where a description ends, and where the languages inside it do.
//!
//! Two lexers take turns. The language after an `in` has the tokens of the rest of the file, and
//! may hold descriptions of its own.

use super::lexer::{Lexeme, Sign, read};
use crate::layout::starts_statement;
use crate::lexer::{Kind, Token, tokens_from};
use fa_base::{Span, line_end};

/// How many descriptions may stand inside one another.
const MOST_NESTED: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ending {
    Closed,
    /// It stops at a `;`, at the next statement or at the end of the text.
    Open,
    TooDeep,
}

/// A description, as far as it goes.
pub(crate) struct Scanned {
    /// It ends with its last token that is no comment.
    pub(crate) span: Span,
    pub(crate) ending: Ending,
    pub(crate) lexemes: Vec<Lexeme>,
    /// Those inside its operands too.
    pub(crate) comments: Vec<Span>,
}

impl Scanned {
    /// The whole description, as one token of the file.
    pub(crate) fn token(&self) -> Token {
        let kind = match self.ending {
            Ending::Closed => Kind::Description,
            Ending::Open | Ending::TooDeep => Kind::Unclosed,
        };
        Token {
            kind,
            span: self.span,
        }
    }
}

/// Whether the `{` at `start` holds only words and ε, as far as it goes. Such a set is no
/// description.
pub(crate) fn is_set_of_words(source: &str, start: usize) -> bool {
    let mut is_line_start = false;
    for token in tokens_from(source, start + 1) {
        match token.kind {
            Kind::Word | Kind::Epsilon | Kind::Comma | Kind::Comment | Kind::Newline => {}
            Kind::CloseBrace | Kind::Semicolon | Kind::Unclosed => return true,
            _ => return is_line_start && starts_statement(source, token.span.start()),
        }
        is_line_start = token.kind == Kind::Newline;
    }
    true
}

/// Whether the token is a description, closed or not.
pub fn is_description(source: &str, token: Token) -> bool {
    matches!(token.kind, Kind::Description | Kind::Unclosed)
        && source[token.span.range()].starts_with('{')
}

/// The description whose `{` is at `start`.
pub(crate) fn scan(source: &str, start: usize) -> Scanned {
    scan_nested(source, start, 0)
}

/// The tokens of the description at `span`, with its comments and line ends.
pub fn lexemes(source: &str, span: Span) -> Vec<Lexeme> {
    scan(&source[..span.end()], span.start()).lexemes
}

/// The tokens of the [`Sign::Operand`] at `span`, with its comments and line ends.
pub fn operand_tokens(source: &str, span: Span) -> Vec<Token> {
    operand(&source[..span.end()], span.start(), 0).tokens
}

/// A part of a text without its comments and line breaks. `comments` are those of the whole text.
pub fn on_one_line(source: &str, span: Span, comments: &[Span]) -> String {
    let first = comments.partition_point(|comment| comment.start() < span.start());
    let inside = comments[first..]
        .iter()
        .copied()
        .take_while(|comment| comment.end() <= span.end());

    // The empty comment at the end takes care of the text after the last one.
    let mut lines = Vec::new();
    let mut start = span.start();
    for comment in inside.chain([Span::at(span.end())]) {
        let code = &source[start..comment.start()];
        let trimmed = code.split(['\n', '\r']).map(str::trim);
        lines.extend(trimmed.filter(|line| !line.is_empty()));
        start = comment.end();
    }
    lines.join(" ")
}

/// How far the scan of a description has come, which decides what a `#`, a bar or a colon is.
#[derive(Default)]
struct Place {
    /// How many descriptions are around this one.
    nesting: usize,
    open_braces: usize,
    /// Square brackets count too.
    open_parens: usize,
    has_bar: bool,
    /// Between the bars of `b^|x|`, which do not begin the condition.
    is_in_raised_length: bool,
}

impl Place {
    /// Moves past the token, and gives what it is here. `before` is the token before it.
    fn pass(&mut self, source: &str, lexeme: Lexeme, before: Option<Sign>) -> Lexeme {
        let Lexeme { mut sign, mut span } = lexeme;
        // A description inside another comes after the bar of that one, as a rule.
        let is_in_condition = self.has_bar || self.nesting > 0;
        let is_outermost = self.open_braces == 1 && self.open_parens == 0;

        match sign {
            Sign::Hash if starts_comment(&source[span.end()..], is_in_condition) => {
                sign = Sign::Comment;
                span = Span::new(span.start(), line_end(source, span.start()));
            }
            Sign::Bar if self.is_in_raised_length => self.is_in_raised_length = false,
            Sign::Bar if before == Some(Sign::Caret) => self.is_in_raised_length = true,
            Sign::Bar | Sign::Colon if !self.has_bar && is_outermost => {
                sign = Sign::SuchThat;
                self.has_bar = true;
            }
            Sign::OpenBrace => self.open_braces += 1,
            Sign::CloseBrace => self.open_braces -= 1,
            Sign::OpenParen | Sign::OpenBracket => self.open_parens += 1,
            Sign::CloseParen | Sign::CloseBracket => {
                self.open_parens = self.open_parens.saturating_sub(1);
            }
            _ => {}
        }
        Lexeme { sign, span }
    }
}

fn scan_nested(source: &str, start: usize, nesting: usize) -> Scanned {
    let mut scanned = Scanned {
        span: Span::at(start),
        ending: Ending::Open,
        lexemes: Vec::new(),
        comments: Vec::new(),
    };
    let mut place = Place {
        nesting,
        ..Place::default()
    };
    let mut is_line_start = false;
    let mut offset = start;

    while scanned.ending == Ending::Open {
        // An exponent is read as several tokens. Only the first depends on its place.
        let first = scanned.lexemes.len();
        let before = scanned.lexemes.last().map(|lexeme| lexeme.sign);
        if !read(source, offset, &mut scanned.lexemes)
            || ends_statement(source, scanned.lexemes[first], is_line_start)
        {
            break;
        }

        let lexeme = place.pass(source, scanned.lexemes[first], before);
        scanned.lexemes[first] = lexeme;
        is_line_start = lexeme.sign == Sign::Newline;
        if matches!(lexeme.sign, Sign::In | Sign::NotIn) {
            scanned.add_operand(source, lexeme.span.end(), nesting);
        }

        offset = scanned.lexemes[scanned.lexemes.len() - 1].span.end();
        match lexeme.sign {
            Sign::Comment => scanned.comments.push(lexeme.span),
            Sign::Newline => {}
            _ => scanned.span = Span::new(start, offset),
        }
        if place.open_braces == 0 {
            scanned.ending = Ending::Closed;
        }
    }

    // An open description has been read past its end.
    let end = scanned.span.end();
    scanned.lexemes.retain(|lexeme| lexeme.span.end() <= end);
    scanned
}

/// Whether the statement is over at this token, though its description is still open.
fn ends_statement(source: &str, lexeme: Lexeme, is_line_start: bool) -> bool {
    match lexeme.sign {
        Sign::Semicolon => !is_stray_semicolon(source, lexeme.span.end()),
        Sign::Run => is_line_start && starts_statement(source, lexeme.span.start()),
        _ => false,
    }
}

/// Whether the `;` before `offset` is a slip inside the description, and not the end of its
/// statement.
fn is_stray_semicolon(source: &str, offset: usize) -> bool {
    const FARTHEST_BRACE: usize = 200;
    let mut rest = source[offset..]
        .chars()
        .take(FARTHEST_BRACE)
        .take_while(|c| !matches!(c, '\n' | '\r'));
    rest.any(|c| c == '}') && !starts_statement(source, offset)
}

/// In a condition, `#a(w)` is a count, so there a comment needs a space after its `#`.
fn starts_comment(after_hash: &str, is_in_condition: bool) -> bool {
    !is_in_condition || after_hash.chars().next().is_none_or(char::is_whitespace)
}

impl Scanned {
    /// Adds the language after an `in` as one token, after the comments and line ends before it.
    fn add_operand(&mut self, source: &str, start: usize, nesting: usize) {
        let found = operand(source, start, nesting);
        let Some(first) = found.tokens.iter().position(|token| !is_trivia(token.kind)) else {
            return;
        };
        for token in &found.tokens[..first] {
            let sign = if token.kind == Kind::Comment {
                Sign::Comment
            } else {
                Sign::Newline
            };
            self.lexemes.push(Lexeme {
                sign,
                span: token.span,
            });
        }

        let last = found.tokens[found.tokens.len() - 1];
        let mut span = found.tokens[first].span.to(last.span);
        if found.is_too_deep {
            // The rest of the line would only bring more errors.
            span = span.to(Span::at(line_end(source, span.end())));
            self.ending = Ending::TooDeep;
        }
        self.lexemes.push(Lexeme {
            sign: Sign::Operand,
            span,
        });

        let is_inside = |comment: &Span| comment.end() <= span.end();
        self.comments
            .extend(found.comments.into_iter().filter(is_inside));
    }
}

pub(super) fn is_trivia(kind: Kind) -> bool {
    matches!(kind, Kind::Newline | Kind::Comment)
}

#[derive(Default)]
struct Operand {
    /// The last is no comment or line end.
    tokens: Vec<Token>,
    comments: Vec<Span>,
    is_too_deep: bool,
}

/// One operand with its `~` and `*`, by the rules outside a description.
fn operand(source: &str, start: usize, nesting: usize) -> Operand {
    use Kind::*;
    let mut found = Operand::default();
    let mut tokens = tokens_from(source, start);
    let mut open: Vec<Kind> = Vec::new();
    // The last token that is no trivia. At the start, as after a `~`, the operand is still to come.
    let mut last = Complement;

    while !found.is_too_deep
        && let Some(mut token) = tokens.next()
    {
        let is_line_start = found
            .tokens
            .last()
            .is_some_and(|before| before.kind == Newline);
        let belongs = match token.kind {
            Semicolon => false,
            Name if is_line_start && starts_statement(source, token.span.start()) => false,
            CloseBrace => open.last() == Some(&OpenBrace),
            _ if !open.is_empty() => true,
            Name | Regex | Word | Epsilon | Empty | Any | OpenBrace | Complement | Newline
            | Comment => last == Complement,
            OpenParen => matches!(last, Complement | Name),
            Repeat => last != Complement,
            _ => false,
        };
        if !belongs {
            break;
        }

        match token.kind {
            OpenBrace if nesting >= MOST_NESTED => found.is_too_deep = true,
            OpenBrace if !is_set_of_words(source, token.span.start()) => {
                // A description inside is one token, and the lexer starts again after it.
                let inner = scan_nested(source, token.span.start(), nesting + 1);
                token = inner.token();
                found.is_too_deep = inner.ending == Ending::TooDeep;
                found.comments.extend(inner.comments);
                tokens = tokens_from(source, token.span.end());
            }
            OpenBrace | OpenParen => open.push(token.kind),
            CloseBrace | CloseParen => drop(open.pop()),
            Comment => found.comments.push(token.span),
            _ => {}
        }

        if !is_trivia(token.kind) {
            last = token.kind;
        }
        found.tokens.push(token);
    }

    while found.tokens.pop_if(|token| is_trivia(token.kind)).is_some() {}
    found
}
