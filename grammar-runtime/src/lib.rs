//! Inline BNF with semantic actions, proved LL(1) at compile time and expanded to fast recursive descent.
//!
//! ```
//! use grammar_runtime::grammar;
//!
//! grammar! {
//!     pub grammar Calc;
//!
//!     skip r"\s+";
//!     token NUMBER: f64 = t:r"[0-9]+(\.[0-9]+)?" => try { t.parse() };
//!
//!     pub expr: f64 ::= #[left(1)] a:expr "-" b:expr => { a - b }
//!                     | #[left(2)] a:expr "*" b:expr => { a * b }
//!                     | NUMBER
//!                     | "(" expr ")";
//! }
//!
//! assert_eq!(Calc::expr().parse("7 - 2 * (2 - 1)"), Ok(5.0));
//! ```
//!
//! [`grammar!`] sums up the notation. Each `pub` rule gives a [`Parser`], whose methods do the parsing, and a wrong
//! input gives a [`ParseError`]. The manual is in the repository's `docs` folder.
//!
//! # Features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `std` (default) | `combinators` and `read_text`. Without it the crate needs only `alloc`. |
//! | `miette` | `miette::Diagnostic` for [`ParseError`] |
//! | `railroad` | diagrams, by `Description::html` and `Rule::svg` |
//! | `regex` | `combinators::pattern` |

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
mod packed;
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

pub use error::{render, ErrorKind, ParseError, SourceFile};
pub use grammar_macro::grammar;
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
