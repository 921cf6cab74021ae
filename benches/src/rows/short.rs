//! Many short inputs, where starting a parse and reporting an error cost as much as parsing.

use std::hint::black_box;

use bench_common::short::Number;
use bench_peers::short::{peg, winnow};

use super::Row;
use crate::inputs::short::generate;
use crate::measure::time;
use crate::race::{Contender, Input, Race, Target};
use crate::table::Table;
use crate::Result;

pub const ROW: Row = Row {
    name: "run-short",
    title: "10,000 inputs of about 30 bytes, half of them wrong",
    method: "Seeded arithmetic expressions; values and the offsets of errors are compared. Building and dropping each \
             library's own error is timed. peg's lists the expected tokens; winnow's holds at most one fixed phrase; \
             `grammar!`'s has the expected tokens, the line and the column.",
    run,
};

/// A value, or the offset of the error.
type Outcome = std::result::Result<Number, usize>;

fn run() -> Result<Table> {
    let texts = generate(1, 10_000);
    let race = Race::new()
        .ours(contender(bench_ours::short::parse, |error| error.span().start))
        .peer("peg", Target::Ahead, contender(peg::parse, |error| error.location))
        .peer("winnow", Target::Ahead, contender(winnow::parse, |error| error.offset()));
    let wrong = race.agreed("the expressions", &texts)?.iter().flatten().filter(|outcome| outcome.is_err()).count();
    if wrong != texts.len() / 2 {
        return Err(format!("{wrong} of {} expressions are rejected, and not half", texts.len()).into());
    }
    race.run(&[Input::texts("expressions", &texts)])
}

fn contender<'a, E: 'a>(
    parse: fn(&'a str) -> std::result::Result<Number, E>,
    offset: fn(E) -> usize,
) -> Contender<'a, &'a [String], Vec<Outcome>> {
    Contender::timed(
        move |texts: &'a [String]| time(|| texts.iter().for_each(|text| drop(black_box(parse(text))))),
        move |texts| Some(texts.iter().map(|text| parse(text).map_err(offset)).collect()),
    )
}
