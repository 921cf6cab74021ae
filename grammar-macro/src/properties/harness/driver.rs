//! The start of the program that a batch is compiled into. The harness appends `PROBES`, one for each grammar.

// An expansion causes no warning of its own. These are about the random grammars, and the helpers that a batch leaves.
#![deny(warnings)]
#![allow(dead_code, deprecated, unused_macros, unused_variables)]

mod actions;

use actions::*;
use grammar_runtime::{ErrorKind, ParseError};
use std::io::{stdout, BufWriter, Write};

/// Each line of the file that it is given has the index of a grammar, then an input.
fn main() {
    let requests = std::fs::read_to_string(std::env::args_os().nth(1).unwrap()).unwrap();
    let mut output = BufWriter::new(stdout().lock());
    for (index, input) in requests.lines().filter_map(|line| line.split_once(' ')) {
        let probe = PROBES[index.parse::<usize>().unwrap()];
        let line = std::panic::catch_unwind(|| probe(input)).unwrap_or_else(|_| "panicked".to_owned());
        writeln!(output, "{line}").unwrap();
    }
}

/// The value and the order of the actions, or the error.
fn outcome<T: Show>(result: Result<T, ParseError>) -> String {
    let log = take_log();
    result.map_or_else(|error| refusal(&error), |value| format!("value {} by {log:?}", value.show()))
}

/// All of the values, sorted.
fn outcomes<T: Show>(result: Result<Vec<T>, ParseError>) -> String {
    take_log();
    let mut values: Vec<_> = result.iter().flatten().map(Show::show).collect();
    values.sort();
    match result {
        Ok(_) => format!("values {}", values.join(" or ")),
        Err(error) if error.kind() == ErrorKind::TooManyResults => "too many".to_owned(),
        Err(error) => refusal(&error),
    }
}

fn refusal(error: &ParseError) -> String {
    format!("error at {} expecting {}", error.span().start, error.expected().join(", "))
}

/// What `recover`, `tree` and `complete` say, which is asked only after an input that can be continued.
macro_rules! tools {
    ($parser:ident, $input:ident) => {{
        let (value, errors) = $parser.recover($input);
        let recovered = outcome(errors.into_iter().next().map_or_else(|| Ok(value.unwrap()), Err));
        let tree = $parser.tree($input);
        assert_eq!((tree.text(), &*leaves(tree.root())), ($input, $input));
        let first = tree.errors().first();
        let typed = format!("{} ", $input);
        let can_go_on = first.map_or(true, |error| error.span().start == $input.len());
        let offered = can_go_on.then(|| $parser.complete(&typed, typed.len()).join(", "));
        if $input.len() <= 2 {
            assert!($parser.parse(&$parser.sample(digest(&[&$input]).into())).is_ok());
            take_log();
        }
        format!("{recovered} / {:?} / {offered:?}", first.map(refusal))
    }};
}

fn leaves(root: grammar_runtime::tree::Node) -> String {
    root.descendants().filter(|node| node.children().next().is_none()).map(|node| node.text()).collect()
}
