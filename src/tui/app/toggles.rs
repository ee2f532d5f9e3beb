//! The switches of display that work in more than one view.

use crate::{
    Span,
    document::Origin,
    layout::Form,
    tui::{
        fault::Fault,
        keys::{Seek, Toggle},
        pane::Pane,
        shared::Shared,
        view_id::ViewId,
    },
};

/// Most are options that last from sentence to sentence, so they can be set on any.
pub(super) fn check(toggle: Toggle, shared: &Shared) -> Result<(), Fault> {
    if toggle != Toggle::Before {
        return Ok(());
    }
    let open = shared.need_document()?;
    let advice = match open.document.origin {
        Origin::Converted(_) => "Nothing to compare yet: change a flag with f, or the tree with i",
        Origin::Reannotated(_) | Origin::Imported | Origin::Parsed | Origin::Built => {
            "This sentence has no other derivation to compare with"
        }
    };
    Fault::unless(open.before.is_some(), advice)
}

pub(super) fn toggle(toggle: Toggle, shared: &mut Shared) {
    match toggle {
        Toggle::Features => shared.options.features ^= true,
        Toggle::EnglishLabels => shared.options.english_labels ^= true,
        Toggle::Zoom => shared.options.zoom ^= true,
        Toggle::Glosses => toggle_glosses(shared),
        Toggle::Presentation => toggle_presentation(shared),
        Toggle::Before => {
            shared.options.before ^= true;
            shared.view = ViewId::Derivation;
        }
        Toggle::Outline => {
            let (form, notice) = match shared.options.form {
                None => (Some(Form::Outline), "Trees are outlines"),
                Some(Form::Outline) => (Some(Form::Drawn), "Trees are drawn"),
                Some(Form::Drawn) => (None, "Trees are drawn where there is room"),
            };
            shared.options.form = form;
            shared.say(notice);
        }
    }
}

fn toggle_glosses(shared: &mut Shared) {
    shared.options.glosses ^= true;
    if shared.options.glosses
        && let Some(open) = shared.open_document()
        && open.document.sentence.glosses.is_some()
        && open.document.given_glosses().is_none()
    {
        shared.say(
            "This sentence's glosses are not one for each word, so its tags are glossed instead",
        );
    }
}

/// Leaves only the picture. A derivation starts again from its words.
fn toggle_presentation(shared: &mut Shared) {
    shared.options.presenting ^= true;
    shared.show_a_sentence();
    if matches!(shared.focus, Pane::List | Pane::Inspector | Pane::Flags) {
        shared.focus_main_pane();
    }
    if shared.options.presenting
        && shared.view == ViewId::Derivation
        && let Some(open) = shared.open_document_mut()
        && open.replayed.is_none()
    {
        open.step(Seek::First);
        open.select_span(Span::word(0));
    }
}
