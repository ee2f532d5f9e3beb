//! Corrections of a sentence. Each rewrites its rows and reads them again, so all else that they say is kept.

use std::{fmt::Write, sync::Arc};

use itertools::Itertools;

use super::{
    Graph, Sides,
    read::sentences,
    rows::{self, Block, COLUMNS, DEPREL, DEPS, FEATS, HEAD, Kind, UPOS},
};
use crate::{
    semantics::Dependency,
    treebank::{Annotation, Malformed, Sentence, Tree},
};

impl Sentence {
    /// The one sentence that these lines make.
    pub(crate) fn of_conllu(lines: &str) -> Result<Self, Malformed> {
        let sides = Sides::of_rows(lines.as_bytes()).into();
        let read = sentences(lines, &sides, |_| String::new())
            .into_iter()
            .exactly_one()
            .map_err(|_| Malformed::Rows("there is not exactly one sentence".to_owned()))?;
        read.map_err(|fault| Malformed::Rows(fault.message))
    }
}

impl Graph {
    /// The tree that has these `rows` under the same comments, in the same treebank.
    pub fn with_rows(&self, rows: &str) -> Result<Tree, Malformed> {
        let comments = self.lines.split_inclusive('\n').filter(|line| line.starts_with('#'));
        let mut tree = Sentence::of_conllu(&comments.chain([rows]).join(""))?.tree;
        if let Annotation::Dependencies(graph) = &mut tree.annotation {
            let graph = Arc::make_mut(graph);
            (graph.sides, graph.own_relations) = (self.sides.clone(), self.own_relations.clone());
        }
        Ok(tree)
    }

    /// An enhanced dependency that only repeated a word's old arc follows it.
    pub fn with_arcs(&self, arcs: &[Dependency]) -> Result<Tree, Malformed> {
        self.changed(|word, columns| {
            if arcs[word] == self.arcs[word] {
                return;
            }
            let new = [
                arcs[word].head.map_or(0, |head| head + 1).to_string(),
                arcs[word].label.to_string(),
            ];
            let old = format!("{}:{}", columns[HEAD], columns[DEPREL]);
            let is_old = |item: &str| {
                item.strip_prefix(&old).is_some_and(|rest| rest.is_empty() || rest.starts_with(':'))
            };
            let items = columns[DEPS]
                .split('|')
                .map(|item| if is_old(item) { new.join(":") } else { item.to_owned() });
            let by_head = |item: &String| {
                (
                    item.split(':')
                        .next()
                        .unwrap_or_default()
                        .split('.')
                        .map(|number| number.parse::<usize>().ok())
                        .collect_vec(),
                    item.clone(),
                )
            };
            columns[DEPS] = items.sorted_by_key(by_head).dedup().join("|");
            [columns[HEAD], columns[DEPREL]] = new;
        })
    }

    pub fn with_tag(&self, retagged: usize, tag: &str) -> Result<Tree, Malformed> {
        let [part_of_speech, features] = rows::of_tag(&tag.split_whitespace().join(""));
        // The format wants the features in alphabetical order.
        let features = features
            .split_terminator('|')
            .sorted_by_key(|feature| feature.to_lowercase())
            .join("|");
        self.changed(|word, columns| {
            if word == retagged {
                [columns[UPOS], columns[FEATS]] = [&part_of_speech, &features]
                    .map(|text| if text.is_empty() { "_".to_owned() } else { text.clone() });
            }
        })
    }

    /// `change` sees the columns of each word.
    fn changed(&self, change: impl Fn(usize, &mut [String; COLUMNS])) -> Result<Tree, Malformed> {
        let block = Block::read(&self.lines.lines().enumerate().collect_vec(), COLUMNS)
            .map_err(|fault| Malformed::Rows(fault.message))?;
        let (mut rows, mut words) = (String::new(), 0..);
        for row in block.rows {
            let mut columns = row.columns.map(str::to_owned);
            if let Kind::Word { .. } = row.kind {
                change(words.next().unwrap_or_default(), &mut columns);
            }
            // Writing to a string cannot fail.
            let _ = writeln!(rows, "{}", columns.join("\t"));
        }
        self.with_rows(&rows)
    }
}
