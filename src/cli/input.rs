//! The paths that commands read, and what is said on standard error while they do.

use std::{
    fmt::Display,
    io,
    ops::ControlFlow,
    path::PathBuf,
    sync::{Arc, OnceLock},
};

use clap::ValueHint;

use super::{Status, output::print, progress::Progress, say};
use crate::{
    convert::{ConvertError, Flags, Method, Scheme, convert},
    corpus::survey::Survey,
    files::{Disk, read_corrected},
    mending::corrections::Corrections,
    store::StoreError,
    teaching::build::Construction,
    text::counted,
    treebank::{
        Brackets, Event, Notations, ReadError, Sentence, Source, Tally, Tree, input::read_parsed,
    },
    work::Work,
};

#[derive(clap::Args)]
pub(super) struct TreebankInput {
    /// Files, folders or archives; `-` is standard input [default: the built-in sample]
    ///
    /// `english` is the built-in sample of Penn trees, and `ud` that of dependency trees, unless a file has that name.
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub options: ReadingOptions,
}

#[derive(Clone, Default, clap::Args)]
pub(super) struct ReadingOptions {
    /// Work on the trees as this file corrects them
    ///
    /// The explorer and `correct` write to it. Without this option they use corrections.json in the
    /// user's data folder, and other commands use none.
    #[arg(long, value_name = "FILE")]
    pub corrections: Option<PathBuf>,
    /// Read labelled brackets in this notation, whatever they look like
    #[arg(long, value_enum, value_name = "NOTATION", help_heading = "Penn trees")]
    pub brackets: Option<Brackets>,
    /// Reannotate Penn trees by these rules, and not the built-in ones
    #[arg(long, value_name = "FILE", help_heading = "Penn trees")]
    pub rules: Option<PathBuf>,
    /// Convert CoNLL-U by this table of relations, and not the built-in one that fits its labels
    #[arg(long, value_name = "FILE", help_heading = "CoNLL-U")]
    pub relations: Option<PathBuf>,
    /// Whether corrections of sentences that are not in the input are to be expected.
    #[arg(skip)]
    pub expects_unmatched: bool,
}

impl ReadingOptions {
    /// The files that they name.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.corrections, &self.rules, &self.relations].into_iter().flatten()
    }
}

impl TreebankInput {
    pub fn sources(&self) -> Vec<Source> {
        Source::from_paths(&self.paths)
    }

    /// The derivation that was built by hand, if the one path is the file of one.
    pub fn construction(&self) -> anyhow::Result<Option<Construction>> {
        match &self.paths[..] {
            [path] if Construction::is_in(&Disk, path) => Construction::open(&Disk, path).map(Some),
            _ => Ok(None),
        }
    }

    pub fn method(&self, flags: Flags) -> Result<Method, ReadError> {
        let rules =
            self.options.rules.as_deref().map(|path| read_parsed(&Disk, path)).transpose()?;
        Ok(Method { flags, own_rules: rules.map(Arc::new) })
    }

    pub fn notations(&self) -> Result<Notations, ReadError> {
        let relations =
            self.options.relations.as_deref().map(|path| read_parsed(&Disk, path)).transpose()?;
        Ok(Notations { brackets: self.options.brackets, relations: relations.map(Arc::new) })
    }

    /// Those of the file that the user has named, or else none.
    pub fn corrections(&self) -> Result<Corrections, StoreError> {
        let read = |path| Disk::store::<Corrections>(Some(path)).read_existing();
        self.options.corrections.as_deref().map_or_else(|| Ok(Corrections::default()), read)
    }

    /// Runs `process` on each sentence in parallel, and `consume` on the results in order.
    pub fn read<T: Send, E: Display>(
        &self,
        process: impl Fn(Sentence) -> Result<T, E> + Sync,
        consume: impl FnMut(T, &Progress) -> io::Result<()>,
    ) -> io::Result<Tally> {
        self.read_with_stand_ins(process, |_| None, consume)
    }

    /// Like [`Self::read`], but `stand_in` can make a result of a sentence that is broken or skipped.
    pub fn read_with_stand_ins<T: Send, E: Display>(
        &self,
        process: impl Fn(Sentence) -> Result<T, E> + Sync,
        stand_in: impl Fn(&Event<T>) -> Option<T>,
        mut consume: impl FnMut(T, &Progress) -> io::Result<()>,
    ) -> io::Result<Tally> {
        let mut tally = Tally::default();
        let mut outcome = Ok(());
        let corrections = self.corrections().map_err(io::Error::other)?;
        let notations = self.notations().map_err(io::Error::other)?;
        let progress = Progress::new();
        let leftovers =
            read_corrected(&self.sources(), &notations, &corrections, process, |event| {
                tally.count(&event);
                if let Some(message) = tally.message(&event) {
                    progress.aside(|| say(&message));
                }
                match event {
                    Event::Sentence(result) => outcome = consume(result, &progress),
                    Event::Progress(share) => {
                        progress.show(share, &counted(tally.sentences, "sentence"))
                    }
                    _ if let Some(result) = stand_in(&event) => {
                        outcome = consume(result, &progress)
                    }
                    _ => {}
                }
                if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
        drop(progress);
        if let Some(file) = &self.options.corrections {
            let mut messages = leftovers.misfits;
            if outcome.is_ok() && !self.options.expects_unmatched {
                messages.extend(leftovers.unmatched);
            }
            messages.iter().for_each(|message| say(&format!("{}: {message}", file.display())));
        }
        if outcome.is_ok() && tally.sentences + tally.broken == 0 {
            say(&tally.why_empty());
        }
        outcome.map(|()| tally)
    }

    /// Reads for a command that converts under `flags`, and keeps no sentence.
    pub fn stream<T: Send>(
        &self,
        flags: Flags,
        process: impl Fn(Arc<Sentence>, &Method) -> anyhow::Result<T> + Sync,
        consume: impl FnMut(T, &Progress) -> io::Result<()>,
    ) -> anyhow::Result<Status> {
        let (method, scheme) = (self.method(flags)?, OnceLock::new());
        let process = |sentence: Sentence| {
            scheme.get_or_init(|| Scheme::of(&sentence.tree));
            process(Arc::new(sentence), &method)
        };
        let tally = self.read(process, consume)?;
        scheme.get().into_iter().for_each(|&scheme| say_what_is_idle(flags, scheme));
        Ok(Status::from(&tally))
    }

    /// Every sentence, for a command that needs them all at once and in CCG.
    pub fn load(&self, flags: Flags) -> io::Result<(Vec<Arc<Sentence>>, Tally)> {
        self.load_if(|tree| convert(tree, flags).map(drop))
    }

    /// The same, in any grammar.
    pub fn load_any(&self, flags: Flags) -> io::Result<(Vec<Arc<Sentence>>, Tally)> {
        self.load_if(|tree| {
            if Scheme::of(tree).converts_by_rules { Ok(()) } else { convert(tree, flags).map(drop) }
        })
    }

    /// Converting here reports a sentence that is past a limit along with its file.
    fn load_if(
        &self,
        converts: impl Fn(&Tree) -> Result<(), ConvertError> + Sync,
    ) -> io::Result<(Vec<Arc<Sentence>>, Tally)> {
        let mut sentences = Vec::new();
        let within_limits =
            |sentence: Sentence| converts(&sentence.tree).map(|()| Arc::new(sentence));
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

    pub fn survey_in_ccg(&self, flags: Flags) -> io::Result<(Survey, Status)> {
        let (sentences, tally) = self.load(flags)?;
        Ok((survey(sentences, flags.into()), Status::from(&tally)))
    }

    pub fn survey(&self, flags: Flags) -> anyhow::Result<(Survey, Status)> {
        let method = self.method(flags)?;
        let (sentences, tally) = self.load_any(flags)?;
        say_what_is_idle(flags, Scheme::of_most(sentences.iter().map(|sentence| &sentence.tree)));
        Ok((survey(sentences, method), Status::from(&tally)))
    }
}

pub(super) fn no_such_id(id: &str) -> String {
    format!("no sentence with a tree has the id {id}")
}

pub(super) fn survey(sentences: Vec<Arc<Sentence>>, method: Method) -> Survey {
    Survey::of(sentences, method, &Work::default()).expect("nothing else holds this work's handle")
}

/// Names the flags that change nothing in this kind of treebank. `--refined` asks only for those that do.
pub(super) fn say_what_is_idle(flags: Flags, scheme: &'static Scheme) {
    let asked = if flags == flags.refined() { flags.unrefined() } else { flags };
    for flag in asked.iter().filter(|&flag| (scheme.warns_of)(flag)) {
        say(&format!("--{} changes nothing in this kind of treebank", flag.name()));
    }
}
