//! A message as HTML. Its backticks may be marks around code, or a part of a word or a pattern
//! that it quotes.
//!
//! `editors/panel/prose.ts` follows the same rules.

use super::html::text;

/// The message with its code and its quoted words set off, and with every space of a word plain to
/// see.
pub(super) fn message(message: &str) -> String {
    if !has_only_marks(message) {
        return with_words(message);
    }

    let piece = |(index, piece): (usize, &str)| {
        let is_code = index % 2 == 1;
        if is_code {
            format!("<code>{}</code>", with_words(piece))
        } else {
            with_words(piece)
        }
    };
    message.split('`').enumerate().map(piece).collect()
}

/// Whether every backtick is surely a mark. In any doubt they are all shown, which loses nothing.
fn has_only_marks(message: &str) -> bool {
    let pieces: Vec<&str> = message.split('`').collect();
    if pieces.len().is_multiple_of(2) {
        return false;
    }

    (1..pieces.len()).step_by(2).all(|index| {
        let before = pieces[index - 1];
        let code = pieces[index];
        let after = pieces[index + 1];

        let starts_the_message = index == 1 && before.is_empty();
        let opens = starts_the_message || before.ends_with([' ', '(']);
        let closes = !after.starts_with(char::is_alphanumeric);
        opens && closes && !code.is_empty() && is_closed(before) && is_closed(code)
    })
}

/// Whether each quotation that starts in the piece surely ends in it.
fn is_closed(piece: &str) -> bool {
    let mut rest = piece;
    while let Some(start) = next_quote(rest, &['"', '\'', '/']) {
        let quote = &rest[start..=start];
        let Some((inside, after)) = rest[start + 1..].split_once(quote) else {
            return false;
        };

        // The quote that seemed to end it may be escaped, or be a quoted symbol.
        if inside.contains(['\\', '\'']) {
            return false;
        }
        rest = after;
    }
    true
}

/// An apostrophe, or the prime of `q'`, opens nothing.
fn next_quote(piece: &str, quotes: &[char]) -> Option<usize> {
    let is_apostrophe =
        |at: usize| piece[at..].starts_with('\'') && piece[..at].ends_with(char::is_alphanumeric);
    piece
        .match_indices(quotes)
        .map(|(at, _)| at)
        .find(|&at| !is_apostrophe(at))
}

/// The length of the quotation that `piece` starts with.
fn quotation_length(piece: &str) -> Option<usize> {
    let bytes = piece.as_bytes();
    let mut at = 1;
    while *bytes.get(at)? != bytes[0] {
        at += match &bytes[at..] {
            [b'\\', ..] => 2,
            [b'\'', b'"', b'\'', ..] => 3,
            _ => 1,
        };
    }
    Some(at + 1)
}

/// Every character as it is, with each quoted word or symbol set off.
pub(super) fn with_words(piece: &str) -> String {
    let mut html = String::new();
    let mut rest = piece;
    while let Some(start) = next_quote(rest, &['"', '\''])
        && let Some(length) = quotation_length(&rest[start..])
    {
        html += &text(&rest[..start]);
        html += &word(&rest[start..start + length]);
        rest = &rest[start + length..];
    }
    html + &text(rest)
}

/// A space that is next to a quote or to another space gets a mark. It stays a space, so that a
/// copy is exact.
fn word(quoted: &str) -> String {
    let characters: Vec<char> = quoted.chars().collect();
    let hides_a_space = |at: usize| at == 0 || at == characters.len() - 1 || characters[at] == ' ';

    let mut html = String::from("<span class=\"word\">");
    for (at, &character) in characters.iter().enumerate() {
        if character == ' ' && (hides_a_space(at - 1) || hides_a_space(at + 1)) {
            html += "<span class=\"space\"> </span>";
        } else {
            html += &text(&character.to_string());
        }
    }
    html + "</span>"
}

#[cfg(test)]
mod tests {
    use super::*;

    fn without_tags(html: &str) -> String {
        let shown: String = html
            .split('<')
            .map(|piece| piece.split_once('>').map_or(piece, |(_, rest)| rest))
            .collect();
        shown
            .replace("&quot;", "\"")
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .replace("&amp;", "&")
    }

    #[test]
    fn marks_become_code() {
        assert_eq!(
            message("q' doesn't have `a, b` (`<`)"),
            "q' doesn't have <code>a, b</code> (<code>&lt;</code>)"
        );
        assert_eq!(
            without_tags(&message(r#""a" needs `'ab'`"#)),
            r#""a" needs 'ab'"#
        );
    }

    #[test]
    fn the_backticks_of_patterns_and_symbols_stay() {
        for kept in [
            "python`a b`",
            "python`` a `b` c ``",
            "write `python`a``",
            "`'`'` or `'`'`",
            "/[ `a` ]/",
            "`\"` `\"`",
        ] {
            assert_eq!(without_tags(&message(kept)), kept);
        }
    }

    #[test]
    fn every_short_word_is_shown_whole() {
        const SPELLINGS: [&str; 8] = ["a", " ", "`", "'", "\\\"", "'\"'", "'\\''", "<"];
        for number in 0..SPELLINGS.len().pow(5) {
            let word: String = (0..5)
                .map(|place| SPELLINGS[number / 8_usize.pow(place) % 8])
                .collect();
            let said = format!("it accepts \"{word}\", and should reject it");
            assert_eq!(without_tags(&message(&said)), said);
        }
    }

    #[test]
    fn spaces_that_are_hard_to_see_are_marked() {
        let marked = message(r#"on  " a b  c ""#).replace("<span class=\"space\"> </span>", "_");
        assert_eq!(without_tags(&marked), r#"on  "_a b__c_""#);
    }
}
