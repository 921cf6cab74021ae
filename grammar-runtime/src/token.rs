//! The numbers by which scanners, sources and parsers speak of tokens.

/// A token's index in its grammar.
pub type Kind = u16;
/// The end of the input.
pub const END: Kind = 0;
/// No token: a stray character, an unterminated token, bad indentation or a lexer's error.
pub const INVALID: Kind = Kind::MAX;

/// Names the set of contextual tokens that take part in a scan. In context 0 none does.
pub type Context = u16;
