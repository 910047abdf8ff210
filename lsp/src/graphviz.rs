//! Renders DOT with Graphviz's `dot`.

use std::io::{ErrorKind, Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// `format` is one of Graphviz's, such as `svg`. The error is a sentence for the user.
pub fn render(dot: &str, format: &str, time: Duration) -> Result<Vec<u8>, String> {
    let describe = |error: std::io::Error| match error.kind() {
        ErrorKind::NotFound => {
            format!("drawing {format} needs Graphviz, and its `dot` is not on the PATH: install it from graphviz.org")
        }
        _ => format!("cannot run Graphviz's `dot`: {error}"),
    };
    // With files for its streams, `dot` never waits for a reader, and can be stopped at any time.
    let scratch = || tempfile::tempfile().map_err(|error| format!("cannot make a temporary file: {error}"));
    let (mut input, mut output, mut errors) = (scratch()?, scratch()?, scratch()?);
    input.write_all(dot.as_bytes()).and_then(|()| input.rewind()).map_err(describe)?;
    let mut command = Command::new("dot");
    command.arg(format!("-T{format}")).args((format == "png").then_some("-Gdpi=144")).stdin(input);
    command.stdout(Stdio::from(output.try_clone().map_err(describe)?)).stderr(errors.try_clone().map_err(describe)?);
    let (mut child, started) = (command.spawn().map_err(describe)?, Instant::now());
    let status = loop {
        match child.try_wait().map_err(describe)? {
            Some(status) => break status,
            None if started.elapsed() < time => std::thread::sleep(Duration::from_millis(5)),
            None => {
                _ = child.kill().and_then(|()| child.wait());
                return Err(format!("Graphviz did not lay the diagram out in {} s", time.as_secs_f64()));
            }
        }
    };
    let (stream, mut bytes) = (if status.success() { &mut output } else { &mut errors }, Vec::new());
    stream.rewind().and_then(|()| stream.read_to_end(&mut bytes)).map_err(describe)?;
    if status.success() {
        Ok(bytes)
    } else {
        Err(format!("Graphviz failed: {}", String::from_utf8_lossy(&bytes).trim()))
    }
}
