//! Tells rival branches apart by the tokens after the next: strong LL(k), built only where one token is not enough.
//!
//! Take `#[lookahead(2)] s ::= NAME "=" e | call ";"` with `call ::= NAME "(" ")"`. Both branches are rivals on `NAME`.
//! After reading it, the first is before `"="`. The second is before `"("`, inside a call from which it returns to
//! `";"`. Such a node with its open calls is a *configuration*, and a rival can be in several at once. No token comes
//! next for both rivals, so the search ends with a look at the second token: `=` takes the first branch and `(` the
//! second. A token that several rivals can read is followed in the same way, and if `k` tokens still leave several,
//! that is a conflict.
//!
//! A rival that has left the decision's rule goes on in every caller. That is exponential in `k` at worst, so there is
//! a budget.
//!
//! A soft keyword has further rivals: the branches that would read it as a name. Those win only where later tokens
//! rule the keyword out, so they add no conflict.

use super::decide::{Attempt, Decider};
use super::rival::{Configuration, Next, Rival};
use super::selector::{add_arm, Look, Selector, Then};
use crate::collections::map;
use crate::ids::{TokenId, TokenSet};

/// The state of the search below one first token.
struct Search<'a> {
    attempt: Attempt<'a>,
    k: usize,
    /// The tokens read so far.
    run: Vec<TokenId>,
    outcomes: Vec<Selector>,
}

impl Decider<'_> {
    pub fn look_ahead(&mut self, attempt: Attempt, candidates: &[usize], token: TokenId, k: usize) -> Selector {
        let rival = |branch: usize, as_name| {
            let node = self.edges[branch].entry;
            let configs = vec![Configuration { node, calls: Vec::new(), in_caller: false }];
            Rival { branch, as_name, configs, can_end_after: self.sets.nullable(node).then_some(0) }
        };
        let name = self.grammar.token(token).name_instead;
        let mut rivals = map(&self.name_readers(attempt, token), &mut |&branch| rival(branch, name));
        for &branch in candidates {
            rivals.push(rival(branch, None));
        }
        let mut search = Search { attempt, k, run: Vec::new(), outcomes: Vec::new() };
        match self.after(&mut search, &rivals, token) {
            Then::Outcome(outcome) => search.outcomes.swap_remove(outcome),
            Then::Further(look) | Then::Instead(look) => {
                Selector::Ahead { context: attempt.context, look: *look, outcomes: search.outcomes }
            }
        }
    }

    /// What to do once all these rivals can read `token` next.
    fn after(&mut self, search: &mut Search, rivals: &[Rival], token: TokenId) -> Then {
        search.run.push(token);
        let branches = map(rivals, &mut |rival| rival.branch);
        // Once a token has a conflict, more runs that start with it would show nothing new.
        let has_conflict = self.summary.conflicts.iter().any(|conflict| conflict.tokens.contains(search.run[0]));
        let is_mixed = rivals.iter().any(|rival| rival.as_name != rivals[0].as_name);
        let is_settled = !is_mixed && self.is_settled(&branches);
        let then = if is_settled || search.run.len() == search.k || token == TokenId::END || has_conflict {
            self.outcome(search, rivals)
        } else if *self.budget == 0 {
            self.summary.gave_up = true;
            self.outcome(search, &rivals[..1])
        } else {
            let is_first = search.run.len() == 1;
            let rivals = map(rivals, &mut |rival| {
                self.read(rival, if is_first { rival.as_name.unwrap_or(token) } else { token })
            });
            self.look(search, rivals)
        };
        search.run.pop();
        then
    }

    fn look(&mut self, search: &mut Search, mut rivals: Vec<Rival>) -> Then {
        let (mut any, mut shared) = (Next::default(), TokenSet::default());
        let nexts = map(&rivals, &mut |rival| self.next(rival));
        for at in 0..rivals.len() {
            let (rival, next) = (&mut rivals[at], &nexts[at]);
            rival.can_end_after = next.can_end.then_some(search.run.len()).or(rival.can_end_after);
            shared.add(&any.all.intersection(&next.all));
            any.all.add(&next.all);
            any.glued.add(&next.glued);
            any.certain.add(&next.certain);
            any.any_unglued |= next.any_unglued;
        }
        let mut arms = Vec::new();
        for at in 0..rivals.len() {
            let alone = nexts[at].all.difference(&shared);
            if !alone.is_empty() {
                let then = self.outcome(search, std::slice::from_ref(&rivals[at]));
                add_arm(&mut arms, &alone, then);
            }
        }
        for token in shared.iter() {
            let mut left = Vec::new();
            for at in 0..rivals.len() {
                if nexts[at].all.contains(token) {
                    *self.budget = self.budget.saturating_sub(rivals[at].configs.len());
                    left.push(rivals[at].clone());
                }
            }
            let then = self.after(search, &left, token);
            add_arm(&mut arms, &TokenSet::of(token), then);
        }
        // No rival can go on. The input is wrong unless only a prefix is wanted, so prefer the longest that can stop.
        let mut longest = 0;
        for at in 1..rivals.len() {
            if rivals[at].can_end_after >= rivals[longest].can_end_after {
                longest = at;
            }
        }
        let default = self.outcome(search, std::slice::from_ref(&rivals[longest]));
        arms.retain(|(_, then)| *then != default);
        if arms.is_empty() {
            return default;
        }
        self.summary.depth = self.summary.depth.max(search.run.len() + 1);
        Then::Further(Box::new(self.with_gaps(any, arms, default)))
    }

    /// Where the rivals disagree on whether text may be skipped, those that skip nothing get the first look.
    fn with_gaps(&mut self, any: Next, arms: Vec<(TokenSet, Then)>, default: Then) -> Look {
        let context = self.contexts.accepting(&any.all, self.choice.node);
        let look = Look { context, glued: !any.any_unglued, expected: any.certain, arms, default };
        if look.glued || any.glued.is_empty() {
            return look;
        }
        let mut arms = Vec::new();
        for token in any.glued.iter() {
            let arm = look.arms.iter().find(|(tokens, _)| tokens.contains(token));
            add_arm(&mut arms, &TokenSet::of(token), arm.map_or(&look.default, |(_, then)| then).clone());
        }
        let (context, expected) = (self.contexts.accepting(&any.glued, self.choice.node), look.expected.clone());
        Look { context, glued: true, expected, arms, default: Then::Instead(Box::new(look)) }
    }

    fn outcome(&mut self, search: &mut Search, rivals: &[Rival]) -> Then {
        // Rivals that read a soft keyword as a keyword come last, and win over those that read it as a name.
        let as_name = rivals.last().and_then(|rival| rival.as_name);
        let (mut branches, mut run) = (Vec::new(), search.run.clone());
        for rival in rivals {
            if rival.as_name == as_name {
                branches.push(rival.branch);
            }
        }
        run[0] = as_name.unwrap_or(run[0]);
        let selector = self.settle(search.attempt, &branches, &run);
        Then::Outcome(search.outcomes.iter().position(|known| *known == selector).unwrap_or_else(|| {
            search.outcomes.push(selector);
            search.outcomes.len() - 1
        }))
    }
}

#[cfg(test)]
mod tests {
    use crate::{analysis::analyse_within, limits::LOOKAHEAD_STEPS, lower::lower, resolve::resolve, syntax::parse};

    #[test]
    fn left_recursion_does_not_use_up_the_budget() {
        let text = r#"grammar G; #[lookahead(2)] pub e ::= e "+" "x" | e "-" "x" | "x";"#;
        let (grammar, _) = resolve(&parse(text.parse().unwrap()).0);
        let mut budget = LOOKAHEAD_STEPS;
        analyse_within(&grammar, &lower(&grammar).0, &mut budget);
        assert!((1..1_000).contains(&(LOOKAHEAD_STEPS - budget)), "{budget} steps are left");
    }
}
