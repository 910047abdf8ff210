//! Intersection, difference, complement and reversal between slashes, rewritten as the expression outside them.

use super::named_label::name_label;
use super::{Mark, RegexText, marks, operator_words};
use crate::layout::is_word;
use crate::lexer::{Kind, is_beside_operator, tokens, tokens_in};
use crate::recover::postfix_hints::{Postfix, postfix};
use crate::tree::Problem;
use fa_base::spelling::{excerpt, is_space};
use fa_base::{Edit, Fix, Notation, Span};

/// The rewriting recurses, and no one writes a longer formula by hand.
const LONGEST_REWRITTEN: usize = 600;

/// What names mean in the regex's statement.
#[derive(Clone, Copy)]
pub struct Meanings<'a> {
    pub is_symbol: &'a dyn Fn(&str) -> bool,
    pub is_language: &'a dyn Fn(&str) -> bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Intersection,
    Difference,
    Complement,
    Reversal,
    Union,
    Other,
}

#[derive(Clone, Copy)]
struct Item<'a> {
    /// As it is written outside the slashes.
    text: &'a str,
    span: Span,
    role: Role,
}

impl Item<'_> {
    fn belongs_outside(&self) -> bool {
        matches!(
            self.role,
            Role::Intersection | Role::Difference | Role::Complement | Role::Reversal
        )
    }
}

/// The problem, if `blamed` is at such an operator and the regex can be rewritten where it stands.
pub fn operator_problem(regex: RegexText, blamed: Span, meanings: Meanings) -> Option<Problem> {
    let keyword = tokens_in(regex.source, regex.statement).next()?;
    let is_keyword = |word: &str| is_word(regex.source, keyword, word);
    if regex.span.range().len() > LONGEST_REWRITTEN
        || !["regex", "let", "assert", "gnfa"]
            .into_iter()
            .any(is_keyword)
    {
        return None;
    }
    let rewriter = Rewriter { regex, meanings };
    let items = rewriter.items(blamed);
    // After `\(`, it is the bracket's partner that looks out of place.
    let blames_bracket = matches!(&regex.source[blamed.range()], ")" | "}");
    let is_blamed =
        |item: &Item| blamed.touches(item.span.start()) || (blames_bracket && item.text == "\\");
    let is_word_for_union = |item: &Item| {
        item.role == Role::Union && item.span == blamed && item.span.range().len() > 1
    };
    let operator = items
        .iter()
        .find(|item| item.belongs_outside() && is_blamed(item))
        .or_else(|| {
            // In `a or b and c`, it is the `and` that takes the whole outside.
            items
                .iter()
                .find(|item| item.belongs_outside())
                .filter(|_| items.iter().any(is_word_for_union))
        })?;

    let mut expression = rewriter.expression(&items)?;
    let fix = if is_keyword("gnfa") {
        name_label(regex, &expression)?
    } else {
        if is_beside_operator(regex.source, regex.span) {
            expression = format!("({expression})");
        }
        let mut fix = Fix::replace(
            format!("Write `{}`", excerpt(&expression)),
            regex.span,
            expression,
        );
        if is_keyword("regex") {
            fix.title += " in a `let`";
            fix.edits.insert(0, Edit::new(keyword.span, "let"));
        }
        fix
    };
    let what = match operator.role {
        Role::Intersection => "an intersection",
        Role::Difference => "a difference",
        Role::Reversal => "a reversal",
        _ => "a complement",
    };
    let written = &regex.source[operator.span.range()];
    let message =
        format!("`{written}` cannot stand in a regex: {what} is written outside the slashes");
    Some(Problem {
        fixes: vec![fix],
        ..Problem::syntax(operator.span, message)
    })
}

struct Rewriter<'a> {
    regex: RegexText<'a>,
    meanings: Meanings<'a>,
}

impl<'a> Rewriter<'a> {
    fn items(&self, blamed: Span) -> Vec<Item<'a>> {
        let source = self.regex.source;
        let blames_dash = matches!(&source[blamed.range()], "-" | "−");
        let mut words = operator_words(self.regex);
        if !words.iter().any(|&(span, _)| span == blamed) {
            words.clear();
        }
        let mut items = Vec::new();
        let mut read_to = 0;
        for mark in marks(self.regex) {
            if mark.span.start() < read_to {
                continue;
            }
            if let Some(&(span, text)) = words
                .iter()
                .find(|(span, _)| span.start() == mark.span.start())
            {
                let role = match text {
                    "|" => Role::Union,
                    "-" => Role::Difference,
                    _ => Role::Intersection,
                };
                items.push(Item { text, span, role });
                read_to = span.end();
                continue;
            }
            if let Some(end) = self.push_postfix(mark, &mut items) {
                read_to = end;
                continue;
            }
            let (before, after) = (&source[..mark.span.start()], &source[mark.span.end()..]);
            if self.is_difference_backslash(mark) {
                let middle = mark.span.start() + 1;
                items.push(Item {
                    text: "\\",
                    span: Span::new(mark.span.start(), middle),
                    role: Role::Difference,
                });
                if mark.text != "\\ " {
                    let span = Span::new(middle, mark.span.end());
                    items.push(Item {
                        text: &mark.text[1..],
                        span,
                        role: Role::Other,
                    });
                }
                continue;
            }
            let is_plus_union = match self.regex.notation {
                Some(Notation::Textbook) => !before.ends_with(['^', '{']),
                Some(Notation::Programming) => false,
                None => before.ends_with(is_space),
            };
            let (text, role) = match mark.text {
                "|" | "∪" | "∣" => (mark.text, Role::Union),
                "\\cup" => ("∪", Role::Union),
                "+" if is_plus_union => ("|", Role::Union),
                _ if (self.meanings.is_symbol)(mark.text) => (mark.text, Role::Other),
                "&" | "∩" => (mark.text, Role::Intersection),
                "∧" | "\\cap" => ("∩", Role::Intersection),
                "~" | "¬" | "!" => (mark.text, Role::Complement),
                "\\neg" | "\\lnot" => ("¬", Role::Complement),
                "∖" | "\\setminus" => ("-", Role::Difference),
                "-" | "−"
                    if blames_dash || before.ends_with(is_space) || after.starts_with(is_space) =>
                {
                    ("-", Role::Difference)
                }
                _ => (mark.text, Role::Other),
            };
            // `&&` is one operator.
            if text != "&" || !before.ends_with('&') {
                items.push(Item {
                    text,
                    span: mark.span,
                    role,
                });
            }
        }
        items
    }

    /// If `^c` or `^R` starts at the mark, puts its operator before its operand, and says where it ends.
    fn push_postfix(&self, mark: Mark, items: &mut Vec<Item<'a>>) -> Option<usize> {
        let source = self.regex.source;
        let (meant, length) = postfix(&source[mark.span.start()..self.regex.span.end()])?;
        let span = Span::new(mark.span.start(), mark.span.start() + length);
        // After a symbol, as in `a^r b^s`, a small letter is a count.
        if source[span.range()].contains(['r', 'ʳ']) && items.last()?.text != ")" {
            return None;
        }
        let start = operand_start(items)?;
        let (open, close) = (Span::at(items[start].span.start()), Span::at(span.end()));
        let parenthesize = |items: &mut Vec<Item>| {
            items.insert(
                start,
                Item {
                    text: "(",
                    span: open,
                    role: Role::Other,
                },
            );
            items.push(Item {
                text: ")",
                span: close,
                role: Role::Other,
            });
        };
        if items[start].text != "(" || items[items.len() - 1].text != ")" {
            parenthesize(items);
        }
        let (text, role) = match meant {
            Postfix::Complement => ("~", Role::Complement),
            Postfix::Reversal => ("reverse", Role::Reversal),
        };
        items.insert(start, Item { text, span, role });
        // What follows applies to the result.
        if source[span.end()..].starts_with(['*', '∗', '?', '^', '⁺', 'ᶜ', 'ᴿ']) {
            parenthesize(items);
        }
        Some(span.end())
    }

    /// Whether an escape is more likely a `\` between two languages, as in `Σ* \ a*` and `a*\(aa)*`.
    fn is_difference_backslash(&self, mark: Mark) -> bool {
        let Some(next) = mark
            .text
            .strip_prefix('\\')
            .and_then(fa_base::spelling::only_char)
        else {
            return false;
        };
        let whole = &self.regex.source[self.regex.span.range()];
        let before = &self.regex.source[..mark.span.start()];
        let follows_language = before.ends_with(|c| is_space(c) || matches!(c, '*' | '∗'));
        match next {
            ' ' => follows_language && !(self.meanings.is_symbol)(" "),
            '(' => (follows_language || before.ends_with(')')) && !whole.contains("\\)"),
            '{' => (follows_language || before.ends_with(')')) && !whole.contains("\\}"),
            'd' | 'w' | 's' | 'D' | 'W' | 'S' | 'n' | 't' | 'r' | 'u' | 'z' | 'Z' => false,
            _ => follows_language && next.is_ascii_alphanumeric(),
        }
    }

    fn expression(&self, items: &[Item]) -> Option<String> {
        let mut text = String::new();
        let (mut start, mut index) = (0, 0);
        while let Some(item) = items.get(index) {
            if matches!(
                item.role,
                Role::Union | Role::Intersection | Role::Difference
            ) {
                text += &format!("{} {} ", self.sequence(&items[start..index])?, item.text);
                start = index + 1;
            }
            index = operand_end(items, index)?;
        }
        Some(text + &self.sequence(&items[start..])?)
    }

    /// Items with no binary operator outside their brackets.
    fn sequence(&self, items: &[Item]) -> Option<String> {
        let mut factors = Vec::new();
        let mut index = 0;
        while index < items.len() {
            let mut factor = String::new();
            while matches!(items.get(index)?.role, Role::Complement | Role::Reversal) {
                factor += items[index].text;
                index += 1;
            }
            let mut end = operand_end(items, index)?;
            let has_operator = items[index..end].iter().any(Item::belongs_outside);
            if items[index].text == "(" && (has_operator || !factor.is_empty()) {
                let inner = &items[index + 1..end - 1];
                let is_call = factor.ends_with("reverse");
                let operand = if has_operator {
                    self.expression(inner)?
                } else {
                    self.operand(inner)?
                };
                factor += &if has_operator || is_call {
                    format!("({operand})")
                } else {
                    operand
                };
                end += self.push_repetitions(&items[end..], &mut factor);
            } else if has_operator {
                return None;
            } else {
                while end < items.len()
                    && !items[end..operand_end(items, end)?]
                        .iter()
                        .any(Item::belongs_outside)
                {
                    end = operand_end(items, end)?;
                }
                factor += &self.operand(&items[index..end])?;
            }
            factors.push(factor);
            index = end;
        }
        if factors.is_empty() {
            None
        } else {
            Some(factors.join(" . "))
        }
    }

    /// Copies the repetitions at the start of `items`, and says how many items they are.
    fn push_repetitions(&self, items: &[Item], text: &mut String) -> usize {
        let mut taken = 0;
        while let Some(item) = items.get(taken) {
            let rest = &self.regex.source[item.span.start()..self.regex.span.end()];
            let length = match tokens(rest).next() {
                Some(token) if token.kind == Kind::Repeat => token.span.end(),
                _ if item.text == "+" => 1,
                _ => break,
            };
            text.push_str(if item.text == "+" {
                "^+"
            } else {
                &rest[..length]
            });
            taken = items.partition_point(|other| other.span.start() < item.span.start() + length);
        }
        taken
    }

    /// Items that a regex can hold.
    fn operand(&self, items: &[Item]) -> Option<String> {
        let text = &self.regex.source[items.first()?.span.to(items.last()?.span).range()];
        let text = text.trim_matches(['·', '∘', '◦', '⋅']).trim_start();
        if text.is_empty() || text.starts_with(['*', '?']) {
            return None;
        }
        Some(match items {
            [only] if only.text.len() > 2 && only.text.starts_with('<') => {
                text.trim_matches(['<', '>']).into()
            }
            _ if (self.meanings.is_language)(text) => text.into(),
            _ => format!("/{text}/"),
        })
    }
}

/// The index after the item at `start`, or after the bracket that closes it. `None` if brackets do not pair.
fn operand_end(items: &[Item], start: usize) -> Option<usize> {
    let mut depth = 0usize;
    for (index, item) in items.iter().enumerate().skip(start) {
        match item.text {
            "(" | "{" => depth += 1,
            ")" | "}" => depth = depth.checked_sub(1)?,
            _ => {}
        }
        if depth == 0 {
            return Some(index + 1);
        }
    }
    None
}

/// The index of the operand that the items end with, before its repetitions.
fn operand_start(items: &[Item]) -> Option<usize> {
    let mut depth = 0usize;
    for (index, item) in items.iter().enumerate().rev() {
        match item.text {
            "*" | "∗" | "?" | "⁺" | "+" | "^" => continue,
            ")" | "}" => depth += 1,
            "(" | "{" => depth = depth.checked_sub(1)?,
            _ => {}
        }
        if depth == 0 {
            return (item.role == Role::Other).then_some(index);
        }
    }
    None
}
