//! GitHub's GraphQL schema.

use bench_ours::graphql as ours;
use bench_peers::graphql::{apollo, graphql_parser};

use super::Row;
use crate::inputs::{data, read};
use crate::measure::time;
use crate::race::{Contender, Input, Race, Target};
use crate::table::Table;
use crate::Result;

pub const ROW: Row = Row {
    name: "run-graphql",
    title: "GitHub's GraphQL schema",
    method: "Each builds its own tree, so only the number of definitions is compared. apollo-parser's tree is \
             lossless and it can recover from errors. graphql-parser's is abstract, with positions and decoded \
             strings. Ours is the abstract tree of the `graphql` example, which has no positions and decodes a string \
             only when asked; `run-tree` has our lossless one. Dropping the tree is not timed.",
    run,
};

fn run() -> Result<Table> {
    let schema = read(&data("graphql/github/schema.graphql"))?;
    let race = Race::new()
        .ours(contender(ours::parse, ours::definitions))
        .peer("apollo-parser", Target::Times(2.0), contender(apollo::parse, apollo::definitions))
        .peer("graphql-parser", Target::Times(2.0), contender(graphql_parser::parse, graphql_parser::definitions));
    race.run(&[Input::text("schema", &schema)])
}

fn contender<'a, T: 'a>(
    parse: fn(&'a str) -> T,
    definitions: fn(&str) -> Option<usize>,
) -> Contender<'a, &'a str, usize> {
    Contender::timed(move |text| time(|| parse(text)), definitions)
}
