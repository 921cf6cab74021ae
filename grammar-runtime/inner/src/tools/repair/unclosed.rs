//! Repairs a whole text for `tree`, and puts missing closing tokens where the indentation says that they belong.
//!
//! If the first of two functions lacks its `}`, that shows only at the end of the input, and by then the second has
//! become a part of the first. So if a repair made up such a token, a second pass makes it up before the first line that
//! is indented no further than the rule's own first line. That pass counts if it has fewer errors.

use super::{edit, Repairer};
use crate::core::error::ParseError;
use crate::core::line_breaks::last_line_start;
use crate::core::source::{self, Kind, Source, Text, TextSource};
use crate::tools::interpreter::{Guards, Input, Outcome};
use crate::tools::machine::{Log, Machine, LIVE, TRIAL};
use alloc::vec::Vec;

/// The most closing tokens that the second pass looks for.
const MOST_UNCLOSED: usize = 16;

/// A token that was made up to end a rule of several lines.
struct Unclosed {
    kind: Kind,
    entered: usize,
    indentation: usize,
}

/// The log of the better pass, and the errors of the first. `start` makes the machine for a pass.
pub fn log_and_errors<'input, S: TextSource<'input>>(
    source: &mut S,
    guards: Guards<S>,
    start: impl Fn(&mut S) -> Machine<S>,
) -> (Log, Vec<ParseError>) {
    let (mut log, errors) = pass(start(source), &mut Input::new(source, guards), Vec::new());
    let unclosed = unclosed(&log, source.input().as_bytes());
    if !unclosed.is_empty() {
        let source = &mut S::new(source.input());
        let (second, remaining) = pass(start(source), &mut Input::new(source, guards), unclosed);
        log = if remaining.len() < errors.len() { second } else { log };
    }
    (log, errors)
}

fn pass<'input, S: TextSource<'input>>(
    machine: Machine<S>,
    source: &mut Input<S>,
    mut unclosed: Vec<Unclosed>,
) -> (Log, Vec<ParseError>) {
    let mut repairer = Repairer::new(machine);
    repairer.machine.log = Some(Log::default());
    // The last gap between tokens that was measured. Many tokens of line structure may stand in one.
    let (mut gap, mut own_indentation) = (0..0, None);
    loop {
        if unclosed.iter().any(|rule| rule.entered < source.stamp()) {
            let (input, next) = (source.input().as_bytes(), source.end()..source::start(&mut **source, 0));
            if next != gap {
                own_indentation = last_line_start(input, next.clone()).map(|line| blanks(input, line));
                gap = next;
            }
            unclosed.retain(|rule| {
                !(own_indentation.is_some_and(|own| own <= rule.indentation) && close(&mut repairer, source, rule))
            });
        }
        if !repairer.advance(source) {
            break;
        }
    }
    let mut machine = repairer.machine;
    // A tree holds all of the input, and all its rules are closed.
    if repairer.has_given_up {
        while edit::drop_token::<S, LIVE>(&mut machine, source, 0).is_some() {}
        let mut at = machine.at;
        while edit::make_up::<S, LIVE>(&mut machine, source, &mut at).is_some() {}
    }
    (machine.log.unwrap_or_default(), machine.errors.list)
}

/// Makes up the rule's closing token here, if it then belongs to that rule and the input can go on after it.
fn close<S: Source>(repairer: &mut Repairer<S>, source: &mut Input<S>, rule: &Unclosed) -> bool {
    let machine = &mut repairer.machine;
    let (before, pushed, mut at) = (machine.snapshot(source), machine.interpreter.stack.len(), machine.at);
    // A trial comes first, because only a trial pays for its work.
    let is_possible =
        !machine.fuel.is_spent() && matches!(machine.run::<TRIAL>(source, &mut { at }, Some(rule.kind)), Outcome::Read);
    source.go_to(before.place);
    let fits = is_possible
        && matches!(machine.run::<LIVE>(source, &mut at, Some(rule.kind)), Outcome::Read)
        && machine.interpreter.stack.rule_entered(at.top) == Some(rule.entered);
    let (place, mut onward) = (source.place(), at);
    if fits && (0..3).all(|_| !matches!(machine.run::<TRIAL>(source, &mut onward, None), Outcome::Stuck(_))) {
        machine.at = at;
        repairer.history.clear();
        source.go_to(place);
        return true;
    }
    machine.rewind(source, before);
    machine.interpreter.stack.truncate(pushed);
    false
}

#[inline]
fn unclosed(log: &Log, input: &[u8]) -> Vec<Unclosed> {
    let rule = |&(kind, entered): &(Kind, usize)| {
        let first = log.spans.get(log.spans.partition_point(|span| span.end < entered))?;
        let line = last_line_start(input, 0..first.start).unwrap_or(0);
        Some(Unclosed { kind, entered, indentation: blanks(input, line) })
    };
    let has_lines = !log.made_up.is_empty() && last_line_start(input, 0..input.len()).is_some();
    log.made_up.iter().filter(|_| has_lines).take(MOST_UNCLOSED).filter_map(rule).collect()
}

/// The number of blanks that begin the line which starts at `line`.
#[inline]
fn blanks(input: &[u8], line: usize) -> usize {
    input.cut(line..input.len()).iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()
}
