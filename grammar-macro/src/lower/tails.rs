//! Finds the calls that can be a jump: those after which a rule reads nothing more, and which lead back to it.
//!
//! That is how BNF writes a list, in one rule (`list ::= item list | ""`) or several (`list ::= item rest;
//! rest ::= "," list | ""`). Such rules run as one loop, so their length is no nesting.

use super::core::{Block, Call, Core, Exit, Step};
use crate::components::cycles;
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
    collect(&core.rules[id.index()].body, &mut calls);
    let rule = grammar.rule(id);
    calls.retain(|call| {
        let callee = grammar.rule(call.rule);
        // One loop has one setting, and a prefix operator's operand needs a level of its own.
        let is_alike = rule.marks.tight.is_some() == callee.marks.tight.is_some();
        let is_plain = !core.rules[id.index()].climbs && !core.rules[call.rule.index()].climbs;
        is_alike && is_plain && callee.parameters.iter().zip(&call.arguments).all(|(p, a)| outlives_caller(rule, p, a))
    });
    calls
}

fn collect<'a>(block: &'a Block, calls: &mut Vec<&'a Call>) {
    match (&block.exit, block.steps.iter().rfind(|step| !step.is_silent())) {
        (Exit::Choice(choice), _) => choice.branches.iter().for_each(|branch| collect(&branch.block, calls)),
        (_, Some(Step::Call(call))) => calls.push(call),
        (_, Some(Step::Block { block, .. })) => collect(block, calls),
        _ => {}
    }
}

/// Whether an argument is sure not to borrow from the caller's variables, which a jump leaves behind.
fn outlives_caller(caller: &resolve::Rule, parameter: &Parameter, argument: &Code) -> bool {
    let is_elided = rust::words(&rust::name_elided(&parameter.ty, &mut || "__elided".to_owned())).contains("'__elided");
    let is_exclusive = rust::words(&parameter.ty).contains("mut");
    if !is_elided && !is_exclusive {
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
    let groups = item.symbol.descendants().into_iter().filter_map(|symbol| match &symbol.kind {
        resolve::SymbolKind::Group(group) => Some(group),
        _ => None,
    });
    let around = groups.flatten().filter(|inner| inner.items.iter().any(|item| item.symbol.code().iter().any(holds)));
    around.chain([alternative]).flat_map(|a| &a.action).map(|action| &action.code).collect()
}
