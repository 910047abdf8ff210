//! Finds the operators among the marks of a regex, and spells each as an expression would.

use super::{Mark, Meanings, RegexText, marks, operator_words};
use crate::recover::postfix_hints::{Postfix, postfix};
use fa_base::spelling::{is_space, only_char};
use fa_base::{Notation, Span};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Intersection,
    Difference,
    Complement,
    Reversal,
    Union,
    Other,
}

impl Role {
    /// What a message calls it, if it is an operator that no regex can hold.
    pub(super) fn outside_name(self) -> Option<&'static str> {
        match self {
            Role::Intersection => Some("an intersection"),
            Role::Difference => Some("a difference"),
            Role::Complement => Some("a complement"),
            Role::Reversal => Some("a reversal"),
            Role::Union | Role::Other => None,
        }
    }
}

/// An operator, or any other mark.
#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    /// As it is written outside the slashes.
    pub(super) text: &'a str,
    pub(super) span: Span,
    pub(super) role: Role,
}

impl<'a> Item<'a> {
    fn new(text: &'a str, span: Span, role: Role) -> Self {
        Item { text, span, role }
    }

    pub(super) fn belongs_outside(&self) -> bool {
        self.role.outside_name().is_some()
    }
}

/// The items of a regex that has a problem at `blamed`. Each unary operator is before its operand.
pub(super) fn items<'a>(regex: RegexText<'a>, blamed: Span, meanings: Meanings) -> Vec<Item<'a>> {
    // Words may be runs of symbols, so they count as operators only if one of them is blamed.
    let mut words = operator_words(regex);
    if !words.iter().any(|&(span, _)| span == blamed) {
        words.clear();
    }

    let mut items = Vec::new();
    let mut read_to = 0;
    for mark in marks(regex) {
        let start = mark.span.start();
        if start < read_to {
            continue;
        }

        if let Some(&(span, text)) = words.iter().find(|(span, _)| span.start() == start) {
            let role = match text {
                "|" => Role::Union,
                "-" => Role::Difference,
                _ => Role::Intersection,
            };
            items.push(Item::new(text, span, role));
            read_to = span.end();
        } else if let Some(end) = push_postfix(regex, mark, &mut items) {
            read_to = end;
        } else if is_difference_backslash(regex, mark, meanings) {
            items.push(Item::new(
                "\\",
                Span::new(start, start + 1),
                Role::Difference,
            ));
            if mark.text != "\\ " {
                let escaped = Span::new(start + 1, mark.span.end());
                items.push(Item::new(&mark.text[1..], escaped, Role::Other));
            }
        } else {
            // `&&` is one operator.
            let item = item_of(regex, mark, blamed, meanings);
            if item.text != "&" || !regex.source[..start].ends_with('&') {
                items.push(item);
            }
        }
    }
    items
}

/// What a mark is by itself.
fn item_of<'a>(regex: RegexText, mark: Mark<'a>, blamed: Span, meanings: Meanings) -> Item<'a> {
    let before = &regex.source[..mark.span.start()];
    let after = &regex.source[mark.span.end()..];
    let plus_is_union = match regex.notation {
        Some(Notation::Textbook) => !before.ends_with(['^', '{']),
        Some(Notation::Programming) => false,
        None => before.ends_with(is_space),
    };
    let blames_dash = matches!(&regex.source[blamed.range()], "-" | "−");
    let dash_is_difference =
        blames_dash || before.ends_with(is_space) || after.starts_with(is_space);

    let (text, role) = match mark.text {
        "|" | "∪" | "∣" => (mark.text, Role::Union),
        "\\cup" => ("∪", Role::Union),
        "+" if plus_is_union => ("|", Role::Union),
        // The signs below are operators only if the alphabet lacks them.
        symbol if (meanings.is_symbol)(symbol) => (symbol, Role::Other),
        "&" | "∩" => (mark.text, Role::Intersection),
        "∧" | "\\cap" => ("∩", Role::Intersection),
        "~" | "¬" | "!" => (mark.text, Role::Complement),
        "\\neg" | "\\lnot" => ("¬", Role::Complement),
        "∖" | "\\setminus" => ("-", Role::Difference),
        "-" | "−" if dash_is_difference => ("-", Role::Difference),
        other => (other, Role::Other),
    };
    Item::new(text, mark.span, role)
}

/// If `^c` or `^R` starts at the mark, puts its operator before its operand, and says where it
/// ends.
fn push_postfix(regex: RegexText, mark: Mark, items: &mut Vec<Item>) -> Option<usize> {
    let source = regex.source;
    let (meant, length) = postfix(&source[mark.span.start()..regex.span.end()])?;
    let span = Span::new(mark.span.start(), mark.span.start() + length);

    // After a symbol, as in `a^r b^s`, a small letter is a count.
    let follows_group = items.last()?.text == ")";
    if source[span.range()].contains(['r', 'ʳ']) && !follows_group {
        return None;
    }

    let start = operand_start(items)?;
    let open = Item::new("(", Span::at(items[start].span.start()), Role::Other);
    let close = Item::new(")", Span::at(span.end()), Role::Other);
    if items[start].text != "(" || !follows_group {
        items.insert(start, open);
        items.push(close);
    }

    let operator = match meant {
        Postfix::Complement => Item::new("~", span, Role::Complement),
        Postfix::Reversal => Item::new("reverse", span, Role::Reversal),
    };
    items.insert(start, operator);

    // What follows applies to the result.
    if source[span.end()..].starts_with(['*', '∗', '?', '^', '⁺', 'ᶜ', 'ᴿ']) {
        items.insert(start, open);
        items.push(close);
    }
    Some(span.end())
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

/// Whether an escape is more likely a `\` between two languages, as in `Σ* \ a*` and `a*\(aa)*`.
fn is_difference_backslash(regex: RegexText, mark: Mark, meanings: Meanings) -> bool {
    let Some(next) = mark.text.strip_prefix('\\').and_then(only_char) else {
        return false;
    };
    let whole = &regex.source[regex.span.range()];
    let before = &regex.source[..mark.span.start()];
    let follows_language = before.ends_with(|c| is_space(c) || matches!(c, '*' | '∗'));

    match next {
        ' ' => follows_language && !(meanings.is_symbol)(" "),
        // Who escapes a bracket escapes its partner too.
        '(' => (follows_language || before.ends_with(')')) && !whole.contains("\\)"),
        '{' => (follows_language || before.ends_with(')')) && !whole.contains("\\}"),
        // These are escapes in programs.
        'd' | 'w' | 's' | 'D' | 'W' | 'S' | 'n' | 't' | 'r' | 'u' | 'z' | 'Z' => false,
        _ => follows_language && next.is_ascii_alphanumeric(),
    }
}
