//! Lessons: pages of text, each with a few lines that set the explorer up. `docs/teaching.md`
//! describes the format.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use include_dir::{Dir, include_dir};
use itertools::Itertools;

use super::exercise;
use crate::{
    Span, SyntaxError,
    convert::Flags,
    grammar::textbook::{RuleSet, Switched},
    parser::textbook::{Expectation, Lexicon},
    semantics::Term,
    text::tidy,
};

static BUILT_IN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/assets/lessons");
const FORMAT: &str = "plccg-lesson";
const VERSION: &str = "1";

#[derive(Clone)]
pub(crate) struct Lesson {
    pub title: String,
    pub pages: Vec<Page>,
}

#[derive(Clone)]
pub(crate) enum Material {
    /// A sentence of the corpus, by its id.
    Sentence(String),
    Parse(Arc<Lexicon>, String),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Show {
    #[default]
    Derivation,
    Source,
    Reduce,
    Content,
    Parse,
}

impl Show {
    const ALL: [Self; 5] =
        [Self::Derivation, Self::Source, Self::Reduce, Self::Content, Self::Parse];

    /// Its name in lessons.
    fn name(self) -> &'static str {
        match self {
            Self::Derivation => "derivation",
            Self::Source => "source",
            Self::Reduce => "reduce",
            Self::Content => "content",
            Self::Parse => "parse",
        }
    }
}

/// The material, the flags, the rules and the ban on hints last from page to page. The rest holds for one page.
#[derive(Clone, Default)]
pub(crate) struct Page {
    pub material: Option<Material>,
    pub flags: Flags,
    pub switched: Switched,
    pub forbids_hints: bool,
    pub show: Show,
    /// Which of a parse's derivations, from 0.
    pub derivation: usize,
    pub select: Option<Span>,
    /// How many steps to take: of the derivation, or of the reduction.
    pub steps: Option<usize>,
    pub features: bool,
    pub exercise: Option<exercise::Kind>,
    /// What answers and marks call its exercise: the page's number, unless the lesson names it.
    pub exercise_name: String,
    /// The reading that a derivation has to give.
    pub meaning: Option<Term>,
    /// What a lexicon exercise asks for.
    pub entries: Vec<String>,
    pub expectations: Vec<Expectation>,
    pub paragraphs: Vec<String>,
}

pub(crate) fn built_in() -> Vec<Lesson> {
    let files = BUILT_IN.files().sorted_by_key(|file| file.path());
    files.filter_map(|file| Lesson::read(file.contents_utf8()?, None).ok()).collect()
}

impl Lesson {
    /// `folder` is where the lexicons that it names lie.
    pub fn read(text: &str, folder: Option<&Path>) -> Result<Self, SyntaxError> {
        let mut lines =
            (1..).zip(text.lines().map(str::trim)).skip_while(|(_, line)| line.is_empty());
        let fault =
            |line, message: &str| SyntaxError { line, column: 1, message: message.to_owned() };
        let (line, first) = lines.next().unwrap_or((1, ""));
        match first.strip_prefix(FORMAT).map(str::trim) {
            Some(VERSION) => {}
            Some(_) => {
                return Err(fault(
                    line,
                    "this lesson is of a later version, and needs a newer plccg",
                ));
            }
            None => return Err(fault(line, "a lesson starts with the line `plccg-lesson 1`")),
        }
        let mut title = String::new();
        let mut pages = vec![Page::default()];
        let mut starts_paragraph = true;
        for (line, content) in lines {
            let last = pages.len() - 1;
            let page = &mut pages[last];
            if let Some(heading) = content.strip_prefix("# ") {
                title = tidy(heading).into_owned();
            } else if let Some(directive) = content.strip_prefix('@') {
                page.direct(directive, folder).map_err(|message| fault(line, &message))?;
            } else if content == "---" {
                let next = Page {
                    material: page.material.clone(),
                    flags: page.flags,
                    switched: page.switched.clone(),
                    forbids_hints: page.forbids_hints,
                    ..Page::default()
                };
                pages.push(next);
            } else if !content.is_empty() {
                match page.paragraphs.last_mut() {
                    Some(open) if !starts_paragraph => *open = format!("{open} {}", tidy(content)),
                    _ => page.paragraphs.push(tidy(content).into_owned()),
                }
            }
            starts_paragraph = content.is_empty();
        }
        for (number, page) in
            (1..).zip(&mut pages).filter(|(_, page)| page.exercise_name.is_empty())
        {
            page.exercise_name = format!("{number}");
        }
        match pages.iter().map(|page| &page.exercise_name).duplicates().next() {
            Some(name) => Err(fault(
                1,
                &format!(
                    "two exercises are called `{name}`, so their answers could not be told apart"
                ),
            )),
            None => Ok(Self { title, pages }),
        }
    }
}

impl Page {
    pub fn rules(&self) -> RuleSet {
        match &self.material {
            Some(Material::Parse(lexicon, _)) => lexicon.rules(&self.switched),
            Some(Material::Sentence(_)) | None => self.switched.over(RuleSet::default()),
        }
    }

    fn direct(&mut self, directive: &str, folder: Option<&Path>) -> Result<(), String> {
        let (name, value) = directive
            .split_once(char::is_whitespace)
            .map_or((directive, ""), |(name, value)| (name, value.trim()));
        let number = |text: &str| {
            text.trim()
                .parse::<usize>()
                .map_err(|_| format!("@{name} takes a number, and not `{text}`"))
        };
        match name {
            "sentence" => self.material = Some(Material::Sentence(tidy(value).into_owned())),
            "parse" => {
                let (file, sentence) =
                    value.split_once(':').ok_or("write it as `@parse english: Marcel runs`")?;
                let beside =
                    folder.map(|folder| folder.join(file.trim())).filter(|path| path.is_file());
                let path = beside.unwrap_or_else(|| PathBuf::from(file.trim()));
                let lexicon = Lexicon::load(&path).map_err(|faults| faults.iter().join("; "))?;
                self.material = Some(Material::Parse(lexicon.into(), tidy(sentence).into_owned()));
            }
            "flags" => self.flags = value.parse()?,
            "with" | "without" => self.switched.read(value, name == "with")?,
            "no-hints" => self.forbids_hints = true,
            "meaning" => {
                self.meaning = Expectation::read(&format!("{{{value}}}"), true, 0)
                    .map_err(|fault| fault.message)?
                    .meanings
                    .pop()
            }
            "parses" | "fails" => self.expectations.push(
                Expectation::read(value, name == "parses", 0).map_err(|fault| fault.message)?,
            ),
            "entries" => self.entries.extend(value.split(',').map(|word| tidy(word).into_owned())),
            "show" => self.show = choice(value, &Show::ALL, Show::name)?,
            "derivation" => self.derivation = number(value)?.saturating_sub(1),
            "select" => {
                let (from, to) = value.split_once('-').unwrap_or((value, value));
                self.select = Some(Span::new(
                    number(from)?.saturating_sub(1),
                    number(to)?.max(number(from)?),
                ));
            }
            "step" => self.steps = Some(number(value)?),
            "features" => self.features = true,
            "exercise" => {
                let (kind, name) = value.split_once(char::is_whitespace).unwrap_or((value, ""));
                self.exercise = Some(choice(kind, &exercise::Kind::ALL, exercise::Kind::name)?);
                self.exercise_name = tidy(name).into_owned();
            }
            _ => {
                return Err(format!(
                    "there is no @{name}; there are @sentence, @parse, @flags, @with, @without, \
                     @show, @derivation, @select, @step, @features, @exercise, @meaning, @parses, @fails, \
                     @entries and @no-hints"
                ));
            }
        }
        Ok(())
    }
}

/// The option that `value` names, in small letters or capitals.
fn choice<T: Copy>(value: &str, options: &[T], name: fn(T) -> &'static str) -> Result<T, String> {
    let chosen = options.iter().copied().find(|&option| name(option).eq_ignore_ascii_case(value));
    chosen.ok_or_else(|| {
        format!("`{value}` is not one of {}", options.iter().copied().map(name).join(", "))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_lesson_reads() {
        for file in BUILT_IN.files() {
            let lesson = Lesson::read(file.contents_utf8().unwrap(), None).unwrap();
            assert!(
                !lesson.title.is_empty()
                    && lesson
                        .pages
                        .iter()
                        .all(|page| page.material.is_some() && !page.paragraphs.is_empty())
            );
        }
        assert_eq!(built_in().len(), 14);
    }

    #[test]
    fn a_fault_is_told_its_line_and_cause() {
        let fault = |text: &str| Lesson::read(text, None).err().unwrap().to_string();
        assert_eq!(
            fault("plccg-lesson 1\n\n@show tree"),
            "line 3, column 1: `tree` is not one of derivation, source, reduce, content, parse"
        );
        assert!(fault("plccg-lesson 2").contains("a newer plccg"));
        assert!(fault("plccg-lesson 1\n@parse absent.ccg: a").contains("absent.ccg"));
    }
}
