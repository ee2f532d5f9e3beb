//! The `plccg` command.

fn main() -> std::process::ExitCode {
    plccg::cli::main()
}
