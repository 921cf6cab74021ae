//! Runs a batch of grammars, and sets each result beside what the oracles expect.

use super::grammars::{bytes_of, spell, Fixity, Grammar, Token};
use super::harness::{self, actions::take_log, Case, Probe};
use super::oracles::{bnf::Bnf, earley::Chart, predictive, trees::trees, values::value, Stop};
use super::{inputs::inputs, seeded};
use std::rc::Rc;

/// One grammar on one input.
pub struct Trial {
    grammar: Rc<str>,
    input: String,
    pub actual: String,
    pub expected: String,
}

/// `oracle` gives the line that `probe` should.
pub fn trials(
    batch: &str,
    grammars: Vec<Grammar>,
    probe: &Probe,
    oracle: fn(&mut Chart, &[Token]) -> String,
) -> Vec<Trial> {
    let mut random = seeded(batch);
    let case = |grammar| Case { inputs: inputs(&mut random, &Bnf::of(&grammar)), grammar };
    let cases: Vec<_> = grammars.into_iter().map(case).collect();
    let mut trials = Vec::new();
    for (Case { grammar, inputs }, lines) in cases.iter().zip(harness::run(batch, probe, &cases)) {
        let (bnf, text) = (Bnf::of(grammar), Rc::from(grammar.to_string()));
        let mut chart = Chart::new(&bnf, Bnf::START);
        for (input, actual) in inputs.iter().zip(lines) {
            let expected = oracle(&mut chart, input);
            trials.push(Trial { grammar: Rc::clone(&text), input: spell(input), actual, expected });
        }
    }
    let sentences = trials.iter().filter(|trial| trial.expected.starts_with("value")).count();
    println!("{batch}: {} grammars, {} inputs, {sentences} sentences", cases.len(), trials.len());
    assert!(sentences > 10 * cases.len(), "only {sentences} inputs are sentences");
    trials
}

/// Shows the smallest failure.
#[track_caller]
pub fn assert_exact(trials: &[Trial]) {
    let wrong: Vec<_> = trials.iter().filter(|trial| trial.actual != trial.expected).collect();
    if let Some(trial) = wrong.iter().min_by_key(|trial| (trial.grammar.len(), trial.input.len())) {
        let (count, Trial { grammar, input, actual, expected }) = (wrong.len(), trial);
        panic!(
            "{count} results are wrong, such as\n{grammar}   input: {input}\n  actual: {actual}\nexpected: {expected}"
        );
    }
}

/// What `outcome` in the driver should give for a deterministic parser. The stack machine and the trees, which are
/// struck out by other means, must agree on what is a sentence.
pub fn outcome(chart: &mut Chart, input: &[Token]) -> String {
    let trees = if chart.read(input).accepts(input) { trees(chart).expect("it is unambiguous") } else { Vec::new() };
    let stop = stop(chart, input);
    match (&trees[..], stop.accepts(input)) {
        ([], false) => refusal(stop, input),
        ([tree], true) => format!("value {} by {:?}", value(chart.bnf, input, tree), take_log()),
        (_, accepts) => format!("{} trees, and acceptance is {accepts}", trees.len()),
    }
}

/// By Earley, unless a mark takes sentences out of the language.
pub fn stop(chart: &mut Chart, input: &[Token]) -> Stop {
    let narrows = chart.bnf.productions().any(|(id, production)| {
        let is_nonassoc = production.operator().is_some_and(|operator| operator.fixity == Fixity::Nonassoc);
        is_nonassoc || chart.bnf.nonterminals[id].rule.greedy
    });
    match narrows {
        true => predictive::read(chart.bnf, &chart.facts, input),
        false => chart.read(input),
    }
}

pub fn refusal(Stop { at, expected }: Stop, input: &[Token]) -> String {
    format!("error at {} expecting {}", bytes_of(input, at..at).start, expected.names().join(", "))
}
