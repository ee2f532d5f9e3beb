//! The whole corpus, converted under the current flags and under the previous ones.

use std::sync::Arc;

use super::corpus::Corpus;
use crate::{
    corpus::survey::Survey,
    tui::background::{Basis, Jobs, Task},
};

#[derive(Default)]
pub(super) struct Surveys {
    /// One for each basis that is wanted.
    tasks: Vec<Task<Arc<Survey>>>,
}

impl Surveys {
    pub fn get(&self, basis: &Basis) -> Option<&Arc<Survey>> {
        self.tasks.iter().find_map(|task| task.result(basis))
    }

    pub fn collect(&mut self) {
        for task in &mut self.tasks {
            task.collect();
        }
    }

    /// Keeps only the wanted surveys, and works on the first of them that is missing.
    pub fn request(&mut self, wanted: &[Basis], corpus: &Corpus, jobs: &mut Jobs) {
        let missing = wanted.iter().find(|basis| self.get(basis).is_none());
        if let Some(missing) = missing {
            self.tasks.iter_mut().for_each(|task| task.cancel_unless_for(missing));
        }
        self.tasks.retain(|task| wanted.iter().any(|basis| task.covers(basis)));

        let Some(missing) = missing else { return };
        if corpus.is_loading() || self.tasks.iter().any(Task::is_running) {
            return;
        }
        let sentences = corpus.sentences.clone();
        let method = missing.method.clone();
        let mut task = Task::default();
        task.start(jobs, missing.clone(), move |work| {
            Survey::of(sentences, method, work).map(Arc::new)
        });
        self.tasks.push(task);
    }
}
