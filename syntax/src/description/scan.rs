//! Finds where a description ends, and where the languages inside it do.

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

pub(crate) struct Scanned {
    /// It ends with its last token that is no comment.
    pub(crate) span: Span,
    pub(crate) ending: Ending,
    pub(crate) lexemes: Vec<Lexeme>,
    /// Those inside its operands too.
    pub(crate) comments: Vec<Span>,
}

impl Scanned {
    pub(crate) fn token(&self) -> Token {
        Token {
            kind: if self.ending == Ending::Closed {
                Kind::Description
            } else {
                Kind::Unclosed
            },
            span: self.span,
        }
    }
}

/// Whether the `{` at `start` holds only words and ε, as far as it goes. Such a set is no description.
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
    let mut lines = Vec::new();
    let mut start = span.start();
    for comment in inside.chain([Span::at(span.end())]) {
        lines.extend(
            source[start..comment.start()]
                .split(['\n', '\r'])
                .map(str::trim)
                .filter(|line| !line.is_empty()),
        );
        start = comment.end();
    }
    lines.join(" ")
}

fn scan_nested(source: &str, start: usize, nesting: usize) -> Scanned {
    let mut scanned = Scanned {
        span: Span::at(start),
        ending: Ending::Open,
        lexemes: Vec::new(),
        comments: Vec::new(),
    };
    let (mut braces, mut parens) = (0usize, 0usize);
    let (mut has_bar, mut is_line_start) = (false, false);
    let mut is_in_raised_length = false;
    let mut offset = start;
    loop {
        let first = scanned.lexemes.len();
        if !read(source, offset, &mut scanned.lexemes) {
            break;
        }
        let Lexeme { mut sign, mut span } = scanned.lexemes[first];
        if (sign == Sign::Semicolon && !is_stray_semicolon(source, span.end()))
            || (sign == Sign::Run && is_line_start && starts_statement(source, span.start()))
        {
            break;
        }
        match sign {
            // A description inside another comes after the bar of that one, as a rule.
            Sign::Hash if starts_comment(&source[span.end()..], has_bar || nesting > 0) => {
                (sign, span) = (
                    Sign::Comment,
                    Span::new(span.start(), line_end(source, span.start())),
                );
            }
            // The bars of `b^|x|` do not begin the condition.
            Sign::Bar
                if is_in_raised_length
                    || (first > 0 && scanned.lexemes[first - 1].sign == Sign::Caret) =>
            {
                is_in_raised_length = !is_in_raised_length;
            }
            Sign::Bar | Sign::Colon if !has_bar && braces == 1 && parens == 0 => {
                (sign, has_bar) = (Sign::SuchThat, true)
            }
            Sign::OpenBrace => braces += 1,
            Sign::CloseBrace => braces -= 1,
            Sign::OpenParen | Sign::OpenBracket => parens += 1,
            Sign::CloseParen | Sign::CloseBracket => parens = parens.saturating_sub(1),
            _ => {}
        }
        scanned.lexemes[first] = Lexeme { sign, span };
        is_line_start = sign == Sign::Newline;
        if matches!(sign, Sign::In | Sign::NotIn) {
            scanned.add_operand(source, span.end(), nesting);
        }
        offset = scanned.lexemes[scanned.lexemes.len() - 1].span.end();
        match sign {
            Sign::Comment => scanned.comments.push(span),
            Sign::Newline => {}
            _ => scanned.span = Span::new(start, offset),
        }
        if braces == 0 {
            scanned.ending = Ending::Closed;
        }
        if scanned.ending != Ending::Open {
            break;
        }
    }
    scanned
        .lexemes
        .retain(|lexeme| lexeme.span.end() <= scanned.span.end());
    scanned
}

/// Whether the `;` before `offset` is a slip inside the description, and not the end of its statement.
fn is_stray_semicolon(source: &str, offset: usize) -> bool {
    const FARTHEST_BRACE: usize = 200;
    let mut rest = source[offset..]
        .chars()
        .take(FARTHEST_BRACE)
        .take_while(|c| !matches!(c, '\n' | '\r'));
    rest.any(|c| c == '}') && !starts_statement(source, offset)
}

fn starts_comment(after_hash: &str, is_in_condition: bool) -> bool {
    !is_in_condition || after_hash.chars().next().is_none_or(char::is_whitespace)
}

impl Scanned {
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
        let mut span = found.tokens[first]
            .span
            .to(found.tokens[found.tokens.len() - 1].span);
        if found.is_too_deep {
            // The rest of the line would only bring more errors.
            span = span.to(Span::at(line_end(source, span.end())));
            self.ending = Ending::TooDeep;
        }
        self.lexemes.push(Lexeme {
            sign: Sign::Operand,
            span,
        });
        self.comments.extend(
            found
                .comments
                .into_iter()
                .filter(|comment| comment.end() <= span.end()),
        );
    }
}

fn is_trivia(kind: Kind) -> bool {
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
