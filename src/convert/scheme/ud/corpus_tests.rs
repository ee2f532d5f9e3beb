//! The figures of `docs/ud.md`, from the real treebanks.

use std::{collections::HashSet, fs, sync::Arc};

use itertools::Itertools;
use rayon::prelude::*;

use super::tests::is_faithful;
use crate::{
    convert::{Flags, convert},
    formalisms::proof_net::evaluate::{self, BracketScores},
    parser::held_out::Split,
    semantics::heads,
    testing::{assert_doc_is_current, data, sentences},
    text::{percent, thousands},
    treebank::{Sentence, Source},
};

/// Each treebank's name, such as `pl_pdb`, and the sentences of all its files.
fn treebanks() -> Vec<(String, Vec<Arc<Sentence>>)> {
    let files = fs::read_dir(data("ud")).unwrap().map(|entry| entry.unwrap().path()).sorted();
    let named = files.map(|path| {
        (
            path.file_name().unwrap().to_string_lossy().split('-').next().unwrap().to_owned(),
            sentences(Source::Path(path)),
        )
    });
    named
        .into_group_map()
        .into_iter()
        .map(|(name, files)| (name, files.into_iter().flatten().map(Arc::new).collect()))
        .sorted_by(|(a, _), (b, _)| String::cmp(a, b))
        .collect()
}

#[test]
#[ignore = "needs the real data"]
fn corpus_every_dependency_tree_converts_faithfully() {
    let all = treebanks().into_iter().flat_map(|(_, sentences)| sentences).collect_vec();
    assert_eq!(all.len(), 16_509);
    for flags in Flags::thesis_versions()
        .into_iter()
        .chain(["word-order", "refined word-order"].map(|names| names.parse().unwrap()))
    {
        assert_eq!(
            all.par_iter()
                .find_any(|sentence| !is_faithful(sentence, flags))
                .map(|sentence| &sentence.id),
            None,
            "{flags}"
        );
    }
}

#[test]
#[ignore = "needs the real data"]
fn corpus_the_table_of_languages_is_current() {
    let row = |(name, all): (String, Vec<Arc<Sentence>>)| {
        let (training, test) = Split::Test.of(&all);
        let under = |flags: &str| {
            let categories = |sentences: &[Arc<Sentence>]| {
                let of_one = |sentence: &Arc<Sentence>| {
                    convert(&sentence.tree, flags.parse().unwrap())
                        .unwrap()
                        .analysis()
                        .entries()
                        .map(|entry| entry.category.without_features())
                        .collect_vec()
                };
                sentences.iter().flat_map(of_one).collect_vec()
            };
            let (seen, held_out): (HashSet<_>, _) =
                (categories(&training).into_iter().collect(), categories(&test));
            let known = held_out.iter().filter(|category| seen.contains(category)).count();
            format!(
                "{} | {:.1}%",
                seen.iter().chain(&held_out).unique().count(),
                percent(known, held_out.len())
            )
        };
        let crossing = all
            .iter()
            .filter(|sentence| {
                heads::crossing(&sentence.tree.graph().unwrap().heads()).next().is_some()
            })
            .count();
        format!(
            "| `{name}` | {} | {:.0}% | {} | {} |\n",
            thousands(all.len()),
            percent(crossing, all.len()),
            under("normal"),
            under("word-order")
        )
    };
    let heading = "| Treebank | Sentences | With crossing arcs | Categories | Seen | With `--word-order` | Seen |\n|---|--:|--:|--:|--:|--:|--:|\n";
    assert_doc_is_current(
        "docs/ud.md",
        "languages",
        &(heading.to_owned() + &treebanks().into_iter().map(row).join("")),
    );
}

#[test]
#[ignore = "needs the real data"]
fn corpus_the_search_for_proof_nets_scores_as_the_page_says() {
    let (_, italian) = treebanks().into_iter().find(|(name, _)| name == "it_partut").unwrap();
    let rows = ["normal", "no-mods"].map(|flags| {
        let all = evaluate::held_out(&italian, flags.parse().unwrap(), Split::Test);
        let row = |(lexicon, scores): (&str, &BracketScores)| {
            let figures = [scores.bp, scores.br, scores.lp, scores.lr]
                .map(|percent| format!("{:.3}", percent / 100.0))
                .join(" | ");
            format!(
                "| `{flags}` | {lexicon} | {} of {} | {figures} |\n",
                scores.parsed, all.sentences
            )
        };
        [("Has seen the test sentences", &all.whole_lexicon), ("Has not", &all.training_lexicon)]
            .map(row)
            .concat()
    });
    let heading =
        "| Flags | Lexicon | With a net | BP | BR | LP | LR |\n|---|---|--:|--:|--:|--:|--:|\n";
    assert_doc_is_current(
        "docs/ud.md",
        "nets",
        &format!(
            "{heading}{}| *The paper's* | | | 0.818 | 0.815 | 0.787 | 0.782 |\n",
            rows.concat()
        ),
    );
}
