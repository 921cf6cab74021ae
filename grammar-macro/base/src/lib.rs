//! What several stages of `grammar!` use, and which knows none of them.
//!
//! An inner crate of `grammar-macro`. Nothing in it is stable.

#![doc(hidden)]
// An index costs less to compile than `enumerate` or `zip`, and every user builds this crate.
#![allow(clippy::needless_range_loop)]

pub mod collections;
pub mod digraph;
pub mod ids;
pub mod limits;
pub mod spec;
