//! An analysis in any of our grammars, and what can be asked of it.
//!
//! Pictures, exports, queries and views ask what an analysis has, such as terms or a content tree.
//! Only work that is defined for one grammar alone, such as a proof net, matches on the grammar.

mod category;
mod ccg_steps;
mod gcg_steps;

use itertools::Itertools;

pub(crate) use self::{category::AnyCategory, ccg_steps::rule_name};
use crate::{
    Span, Symbol,
    gcg::{self, GapPath, Relation},
    grammar::{NodeId, Rule},
    semantics::{
        Analysis, ContentError, ContentTree, Dependency, Term, Theory, entry::Entry,
        print::Notation,
    },
    text::{PieceKind, Printed},
};

#[derive(Clone, Debug)]
pub(crate) enum AnyAnalysis {
    /// In PL-CCG or in textbook CCG.
    Ccg(Analysis),
    /// In generalized categorial grammar.
    Gcg(gcg::Analysis),
}

/// What it has.
impl AnyAnalysis {
    /// `PL-CCG`, `CCG` or `GCG`.
    pub fn grammar_name(&self) -> &'static str {
        match self {
            Self::Ccg(analysis) => analysis.theory().name(),
            Self::Gcg(_) => "GCG",
        }
    }

    /// How it writes what it means.
    pub fn kind_of_meaning(&self) -> KindOfMeaning {
        match self {
            Self::Ccg(analysis) => match analysis.theory() {
                Theory::PlCcg => KindOfMeaning::ContentTree,
                Theory::Textbook => KindOfMeaning::LogicalForm,
            },
            Self::Gcg(_) => KindOfMeaning::Relations,
        }
    }

    /// Whether its words have λ-terms, which can be reduced.
    pub fn has_terms(&self) -> bool {
        self.kind_of_meaning() != KindOfMeaning::Relations
    }

    /// Whether a rule made every step. A Penn tree may have only part of a derivation.
    pub fn is_complete(&self) -> bool {
        match self {
            Self::Ccg(_) => true,
            Self::Gcg(analysis) => analysis.is_complete(),
        }
    }

    /// The analysis of a test that knows its grammar.
    #[cfg(test)]
    pub fn expect_ccg(&self) -> &Analysis {
        let Self::Ccg(analysis) = self else { panic!("the analysis is in GCG") };
        analysis
    }
}

/// Its meaning.
impl AnyAnalysis {
    /// What a node means, on one line: its reduced term, or else the relations that its rule adds.
    /// `has_signs` asks for logic's own signs in place of ASCII.
    pub fn meaning(&self, node: NodeId, has_signs: bool) -> String {
        match self {
            Self::Ccg(analysis) => analysis.meaning_with(node, has_signs),
            Self::Gcg(_) => self.printed_meaning(node, has_signs).to_string(),
        }
    }

    /// The same, for a figure.
    pub fn printed_meaning(&self, node: NodeId, has_signs: bool) -> Printed {
        match self {
            Self::Ccg(analysis) => analysis.printed_meaning(node, has_signs),
            Self::Gcg(analysis) => Printed::by(|out| {
                let added =
                    analysis.relations_by_step().into_iter().filter(|(_, step)| *step == node);
                added.enumerate().try_for_each(|(nth, (relation, _))| {
                    out.push(PieceKind::Syntax, if nth == 0 { "" } else { " " });
                    relation.print(out, &analysis.forms)
                })
            }),
        }
    }

    /// The unreduced term of the whole sentence.
    pub fn term(&self) -> Option<Term> {
        match self {
            Self::Ccg(analysis) => Some(analysis.term()),
            Self::Gcg(_) => None,
        }
    }

    /// A node's unreduced term, with each word's term kept as a name until a step unfolds it.
    pub fn named_term(&self, node: NodeId) -> Option<Term> {
        match self {
            Self::Ccg(analysis) => Some(analysis.named_node_terms().swap_remove(node.index())),
            Self::Gcg(_) => None,
        }
    }

    pub fn word_term(&self, word: usize) -> Option<Term> {
        match self {
            Self::Ccg(analysis) => Some(analysis.word_term(word)),
            Self::Gcg(_) => None,
        }
    }

    /// The entry of each word, in a grammar whose terms come from entries.
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        let entries = match self {
            Self::Ccg(analysis) => Some(analysis.entries()),
            Self::Gcg(_) => None,
        };
        entries.into_iter().flatten()
    }

    /// How its terms are written.
    pub fn notation(&self) -> Notation {
        match self {
            Self::Ccg(analysis) => analysis.notation(),
            Self::Gcg(_) => Notation::default(),
        }
    }

    pub fn content(&self) -> Result<ContentTree, ContentError> {
        match self {
            Self::Ccg(analysis) => analysis.content(),
            Self::Gcg(_) => Err(ContentError::Impure),
        }
    }

    /// The numbered relations between its words, if those are its meaning. They need not make a tree.
    pub fn relations(&self) -> Option<Vec<Relation>> {
        match self {
            Self::Ccg(_) => None,
            Self::Gcg(analysis) => Some(analysis.relations()),
        }
    }

    /// One for each word, in order.
    pub fn dependencies(&self) -> Result<Vec<Dependency>, ContentError> {
        match self {
            Self::Ccg(analysis) => analysis.dependencies(),
            Self::Gcg(analysis) => Ok(gcg_steps::head_dependencies(analysis)),
        }
    }
}

/// Its derivation.
impl AnyAnalysis {
    /// The words, in order.
    pub fn forms(&self) -> Vec<Symbol> {
        match self {
            Self::Ccg(analysis) => analysis.words().map(|word| word.form).collect(),
            Self::Gcg(analysis) => analysis.forms.clone(),
        }
    }

    pub fn root(&self) -> NodeId {
        match self {
            Self::Ccg(analysis) => analysis.derivation().root(),
            Self::Gcg(analysis) => analysis.root(),
        }
    }

    /// Every node, with children before their parents and words in their order. The last is the root.
    pub fn nodes(&self) -> Vec<NodeId> {
        (0..=self.root().index()).map(NodeId::new).collect()
    }

    pub fn step(&self, id: NodeId) -> StepShape<'_> {
        match self {
            Self::Ccg(analysis) => {
                let node = &analysis.derivation()[id];
                let functor = node.functor_and_operand().map(|(functor, _)| functor);
                StepShape { span: node.span(), children: node.children(), functor }
            }
            Self::Gcg(analysis) => {
                let node = &analysis[id];
                let functor =
                    if node.children.len() == 2 && !node.is_stuck() { node.head() } else { None };
                StepShape { span: node.span, children: &node.children, functor }
            }
        }
    }

    /// The short name of a node's rule, such as `<B`, and for a word `lex`.
    pub fn rule(&self, node: NodeId) -> String {
        match self {
            Self::Ccg(analysis) => analysis.derivation()[node].rule().to_string(),
            Self::Gcg(analysis) if analysis[node].is_stuck() => "?".to_owned(),
            Self::Gcg(analysis) => analysis[node].rule.map_or("lex", |rule| rule.name()).to_owned(),
        }
    }

    /// The same, for a figure.
    pub fn printed_rule(&self, node: NodeId) -> Printed {
        match self {
            Self::Ccg(analysis) => analysis.derivation()[node].rule().printed(),
            Self::Gcg(_) => self.rule(node).into(),
        }
    }

    /// The sign and the name of each rule that it uses. GCG's signs are names already.
    pub fn rule_names(&self) -> Vec<(Printed, String)> {
        let Self::Ccg(analysis) = self else { return Vec::new() };
        let derivation = analysis.derivation();
        let rules =
            derivation.ids().map(|id| derivation[id].rule()).filter(|&rule| rule != Rule::Lexical);
        rules.unique_by(ToString::to_string).map(|rule| (rule.printed(), rule_name(rule))).collect()
    }

    /// What a node's rule does there, in English. `quote` gives the words of a span.
    pub fn rule_in_english(&self, node: NodeId, quote: &dyn Fn(Span) -> String) -> String {
        match self {
            Self::Ccg(analysis) => ccg_steps::in_english(analysis, node, quote),
            Self::Gcg(analysis) => gcg_steps::in_english(analysis, node, quote),
        }
    }

    pub fn any_category(&self, node: NodeId) -> AnyCategory {
        match self {
            Self::Ccg(analysis) => AnyCategory::Ccg(analysis.derivation()[node].category()),
            Self::Gcg(analysis) => AnyCategory::Gcg(analysis[node].category),
        }
    }

    /// A node's category, for the eye. Scripts rely on the spelling of [`Self::any_category`].
    pub fn category(&self, node: NodeId, style: CategoryStyle) -> Printed {
        let Self::Ccg(analysis) = self else { return self.any_category(node).printed() };
        let (category, theory) = (analysis.derivation()[node].category(), analysis.theory());
        let shown = match (style, theory) {
            (CategoryStyle::Bare, _) | (CategoryStyle::Usual, Theory::PlCcg) => {
                category.without_features()
            }
            (CategoryStyle::Full, _) | (CategoryStyle::Usual, Theory::Textbook) => category,
        };
        shown.printed(theory.bracketing())
    }

    /// The path of the gap that a node carries or fills.
    pub fn gap_path(&self, node: NodeId) -> Option<GapPath> {
        match self {
            Self::Ccg(_) => None,
            Self::Gcg(analysis) => analysis.gap_path(node),
        }
    }

    /// The lowest node that holds the words of `span`. If several are just as wide, one made by `rule` wins.
    pub fn covering(&self, span: Span, rule: &str) -> NodeId {
        let holders = self.nodes().into_iter().filter(|&node| self.step(node).span.covers(span));
        let best = holders
            .min_by_key(|&node| (self.step(node).span.words().len(), self.rule(node) != rule));
        best.unwrap_or_else(|| self.root())
    }

    /// The words' nodes, in order.
    pub fn leaves(&self) -> impl Iterator<Item = NodeId> {
        self.nodes().into_iter().filter(|&node| self.step(node).is_word())
    }
}

/// What an analysis gives as its sentence's meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum KindOfMeaning {
    /// Its term reduces to a tree of its words, which gives labelled dependencies.
    ContentTree,
    /// Its term reduces to a formula.
    LogicalForm,
    /// It has no terms, and its rules give numbered relations.
    Relations,
}

/// A node's place in its derivation.
#[derive(Clone, Copy)]
pub(crate) struct StepShape<'a> {
    pub span: Span,
    /// Left to right.
    pub children: &'a [NodeId],
    /// The child that takes the other, where there are two.
    pub functor: Option<NodeId>,
}

impl StepShape<'_> {
    pub fn is_word(self) -> bool {
        self.children.is_empty()
    }
}

/// How much of a category is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CategoryStyle {
    /// With no features.
    Bare,
    /// As in a figure: with features only if the grammar has few.
    Usual,
    /// With all features.
    Full,
}
