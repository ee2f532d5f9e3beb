//! A derivation as the formats of other CCG tools need it, and the numbering that they share.

use crate::{
    Span,
    analysis::AnyAnalysis,
    document::Document,
    grammar::{Category, Direction, NodeId, Rule},
    treebank::{
        Token,
        derivations::{Attributes, DerivationFormat, StatedNode, category},
    },
};

/// A sentence and one derivation of it.
#[derive(Default)]
pub(super) struct Outline {
    pub id: String,
    pub text: String,
    /// As their file spelled them, if they come from one.
    pub words: Vec<Token>,
    /// None if the sentence has no parse.
    pub root: Option<OutlineNode>,
    /// The format that it was read from.
    pub source: Option<DerivationFormat>,
    pub of_sentence: Attributes,
    pub of_derivation: Attributes,
}

pub(super) struct OutlineNode {
    /// In the notation that AUTO and XML share.
    pub spelled: String,
    /// None in a grammar other than CCG.
    pub category: Option<Category>,
    pub rule: Rule,
    pub span: Span,
    pub stated: StatedNode,
    pub children: Vec<Self>,
}

impl Outline {
    pub fn of(document: &Document) -> Self {
        let sentence = &document.sentence;
        let mut outline = Self::unparsed(&sentence.id, &sentence.text, sentence.tree.tokens());
        outline.root = Some(OutlineNode::of(document, document.analysis.root()));
        if let Some(stated) = document.tree().stated() {
            outline.words.clone_from(&stated.words);
            outline.source = Some(stated.format);
            outline.of_sentence = stated.of_sentence.clone();
            outline.of_derivation = stated.of_derivation.clone();
        }
        outline
    }

    pub fn unparsed(id: &str, text: &str, words: &[Token]) -> Self {
        Self { id: id.to_owned(), text: text.to_owned(), words: words.to_vec(), ..Self::default() }
    }

    /// A word's form, lemma and tag. What no word of the sentence has is `XX`, as in depccg.
    pub fn fields(&self, word: usize) -> [&str; 3] {
        let field = |of: fn(&Token) -> &str| {
            let is_lacking = self.words.iter().all(|word| of(word).is_empty());
            if is_lacking { "XX" } else { of(&self.words[word]) }
        };
        [&self.words[word].form, field(|word| &word.lemma), field(|word| &word.tag)]
    }

    /// A step's rule in XML: as its file named it, unless Prolog did, which has other names.
    pub fn xml_rule<'a>(&self, step: &'a OutlineNode) -> &'a str {
        let is_from_prolog = self.source == Some(DerivationFormat::Prolog);
        match step.stated.attributes.get("rule") {
            Some(name) if !is_from_prolog || step.rule == Rule::Unknown => name,
            _ => step.rule_names().xml,
        }
    }
}

/// What C&C calls a rule.
pub(super) struct RuleNames {
    pub xml: &'static str,
    pub prolog: &'static str,
}

impl OutlineNode {
    fn of(document: &Document, id: NodeId) -> Self {
        let analysis = &document.analysis;
        let step = analysis.step(id);
        let stated = document.tree().stated().and_then(|stated| stated.nodes.get(id.index()));
        let (spelled, category, rule) = match analysis {
            AnyAnalysis::Ccg(analysis) => {
                let node = &analysis.derivation()[id];
                (category::spelled(node.category()), Some(node.category()), node.rule())
            }
            AnyAnalysis::Gcg(analysis) => (analysis[id].category.to_string(), None, Rule::Unknown),
        };
        Self {
            spelled,
            category,
            rule,
            span: step.span,
            stated: stated.cloned().unwrap_or_default(),
            children: step.children.iter().map(|&child| Self::of(document, child)).collect(),
        }
    }

    /// This node and all under it, each before its own, and words in their order.
    pub fn subtree(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children.iter().rev());
            Some(node)
        })
    }

    /// Whether it is `conj, X ⊢ X`, which C&C calls funny.
    pub fn absorbs_a_conjunction(&self) -> bool {
        let bare = |node: &Self| node.category.map(Category::without_features);
        self.rule == Rule::Coordination && bare(&self.children[1]) == bare(self)
    }

    pub fn rule_names(&self) -> RuleNames {
        use Direction::{Backward, Forward};
        let same = |name| (name, name);
        let (xml, prolog) = match self.rule {
            Rule::Application(Forward) => same("fa"),
            Rule::Application(Backward) => same("ba"),
            Rule::Composition(Forward, 1) => same("fc"),
            Rule::Composition(Backward, 1) => same("bc"),
            Rule::Composition(Forward, _) => same("gfc"),
            Rule::Composition(Backward, _) => same("gbc"),
            Rule::CrossedComposition(Forward, 1) => ("fx", "fxc"),
            Rule::CrossedComposition(Backward, 1) => ("bx", "bxc"),
            Rule::CrossedComposition(Forward, _) => ("gfx", "gfxc"),
            Rule::CrossedComposition(Backward, _) => ("gbx", "gbxc"),
            Rule::Substitution(Forward) => same("fs"),
            Rule::Substitution(Backward) => same("bs"),
            Rule::CrossedSubstitution(Forward) => same("fxs"),
            Rule::CrossedSubstitution(Backward) => same("bxs"),
            Rule::TypeRaising(_) => same("tr"),
            Rule::Coordination if self.absorbs_a_conjunction() => same("funny"),
            Rule::Coordination => same("conj"),
            Rule::Punctuation(Forward) => same("lp"),
            Rule::Punctuation(Backward) => same("rp"),
            Rule::Demotion | Rule::TypeChange | Rule::Unary => ("lex", "lx"),
            Rule::Lexical | Rule::Unknown => same("other"),
        };
        RuleNames { xml, prolog }
    }
}

/// A derivation's place in the file that is being written.
#[derive(Clone, Copy, Default)]
pub(super) struct PlaceInFile {
    /// From 1, and rising. A sentence whose id is such a number keeps it.
    pub sentence: usize,
    /// Among the derivations of its sentence, from 0.
    pub rank: usize,
}

impl PlaceInFile {
    /// The position of `next`, which follows `last` at this one.
    pub fn after(self, last: Option<&Outline>, next: &Outline) -> Self {
        let is_same_sentence = last.is_some_and(|last| {
            let both_are_parsed = last.root.is_some() && next.root.is_some();
            last.id == next.id && last.words == next.words && both_are_parsed
        });
        if is_same_sentence {
            return Self { rank: self.rank + 1, ..self };
        }
        let own_number = next.id.parse::<u32>().map_or(0, |number| number as usize);
        Self { sentence: own_number.max(self.sentence + 1), rank: 0 }
    }
}
