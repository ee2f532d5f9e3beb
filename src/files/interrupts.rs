//! Holds back the signals that end the process, for the moment in which a file is put in place.
//!
//! No handler is installed, so each signal does what it would have done: Ctrl-C shows in the exit
//! status, and SIGHUP stays ignored under `nohup`. But a signal waits only while every thread
//! blocks it. So all threads block them for good, except one, which does so on request.

#[cfg(not(unix))]
pub(crate) use elsewhere::{postponed, prepare};
#[cfg(unix)]
pub(crate) use unix::{postponed, prepare};

#[cfg(unix)]
mod unix {
    use std::{
        sync::{
            Mutex, PoisonError, mpsc,
            mpsc::{Receiver, Sender},
        },
        thread,
    };

    use nix::sys::signal::{
        SigSet, SigmaskHow,
        Signal::{SIGHUP, SIGINT, SIGQUIT, SIGTERM},
        pthread_sigmask,
    };

    static GATE: Mutex<Option<Gate>> = Mutex::new(None);

    /// The one thread that lets the signals in.
    struct Gate {
        requests: Sender<SigmaskHow>,
        answers: Receiver<()>,
    }

    impl Gate {
        fn ask(&self, change: SigmaskHow) {
            if self.requests.send(change).is_ok() {
                let _ = self.answers.recv();
            }
        }
    }

    /// To be called before any thread is started, since a thread inherits what is blocked.
    pub fn prepare() {
        let (requests, asked) = mpsc::channel();
        let (answer, answers) = mpsc::channel();
        let gate = thread::Builder::new().spawn(move || {
            for change in asked {
                change_this_thread(change);
                let _ = answer.send(());
            }
        });
        if gate.is_ok() {
            change_this_thread(SigmaskHow::SIG_BLOCK);
            *GATE.lock().unwrap_or_else(PoisonError::into_inner) = Some(Gate { requests, answers });
        }
    }

    /// Runs `job` to its end, and then lets in any signal that came. Jobs take turns.
    pub fn postponed<T>(job: impl FnOnce() -> T) -> T {
        let gate = GATE.lock().unwrap_or_else(PoisonError::into_inner);
        let Some(gate) = gate.as_ref() else { return job() };
        gate.ask(SigmaskHow::SIG_BLOCK);
        let result = job();
        gate.ask(SigmaskHow::SIG_UNBLOCK);
        result
    }

    fn change_this_thread(change: SigmaskHow) {
        let ending = SigSet::from_iter([SIGHUP, SIGINT, SIGQUIT, SIGTERM]);
        // This fails only for an unknown kind of change.
        let _ = pthread_sigmask(change, Some(&ending), None);
    }
}

#[cfg(not(unix))]
mod elsewhere {
    pub fn prepare() {}

    pub fn postponed<T>(job: impl FnOnce() -> T) -> T {
        job()
    }
}
