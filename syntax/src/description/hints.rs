//! Turns the refusals of a description's grammar into messages, with a fix where the author's intent is plain.

use super::english;
use super::lexer::{KEYWORDS, Lexeme, Sign};
use super::nodes::bracketing;
use super::scan::{Ending, scan};
use crate::tree::{Problem, ProblemKind};
use fa_base::Span;
use fa_base::spelling::{excerpt, nearest, quote, special};

const HASH_AS_SYMBOL: &str = "`#` starts a comment or a count here: the symbol is `'#'`";

/// Other notations' operators, and what each is here.
const OPERATORS: [(&[&str], &str); 6] = [
    (&["&&", "&"], "and"),
    (&["=>", "->", "→"], "implies"),
    (&["<=>", "<->", "↔"], "iff"),
    (&["%"], "mod"),
    (&["<>"], "!="),
    (&["∤"], "does not divide"),
];

/// The problem with the description at `span`, which has no `}`.
pub(crate) fn unclosed(source: &str, span: Span) -> Problem {
    let scanned = scan(source, span.start());
    let opening = Span::new(span.start(), span.start() + 1);
    if scanned.ending == Ending::TooDeep {
        let message = "more than 12 descriptions stand inside one another here, which is the limit";
        return Problem {
            kind: ProblemKind::Limit,
            ..Problem::syntax(opening, message)
        };
    }
    let line = fa_base::line_end(source, span.end());
    let hides_brace = |comment: &&Span| {
        let text = &source[comment.range()];
        comment.start() < line
            && text.starts_with('#')
            && text.matches('}').count() > text.matches('{').count()
    };
    if let Some(comment) = scanned.comments.iter().find(hides_brace) {
        return Problem::syntax(
            Span::new(comment.start(), comment.start() + 1),
            HASH_AS_SYMBOL,
        )
        .write("'#'");
    }
    Problem::syntax(opening, "this description has no `}`").with_fix(
        "Add `}`",
        Span::at(span.end()),
        " }",
    )
}

pub(super) fn condition(code: &[Lexeme]) -> &[Lexeme] {
    &code[code
        .iter()
        .position(|lexeme| lexeme.sign == Sign::SuchThat)
        .map_or(0, |bar| bar + 1)..]
}

/// An operand that goes on past its end, as in `w in 0*1*` and `w in A ∪ B`.
pub(super) fn before_parsing(source: &str, code: &[Lexeme]) -> Option<Problem> {
    use Sign::*;
    let may_follow = |sign: Sign| {
        sign.is_connective() || matches!(sign, Comma | CloseParen | CloseBrace | SuchThat)
    };
    let index = code
        .windows(2)
        .position(|pair| pair[0].sign == Operand && !may_follow(pair[1].sign))?;
    let next = &source[code[index + 1].span.range()];
    let is_prose = next.len() > 2
        && next.starts_with(char::is_alphabetic)
        && code[index].span.end() < code[index + 1].span.start();
    if is_prose
        || !matches!(
            code[index + 1].sign,
            Run | Bar | Plus | Minus | Times | OpenParen | OpenBrace | Stray
        )
    {
        return None;
    }
    let (mut span, mut depth) = (code[index].span, 0usize);
    for lexeme in &code[index + 1..] {
        match lexeme.sign {
            sign if depth == 0 && may_follow(sign) => break,
            OpenParen | OpenBrace => depth += 1,
            CloseParen | CloseBrace => depth -= 1,
            _ => {}
        }
        span = span.to(lexeme.span);
    }
    Some(bare_regex(source, span).unwrap_or_else(|| {
        let problem = Problem::syntax(
            span,
            "`in` takes one operand: more than that needs parentheses",
        );
        Problem {
            fixes: vec![bracketing(source, span)],
            ..problem
        }
    }))
}

/// The problem with the language at `span`, if it looks like a regex without its slashes.
pub fn bare_regex(source: &str, span: Span) -> Option<Problem> {
    let text = &source[span.range()];
    let is_foreign =
        |c: char| (c.is_uppercase() && special(c).is_none()) || "/\"\n\r#~&∩-:=<>".contains(c);
    if text.contains(is_foreign) || text.matches('(').count() != text.matches(')').count() {
        return None;
    }
    let problem = Problem::syntax(span, "a regex stands between slashes, as in `w in /0*1*/`");
    Some(problem.write(format!("/{text}/")))
}

/// The problem with the operand at `span`, which is no expression.
pub(super) fn in_operand(source: &str, span: Span, problem: Problem) -> Problem {
    if problem.kind != ProblemKind::Syntax {
        return problem;
    }
    bare_regex(source, span).unwrap_or(problem)
}

/// The problem with the token at `index`, which the grammar refused.
pub(super) fn refusal(source: &str, read: &[Lexeme], index: usize, expected: &[String]) -> Problem {
    let index = (index..read.len())
        .find(|&at| read[at].sign != Sign::Reach)
        .unwrap_or(index);
    let previous = read[..index]
        .iter()
        .rfind(|lexeme| lexeme.sign != Sign::Reach)
        .copied()
        .unwrap_or(read[0]);
    let refused = Refused {
        source,
        read,
        index,
        previous,
        expected,
    };
    refused
        .mark()
        .or_else(|| refused.missing_bar())
        .or_else(|| english::problem(source, read))
        .or_else(|| refused.slip())
        .or_else(|| refused.misspelt_verb())
        .unwrap_or_else(|| {
            let found = excerpt(refused.text(read[index]));
            refused.problem(format!("expected {}, found `{found}`", refused.wanted()))
        })
}

struct Refused<'a> {
    source: &'a str,
    read: &'a [Lexeme],
    index: usize,
    previous: Lexeme,
    expected: &'a [String],
}

impl Refused<'_> {
    fn text(&self, lexeme: Lexeme) -> &str {
        &self.source[lexeme.span.range()]
    }

    fn problem(&self, message: impl Into<String>) -> Problem {
        Problem::syntax(self.read[self.index].span, message)
    }

    fn expects(&self, terminal: &str) -> bool {
        self.expected
            .iter()
            .any(|quoted| quoted.trim_matches('"') == terminal)
    }

    fn is_in_pattern(&self) -> bool {
        self.read[..self.index]
            .iter()
            .all(|lexeme| lexeme.sign != Sign::SuchThat)
    }

    fn wanted(&self) -> String {
        let phrases = [
            ("operand", "a language, such as `Σ*`, `/0*1*/` or a name"),
            ("class", "`even`, `odd`, `prime` or `square`"),
            (
                "range",
                "`prefix`, `suffix`, `substring`, `run` or `position`",
            ),
            ("quantity", "a condition, such as `|w| > 2`"),
        ];
        if let Some((_, phrase)) = phrases.iter().find(|(terminal, _)| self.expects(terminal)) {
            return (*phrase).into();
        }
        match self.previous.sign {
            Sign::Exists | Sign::Forall | Sign::Range(_) => "a variable".into(),
            sign if sign.ends_value() && self.expects("of") => {
                "`of`, as in `every prefix x of w: …`".into()
            }
            sign if sign.ends_value() && (self.expects("+") || self.expects("relation")) => {
                self.wanted_after_value().into()
            }
            _ if self.expects("run") => "a pattern or a number".into(),
            _ if self.expects("and") => "`and`, `or` or the end of the condition".into(),
            _ => {
                let marks = self
                    .expected
                    .iter()
                    .map(|quoted| format!("`{}`", quoted.trim_matches('"')));
                marks.collect::<Vec<_>>().join(" or ")
            }
        }
    }

    fn wanted_after_value(&self) -> &'static str {
        use Sign::*;
        let mut closed = 0usize;
        for lexeme in self.read[..self.index].iter().rev() {
            match lexeme.sign {
                CloseParen | CloseBrace | CloseBracket | CloseBar => closed += 1,
                OpenParen | OpenClause | OpenModulus | OpenBrace | OpenBracket | OpenBar
                    if closed > 0 =>
                {
                    closed -= 1
                }
                _ if closed > 0 => {}
                OpenParen | OpenModulus => return "`)`",
                OpenBracket => return "`]`",
                OpenBar => return "`|`",
                OpenBrace if lexeme.span == self.read[0].span => {
                    return "`|` and a condition, or `}`";
                }
                OpenBrace => return "`}`",
                Of => return "`:`",
                sign if sign.starts_predicate() => return "`and`, `or` or the end of the condition",
                sign if sign.is_connective()
                    || matches!(sign, SuchThat | Colon | OpenClause | If) =>
                {
                    break;
                }
                _ => {}
            }
        }
        "a test, such as `= 2`, `is even`, `in A` or `ends with ab`"
    }

    /// A character that is no operator here.
    fn mark(&self) -> Option<Problem> {
        let (lexeme, previous) = (self.read[self.index], self.previous);
        let text = self.text(lexeme);
        let hash = self.read[..self.index]
            .iter()
            .rposition(|before| before.sign == Sign::Hash);
        let is_counted =
            |before: &Lexeme| matches!(before.sign, Sign::Run | Sign::Quoted | Sign::Word);
        if let Some(hash) =
            hash.filter(|&hash| self.read[hash + 1..self.index].iter().all(is_counted))
        {
            let problem = Problem::syntax(
                self.read[hash].span,
                format!("{HASH_AS_SYMBOL}, and a count `#a(w)`"),
            );
            return Some(if lexeme.sign == Sign::OpenParen {
                problem
            } else {
                problem.write("'#'")
            });
        }
        let is_star = |sign: Sign| matches!(sign, Sign::Times | Sign::Plus);
        let is_raised_star = is_star(lexeme.sign)
            && (previous.sign == Sign::Caret || previous.span.range().is_empty());
        if is_raised_star || (previous.sign == Sign::Times && self.text(previous) == "*") {
            let message =
                "a pattern has no `*` or `+`: write an exponent, as in `a^n`, or say `x in /a*/`";
            return Some(Problem::syntax(
                if is_raised_star {
                    lexeme.span
                } else {
                    previous.span
                },
                message,
            ));
        }
        if previous.sign == Sign::Caret {
            return Some(
                self.problem(
                    "an exponent of more than one character needs braces, as in `a^{n+1}`",
                ),
            );
        }
        if (previous.sign, lexeme.sign) == (Sign::Operand, Sign::Caret) {
            let message =
                "a language takes only a numeral as its exponent: write `reverse(A)`, or `|w| = n`";
            return Some(self.problem(message));
        }
        if lexeme.sign == Sign::Semicolon && !self.is_in_pattern() {
            return Some(
                self.problem("in a description, tests are joined with `,` or `and`")
                    .write(","),
            );
        }
        if lexeme.sign != Sign::Stray {
            return None;
        }
        if text == "=>" && self.expects("is") {
            return Some(self.problem("\"at least\" is written `>=`").write(">="));
        }
        if let Some((_, meant)) = OPERATORS
            .iter()
            .find(|(marks, _)| marks.contains(&text))
            .filter(|_| !self.is_in_pattern())
        {
            let gap = Span::new(previous.span.end(), self.read[self.index + 1].span.start());
            let problem = self.problem(format!("in a description, `{text}` is written `{meant}`"));
            return Some(problem.with_fix(format!("Write `{meant}`"), gap, format!(" {meant} ")));
        }
        Some(match text {
            "/" if self.expects("operand") => {
                self.problem("this regex has no closing `/` on its line")
            }
            "/" if self.expects("+") => {
                self.problem("there is no division: for `i = n / 2`, write `2i = n`")
            }
            "/" => self.problem("a regex stands only after `in`, as in `w in /0*1*/`"),
            "∅" => self
                .problem("`∅` is a language, which no pattern can hold: the empty word is `ε`")
                .write("ε"),
            "'" | "‘" | "’" | "\"" | "“" | "”" | "„" => {
                return english::problem(self.source, self.read)
                    .or_else(|| Some(self.problem("this quote is not closed on its line")));
            }
            _ => self
                .problem(format!(
                    "as a symbol, `{}` needs single quotes",
                    excerpt(text)
                ))
                .write(quote(text)),
        })
    }

    /// A condition after a comma, a `;` or `where`.
    fn missing_bar(&self) -> Option<Problem> {
        let sign = self.read[self.index].sign;
        if !self.is_in_pattern() || !(sign.starts_predicate() || sign == Sign::Semicolon) {
            return None;
        }
        let problem = self.problem("a condition stands after a bar, as in `{ a^n | n >= 1 }`");
        let is_separator = |lexeme: &Lexeme| matches!(self.text(*lexeme), "," | ";" | "where");
        let Some(index) = self.read[..=self.index].iter().position(is_separator) else {
            return Some(problem);
        };
        let gap = Span::new(
            self.read[index - 1].span.end(),
            self.read[index + 1].span.start(),
        );
        Some(problem.with_fix("Write `|`", gap, " | "))
    }

    /// A verb with a typo is read as more of the value before it, so the refusal comes later.
    fn misspelt_verb(&self) -> Option<Problem> {
        if !self.expects("relation") && !self.expects("contains") {
            return None;
        }
        let is_in_test =
            |lexeme: &&Lexeme| !lexeme.sign.is_connective() && lexeme.sign != Sign::SuchThat;
        let test = self.read[..self.index].iter().rev().take_while(is_in_test);
        test.filter(|lexeme| lexeme.sign == Sign::Run && lexeme.span.range().len() > 4)
            .find_map(|&run| {
                let verb = nearest(
                    self.text(run),
                    ["contains", "divides", "starts with", "ends with"],
                )?;
                Some(
                    Problem::syntax(
                        run.span,
                        format!("expected `{verb}`, found `{}`", excerpt(self.text(run))),
                    )
                    .write(verb),
                )
            })
    }

    fn slip(&self) -> Option<Problem> {
        use Sign::*;
        let (lexeme, previous) = (self.read[self.index], self.previous);
        let text = self.text(lexeme);
        let is_keyword = |word: &str| {
            KEYWORDS
                .iter()
                .any(|(keyword, _)| keyword.eq_ignore_ascii_case(word))
        };
        let as_symbol = |keyword: Lexeme| {
            let word = self.text(keyword);
            let message =
                format!("`{word}` is a keyword in a description: as a word, it is `\"{word}\"`");
            Problem::syntax(keyword.span, message).write(format!("\"{word}\""))
        };
        let before_previous = self.index.checked_sub(2).map(|at| self.read[at].sign);
        Some(match (previous.sign, lexeme.sign) {
            (Comma | CommaAnd, And | Or | Then) => {
                Problem::syntax(previous.span, format!("`{text}` takes no comma before it"))
                    .with_fix("Remove it", previous.span, "")
            }
            (Is | Not, In) if previous.sign == Is || before_previous == Some(Is) => {
                let is = self.index - if previous.sign == Is { 1 } else { 2 };
                let (span, next) = (self.read[is].span, self.read[is + 1].span);
                let problem =
                    Problem::syntax(span, "a word is tested with `in` or `not in`, without `is`");
                problem.with_fix("Remove it", Span::new(span.start(), next.start()), "")
            }
            (_, In | Relation(_)) if self.expects(":") && !self.expects("+") => {
                self.problem("a quantifier takes only variables, as in `exists x: x in A and …`")
            }
            (Run, Exists | Forall | Quantity(_) | OpenClause)
                if self.expects(":") && !self.expects("+") =>
            {
                let problem =
                    self.problem("a quantifier's variables end with `:`, as in `exists x: …`");
                problem.with_fix("Add `:`", Span::at(previous.span.end()), ":")
            }
            (_, Class(_)) if self.expects("is") && !self.is_in_pattern() => self
                .problem(format!("expected `is` before `{text}`"))
                .write(format!("is {text}")),
            (_, Start | End | Contain | Divide)
                if self.expects("contains")
                    && self.read[self.index + 1].sign != CloseBrace
                    && (matches!(lexeme.sign, Contain | Divide)
                        || self.read[self.index + 1].sign == With) =>
            {
                self.problem(format!("expected `{text}s`, found `{text}`"))
                    .write(format!("{text}s"))
            }
            (Not, Starts | Ends | Contains | Divides) if before_previous == Some(Does) => {
                let verb = &text[..text.len() - 1];
                self.problem(format!("expected `{verb}`, found `{text}`"))
                    .write(verb)
            }
            (Not, Starts | Ends | Contains | Divides) => {
                let meant = format!("does not {}", &text[..text.len() - 1]);
                Problem::syntax(previous.span.to(lexeme.span), format!("write `{meant}`"))
                    .write(meant)
            }
            (_, Factorial) if self.expects("not") => self
                .problem("in a description, `!` before a test is `not`")
                .write("not "),
            (Builtin(_), _) => as_symbol(previous),
            _ if is_keyword(text)
                && (self.is_in_pattern()
                    || (self.expects("word") && !lexeme.sign.is_connective())) =>
            {
                as_symbol(lexeme)
            }
            (_, Run) => {
                let keywords = KEYWORDS
                    .iter()
                    .map(|(keyword, _)| *keyword)
                    .filter(|keyword| keyword.len() > 3 || *keyword == "odd");
                self.problem(format!(
                    "expected {}, found `{}`",
                    self.wanted(),
                    excerpt(text)
                ))
                .write(nearest(text, keywords)?)
            }
            _ => return None,
        })
    }
}
