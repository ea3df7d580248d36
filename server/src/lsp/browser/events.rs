//! This streams the editor's state to a page, as server-sent events. Each event is the whole
//! `EditorState` of the page's `messages.ts`, so a slow page skips to the newest.

use std::sync::Arc;
use std::time::Duration;

use futures::{Stream, stream};
use serde_json::{Value, json};

use super::{Preview, lock};
use crate::lsp::session::Session;
use crate::workspace::path_of;

/// One key is an edit and then a move of the cursor. Sent apart, each would make the page draw.
const GATHERING: Duration = Duration::from_millis(20);

pub fn stream(session: Arc<Session>, preview: Arc<Preview>) -> impl Stream<Item = String> {
    let changes = session.previews.changes.subscribe();
    stream::unfold((changes, Value::Null), move |(mut changes, sent)| {
        let (session, preview) = (session.clone(), preview.clone());
        async move {
            loop {
                let revision = *changes.borrow_and_update();
                let state = editor_state(&session, &preview, revision);
                if state != sent {
                    return Some((format!("data: {state}\n\n"), (changes, state)));
                }
                changes.changed().await.ok()?;
                tokio::time::sleep(GATHERING).await;
            }
        }
    })
}

fn editor_state(session: &Session, preview: &Preview, revision: u64) -> Value {
    let url = &preview.document;
    let name = path_of(url).and_then(|path| Some(path.file_name()?.display().to_string()));
    let name = name.unwrap_or_else(|| url.path().to_owned());
    let Some(open) = session.document(url) else {
        let outage = format!("{name} is closed in the editor. Open it again to go on.");
        return json!({"server": "unreachable", "revision": revision, "outage": outage});
    };
    let cursor = *lock(&preview.cursor);
    let mut state = json!({
        "server": "running",
        "revision": revision,
        "source": {
            "uri": url,
            "name": name,
            "version": open.revision.version,
            "cursor": cursor.position,
            "moves": cursor.moves,
        },
    });
    if let Some(selection) = cursor.selection {
        state["source"]["selection"] = json!(selection);
    }
    if let Some(reason) = &*lock(&preview.unreadable) {
        state["outage"] = format!("{name} cannot be read: {reason}. This is its last text.").into();
    }
    state
}
