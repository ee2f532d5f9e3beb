//! The paths that commands read, and what is said on standard error while they do.

use std::{
    fmt::Display,
    io,
    io::IsTerminal,
    ops::ControlFlow,
    path::PathBuf,
    sync::Arc,
    time::{Duration, Instant},
};

use clap::ValueHint;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::{Status, output::print, say};
use crate::{
    convert::{Flags, convert},
    corpus::survey::Survey,
    text::counted,
    treebank,
    treebank::{Event, Sentence, Source, Tally},
    work::Work,
};

/// A run shorter than this shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(250);

#[derive(clap::Args)]
pub(super) struct Input {
    /// Files, folders or archives; `-` is standard input [default: the built-in sample]
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
}

impl Input {
    pub fn sources(&self) -> Vec<Source> {
        Source::from_paths(&self.paths)
    }

    /// Runs `process` on each sentence in parallel, and `consume` on the results in order.
    pub fn read<T: Send, E: Display>(
        &self,
        process: impl Fn(Sentence) -> Result<T, E> + Sync,
        mut consume: impl FnMut(T, &Progress) -> io::Result<()>,
    ) -> io::Result<Tally> {
        let (mut tally, mut outcome, progress) = (Tally::default(), Ok(()), Progress::new());
        treebank::read(&self.sources(), process, |event| {
            tally.count(&event);
            match event {
                Event::Sentence(result) => outcome = consume(result, &progress),
                Event::Failed(error) => progress.aside(|| say(&error.to_string())),
                Event::Notice { file, message } => {
                    progress.aside(|| say(&format!("{file}: {message}")));
                }
                Event::Progress(share) => {
                    progress.show(share, &counted(tally.sentences, "sentence"));
                }
                Event::Skipped { .. } | Event::Foreign(_) => {}
            }
            if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        drop(progress);
        if outcome.is_ok() && tally.sentences + tally.broken == 0 {
            say(&tally.why_empty());
        }
        outcome.map(|()| tally)
    }

    /// Every sentence, for a command that needs them all at once.
    pub fn load(&self, flags: Flags) -> io::Result<(Vec<Arc<Sentence>>, Status)> {
        let mut sentences = Vec::new();
        // Converting here reports a sentence that is past a limit along with its file.
        let within_limits =
            |sentence: Sentence| convert(&sentence.tree, flags).map(|_| Arc::new(sentence));
        let tally = self.read(within_limits, |sentence, _| {
            sentences.push(sentence);
            Ok(())
        })?;
        Ok((sentences, Status::from(&tally)))
    }

    /// Prints a picture of each sentence with this id.
    pub fn draw(
        &self,
        id: &str,
        picture: impl Fn(&Sentence) -> anyhow::Result<String> + Sync,
    ) -> anyhow::Result<Status> {
        let mut pictures = Vec::new();
        let tally = self.read(
            |sentence| (sentence.id == id).then(|| picture(&sentence)).transpose(),
            |picture, _| {
                pictures.extend(picture);
                Ok(())
            },
        )?;
        anyhow::ensure!(!pictures.is_empty(), no_such_id(id));
        print(&pictures.join("\n")).map(|()| Status::from(&tally))
    }

    pub fn survey(&self, flags: Flags) -> io::Result<(Survey, Status)> {
        self.load(flags).map(|(sentences, status)| (survey(sentences, flags), status))
    }
}

pub(super) fn no_such_id(id: &str) -> String {
    format!("no sentence with a tree has the id {id}")
}

pub(super) fn survey(sentences: Vec<Arc<Sentence>>, flags: Flags) -> Survey {
    Survey::of(sentences, flags, &Work::default()).expect("nothing else holds this work's handle")
}

impl From<&Tally> for Status {
    fn from(tally: &Tally) -> Self {
        if tally.broken > 0 { Self::BadInput } else { Self::Success }
    }
}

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
        job(&Self::of_work(message).1)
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
