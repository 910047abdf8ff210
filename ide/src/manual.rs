//! The entries of the manual's page of diagnostics.

/// Each code, with its entry in Markdown.
pub fn entries(page: &str) -> impl Iterator<Item = (&str, String)> {
    page.split("\n### `").skip(1).filter_map(|part| {
        let (code, rest) = part.split_once('`')?;
        let body = rest.split("\n## ").next()?.trim();
        let (prose, examples) = body.split_once("```fa wrong")?;
        let (wrong, right) = examples.split_once('\n')?.1.split_once("```fa\n")?;
        Some((code, format!("# {code}\n\n{prose}This gets it:\n\n```fa\n{wrong}This does not:\n\n```fa\n{right}\n")))
    })
}
