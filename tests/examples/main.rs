//! The examples, as programs and as grammars.

mod calc;
mod lua;
mod support;
