//! Patterns → automaton, and the overlaps between tokens.

mod spec;

pub use spec::{Alphabet, Indentation, Part, Problem, Shape, Spec, TokenSpec};
