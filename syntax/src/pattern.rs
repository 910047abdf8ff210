//! A program's regex between backticks, and the words that go with one. The core reads what is inside.

use crate::literals;
use crate::tree::Problem;
use fa_base::{Dialect, Mode, Span, line_end};

#[derive(Debug)]
pub struct PatternText {
    pub dialect: Dialect,
    pub mode: Mode,
    pub body: Span,
    pub flags: Span,
}

fn run_of_backticks(text: &str) -> usize {
    text.len() - text.trim_start_matches('`').len()
}

/// The length of `rest` up to and including the fence that closes one of `fence` backticks, and the flags after that.
pub(crate) fn length(rest: &str, fence: usize) -> Option<usize> {
    let reach = if fence < 3 {
        &rest[..line_end(rest, 0)]
    } else {
        rest
    };
    let mut offset = 0;
    loop {
        offset += reach[offset..].find('`')?;
        let run = run_of_backticks(&reach[offset..]);
        offset += run;
        if run == fence {
            return Some(
                rest.len()
                    - rest[offset..]
                        .trim_start_matches(|c: char| c.is_ascii_alphabetic())
                        .len(),
            );
        }
    }
}

pub(crate) fn parts(source: &str, span: Span) -> Result<PatternText, Problem> {
    let text = &source[span.range()];
    let (head, fenced) = text.split_at(text.find('`').unwrap_or(0));
    let (name, mode) = head.split_once('.').unwrap_or((head, ""));
    let mode = match mode.to_ascii_lowercase().as_str() {
        "" => Mode::Whole,
        "match" => Mode::Match,
        "search" => Mode::Search,
        other => {
            let place = Span::new(span.start() + name.len(), span.start() + head.len());
            let problem = Problem::syntax(
                place,
                "a pattern matches the whole word, unless `.search` or `.match` follows its dialect",
            );
            return Err(if other.contains("full") {
                problem.with_fix("Remove it", place, "")
            } else {
                problem.write(".search").write(".match")
            });
        }
    };
    let fence = run_of_backticks(fenced);
    let flags = Span::new(
        span.start() + text.rfind('`').map_or(0, |last| last + 1),
        span.end(),
    );
    let mut body = Span::new(span.start() + head.len() + fence, flags.start() - fence);
    let inside = &source[body.range()];
    if fence > 1 && inside.len() > 1 && inside.starts_with(' ') && inside.ends_with(' ') {
        body = Span::new(body.start() + 1, body.end() - 1);
    }
    Ok(PatternText {
        dialect: Dialect::named(name).unwrap_or(Dialect::Python),
        mode,
        body,
        flags,
    })
}

/// The characters of the word at `span`, each as it stands but for backslash escapes.
///
/// There may be several words: to the lexer, `"it's", "don't"` is one with a quoted symbol inside.
pub fn verbatim_words(source: &str, span: Span) -> Result<Vec<Vec<(Span, char)>>, Problem> {
    if !source[span.range()].ends_with(|last| fa_base::spelling::plain(last) == '"') {
        // It is `ε`.
        return Ok(vec![Vec::new()]);
    }
    let inner = literals::inside(source, span);
    let (mut words, mut offset) = (vec![Vec::new()], inner.start());
    while let Some(first) = source[offset..inner.end()].chars().next() {
        let (start, rest) = (offset, &source[offset + first.len_utf8()..inner.end()]);
        let character;
        (character, offset) = match first {
            '\\' if rest.starts_with('r') => ('\r', start + 2),
            '\\' => literals::escape(source, start, inner.end())?,
            '"' => {
                let next = rest
                    .trim_start()
                    .strip_prefix(',')
                    .and_then(|rest| rest.trim_start().strip_prefix('"'));
                offset = inner.end() - next.ok_or_else(|| two_apostrophes(source, span))?.len();
                words.push(Vec::new());
                continue;
            }
            _ => (first, start + first.len_utf8()),
        };
        let last = words.len() - 1;
        words[last].push((Span::new(start, offset), character));
    }
    Ok(words)
}

pub fn two_apostrophes(source: &str, span: Span) -> Problem {
    let message =
        "a `'` in one word and another in the next look like the quotes of one symbol: write `\\'`";
    Problem::syntax(span, message).write(
        source[span.range()]
            .replace("\\'", "'")
            .replace('\'', "\\'"),
    )
}
