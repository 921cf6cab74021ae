//! Finds the calls that can be a jump: those after which a rule reads nothing more, and which lead back to it.
//!
//! That is how BNF writes a list, in one rule (`list ::= item list | ""`) or several (`list ::= item rest;
//! rest ::= "," list | ""`). Such rules run as one loop, so their length is no nesting.
//!
//! Take `sum ::= n:N rest:sum => { n + rest } | => { 0 }` on `1 2`. The first pass reads `1`, puts "add 1" aside, and
//! starts over in place of the call. The second puts "add 2" aside. The third reads nothing and gives 0. Then what was
//! put aside runs, the latest first: 2, and 3. Where the action only hands the value on, nothing is put aside.

use super::live::{Live, Variable, MAY_NOT_RUN};
use crate::collections::map;
use crate::digraph::cycles;
use crate::ids::RuleId;
use crate::lower::{Block, Call, Core, Exit, Slot, Step, Value};
use crate::resolve::{self, Code, Grammar};
use crate::rust::{self, Usage};
use crate::syntax::Parameter;
use std::rc::Rc;

/// More rules than this in one cycle are the structure of a language rather than a list, and stay functions.
const LARGEST_CYCLE: usize = 4;

pub struct Tails {
    pub cycles: Vec<Cycle>,
    /// For each node, whether it is a call that becomes a jump.
    pub jumps: Vec<bool>,
}

/// Rules that run as one loop.
pub struct Cycle {
    pub rules: Vec<RuleId>,
    /// One for each rule's body.
    pub routes: Vec<Route>,
}

/// How a block leads to a jump.
pub enum Route {
    /// It has none.
    Plain,
    /// One for each branch of its choice.
    Choice(Vec<Route>),
    Jump(Jump),
}

/// The last step of a sequence that reads, where that is a jump or a group with one inside.
pub struct Jump {
    /// The step's position in its block.
    pub at: usize,
    /// For a group, the way on from there.
    pub inner: Option<Box<Route>>,
    /// The sequence ends with just the step's value.
    pub hands_on: bool,
    /// The variables that wait for the jump to return, in the order in which they were made.
    pub kept: Vec<Variable>,
    /// The variables that cannot be moved into what waits: another may borrow from them, or an action in the group takes
    /// them. A jump would drop them early, so if dropping one does anything, a real call is made instead.
    pub pinned: Vec<Variable>,
    /// An action in the group takes one of those.
    pub is_taken_from: bool,
    /// The variables that earlier code may have moved, so that they cannot be kept. If one implements `Drop`, a real call is
    /// made instead.
    pub unclear: Vec<Variable>,
}

impl Route {
    /// Whether the block uses a variable after a jump.
    fn takes(&self, name: &str, block: &Block) -> bool {
        match (self, &block.exit) {
            (Self::Choice(routes), Exit::Choice(choice)) => {
                routes.iter().zip(&choice.branches).any(|(route, branch)| route.takes(name, &branch.block))
            }
            (Self::Jump(jump), exit) => match (&block.steps[jump.at], &jump.inner) {
                (Step::Block { block, .. }, Some(inner)) if inner.takes(name, block) => true,
                _ => is_used(name, &block.steps[jump.at + 1..], exit),
            },
            _ => false,
        }
    }

    pub fn jumps(&self) -> Vec<&Jump> {
        match self {
            Self::Plain => Vec::new(),
            Self::Choice(routes) => map(routes, &mut Self::jumps).concat(),
            Self::Jump(jump) => [vec![jump], jump.inner.as_deref().map_or(Vec::new(), Self::jumps)].concat(),
        }
    }
}

impl Tails {
    pub fn of(grammar: &Grammar, core: &Core) -> Self {
        let calls = map(&Vec::from_iter(grammar.rule_ids()), &mut |&id| last_calls(grammar, core, id));
        let edges = map(&calls, &mut |calls| map(calls, &mut |call| call.rule.index()));
        let mut tails = Self { cycles: Vec::new(), jumps: vec![false; core.nodes] };
        for mut cycle in cycles(&edges) {
            let is_large = cycle.len() > LARGEST_CYCLE;
            cycle.retain(|rule| !is_large || edges[*rule].contains(rule));
            for members in cycle.chunks(if is_large { 1 } else { LARGEST_CYCLE }) {
                for &rule in members {
                    for call in &calls[rule] {
                        tails.jumps[call.node.index()] = members.contains(&call.rule.index());
                    }
                }
                let rules = map(members, &mut |&rule| RuleId::new(rule));
                let routes =
                    map(members, &mut |&at| tails.route(&core.rules[at].body, parameters(grammar, &grammar.rules[at])));
                tails.cycles.push(Cycle { rules, routes });
            }
        }
        tails
    }

    /// `live` are the variables that the block's sequence has at its start.
    fn route(&self, block: &Block, mut live: Live) -> Route {
        if let Exit::Choice(choice) = &block.exit {
            block.steps.iter().for_each(|step| live.pass(step));
            for branch in &choice.branches {
                let Some(guard) = &branch.guard else { continue };
                live.code(&guard.condition, MAY_NOT_RUN);
            }
            let routes = map(&choice.branches, &mut |branch| self.route(&branch.block, live.clone()));
            return if routes.iter().all(|route| matches!(route, Route::Plain)) {
                Route::Plain
            } else {
                Route::Choice(routes)
            };
        }
        let Some(at) = block.steps.iter().rposition(|step| !step.is_silent()) else { return Route::Plain };
        block.steps[..at].iter().for_each(|step| live.pass(step));
        let (inner, into) = match &block.steps[at] {
            Step::Call(call) if self.jumps[call.node.index()] => (None, call.into),
            Step::Block { block, into } => match self.route(block, live.inner()) {
                Route::Plain => return Route::Plain,
                inner => (Some(Box::new(inner)), *into),
            },
            _ => return Route::Plain,
        };
        live.step(&block.steps[at]);
        let rest = &block.steps[at + 1..];
        // What the rest of the sequence uses is kept for it anyway.
        let is_needed = |variable: &Variable| match variable {
            Variable::Named { name, .. } => is_used(&name.to_string(), rest, &block.exit),
            Variable::Slot(_) => false,
        };
        let is_taken = |variable: &Variable| match (variable, &block.steps[at], &inner) {
            (Variable::Named { name, .. }, Step::Block { block, .. }, Some(inner)) => {
                inner.takes(&name.to_string(), block)
            }
            _ => false,
        };
        let is_left_borrowing = |variable: &Variable| live.may_borrow(variable) && !is_needed(variable);
        let may_be_lent =
            live.variables().iter().any(|(variable, usage)| *usage < Usage::Moved && is_left_borrowing(variable));
        let (mut kept, mut pinned, mut unclear) = (Vec::new(), Vec::new(), Vec::new());
        for (variable, usage) in live.variables() {
            match usage {
                Usage::Borrowed if is_taken(variable) || may_be_lent && !is_needed(variable) => {
                    pinned.push(variable.clone())
                }
                Usage::Borrowed => kept.push(variable.clone()),
                Usage::Unclear if !is_needed(variable) && !is_taken(variable) => unclear.push(variable.clone()),
                Usage::Unclear | Usage::Moved => {}
            }
        }
        let is_taken_from = pinned.iter().any(is_taken);
        Route::Jump(Jump {
            at,
            is_taken_from,
            hands_on: hands_on(into, rest, &block.exit),
            kept,
            pinned,
            unclear,
            inner,
        })
    }
}

fn parameters(grammar: &Grammar, rule: &resolve::Rule) -> Live {
    let mut live = Live::new(grammar.header.as_ref().map_or(&[], |header| &header.parameters));
    rule.parameters.iter().for_each(|parameter| live.declare(&parameter.binding, None));
    // The `error` alternative runs after the body has failed, and needs them where they are.
    for code in rule.error_alternative.as_ref().map_or(Vec::new(), |alternative| alternative.code_from(0)) {
        live.code(code, [Usage::Moved; 2]);
    }
    live
}

/// Whether a block ends with just the value in `slot`: without an action, or with one that only names it.
fn hands_on(slot: Option<Slot>, rest: &[Step], exit: &Exit) -> bool {
    match (rest, exit) {
        ([], Exit::Value(Value::Unit)) => slot.is_none(),
        ([], Exit::Value(Value::Slot(own))) => Some(*own) == slot,
        ([], Exit::Value(Value::Typed { value, .. })) => matches!(**value, Value::Slot(own) if Some(own) == slot),
        ([Step::Bind { binding, .. }], Exit::Value(Value::Action { action, .. })) => {
            binding.simple && !action.fallible && binding.names[0] == action.code.tokens.to_string()
        }
        _ => false,
    }
}

fn last_calls<'a>(grammar: &Grammar, core: &'a Core, id: RuleId) -> Vec<&'a Call> {
    let mut calls = Vec::new();
    let rule = grammar.rule(id);
    let parameters = map(&rule.parameters, &mut |parameter| map(&parameter.binding.names, &mut ToString::to_string));
    collect(&core.rules[id.index()].body, parameters.concat(), Names::new(), &mut calls);
    calls.retain(|call| {
        let callee = grammar.rule(call.rule);
        // The rules of one loop are all tight or all not, and a loop cannot pass an operator's level.
        let is_alike = rule.marks.tight.is_some() == callee.marks.tight.is_some();
        let is_plain = !core.rules[id.index()].has_levels && !core.rules[call.rule.index()].has_levels;
        // An `impl Trait` is another type in each rule.
        let is_typed = call.rule == id || !callee.parameters.iter().any(|parameter| rust::is_anonymous(&parameter.ty));
        is_alike
            && is_plain
            && is_typed
            && callee.parameters.iter().zip(&call.arguments).all(|(p, a)| outlives_caller(rule, p, a))
    });
    calls
}

/// What a block does after a jump becomes a closure that owns the variables it uses. So there is no jump if a group and
/// a sequence around it would both need one. `bound` are the names in scope, and `kept` those that an outer closure owns.
fn collect<'a>(block: &'a Block, mut bound: Names, mut kept: Names, calls: &mut Vec<&'a Call>) {
    let last = block.steps.iter().rposition(|step| !step.is_silent());
    let at = if matches!(block.exit, Exit::Choice(_)) { Some(block.steps.len()) } else { last };
    let Some((before, rest)) = at.map(|at| block.steps.split_at(at)) else { return };
    for name in names_bound(before) {
        kept.retain(|other| *other != name);
        if !bound.contains(&name) {
            bound.push(name);
        }
    }
    if let Exit::Choice(choice) = &block.exit {
        return choice.branches.iter().for_each(|branch| collect(&branch.block, bound.clone(), kept.clone(), calls));
    }
    let own = names_bound(rest);
    for name in &bound {
        if is_used(name, rest, &block.exit) && !own.contains(name) {
            if kept.contains(name) {
                return;
            }
            kept.push(name.clone());
        }
    }
    match &rest[0] {
        Step::Call(call) => calls.push(call),
        Step::Block { block, .. } => collect(block, bound, kept, calls),
        _ => {}
    }
}

type Names = Vec<String>;

fn names_bound(steps: &[Step]) -> Names {
    let mut names = Vec::new();
    for step in steps {
        if let Step::Bind { binding, .. } = step {
            names.append(&mut map(&binding.names, &mut ToString::to_string));
        }
    }
    names
}

fn is_used(name: &str, steps: &[Step], exit: &Exit) -> bool {
    let in_step = |step: &Step| matches!(step, Step::Let { value, .. } if value.mentions(name));
    steps.iter().any(in_step) || matches!(exit, Exit::Value(value) if value.mentions(name))
}

/// Whether an argument is sure not to borrow from the caller's variables, which a jump leaves behind.
fn outlives_caller(caller: &resolve::Rule, parameter: &Parameter, argument: &Code) -> bool {
    let is_exclusive = rust::words(&parameter.ty).contains("mut");
    if !rust::has_elided(&parameter.ty) && !is_exclusive && !rust::is_anonymous(&parameter.ty) {
        return true;
    }
    let name = argument.tokens.to_string();
    let is_handed_on = |own: &Parameter| own.binding.simple && own.binding.names[0] == name;
    let Some(own) = caller.parameters.iter().find(|own| is_handed_on(own)) else { return argument.words.is_empty() };
    // An exclusive reference cannot be both handed on and kept for an action.
    let holds = |item: &resolve::Item| item.symbol.code().iter().any(|code| Rc::ptr_eq(&code.words, &argument.words));
    let uses_it_later = |alternative: &resolve::Alternative| {
        matches!(&alternative.action, Some(action) if action.code.mentions(&own.binding))
            && alternative.items.iter().any(holds)
    };
    !is_exclusive || !caller.all_alternatives().any(uses_it_later)
}
