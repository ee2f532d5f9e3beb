//! The prompt for a query, which filters the list of sentences.

use super::{Asker, Prompt};
use crate::{
    query::{QueryError, examples},
    tui::{fault::Fault, shared::Shared},
};

pub(crate) fn prompt(shared: &Shared) -> Prompt {
    let text = shared.list.query().map_or("", |query| &query.text);
    let mut prompt = Prompt::new(Asker::command(filter_by), "Query", text);
    prompt.examples = examples().into();
    prompt
}

/// An empty query lists all sentences again.
fn filter_by(text: &str, shared: &mut Shared) -> Result<(), Fault> {
    let fault = |error: QueryError| Fault {
        column: Some(error.at),
        message: format!("{}. For example: {}", error.message, error.example),
    };
    let query = if text.is_empty() { None } else { Some(text.parse().map_err(fault)?) };
    shared.show_a_sentence();
    shared.set_filter(query);
    Ok(())
}

fn examples() -> [(&'static str, &'static str); 6] {
    [
        (examples::RELATION, "a child; also << > >> . .. $ and ! | [ ]"),
        (examples::HEADS, "heads; also word: tag: /regex/ __"),
        (examples::BARE_FEATURES, "features"),
        (examples::CATEGORY_AND_RULE, "the derivation"),
        ("dep:subj , dep:root", "dependencies"),
        ("problem:_ and not note:_", "problems and notes"),
    ]
}
