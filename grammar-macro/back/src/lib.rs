//! Plans the parser of a checked grammar, and prints it.
//!
//! An inner crate of `grammar-macro`. Nothing in it is stable.

#![doc(hidden)]

pub mod emit;
pub mod plan;

use grammar_macro_base::{collections, digraph, ids, limits};
use grammar_macro_front::{analysis, lower, resolve, rust, site, syntax};
use grammar_macro_scanner as scanner;
