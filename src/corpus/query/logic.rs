//! And, or and not, over conditions of any kind.

/// Conditions joined by and, or and not.
#[derive(Clone, Debug)]
pub(super) enum Logic<T> {
    Is(T),
    Not(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

impl<T> Logic<T> {
    pub fn leaves(&self) -> Vec<&T> {
        match self {
            Self::Is(leaf) => vec![leaf],
            Self::Not(inner) => inner.leaves(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::leaves).collect(),
        }
    }
}
