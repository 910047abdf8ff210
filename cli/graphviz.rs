//! Renders DOT with Graphviz's `dot`, for diagrams too large for the layout of `fa`.

use std::io::{ErrorKind, Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

#[derive(Debug, thiserror::Error)]
pub(crate) enum RenderError {
    #[error("Graphviz may do better, but its `dot` is not on the PATH")]
    NotInstalled,
    #[error("cannot run Graphviz's `dot`: {0}")]
    CannotRun(std::io::Error),
    #[error("cannot make a temporary file: {0}")]
    NoTemporaryFile(std::io::Error),
    #[error("Graphviz did not lay the diagram out in {} s", .0.as_secs_f64())]
    TimedOut(Duration),
    #[error("Graphviz failed: {complaint}")]
    Failed { complaint: String },
}

/// `format` is one of Graphviz's, such as `svg`.
pub(crate) fn render(dot: &str, format: &str, time: Duration) -> Result<Vec<u8>, RenderError> {
    let describe = |error: std::io::Error| match error.kind() {
        ErrorKind::NotFound => RenderError::NotInstalled,
        _ => RenderError::CannotRun(error),
    };
    // With files for its streams, `dot` never waits for a reader, and can be stopped at any time.
    let scratch = || tempfile::tempfile().map_err(RenderError::NoTemporaryFile);
    let (mut input, mut output, mut errors) = (scratch()?, scratch()?, scratch()?);
    input
        .write_all(dot.as_bytes())
        .and_then(|()| input.rewind())
        .map_err(describe)?;
    let mut command = Command::new("dot");
    command.arg(format!("-T{format}")).stdin(input);
    if format == "png" {
        command.arg("-Gdpi=144");
    }
    command
        .stdout(Stdio::from(output.try_clone().map_err(describe)?))
        .stderr(errors.try_clone().map_err(describe)?);
    let (mut child, started) = (command.spawn().map_err(describe)?, Instant::now());
    let status = loop {
        match child.try_wait().map_err(describe)? {
            Some(status) => break status,
            None if started.elapsed() < time => std::thread::sleep(Duration::from_millis(5)),
            None => {
                _ = child.kill().and_then(|()| child.wait());
                return Err(RenderError::TimedOut(time));
            }
        }
    };
    let (stream, mut bytes) = (
        if status.success() {
            &mut output
        } else {
            &mut errors
        },
        Vec::new(),
    );
    stream
        .rewind()
        .and_then(|()| stream.read_to_end(&mut bytes))
        .map_err(describe)?;
    if status.success() {
        Ok(bytes)
    } else {
        Err(RenderError::Failed {
            complaint: String::from_utf8_lossy(&bytes).trim().into(),
        })
    }
}
