//! Finds the calls that can be a jump: those after which a rule reads nothing more, and which lead back to it.
//!
//! That is how BNF writes a list, in one rule (`list ::= item list | ""`) or several (`list ::= item rest;
//! rest ::= "," list | ""`). Such rules run as one loop, so their length is no nesting.

use super::core::{Block, Call, Core, Exit, Step};
use crate::digraph::cycles;
use crate::ids::{NodeId, RuleId};
use crate::resolve::{self, Code, Grammar};
use crate::{rust, syntax::Parameter};
use std::collections::BTreeSet;

/// More rules than this in one cycle are the structure of a language rather than a list, and stay functions.
const LARGEST_CYCLE: usize = 4;

pub struct Tails {
    pub cycles: Vec<Cycle>,
    pub jumps: BTreeSet<NodeId>,
}

/// Rules that run as one loop.
pub struct Cycle {
    pub rules: Vec<RuleId>,
}

impl Tails {
    pub fn of(grammar: &Grammar, core: &Core) -> Self {
        let calls: Vec<_> = grammar.rule_ids().map(|id| last_calls(grammar, core, id)).collect();
        let edges: Vec<Vec<_>> =
            calls.iter().map(|calls| calls.iter().map(|call| call.rule.index()).collect()).collect();
        let mut tails = Self { cycles: Vec::new(), jumps: BTreeSet::new() };
        for cycle in cycles(&edges) {
            let alone = |&rule: &usize| edges[rule].contains(&rule).then(|| vec![rule]);
            let parts =
                if cycle.len() <= LARGEST_CYCLE { vec![cycle] } else { cycle.iter().filter_map(alone).collect() };
            for members in parts {
                let inside =
                    members.iter().flat_map(|&rule| &calls[rule]).filter(|c| members.contains(&c.rule.index()));
                tails.jumps.extend(inside.map(|call| call.node));
                tails.cycles.push(Cycle { rules: members.into_iter().map(RuleId::new).collect() });
            }
        }
        tails
    }
}

fn last_calls<'a>(grammar: &Grammar, core: &'a Core, id: RuleId) -> Vec<&'a Call> {
    let mut calls = Vec::new();
    let rule = grammar.rule(id);
    let parameters = rule.parameters.iter().flat_map(|parameter| &parameter.binding.names).map(ToString::to_string);
    collect(&core.rules[id.index()].body, parameters.collect(), Names::new(), &mut calls);
    calls.retain(|call| {
        let callee = grammar.rule(call.rule);
        // One loop has one setting, and a prefix operator's operand needs a level of its own.
        let is_alike = rule.marks.tight.is_some() == callee.marks.tight.is_some();
        let is_plain = !core.rules[id.index()].climbs && !core.rules[call.rule.index()].climbs;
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
/// a sequence around it would both need one. `bound` are the names in scope, and `kept` those that are spoken for.
fn collect<'a>(block: &'a Block, mut bound: Names, mut kept: Names, calls: &mut Vec<&'a Call>) {
    let last = block.steps.iter().rposition(|step| !step.is_silent());
    let at = if matches!(block.exit, Exit::Choice(_)) { Some(block.steps.len()) } else { last };
    let Some((before, rest)) = at.map(|at| block.steps.split_at(at)) else { return };
    for name in names_bound(before) {
        kept.remove(&name);
        bound.insert(name);
    }
    if let Exit::Choice(choice) = &block.exit {
        return choice.branches.iter().for_each(|branch| collect(&branch.block, bound.clone(), kept.clone(), calls));
    }
    let is_needed = |name: &&String| is_used(name, rest, &block.exit) && !names_bound(rest).any(|own| own == **name);
    let needed: Vec<_> = bound.iter().filter(is_needed).cloned().collect();
    if needed.into_iter().all(|name| kept.insert(name)) {
        match &rest[0] {
            Step::Call(call) => calls.push(call),
            Step::Block { block, .. } => collect(block, bound, kept, calls),
            _ => {}
        }
    }
}

type Names = BTreeSet<String>;

fn names_bound(steps: &[Step]) -> impl Iterator<Item = String> + '_ {
    let bindings =
        steps.iter().filter_map(|step| if let Step::Bind { binding, .. } = step { Some(binding) } else { None });
    bindings.flat_map(|binding| &binding.names).map(ToString::to_string)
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
    let actions = caller.alternatives.iter().flat_map(|alternative| after_own_call(alternative, argument));
    !is_exclusive || !actions.into_iter().any(|code| code.mentions(&own.binding))
}

/// The actions that run after the call with this argument, if the alternative holds that call.
fn after_own_call<'a>(alternative: &'a resolve::Alternative, argument: &Code) -> Vec<&'a Code> {
    let holds = |code: &&Code| std::rc::Rc::ptr_eq(&code.words, &argument.words);
    let Some(item) = alternative.items.iter().find(|item| item.symbol.code().iter().any(holds)) else {
        return Vec::new();
    };
    let nested = item.symbol.descendants().into_iter().flat_map(resolve::Symbol::alternatives);
    let around = nested.filter(|inner| inner.items.iter().any(|item| item.symbol.code().iter().any(holds)));
    around.chain([alternative]).flat_map(|a| &a.action).map(|action| &action.code).collect()
}
