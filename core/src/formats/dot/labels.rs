//! What an edge's label reads, and the warnings where it could be read another way.

use super::graph::Value;
use crate::automata::Alphabet;
use crate::formats::jflap::meant::{is_epsilon, is_pattern, items, range};
use crate::formats::{Doubt, ReadError, Reading};
use fa_syntax::internal::{composed, excerpt};

const MOST_DOUBTS: usize = 20;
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
            number.strip_prefix(['x', 'X']).map_or(number.parse().ok(), |hex| u32::from_str_radix(hex, 16).ok())?,
        ),
        None => ENTITIES.iter().find(|(known, _)| *known == name).map(|&(_, character)| character),
    }
}

/// The text that Graphviz shows. `None` if it has HTML tags.
pub(super) fn shown(value: &Value) -> Option<String> {
    if value.is_html && value.text.contains('<') {
        return None;
    }
    let (mut text, mut characters) = (String::new(), value.text.chars());
    while let Some(character) = characters.next() {
        let rest = characters.as_str();
        let name = || rest[..rest.floor_char_boundary(12)].split_once(';').map(|(name, _)| name);
        match character {
            '\\' if !value.is_html => {
                text.extend(characters.next().map(|next| if "nlr".contains(next) { '\n' } else { next }))
            }
            '&' if let Some((name, meant)) = name().and_then(|name| Some((name, entity(name)?))) => {
                text.push(meant);
                characters = rest[name.len() + 1..].chars();
            }
            _ => text.push(character),
        }
    }
    Some(composed(text.trim()).into_owned())
}

pub(super) struct Labels {
    pub(super) reading: Option<Reading>,
    pub(super) doubts: Vec<Doubt>,
}

impl Labels {
    /// `as_lists` is what `with lists` would make of it, if that differs.
    pub(super) fn doubt(&mut self, message: String, as_lists: Option<&str>) {
        let mut choices: Vec<_> =
            as_lists.map(|meant| (Reading::Lists, format!("reads it as {meant}"))).into_iter().collect();
        if self.reading.is_none() {
            choices.push((Reading::Literal, "keeps it".into()));
        }
        let doubt = Doubt { message, choices };
        if self.reading != Some(Reading::Literal) && self.doubts.len() < MOST_DOUBTS && !self.doubts.contains(&doubt) {
            self.doubts.push(doubt);
        }
    }

    /// Its symbols, where `None` is ε.
    pub(super) fn symbols(&mut self, label: &str) -> Result<Vec<Option<String>>, ReadError> {
        let symbol = |name: &str| if is_epsilon(name) { None } else { Some(name.to_owned()) };
        if self.reading == Some(Reading::Traces) {
            let lines: Vec<&str> = label.lines().filter(|line| !line.trim().is_empty()).collect();
            // An arrow may stand for several moves, one on each line.
            let moves = if lines.iter().all(|line| line.contains('/')) { lines } else { vec![label] };
            if let Some(crowded) = moves.iter().find(|own| own.matches('/').count() > 1 && own.contains(", ")) {
                self.doubt(
                    format!(
                        "the label `{}` is read as one symbol: put each move on a line of its own",
                        excerpt(crowded)
                    ),
                    None,
                );
            }
            let joined = |own: &str| Some(own.split('/').map(str::trim).collect::<Vec<_>>().join("/"));
            return Ok(if moves.is_empty() { vec![None] } else { moves.into_iter().map(joined).collect() });
        }
        if label.is_empty() {
            self.doubt("an arrow with no label is read as an ε-move".into(), None);
        }
        let lines = label.lines().map(|line| line.trim().trim_end_matches(',')).filter(|line| !line.is_empty());
        let listed: Vec<&str> = if label.chars().count() > 1 { lines.flat_map(items).collect() } else { vec![label] };
        if let Some(pattern) = listed.iter().find(|item| is_pattern(item, listed.len())) {
            self.doubt(format!("`{}` is read as one symbol, and not as a pattern or a set", excerpt(pattern)), None);
        }
        if self.reading != Some(Reading::Lists) {
            if listed.len() > 1 || range(label).is_some() {
                let meant = if listed.len() > 1 { "a list" } else { "a range" };
                self.doubt(format!("the label `{}` is read as one symbol", excerpt(label)), Some(meant));
            }
            return Ok(vec![symbol(label)]);
        }
        let mut symbols = Vec::new();
        for item in listed {
            match range(item) {
                Some((low, high)) => {
                    symbols.extend((low..=high).take(Alphabet::LIMIT + 1).map(|member| Some(member.into())))
                }
                None => symbols.push(symbol(item)),
            }
            if symbols.len() > Alphabet::LIMIT {
                return Err(ReadError::past_limit("this label has more than 65,536 symbols, which is the limit"));
            }
        }
        Ok(if symbols.is_empty() { vec![None] } else { symbols })
    }
}
