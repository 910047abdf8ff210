//! The parts of a sheet: an exercise's form, and a claim's worth.

use crate::layout::is_word;
use crate::lexer::{Kind, Token};
use crate::recover::claim_hints;
use crate::tree::{AutomatonKind, Problem};
use fa_base::Span;
use fa_base::spelling::{excerpt, nearest, normalized};

/// How an answer must be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Dfa,
    PartialDfa,
    Nfa,
    Regex,
}

impl Form {
    pub const ALL: [Form; 4] = [Form::Dfa, Form::PartialDfa, Form::Nfa, Form::Regex];

    pub fn keyword(self) -> &'static str {
        self.automaton_kind()
            .map_or("regex", AutomatonKind::keyword)
    }

    pub fn automaton_kind(self) -> Option<AutomatonKind> {
        match self {
            Form::Dfa => Some(AutomatonKind::Dfa),
            Form::PartialDfa => Some(AutomatonKind::PartialDfa),
            Form::Nfa => Some(AutomatonKind::Nfa),
            Form::Regex => None,
        }
    }
}

/// Marks, in hundredths, so that their sums are exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Marks(pub u64);

impl Marks {
    pub const ONE: Marks = Marks(100);
    const MOST: u64 = 1_000_000;

    pub fn as_number(self) -> f64 {
        self.0 as f64 / 100.0
    }
}

impl std::fmt::Display for Marks {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.as_number().fmt(f)
    }
}

impl std::iter::Sum for Marks {
    fn sum<I: Iterator<Item = Marks>>(all: I) -> Marks {
        Marks(all.map(|marks| marks.0).sum())
    }
}

/// The form that the one or two words at `span` name.
pub(crate) fn form(source: &str, span: Span) -> Result<Form, Problem> {
    let lowered = normalized(&source[span.range()]).to_lowercase();
    let words: Vec<&str> = lowered.split_whitespace().collect();
    let text = words.join(" ");
    if let Some(form) = Form::ALL.into_iter().find(|form| form.keyword() == text) {
        return Ok(form);
    }

    let message = format!(
        "`{}` is no form: write `dfa`, `partial dfa`, `nfa` or `regex`, or none",
        excerpt(&text)
    );
    let meant = nearest(&text, Form::ALL.map(Form::keyword));
    Err(Problem::syntax(span, message).write_each(meant))
}

/// Reads a number with up to two decimals.
fn hundredths(text: &str) -> Option<Marks> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(whole) || !is_digits(fraction) || fraction.len() > 2 {
        return None;
    }

    let whole: u64 = whole.parse().ok().filter(|&whole| whole < Marks::MOST)?;

    // The `5` of `2.5` is 50 hundredths.
    let fraction: u64 = format!("{fraction:0<2}").parse().ok()?;
    Some(Marks(100 * whole + fraction))
}

/// The marks at `span`, which is all that follows a `worth`.
pub(crate) fn worth(source: &str, span: Span) -> Result<Marks, Problem> {
    let text = normalized(&source[span.range()]);
    if let Some(marks) = hundredths(&text) {
        return Ok(marks);
    }

    let message = "`worth` comes last, with a number below a million and up to two decimals, \
                   such as `2` or `2.5`";
    let mut guesses = claim_hints::meant_marks(&text).into_iter();
    let meant = guesses.find(|guess| hundredths(guess).is_some());
    Err(Problem::syntax(span, message).write_each(meant))
}

/// Marks a `worth` that follows the claim's `over {…}`, and makes one number of all that follows a
/// `worth`.
pub(crate) fn mark_worth(source: &str, unit: &mut Vec<Token>) {
    // The layout marks no keywords after an `over`.
    let ends_list = |&index: &usize| matches!(unit[index].kind, Kind::CloseBrace | Kind::Empty);
    if let Some(over) = unit.iter().position(|token| token.kind == Kind::Over)
        && let Some(end) = (over..unit.len()).find(ends_list)
        && let Some(next) = unit.get_mut(end + 1)
        && is_word(source, *next, "worth")
    {
        next.kind = Kind::Worth;
    }

    // To the lexer, `2.5` is three tokens.
    if let Some(worth) = unit.iter().position(|token| token.kind == Kind::Worth)
        && let Some(first) = unit.get(worth + 1)
    {
        let span = first.span.to(unit[unit.len() - 1].span);
        unit.truncate(worth + 1);
        unit.push(Token {
            kind: Kind::Number,
            span,
        });
    }
}
