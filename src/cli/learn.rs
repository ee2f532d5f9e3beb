//! `plccg learn`

use std::path::PathBuf;

use super::{Status, WrongCall, explore, output::print};
use crate::{
    teaching::{lesson, lesson::Lesson},
    treebank::{ReadError, Source, input::read_text},
    tui::Settings,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The number of a built-in lesson to start at, or a lesson file of your own [default: 1]
    #[arg(value_name = "LESSON")]
    lesson: Option<PathBuf>,
    /// List the built-in lessons
    #[arg(long, conflicts_with = "lesson")]
    list: bool,
    /// Take the lesson's sentences from this treebank [default: the built-in samples]
    #[arg(long, value_name = "PATH")]
    treebank: Vec<PathBuf>,
    /// Draw lines and symbols with ASCII characters only
    #[arg(long)]
    ascii: bool,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let mut lessons = lesson::built_in();
    if arguments.list {
        let lines: Vec<_> = (1..)
            .zip(&lessons)
            .map(|(nth, lesson)| format!("{nth:>2}  {}\n", lesson.title))
            .collect();
        return print(&lines.concat()).map(|()| Status::Success);
    }
    let mut first_lesson = 0;
    if let Some(path) = &arguments.lesson {
        match path.to_string_lossy().parse::<usize>() {
            Ok(number) if (1..=lessons.len()).contains(&number) => first_lesson = number - 1,
            Ok(_) => {
                return Err(WrongCall(format!(
                    "the lessons are numbered from 1 to {}",
                    lessons.len()
                ))
                .into());
            }
            Err(_) => {
                let lesson = Lesson::read(&read_text(path)?, path.parent())
                    .map_err(|fault| ReadError::syntax(&path.to_string_lossy(), 0, fault))?;
                lessons = vec![lesson];
            }
        }
    }
    let mut sources = Source::from_paths(&arguments.treebank);
    sources.extend(arguments.treebank.is_empty().then(Source::english));
    explore::open(Settings {
        sources,
        lessons,
        first_lesson,
        ascii: arguments.ascii,
        ..Settings::default()
    })
}
