//! Lessons: pages of text, each with a few lines that set the explorer up. `docs/teaching.md`
//! describes the format.

use std::{
    collections::HashMap,
    path::Path,
    sync::{Arc, LazyLock},
};

use include_dir::{Dir, include_dir};
use itertools::Itertools;

use super::{exercise, question::Question};
use crate::{
    Span, SyntaxError,
    convert::Flags,
    grammar::textbook::{RuleSet, Switched},
    limits,
    parser::textbook::{Expectation, Lexicon},
    semantics::Term,
    storage::Storage,
    text::tidy,
};

static BUILT_IN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/assets/lessons");
const FORMAT: &str = "plccg-lesson";
const VERSION: &str = "1";

#[derive(Clone)]
pub(crate) struct Lesson {
    /// Its first heading.
    pub title: String,
    pub later_headings: Vec<String>,
    /// A built-in lesson never changes its title.
    pub is_built_in: bool,
    pub pages: Vec<Page>,
}

#[derive(Clone)]
pub(crate) enum Material {
    /// A sentence of the corpus, by its id.
    Sentence(Arc<str>),
    Parse(Arc<Lexicon>, Arc<str>),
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
    /// What the last `@parse` called its lexicon.
    pub lexicon_name: Arc<str>,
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
    pub exercise: Option<exercise::ExerciseKind>,
    /// What answers and marks call its exercise: the page's number, unless the lesson names it.
    pub exercise_name: String,
    /// Whether the lesson names its exercise.
    pub has_own_name: bool,
    /// What its exercise asks.
    pub question: Option<Question>,
    /// The reading that a derivation has to give.
    pub meaning: Option<Term>,
    /// What a lexicon exercise asks for.
    pub entries: Vec<String>,
    pub expectations: Vec<Expectation>,
    pub paragraphs: Vec<String>,
}

pub(crate) fn built_in() -> Vec<Lesson> {
    let files = BUILT_IN.files().sorted_by_key(|file| file.path());
    let lessons = files.filter_map(|file| Lesson::read(file.contents_utf8()?, None).ok());
    lessons.map(|lesson| Lesson { is_built_in: true, ..lesson }).collect()
}

pub(super) fn is_built_in_title(title: &str) -> bool {
    static TITLES: LazyLock<Vec<String>> =
        LazyLock::new(|| built_in().into_iter().map(|lesson| lesson.title).collect());
    TITLES.iter().any(|known| known == title)
}

/// Where a lesson's file lies.
pub(crate) type Folder<'a> = (&'a dyn Storage, &'a Path);

/// The lexicons that a lesson names. Each is read once, however many pages use it.
struct Lexicons<'a> {
    folder: Option<Folder<'a>>,
    by_name: HashMap<String, Arc<Lexicon>>,
}

impl Lexicons<'_> {
    fn named(&mut self, name: &str) -> Result<Arc<Lexicon>, String> {
        if let Some(lexicon) = self.by_name.get(name) {
            return Ok(lexicon.clone());
        }
        let lexicon = Arc::new(match self.folder {
            Some((storage, folder)) => {
                let beside = folder.join(name);
                let path = if storage.is_file(&beside) { &beside } else { Path::new(name) };
                Lexicon::load(storage, path).map_err(|faults| faults.iter().join("; "))?
            }
            None => {
                Lexicon::built_in(name).ok_or_else(|| format!("{name} is no built-in lexicon"))?
            }
        });
        self.by_name.insert(name.to_owned(), lexicon.clone());
        Ok(lexicon)
    }
}

impl Lesson {
    /// `folder` is where the lexicons that it names lie. Without one, it can name only those that are built in.
    pub fn read(text: &str, folder: Option<Folder<'_>>) -> Result<Self, SyntaxError> {
        let mut lines =
            (1..).zip(text.lines().map(str::trim)).skip_while(|(_, line)| line.is_empty());
        let fault =
            |line, message: &str| SyntaxError { line, column: 1, message: message.to_owned() };
        let (line, first) = lines.next().unwrap_or((1, ""));
        match first.strip_prefix(FORMAT).map(str::trim) {
            Some(VERSION) => {}
            Some(_) => {
                let message = "this lesson is of a later version, and needs a newer plccg";
                return Err(fault(line, message));
            }
            None => return Err(fault(line, "a lesson starts with the line `plccg-lesson 1`")),
        }
        let mut lexicons = Lexicons { folder, by_name: HashMap::new() };
        let mut headings = Vec::new();
        let mut pages = vec![Page::default()];
        let mut starts_paragraph = true;
        for (line, content) in lines {
            let last = pages.len() - 1;
            let page = &mut pages[last];
            let heading = content.strip_prefix("# ");
            if let Some(heading) = heading {
                if !headings.is_empty() {
                    page.paragraphs.push(tidy(heading).into_owned());
                }
                headings.push(tidy(heading).into_owned());
            } else if let Some(directive) = content.strip_prefix('@') {
                page.direct(directive, &mut lexicons).map_err(|message| fault(line, &message))?;
            } else if content == "---" {
                let next = Page {
                    material: page.material.clone(),
                    lexicon_name: page.lexicon_name.clone(),
                    flags: page.flags,
                    switched: page.switched.clone(),
                    forbids_hints: page.forbids_hints,
                    ..Page::default()
                };
                pages.push(next);
                limits::LESSON_PAGES
                    .check(pages.len())
                    .map_err(|limit| fault(line, &format!("the lesson is {limit}")))?;
            } else if !content.is_empty() {
                match page.paragraphs.last_mut() {
                    Some(open) if !starts_paragraph => open.extend([" ", &tidy(content)]),
                    _ => page.paragraphs.push(tidy(content).into_owned()),
                }
            }
            starts_paragraph = content.is_empty() || heading.is_some();
        }
        for (number, page) in (1..).zip(&mut pages) {
            page.question = page.exercise.map(|kind| Question::of(page, kind));
            page.has_own_name = !page.exercise_name.is_empty();
            if !page.has_own_name {
                page.exercise_name = format!("{number}");
            }
        }
        let mut headings = headings.into_iter();
        let title = headings.next().unwrap_or_default();
        let lesson = Self { title, later_headings: headings.collect(), is_built_in: false, pages };
        if let Some(name) =
            lesson.exercises().map(|(_, page)| &page.exercise_name).duplicates().next()
        {
            let cause = "so their answers could not be told apart";
            return Err(fault(1, &format!("two exercises are called `{name}`, {cause}")));
        }
        Ok(lesson)
    }

    /// The pages that have an exercise, each with its index.
    pub fn exercises(&self) -> impl Iterator<Item = (usize, &Page)> {
        self.pages.iter().enumerate().filter(|(_, page)| page.exercise.is_some())
    }
}

impl Page {
    pub fn rules(&self) -> RuleSet {
        match &self.material {
            Some(Material::Parse(lexicon, _)) => lexicon.rules(&self.switched),
            Some(Material::Sentence(_)) | None => self.switched.over(RuleSet::default()),
        }
    }

    fn direct(&mut self, directive: &str, lexicons: &mut Lexicons<'_>) -> Result<(), String> {
        limits::DIRECTIVE.check(directive.len()).map_err(|limit| format!("this is {limit}"))?;
        let (name, value) = directive
            .split_once(char::is_whitespace)
            .map_or((directive, ""), |(name, value)| (name, value.trim()));
        let number = |text: &str| {
            text.trim()
                .parse::<usize>()
                .map_err(|_| format!("@{name} takes a number, and not `{text}`"))
        };
        match name {
            "sentence" => self.material = Some(Material::Sentence(tidy(value).into())),
            "parse" => {
                let (file, sentence) =
                    value.split_once(':').ok_or("write it as `@parse english: Marcel runs`")?;
                let lexicon = lexicons.named(file.trim())?;
                self.material = Some(Material::Parse(lexicon, tidy(sentence).into()));
                self.lexicon_name = file.trim().into();
            }
            "flags" => self.flags = value.parse()?,
            "with" | "without" => {
                self.switched.read(value, name == "with")?;
                // Each later page has a copy, so only a family's last switch is kept.
                let last_first = self.switched.0.iter().copied().rev();
                self.switched =
                    Switched(last_first.unique_by(|(family, _)| family.name()).collect());
            }
            "no-hints" => self.forbids_hints = true,
            "meaning" => {
                let read = Expectation::read(&format!("{{{value}}}"), true, 0);
                self.meaning = read.map_err(|fault| fault.message)?.meanings.pop();
            }
            "parses" | "fails" => self.expectations.push(
                Expectation::read(value, name == "parses", 0).map_err(|fault| fault.message)?,
            ),
            "entries" => self.entries.extend(value.split(',').map(|word| tidy(word).into_owned())),
            "show" => self.show = choice(value, &Show::ALL, Show::name)?,
            "derivation" => self.derivation = number(value)?.saturating_sub(1),
            "select" => {
                let (from, to) = value.split_once('-').unwrap_or((value, value));
                let (from, to) = (number(from)?, number(to)?);
                self.select = Some(Span::new(from.saturating_sub(1), to.max(from)));
            }
            "step" => self.steps = Some(number(value)?),
            "features" => self.features = true,
            "exercise" => {
                let (kind, name) = value.split_once(char::is_whitespace).unwrap_or((value, ""));
                self.exercise =
                    Some(choice(kind, &exercise::ExerciseKind::ALL, exercise::ExerciseKind::name)?);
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
            assert!(!lesson.title.is_empty());
            for page in &lesson.pages {
                assert!(page.material.is_some() && !page.paragraphs.is_empty());
            }
        }
        assert_eq!(built_in().len(), 14);
    }

    #[test]
    fn the_first_heading_is_the_title_and_a_later_one_is_a_paragraph() {
        let lesson = Lesson::read("plccg-lesson 1\n# Week 3\na\nb\n# Hint\nc", None).unwrap();
        assert_eq!(lesson.title, "Week 3");
        assert_eq!(lesson.pages[0].paragraphs, ["a b", "Hint", "c"]);
    }

    #[test]
    fn pages_share_their_lexicon_and_keep_only_the_last_switch() {
        let page = "@parse english: a\n@with generalised\n@without generalised\n---\n";
        let lesson = Lesson::read(&format!("plccg-lesson 1\n{}", page.repeat(3)), None).unwrap();
        let last = &lesson.pages[3];
        assert!(
            matches!(&last.material, Some(Material::Parse(lexicon, _)) if Arc::strong_count(lexicon) == 4)
        );
        assert!(matches!(last.switched.0[..], [(_, false)]));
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
        assert!(
            fault(&format!("plccg-lesson 1{}", "\n---".repeat(20_000))).contains("20000 pages")
        );
        assert!(
            fault(&format!("plccg-lesson 1\n@entries {}", "a,".repeat(5_000)))
                .contains("10000 bytes")
        );
    }
}
