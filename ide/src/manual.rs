//! The entries of the manual's page of diagnostics.

/// Each code, with its entry in Markdown.
pub fn entries(page: &str) -> impl Iterator<Item = (&str, String)> {
    let sections = page.split("\n### `").skip(1);
    sections.filter_map(entry)
}

/// `section` starts with a code. Its prose follows, then a wrong example, then a right one.
fn entry(section: &str) -> Option<(&str, String)> {
    let (code, rest) = section.split_once('`')?;

    // The last section of a chapter runs on into the next one's heading.
    let body = rest.split("\n## ").next()?.trim();

    let (prose, rest) = body.split_once("```fa wrong")?;
    let (_rest_of_fence, examples) = rest.split_once('\n')?;
    let (wrong, right) = examples.split_once("```fa\n")?;

    // Each example still has its closing fence.
    let markdown = format!(
        "# {code}\n\n{prose}\
         This gets it:\n\n```fa\n{wrong}\
         This does not:\n\n```fa\n{right}\n"
    );
    Some((code, markdown))
}
