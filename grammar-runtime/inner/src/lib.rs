//! All of `grammar-runtime` but the macro, so that the two can be built side by side.
//!
//! Depend on `grammar-runtime`, which re-exports it.

#![no_std]
#![deny(unsafe_code)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod all_parses;
#[cfg(feature = "std")]
pub mod combinators;
mod descent;
pub mod describe;
mod error;
mod limits;
mod line_breaks;
mod machine;
mod parser;
#[cfg(feature = "std")]
mod read;
mod run;
mod sample;
mod scan;
mod source;
mod stack;
mod text;
mod token;
pub mod tree;

use grammar_runtime_format::packed;

pub use error::{render, ErrorKind, ParseError, SourceFile};
#[cfg(target_has_atomic = "ptr")]
pub use parser::KeepErrors;
pub use parser::{AllParses, Iter, Parser, TokenInput, Tokens};
#[cfg(feature = "std")]
pub use read::read_text;
pub use sample::SampleError;

/// What expansions call. Not part of the API: the two crates pin each other's version.
#[doc(hidden)]
pub mod __private {
    pub use crate::all_parses::{is_value, search, Answer, Job, List, ListOf, Memo, Next, Request, Results, Search};
    pub use crate::descent::*;
    pub use crate::describe::{
        model::{Data, Described},
        Description,
    };
    pub use crate::parser::{all_parses, parser, rule::*, AllParses, Parser, Tokens};
    pub use crate::sample::bounds::*;
    pub use crate::scan::*;
    pub use crate::source::*;
    pub use alloc::vec::Vec;
    pub use core::option::Option::{None, Some};
    pub use core::result::Result::{self, Err, Ok};
}
