//! `fa fmt`

use crate::arguments::Fmt;
use crate::files::{STANDARD_INPUT, inputs, read_bytes, shown, write_atomically};
use crate::outcome::{Failure, Status, despite_closed_pipe, tell_error};
use fa_core::internal::{Format, decode, is_fasta};
use fa_syntax::internal::visible;
use std::io::Write;
use std::path::Path;

pub(crate) fn run(arguments: &Fmt) -> Result<Status, Failure> {
    let (inputs, mut status) = inputs(&arguments.paths);
    // Bytes go out as they are, since they may be UTF-16.
    let mut output = Vec::new();
    for input in inputs {
        status = status.max(format(&input.path, arguments.check, &mut output).unwrap_or_else(|message| {
            tell_error(&message);
            Status::Unusable
        }));
    }
    crate::progress::stop();
    despite_closed_pipe(std::io::stdout().write_all(&output), status)
}

fn format(path: &Path, only_check: bool, output: &mut Vec<u8>) -> Result<Status, String> {
    let refusal = |why: String| format!("cannot format {}: {why}", shown(path));
    let decoded = decode(read_bytes(path).map_err(refusal)?).map_err(|why| refusal(why.to_string()))?;
    if is_fasta(&decoded.text) {
        return Err(refusal("it is a FASTA sequence file".into()));
    }
    if Format::of(&path.to_string_lossy(), &decoded.text) != Format::Fa {
        return Err(refusal("it is another tool's file: `fa convert --to fa` translates it".into()));
    }
    let formatted = fa_syntax::format(&decoded.text);
    match (only_check, formatted == decoded.text) {
        (true, false) => {
            output.extend(format!("{} is not formatted\n", visible(&shown(path))).bytes());
            return Ok(Status::No);
        }
        (false, _) if path == Path::new(STANDARD_INPUT) => output.extend(decoded.encoding.encode(&formatted)),
        (false, false) => write_atomically(path, &decoded.encoding.encode(&formatted))?,
        (_, true) => {}
    }
    Ok(Status::Yes)
}
