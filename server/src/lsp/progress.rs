//! Long analyses and indexing show a progress bar in the editor through this.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicI32, Ordering};

use tokio::runtime::Handle;
use tokio::sync::watch;
use tower_lsp::Client;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::{
    NumberOrString, ProgressParams, ProgressParamsValue, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd, WorkDoneProgressReport, notification,
};

use super::session::Session;

/// Less than this is analysed before progress could be read.
pub const PROGRESS_FROM_BYTES: usize = 2 * 1024 * 1024;

/// Appears at the first report, from any thread, and ends when dropped.
pub struct Progress {
    /// `None` if the client shows no progress.
    client: Option<Client>,
    runtime: Handle,
    title: &'static str,
    percentage: OnceLock<watch::Sender<u32>>,
}

impl Progress {
    pub fn new(session: &Session, title: &'static str) -> Self {
        let is_shown = session.support().has("/window/workDoneProgress");
        let client = is_shown.then(|| session.client.clone());
        Self { client, runtime: Handle::current(), title, percentage: OnceLock::new() }
    }

    pub fn report(&self, done: usize, total: usize) {
        let Some(client) = &self.client else { return };
        let sender = self.percentage.get_or_init(|| {
            let (sender, percentages) = watch::channel(0);
            self.runtime.spawn(show(client.clone(), self.title, percentages));
            sender
        });
        let now = (done as u64 * 20 / total.max(1) as u64) as u32 * 5;
        sender.send_if_modified(|shown| now > *shown && std::mem::replace(shown, now) != now);
    }
}

async fn show(client: Client, title: &'static str, mut percentages: watch::Receiver<u32>) {
    static TOKENS: AtomicI32 = AtomicI32::new(0);
    let token =
        NumberOrString::String(format!("turtle12/{}", TOKENS.fetch_add(1, Ordering::Relaxed)));
    let creation = WorkDoneProgressCreateParams { token: token.clone() };
    if client.send_request::<WorkDoneProgressCreate>(creation).await.is_err() {
        return;
    }
    let send = |step| {
        let params =
            ProgressParams { token: token.clone(), value: ProgressParamsValue::WorkDone(step) };
        client.send_notification::<notification::Progress>(params)
    };
    let begin = WorkDoneProgressBegin {
        title: title.to_owned(),
        percentage: Some(0),
        ..Default::default()
    };
    send(WorkDoneProgress::Begin(begin)).await;
    while percentages.changed().await.is_ok() {
        let percentage = Some(*percentages.borrow_and_update());
        send(WorkDoneProgress::Report(WorkDoneProgressReport { percentage, ..Default::default() }))
            .await;
    }
    send(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
}
