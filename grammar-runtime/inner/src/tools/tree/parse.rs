//! Input → tree.
//!
//! A missing closing token is noticed only where the input ends, or some outer rule does, and by then its rule has
//! swallowed all in between. The indentation tells where the writer meant it to end. So if a repair made up such a
//! token, a second pass makes it up before the first line that is indented no further than the rule's own first line.

use super::{build, Tree};
use crate::core::descent::Expectations;
use crate::core::error::ParseError;
use crate::core::limits::Limits;
use crate::core::line_breaks::last_line_start;
use crate::core::source::{self, Kind, Text, TextSource};
use crate::tools::machine::{Guards, Input, Log, Machine};
use alloc::vec::Vec;

/// The most closing tokens that the second pass looks for.
const MOST_UNCLOSED: usize = 16;

/// A grammar with `#[tooling]`, and the rule to start at.
#[derive(Clone, Copy)]
pub(crate) struct Language {
    pub program: &'static [u8],
    pub expectations: &'static Expectations,
    pub rules: &'static [&'static str],
    pub tokens: &'static [&'static str],
    pub start: usize,
}

/// A token that was made up to end a rule of several lines.
struct Unclosed {
    kind: Kind,
    entered: usize,
    indentation: usize,
}

pub(crate) fn parse<'input, S: TextSource<'input>>(
    language: Language,
    guards: Guards<S>,
    input: &'input S::Text,
    limits: Limits,
) -> Tree<'input, S::Text> {
    let mut source = S::new(input);
    let (mut log, errors) = pass(language, guards, &mut source, limits, Vec::new());
    let unclosed = unclosed(&log, input.as_bytes());
    if !unclosed.is_empty() {
        let (second, remaining) = pass(language, guards, &mut S::new(input), limits, unclosed);
        log = if remaining.len() < errors.len() { second } else { log };
    }
    if !errors.is_empty() {
        build::lift_junk(&mut log.events);
    }
    Tree { input, language, nodes: build::build(&log, &mut source), errors }
}

/// Only whether a grammar without guards accepts the input.
pub(crate) fn first_error<'input, S: TextSource<'input>>(
    language: Language,
    input: &'input S::Text,
    limits: Limits,
) -> Option<ParseError> {
    let source = &mut S::new(input);
    let mut machine = Machine::new(language.program, language.expectations, language.start, source, limits);
    let source = &mut Input::without_guards(source);
    while machine.errors.is_empty() && machine.advance(source) {}
    machine.errors.into_iter().next()
}

fn pass<'input, S: TextSource<'input>>(
    language: Language,
    guards: Guards<S>,
    source: &mut S,
    limits: Limits,
    mut unclosed: Vec<Unclosed>,
) -> (Log, Vec<ParseError>) {
    let mut machine = Machine::new(language.program, language.expectations, language.start, source, limits);
    let source = &mut Input::new(source, guards);
    // The last gap between tokens that was measured. Many tokens of line structure may stand in one.
    let (mut gap, mut own_indentation) = (0..0, None);
    machine.log = Some(Log::default());
    loop {
        if unclosed.iter().any(|rule| rule.entered < source.stamp()) {
            let (input, next) = (source.input().as_bytes(), source.end()..source::start(&mut **source, 0));
            if next != gap {
                own_indentation = last_line_start(input, next.clone()).map(|line| blanks(input, line));
                gap = next;
            }
            unclosed.retain(|rule| {
                !(own_indentation.is_some_and(|own| own <= rule.indentation)
                    && machine.insert(source, rule.kind, rule.entered))
            });
        }
        if !machine.advance(source) {
            break;
        }
    }
    machine.close(source);
    (machine.log.unwrap_or_default(), machine.errors)
}

fn unclosed(log: &Log, input: &[u8]) -> Vec<Unclosed> {
    let rule = |&(kind, entered): &(Kind, usize)| {
        let first = log.spans.get(log.spans.partition_point(|span| span.end < entered))?;
        let line = last_line_start(input, 0..first.start).unwrap_or(0);
        Some(Unclosed { kind, entered, indentation: blanks(input, line) })
    };
    let has_lines = !log.invented.is_empty() && last_line_start(input, 0..input.len()).is_some();
    log.invented.iter().filter(|_| has_lines).take(MOST_UNCLOSED).filter_map(rule).collect()
}

/// The number of blanks that begin the line which starts at `line`.
fn blanks(input: &[u8], line: usize) -> usize {
    input.cut(line..input.len()).iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()
}
