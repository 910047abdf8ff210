//! A program's regex between backticks, and the words that go with one. The core reads what is
//! inside.

use crate::literals;
use crate::tree::Problem;
use fa_base::spelling::plain;
use fa_base::{Dialect, Mode, Span, line_end};

/// The parts of a pattern such as ``python.search`a+`i``.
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

/// The length of `rest` up to and including the fence that closes one of `fence` backticks, and the
/// flags after that.
pub(crate) fn length(rest: &str, fence: usize) -> Option<usize> {
    // Only between fences of three or more may a pattern span lines.
    let reach = if fence < 3 {
        &rest[..line_end(rest, 0)]
    } else {
        rest
    };

    // A run of another length is part of the body.
    let mut offset = 0;
    loop {
        offset += reach[offset..].find('`')?;
        let run = run_of_backticks(&reach[offset..]);
        offset += run;
        if run == fence {
            break;
        }
    }

    let flags = rest[offset..].bytes().take_while(u8::is_ascii_alphabetic);
    Some(offset + flags.count())
}

/// Takes apart the pattern at `span`, which the lexer has found to be closed.
pub(crate) fn parts(source: &str, span: Span) -> Result<PatternText, Problem> {
    let text = &source[span.range()];
    let first_backtick = text.find('`').expect("a pattern has fences");
    let last_backtick = text.rfind('`').expect("a pattern has fences");

    let (head, fenced) = text.split_at(first_backtick);
    let (name, suffix) = head.split_once('.').unwrap_or((head, ""));
    let end_of_head = span.start() + head.len();
    let mode = mode(suffix, Span::new(span.start() + name.len(), end_of_head))?;

    let fence = run_of_backticks(fenced);
    let flags = Span::new(span.start() + last_backtick + 1, span.end());
    let mut body = Span::new(end_of_head + fence, flags.start() - fence);

    // As in Markdown, a space at both ends lets the body start or end with a backtick.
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

/// The mode that the `suffix` of a dialect names. `place` includes its dot.
fn mode(suffix: &str, place: Span) -> Result<Mode, Problem> {
    let suffix = suffix.to_ascii_lowercase();
    match suffix.as_str() {
        "" => return Ok(Mode::Whole),
        "match" => return Ok(Mode::Match),
        "search" => return Ok(Mode::Search),
        _ => {}
    }

    let message =
        "a pattern matches the whole word, unless `.search` or `.match` follows its dialect";
    let problem = Problem::syntax(place, message);
    if suffix.contains("full") {
        Err(problem.with_fix("Remove it", place, ""))
    } else {
        Err(problem.write(".search").write(".match"))
    }
}

/// The characters of the word at `span`, each as it stands but for backslash escapes.
///
/// There may be several words: to the lexer, `"it's", "don't"` is one with a quoted symbol inside.
pub fn verbatim_words(source: &str, span: Span) -> Result<Vec<Vec<(Span, char)>>, Problem> {
    let is_epsilon = !source[span.range()].ends_with(|last| plain(last) == '"');
    if is_epsilon {
        return Ok(vec![Vec::new()]);
    }

    let inner = literals::inside(source, span);
    let mut words = Vec::new();
    let mut word = Vec::new();
    let mut offset = inner.start();
    while let Some(first) = source[offset..inner.end()].chars().next() {
        let rest = &source[offset + first.len_utf8()..inner.end()];
        if first == '"' {
            let next = next_word(rest).ok_or_else(|| two_apostrophes(source, span))?;
            words.push(std::mem::take(&mut word));
            offset = inner.end() - next.len();
            continue;
        }

        let (character, end) = match first {
            '\\' if rest.starts_with('r') => ('\r', offset + 2),
            '\\' => literals::escape(source, offset, inner.end())?,
            _ => (first, offset + first.len_utf8()),
        };
        word.push((Span::new(offset, end), character));
        offset = end;
    }

    words.push(word);
    Ok(words)
}

/// What follows the `, "` at the start of `text`.
fn next_word(text: &str) -> Option<&str> {
    let after_comma = text.trim_start().strip_prefix(',')?;
    after_comma.trim_start().strip_prefix('"')
}

/// The problem with words at `span` that the lexer has taken for one.
pub fn two_apostrophes(source: &str, span: Span) -> Problem {
    let message =
        "a `'` in one word and another in the next look like the quotes of one symbol: write `\\'`";

    // Those that are escaped already must not get a second backslash.
    let bare = source[span.range()].replace("\\'", "'");
    Problem::syntax(span, message).write(bare.replace('\'', "\\'"))
}
