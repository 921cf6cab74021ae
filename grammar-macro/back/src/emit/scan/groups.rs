//! Splits the tokens of each mode into groups that share no first byte.
//!
//! The next byte then picks a group, and only that group's code runs. A *mode* is what a scan depends on besides the
//! input: its context, and whether it is glued. Modes that differ in one soft keyword share all groups but one.

use super::bytes::ByteSet;
use crate::collections::{map, Interner};
use crate::ids::{ContextId, TokenId, TokenSet};
use crate::scanner::{Mode, Scanner};

/// The groups of all modes. Tokens that match only at the start of the input are in none.
pub struct Groups {
    pub all: Vec<Group>,
    /// Each mode that can occur, with the indices of its groups. The plain mode is the first.
    pub modes: Vec<(Mode, Vec<usize>)>,
    pub skips: TokenSet,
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
        for token in scanner.tokens.ids() {
            first_bytes[token.index()].iter().for_each(|byte| starters[usize::from(byte)].insert(token));
        }
        let skips = scanner.tokens.ids().filter(|&token| scanner.tokens.get(token).skip).collect();
        let mut groups = Self { all: Vec::new(), modes: Vec::new(), skips, first_bytes, starters };
        let mut indices = Interner::default();
        for &(mode, _) in &scanner.starts {
            if mode.at_origin || mode.glued && !scanner.tokens.spec.tight {
                continue;
            }
            let mut members = Vec::new();
            for group in groups.split(scanner, mode) {
                members.push(indices.intern(&group.tokens.key()));
                if indices.count() > groups.all.len() {
                    groups.all.push(group);
                }
            }
            groups.modes.push((mode, members));
        }
        groups
    }

    /// The bytes that `token` can start with. All bytes of wide characters count as one.
    pub fn first_bytes(&self, token: TokenId) -> ByteSet {
        self.first_bytes[token.index()]
    }

    pub fn first_bytes_of(&self, tokens: &TokenSet) -> ByteSet {
        ByteSet::union_of(&tokens.key(), &|token| self.first_bytes[token])
    }

    pub fn starting_with(&self, byte: u8) -> &TokenSet {
        &self.starters[usize::from(byte)]
    }

    /// The indices of the groups of a context without glue.
    pub fn of(&self, context: ContextId) -> &[usize] {
        self.modes.iter().find(|(mode, _)| mode.context == context && !mode.glued).map_or(&[], |(_, members)| members)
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
    map(&scanner.tokens.first_classes(), &mut |first| ByteSet::union_of(first, &|class| bytes[class]))
}
