//! The first line: the views, the flags, and the place in the corpus.

use crate::{
    convert::{Flag, Flags},
    layout::{Ink, Picture},
    text::{counted, thousands, width},
    tui::{drawing::progress_bar, keys::Action, shared::Shared, view_id::ViewId},
};

/// On a narrower screen, the titles of the panes name the flags.
const ROOM_FOR_FLAGS: u16 = 110;

/// The views that have a tab, from the left. In the picture, a tab's node is its place among these.
pub(crate) fn tabs(shared: &Shared) -> impl Iterator<Item = ViewId> {
    let numbered = ViewId::ALL.iter().copied().filter(|view| view.is_numbered());
    let unnumbered = if shared.view.is_numbered() { None } else { Some(shared.view) };
    numbered.chain(unnumbered)
}

/// A view that has nothing to show is faint, and has a dash in place of its key.
pub(crate) fn picture(shared: &Shared, is_offered: impl Fn(Action) -> bool) -> Picture {
    let is_available = &|view| view == shared.view || is_offered(Action::Show(view));
    let status = status(shared);
    let status_width: usize = status.iter().map(|(text, _)| width(text) + 2).sum();
    let room = usize::from(shared.viewport.size.width).saturating_sub(status_width);

    // Where room is short, the names of the other views shrink, down to their numbers.
    let labels = |letters: usize| {
        tabs(shared).map(move |view| {
            let name = view.name();
            let name = if view == shared.view { name } else { &name[..letters.min(name.len())] };
            let key = if is_available(view) { view.key() } else { "-" };
            format!(" {}", format!("{key} {name}").trim_end())
        })
    };
    let fits =
        |letters: &usize| labels(*letters).map(|label| label.len() + 1).sum::<usize>() <= room;
    let letters = [usize::MAX, 4, 3].into_iter().find(fits).unwrap_or(0);

    let mut picture = Picture::default();
    let mut x = 0;
    for (nth, (view, label)) in tabs(shared).zip(labels(letters)).enumerate() {
        let ink = if view == shared.view {
            Ink::Heading
        } else if is_available(view) {
            Ink::Plain
        } else {
            Ink::Faint
        };
        x = picture.put(x, 0, &format!("{label} "), ink, Some(nth)).right();
    }
    x = x.max(room);
    for (text, ink) in status {
        x = picture.put(x + 1, 0, &text, ink, None).right() + 1;
    }
    picture
}

fn status(shared: &Shared) -> Vec<(String, Ink)> {
    let mut status = Vec::new();
    if !shared.corpus.messages.is_empty() {
        let what = if shared.corpus.tally.broken > 0 { "unread" } else { "notice" };
        let count = shared.corpus.tally.broken.max(1);
        status.push((format!("e: {} {what}", thousands(count)), Ink::Warning));
    }
    if shared.corpus.is_loading() {
        let progress = shared.corpus.progress.map_or_else(|| "loading…".to_owned(), progress_bar);
        status.push((progress, Ink::Key));
    } else if shared.viewport.size.width >= ROOM_FOR_FLAGS {
        status.push((flags(shared.flags()), Ink::Label));
    }
    let place = if shared.list.listed.is_empty() { 0 } else { shared.list.cursor() + 1 };
    let listed = thousands(shared.list.listed.len());
    status.push((format!("{}/{listed}", thousands(place)), Ink::Plain));
    status
}

fn flags(flags: Flags) -> String {
    let mark = |flag| if flags.has(flag) { '✗' } else { '✓' };
    let refinements = match flags.iter().filter(|flag| flag.is_refinement()).count() {
        0 => String::new(),
        count => format!(" +{}", counted(count, "refinement")),
    };
    format!("sets {} mods {}{refinements}", mark(Flag::NoSets), mark(Flag::NoMods))
}
