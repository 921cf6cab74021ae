//! Nullable, FIRST, FOLLOW, left recursion and conflicts, and from them the selector of every decision.
//! Knows nothing of Rust syntax.

mod chain;
mod conflict;
mod decide;
mod example;
mod gaps;
mod graph;
mod lookahead;

mod progress;
mod selector;
mod sets;
mod shortest;
mod written;

pub use conflict::{Conflict, ConflictKind};
pub use example::{Example, Examples};
pub use graph::{Edge, Event, Graph, Loop, Node};

pub use progress::LeftRecursion;
pub use selector::{Contexts, Decision, Look, Selector, Then};
pub use sets::{label_of, Sets};
pub use written::Written;

use crate::ids::{ContextId, NodeId, RuleId, TokenSet};
use crate::{limits, lower::Core, resolve::Grammar, site::Site};
use decide::{decide, Notes};
use std::collections::{BTreeMap, BTreeSet};

pub struct Analysis<'c> {
    pub graph: Graph<'c>,
    pub sets: Sets,
    /// For each choice.
    pub decisions: BTreeMap<NodeId, Decision>,
    pub contexts: Contexts,
    /// The context in which a node that is no choice looks at the input, where it is not the plain one.
    node_contexts: BTreeMap<NodeId, ContextId>,
    /// For each rule that is `pub` or has an `error` alternative, the context of its first token.
    pub start_contexts: BTreeMap<RuleId, ContextId>,
    /// The budget for lookahead ran out, so some selectors are huge and unfinished.
    pub gave_up: bool,
}

pub enum Problem {
    LeftRecursion(LeftRecursion),
    /// Each of these rules needs another of them, so none can finish.
    Endless(Vec<RuleId>),
    /// By its position in [`Graph::loops`].
    EmptyLoop(usize),
    Conflict(Conflict),
    /// The budget for lookahead ran out at this choice.
    LookaheadTooCostly(NodeId),
    /// A warning. The site is the attribute's.
    NeedlessGreedy(Site),
    /// A warning. The site is the attribute's.
    NeedlessLookahead(Site),
}

pub fn analyse<'c>(grammar: &Grammar, core: &'c Core) -> (Analysis<'c>, Vec<Problem>) {
    analyse_within(grammar, core, &mut { limits::LOOKAHEAD_STEPS })
}

/// `budget` holds the steps that may be spent on lookahead.
pub fn analyse_within<'c>(grammar: &Grammar, core: &'c Core, budget: &mut usize) -> (Analysis<'c>, Vec<Problem>) {
    let mut graph = Graph::of(core);
    let mut sets = Sets::of(grammar, &graph);
    let (mut problems, troubled) = check_progress(grammar, &mut graph, &mut sets);
    let contextual = grammar.token_ids().filter(|&token| grammar.token(token).contextual).collect();
    let mut contexts = Contexts::new(contextual);
    let (mut decisions, mut node_contexts) = (BTreeMap::new(), BTreeMap::new());
    let mut notes = Vec::new();
    for id in graph.ids() {
        if let Node::Choice { choice, edges } = graph.node(id) {
            let (decision, noted) = decide(grammar, &graph, &sets, &mut contexts, budget, choice, edges);
            decisions.insert(id, decision);
            notes.push((id, noted));
        } else if !contexts.contextual().is_empty() {
            node_contexts.extend(accepted(&graph, &sets, id).map(|tokens| (id, contexts.accepting(&tokens, id))));
        }
    }
    let public = grammar
        .rule_ids()
        .filter(|&id| grammar.rule(id).visibility.is_some() || grammar.rule(id).error_alternative.is_some());
    let start = |rule| (rule, contexts.accepting(sets.first(graph.entry(rule)), graph.entry(rule)));
    let start_contexts = public.map(start).collect();

    if grammar.all_parses.is_none() {
        problems.extend(needless_marks(grammar, &graph, &notes));
        notes.retain(|(node, _)| !troubled[graph.owner(*node).index()]);
        problems
            .extend(notes.iter().find(|(_, noted)| noted.gave_up).map(|(node, _)| Problem::LookaheadTooCostly(*node)));
        problems.extend(notes.into_iter().flat_map(|(_, noted)| noted.conflicts).map(Problem::Conflict));
    }
    (Analysis { graph, sets, decisions, contexts, node_contexts, start_contexts, gave_up: *budget == 0 }, problems)
}

impl Analysis<'_> {
    /// The context in which a token is read, or the start of a sequence is looked for.
    pub fn context(&self, node: NodeId) -> ContextId {
        self.node_contexts.get(&node).copied().unwrap_or(ContextId::PLAIN)
    }
}

/// The tokens that a node other than a choice can accept, if it looks at the input.
fn accepted(graph: &Graph, sets: &Sets, node: NodeId) -> Option<TokenSet> {
    match graph.node(node) {
        Node::Token { token, .. } => Some(TokenSet::of(*token)),
        Node::Pass { event: Event::Start, .. } => Some(sets.selection(graph, node)),
        _ => None,
    }
}

/// Also tells for each rule whether its conflicts would only repeat a mistake that is reported already.
fn check_progress(grammar: &Grammar, graph: &mut Graph, sets: &mut Sets) -> (Vec<Problem>, Vec<bool>) {
    let mut troubled: Vec<_> = grammar.rules.iter().map(|rule| rule.doubtful).collect();
    let (mut problems, mut hiding) = (Vec::new(), BTreeSet::new());
    for recursion in progress::left_recursion(graph, sets) {
        let is_news = recursion.rules.iter().all(|&rule| !grammar.rule(rule).doubtful);
        recursion.rules.iter().for_each(|rule| troubled[rule.index()] = true);
        progress::hiding(graph, sets, &recursion, &mut hiding);
        problems.extend(is_news.then_some(Problem::LeftRecursion(recursion)));
    }
    for group in progress::endless(graph) {
        let is_news = group.iter().all(|rule| !troubled[rule.index()]);
        problems.extend(is_news.then_some(Problem::Endless(group)));
    }
    hiding.into_iter().for_each(|rule| troubled[rule.index()] = true);
    let empty_loops = progress::empty_loops(graph, sets);
    for &index in &empty_loops {
        let (again, leave) = (graph.loops[index].again, graph.loops[index].leave);
        troubled[graph.owner(again).index()] = true;
        problems.push(Problem::EmptyLoop(index));
        // Left as a loop, it would put its element's FIRST into the element's own FOLLOW.
        graph.nodes[again.index()] = Node::Pass { event: Event::Again, next: leave };
    }
    if !empty_loops.is_empty() {
        *sets = Sets::of(grammar, graph);
    }
    (problems, troubled)
}

/// A mark on the header or on a template stands for several rules, and is needless only if none of them needs it.
fn needless_marks(grammar: &Grammar, graph: &Graph, notes: &[(NodeId, Notes)]) -> Vec<Problem> {
    let needless = |mark: fn(&crate::resolve::Marks) -> Option<&Site>, needs: fn(&Notes) -> bool| {
        let of_rule = |rule| mark(&grammar.rule(rule).marks);
        let needed = notes.iter().filter(|(_, noted)| needs(noted));
        let mut known: Vec<_> = needed.filter_map(|(node, _)| of_rule(graph.owner(*node))).collect();
        let mut found = Vec::new();
        for site in grammar.rule_ids().filter_map(of_rule) {
            if !known.iter().any(|other| other.is(site)) {
                known.push(site);
                found.push(site.clone());
            }
        }
        found
    };
    let greedy = needless(|marks| marks.greedy.as_ref(), |noted| noted.used_greedy);
    let lookahead = needless(|marks| marks.lookahead.as_ref().map(|(_, site)| site), |noted| noted.depth > 1);
    let greedy = greedy.into_iter().map(Problem::NeedlessGreedy);
    greedy.chain(lookahead.into_iter().map(Problem::NeedlessLookahead)).collect()
}
