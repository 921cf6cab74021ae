//! The tools that one grammar gives besides its parser.

mod agreement;
mod brackets;
mod complete;
mod cycles;
mod describe;
mod guards;
mod language;
mod linearity;
mod losses;
#[cfg(feature = "railroad")]
mod page;
mod recover;
mod repairs;
mod sample;
mod tree;
mod values;
