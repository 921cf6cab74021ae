//! The command line of every example that reads files.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fmt::Display, fs, process::ExitCode};

/// Calls `accept` with the name and the text of each file on the command line.
///
/// Gives success if it accepts them all. Otherwise each error goes to standard error, and the status is 1.
#[allow(dead_code, reason = "an example uses this or `each_utf8_file`")]
pub fn each_file(accept: impl FnMut(&str, &str) -> Result<(), String>) -> ExitCode {
    each(|path| grammar_runtime::read_text(path).map_err(|error| format!("error: {error}")), accept)
}

/// Like [`each_file`], for a format that forbids UTF-16.
#[allow(dead_code, reason = "an example uses this or `each_file`")]
pub fn each_utf8_file(accept: impl FnMut(&str, &str) -> Result<(), String>) -> ExitCode {
    let read = |path: &Path| {
        let bytes = fs::read(path).map_err(|error| format!("error: {path:?}: {error}"))?;
        String::from_utf8(bytes).map_err(|error| {
            let at = error.utf8_error().valid_up_to();
            let message = "this is not valid UTF-8 (is the file in UTF-16 or Latin-1?); save it as UTF-8";
            grammar_runtime::render(path.display(), error.as_bytes(), at..at + 1, message)
        })
    };
    each(read, accept)
}

fn each(
    read: impl Fn(&Path) -> Result<String, String>,
    mut accept: impl FnMut(&str, &str) -> Result<(), String>,
) -> ExitCode {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        return fail(concat!("usage: ", env!("CARGO_CRATE_NAME"), " FILE..."));
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        if let Err(report) = read(&path).and_then(|text| accept(&path.to_string_lossy(), &text)) {
            status = fail(&report);
        }
    }
    status
}

/// Prints a line. Unlike `println!`, it lets a reader such as `head` close the pipe early.
#[allow(dead_code, reason = "some examples only check their files")]
pub fn print(line: impl Display) -> Result<(), String> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match writeln!(out, "{line}").and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("error: cannot write: {error}")),
        _ => Ok(()),
    }
}

fn fail(report: &str) -> ExitCode {
    // If standard error is closed too, the status is all that is left to tell.
    let _ = writeln!(io::stderr(), "{report}");
    ExitCode::FAILURE
}
