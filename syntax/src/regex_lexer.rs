//! Tokens inside a regex, before `+`, `.` and `{` have been given their meaning.

use crate::lexer::{class_length, quoted_length, reference_length};
use crate::literals;
use crate::tree::Problem;
use fa_base::spelling::{is_invisible, is_name_char};
use fa_base::{Count, Span};
use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\x0c\u{a0}\u{202f}\u{2000}-\u{200f}\u{3000}\u{2060}\u{feff}\u{ad}]+")]
pub(crate) enum Part {
    #[regex("[A-Za-z0-9_∑]", rest_of_run)]
    Run,
    #[regex("['‘’′]", |lexer| close(lexer, quoted_length(lexer.remainder(), lexer.slice() != "'")))]
    Quoted,
    #[token("\\")]
    Escape,
    #[token("[", |lexer| close(lexer, class_length(lexer.remainder())))]
    Class,
    #[token("<", |lexer| close(lexer, reference_length(lexer.remainder())))]
    Reference,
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

impl Part {
    pub(crate) fn is_atom(self) -> bool {
        use Part::*;
        matches!(
            self,
            Run | Quoted
                | Escape
                | Class
                | Reference
                | Punctuation
                | Dash
                | Empty
                | Epsilon
                | Any
                | Stray
        )
    }

    pub(crate) fn ends_operand(self) -> bool {
        self.is_atom() || matches!(self, Part::CloseParen | Part::CloseBrace | Part::Repeat(_))
    }

    /// Whether it starts an operand in either notation.
    pub(crate) fn may_start_operand(self) -> bool {
        self.is_atom() || matches!(self, Part::OpenParen | Part::OpenBrace | Part::Dot)
    }
}

pub(crate) fn parts(source: &str, inner: Span) -> Result<Vec<(Part, Span)>, Problem> {
    let mut lexer = Part::lexer(&source[..inner.end()]);
    lexer.bump(inner.start());
    let mut parts = Vec::new();
    while let Some(found) = lexer.next() {
        let span = Span::new(lexer.span().start, lexer.span().end);
        let part = match found {
            Ok(Part::Escape) => backslash(&mut lexer)?,
            Ok(part) => part,
            Err(()) if lexer.slice().starts_with(['\'', '‘', '’', '′']) => {
                return Err(literals::lone_quote(span));
            }
            Err(()) if lexer.slice() == "[" => {
                return Err(Problem::syntax(
                    span,
                    "this class has no `]`: the character itself is `\\[`",
                )
                .write("\\["));
            }
            Err(()) if lexer.slice().starts_with(is_name_char) => {
                rest_of_run(&mut lexer);
                Part::Run
            }
            Err(()) => Part::Stray,
        };
        parts.push((part, Span::new(span.start(), lexer.span().end)));
    }
    Ok(parts)
}

fn backslash(lexer: &mut Lexer<Part>) -> Result<Part, Problem> {
    let (start, rest) = (lexer.span().start, lexer.remainder());
    let letters = &rest[..rest.len()
        - rest
            .trim_start_matches(|c: char| c.is_ascii_alphabetic())
            .len()];
    if let Some(&(_, part)) = COMMANDS.iter().find(|(name, _)| *name == letters) {
        lexer.bump(letters.len());
        return Ok(part);
    }
    match literals::escape(lexer.source(), start, lexer.source().len()) {
        Ok((_, end)) => lexer.bump(end - start - 1),
        Err(problem) => {
            let span = Span::new(start, start + 1 + letters.len());
            return Err(
                match (
                    letters,
                    COMMANDS.iter().find(|(name, _)| letters.starts_with(name)),
                ) {
                    ("d", _) => problem.write("[0-9]"),
                    ("w", _) => problem.write("[A-Za-z0-9_]"),
                    ("s", _) => problem.write("[\\ \\t\\n]"),
                    (_, Some((name, _))) => {
                        Problem::syntax(span, format!("`\\{name}` needs a space after it"))
                            .write(format!("\\{name} {}", &letters[name.len()..]))
                    }
                    _ => problem,
                },
            );
        }
    }
    Ok(Part::Escape)
}

fn rest_of_run(lexer: &mut Lexer<Part>) {
    let rest = lexer.remainder();
    lexer.bump(
        rest.len()
            - rest
                .trim_start_matches(|c| is_name_char(c) || is_invisible(c) || c == '∑')
                .len(),
    );
}

fn close(lexer: &mut Lexer<Part>, length: Option<usize>) -> bool {
    lexer.bump(length.unwrap_or(0));
    length.is_some()
}
