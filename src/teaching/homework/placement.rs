//! Finds the exercise that each answer of a file was given to, in the lesson as it is now.
//!
//! Say that an answer was filed under page 3, and the lecturer has since put a new page before it. No exercise has both
//! that name and that question any more, so the next clue is tried, the question alone, and it finds page 4.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use itertools::Itertools;

use super::{Answers, file::LessonProgress};
use crate::teaching::{
    lesson::{Lesson, is_built_in_title},
    question::Question,
};

/// Tells whether a text is a right answer to the exercise of the page with this index.
pub(super) type IsRight<'a> = &'a dyn Fn(usize, &str) -> bool;

/// An answer, with what its file says about it.
#[derive(Clone, Copy)]
pub(crate) struct FiledAnswer<'a> {
    pub title: &'a str,
    pub name: &'a str,
    pub text: &'a str,
    pub question: Option<&'a Question>,
}

#[derive(Default)]
pub(crate) struct Placement<'a> {
    /// By the page's index.
    pub by_page: BTreeMap<usize, FiledAnswer<'a>>,
    /// The answers to this lesson that no exercise takes.
    pub(super) left_over: Vec<FiledAnswer<'a>>,
}

/// What an answer and an exercise have in common.
#[derive(Clone, Copy)]
enum Clue {
    NameAndQuestion,
    Question,
    NameAndTask,
    Task,
    /// A name that the lecturer chose. A page's number counts only where no question was kept.
    Name,
}

impl Clue {
    const STRONGEST_FIRST: [Self; 5] =
        [Self::NameAndQuestion, Self::Question, Self::NameAndTask, Self::Task, Self::Name];

    /// The parts that have to be equal, or nothing if the clue needs a question and there is none.
    fn parts<'a>(self, name: &'a str, question: Option<&'a Question>) -> Option<[&'a str; 3]> {
        Some(match self {
            Self::NameAndQuestion => [name, &question?.task, &question?.conditions],
            Self::Question => ["", &question?.task, &question?.conditions],
            Self::NameAndTask => [name, &question?.task, ""],
            Self::Task => ["", &question?.task, ""],
            Self::Name => [name, "", ""],
        })
    }
}

impl<'a> Placement<'a> {
    /// `former_titles` are any that the file does not note yet.
    pub fn of(answers: &'a Answers, lesson: &Lesson, former_titles: &[String]) -> Self {
        let filed = entries_of(answers, lesson, former_titles).flat_map(filed_answers);
        // An answer with its question is newer than any without, and so gets the first choice.
        let filed = filed.sorted_by_key(|answer| answer.question.is_none());
        let mut placement = Self::default();
        for (_, group) in &filed.chunk_by(|answer| (answer.title, answer.question.is_some())) {
            let mut unplaced = group.collect_vec();
            for clue in Clue::STRONGEST_FIRST {
                if !unplaced.is_empty() {
                    placement.place_by(clue, &mut unplaced, lesson);
                }
            }
            placement.left_over.extend(unplaced);
        }
        placement
    }

    fn place_by(&mut self, clue: Clue, unplaced: &mut Vec<FiledAnswer<'a>>, lesson: &Lesson) {
        let mut open_pages: HashMap<_, VecDeque<_>> = HashMap::new();
        for (index, page) in lesson.exercises() {
            if !self.by_page.contains_key(&index)
                && let Some(parts) = clue.parts(&page.exercise_name, page.question.as_ref())
            {
                open_pages.entry(parts).or_default().push_back(index);
            }
        }
        for answer in std::mem::take(unplaced) {
            let pages = clue
                .parts(answer.name, answer.question)
                .and_then(|parts| open_pages.get_mut(&parts));
            let needs_a_chosen_name = matches!(clue, Clue::Name) && answer.question.is_some();
            match pages.and_then(VecDeque::pop_front) {
                Some(index) if lesson.pages[index].has_own_name || !needs_a_chosen_name => {
                    self.by_page.insert(index, answer);
                }
                _ => unplaced.push(answer),
            }
        }
    }
}

/// A lesson's title in a file, and what is under it.
type TitledProgress<'a> = (&'a String, &'a LessonProgress);

pub(super) fn filed_answers(
    (title, progress): TitledProgress<'_>,
) -> impl Iterator<Item = FiledAnswer<'_>> {
    progress.answers.iter().map(|(name, text)| FiledAnswer {
        title,
        name,
        text,
        question: progress.questions.get(name),
    })
}

/// The parts of a file that are about this lesson.
pub(super) fn entries_of<'a>(
    answers: &'a Answers,
    lesson: &Lesson,
    former_titles: &[String],
) -> impl Iterator<Item = TitledProgress<'a>> + use<'a> {
    let entry = |title: &String| answers.lessons.get_key_value(title);
    // Older releases, which kept no questions, took the last heading for the title.
    let headings = lesson.later_headings.iter().rev().filter_map(entry);
    let mut entries = headings.filter(|(_, progress)| progress.questions.is_empty()).collect_vec();
    if let Some((title, progress)) = entry(&lesson.title) {
        entries.push((title, progress));
        entries.extend(progress.former_titles.iter().filter_map(entry));
    }
    entries.extend(former_titles.iter().filter_map(entry));
    entries.into_iter().unique_by(|(title, _)| *title)
}

impl Answers {
    /// The page of this lesson that was open last, from 1.
    pub fn page_reached(&self, lesson: &Lesson, former_titles: &[String]) -> usize {
        let other = || Some(entries_of(self, lesson, former_titles).next()?.1);
        let page =
            self.lessons.get(&lesson.title).or_else(other).map_or(1, |progress| progress.page);
        page.clamp(1, lesson.pages.len())
    }
}

/// The titles that the lesson must have had, if the file has no answer under its present one.
///
/// At least half of a title's answers have to be to this lesson's tasks. Where no questions were
/// kept, it has to be the only title whose answers all have the names of exercises, and at least
/// half of those have to be right.
pub(crate) fn former_titles(
    answers: &Answers,
    lesson: &Lesson,
    is_right: IsRight<'_>,
) -> Vec<String> {
    let has_answers = |(_, progress): &TitledProgress<'_>| !progress.answers.is_empty();
    if lesson.is_built_in || entries_of(answers, lesson, &[]).any(|entry| has_answers(&entry)) {
        return Vec::new();
    }
    let (without_questions, with_questions): (Vec<_>, Vec<_>) = (answers.lessons.iter())
        .filter(has_answers)
        // Practice in the built-in course is no homework.
        .filter(|(title, _)| !is_built_in_title(title))
        .partition(|(_, progress)| progress.questions.is_empty());

    let questions = lesson.pages.iter().filter_map(|page| page.question.as_ref());
    let tasks: HashSet<_> = questions.map(|question| &question.task).collect();
    let mut titles = Vec::new();
    for (title, progress) in with_questions {
        let shared = progress.questions.values().filter(|asked| tasks.contains(&asked.task));
        if 2 * shared.count() >= progress.questions.len() {
            titles.push(title.clone());
            titles.extend_from_slice(&progress.former_titles);
        }
    }
    if !titles.is_empty() {
        return titles;
    }

    let page_named: HashMap<_, _> =
        lesson.exercises().map(|(index, page)| (&page.exercise_name, index)).collect();
    let candidates = without_questions
        .into_iter()
        .filter(|(_, progress)| progress.answers.keys().all(|name| page_named.contains_key(name)));
    if let Ok((title, progress)) = candidates.exactly_one() {
        let right = progress.answers.iter().filter(|(name, text)| is_right(page_named[name], text));
        if 2 * right.count() >= progress.answers.len() {
            titles.push(title.clone());
        }
    }
    titles
}
