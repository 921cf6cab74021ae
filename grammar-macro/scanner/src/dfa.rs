//! The subset construction: a state stands for the nodes that some text leads to.
//!
//! One automaton has many starts, which share their states. Each start is explored breadth first and by readable
//! units first, so the path that found a state is its best example. The number of states can be exponential, so
//! states and work are both counted against a limit.

use super::classes::Class;
use super::nfa::{Closure, Node, NodeId};
use super::tokens::Tokens;
use crate::{digraph, ids::TokenId};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// An index into [`Dfa::states`].
pub type StateId = usize;
/// The state in which nothing can match any more.
pub const DEAD: StateId = 0;

/// Steps allowed for each state of the limit.
const WORK_PER_STATE: usize = 300;

/// A deterministic automaton over classes of units.
pub struct Dfa {
    pub states: Vec<State>,
}

pub struct State {
    /// The next state, for each class.
    pub next: Vec<StateId>,
    /// The tokens that match here, the highest rank first.
    pub matches: Vec<TokenId>,
    /// Where to go on if a `then` token's `not before` lets it match here: only such tokens are left there.
    pub opened: Option<StateId>,
    /// Some pattern, as opposed to a literal, has begun and could go on.
    pub in_pattern: bool,
    /// The state and class by which it was first reached.
    parent: Option<(StateId, Class)>,
}

impl Dfa {
    /// The classes of a shortest text that leads to `state`, and the start that it leads from.
    pub fn path(&self, mut state: StateId) -> (StateId, Vec<Class>) {
        let mut classes = Vec::new();
        while let Some((parent, class)) = self.states[state].parent {
            classes.push(class);
            state = parent;
        }
        classes.reverse();
        (state, classes)
    }

    /// The state after a text of these classes.
    pub fn run(&self, start: StateId, classes: &[Class]) -> StateId {
        classes.iter().fold(start, |state, &class| self.states[state].next[class])
    }

    /// The transitions that `start` leads to and that lie on a cycle, each by its state and class.
    pub fn loops(&self, start: StateId) -> Vec<(StateId, Class)> {
        self.loops_from(vec![start])
    }

    /// The same from several different states.
    pub fn loops_from(&self, mut reached: Vec<StateId>) -> Vec<(StateId, Class)> {
        let mut indices: HashMap<StateId, usize> = reached.iter().copied().zip(0..).collect();
        let mut edges = Vec::new();
        while let Some(&state) = reached.get(edges.len()) {
            let successors = self.states[state].successors().into_iter().map(|next| {
                *indices.entry(next).or_insert_with(|| {
                    reached.push(next);
                    reached.len() - 1
                })
            });
            edges.push(successors.collect());
        }
        let mut loops = Vec::new();
        for cycle in digraph::cycles(&edges) {
            let states: BTreeSet<StateId> = cycle.iter().map(|&index| reached[index]).collect();
            for &state in &states {
                let within = self.states[state].next.iter().enumerate().filter(|(_, next)| states.contains(next));
                loops.extend(within.map(|(class, _)| (state, class)));
            }
        }
        loops
    }
}

impl State {
    /// The matches that can win: each gives way to the next if its `not before` fails.
    pub fn candidates<'a>(&'a self, tokens: &Tokens) -> &'a [TokenId] {
        let sure = self.matches.iter().position(|&token| !tokens.is_conditional(token));
        sure.map_or(&self.matches, |index| &self.matches[..=index])
    }

    fn successors(&self) -> Vec<StateId> {
        let mut states: Vec<StateId> = self.next.iter().copied().chain(self.opened).filter(|&s| s != DEAD).collect();
        states.dedup();
        states.sort_unstable();
        states.dedup();
        states
    }
}

/// The limit was passed.
pub struct TooLarge;

/// Builds a [`Dfa`] one start at a time.
pub struct Builder<'a> {
    tokens: &'a Tokens,
    limit: usize,
    closure: Closure<'a>,
    class_order: Vec<Class>,
    states: Vec<State>,
    nodes: Vec<Vec<NodeId>>,
    index: HashMap<Vec<NodeId>, StateId>,
    /// The states before this one have their transitions.
    explored: usize,
    /// For each class, the nodes that the state being explored steps to.
    seeds: Vec<Vec<NodeId>>,
}

impl<'a> Builder<'a> {
    pub fn new(tokens: &'a Tokens, limit: usize) -> Self {
        let mut builder = Self {
            tokens,
            limit,
            closure: Closure::new(&tokens.nfa),
            class_order: tokens.classes.by_readability(),
            states: Vec::new(),
            nodes: Vec::new(),
            index: HashMap::new(),
            explored: 0,
            seeds: vec![Vec::new(); tokens.classes.count()],
        };
        builder.intern(Vec::new(), None);
        builder
    }

    /// Adds the start in which these programs begin, and all that it leads to.
    pub fn start(&mut self, entries: &[NodeId]) -> Result<StateId, TooLarge> {
        let nodes = self.closure.of(entries);
        let start = self.intern(nodes, None);
        while self.explored < self.states.len() {
            self.explore(self.explored)?;
            self.explored += 1;
        }
        Ok(start)
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    pub fn finish(self) -> Dfa {
        Dfa { states: self.states }
    }

    /// The token that has taken the most distinct forms, counted by their size, in the states so far.
    pub fn culprit(&self) -> TokenId {
        let nfa = &self.tokens.nfa;
        let forms: HashSet<&[NodeId]> = self.nodes.iter().flat_map(|nodes| nfa.by_program(nodes)).collect();
        let mut weights = BTreeMap::new();
        for form in forms {
            *weights.entry(nfa.program(form[0]).token).or_insert(0) += form.len();
        }
        weights.into_iter().max_by_key(|&(_, weight)| weight).map_or(TokenId::END, |(token, _)| token)
    }

    fn explore(&mut self, state: StateId) -> Result<(), TooLarge> {
        let nfa = &self.tokens.nfa;
        let mut seeds = std::mem::take(&mut self.seeds);
        for &node in &self.nodes[state] {
            let Node::Step { set, next } = nfa.nodes[node] else { continue };
            nfa.sets[set].iter().for_each(|&class| seeds[class].push(next));
            self.closure.work += nfa.sets[set].len();
        }
        self.closure.work += seeds.len();
        let mut next = vec![DEAD; seeds.len()];
        // Most classes step alike, and comparing seeds is far cheaper than closing and hashing them.
        let mut recent: Vec<Class> = Vec::new();
        for order in 0..seeds.len() {
            let class = self.class_order[order];
            if seeds[class].is_empty() {
                continue;
            }
            if let Some(&same) = recent.iter().rev().take(4).find(|&&other| seeds[other] == seeds[class]) {
                next[class] = next[same];
                continue;
            }
            let nodes = self.closure.of(&seeds[class]);
            next[class] = self.intern(nodes, Some((state, class)));
            recent.push(class);
            if self.states.len() > self.limit || self.closure.work > self.limit * WORK_PER_STATE {
                return Err(TooLarge);
            }
        }
        self.states[state].next = next;
        seeds.iter_mut().for_each(Vec::clear);
        self.seeds = seeds;
        Ok(())
    }

    fn intern(&mut self, mut nodes: Vec<NodeId>, parent: Option<(StateId, Class)>) -> StateId {
        let tokens = self.tokens;
        let token = |node: NodeId| tokens.nfa.program(node).token;
        let is_opener = |&node: &NodeId| tokens.get(token(node)).then;
        let opens = |node: &NodeId| tokens.nfa.accepts(*node) && is_opener(node);
        if nodes.iter().any(|node| opens(node) && !tokens.is_conditional(token(*node))) {
            nodes.retain(is_opener);
        }
        if let Some(&known) = self.index.get(&nodes) {
            return known;
        }
        let mut matches: Vec<TokenId> = nodes.iter().filter(|&&n| tokens.nfa.accepts(n)).map(|&n| token(n)).collect();
        matches.sort_by_key(|&token| Reverse(tokens.rank(token)));
        // The table numbers these in 16 bits, so they are charged for in a way that allows two for each state.
        self.closure.work += matches.iter().filter(|&&token| tokens.is_conditional(token)).count() * WORK_PER_STATE / 2;
        let in_pattern = nodes.iter().any(|&node| !tokens.is_literal(token(node)));
        let may_open = nodes.iter().any(opens) && !nodes.iter().all(is_opener);
        let openers = may_open.then(|| nodes.iter().copied().filter(is_opener).collect());

        let state = self.states.len();
        self.states.push(State { next: Vec::new(), matches, opened: None, in_pattern, parent });
        self.index.insert(nodes.clone(), state);
        self.nodes.push(nodes);
        self.states[state].opened = openers.map(|nodes| self.intern(nodes, parent));
        state
    }
}
