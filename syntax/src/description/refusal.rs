//! Turns the refusals of a description's grammar into messages, with a fix where the author's
//! intent is plain.

use super::english;
use super::hints::HASH_AS_SYMBOL;
use super::lexer::{KEYWORDS, Lexeme, Sign};
use crate::tree::Problem;
use fa_base::Span;
use fa_base::spelling::{excerpt, nearest, quote};

/// Other notations' operators, and what each is here.
const OPERATORS: [(&[&str], &str); 6] = [
    (&["&&", "&"], "and"),
    (&["=>", "->", "→"], "implies"),
    (&["<=>", "<->", "↔"], "iff"),
    (&["%"], "mod"),
    (&["<>"], "!="),
    (&["∤"], "does not divide"),
];

/// Terminals of the grammar, and how to ask for each. The first that is expected wins.
const WANTED: [(&str, &str); 4] = [
    ("operand", "a language, such as `Σ*`, `/0*1*/` or a name"),
    ("class", "`even`, `odd`, `prime` or `square`"),
    (
        "range",
        "`prefix`, `suffix`, `substring`, `run` or `position`",
    ),
    ("quantity", "a condition, such as `|w| > 2`"),
];

const AFTER_A_TEST: &str = "`and`, `or` or the end of the condition";

/// The problem with the token at `index`, which the grammar refused.
pub(super) fn problem(source: &str, read: &[Lexeme], index: usize, expected: &[String]) -> Problem {
    // The end of a reach is not in the text, so a message can neither show nor blame it.
    let is_written = |lexeme: &Lexeme| lexeme.sign != Sign::Reach;
    let index = (index..read.len())
        .find(|&at| is_written(&read[at]))
        .unwrap_or(index);
    let previous = read[..index].iter().copied().rfind(is_written);
    let refused = Refused {
        source,
        read,
        index,
        current: read[index],
        previous: previous.unwrap_or(read[0]),
        expected,
    };

    // The first explanation that fits wins.
    refused
        .hash()
        .or_else(|| refused.star())
        .or_else(|| refused.misplaced_mark())
        .or_else(|| refused.stray_mark())
        .or_else(|| refused.missing_bar())
        .or_else(|| english::problem(source, read))
        .or_else(|| refused.slip())
        .or_else(|| refused.keyword_as_word())
        .or_else(|| refused.misspelt_keyword())
        .or_else(|| refused.misspelt_verb())
        .unwrap_or_else(|| refused.unexpected())
}

/// A token that the grammar refused, and what is around it.
struct Refused<'a> {
    source: &'a str,
    /// All the tokens. The last is the closing brace.
    read: &'a [Lexeme],
    index: usize,
    /// The token at `index`.
    current: Lexeme,
    previous: Lexeme,
    /// The terminals that could have come instead, as the grammar names them, in quotes.
    expected: &'a [String],
}

impl Refused<'_> {
    fn text(&self, lexeme: Lexeme) -> &str {
        &self.source[lexeme.span.range()]
    }

    fn before(&self) -> &[Lexeme] {
        &self.read[..self.index]
    }

    fn next(&self) -> Lexeme {
        self.read[self.index + 1]
    }

    fn problem(&self, message: impl Into<String>) -> Problem {
        Problem::syntax(self.current.span, message)
    }

    fn expects(&self, terminal: &str) -> bool {
        self.expected
            .iter()
            .any(|quoted| quoted.trim_matches('"') == terminal)
    }

    fn is_in_pattern(&self) -> bool {
        self.before()
            .iter()
            .all(|lexeme| lexeme.sign != Sign::SuchThat)
    }

    /// The plain message, for when nothing better is known.
    fn unexpected(&self) -> Problem {
        let found = excerpt(self.text(self.current));
        self.problem(format!("expected {}, found `{found}`", self.wanted()))
    }

    /// What could have come instead, in words.
    fn wanted(&self) -> String {
        for (terminal, phrase) in WANTED {
            if self.expects(terminal) {
                return phrase.into();
            }
        }

        let previous = self.previous.sign;
        let phrase = if matches!(previous, Sign::Exists | Sign::Forall | Sign::Range(_)) {
            "a variable"
        } else if previous.ends_value() && self.expects("of") {
            "`of`, as in `every prefix x of w: …`"
        } else if previous.ends_value() && (self.expects("+") || self.expects("relation")) {
            self.wanted_after_value()
        } else if self.expects("run") {
            "a pattern or a number"
        } else if self.expects("and") {
            AFTER_A_TEST
        } else {
            let shown = |quoted: &String| format!("`{}`", quoted.trim_matches('"'));
            let marks: Vec<String> = self.expected.iter().map(shown).collect();
            return marks.join(" or ");
        };
        phrase.into()
    }

    /// Very many tokens can follow a value, so this looks back for what the value is part of.
    fn wanted_after_value(&self) -> &'static str {
        use Sign::*;
        // How many brackets the walk has entered from their end.
        let mut closed = 0usize;
        for lexeme in self.before().iter().rev() {
            let sign = lexeme.sign;
            if matches!(sign, CloseParen | CloseBrace | CloseBracket | CloseBar) {
                closed += 1;
                continue;
            }
            if closed > 0 {
                let opens = matches!(
                    sign,
                    OpenParen | OpenClause | OpenModulus | OpenBrace | OpenBracket | OpenBar
                );
                closed -= usize::from(opens);
                continue;
            }

            if sign.starts_predicate() {
                return AFTER_A_TEST;
            }
            if sign.is_connective() || matches!(sign, SuchThat | Colon | OpenClause | If) {
                break;
            }
            match sign {
                OpenParen | OpenModulus => return "`)`",
                OpenBracket => return "`]`",
                OpenBar => return "`|`",
                OpenBrace if lexeme.span == self.read[0].span => {
                    return "`|` and a condition, or `}`";
                }
                OpenBrace => return "`}`",
                Of => return "`:`",
                _ => {}
            }
        }
        "a test, such as `= 2`, `is even`, `in A` or `ends with ab`"
    }

    /// `w = x#y`, where the `#` began a count that never got its argument.
    fn hash(&self) -> Option<Problem> {
        let is_counted = |sign| matches!(sign, Sign::Run | Sign::Quoted | Sign::Word);
        let hash = self
            .before()
            .iter()
            .rfind(|lexeme| !is_counted(lexeme.sign))?;
        if hash.sign != Sign::Hash {
            return None;
        }

        let problem = Problem::syntax(hash.span, format!("{HASH_AS_SYMBOL}, and a count `#a(w)`"));
        if self.current.sign == Sign::OpenParen {
            return Some(problem);
        }
        Some(problem.write("'#'"))
    }

    /// `a*`, `a^+` and `a⁺`, as in a regex.
    fn star(&self) -> Option<Problem> {
        let previous = self.previous;
        let is_raised = previous.sign == Sign::Caret || previous.span.range().is_empty();
        let star = if is_raised && matches!(self.current.sign, Sign::Times | Sign::Plus) {
            self.current
        } else if previous.sign == Sign::Times && self.text(previous) == "*" {
            previous
        } else {
            return None;
        };

        let message =
            "a pattern has no `*` or `+`: write an exponent, as in `a^n`, or say `x in /a*/`";
        Some(Problem::syntax(star.span, message))
    }

    /// A `^` or a `;` that cannot stand as it does.
    fn misplaced_mark(&self) -> Option<Problem> {
        match (self.previous.sign, self.current.sign) {
            (Sign::Caret, _) => {
                let message =
                    "an exponent of more than one character needs braces, as in `a^{n+1}`";
                Some(self.problem(message))
            }
            (Sign::Operand, Sign::Caret) => {
                let message = "a language takes only a numeral as its exponent: \
                               write `reverse(A)`, or `|w| = n`";
                Some(self.problem(message))
            }
            (_, Sign::Semicolon) if !self.is_in_pattern() => {
                let message = "in a description, tests are joined with `,` or `and`";
                Some(self.problem(message).write(","))
            }
            _ => None,
        }
    }

    /// A character that is no operator here.
    fn stray_mark(&self) -> Option<Problem> {
        if self.current.sign != Sign::Stray {
            return None;
        }
        let text = self.text(self.current);

        // Right after a test's subject it cannot mean `implies`.
        if text == "=>" && self.expects("is") {
            return Some(self.problem("\"at least\" is written `>=`").write(">="));
        }
        if let Some((_, meant)) = OPERATORS.iter().find(|(marks, _)| marks.contains(&text))
            && !self.is_in_pattern()
        {
            let gap = Span::new(self.previous.span.end(), self.next().span.start());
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
            "∅" => {
                let message = "`∅` is a language, which no pattern can hold: the empty word is `ε`";
                self.problem(message).write("ε")
            }
            // It may be an apostrophe.
            "'" | "‘" | "’" | "\"" | "“" | "”" | "„" => {
                let english = english::problem(self.source, self.read);
                english.unwrap_or_else(|| self.problem("this quote is not closed on its line"))
            }
            _ => {
                let message = format!("as a symbol, `{}` needs single quotes", excerpt(text));
                self.problem(message).write(quote(text))
            }
        })
    }

    /// A condition after a comma, a `;` or `where`.
    fn missing_bar(&self) -> Option<Problem> {
        let sign = self.current.sign;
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

    /// A word or a mark too many or too few, or a verb in the wrong form.
    fn slip(&self) -> Option<Problem> {
        use Sign::*;
        let previous = self.previous;
        let text = self.text(self.current);
        let before_previous = self.index.checked_sub(2).map(|at| self.read[at].sign);
        // After the value in `every run x of w`, a `+` could come as well as the `:`.
        let is_after_variables = self.expects(":") && !self.expects("+");

        Some(match (previous.sign, self.current.sign) {
            (Comma | CommaAnd, And | Or | Then) => {
                let message = format!("`{text}` takes no comma before it");
                Problem::syntax(previous.span, message).with_fix("Remove it", previous.span, "")
            }
            (Is, In) => self.needless_is(self.index - 1),
            (Not, In) if before_previous == Some(Is) => self.needless_is(self.index - 2),
            (_, In | Relation(_)) if is_after_variables => {
                self.problem("a quantifier takes only variables, as in `exists x: x in A and …`")
            }
            (Run, Exists | Forall | Quantity(_) | OpenClause) if is_after_variables => {
                let message = "a quantifier's variables end with `:`, as in `exists x: …`";
                let end = Span::at(previous.span.end());
                self.problem(message).with_fix("Add `:`", end, ":")
            }
            (_, Class(_)) if self.expects("is") && !self.is_in_pattern() => {
                let message = format!("expected `is` before `{text}`");
                self.problem(message).write(format!("is {text}"))
            }
            (_, Start | End | Contain | Divide) if self.is_meant_as_verb() => {
                let message = format!("expected `{text}s`, found `{text}`");
                self.problem(message).write(format!("{text}s"))
            }
            (Not, Starts | Ends | Contains | Divides) => {
                let infinitive = &text[..text.len() - 1];
                if before_previous == Some(Does) {
                    let message = format!("expected `{infinitive}`, found `{text}`");
                    self.problem(message).write(infinitive)
                } else {
                    let meant = format!("does not {infinitive}");
                    let span = previous.span.to(self.current.span);
                    Problem::syntax(span, format!("write `{meant}`")).write(meant)
                }
            }
            (_, Factorial) if self.expects("not") => {
                let message = "in a description, `!` before a test is `not`";
                self.problem(message).write("not ")
            }
            _ => return None,
        })
    }

    /// `w is in A`, with the `is` at this index.
    fn needless_is(&self, index: usize) -> Problem {
        let span = self.read[index].span;
        let with_space = Span::new(span.start(), self.read[index + 1].span.start());
        let message = "a word is tested with `in` or `not in`, without `is`";
        Problem::syntax(span, message).with_fix("Remove it", with_space, "")
    }

    /// Whether an infinitive stands where a verb could, and has an object after it.
    fn is_meant_as_verb(&self) -> bool {
        if !self.expects("contains") {
            return false;
        }
        let next = self.next().sign;
        let needs_with = matches!(self.current.sign, Sign::Start | Sign::End);
        next != Sign::CloseBrace && (!needs_with || next == Sign::With)
    }

    /// A keyword that was meant as symbols, such as the `end` of `{ x end }`.
    fn keyword_as_word(&self) -> Option<Problem> {
        let text = self.text(self.current);
        let is_keyword = KEYWORDS
            .iter()
            .any(|(keyword, _)| keyword.eq_ignore_ascii_case(text));
        let could_be_word =
            self.is_in_pattern() || (self.expects("word") && !self.current.sign.is_connective());

        // The grammar accepts a function's name, and refuses what stands in place of its `(`.
        let keyword = if matches!(self.previous.sign, Sign::Builtin(_)) {
            self.previous
        } else if is_keyword && could_be_word {
            self.current
        } else {
            return None;
        };

        let word = self.text(keyword);
        let message =
            format!("`{word}` is a keyword in a description: as a word, it is `\"{word}\"`");
        Some(Problem::syntax(keyword.span, message).write(format!("\"{word}\"")))
    }

    fn misspelt_keyword(&self) -> Option<Problem> {
        if self.current.sign != Sign::Run {
            return None;
        }
        let keywords = KEYWORDS.iter().map(|(keyword, _)| *keyword);
        let candidates = keywords.filter(|keyword| keyword.len() > 3 || *keyword == "odd");
        let meant = nearest(self.text(self.current), candidates)?;
        Some(self.unexpected().write(meant))
    }

    /// A verb with a typo is read as more of the value before it, so the refusal comes later.
    fn misspelt_verb(&self) -> Option<Problem> {
        const VERBS: [&str; 4] = ["contains", "divides", "starts with", "ends with"];
        if !self.expects("relation") && !self.expects("contains") {
            return None;
        }

        // Look back as far as the start of the test.
        for &lexeme in self.before().iter().rev() {
            if lexeme.sign.is_connective() || lexeme.sign == Sign::SuchThat {
                break;
            }
            let text = self.text(lexeme);
            if lexeme.sign == Sign::Run
                && text.len() > 4
                && let Some(verb) = nearest(text, VERBS)
            {
                let message = format!("expected `{verb}`, found `{}`", excerpt(text));
                return Some(Problem::syntax(lexeme.span, message).write(verb));
            }
        }
        None
    }
}
