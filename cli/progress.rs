//! A line on a terminal that shows life, for work that takes over a second.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(1);

/// `None` if standard error is no terminal, and once the line has been taken away.
static LINE: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn line() -> MutexGuard<'static, Option<ProgressBar>> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn style(template: &'static str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is well formed")
}

pub(crate) fn start() {
    if !std::io::stderr().is_terminal() {
        return;
    }

    let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden());
    bar.set_style(style("{spinner} {elapsed} {wide_msg}"));
    bar.set_message("working");
    *line() = Some(bar);

    // It starts hidden, so that quick work shows nothing.
    std::thread::spawn(|| {
        std::thread::sleep(PATIENCE);
        if let Some(bar) = &*line() {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            bar.enable_steady_tick(Duration::from_millis(100));
        }
    });
}

/// Says what is being done, such as "checking a.fa".
pub(crate) fn describe(work: String) {
    if let Some(bar) = &*line() {
        bar.set_message(work);
    }
}

/// Makes the line a bar, which [`advance`] fills.
pub(crate) fn count(work: &'static str, total: usize) {
    if let Some(bar) = &*line() {
        let style = style("{spinner} {elapsed} {msg} [{bar:30}] {pos}/{len}");
        bar.set_style(style.progress_chars("=> "));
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

/// Takes the line away for good.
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
