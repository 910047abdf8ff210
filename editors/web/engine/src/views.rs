//! Colours, completions and hovers.

use crate::offsets::Offsets;
use fa_core::internal::model::Analysis;
use fa_ide::completion::{Completions, Item, after_trigger, completions};
use fa_ide::highlight::{Highlight, highlights};
use fa_ide::hover;
use fa_ide::messages::Message;
use serde_json::{Value, json};

/// More would slow the page's typing.
const MOST_COLOURS: usize = 30_000;

pub(crate) fn colours(analysis: &Analysis, offsets: &Offsets) -> Value {
    let colour = |Highlight {
                      span,
                      role,
                      marks: [_, is_start, is_accepting],
                  }| {
        let (start, accepting) = (
            if is_start { " start" } else { "" },
            if is_accepting { " accepting" } else { "" },
        );
        json!([
            offsets.units(span.start()),
            offsets.units(span.end()),
            format!("{role:?}{start}{accepting}").to_lowercase()
        ])
    };
    highlights(analysis)
        .into_iter()
        .filter(|found| !found.span.range().is_empty())
        .take(MOST_COLOURS)
        .map(colour)
        .collect()
}

pub(crate) fn completion(message: &Message) -> Option<Value> {
    let find = if message.params["isTrigger"] == true {
        after_trigger
    } else {
        completions
    };
    let (span, items) = match find(message.analysis(), message.cursor()?)? {
        Completions::Items(span, items)
        | Completions::InRegex(span, items)
        | Completions::Narrowed(span, items) => (span, items),
        Completions::Paths(..) => return None,
    };
    let item = |Item {
                    label,
                    kind,
                    filter,
                    snippet,
                }| json!({"label": label, "kind": format!("{kind:?}").to_lowercase(), "filter": filter, "snippet": snippet});
    Some(
        json!({"range": message.positions.range(span), "items": items.into_iter().map(item).collect::<Value>()}),
    )
}

pub(crate) fn hover(message: &Message) -> Option<Value> {
    let (session, offset) = (message.session, message.cursor()?);
    if let Some(id) = hover::language_at(message.analysis(), offset) {
        session.search_for_regex(id);
    }
    let found = hover::hover(session, offset, &message.meter())?;
    Some(json!({"range": message.positions.range(found.span), "markdown": found.markdown()}))
}
