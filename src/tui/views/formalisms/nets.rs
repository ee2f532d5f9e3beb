//! The proof net of the derivation, and how any net is drawn and told.

use std::{collections::HashSet, rc::Rc};

use itertools::Itertools;
use ratatui::layout::Rect;

use super::panes::MAIN;
use crate::{
    Symbol,
    formalisms::proof_net::{AxiomLink, FormulaRole, Net},
    grammar::Rule,
    layout::{self, Ink, Picture, net::polarised, prose::Prose},
    semantics::Theory,
    tui::{
        drawing::{Layouts, Look, Panel},
        shared::{OpenInCcg, Shared},
    },
};

const SIGNS: &str =
    "• is offered, and ° is asked for. A link pairs the two. ⊗ and ℘ are the slashes.";

pub(super) fn words(open: OpenInCcg<'_>) -> Vec<Symbol> {
    open.tree().tokens().iter().map(|token| token.form).collect()
}

/// A picture of the net, with one formula selected, or none, and the links that are `marked`.
pub(super) fn panel(
    shared: &Shared,
    net: &Net,
    picture: Rc<Picture>,
    area: Rect,
    selected: Option<usize>,
    marked: impl Fn(&AxiomLink) -> bool,
) -> Panel {
    let links = net.links.iter().positions(marked).collect_vec();
    let ends = links.iter().flat_map(|&link| net.links[link].ends).map(|end| net.atom(end).formula);
    let places = ends.chain(selected).filter_map(|formula| picture.place(formula));
    let in_sight = places.map(|place| place.extent).collect_vec();
    let links: HashSet<_> = links.into_iter().map(|link| net.formulas.len() + link).collect();
    let selection = Look::selection(shared, MAIN);
    Panel::new(shared, MAIN, area, "", picture).showing(shared, &in_sight).marked(move |run| {
        match run.owner {
            Some(link) if links.contains(&link) => Look::Related,
            owner if owner == selected && matches!(run.ink, Ink::Word | Ink::Faint) => selection,
            _ => Look::Normal,
        }
    })
}

/// The selected word's formula, and which links belong to the selection: a word's, or a step's.
fn selection<'a>(
    net: &'a Net,
    open: OpenInCcg<'a>,
) -> (Option<usize>, impl Fn(&AxiomLink) -> bool) {
    let is_word = open.derivation()[open.node].rule() == Rule::Lexical;
    let word = FormulaRole::Word(open.span().from);
    let formula = net.formulas.iter().position(|(role, _)| is_word && *role == word);
    (formula, move |link: &AxiomLink| match formula {
        Some(formula) => {
            link.step <= open.reached()
                && link.ends.iter().any(|&end| net.atom(end).formula == formula)
        }
        None => link.step == open.node.index(),
    })
}

pub(super) fn of_derivation(
    shared: &Shared,
    open: OpenInCcg<'_>,
    layouts: &Layouts<usize>,
    area: Rect,
) -> Panel {
    let net = Net::of(open.derivation());
    let (formula, is_marked) = selection(&net, open);
    let reached = open.reached();
    let picture =
        layouts.single(shared, reached, 0, || layout::net::picture(&net, &words(open), reached));
    let mut panel = panel(shared, &net, picture, area, formula, is_marked);
    let step = open.replayed.map(|shown| format!(" · step {shown}/{}", open.step_count()));
    let verdict = match (net.is_correct(), net.is_planar()) {
        (false, _) => "not correct",
        (true, false) => "correct, not planar",
        (true, true) => "correct, planar",
    };
    let doubts = [(net.steps.assumed, "assumed"), (net.steps.unexplained, "unexplained")]
        .into_iter()
        .filter(|&(count, _)| count > 0)
        .map(|(count, standing)| format!(" · {count} {standing}"))
        .join("");
    panel.title = format!("Proof net · {verdict}{doubts}{}", step.unwrap_or_default());
    panel
}

/// The word that a formula of the derivation's net belongs to.
pub(super) fn word_of_formula(formula: usize, open: OpenInCcg<'_>) -> Option<usize> {
    match Net::of(open.derivation()).formulas.get(formula)?.0 {
        FormulaRole::Word(word) => Some(word),
        FormulaRole::Assumed(_) | FormulaRole::Goal => None,
    }
}

/// The links that are `listed`, each with its two ends.
pub(super) fn links_text(
    net: &Net,
    words: &[Symbol],
    listed: impl Fn(&AxiomLink) -> bool,
) -> String {
    net.links.iter().filter(|link| listed(link)).map(|link| link_text(net, words, link)).join("; ")
}

fn link_text(net: &Net, words: &[Symbol], link: &AxiomLink) -> String {
    let end = |place| {
        let atom = net.atom(place);
        let owner = match net.role(atom) {
            FormulaRole::Word(word) => format!("“{}”", words[word]),
            FormulaRole::Assumed(rule) => format!("the assumed {rule}"),
            FormulaRole::Goal => "the goal".to_owned(),
        };
        format!("{} of {owner}", polarised(atom.category, atom.is_input))
    };
    link.ends.map(end).join(" with ")
}

pub(super) fn inspect(open: OpenInCcg<'_>, prose: &mut Prose) -> String {
    let net = Net::of(open.derivation());
    let words = words(open);
    let links = links_text(&net, &words, selection(&net, open).1);
    prose.note("net", &net.verdict());
    if net.is_correct() && !net.is_planar() && open.analysis().theory() == Theory::PlCcg {
        prose.text(" A modifier stands between a head and its argument.", Ink::Plain);
    }
    prose.note("steps", &net.steps.to_string());
    prose.note("links", if links.is_empty() { "none yet" } else { &links });
    if let Some(term) = net.term(&words) {
        prose.note("term", &term);
    }
    prose.note("signs", SIGNS);
    open.tree().quoted(open.span())
}
