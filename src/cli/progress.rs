//! The progress bar.

use std::{
    io,
    io::IsTerminal,
    sync::Arc,
    time::{Duration, Instant},
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::work::Work;

/// A run shorter than this shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(250);

/// A bar on standard error, if that is a terminal and the work takes a while.
pub(super) struct Progress {
    bar: ProgressBar,
    start: Instant,
}

impl Progress {
    const STEPS: u32 = 1000;

    pub fn new() -> Self {
        let bar =
            ProgressBar::with_draw_target(Some(Self::STEPS.into()), ProgressDrawTarget::hidden());
        let style = ProgressStyle::with_template("{bar:30} {percent:>3}%  {msg}");
        bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        Self { bar, start: Instant::now() }
    }

    /// A bar, and the work whose reports move it.
    pub fn of_work(message: &'static str) -> (Arc<Self>, Work) {
        let progress = Arc::new(Self::new());
        let shown = Arc::clone(&progress);
        (progress, Work::reporting(move |share| shown.show(share, message)))
    }

    /// Shows a bar for as long as `job` runs.
    pub fn during<T>(message: &'static str, job: impl FnOnce(&Work) -> T) -> T {
        let (_progress, work) = Self::of_work(message);
        job(&work)
    }

    /// `share` runs from 0 to 1.
    #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "at most STEPS")]
    pub fn show(&self, share: f64, message: &str) {
        if self.bar.is_hidden() && self.start.elapsed() > PATIENCE && io::stderr().is_terminal() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.set_message(message.to_owned());
        self.bar.set_position((share * f64::from(Self::STEPS)) as u64);
    }

    /// Takes the bar off the screen while `write` writes there.
    pub fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        self.bar.suspend(write)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
