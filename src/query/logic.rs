//! And, or and not, over conditions of any kind.

/// Conditions joined by and, or and not.
#[derive(Clone, Debug)]
pub(super) enum Logic<T> {
    Is(T),
    Not(Box<Self>),
    /// Always holds, and names its nodes where it can.
    Optional(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

impl<T> Logic<T> {
    /// The parts joined by `join`, if there are several.
    pub fn joined(mut parts: Vec<Self>, join: fn(Vec<Self>) -> Self) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { join(parts) }
    }

    pub fn holds(&self, leaf: &impl Fn(&T) -> bool) -> bool {
        match self {
            Self::Is(condition) => leaf(condition),
            Self::Not(inner) => !inner.holds(leaf),
            Self::Optional(_) => true,
            Self::All(parts) => parts.iter().all(|part| part.holds(leaf)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(leaf)),
        }
    }

    pub fn leaves(&self) -> Vec<&T> {
        match self {
            Self::Is(leaf) => vec![leaf],
            Self::Not(inner) | Self::Optional(inner) => inner.leaves(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::leaves).collect(),
        }
    }

    pub fn map<'a, U>(&'a self, change: &impl Fn(&'a T) -> U) -> Logic<U> {
        let each = |parts: &'a [Self]| parts.iter().map(|part| part.map(change)).collect();
        match self {
            Self::Is(leaf) => Logic::Is(change(leaf)),
            Self::Not(inner) => Logic::Not(inner.map(change).into()),
            Self::Optional(inner) => Logic::Optional(inner.map(change).into()),
            Self::All(parts) => Logic::All(each(parts)),
            Self::Any(parts) => Logic::Any(each(parts)),
        }
    }
}
