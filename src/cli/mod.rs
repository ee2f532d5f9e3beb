//! The command line, with a file for each command.

mod check;
mod convert;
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
mod notes;
mod output;
mod parse;
mod proof_net;
mod search;
mod stats;
mod tfs;
mod train;

use std::{io, process::ExitCode, thread};

use clap::{Parser, Subcommand};

use crate::{limits, text::printable};

/// Explore CCG derivations of Składnica, the Polish treebank
///
/// With no command, opens the explorer on the given treebank, or on the built-in sample.
#[derive(Parser)]
#[command(name = "plccg", version, max_term_width = 100)]
#[command(
    after_help = "Exit status: 0 on success, 1 if some input could not be read, 2 for a wrong call."
)]
struct Program {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    explore: explore::Arguments,
    #[command(flatten)]
    flags: flags::FlagArguments,
}

#[derive(Subcommand)]
enum Command {
    /// Convert each sentence, and write the result
    Convert(convert::Arguments),
    /// Count sentences, tokens and categories
    Stats(stats::Arguments),
    /// Find the sentences that convert badly
    Check(check::Arguments),
    /// Find the sentences that match a query
    Search(search::Arguments),
    /// List words with their categories, terms and counts
    Lexicon(lexicon::Arguments),
    /// Show what the given flags change over a corpus
    Diff(diff::Arguments),
    /// Parse a sentence, or a file of them
    Parse(parse::Arguments),
    /// Train the statistical parser, and save its model
    Train(train::Arguments),
    /// Score a parser on a treebank
    Eval(eval::Arguments),
    /// Take short guided lessons in CCG
    Learn(learn::Arguments),
    /// Extract a tree-adjoining grammar
    Ltag(ltag::Arguments),
    /// Write the grammar as typed feature structures
    Tfs(tfs::Arguments),
    /// Check the derivations' proof nets, or prove a sequent
    ProofNet(proof_net::Arguments),
    /// Mark a sentence, or comment on it
    Note(notes::Write),
    /// List the review notes
    Notes(notes::Export),
    /// Print a script that completes plccg's commands in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

/// How a command that ran to its end went.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Success,
    /// Some input could not be read, which has been reported.
    BadInput,
}

/// A call that cannot work, whatever the input.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct WrongCall(String);

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    let arguments = Program::parse();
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
            Err(WrongCall("paths and options go after the command's name".to_owned()).into())
        }
        Some(Command::Convert(arguments)) => convert::run(&arguments, flags),
        Some(Command::Stats(arguments)) => stats::run(&arguments, flags),
        Some(Command::Check(arguments)) => check::run(&arguments, flags),
        Some(Command::Search(arguments)) => search::run(&arguments, flags),
        Some(Command::Lexicon(arguments)) => lexicon::run(&arguments, flags),
        Some(Command::Diff(arguments)) => diff::run(&arguments, flags),
        Some(Command::Parse(arguments)) => parse::run(&arguments, flags),
        Some(Command::Train(arguments)) => train::run(&arguments, flags),
        Some(Command::Eval(arguments)) => eval::run(&arguments, flags),
        Some(Command::Learn(arguments)) => learn::run(&arguments),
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

/// Writes a message to standard error. Unlike `eprintln!`, it survives a closed one.
fn say(message: &str) {
    use io::Write;
    for (nth, line) in message.lines().enumerate() {
        let prefix = if nth == 0 { "plccg: " } else { "" };
        let _ = writeln!(io::stderr(), "{prefix}{}", printable(line));
    }
}
