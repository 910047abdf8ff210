//! The labels of OpenFst, foma and HFST. Each may have two sides and a weight, and fa reads it if those say nothing.

use super::super::drawing::{Drawing, Label};
use super::super::text::unescaped;
use super::super::writer::Toolkit;
use super::{Item, Meanings, each};
use crate::att::{not_an_acceptor, reserved, unweighted};
use crate::doubts::Doubts;
use crate::{ReadError, Reading, epsilon};
use fa_automata::Alphabet;
use fa_base::spelling::composed;

pub(super) fn read(
    drawing: &Drawing,
    toolkit: Toolkit,
    reading: Option<Reading>,
    doubts: &mut Doubts,
) -> Result<Meanings, ReadError> {
    for state in &drawing.states {
        without_weight(state.caption.as_deref().unwrap_or_default())?;
    }

    let read_one = |label: &Label| {
        let items = match toolkit {
            Toolkit::OpenFst => openfst_item(&label.text()?).map(|item| vec![item]),
            Toolkit::Foma => foma_parts(label.raw())
                .into_iter()
                .map(|part| foma_item(&part))
                .collect(),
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

/// `a` for `a/0`.
fn without_weight(text: &str) -> Result<&str, ReadError> {
    match text.rsplit_once('/') {
        Some((before, weight)) if !before.is_empty() && weight.trim().parse::<f64>().is_ok() => {
            unweighted(weight.trim()).map(|()| before)
        }
        _ => Ok(text),
    }
}

/// `a` for `a:a`. A colon may be a symbol too.
fn either_side(text: &str) -> Result<&str, ReadError> {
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
    Ok(if name.is_empty() || epsilon::is_marked(name) {
        Item::Epsilon
    } else {
        Item::named(name)
    })
}

/// With no symbol table, OpenFst draws each label's number, and ε is 0. But a table may have digits for names.
fn settle_zero(items: &mut [Vec<Item>], doubts: &mut Doubts) {
    let is_number = |item: &Item| matches!(item, Item::Symbol(name) if name.parse::<u64>().is_ok());
    if !items.iter().flatten().all(is_number) {
        return;
    }

    for zero in items
        .iter_mut()
        .flatten()
        .filter(|item| **item == symbol("0"))
    {
        *zero = Item::Epsilon;
        doubts.add(
            "the label `0` is read as ε, as it is to OpenFst when it has no symbol table".into(),
        );
    }
}

/// foma ends each part with a space or with `\n`, so a part that is a space shows as two. It escapes no backslash.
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

    parts.extend(Some(part).filter(|part| !part.is_empty()));
    parts
}

fn foma_item(part: &str) -> Result<Item, ReadError> {
    let pair = part
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'))
        .and_then(|pair| pair.split_once(':'));
    if let Some((input, output)) = pair {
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
        name if name.len() > 2 && name.starts_with('@') && name.ends_with('@') => {
            Err(reserved(name))
        }
        name => Ok(symbol(name)),
    };
    text.strip_suffix(' ')
        .unwrap_or(text)
        .split(", ")
        .map(item)
        .collect()
}
