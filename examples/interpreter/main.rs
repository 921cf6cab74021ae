//! Runs a small imperative language: `cargo run --example interpreter -- examples/interpreter/samples/primes.script`.
//! Without a file it gives a prompt, with Tab completion.
//!
//! To build a language of your own, start with `grammar.rs`, which makes the tree of `ast.rs`, which `eval.rs` runs.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod eval;
mod grammar;
mod prompt;
mod source;
mod value;

use eval::Interpreter;
use source::Source;
use std::{env, io, process::ExitCode, thread};

fn main() -> ExitCode {
    // The main thread's stack is the system's choice, and a program's recursion needs a known size.
    let interpreter = thread::Builder::new().stack_size(eval::STACK).spawn(start);
    interpreter.expect("the system can start a thread").join().unwrap_or(ExitCode::FAILURE)
}

fn start() -> ExitCode {
    if env::args_os().len() > 1 {
        return common::each_file(|name, text| {
            let source = Source { name: name.into(), text: text.into() };
            Interpreter::new(io::stdout()).run(&source.parse()?, source)
        });
    }
    prompt::run().inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
