//! The prime of a name such as `greet′`, which each keyboard and word processor types in its own way.

use std::iter::repeat_n;

/// The characters that stand for one prime, for two, for three and for four.
pub(crate) const PRIMES: [&str; 4] = ["'′’‘ʹʼ´`", "″\"”ʺ", "‴", "⁗"];

/// How many primes a character stands for, if any.
pub(crate) fn primes_in(character: char) -> usize {
    PRIMES.iter().position(|shapes| shapes.contains(character)).map_or(0, |index| index + 1)
}

pub(crate) fn is_prime(character: char) -> bool {
    primes_in(character) > 0
}

/// Whether two names differ at most in how their primes are typed, as `f″` and `f’’` do.
pub(crate) fn same_but_for_primes(a: &str, b: &str) -> bool {
    let in_ascii = |character| match primes_in(character) {
        0 => repeat_n(character, 1),
        count => repeat_n('\'', count),
    };
    a.chars().flat_map(in_ascii).eq(b.chars().flat_map(in_ascii))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_number_of_primes_counts_and_their_shape_does_not() {
        for (a, b) in [("f'", "f′"), ("f'", "f’"), ("f''", "f″"), ("f’’’", "f‴"), ("o'er", "o’er")]
        {
            assert!(same_but_for_primes(a, b), "{a} {b}");
        }
        for (a, b) in [("f", "f'"), ("f'", "f″"), ("f'", "g′")] {
            assert!(!same_but_for_primes(a, b), "{a} {b}");
        }
    }
}
