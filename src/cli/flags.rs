//! The conversion flags as options that every command takes.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::convert::{Flag, Flags};

pub(super) struct FlagArguments(pub Flags);

impl Args for FlagArguments {
    fn augment_args(command: Command) -> Command {
        let switch = |name: &'static str, help: &'static str| {
            let option = Arg::new(name).long(name).help(help).help_heading("Conversion");
            option.action(ArgAction::SetTrue).overrides_with(name).global(true)
        };
        command
            .args(Flag::ALL.iter().map(|flag| switch(flag.name(), flag.summary())))
            .arg(switch("refined", Flags::REFINED_SUMMARY))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for FlagArguments {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let flags: Flags =
            Flag::ALL.iter().copied().filter(|flag| matches.get_flag(flag.name())).collect();
        Ok(Self(if matches.get_flag("refined") { flags.refined() } else { flags }))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
