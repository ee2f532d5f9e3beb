//! `plccg correct`

use std::{convert::Infallible, sync::Arc};

use anyhow::{Context, bail, ensure};
use itertools::{Itertools, izip};

use super::{
    Status, WrongCall,
    input::{Input, ReadingOptions, no_such_id},
    say,
};
use crate::{
    convert::Scheme,
    corpus::corrections::{Corrections, CorrectionsFile, edit, edit::Refusal, wording},
    semantics::{Dependency, Label},
    text::counted,
    treebank::Sentence,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The sentence's id
    #[arg(long)]
    id: String,
    /// The word to attach with its phrase, from 1. With several, all change at once
    #[arg(long, value_name = "N", required_unless_present_any = ["restore", "dismiss"])]
    word: Vec<usize>,
    /// Its new head, or 0 for the root; one for each --word
    #[arg(long, value_name = "M")]
    head: Vec<usize>,
    /// Its new label, such as comp or adjunct, or in CoNLL-U a relation; one for each --word, or none to keep theirs
    #[arg(long)]
    label: Vec<String>,
    /// Go back to the treebank's tree
    #[arg(long, conflicts_with_all = ["word", "dismiss"])]
    restore: bool,
    /// Say that the sentence is no suspect
    #[arg(long, conflicts_with = "word")]
    dismiss: bool,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let Arguments { input, id, word, head, label, .. } = arguments;
    if head.len() != word.len() || ![0, word.len()].contains(&label.len()) {
        return Err(WrongCall(
            "give one --head for each --word, and one --label for each or for none".to_owned(),
        )
        .into());
    }
    let file = CorrectionsFile::at(input.options.corrections.as_deref());
    let corrections = file.path.exists().then(|| file.path.clone());
    let input = Input {
        paths: input.paths.clone(),
        options: ReadingOptions { corrections, ..input.options.clone() },
    };

    let mut found = Vec::new();
    let wanted =
        |sentence: Sentence| Ok::<_, Infallible>((sentence.id == *id).then(|| Arc::new(sentence)));
    let tally = input.read(wanted, |sentence, _| {
        found.extend(sentence);
        Ok(())
    })?;
    let mut found = found.into_iter().dedup();
    let sentence = found.next().with_context(|| no_such_id(id))?;
    ensure!(
        found.next().is_none(),
        "several sentences have the id {id}; give only the file of the one to correct"
    );

    let mut outcome = String::new();
    file.update(|corrections| -> anyhow::Result<()> {
        // Under the lock, so that the change goes on top of any that another writer has just made.
        let sentence = corrections.applied_to(&sentence).with_context(|| no_such_id(id))?;
        outcome = record(arguments, &sentence, corrections).with_context(|| id.clone())?;
        Ok(())
    })?;
    say(&format!("{id}: {outcome}"));
    Ok(Status::from(&tally))
}

/// Makes the change, and says what it was.
fn record(
    arguments: &Arguments,
    sentence: &Arc<Sentence>,
    corrections: &mut Corrections,
) -> anyhow::Result<String> {
    let (change, what) = if arguments.restore {
        (corrections.restoring(sentence), "it is as the treebank has it".to_owned())
    } else if arguments.dismiss {
        (corrections.dismissing(sentence), "it is no suspect".to_owned())
    } else {
        let changed = match attached(arguments, sentence)? {
            Err(same @ Refusal::NoChange) => return Ok(same.to_string()),
            changed => changed?,
        };
        let what = wording::difference(&sentence.tree, &changed.tree);
        (corrections.correcting(sentence, &changed.tree, &what), what)
    };
    corrections.make(&[change])?;
    Ok(what)
}

/// The outer error is one in the numbers or the labels themselves.
fn attached(
    arguments: &Arguments,
    sentence: &Sentence,
) -> anyhow::Result<Result<Sentence, Refusal>> {
    let present = Scheme::dependencies(&sentence.tree).ok_or(Refusal::OtherKind)?;
    let known = Scheme::of(&sentence.tree).labels();
    let mut changes = Vec::new();
    for (nth, &word, &head) in izip!(0.., &arguments.word, &arguments.head) {
        ensure!(
            (1..=present.len()).contains(&word) && head <= present.len(),
            "it has {}, which count from 1, and head 0 is the root",
            counted(present.len(), "word")
        );
        let label = match (arguments.label.get(nth).map(|name| Label::new(name)), head) {
            (None | Some(Label::ROOT), 0) => Label::ROOT,
            (Some(_), 0) => bail!("the root's label is {}", Label::ROOT),
            (Some(label), _)
                if known.contains(&label)
                    || (sentence.tree.graph().is_some()
                        && known.contains(&label.without_subtype())
                        && !label.as_str().contains(char::is_whitespace)) =>
            {
                label
            }
            (Some(label), _) => {
                bail!("`{label}` is no label of a dependent; they are {}", known.iter().join(", "))
            }
            (None, _) if present[word - 1].head.is_none() => known[0],
            (None, _) => present[word - 1].label,
        };
        changes.push(Dependency { dependent: word - 1, head: head.checked_sub(1), label });
    }
    Ok(match changes[..] {
        [only] => edit::attach(
            sentence,
            only.dependent,
            only.head,
            arguments.label.first().map(|_| only.label),
        ),
        _ => edit::with_dependencies(sentence, &changes),
    })
}
