//! `plccg ltag`

use std::sync::Arc;

use itertools::Itertools;
use serde::Serialize;

use super::{
    Status,
    input::TreebankInput,
    output::{self, print},
};
use crate::{
    convert::{ConvertError, Scheme},
    export::json,
    formalisms::ltag::{self, LtagGrammar, evaluate::PhraseScores},
    layout::{self, Form},
    parser::held_out::Split,
    text::{printable, thousands},
    treebank::Sentence,
    work::Work,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
    /// Draw the elementary trees and the derived tree of the sentence with this id
    #[arg(long, conflicts_with_all = ["format", "parse"])]
    id: Option<String>,
    /// Also parse the sentences with their own grammar and tags, as the paper does
    #[arg(long)]
    parse: bool,
    /// Parse a tenth of the sentences instead, with the grammar of others
    #[arg(long, value_enum, value_name = "SPLIT", requires = "parse")]
    held_out: Option<Split>,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = LtagOutput::Text)]
    format: LtagOutput,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum LtagOutput {
    /// The counts, for a reader
    Text,
    /// The counts, as one object
    Json,
    /// Each family with its anchors, one object a line
    Grammar,
}

#[derive(Serialize)]
struct GrammarCounts {
    sentences: usize,
    rebuilt: usize,
    initial_families: usize,
    auxiliary_families: usize,
    elementary_trees: usize,
    lexemes: usize,
    lexemes_with_one_tree: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    parsing: Option<PhraseScores>,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    if let Some(id) = &arguments.id {
        return arguments
            .input
            .draw(id, |sentence| refuse_others(sentence).map(|()| pictures(sentence)));
    }
    let extracted = |sentence: Sentence| {
        refuse_others(&sentence)?;
        let derivation = ltag::extract(&sentence.tree);
        anyhow::Ok((derivation.rebuilds(&sentence.tree), derivation, sentence))
    };
    let mut grammar = LtagGrammar::default();
    let mut rebuilt = 0;
    let mut kept = Vec::new();
    let tally = arguments.input.read(extracted, |(is_rebuilt, derivation, sentence), _| {
        grammar.add(&sentence.tree, &derivation);
        if is_rebuilt {
            rebuilt += 1;
        }
        if arguments.parse {
            kept.push(Arc::new(sentence));
        }
        Ok(())
    })?;
    let (initial_families, auxiliary_families) = grammar.family_counts();
    let counts = GrammarCounts {
        sentences: tally.sentences,
        rebuilt,
        initial_families,
        auxiliary_families,
        elementary_trees: grammar.trees_by_lexeme().sum(),
        lexemes: grammar.trees_by_lexeme().len(),
        lexemes_with_one_tree: grammar.trees_by_lexeme().filter(|&trees| trees == 1).count(),
        parsing: arguments.parse.then(|| match arguments.held_out.map(|split| split.of(&kept)) {
            Some((training, test)) => ltag::evaluate::score(
                &LtagGrammar::of(training.iter().map(|sentence| &sentence.tree)),
                &test,
                &Work::default(),
            ),
            None => ltag::evaluate::score(&grammar, &kept, &Work::default()),
        }),
    };
    print(&match arguments.format {
        LtagOutput::Text => counts.table(),
        LtagOutput::Json => json::line(&counts),
        LtagOutput::Grammar => grammar.export().map(|family| json::line(&family)).collect(),
    })?;
    Ok(Status::from(&tally))
}

fn pictures(sentence: &Sentence) -> String {
    let derivation = ltag::extract(&sentence.tree);
    let tokens = sentence.tree.tokens();
    let picture = |tree, features| {
        layout::elementary::picture(&derivation, &tree, &sentence.tree, features, Form::Drawn)
    };
    let trees = derivation.order.iter().map(|&word| {
        format!(
            "{}\n{}",
            printable(&derivation.account(word, tokens)),
            picture(derivation.elementary(word), true)
        )
    });
    let derived = derivation
        .derived(usize::MAX)
        .map(|tree| format!("The derived tree\n{}", picture(tree, false)));
    trees.chain(derived).join("\n")
}

impl GrammarCounts {
    fn table(&self) -> String {
        let counts = output::counts(&[
            (self.sentences, "sentences"),
            (self.rebuilt, "rebuilt from their elementary trees"),
            (self.initial_families, "initial families"),
            (self.auxiliary_families, "auxiliary families"),
            (self.elementary_trees, "elementary trees"),
            (self.lexemes, "lexemes"),
            (self.lexemes_with_one_tree, "lexemes with one tree"),
        ]);
        let Some(scores) = &self.parsing else { return counts };
        let [sentences, finished, parsed] =
            [scores.sentences, scores.finished, scores.parsed].map(thousands);
        format!(
            "{counts}\nOf {sentences} sentences, {finished} finished and {parsed} parsed, at {:.1} ms each\n\
             Phrases matched: {:.2}% in the finished, {:.2}% in the parsed\n",
            1000.0 * scores.mean_seconds,
            scores.phrases_of_finished,
            scores.phrases_of_parsed
        )
    }
}

/// The extraction goes by Składnica's phrases, and by their roles in the conversion to CCG.
fn refuse_others(sentence: &Sentence) -> anyhow::Result<()> {
    let scheme = Scheme::of(&sentence.tree);
    anyhow::ensure!(!scheme.converts_by_rules, ConvertError::OtherGrammar);
    anyhow::ensure!(scheme.has_phrase_roles, ltag::NEEDS_PHRASES);
    Ok(())
}
