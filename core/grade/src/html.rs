//! What the student's page and the teacher's share.

use super::message::message;
use super::results::Status;
use fa_base::spelling::visible;
use fa_formats::xml_escaped;

const STYLE: &str = include_str!("page.css");

/// A clause that starts otherwise starts with a name, and keeps its letter case.
const FIRST_WORDS: [&str; 10] = [
    "it ", "its ", "the ", "this ", "no ", "a ", "line ", "some ", "two ", "none ",
];

/// Any text, made safe for a page.
pub(super) fn text(text: &str) -> String {
    xml_escaped(&visible(text))
}

/// A clause as HTML, with a capital and a full stop.
pub(super) fn sentence(clause: &str) -> String {
    let starts_with_a_word = FIRST_WORDS.iter().any(|word| clause.starts_with(word));
    let clause = if starts_with_a_word {
        clause[..1].to_uppercase() + &clause[1..]
    } else {
        clause.into()
    };
    message(&clause) + "."
}

pub(super) fn badge(status: Status) -> String {
    format!(
        r#"<span class="badge {}">{}</span>"#,
        status.as_str(),
        status.in_words()
    )
}

pub(super) fn list(items: &[String]) -> String {
    let mut html = String::from("<ul>\n");
    for item in items {
        html += &format!("<li>{}</li>\n", text(item));
    }
    html + "</ul>\n"
}

/// A whole page. It needs no other file, and its policy lets it load none and run nothing.
pub(super) fn page(title: &str, body: &str) -> String {
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="UTF-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{}</title>
<style>
{STYLE}</style>
</head>
<body>
{body}</body>
</html>
"#,
        text(title)
    )
}
