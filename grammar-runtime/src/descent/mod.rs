//! What the functions of an expansion are made of: the state of a parse, and the combinators over it.

mod action;
mod control;
mod expected;
mod state;
mod tail;

pub use action::{act, attempt, Inferred, Lend, Outcome, Parameter};
pub use control::{Catch, Flow, Frame, Recovery, Resume};
pub use expected::{Expectations, Failure, Mark};
pub use state::{expect, Marks, Parsed, State, Stop};
pub use tail::{Either, Same, Tail};
