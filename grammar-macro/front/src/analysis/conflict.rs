//! Branches of one choice that the input does not tell apart.

use super::selector::Decision;
use crate::ids::{NodeId, TokenId, TokenSet};

#[derive(Clone, Debug)]
pub struct Conflict {
    pub node: NodeId,
    pub kind: ConflictKind,
    /// The rivals, by their positions in the choice, in order.
    pub branches: Vec<usize>,
    /// All that they share as a next token.
    pub tokens: TokenSet,
    /// Under `#[lookahead]`, one run of tokens, from the next one on, that still does not tell them apart.
    pub run: Vec<TokenId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    FirstFirst,
    FirstFollow,
    /// More than one branch can be empty.
    BothEmpty,
}

impl Conflict {
    /// The pairs of rivals that have this kind of conflict on a token. One that reads the token itself comes first.
    pub fn pairs<'a>(&'a self, decision: &'a Decision, token: TokenId) -> impl Iterator<Item = [usize; 2]> + 'a {
        let rivals = move || self.branches.iter().copied().filter(move |&b| decision.selections[b].contains(token));
        let reads = move |branch: usize| decision.own[branch].first.contains(token);
        let firsts = rivals().filter(move |&branch| self.kind == ConflictKind::BothEmpty || reads(branch));
        let pairs = firsts.flat_map(move |first| rivals().map(move |second| [first, second]));
        pairs.filter(move |&[first, second]| match self.kind {
            ConflictKind::FirstFirst => first < second && reads(second),
            ConflictKind::FirstFollow => !reads(second),
            ConflictKind::BothEmpty => first < second,
        })
    }
}
