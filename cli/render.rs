//! Diagnostics for people, for programs, and for GitHub.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use fa_base::line_end;
use fa_base::spelling::visible;
use fa_base::wording::alternatives;
use fa_core::internal::model::with_headline;
use fa_core::{Diagnostic, Report, Severity, Span};
use serde_json::{Value, json};

/// Related places are shown only within this many bytes of a diagnostic, which keeps rendering quick.
const FARTHEST_RELATED: usize = 1 << 16;

/// In bold red, where there is colour.
pub(crate) fn paint(text: &str) -> String {
    format!("\x1b[1;91m{text}\x1b[0m")
}

pub(crate) struct SourceFile<'a> {
    path: &'a str,
    text: &'a str,
    line_starts: Vec<usize>,
}

impl<'a> SourceFile<'a> {
    pub(crate) fn new(path: &'a str, text: &'a str) -> SourceFile<'a> {
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
        };
        let line_starts = std::iter::once(0)
            .chain((0..bytes.len()).filter(ends_line).map(|at| at + 1))
            .collect();
        SourceFile {
            path,
            text,
            line_starts,
        }
    }

    fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    fn column(&self, offset: usize) -> usize {
        1 + self.text[self.line_starts[self.line(offset) - 1]..offset]
            .chars()
            .count()
    }

    pub(crate) fn human(&self, found: &Diagnostic) -> String {
        // A command that only uses a language has no report, which would have done this.
        let found = &with_headline(found);
        let is_near = |span: Span| span.start().abs_diff(found.span.start()) < FARTHEST_RELATED;
        let related: Vec<_> = found
            .related
            .iter()
            .filter(|related| related.is_key && is_near(related.span))
            .collect();
        let whole = related
            .iter()
            .fold(found.span, |whole, related| whole.to(related.span));
        let (first_line, end) = (self.line(whole.start()), line_end(self.text, whole.end()));
        let start = self.line_starts[first_line - 1];
        let source = harmless(&self.text[start..end]);
        let within = |span: Span| span.start() - start..span.end() - start;
        let path = visible(self.path);
        let snippet = Snippet::source(&source)
            .path(&*path)
            .line_start(first_line)
            .annotation(AnnotationKind::Primary.span(within(found.span)));
        let snippet = snippet.annotations(related.iter().map(|related| {
            AnnotationKind::Context
                .span(within(related.span))
                .label(&related.message)
        }));
        let level = match found.code.severity() {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            _ => Level::HELP.with_name("hint"),
        };
        let help = found
            .help
            .clone()
            .or_else(|| (!found.fixes.is_empty()).then(|| alternatives(&found.fixes)));
        let footers = found
            .notes
            .iter()
            .map(|note| Level::NOTE.message(note))
            .chain(help.map(|help| Level::HELP.message(help)));
        let group = level
            .primary_title(&found.message)
            .id(found.code.as_str())
            .element(snippet)
            .elements(footers);
        Renderer::styled().render(&[group]) + "\n\n"
    }

    pub(crate) fn json(&self, report: &Report) -> Value {
        let diagnostic = |found: &Diagnostic| {
            let (start, end) = (found.span.start(), found.span.end());
            json!({
                "code": found.code.as_str(), "severity": found.code.severity().as_str(),
                "line": self.line(start), "column": self.column(start),
                "end_line": self.line(end), "end_column": self.column(end),
                "message": found.full_message(),
            })
        };
        let claims = report.claims.iter();
        let claims = claims.map(|claim| json!({"line": self.line(claim.span.start()), "verdict": claim.verdict.as_str(), "witness": claim.witness}));
        json!({
            "path": self.path,
            "diagnostics": report.diagnostics.iter().map(diagnostic).collect::<Value>(),
            "claims": claims.collect::<Value>(),
            "omitted": report.omitted_errors + report.omitted_warnings,
        })
    }

    /// `path:line:column: severity[code]: message`
    pub(crate) fn plain(&self, found: &Diagnostic) -> String {
        let (start, severity) = (found.span.start(), found.code.severity().as_str());
        let place = format!(
            "{}:{}:{}",
            visible(self.path),
            self.line(start),
            self.column(start)
        );
        let message: Vec<String> = found
            .full_message()
            .lines()
            .map(|line| visible(line).into_owned())
            .collect();
        format!(
            "{place}: {severity}[{}]: {}\n",
            found.code.as_str(),
            message.join("\n  ")
        )
    }

    /// A workflow command, which GitHub shows on the line in a pull request.
    pub(crate) fn github(&self, found: &Diagnostic) -> String {
        let data = |text: &str| {
            visible(
                &text
                    .replace('%', "%25")
                    .replace('\r', "%0D")
                    .replace('\n', "%0A"),
            )
            .into_owned()
        };
        let level = if found.code.severity() == Severity::Hint {
            "notice"
        } else {
            found.code.severity().as_str()
        };
        let (start, end) = (found.span.start(), found.span.end());
        format!(
            "::{level} file={},line={},endLine={},col={},endColumn={},title={}::{}\n",
            data(self.path).replace(':', "%3A").replace(',', "%2C"),
            self.line(start),
            self.line(end),
            self.column(start),
            self.column(end),
            found.code.as_str(),
            data(&found.full_message())
        )
    }
}

/// The same number of bytes, with a lone CR as a line end, and without the controls that the renderer lets through.
fn harmless(source: &str) -> String {
    let mut characters = source.chars().peekable();
    let next = || match characters.next()? {
        '\r' if characters.peek() != Some(&'\n') => Some('\n'),
        '\u{80}'..='\u{9f}' => Some('¿'),
        '\u{2028}' | '\u{2029}' => Some('\u{fffd}'),
        other => Some(other),
    };
    std::iter::from_fn(next).collect()
}
