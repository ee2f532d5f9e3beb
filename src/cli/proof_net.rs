//! `plccg proof-net`

use anyhow::bail;
use itertools::Itertools;
use serde::Serialize;

use super::{
    Status, WrongCall,
    input::TreebankInput,
    output::{self, Report, print},
    say,
};
use crate::{
    convert::{ConvertError, Flags, convert},
    export::json,
    formalisms::{
        proof_net::{
            Net,
            evaluate::{self, BracketScores, Evaluation},
            sequent::{NoProof, Sequent},
        },
        steps::StepCounts,
    },
    layout,
    parser::held_out::Split,
    text::{printable, thousands, tidy},
    treebank::Sentence,
    work::Work,
};

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("task")))]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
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
struct NetCounts {
    sentences: usize,
    correct: usize,
    planar: usize,
    /// The correct nets with no step assumed.
    fully_proved: usize,
    steps: StepCounts,
}

impl NetCounts {
    fn add(&mut self, net: &Net) {
        let is_correct = net.is_correct();
        self.sentences += 1;
        self.correct += usize::from(is_correct);
        self.planar += usize::from(net.is_planar());
        self.fully_proved += usize::from(is_correct && net.steps.assumed == 0);
        self.steps += &net.steps;
    }

    fn table(&self) -> String {
        let proviso = self.steps.proviso();
        let nets = output::counts(&[
            (self.sentences, "sentences"),
            (self.correct, &format!("correct nets{proviso}: completely linked, and acyclic")),
            (self.planar, "planar nets among those"),
            (self.fully_proved, "correct nets with no step assumed"),
        ]);
        nets + &self.steps.table(output::counts)
    }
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
            let advice = "the search takes no refinements: their unary rules have no words";
            bail!(WrongCall(advice.to_owned()));
        }
        let (treebank, tally) = input.load(flags)?;
        let status = Status::from(&tally);
        let scores = evaluate::held_out(&treebank, flags, split);
        return print(&format.of(&scores, table)).map(|()| status);
    }
    let mut counts = NetCounts::default();
    let traced = |sentence: Sentence| net(&sentence).map(|net| (sentence.id, net));
    let tally = input.read(traced, |(id, net), progress| {
        counts.add(&net);
        if let Some(failure) = net.failure() {
            progress.aside(|| say(&printable(&format!("{id}: {failure}"))));
        }
        Ok(())
    })?;
    print(&format.of(&counts, NetCounts::table))?;
    Ok(Status::from(&tally))
}

fn picture(net: &Net, sentence: &Sentence) -> String {
    let words = sentence.tree.tokens().iter().map(|token| token.form).collect_vec();
    let term = net.term(&words).map(|term| format!("{}\n", printable(&term)));
    format!(
        "{}\n{}\nSteps: {}\n{}",
        layout::net::picture(net, &words, usize::MAX),
        printable(&net.verdict()),
        net.steps,
        term.unwrap_or_default()
    )
}

fn prove(text: &str, format: Report) -> anyhow::Result<Status> {
    let sequent: Sequent =
        tidy(text).parse().map_err(|fault| WrongCall(format!("in the sequent: {fault}")))?;
    let proof = match sequent.prove(&Work::default()) {
        Err(limit @ NoProof::Limit(_)) => return Err(limit.into()),
        outcome => outcome,
    };
    print(&match (format, &proof) {
        (Report::Json, _) => json::line(&serde_json::json!({
            "provable": proof.is_ok(),
            "term": proof.as_ref().ok().map(|proved| &*proved.goal.0),
        })),
        (Report::Text, Ok(proof)) => layout::proof::picture(proof).to_string(),
        (Report::Text, Err(reason)) => format!("{}\n", printable(&reason.to_string())),
    })?;
    Ok(Status::Success)
}

fn table(all: &Evaluation) -> String {
    let row = |(name, BracketScores { parsed, bp, br, lp, lr }): (&str, &BracketScores)| {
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
