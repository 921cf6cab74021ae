//! What a parser that gives every parse is built from.
//!
//! Such a parser is a function from an offset to [`Results`]. It notes what it missed in the [`Run`], which also
//! enforces the limits, and keeps its answers in a [`Memo`]. Nothing here knows what the input is: an offset only has
//! to grow as input is consumed.

mod memo;
mod results;
mod run;

pub use memo::Memo;
pub use results::Results;
pub use run::{Halt, Limits, Run};
