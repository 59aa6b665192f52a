fn main() -> std::process::ExitCode {
    hplot::cli::main()
}
