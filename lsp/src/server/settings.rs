//! What the editor's user has set.

use fa_core::Budget;
use fa_core::internal::session::Options;
use fa_ide::messages::lenient;
use serde::Deserialize;
use serde_json::Value;
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Settings {
    timeout: Duration,
    memory_mib: usize,
    repairs: bool,
}

/// The settings as an editor sends them.
#[derive(Default, Deserialize)]
struct Sent {
    /// In seconds.
    timeout: Option<f64>,
    /// In MiB.
    memory: Option<f64>,
    repairs: Option<bool>,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            timeout: Duration::from_secs(10),
            memory_mib: 2048,
            repairs: true,
        }
    }
}

impl Settings {
    /// Takes the valid values of `{"timeout": …}`, or of the same under `"fa"`.
    pub(super) fn updated(mut self, values: &Value) -> Settings {
        let sent: Sent = lenient::read(values.get("fa").unwrap_or(values));

        if let Some(seconds) = sent.timeout
            && seconds > 0.0
            && let Ok(timeout) = Duration::try_from_secs_f64(seconds)
        {
            self.timeout = timeout;
        }
        if let Some(mebibytes) = sent.memory
            && mebibytes > 0.0
        {
            self.memory_mib = mebibytes as usize;
        }
        if let Some(repairs) = sent.repairs {
            self.repairs = repairs;
        }
        self
    }

    pub(super) fn options(self) -> Options {
        Options {
            repairs: self.repairs,
        }
    }

    pub(super) fn budget(self) -> Budget {
        Budget::new(self.timeout, self.memory_mib.saturating_mul(1 << 20))
    }
}
