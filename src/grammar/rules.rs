//! The rules of the thesis's figure 4.1, each a pure function of categories.

use std::fmt;

use serde::{Serialize, Serializer};

use super::{
    Category, Slash, Slot,
    unify::{Bindings, Owner},
};
use crate::text::{PieceKind, PieceWriter, Printed};

/// Which way a functor reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// `>`: the functor is on the left, and takes what follows it.
    Forward,
    /// `<`: the functor is on the right, and takes what precedes it.
    Backward,
}

impl Direction {
    pub(crate) const BOTH: [Self; 2] = [Self::Forward, Self::Backward];

    /// Turns (left, right) into (functor, operand), and back.
    pub(crate) fn functor_first<T>(self, left: T, right: T) -> (T, T) {
        match self {
            Self::Forward => (left, right),
            Self::Backward => (right, left),
        }
    }

    pub(crate) fn opposite(self) -> Self {
        self.functor_first(Self::Backward, Self::Forward).0
    }

    /// The slash that reaches this way only.
    pub(crate) fn slash(self) -> Slash {
        match self {
            Self::Forward => Slash::Forward,
            Self::Backward => Slash::Backward,
        }
    }
}

impl Slash {
    /// Whether a functor with this slash can take what stands that way.
    pub(super) fn reaches(self, direction: Direction) -> bool {
        self == Self::Either || self == direction.slash()
    }
}

/// The rule that made a node of a derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// `lex`: a word.
    Lexical,
    /// `>` and `<`: `X{|Y,…}, Y ⊢ X{…}`.
    Application(Direction),
    /// `>B` and `<B`: `X||Z, Z{…} ⊢ X{…}`.
    /// `>B2` and so on reach past that many multisets.
    Composition(Direction, usize),
    /// `||`: `X||Y ⊢ X|Y`.
    Demotion,
    /// `TC`: an atom becomes a modifier, `X|X`.
    TypeChange,

    /// Textbook CCG's `>Bx` and `<Bx`: `X/Y, Y\Z ⊢ X\Z`, past this many slashes.
    CrossedComposition(Direction, usize),
    /// Textbook CCG's `>T` and `<T`: `X ⊢ T/(T\X)`.
    TypeRaising(Direction),
    /// Textbook CCG's `>S` and `<S`: `X/Y/Z, Y/Z ⊢ X/Z`.
    Substitution(Direction),
    /// Textbook CCG's `>Sx` and `<Sx`: `Y/Z, X\Y/Z ⊢ X/Z`.
    CrossedSubstitution(Direction),
    /// Textbook CCG's `conj`: `conj, X ⊢ X\X`.
    Coordination,

    /// `unary`: a treebank's own rule of one operand, such as `N ⊢ NP`.
    Unary,
    /// `punct`: a treebank's rule that absorbs a mark, which counts as the functor.
    Punctuation(Direction),
    /// `?`: a treebank's step that no rule explains.
    Unknown,
}

impl Rule {
    /// Whether some rule is written so.
    pub(crate) fn is_name(name: &str) -> bool {
        let degree =
            name.matches(|c: char| c.is_ascii_digit()).collect::<String>().parse().unwrap_or(1);
        let directed = Direction::BOTH.into_iter().flat_map(|way| {
            [
                Self::Application(way),
                Self::Composition(way, degree),
                Self::CrossedComposition(way, degree),
                Self::TypeRaising(way),
                Self::Substitution(way),
                Self::CrossedSubstitution(way),
                Self::Punctuation(way),
            ]
        });
        let others =
            [Self::Lexical, Self::Demotion, Self::TypeChange, Self::Coordination, Self::Unary];
        directed.chain(others).any(|rule| rule.to_string() == name)
    }

    /// How many constituents it takes.
    pub(crate) fn operands(self) -> usize {
        match self {
            Self::Lexical => 0,
            Self::Demotion | Self::TypeChange | Self::TypeRaising(_) | Self::Unary => 1,
            _ => 2,
        }
    }

    /// Which way its functor reaches. A rule with no direction of its own counts as forward.
    pub(crate) fn direction(self) -> Direction {
        match self {
            Self::Application(direction)
            | Self::Composition(direction, _)
            | Self::CrossedComposition(direction, _)
            | Self::TypeRaising(direction)
            | Self::Substitution(direction)
            | Self::CrossedSubstitution(direction)
            | Self::Punctuation(direction) => direction,
            _ => Direction::Forward,
        }
    }
}

impl Rule {
    pub(crate) fn printed(self) -> Printed {
        Printed::by(|out| self.print(out))
    }

    fn print(self, out: &mut impl PieceWriter) -> fmt::Result {
        let (combinator, degree, crossing) = match self {
            Self::Application(_) => ("", 1, ""),
            Self::Composition(_, degree) => ("B", degree, ""),
            Self::CrossedComposition(_, degree) => ("B", degree, "x"),
            Self::TypeRaising(_) => ("T", 1, ""),
            Self::Substitution(_) => ("S", 1, ""),
            Self::CrossedSubstitution(_) => ("S", 1, "x"),
            Self::Lexical => return out.write_str("lex"),
            Self::Demotion => return out.write_str("||"),
            Self::TypeChange => return out.write_str("TC"),
            Self::Coordination => return out.write_str("conj"),
            Self::Unary => return out.write_str("unary"),
            Self::Punctuation(_) => return out.write_str("punct"),
            Self::Unknown => return out.write_str("?"),
        };
        out.piece(PieceKind::Operator, self.direction().functor_first(">", "<").0)?;
        out.piece(PieceKind::Combinator, combinator)?;
        if degree != 1 {
            out.piece(PieceKind::Degree, &degree.to_string())?;
        }
        out.piece(PieceKind::Modality, crossing)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print(f)
    }
}

impl Serialize for Rule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Why a rule does not apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RuleError {
    /// The functor lacks no such argument.
    #[error("{0} has no such slot")]
    NoSuchSlot(Category),
    /// The slash points the other way.
    #[error("{0} looks for its argument on the other side")]
    WrongSide(Category),
    /// The operand is not what the slot asks for.
    #[error("{wanted} is wanted, and {found} stands there")]
    Mismatch {
        /// The slot's category.
        wanted: Category,
        /// The operand's.
        found: Category,
    },
    /// Only a double slash composes, or is demoted.
    #[error("{0} is not composable")]
    NotComposable(Category),
    /// Composition needs a plain functor as its second operand.
    #[error("{0} is no plain functor, so nothing composes with it")]
    NothingToPassOn(Category),
    /// Type-changing starts from an atom, and ends in `X|X`.
    #[error("{0} cannot change into {1}")]
    NoSuchChange(Category, Category),
    /// Binding the variables would swap two slots, and so their labels.
    #[error("the variables of {0} leave the order of its slots open")]
    UnstableSlots(Category),
    /// A builder holds too few constituents for a rule, or not exactly one at the end.
    #[error("{wanted} constituents are needed, and there are {found}")]
    Constituents {
        /// How many the step needs.
        wanted: usize,
        /// How many there are.
        found: usize,
    },
}

/// `X{|Y,…}, Y ⊢ X{…}`, filling the slot at index `slot`.
pub(crate) fn apply(
    direction: Direction,
    functor: Category,
    slot: usize,
    argument: Category,
) -> Result<Category, RuleError> {
    let (result, bindings) = fill(direction, functor, slot, argument)?;
    let mut remaining = functor.slots().to_vec();
    remaining.remove(slot);
    match result.lacking(remaining) {
        ground if ground.is_ground() => Ok(ground),
        open => bindings
            .applied_to(&[(open, Owner::Functor)])
            .map(|parts| parts[0])
            .ok_or(RuleError::UnstableSlots(functor)),
    }
}

/// `X||Z, Z{…} ⊢ X{…}`, past `degree` of the operand's multisets.
pub(crate) fn compose(
    direction: Direction,
    functor: Category,
    operand: Category,
    degree: usize,
) -> Result<Category, RuleError> {
    if !functor.is_composable() {
        return Err(RuleError::NotComposable(functor));
    }
    let passes_a_composable = operand.spine().take(degree).any(Category::is_composable);
    let inner = match operand.spine().nth(degree) {
        Some(inner) if degree > 0 && !passes_a_composable => inner,
        _ => return Err(RuleError::NothingToPassOn(operand)),
    };
    let (result, bindings) = fill(direction, functor, 0, inner)?;
    let (result, operand) = if result.is_ground() && operand.is_ground() {
        (result, operand)
    } else {
        // Only the multisets are passed on. They sit on a dummy atom here, so that a variable of
        // the operand's own result does not count as a second occurrence.
        let shell = on_top_of(Category::word(crate::Symbol::default()), operand, degree);
        let parts = bindings.applied_to(&[(result, Owner::Functor), (shell, Owner::Operand)]);
        parts.map(|parts| (parts[0], parts[1])).ok_or(RuleError::UnstableSlots(operand))?
    };
    Ok(on_top_of(result, operand, degree))
}

/// `result`, lacking the first `degree` multisets of `model`.
pub(super) fn on_top_of(result: Category, model: Category, degree: usize) -> Category {
    match model.result() {
        Some(inner) if degree > 0 => {
            on_top_of(result, inner, degree - 1).functor(model.slots().to_vec(), model.modality())
        }
        _ => result,
    }
}

/// `A ⊢ X|X`, for any atom and any slash. Which such rules a grammar has is up to its treebank.
pub(crate) fn change_type(atom: Category, modifier: Category) -> Result<Category, RuleError> {
    let applies = atom.is_atomic() && modifier.modified().is_some();
    if applies { Ok(modifier) } else { Err(RuleError::NoSuchChange(atom, modifier)) }
}

/// `X||Y ⊢ X|Y`, and likewise for `//` and `\\`. `X||Y` may also settle for one side.
pub(crate) fn demote(functor: Category, slash: Slash) -> Result<Category, RuleError> {
    match (functor.result(), functor.slots()) {
        (Some(result), [slot]) if functor.is_composable() => {
            if slot.slash == slash || slot.slash == Slash::Either {
                Ok(result.slash(slash, slot.category))
            } else {
                Err(RuleError::WrongSide(functor))
            }
        }
        _ => Err(RuleError::NotComposable(functor)),
    }
}

/// The functor's result and the variables' values, if `operand` fits the slot from that direction.
fn fill(
    direction: Direction,
    functor: Category,
    slot: usize,
    operand: Category,
) -> Result<(Category, Bindings), RuleError> {
    let (Some(result), Some(&Slot { slash, category })) =
        (functor.result(), functor.slots().get(slot))
    else {
        return Err(RuleError::NoSuchSlot(functor));
    };
    if !slash.reaches(direction) {
        return Err(RuleError::WrongSide(functor));
    }
    let bindings = Bindings::unifying(category, operand);
    Ok((result, bindings.ok_or(RuleError::Mismatch { wanted: category, found: operand })?))
}

/// Every rule that joins two neighbours, with what it gives. Composition goes up to `degrees`.
pub(crate) fn combinations(
    left: Category,
    right: Category,
    degrees: usize,
) -> Vec<(Rule, Category)> {
    let mut found = Vec::new();
    for direction in Direction::BOTH {
        let (functor, operand) = direction.functor_first(left, right);
        for slot in 0..functor.slots().len() {
            let applied = apply(direction, functor, slot, operand);
            found.extend(applied.map(|result| (Rule::Application(direction), result)));
        }
        for degree in 1..=degrees {
            let composed = compose(direction, functor, operand, degree);
            found.extend(composed.map(|result| (Rule::Composition(direction, degree), result)));
        }
    }
    found
}
