//! Which exercise a name stands for, whatever its letter case, punctuation and leading zeros.

use fa_formats::Format;

/// No file system has longer names, though a zip file can.
const LONGEST_NAME: usize = 255;

/// A name's letters in lower case, and its numbers: `Q01 (a)` gives `q<1>a`.
///
/// Two numbers stay apart, so that `q1-1` is not `q11`.
pub(super) fn key(name: &str) -> String {
    let mut key = String::new();
    let mut rest = name;
    while let Some(first) = rest.chars().next() {
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        if digits > 0 {
            key += &format!("<{}>", rest[..digits].trim_start_matches('0'));
        } else if first.is_alphanumeric() {
            key.extend(first.to_lowercase());
        }
        rest = &rest[digits.max(first.len_utf8())..];
    }
    key
}

/// A path's last part without its ending, and that ending with its dot.
pub(super) fn stem_and_ending(path: &str) -> (&str, &str) {
    let file = path.rsplit('/').next().unwrap_or(path);
    let mut stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);

    // JFLAP often saves `q1.jff.jff`.
    while Format::by_ending(stem).is_some() {
        stem = stem.rsplit_once('.').map_or("", |(shorter, _)| shorter);
    }
    (stem, &file[stem.len()..])
}

/// The position of the longest of `keys` that the stem is, or ends in after a separator, and
/// what comes before that.
pub(super) fn ending_in<'a>(stem: &'a str, keys: &[String]) -> Option<(usize, &'a str)> {
    let is_separator = |letter: char| !letter.is_alphanumeric();
    let separators = stem.match_indices(is_separator);
    let after_separators = separators.map(|(offset, separator)| offset + separator.len());

    for start in std::iter::once(0).chain(after_separators) {
        if stem.len() - start > LONGEST_NAME {
            continue;
        }

        let own = key(&stem[start..]);
        if let Some(position) = keys.iter().position(|key| *key == own) {
            return Some((position, stem[..start].trim_end_matches(is_separator)));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_answers_the_exercise_that_its_name_ends_in() {
        let names = ["Q1", "Q1a", "Q11", "Q5", "Q6", "A"];
        let answered = |path| {
            ending_in(stem_and_ending(path).0, &names.map(key)).map(|(found, _)| names[found])
        };
        for path in [
            "x/NAME_L01_q01a.jff",
            "NAME_L01_q01_a.jff",
            "NAME_L01_q01_A.jff",
            "Q 1 (a).jff.jff",
            "q1.a.fa",
        ] {
            assert_eq!(answered(path), Some("Q1a"), "{path}");
        }
        assert_eq!(answered("q05_.jff"), Some("Q5"));
        assert_eq!(answered("q011.jff"), Some("Q11"));
        for path in [
            "q06I.jff",
            "q06_c1.jff",
            "q1-1.jff",
            "q1 (1).jff",
            "faq1.jff",
            "q10.jff",
            "q1/notes.jff",
            ".jff",
        ] {
            assert_eq!(answered(path), None, "{path}");
        }
    }
}
