//! Time per byte and memory, as the input grows.

use std::hint::black_box;
use std::time::Duration;

use bench_ours::json_count;
use bench_peers::json::serde;

use super::Row;
use crate::allocations::bytes_requested;
use crate::inputs::{data, read};
use crate::measure::{in_turn, time};
use crate::race::OURS;
use crate::table::{verdict, Table};
use crate::Result;

pub const ROW: Row = Row {
    name: "run-scaling",
    title: "checking JSON from 1 MB to 100 MB",
    method: "The input is an array of copies of twitter.json. Growth is the greatest time per byte over that of the \
             smallest input. serde_json shows how much of it is due to the machine's caches.",
    run,
};

/// How many copies make each input. One copy is 0.63 MB.
const COPIES: [usize; 3] = [2, 16, 160];

/// The most growth that still counts as flat.
const FLAT: f64 = 1.25;

type Check = fn(&str) -> bool;

const CHECKS: &[(&str, Check)] = &[(OURS, |text| json_count::parse(text).is_some()), ("serde_json", serde::check)];

fn run() -> Result<Table> {
    let copy = read(&data("json/large/twitter.json"))?;
    let texts = COPIES.map(|copies| format!("[{}]", vec![copy.as_str(); copies].join(",")));
    let sizes = texts.iter().map(|text| format!("{:.0} MB, ns/byte", text.len() as f64 / 1e6));
    let summary = ["Growth", "Most bytes allocated", "Target", "Result"].map(Into::into);
    let mut table = Table::new(["Parser".into()].into_iter().chain(sizes).chain(summary));
    for &(name, check) in CHECKS {
        table.push(line(name, check, &texts)?);
    }
    Ok(table)
}

fn line(name: &str, check: Check, texts: &[String]) -> Result<Vec<String>> {
    if !texts.iter().all(|text| check(text)) {
        return Err(format!("{name} rejects the input").into());
    }
    let allocated = texts.iter().map(|text| bytes_requested(|| check(text))).fold(0, usize::max);
    let (cells, growth) = per_byte(texts, |text| time(|| check(black_box(text))));
    let mut line = [vec![name.to_owned()], cells, vec![allocated.to_string()]].concat();
    if name == OURS {
        line.extend([format!("at most {FLAT}×, 0 bytes"), verdict(growth <= FLAT && allocated == 0)]);
    }
    Ok(line)
}

/// Cells for the time per byte of each text and for its growth, and that growth.
pub fn per_byte(texts: &[String], run: impl Fn(&String) -> Duration) -> (Vec<String>, f64) {
    let times = in_turn(texts, run);
    let nanos: Vec<_> =
        times.iter().zip(texts).map(|(time, text)| time.as_nanos() as f64 / text.len() as f64).collect();
    let growth = nanos.iter().copied().fold(0.0, f64::max) / nanos[0];
    (nanos.iter().map(|nanos| format!("{nanos:.2}")).chain([format!("{growth:.2}×")]).collect(), growth)
}
