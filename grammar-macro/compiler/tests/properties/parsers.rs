//! Generated parsers, against the grammar as written: the same sentences, values, error positions and expected sets.

use super::expectation::outcome;
use super::grammars::Grammar;
use super::harness::Probe;
use super::trial::{assert_exact, trials, Trial};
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

#[test]
fn lookahead() {
    assert_exact(&parsed("lookahead", Kind::Lookahead.draw("parsers", 40)));
}

#[test]
fn each_further_feature_alone() {
    let grammars = Kind::FEATURES.iter().flat_map(|kind| kind.draw("parsers", 8));
    assert_exact(&parsed("features", grammars.collect()));
}

#[test]
fn mixed_features() {
    assert_exact(&parsed("mixed", Kind::Mixed.draw("parsers", 40)));
}

/// Each grammar is run beside a copy in which every call is a real one.
#[test]
fn values_are_made_and_dropped_alike_in_a_loop_and_in_calls() {
    let twins = |grammar: Grammar| [Grammar { without_loops: true, ..grammar.clone() }, grammar];
    let grammars: Vec<_> = Kind::LastCalls.draw("parsers", 20).into_iter().flat_map(twins).collect();
    let probe = Probe { attributes: "", expression: "history(parser.parse(input))" };
    let trials = trials("drops", grammars, &probe, |_, _, actual| actual.to_owned());
    let grammars: Vec<_> = trials.chunk_by(|one, other| one.grammar == other.grammar).collect();
    for (calls, in_loop) in grammars.chunks(2).flat_map(|twins| twins[0].iter().zip(twins[1])) {
        assert_eq!((&in_loop.input, &in_loop.actual), (&calls.input, &calls.actual), "in\n{}", in_loop.grammar);
    }
}

fn parsed(batch: &str, grammars: Vec<Grammar>) -> Vec<Trial> {
    trials(batch, grammars, &Probe { attributes: "", expression: "outcome(parser.parse(input))" }, outcome)
}
