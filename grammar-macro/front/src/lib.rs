//! Reads a grammar, and checks that its decisions can be made.
//!
//! An inner crate of `grammar-macro`. Nothing in it is stable.

#![doc(hidden)]

pub mod analysis;
pub mod lower;
pub mod remedy;
pub mod resolve;
pub mod rust;
pub mod site;
mod spelling;
pub mod syntax;

use grammar_macro_base::{digraph, ids, limits, spec};
