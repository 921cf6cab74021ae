//! The tools that one grammar gives besides its parser.

mod complete;
mod language;
mod recover;
mod tree;
