//! Lays out any tree in the form that is asked for.

use super::{
    Form, Picture,
    branch::{Branch, Leaves},
    drawn, outline,
};

pub(super) fn picture(root: &Branch, form: Form, leaves: Leaves) -> Picture {
    match form {
        Form::Drawn => drawn::picture(root, leaves),
        Form::Outline => outline::picture(root),
    }
}
