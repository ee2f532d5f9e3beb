//! Linear models over hashed features, and how they learn.
//!
//! A saved model holds only weights, so any change to a hash or to a feature here or in the three
//! models needs a new version of the file format, with the old features kept for old files.

use crate::work::Work;

/// A stable hash of a text (FNV-1a).
pub(super) fn hash(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

/// A stable hash of a sequence of hashes.
pub(super) fn mix<const N: usize>(seed: u64, parts: [u64; N]) -> u64 {
    parts.into_iter().fold(seed.wrapping_mul(0x2545_f491_4f6c_dd1d), |hash, part| {
        (hash.rotate_left(26) ^ part).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    })
}

/// How many weights can follow a feature's own.
pub(super) const LONGEST_ROW: usize = 1 << 10;

#[derive(Debug, Default, PartialEq)]
pub(super) struct Weights(pub Vec<f32>);

impl Weights {
    /// A table with room for `per_token` weights for each token learnt from.
    fn for_corpus(tokens: usize, per_token: usize) -> Self {
        Self(vec![
            0.0;
            (tokens * per_token).clamp(1 << 12, 1 << 23).next_power_of_two() + LONGEST_ROW
        ])
    }

    /// Whether a table of this length can be one of ours.
    pub fn is_valid_length(length: usize) -> bool {
        length
            .checked_sub(LONGEST_ROW)
            .is_some_and(|slots| slots.is_power_of_two() && slots <= 1 << 23)
    }

    /// Where a feature's weights start.
    pub fn index(&self, feature: u64) -> usize {
        (feature >> 32) as usize & (self.0.len() - LONGEST_ROW - 1)
    }
}

/// Gradient descent with a step for each weight (`AdaGrad`).
pub(super) struct Learner {
    pub weights: Weights,
    squares: Vec<f32>,
    rate: f32,
}

impl Learner {
    pub fn new(tokens: usize, per_token: usize, rate: f32) -> Self {
        let weights = Weights::for_corpus(tokens, per_token);
        // Starting above zero keeps a feature's first faint gradient from taking a full step.
        Self { squares: vec![0.1; weights.0.len()], weights, rate }
    }

    pub fn nudge(&mut self, index: usize, gradient: f32) {
        self.squares[index] += gradient * gradient;
        self.weights.0[index] += self.rate * gradient / self.squares[index].sqrt();
    }
}

/// Calls `learn` on every example `epochs` times, in an order that is mixed but always the same.
/// It is also told how many calls came before. The result is `None` if the work is cancelled.
pub(super) fn in_epochs<T>(
    examples: &[T],
    epochs: usize,
    work: &Work,
    mut learn: impl FnMut(&T, usize),
) -> Option<()> {
    let mut order: Vec<_> = (0..examples.len()).collect();
    for epoch in 0..epochs {
        order.sort_by_key(|&nth| mix(epoch as u64, [nth as u64, 0]));
        for (done, &nth) in order.iter().enumerate() {
            if work.is_cancelled() {
                return None;
            }
            learn(&examples[nth], epoch * examples.len() + done);
        }
    }
    Some(())
}

/// Turns scores into probabilities.
pub(super) fn softmax(scores: &mut [f32]) {
    let best = scores.iter().copied().fold(f32::NEG_INFINITY, f32::max);
    scores.iter_mut().for_each(|score| *score = (*score - best).exp());
    let sum: f32 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= sum);
}
