//! Diagnostics for people, for programs, and for GitHub.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use fa_base::line_end;
use fa_base::spelling::visible;
use fa_base::wording::alternatives;
use fa_core::internal::model::with_headline;
use fa_core::{Diagnostic, Report, Severity, Span};
use serde_json::{Value, json};

/// Related places are shown only within this many bytes of a diagnostic, which keeps rendering
/// quick.
const FARTHEST_RELATED: usize = 1 << 16;

/// In bold red, where there is colour.
pub(crate) fn paint(text: &str) -> String {
    format!("\x1b[1;91m{text}\x1b[0m")
}

/// A text that diagnostics point into.
pub(crate) struct SourceFile<'a> {
    path: &'a str,
    text: &'a str,
    line_starts: Vec<usize>,
}

impl<'a> SourceFile<'a> {
    pub(crate) fn new(path: &'a str, text: &'a str) -> SourceFile<'a> {
        // A line ends with LF, with CR LF, or with a lone CR.
        let bytes = text.as_bytes();
        let mut line_starts = vec![0];
        for (offset, &byte) in bytes.iter().enumerate() {
            if byte == b'\n' || (byte == b'\r' && bytes.get(offset + 1) != Some(&b'\n')) {
                line_starts.push(offset + 1);
            }
        }

        SourceFile {
            path,
            text,
            line_starts,
        }
    }

    /// From 1.
    fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// From 1, in characters.
    fn column(&self, offset: usize) -> usize {
        let line_start = self.line_starts[self.line(offset) - 1];
        1 + self.text[line_start..offset].chars().count()
    }

    /// The diagnostic with its lines of source, in colour.
    pub(crate) fn human(&self, found: &Diagnostic) -> String {
        // A command that only uses a language has no report, which would have done this.
        let found = &with_headline(found);

        let is_near = |span: Span| span.start().abs_diff(found.span.start()) < FARTHEST_RELATED;
        let mut related: Vec<_> = found.related.iter().collect();
        related.retain(|place| place.is_key && is_near(place.span));

        // The renderer gets only the lines that these places cover.
        let mut whole = found.span;
        for place in &related {
            whole = whole.to(place.span);
        }
        let first_line = self.line(whole.start());
        let start = self.line_starts[first_line - 1];
        let end = line_end(self.text, whole.end());
        let source = harmless(&self.text[start..end]);
        let within = |span: Span| span.start() - start..span.end() - start;

        let path = visible(self.path);
        let mut snippet = Snippet::source(&source)
            .path(&*path)
            .line_start(first_line)
            .annotation(AnnotationKind::Primary.span(within(found.span)));
        for place in related {
            let context = AnnotationKind::Context.span(within(place.span));
            snippet = snippet.annotation(context.label(&place.message));
        }

        let level = match found.code.severity() {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            _ => Level::HELP.with_name("hint"),
        };
        let title = level.primary_title(&found.message).id(found.code.as_str());
        let notes = found.notes.iter().map(|note| Level::NOTE.message(note));
        let help = help(found).map(|help| Level::HELP.message(help));

        let group = title.element(snippet).elements(notes.chain(help));
        Renderer::styled().render(&[group]) + "\n\n"
    }

    pub(crate) fn json(&self, report: &Report) -> Value {
        let diagnostics = report.diagnostics.iter().map(|found| {
            json!({
                "code": found.code.as_str(),
                "severity": found.code.severity().as_str(),
                "line": self.line(found.span.start()),
                "column": self.column(found.span.start()),
                "end_line": self.line(found.span.end()),
                "end_column": self.column(found.span.end()),
                "message": found.full_message(),
            })
        });
        let claims = report.claims.iter().map(|claim| {
            json!({
                "line": self.line(claim.span.start()),
                "verdict": claim.verdict.as_str(),
                "witness": claim.witness,
            })
        });

        json!({
            "path": self.path,
            "diagnostics": diagnostics.collect::<Value>(),
            "claims": claims.collect::<Value>(),
            "omitted": report.omitted_errors + report.omitted_warnings,
        })
    }

    /// `path:line:column: severity[code]: message`
    pub(crate) fn plain(&self, found: &Diagnostic) -> String {
        let path = visible(self.path);
        let line = self.line(found.span.start());
        let column = self.column(found.span.start());
        let severity = found.code.severity().as_str();
        let code = found.code.as_str();

        let message = found.full_message();
        let lines: Vec<_> = message.lines().map(visible).collect();
        let message = lines.join("\n  ");
        format!("{path}:{line}:{column}: {severity}[{code}]: {message}\n")
    }

    /// A workflow command, which GitHub shows on the line in a pull request.
    pub(crate) fn github(&self, found: &Diagnostic) -> String {
        let level = match found.code.severity() {
            Severity::Hint => "notice",
            severity => severity.as_str(),
        };

        // These two would end a property of the command.
        let file = workflow_escaped(self.path)
            .replace(':', "%3A")
            .replace(',', "%2C");

        let start = found.span.start();
        let end = found.span.end();
        format!(
            "::{level} file={file},line={},endLine={},col={},endColumn={},title={}::{}\n",
            self.line(start),
            self.line(end),
            self.column(start),
            self.column(end),
            found.code.as_str(),
            workflow_escaped(&found.full_message())
        )
    }
}

/// A terminal cannot apply a fix, so fixes are told as advice where there is no other.
fn help(found: &Diagnostic) -> Option<String> {
    if found.help.is_none() && !found.fixes.is_empty() {
        return Some(alternatives(&found.fixes));
    }
    found.help.clone()
}

/// A workflow command must stay on one line.
fn workflow_escaped(text: &str) -> String {
    let escaped = text
        .replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A");
    visible(&escaped).into_owned()
}

/// The source with a lone CR as a line end, and without the controls that the renderer lets
/// through. Each character keeps its number of bytes, so that spans still fit.
fn harmless(source: &str) -> String {
    let mut safe = String::with_capacity(source.len());
    let mut characters = source.chars().peekable();
    while let Some(character) = characters.next() {
        safe.push(match character {
            '\r' if characters.peek() != Some(&'\n') => '\n',
            '\u{80}'..='\u{9f}' => '¿',
            '\u{2028}' | '\u{2029}' => '\u{fffd}',
            other => other,
        });
    }
    safe
}
