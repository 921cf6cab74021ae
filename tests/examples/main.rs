//! The examples, as programs and as grammars.

mod calc;
mod json;
mod lua;
mod support;
