//! The statistical parser: a tagger, a dependency model, a labeller and a supertagger, which steer
//! the chart.
//!
//! The dependency model gives each arc its probability over all projective trees. With the likeliest
//! tree as their context, the tagger then thinks again, the labeller scores each arc's labels, and
//! the supertagger each word's entries. The chart finds the derivation whose entries and labelled
//! arcs cost least. Categories carry no features here: case and agreement are weighed by the scores,
//! so that one wrong tag does not cost the whole parse.

mod attributes;

mod classifier;
mod contractions;
mod dependency_tree;
mod example;
mod file;
mod gcg;
pub(crate) mod judge;
mod labeller;
mod made_entries;
mod pl_ccg;
mod search;
mod supertagger;
mod tag;
mod tagged;
mod tagging;
mod trees;

mod weights;

use std::sync::Arc;

use itertools::Itertools;

use self::{
    contractions::Contractions, example::Example, gcg::GcgModel, pl_ccg::PlCcgModel,
    tagging::Tagger, trees::TreeModel,
};
use super::{parse::Parse, request::Request, utterance::Utterance};
use crate::{
    Span, Symbol,
    analysis::AnyAnalysis,
    convert::{Flag, Flags, Method, Scheme, scheme::Rulebook},
    limits,
    text::counted,
    treebank::{Sentence, Token, conllu::Relations},
    work::Work,
};

/// The version of a model's file, which fixes the features that its weights belong to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Version {
    First = 1,
    Second = 2,
}

impl Version {
    const LATEST: Self = Self::Second;
}

/// A model that learnt from fewer words than this gets most sentences wrong.
const FEW_WORDS: usize = 5_000;

pub(crate) struct Model {
    common: CommonModels,
    grammar: GrammarModel,
}

/// The models that do not depend on the grammar.
struct CommonModels {
    tagger: Tagger,
    trees: TreeModel,
    contractions: Contractions,
}

enum GrammarModel {
    PlCcg(PlCcgModel),
    Gcg(GcgModel),
}

impl CommonModels {
    fn train(examples: &[Example<'_>], scheme: &'static Scheme, work: &Work) -> Option<Self> {
        let (tagger, trees) = rayon::join(
            || Tagger::train(examples, scheme, work),
            || TreeModel::train(examples, work),
        );
        Some(Self { tagger: tagger?, trees: trees?, contractions: Contractions::default() })
    }

    fn scheme(&self) -> &'static Scheme {
        self.tagger.vocabulary.scheme
    }
}

impl Model {
    /// Of the conversions that keep the thesis's labels, the one that parsed the development split best.
    pub fn best_flags() -> Flags {
        let left_out =
            [Flag::NounModifiers, Flag::RelativePronouns, Flag::Agreement, Flag::ClauseFamily];
        left_out.into_iter().fold(Flags::default().refined(), |flags, flag| flags.with(flag, false))
    }

    /// The same choice, once the treebank's kind is known.
    pub fn flags_for(scheme: &'static Scheme, flags: Flags) -> Flags {
        if scheme.parser.prefers_no_flags && flags == Self::best_flags() {
            Flags::default()
        } else {
            flags
        }
    }

    /// The scheme that most of a treebank's sentences have. A model learns from those alone.
    pub fn scheme_of(treebank: &[Arc<Sentence>]) -> &'static Scheme {
        Scheme::of_most(treebank.iter().map(|sentence| &sentence.tree))
    }

    /// Learns from a treebank, unless the work is cancelled. The result does not depend on the
    /// number of threads, since each of the four models learns on one.
    pub fn train(treebank: &[Arc<Sentence>], method: &Method, work: &Work) -> Option<Self> {
        let scheme = Self::scheme_of(treebank);
        let is_usable = |sentence: &&Sentence| {
            Scheme::of(&sentence.tree) == scheme
                && limits::PARSE_TOKENS.check(sentence.tree.tokens().len()).is_ok()
        };
        let treebank = treebank.iter().map(Arc::as_ref).filter(is_usable).collect_vec();
        if scheme.converts_by_rules {
            let (common, gcg) = GcgModel::train(&treebank, scheme, method, work)?;
            return Some(Self { common, grammar: GrammarModel::Gcg(gcg) });
        }
        let (common, pl_ccg) =
            PlCcgModel::train(&treebank, scheme, Self::flags_for(scheme, method.flags), work)?;
        Some(Self {
            common: CommonModels { contractions: Contractions::of(&treebank), ..common },
            grammar: GrammarModel::PlCcg(pl_ccg),
        })
    }

    /// A hash of all that training depends on, and so not of where the trees were read from. There is none under
    /// someone's own rules or table, which change with every save.
    pub fn training_key(treebank: &[Arc<Sentence>], method: &Method) -> Option<u64> {
        let mut graphs = treebank.iter().filter_map(|sentence| sentence.tree.graph());
        if method.own_rules.is_some() || graphs.any(|graph| graph.rows.dialect.has_own_table) {
            return None;
        }
        let (program, rules) = (env!("CARGO_PKG_VERSION"), Rulebook::BUILT_IN_TEXT);
        let (flags, tables) = (method.flags, Relations::BUILT_IN_TEXTS.concat());
        let trainer = format!("{program} {:?} {flags} {rules} {tables}", Version::LATEST);
        let trees = treebank.iter().map(|sentence| weights::hash(&sentence.to_string()));
        Some(trees.fold(weights::hash(&trainer), |key, tree| weights::mix(key, [tree])))
    }

    pub fn is_in_gcg(&self) -> bool {
        self.scheme().converts_by_rules
    }

    pub fn scheme(&self) -> &'static Scheme {
        self.common.scheme()
    }

    /// Those that it was trained with. They play no part in English.
    pub fn flags(&self) -> Flags {
        match &self.grammar {
            GrammarModel::PlCcg(pl_ccg) => pl_ccg.flags,
            GrammarModel::Gcg(_) => Flags::default(),
        }
    }

    /// What a user should know before trusting its parses, if anything.
    pub fn warning(&self) -> Option<String> {
        let words = self.common.tagger.vocabulary.words();
        let advice = "For a real model run `plccg train TREEBANK -o my.model`, and then give `--model my.model`";
        let learnt = counted(words, "word");
        (words < FEW_WORDS).then(|| format!("This parser has learnt from only {learnt}, so most of its parses are wrong. {advice}."))
    }

    /// The words of a text, and the contractions that were parted to give them.
    pub(super) fn tokens(&self, text: &str) -> (Vec<Token>, Vec<(Span, Symbol)>) {
        self.common.contractions.parted(self.common.tokens(text))
    }

    pub(super) fn parse(&self, utterance: &Utterance, request: &Request, work: &Work) -> Parse {
        let learnt = utterance.tokens.iter().map(self.scheme().parser.as_learnt).collect_vec();
        let tagged = self.common.tagged(&learnt);
        match &self.grammar {
            GrammarModel::PlCcg(pl_ccg) => {
                let chart = pl_ccg.search(&tagged, request, work);
                let utterance = Utterance { tokens: tagged.tokens, ..utterance.clone() };
                Parse::by_cost(chart, utterance, request)
            }
            GrammarModel::Gcg(gcg) => {
                let mut utterance = utterance.clone();
                for (token, guessed) in utterance.tokens.iter_mut().zip(&tagged.tokens) {
                    if token.tag.is_empty() {
                        token.tag = guessed.tag;
                    }
                }
                let forms = utterance.tokens.iter().map(|token| token.form).collect_vec();
                let (best, halt) = gcg.parse(&tagged, &forms, work);
                Parse::of_best(AnyAnalysis::Gcg(best), halt, utterance)
            }
        }
    }
}

#[cfg(test)]
mod corpus_tests;
#[cfg(test)]
pub(super) mod tests;
