//! Semantic colours: what each name is, inside regexes, words and descriptions too.
//!
//! It goes through the tokens and the file's mentions side by side. A mention gets the colour of
//! what it names, and the rest of a token is coloured by its spelling.

use fa_base::keywords::is_keyword;
use fa_base::spelling::{characters, is_epsilon_word, is_name_char, special_text};
use fa_core::Span;
use fa_core::internal::model::{Analysis, Mention, Target};
use fa_syntax::internal::description::{Lexeme, Sign, is_description, lexemes, operand_tokens};
use fa_syntax::internal::{Kind, Token};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Keyword,
    Comment,
    Operator,
    Number,
    Function,
    Language,
    State,
    Symbol,
    /// `ε`, `∅` and `Σ`.
    Constant,
    Regex,
    Text,
    Variable,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Highlight {
    pub span: Span,
    pub role: Role,
    /// Whether it is a declaration, a start state, and an accepting state.
    pub marks: [bool; 3],
}

impl Highlight {
    fn unmarked(span: Span, role: Role) -> Highlight {
        let marks = [false; 3];
        Highlight { span, role, marks }
    }
}

/// In the order of the text. None overlaps another, or crosses a line end.
pub fn highlights(analysis: &Analysis) -> Vec<Highlight> {
    let text = analysis.text();
    let file = analysis.file();
    let mut painter = Painter {
        analysis,
        mentions: &file.mentions,
        found: Vec::new(),
    };

    let mut statements = file.tree.statements.as_slice();
    for token in file.tree.tokens(text, Span::new(0, text.len())) {
        while let [first, later @ ..] = statements
            && first.span.end() <= token.span.start()
        {
            statements = later;
        }

        // Even a broken statement was known by its first word.
        let is_sure = statements.first().is_some_and(|statement| {
            !statement.broken || statement.span.start() == token.span.start()
        });
        painter.token(token, is_sure);
    }
    painter.found
}

struct Painter<'a> {
    analysis: &'a Analysis,
    /// Those that are still to come.
    mentions: &'a [Mention],
    found: Vec<Highlight>,
}

/// How the parts of a token that name nothing are coloured.
#[derive(Clone, Copy)]
enum Rest {
    /// All in one colour, or in none.
    Whole(Option<Role>),
    /// Letter by letter, as in a literal of this kind.
    Literal(Kind),
    /// Letter by letter, as in a run of a description.
    Run,
}

impl Painter<'_> {
    fn token(&mut self, token: Token, is_sure: bool) {
        let text = self.analysis.text();
        if !is_description(text, token) {
            let rest = match token.kind {
                Kind::Regex | Kind::Word | Kind::Class => Rest::Literal(token.kind),
                kind => Rest::Whole(role(kind, text, token.span, is_sure)),
            };
            return self.paint(token.span, rest);
        }

        // A description is one token, with a lexer of its own.
        for Lexeme { sign, span } in lexemes(text, token.span) {
            match sign {
                Sign::Operand => {
                    for inner in operand_tokens(text, span) {
                        self.token(inner, is_sure);
                    }
                }
                Sign::Word => self.paint(span, Rest::Literal(Kind::Word)),
                Sign::Run => self.paint(span, Rest::Run),
                _ => {
                    let role = role_in_description(sign, &text[span.range()]);
                    self.paint(span, Rest::Whole(role));
                }
            }
        }
    }

    /// Paints the mentions that start in `span`, and the gaps between them.
    fn paint(&mut self, span: Span, rest: Rest) {
        let mut painted_to = span.start();
        while let [mention, later @ ..] = self.mentions
            && mention.span.start() < span.end()
        {
            self.mentions = later;

            // Highlights must not overlap.
            if mention.span.start() < painted_to {
                continue;
            }

            self.paint_gap(Span::new(painted_to, mention.span.start()), rest);
            self.found.push(named(self.analysis, mention));
            painted_to = mention.span.end();
        }

        if painted_to < span.end() {
            self.paint_gap(Span::new(painted_to, span.end()), rest);
        }
    }

    fn paint_gap(&mut self, gap: Span, rest: Rest) {
        match rest {
            Rest::Whole(None) => {}
            Rest::Whole(Some(role)) => self.paint_lines(gap, role),
            Rest::Literal(kind) => {
                self.paint_letters(gap, |letter| Some(role_inside(kind, letter)))
            }
            Rest::Run => self.paint_letters(gap, role_in_run),
        }
    }

    /// A program's regex may span lines, which a highlight must not.
    fn paint_lines(&mut self, gap: Span, role: Role) {
        let mut start = gap.start();
        for line in self.analysis.text()[gap.range()].split(['\n', '\r']) {
            let span = Span::new(start, start + line.len());
            if !line.is_empty() {
                self.found.push(Highlight::unmarked(span, role));
            }
            start = span.end() + 1;
        }
    }

    /// `role_of` is asked about each letter that is neither a space nor a constant.
    fn paint_letters(&mut self, gap: Span, role_of: impl Fn(&str) -> Option<Role>) {
        for (offset, letter) in characters(&self.analysis.text()[gap.range()]) {
            if letter.trim().is_empty() {
                continue;
            }

            let role = match special_text(letter) {
                Some(_) => Some(Role::Constant),
                None => role_of(letter),
            };
            if let Some(role) = role {
                let start = gap.start() + offset;
                self.push_merged(Span::new(start, start + letter.len()), role);
            }
        }
    }

    /// Neighbours of one colour make one highlight.
    fn push_merged(&mut self, span: Span, role: Role) {
        match self.found.last_mut() {
            Some(last) if last.role == role && last.span.end() == span.start() => {
                last.span = last.span.to(span);
            }
            _ => self.found.push(Highlight::unmarked(span, role)),
        }
    }
}

fn role_in_description(sign: Sign, text: &str) -> Option<Role> {
    use Sign::*;
    match sign {
        Comment => Some(Role::Comment),
        Builtin(_) => Some(Role::Function),
        Newline | Quoted | Stray | Comma => None,
        OpenBrace | CloseBrace | OpenParen | CloseParen | OpenBracket | CloseBracket => None,
        _ if text.starts_with(char::is_alphabetic) => Some(Role::Keyword),
        _ => Some(Role::Operator),
    }
}

fn named(analysis: &Analysis, mention: &Mention) -> Highlight {
    let role = match mention.target {
        Target::Language(_) => Role::Language,
        Target::State(..) => Role::State,
        Target::Symbol(_) | Target::Range(..) => Role::Symbol,
        Target::Map(_) => Role::Function,
        Target::Variable(_) => Role::Variable,
    };

    // A state is marked for what it is, and never as a declaration.
    let marks = match mention.target {
        Target::State(id, state) => match analysis.language(id).automaton() {
            Some(owner) => [
                false,
                owner.nfa.is_start(state),
                owner.nfa.is_accepting(state),
            ],
            None => [false; 3],
        },
        _ => [mention.is_declaration, false, false],
    };

    let span = mention.span;
    Highlight { span, role, marks }
}

/// Symbols and variables are mentions, so a digit that is left over is part of a number.
fn role_in_run(letter: &str) -> Option<Role> {
    letter.starts_with(char::is_numeric).then_some(Role::Number)
}

fn role_inside(literal: Kind, letter: &str) -> Role {
    match literal {
        Kind::Word => Role::Text,
        _ if letter == "/" || letter.starts_with(is_name_char) => Role::Regex,
        _ => Role::Operator,
    }
}

/// `is_sure` says that the statement was understood, so that a name which names nothing is a
/// keyword.
fn role(kind: Kind, text: &str, span: Span, is_sure: bool) -> Option<Role> {
    let own = &text[span.range()];
    let rest = &text[span.end()..];

    Some(match kind {
        Kind::Comment => Role::Comment,
        Kind::Pattern => Role::Regex,
        Kind::Epsilon | Kind::Empty | Kind::Any => Role::Constant,
        Kind::Name if !is_sure => return None,
        Kind::Name if own.bytes().all(|byte| byte.is_ascii_digit()) => Role::Number,
        Kind::Name if is_epsilon_word(own) => Role::Constant,
        Kind::Name if rest.starts_with('(') => Role::Function,
        Kind::Name if is_keyword(own) => Role::Keyword,
        Kind::Complement | Kind::Repeat => Role::Operator,
        _ if kind.is_binary() => Role::Operator,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::analyze;

    fn coloured(text: &str) -> String {
        let analysis = analyze(text);
        let mut shown = Vec::new();
        for found in highlights(&analysis) {
            let written = &analysis.text()[found.span.range()];
            let mut entry = format!("{written}:{:?}", found.role);
            for (sign, is_marked) in ['!', '>', '*'].into_iter().zip(found.marks) {
                if is_marked {
                    entry.push(sign);
                }
            }
            shown.push(entry);
        }
        shown.join(" ")
    }

    #[test]
    fn a_description_tells_symbols_from_variables_and_counts_from_comments() {
        let shown =
            coloured("let L = { 1x0ⁿ | #1(x) = 1 and # c\n x in { yε | y in Σ* } } over {0, 1}");
        expect_test::expect!["let:Keyword L:Language! =:Operator 1:Symbol x:Variable! 0:Symbol ⁿ:Variable! |:Operator #:Operator 1:Symbol x:Variable =:Operator 1:Number and:Keyword # c:Comment x:Variable in:Keyword y:Variable! ε:Constant |:Operator y:Variable in:Keyword Σ:Constant *:Operator over:Keyword 0:Symbol! 1:Symbol!"].assert_eq(&shown);
        expect_test::expect!["let:Keyword L:Language! =:Operator |:Operator #:Operator is:Keyword map:Keyword h:Function! a:Symbol! ->:Operator ε:Constant"].assert_eq(&coloured("let L = { w | #a(w) is\nmap h { a -> ε }"));
    }

    #[test]
    fn names_are_coloured_for_what_they_are() {
        let shown = coloured(
            "nfa M { start accept; accept q; accept: a -> q } # c\nassert /(a|ε)<M>/ is finite",
        );
        expect_test::expect!["nfa:Keyword M:Language! start:Keyword accept:State> accept:Keyword q:State* accept:State> a:Symbol ->:Operator q:State* # c:Comment assert:Keyword /:Regex (:Operator a:Symbol |:Operator ε:Constant )<:Operator M:Language >:Operator /:Regex is:Keyword finite:Keyword"].assert_eq(&shown);
    }
}
