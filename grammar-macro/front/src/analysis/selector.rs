//! How a decision is made at run time.

use super::sets::Stretch;
use crate::ids::{ContextId, NodeId, TokenSet};
use std::collections::BTreeMap;

pub struct Decision {
    pub selector: Selector,
    /// What each branch itself can start with.
    pub own: Vec<Stretch>,
    /// The selection set of each branch.
    pub selections: Vec<TokenSet>,
    /// What any branch can start with, labels included. It could have come next wherever an empty branch is taken.
    pub expected: TokenSet,
}

impl Decision {
    /// The context in which it looks at the next token.
    pub fn context(&self) -> ContextId {
        match self.selector {
            Selector::Switch { context, .. } => context,
            _ => ContextId::PLAIN,
        }
    }
}

/// Branches are named by their position in the choice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Selector {
    Take(usize),
    Fail {
        expected: TokenSet,
        context: ContextId,
    },
    /// Takes the branch if its guard holds.
    Guard {
        branch: usize,
        context: ContextId,
        otherwise: Box<Selector>,
    },
    /// Looks at the next token.
    Switch {
        context: ContextId,
        arms: Vec<(TokenSet, Selector)>,
        default: Box<Selector>,
    },
    /// Looks past the next token, which is read in `context`, comes back, and goes on with one of the outcomes.
    Ahead {
        context: ContextId,
        look: Look,
        outcomes: Vec<Selector>,
    },
}

/// A look at one more token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Look {
    pub context: ContextId,
    /// Nothing may be skipped before the token.
    pub glued: bool,
    /// What could stand here whoever called the rule, labels included.
    pub expected: TokenSet,
    pub arms: Vec<(TokenSet, Then)>,
    pub default: Then,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Then {
    Outcome(usize),
    /// Looks at the token after this one.
    Further(Box<Look>),
    /// Looks at the same place in another way.
    Instead(Box<Look>),
}

/// The sets of contextual tokens that the grammar scans with.
pub struct Contexts {
    contextual: TokenSet,
    /// Indexed by [`ContextId`].
    pub sets: Vec<TokenSet>,
    /// For each but the plain one, the first node that scans with it.
    pub origins: Vec<Option<NodeId>>,
    ids: BTreeMap<TokenSet, ContextId>,
}

impl Contexts {
    pub fn new(contextual: TokenSet) -> Self {
        let ids = BTreeMap::from([(TokenSet::default(), ContextId::PLAIN)]);
        Self { contextual, sets: vec![TokenSet::default()], origins: vec![None], ids }
    }

    /// The context of a node that can accept these tokens.
    pub fn accepting(&mut self, tokens: &TokenSet, node: NodeId) -> ContextId {
        *self.ids.entry(tokens.intersection(&self.contextual)).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            self.origins.push(Some(node));
            ContextId::new(self.sets.len() - 1)
        })
    }

    pub fn contextual(&self) -> &TokenSet {
        &self.contextual
    }
}

/// Adds tokens to the arm that leads to the same place, or makes a new one.
pub fn add_arm<T: PartialEq>(arms: &mut Vec<(TokenSet, T)>, tokens: &TokenSet, target: T) {
    match arms.iter_mut().find(|(_, known)| *known == target) {
        Some((known, _)) => known.add(tokens),
        None => arms.push((tokens.clone(), target)),
    }
}
