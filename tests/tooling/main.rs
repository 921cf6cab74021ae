//! The tools that one grammar gives besides its parser.

mod complete;
mod describe;
mod language;
#[cfg(feature = "railroad")]
mod page;
mod recover;
mod repairs;
mod sample;
mod tree;
