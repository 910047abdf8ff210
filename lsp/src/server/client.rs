//! What the editor can do, and what its user has set.

use fa_core::Budget;
use serde_json::Value;
use std::time::Duration;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Abilities {
    pub(super) markdown_hover: bool,
    pub(super) resolves_actions: bool,
    pub(super) versioned_edits: bool,
    pub(super) progress: bool,
}

impl Abilities {
    /// Reads the `capabilities` of an `initialize` request.
    pub(super) fn of(capabilities: &Value) -> Abilities {
        let is_on = |path: &str| capabilities.pointer(path) == Some(&Value::Bool(true));
        let list = |path: &str| capabilities.pointer(path).and_then(Value::as_array).cloned().unwrap_or_default();
        Abilities {
            markdown_hover: list("/textDocument/hover/contentFormat").first().is_some_and(|first| first == "markdown"),
            resolves_actions: list("/textDocument/codeAction/resolveSupport/properties").contains(&"edit".into()),
            versioned_edits: is_on("/workspace/workspaceEdit/documentChanges"),
            progress: is_on("/window/workDoneProgress"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Settings {
    timeout: Duration,
    memory_mib: usize,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings { timeout: Duration::from_secs(10), memory_mib: 2048 }
    }
}

impl Settings {
    /// Takes the valid values of `{"timeout": …}`, or of the same under `"fa"`.
    pub(super) fn updated(self, values: &Value) -> Settings {
        let values = values.get("fa").unwrap_or(values);
        let positive = |name: &str| values.get(name).and_then(Value::as_f64).filter(|&number| number > 0.0);
        Settings {
            timeout: positive("timeout")
                .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
                .unwrap_or(self.timeout),
            memory_mib: positive("memory").map_or(self.memory_mib, |mebibytes| mebibytes as usize),
        }
    }

    pub(super) fn budget(self) -> Budget {
        Budget::new(self.timeout, self.memory_mib.saturating_mul(1 << 20))
    }
}
