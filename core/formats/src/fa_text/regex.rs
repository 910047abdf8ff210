//! Declarations of regexes.

use super::{Place, alphabet_set};
use fa_automata::Alphabet;
use fa_automata::regex::{Regex, Style};
use fa_base::{Dialect, fenced_pattern};

/// `regex Name = /…/`, with its alphabet where the place does not supply it.
pub fn regex_declaration(name: &str, regex: &Regex, alphabet: &Alphabet, place: Place) -> String {
    if alphabet.has_ranges() {
        let body = Style::declared(alphabet, place.notation).delimited(regex);

        // A program's regex is over all of Unicode by itself, unless the place has an alphabet.
        let is_pattern = !body.starts_with('/');
        let needs_alphabet = !is_pattern || place.alphabet.is_some();
        return declaration(name, &body, needs_alphabet.then_some(alphabet));
    }

    let is_inferred = place.infers_alphabet() && uses_every_symbol(regex, alphabet);
    let body = Style::new(alphabet, !is_inferred, place.notation).delimited(regex);

    let needs_alphabet = !is_inferred && !place.supplies(alphabet);
    declaration(name, &body, needs_alphabet.then_some(alphabet))
}

/// The same for a program's regex that has no word outside the alphabet.
pub fn pattern_declaration(
    name: &str,
    dialect: Dialect,
    pattern: &str,
    alphabet: &Alphabet,
    place: Place,
) -> String {
    let body = format!("{}{}", dialect.name(), fenced_pattern(pattern));
    let needs_alphabet = place.alphabet.is_some() && !place.supplies(alphabet);
    declaration(name, &body, needs_alphabet.then_some(alphabet))
}

fn declaration(name: &str, body: &str, over: Option<&Alphabet>) -> String {
    match over {
        Some(alphabet) => format!("regex {name} = {body} over {}", alphabet_set(alphabet)),
        None => format!("regex {name} = {body}"),
    }
}

fn uses_every_symbol(regex: &Regex, alphabet: &Alphabet) -> bool {
    let mut is_used = vec![false; alphabet.len()];
    for symbol in regex.symbols() {
        is_used[symbol.index()] = true;
    }
    !is_used.contains(&false)
}
