//! Tells rival branches apart by the tokens after the next: strong LL(k), built only where one token is not enough.
//!
//! Each rival is a set of places that the parser could be in, each with the calls that it has yet to return from. All
//! rivals read a token together, and only the tokens that several can still read are followed further. Once a rival
//! has left the decision's rule it may be in any caller. That is exponential in `k` at worst, so there is a budget.
//!
//! A soft keyword has further rivals: the branches that would read it as a name. Those win only where later tokens
//! rule the keyword out, so they add no conflict.

use super::decide::{Decider, Round};
use super::graph::Node;
use super::selector::{add_arm, Look, Selector, Then};
use crate::ids::{NodeId, RuleId, TokenId, TokenSet};
use std::collections::BTreeSet;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    node: NodeId,
    /// The calls that it has yet to return from, the outermost first.
    calls: Vec<NodeId>,
    /// It has left the decision's rule, and so is only a guess at who called it.
    in_caller: bool,
}

#[derive(Clone)]
struct Rival {
    branch: usize,
    /// It reads the first token, a soft keyword, as this one.
    as_name: Option<TokenId>,
    places: BTreeSet<Place>,
    /// The most of the tokens so far after which its rule could end.
    can_end_after: Option<usize>,
}

/// The tokens that can come next for a rival.
#[derive(Default)]
struct Next {
    all: TokenSet,
    /// Those before which nothing may be skipped.
    glued: TokenSet,
    any_loose: bool,
    /// Those that are possible whoever called the rule, with labels.
    certain: TokenSet,
    can_end: bool,
}

/// The state of the search below one first token.
struct Search<'a> {
    round: Round<'a>,
    k: usize,
    run: Vec<TokenId>,
    outcomes: Vec<Selector>,
}

impl Decider<'_> {
    pub fn look_ahead(&mut self, round: Round, candidates: &[usize], token: TokenId, k: usize) -> Selector {
        let rival = |branch: usize, as_name| {
            let node = self.edges[branch].entry;
            let places = BTreeSet::from([Place { node, calls: Vec::new(), in_caller: false }]);
            Rival { branch, as_name, places, can_end_after: self.sets.nullable(node).then_some(0) }
        };
        let name = self.grammar.token(token).name_instead;
        let names = self.name_readers(round, token).into_iter().map(|branch| rival(branch, name));
        let rivals: Vec<_> = names.chain(candidates.iter().map(|&branch| rival(branch, None))).collect();
        let mut search = Search { round, k, run: Vec::new(), outcomes: Vec::new() };
        match self.after(&mut search, &rivals, token) {
            Then::Outcome(outcome) => search.outcomes.swap_remove(outcome),
            Then::Further(look) | Then::Instead(look) => {
                Selector::Ahead { context: round.context, look: *look, outcomes: search.outcomes }
            }
        }
    }

    /// What to do once all these rivals can read `token` next.
    fn after(&mut self, search: &mut Search, rivals: &[Rival], token: TokenId) -> Then {
        search.run.push(token);
        let branches: Vec<_> = rivals.iter().map(|rival| rival.branch).collect();
        // Once a token has a conflict, more runs that start with it would show nothing new.
        let is_hopeless = self.notes.conflicts.iter().any(|conflict| conflict.tokens.contains(search.run[0]));
        let is_mixed = rivals.iter().any(|rival| rival.as_name != rivals[0].as_name);
        let is_settled = !is_mixed && self.is_settled(&branches);
        let then = if is_settled || search.run.len() == search.k || token == TokenId::END || is_hopeless {
            self.outcome(search, rivals)
        } else if *self.budget == 0 {
            self.notes.gave_up = true;
            self.outcome(search, &rivals[..1])
        } else {
            let rivals: Vec<_> = rivals
                .iter()
                .map(|rival| self.read(rival, rival.as_name.filter(|_| search.run.len() == 1).unwrap_or(token)))
                .collect();
            self.look(search, rivals)
        };
        search.run.pop();
        then
    }

    fn look(&mut self, search: &mut Search, mut rivals: Vec<Rival>) -> Then {
        let (mut any, mut shared) = (Next::default(), TokenSet::default());
        let nexts: Vec<_> = rivals.iter().map(|rival| self.next(rival)).collect();
        for (rival, next) in rivals.iter_mut().zip(&nexts) {
            rival.can_end_after = next.can_end.then_some(search.run.len()).or(rival.can_end_after);
            shared.add(&any.all.intersection(&next.all));
            any.all.add(&next.all);
            any.glued.add(&next.glued);
            any.certain.add(&next.certain);
            any.any_loose |= next.any_loose;
        }
        let mut arms = Vec::new();
        for (rival, next) in rivals.iter().zip(&nexts).filter(|(_, next)| !next.all.difference(&shared).is_empty()) {
            let then = self.outcome(search, std::slice::from_ref(rival));
            add_arm(&mut arms, &next.all.difference(&shared), then);
        }
        for token in shared.iter() {
            let left = rivals.iter().zip(&nexts).filter(|(_, next)| next.all.contains(token));
            let left: Vec<_> = left.map(|(rival, _)| rival.clone()).collect();
            *self.budget = self.budget.saturating_sub(left.iter().map(|rival| rival.places.len()).sum());
            let then = self.after(search, &left, token);
            add_arm(&mut arms, &TokenSet::of(token), then);
        }
        // No rival can go on. The input is wrong unless only a prefix is wanted, so prefer the longest that can stop.
        let longest = rivals.iter().max_by_key(|rival| rival.can_end_after).cloned();
        let default = self.outcome(search, longest.as_slice());
        arms.retain(|(_, then)| *then != default);
        if arms.is_empty() {
            return default;
        }
        self.notes.depth = self.notes.depth.max(search.run.len() + 1);
        Then::Further(Box::new(self.with_gaps(any, arms, default)))
    }

    /// Where the rivals disagree on whether text may be skipped, those that skip nothing get the first look.
    fn with_gaps(&mut self, any: Next, arms: Vec<(TokenSet, Then)>, default: Then) -> Look {
        let context = self.contexts.accepting(&any.all, self.choice.node);
        let look = Look { context, glued: !any.any_loose, expected: any.certain, arms, default };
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
        // Those that read a keyword come last.
        let as_name = rivals.last().and_then(|rival| rival.as_name);
        let branches: Vec<_> =
            rivals.iter().filter(|rival| rival.as_name == as_name).map(|rival| rival.branch).collect();
        let run: Vec<_> = [as_name.unwrap_or(search.run[0])].iter().chain(&search.run[1..]).copied().collect();
        let selector = self.settle(search.round, &branches, &run);
        Then::Outcome(search.outcomes.iter().position(|known| *known == selector).unwrap_or_else(|| {
            search.outcomes.push(selector);
            search.outcomes.len() - 1
        }))
    }

    fn next(&mut self, rival: &Rival) -> Next {
        let mut next = Next::default();
        *self.budget = self.budget.saturating_sub(rival.places.len());
        'places: for place in &rival.places {
            let mut outermost = place.node;
            for node in [place.node].into_iter().chain(place.calls.iter().rev().map(|&call| self.graph.after(call))) {
                self.add_first(&mut next, node);
                if !place.in_caller {
                    next.certain.add(self.sets.labelled(node));
                }
                if !self.sets.nullable(node) {
                    continue 'places;
                }
                outermost = node;
            }
            next.can_end |= !place.in_caller;
            self.add_follow(&mut next, self.graph.owner(outermost));
        }
        next
    }

    /// The gap before these tokens lies in the node's rule, so that rule says whether anything is skipped.
    fn add_first(&self, next: &mut Next, node: NodeId) {
        let first = self.sets.first(node);
        next.all.add(first);
        match self.sets.gaps.is_glued_before(node) {
            true => next.glued.add(first),
            false => next.any_loose |= !first.is_empty(),
        }
    }

    fn add_follow(&self, next: &mut Next, rule: RuleId) {
        next.all.add(self.sets.follow(rule));
        if !self.grammar.has_tight_rule() {
            next.any_loose = true;
            return;
        }
        next.any_loose |= self.sets.follow(rule).contains(TokenId::END);
        let (mut seen, mut pending) = (BTreeSet::from([rule]), vec![rule]);
        while let Some(rule) = pending.pop() {
            for after in self.sets.callers(rule).iter().map(|&call| self.graph.after(call)) {
                self.add_first(next, after);
                let caller = self.graph.owner(after);
                pending.extend((self.sets.nullable(after) && seen.insert(caller)).then_some(caller));
            }
        }
    }

    /// The rival after it has read `token`.
    fn read(&mut self, rival: &Rival, token: TokenId) -> Rival {
        let (mut places, mut seen) = (BTreeSet::new(), BTreeSet::new());
        // Each place comes with how many calls were entered on the way to it. A call is entered only in order to read
        // the token inside it, so such a place may not return.
        let mut pending: Vec<_> = rival.places.iter().map(|place| (place.clone(), 0)).collect();
        while let Some((place, entered)) = pending.pop() {
            let leads_there =
                self.sets.first(place.node).contains(token) || entered == 0 && self.sets.nullable(place.node);
            if !leads_there || !seen.insert((place.clone(), entered)) {
                continue;
            } else if *self.budget <= place.calls.len() {
                (*self.budget, self.notes.gave_up) = (0, true);
                break;
            }
            *self.budget -= 1 + place.calls.len() / 16;
            let at = |node| Place { node, ..place.clone() };
            match self.graph.node(place.node) {
                Node::Token { next, .. } => _ = places.insert(at(*next)),
                Node::Call { call, next } => {
                    let mut inside = at(self.graph.entry(call.rule));
                    pending.extend(self.sets.nullable(inside.node).then(|| (at(*next), entered)));
                    // Left recursion is reported already, and following it would use up the budget.
                    if !place.calls.iter().rev().take(entered).any(|&open| open == call.node) {
                        inside.calls.push(call.node);
                        pending.push((inside, entered + 1));
                    }
                }
                Node::Return => pending.extend(self.returns(&place).into_iter().map(|place| (place, 0))),
                _ => pending.extend(self.graph.successors(place.node).into_iter().map(|next| (at(next), entered))),
            }
        }
        Rival { places, ..*rival }
    }

    fn returns(&self, place: &Place) -> Vec<Place> {
        if let Some((&call, calls)) = place.calls.split_last() {
            return vec![Place { node: self.graph.after(call), calls: calls.to_vec(), in_caller: place.in_caller }];
        }
        let callers = self.sets.callers(self.graph.owner(place.node)).iter();
        let after = callers.map(|&call| self.graph.after(call));
        after.map(|node| Place { node, calls: Vec::new(), in_caller: true }).collect()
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
