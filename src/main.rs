//! The `cmcs` command.

fn main() -> std::process::ExitCode {
    cmcs::cli::main()
}
