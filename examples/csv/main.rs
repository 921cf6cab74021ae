//! Prints CSV as JSON: `cargo run --example csv -- examples/csv/orders.csv`.
//!
//! It shows a grammar in which blanks count, and spans that let a later check point at the input.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod table;

use std::process::ExitCode;

fn main() -> ExitCode {
    common::each_file(|name, text| {
        let table = grammar::Csv::file().parse(text).map_err(|error| error.render(name, text))?;
        // Checked after the parse, so that a stray quote is not reported as a row that ends early.
        let width = table.header.fields.len();
        if let Some(row) = table.rows.iter().find(|row| row.fields.len() != width) {
            let message = format!("this row's width is {}, but the header's is {width}", row.fields.len());
            return Err(grammar_runtime::render(name, text, row.span.clone(), message));
        }
        common::print(table)
    })
}
