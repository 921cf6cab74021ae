//! Several alternatives → one choice. Under `#[rewrite]`, those that start alike share their first steps.
//!
//! `a:x "+" => {…} | b:x "-" => {…}` becomes: call `x` into a slot, choose on `+` or `-`, and only then bind `a` or
//! `b` to the slot. So each action is kept as written, sees only its own names, and runs once.

use super::core::{Block, Branch, Choice, Exit, Guard, Level, Role, Slot, Step, Value};
use super::sequence::Pending;
use super::{Lowerer, ProblemKind};
use crate::resolve::{identity, SymbolKind};
use crate::site::Site;
use std::collections::BTreeMap;

impl Lowerer<'_> {
    pub(super) fn choice(&mut self, pendings: Vec<Pending>, site: &Site) -> Block {
        let mut steps = Vec::new();
        let mut groups = self.groups(pendings);
        while let [group] = &mut groups[..] {
            if group.first().map_or(true, |first| first.level.is_some() || is_guarded(first)) {
                break;
            } else if group.len() == 1 {
                return self.sequence(group.swap_remove(0)).after(steps);
            }
            self.share(group, &mut steps);
            groups = self.groups(std::mem::take(group));
        }
        let node = self.node();
        let branches = groups.into_iter().map(|group| self.branch(group, site)).collect();
        Block { steps, exit: Exit::Choice(Choice { node, branches, site: site.clone() }) }
    }

    fn branch(&mut self, mut group: Vec<Pending>, site: &Site) -> Branch {
        let (role, level, guard) = (group[0].role, group[0].level, self.guard(&group[0]));
        let is_implied =
            matches!(role, Role::Skip | Role::Leave | Role::Finish) && group[0].alternative.items.is_empty();
        let written = group.iter().filter(|_| !is_implied).map(|pending| pending.alternative.clone()).collect();
        group.iter_mut().for_each(|pending| pending.level = None);
        let block = if group.len() == 1 { self.sequence(group.swap_remove(0)) } else { self.choice(group, site) };
        Branch { role, guard, level, written, block }
    }

    fn guard(&mut self, pending: &Pending) -> Option<Guard> {
        let guard = pending.alternative.guard.as_ref()?;
        let condition = guard.condition.clone();
        let before = pending.alternative.items.get(pending.next()..guard.position).unwrap_or_default();
        let mut before = before.iter().filter(|item| !item.symbol.is_position());
        match (before.next().map(|item| (&item.symbol.kind, &item.binding)), before.next()) {
            (None, _) => Some(Guard { condition, after: None }),
            (Some((&SymbolKind::Token(token), binding)), None) => {
                Some(Guard { condition, after: Some((token, binding.clone())) })
            }
            _ => {
                self.problem(ProblemKind::MisplacedGuard, &Site::at(condition.span));
                None
            }
        }
    }

    /// Puts together the alternatives that can share their next step, where the first of them stood.
    fn groups(&self, pendings: Vec<Pending>) -> Vec<Vec<Pending>> {
        let mut groups: Vec<Vec<Pending>> = Vec::new();
        let mut places = BTreeMap::new();
        let factors = self.rule.marks.rewrite.is_some() && pendings.len() > 1;
        for pending in pendings {
            let key = factors.then(|| self.next_step(&pending)).flatten();
            let place = key.map_or(groups.len(), |key| *places.entry(key).or_insert(groups.len()));
            if place == groups.len() {
                groups.push(Vec::new());
            }
            groups[place].push(pending);
        }
        groups
    }

    /// Equal for alternatives that can share their next step. A guarded one shares nothing.
    fn next_step(&self, pending: &Pending) -> Option<(String, Vec<Option<Level>>)> {
        let items = &pending.alternative.items;
        let at = (pending.next()..items.len()).find(|&at| !items[at].symbol.is_position())?;
        let simple = lent(pending, at).iter().all(|&item| items[item].binding.as_ref().is_some_and(|b| b.simple));
        let mut levels = vec![pending.level];
        levels.extend(items[at].symbol.descendants().into_iter().map(|symbol| self.operand(symbol)));
        (simple && !is_guarded(pending)).then(|| (identity(&items[at].symbol, &items[..at]), levels))
    }

    /// Lowers the next symbol once for all of the group.
    fn share(&mut self, group: &mut [Pending], steps: &mut Vec<Step>) {
        self.start(group, steps);
        group.iter_mut().for_each(|pending| self.positions(pending, steps));
        let used = group.iter().any(|pending| pending.uses(pending.next()));
        let (first, at) = (group[0].alternative.clone(), group[0].next());
        let symbol = &first.items[at].symbol;
        let lent = lent(&group[0], at);
        let slot = if lent.is_empty() {
            self.symbol(symbol, used, steps)
        } else {
            let mut inner = borrow(&group[0], &lent);
            let value = self.symbol(symbol, used, &mut inner);
            self.give_back(group, &lent, Block::of(Exit::Value(Value::Unit)).after(inner), value, steps)
        };
        for pending in group {
            pending.slots.push(slot);
            if !matches!(pending.role, Role::Round | Role::Leave | Role::Enter) {
                pending.role = Role::Alternative;
            }
        }
    }

    /// Ends the scope in which a shared step saw the first alternative's names. The values that some alternative still
    /// needs go back into slots.
    fn give_back(
        &mut self,
        group: &mut [Pending],
        lent: &[usize],
        mut scope: Block,
        value: Option<Slot>,
        steps: &mut Vec<Step>,
    ) -> Option<Slot> {
        let (mut values, mut into) = (vec![value.map_or(Value::Unit, Value::Slot)], vec![self.slot()]);
        for &item in lent {
            let needs = |p: &Pending| p.mentions(item, p.next() + 1) || p.picked().contains(&item);
            let back = group.iter().any(needs).then(|| self.slot());
            let names = group[0].alternative.items[item].binding.iter().flat_map(|binding| &binding.names);
            values.extend(names.filter(|_| back.is_some()).cloned().map(Value::Variable));
            into.extend(back);
            for pending in &mut *group {
                pending.slots[item] = back.filter(|_| needs(pending));
            }
        }
        let (from, result) = (self.slot(), into[0]);
        scope.exit = Exit::Value(Value::Tuple(values));
        steps.extend([Step::Block { block: scope, into: Some(from) }, Step::Unpack { from, into }]);
        value.and(Some(result))
    }
}

fn is_guarded(pending: &Pending) -> bool {
    pending.alternative.guard.is_some()
}

/// The earlier items whose names the code inside item `at` mentions.
fn lent(pending: &Pending, at: usize) -> Vec<usize> {
    let items = &pending.alternative.items;
    let code = items[at].symbol.code();
    let visible = |item: usize| {
        let binding = items[item].binding.as_ref()?;
        let hidden = items[item + 1..at]
            .iter()
            .flat_map(|later| &later.binding)
            .any(|b| b.names == binding.names && !b.has_namesake);
        (!hidden).then_some(binding)
    };
    (0..at).filter(|&item| visible(item).is_some_and(|b| code.iter().any(|code| code.mentions(b)))).collect()
}

fn borrow(pending: &Pending, lent: &[usize]) -> Vec<Step> {
    let bind = |&item: &usize| {
        let binding = pending.alternative.items[item].binding.clone()?;
        Some(Step::Bind { binding, from: pending.slots[item]?, quiet: true })
    };
    lent.iter().filter_map(bind).collect()
}
