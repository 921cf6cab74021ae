//! What the scanner is built from, and what can be wrong with it. No Rust syntax and no wording.

use crate::ids::{ContextId, TokenId, TokenSet};

/// The tokens of a grammar over text or bytes.
#[derive(Clone, Debug)]
pub struct Spec {
    pub alphabet: Alphabet,
    /// Indexed by [`TokenId`]. The first is the end of input.
    pub tokens: Vec<TokenSpec>,
    /// Some rule is `#[tight]`, so every context is also scanned without the skipped tokens.
    pub tight: bool,
    pub indentation: Option<Indentation>,
    /// Missing if no rule is `#[contextual]`.
    pub contextual_rules: Option<ContextualRules>,
}

/// What `#[contextual]` on rules means for the tokens.
#[derive(Clone, Debug)]
pub struct ContextualRules {
    /// The tokens that take part only in the contexts that hold them.
    pub confined: TokenSet,
    /// The tokens that must not match the start of a longer word, if they are literals.
    pub words: TokenSet,
    /// The tokens that only tight ones read. Nothing is skipped there, so they win a tie with a skipped token.
    pub glued: TokenSet,
    /// Every rule has the mark. So the plain context only tells what an error has found, and ties there do not matter.
    pub are_all: bool,
}

/// The context in which only these tokens and the skipped ones take part. The end of input is never contextual, so it
/// can be what tells such a set from one whose tokens are scanned beside the ordinary ones.
pub fn exclusive(tokens: &TokenSet) -> TokenSet {
    let mut context = tokens.clone();
    context.insert(TokenId::END);
    context
}

/// Whether a context was made by [`exclusive`].
pub fn is_exclusive(context: &TokenSet) -> bool {
    context.contains(TokenId::END)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    Text,
    Bytes,
}

#[derive(Clone, Debug)]
pub struct TokenSpec {
    pub shape: Shape,
    pub priority: i32,
    pub skip: bool,
    pub contextual: bool,
    /// The shape matches only the token's start, its opener. It wins at once, and a user's function finds the end.
    pub then: bool,
    pub not_before: Option<Shape>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Never scanned: the end of input, a token of indentation, or one whose declaration was refused.
    Virtual,
    /// Exactly these bytes; with `fold`, ASCII letters in either case.
    Literal { bytes: Vec<u8>, fold: bool },
    /// A regular expression in the `regex` crate's syntax.
    Pattern(String),
}

/// The tokens that stand for line structure, and the brackets that suspend them.
#[derive(Clone, Debug)]
pub struct Indentation {
    pub newline: TokenId,
    pub indent: TokenId,
    pub dedent: TokenId,
    pub brackets: Vec<(TokenId, TokenId)>,
}

/// Which of a token's two shapes is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Shape,
    NotBefore,
}

/// What can be wrong with the tokens. Only [`Problem::NeverWins`] and [`Problem::DeadBranch`] leave a usable scanner.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    /// Not a pattern, or one that a scanner cannot run. `at` counts bytes of the pattern.
    BadPattern {
        token: TokenId,
        part: Part,
        reason: String,
        at: Option<std::ops::Range<usize>>,
    },
    CanBeEmpty {
        token: TokenId,
        part: Part,
    },
    /// The automaton would pass `limit` states, and this token is the most to blame.
    TooLarge {
        token: TokenId,
        limit: usize,
    },
    /// `not before` could read on over any number of further matches of its own token.
    UnboundedNotBefore {
        token: TokenId,
    },
    /// Both match `witness` with the same rank. One problem for each pair, in the first context where they meet.
    Tie {
        first: TokenId,
        second: TokenId,
        witness: Vec<u8>,
        context: ContextId,
    },
    /// A lazy repeat keeps a branch of the pattern from matching: of the text `witness`, the token takes only `read`.
    DeadBranch {
        token: TokenId,
        witness: Vec<u8>,
        read: Vec<u8>,
    },
    /// Whatever it matches, another token wins, in every context. For example, `winner` takes `witness`.
    NeverWins {
        token: TokenId,
        winner: TokenId,
        witness: Vec<u8>,
    },
}
