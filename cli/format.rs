//! `fa fmt`: lays `.fa` files out, in the encoding that they have.

use crate::arguments::Fmt;
use crate::files::{Input, STANDARD_INPUT, inputs, read_bytes, shown};
use crate::outcome::{Failure, Status, despite_closed_pipe, tell, tell_error};
use crate::writing::{CannotWrite, replace};
use fa_base::spelling::visible;
use fa_formats::{Format, NotText, ReadError, decode};
use fa_syntax::internal::{NotFa, Rows, parse_fa};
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
        match format(&input, arguments, &mut output) {
            Ok(own) => status = status.max(own),
            Err(why) => {
                tell_error(why);
                status = Status::Unusable;
            }
        }
    }

    crate::progress::stop();
    despite_closed_pipe(std::io::stdout().write_all(&output), status)
}

/// Formats or checks one file. What is meant for standard output is added to `output`.
fn format(input: &Input, arguments: &Fmt, output: &mut Vec<u8>) -> Result<Status, FormatError> {
    let path = input.path.as_path();
    let is_filter = path == Path::new(STANDARD_INPUT);
    let refusal = |why: Refusal| FormatError::Refused {
        path: path.into(),
        why,
    };

    let bytes = read_bytes(path).map_err(|why| refusal(Refusal::Unreadable(why)))?;
    let decoded = decode(bytes.clone()).map_err(|why| refusal(Refusal::NotText(why)))?;

    // Standard input has no name to go by, so the parser is first asked what it looks like.
    let is_fa = Format::of(&path.to_string_lossy(), &decoded.text) == Format::Fa;
    if !is_fa && !is_filter {
        return Err(refusal(Refusal::OtherFormat));
    }
    match parse_fa(&decoded.text, None, Rows::All).1 {
        Some(not_fa) if input.is_named => return Err(refusal(Refusal::NotFa(not_fa))),
        Some(not_fa) => {
            let name = shown(path);
            let why = not_fa.message();
            tell(&format!("note: leaving {} alone: {why}", visible(&name)));
            return Ok(Status::Yes);
        }
        None if !is_fa => return Err(refusal(Refusal::OtherFormat)),
        None => {}
    }

    let formatted = fa_syntax::format(&decoded.text);
    let is_changed = formatted != decoded.text;
    if arguments.check && is_changed {
        output.extend(format!("{} is not formatted\n", visible(&shown(path))).bytes());
        return Ok(Status::No);
    }

    let is_written = !arguments.check && (is_changed || is_filter);
    if !is_written {
        return Ok(Status::Yes);
    }

    // Some code pages have two spellings of one character, and bytes that are none.
    if decoded.encode(&decoded.text) != bytes {
        return Err(refusal(Refusal::BytesWouldChange));
    }

    let encoded = decoded.encode(&formatted);
    if is_filter {
        output.extend(encoded);
    } else {
        replace(path, &encoded)?;
    }
    Ok(Status::Yes)
}
