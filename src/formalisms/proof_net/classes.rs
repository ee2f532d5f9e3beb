//! Things that turn out to be the same, with what is known of each class of them.

use std::{fmt::Debug, marker::PhantomData};

use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};

pub(super) type UnionFind<T> = InPlaceUnificationTable<Member<T>>;

/// A member of a class whose fact is a `T`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Member<T>(u32, PhantomData<T>);

/// What is known of a class. In a union, the second fact replaces the first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fact<T>(pub Option<T>);

impl<T: Copy + Debug + PartialEq> UnifyKey for Member<T> {
    type Value = Fact<T>;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Self {
        Self(index, PhantomData)
    }

    fn tag() -> &'static str {
        "Member"
    }
}

impl<T: Copy + Debug> UnifyValue for Fact<T> {
    type Error = NoError;

    fn unify_values(first: &Self, second: &Self) -> Result<Self, NoError> {
        Ok(Self(second.0.or(first.0)))
    }
}
