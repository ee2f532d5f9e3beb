//! `plccg parse`

use std::{
    path::{Path, PathBuf},
    slice,
};

use anyhow::{Context, bail, ensure};
use itertools::Itertools;
use rayon::prelude::*;

use super::{
    Status, WrongCall,
    figures::Writing,
    input::{ReadingOptions, TreebankInput},
    lexicon_file::LexiconFile,
    output::{Output, cannot_write},
    overwriting::{LACKS_SENTENCES, Overwriting, ensure_not_among},
    progress::Progress,
    say, train,
};
use crate::{
    convert::Flags,
    export::OutputFormat,
    files::Disk,
    grammar::Category,
    parser::{Grammar, Layout, Model, Parser, Request, Utterance},
    text::tidy,
    treebank::{
        ReadError, Source, Tally,
        conllu::{
            Refused,
            columns::{DEPS, HEAD},
            rows::Row,
        },
        input::read_text,
    },
    work::Work,
};

/// How many sentences are parsed before their results are written.
const BATCH: usize = 256;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The sentence to parse
    #[arg(required_unless_present = "input", conflicts_with = "input", allow_hyphen_values = true)]
    sentence: Option<String>,
    /// CoNLL-U with tags in XPOS, or a sentence a line; `-` is standard input
    #[arg(long, short, value_name = "FILE")]
    input: Option<PathBuf>,
    /// Split plain text into sentences; an empty line ends a paragraph
    #[arg(long)]
    split_sentences: bool,
    /// Take the tokens of plain text as the spaces part them
    #[arg(long, conflicts_with = "split_sentences")]
    tokenized: bool,
    /// Train on this treebank first; may be repeated [default: the built-in sample]
    #[arg(long, value_name = "PATH", conflicts_with = "lexicon")]
    treebank: Vec<PathBuf>,
    /// Use a model that `plccg train` saved
    #[arg(long, value_name = "FILE", conflicts_with_all = ["treebank", "exact", "normal", "lexicon", "corrections"])]
    model: Option<PathBuf>,
    /// Use the thesis's parser: only what the treebank's lexicon allows, features and all
    #[arg(long, conflicts_with = "lexicon")]
    exact: bool,
    /// What the words have to make, such as NP [default: a sentence; in a lexicon, its first atom]
    #[arg(long, value_name = "CATEGORY")]
    goal: Option<Category>,
    /// Write only this reading, from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1000))]
    reading: Option<u16>,
    /// Write only this derivation of the reading, from 1; the plainest come first
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1000))]
    derivation: Option<u16>,
    #[command(flatten)]
    training: train::TrainingOption,
    #[command(flatten)]
    treebank_options: ReadingOptions,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    textbook: LexiconFile,
}

impl Arguments {
    fn request(&self, parser: &Parser) -> Result<Request, WrongCall> {
        if let Some(goal) = self.goal
            && !parser.can_aim_at(goal)
        {
            let advice = "without --lexicon, --goal has to be an atom of PL-CCG";
            return Err(WrongCall(advice.to_owned()));
        }
        // With as many as the explorer lists, the numbers are the same as there.
        let highest = self.reading.max(self.derivation);
        let alternatives = highest.map_or(0, |number| usize::from(number).max(Request::LISTED));
        Ok(Request { alternatives, goal: self.goal, ..Request::default() })
    }

    fn layout(&self) -> Layout {
        if self.split_sentences {
            Layout::Paragraphs
        } else if self.tokenized {
            Layout::Tokenized
        } else {
            Layout::Lines
        }
    }
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    if let Some(sentence) = &arguments.sentence
        && (sentence.trim().is_empty() || sentence.starts_with("--"))
    {
        bail!(WrongCall(format!("`{sentence}` is neither a sentence nor an option")));
    }
    let file = arguments.input.as_deref().map(read_input).transpose()?;
    let options = arguments.writing.options()?;
    let path = arguments.writing.output.as_deref();
    let grammars =
        arguments.treebank.iter().chain(&arguments.model).chain(&arguments.textbook.lexicon);
    ensure_not_among(path, grammars.chain(arguments.treebank_options.files()))?;
    let source = arguments.input.as_ref().map(|input| Source::from_paths(slice::from_ref(input)));
    let overwriting = Overwriting::of(path, &source.unwrap_or_default());
    let mut output = Output::open(path)?;
    let (parser, mut status) = parser(arguments, flags)?;

    let utterances = utterances(arguments, file.as_deref(), &parser)?;
    let broken = utterances.iter().filter(|read| read.is_err()).count();
    let tally = Tally { sentences: utterances.len() - broken, broken, ..Tally::default() };
    if broken > 0 {
        status = Status::BadInput;
    }
    let fills_rows = options.format == OutputFormat::Conllu;
    if fills_rows {
        check_given_rows(utterances.iter().flatten())?;
    }

    let mut writer = options.writer();
    let request = arguments.request(&parser)?;
    let [reading, derivation] =
        [arguments.reading, arguments.derivation].map(|number| number.map(usize::from));
    let record = |utterance: &Utterance| {
        let parse = parser.parse(utterance, &request, &Work::default());
        let complaint = parse
            .complaint()
            .map(|cause| format!("sentence {} has no parse: {cause}", utterance.id));
        let is_chosen = complaint.is_none() && reading.or(derivation).is_some();
        match is_chosen.then(|| parse.rank_of(reading, derivation)).transpose() {
            Ok(chosen) => (Some(options.parse(&parse, chosen)), complaint),
            Err(lack) => (None, Some(format!("sentence {} {lack}", utterance.id))),
        }
    };
    let unwritable = || cannot_write(path);
    let (progress, work) = Progress::of_work("parsing");
    let mut written = 0;
    for (nth, batch) in utterances.chunks(BATCH).enumerate() {
        for outcome in batch.par_iter().map(|read| read.as_ref().map(record)).collect::<Vec<_>>() {
            if let Ok((_, Some(complaint))) = &outcome {
                progress.aside(|| say(complaint));
            }
            let bytes = match outcome {
                Ok((Some(record), _)) => writer.add(record?).into_bytes(),
                Err(rows) if fills_rows => writer.add_refused(rows),
                Ok((None, _)) | Err(_) => {
                    status = Status::BadInput;
                    continue;
                }
            };
            written += 1;
            output.write(bytes, &progress).with_context(unwritable)?;
        }
        work.report(nth * BATCH, utterances.len());
    }
    output.write(writer.finish(), &progress).with_context(unwritable)?;
    let loss = if written < utterances.len() {
        Some(LACKS_SENTENCES)
    } else {
        (!fills_rows).then_some("the result is in another format")
    };
    output
        .finish_unless(overwriting.and_then(|file| file.objection(options.format, loss)), &tally)?;
    if let Some(warning) = parser.warning() {
        progress.aside(|| say(&warning));
    }
    Ok(status)
}

/// Those of the input `file`, whose faults are reported here, or else those of the command line.
fn utterances(
    arguments: &Arguments,
    file: Option<&str>,
    parser: &Parser,
) -> anyhow::Result<Vec<Result<Utterance, Refused>>> {
    let layout = arguments.layout();
    let (Some(path), Some(file)) = (&arguments.input, file) else {
        let text = arguments.sentence.as_deref().unwrap_or_default();
        // A line break in the argument ends no sentence.
        let text = if layout == Layout::Paragraphs { text.into() } else { tidy(text) };
        return Ok(parser.plain_utterances(&text, layout).into_iter().map(Ok).collect());
    };
    let report = |(fault, rows)| {
        say(&ReadError::syntax(&name_of(path), 0, fault).to_string());
        rows
    };
    let all =
        parser.utterances(file, layout).into_iter().map(|read| read.map_err(report)).collect_vec();
    ensure!(!all.is_empty(), "{}: the file has no sentence", name_of(path));
    Ok(all)
}

/// Fails if rows have nowhere to take their parse, and warns of what the parse leaves out of date.
fn check_given_rows<'a>(utterances: impl Iterator<Item = &'a Utterance>) -> anyhow::Result<()> {
    let mut has_enhanced = false;
    for rows in utterances.filter_map(|utterance| utterance.rows.as_ref()) {
        ensure!(
            rows.dialect.columns.place(HEAD).is_some(),
            "the input has no column HEAD to write a parse into; add that column, or ask for another format"
        );
        let is_given = |row: &Row<'_>| !row.given(DEPS).is_empty();
        has_enhanced = has_enhanced || rows.block().is_ok_and(|block| block.words().any(is_given));
    }
    if has_enhanced {
        say("DEPS stays as the input has it, and so may not fit the new heads");
    }
    Ok(())
}

fn read_input(path: &Path) -> anyhow::Result<String> {
    let text = read_text(&Disk, path)?;
    ensure!(!text.trim().is_empty(), "{}: the file is empty", name_of(path));
    Ok(text)
}

fn name_of(input: &Path) -> String {
    if input.as_os_str() == "-" { "standard input".to_owned() } else { input.display().to_string() }
}

fn parser(arguments: &Arguments, flags: Flags) -> anyhow::Result<(Parser, Status)> {
    let treebank = TreebankInput {
        paths: arguments.treebank.clone(),
        options: arguments.treebank_options.clone(),
    };
    if let Some(lexicon) = arguments.textbook.load()? {
        let rules = lexicon.rules(&arguments.textbook.switched());
        Ok((Parser::Textbook(lexicon.into(), rules), Status::Success))
    } else if let Some(path) = &arguments.model {
        let model = Model::load(&Disk, path)?;
        if flags != Flags::default() && flags != model.flags() {
            let (path, own) = (path.display(), model.flags());
            bail!(WrongCall(format!("{path} was trained with other flags: {own}")));
        }
        Ok((Parser::Statistical(model.into()), Status::Success))
    } else if arguments.exact {
        let (survey, status) = treebank.survey_in_ccg(flags)?;
        Ok((Parser::Exact(Grammar::of(&survey).into()), status))
    } else {
        let (model, tally) = train::model(&treebank, arguments.training.flags(flags)?)?;
        Ok((Parser::Statistical(model.into()), Status::from(&tally)))
    }
}
