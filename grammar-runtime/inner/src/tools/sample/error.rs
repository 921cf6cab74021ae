//! Why there is no sample.

use super::derive::MAX_COST;
use crate::core::error::ParseError;
use alloc::{string::String, vec::Vec};
use core::{error::Error, fmt};

/// No valid input could be made. Its [`source`](Error::source) is why the last candidate was refused, if one was.
#[derive(Debug)]
pub struct SampleError {
    pub(super) rule: &'static str,
    pub(super) reason: Reason,
}

#[derive(Debug)]
pub(super) enum Reason {
    TooLarge,
    /// A text in `#[sample]` is not its token.
    WrongText {
        token: &'static str,
        text: &'static [u8],
    },
    /// With the last candidate.
    Refused {
        tries: usize,
        text: Vec<u8>,
        error: ParseError,
    },
}

impl fmt::Display for SampleError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot sample `{}`: ", self.rule)?;
        match &self.reason {
            Reason::TooLarge => write!(f, "its smallest input takes more than {MAX_COST} steps to derive"),
            Reason::WrongText { token, text } => {
                write!(
                    f,
                    "{:?}, in the `#[sample]` of {token}, is not read as that token",
                    String::from_utf8_lossy(text)
                )
            }
            Reason::Refused { tries, text, error } => write!(
                f,
                "all {tries} candidates were refused, the last being {:?} ({error}); \
                 if an action or a guard wants particular texts, give them with `#[sample(\"…\")]` on the token",
                String::from_utf8_lossy(text),
            ),
        }
    }
}

impl Error for SampleError {
    #[inline]
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match &self.reason {
            Reason::Refused { error, .. } => Some(error),
            Reason::TooLarge | Reason::WrongText { .. } => None,
        }
    }
}
