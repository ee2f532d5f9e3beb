//! `plccg proof-net`

use itertools::Itertools;
use serde::Serialize;

use super::{
    Status, WrongCall,
    input::Input,
    output,
    output::{Report, print},
};
use crate::{
    convert::{ConvertError, Flags, convert},
    export::json,
    formalisms::proof_net::{
        Net, evaluate,
        evaluate::{Evaluation, Scores},
        sequent::{NoProof, Sequent},
    },
    layout,
    parser::evaluate::Split,
    text::{printable, thousands, tidy},
    treebank::Sentence,
};

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("task")))]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Draw the net of the sentence with this id
    #[arg(long, group = "task", conflicts_with = "format")]
    id: Option<String>,
    /// Score the left-to-right search on a tenth of the sentences that it has not seen
    #[arg(long, value_enum, value_name = "SPLIT", group = "task")]
    held_out: Option<Split>,
    /// Prove a sequent of the Lambek calculus, such as 'NP, S\NP => S'
    #[arg(long, group = "task", conflicts_with = "paths")]
    sequent: Option<String>,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = Report::Text)]
    format: Report,
}

#[derive(Default, Serialize)]
struct Counts {
    sentences: usize,
    correct: usize,
    planar: usize,
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let Arguments { input, format, .. } = arguments;
    let net = |sentence: &Sentence| -> Result<_, ConvertError> {
        Ok(Net::of(convert(&sentence.tree, flags)?.analysis().derivation()))
    };
    if let Some(sequent) = &arguments.sequent {
        return prove(sequent, *format);
    } else if let Some(id) = &arguments.id {
        return input.draw(id, |sentence| Ok(picture(&net(sentence)?, sentence)));
    } else if let Some(split) = arguments.held_out {
        if flags != flags.unrefined() {
            return Err(WrongCall(
                "the search takes no refinements: their unary rules have no words".to_owned(),
            )
            .into());
        }
        let (treebank, status) = input.load(flags)?;
        let scores = evaluate::held_out(&treebank, flags, split);
        return print(&format.of(&scores, table)).map(|()| status);
    }
    let mut counts = Counts::default();
    let checked =
        |sentence: Sentence| net(&sentence).map(|net| (net.is_correct(), net.is_planar()));
    let tally = input.read(checked, |(is_correct, is_planar), _| {
        counts.sentences += 1;
        if is_correct {
            counts.correct += 1;
        }
        if is_planar {
            counts.planar += 1;
        }
        Ok(())
    })?;
    print(&format.of(&counts, |counts| {
        output::counts(&[
            (counts.sentences, "sentences"),
            (counts.correct, "correct nets: completely linked, and acyclic"),
            (counts.planar, "planar nets"),
        ])
    }))?;
    Ok(Status::from(&tally))
}

fn picture(net: &Net, sentence: &Sentence) -> String {
    let words = sentence.tree.tokens().iter().map(|token| token.form).collect_vec();
    let term = net.term(&words).unwrap_or_default();
    format!(
        "{}\n{}\n{}\n",
        layout::net::picture(net, &words, usize::MAX),
        net.verdict(),
        printable(&term)
    )
}

fn prove(text: &str, format: Report) -> anyhow::Result<Status> {
    let sequent: Sequent =
        tidy(text).parse().map_err(|fault| WrongCall(format!("in the sequent: {fault}")))?;
    let proof = match sequent.prove() {
        Err(limit @ NoProof::Limit(_)) => return Err(limit.into()),
        outcome => outcome,
    };
    print(&match (format, &proof) {
        (Report::Json, _) => json::line(&serde_json::json!({
            "provable": proof.is_ok(),
            "term": proof.as_ref().ok().map(|proved| &proved.goal.0),
        })),
        (Report::Text, Ok(proof)) => layout::proof::picture(proof).to_string(),
        (Report::Text, Err(reason)) => format!("{}\n", printable(&reason.to_string())),
    })?;
    Ok(Status::Success)
}

fn table(all: &Evaluation) -> String {
    let row = |(name, Scores { parsed, bp, br, lp, lr }): (&str, &Scores)| {
        format!("{name}: {parsed} parsed, BP {bp:.1}  BR {br:.1}  LP {lp:.1}  LR {lr:.1}\n")
    };
    let rows = [
        ("formulas given", &all.formulas_given),
        ("whole lexicon", &all.whole_lexicon),
        ("training lexicon", &all.training_lexicon),
    ];
    let [training, test, planar] =
        [all.training_sentences, all.sentences, all.planar].map(thousands);
    format!(
        "learnt from {training} sentences, and tested on {test}, of which {planar} are planar\n{}",
        rows.map(row).concat()
    )
}
