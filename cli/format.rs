//! `fa fmt`

use crate::arguments::Fmt;
use crate::files::{Input, STANDARD_INPUT, inputs, read_bytes, shown};
use crate::outcome::{Failure, Status, despite_closed_pipe, tell, tell_error};
use crate::writing::{CannotWrite, replace};
use fa_base::spelling::visible;
use fa_formats::{Format, NotText, ReadError, decode};
use fa_syntax::internal::{NotFa, parse_fa};
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
enum FormatError {
    #[error("cannot format {}: {why}", shown(path))]
    Refused { path: PathBuf, why: Refusal },
    #[error(transparent)]
    Write(#[from] CannotWrite),
}

#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error(transparent)]
    Unreadable(ReadError),
    #[error(transparent)]
    NotText(NotText),
    #[error("it is another tool's file: `fa convert --to fa` translates it")]
    OtherFormat,
    #[error("{}", .0.message())]
    NotFa(NotFa),
    #[error("some of its bytes would change: save it as UTF-8 first")]
    BytesWouldChange,
}

pub(crate) fn run(arguments: &Fmt) -> Result<Status, Failure> {
    let (inputs, mut status) = inputs(&arguments.paths);
    // Bytes go out as they are, since they may be UTF-16.
    let mut output = Vec::new();
    for input in inputs {
        status = status.max(
            format(&input, arguments.check, &mut output).unwrap_or_else(|why| {
                tell_error(why);
                Status::Unusable
            }),
        );
    }
    crate::progress::stop();
    despite_closed_pipe(std::io::stdout().write_all(&output), status)
}

fn format(input: &Input, only_check: bool, output: &mut Vec<u8>) -> Result<Status, FormatError> {
    let path = input.path.as_path();
    let refusal = |why: Refusal| FormatError::Refused {
        path: path.into(),
        why,
    };
    let bytes = read_bytes(path).map_err(|why| refusal(Refusal::Unreadable(why)))?;
    let decoded = decode(bytes.clone()).map_err(|why| refusal(Refusal::NotText(why)))?;
    let is_fa_by_name = Format::of(&path.to_string_lossy(), &decoded.text) == Format::Fa;
    if !is_fa_by_name && path != Path::new(STANDARD_INPUT) {
        return Err(refusal(Refusal::OtherFormat));
    }
    match parse_fa(&decoded.text, None, fa_syntax::internal::Rows::All).1 {
        Some(not_fa) if input.is_named => return Err(refusal(Refusal::NotFa(not_fa))),
        Some(not_fa) => {
            tell(&format!(
                "note: leaving {} alone: {}",
                visible(&shown(path)),
                not_fa.message()
            ));
            return Ok(Status::Yes);
        }
        None if !is_fa_by_name => return Err(refusal(Refusal::OtherFormat)),
        None => {}
    }
    let formatted = fa_syntax::format(&decoded.text);
    // Some code pages have two spellings of one character, and bytes that are none.
    let is_written =
        !only_check && (formatted != decoded.text || path == Path::new(STANDARD_INPUT));
    if is_written && decoded.encode(&decoded.text) != bytes {
        return Err(refusal(Refusal::BytesWouldChange));
    }
    match (only_check, formatted == decoded.text) {
        (true, false) => {
            output.extend(format!("{} is not formatted\n", visible(&shown(path))).bytes());
            return Ok(Status::No);
        }
        (false, _) if path == Path::new(STANDARD_INPUT) => {
            output.extend(decoded.encode(&formatted))
        }
        (false, false) => replace(path, &decoded.encode(&formatted))?,
        (_, true) => {}
    }
    Ok(Status::Yes)
}
