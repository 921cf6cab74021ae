//! `recover`, `tree`, `complete` and `sample`, against the same oracles as `parse`.

use super::grammars::Token;
use super::harness::Probe;
use super::oracles::earley::Chart;
use super::trial::{assert_exact, outcome, refusal, stop, trials};
use super::Kind;

#[test]
fn the_tools_agree_with_the_grammar() {
    let kinds = [Kind::Ll1, Kind::Templates, Kind::Rewrite, Kind::Greedy, Kind::Operators];
    let grammars = kinds.iter().flat_map(|kind| kind.draw("tooling", 8)).collect();
    let probe = Probe { attributes: "#[tooling]", expression: "tools!(parser, input)" };
    assert_exact(&trials("tooling", grammars, &probe, tools));
}

/// What `tools!` in the driver should give.
fn tools(chart: &mut Chart, input: &[Token]) -> String {
    let stop = stop(chart, input);
    let first_error = (!stop.accepts(input)).then(|| refusal(stop, input));
    let offered = (stop.at == input.len()).then(|| stop.expected.names().join(", "));
    format!("{} / {first_error:?} / {offered:?}", outcome(chart, input))
}
