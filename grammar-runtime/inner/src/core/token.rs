//! The numbers by which scanners, sources and parsers speak of tokens.

pub use grammar_runtime_format::program::{Context, Kind};
/// The end of the input.
pub const END: Kind = 0;
/// No token: a stray character, an unterminated token, bad indentation or a lexer's error.
pub const INVALID: Kind = Kind::MAX;
