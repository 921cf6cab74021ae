//! All that `parse` needs: scanning, sources of tokens, the combinators of recursive descent, errors and the parser.

pub mod descent;
pub mod error;
pub mod limits;
pub mod line_breaks;
pub mod parser;
pub mod run;
pub mod scan;
pub mod search;
pub mod source;
pub mod stack;
pub mod text;
pub mod token;
