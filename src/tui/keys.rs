//! The one table of keys. It drives their handling, the help, the hint line and `docs/keys.md`.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use itertools::Itertools;

use super::{
    action::{
        Action,
        Action::{
            Comment, Confirm, Copy, Escape, Exercise, ExportNotes, FilterByMark, Find, Flags, Fold,
            Help, LookUp, Mark, Messages, Move, Page, Pane, Pin, Problem, Query, Quit, Return,
            Save, Scroll, Sentence, Sequent, Show, Step, Suspend, TakeCurrent, Toggle, TurnLesson,
            TurnPage, Type,
        },
        Seek::{First, Last, Next, Previous},
        Toggle as T,
        Way::{Down, Left, Right, Up},
    },
    state::View,
};
use crate::{
    corpus::notes::Mark::{Fine, Revisit, Wrong},
    teaching::exercise::Kind,
};

/// Where a key works. Of the scopes in force, the first that has the key wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    In(View),
    List,
    FlagsPanel,
    Finding,
    Typing,
    Lesson,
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
            Self::Finding => "Find".to_owned(),
            Self::Lesson => "Lessons".to_owned(),
            Self::Typing => "Prompts".to_owned(),
            Self::Sentence => "Views of a sentence".to_owned(),
            Self::Sheet => "Help and messages".to_owned(),
            Self::Views => "Every view".to_owned(),
            Self::Always => "Always".to_owned(),
        }
    }
}

pub(super) struct Binding {
    /// Actions that belong together, each with its keys, the usual one first.
    pub keys: &'static [(&'static str, Action)],
    /// What the hint line says, if anything.
    pub hint: &'static str,
    pub help: &'static str,
}

const fn bind(
    keys: &'static [(&'static str, Action)],
    hint: &'static str,
    help: &'static str,
) -> Binding {
    Binding { keys, hint, help }
}

const ARROWS: &[(&str, Action)] =
    &[("← h", Move(Left)), ("↑ k", Move(Up)), ("↓ j", Move(Down)), ("→ l", Move(Right))];
const ROWS: &[(&str, Action)] = &[("↑ k", Move(Up)), ("↓ j", Move(Down))];
const STEPS: &[(&str, Action)] = &[("n Space PageDown", Step(Next)), ("p PageUp", Step(Previous))];
const ENDS: &[(&str, Action)] = &[("g Home", Step(First)), ("G End", Step(Last))];
const PAGES: &[(&str, Action)] = &[("PageDown", Page(Next)), ("PageUp", Page(Previous))];
const LIST_ENDS: &[(&str, Action)] = &[("g Home", Page(First)), ("G End", Page(Last))];

const VIEWS: &[(&str, Action)] = &[
    ("1", Show(View::Derivation)),
    ("2", Show(View::Reduce)),
    ("3", Show(View::Content)),
    ("4", Show(View::Problems)),
    ("5", Show(View::Lexicon)),
    ("6", Show(View::Parse)),
    ("7", Show(View::Formalisms)),
];

const FINDINGS: &[Binding] = &[
    bind(&[("Enter", Confirm)], "open", "Open the group, or the sentence at the node concerned"),
    bind(ROWS, "choose", "Choose a row"),
    bind(&[("← h", Move(Left))], "close group", "Close the group"),
    bind(&[("→ l", Move(Right))], "", "Open the group"),
    bind(PAGES, "", "Move by a page"),
    bind(LIST_ENDS, "", "Go to the first or the last row"),
];

/// Within a scope, the hints that matter most come first: a narrow screen drops the last.
#[rustfmt::skip]
pub(super) const TABLE: &[(Scope, &[Binding])] = &[
    (Scope::Sentence, &[
        bind(ARROWS, "move", "Move the selection"),
        bind(&[("x", Problem(Next)), ("X", Problem(Previous))], "problem",
            "Go to the next or the previous problem"),
        bind(&[("v", Toggle(T::Outline))], "",
            "Lay trees out automatically, as outlines, or drawn"),
        bind(&[("+", Mark(Fine)), ("-", Mark(Wrong)), ("=", Mark(Revisit))], "",
            "Mark the sentence as fine, wrong or to revisit"),
        bind(&[("C", Exercise(Kind::Category)), ("R", Exercise(Kind::Rule)), ("B", Exercise(Kind::Beta))], "",
            "Exercise: give the selected node's category, the next rule, or the next β-step"),
        bind(&[("Z", Toggle(T::Presentation))], "", "Present: hide all but the picture"),
        bind(&[("S", Save)], "", "Save the picture as SVG, LaTeX, HTML, DOT or text"),
        bind(&[("y", Copy)], "", "Copy the picture as text"),
        bind(&[("c", Comment)], "", "Comment on the sentence"),
        bind(&[("m", FilterByMark)], "", "List the sentences with each mark in turn"),
    ]),
    (Scope::Views, &[
        bind(&[("/", Find)], "find", "Find a sentence by its text or id"),
        bind(&[("f", Flags)], "flags", "Change the conversion's flags"),
        bind(&[("Tab", Pane(Next))], "pane", "Go to the next pane"),
        bind(&[("Shift-Tab", Pane(Previous))], "", "Go to the previous pane"),
        bind(&[("]", Sentence(Next)), ("[", Sentence(Previous))], "sentence",
            "Open the next or the previous sentence"),
        bind(&[(":", Query)], "query", "Filter the sentences by a query"),
        bind(VIEWS, "", "Change the view"),
        bind(&[("d", Show(View::Compare))], "",
            "Compare the corpus with how it was before the last change of flags"),
        bind(&[("z", Toggle(T::Zoom))], "zoom", "Zoom the pane in or out"),
        bind(&[("a", Toggle(T::Features))], "features", "Show or hide features"),
        bind(&[("H", Scroll(Left)), ("K", Scroll(Up)), ("J", Scroll(Down)), ("L", Scroll(Right))], "",
            "Scroll, and leave the selection where it is"),
        bind(&[("Backspace", Return)], "", "Return to where you jumped from"),
        bind(&[("Esc", Escape)], "", "Back out, or clear the query"),
        bind(&[("M", ExportNotes)], "", "Export the review notes"),
        bind(&[("e", Messages)], "", "List the files that could not be read"),
        bind(&[("?", Help)], "help", "Show the keys"),
        bind(&[("q", Quit)], "quit", "Quit"),
    ]),
    (Scope::In(View::Derivation), &[
        bind(STEPS, "step", "Replay the derivation, a rule forward or back"),
        bind(&[("Enter", Show(View::Reduce))], "β-reduce", "Reduce the selected node's term"),
        bind(ENDS, "", "Go to the bare words, or to the whole derivation"),
        bind(&[("o", Fold)], "", "Fold or unfold the selected constituent"),
        bind(&[("t", Toggle(T::Terms))], "", "Show each node's term under its category"),
        bind(&[("u", Toggle(T::Chains))], "", "Spell out the source tree's one-child chains"),
        bind(&[("b", Toggle(T::Before))], "",
            "Show the derivation from before the last change of flags"),
    ]),
    (Scope::In(View::Reduce), &[
        bind(STEPS, "step", "Reduce the marked redex, or take a step back"),
        bind(ENDS, "ends", "Go to the start, or to the normal form"),
        bind(&[("Enter", Show(View::Content))], "content tree", "Show the sentence's content tree"),
        bind(&[("← h", Move(Left)), ("→ l", Move(Right))], "redex", "Pick another redex"),
        bind(&[("Esc", Escape)], "back", "Go back to the derivation"),
        bind(ROWS, "", "Select the enclosing subterm, or the first one inside"),
        bind(&[("s", Toggle(T::WholeSentence))], "",
            "Reduce the whole sentence, or the selected node"),
        bind(&[("r", Toggle(T::Strategy))], "", "Reduce in normal or in applicative order"),
        bind(&[("w", Toggle(T::Names))], "",
            "Keep words' terms as names until needed, or spell them out"),
        bind(&[("t", Toggle(T::Types))], "", "Show or hide the types of variables"),
        bind(&[("o", Fold)], "", "Fold or unfold the selected subterm"),
    ]),
    (Scope::In(View::Content), &[
        bind(STEPS, "dependency", "Select the next or the previous word's dependency"),
        bind(ENDS, "", "Select the first or the last word's"),
        bind(&[("Enter", Show(View::Derivation))], "derivation", "Show the word in the derivation"),
    ]),
    (Scope::In(View::Problems), FINDINGS),
    (Scope::In(View::Compare), FINDINGS),
    (Scope::In(View::Lexicon), &[
        bind(&[("Enter", Confirm)], "sentences",
            "List the sentences that have this line's word or category"),
        bind(&[("r", Toggle(T::Order))], "rare first",
            "Put the rarest first, then sort by name, then the commonest first"),
        bind(&[("w", Toggle(T::Grouping))], "by word", "List by word, or by category"),
        bind(&[("/", LookUp)], "look up", "Look up a word or a category"),
        bind(&[("a", Toggle(T::Features))], "features",
            "Tell categories apart by their features, or not"),
        bind(ROWS, "", "Choose a line"),
        bind(PAGES, "", "Move by a page"),
        bind(LIST_ENDS, "", "Go to the first or the last line"),
    ]),
    (Scope::In(View::Parse), &[
        bind(&[("i", Type)], "type", "Type a sentence to parse"),
        bind(&[("Enter", Confirm)], "open",
            "Open the analysis in the other views; in the chart, pin the word"),
        bind(&[("s", Toggle(T::Engine))], "parser",
            "Change the parser: statistical, the thesis's, or textbook CCG"),
        bind(&[("t", TakeCurrent)], "example",
            "Parse the sentence that is open in the other views, or the lexicon's next example"),
        bind(&[("o", Toggle(T::Spurious))], "",
            "List each derivation of a reading, or only its plainest"),
        bind(&[("P", Pin)], "pin",
            "Pin the category of the chart's selected word, and parse again"),
        bind(ARROWS, "move", "Choose an analysis, or a cell of the chart"),
    ]),
    (Scope::In(View::Formalisms), &[
        bind(STEPS, "step",
            "Take a step forward or back: a tree, a unification, a rule's links, or a word"),
        bind(&[("s", Toggle(T::Formalism))], "formalism",
            "Show the next one: LTAG, feature structures, proof net, link search, sequent"),
        bind(&[("i", Sequent)], "sequent", "Type a sequent of the Lambek calculus to prove"),
        bind(ENDS, "", "Go to the first step, or to the whole"),
        bind(&[("w", Toggle(T::Names))], "",
            "Spell out the finished meanings in a feature structure"),
    ]),
    (Scope::Lesson, &[
        bind(&[("> .", TurnPage(Next)), ("< ,", TurnPage(Previous))], "page",
            "Go to the next or the previous page"),
        bind(&[("}", TurnLesson(Next)), ("{", TurnLesson(Previous))], "",
            "Go to the next or the previous lesson"),
    ]),
    (Scope::List, &[
        bind(ROWS, "sentence", "Open the sentence above or below"),
        bind(&[("Enter → l", Confirm)], "go in", "Go to the sentence's picture"),
        bind(LIST_ENDS, "", "Open the first or the last sentence"),
    ]),
    (Scope::FlagsPanel, &[
        bind(&[("Space Enter", Confirm)], "toggle", "Turn the flag on or off"),
        bind(ROWS, "flag", "Choose a flag"),
        bind(&[("b", Toggle(T::Before))], "before",
            "Show the previous derivation beside the new one"),
        bind(&[("d", Show(View::Compare))], "corpus", "Compare the whole corpus, before and after"),
        bind(&[("Esc f", Escape)], "close", "Close the panel"),
    ]),
    (Scope::Finding, &[
        bind(&[("Enter", Confirm)], "open", "Open the chosen sentence"),
        bind(&[("↑", Move(Up)), ("↓", Move(Down))], "choose", "Choose among the matches"),
        bind(PAGES, "", "Move by a page"),
        bind(&[("Esc", Escape)], "cancel", "Close, and stay at the same sentence"),
    ]),
    (Scope::Typing, &[
        bind(&[("Enter", Confirm)], "done", "Accept the line"),
        bind(&[("Esc", Escape)], "cancel", "Close the prompt"),
    ]),
    (Scope::Sheet, &[
        bind(ROWS, "scroll", "Scroll"),
        bind(&[("PageDown Space", Page(Next)), ("PageUp", Page(Previous))], "page",
            "Scroll by a page"),
        bind(LIST_ENDS, "", "Go to the top or the bottom"),
        bind(&[("Esc q ? e Enter", Escape)], "close", "Close"),
    ]),
    (Scope::Always, &[
        bind(&[("Ctrl-c", Quit)], "", "Quit"),
        bind(&[("Ctrl-z", Suspend)], "", "Suspend to the shell"),
    ]),
];

impl Binding {
    /// `n/p`: the usual key of each action.
    pub fn usual_keys(&self) -> String {
        let mut keys = self.keys.iter().filter_map(|(keys, _)| keys.split(' ').next());
        let are_arrows = keys.clone().all(|key| "←↑↓→".contains(key));
        keys.join(if are_arrows { "" } else { "/" })
    }

    /// `n Space / p`: every key of each action.
    pub fn all_keys(&self) -> String {
        let has_alternatives = self.keys.iter().any(|(keys, _)| keys.contains(' '));
        self.keys.iter().map(|(keys, _)| keys).join(if has_alternatives { " / " } else { " " })
    }
}

/// The bindings in force, the winners first.
pub(super) fn bindings(scopes: &[Scope]) -> impl Iterator<Item = &'static Binding> {
    let of_scope =
        |scope| TABLE.iter().filter(move |(own, _)| own == scope).flat_map(|(_, it)| *it);
    scopes.iter().flat_map(of_scope)
}

pub(super) fn action(scopes: &[Scope], key: &str) -> Option<Action> {
    let mut actions = bindings(scopes).flat_map(|binding| binding.keys);
    actions.find(|(keys, _)| keys.split(' ').any(|own| own == key)).map(|&(_, action)| action)
}

pub(super) const NAMED_KEYS: [(&str, KeyCode); 15] = [
    ("←", KeyCode::Left),
    ("↑", KeyCode::Up),
    ("↓", KeyCode::Down),
    ("→", KeyCode::Right),
    ("Space", KeyCode::Char(' ')),
    ("Enter", KeyCode::Enter),
    ("Tab", KeyCode::Tab),
    ("Shift-Tab", KeyCode::BackTab),
    ("Esc", KeyCode::Esc),
    ("Backspace", KeyCode::Backspace),
    ("Delete", KeyCode::Delete),
    ("Home", KeyCode::Home),
    ("End", KeyCode::End),
    ("PageUp", KeyCode::PageUp),
    ("PageDown", KeyCode::PageDown),
];

/// A key as the table spells it.
pub(super) fn name(key: KeyEvent) -> String {
    let named = NAMED_KEYS.iter().find(|(_, code)| *code == key.code);
    // AltGr, which types Polish letters, arrives on Windows as Control and Alt together.
    let is_control =
        key.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT) == KeyModifiers::CONTROL;
    match (named, key.code) {
        (Some((name, _)), _) => (*name).to_owned(),
        (None, KeyCode::Char(c)) if is_control => format!("Ctrl-{c}"),
        (None, KeyCode::Char(c)) => c.to_string(),
        (None, _) => String::new(),
    }
}
