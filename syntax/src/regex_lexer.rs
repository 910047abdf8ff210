//! Tokens inside a regex, before `+`, `.` and `{` have been given their meaning.

use crate::lexer::{class_length, quoted_length, reference_length};
use crate::literals;
use crate::recover::regex_refusals::unknown_escape;
use crate::tree::Problem;
use fa_base::spelling::{is_invisible, is_name_char};
use fa_base::{Count, Span};
use logos::{Lexer, Logos};

/// The kind of a token in a regex.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\x0c\u{a0}\u{202f}\u{2000}-\u{200f}\u{3000}\u{2060}\u{feff}\u{ad}]+")]
pub(crate) enum Part {
    /// Letters and digits, which only the alphabet can split into symbols.
    #[regex("[A-Za-z0-9_∑]", rest_of_run)]
    Run,
    #[regex("['‘’′]", |lexer| close(lexer, quoted_length(lexer.remainder(), lexer.slice() != "'")))]
    Quoted,
    #[token("\\")]
    Escape,
    #[token("[", |lexer| close(lexer, class_length(lexer.remainder())))]
    Class,
    /// `<Name>`
    #[token("<", |lexer| close(lexer, reference_length(lexer.remainder())))]
    Reference,
    /// A sign that is always a symbol.
    #[regex("[@#%:;=]")]
    Punctuation,
    #[regex("[-−]")]
    Dash,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[regex("[|∪∣]")]
    Union,
    #[regex("[∘·◦⋅]")]
    Concatenation,
    #[token("+")]
    Plus,
    #[token(".")]
    Dot,
    #[token("^")]
    Caret,
    #[regex(r"[*∗?⁺]|\^[*∗+]|\^[0-9]+|\^\{([*∗+]|[0-9]+)\}|[⁰¹²³⁴⁵⁶⁷⁸⁹]+", |lexer| literals::count(lexer.slice()))]
    Repeat(Count),
    #[token("∅")]
    Empty,
    Epsilon,
    Any,
    Stray,
}

/// The commands of LaTeX that a regex may hold.
const COMMANDS: [(&str, Part); 10] = [
    ("epsilon", Part::Epsilon),
    ("varepsilon", Part::Epsilon),
    ("lambda", Part::Epsilon),
    ("emptyset", Part::Empty),
    ("varnothing", Part::Empty),
    ("phi", Part::Empty),
    ("Sigma", Part::Any),
    ("cup", Part::Union),
    ("circ", Part::Concatenation),
    ("cdot", Part::Concatenation),
];

pub(crate) fn is_command(letters: &str) -> bool {
    COMMANDS.iter().any(|(name, _)| *name == letters)
}

/// The command that `letters` start with.
pub(crate) fn command_at_start(letters: &str) -> Option<&'static str> {
    let mut names = COMMANDS.iter().map(|&(name, _)| name);
    names.find(|name| letters.starts_with(name))
}

/// The ASCII letters that `text` starts with, which after a backslash may name a command.
pub(crate) fn leading_letters(text: &str) -> &str {
    let length = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    &text[..length]
}

impl Part {
    /// Whether it is an operand by itself.
    pub(crate) fn is_atom(self) -> bool {
        use Part::*;
        match self {
            Run | Quoted | Escape | Class | Reference | Punctuation | Dash => true,
            Empty | Epsilon | Any | Stray => true,
            OpenParen | CloseParen | OpenBrace | CloseBrace | Comma => false,
            Union | Concatenation | Plus | Dot | Caret | Repeat(_) => false,
        }
    }

    pub(crate) fn ends_operand(self) -> bool {
        self.is_atom() || matches!(self, Part::CloseParen | Part::CloseBrace | Part::Repeat(_))
    }

    /// Whether it starts an operand in either notation.
    pub(crate) fn may_start_operand(self) -> bool {
        self.is_atom() || matches!(self, Part::OpenParen | Part::OpenBrace | Part::Dot)
    }
}

/// The tokens of `inner`, the text between a regex's slashes.
pub(crate) fn parts(source: &str, inner: Span) -> Result<Vec<(Part, Span)>, Problem> {
    // Starting inside the whole text keeps the spans relative to it.
    let mut lexer = Part::lexer(&source[..inner.end()]);
    lexer.bump(inner.start());

    let mut parts = Vec::new();
    while let Some(found) = lexer.next() {
        let part = match found {
            Ok(Part::Escape) => backslash(&mut lexer)?,
            Ok(part) => part,
            Err(()) => unmatched(&mut lexer)?,
        };
        parts.push((part, Span::new(lexer.span().start, lexer.span().end)));
    }
    Ok(parts)
}

/// Text that no rule takes: an unclosed literal, a run in another script, or any other character.
fn unmatched(lexer: &mut Lexer<Part>) -> Result<Part, Problem> {
    let span = Span::new(lexer.span().start, lexer.span().end);
    let text = lexer.slice();
    if text.starts_with(['\'', '‘', '’', '′']) {
        return Err(literals::lone_quote(span));
    }
    if text == "[" {
        let message = "this class has no `]`: the character itself is `\\[`";
        return Err(Problem::syntax(span, message).write("\\["));
    }

    if !text.starts_with(is_name_char) {
        return Ok(Part::Stray);
    }
    rest_of_run(lexer);
    Ok(Part::Run)
}

/// Takes the command or the escape that follows a backslash.
fn backslash(lexer: &mut Lexer<Part>) -> Result<Part, Problem> {
    let letters = leading_letters(lexer.remainder());
    if let Some(&(_, part)) = COMMANDS.iter().find(|(name, _)| *name == letters) {
        lexer.bump(letters.len());
        return Ok(part);
    }

    let start = lexer.span().start;
    let escape = literals::escape(lexer.source(), start, lexer.source().len());
    let (_, end) = escape.map_err(|problem| unknown_escape(problem, start, letters))?;
    lexer.bump(end - start - 1);
    Ok(Part::Escape)
}

fn rest_of_run(lexer: &mut Lexer<Part>) {
    let rest = lexer.remainder();
    let after = rest.trim_start_matches(|c| is_name_char(c) || is_invisible(c) || c == '∑');
    lexer.bump(rest.len() - after.len());
}

/// Takes the rest of a literal, if it has one, and says whether it has.
fn close(lexer: &mut Lexer<Part>, length: Option<usize>) -> bool {
    lexer.bump(length.unwrap_or(0));
    length.is_some()
}
