//! The marginal probabilities of words' tags in a pairwise Markov random field, by belief propagation.
//!
//! The result is exact where the links form no cycle, and close to it where they do.
//!
//! In *kupiła nowe książki* ("bought new books"), the last two words could each be nominative or accusative. The link
//! to the verb favours an accusative noun, and the link between noun and adjective passes that on to *nowe*.

use crate::parser::model::weights::softmax;

/// How often messages go over all links, to and fro.
const SWEEPS: usize = 2;

/// Two words whose tags bear on each other.
pub(super) struct TagLink {
    pub words: [usize; 2],
    /// For each option of the first word, a row with a score for each option of the second.
    pub scores: Vec<f32>,
}

pub(super) struct Beliefs {
    /// For each word, the probability of each option.
    pub words: Vec<Vec<f32>>,
    /// For each link, what it has told its two words.
    messages: Vec<[Vec<f32>; 2]>,
    /// The exponentials of each link's scores, up to a factor.
    potentials: Vec<Vec<f32>>,
}

impl Beliefs {
    /// `words` has the score of each word's options by themselves.
    pub fn new(mut words: Vec<Vec<f32>>, links: &[TagLink]) -> Self {
        for scores in &mut words {
            softmax(scores);
        }
        let potential = |link: &TagLink| {
            let mut scores = link.scores.clone();
            softmax(&mut scores);
            scores
        };
        let messages = links.iter().map(|link| link.words.map(|word| vec![1.0; words[word].len()]));
        let mut beliefs = Self {
            messages: messages.collect(),
            potentials: links.iter().map(potential).collect(),
            words,
        };
        let mut sums = Vec::new();
        for _ in 0..SWEEPS {
            (0..links.len()).for_each(|nth| beliefs.send(nth, links[nth].words, 1, &mut sums));
            (0..links.len())
                .rev()
                .for_each(|nth| beliefs.send(nth, links[nth].words, 0, &mut sums));
        }
        beliefs
    }

    /// The probability of each pair of options of a link, in the order of its scores.
    pub fn pairs(&self, nth: usize, link: &TagLink) -> Vec<f32> {
        let mut pairs: Vec<_> = self.joint(nth, link.words).map(|(_, weight)| weight).collect();
        normalise(&mut pairs);
        pairs
    }

    /// Each pair of options, with a weight that is proportional to its probability.
    fn joint(&self, nth: usize, words: [usize; 2]) -> impl Iterator<Item = ([usize; 2], f32)> {
        // A link must not hear its own message back.
        let heard = move |end: usize| {
            self.words[words[end]]
                .iter()
                .zip(&self.messages[nth][end])
                .map(|(belief, own)| belief / own)
        };
        let rows = self.potentials[nth].chunks(self.words[words[1]].len());
        heard(0).zip(rows).enumerate().flat_map(move |(a, (first, row))| {
            let cells = heard(1).zip(row).enumerate();
            cells.map(move |(b, (second, potential))| ([a, b], first * second * potential))
        })
    }

    /// Tells the word at one end of a link what the other end believes.
    fn send(&mut self, nth: usize, words: [usize; 2], end: usize, sums: &mut Vec<f32>) {
        sums.clear();
        sums.resize(self.words[words[end]].len(), 0.0);
        self.joint(nth, words).for_each(|(pair, weight)| sums[pair[end]] += weight);
        normalise(sums);
        let (beliefs, message) = (&mut self.words[words[end]], &mut self.messages[nth][end]);
        for ((belief, told), &new) in beliefs.iter_mut().zip(message).zip(&*sums) {
            *told *= new / belief.max(LEAST);
            *belief = new;
        }
    }
}

/// A floor for probabilities, so that dividing by one is safe.
const LEAST: f32 = 1e-9;

fn normalise(weights: &mut [f32]) {
    let sum: f32 = weights.iter().sum();
    weights.iter_mut().for_each(|weight| *weight = (*weight / sum).max(LEAST));
}

#[cfg(test)]
mod tests {
    use itertools::{Itertools, iproduct};

    use super::*;

    #[test]
    fn beliefs_on_a_chain_are_those_of_counting_every_choice() {
        let words = vec![vec![0.5, -1.0], vec![0.0, 0.3, 2.0], vec![1.0, 1.2]];
        let links = [
            TagLink { words: [0, 1], scores: vec![2.0, 0.0, -3.0, 0.1, 1.0, 0.0] },
            TagLink { words: [1, 2], scores: vec![-1.0, 1.0, 0.0, 0.5, 2.0, -2.0] },
        ];
        let weight = |(a, b, c): (usize, usize, usize)| {
            let own: f32 = words[0][a] + words[1][b] + words[2][c];
            (own + links[0].scores[3 * a + b] + links[1].scores[2 * b + c]).exp()
        };
        let all = iproduct!(0..2, 0..3, 0..2).collect_vec();
        let share = |is_counted: &dyn Fn(&(usize, usize, usize)) -> bool| {
            let sum = |some: Vec<_>| some.into_iter().map(weight).sum::<f32>();
            sum(all.iter().copied().filter(is_counted).collect()) / sum(all.clone())
        };
        let beliefs = Beliefs::new(words.clone(), &links);
        assert!((beliefs.words[0][1] - share(&|choice| choice.0 == 1)).abs() < 1e-4);
        assert!((beliefs.words[2][0] - share(&|choice| choice.2 == 0)).abs() < 1e-4);
        let pair = beliefs.pairs(1, &links[1])[2];
        assert!((pair - share(&|choice| (choice.1, choice.2) == (1, 0))).abs() < 1e-4);
    }
}
