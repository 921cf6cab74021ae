//! Prints an ANTLR 4 grammar in the notation of `grammar!`:
//! `cargo run --example from_antlr -- examples/from_antlr/samples/Calc.g4`.
//!
//! Give it a combined grammar, or a lexer and a parser. What they import is looked for beside them. The output goes
//! between the braces of `grammar! { … }`. Its rules have no values yet: the actions are yours to write.
//!
//! | Option | Meaning |
//! | --- | --- |
//! | `--start RULE` | Make this rule `pub`, like the first, those that end in `EOF`, and those that no other uses |
//! | `--no-marks` | Leave out `#[ordered]`, so that the macro says which rules need which mark |
//!
//! The status is 1 if the files cannot be read. It is 2 if something could not be carried over, such as a predicate:
//! then standard error, and a comment at the place, say what to write there.
//!
//! ANTLR ignores the input that is left after a start rule without `EOF`. For that, call `parse_prefix`.

mod ast;
mod brackets;
#[allow(dead_code, reason = "the files are read together, and not one by one")]
#[path = "../common/mod.rs"]
mod common;
mod escapes;
mod expr;
mod grammar;
mod lexer;
mod load;
mod names;
mod notes;
mod parser;
mod print;

use std::io::{self, Write};
use std::{env, path::PathBuf, process::ExitCode};

const USAGE: &str = "usage: from_antlr [--no-marks] [--start RULE]... FILE...";

struct Options {
    files: Vec<PathBuf>,
    starts: Vec<String>,
    ordered: bool,
}

fn main() -> ExitCode {
    let (status, reports) = match options().and_then(|options| translate(&options)) {
        Ok(losses) => (if losses.is_empty() { 0 } else { 2 }, losses),
        Err(error) => (1, vec![error]),
    };
    for report in reports {
        // If standard error is closed, the status is all that is left to tell.
        let _ = writeln!(io::stderr(), "{report}");
    }
    ExitCode::from(status)
}

/// Prints the grammar, and gives a message for each thing that was not carried over.
fn translate(options: &Options) -> Result<Vec<String>, String> {
    let mut notes = notes::Notes::default();
    let source = load::load(&options.files, &mut notes)?;
    let mut names = names::Names::of(&source);
    let mut lexer = lexer::translate(&source, &mut names, &mut notes);
    let rules = parser::translate(&source, &options.starts, &mut lexer, &mut names, &mut notes)?;
    common::print(print::grammar(&source, &lexer, &rules, &notes, options.ordered))?;
    Ok(notes.losses())
}

fn options() -> Result<Options, String> {
    let mut options = Options { files: Vec::new(), starts: Vec::new(), ordered: true };
    let mut arguments = env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("--no-marks") => options.ordered = false,
            Some("--start") => options.starts.push(arguments.next().ok_or(USAGE)?.to_string_lossy().into_owned()),
            Some(other) if other.starts_with("--") => return Err(USAGE.into()),
            _ => options.files.push(argument.into()),
        }
    }
    if options.files.is_empty() {
        return Err(USAGE.into());
    }
    Ok(options)
}
