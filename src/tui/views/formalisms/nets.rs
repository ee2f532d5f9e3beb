//! Proof nets: that of the derivation, those of the search, and the proof of a typed sequent.

use std::collections::HashSet;

use itertools::Itertools;
use ratatui::layout::{Constraint, Layout, Rect};

use super::message;
use crate::{
    Symbol,
    formalisms::proof_net::{Link, Net, Role, search::Search},
    grammar::Rule,
    layout,
    layout::{Ink, net::polarised, prose::Prose},
    semantics::Theory,
    text::counted,
    tui::{
        panel::Panel,
        reading::Reading,
        state::{App, Pane},
        theme::Look,
        views::cell,
    },
};

const SIGNS: &str =
    "• is offered, and ° is asked for. A link pairs the two. ⊗ and ℘ are the slashes.";

fn words(reading: &Reading) -> Vec<Symbol> {
    reading.tree().tokens().iter().map(|token| token.form).collect()
}

/// The net as far as `step`, with one formula selected, or none, and the links that are `marked`.
fn panel(
    app: &App,
    (net, words, step): (&Net, &[Symbol], usize),
    area: Rect,
    selected: Option<usize>,
    marked: impl Fn(&Link) -> bool,
) -> Panel {
    let picture = layout::net::picture(net, words, step);
    let links = net.links.iter().positions(marked).collect_vec();
    let ends = links.iter().flat_map(|&it| net.links[it].ends).map(|it| net.atom(it).formula);
    let in_sight =
        ends.chain(selected).filter_map(|it| picture.place(it)).map(|it| it.extent).collect_vec();
    let links: HashSet<_> = links.into_iter().map(|it| net.formulas.len() + it).collect();
    let own = Look::selection(app, Pane::Formalism);
    Panel::new(app, Pane::Formalism, area, "", picture).showing(app, &in_sight).marked(move |run| {
        match run.owner {
            Some(link) if links.contains(&link) => Look::Related,
            owner if owner == selected && matches!(run.ink, Ink::Word | Ink::Faint) => own,
            _ => Look::Normal,
        }
    })
}

/// The selected word's formula, and which links belong to the selection: a word's, or a step's.
fn selection<'a>(net: &'a Net, reading: &'a Reading) -> (Option<usize>, impl Fn(&Link) -> bool) {
    let is_word = reading.derivation()[reading.node].rule() == Rule::Lexical;
    let formula = net
        .formulas
        .iter()
        .position(|(role, _)| is_word && *role == Role::Word(reading.span().from));
    (formula, move |link: &Link| match formula {
        Some(formula) => {
            link.step <= reading.reached()
                && link.ends.iter().any(|&it| net.atom(it).formula == formula)
        }
        None => link.step == reading.node.index(),
    })
}

pub(super) fn of_derivation(app: &App, reading: &Reading, area: Rect) -> Panel {
    let net = Net::of(reading.derivation());
    let (formula, is_marked) = selection(&net, reading);
    let mut panel =
        panel(app, (&net, &words(reading), reading.reached()), area, formula, is_marked);
    let step = reading.replayed.map(|shown| format!(" · step {shown}/{}", reading.step_count()));
    let correct = if net.is_correct() { "correct" } else { "not correct" };
    let planar = if net.is_planar() { "planar" } else { "not planar" };
    panel.title = format!("Proof net · {correct}, {planar}{}", step.unwrap_or_default());
    panel
}

fn link_text(net: &Net, words: &[Symbol], link: &Link) -> String {
    let end = |place| {
        let atom = net.atom(place);
        let owner = match net.role(atom) {
            Role::Word(word) => format!("“{}”", words[word]),
            Role::Silent => "a rule".to_owned(),
            Role::Goal => "the goal".to_owned(),
        };
        format!("{} of {owner}", polarised(atom.category, atom.is_input))
    };
    link.ends.map(end).join(" with ")
}

pub(super) fn inspect(reading: &Reading, prose: &mut Prose) -> String {
    let (net, words) = (Net::of(reading.derivation()), words(reading));
    let is_marked = selection(&net, reading).1;
    let links = net
        .links
        .iter()
        .filter(|it| is_marked(it))
        .map(|it| link_text(&net, &words, it))
        .join("; ");
    prose.note("net", &net.verdict());
    if !net.is_planar() && reading.analysis().theory() == Theory::PlCcg {
        prose.text(" A modifier stands between a head and its argument.", Ink::Plain);
    }
    prose.note("links", if links.is_empty() { "none yet" } else { &links });
    prose.note("term", &net.term(&words).unwrap_or_default()).note("signs", SIGNS);
    reading.tree().quoted(reading.span())
}

/// The search, or why there is none to show.
fn searched<'a>(app: &'a App, reading: &Reading) -> Result<&'a Search, String> {
    match app.formalisms.search(reading, app.flags) {
        None => Err("Learning the links' probabilities from the corpus, and searching…".to_owned()),
        Some(search) => search.as_ref().map_err(|limit| format!("The sentence is {limit}.")),
    }
}

pub(super) fn search(app: &App, reading: &Reading, area: Rect) -> Vec<Panel> {
    let ((word, rank), words) = (app.formalisms.place(reading), words(reading));
    let found = searched(app, reading).and_then(|search| {
        let last = words.get(search.reach());
        search.net(word, rank).map(|net| (search, net)).ok_or_else(|| match last {
            Some(last) if !search.knows(search.reach()) => {
                format!("The corpus has no formula for “{last}”.")
            }
            Some(last) => {
                format!("No net that the search kept gets past “{last}”: an atom stays unlinked.")
            }
            None => "No net that the search kept links every atom.".to_owned(),
        })
    });
    let (search, net) = match found {
        Ok(found) => found,
        Err(reason) => {
            return vec![Panel::new(
                app,
                Pane::Formalism,
                area,
                "Link search",
                message(&reason, area),
            )];
        }
    };
    let ranked = search.ranked(word).collect_vec();
    let rows =
        if app.options.zoom || app.options.presenting { 0 } else { (area.height / 3).min(10) };
    let [above, below] =
        area.layout(&Layout::vertical([Constraint::Fill(1), Constraint::Length(rows)]));
    let mut own = panel(app, (&net, &words, word), above, Some(word), |link| link.step == word);
    own.title = format!(
        "Link search · word {}/{} · rank {}",
        (word + 1).min(words.len()),
        words.len(),
        rank + 1
    );
    let title = format!("{} kept: share, last formula, open atoms", counted(ranked.len(), "net"));
    let list = Panel::list(
        app,
        (Pane::Companion, below),
        title,
        (rank, ranked.len()),
        |picture, y, row| {
            let it = &ranked[row];
            let detail = match search
                .net(word, row)
                .filter(|_| it.open.is_empty())
                .and_then(|net| net.term(&words))
            {
                Some(term) => term,
                None => format!(
                    "{}  {}",
                    cell(&format!("{:#}", it.formula), 24),
                    it.open.iter().map(|&(atom, is)| polarised(atom, is)).join(" ")
                ),
            };
            let room = crate::tui::panel::room(Pane::Companion, below).0;
            picture.put(
                0,
                y,
                &cell(&format!("{:5.1}%  {detail}", 100.0 * it.share), room),
                Ink::Plain,
                Some(row),
            );
        },
    );
    [own].into_iter().chain((rows > 2).then_some(list)).collect()
}

pub(super) fn inspect_search(app: &App, reading: &Reading, prose: &mut Prose) -> String {
    let ((word, rank), words) = (app.formalisms.place(reading), words(reading));
    if let Some(net) = searched(app, reading).ok().and_then(|it| it.net(word, rank)) {
        let links = net
            .links
            .iter()
            .filter(|it| it.step == word)
            .map(|it| link_text(&net, &words, it))
            .join("; ");
        prose.note(
            "links",
            if links.is_empty() { "none: its atoms all wait for later words" } else { &links },
        );
        if let Some(term) = net.term(&words) {
            let is_same = Some(&term) == Net::of(reading.derivation()).term(&words).as_ref();
            prose.note(
                "term",
                &format!(
                    "{term}, {} the derivation's own net",
                    if is_same { "as in" } else { "unlike" }
                ),
            );
        }
    }
    prose.note(
        "how",
        "Each atom takes the last open one, or waits, so links never cross. \
         n reads the next word, and ↑↓ choose a net. \
         The corpus that it learnt from may hold this sentence.",
    );
    words.get(word).map_or_else(|| "The complete nets".to_owned(), |it| format!("After “{it}”"))
}

pub(super) fn sequent(app: &App, area: Rect) -> Panel {
    let (title, picture) = match &app.formalisms.sequent {
        Some((text, Ok(proof))) => {
            (format!("Lambek proof · {text}"), layout::proof::picture(proof))
        }
        Some((text, Err(reason))) => {
            (format!("No Lambek proof · {text}"), message(&reason.to_string(), area))
        }
        None => Default::default(),
    };
    Panel::new(app, Pane::Formalism, area, title, picture)
}

pub(super) fn inspect_sequent(app: &App, prose: &mut Prose) -> String {
    if let Some((_, Ok(proof))) = &app.formalisms.sequent {
        prose.note("term", &proof.goal.0);
    }
    prose.note(
        "rules",
        "Each line follows from those under it. (/⊢) applies a functor, \
         and (⊢/) supposes an argument and binds it by a λ. i types another sequent.",
    );
    "The Lambek calculus".to_owned()
}
