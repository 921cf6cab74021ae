//! The grammar without its actions, for the runtime's machine. `machine::program` there says what each instruction
//! does, and reads the same order of fields.
//!
//! Each node of the flow graph is the instruction with its number, so that the generated functions can name their
//! loops to the machine. Plans, and what comes before a branch, are further instructions after those.

use super::{packed::Packed, Emitter};
use crate::analysis::{label_of, Event, Look, Node, Selector, Then};
use crate::ids::{ContextId, NodeId, RuleId, TokenId, TokenSet};
use crate::lower::{Call, Choice, Guard, Level, Role};
use proc_macro2::Literal;
use std::collections::{BTreeSet, VecDeque};

#[derive(Clone, Copy)]
enum Code {
    Token,
    Call,
    Switch,
    Fail,
    Guard,
    Ahead,
    Glue,
    Take,
    Back,
    Note,
    Bar,
    Allow,
    Wrap,
    Enter,
    Again,
    Leave,
    Return,
}

type Op = (Code, Vec<usize>);

struct Writer<'e, 'a> {
    emitter: &'e mut Emitter<'a>,
    ops: Vec<Op>,
    way_out: Vec<usize>,
    targets: Vec<usize>,
    guards: Vec<(RuleId, &'a Guard)>,
    /// The nodes that the machine need not stop at.
    passed: BTreeSet<NodeId>,
    /// For each rule, its first instruction.
    entries: Vec<usize>,
}

impl<'a> Emitter<'a> {
    /// The program, and the guards that it names by their positions.
    pub(super) fn program(&mut self) -> (Literal, Vec<(RuleId, &'a Guard)>) {
        let (grammar, graph) = (self.grammar, &self.analysis.graph);
        let folds = graph.loops.iter().filter(|cycle| cycle.is_fold).flat_map(|c| [c.enter, c.again, c.leave]);
        let starts = graph.ids().filter(|&node| matches!(graph.node(node), Node::Pass { event: Event::Start, .. }));
        let mut writer = Writer {
            ops: vec![(Code::Return, Vec::new()); graph.nodes.len()],
            way_out: vec![0; graph.nodes.len()],
            targets: vec![0; grammar.rules.len()],
            guards: Vec::new(),
            passed: folds.chain(starts).collect(),
            entries: Vec::new(),
            emitter: self,
        };
        writer.entries = grammar.rule_ids().map(|rule| writer.entry(rule)).collect();
        graph.ids().for_each(|node| writer.ops[node.index()] = writer.node(node));
        writer.find_ways_out();
        let accept = writer.add((Code::Token, vec![TokenId::END.index(), 0, 0, 0, 0]), 0);
        for rule in grammar.public_rules() {
            let start = writer.call(rule, accept, None);
            writer.targets[rule.index()] = writer.add(start, accept);
        }
        writer.add((Code::Return, Vec::new()), 0);
        (Literal::byte_string(&writer.encode().0), writer.guards)
    }
}

impl<'a> Writer<'_, 'a> {
    fn add(&mut self, op: Op, way_out: usize) -> usize {
        self.ops.push(op);
        self.way_out.push(way_out);
        self.ops.len() - 1
    }

    /// An instruction that is only ever on the way to `next`.
    fn before(&mut self, code: Code, fields: &[usize], next: usize) -> usize {
        self.add((code, [fields, &[next]].concat()), next)
    }

    /// The first instruction that does anything from a node on.
    fn at(&self, node: NodeId) -> usize {
        let graph = &self.emitter.analysis.graph;
        let onward = |node: &NodeId| self.passed.contains(node).then(|| graph.successors(*node)[0]);
        // In a grammar that has been refused, a loop may consist of nothing else.
        std::iter::successors(Some(node), onward).take(self.passed.len() + 1).last().unwrap_or(node).index()
    }

    fn entry(&mut self, rule: RuleId) -> usize {
        let entry = self.at(self.emitter.analysis.graph.entry(rule));
        let label = label_of(self.emitter.grammar, rule).into_iter().collect();
        self.marked(&label, ContextId::PLAIN, 0, entry)
    }

    fn marked(&mut self, tokens: &TokenSet, context: ContextId, ahead: usize, next: usize) -> usize {
        if tokens.is_empty() {
            return next;
        }
        let note = self.emitter.expectations.could(tokens, context, ahead);
        self.before(Code::Note, &[note], next)
    }

    fn node(&mut self, id: NodeId) -> Op {
        let analysis = self.emitter.analysis;
        let rule = analysis.graph.owner(id);
        match *analysis.graph.node(id) {
            Node::Token { token, next, .. } => {
                let (set, tight) =
                    (self.emitter.expectations.set(&TokenSet::of(token)), analysis.sets.gaps.is_glued_after(id));
                (Code::Token, vec![token.index(), analysis.context(id).index(), tight.into(), set, self.at(next)])
            }
            Node::Call { call, next } => self.call(call.rule, self.at(next), Some(call)),
            Node::Choice { choice, ref edges } => {
                let entries: Vec<_> = edges.iter().map(|edge| self.at(edge.entry)).collect();
                let branches = self.branches(choice, &entries);
                // A plan's first instruction is the last one written.
                self.plan(choice, &branches, &analysis.decisions[&id].selector);
                self.way_out.pop();
                self.ops.pop().unwrap_or((Code::Return, Vec::new()))
            }
            Node::Pass { event, next } => match event {
                Event::Bar(level) => (Code::Bar, vec![self.emitter.bar(rule, level).unwrap_or(0), self.at(next)]),
                Event::EnterLoop { at_once } => (Code::Enter, vec![at_once.into(), self.at(next)]),
                Event::Again | Event::Start => (Code::Again, vec![self.at(next)]),
                Event::LeaveLoop => (Code::Leave, vec![self.at(next)]),
            },
            Node::Return => (Code::Return, Vec::new()),
        }
    }

    fn call(&self, rule: RuleId, next: usize, site: Option<&Call>) -> Op {
        let Emitter { analysis, tails, counted, .. } = &*self.emitter;
        let lowest = site.and_then(|call| call.operand).map_or(0, |level| level.0);
        let jump = site.is_some_and(|call| tails.jumps.contains(&call.node));
        let tight = site.is_some_and(|call| analysis.sets.gaps.is_glued_after(call.node));
        let (node, entry, counted) =
            (analysis.graph.entry(rule).index(), self.entries[rule.index()], counted[rule.index()]);
        (Code::Call, vec![rule.index(), node, entry, next, lowest, counted.into(), jump.into(), tight.into()])
    }

    /// The first instruction of each branch.
    fn branches(&mut self, choice: &Choice, entries: &[usize]) -> Vec<usize> {
        let (analysis, mut firsts) = (self.emitter.analysis, entries.to_vec());
        let decision = &analysis.decisions[&choice.node];
        for (index, branch) in choice.branches.iter().enumerate().rev() {
            let mut first = entries[index];
            if decision.own[index].nullable {
                first = self.marked(&decision.expected, decision.context(), 0, first);
            }
            for (level, open) in self.emitter.openings(choice, branch) {
                let opened = self.before(Code::Note, &[open], first);
                first = self.allow(choice, level, opened, first);
            }
            if branch.role == Role::Extend {
                first = self.before(Code::Wrap, &[], first);
            }
            if let (Some(level), Some(&finish)) = (branch.level, firsts.last()) {
                first = self.allow(choice, level, first, finish);
            }
            firsts[index] = first;
        }
        firsts
    }

    /// Goes on at `next` if an operator of the level may come.
    fn allow(&mut self, choice: &Choice, level: Level, next: usize, otherwise: usize) -> usize {
        let rule = self.emitter.analysis.graph.owner(choice.node);
        let bar = self.emitter.bar(rule, level).map_or(0, |note| note + 1);
        self.add((Code::Allow, vec![level.0, bar, next, otherwise]), otherwise)
    }

    fn plan(&mut self, choice: &'a Choice, branches: &[usize], plan: &Selector) -> usize {
        let op = match plan {
            Selector::Take(branch) => return branches[*branch],
            Selector::Fail { expected, context } => {
                (Code::Fail, vec![self.emitter.expectations.set(expected), context.index()])
            }
            Selector::Guard { branch, context, otherwise } => {
                let Some(guard) = &choice.branches[*branch].guard else { return branches[*branch] };
                let number =
                    self.guards.iter().position(|(_, known)| std::ptr::eq(*known, guard)).unwrap_or_else(|| {
                        self.guards.push((self.emitter.analysis.graph.owner(choice.node), guard));
                        self.guards.len() - 1
                    });
                let otherwise = self.plan(choice, branches, otherwise);
                (
                    Code::Guard,
                    vec![
                        number,
                        choice.node.index(),
                        context.index(),
                        guard.after.is_some().into(),
                        branches[*branch],
                        otherwise,
                    ],
                )
            }
            Selector::Switch { context, arms, default } => {
                let arms: Vec<_> =
                    arms.iter().map(|(tokens, plan)| (tokens, self.plan(choice, branches, plan))).collect();
                let default = self.plan(choice, branches, default);
                self.switch(*context, &arms, default)
            }
            Selector::Ahead { context, look, outcomes } => {
                let outcomes: Vec<_> = outcomes.iter().map(|plan| self.plan(choice, branches, plan)).collect();
                let backs: Vec<_> = outcomes.iter().map(|&outcome| self.before(Code::Back, &[], outcome)).collect();
                let (look, table) = (self.look(look, 1, &backs), self.targets.len());
                self.targets.extend(&outcomes);
                (Code::Ahead, vec![context.index(), outcomes.len(), table, look])
            }
        };
        self.add(op, 0)
    }

    fn look(&mut self, look: &Look, ahead: usize, outcomes: &[usize]) -> usize {
        let mut then = |then: &Then| match then {
            Then::Outcome(outcome) => outcomes[*outcome],
            Then::Instead(other) => self.look(other, ahead, outcomes),
            Then::Further(further) => {
                let next = self.look(further, ahead + 1, outcomes);
                self.before(Code::Take, &[look.context.index()], next)
            }
        };
        let arms: Vec<_> = look.arms.iter().map(|(tokens, next)| (tokens, then(next))).collect();
        let default = then(&look.default);
        let switch = self.switch(look.context, &arms, default);
        let switch = self.add(switch, 0);
        let marked = self.marked(&look.expected, look.context, ahead, switch);
        self.before(Code::Glue, &[look.glued.into()], marked)
    }

    fn switch(&mut self, context: ContextId, arms: &[(&TokenSet, usize)], default: usize) -> Op {
        let kinds =
            || arms.iter().flat_map(|(tokens, target)| tokens.iter().map(move |token| (token.index(), *target)));
        let low = kinds().map(|(kind, _)| kind).min().unwrap_or(0);
        let (table, len) = (self.targets.len(), kinds().map(|(kind, _)| kind + 1 - low).max().unwrap_or(0));
        self.targets.resize(table + len, default);
        kinds().for_each(|(kind, target)| self.targets[table + kind - low] = target);
        (Code::Switch, vec![context.index(), low, len, table, default])
    }

    /// Breadth first, backwards from each rule's end, with tokens and calls as the only steps that count.
    fn find_ways_out(&mut self) {
        let graph = &self.emitter.analysis.graph;
        let before = graph.predecessors();
        let ends = graph.ids().filter(|&node| matches!(graph.node(node), Node::Return));
        let mut queue: VecDeque<_> = ends.map(|end| (end, end)).collect();
        let mut seen = vec![false; graph.nodes.len()];
        while let Some((node, next)) = queue.pop_front() {
            if std::mem::replace(&mut seen[node.index()], true) {
                continue;
            }
            self.way_out[node.index()] = self.at(next);
            for &earlier in &before[node.index()] {
                match graph.node(earlier) {
                    Node::Token { .. } | Node::Call { .. } => queue.push_back((earlier, node)),
                    _ => queue.push_front((earlier, node)),
                }
            }
        }
    }

    fn encode(&self) -> Packed {
        let mut packed = Packed::default();
        packed.number(self.ops.len());
        for ((code, fields), &way_out) in self.ops.iter().zip(&self.way_out) {
            packed.number(*code as usize);
            fields.iter().for_each(|&field| packed.number(field));
            packed.number(way_out);
        }
        packed.numbers(&self.targets);
        packed
    }
}
