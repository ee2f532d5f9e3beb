//! `plccg correct`

use std::{convert::Infallible, sync::Arc};

use anyhow::{Context, bail, ensure};
use itertools::{
    Either::{Left, Right},
    Itertools, izip,
};

use super::{
    Status, WrongCall,
    input::{ReadingOptions, TreebankInput, no_such_id},
    say,
};
use crate::{
    convert::{Scheme, scheme::amend},
    files::Disk,
    mending::corrections::{
        Change, Corrections,
        edit::{self, Refusal},
        wording,
    },
    semantics::{Dependency, Label},
    text::{counted, stable_hash},
    treebank::{
        Event, ReadError, Sentence,
        conllu::{Dialect, Refused, rows::Row},
    },
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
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

/// A sentence that has the id that was asked for.
#[derive(PartialEq)]
enum Target {
    Tree(Arc<Sentence>),
    /// Rows of CoNLL-U that make no tree.
    Rows(Box<Refused>),
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let Arguments { input, id, word, head, label, .. } = arguments;
    if head.len() != word.len() || ![0, word.len()].contains(&label.len()) {
        let advice = "give one --head for each --word, and one --label for each or for none";
        bail!(WrongCall(advice.to_owned()));
    }
    let file = Disk::store::<Corrections>(input.options.corrections.as_deref());
    let corrections = file.path.exists().then(|| file.path.clone());
    let input = TreebankInput {
        paths: input.paths.clone(),
        options: ReadingOptions { corrections, expects_unmatched: true, ..input.options.clone() },
    };

    // Of another sentence only the hash of its text is kept, to tell whether this one has a twin.
    let target_or_text = |sentence: Sentence| {
        let is_wanted = sentence.id == *id;
        Ok::<_, Infallible>(if is_wanted {
            Left(Target::Tree(sentence.into()))
        } else {
            Right(stable_hash(&sentence.text))
        })
    };
    let refused = |event: &Event<_>| match event {
        Event::Failed(ReadError { refused: Some(rows), .. }) if rows.id == *id => {
            Some(Left(Target::Rows(rows.clone())))
        }
        _ => None,
    };
    let (mut targets, mut other_texts) = (Vec::new(), Vec::new());
    let tally = input.read_with_stand_ins(target_or_text, refused, |found, _| {
        found.either(|target| targets.push(target), |text| other_texts.push(text));
        Ok(())
    })?;
    let broken_targets = targets.iter().filter(|target| matches!(target, Target::Rows(_))).count();
    targets.dedup();
    ensure!(
        targets.len() <= 1,
        "several sentences have the id {id}; give only the file of the one to correct, or correct it in the explorer"
    );
    let target = targets.first().with_context(|| no_such_id(id))?;

    let mut outcome = String::new();
    file.update(|corrections| -> anyhow::Result<()> {
        // Under the lock, so that the change goes on top of any that another writer has just made.
        let sentence = match target {
            Target::Tree(sentence) => corrections.applied_to(sentence),
            Target::Rows(rows) => corrections.mended(rows).map(Arc::new),
        };
        let made = match (sentence, target) {
            (Some(sentence), _) => corrected(arguments, &sentence, corrections),
            (None, Target::Rows(rows)) if !word.is_empty() => mended(arguments, rows, corrections),
            (None, _) => bail!(no_such_id(id)),
        };
        let (change, what) = made.with_context(|| id.clone())?;
        let has_a_twin = |text: &str| other_texts.contains(&stable_hash(text));
        let change = change.map(|change| change.marked_unique_unless(has_a_twin));
        corrections.make(change.as_slice()).with_context(|| id.clone())?;
        outcome = what;
        Ok(())
    })?;
    say(&format!("{id}: {outcome}"));
    Ok(if tally.broken > broken_targets { Status::BadInput } else { Status::Success })
}

/// The change that the arguments ask for, if it is one, and what it does.
fn corrected(
    arguments: &Arguments,
    sentence: &Arc<Sentence>,
    corrections: &Corrections,
) -> anyhow::Result<(Option<Change>, String)> {
    if arguments.restore {
        let what = "it is as the treebank has it".to_owned();
        return Ok((Some(corrections.restoring(sentence)), what));
    } else if arguments.dismiss {
        return Ok((Some(corrections.dismissing(sentence)), "it is no suspect".to_owned()));
    }
    let tree = &sentence.tree;
    let (present, known) =
        (Scheme::dependencies(tree).ok_or(Refusal::OtherKind)?, Scheme::labels(tree));
    let present = present.iter().map(|arc| arc.label).collect_vec();
    let arcs = arguments.arcs(&present, &known, tree.graph().map(|graph| &*graph.rows.dialect))?;
    let changed = match arcs[..] {
        [Dependency { dependent, head, label }] => {
            edit::attach(sentence, dependent, head, arguments.label.first().map(|_| label))
        }
        _ => edit::with_dependencies(sentence, &arcs),
    };
    let changed = match changed {
        Err(same @ Refusal::NoChange) => return Ok((None, same.to_string())),
        changed => changed?,
    };
    let what = wording::difference(tree, &changed.tree);
    Ok((Some(corrections.correcting(sentence, &changed.tree, &what)), what))
}

/// The change for rows that make no tree. They have to make one after it.
fn mended(
    arguments: &Arguments,
    refused: &Refused,
    corrections: &Corrections,
) -> anyhow::Result<(Option<Change>, String)> {
    const BEYOND_HEADS: &str = "its fault is not in its heads, so it has to be mended in its file";
    let rows = refused.rows().context(BEYOND_HEADS)?;
    let block = rows.block().ok().context(BEYOND_HEADS)?;
    let present = block.words().map(Row::relation).collect_vec();
    let arcs = arguments.arcs(&present, &rows.dialect.relations.labels(), Some(&rows.dialect))?;
    let sentence = amend::with_arcs(&rows, &arcs)?
        .sentence()
        .context("that makes no tree yet; give all the words to change at once")?;
    let tree = &sentence.tree;
    let told = |arc: &Dependency| {
        format!("{} is {}", wording::word(tree, arc.dependent), wording::place(tree, arc))
    };
    let what = arcs.iter().map(told).join("; ");
    Ok((Some(corrections.mending(refused, sentence, &what)), what))
}

impl Arguments {
    /// The arcs that are asked for, of words that have the `present` labels.
    fn arcs(
        &self,
        present: &[Label],
        known: &[Label],
        dialect: Option<&Dialect>,
    ) -> anyhow::Result<Vec<Dependency>> {
        let is_allowed =
            |label| dialect.map_or(known.contains(&label), |dialect| amend::allows(dialect, label));
        let mut arcs = Vec::new();
        for (nth, &word, &head) in izip!(0.., &self.word, &self.head) {
            ensure!(
                (1..=present.len()).contains(&word) && head <= present.len(),
                "it has {}, which count from 1, and head 0 is the root",
                counted(present.len(), "word")
            );
            let label = match (self.label.get(nth).map(|name| Label::new(name)), head) {
                (given, 0) if given.is_none_or(Label::is_root) => Label::ROOT,
                (_, 0) => bail!("the root's label is {}", Label::ROOT),
                (Some(label), _) if is_allowed(label) => label,
                (Some(label), _) => {
                    let known = known.iter().join(", ");
                    bail!("`{label}` is no label of a dependent; they are {known}")
                }
                (None, _) if present[word - 1].is_root() => {
                    known.first().copied().unwrap_or(Label::DEP)
                }
                (None, _) => present[word - 1],
            };
            arcs.push(Dependency { dependent: word - 1, head: head.checked_sub(1), label });
        }
        Ok(arcs)
    }
}
