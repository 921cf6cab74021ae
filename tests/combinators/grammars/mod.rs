//! Grammars with `#[all_parses]`.

#![deny(warnings)]

mod errors;
mod limits;
mod notation;
mod textbook;
