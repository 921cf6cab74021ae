//! The examples, as programs and as grammars.

mod calc;
mod interpreter;
mod json;
mod lua;
mod support;
