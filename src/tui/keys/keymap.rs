//! The table itself: the keys of all views, each view's own, and those of the parts around them.

use itertools::chain;

use super::{
    action::{
        Action::{
            self, Annotate, Copy, Escape, Find, Flags, Help, Mend, Messages, Palette, Pane,
            Problem, Query, Quit, Return, Save, Scroll, Sentence, Show, Suspend, Teach, Toggle,
        },
        Annotate::{Comment, Export, FilterByMark, Mark},
        Mend::{EditMenu, ListForests, Redo, Repeat, Try, Undo},
        Seek::{Next, Previous},
        Teach::Exercise,
        Toggle::{EnglishLabels, Features, Glosses, Outline, Presentation, Zoom},
        Way::{Down, Left, Right, Up},
    },
    binding::{ARROWS, Binding, bind},
};
use crate::{
    notes::Mark::{Fine, Revisit, Wrong},
    teaching::exercise::ExerciseKind,
    tui::view_id::ViewId,
};

/// Where a key works. Of the scopes in force, the first that has the key wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    In(ViewId),
    List,
    FlagsPanel,
    Finding,
    Typing,
    Lesson,
    /// The open sentence is a suspect.
    Suspect,
    /// Another analysis stands in for its own.
    Trial,
    Preview,
    /// Any view of one sentence.
    Sentence,
    /// A page of text that lies over the rest.
    Sheet,
    /// Any view, while nothing lies over it.
    Views,
    Always,
}

impl Scope {
    pub fn title(self) -> String {
        match self {
            Self::In(view) => format!("{} view", view.name()),
            Self::List => "Sentence list".to_owned(),
            Self::FlagsPanel => "Flags panel".to_owned(),
            Self::Finding => "Find, and the search for a command".to_owned(),
            Self::Lesson => "Lessons".to_owned(),
            Self::Suspect => "On a suspect".to_owned(),
            Self::Trial => "Trying other analyses".to_owned(),
            Self::Preview => "Preview of a repeated edit".to_owned(),
            Self::Typing => "Prompts".to_owned(),
            Self::Sentence => "Views of a sentence".to_owned(),
            Self::Sheet => "Help and messages".to_owned(),
            Self::Views => "Every view".to_owned(),
            Self::Always => "Always".to_owned(),
        }
    }
}

/// A scope's bindings. The hints that matter most come first, since a narrow screen drops the last.
pub(crate) type Section = (Scope, Vec<Binding>);

pub(crate) struct Keymap(Vec<Section>);

impl Keymap {
    /// `sections` are those of the views and of the other components.
    pub fn new(sections: impl IntoIterator<Item = Section>) -> Self {
        let always = vec![
            bind(&[("Ctrl-c", Quit)], "", "Quit"),
            bind(&[("Ctrl-z", Suspend)], "", "Suspend to the shell"),
        ];
        Self(chain!(sections_of_all_views(), sections, [(Scope::Always, always)]).collect())
    }

    /// In the order of `docs/keys.md`.
    pub fn sections(&self) -> &[Section] {
        &self.0
    }

    /// The bindings in force, the winners first.
    pub fn bindings(&self, scopes: &[Scope]) -> impl Iterator<Item = &Binding> {
        let section_of = |wanted| self.0.iter().find(|(scope, _)| scope == wanted);
        scopes.iter().filter_map(section_of).flat_map(|(_, bindings)| bindings)
    }

    pub fn action(&self, scopes: &[Scope], key: &str) -> Option<Action> {
        self.bindings(scopes).find_map(|binding| binding.action(key))
    }
}

#[rustfmt::skip]
fn sections_of_all_views() -> Vec<Section> {
    let numbered_views = ViewId::ALL.iter().filter(|view| view.is_numbered());
    let numbered_views: Vec<_> = numbered_views.map(|&view| (view.key(), Show(view))).collect();
    vec![
        (Scope::Sentence, vec![
            bind(ARROWS, "move", "Move the selection"),
            bind(&[("x", Problem(Next)), ("X", Problem(Previous))], "problem",
                "Go to the next or the previous problem"),
            bind(&[("i", Mend(EditMenu))], "edit", "Edit the tree: the selection's head, role, attachment, label, tag or features"),
            bind(&[("I", Mend(Repeat))], "", "Repeat the last edit at every match of the query, after a preview"),
            bind(&[("A", Mend(Try(Next)))], "", "Try the forest's other analyses of the selection, the likeliest first"),
            bind(&[("v", Toggle(Outline))], "",
                "Lay trees out automatically, as outlines, or drawn"),
            bind(&[("E", Toggle(EnglishLabels))], "", "Show English labels in the source tree, such as NP"),
            bind(&[("W", Toggle(Glosses))], "", "Show a gloss under each word"),
            bind(&[("+", Annotate(Mark(Fine))), ("-", Annotate(Mark(Wrong))), ("=", Annotate(Mark(Revisit)))], "",
                "Mark the sentence as fine, wrong or to revisit"),
            bind(&[("C", Teach(Exercise(ExerciseKind::Category))), ("R", Teach(Exercise(ExerciseKind::Rule))), ("B", Teach(Exercise(ExerciseKind::Beta)))], "",
                "Exercise: give the selected node's category, the next rule, or the next β-step"),
            bind(&[("Z", Toggle(Presentation))], "", "Present: hide all but the picture"),
            bind(&[("S", Save)], "", "Save the picture as SVG, LaTeX, HTML, DOT or text"),
            bind(&[("y", Copy)], "", "Copy the picture as text"),
            bind(&[("c", Annotate(Comment))], "", "Comment on the sentence"),
            bind(&[("m", Annotate(FilterByMark))], "", "List the sentences with each mark in turn"),
        ]),
        (Scope::Views, vec![
            bind(&[("/", Find)], "find", "Find a sentence by its text or id"),
            bind(&[("f", Flags)], "flags", "Change the conversion's flags"),
            bind(&[("Tab", Pane(Next))], "pane", "Go to the next pane"),
            bind(&[("Shift-Tab", Pane(Previous))], "", "Go to the previous pane"),
            bind(&[("]", Sentence(Next)), ("[", Sentence(Previous))], "sentence",
                "Open the next or the previous sentence"),
            bind(&[(":", Query)], "query", "Filter the sentences by a query"),
            bind(&numbered_views, "", "Change the view"),
            bind(&[(ViewId::Compare.key(), Show(ViewId::Compare))], "",
                "Compare the corpus with how it was before the last change of flags"),
            bind(&[("z", Toggle(Zoom))], "zoom", "Zoom the pane in or out"),
            bind(&[("a", Toggle(Features))], "features", "Show or hide features"),
            bind(&[("H", Scroll(Left)), ("K", Scroll(Up)), ("J", Scroll(Down)), ("L", Scroll(Right))], "",
                "Scroll, and leave the selection where it is"),
            bind(&[("Backspace", Return)], "", "Return to where you jumped from"),
            bind(&[("Esc", Escape)], "", "Back out, or clear the query"),
            bind(&[("U", Mend(Undo))], "", "Undo the last correction"),
            bind(&[("Ctrl-r", Mend(Redo))], "", "Redo the correction that was undone"),
            bind(&[("F", Mend(ListForests))], "", "Give a tree to a forest that has analyses and no chosen one"),
            bind(&[("M", Annotate(Export))], "", "Export the review notes"),
            bind(&[("e", Messages)], "", "List the files that could not be read, and the corrections that do not fit"),
            bind(&[("; Ctrl-p", Palette)], "menu", "Search for a command by what it does"),
            bind(&[("?", Help)], "help", "Show the keys"),
            bind(&[("q", Quit)], "quit", "Quit"),
        ]),
    ]
}
