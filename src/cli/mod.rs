//! The command line, with a file for each command.

mod check;
mod convert;
mod correct;
mod diff;
mod eval;
mod explore;
mod figures;
mod findings;
mod flags;
mod input;
mod learn;
mod lexicon;
mod lexicon_file;
mod ltag;
mod manual;
mod mark;
mod messages;
mod notes;
mod output;
mod overwriting;
mod parse;
mod program;
mod progress;
mod proof_net;
mod search;
mod stats;
mod status;
mod suspects;
mod tfs;
mod train;
mod values;

use std::{io, process::ExitCode, sync::LazyLock, thread, time::Instant};

use anyhow::bail;
use clap::Parser;

use self::{
    messages::say,
    program::{Command, Program},
    status::{Status, WrongCall},
};
use crate::{files::interrupts, limits, work};

static START: LazyLock<Instant> = LazyLock::new(Instant::now);

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    let arguments = Program::parse();
    interrupts::prepare();
    work::lend_clock(|| START.elapsed());
    // Trees and terms are walked recursively, and no platform promises a main stack that large.
    let _ = rayon::ThreadPoolBuilder::new().stack_size(limits::STACK_BYTES).build_global();
    let worker = thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(|| run(arguments));
    match worker.map(thread::JoinHandle::join) {
        Ok(Ok(Ok(Status::Success))) => ExitCode::SUCCESS,
        Ok(Ok(Ok(Status::BadInput))) => ExitCode::FAILURE,
        Ok(Ok(Err(error))) => fail(&error),
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(error) => fail(&error.into()),
    }
}

fn run(arguments: Program) -> anyhow::Result<Status> {
    let flags = arguments.flags.0.checked().map_err(|conflict| WrongCall(conflict.to_string()))?;
    match arguments.command {
        None => explore::run(arguments.explore, flags),
        Some(_) if arguments.explore.is_given() => {
            bail!(WrongCall("paths and options go after the command's name".to_owned()))
        }
        Some(Command::Convert(arguments)) => convert::run(&arguments, flags),
        Some(Command::Stats(arguments)) => stats::run(&arguments, flags),
        Some(Command::Check(arguments)) => check::run(&arguments, flags),
        Some(Command::Suspects(arguments)) => suspects::run(&arguments),
        Some(Command::Correct(arguments)) => correct::run(&arguments),
        Some(Command::Search(arguments)) => search::run(&arguments, flags),
        Some(Command::Lexicon(arguments)) => lexicon::run(&arguments, flags),
        Some(Command::Diff(arguments)) => diff::run(&arguments, flags),
        Some(Command::Parse(arguments)) => parse::run(&arguments, flags),
        Some(Command::Train(arguments)) => train::run(&arguments, flags),
        Some(Command::Eval(arguments)) => eval::run(&arguments, flags),
        Some(Command::Learn(arguments)) => learn::run(&arguments),
        Some(Command::Mark(arguments)) => mark::run(&arguments),
        Some(Command::Ltag(arguments)) => ltag::run(&arguments),
        Some(Command::Tfs(arguments)) => tfs::run(&arguments, flags),
        Some(Command::ProofNet(arguments)) => proof_net::run(&arguments, flags),
        Some(Command::Note(arguments)) => notes::write(&arguments),
        Some(Command::Notes(arguments)) => notes::export(&arguments),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::man_page(),
    }
}

fn fail(error: &anyhow::Error) -> ExitCode {
    let kind = error.root_cause().downcast_ref::<io::Error>().map(io::Error::kind);
    if kind == Some(io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    say(&format!("{error:#}"));
    if error.is::<WrongCall>() { ExitCode::from(2) } else { ExitCode::FAILURE }
}
