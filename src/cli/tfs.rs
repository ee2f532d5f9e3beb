//! `plccg tfs`

use anyhow::Context;
use itertools::Itertools;
use serde::Serialize;

use super::{Status, WrongCall, input::Input, lexicon_file::LexiconFile, output, output::print};
use crate::{
    convert::{ConvertError, Flags, convert},
    document::Document,
    export::json,
    formalisms::tfs::{Replay, export},
    layout::{matrix, matrix::MatrixDetail},
    text::printable,
    treebank::Sentence,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Draw each step of the sentence with this id as a matrix
    #[arg(long, conflicts_with_all = ["format", "lexicon"])]
    id: Option<String>,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = Format::Tdl)]
    format: Format,
    #[command(flatten)]
    textbook: LexiconFile,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// The types, the rules and the lexicon
    Tdl,
    /// How many derivations come out the same by unification, for a reader
    Text,
    /// The same, as one object
    Json,
}

#[derive(Default, Serialize)]
struct Counts {
    sentences: usize,
    same_categories: usize,
    same_dependencies: usize,
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let Arguments { input, id, format, textbook } = arguments;
    if textbook.lexicon.is_some() && (*format != Format::Tdl || !input.paths.is_empty()) {
        return Err(
            WrongCall("a lexicon is written as TDL, and takes no treebank".to_owned()).into()
        );
    } else if let Some(lexicon) = textbook.load()? {
        let tdl = export::textbook(&lexicon.entries(), textbook.rules());
        return print(&tdl.context("a term is too large")?).map(|()| Status::Success);
    } else if let Some(id) = id {
        return input.draw(id, |sentence| matrices(sentence, flags));
    } else if *format == Format::Tdl {
        let mut extracted = export::Extracted::default();
        let tally = input.read(
            |sentence| convert(&sentence.tree, flags),
            |conversion, _| {
                extracted.add(conversion.analysis());
                Ok(())
            },
        )?;
        return print(&extracted.tdl().context("a term is too large")?)
            .map(|()| Status::from(&tally));
    }
    let replayed = |sentence: Sentence| -> Result<_, ConvertError> {
        Ok(Replay::new(&Document::of(sentence, flags)?).outcome().unwrap_or_default())
    };
    let mut counts = Counts::default();
    let tally = input.read(replayed, |outcome, _| {
        counts.sentences += 1;
        if outcome.has_same_categories {
            counts.same_categories += 1;
        }
        if outcome.has_same_meaning {
            counts.same_dependencies += 1;
        }
        Ok(())
    })?;
    print(&match format {
        Format::Json => json::line(&counts),
        _ => output::counts(&[
            (counts.sentences, "derivations replayed by unification"),
            (counts.same_categories, "with the same category at every step"),
            (counts.same_dependencies, "with the same dependencies"),
        ]),
    })?;
    Ok(Status::from(&tally))
}

fn matrices(sentence: &Sentence, flags: Flags) -> anyhow::Result<String> {
    let document = Document::of(sentence.clone(), flags)?;
    let derivation = document.derivation();
    let step = |id| {
        let mut replay = Replay::new(&document);
        let picture = match replay.as_far_as(id) {
            Ok(sign) => matrix::picture(
                &replay.graph,
                sign,
                MatrixDetail { features: false, is_spelt_out: false },
            )
            .to_string(),
            Err(failure) => format!("{}\n", printable(&failure.to_string())),
        };
        format!(
            "{}  {}\n{picture}",
            derivation[id].rule(),
            printable(&sentence.tree.quoted(derivation[id].span()))
        )
    };
    Ok(derivation.ids().map(step).join("\n"))
}
