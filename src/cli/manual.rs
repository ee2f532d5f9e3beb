//! `plccg completions` and `plccg man`

use clap::CommandFactory;
use clap_mangen::Man;

use super::{Status, output::print, program::Program};

pub(super) fn completions(shell: clap_complete::Shell) -> anyhow::Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Program::command(), "plccg", &mut script);
    print(&String::from_utf8_lossy(&script))?;
    Ok(Status::Success)
}

/// One page for the program and all its commands, so that one file installs it.
pub(super) fn man_page() -> anyhow::Result<Status> {
    let program = Program::command().disable_help_subcommand(true);
    let mut page = Vec::new();
    let man = Man::new(program.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    for command in program.get_subcommands() {
        let name = format!("plccg {}", command.get_name());
        let man = Man::new(command.clone().bin_name(&name));
        let mut section = Vec::new();
        man.render_synopsis_section(&mut section)?;
        man.render_description_section(&mut section)?;
        man.render_options_section(&mut section)?;
        let section = String::from_utf8_lossy(&section).replace(".SH ", ".SS ");
        page.extend(format!(".SH \"{}\"\n{section}", name.to_uppercase()).bytes());
    }
    man.render_extra_section(&mut page)?;
    print(&String::from_utf8_lossy(&page))?;
    Ok(Status::Success)
}
