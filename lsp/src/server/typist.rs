//! Follows where someone is typing, so that an unfinished line is not shown as a wrong one.

use super::diagnostics::publish;
use super::locking::lock;
use super::workspace::{Snapshot, Workspace};
use fa_ide::typing::Typing;
use std::sync::Arc;
use std::time::Duration;

/// Longer than the gaps between a person's keys.
const PAUSE: Duration = Duration::from_millis(1200);
/// A longer insertion was pasted, and is as finished as it is going to be.
pub(super) const MOST_BYTES_TYPED_AT_ONCE: usize = 64;

pub(super) async fn notice_pause(workspace: Arc<Workspace>, snapshot: std::sync::Weak<Snapshot>) {
    tokio::time::sleep(PAUSE).await;
    if let Some(snapshot) = snapshot.upgrade() {
        update(workspace, snapshot, |typing| {
            Some(Typing {
                has_paused: true,
                ..typing
            })
        })
        .await;
    }
}

/// Publishes the diagnostics again if `change` makes a difference.
pub(super) async fn update(
    workspace: Arc<Workspace>,
    snapshot: Arc<Snapshot>,
    change: impl FnOnce(Typing) -> Option<Typing>,
) {
    let Some(before) = *lock(&snapshot.typing) else {
        return;
    };
    let after = change(before);
    *lock(&snapshot.typing) = after;
    // Until it is analyzed, its first publication is still to come.
    if after != Some(before) && snapshot.is_analyzed() {
        publish(&workspace, &snapshot).await;
    }
}
