//! The labels of OpenFst, foma and HFST. Each may have two sides and a weight, and fa reads it if
//! those say nothing.

use super::{Item, Meanings, each};
use crate::att::{is_reserved, not_an_acceptor, reserved, unweighted};
use crate::dot::drawing::{Drawing, Label};
use crate::dot::text::unescaped;
use crate::dot::writer::Toolkit;
use crate::doubts::Doubts;
use crate::{ReadError, Reading};
use fa_automata::Alphabet;
use fa_base::spelling::composed;

pub(super) fn read(
    drawing: &Drawing,
    toolkit: Toolkit,
    reading: Option<Reading>,
    doubts: &mut Doubts,
) -> Result<Meanings, ReadError> {
    // A state's own weight follows its name.
    for state in &drawing.states {
        without_weight(state.caption.as_deref().unwrap_or_default())?;
    }

    let read_one = |label: &Label| {
        let items = match toolkit {
            Toolkit::OpenFst => openfst_item(&label.text()?).map(|item| vec![item]),
            Toolkit::Foma => foma_items(label.raw()),
            Toolkit::Hfst => hfst_items(&label.value.and_then(unescaped).unwrap_or_default()),
        };
        items.map_err(|why| label.error(why))
    };
    let mut items = each(&drawing.labels, read_one)?;

    if toolkit == Toolkit::OpenFst && reading != Some(Reading::Literal) {
        settle_zero(&mut items, doubts);
    }
    Ok(Meanings::new(items, Alphabet::LIMIT))
}

/// `a` for `a/0`. Any other weight is refused.
fn without_weight(text: &str) -> Result<&str, ReadError> {
    match text.rsplit_once('/') {
        Some((before, weight)) if !before.is_empty() && weight.trim().parse::<f64>().is_ok() => {
            unweighted(weight.trim())?;
            Ok(before)
        }
        _ => Ok(text),
    }
}

/// `a` for `a:a`. Two sides that differ are refused.
fn either_side(text: &str) -> Result<&str, ReadError> {
    // A colon may be a symbol too, so the one between equal sides is found by its place.
    if let Some((input, rest)) = text.split_at_checked(text.len() / 2)
        && !input.is_empty()
        && rest.strip_prefix(':') == Some(input)
    {
        return Ok(input);
    }

    match text.split_once(':') {
        Some((input, output)) if text != ":" => Err(not_an_acceptor(input, output)),
        _ => Ok(text),
    }
}

fn symbol(name: &str) -> Item {
    Item::Symbol(composed(name).into())
}

fn openfst_item(text: &str) -> Result<Item, ReadError> {
    let name = either_side(without_weight(text)?)?;
    Ok(Item::named(name))
}

/// With no symbol table, OpenFst draws each label's number, and ε is 0. But a table may have digits
/// for names.
fn settle_zero(items: &mut [Vec<Item>], doubts: &mut Doubts) {
    let is_number = |item: &Item| item.name().is_some_and(|name| name.parse::<u64>().is_ok());
    if !items.iter().flatten().all(is_number) {
        return;
    }

    let message = "the label `0` is read as ε, as it is to OpenFst when it has no symbol table";
    for item in items.iter_mut().flatten() {
        if item.name() == Some("0") {
            *item = Item::Epsilon;
            doubts.add(message);
        }
    }
}

fn foma_items(raw: &str) -> Result<Vec<Item>, ReadError> {
    let parts = foma_parts(raw);
    parts.iter().map(|part| foma_item(part)).collect()
}

/// foma ends each part with a space or with `\n`, so a part that is a space shows as two. It
/// escapes no backslash.
fn foma_parts(raw: &str) -> Vec<String> {
    let mut parts = Vec::new();
    let mut part = String::new();
    let mut rest = raw;

    while let Some(first) = rest.chars().next() {
        match rest.strip_prefix(' ').or_else(|| rest.strip_prefix("\\n")) {
            Some(after) if !part.is_empty() => {
                parts.push(std::mem::take(&mut part));
                rest = after;
            }
            _ => {
                part.push(first);
                rest = &rest[first.len_utf8()..];
            }
        }
    }

    if !part.is_empty() {
        parts.push(part);
    }
    parts
}

fn foma_item(part: &str) -> Result<Item, ReadError> {
    // foma draws two sides only where they differ, as `<a:b>`.
    if let Some(rest) = part.strip_prefix('<')
        && let Some(pair) = rest.strip_suffix('>')
        && let Some((input, output)) = pair.split_once(':')
    {
        return Err(not_an_acceptor(input, output));
    }

    match part {
        "0" => Ok(Item::Epsilon),
        "\"0\"" => Ok(symbol("0")),
        "\"?\"" => Ok(symbol("?")),
        // A plain `@` is drawn just as the wildcard is.
        _ if part == "?" || (part.starts_with('@') && part.ends_with('@')) => Err(reserved(part)),
        _ => Ok(symbol(part)),
    }
}

/// HFST puts `, ` between the parts, and a space after the last.
fn hfst_items(text: &str) -> Result<Vec<Item>, ReadError> {
    let item = |part: &str| match either_side(without_weight(part)?)? {
        "" | "00" => Ok(Item::Epsilon),
        name @ ("??" | "?1" | "?2") => Err(reserved(name)),
        name if is_reserved(name) => Err(reserved(name)),
        name => Ok(symbol(name)),
    };

    let list = text.strip_suffix(' ').unwrap_or(text);
    list.split(", ").map(item).collect()
}
