//! A JSON parser and nothing else, with peg.

#[path = "../driver.rs"]
mod driver;
#[path = "../../peers/src/json/peg.rs"]
mod json;

fn main() -> std::process::ExitCode {
    driver::run(|text| json::parse(text, bench_common::sink::Build(text)))
}
