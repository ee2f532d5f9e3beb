//! `plccg learn`

use std::path::{Path, PathBuf};

use anyhow::bail;
use itertools::Itertools;

use super::{Status, WrongCall, explore, output::print, say};
use crate::{
    files::Disk,
    teaching::{
        homework::Answers,
        lesson::{self, Lesson},
    },
    treebank::{ReadError, Source, input::read_text},
    tui::{CourseSettings, Settings},
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The number of a built-in lesson to start at, or a lesson file of your own [default: where you stopped]
    #[arg(value_name = "LESSON")]
    lesson: Option<PathBuf>,
    /// List the built-in lessons
    #[arg(long, conflicts_with = "lesson")]
    list: bool,
    #[command(flatten)]
    treebank: LessonTreebank,
    /// Keep your progress and answers in this file, to hand in [default: answers.json in the user's data folder]
    #[arg(long, value_name = "FILE")]
    answers: Option<PathBuf>,
    /// Your name, for the file of answers
    #[arg(long, value_name = "NAME")]
    student: Option<String>,
    /// Draw lines and symbols with ASCII characters only
    #[arg(long)]
    ascii: bool,
}

#[derive(clap::Args)]
pub(super) struct LessonTreebank {
    /// Take the lesson's sentences from this treebank [default: the built-in samples]
    #[arg(long, value_name = "PATH")]
    treebank: Vec<PathBuf>,
}

impl LessonTreebank {
    pub fn sources(&self) -> Vec<Source> {
        let mut sources = Source::from_paths(&self.treebank);
        sources.extend(self.treebank.is_empty().then(Source::english));
        sources
    }
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    if arguments.list {
        let numbered = (1..).zip(lesson::built_in());
        let mut lines = numbered.map(|(nth, lesson)| format!("{nth:>2}  {}\n", lesson.title));
        return print(&lines.join("")).map(|()| Status::Success);
    }
    let (lessons, first) =
        arguments.lesson.as_deref().map_or_else(|| Ok((lesson::built_in(), None)), lessons)?;
    let is_homework = arguments.lesson.is_some() && first.is_none();
    // Whoever is writing a lesson runs it again and again, and wants its first page.
    let first = first.or((is_homework && arguments.answers.is_none()).then_some(0));
    let file = Disk::store::<Answers>(arguments.answers.as_deref());
    // A student should hear of a file that takes no answers before the work, and not after it.
    if arguments.answers.is_some() {
        file.read().and_then(|_| file.check_writable())?;
    }

    let course = CourseSettings {
        lessons,
        first,
        answers: Some(file.clone()),
        student: arguments.student.clone(),
    };
    let status = explore::open(Settings {
        sources: arguments.treebank.sources(),
        course,
        ascii: arguments.ascii,
        ..Settings::default()
    })?;
    if is_homework && file.path.exists() {
        say(&format!("your answers are in {}", file.path.display()));
    }
    Ok(status)
}

/// The built-in lessons and the index of the one with this number, or else the one lesson of a file.
pub(super) fn lessons(name: &Path) -> anyhow::Result<(Vec<Lesson>, Option<usize>)> {
    let Ok(number) = name.to_string_lossy().parse::<usize>() else {
        let lesson =
            Lesson::read(&read_text(&Disk, name)?, Some((&Disk, name.parent().unwrap_or(name))))
                .map_err(|fault| ReadError::syntax(&name.to_string_lossy(), 0, fault))?;
        return Ok((vec![lesson], None));
    };
    let lessons = lesson::built_in();
    if !(1..=lessons.len()).contains(&number) {
        bail!(WrongCall(format!("the lessons are numbered from 1 to {}", lessons.len())));
    }
    Ok((lessons, Some(number - 1)))
}
