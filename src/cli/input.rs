//! The paths that commands read, and what is said on standard error while they do.

use std::{fmt::Display, io, ops::ControlFlow, path::PathBuf, sync::Arc};

use clap::ValueHint;

use super::{Status, output::print, progress::Progress, say};
use crate::{
    convert::{Flags, convert},
    corpus::survey::Survey,
    text::counted,
    treebank,
    treebank::{Event, Sentence, Source, Tally, derivations::NO_PARSE},
    work::Work,
};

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
        consume: impl FnMut(T, &Progress) -> io::Result<()>,
    ) -> io::Result<Tally> {
        self.read_with_unparsed(process, |_| None, consume)
    }

    /// The same. `of_unparsed` can make a result of the id of a sentence that a parser did not parse.
    pub fn read_with_unparsed<T: Send, E: Display>(
        &self,
        process: impl Fn(Sentence) -> Result<T, E> + Sync,
        of_unparsed: impl Fn(&str) -> Option<T>,
        mut consume: impl FnMut(T, &Progress) -> io::Result<()>,
    ) -> io::Result<Tally> {
        let mut tally = Tally::default();
        let mut outcome = Ok(());
        let progress = Progress::new();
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
                Event::Skipped { id, verdict } if verdict == NO_PARSE => {
                    outcome = of_unparsed(&id).map_or(Ok(()), |result| consume(result, &progress));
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
    pub fn load(&self, flags: Flags) -> io::Result<(Vec<Arc<Sentence>>, Tally)> {
        let mut sentences = Vec::new();
        // Converting here reports a sentence that is past a limit along with its file.
        let within_limits =
            |sentence: Sentence| convert(&sentence.tree, flags).map(|_| Arc::new(sentence));
        let tally = self.read(within_limits, |sentence, _| {
            sentences.push(sentence);
            Ok(())
        })?;
        Ok((sentences, tally))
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
        self.load(flags).map(|(sentences, tally)| (survey(sentences, flags), Status::from(&tally)))
    }
}

pub(super) fn no_such_id(id: &str) -> String {
    format!("no sentence with a tree has the id {id}")
}

pub(super) fn survey(sentences: Vec<Arc<Sentence>>, flags: Flags) -> Survey {
    Survey::of(sentences, flags, &Work::default()).expect("nothing else holds this work's handle")
}
