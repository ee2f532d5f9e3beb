//! The commands and options that the program takes. Their doc comments are the text of `--help`.

use clap::{Parser, Subcommand};

use super::{
    check, convert, correct, diff, eval, explore, flags, learn, lexicon, ltag, mark, notes, parse,
    proof_net, search, stats, suspects, tfs, train,
};

/// Explore CCG derivations of Składnica, the Polish treebank
///
/// With no command, opens the explorer on the given treebank, or on the built-in sample.
#[derive(Parser)]
#[command(name = "plccg", version, max_term_width = 100)]
#[command(
    after_help = "Exit status: 0 on success, 1 if some input could not be read, 2 for a wrong call."
)]
pub(super) struct Program {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub explore: explore::Arguments,
    #[command(flatten)]
    pub flags: flags::FlagArguments,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Convert each sentence, and write the result
    Convert(convert::Arguments),
    /// Count sentences, tokens and categories
    Stats(stats::Arguments),
    /// Find the sentences that convert badly, or run a lexicon's own tests
    Check(check::Arguments),
    /// Rank the trees by how likely they are to be wrong
    Suspects(suspects::Arguments),
    /// Attach a word elsewhere, or give it another label
    Correct(correct::Arguments),
    /// Find the sentences that match a query
    Search(search::Arguments),
    /// List words with their categories, terms and counts
    Lexicon(lexicon::Arguments),
    /// Show what the given flags or corrections change over a corpus
    Diff(diff::Arguments),
    /// Parse a sentence, or a file of them
    Parse(parse::Arguments),
    /// Train the statistical parser, and save its model
    Train(train::Arguments),
    /// Score a parser on a treebank
    Eval(eval::Arguments),
    /// Take short guided lessons in CCG
    Learn(learn::Arguments),
    /// Mark students' answers to a lesson
    Mark(mark::Arguments),
    /// Extract a tree-adjoining grammar
    Ltag(ltag::Arguments),
    /// Write the grammar as typed feature structures
    Tfs(tfs::Arguments),
    /// Check the derivations' proof nets, or prove a sequent
    ProofNet(proof_net::Arguments),
    /// Mark a sentence, or comment on it
    Note(notes::Write),
    /// List the review notes
    Notes(notes::ExportArguments),
    /// Print a script that completes plccg's commands in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}
