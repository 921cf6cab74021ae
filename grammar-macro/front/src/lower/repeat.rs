//! Repetitions and separated lists → loops.
//!
//! | Written | Loop |
//! | --- | --- |
//! | `x*` | choose: `x`, again; or leave |
//! | `x+` | `x`; choose: again; or leave |
//! | `x+ % s` | `x`; choose: `s`, again; or leave |
//! | `x+ %% s` | `x`; choose: `s` and then choose again or leave; or leave |
//!
//! Under `#[rewrite]`, what follows a repetition moves into the loop if it starts as the element does. So
//! `("," x)* ","?` is one loop over `"," x`, `","` and nothing, which factoring then sorts out.

use super::core::{Block, Branch, Choice, Exit, Fold, Repeat, Role, Slot, Step, Value};
use super::sequence::{alternatives, implied, Finish, Head, Pending, Pick, Wrap};
use super::Lowerer;
use crate::collections::map;
use crate::resolve::{self, identity, Alternative, Item, Symbol, SymbolKind};
use crate::site::Site;

impl Lowerer<'_> {
    pub(super) fn repeat(&mut self, repeat: &resolve::Repeat, list: Option<Slot>, site: &Site, steps: &mut Vec<Step>) {
        if let Some(list) = list {
            steps.push(Step::NewList(list));
        }
        let has_guards = repeat.item.alternatives().iter().any(|alternative| alternative.guard.is_some());
        let (mut entry, mut first, mut needs_round) = (None, Vec::new(), false);
        // A false guard has to end the loop, so its alternatives must be branches of the loop's own decision.
        let body = if repeat.separator.is_none() && (!repeat.at_least_one || has_guards && self.may_copy(site)) {
            if repeat.at_least_one {
                self.element(&repeat.item, list, steps);
            }
            let mut pendings = rounds(repeat, list);
            pendings.push(implied(site, Role::Leave, Finish::wrapped(false, Wrap::Plain, Exit::Done)));
            self.choice(pendings, site)
        } else {
            needs_round = repeat.at_least_one;
            entry = (!repeat.at_least_one).then(|| self.again_or_leave(Role::Reenter, again(), site));
            self.element(&repeat.item, list, &mut first);
            self.after_element(repeat, site).after(first)
        };
        let step = self.repeat_step(repeat, list, body, site);
        steps.push(Step::Repeat(Repeat { entry, needs_round, ..step }));
    }

    /// A repetition whose `head` an ascent has read already.
    pub(super) fn rest_of_repeat(&mut self, symbol: &Symbol, head: Head, list: Option<Slot>, steps: &mut Vec<Step>) {
        steps.extend(list.map(Step::NewList));
        let (SymbolKind::Repeat(repeat), Head::Element(first)) = (&symbol.kind, head) else { return };
        if let (Some(list), Some(first)) = (list, first) {
            steps.push(Step::Push { list, item: Value::Slot(first) });
        }
        let site = &symbol.site;
        let (entry, body) = if repeat.trailing {
            let (entry, mut element) = (self.after_element(repeat, site), Vec::new());
            self.element(&repeat.item, list, &mut element);
            (Some(entry), self.after_element(repeat, site).after(element))
        } else {
            let mut pendings = rounds(repeat, list);
            pendings.push(implied(site, Role::Leave, Finish::wrapped(false, Wrap::Plain, Exit::Done)));
            (None, self.choice(pendings, site))
        };
        steps.push(Step::Repeat(Repeat { entry, ..self.repeat_step(repeat, list, body, site) }));
    }

    fn repeat_step(&mut self, repeat: &resolve::Repeat, list: Option<Slot>, body: Block, site: &Site) -> Repeat {
        let with_error_alternative = |symbol| self.grammar.callee_with_error_alternative(symbol);
        let stand_in =
            with_error_alternative(&repeat.item).filter(|&rule| self.grammar.rule(rule).parameters.is_empty());
        let calls_error_alternative =
            repeat.item.descendants().iter().any(|&symbol| with_error_alternative(symbol).is_some());
        let stand_in = stand_in.map(|rule| (rule, list));
        Repeat {
            node: self.node(),
            entry: None,
            body,
            needs_round: false,
            stand_in,
            calls_error_alternative,
            into: None,
            site: site.clone(),
        }
    }

    fn element(&mut self, item: &Symbol, list: Option<Slot>, steps: &mut Vec<Step>) {
        let value = self.symbol(item, list.is_some(), steps);
        if let (Some(list), Some(value)) = (list, value) {
            steps.push(Step::Push { list, item: Value::Slot(value) });
        }
    }

    fn after_element(&mut self, repeat: &resolve::Repeat, site: &Site) -> Block {
        let Some(separator) = &repeat.separator else { return self.again_or_leave(Role::Reenter, again(), site) };
        let mut steps = Vec::new();
        self.symbol(separator, false, &mut steps);
        let next = if repeat.trailing { self.again_or_leave(Role::Reenter, again(), site) } else { again() };
        self.again_or_leave(Role::Separator, next.after(steps), site)
    }

    fn again_or_leave(&mut self, role: Role, again: Block, site: &Site) -> Block {
        let branch = |role, block| Branch { role, guard: None, level: None, written: Vec::new(), block };
        let branches = vec![branch(role, again), branch(Role::Leave, Block::of(Exit::Done(Value::Unit)))];
        Block::of(Exit::Choice(Choice { node: self.node(), branches, site: site.clone() }))
    }

    /// Lowers the next item together with what follows it, if it is a repetition that needs that.
    pub(super) fn merged_repeat(&mut self, pending: &mut Pending, steps: &mut Vec<Step>) -> bool {
        let (alternative, at) = (pending.alternative.clone(), pending.next());
        let (item, following) = (&alternative.items[at], &alternative.items[at + 1..]);
        let (SymbolKind::Repeat(repeat), true) = (&item.symbol.kind, self.factors()) else { return false };
        let Some(overlap) = overlap(repeat, item, following) else { return false };
        let site = &item.symbol.site;
        if repeat.at_least_one && !self.may_copy(site) {
            return false;
        }
        let list = pending.uses(at).then(|| self.slot());
        if let Some(list) = list {
            steps.push(Step::NewList(list));
        }
        if repeat.at_least_one {
            self.element(&repeat.item, list, steps);
        }
        let mut pendings = rounds(repeat, list);
        pending.slots.push(list);
        match overlap {
            Overlap::Optional(option) => {
                let into = pending.uses(at + 1).then(|| self.slot());
                let finish = |wrap| Finish::wrapped(into.is_some(), wrap, Exit::Done);
                pendings.append(&mut alternatives(option, Role::Leave, &finish(Wrap::Some)));
                pendings.push(implied(site, Role::Leave, finish(Wrap::None)));
                let body = self.choice(pendings, site);
                steps.push(Step::Repeat(Repeat { into, ..self.repeat_step(repeat, list, body, site) }));
                pending.slots.push(into);
            }
            Overlap::Required(items) => {
                let last = Alternative { items: items.to_vec(), ..Alternative::empty(items[0].symbol.site.clone()) };
                let finish = Finish { pick: Pick::All, exit: Exit::Done, ..Finish::value(true) };
                pendings.push(Pending::new(&last, Role::Leave, finish));
                let (body, node, state, from) = (self.choice(pendings, site), self.node(), self.slot(), self.slot());
                let into = map(items, &mut |_| self.slot());
                for &slot in &into {
                    pending.slots.push(Some(slot));
                }
                let (seed, site) = (Value::Unit, site.clone());
                steps.push(Step::Fold(Fold { node, seed, state, left_recursive: None, body, into: from, site }));
                steps.push(Step::Unpack { from, into });
            }
        }
        true
    }
}

/// What follows a repetition and starts as its element does.
enum Overlap<'a> {
    /// The inside of an option.
    Optional(&'a Symbol),
    Required(&'a [Item]),
}

fn overlap<'a>(repeat: &resolve::Repeat, item: &Item, following: &'a [Item]) -> Option<Overlap<'a>> {
    if repeat.separator.is_some() && (repeat.trailing || !repeat.at_least_one) {
        return None;
    }
    // The list has no name yet inside the loop.
    let sees_list = |later: &Item| item.binding.iter().any(|b| later.symbol.code().iter().any(|code| code.mentions(b)));
    let following = &following[..following.iter().position(sees_list).unwrap_or(following.len())];
    let rounds = rounds(repeat, None);
    // The length of the longest start that the items share with a round, short of the whole round.
    let shared = |items: &[Item]| {
        let mut longest = 0;
        for round in &rounds {
            let (round, mut length) = (&round.alternative.items[..], 0);
            let key = |items: &[Item], at: usize| identity(&items[at].symbol, &items[..at]);
            while length < round.len().min(items.len()) && key(round, length) == key(items, length) {
                length += 1;
            }
            if length < round.len() {
                longest = longest.max(length);
            }
        }
        longest
    };
    if let SymbolKind::Optional(option) = &following.first()?.symbol.kind {
        let inside = alternatives(option, Role::Leave, &Finish::value(false));
        return inside.iter().any(|inner| shared(&inner.alternative.items) > 0).then_some(Overlap::Optional(option));
    }
    let following = &following[..following.iter().position(|i| i.symbol.is_position()).unwrap_or(following.len())];
    Some(&following[..shared(following)]).filter(|items| !items.is_empty()).map(Overlap::Required)
}

/// The ways to go round once more, each with the separator if there is one.
fn rounds(repeat: &resolve::Repeat, list: Option<Slot>) -> Vec<Pending> {
    let finish = Finish::wrapped(list.is_some(), list.map_or(Wrap::Plain, Wrap::Push), Exit::Again);
    let Some(separator) = &repeat.separator else { return alternatives(&repeat.item, Role::Round, &finish) };
    let item = |symbol: &Symbol| Item { binding: None, symbol: symbol.clone() };
    let round =
        Alternative { items: vec![item(separator), item(&repeat.item)], ..Alternative::empty(separator.site.clone()) };
    vec![Pending::new(&round, Role::Round, Finish { pick: Pick::Last, ..finish })]
}

fn again() -> Block {
    Block::of(Exit::Again(Value::Unit))
}
