//! Says which answers no longer fit an edited lesson, and which may be in the wrong place.

use std::collections::{BTreeMap, HashMap, HashSet};

use itertools::Itertools;

use super::{
    Answers, Placement,
    placement::{FiledAnswer, IsRight, entries_of, filed_answers},
};
use crate::{teaching::lesson::Lesson, text::truncate};

/// How many exercises on each side of its page a stray answer is tried on.
const NEIGHBOURS: usize = 20;
/// The columns that a title, a name or an answer may take in a message.
const QUOTED_WIDTH: usize = 80;

/// All that is not certain about a placement, in whole sentences.
#[derive(Default)]
pub(crate) struct Review {
    /// One for each answer that is to no exercise of the lesson.
    pub misfits: Vec<String>,
    /// By the page's index: why an edit of the lesson may explain its answer, or its lack of one.
    pub doubts: BTreeMap<usize, String>,
    /// What the file has instead, if it has nothing about this lesson.
    pub other_lessons: Vec<String>,
}

impl Review {
    pub fn of(
        answers: &Answers,
        lesson: &Lesson,
        former_titles: &[String],
        placement: &Placement<'_>,
        is_right: IsRight<'_>,
    ) -> Self {
        let own_titles: HashSet<_> =
            entries_of(answers, lesson, former_titles).map(|(title, _)| title).collect();
        let others = answers.lessons.iter().filter(|(title, _)| !own_titles.contains(title));
        let to_other_lessons = others.flat_map(filed_answers).collect_vec();
        let has_lost_pages = entries_of(answers, lesson, former_titles)
            .any(|(_, progress)| progress.page > lesson.pages.len());
        let reviewer = AnswerReviewer::new(lesson, placement, is_right);

        let (misfits, doubts) = (reviewer.misfits(), reviewer.doubts(has_lost_pages));
        let mut review = Self { misfits, doubts, other_lessons: Vec::new() };
        if placement.by_page.is_empty() && placement.left_over.is_empty() {
            for (title, group) in &to_other_lessons.iter().chunk_by(|answer| answer.title) {
                let names = group.map(|answer| answer.name).join(", ");
                let names = truncate(&names, QUOTED_WIDTH);
                review.other_lessons.push(format!("{} ({names})", quoted(title)));
            }
        }
        if !lesson.is_built_in {
            review.doubts.extend(reviewer.answered_under_other_titles(&to_other_lessons));
        }
        review
    }

    /// The misfits, and then the doubts.
    pub fn sentences(&self) -> impl Iterator<Item = &String> {
        self.misfits.iter().chain(self.doubts.values())
    }
}

struct AnswerReviewer<'a> {
    lesson: &'a Lesson,
    placement: &'a Placement<'a>,
    is_right: IsRight<'a>,
    /// The indices of the pages whose exercise has no right answer, in order.
    unsolved: Vec<usize>,
}

impl<'a> AnswerReviewer<'a> {
    fn new(lesson: &'a Lesson, placement: &'a Placement<'a>, is_right: IsRight<'a>) -> Self {
        let mut unsolved = Vec::new();
        // Only an answer without its question is ever tried on another exercise.
        let mut filed = placement.by_page.values().chain(&placement.left_over);
        if filed.any(|answer| answer.question.is_none()) {
            for (index, _) in lesson.exercises() {
                let answer = placement.by_page.get(&index);
                if !answer.is_some_and(|answer| is_right(index, answer.text)) {
                    unsolved.push(index);
                }
            }
        }
        Self { lesson, placement, is_right, unsolved }
    }

    fn name_of(&self, page_index: usize) -> String {
        quoted(&self.lesson.pages[page_index].exercise_name)
    }

    /// An unsolved exercise that an answer without a question would solve.
    fn would_solve(&self, answer: &FiledAnswer<'_>) -> Option<usize> {
        if answer.question.is_some() {
            return None;
        }
        let number = page_number(answer).unwrap_or(0);
        let nearest = self.unsolved.partition_point(|&index| index < number);
        let near =
            self.unsolved.iter().skip(nearest.saturating_sub(NEIGHBOURS)).take(2 * NEIGHBOURS);
        near.copied().find(|&index| (self.is_right)(index, answer.text))
    }

    /// The answers left over, but for those given under one title and then again under another.
    fn unmatched(&self) -> impl Iterator<Item = &FiledAnswer<'a>> {
        let (mut title_by_name, mut title_by_task) = (HashMap::new(), HashMap::new());
        for (&index, answer) in &self.placement.by_page {
            title_by_name.insert(&*self.lesson.pages[index].exercise_name, answer.title);
            title_by_task.extend(answer.question.map(|asked| (&asked.task, answer.title)));
        }
        self.placement.left_over.iter().filter(move |answer| {
            let later_title = match answer.question {
                Some(asked) => title_by_task.get(&asked.task),
                None => title_by_name.get(answer.name),
            };
            later_title.is_none_or(|title| *title == answer.title)
                || self.would_solve(answer).is_some()
        })
    }

    fn misfits(&self) -> Vec<String> {
        let misfit = |answer: &FiledAnswer<'_>| {
            let detail = match (answer.question, self.would_solve(answer)) {
                (Some(asked), _) => format!(" It was given to {}.", quoted(&asked.task)),
                (None, Some(index)) => format!(" It would be right for {}.", self.name_of(index)),
                (None, None) => String::new(),
            };
            format!("{} no longer fits any exercise.{detail}", described(answer))
        };
        self.unmatched().map(misfit).collect()
    }

    fn doubts(&self, has_lost_pages: bool) -> BTreeMap<usize, String> {
        let have_pages_moved =
            has_lost_pages || self.unmatched().any(|answer| page_number(answer).is_some());
        let mut doubts = BTreeMap::new();
        for (&index, answer) in &self.placement.by_page {
            let page = &self.lesson.pages[index];
            let doubt = if let Some(asked) = answer.question {
                if page.question.as_ref() == Some(asked) {
                    continue;
                }
                let earlier = quoted(&format!("{}, {}", asked.task, asked.conditions));
                format!("was given to {earlier}, and the exercise has changed since")
            } else if page.has_own_name {
                continue;
            } else if self.unsolved.binary_search(&index).is_ok()
                && let Some(other) = self.would_solve(answer)
            {
                let other = self.name_of(other);
                format!("would be right for {other}, so it no longer fits if pages have moved")
            } else if have_pages_moved {
                "may no longer fit: it goes by its page's number, and pages have moved".to_owned()
            } else {
                continue;
            };
            doubts.insert(index, format!("{} {doubt}.", described(answer)));
        }
        doubts
    }

    /// The unanswered exercises that seem to be answered under a title that could not be placed.
    fn answered_under_other_titles(&self, others: &[FiledAnswer<'_>]) -> Vec<(usize, String)> {
        let by_task_or_name = others.iter().into_group_map_by(|answer| match answer.question {
            Some(asked) => &*asked.task,
            None => answer.name,
        });
        let mut doubts = Vec::new();
        for (index, page) in self.lesson.exercises() {
            let task = page.question.as_ref().map_or("", |question| &question.task);
            let keys = [task, &page.exercise_name];
            let mut alike = keys.into_iter().filter_map(|key| by_task_or_name.get(key)).flatten();
            if !self.placement.by_page.contains_key(&index)
                && let Some(answer) = alike.find(|answer| (self.is_right)(index, answer.text))
            {
                let (title, name) = (quoted(answer.title), self.name_of(index));
                let doubt =
                    format!("would be right for {name}, but is filed under the lesson {title}");
                doubts.push((index, format!("{} {doubt}.", described(answer))));
            }
        }
        doubts
    }
}

/// The number of its page, if that is all that tells its exercise.
fn page_number(answer: &FiledAnswer<'_>) -> Option<usize> {
    if answer.question.is_none() { answer.name.parse().ok() } else { None }
}

fn described(answer: &FiledAnswer<'_>) -> String {
    format!("The answer to {}, {},", quoted(answer.name), quoted(answer.text))
}

pub(super) fn quoted(text: &str) -> String {
    format!("“{}”", truncate(&text.split_whitespace().take(QUOTED_WIDTH).join(" "), QUOTED_WIDTH))
}
