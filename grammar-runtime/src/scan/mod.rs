//! Finds one token in text or bytes.
//!
//! A grammar's scanner comes twice. Its direct code is fast and knows only the happy paths. Its [`Table`] knows all:
//! falling back to a shorter match, `then`, and why a text is no token. A [`Reader`] chooses between them.

mod reader;
mod table;
mod threads;

pub use reader::Reader;
pub use table::{Candidate, Table};

use crate::source::{Context, Kind, Text};

/// A user's function that is given an opener and what follows it, and says how much of that the token takes.
pub type Then<T> = fn(&T, &T) -> Option<usize>;

/// A token's kind, and the offset at which it ends.
pub type Scanned = (Kind, usize);

/// What an expansion says about its tokens.
pub trait Scanner: Sized {
    /// `str` or `[u8]`.
    type Text: Text + ?Sized + 'static;

    /// The automaton.
    fn table() -> &'static Table;

    /// Whether tokens of this kind are skipped.
    fn skips(kind: Kind) -> bool;

    /// The function that ends tokens of this kind, if the automaton matches only their openers.
    fn then(kind: Kind) -> Option<Then<Self::Text>>;

    /// The token at `at`, which may be one to skip.
    fn scan(reader: &mut Reader<'_, Self>, at: usize, context: Context, glued: bool) -> Scanned {
        reader.by_table(at, context, glued)
    }
}
