//! A generated program, into one shared tree type.

use bench_peers::program::{lalrpop, peg, pratt};

use super::Row;
use crate::inputs::program::{damaged, generate};
use crate::race::{Contender, Input, Race, Target};
use crate::table::Table;
use crate::Result;

pub const ROW: Row = Row {
    name: "run-program",
    title: "a language with 20 keywords, 8 operator levels and comments",
    method: "A seeded program of 1 MB, into one shared tree type. The contenders must also agree on 2,000 damaged \
             programs. Dropping the tree is not timed.",
    run,
};

fn run() -> Result<Table> {
    let text = generate(1, 1_000_000);
    let damaged: Vec<_> = (0..2_000).map(damaged).collect();
    let race = Race::new()
        .ours(Contender::new(bench_ours::program::parse))
        .peer("logos + Pratt", Target::Times(1.1), Contender::new(pratt::parse))
        .peer("peg", Target::Times(2.0), Contender::new(peg::parse))
        .peer("lalrpop + logos", Target::Times(2.0), Contender::new(lalrpop::parse));
    for text in &damaged {
        race.agreed(&format!("this program:\n{text}"), text)?;
    }
    race.run(&[Input::text("program", &text)])
}
