//! Semantic colours: what each name is, inside regexes, words and descriptions too.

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

/// In the order of the text. None overlaps another, or crosses a line end.
pub fn highlights(analysis: &Analysis) -> Vec<Highlight> {
    let (text, file) = (analysis.text(), analysis.file());
    let mut painter = Painter {
        analysis,
        mentions: &file.mentions,
        found: Vec::new(),
    };
    let mut statements = file.tree.statements.iter().peekable();
    for token in file.tree.tokens(text, Span::new(0, text.len())) {
        while statements
            .next_if(|statement| statement.span.end() <= token.span.start())
            .is_some()
        {}
        let is_sure = statements.peek().is_some_and(|statement| {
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
        for Lexeme { sign, span } in lexemes(text, token.span) {
            match sign {
                Sign::Operand => {
                    for inner in operand_tokens(text, span) {
                        self.token(inner, is_sure);
                    }
                }
                Sign::Word => self.paint(span, Rest::Literal(Kind::Word)),
                Sign::Run => self.paint(span, Rest::Run),
                _ => self.paint(
                    span,
                    Rest::Whole(role_in_description(sign, &text[span.range()])),
                ),
            }
        }
    }

    fn paint(&mut self, span: Span, rest: Rest) {
        let mut done = span.start();
        while let Some((mention, later)) = self
            .mentions
            .split_first()
            .filter(|(next, _)| next.span.start() < span.end())
        {
            self.mentions = later;
            if mention.span.start() >= done {
                self.paint_rest(Span::new(done, mention.span.start()), rest);
                self.found.push(named(self.analysis, mention));
                done = mention.span.end();
            }
        }
        self.paint_rest(Span::new(done, span.end().max(done)), rest);
    }

    fn paint_rest(&mut self, gap: Span, rest: Rest) {
        if gap.range().is_empty() {
            return;
        }
        if let Rest::Whole(role) = rest {
            // A program's regex may span lines.
            let mut start = gap.start();
            for line in self.analysis.text()[gap.range()].split(['\n', '\r']) {
                let span = Span::new(start, start + line.len());
                self.found
                    .extend(role.filter(|_| !line.is_empty()).map(|role| Highlight {
                        span,
                        role,
                        marks: [false; 3],
                    }));
                start = span.end() + 1;
            }
            return;
        }
        for (offset, letter) in characters(&self.analysis.text()[gap.range()]) {
            let role = match rest {
                _ if letter.trim().is_empty() => continue,
                _ if special_text(letter).is_some() => Role::Constant,
                Rest::Literal(kind) => role_inside(kind, letter),
                Rest::Run if letter.starts_with(char::is_numeric) => Role::Number,
                Rest::Run | Rest::Whole(_) => continue,
            };
            let start = gap.start() + offset;
            push_merged(
                &mut self.found,
                Span::new(start, start + letter.len()),
                role,
            );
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

fn push_merged(found: &mut Vec<Highlight>, span: Span, role: Role) {
    match found
        .last_mut()
        .filter(|last| last.role == role && last.span.end() == span.start())
    {
        Some(last) => last.span = last.span.to(span),
        None => found.push(Highlight {
            span,
            role,
            marks: [false; 3],
        }),
    }
}

fn named(analysis: &Analysis, mention: &Mention) -> Highlight {
    let (role, marks) = match mention.target {
        Target::Language(_) => (Role::Language, [mention.is_declaration, false, false]),
        Target::State(id, state) => {
            let nfa = analysis
                .language(id)
                .automaton()
                .map(|automaton| &automaton.nfa);
            (
                Role::State,
                nfa.map_or([false; 3], |nfa| {
                    [false, nfa.is_start(state), nfa.is_accepting(state)]
                }),
            )
        }
        Target::Symbol(_) | Target::Range(..) => {
            (Role::Symbol, [mention.is_declaration, false, false])
        }
        Target::Map(_) => (Role::Function, [mention.is_declaration, false, false]),
        Target::Variable(_) => (Role::Variable, [mention.is_declaration, false, false]),
    };
    Highlight {
        span: mention.span,
        role,
        marks,
    }
}

fn role_inside(literal: Kind, letter: &str) -> Role {
    match literal {
        Kind::Word => Role::Text,
        _ if letter == "/" || letter.starts_with(is_name_char) => Role::Regex,
        _ => Role::Operator,
    }
}

/// `is_sure` says that the statement was understood, so that a name which names nothing is a keyword.
fn role(kind: Kind, text: &str, span: Span, is_sure: bool) -> Option<Role> {
    let (own, rest) = (&text[span.range()], &text[span.end()..]);
    Some(match kind {
        Kind::Comment => Role::Comment,
        Kind::Pattern => Role::Regex,
        Kind::Epsilon | Kind::Empty | Kind::Any => Role::Constant,
        Kind::Name if !is_sure => return None,
        Kind::Name if own.bytes().all(|byte| byte.is_ascii_digit()) => Role::Number,
        Kind::Name if is_epsilon_word(own) => Role::Constant,
        Kind::Name if rest.starts_with('(') => Role::Function,
        Kind::Name if fa_base::keywords::is_keyword(own) => Role::Keyword,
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
        let marks = |found: &Highlight| {
            ["!", ">", "*"]
                .iter()
                .zip(found.marks)
                .filter(|(_, on)| *on)
                .map(|(mark, _)| *mark)
                .collect::<String>()
        };
        let shown: Vec<String> = highlights(&analysis)
            .iter()
            .map(|found| {
                format!(
                    "{}:{:?}{}",
                    &analysis.text()[found.span.range()],
                    found.role,
                    marks(found)
                )
            })
            .collect();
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
