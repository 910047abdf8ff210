//! Turns the grammar's refusals into messages, with a fix where the author's intent is plain.

use crate::layout::is_word;
use crate::lexer::{Kind, Token};
use crate::tree::{Problem, Unparsed};
use fa_base::keywords::STATEMENT_KEYWORDS;
use fa_base::spelling::{excerpt, is_space, nearest, quote};
use fa_base::{Edit, Fix, Span, line_end};
use lalrpop_util::ParseError;

type Refusal = ParseError<usize, Kind, Problem>;

/// The tokens of one statement or line.
#[derive(Clone, Copy)]
pub(crate) struct Unit<'a> {
    pub(crate) source: &'a str,
    pub(crate) tokens: &'a [Token],
}

impl<'a> Unit<'a> {
    pub(crate) fn kind(self, index: usize) -> Kind {
        self.tokens
            .get(index)
            .map_or(Kind::Newline, |token| token.kind)
    }

    pub(crate) fn span(self, first: usize, last: usize) -> Span {
        self.tokens[first].span.to(self.tokens[last].span)
    }

    pub(crate) fn text(self, index: usize) -> &'a str {
        self.tokens
            .get(index)
            .map_or("", |token| &self.source[token.span.range()])
    }

    pub(crate) fn between(self, first: usize, last: usize) -> &'a str {
        &self.source[self.span(first, last).range()]
    }

    pub(crate) fn last(self) -> usize {
        self.tokens.len() - 1
    }

    pub(crate) fn is_any(self, index: usize, words: &[&str]) -> bool {
        self.tokens
            .get(index)
            .is_some_and(|&token| words.iter().any(|word| is_word(self.source, token, word)))
    }

    /// A problem at a token. Past the end, that is the last one.
    pub(crate) fn problem(self, index: usize, message: impl Into<String>) -> Problem {
        Problem::syntax(self.tokens[index.min(self.last())].span, message)
    }

    /// What follows the last token on its line: nothing, or a comment.
    fn rest_of_line(self) -> Span {
        let end = self.tokens[self.last()].span.end();
        let rest = &self.source[end..line_end(self.source, end)];
        Span::new(
            end + rest.len() - rest.trim_start_matches(is_space).len(),
            end + rest.len(),
        )
    }
}

fn explain(
    unit: Unit,
    refusal: Refusal,
    hint: fn(Unit, usize) -> Option<Problem>,
    name: &str,
) -> Problem {
    let (index, expected) = match refusal {
        ParseError::User { error } => return error,
        ParseError::UnrecognizedToken {
            token: (start, ..),
            expected,
        } => (
            unit.tokens
                .partition_point(|token| token.span.start() < start),
            expected,
        ),
        ParseError::UnrecognizedEof { expected, .. } => (unit.tokens.len(), expected),
        _ => (unit.last(), Vec::new()),
    };
    if index < unit.last() && unit.kind(index) == Kind::Newline {
        let message = format!(
            "the line above ends before this `{}`: to go on, end that line with an operator or a comma",
            excerpt(unit.text(index + 1))
        );
        let gap = Span::new(
            unit.tokens[index - 1].span.end(),
            unit.tokens[index + 1].span.start(),
        );
        let join = unit.source[gap.range()]
            .trim()
            .is_empty()
            .then(|| Fix::replace("Join the two lines", gap, " "));
        return Problem {
            fixes: join.into_iter().collect(),
            ..unit.problem(index + 1, message)
        };
    }
    if unit.kind(index) == Kind::Stray && unit.text(index).starts_with("/*") {
        let start = unit.tokens[index].span.start();
        return Problem::syntax(
            Span::new(start, start + 2),
            "`/*` opens nothing: a comment starts with `#` or `//` on each line, and in a regex `*` follows its operand",
        );
    }
    hint(unit, index)
        .or_else(|| common(unit, index, &expected))
        .unwrap_or_else(|| {
            let wanted = describe(&expected, name);
            match unit.tokens.get(index) {
                Some(_) => unit.problem(
                    index,
                    format!("expected {wanted}, found `{}`", excerpt(unit.text(index))),
                ),
                None => unit.problem(
                    index,
                    format!(
                        "expected {wanted} after `{}`",
                        excerpt(unit.text(unit.last()))
                    ),
                ),
            }
        })
}

fn expects(expected: &[String], terminal: &str) -> bool {
    expected
        .iter()
        .any(|quoted| quoted.trim_matches('"') == terminal)
}

fn describe(expected: &[String], name: &str) -> String {
    let has = |terminal: &str| expects(expected, terminal);
    let phrase = match () {
        () if has("class") => "a symbol",
        () if has("quoted") => "a state",
        () if has("~") => "a language",
        () if has("word") && has("ε") => "a word in double quotes",
        () if has("word") => "a path in double quotes",
        () if has("/…/") => "a regex between slashes",
        () if has("not") => "a property, such as `empty` or `minimal`",
        () if has("name") => name,
        () if has("accepts") => "`==`, `<=`, `accepts`, `rejects`, `is` or another operator",
        () if has("&") => "an operator, such as `|`, `&` or `.`",
        () => "",
    };
    let marks: Vec<String> = expected
        .iter()
        .map(|quoted| format!("`{}`", quoted.trim_matches('"')))
        .collect();
    match (phrase, &marks[..]) {
        ("", []) => "the end of the line".into(),
        ("", _) => marks.join(" or "),
        _ => phrase.into(),
    }
}

fn common(unit: Unit, index: usize, expected: &[String]) -> Option<Problem> {
    let text = unit.text(index);
    let wants_symbol = expects(expected, "class");
    match unit.kind(index) {
        Kind::Unclosed if text.starts_with('{') => Some(crate::description::unclosed(
            unit.source,
            unit.tokens[index].span,
        )),
        Kind::Unclosed => {
            let (what, close) = match text.chars().next().map(fa_base::spelling::plain) {
                Some('/') => ("regex", '/'),
                Some('[') => ("class", ']'),
                Some('"') => ("word", '"'),
                _ => ("quote", '\''),
            };
            let problem = unit.problem(
                index,
                format!("this {what} has no closing `{close}` on its line"),
            );
            let end = unit.tokens[index].span.start() + text.trim_end().len();
            Some(problem.with_fix(format!("Add `{close}`"), Span::at(end), close))
        }
        Kind::Newline
            if wants_symbol && unit.source[unit.rest_of_line().range()].starts_with('#') =>
        {
            let hash = Span::new(unit.rest_of_line().start(), unit.rest_of_line().start() + 1);
            let message = "expected a symbol, and `#` starts a comment: the symbol is `'#'`";
            Some(
                unit.problem(index, message)
                    .with_fix("Write `'#'`", hash, "'#'"),
            )
        }
        Kind::Newline => unclosed_bracket(unit).or_else(|| {
            let problem = || unit.problem(index, "nothing follows this `,`");
            (unit.kind(index - 1) == Kind::Comma)
                .then(|| problem().with_fix("Remove it", problem().span, ""))
        }),
        Kind::Empty if expects(expected, "quoted") => Some(
            unit.problem(
                index,
                format!("`{text}` is the empty set: as a name, it is `'{text}'`"),
            )
            .write(quote(text)),
        ),
        Kind::Word if wants_symbol => {
            let inner =
                &unit.source[crate::literals::inside(unit.source, unit.tokens[index].span).range()];
            let problem = unit.problem(
                index,
                "double quotes hold a word: a symbol is bare, or in single quotes",
            );
            Some(problem.write(if inner.is_empty() {
                "ε".into()
            } else {
                fa_base::spelling::spell_symbol(inner)
            }))
        }
        Kind::In if wants_symbol && unit.kind(index + 1) == Kind::Arrow => {
            let message = format!(
                "`{text}` means \"is in\": the empty word is `ε`, and the symbol is `'{text}'`"
            );
            Some(unit.problem(index, message).write("ε").write(quote(text)))
        }
        Kind::Class | Kind::OpenParen
            if index > 0
                && expects(expected, "{")
                && !wants_symbol
                && expects(expected, "quoted") =>
        {
            let last = index
                + crate::recover::compound_states::group_length(
                    unit.source,
                    &unit.tokens[index..],
                )?
                - 1;
            let span = unit.span(index, last);
            let inner = &unit.source[crate::literals::inside(unit.source, span).range()];
            let problem = Problem::syntax(
                span,
                "a list of states stands in braces, and a name with brackets in single quotes",
            );
            Some(
                problem
                    .write(format!("{{{inner}}}"))
                    .write(quote(unit.between(index, last))),
            )
        }
        Kind::Comma | Kind::Arrow | Kind::CloseBrace | Kind::OpenBrace => None,
        _ if wants_symbol
            && matches!(
                unit.kind(index + 1),
                Kind::Comma | Kind::Arrow | Kind::CloseBrace
            ) =>
        {
            let message = format!("as a symbol, `{}` needs single quotes", excerpt(text));
            Some(unit.problem(index, message).write(quote(text)))
        }
        Kind::Stray if text.starts_with(char::is_numeric) && expects(expected, "name") => {
            Some(unit.problem(index, "a language's name does not start with a digit"))
        }
        _ => None,
    }
}

fn unclosed_bracket(unit: Unit) -> Option<Problem> {
    let mut open = Vec::new();
    for token in unit.tokens {
        match token.kind {
            Kind::OpenParen => open.push(('(', ')')),
            Kind::OpenBrace => open.push(('{', '}')),
            Kind::CloseParen | Kind::CloseBrace => drop(open.pop()),
            _ => {}
        }
    }
    let (opening, closing) = open.pop().filter(|_| !unit.kind(unit.last()).is_binary())?;
    let problem = unit.problem(
        unit.last(),
        format!("a `{opening}` is still open here: expected `{closing}`"),
    );
    let end = Span::at(problem.span.end());
    Some(problem.with_fix(format!("Add `{closing}`"), end, closing))
}

pub(crate) fn statement(unit: Unit, refusal: Refusal) -> Problem {
    pasted_latex(unit)
        .or_else(|| crate::recover::pattern_hints::hint(unit))
        .unwrap_or_else(|| explain(unit, refusal, statement_hint, "a name"))
}

fn pasted_latex(unit: Unit) -> Option<Problem> {
    let index = unit
        .tokens
        .iter()
        .position(|token| token.kind == Kind::Latex)?;
    let pasted = crate::description::latex::find(unit.source, unit.tokens[index].span.start())?;
    let mut problem = pasted.problem(index == 0);
    if (unit.kind(0), unit.kind(1)) == (Kind::Name, Kind::Assign) {
        for fix in &mut problem.fixes {
            fix.edits
                .insert(0, Edit::new(Span::at(unit.tokens[0].span.start()), "let "));
        }
    }
    Some(problem)
}

/// For the language after an `in` in a description.
pub(crate) fn operand(unit: Unit, refusal: Refusal) -> Problem {
    explain(unit, refusal, |_, _| None, "a name")
}

fn statement_hint(unit: Unit, index: usize) -> Option<Problem> {
    use Kind::*;
    if let Some(problem) = marking_hint(unit, index).or_else(|| disjoint_hint(unit)) {
        return Some(problem);
    }
    if unit.kind(0) == Alphabet
        && let Some(problem) = crate::recover::hyphenated::problem(
            unit.source,
            &crate::recover::hyphenated::names(unit.source, unit.tokens),
        )
    {
        return Some(problem);
    }
    if let Some(problem) = crate::recover::expression_hints::hint(unit, index) {
        return Some(problem);
    }
    if matches!(unit.kind(0), Alphabet | RegexKeyword | Let | Assert)
        && let Some(problem) = crate::recover::list_hints::hint(unit, index)
    {
        return Some(problem);
    }
    let (text, last) = (unit.text(index), unit.last());
    let problem = |message: &str| unit.problem(index, message);
    Some(match (unit.kind(0), unit.kind(index)) {
        (Any, _) if unit.kind(1) == Assign => {
            problem("an alphabet is declared with `alphabet`").write("alphabet")
        }
        (Name, _) if unit.kind(1) == Assign => {
            let keyword = if matches!(unit.kind(2), Regex | Pattern) && last == 2 {
                "regex"
            } else {
                "let"
            };
            problem("a declaration starts with `let` or `regex`").write(format!("{keyword} {text}"))
        }
        (CloseBrace, _) => {
            problem("this `}` closes nothing").with_fix("Remove it", unit.tokens[0].span, "")
        }
        (Name, _) if unit.kind(1) == Colon => {
            problem("a row belongs between an automaton's `{` and `}`")
        }
        (_, Unclosed) => return None,
        (Map, OpenBrace) if index == 1 => problem("a map needs a name").write("h {"),
        (Map, Name | Quoted) if unit.kind(index - 1) == Arrow => {
            problem("a word is written in double quotes").write(format!("\"{text}\""))
        }
        (RegexKeyword, Description) if index == 3 => {
            let problem =
                problem("`regex` names one regex between slashes: `let` names a description");
            problem.with_fix("Write `let`", unit.tokens[0].span, "let")
        }
        _ if index == 0 => {
            let problem = problem(
                "this is no statement: one starts with `alphabet`, `dfa`, `nfa`, `regex`, `let`, `map`, `assert` or `import`",
            );
            let keywords = STATEMENT_KEYWORDS.into_iter().chain(["exercise"]);
            match nearest(text, keywords).filter(|keyword| !keyword.eq_ignore_ascii_case(text)) {
                Some(keyword) => problem.write(keyword),
                None => problem,
            }
        }
        (RegexKeyword | Let, Number | Stray) if index == 1 => {
            problem("a language's name starts with a letter or `_`")
        }
        (RegexKeyword, _) if index >= 3 && index <= last && !unit.is_any(index, &["over"]) => {
            bare_regex(unit, index)?
        }
        (Assert, Stray) if text == "⊂" || text == "⊃" => {
            let (loose, strict) = if text == "⊂" {
                ("⊆", "⊊")
            } else {
                ("⊇", "⊋")
            };
            problem(&format!(
                "books use `{text}` for both `{loose}` and `{strict}`"
            ))
            .write(loose)
            .write(strict)
        }
        (Let | Assert, Stray) if text == "^" => problem(
            "`^` takes `*`, `+` or a number: a complement is `~A`, and a reversal `reverse(A)`",
        ),
        _ if unit.kind(index - 1) == Over => {
            problem("expected an alphabet in braces, as in `over {a, b}`")
        }
        (Let | Assert, _) if unit.text(index - 1) == "+" => unit
            .problem(
                index - 1,
                "between languages `+` is union: one or more is `^+`",
            )
            .write("^+"),
        (Assert, Name)
            if expects_word(unit, index) && unit.is_any(index, &["eps", "epsilon", "lambda"]) =>
        {
            problem("the empty word is `ε`, and any other is written in double quotes")
                .write("ε")
                .write(format!("\"{text}\""))
        }
        (Assert, Name | Number | Stray) if expects_word(unit, index) => {
            problem("a word is written in double quotes").write(format!("\"{text}\""))
        }
        (Assert | Let, Quoted) => {
            let inner =
                &unit.source[crate::literals::inside(unit.source, unit.tokens[index].span).range()];
            problem("a word is written in double quotes").write(format!("\"{inner}\""))
        }
        (Assert, Name) => {
            let keyword = nearest(text, ["accepts", "rejects", "over", "distinguishes"])
                .filter(|keyword| !keyword.eq_ignore_ascii_case(text))?;
            problem(&format!("expected `{keyword}`, found `{}`", excerpt(text))).write(keyword)
        }
        _ => return None,
    })
}

/// `disjoint(A, B)`, or `A, B disjoint`.
fn disjoint_hint(unit: Unit) -> Option<Problem> {
    let last = unit.last();
    let sides = match unit.kind(0) {
        Kind::Assert
            if last > 3 && unit.is_any(1, &["disjoint"]) && unit.kind(last) == Kind::CloseParen =>
        {
            unit.between(3, last - 1)
        }
        Kind::Assert
            if last > 2 && unit.is_any(last, &["disjoint"]) && unit.is_any(last - 1, &["not"]) =>
        {
            return Some(Problem::syntax(
                unit.span(1, last),
                "this claim is written `A & B is not empty`",
            ));
        }
        Kind::Assert
            if let Some(at) = (3..last.saturating_sub(1)).find(|&at| {
                unit.is_any(at, &["disjoint"])
                    && unit.is_any(at + 1, &["from", "with"])
                    && unit.kind(at - 1) == Kind::Is
            }) =>
        {
            &format!(
                "{}, {}",
                unit.between(1, at - 2),
                unit.between(at + 2, last)
            )
        }
        Kind::Assert if last > 2 && unit.is_any(last, &["disjoint"]) => {
            unit.between(1, last - 1 - usize::from(unit.kind(last - 1) == Kind::Is))
        }
        _ => return None,
    };
    let problem = Problem::syntax(
        unit.span(1, last),
        "this claim is written `A, B, C are disjoint`",
    );
    Some(problem.write(format!("{sides} are disjoint")))
}

fn marking_hint(unit: Unit, index: usize) -> Option<Problem> {
    let problem = |message: &str| unit.problem(index, message);
    let is_form = |at: usize| unit.is_any(at, &["dfa", "partial", "nfa", "regex"]);
    Some(match (unit.kind(0), unit.kind(index)) {
        (Kind::Assert, _) if index > 0 && unit.kind(index - 1) == Kind::Worth => {
            problem("expected the claim's marks, as in `worth 2`")
        }
        (Kind::Name, _) if unit.is_any(0, &["worth"]) && unit.kind(1) == Kind::Name => {
            problem("`worth` comes last on the line of its claim")
        }
        (Kind::Exercise, Kind::Number | Kind::Stray)
            if index == 1 && unit.text(1).starts_with(char::is_numeric) =>
        {
            problem("an exercise's name starts with a letter or `_`")
                .write(format!("Q{}", unit.text(1)))
        }
        (Kind::Exercise, _)
            if (2..=unit.last()).any(|at| unit.text(at).eq_ignore_ascii_case("worth")) =>
        {
            problem(
                "an exercise gets its marks from its claims: `worth` comes last on the line of a claim",
            )
        }
        (Kind::Exercise, Kind::Name) if index == 2 && is_form(2) => {
            let after_name = Span::at(unit.tokens[1].span.end());
            problem("expected `:` before the form").with_fix("Add `:`", after_name, ":")
        }
        (Kind::Exercise, _) => problem(
            "an exercise is declared as `exercise Q1`, or with a form as `exercise Q1: dfa`",
        ),
        _ => return None,
    })
}

fn expects_word(unit: Unit, index: usize) -> bool {
    let is_list = unit.tokens[..index]
        .iter()
        .any(|token| matches!(token.kind, Kind::Accepts | Kind::Rejects));
    is_list
        && matches!(
            unit.kind(index - 1),
            Kind::Accepts | Kind::Rejects | Kind::Comma
        )
}

fn bare_regex(unit: Unit, index: usize) -> Option<Problem> {
    let over = unit
        .tokens
        .iter()
        .position(|token| token.kind == Kind::Over)
        .unwrap_or(unit.tokens.len());
    if index >= over {
        return None;
    }
    if unit
        .tokens
        .iter()
        .any(|token| matches!(token.kind, Kind::Regex | Kind::Pattern))
    {
        let problem = unit.problem(
            index,
            "`regex` names one regex between slashes: `let` names an expression",
        );
        return Some(problem.with_fix("Write `let`", unit.tokens[0].span, "let"));
    }
    let mut body = unit.span(3, over - 1);
    let problem = Problem::syntax(body, "a regex stands between slashes");
    if over == 4 && unit.kind(3) == Kind::Word {
        body = crate::literals::inside(unit.source, body);
    }
    Some(problem.write(format!("/{}/", &unit.source[body.range()])))
}

pub(crate) fn intent(unit: Unit) -> Unparsed {
    let keyword = nearest(unit.text(0), STATEMENT_KEYWORDS);
    match (unit.kind(0), unit.kind(1), keyword) {
        (Kind::Map, Kind::Name, _) => Unparsed::Map(unit.tokens[1].span),
        (Kind::AssertDisjoint, ..) => Unparsed::Assert,
        (Kind::Exercise, Kind::Name, _) => Unparsed::Declaration(unit.tokens[1].span),
        (Kind::Name, Kind::Assign, Some("alphabet")) | (Kind::Any, Kind::Assign, _) => {
            Unparsed::Alphabet
        }
        (Kind::Name, Kind::Assign, _) => Unparsed::Declaration(unit.tokens[0].span),
        (_, _, Some("alphabet")) => Unparsed::Alphabet,
        (_, _, Some("notation")) => Unparsed::Notation,
        (_, _, Some("assert")) => Unparsed::Assert,
        (_, _, Some("import")) => Unparsed::Import,
        (_, Kind::Name, _) if keyword.is_some() || unit.kind(2) == Kind::Assign => {
            Unparsed::Declaration(unit.tokens[1].span)
        }
        _ => Unparsed::Other,
    }
}

/// The problem with the tokens between an automaton's keyword and its `{`.
pub(crate) fn automaton_name(unit: Unit, keyword: Span) -> Option<Problem> {
    match (unit.kind(0), unit.kind(1)) {
        (Kind::Newline, _) => Some(
            Problem::syntax(keyword, "an automaton needs a name").with_fix(
                "Name it `M`",
                Span::at(keyword.end()),
                " M",
            ),
        ),
        (Kind::Name, _) if unit.text(0).starts_with(char::is_numeric) => {
            Some(unit.problem(0, "a language's name does not start with a digit"))
        }
        (Kind::Name, Kind::Newline) => None,
        (Kind::Name, Kind::Assign | Kind::Colon) if unit.last() == 1 => Some(
            unit.problem(1, "expected `{` right after the name")
                .with_fix("Remove it", unit.tokens[1].span, ""),
        ),
        (Kind::Name, _) => {
            Some(unit.problem(1, "expected `{`: a name holds only letters, digits and `_`"))
        }
        _ => Some(unit.problem(
            0,
            format!("`{}` cannot name a language", excerpt(unit.text(0))),
        )),
    }
}

pub(crate) fn line(unit: Unit, refusal: Refusal) -> Problem {
    crate::recover::pattern_hints::hint(unit)
        .unwrap_or_else(|| explain(unit, refusal, line_hint, "a state"))
}

fn line_hint(unit: Unit, index: usize) -> Option<Problem> {
    use Kind::*;
    if let Some(problem) = shared_row(unit) {
        return Some(problem);
    }
    if unit.kind(0) == Positions {
        return Some(unit.problem(
            index,
            format!(
                "this line is written `{}`",
                crate::positions::POSITIONS_EXAMPLE
            ),
        ));
    }
    if let Some(problem) = crate::recover::list_hints::hint(unit, index) {
        return Some(problem);
    }
    let last = unit.last();
    let arrow = unit.tokens.iter().position(|token| token.kind == Arrow);
    let as_row = |state: usize, labels: &str, targets: usize| {
        let row = format!(
            "{}: {labels} -> {}",
            unit.text(state),
            unit.between(targets, last)
        );
        let problem = unit.problem(
            index,
            format!("a transition is written `{}`", excerpt(&row)),
        );
        problem.with_fix(
            format!("Write `{}`", excerpt(&row)),
            unit.span(0, last),
            row,
        )
    };
    let is_row = unit.kind(1) == Colon;
    match arrow {
        None if unit.kind(0) == Name || unit.kind(0) == Any => header_hint(unit),
        None if matches!(unit.kind(0), Accept)
            && index > last
            && (last == 0 || is_row && last == 1) =>
        {
            let problem = unit.problem(
                index,
                "expected the accepting states: for none, write `accept {}`",
            );
            Some(problem.with_fix("Write `accept {}`", unit.span(0, last), "accept {}"))
        }
        // q0 -a-> q1, q0 --a--> q1
        Some(arrow) if unit.kind(1) == Minus && arrow < last => {
            let first = (1..arrow).find(|&at| unit.kind(at) != Minus)?;
            let end = (1..arrow).rfind(|&at| unit.kind(at) != Minus)?;
            Some(as_row(0, unit.between(first, end), arrow + 1))
        }
        // q0, a -> q1
        Some(arrow) if unit.kind(1) == Comma && arrow > 2 && arrow < last => {
            Some(as_row(0, unit.between(2, arrow - 1), arrow + 1))
        }
        // q0 a -> q1
        Some(arrow) if index == 1 && arrow > 1 && arrow < last && unit.kind(1).is_name() => {
            Some(as_row(0, unit.between(1, arrow - 1), arrow + 1))
        }
        Some(1) if matches!(unit.kind(0), Start | Accept | States) => Some(
            unit.problem(
                1,
                format!("`{}` takes its states with no arrow", unit.text(0)),
            )
            .with_fix("Remove it", unit.tokens[1].span, ""),
        ),
        Some(1) => Some(unit.problem(1, "a row starts with its state: `p: a -> q`")),
        Some(_) if is_row && index > last => several_targets(unit),
        _ => None,
    }
    .or_else(|| {
        // δ(q0, a) = q1
        let open = usize::from(unit.kind(0) == Name);
        let shape = [0, 2, 4].map(|offset| unit.kind(open + offset));
        let is_call = shape == [OpenParen, Comma, CloseParen]
            && matches!(unit.kind(open + 5), Assign | Arrow);
        (is_call && open + 5 < last).then(|| as_row(open + 1, unit.text(open + 3), open + 6))
    })
    .or_else(|| {
        let lacks_comma = index > 1 && unit.kind(index).is_name() && unit.kind(index - 1).is_name();
        lacks_comma.then(|| {
            let problem = unit.problem(
                index,
                format!(
                    "expected `,`{} before `{}`",
                    if is_row { " or `->`" } else { "" },
                    excerpt(unit.text(index))
                ),
            );
            problem.with_fix("Add `,`", Span::at(unit.tokens[index - 1].span.end()), ",")
        })
    })
}

/// `p, q: a -> r`
fn shared_row(unit: Unit) -> Option<Problem> {
    let colon = unit
        .tokens
        .iter()
        .position(|token| token.kind == Kind::Colon)?;
    let is_list = (0..colon).all(|index| {
        if index % 2 == 0 {
            unit.kind(index).is_name()
        } else {
            unit.kind(index) == Kind::Comma
        }
    });
    if !is_list
        || colon < 3
        || colon % 2 == 0
        || !unit.tokens[colon..]
            .iter()
            .any(|token| token.kind == Kind::Arrow)
    {
        return None;
    }
    let start = unit.tokens[0].span.start();
    let before = &unit.source[fa_base::line_start(unit.source, start)..start];
    let joint = if before.trim().is_empty() {
        format!("\n{before}")
    } else {
        "; ".into()
    };
    let rows: Vec<String> = (0..colon)
        .step_by(2)
        .map(|state| format!("{}{}", unit.text(state), unit.between(colon, unit.last())))
        .collect();
    let problem = Problem::syntax(unit.span(0, colon - 1), "a row is about one state");
    Some(problem.with_fix(
        "Write a row for each",
        unit.span(0, unit.last()),
        rows.join(&joint),
    ))
}

fn header_hint(unit: Unit) -> Option<Problem> {
    let keyword = match () {
        () if unit.is_any(0, &["initial", "init", "begin", "starts"]) => "start",
        () if unit.is_any(0, &["final", "finals", "accepting", "accepts", "end"]) => "accept",
        () if unit.kind(0) == Kind::Any || unit.is_any(0, &["sigma", "symbols"]) => "alphabet",
        () if unit.kind(1) == Kind::Assign && unit.text(0) == "Q" => "states",
        () if unit.kind(1) == Kind::Assign && unit.text(0) == "F" => "accept",
        () if unit.kind(1) == Kind::Colon => return None,
        () => nearest(unit.text(0), ["start", "accept", "states", "alphabet"])?,
    };
    let written = unit.span(0, crate::recover::list_hints::filler_count(unit));
    let message = format!(
        "this line starts with `{keyword}`, not `{}`",
        excerpt(&unit.source[written.range()])
    );
    Some(Problem::syntax(written, message).write(keyword))
}

/// `a -> p, q` at the end of a row.
fn several_targets(unit: Unit) -> Option<Problem> {
    let (arrow, last) = (
        unit.tokens
            .iter()
            .rposition(|token| token.kind == Kind::Arrow)?,
        unit.last(),
    );
    if last < arrow + 3 || !unit.kind(arrow + 1).is_name() || !unit.kind(last).is_name() {
        return None;
    }
    let targets = unit.span(arrow + 1, last);
    let braced = excerpt(&format!("{{{}}}", unit.between(arrow + 1, last)));
    let message = format!(
        "expected `->` after `{}`; several targets need braces: `{braced}`",
        excerpt(unit.text(last))
    );
    let edits = vec![
        Edit::new(Span::at(targets.start()), "{"),
        Edit::new(Span::at(targets.end()), "}"),
    ];
    Some(Problem {
        fixes: vec![Fix::new(format!("Write `{braced}`"), edits)],
        ..unit.problem(last, message)
    })
}
