//! Runs a small imperative language: `cargo run --example interpreter -- examples/interpreter/samples/primes.script`.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod eval;
mod grammar;
mod value;

use eval::{Interpreter, Source};
use grammar::Script;
use std::{io, process::ExitCode, thread};

fn main() -> ExitCode {
    // The main thread's stack is the system's choice, and a program's recursion needs a known size.
    let interpreter = thread::Builder::new().stack_size(eval::STACK).spawn(|| common::each_file(run));
    interpreter.expect("the system can start a thread").join().unwrap_or(ExitCode::FAILURE)
}

fn run(name: &str, text: &str) -> Result<(), String> {
    let program = Script::program().parse(text).map_err(|error| error.render(name, text))?;
    Interpreter::new(io::stdout()).run(&program, Source { name: name.into(), text: text.into() })
}
