//! `plccg mark`

use std::{
    collections::HashMap,
    convert::Infallible,
    fs,
    ops::ControlFlow,
    path::{Path, PathBuf},
    sync::Arc,
};

use anyhow::{Context, anyhow, ensure};
use itertools::Itertools;
use rayon::prelude::*;
use serde_json::json;
use walkdir::WalkDir;

use super::{
    Status,
    learn::{LessonTreebank, lessons},
    output::{ListFormat, Output, cannot_write, print},
    progress::Progress,
    say,
};
use crate::{
    export::{json, tsv},
    files::Disk,
    teaching::homework::{AnswerKey, Answers, ExerciseMark, Marked, Verdict},
    text::{printable, tidy},
    treebank::{self, Event, Tally},
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The lesson's file, or the number of a built-in lesson
    lesson: PathBuf,
    /// The students' files, or folders whose .json files they are
    #[arg(required = true)]
    answers: Vec<PathBuf>,
    /// What to write. The text is each student's feedback
    #[arg(long, short, value_enum, default_value_t = ListFormat::Text)]
    format: ListFormat,
    /// Also write each student's feedback to a file of its own in this folder
    #[arg(long, value_name = "FOLDER")]
    feedback: Option<PathBuf>,
    #[command(flatten)]
    treebank: LessonTreebank,
}

/// One student's marks.
struct Script<'a> {
    student: String,
    file: &'a Path,
    marks: Vec<ExerciseMark<'a>>,
    /// What does not fit the lesson as it is now.
    notes: Vec<String>,
    doubts: Vec<String>,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let (lessons, nth) = lessons(&arguments.lesson)?;
    let mut corpus = Vec::new();
    treebank::read(
        &arguments.treebank.sources(),
        |sentence| Ok::<_, Infallible>(Arc::new(sentence)),
        |event| {
            match event {
                Event::Sentence(sentence) => corpus.push(sentence),
                Event::Failed(error) => say(&error.to_string()),
                _ => {}
            }
            ControlFlow::Continue(())
        },
    );
    let key = AnswerKey::of(&lessons[nth.unwrap_or(0)], &corpus)
        .map_err(|cause| anyhow!("{}: {cause}", arguments.lesson.display()))?;
    let files = arguments.answers.iter().flat_map(|path| files_in(path)).unique().collect_vec();
    ensure!(!files.is_empty(), "there is no file of answers to mark");

    let mut scripts: Vec<_> = files.par_iter().map(|file| Script::of(file, &key)).collect();
    tell_namesakes_apart(&mut scripts);
    let first_marks = scripts.iter().map(|script| &script.marks[0]);
    let broken = first_marks.filter(|mark| mark.verdict == Verdict::Broken).collect_vec();
    broken.iter().for_each(|mark| say(&mark.feedback));
    for script in &scripts {
        for note in script.notes.iter().chain(&script.doubts) {
            say(&format!("{}: {note}", script.file.display()));
        }
    }

    print(&match arguments.format {
        ListFormat::Text => scripts.iter().map(Script::feedback).join("\n"),
        ListFormat::Tsv => {
            tsv::row([
                "student", "exercise", "kind", "verdict", "score", "answer", "feedback", "file",
            ]) + &scripts.iter().map(Script::rows).join("")
        }
        ListFormat::Json => scripts.iter().map(Script::records).collect(),
    })?;
    if let Some(folder) = &arguments.feedback {
        write_feedback(folder, &scripts)?;
    }
    Ok(if broken.is_empty() { Status::Success } else { Status::BadInput })
}

/// A file, or a folder's .json files at any depth. What cannot be listed is kept, to be reported in its turn.
fn files_in(path: &Path) -> Vec<PathBuf> {
    let entries = WalkDir::new(path)
        .sort_by(|a, b| alphanumeric_sort::compare_os_str(a.file_name(), b.file_name()));
    let is_wanted = |file: &Path| {
        let is_hidden =
            file.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.'));
        let is_json = file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("json"));
        file.is_file() && (file == path || (is_json && !is_hidden))
    };
    let files = entries.into_iter().filter_map(|entry| match entry {
        Ok(entry) => Some(entry.into_path()).filter(|file| is_wanted(file)),
        Err(error) => error.path().map(Path::to_owned),
    });
    files.collect()
}

/// Two files may claim one name, or have none and both be called `answers.json`.
fn tell_namesakes_apart(scripts: &mut [Script<'_>]) {
    let shared = scripts.iter().map(|script| script.student.clone()).duplicates().collect_vec();
    for script in scripts.iter_mut().filter(|script| shared.contains(&script.student)) {
        script.student = format!("{} ({})", script.student, script.file.display());
    }
}

fn write_feedback(folder: &Path, scripts: &[Script<'_>]) -> anyhow::Result<()> {
    fs::create_dir_all(folder).with_context(|| cannot_write(Some(folder)))?;
    let mut uses = HashMap::new();
    for script in scripts {
        // A student chose the name, so it must not be able to name another folder.
        let harmless = script.student.chars().map(|c| if c.is_alphanumeric() { c } else { '_' });
        let stem: String = harmless.take(50).collect();
        let nth = *uses.entry(stem.to_lowercase()).and_modify(|count| *count += 1).or_insert(1);
        let path =
            folder.join(if nth == 1 { format!("{stem}.txt") } else { format!("{stem}-{nth}.txt") });
        let mut output = Output::open(Some(&path))?;
        output
            .write(script.feedback(), &Progress::new())
            .with_context(|| cannot_write(Some(&path)))?;
        output.finish(&Tally::default())?;
    }
    Ok(())
}

impl<'a> Script<'a> {
    fn of(file: &'a Path, key: &AnswerKey<'a>) -> Self {
        let (mut student, marked) = match Disk::store::<Answers>(Some(file)).read_existing() {
            Ok(answers) => (tidy(&answers.student).into_owned(), key.mark(&answers)),
            Err(error) => (String::new(), key.mark_broken(&error.to_string())),
        };
        if student.is_empty() {
            student = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        }
        let Marked { marks, notes, doubts } = marked;
        Self { student, file, marks, notes, doubts }
    }

    fn feedback(&self) -> String {
        let right = self.marks.iter().filter(|mark| mark.verdict == Verdict::Right).count();
        let mut lines = vec![format!("{}: {right} of {}", self.student, self.marks.len())];
        for ExerciseMark { exercise, kind, verdict, answer, feedback } in &self.marks {
            if *verdict == Verdict::Broken {
                lines.push(format!("  {feedback}"));
                break;
            }
            lines.push(format!("  {exercise} ({}): {}  {answer}", kind.name(), verdict.name()));
            lines.extend((!feedback.is_empty()).then(|| format!("      {feedback}")));
        }
        // An unanswered exercise's feedback has the notes already.
        if self.marks.iter().all(|mark| mark.verdict != Verdict::Unanswered) {
            lines.extend(self.notes.iter().map(|note| format!("  {note}")));
        }
        lines.iter().map(|line| printable(line.trim_end()).into_owned() + "\n").collect()
    }

    fn rows(&self) -> String {
        let row = |mark: &ExerciseMark<'_>| {
            let ExerciseMark { exercise, answer, feedback, .. } = mark;
            let (kind, verdict) = (mark.kind.name(), mark.verdict.name());
            let (score, file) = (score(mark).to_string(), self.file.to_string_lossy());
            tsv::row([&self.student, *exercise, kind, verdict, &score, answer, feedback, &file])
        };
        self.marks.iter().map(row).collect()
    }

    fn records(&self) -> String {
        let record = |mark: &ExerciseMark<'_>| {
            json::line(&json!({
                "student": self.student,
                "exercise": mark.exercise,
                "kind": mark.kind.name(),
                "verdict": mark.verdict.name(),
                "score": score(mark),
                "answer": mark.answer,
                "feedback": mark.feedback,
                "file": self.file.to_string_lossy(),
            }))
        };
        self.marks.iter().map(record).collect()
    }
}

fn score(mark: &ExerciseMark<'_>) -> u8 {
    u8::from(mark.verdict == Verdict::Right)
}
