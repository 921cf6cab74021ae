//! The strong LL(k) condition by brute force: FIRST and FOLLOW as sets of strings of up to k tokens.

use super::bnf::{Bnf, Part};
use crate::grammars::Token;

/// Whether each nonterminal's productions differ within as many tokens as its rule may look at.
///
/// Every nonterminal has to be productive and reachable.
pub fn is_strong_llk(bnf: &Bnf) -> bool {
    let lookahead = |id: usize| bnf.nonterminals[id].rule.lookahead.unwrap_or(1);
    let ids = || 0..bnf.nonterminals.len();
    let sets = Sets::of(bnf, ids().map(lookahead).max().unwrap_or(1));
    ids().all(|id| {
        let mut taken = Strings::default();
        bnf.nonterminals[id].productions.iter().all(|production| {
            let selection = sets.start_of(&production.parts).then(&sets.follow[id], lookahead(id));
            let is_new = selection.0.iter().all(|string| !taken.0.contains(string));
            taken.add(&selection);
            is_new
        })
    })
}

struct Sets {
    k: usize,
    first: Vec<Strings>,
    follow: Vec<Strings>,
}

impl Sets {
    fn of(bnf: &Bnf, k: usize) -> Self {
        let none = vec![Strings::default(); bnf.nonterminals.len()];
        let mut sets = Self { k, first: none.clone(), follow: none };
        let mut derive = |grew, (id, production): (usize, &super::bnf::Production)| {
            let start = sets.start_of(&production.parts);
            sets.first[id].add(&start) | grew
        };
        while bnf.productions().fold(false, &mut derive) {}
        for (id, _) in bnf.nonterminals.iter().enumerate().filter(|(_, one)| one.is_rule && one.rule.public) {
            sets.follow[id] = Strings::of(Token::END);
        }
        while bnf.productions().fold(false, |grew, (id, production)| sets.follow(id, &production.parts) | grew) {}
        sets
    }

    fn start_of(&self, parts: &[Part]) -> Strings {
        parts.iter().fold(Strings(vec![0]), |so_far, &part| so_far.then(&self.first_of(part), self.k))
    }

    fn first_of(&self, part: Part) -> Strings {
        match part {
            Part::Token(token) => Strings::of(token),
            Part::Nonterminal(id, _) => self.first[id].clone(),
        }
    }

    fn follow(&mut self, id: usize, parts: &[Part]) -> bool {
        let (mut after, mut grew) = (self.follow[id].clone(), false);
        for &part in parts.iter().rev() {
            grew |= part.nonterminal().is_some_and(|called| self.follow[called].add(&after));
            after = self.first_of(part).then(&after, self.k);
        }
        grew
    }
}

/// A sorted set. Each string has a byte for each token, the first one lowest, and no byte of it is 0.
#[derive(Clone, Default)]
struct Strings(Vec<u32>);

impl Strings {
    fn of(token: Token) -> Self {
        Self(vec![token.0 as u32 + 1])
    }

    /// Each of these followed by each of `others`, cut to `k` tokens.
    fn then(&self, others: &Self, k: usize) -> Self {
        let (mask, mut joined) = (u32::MAX >> (32 - 8 * k), Vec::new());
        for &string in self.0.iter().filter(|_| !others.0.is_empty()) {
            match (32 - string.leading_zeros()).div_ceil(8) {
                length if length as usize >= k => joined.push(string & mask),
                length => joined.extend(others.0.iter().map(|other| (string | other << (8 * length)) & mask)),
            }
        }
        let mut set = Self::default();
        set.add(&Self(joined));
        set
    }

    /// Tells whether anything was new.
    fn add(&mut self, others: &Self) -> bool {
        let before = self.0.len();
        self.0.extend(&others.0);
        self.0.sort();
        self.0.dedup();
        self.0.len() > before
    }
}
