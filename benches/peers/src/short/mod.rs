//! Wrapping integer arithmetic with `+`, `-`, `*` and parentheses. An error says where it is and what was expected.

pub mod peg;
pub mod winnow;
