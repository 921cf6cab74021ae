//! The same program without a parser: the baseline for sizes.

#[path = "../driver.rs"]
mod driver;

fn main() -> std::process::ExitCode {
    driver::run(std::hint::black_box(|_| None))
}
