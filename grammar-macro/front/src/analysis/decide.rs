//! One choice → the selector that decides it, or its conflicts.
//!
//! The candidates for a token are the branches whose selection sets hold it. They are settled if all but the last have
//! guards. Otherwise `#[lookahead]` may tell them apart by later tokens, and then `#[greedy]` may drop those that would
//! only leave the token to what follows. Whatever is still unsettled is a conflict.
//!
//! A branch that can be empty is the default, and is taken without a look at FOLLOW. A wrong token is then met a little
//! later, at the same place in the input, by which time all that could have stood there is known.

use super::conflict::{Conflict, ConflictKind};
use super::graph::{Edge, Graph};
use super::selector::{add_arm, Contexts, Decision, Selector};
use super::sets::{Sets, Stretch};
use crate::ids::{ContextId, TokenId, TokenSet};
use crate::lower::Choice;
use crate::resolve::{Grammar, Marks};

/// `budget` holds the steps of lookahead that the grammar has left.
pub fn decide(
    grammar: &Grammar,
    graph: &Graph,
    sets: &Sets,
    contexts: &mut Contexts,
    budget: &mut usize,
    choice: &Choice,
    edges: &[Edge],
) -> (Decision, Notes) {
    let own: Vec<_> = edges.iter().map(|edge| sets.stretch(grammar, graph, edge.entry, &edge.ends)).collect();
    let selections = edges.iter().map(|edge| sets.selection(graph, edge.entry)).collect();
    let all: Vec<_> = (0..edges.len()).collect();
    let empty: Vec<_> = all.iter().copied().filter(|&branch| own[branch].nullable).collect();
    let notes = Notes::default();
    let mut decider = Decider { grammar, graph, sets, contexts, budget, choice, edges, own, selections, notes };
    if !decider.is_settled(&empty) {
        let tokens = decider.selections[empty[0]].intersection(&decider.selections[empty[1]]);
        decider.conflict(ConflictKind::BothEmpty, decider.unsettled(&empty), &tokens, Vec::new());
    }
    let (selector, expected) = (decider.switch(&all, false), decider.expected(&all));
    (Decision { selector, own: decider.own, selections: decider.selections, expected }, decider.notes)
}

/// What planning a decision found besides its selector.
#[derive(Default)]
pub struct Notes {
    pub conflicts: Vec<Conflict>,
    pub used_greedy: bool,
    /// The most tokens that it has to see.
    pub depth: usize,
    /// The budget for lookahead ran out here.
    pub gave_up: bool,
}

pub struct Decider<'a> {
    pub grammar: &'a Grammar,
    pub graph: &'a Graph<'a>,
    pub sets: &'a Sets,
    pub contexts: &'a mut Contexts,
    /// The steps of lookahead that the grammar has left.
    pub budget: &'a mut usize,
    pub choice: &'a Choice,
    pub edges: &'a [Edge],
    own: Vec<Stretch>,
    selections: Vec<TokenSet>,
    pub notes: Notes,
}

/// A look at the next token, among the branches that are still possible.
#[derive(Clone, Copy)]
pub struct Round<'a> {
    pub live: &'a [usize],
    pub context: ContextId,
    /// A guard has already failed on a contextual token, and the input is being read again without it.
    pub is_second: bool,
}

impl<'a> Decider<'a> {
    pub fn marks(&self) -> &'a Marks {
        &self.grammar.rule(self.graph.owner(self.choice.node)).marks
    }

    fn switch(&mut self, live: &[usize], is_second: bool) -> Selector {
        let (mut any, mut shared, mut starting) = (TokenSet::default(), TokenSet::default(), TokenSet::default());
        for &branch in live {
            shared.add(&any.intersection(&self.selections[branch]));
            any.add(&self.selections[branch]);
            starting.add(&self.own[branch].first);
        }
        let round = Round { live, context: self.contexts.accepting(&any, self.choice.node), is_second };
        if self.marks().lookahead.is_some() {
            let soft = starting.intersection(self.contexts.contextual());
            shared.add(&soft.iter().filter(|&token| !self.name_readers(round, token).is_empty()).collect());
        }
        let mut arms = Vec::new();
        for &branch in live {
            let alone = self.own[branch].first.difference(&shared);
            if self.is_guarded(branch) {
                alone.iter().for_each(|token| self.arm(round, token, &mut arms));
            } else if !alone.is_empty() {
                arms.push((alone, Selector::Take(branch)));
            }
        }
        shared.intersection(&starting).iter().for_each(|token| self.arm(round, token, &mut arms));
        Selector::Switch { context: round.context, arms, default: Box::new(self.default(round, &[])) }
    }

    fn arm(&mut self, round: Round, token: TokenId, arms: &mut Vec<(TokenSet, Selector)>) {
        let candidates: Vec<_> = round.live.iter().copied().filter(|&b| self.selections[b].contains(token)).collect();
        let is_open = !self.is_settled(&candidates) || !self.name_readers(round, token).is_empty();
        let selector = match &self.marks().lookahead {
            &Some((k @ 2.., _)) if is_open => self.look_ahead(round, &candidates, token, k),
            _ => self.settle(round, &candidates, &[token]),
        };
        add_arm(arms, &TokenSet::of(token), selector);
    }

    /// The branches that can take a soft keyword only as a name.
    pub fn name_readers(&self, round: Round, token: TokenId) -> Vec<usize> {
        let Some(name) = self.grammar.token(token).name_instead else { return Vec::new() };
        let reads =
            |&branch: &usize| self.selections[branch].contains(name) && !self.selections[branch].contains(token);
        round.live.iter().copied().filter(reads).collect()
    }

    /// Chooses among the candidates for a run of tokens, with no more to see.
    pub fn settle(&mut self, round: Round, candidates: &[usize], run: &[TokenId]) -> Selector {
        let token = run[0];
        let starting: Vec<_> = candidates.iter().copied().filter(|&b| self.own[b].first.contains(token)).collect();
        let greedy = self.marks().greedy.is_some() && !self.is_settled(candidates) && !starting.is_empty();
        self.notes.used_greedy |= greedy && starting.len() < candidates.len();
        let candidates = if greedy { &starting } else { candidates };
        let shown = if run.len() > 1 { run.to_vec() } else { Vec::new() };
        if !self.is_settled(&starting) {
            self.conflict(ConflictKind::FirstFirst, self.unsettled(&starting), &TokenSet::of(token), shown);
        } else if !self.is_settled(candidates) {
            self.conflict(ConflictKind::FirstFollow, self.unsettled(candidates), &TokenSet::of(token), shown);
        }
        let otherwise = |decider: &mut Self| {
            let rest: Vec<_> = round.live.iter().copied().filter(|branch| !candidates.contains(branch)).collect();
            // Without the branches that wanted it, a soft keyword may be a name.
            match decider.contexts.contextual().contains(token) && !round.is_second {
                true => decider.switch(&rest, true),
                false => decider.default(round, candidates),
            }
        };
        self.in_turn(round, candidates, otherwise)
    }

    /// For a token that starts no branch but those `tried`.
    fn default(&mut self, round: Round, tried: &[usize]) -> Selector {
        let is_left = |branch: &usize| !tried.contains(branch);
        let empty: Vec<_> = round.live.iter().copied().filter(is_left).filter(|&b| self.own[b].nullable).collect();
        self.in_turn(round, &empty, |decider| {
            // A guard that looks at its token might have held for another text.
            let sees_token = |b: usize| decider.choice.branches[b].guard.as_ref().is_some_and(|g| g.after.is_some());
            let possible: Vec<_> = round.live.iter().copied().filter(|b| is_left(b) || sees_token(*b)).collect();
            Selector::Fail { expected: decider.expected(&possible), context: round.context }
        })
    }

    /// The first of the branches whose guard holds, or which has none.
    fn in_turn(&mut self, round: Round, branches: &[usize], otherwise: impl FnOnce(&mut Self) -> Selector) -> Selector {
        let guarded = branches.iter().take_while(|&&branch| self.is_guarded(branch)).count();
        let last = branches.get(guarded).map_or_else(|| otherwise(self), |&branch| Selector::Take(branch));
        let guard =
            |otherwise, &branch| Selector::Guard { branch, context: round.context, otherwise: Box::new(otherwise) };
        branches[..guarded].iter().rev().fold(last, guard)
    }

    fn expected(&self, branches: &[usize]) -> TokenSet {
        let mut expected = TokenSet::default();
        branches.iter().for_each(|&branch| expected.add(&self.own[branch].labelled));
        expected
    }

    fn is_guarded(&self, branch: usize) -> bool {
        self.choice.branches[branch].guard.is_some()
    }

    pub fn is_settled(&self, candidates: &[usize]) -> bool {
        self.unsettled(candidates).len() < 2
    }

    /// The first candidate without a guard, and those that it hides.
    fn unsettled(&self, candidates: &[usize]) -> Vec<usize> {
        candidates.iter().copied().skip_while(|&branch| self.is_guarded(branch)).collect()
    }

    /// Conflicts of one kind that have a branch in common are one mistake.
    fn conflict(&mut self, kind: ConflictKind, branches: Vec<usize>, tokens: &TokenSet, run: Vec<TokenId>) {
        let is_same = |known: &&mut Conflict| {
            known.branches.iter().any(|branch| branches.contains(branch))
                && (known.kind == kind || known.kind == ConflictKind::BothEmpty && kind == ConflictKind::FirstFollow)
        };
        match self.notes.conflicts.iter_mut().find(is_same) {
            Some(known) if known.kind == kind => {
                known.tokens.add(tokens);
                known.branches.extend(branches);
                known.branches.sort_unstable();
                known.branches.dedup();
            }
            Some(_) => {}
            None => self.notes.conflicts.push(Conflict {
                node: self.choice.node,
                kind,
                branches,
                tokens: tokens.clone(),
                run,
            }),
        }
    }
}
