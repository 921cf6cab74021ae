//! The rules of a cycle of left recursion → one loop with a state for each, by the left-corner transform.
//!
//! Take `e ::= call | N; call ::= e "(" ")"`. Whichever rule is asked for, the *goal*, the input starts with an
//! alternative that starts with neither rule, a *seed*. From there the parser ascends: its state is the rule that the
//! input so far is one of, and it goes on with an alternative that starts with that rule.
//!
//! | State | Reads | Next state |
//! | --- | --- | --- |
//! | the beginning | `N` | `e` |
//! | `e` | `"(" ")"` | `call` |
//! | `call` | nothing | `e` |
//!
//! In the goal's state it may also stop. Each rule that is called from outside has a copy of the loop, so that only
//! what can follow that rule speaks for stopping. A group, an option or a repetition that starts with a rule of the
//! cycle is a state too.

use super::core::{Block, Exit, Fold, Role, Slot, State, Step, Value};
use super::corners::{first_symbol, starts_with};
use super::cycles::ends_in_operand;
use super::sequence::{alternatives, implied, Finish, Head, Pending, Wrap};
use super::Lowerer;
use crate::collections::map;
use crate::digraph::reachable;
use crate::ids::RuleId;
use crate::resolve::{Alternative, Symbol, SymbolKind};
use crate::site::Site;
use std::rc::Rc;

/// The states of one goal's loop, before they are lowered. The first is the beginning, and the second the goal's.
pub struct Ascent(Vec<Outline>);

const GOAL: usize = 1;

struct Outline {
    /// Missing for the beginning, and for a group, an option or a repetition.
    rule: Option<RuleId>,
    /// The rule that it is written in.
    author: RuleId,
    /// The alternatives that start with it.
    ways: Vec<Pending>,
}

impl Ascent {
    pub fn has_seed(&self) -> bool {
        !self.0[0].ways.is_empty()
    }

    /// Its rules, in the order in which a descent from the goal would meet them.
    pub fn rules(&self) -> Vec<RuleId> {
        let mut rules = Vec::new();
        self.0.iter().for_each(|state| rules.extend(state.rule));
        rules
    }

    /// Adds a state, and puts the alternatives that lead to it on a stack, with the first on top.
    fn add(&mut self, rule: Option<RuleId>, author: RuleId, mut ways: Vec<Pending>, stack: &mut Vec<Pending>) -> usize {
        while let Some(mut way) = ways.pop() {
            (way.author, way.finish.state, way.finish.exit) = (Some(author), Some(self.0.len()), Exit::Again);
            stack.push(way);
        }
        self.0.push(Outline { rule, author, ways: Vec::new() });
        self.0.len() - 1
    }
}

impl Lowerer<'_> {
    /// Sorts the alternatives of the `members` by the state that they start with. Within a state they are in the order
    /// in which a descent would try them, which `#[ordered]` and guards go by.
    pub(super) fn outline(&mut self, members: &[usize]) -> Ascent {
        let is_member = |rule: RuleId| members.binary_search(&rule.index()).is_ok();
        let (mut ascent, mut stack) = (Ascent(Vec::new()), Vec::new());
        ascent.add(None, self.id, Vec::new(), &mut stack);
        ascent.add(Some(self.id), self.id, self.ways_to_rule(self.id), &mut stack);
        while let Some(mut way) = stack.pop() {
            let alternative = way.alternative.clone();
            let corner = first_symbol(&alternative.items).map(|at| (at, &alternative.items[at].symbol));
            let from = match corner.filter(|(_, symbol)| starts_with(symbol, &is_member)) {
                _ if way.head == Some(Head::Nothing) => 0,
                None => 0,
                Some((at, mut symbol)) => {
                    if let (SymbolKind::Repeat(repeat), Some(_)) = (&symbol.kind, way.head) {
                        symbol = &repeat.item;
                    }
                    match symbol.callee() {
                        Some(rule) => match ascent.0.iter().position(|state| state.rule == Some(rule)) {
                            Some(known) => known,
                            None => ascent.add(Some(rule), rule, self.ways_to_rule(rule), &mut stack),
                        },
                        None => {
                            let ty = way.finish.ty.clone().filter(|_| way.is_typed_group(at));
                            let ways =
                                ways_to_symbol(symbol, &alternative, Finish { ty, ..Finish::value(way.uses(at)) });
                            ascent.add(None, way.author.unwrap_or(self.id), ways, &mut stack)
                        }
                    }
                }
            };
            if from > 0 {
                way.role = if from == GOAL { Role::Extend } else { Role::Alternative };
            }
            ascent.0[from].ways.push(way);
        }
        self.put_stops_last(&mut ascent.0);
        ascent
    }

    /// Going on comes before stopping, also where it takes some `e ::= call` to stop. A guard keeps its place.
    fn put_stops_last(&self, states: &mut [Outline]) {
        let target_if_empty = |way: &Pending| {
            let items = &way.alternative.items;
            let rest = &items[first_symbol(items)? + 1..];
            way.finish.state.filter(|_| rest.iter().all(|item| self.nullable.symbol(&item.symbol)))
        };
        let mut sources = vec![Vec::new(); states.len()];
        for (from, state) in states.iter().enumerate().skip(GOAL) {
            state.ways.iter().filter_map(target_if_empty).for_each(|to| sources[to].push(from));
        }
        let can_stop = reachable(&sources, vec![GOAL]);
        for state in &mut states[GOAL..] {
            let mut stops = Vec::new();
            for way in std::mem::take(&mut state.ways) {
                let is_stop = way.alternative.guard.is_none() && target_if_empty(&way).is_some_and(|to| can_stop[to]);
                (if is_stop { &mut stops } else { &mut state.ways }).push(way);
            }
            state.ways.append(&mut stops);
        }
    }

    fn ways_to_rule(&mut self, id: RuleId) -> Vec<Pending> {
        let (rule, mut ways) = (self.grammar.rule(id), Vec::new());
        let levels = if id == self.id { self.levels() } else { Vec::new() };
        for alternative in &rule.alternatives {
            let mut way = Pending::new(alternative, Role::Alternative, Finish::of_rule(rule));
            if let (Some(operator), true) = (&alternative.operator, id == self.id) {
                self.operator(&mut way, operator, alternative.left_operand(id), &levels);
            }
            // The right operand of another rule's operator would take whatever leads on to the goal.
            if id == self.id || !ends_in_operand(self.grammar, alternative, id, self.nullable) {
                ways.push(way);
            }
        }
        ways
    }

    pub(super) fn ascent(&mut self, Ascent(mut outlines): Ascent) -> Block {
        let (site, mut steps) = (Site::of(self.rule.ident.clone()), Vec::new());
        // All that the loop builds starts where the goal does.
        if outlines.iter().any(|outline| outline.ways.iter().any(Pending::needs_start)) {
            let into = self.slot();
            steps.push(Step::Start { node: self.node(), into });
            for outline in &mut outlines {
                outline.ways.iter_mut().for_each(|way| way.start = Some(into));
            }
        }
        let mut states = Vec::new();
        for outline in outlines {
            states.push(self.state(states.len(), outline, &site));
        }
        let (node, state, into) = (self.node(), self.slot(), self.slot());
        let (seed, body) = (Value::State(0, Box::new(Value::Unit)), Block::of(Exit::States(state, states)));
        steps.push(Step::Fold(Fold { node, seed, state, left_recursive: None, body, into, site }));
        Block { steps, exit: Exit::Value(Value::Slot(into)) }
    }

    fn state(&mut self, index: usize, Outline { rule, author, mut ways }: Outline, site: &Site) -> State {
        let (node, value, mut steps) = (self.node(), self.slot(), Vec::new());
        if index > 0 {
            ways.iter_mut().for_each(|way| self.pass_corner(way, value, &mut steps));
        }
        let stop = Exit::Done(Value::Slot(value));
        let mut authors = map(&ways, &mut |way| way.author.unwrap_or(author));
        authors.insert(0, author);
        authors.push(self.id);
        let outer = self.written_in(&authors);
        let block = if index != GOAL {
            self.choice(ways, site)
        } else if ways.is_empty() {
            Block::of(stop)
        } else {
            self.rounds_or(ways, stop, site)
        };
        self.authors = outer;
        State { node, rule, value, block: block.after(steps) }
    }

    /// Moves an alternative past its first symbol, whose value is the state's.
    fn pass_corner(&mut self, way: &mut Pending, value: Slot, steps: &mut Vec<Step>) {
        self.positions(way, steps);
        match way.head {
            Some(_) => way.head = Some(Head::Element(Some(value))),
            None => way.slots.push(Some(value)),
        }
    }
}

/// The alternatives of the group, option or repetition with which `outer` starts.
fn ways_to_symbol(symbol: &Symbol, outer: &Rc<Alternative>, finish: Finish) -> Vec<Pending> {
    let stands_for = Some(outer.clone());
    let wrapped = |wrap| Finish::wrapped(finish.used, wrap, Exit::Again);
    match &symbol.kind {
        SymbolKind::Optional(item) => {
            let mut ways = alternatives(item, Role::Enter, &wrapped(Wrap::Some));
            ways.push(Pending { stands_for, ..implied(&symbol.site, Role::Skip, wrapped(Wrap::None)) });
            ways
        }
        SymbolKind::Repeat(repeat) => {
            let list = |head| Pending {
                head: Some(head),
                ..Pending::new(&Alternative::of(symbol.clone()), Role::Alternative, finish.clone())
            };
            let mut ways = vec![list(Head::Element(None))];
            if !repeat.at_least_one {
                ways.push(Pending { stands_for, ..list(Head::Nothing) });
            }
            ways
        }
        _ => alternatives(symbol, Role::Alternative, &finish),
    }
}
