//! What several stages of `grammar!` use, and which knows none of them.
//!
//! An inner crate of `grammar-macro`. Nothing in it is stable.

#![doc(hidden)]

pub mod collections;
pub mod digraph;
pub mod ids;
pub mod limits;
pub mod spec;
