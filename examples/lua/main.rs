//! Checks the syntax of Lua 5.4 files: `cargo run --example lua -- examples/lua/samples/queue.lua`.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;

use std::process::ExitCode;

fn main() -> ExitCode {
    common::each_file(|name, text| {
        let chunk = grammar::Lua::chunk().parse(text).map_err(|error| error.render(name, text))?;
        let statements = chunk.stats.len() + usize::from(chunk.returns.is_some());
        common::print(format_args!("top-level statements: {statements}"))
    })
}
