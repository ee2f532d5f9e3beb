//! Lays out any tree in the form that is asked for.

use super::{
    Form, Picture,
    branch::{Branch, Leaves},
    drawn, outline,
    pieces::{self, Cuts, Cuttable},
};

/// Only a tree whose nodes have numbers of their own can be drawn to a `width`.
pub(super) fn picture(root: &Branch, form: Form, leaves: Leaves, width: usize) -> Picture {
    decorated(root, form, (leaves, &|_| ()), width)
}

/// `style` has a function that adds to each drawn piece.
pub(super) fn decorated(root: &Branch, form: Form, style: Style<'_>, width: usize) -> Picture {
    match form {
        Form::Drawn => pieces::picture(&Styled::of(root, style), width),
        Form::Outline => outline::picture(root, width),
    }
}

type Style<'a> = (Leaves, &'a dyn Fn(&mut Picture));

pub(super) struct Styled<'a> {
    pub branch: &'a Branch,
    style: Style<'a>,
    children: Vec<Self>,
}

impl<'a> Styled<'a> {
    fn of(branch: &'a Branch, style: Style<'a>) -> Self {
        Self {
            branch,
            style,
            children: branch.children.iter().map(|child| Self::of(child, style)).collect(),
        }
    }

    /// The branch, with the name of its piece under each subtree that is cut out.
    fn with_stubs(&self, cuts: &Cuts) -> Branch {
        let child = |child: &Self| match cuts.name(child) {
            Some(name) => child.branch.stub(name),
            None => child.with_stubs(cuts),
        };
        self.branch.over(self.children.iter().map(child).collect())
    }
}

impl Cuttable for Styled<'_> {
    fn node(&self) -> usize {
        self.branch.node
    }

    fn children(&self) -> &[Self] {
        &self.children
    }

    fn width(&self, cuts: &Cuts) -> usize {
        drawn::width(&self.with_stubs(cuts), self.style.0)
    }

    fn draw(&self, cuts: &Cuts) -> Picture {
        let mut picture = drawn::picture(&self.with_stubs(cuts), self.style.0);
        self.style.1(&mut picture);
        picture
    }
}
