//! What all sentences of a file have in common, as far as its start tells.

use std::sync::Arc;

use itertools::Itertools;

use super::{
    Relations, Sides,
    columns::{Columns, FORM, HEAD, ID, NAMES},
};
use crate::{semantics::Label, treebank::event::EXAMPLES};

/// How many unknown relations a message names.
const NAMED: usize = 5;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub columns: Columns,
    /// How the file orders each relation.
    pub sides: Sides,
    /// It travels with each tree, so that whatever converts the tree follows it.
    pub relations: Arc<Relations>,
    /// Whether the user gave that table. Otherwise it is the built-in one that knows most of the file's relations.
    pub has_own_table: bool,
}

impl Dialect {
    /// That of a file which starts with this text.
    pub fn of(start: &str, own_table: Option<&Arc<Relations>>) -> Self {
        let header = start.lines().take_while(|line| line.starts_with('#') || !line.contains('\t'));
        let declared = header.filter_map(|line| Columns::declared_in(line.as_bytes())).last();
        let columns = declared.unwrap_or_default();
        let sides = Sides::of_rows(start, &columns);
        let relations = own_table.unwrap_or_else(|| Relations::best_for(&sides)).clone();
        Self { columns, sides, relations, has_own_table: own_table.is_some() }
    }

    /// The one that holds after these lines. Files that were joined each declare their own columns.
    pub fn after(self: &Arc<Self>, lines: &[u8]) -> Arc<Self> {
        match Columns::declared_in(lines) {
            Some(columns) if columns != self.columns => {
                Arc::new(Self { columns, ..(**self).clone() })
            }
            _ => self.clone(),
        }
    }

    /// Why no sentence of a file with this start can have a tree, so that the user need not hear it of each.
    pub fn refusal(&self, start: &str) -> Option<String> {
        const ADVICE: &str = "`plccg parse --input` takes words that have no tree";
        let columns = &self.columns;
        let missing = [ID, FORM, HEAD].into_iter().find(|&column| columns.place(column).is_none());
        if let Some(name) = missing.map(|column| NAMES[column]) {
            return Some(format!("this is CoNLL-U Plus with no column {name}. {ADVICE}"));
        }
        let mut rows = start
            .lines()
            .map(str::trim_ascii)
            .filter(|line| line.contains('\t') && !line.starts_with('#'))
            .map(|row| columns.split(row));
        let (_, first_count) = rows.clone().next()?;
        let wanted = columns.count;
        let has_no_whole_row = rows.clone().all(|(_, count)| count != wanted);
        if has_no_whole_row && !columns.are_standard() {
            Some(format!(
                "`# global.columns` names {wanted} columns, and its rows have {first_count}"
            ))
        } else if has_no_whole_row {
            Some(format!(
                "its rows have {first_count} columns and not {wanted}, as in another CoNLL format. A first line such as \
                 `{}` can name them",
                Columns::default().declaration().trim_end()
            ))
        } else if rows.all(|(cells, _)| cells[HEAD] == "_") {
            Some(format!("this is CoNLL-U in which no word has a head. {ADVICE}"))
        } else {
            None
        }
    }

    /// What to tell the user, if the table lacks one of these relations or of the file's. The user's own may list as
    /// few as they like.
    pub fn warning(&self, mut relations: impl Iterator<Item = Label>) -> Option<String> {
        let is_unknown =
            |&relation: &Label| relation != Label::ROOT && !self.relations.knows(relation);
        let none_given = Label::of_static("_");
        if self.has_own_table {
            return None;
        } else if self.sides.commonest_first().exactly_one().ok() == Some(none_given) {
            return Some(
                "no word has a relation, so all are taken for modifiers. Was it parsed?".to_owned(),
            );
        }
        let of_file = self.sides.commonest_first().filter(|&relation| relation != none_given);
        let mut unknown = of_file.filter(is_unknown).take(NAMED).collect_vec();
        if unknown.is_empty() {
            unknown.push(relations.find(is_unknown)?);
        }
        Some(format!(
            "the built-in table that fits it best lacks some relations, and takes them for modifiers{EXAMPLES}`{}`. \
             --relations FILE gives a table of your own",
            unknown.iter().join("`, `")
        ))
    }
}
