//! Cuts tokens into statements and automaton lines, and marks the names that are keywords where they stand.

use crate::description::{is_set_of_words, latex, scan};
use crate::lexer::{Kind, Token, Tokens, tokens_from};
use fa_base::Span;
use fa_base::keywords::is_keyword;
use fa_base::spelling::normalized;
use std::collections::VecDeque;

const HEADERS: [(&str, Kind); 4] = [
    ("alphabet", Kind::Alphabet),
    ("states", Kind::States),
    ("start", Kind::Start),
    ("accept", Kind::Accept),
];

const INFIXES: [&str; 7] = [
    "over",
    "accepts",
    "rejects",
    "is",
    "in",
    "distinguishes",
    "cannot",
];

pub(crate) struct Layout<'a> {
    source: &'a str,
    tokens: Tokens<'a>,
    ahead: VecDeque<Token>,
    pub(crate) comments: Vec<Span>,
    pub(crate) descriptions: Vec<Token>,
}

pub(crate) fn is_word(source: &str, token: Token, word: &str) -> bool {
    token.kind == Kind::Name && normalized(&source[token.span.range()]).eq_ignore_ascii_case(word)
}

fn keyword(source: &str, token: Token, table: &[(&str, Kind)]) -> Option<Kind> {
    let text = (token.kind == Kind::Name).then(|| normalized(&source[token.span.range()]))?;
    table
        .iter()
        .find(|(word, _)| text.eq_ignore_ascii_case(word))
        .map(|&(_, kind)| kind)
}

/// Whether the text at `offset` begins like a top-level statement.
pub(crate) fn starts_statement(source: &str, offset: usize) -> bool {
    Layout::new(source, offset).at_statement(false)
}

impl<'a> Layout<'a> {
    pub(crate) fn new(source: &'a str, offset: usize) -> Self {
        let tokens = tokens_from(source, offset);
        Layout {
            source,
            tokens,
            ahead: VecDeque::new(),
            comments: Vec::new(),
            descriptions: Vec::new(),
        }
    }

    pub(crate) fn peek(&mut self, index: usize) -> Option<Token> {
        while self.ahead.len() <= index {
            match self.tokens.next()? {
                Token {
                    kind: Kind::Comment,
                    span,
                } => self.comments.push(span),
                token => self.ahead.push_back(token),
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

    pub(crate) fn at_word(&mut self, index: usize, word: &str) -> bool {
        self.peek(index)
            .is_some_and(|token| is_word(self.source, token, word))
    }

    pub(crate) fn skip(&mut self, kinds: &[Kind]) {
        while self
            .peek(0)
            .is_some_and(|token| kinds.contains(&token.kind))
        {
            self.take();
        }
    }

    /// Whether the next tokens begin like a top-level statement, and not like a use of a name that is spelt so.
    pub(crate) fn at_statement(&mut self, in_block: bool) -> bool {
        use Kind::*;
        let second = self.kind(1);
        if self.kind(0) != Name || matches!(second, Colon | Comma | Arrow) {
            return false;
        }
        if second == Name && self.at_word(0, "map") {
            // A language may be called `map`, as in `map over {a}`.
            return self.kind(2) == OpenBrace && !INFIXES.iter().any(|word| self.at_word(1, word));
        }
        if second == Name && self.at_word(0, "exercise") {
            // The same goes for `exercise is empty`.
            let is_head =
                matches!(self.kind(2), Colon | Newline | Semicolon) || self.at_word(2, "over");
            return is_head && !INFIXES.iter().any(|word| self.at_word(1, word));
        }
        let mut at_any = |words: &[&str]| words.iter().any(|word| self.at_word(0, word));
        match second {
            Name if at_any(&[
                "dfa", "partial", "nfa", "gnfa", "regex", "let", "notation", "assert",
            ]) =>
            {
                true
            }
            Word if at_any(&["import"]) => true,
            Name | OpenBrace | Assign | Quoted | Class if !in_block && at_any(&["alphabet"]) => {
                true
            }
            Regex | Pattern | Word | OpenParen | OpenBrace | Complement | Epsilon | Empty | Any
            | Unclosed => at_any(&["assert"]),
            _ => false,
        }
    }

    /// Whether the next tokens begin like a row or a header line.
    pub(crate) fn at_line(&mut self) -> bool {
        let is_header = self
            .peek(0)
            .is_some_and(|token| keyword(self.source, token, &HEADERS).is_some())
            || self.at_word(0, "positions");
        match self.kind(1) {
            Kind::Colon => true,
            Kind::OpenBrace | Kind::Assign | Kind::Empty | Kind::Class | Kind::Repeat => is_header,
            second => second.is_name() && is_header,
        }
    }

    /// Whether the next tokens can only be the rest of `unit`, though its line has ended.
    fn at_continuation(&mut self, in_block: bool, unit: &[Token]) -> bool {
        let (first, second) = (self.kind(0), self.kind(1));
        if in_block {
            return first == Kind::Comma;
        }
        let is_keyword = |word: &str| {
            unit.first()
                .is_some_and(|&token| is_word(self.source, token, word))
        };
        let has_expression = is_keyword("let") || is_keyword("regex") || is_keyword("assert");
        let is_infix = second != Kind::Assign && INFIXES.iter().any(|word| self.at_word(0, word));
        has_expression
            && (is_infix
                || matches!(first, Kind::Comma | Kind::Word)
                || (first.is_binary() && !second.is_binary()))
    }

    fn opens_description(&self, unit: &[Token], brace: Token) -> bool {
        let is_any = |token: Option<&Token>, words: &[&str]| {
            token.is_some_and(|&token| words.iter().any(|word| is_word(self.source, token, word)))
        };
        // `L = { … }` lacks its `let`, and should get no error but that.
        let lacks_keyword = unit
            .get(1)
            .is_some_and(|second| second.kind == Kind::Assign);
        (lacks_keyword || is_any(unit.first(), &["let", "assert", "regex"]))
            && !is_any(unit.first(), &["alphabet"])
            && !is_any(unit.last(), &["over", "accepts", "rejects"])
            && !is_set_of_words(self.source, brace.span.start())
    }

    fn take_description(&mut self, brace: Token) -> Token {
        let scanned = scan(self.source, brace.span.start());
        if latex::has_command(self.source, &scanned.lexemes)
            && let Some(token) = self.take_latex(brace)
        {
            return token;
        }
        let token = scanned.token();
        self.skip_to_end_of(token);
        self.comments.extend(
            scanned
                .comments
                .into_iter()
                .filter(|comment| comment.end() <= token.span.end()),
        );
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
        self.skip_to_end_of(token);
        Some(token)
    }

    /// Goes on at `resume`, when another reader has taken the text from `start` to there.
    pub(crate) fn pass_over(&mut self, start: usize, resume: usize) {
        self.ahead.clear();
        while self
            .comments
            .pop_if(|comment| comment.start() > start)
            .is_some()
        {}
        self.tokens = tokens_from(self.source, resume);
    }

    /// What was read ahead was read by other rules than those inside the token.
    fn skip_to_end_of(&mut self, token: Token) {
        self.pass_over(token.span.start(), token.span.end());
        self.descriptions.push(token);
    }

    /// Takes the tokens of one statement or line, at least one, into `unit`.
    pub(crate) fn take_unit(&mut self, in_block: bool, unit: &mut Vec<Token>) {
        unit.clear();
        let mut depth = 0usize;
        while let Some(token) = self.peek(0) {
            match token.kind {
                Kind::Semicolon => break,
                Kind::Newline => {
                    let last = unit.last().map_or(Kind::Newline, |last| last.kind);
                    self.skip(&[Kind::Newline]);
                    // In an automaton, a `>` ends a state such as `<p,q>`.
                    let goes_on = last == Kind::Comma
                        || (last.is_binary() && !(in_block && last == Kind::Greater));
                    if last == Kind::Unclosed || (depth == 0 && !goes_on) {
                        if !self.at_continuation(in_block, unit) {
                            break;
                        }
                        // The grammar refuses the line end, so the two lines get one error, and no half of them is used.
                        unit.push(token);
                        continue;
                    }
                    if self.at_statement(in_block) || (in_block && self.at_line()) {
                        break;
                    }
                    continue;
                }
                Kind::CloseBrace if in_block && depth == 0 => break,
                // A parenthesis is a slip in an automaton, and must not hide the block's `}`.
                Kind::OpenParen | Kind::CloseParen if in_block => {}
                Kind::OpenBrace if !in_block && self.opens_description(unit, token) => {
                    unit.push(self.take_description(token));
                    continue;
                }
                Kind::Stray | Kind::Minus if !in_block && self.may_open_latex(unit, token) => {
                    if let Some(pasted) = self.take_latex(token) {
                        unit.push(pasted);
                        continue;
                    }
                }
                Kind::OpenBrace | Kind::OpenParen => depth += 1,
                Kind::CloseBrace | Kind::CloseParen => depth = depth.saturating_sub(1),
                _ => {}
            }
            unit.push(token);
            self.take();
        }
    }
}

pub(crate) fn mark_line(source: &str, unit: &mut Vec<Token>) {
    if let [first, .., last] = unit[..]
        && is_word(source, first, "accept")
        && matches!(&source[last.span.range()], "*" | "∗")
        && matches!(
            unit[1..],
            [_] | [
                Token {
                    kind: Kind::Colon | Kind::Assign,
                    ..
                },
                _
            ]
        )
    {
        *unit = vec![
            Token {
                kind: Kind::AllAccept,
                ..first
            },
            last,
        ];
        return;
    }
    let is_row = unit.get(1).is_some_and(|token| token.kind == Kind::Colon)
        && unit.iter().any(|token| token.kind == Kind::Arrow);
    if !is_row && let Some(kind) = keyword(source, unit[0], &HEADERS) {
        unit[0].kind = kind;
    }
    let may_be_row = unit
        .iter()
        .any(|token| matches!(token.kind, Kind::Colon | Kind::Arrow));
    if !may_be_row && is_word(source, unit[0], "positions") {
        unit[0].kind = Kind::Positions;
    }
}

pub(crate) fn mark_statement(source: &str, unit: &mut Vec<Token>) {
    use Kind::*;
    let openers = [
        ("alphabet", Alphabet),
        ("notation", Notation),
        ("import", Import),
        ("regex", RegexKeyword),
        ("let", Let),
        ("assert", Assert),
    ];
    if is_word(source, unit[0], "map")
        && unit
            .get(1)
            .is_some_and(|second| matches!(second.kind, Name | OpenBrace))
    {
        unit[0].kind = Map;
    }
    let is_exercise = is_word(source, unit[0], "exercise")
        && unit.get(1).is_none_or(|second| second.kind != Assign);
    let Some(opener) = (if is_exercise {
        Some(Exercise)
    } else {
        keyword(source, unit[0], &openers)
    }) else {
        return;
    };
    unit[0].kind = opener;
    let infixes: &[(&str, Kind)] = match opener {
        Import => &[("as", As), ("with", With)],
        RegexKeyword | Let | Exercise => &[("over", Over)],
        Assert => &[
            ("over", Over),
            ("accepts", Accepts),
            ("rejects", Rejects),
            ("is", Is),
            ("in", In),
            ("not", Not),
            ("distinguishes", Distinguishes),
            ("cannot", Cannot),
            ("worth", Worth),
        ],
        _ => return,
    };
    for index in 1..unit.len() {
        let (before, token) = (unit[index - 1].kind, unit[index]);
        let text = &source[token.span.range()];
        unit[index].kind = match token.kind {
            _ if before == Over => break,
            Name if before == Cannot && is_word(source, token, "pump") => Pump,
            Name if before == Is && is_word(source, token, "not") => Not,
            Name if before == Not && unit[index - 2].kind != Is && is_word(source, token, "in") => {
                In
            }
            Name if text.bytes().all(|byte| byte.is_ascii_digit()) => Number,
            Name if text.starts_with(char::is_numeric) => Stray,
            Name if before.ends_operand() => keyword(source, token, infixes).unwrap_or(Name),
            other => other,
        };
    }
    if opener == Assert {
        mark_disjoint(source, unit);
        crate::marking::mark_worth(source, unit);
        crate::numbers::join(source, unit);
        join_hyphenated_property(unit);
    }
}

/// Makes one token of `are disjoint` or `are pairwise disjoint`.
fn mark_disjoint(source: &str, unit: &mut Vec<Token>) {
    let is_at = |index: usize, word: &str| {
        unit.get(index)
            .is_some_and(|&token| is_word(source, token, word))
    };
    let Some(are) =
        (2..unit.len()).find(|&index| unit[index - 1].kind.ends_operand() && is_at(index, "are"))
    else {
        return;
    };
    let last = are + 1 + usize::from(is_at(are + 1, "pairwise"));
    if is_at(last, "disjoint") {
        unit[0].kind = Kind::AssertDisjoint;
        unit[are] = Token {
            kind: Kind::AreDisjoint,
            span: unit[are].span.to(unit[last].span),
        };
        unit.drain(are + 1..=last);
    }
}

/// As one name, `non-regular` gets the fix that `nonregular` does.
fn join_hyphenated_property(unit: &mut Vec<Token>) {
    let wanted = [Kind::Is, Kind::Name, Kind::Minus, Kind::Name];
    if let Some(is) = unit
        .windows(4)
        .position(|four| four.iter().map(|token| token.kind).eq(wanted))
    {
        unit[is + 1].span = unit[is + 1].span.to(unit[is + 3].span);
        unit.drain(is + 2..is + 4);
    }
}
