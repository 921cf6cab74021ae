//! Prints the value of JSON files: `cargo run --example json -- examples/json/samples/station.json`.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod value;

use std::process::ExitCode;

fn main() -> ExitCode {
    common::each_file(|name, text| {
        let value = grammar::Json::value().parse(text).map_err(|error| error.render(name, text))?;
        common::print(format_args!("{value:?}"))
    })
}
