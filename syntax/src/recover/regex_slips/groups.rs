//! The groups of programming languages that start with `(?`.

use super::{RegexText, marks};
use crate::tree::Problem;
use fa_base::spelling::{excerpt, is_name_char};
use fa_base::{Edit, Span};

/// The problem with the first group that has no plain equal, or else with all those that have one.
pub(super) fn group_problem(regex: RegexText) -> Option<Problem> {
    let mut prefixes = Vec::new();
    for pair in marks(regex).windows(2) {
        if pair[0].text != "(" || pair[1].text != "?" {
            continue;
        }
        let question = pair[1].span;
        let rest = &regex.source[question.end()..regex.span.end()];
        if let Some(length) = prefix_length(rest) {
            prefixes.push(Span::new(question.start(), question.end() + length));
        } else if let Some(message) = unsupported(rest) {
            return Some(Problem::syntax(pair[0].span.to(question), message));
        }
    }

    let first = *prefixes.first()?;
    let text = excerpt(&regex.source[first.range()]);
    let message = format!("parentheses only group, and capture nothing, so they take no `{text}`");
    let removals = prefixes
        .iter()
        .map(|&prefix| Edit::new(prefix, ""))
        .collect();
    Some(Problem::syntax(first, message).with_edits(format!("Remove `{text}`"), removals))
}

/// The length of the `:` or the name that follows `(?`, in a group that matches what a plain one
/// does.
fn prefix_length(rest: &str) -> Option<usize> {
    if rest.starts_with(':') {
        return Some(1);
    }

    // `P<name>`, `<name>` or `'name'`
    let bracketed = rest.strip_prefix('P').unwrap_or(rest);
    let name = bracketed.strip_prefix(['<', '\''])?;
    let after = name
        .trim_start_matches(is_name_char)
        .strip_prefix(['>', '\''])?;
    Some(rest.len() - after.len())
}

/// The message for a group that no plain one can replace, by what follows its `(?`.
fn unsupported(rest: &str) -> Option<&'static str> {
    let lookarounds = ["=", "!", "<=", "<!"];
    if lookarounds.iter().any(|opening| rest.starts_with(opening)) {
        return Some(
            "there is no lookahead or lookbehind: \
             outside the slashes, write `/r/ & /s/` or `/r/ - /s/`",
        );
    }
    if rest.starts_with('>') {
        return Some(
            "there are no atomic groups: a regex has every word that it can match in any way",
        );
    }

    let after_flags = rest.trim_start_matches(['i', 'm', 's', 'x', 'u', '-']);
    let has_flags = after_flags.len() < rest.len() && after_flags.starts_with([')', ':']);
    has_flags.then_some(
        "a regex takes no flags: for a letter in either case, write a class such as `[aA]`",
    )
}
