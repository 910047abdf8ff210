//! Tokens outside regexes. No text is an error here: what is no token becomes [`Kind::Stray`].

use fa_base::spelling::{Special, is_invisible, is_name_char, normalized, plain, special_text};
use fa_base::{Span, line_end};
use logos::{Lexer, Logos};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// The kind of a token. A sign has one kind in all its spellings, from ASCII or from a book.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\x0c\u{a0}\u{202f}\u{2000}-\u{200f}\u{3000}\u{2060}\u{feff}\u{ad}]+")]
pub enum Kind {
    #[regex(r"\r\n|\r|\n")]
    Newline,
    #[regex("#|//", rest_of_line)]
    Comment,
    #[regex("[A-Za-z0-9_]+", rest_of_name)]
    Name,
    /// A name in single quotes.
    #[regex("['‘’]", |lexer| close(lexer, quoted_length(lexer.remainder(), lexer.slice() != "'")))]
    Quoted,
    /// A word or a path, in double quotes.
    #[regex("[\"“”„]", |lexer| close(lexer, word_length(lexer.remainder())))]
    Word,
    #[token("/", |lexer| close(lexer, regex_length(lexer.remainder())))]
    Regex,
    /// A program's regex: its dialect, its fences and its flags.
    #[regex(r"(?i-u:python|javascript|rust|pcre|posix)(\.[A-Za-z]+)?`+", pattern)]
    Pattern,
    #[token("[", |lexer| close(lexer, class_length(lexer.remainder())))]
    Class,
    #[token(";")]
    Semicolon,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[regex("[-−]>|→|⟶|↦")]
    Arrow,
    #[token("=")]
    Assign,
    #[regex("==|≡")]
    Equal,
    #[regex("!=|≠")]
    NotEqual,
    #[regex("<=|⊆|≤")]
    AtMost,
    #[regex(">=|⊇|≥")]
    AtLeast,
    #[regex("<|⊊")]
    Less,
    #[regex(">|⊋")]
    Greater,
    /// Also the word `in`, by its place. `not in` is [`Kind::Not`] and this.
    #[regex("[∈∊]")]
    In,
    #[token("∉")]
    NotIn,
    #[regex(r"[|∪+∣]")]
    Union,
    #[regex(r"[-\\−∖]")]
    Minus,
    #[regex("[&∩]")]
    Intersection,
    #[regex("[.∘·◦⋅]")]
    Dot,
    #[regex("[~!¬]")]
    Complement,
    #[regex(r"[*∗?⁺]|\^[*∗+]|\^[0-9]+|\^\{([*∗+]|[0-9]+)\}|[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    Repeat,
    #[token("∅")]
    Empty,
    #[token("∑")]
    Any,
    Epsilon,
    /// A whole `{ … | … }`, which has tokens of its own. Only the layout knows where one stands.
    Description,
    /// A whole set in LaTeX. As one token, it gets one error.
    Latex,
    /// A quote, regex or class that its line does not close, or a description that nothing closes.
    Unclosed,
    /// Text that is no token.
    // A block comment is no part of the language. As one token, it gets one error.
    #[regex("/[*]", block_comment)]
    Stray,

    // No word is reserved, so the layout gives a name one of these kinds by its place.
    Number,
    Alphabet,
    Notation,
    Import,
    As,
    With,
    RegexKeyword,
    Let,
    Assert,
    Over,
    Accepts,
    Rejects,
    Is,
    Not,
    States,
    Start,
    Accept,
    /// The `accept` of `accept *`.
    AllAccept,
    Positions,
    Map,
    Distinguishes,
    Cannot,
    Pump,
    Exercise,
    Worth,
    /// The `assert` of a claim that ends in `are disjoint`.
    AssertDisjoint,
    AreDisjoint,
}

impl Kind {
    /// Whether it can name a state or be a label.
    pub fn is_name(self) -> bool {
        matches!(self, Kind::Name | Kind::Quoted | Kind::Epsilon | Kind::Any)
    }

    pub fn ends_operand(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Name | Number | Regex | Word | CloseParen | CloseBrace | Repeat | Epsilon | Empty | Any
        ) || matches!(self, Description | Pattern)
    }

    /// Whether it stands between two things, so that a line which ends in it goes on.
    pub fn is_binary(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Assign | Equal | NotEqual | AtMost | AtLeast | Less | Greater | In | NotIn
        ) || matches!(self, Union | Minus | Intersection | Dot | Arrow)
    }
}

/// All tokens of a text, with comments and line ends. It knows no descriptions:
/// [`crate::tree::Tree::tokens`] does.
pub fn tokens(source: &str) -> impl Iterator<Item = Token> {
    tokens_from(source, 0)
}

pub(crate) struct Tokens<'a>(Lexer<'a, Kind>);

/// The tokens from `offset` on, with spans in the whole text.
pub(crate) fn tokens_from(source: &str, offset: usize) -> Tokens<'_> {
    let mut lexer = Kind::lexer(source);
    lexer.bump(offset);
    Tokens(lexer)
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        let kind = self.0.next()?.unwrap_or_else(|()| unmatched(&mut self.0));
        Some(Token {
            kind,
            span: Span::new(self.0.span().start, self.0.span().end),
        })
    }
}

/// The tokens of one part of a text.
pub fn tokens_in(source: &str, part: Span) -> impl Iterator<Item = Token> {
    let shift = move |span: Span| Span::new(part.start() + span.start(), part.start() + span.end());
    tokens(&source[part.range()]).map(move |token| Token {
        span: shift(token.span),
        ..token
    })
}

/// Whether an operator takes the expression at `span`, so that a looser one in its place needs
/// parentheses.
pub(crate) fn is_beside_operator(source: &str, span: Span) -> bool {
    use Kind::*;
    let first_kind = |text: &str| tokens(text).next().map(|token| token.kind);

    // The lexer cannot go backwards, but each of these operators is one character.
    let before = source[..span.start()].trim_end();
    let last_char = before
        .char_indices()
        .next_back()
        .map_or(0, |(offset, _)| offset);
    let previous = first_kind(&before[last_char..]);
    if matches!(
        previous,
        Some(Union | Minus | Intersection | Dot | Complement)
    ) {
        return true;
    }

    let next = first_kind(&source[span.end()..]);
    matches!(next, Some(Union | Minus | Intersection | Dot | Repeat))
}

/// The kind of a text that no rule takes. Names in other scripts are read here, which keeps the
/// Unicode tables out of the generated lexer.
fn unmatched(lexer: &mut Lexer<Kind>) -> Kind {
    let text = lexer.slice();
    let first = text.chars().next().map(plain);
    let is_pattern = text.len() > 1 && text.contains('`');
    if is_pattern || matches!(first, Some('\'' | '"' | '/' | '[')) {
        return Kind::Unclosed;
    }
    if !first.is_some_and(is_name_char) {
        return Kind::Stray;
    }

    rest_of_name(lexer);
    match special_text(&normalized(lexer.slice())) {
        Some(Special::Epsilon) => Kind::Epsilon,
        Some(Special::Empty) => Kind::Empty,
        Some(Special::Any) => Kind::Any,
        None => Kind::Name,
    }
}

fn rest_of_name(lexer: &mut Lexer<Kind>) {
    let rest = lexer.remainder();

    // Most names end at a space or an ASCII sign, which one byte shows.
    let may_go_on = |&byte: &u8| byte == b'\'' || !matches!(byte, b'\t'..=b'/' | b':');
    if rest.as_bytes().first().is_some_and(may_go_on) {
        lexer.bump(rest.len() - after_name(rest).len());
    }
}

/// What follows the characters of a name at the start of `text`, and its primes, as in `q'`.
fn after_name(text: &str) -> &str {
    text.trim_start_matches(|c| is_name_char(c) || is_invisible(c))
        .trim_start_matches(['\'', '’', '′'])
}

fn block_comment(lexer: &mut Lexer<Kind>) {
    let rest = lexer.remainder();
    let length = if rest.starts_with(|c: char| c.is_whitespace() || c == '*') {
        rest.find("*/").map_or(rest.trim_end().len(), |end| end + 2)
    } else {
        // `/*a/` is a regex that starts with a slip, and must not swallow the lines after it.
        regex_length(rest).unwrap_or(0)
    };
    lexer.bump(length);
}

fn pattern(lexer: &mut Lexer<Kind>) -> bool {
    let fence = lexer.slice().len() - lexer.slice().trim_end_matches('`').len();
    close(lexer, crate::pattern::length(lexer.remainder(), fence))
}

fn rest_of_line(lexer: &mut Lexer<Kind>) {
    lexer.bump(line_end(lexer.remainder(), 0));
}

/// Takes the rest of a literal, or else the rest of its line. Says whether it is closed: if not,
/// the token goes to [`unmatched`].
fn close(lexer: &mut Lexer<Kind>, length: Option<usize>) -> bool {
    lexer.bump(length.unwrap_or_else(|| line_end(lexer.remainder(), 0)));
    length.is_some()
}

/// What a character means for the literal that it is in.
enum Scan {
    Close,
    /// Passes over this many more bytes.
    Skip(usize),
}

impl Scan {
    fn close_if(closes: bool) -> Scan {
        if closes { Scan::Close } else { Scan::Skip(0) }
    }
}

/// The length of `rest` up to and including the character on its first line that closes a literal.
///
/// `decide` gets each character that is not part of an escape, and the text after it.
fn literal_length(rest: &str, mut decide: impl FnMut(char, &str) -> Scan) -> Option<usize> {
    let mut characters = rest.chars();
    let mut escaped = false;
    loop {
        let character = characters.next().filter(|c| !matches!(c, '\n' | '\r'))?;
        if escaped || character == '\\' {
            escaped = !escaped;
            continue;
        }
        match decide(character, characters.as_str()) {
            Scan::Close => return Some(rest.len() - characters.as_str().len()),
            Scan::Skip(length) => characters = characters.as_str()[length..].chars(),
        }
    }
}

/// The length of a quoted name after its opening quote, which may be `curly`.
///
/// A straight quote is closed only by a straight one, so that `'’'` holds a curly quote.
pub(crate) fn quoted_length(rest: &str, curly: bool) -> Option<usize> {
    literal_length(rest, |c, _| {
        Scan::close_if(c == '\'' || (curly && plain(c) == '\''))
    })
}

/// The length of a class after its `[`.
pub(crate) fn class_length(rest: &str) -> Option<usize> {
    literal_length(rest, |c, _| Scan::close_if(c == ']'))
}

/// Passes over an inner literal. After one that is unclosed it looks for no more, which keeps the
/// scan linear.
fn skip_inner(length: impl FnOnce() -> Option<usize>, all_closed: &mut bool) -> Scan {
    let length = all_closed.then(length).flatten();
    *all_closed = length.is_some();
    Scan::Skip(length.unwrap_or(0))
}

/// The length of a word after its opening quote. A quoted symbol in it may hold a `"`.
pub(crate) fn word_length(rest: &str) -> Option<usize> {
    let mut all_closed = true;
    let with_symbols = literal_length(rest, |c, after| match plain(c) {
        '"' => Scan::Close,
        '\'' => skip_inner(|| quoted_length(after, c != '\''), &mut all_closed),
        _ => Scan::Skip(0),
    });

    // An apostrophe in a path, or a slip, must not carry the word past its own end.
    with_symbols.or_else(|| literal_length(rest, |c, _| Scan::close_if(plain(c) == '"')))
}

/// The length of a regex after its first slash. A quoted symbol or a class in it may hold a `/`.
fn regex_length(rest: &str) -> Option<usize> {
    let mut all_closed = true;
    literal_length(rest, |c, after| match plain(c) {
        '/' => Scan::Close,
        '\'' => skip_inner(|| quoted_length(after, c != '\''), &mut all_closed),
        '[' => skip_inner(|| class_length(after), &mut all_closed),
        '<' => Scan::Skip(reference_length(after).unwrap_or(0)),
        _ => Scan::Skip(0),
    })
}

/// The length of `Name>`, after the `<` in a regex.
pub(crate) fn reference_length(rest: &str) -> Option<usize> {
    if !rest.starts_with(|c: char| is_name_char(c) && !c.is_numeric()) {
        return None;
    }
    let after = after_name(rest).strip_prefix('>')?;
    Some(rest.len() - after.len())
}
