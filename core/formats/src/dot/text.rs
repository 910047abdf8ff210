//! The escapes and entities in a label, such as `\n` and `&epsilon;`.

use super::attributes::Value;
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
/// How far after an `&` its `;` is looked for, so that a label of many `&` takes linear time.
const LONGEST_ENTITY: usize = 12;
const LINE_BREAKS: [&str; 4] = ["<br />", "<br/>", "<BR />", "<BR/>"];

/// The text that Graphviz shows, as names are compared. `None` if it has HTML tags.
pub(super) fn shown(value: &Value) -> Option<String> {
    let text = unescaped(value)?;
    Some(composed(text.trim()).into_owned())
}

/// As [`shown`], with every character as it is, the spaces around it too.
pub(super) fn unescaped(value: &Value) -> Option<String> {
    if value.is_html && value.text.contains('<') {
        return None;
    }

    let mut text = String::new();
    let mut rest = value.text.chars();
    while let Some(character) = rest.next() {
        if character == '\\' && !value.is_html {
            text.extend(rest.next().map(escaped_character));
        } else if character == '&'
            && let Some((meant, after)) = leading_entity(rest.as_str())
        {
            text.push(meant);
            rest = after.chars();
        } else {
            text.push(character);
        }
    }
    Some(text)
}

/// The two lines of an HTML label whose only tag is one line break.
pub(super) fn two_lines(value: &Value) -> Option<[String; 2]> {
    if !value.is_html {
        return None;
    }

    let split_at = |tag: &str| value.text.split_once(tag);
    let (first, second) = LINE_BREAKS.into_iter().find_map(split_at)?;

    let line = |text: &str| {
        shown(&Value {
            text: text.into(),
            is_html: true,
        })
    };
    Some([line(first)?, line(second)?])
}

/// What a character means after a backslash.
fn escaped_character(character: char) -> char {
    match character {
        // They end a line that is centred, set to the left, or set to the right.
        'n' | 'l' | 'r' => '\n',
        other => other,
    }
}

/// For the text after an `&`: the character that its entity stands for, and what follows the `;`.
fn leading_entity(text: &str) -> Option<(char, &str)> {
    let length = text[..text.floor_char_boundary(LONGEST_ENTITY)].find(';')?;
    Some((entity(&text[..length])?, &text[length + 1..]))
}

/// The character of `amp`, `#38` or `#x26`.
fn entity(name: &str) -> Option<char> {
    let Some(number) = name.strip_prefix('#') else {
        let (_, character) = ENTITIES.into_iter().find(|&(known, _)| known == name)?;
        return Some(character);
    };

    let code = match number.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => number.parse(),
    };
    char::from_u32(code.ok()?)
}
