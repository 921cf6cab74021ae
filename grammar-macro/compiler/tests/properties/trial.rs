//! Runs a batch of grammars, and sets each result beside what the oracles expect.

use super::grammars::{Grammar, Input};
use super::harness::{self, Case, Probe};
use super::oracles::{bnf::Bnf, earley::Chart};
use super::{inputs::inputs, seeded};
use std::rc::Rc;

/// One grammar on one input.
pub struct Trial {
    pub grammar: Rc<str>,
    pub input: String,
    pub actual: String,
    pub expected: String,
}

/// `oracle` gives the line that `probe` should. It sees the actual one, for the cases in which several are right.
pub fn trials(
    batch: &str,
    grammars: Vec<Grammar>,
    probe: &Probe,
    oracle: fn(&mut Chart, &Input, &str) -> String,
) -> Vec<Trial> {
    let case = |grammar| Case { inputs: inputs(&mut seeded(batch), &Bnf::of(&grammar)), grammar };
    let cases: Vec<_> = grammars.into_iter().map(case).collect();
    let mut trials = Vec::new();
    for (Case { grammar, inputs }, lines) in cases.iter().zip(harness::run(batch, probe, &cases)) {
        let (bnf, text) = (Bnf::of(grammar), Rc::from(grammar.to_string()));
        let mut chart = Chart::new(&bnf, Bnf::START);
        for (input, actual) in inputs.iter().zip(lines) {
            let expected = oracle(&mut chart, input, &actual);
            trials.push(Trial { grammar: Rc::clone(&text), input: format!("{:?}", input.text), actual, expected });
        }
    }
    let sentences = trials.iter().filter(|trial| trial.expected.starts_with("value")).count();
    println!("{batch}: {} grammars, {} inputs, {sentences} sentences", cases.len(), trials.len());
    assert!(sentences > 5 * cases.len(), "only {sentences} inputs are sentences");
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
