//! The language of [`bench_common::program`].

pub mod lalrpop;
pub mod peg;
pub mod pratt;
mod token;
