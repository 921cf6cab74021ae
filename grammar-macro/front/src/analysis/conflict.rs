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
    /// The rule has `#[lookahead(*)]`, and no proof was found that the rivals never read the same input.
    pub is_unproved: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    FirstFirst,
    FirstFollow,
    /// More than one branch can be empty.
    BothEmpty,
}

impl Conflict {
    /// The first few pairs of rivals that have this kind of conflict on a token. In a pair, one that reads the token
    /// itself comes first.
    pub fn pairs(&self, decision: &Decision, token: TokenId) -> Vec<[usize; 2]> {
        let reads = |branch: usize| decision.own[branch].first.contains(token);
        let (mut rivals, mut pairs) = (self.branches.clone(), Vec::new());
        rivals.retain(|&branch| decision.selections[branch].contains(token));
        for &first in &rivals {
            if self.kind != ConflictKind::BothEmpty && !reads(first) {
                continue;
            }
            for &second in &rivals {
                let conflicts = match self.kind {
                    ConflictKind::FirstFirst => first < second && reads(second),
                    ConflictKind::FirstFollow => !reads(second),
                    ConflictKind::BothEmpty => first < second,
                };
                if conflicts {
                    pairs.push([first, second]);
                }
                if pairs.len() == crate::limits::EXAMPLE_RUNS {
                    return pairs;
                }
            }
        }
        pairs
    }
}
