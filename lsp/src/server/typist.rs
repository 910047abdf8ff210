//! Follows where someone is typing, so that an unfinished line is not shown as a wrong one.

use super::diagnostics::publish;
use super::snapshot::Snapshot;
use super::workspace::Workspace;
use fa_ide::typing::Typing;
use std::sync::{Arc, Weak};
use std::time::Duration;

/// Longer than the gaps between a person's keys.
const PAUSE: Duration = Duration::from_millis(1200);
/// A longer insertion was pasted, and is as finished as it is going to be.
pub(super) const MOST_BYTES_TYPED_AT_ONCE: usize = 64;

/// Each key makes a new snapshot, so one that lasts for the whole wait means a pause.
pub(super) async fn notice_pause(workspace: Arc<Workspace>, snapshot: Weak<Snapshot>) {
    tokio::time::sleep(PAUSE).await;
    let Some(snapshot) = snapshot.upgrade() else {
        return;
    };

    let pause = |typing| {
        Some(Typing {
            has_paused: true,
            ..typing
        })
    };
    update(workspace, snapshot, pause).await;
}

/// Changes the typing, if there is any, and publishes again if that makes a difference.
pub(super) async fn update(
    workspace: Arc<Workspace>,
    snapshot: Arc<Snapshot>,
    change: impl FnOnce(Typing) -> Option<Typing>,
) {
    let Some(before) = snapshot.typing() else {
        return;
    };
    let after = change(before);
    snapshot.set_typing(after);

    // Until it is analyzed, its first publication is still to come.
    if after != Some(before) && snapshot.is_analyzed() {
        publish(&workspace, &snapshot).await;
    }
}
