//! The search for a sentence's proof nets, word by word, by links whose odds come from the corpus.

use std::sync::Arc;

use itertools::Itertools;
use ratatui::layout::{Constraint, Layout, Rect};

use super::{
    nets,
    panes::{COMPANION, MAIN},
};
use crate::{
    Limit, Symbol,
    formalisms::proof_net::{LinkModel, Net, search::NetSearch},
    layout::{self, Ink, net::polarised, prose::Prose},
    text::counted,
    treebank::Sentence,
    tui::{
        background::{Basis, Task},
        drawing::{Panel, RowCursor, cell},
        shared::{OpenInCcg, Shared},
    },
};

#[derive(Default)]
pub(super) struct LinkSearch {
    /// The links' probabilities.
    pub model: Task<Arc<LinkModel>>,
    pub task: Task<Result<NetSearch, Limit>, SearchKey>,
    chosen: Option<ChosenNet>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct SearchKey {
    basis: Basis,
    sentence: Arc<Sentence>,
}

impl SearchKey {
    fn of(shared: &Shared, open: OpenInCcg<'_>) -> Self {
        Self { basis: unrefined(shared), sentence: open.document.sentence.clone() }
    }
}

/// The basis of the nets that the model learns from.
fn unrefined(shared: &Shared) -> Basis {
    shared.basis.with_flags(shared.flags().unrefined())
}

/// One of the nets that the search had after a word. The goal counts as a word after the last.
#[derive(Clone, Copy)]
struct ChosenNet {
    word: usize,
    rank: usize,
}

impl LinkSearch {
    pub fn collect(&mut self) {
        self.model.collect();
        self.task.collect();
    }

    /// Starts the search of the open sentence if that is on show and stale, and ends any other.
    /// Learning the model goes on in other views, since every later search needs it.
    pub fn request(&mut self, is_on_show: bool, shared: &mut Shared) {
        let basis = unrefined(shared);
        self.model.cancel_unless_for(&basis);
        if !is_on_show || shared.corpus.is_loading() {
            return self.task.cancel();
        }
        let Some(open) = shared.open_in_ccg() else { return self.task.cancel() };
        let key = SearchKey::of(shared, open);
        self.task.cancel_unless_for(&key);
        if self.task.covers(&key) {
            return;
        }
        if let Some(model) = self.model.result(&basis).cloned() {
            let sentence = key.sentence.clone();
            self.task.start(&mut shared.jobs, key, move |work| {
                Some(NetSearch::run(&model, sentence.tree.tokens(), work))
            });
            self.chosen = None;
        } else if !self.model.covers(&basis) {
            let treebank = shared.corpus.sentences.clone();
            let flags = basis.flags();
            self.model.start(&mut shared.jobs, basis, move |_| {
                Some(Arc::new(LinkModel::of(&treebank, flags)))
            });
        }
    }

    /// The open sentence's search, or why there is none to show.
    fn result(&self, shared: &Shared, open: OpenInCcg<'_>) -> Result<&NetSearch, String> {
        match self.task.result(&SearchKey::of(shared, open)) {
            None => {
                Err("Learning the links' probabilities from the corpus, and searching…".to_owned())
            }
            Some(search) => search.as_ref().map_err(|limit| format!("The sentence is {limit}.")),
        }
    }

    /// The net on show: after the last selected word, the best one unless the user chose another.
    fn shown(&self, open: OpenInCcg<'_>) -> ChosenNet {
        let end = open.span().to;
        let word = if open.is_at_the_root() { end } else { end - 1 };
        self.chosen.filter(|chosen| chosen.word == word).unwrap_or(ChosenNet { word, rank: 0 })
    }

    pub fn choose(&mut self, rank: usize, open: OpenInCcg<'_>) {
        self.chosen = Some(ChosenNet { rank, ..self.shown(open) });
    }

    /// The nets to choose from, once the search has ended.
    pub fn rows(&self, shared: &Shared) -> Option<RowCursor> {
        let open = shared.open_in_ccg()?;
        let ChosenNet { word, rank } = self.shown(open);
        Some(RowCursor { cursor: rank, count: self.result(shared, open).ok()?.ranked(word).len() })
    }

    pub fn panels(&self, shared: &Shared, open: OpenInCcg<'_>, area: Rect) -> Vec<Panel> {
        let saying = |reason: &str| vec![Panel::saying(shared, MAIN, area, "Link search", reason)];
        let search = match self.result(shared, open) {
            Ok(search) => search,
            Err(reason) => return saying(&reason),
        };
        let shown @ ChosenNet { word, rank } = self.shown(open);
        let words = nets::words(open);
        let Some(net) = search.net(word, rank) else {
            return saying(&why_there_is_no_net(search, &words));
        };

        let is_alone = shared.options.zoom || shared.options.presenting;
        let list_height = if is_alone { 0 } else { (area.height / 3).min(10) };
        let [above, below] =
            area.layout(&Layout::vertical([Constraint::Fill(1), Constraint::Length(list_height)]));
        let picture = layout::net::picture(&net, &words, word).into();
        let mut main =
            nets::panel(shared, &net, picture, above, Some(word), |link| link.step == word);
        let words_read = (word + 1).min(words.len());
        main.title = format!("Link search · word {words_read}/{} · rank {}", words.len(), rank + 1);
        let mut panels = vec![main];
        // Its frame takes two rows.
        if list_height > 2 {
            panels.push(list_of_nets(shared, search, &words, shown, below));
        }
        panels
    }

    pub fn inspect(&self, shared: &Shared, open: OpenInCcg<'_>, prose: &mut Prose) -> String {
        let ChosenNet { word, rank } = self.shown(open);
        let words = nets::words(open);
        if let Ok(search) = self.result(shared, open)
            && let Some(net) = search.net(word, rank)
        {
            let links = nets::links_text(&net, &words, |link| link.step == word);
            let no_links = "none: its atoms all wait for later words";
            prose.note("links", if links.is_empty() { no_links } else { &links });
            if let Some(term) = net.term(&words) {
                let is_same = Some(&term) == Net::of(open.derivation()).term(&words).as_ref();
                let likeness = if is_same { "as in" } else { "unlike" };
                prose.note("term", &format!("{term}, {likeness} the derivation's own net"));
            }
        }
        prose.note(
            "how",
            "Each atom takes the last open one, or waits, so links never cross. \
         n reads the next word, and ↑↓ choose a net. \
         The corpus that it learnt from may hold this sentence.",
        );
        let after = words.get(word).map(|form| format!("After “{form}”"));
        after.unwrap_or_else(|| "The complete nets".to_owned())
    }
}

fn why_there_is_no_net(search: &NetSearch, words: &[Symbol]) -> String {
    if let Some(halt) = search.halt {
        return format!("No net was found, since {halt}.");
    }
    match words.get(search.reach()) {
        Some(last) if !search.knows(search.reach()) => {
            format!("The corpus has no formula for “{last}”.")
        }
        Some(last) => {
            format!("No net that the search kept gets past “{last}”: an atom stays unlinked.")
        }
        None => "No net that the search kept links every atom.".to_owned(),
    }
}

fn list_of_nets(
    shared: &Shared,
    search: &NetSearch,
    words: &[Symbol],
    shown: ChosenNet,
    area: Rect,
) -> Panel {
    let ranked = search.ranked(shown.word).collect_vec();
    let title = format!("{} kept: share, last formula, open atoms", counted(ranked.len(), "net"));
    let rows = RowCursor { cursor: shown.rank, count: ranked.len() };

    Panel::list(shared, COMPANION, area, title, rows, |line, row| {
        let candidate = &ranked[row];
        let complete = if candidate.open.is_empty() { search.net(shown.word, row) } else { None };
        let detail = complete.and_then(|net| net.term(words)).unwrap_or_else(|| {
            let formula = cell(&format!("{:#}", candidate.formula), 24);
            let atoms = candidate.open.iter().map(|&(atom, is_input)| polarised(atom, is_input));
            format!("{formula}  {}", atoms.format(" "))
        });
        line.fill(&format!("{:5.1}%  {detail}", 100.0 * candidate.share), Ink::Plain);
    })
}
