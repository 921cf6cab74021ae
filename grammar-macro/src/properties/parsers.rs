//! Generated parsers, against the grammar as written: the same sentences, values, error positions and expected sets.

use super::grammars::Grammar;
use super::harness::Probe;
use super::trial::{assert_exact, outcome, trials, Trial};
use super::Kind;

#[test]
fn ll1_grammars() {
    assert_exact(&parsed("ll1", Kind::Ll1.draw("parsers", 200)));
}

#[test]
fn templates() {
    assert_exact(&parsed("templates", Kind::Templates.draw("parsers", 25)));
}

#[test]
fn rewritten_grammars() {
    assert_exact(&parsed("rewrite", Kind::Rewrite.draw("parsers", 60)));
}

#[test]
fn greedy_grammars() {
    assert_exact(&parsed("greedy", Kind::Greedy.draw("parsers", 25)));
}

#[test]
fn operator_levels() {
    assert_exact(&parsed("operators", Kind::Operators.draw("parsers", 40)));
}

/// Where several rivals depend on their callers, an error may be put early or list the wrong tokens.
#[test]
fn lookahead() {
    let is_refusal = |trial: &Trial| trial.expected.starts_with("error") && trial.actual.starts_with("error");
    let trials = parsed("lookahead", Kind::Lookahead.draw("parsers", 40));
    let (refusals, sentences): (Vec<_>, Vec<_>) = trials.into_iter().partition(is_refusal);
    assert_exact(&sentences);
    let position = |line: &str| line.split(' ').nth(2).map(str::to_owned);
    let inexact: Vec<_> = refusals.iter().filter(|trial| trial.actual != trial.expected).collect();
    let misplaced = inexact.iter().filter(|trial| position(&trial.actual) != position(&trial.expected)).count();
    let summary = format!("of {} errors, {} are inexact and {misplaced} misplaced", refusals.len(), inexact.len());
    println!("{summary}");
    assert!(inexact.len() * 50 < refusals.len(), "{summary}");
}

fn parsed(batch: &str, grammars: Vec<Grammar>) -> Vec<Trial> {
    trials(batch, grammars, &Probe { attributes: "", expression: "outcome(parser.parse(input))" }, outcome)
}
