//! `plccg tfs`

use anyhow::{Context, bail};
use itertools::Itertools;
use serde::Serialize;

use super::{
    Status, WrongCall,
    input::TreebankInput,
    lexicon_file::LexiconFile,
    output::{self, print},
    say,
};
use crate::{
    analysis::AnyAnalysis,
    convert::{ConvertError, Flags, convert},
    document::Document,
    export::json,
    formalisms::{
        steps::{Standing, StepCounts},
        tfs::{Replay, ReplayOutcome, export},
    },
    layout::matrix::{self, MatrixDetail},
    text::{counted, printable},
    treebank::Sentence,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
    /// Draw each step of the sentence with this id as a matrix
    #[arg(long, conflicts_with_all = ["format", "lexicon"])]
    id: Option<String>,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = TfsOutput::Tdl)]
    format: TfsOutput,
    #[command(flatten)]
    textbook: LexiconFile,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum TfsOutput {
    /// The types, the rules and the lexicon
    Tdl,
    /// How many derivations come out the same by unification, for a reader
    Text,
    /// The same, as one object
    Json,
}

#[derive(Default, Serialize)]
struct ReplayCounts {
    sentences: usize,
    same_categories: usize,
    same_dependencies: usize,
    /// The sentences that pass with no step assumed.
    fully_proved: usize,
    /// The sentences whose features are not compared.
    features_ignored: usize,
    steps: StepCounts,
}

impl ReplayCounts {
    fn add(&mut self, outcome: &ReplayOutcome) {
        self.sentences += 1;
        self.same_categories += usize::from(outcome.has_same_categories());
        self.same_dependencies += usize::from(outcome.has_same_meaning);
        self.fully_proved += usize::from(outcome.failure().is_none() && outcome.steps.assumed == 0);
        self.features_ignored += usize::from(outcome.ignores_features);
        self.steps += &outcome.steps;
    }

    fn table(&self) -> String {
        let proviso = self.steps.proviso();
        let mut table = output::counts(&[
            (self.sentences, "derivations replayed by unification"),
            (self.same_categories, &format!("with the same category at every step{proviso}")),
            (self.same_dependencies, &format!("with the same dependencies{proviso}")),
            (self.fully_proved, "with both, and no step assumed"),
        ]);
        if self.features_ignored > 0 {
            let what = "imported, whose features are not compared";
            table += &output::counts(&[(self.features_ignored, what)]);
        }
        table + &self.steps.table(output::counts)
    }
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let Arguments { input, id, format, textbook } = arguments;
    if textbook.lexicon.is_some() && (*format != TfsOutput::Tdl || !input.paths.is_empty()) {
        bail!(WrongCall("a lexicon is written as TDL, and takes no treebank".to_owned()));
    } else if let Some(lexicon) = textbook.load()? {
        let tdl = export::textbook(&lexicon.entries(), lexicon.rules(&textbook.switched()));
        return print(&tdl.context("a term is too large")?).map(|()| Status::Success);
    } else if let Some(id) = id {
        return input.draw(id, |sentence| matrices(sentence, flags));
    } else if *format == TfsOutput::Tdl {
        let mut extracted = export::Extracted::default();
        let tally = input.read(
            |sentence| convert(&sentence.tree, flags),
            |conversion, _| {
                extracted.add(conversion.analysis());
                Ok(())
            },
        )?;
        if extracted.unexplained > 0 {
            let steps = counted(extracted.unexplained, "unexplained step");
            say(&format!("the TDL has no rule for {steps}"));
        }
        return print(&extracted.tdl().context("a term is too large")?)
            .map(|()| Status::from(&tally));
    }
    let replayed = |sentence: Sentence| -> Result<_, ConvertError> {
        let document = Document::convert(sentence, &flags.into())?;
        let AnyAnalysis::Ccg(analysis) = &document.analysis else {
            return Err(ConvertError::OtherGrammar);
        };
        Ok((document.sentence.id.clone(), ReplayOutcome::of(&document, analysis)))
    };
    let mut counts = ReplayCounts::default();
    let tally = input.read(replayed, |(id, outcome), progress| {
        counts.add(&outcome);
        if let Some(failure) = outcome.failure() {
            progress.aside(|| say(&printable(&format!("{id}: {failure}"))));
        }
        Ok(())
    })?;
    print(&match format {
        TfsOutput::Json => json::line(&counts),
        _ => counts.table(),
    })?;
    Ok(Status::from(&tally))
}

fn matrices(sentence: &Sentence, flags: Flags) -> anyhow::Result<String> {
    let document = Document::convert(sentence.clone(), &flags.into())?;
    let AnyAnalysis::Ccg(analysis) = &document.analysis else {
        return Err(ConvertError::OtherGrammar.into());
    };
    let derivation = analysis.derivation();
    let detail = MatrixDetail { features: false, is_spelt_out: false };
    let step = |id| {
        let mut replay = Replay::new(analysis, &document.origin);
        let picture = match replay.as_far_as(id) {
            Ok(sign) => matrix::picture(&replay.graph, sign, detail).to_string(),
            Err(failure) => format!("{}\n", printable(&failure.to_string())),
        };
        let doubt = match replay.standing(id) {
            Some(standing) if standing != Standing::Proved => format!("  ({standing})"),
            _ => String::new(),
        };
        let words = sentence.tree.quoted(derivation[id].span());
        format!("{}  {}{doubt}\n{picture}", derivation[id].rule(), printable(&words))
    };
    let outcome = ReplayOutcome::of(&document, analysis);
    let pictures = derivation.ids().map(step).join("\n");
    Ok(format!("{pictures}\n{}\nSteps: {}\n", printable(&outcome.verdict()), outcome.steps))
}
