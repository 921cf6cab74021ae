//! How the time to find every parse grows with the input.

use std::hint::black_box;

use bench_ours::all_parses::parse_all;

use super::Row;
use crate::measure::{in_turn, time};
use crate::table::{verdict, Table};
use crate::Result;

pub const ROW: Row = Row {
    name: "run-all-parses",
    title: "every parse of a sum, from 1,000 to 10,000 terms",
    method: "The grammar is `E ::= T \"+\" E | T \"-\" E | T` and so on, with the default limits. Growth is the time \
             per term over that of the smallest input, so it would be 10× if the whole time were quadratic.",
    run,
};

const TERMS: [u32; 3] = [1_000, 3_000, 10_000];

/// The most growth that still counts as near to linear.
const NEAR_LINEAR: f64 = 2.0;

fn run() -> Result<Table> {
    let texts = TERMS.map(|terms| vec!["2*(4-1)"; terms as usize].join("+"));
    for (text, terms) in texts.iter().zip(TERMS) {
        if parse_all(text)? != [f64::from(6 * terms)] {
            return Err(format!("the sum of {terms} terms is wrong").into());
        }
    }
    let times = in_turn(&texts, |text| time(|| parse_all(black_box(text))));
    let per_term = |at: usize| times[at].as_secs_f64() * 1e6 / f64::from(TERMS[at]);
    let mut table = Table::new(["Terms", "ms", "µs per term", "Growth", "Target", "Result"]);
    for (at, terms) in TERMS.iter().enumerate() {
        let (millis, growth) = (times[at].as_secs_f64() * 1e3, per_term(at) / per_term(0));
        let figures =
            [terms.to_string(), format!("{millis:.2}"), format!("{:.2}", per_term(at)), format!("{growth:.2}×")];
        let target = (at > 0).then(|| [format!("at most {NEAR_LINEAR}×"), verdict(growth <= NEAR_LINEAR)]);
        table.push(figures.into_iter().chain(target.into_iter().flatten()));
    }
    Ok(table)
}
