//! The row of a formula's atoms, and which of them it offers (inputs) or asks for (outputs).

use crate::grammar::{Category, Slash, Slot};

/// A formula's result and argument, each with whether it is an input, in the order of their atoms.
pub(super) fn in_order<T>(
    slash: Slash,
    is_input: bool,
    [result, argument]: [T; 2],
) -> [(T, bool); 2] {
    let (result, argument) = ((result, is_input), (argument, !is_input));
    if (slash == Slash::Forward) == is_input { [result, argument] } else { [argument, result] }
}

/// A formula's atoms in their row, each with whether it is an input.
pub(super) fn atoms(formula: Category, is_input: bool) -> Vec<(Category, bool)> {
    let (Some(result), &[Slot { slash, category }]) = (formula.result(), formula.slots()) else {
        return vec![(formula, is_input)];
    };
    in_order(slash, is_input, [result, category])
        .into_iter()
        .flat_map(|(part, is_input)| atoms(part, is_input))
        .collect()
}
