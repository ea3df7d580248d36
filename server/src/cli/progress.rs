//! Commands show this progress bar on long runs. It is drawn only if standard error is a terminal.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::syntax::printable;

const SHOWN_FROM_BYTES: u64 = 8 * 1024 * 1024;

pub struct Progress(ProgressBar);

impl Progress {
    pub fn new(name: &str, total_bytes: u64) -> Self {
        if total_bytes < SHOWN_FROM_BYTES {
            return Self(ProgressBar::hidden());
        }
        let style =
            ProgressStyle::with_template("{msg} {wide_bar} {bytes}/{total_bytes}, {eta} left");
        let bar = ProgressBar::new(total_bytes).with_style(style.expect("the template is valid"));
        Self(bar.with_message(printable(name)).with_finish(ProgressFinish::AndClear))
    }

    pub fn set(&self, done_bytes: u64) {
        self.0.set_position(done_bytes);
    }

    /// Takes the bar off the terminal while `print` writes there.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        self.0.suspend(print)
    }
}
