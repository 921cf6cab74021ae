//! Splits the tokens of each mode into groups that share no first byte.
//!
//! The next byte then picks a group, and only that group's code runs. Modes that differ in one soft keyword share all
//! groups but one.

use super::bytes::ByteSet;
use crate::ids::{ContextId, TokenId, TokenSet};
use crate::scanner::{Mode, Scanner};
use std::collections::HashMap;

/// The groups of all modes. Tokens that match only at the start of the input are in none.
pub struct Groups {
    pub all: Vec<Group>,
    /// Each mode that can occur, with the indices of its groups. The plain mode is the first.
    pub modes: Vec<(Mode, Vec<usize>)>,
    first_bytes: Vec<ByteSet>,
    /// For each byte, the tokens that can start with it.
    starters: Vec<TokenSet>,
}

pub struct Group {
    pub tokens: TokenSet,
    pub bytes: ByteSet,
    /// One of the modes that have this group.
    pub mode: Mode,
}

impl Groups {
    pub fn new(scanner: &Scanner) -> Self {
        let first_bytes = first_bytes(scanner);
        let mut starters = vec![TokenSet::default(); 256];
        for (token, bytes) in scanner.tokens.ids().zip(&first_bytes) {
            bytes.iter().for_each(|byte| starters[usize::from(byte)].insert(token));
        }
        let mut groups = Self { all: Vec::new(), modes: Vec::new(), first_bytes, starters };
        let mut indices = HashMap::new();
        let occurs = |mode: &Mode| !mode.at_origin && (!mode.glued || scanner.tokens.spec.tight);
        for mode in scanner.starts.iter().map(|&(mode, _)| mode).filter(occurs) {
            let members = groups.split(scanner, mode).into_iter().map(|group| {
                *indices.entry(group.tokens.clone()).or_insert_with(|| {
                    groups.all.push(group);
                    groups.all.len() - 1
                })
            });
            let members = members.collect();
            groups.modes.push((mode, members));
        }
        groups
    }

    /// The bytes that `token` can start with. All bytes of wide characters count as one.
    pub fn first_bytes(&self, token: TokenId) -> ByteSet {
        self.first_bytes[token.index()]
    }

    pub fn starting_with(&self, byte: u8) -> &TokenSet {
        &self.starters[usize::from(byte)]
    }

    /// The groups of a context without glue, with their indices.
    pub fn of(&self, context: ContextId) -> impl Iterator<Item = (usize, &Group)> {
        let mode = self.modes.iter().find(|(mode, _)| mode.context == context && !mode.glued);
        mode.into_iter().flat_map(|(_, members)| members).map(|&index| (index, &self.all[index]))
    }

    fn split(&self, scanner: &Scanner, mode: Mode) -> Vec<Group> {
        let mut groups: Vec<Group> = Vec::new();
        for token in scanner.tokens.ids().filter(|&token| scanner.takes_part(token, mode)) {
            let mut merged = Group { tokens: TokenSet::of(token), bytes: self.first_bytes(token), mode };
            groups.retain(|group| {
                let shares = group.bytes.intersects(merged.bytes);
                if shares {
                    merged.tokens.add(&group.tokens);
                    merged.bytes = merged.bytes.union(group.bytes);
                }
                !shares
            });
            groups.push(merged);
        }
        groups
    }
}

fn first_bytes(scanner: &Scanner) -> Vec<ByteSet> {
    let classes = &scanner.tokens.classes;
    let mut bytes = vec![ByteSet::default(); classes.count()];
    classes.narrow().for_each(|(byte, class)| bytes[class].insert(byte));
    classes.wide_classes().iter().for_each(|&class| bytes[class] = bytes[class].union(ByteSet::WIDE));
    let of = |first: Vec<usize>| first.iter().fold(ByteSet::default(), |set, &class| set.union(bytes[class]));
    scanner.tokens.first_classes().into_iter().map(of).collect()
}
