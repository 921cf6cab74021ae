//! The subset construction: a state stands for the nodes of the NFA that some text leads to.
//!
//! Take `"if"` and `NAME = r"[a-z]+"`. At the start, `"if"` waits for `i` and `NAME` for a letter. After `i`, `"if"`
//! waits for `f`, and `NAME` matches and could go on. After `if` both match, and the literal is listed first because
//! its rank is higher. After any other letters only `NAME` is left. That makes four states, and [`DEAD`].
//!
//! One automaton has many starts, which share their states. Each start is explored breadth first and by readable
//! units first, so the path that found a state is its best example. The number of states can be exponential, so
//! states and work are both counted against a limit.

use super::classes::Class;
use super::nfa::{Closure, Node, NodeId};
use super::tokens::Tokens;
use crate::collections::{distinct, sort_by_key, Interner};
use crate::{digraph, ids::TokenId};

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
    /// If the opener of a `then` token matches here and its `not before` allows that, the state to go on in. Only
    /// `then` tokens are left in it.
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
        self.loops_from(&[start])
    }

    /// The same from several different states.
    pub fn loops_from(&self, starts: &[StateId]) -> Vec<(StateId, Class)> {
        let (mut reached, mut edges) = (Interner::default(), Vec::new());
        for &start in starts {
            reached.intern(&[start]);
        }
        while edges.len() < reached.count() {
            let mut successors = self.states[reached.key(edges.len())[0]].successors();
            for next in &mut successors {
                *next = reached.intern(&[*next]);
            }
            edges.push(successors);
        }
        let mut loops = Vec::new();
        for mut cycle in digraph::cycles(&edges) {
            for member in &mut cycle {
                *member = reached.key(*member)[0];
            }
            let states = distinct(cycle);
            for &state in &states {
                let next = &self.states[state].next;
                for class in 0..next.len() {
                    if states.binary_search(&next[class]).is_ok() {
                        loops.push((state, class));
                    }
                }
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
        let mut states = self.next.clone();
        states.extend_from_slice(self.opened.as_slice());
        let mut states = distinct(states);
        states.retain(|&state| state != DEAD);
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
    /// The nodes of each state.
    nodes: Interner,
    /// The states before this one have their transitions.
    explored: usize,
    /// For each class, the nodes that the state being explored leads to.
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
            nodes: Interner::default(),
            explored: 0,
            seeds: vec![Vec::new(); tokens.classes.count()],
        };
        builder.intern(Vec::new(), None);
        builder
    }

    /// Adds the start in which these patterns begin, and all that it leads to.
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

    /// The token most to blame for the states so far: the one whose distinct sets of nodes add up to the most.
    pub fn culprit(&self) -> TokenId {
        let (nfa, mut seen) = (&self.tokens.nfa, Interner::default());
        let mut weights = vec![0; self.tokens.spec.tokens.len()];
        for state in 0..self.nodes.count() {
            for nodes in nfa.by_pattern(self.nodes.key(state)) {
                if seen.insert(nodes) {
                    weights[nfa.owner(nodes[0]).token.index()] += nodes.len();
                }
            }
        }
        let mut culprit = 0;
        for token in 0..weights.len() {
            if weights[token] >= weights[culprit].max(1) {
                culprit = token;
            }
        }
        TokenId::new(culprit)
    }

    fn explore(&mut self, state: StateId) -> Result<(), TooLarge> {
        let nfa = &self.tokens.nfa;
        let mut seeds = std::mem::take(&mut self.seeds);
        for &node in self.nodes.key(state) {
            let Node::Read { set, next } = nfa.nodes[node] else { continue };
            for &class in &nfa.sets[set] {
                seeds[class].push(next);
            }
            self.closure.work += nfa.sets[set].len();
        }
        self.closure.work += seeds.len();
        let mut next = vec![DEAD; seeds.len()];
        // Most classes lead to the same nodes, and comparing seeds is far cheaper than closing and hashing them.
        let mut recent: Vec<Class> = Vec::new();
        for order in 0..seeds.len() {
            let class = self.class_order[order];
            if seeds[class].is_empty() {
                continue;
            }
            if let Some(&same) =
                recent[recent.len().saturating_sub(4)..].iter().rfind(|&&other| seeds[other] == seeds[class])
            {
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
        let token = |node: NodeId| tokens.nfa.owner(node).token;
        let is_opener = |&node: &NodeId| tokens.get(token(node)).then;
        let opens = |node: &NodeId| tokens.nfa.accepts(*node) && is_opener(node);
        if nodes.iter().any(|node| opens(node) && !tokens.is_conditional(token(*node))) {
            nodes.retain(is_opener);
        }
        let state = self.nodes.intern(&nodes);
        if state < self.states.len() {
            return state;
        }
        let (mut matches, mut openers, mut in_pattern, mut may_open) = (Vec::new(), Vec::new(), false, false);
        for &node in &nodes {
            in_pattern |= !tokens.is_literal(token(node));
            if is_opener(&node) {
                openers.push(node);
                may_open |= tokens.nfa.accepts(node);
            }
            if tokens.nfa.accepts(node) {
                matches.push(token(node));
                // The scanner's table numbers conditional matches in 16 bits. This cost allows two for each state.
                self.closure.work += usize::from(tokens.is_conditional(token(node))) * WORK_PER_STATE / 2;
            }
        }
        if matches.len() > 1 {
            sort_by_key(&mut matches, &|&token| !(tokens.rank(token) << 1 | u64::from(tokens.beats_skips(token))));
        }
        self.states.push(State { next: Vec::new(), matches, opened: None, in_pattern, parent });
        if may_open && openers.len() < nodes.len() {
            self.states[state].opened = Some(self.intern(openers, parent));
        }
        state
    }
}
