//! Tokens inside a description. No text is an error here: what is no token becomes
//! [`Sign::Stray`].

use super::letters::{first_letter, levelled, run_end};
use super::tree::{Builtin, Class, Quantity, Range};
use crate::lexer::{quoted_length, word_length};
use fa_base::spelling::{is_name_char, is_space, is_superscript, normalized};
use fa_base::{Relation, Span, line_end};
use logos::{Lexer, Logos};

/// A token of a description.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub sign: Sign,
    /// It is empty for what the text only implies, such as the braces around a superscript.
    pub span: Span,
}

impl Lexeme {
    /// A token that the text only implies, at this offset.
    pub(super) fn implied(sign: Sign, offset: usize) -> Lexeme {
        Lexeme {
            sign,
            span: Span::at(offset),
        }
    }
}

/// The kind of a [`Lexeme`].
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\x0c\u{a0}\u{202f}\u{2000}-\u{200f}\u{3000}\u{2060}\u{feff}\u{ad}]+")]
pub enum Sign {
    #[regex(r"\r\n|\r|\n")]
    Newline,
    #[token("//", |lexer| lexer.bump(line_end(lexer.remainder(), 0)))]
    Comment,
    #[token("#")]
    Hash,
    /// Letters and digits. The pattern finds only the start, and `run` finds the rest.
    #[regex("[A-Za-z0-9∑]")]
    Run,
    #[regex("['‘’]", |lexer| close(lexer, quoted_length(lexer.remainder(), lexer.slice() != "'")))]
    Quoted,
    #[regex("[\"“”„]", |lexer| close(lexer, word_length(lexer.remainder())))]
    Word,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[regex("[|∣]")]
    Bar,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("_")]
    Underscore,
    #[token("^")]
    Caret,
    #[token("+")]
    Plus,
    #[regex("[-−]")]
    Minus,
    #[regex("[*∗·⋅×]")]
    Times,
    #[token("!")]
    Factorial,
    #[regex("==?|≡", |_| Relation::Equal)]
    #[regex("!=|≠|≢|=\u{338}|≡\u{338}", |_| Relation::NotEqual)]
    #[regex("<=|≤|⩽", |_| Relation::AtMost)]
    #[regex(">=|≥|⩾", |_| Relation::AtLeast)]
    #[token("<", |_| Relation::Less)]
    #[token(">", |_| Relation::Greater)]
    Relation(Relation),
    #[regex("[∈∊]")]
    In,
    #[regex("∉|∈\u{338}")]
    NotIn,
    #[token("¬")]
    Not,
    #[token("∧")]
    And,
    #[token("∨")]
    Or,
    #[regex("[⇒⟹]")]
    Implies,
    #[regex("[⇔⟺]")]
    Iff,
    #[token("∃")]
    Exists,
    #[token("∀")]
    Forall,
    // Other tools' operators are one token each, so that they get one hint.
    #[regex("=>|->|<=>|<->|&&|<>")]
    Stray,

    // These are runs that `KEYWORDS` lists.
    If,
    Then,
    Is,
    Mod,
    Of,
    With,
    Does,
    Divides,
    Starts,
    Ends,
    Contains,
    Divide,
    Start,
    End,
    Contain,
    Class(Class),
    Quantity(Quantity),
    Range(Range),
    Builtin(Builtin),

    // `scan.rs` gives these two.
    /// The language after an `in`, which has tokens of its own.
    Operand,
    /// The bar or colon before the condition.
    SuchThat,

    // `brackets.rs` gives these by their place.
    OpenBar,
    CloseBar,
    /// A `(` around a condition.
    OpenClause,
    /// The `(` of `(mod 3)`.
    OpenModulus,
    /// A comma between tests.
    CommaAnd,
    /// Where a quantifier or a `then` ends.
    Reach,
}

/// The words that are no runs, in capitals or not.
pub const KEYWORDS: [(&str, Sign); 42] = [
    ("in", Sign::In),
    ("not", Sign::Not),
    ("and", Sign::And),
    ("or", Sign::Or),
    ("implies", Sign::Implies),
    ("iff", Sign::Iff),
    ("if", Sign::If),
    ("then", Sign::Then),
    ("exists", Sign::Exists),
    ("forall", Sign::Forall),
    ("is", Sign::Is),
    ("mod", Sign::Mod),
    ("of", Sign::Of),
    ("with", Sign::With),
    ("does", Sign::Does),
    ("divides", Sign::Divides),
    ("starts", Sign::Starts),
    ("ends", Sign::Ends),
    ("contains", Sign::Contains),
    ("divide", Sign::Divide),
    ("start", Sign::Start),
    ("end", Sign::End),
    ("contain", Sign::Contain),
    ("even", Sign::Class(Class::Even)),
    ("odd", Sign::Class(Class::Odd)),
    ("prime", Sign::Class(Class::Prime)),
    ("square", Sign::Class(Class::Square)),
    ("every", Sign::Quantity(Quantity::Every)),
    ("some", Sign::Quantity(Quantity::Some)),
    ("no", Sign::Quantity(Quantity::No)),
    ("prefix", Sign::Range(Range::Prefix)),
    ("suffix", Sign::Range(Range::Suffix)),
    ("substring", Sign::Range(Range::Substring)),
    ("run", Sign::Range(Range::Run)),
    ("position", Sign::Range(Range::Position)),
    ("reverse", Sign::Builtin(Builtin::Reverse)),
    ("row", Sign::Builtin(Builtin::Row)),
    ("value", Sign::Builtin(Builtin::Value)),
    ("abs", Sign::Builtin(Builtin::Abs)),
    ("min", Sign::Builtin(Builtin::Min)),
    ("max", Sign::Builtin(Builtin::Max)),
    ("gcd", Sign::Builtin(Builtin::Gcd)),
];

impl Sign {
    pub(super) fn is_trivia(self) -> bool {
        matches!(self, Sign::Newline | Sign::Comment)
    }

    /// Whether it can be the last token of a pattern or a number.
    pub fn ends_value(self) -> bool {
        use Sign::*;
        matches!(
            self,
            Run | Quoted | Word | CloseParen | CloseBrace | CloseBracket | CloseBar | Factorial
        )
    }

    /// Whether it makes a test of the values before it.
    pub fn starts_predicate(self) -> bool {
        use Sign::*;
        matches!(
            self,
            Relation(_) | In | NotIn | Is | Does | Divides | Starts | Ends | Contains
        )
    }

    pub fn is_connective(self) -> bool {
        matches!(
            self,
            Sign::And | Sign::Or | Sign::Implies | Sign::Iff | Sign::CommaAnd | Sign::Then
        )
    }
}

/// Takes the rest of a quoted token. With no closing quote, there is no token.
fn close(lexer: &mut Lexer<Sign>, length: Option<usize>) -> bool {
    lexer.bump(length.unwrap_or(0));
    length.is_some()
}

/// Adds the token after `offset` to `found`, or all those of an exponent. Gives whether there was
/// any.
pub(super) fn read(source: &str, offset: usize, found: &mut Vec<Lexeme>) -> bool {
    let mut lexer = Sign::lexer(source);
    lexer.bump(offset);
    let Some(sign) = lexer.next() else {
        return false;
    };

    let span = Span::new(lexer.span().start, lexer.span().end);
    match sign {
        Ok(Sign::Caret) => {
            found.push(Lexeme {
                sign: Sign::Caret,
                span,
            });
            found.extend(bare_exponent(source, span.end()));
        }
        Ok(Sign::Run) => found.push(run(source, span.start())),
        Ok(sign) => found.push(Lexeme { sign, span }),
        // The patterns of `Sign` leave out the letters beyond ASCII.
        Err(()) if lexer.slice().starts_with(is_superscript) => {
            superscript(source, span.start(), found)
        }
        Err(()) if lexer.slice().starts_with(is_name_char) => found.push(run(source, span.start())),
        Err(()) => found.push(Lexeme {
            sign: Sign::Stray,
            span,
        }),
    }
    true
}

/// The run or the keyword that starts at `start`.
fn run(source: &str, start: usize) -> Lexeme {
    let span = Span::new(start, run_end(source, start));
    let text = normalized(&source[span.range()]);
    let keyword = KEYWORDS
        .iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(&text));
    Lexeme {
        sign: keyword.map_or(Sign::Run, |&(_, sign)| sign),
        span,
    }
}

/// One letter, or all the digits: whether those are one exponent depends on what is raised.
fn bare_exponent(source: &str, offset: usize) -> Option<Lexeme> {
    let rest = source[offset..].trim_start_matches(is_space);
    let start = source.len() - rest.len();
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    let starts_with_letter =
        rest.starts_with(|first: char| first.is_alphabetic() && is_name_char(first));

    let span = if digits > 0 {
        Span::new(start, start + digits)
    } else if starts_with_letter {
        first_letter(source, start)?.span
    } else {
        return None;
    };
    Some(Lexeme {
        sign: Sign::Run,
        span,
    })
}

/// `ⁿ⁺¹` reads as `^{n+1}`.
fn superscript(source: &str, start: usize, found: &mut Vec<Lexeme>) {
    found.push(Lexeme::implied(Sign::Caret, start));
    found.push(Lexeme::implied(Sign::OpenBrace, start));

    let mut end = start;
    for character in source[start..].chars().take_while(|&c| is_superscript(c)) {
        let span = Span::new(end, end + character.len_utf8());
        end = span.end();
        let sign = match levelled(&source[span.range()]).as_str() {
            "+" => Sign::Plus,
            "-" => Sign::Minus,
            "(" => Sign::OpenParen,
            ")" => Sign::CloseParen,
            text if text.starts_with(is_name_char) => Sign::Run,
            _ => Sign::Stray,
        };

        // Raised letters and digits join into one run, as they do on the line.
        match found.last_mut() {
            Some(last) if sign == Sign::Run && last.sign == Sign::Run => {
                last.span = last.span.to(span)
            }
            _ => found.push(Lexeme { sign, span }),
        }
    }

    found.push(Lexeme::implied(Sign::CloseBrace, end));
}
