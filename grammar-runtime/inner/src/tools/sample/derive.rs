//! Random derivations of bounded size.
//!
//! An expression's cost is the number of nodes in its smallest derivation. A derivation starts with some spare nodes,
//! pays from them for every choice that is not the cheapest, and shares the rest out among the parts. So it always
//! ends, within the cost plus the spare. Chance alone would seldom reach an alternative that lies deep, so a derivation
//! may also follow a path to one, for free. Linear in the nodes made.

use super::random::Random;
use crate::tools::describe::model::{ExpressionId, Fixity, Form, Model};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// The most nodes that the smallest derivation of an expression may take.
pub(super) const MAX_COST: usize = if usize::BITS > 16 { 100_000u32 } else { 10_000 } as usize;

/// One expression in a derivation. A derivation is a list of nodes, each before those of its parts.
#[derive(Clone)]
pub(super) struct Node {
    pub expression: ExpressionId,
    pub depth: usize,
    /// Whether it stands in a tight rule.
    pub tight: bool,
    /// The lowest level that an infix operator may have here.
    floor: i64,
    /// Whether it lies on the path.
    aimed: bool,
    /// For a token, its text, once that has been drawn.
    pub text: Option<Vec<u8>>,
    /// Something is to be skipped before this token, though the scanner has no need of it.
    pub spaced: bool,
}

pub(super) struct Deriver<'a> {
    model: &'a Model,
    root: ExpressionId,
    costs: Vec<usize>,
    /// For each expression on the path, the next.
    path: Vec<Option<ExpressionId>>,
}

impl<'a> Deriver<'a> {
    /// Gives `None` if even the smallest input of the rule is too large.
    #[inline]
    pub fn new(model: &'a Model, rule: usize) -> Option<Self> {
        let (root, costs) = (model.rules[rule].body, costs(model));
        (costs[root] <= MAX_COST).then(|| Self { model, root, path: vec![None; costs.len()], costs })
    }

    /// Lays a random path to an alternative. Consecutive numbers go through all that the rule can reach.
    #[inline]
    pub fn aim(&mut self, number: u64, random: &mut Random) {
        let mut parents = vec![None; self.costs.len()];
        let mut frontier = vec![self.root];
        while !frontier.is_empty() {
            let id = frontier.swap_remove(random.below(frontier.len()));
            for &part in self.model.below(id) {
                if parents[part].is_none() && part != self.root && self.costs[part] <= MAX_COST {
                    parents[part] = Some(id);
                    frontier.push(part);
                }
            }
        }
        let is_alternative = |id: usize| matches!(self.model.expressions[id].form, Form::Sequence { .. });
        let targets: Vec<_> = (0..parents.len()).filter(|&id| parents[id].is_some() && is_alternative(id)).collect();
        let Some(at) = number.checked_rem(targets.len() as u64) else { return };
        let mut id = targets[at as usize];
        self.path.fill(None);
        while let Some(parent) = parents[id] {
            self.path[parent] = Some(id);
            id = parent;
        }
    }

    /// The first node of a whole derivation.
    #[inline]
    pub fn root(&self, tight: bool, aimed: bool) -> Node {
        Node { expression: self.root, depth: 0, tight, floor: i64::MIN, aimed, text: None, spaced: false }
    }

    /// A derivation from the root that follows the path somewhere inside it, for a path that is a dead end by itself,
    /// as that to `null` is in JSON. Gives `None` if chance brings up nothing larger than `least` nodes.
    #[inline]
    pub fn embed(&self, root: &Node, least: usize, spare: usize, random: &mut Random) -> Option<Vec<Node>> {
        let free = Node { aimed: false, text: None, ..*root };
        let mut nodes = (0..4).map(|_| self.derive(&free, spare, random)).find(|nodes| nodes.len() > least)?;
        let on_path = (1..nodes.len()).filter(|&at| self.path[nodes[at].expression].is_some());
        let top = random.pick(&on_path.collect::<Vec<_>>())?;
        nodes[top].aimed = true;
        let inner = self.derive(&nodes[top], 0, random);
        nodes.splice(subtree(&nodes, top), inner);
        Some(nodes)
    }

    /// A new derivation of what `top` derives.
    #[inline]
    pub fn derive(&self, top: &Node, mut spare: usize, random: &mut Random) -> Vec<Node> {
        let mut nodes = Vec::new();
        let mut pending = vec![(Node { text: None, spaced: false, ..*top }, 0)];
        // What one node leaves of its share goes to the next.
        while let Some((node, share)) = pending.pop() {
            spare += share;
            let aim = self.path[node.expression].filter(|_| node.aimed);
            let parts = self.parts(&node, aim, &mut spare, random);
            let aimed = random.pick(&(0..parts.len()).filter(|&at| Some(parts[at]) == aim).collect::<Vec<_>>());
            for (at, &part) in parts.iter().enumerate().rev() {
                let grows = at > 0 && !matches!(self.model.expressions[part].form, Form::Token(_));
                let share = if grows { random.below(2 * spare / (at + 1) + 1) } else { 0 };
                spare -= share;
                pending.push((self.part(&node, part, at, aimed == Some(at)), share));
            }
            nodes.push(node);
        }
        nodes
    }

    #[inline]
    fn part(&self, whole: &Node, expression: ExpressionId, at: usize, aimed: bool) -> Node {
        let (tight, floor) = match self.model.expressions[whole.expression].form {
            Form::Call(rule) => (self.model.rules[rule].tight, i64::MIN),
            Form::Sequence { operator: Some((fixity, level)), .. } => {
                let is_strict =
                    matches!((fixity, at), (Fixity::NonAssociative, _) | (Fixity::Right, 0) | (Fixity::Left, 1..));
                (whole.tight, whole.floor.max(level.saturating_add(is_strict.into())))
            }
            _ => (whole.tight, whole.floor),
        };
        Node { expression, depth: whole.depth + 1, tight, floor, aimed, text: None, spaced: false }
    }

    /// Decides what a node is made of, which includes `aim`, and pays for it.
    #[inline]
    fn parts(
        &self,
        node: &Node,
        aim: Option<ExpressionId>,
        spare: &mut usize,
        random: &mut Random,
    ) -> Vec<ExpressionId> {
        let parts = self.model.below(node.expression);
        match self.model.expressions[node.expression].form {
            Form::Choice => aim.or_else(|| self.choose(node, spare, random)).into_iter().collect(),
            Form::Optional if aim.is_some() || random.one_in(2) && self.pay(parts, spare) => parts.to_vec(),
            Form::Optional => Vec::new(),
            Form::Repeat { at_least_one, trailing } => {
                let (item, separator) = parts.split_at(1);
                // A path through the separator needs an item on each side of it.
                let free =
                    if aim.is_some_and(|aim| aim != item[0]) { 2 } else { (at_least_one || aim.is_some()).into() };
                let wanted = random.few(2 + *spare / 100);
                let rounds = free + (0..wanted).take_while(|_| self.pay(parts, spare)).count();
                let mut list = parts.repeat(rounds);
                if !(trailing && random.one_in(3) && self.pay(separator, spare)) {
                    list.truncate(list.len().saturating_sub(separator.len()));
                }
                list
            }
            _ => parts.to_vec(),
        }
    }

    #[inline]
    fn choose(&self, node: &Node, spare: &mut usize, random: &mut Random) -> Option<ExpressionId> {
        let extra = |id: ExpressionId| self.costs[id] - (self.costs[node.expression] - 1);
        let is_barred = |id: ExpressionId| match self.model.expressions[id].form {
            Form::Sequence { operator: Some((Fixity::Prefix | Fixity::Postfix, _)), .. } => false,
            Form::Sequence { operator: Some((_, level)), .. } => level < node.floor,
            _ => false,
        };
        // Operators often outnumber operands, and would use up every node.
        let may_recur = random.one_in(2);
        let fits = |&id: &ExpressionId| {
            extra(id) <= *spare && !is_barred(id) && (may_recur || !self.model.is_left_recursive(id))
        };
        let chosen =
            random.pick(&self.model.below(node.expression).iter().copied().filter(fits).collect::<Vec<_>>())?;
        *spare -= extra(chosen);
        Some(chosen)
    }

    /// Takes the cost of `parts` from `spare`, if that is enough.
    #[inline]
    fn pay(&self, parts: &[ExpressionId], spare: &mut usize) -> bool {
        let rest = spare.checked_sub(parts.iter().map(|&part| self.costs[part]).sum());
        *spare = rest.unwrap_or(*spare);
        rest.is_some()
    }
}

/// A node and all inside it.
#[inline]
pub(super) fn subtree(nodes: &[Node], top: usize) -> Range<usize> {
    top..(top + 1..nodes.len()).find(|&at| nodes[at].depth <= nodes[top].depth).unwrap_or(nodes.len())
}

/// Lowers every cost until none changes. Rules mostly call later ones, so going through them backwards takes few passes.
#[inline]
fn costs(model: &Model) -> Vec<usize> {
    let mut costs = vec![MAX_COST + 1; model.expressions.len()];
    let mut changed = true;
    while core::mem::take(&mut changed) {
        for (at, rule) in model.rules.iter().enumerate().rev() {
            for id in at.checked_sub(1).map_or(0, |earlier| model.rules[earlier].body + 1)..=rule.body {
                let mut parts = model.below(id).iter().map(|&part| costs[part]);
                let cost = 1 + match model.expressions[id].form {
                    Form::Choice => parts.min().unwrap_or(MAX_COST),
                    Form::Optional | Form::Repeat { at_least_one: false, .. } => 0,
                    Form::Repeat { .. } => parts.next().unwrap_or(0),
                    _ => parts.fold(0, |sum, part| (sum + part).min(MAX_COST)),
                };
                changed |= cost < costs[id];
                costs[id] = costs[id].min(cost);
            }
        }
    }
    costs
}
