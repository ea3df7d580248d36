//! This serves the preview's page to a browser, for the editor's command and for `turtle12 preview`.
//! Nothing listens until a preview is asked for. Each preview has a random token of its own, which
//! opens one document and nothing else.

mod assets;
mod cursor;
mod disk;
mod events;
mod guard;
mod http;
mod relay;

use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tokio::sync::watch;
use tower_lsp::lsp_types::{Position, Range, Url};

use super::session::Session;
use cursor::Cursor;
pub use disk::FilePreview;

/// The previews of one session, which share a port.
#[derive(Default)]
pub struct Previews {
    address: Mutex<Option<SocketAddr>>,
    all: Mutex<Vec<Arc<Preview>>>,
    /// Wakes the pages' event streams. The number is the `revision` of the page's `EditorState`.
    changes: watch::Sender<u64>,
}

struct Preview {
    document: Url,
    token: String,
    cursor: Mutex<Cursor>,
    /// Why the file on disk cannot be read at present.
    unreadable: Mutex<Option<String>>,
}

impl Previews {
    /// Gives the address of the document's page, which stays the same for the session.
    /// `port` counts for the first preview only; 0 lets the system choose.
    pub fn start(session: &Arc<Session>, document: &Url, port: u16) -> io::Result<String> {
        let previews = &session.previews;
        let mut bound = lock(&previews.address);
        let address = match *bound {
            Some(address) => address,
            None => {
                let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
                *bound.insert(http::serve(listener, session.clone())?)
            }
        };
        let preview = match previews.of_document(document) {
            Some(preview) => preview,
            None => {
                let preview = Arc::new(Preview {
                    document: document.clone(),
                    token: guard::new_token()?,
                    cursor: Mutex::default(),
                    unreadable: Mutex::default(),
                });
                lock(&previews.all).push(preview.clone());
                preview
            }
        };
        Ok(format!("http://{address}/?token={}", preview.token))
    }

    /// Does nothing unless the document has a preview.
    pub fn move_cursor(&self, document: &Url, version: i32, to: Position, selected: Option<Range>) {
        if let Some(preview) = self.of_document(document) {
            lock(&preview.cursor).move_to(to, selected, version);
            self.wake();
        }
    }

    /// Has the pages look at their document's version and cursor again.
    pub fn wake(&self) {
        self.changes.send_modify(|_| ());
    }

    /// Has the pages ask again even if the version is the same, as after a change of settings.
    pub fn invalidate(&self) {
        self.changes.send_modify(|revision| *revision += 1);
    }

    fn of_document(&self, document: &Url) -> Option<Arc<Preview>> {
        lock(&self.all).iter().find(|preview| preview.document == *document).cloned()
    }

    fn with_token(&self, token: &str) -> Option<Arc<Preview>> {
        lock(&self.all).iter().find(|preview| guard::is_same(&preview.token, token)).cloned()
    }
}

/// Starts the system's browser, with `address` as one argument and never as part of a command line.
pub async fn launch(address: String) -> io::Result<()> {
    tokio::task::spawn_blocking(|| open::that_detached(address)).await?
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
