//! What the arrows do in a picture: each goes the way that it points.

use std::iter;

use crate::{
    layout::{NodePlace, Picture},
    tui::keys::Way,
};

/// How a picture lays its nodes out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Walk {
    /// Parents stand above their children.
    TopDown,
    /// Parents stand below, as in a derivation.
    BottomUp,
    /// The nodes stand in one row, under arcs.
    Row,
    /// A node a line.
    Lines,
}

impl Walk {
    /// The node that `way` leads to from `node`.
    pub fn go(self, picture: &Picture, node: usize, way: Way) -> Option<usize> {
        let places = &picture.places;
        let index = places.iter().position(|place| place.node == node)?;
        let from = &places[index];
        let found = match (self, way) {
            (Self::TopDown | Self::Row, Way::Up)
            | (Self::BottomUp, Way::Down)
            | (Self::Lines, Way::Left) => {
                return from.parent;
            }
            (Self::TopDown | Self::Row, Way::Down) | (Self::BottomUp, Way::Up) => {
                let middle = |place: &NodePlace| 2 * place.label.x + place.label.width;
                children(places, node).min_by_key(|child| middle(child).abs_diff(middle(from)))
            }
            (Self::Lines, Way::Right) => children(places, node).next(),
            (Self::Lines, Way::Up) | (Self::Row, Way::Left) => places.get(index.checked_sub(1)?),
            (Self::Lines, Way::Down) | (Self::Row, Way::Right) => places.get(index + 1),
            (Self::TopDown | Self::BottomUp, Way::Left | Way::Right) => beside(picture, from, way),
        };
        found.map(|place| place.node)
    }
}

/// The sister on that side, or else the nearest cousin at about the same height. In
/// `[[old turtle] [eats lettuce]]`, → leads from `old` to `turtle`, and from there to `eats`.
fn beside<'a>(picture: &'a Picture, from: &'a NodePlace, way: Way) -> Option<&'a NodePlace> {
    let places = &picture.places;
    let sister = |place: &NodePlace| {
        let mut sisters = children(places, place.parent?);
        match way {
            Way::Left => sisters.take_while(|sister| sister.node != place.node).last(),
            Way::Right | Way::Up | Way::Down => {
                sisters.by_ref().skip_while(|sister| sister.node != place.node).nth(1)
            }
        }
    };
    let mut ancestry = iter::successors(Some(from), |place| picture.place(place.parent?));
    let near_edge = iter::successors(ancestry.find_map(sister), |place| match way {
        Way::Left => children(places, place.node).last(),
        Way::Right | Way::Up | Way::Down => children(places, place.node).next(),
    });
    near_edge
        .min_by_key(|place| (place.parent != from.parent, place.label.y.abs_diff(from.label.y)))
}

fn children(places: &[NodePlace], node: usize) -> impl Iterator<Item = &NodePlace> {
    places.iter().filter(move |place| place.parent == Some(node))
}
