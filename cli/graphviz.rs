//! Renders DOT with Graphviz's `dot`, for diagrams too large for the layout of `fa`.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

#[derive(Debug, thiserror::Error)]
pub(crate) enum RenderError {
    #[error("Graphviz may do better, but its `dot` is not on the PATH")]
    NotInstalled,
    #[error("cannot run Graphviz's `dot`: {0}")]
    CannotRun(io::Error),
    #[error("cannot make a temporary file: {0}")]
    NoTemporaryFile(io::Error),
    #[error("Graphviz did not lay the diagram out in {} s", .0.as_secs_f64())]
    TimedOut(Duration),
    #[error("Graphviz failed: {complaint}")]
    Failed { complaint: String },
}

impl From<io::Error> for RenderError {
    fn from(error: io::Error) -> RenderError {
        match error.kind() {
            ErrorKind::NotFound => RenderError::NotInstalled,
            _ => RenderError::CannotRun(error),
        }
    }
}

/// `format` is one of Graphviz's, such as `svg`.
pub(crate) fn render(dot: &str, format: &str, time: Duration) -> Result<Vec<u8>, RenderError> {
    // With files for its streams, `dot` never waits for a reader, and can be stopped at any time.
    let scratch = || tempfile::tempfile().map_err(RenderError::NoTemporaryFile);
    let mut input = scratch()?;
    let output = scratch()?;
    let errors = scratch()?;
    input.write_all(dot.as_bytes())?;
    input.rewind()?;

    let mut command = Command::new("dot");
    command.arg(format!("-T{format}"));
    if format == "png" {
        command.arg("-Gdpi=144");
    }
    command.stdin(input);
    command.stdout(output.try_clone()?);
    command.stderr(errors.try_clone()?);

    let status = wait_or_kill(command.spawn()?, time)?;
    if !status.success() {
        let complaint = String::from_utf8_lossy(&content(errors)?).trim().into();
        return Err(RenderError::Failed { complaint });
    }
    Ok(content(output)?)
}

fn wait_or_kill(mut child: Child, time: Duration) -> Result<ExitStatus, RenderError> {
    let started = Instant::now();
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        if started.elapsed() >= time {
            _ = child.kill().and_then(|()| child.wait());
            return Err(RenderError::TimedOut(time));
        }
        std::thread::sleep(Duration::from_millis(5));
    }
}

fn content(mut file: File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}
