//! Pictures that are kept from frame to frame. Most keys only move the selection, which changes
//! how a picture is marked and not how it is laid out.

use std::{cell::RefCell, rc::Rc};

use ratatui::layout::Size;

use super::arrange::{Draw, Which};
use crate::{
    layout::{Form, Picture},
    tui::shared::{Options, Shared},
};

/// The pictures of one subject. They are dropped when the open document, the options or the size of
/// the screen change. `K` is whatever else they depend on, such as the step that they show.
pub(crate) struct Layouts<K = ()> {
    made_for: RefCell<Option<(K, usize, Options, Size)>>,
    pictures: RefCell<Vec<(Variant, Rc<Picture>)>>,
}

/// The arguments of a [`Draw`].
type Variant = (Which, Form, usize);

impl<K> Default for Layouts<K> {
    fn default() -> Self {
        Self { made_for: RefCell::default(), pictures: RefCell::default() }
    }
}

impl<K: PartialEq> Layouts<K> {
    /// Wraps `draw`, so that it is called only for a picture that has not been laid out yet.
    pub fn keeping(
        &self,
        shared: &Shared,
        key: K,
        draw: impl Fn(Which, Form, usize) -> Picture,
    ) -> impl Draw {
        let wanted = Some((key, shared.document_number(), shared.options, shared.viewport.size));
        if *self.made_for.borrow() != wanted {
            self.made_for.replace(wanted);
            self.pictures.take();
        }
        move |which, form, width| {
            let mut pictures = self.pictures.borrow_mut();
            if let Some((_, picture)) =
                pictures.iter().find(|(variant, _)| *variant == (which, form, width))
            {
                // So every test of the explorer also checks that the key leaves nothing out.
                debug_assert_eq!(**picture, draw(which, form, width));
                return Rc::clone(picture);
            }
            let picture = Rc::new(draw(which, form, width));
            pictures.push(((which, form, width), picture.clone()));
            picture
        }
    }

    /// The same for a picture that stands alone, and has one form.
    pub fn single(
        &self,
        shared: &Shared,
        key: K,
        width: usize,
        draw: impl Fn() -> Picture,
    ) -> Rc<Picture> {
        self.keeping(shared, key, |_, _, _| draw())(Which::First, Form::Drawn, width)
    }
}
