//! `fa why`: the manual's entry for a diagnostic's code, or the list of codes.

use crate::outcome::{Failure, Status};
use fa_base::spelling::{excerpt, nearest};
use fa_lsp::internal::manual_entries;
use std::io::Write;

pub(crate) const MANUAL: &str = include_str!("../docs/diagnostics.md");

pub(crate) fn run(code: Option<&str>, out: &mut dyn Write) -> Result<Status, Failure> {
    let codes: Vec<&str> = manual_entries(MANUAL).map(|(code, _)| code).collect();
    let Some(code) = code else {
        writeln!(out, "{}", codes.join("\n"))?;
        return Ok(Status::Yes);
    };

    let Some((_, entry)) = manual_entries(MANUAL).find(|(known, _)| *known == code) else {
        let advice = match nearest(code, codes) {
            Some(near) => format!("did you mean `{near}`?"),
            None => "`fa why` lists them".to_owned(),
        };
        return Err(format!("`{}` is no diagnostic's code: {advice}", excerpt(code)).into());
    };

    out.write_all(entry.as_bytes())?;
    Ok(Status::Yes)
}
