//! The program that every tiny crate builds around its own `parse`: it counts the JSON values on standard input.

use std::process::ExitCode;

pub fn run(parse: fn(&str) -> Option<bench_common::json::Value<'_>>) -> ExitCode {
    let text = std::io::read_to_string(std::io::stdin());
    let Some(value) = text.as_deref().ok().and_then(parse) else { return ExitCode::FAILURE };
    println!("{}", value.count());
    ExitCode::SUCCESS
}
