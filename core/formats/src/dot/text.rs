//! The escapes and entities in a label.

use super::graph::Value;
use fa_base::spelling::composed;

const ENTITIES: [(&str, char); 10] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", ' '),
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
    ("Lambda", 'Λ'),
    ("Sigma", 'Σ'),
];

fn entity(name: &str) -> Option<char> {
    match name.strip_prefix('#') {
        Some(number) => char::from_u32(
            number
                .strip_prefix(['x', 'X'])
                .map_or(number.parse().ok(), |hex| u32::from_str_radix(hex, 16).ok())?,
        ),
        None => ENTITIES
            .iter()
            .find(|(known, _)| *known == name)
            .map(|&(_, character)| character),
    }
}

/// The text that Graphviz shows, as names are compared. `None` if it has HTML tags.
pub(super) fn shown(value: &Value) -> Option<String> {
    unescaped(value).map(|text| composed(text.trim()).into_owned())
}

/// The two lines of an HTML label whose only tag is one line break.
pub(super) fn two_lines(value: &Value) -> Option<[String; 2]> {
    let breaks = ["<br />", "<br/>", "<BR />", "<BR/>"];
    let (first, second) = breaks
        .iter()
        .find_map(|tag| value.text.split_once(tag))
        .filter(|_| value.is_html)?;

    let line = |text: &str| {
        shown(&Value {
            text: text.into(),
            is_html: true,
        })
    };
    Some([line(first)?, line(second)?])
}

/// As [`shown`], with every character as it is, the spaces around it too.
pub(super) fn unescaped(value: &Value) -> Option<String> {
    if value.is_html && value.text.contains('<') {
        return None;
    }
    let (mut text, mut characters) = (String::new(), value.text.chars());
    while let Some(character) = characters.next() {
        let rest = characters.as_str();
        let name = || {
            rest[..rest.floor_char_boundary(12)]
                .split_once(';')
                .map(|(name, _)| name)
        };
        match character {
            '\\' if !value.is_html => text.extend(
                characters
                    .next()
                    .map(|next| if "nlr".contains(next) { '\n' } else { next }),
            ),
            '&' if let Some((name, meant)) =
                name().and_then(|name| Some((name, entity(name)?))) =>
            {
                text.push(meant);
                characters = rest[name.len() + 1..].chars();
            }
            _ => text.push(character),
        }
    }
    Some(text)
}
