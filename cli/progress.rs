//! A line on a terminal that shows life, for work that takes over a second.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(1);

static LINE: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn line() -> MutexGuard<'static, Option<ProgressBar>> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn start() {
    if !std::io::stderr().is_terminal() {
        return;
    }
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
        .unwrap_or_else(|_| ProgressStyle::default_spinner());
    *line() = Some(
        ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden())
            .with_style(style)
            .with_message("working"),
    );
    std::thread::spawn(|| {
        std::thread::sleep(PATIENCE);
        if let Some(bar) = &*line() {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            bar.enable_steady_tick(Duration::from_millis(100));
        }
    });
}

pub(crate) fn describe(work: String) {
    if let Some(bar) = &*line() {
        bar.set_message(work);
    }
}

/// Makes the line a bar, which [`advance`] fills.
pub(crate) fn count(work: &'static str, total: usize) {
    if let Some(bar) = &*line() {
        let style =
            ProgressStyle::with_template("{spinner} {elapsed} {msg} [{bar:30}] {pos}/{len}");
        bar.set_style(
            style
                .unwrap_or_else(|_| ProgressStyle::default_bar())
                .progress_chars("=> "),
        );
        bar.set_length(total as u64);
        bar.set_position(0);
        bar.set_message(work);
    }
}

pub(crate) fn advance() {
    if let Some(bar) = &*line() {
        bar.inc(1);
    }
}

/// Hides the line while `print` runs.
pub(crate) fn aside(print: impl FnOnce()) {
    match &*line() {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

pub(crate) fn stop() {
    if let Some(bar) = line().take() {
        bar.finish_and_clear();
    }
}

/// A stream whose first output takes the line away.
pub(crate) struct Output<W>(pub(crate) W);

impl<W: Write> Write for Output<W> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        stop();
        self.0.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.0.flush()
    }
}
