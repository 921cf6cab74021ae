//! Nullable, FIRST, FOLLOW and the LL(1) condition: every equation is applied until nothing changes.

use super::bnf::{Bnf, Part};
use super::Tokens;
use crate::grammars::Token;

/// Each has an entry for each nonterminal.
pub struct Facts {
    pub nullable: Vec<bool>,
    /// It derives some string of tokens.
    pub productive: Vec<bool>,
    /// From a `pub` rule.
    pub reachable: Vec<bool>,
    pub first: Vec<Tokens>,
    pub follow: Vec<Tokens>,
}

impl Facts {
    pub fn of(bnf: &Bnf) -> Self {
        let public: Vec<_> = bnf.nonterminals.iter().map(|one| one.is_rule && one.rule.public).collect();
        let ends = |&public: &bool| if public { Tokens::of(Token::END) } else { Tokens::default() };
        let mut facts = Self {
            nullable: vec![false; public.len()],
            productive: vec![false; public.len()],
            first: vec![Tokens::default(); public.len()],
            follow: public.iter().map(ends).collect(),
            reachable: public,
        };
        while bnf.productions().fold(false, |grew, (id, production)| facts.derive(id, &production.parts) | grew) {}
        while bnf.productions().fold(false, |grew, (id, production)| facts.follow(id, &production.parts) | grew) {}
        facts
    }

    /// FIRST of a sequence, and whether it is nullable.
    pub fn start_of(&self, parts: &[Part]) -> (Tokens, bool) {
        let mut first = Tokens::default();
        for &part in parts {
            first.add(match part {
                Part::Token(token) => Tokens::of(token),
                Part::Nonterminal(id, _) => self.first[id],
            });
            if !part.nonterminal().is_some_and(|id| self.nullable[id]) {
                return (first, false);
            }
        }
        (first, true)
    }

    pub fn is_ll1(&self, bnf: &Bnf) -> bool {
        let is_sound = |id| self.productive[id] && !self.is_left_recursive(bnf, id) && !self.has_conflict(bnf, id);
        (0..bnf.nonterminals.len()).all(is_sound)
    }

    /// A repetition of something nullable is left-recursive too.
    pub fn is_left_recursive(&self, bnf: &Bnf, id: usize) -> bool {
        let (mut seen, mut pending) = (vec![false; bnf.nonterminals.len()], vec![id]);
        while let Some(next) = pending.pop() {
            for production in &bnf.nonterminals[next].productions {
                for corner in production.parts.iter().map_while(|part| part.nonterminal()) {
                    pending.extend(set(&mut seen[corner], true).then_some(corner));
                    if !self.nullable[corner] {
                        break;
                    }
                }
            }
        }
        seen[id]
    }

    /// Two productions have a token of their selection sets in common, or are both nullable.
    pub fn has_conflict(&self, bnf: &Bnf, id: usize) -> bool {
        let (mut taken, mut any_nullable) = (Tokens::default(), false);
        bnf.nonterminals[id].productions.iter().any(|production| {
            let (mut selection, nullable) = self.start_of(&production.parts);
            if nullable {
                selection.add(self.follow[id]);
            }
            let clashes = taken.meets(selection) || nullable && any_nullable;
            taken.add(selection);
            any_nullable |= nullable;
            clashes
        })
    }

    fn derive(&mut self, id: usize, parts: &[Part]) -> bool {
        let (first, nullable) = self.start_of(parts);
        let (mut grew, mut productive, reachable) = (false, true, self.reachable[id]);
        for called in parts.iter().filter_map(|part| part.nonterminal()) {
            productive &= self.productive[called];
            grew |= set(&mut self.reachable[called], reachable);
        }
        grew | self.first[id].add(first)
            | set(&mut self.nullable[id], nullable)
            | set(&mut self.productive[id], productive)
    }

    /// What no `pub` rule reaches is in no sentence, so it adds nothing to the FOLLOW of what is.
    fn follow(&mut self, id: usize, parts: &[Part]) -> bool {
        let mut grew = false;
        for (index, part) in parts.iter().enumerate() {
            let Some(called) = part.nonterminal().filter(|&called| self.reachable[id] || !self.reachable[called])
            else {
                continue;
            };
            let (mut after, nullable) = self.start_of(&parts[index + 1..]);
            if nullable {
                after.add(self.follow[id]);
            }
            grew |= self.follow[called].add(after);
        }
        grew
    }
}

/// Tells whether the flag was raised just now.
fn set(flag: &mut bool, raise: bool) -> bool {
    raise && !std::mem::replace(flag, true)
}
