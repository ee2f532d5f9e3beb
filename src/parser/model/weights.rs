//! Linear models over hashed features, and how they learn.
//!
//! A saved model holds only weights, so any change to a hash or to a feature here or in the
//! models needs a new version of the file format, with the old features kept for old files.

use super::example::Example;
pub(super) use crate::text::stable_hash as hash;
use crate::work::Work;

/// A stable hash of a sequence of hashes.
pub(super) fn mix<const N: usize>(seed: u64, parts: [u64; N]) -> u64 {
    parts.into_iter().fold(seed.wrapping_mul(0x2545_f491_4f6c_dd1d), |hash, part| {
        (hash.rotate_left(26) ^ part).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    })
}

/// A hash of a set of hashes. It is their sum, since that does not depend on the order.
pub(super) fn set_of(hashes: impl Iterator<Item = u64>) -> u64 {
    hashes.fold(0, u64::wrapping_add)
}

/// The same feature, for the `nth` of some classes. Its weight lies beside the others', so that
/// one read of memory fetches them all.
pub(super) fn for_class(feature: u64, nth: usize) -> u64 {
    feature.wrapping_add((nth as u64) << 32)
}

/// A probability that is off by less than this teaches nothing.
const NEGLIGIBLE: f32 = 0.003;
/// The precision to which weights are kept. A finer one gives no better parses.
const STEP: f32 = 1.0 / 256.0;
/// How many weights can follow a feature's own.
pub(super) const LONGEST_ROW: usize = 1 << 10;

/// A table of weights, counted in [`STEP`]s. They are fractions only while they are being learnt,
/// since parsing mostly waits for memory, and whole numbers take half as much of it.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Weights<Steps = i16>(pub Vec<Steps>);

impl Weights {
    #[expect(
        clippy::cast_possible_truncation,
        reason = "no weight comes near the greatest that fits"
    )]
    pub fn rounded(weights: impl Iterator<Item = f32>) -> Self {
        Self(weights.map(|weight| (weight / STEP).round() as i16).collect())
    }

    /// Whether a table of this length can be one of ours.
    pub fn is_valid_length(length: usize) -> bool {
        length
            .checked_sub(LONGEST_ROW)
            .is_some_and(|slots| slots.is_power_of_two() && slots <= 1 << 23)
    }
}

/// What a weight can be counted in.
pub(super) trait Number: Copy + Into<f32> {
    fn total(numbers: impl Iterator<Item = Self>) -> f32;
}

impl Number for f32 {
    fn total(numbers: impl Iterator<Item = Self>) -> f32 {
        numbers.sum()
    }
}

impl Number for i16 {
    #[expect(clippy::cast_precision_loss, reason = "a sum of weights is far below 2²⁴")]
    fn total(numbers: impl Iterator<Item = Self>) -> f32 {
        numbers.map(i32::from).sum::<i32>() as f32
    }
}

impl<Steps: Number> Weights<Steps> {
    fn index(&self, feature: u64) -> usize {
        (feature >> 32) as usize & (self.0.len() - LONGEST_ROW - 1)
    }

    pub fn sum(&self, features: &[u64]) -> f32 {
        STEP * Steps::total(features.iter().map(|&feature| self.0[self.index(feature)]))
    }

    /// The scores of some classes, where each feature has a row with a weight for each class.
    pub fn row_sums(&self, features: &[u64], classes: usize) -> Vec<f32> {
        // Reading the start of every row first lets the waits for memory overlap.
        std::hint::black_box(self.sum(features));
        let mut scores = vec![0.0; classes];
        for &feature in features {
            let row = &self.0[self.index(feature)..][..classes];
            scores.iter_mut().zip(row).for_each(|(score, &weight)| *score += STEP * weight.into());
        }
        scores
    }
}

/// Gradient descent with a step for each weight (`AdaGrad`).
pub(super) struct Learner {
    pub weights: Weights<f32>,
    squares: Vec<f32>,
    rate: f32,
}

impl Learner {
    /// Its table has room for `per_token` weights for each token of the examples.
    pub fn new(examples: &[Example<'_>], per_token: usize, rate: f32) -> Self {
        let tokens: usize = examples.iter().map(|example| example.words.len()).sum();
        let length = (tokens * per_token).clamp(1 << 12, 1 << 23).next_power_of_two() + LONGEST_ROW;
        // Starting above zero keeps a feature's first faint gradient from taking a full step.
        Self { weights: Weights(vec![0.0; length]), squares: vec![0.1; length], rate }
    }

    pub fn into_weights(self) -> Weights {
        Weights::rounded(self.weights.0.into_iter().map(|steps| steps * STEP))
    }

    /// Moves these features' weights by how far the probability of what they score is off.
    pub fn nudge(&mut self, features: impl IntoIterator<Item = u64>, gradient: f32) {
        self.nudge_class(features, 0, gradient);
    }

    /// Learns that of the classes of [`Weights::row_sums`], this one is right.
    pub fn teach_class(&mut self, features: &[u64], classes: usize, right: usize) {
        let mut probabilities = self.weights.row_sums(features, classes);
        softmax(&mut probabilities);
        for (class, probability) in probabilities.into_iter().enumerate() {
            let gradient = f32::from(class == right) - probability;
            self.nudge_class(features.iter().copied(), class, gradient);
        }
    }

    fn nudge_class(
        &mut self,
        features: impl IntoIterator<Item = u64>,
        class: usize,
        gradient: f32,
    ) {
        if gradient.abs() > NEGLIGIBLE {
            for feature in features {
                let index = self.weights.index(feature) + class;
                self.squares[index] += gradient * gradient;
                self.weights.0[index] += self.rate / STEP * gradient / self.squares[index].sqrt();
            }
        }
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

/// Turns scores into probabilities, and gives the logarithm of what their exponents summed to.
pub(super) fn softmax(scores: &mut [f32]) -> f32 {
    let best = scores.iter().copied().fold(f32::NEG_INFINITY, f32::max);
    scores.iter_mut().for_each(|score| *score = (*score - best).exp());
    let sum: f32 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= sum);
    best + sum.ln()
}
