//! Finds an operator's right operands: the uses of its own rule with which it can end.
//!
//! In `e "like" e ("escape" e)?` the last two `e` are right operands. Each must leave a looser operator to its caller, or
//! `a like b or c` would read as `a like (b or c)`. The `e` in brackets of `e "[" e "]"` is not one, and may hold
//! any expression.

use super::model::{Alternative, Grammar, Item, Repeat, Symbol, SymbolKind};
use crate::ids::RuleId;

/// Adds the calls with which these items can start, with not even an empty symbol in front.
pub fn first_calls<'a>(items: &'a [Item], found: &mut Vec<&'a Symbol>) {
    let Some(mut symbol) = items.iter().map(|item| &item.symbol).find(|symbol| !symbol.is_position()) else { return };
    while let SymbolKind::Optional(item) | SymbolKind::Repeat(Repeat { item, .. }) = &symbol.kind {
        symbol = item;
    }
    found.extend(symbol.callee().and(Some(symbol)));
    symbol.alternatives().iter().for_each(|alternative| first_calls(&alternative.items, found));
}

/// For each rule, whether it can be empty.
pub struct Nullable(Vec<bool>);

impl Nullable {
    pub fn of(grammar: &Grammar) -> Self {
        let mut callers = vec![Vec::new(); grammar.rules.len()];
        for id in grammar.rule_ids() {
            for symbol in grammar.rule(id).symbols() {
                if let Some(callee) = symbol.callee() {
                    callers[callee.index()].push(id);
                }
            }
        }
        let (mut nullable, mut is_queued) = (Self(vec![false; callers.len()]), vec![true; callers.len()]);
        let (mut queue, mut next) = (Vec::from_iter(0..callers.len()), 0);
        while next < queue.len() {
            let id = RuleId::new(queue[next]);
            next += 1;
            is_queued[id.index()] = false;
            if nullable.0[id.index()] || !nullable.any(&grammar.rule(id).alternatives) {
                continue;
            }
            nullable.0[id.index()] = true;
            for &caller in &callers[id.index()] {
                if !std::mem::replace(&mut is_queued[caller.index()], true) {
                    queue.push(caller.index());
                }
            }
        }
        nullable
    }

    /// Adds the calls of `rule`, and the operands that call a variant of it, after which these items need read nothing more.
    pub fn last_calls<'a>(&self, items: &'a [Item], rule: RuleId, found: &mut Vec<&'a Symbol>) {
        let mut all = Vec::new();
        self.all_last_calls(items, &mut all);
        for call in all {
            if call.callee() == Some(rule) || call.lowest().is_some_and(|lowest| lowest.is_operand) {
                found.push(call);
            }
        }
    }

    /// Adds the calls of any rule after which these items need read nothing more.
    pub fn all_last_calls<'a>(&self, items: &'a [Item], found: &mut Vec<&'a Symbol>) {
        for item in items.iter().rev() {
            self.last_calls_in(&item.symbol, found);
            if !self.symbol(&item.symbol) {
                break;
            }
        }
    }

    fn last_calls_in<'a>(&self, symbol: &'a Symbol, found: &mut Vec<&'a Symbol>) {
        match &symbol.kind {
            SymbolKind::Group(group) => group.iter().for_each(|one| self.all_last_calls(&one.items, found)),
            SymbolKind::Optional(item) => self.last_calls_in(item, found),
            SymbolKind::Repeat(repeat) => {
                self.last_calls_in(&repeat.item, found);
                if let Some(separator) =
                    repeat.separator.as_ref().filter(|_| repeat.trailing || self.symbol(&repeat.item))
                {
                    self.last_calls_in(separator, found);
                }
            }
            SymbolKind::Call { .. } => found.push(symbol),
            _ => {}
        }
    }

    fn any(&self, alternatives: &[Alternative]) -> bool {
        alternatives.iter().any(|alternative| alternative.items.iter().all(|item| self.symbol(&item.symbol)))
    }

    pub fn symbol(&self, symbol: &Symbol) -> bool {
        match &symbol.kind {
            SymbolKind::Token(_) => false,
            SymbolKind::Call { rule, .. } => self.0[rule.index()],
            SymbolKind::Group(group) => self.any(group),
            SymbolKind::Repeat(repeat) => !repeat.at_least_one || self.symbol(&repeat.item),
            SymbolKind::Optional(_) | SymbolKind::Span | SymbolKind::Text => true,
        }
    }
}
