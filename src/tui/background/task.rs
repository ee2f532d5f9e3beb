//! The one type for a computation in the background.

use super::{
    basis::Basis,
    cache::Cache,
    jobs::{Job, Jobs},
};
use crate::work::Work;

/// A computation of a `T` for a key. Its last result stays until another takes its place, so going
/// back to the old key meanwhile costs nothing. Work that can fail has a `Result` for its `T`.
pub(crate) struct Task<T, K = Basis> {
    state: TaskState<T, K>,
    cache: Cache<T, K>,
}

enum TaskState<T, K> {
    Idle,
    Running(K, Job<T>),
    /// By the user, so it should not begin again until they ask.
    Stopped,
}

impl<T, K> Default for Task<T, K> {
    fn default() -> Self {
        Self { state: TaskState::Idle, cache: Cache::default() }
    }
}

impl<T: Send + 'static, K: Clone + PartialEq> Task<T, K> {
    /// The result for this key, if it is there.
    pub fn result(&self, key: &K) -> Option<&T> {
        self.cache.get(key)
    }

    /// The last result, whatever its key.
    pub fn latest(&self) -> Option<&T> {
        self.cache.latest()
    }

    fn running(&self) -> Option<(&K, &Job<T>)> {
        match &self.state {
            TaskState::Running(key, job) => Some((key, job)),
            TaskState::Idle | TaskState::Stopped => None,
        }
    }

    pub fn is_running(&self) -> bool {
        self.running().is_some()
    }

    pub fn is_stopped(&self) -> bool {
        matches!(self.state, TaskState::Stopped)
    }

    /// How much is done, from 0 to 1, while it runs.
    pub fn progress(&self) -> Option<f64> {
        self.running().map(|(_, job)| job.progress())
    }

    /// Whether the result for this key is there or on its way.
    pub fn covers(&self, key: &K) -> bool {
        self.result(key).is_some() || self.running().is_some_and(|(running, _)| running == key)
    }

    /// Begins the work, in place of any that runs. `compute` gives `None` if it was cancelled.
    pub fn start(
        &mut self,
        jobs: &mut Jobs,
        key: K,
        compute: impl FnOnce(&Work) -> Option<T> + Send + 'static,
    ) {
        self.state = TaskState::Running(key, jobs.start(compute));
    }

    /// Takes in the job's result if that has arrived, and tells whether it has.
    pub fn collect(&mut self) -> bool {
        let Some((key, job)) = self.running() else { return false };
        let Some(result) = job.take_result() else { return false };
        self.finish(key.clone(), result);
        true
    }

    /// Takes a result that needs no more work.
    pub fn finish(&mut self, key: K, result: T) {
        self.cache.set(key, result);
        self.state = TaskState::Idle;
    }

    /// Ends work that nobody waits for any more.
    pub fn cancel(&mut self) {
        if self.is_running() {
            self.state = TaskState::Idle;
        }
    }

    /// Ends work for any key but this.
    pub fn cancel_unless_for(&mut self, key: &K) {
        if self.running().is_some_and(|(running, _)| running != key) {
            self.cancel();
        }
    }

    /// Ends the work at the user's request.
    pub fn stop(&mut self) {
        if self.is_running() {
            self.state = TaskState::Stopped;
        }
    }

    /// Lets work that was stopped begin again.
    pub fn allow_restart(&mut self) {
        if self.is_stopped() {
            self.state = TaskState::Idle;
        }
    }

    /// Ends any work, and forgets the result.
    pub fn reset(&mut self) {
        *self = Self::default();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::{Arc, mpsc};

    use super::*;
    use crate::{convert::Flags, terminal::Machine, tui::background::Message};

    #[test]
    fn a_result_counts_only_for_its_key_and_outlasts_work_that_is_stopped() {
        let (sender, messages) = mpsc::channel();
        let mut jobs = Jobs::new(Arc::new(Machine::default()), sender);
        let deliver = || match messages.recv() {
            Ok(Message::Done(delivery)) => delivery.hand_over(),
            _ => panic!("the job did not end"),
        };
        let plain = Basis::new(Flags::default().into());
        let refined = plain.with_flags(Flags::default().refined());
        let mut task = Task::default();

        task.start(&mut jobs, plain.clone(), |_| Some(1));
        assert!(task.covers(&plain) && !task.collect());
        deliver();
        assert!(task.collect());
        assert_eq!(task.result(&plain), Some(&1));
        assert_eq!(task.result(&refined), None);

        task.start(&mut jobs, refined.clone(), |_| Some(2));
        task.stop();
        deliver();
        assert!(task.is_stopped() && !task.collect() && !task.covers(&refined));
        assert_eq!(task.result(&plain), Some(&1));
    }
}
