//! Checks the tokens of a grammar, finds fixes, and words every problem.
//!
//! An inner crate of `grammar-macro`. Nothing in it is stable.

#![doc(hidden)]
// An index costs less to compile than `enumerate` or `zip`, and every user builds this crate.
#![allow(clippy::needless_range_loop)]

pub mod diagnostics;
pub mod lexicon;
pub mod remedy;

use grammar_macro_base::{collections, digraph, ids, limits};
use grammar_macro_front::{analysis, lower, resolve, rust, site, spelling, syntax};
use grammar_macro_scanner as scanner;
