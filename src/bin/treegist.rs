//! The command line.

fn main() -> std::process::ExitCode {
    treegist::cli_main()
}
