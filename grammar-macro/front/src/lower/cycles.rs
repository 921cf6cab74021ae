//! Finds the cycles of left recursion that `#[rewrite]` turns into ascents, and what stands in the way of that.
//!
//! A rule outside a cycle joins in if it starts with several of the cycle's rules. So in
//! `stat ::= var "=" e | call`, where `var` and `call` are of one cycle, what they share is read once and the choice
//! is made after it.

use super::corners::{corners, Corner};
use super::{Problem, ProblemKind};
use crate::collections::{distinct, map};
use crate::digraph::{components, cycles};
use crate::ids::RuleId;
use crate::resolve::{Alternative, Fixity, Grammar, Nullable, Rule, SymbolKind, Variant, VariantKind};
use crate::{limits, site::Site};

/// Why a cycle cannot be rewritten although its rules are marked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// Something that can be empty stands before the call of this rule.
    Hidden(RuleId),
    /// Each of these rules can be just another of them.
    Circular(Vec<RuleId>),
    /// Each alternative of these rules starts with one of them.
    NoStart(Vec<RuleId>),
    /// The call of this rule does not just hand on the same parameters.
    Parameters(RuleId),
    /// Only one of the caller and this rule is tight.
    Tightness(RuleId),
    /// The rule is entered from outside, and the levels of this other rule do not say how much of it is an operand.
    Operators(RuleId),
    /// The rule has an `error` alternative, but is never entered from outside.
    IdleError,
    TooManyRules(usize),
    TooLarge(usize),
}

pub struct Cycles<'a> {
    grammar: &'a Grammar,
    nullable: &'a Nullable,
    corners: Vec<Vec<Corner<'a>>>,
    /// For each rule, those that its ascent parses, in ascending order. Empty if it has no ascent.
    pub members: Vec<Vec<usize>>,
    /// For each rule, whether it is part of a cycle that is rewritten.
    pub is_in_cycle: Vec<bool>,
    /// For each rule, whether it is part of a cycle that has an [`Obstacle`].
    pub is_refused: Vec<bool>,
}

impl<'a> Cycles<'a> {
    pub fn of(grammar: &'a Grammar, nullable: &'a Nullable, problems: &mut Vec<Problem>) -> Self {
        let count = grammar.rules.len();
        // A cycle through a rule without the mark stays as it is, and the analysis reports it.
        let has_marks = grammar.rules.iter().any(|rule| rule.marks.rewrite.is_some());
        let corners = map(&grammar.rules, &mut |rule| if has_marks { corners(rule, nullable) } else { Vec::new() });
        let edges = map(&corners, &mut |corners| map(corners, &mut |corner| corner.callee.index()));
        let (members, is_in_cycle) = (vec![Vec::new(); count], vec![false; count]);
        let mut this = Self { grammar, nullable, corners, members, is_refused: is_in_cycle.clone(), is_in_cycle };
        // For each rule, the first rule of a cycle that it starts with and can share with other rules.
        let mut leads_to = vec![None; count];
        for group in components(&edges) {
            let (group, first) = (distinct(group.clone()), group[0]);
            let is_nested =
                |corner: &Corner| corner.callee.index() == first && corner.place.is_nested && !corner.place.is_hidden;
            if group.iter().any(|&rule| grammar.rules[rule].marks.rewrite.is_none()) {
                continue;
            } else if group.len() == 1 && !this.corners[first].iter().any(is_nested) {
                this.join(first, &mut leads_to);
            } else if let Some(problem) = this.obstacle(&group) {
                problems.push(problem);
                group.iter().for_each(|&rule| this.is_refused[rule] = true);
            } else {
                let is_shared = group.iter().all(|&rule| this.can_be_shared(rule));
                for &rule in &group {
                    (this.members[rule], this.is_in_cycle[rule]) = (group.clone(), true);
                    leads_to[rule] = is_shared.then_some(first);
                }
            }
        }
        this
    }

    /// Whether the rule means the same when its start is read on behalf of several callers.
    fn can_be_shared(&self, id: usize) -> bool {
        let rule = &self.grammar.rules[id];
        rule.marks.factors() && rule.error_alternative.is_none() && !has_operators(rule)
    }

    /// Gives a rule outside all cycles an ascent, if it starts with one cycle by way of different rules.
    fn join(&mut self, id: usize, leads_to: &mut [Option<usize>]) {
        let rule = &self.grammar.rules[id];
        let Some(cycle) = self.corners[id].iter().find_map(|corner| leads_to[corner.callee.index()]) else { return };
        let (mut members, mut next, mut ways) = (vec![id], 0, 0);
        while next < members.len() && members.len() <= limits::CYCLE_RULES {
            for corner in &self.corners[members[next]] {
                let callee = corner.callee.index();
                if leads_to[callee] == Some(cycle) && !members.contains(&callee) {
                    members.push(callee);
                    ways += usize::from(next == 0);
                }
            }
            next += 1;
        }
        let members = distinct(members);
        // A guard would be asked only after the call.
        let is_guarded = |corner: &Corner| corner.place.is_guarded && members.contains(&corner.callee.index());
        if !rule.marks.factors()
            || has_operators(rule)
            || self.corners[id].iter().any(is_guarded)
            || self.obstacle(&members).is_some()
        {
            return;
        }
        leads_to[id] = self.can_be_shared(id).then_some(cycle);
        if ways > 1 {
            self.members[id] = members;
        }
    }

    fn obstacle(&self, members: &[usize]) -> Option<Problem> {
        if members.len() > limits::CYCLE_RULES {
            return Some(self.problem(members[0], Obstacle::TooManyRules(limits::CYCLE_RULES)));
        }
        for &id in members {
            let rule = &self.grammar.rules[id];
            for corner in &self.corners[id] {
                let callee = self.grammar.rule(corner.callee);
                let obstacle = if members.binary_search(&corner.callee.index()).is_err() {
                    continue;
                } else if corner.place.is_hidden {
                    Obstacle::Hidden(corner.callee)
                } else if !hands_on_parameters(rule, corner, callee) {
                    Obstacle::Parameters(corner.callee)
                } else if rule.marks.tight.is_some() != callee.marks.tight.is_some() {
                    Obstacle::Tightness(corner.callee)
                } else {
                    continue;
                };
                return Some(Problem { site: corner.call.site.clone(), ..self.problem(id, obstacle) });
            }
        }
        let circle = cycles(&self.units(members)).into_iter().next()?;
        Some(self.problem(members[circle[0]], Obstacle::Circular(map(&circle, &mut |&at| RuleId::new(members[at])))))
    }

    /// For each member, the positions of the members that can be all of it.
    fn units(&self, members: &[usize]) -> Vec<Vec<usize>> {
        map(members, &mut |&id| {
            let mut units = Vec::new();
            for corner in &self.corners[id] {
                if let (Ok(at), false) = (members.binary_search(&corner.callee.index()), corner.place.is_followed) {
                    units.push(at);
                }
            }
            units
        })
    }

    /// A rule with operators whose levels do not settle what `goal` can start with.
    ///
    /// In `e ::= #[left(1)] e "+" e | call | N; call ::= e "(" ")"`, the call binds tightest, so `a + b()` is a sum and
    /// no `call` starts with one. That holds if the goal is itself an `e`, and no postfix operator can take in a sum.
    pub fn unsettled_operators(&self, goal: RuleId) -> Option<RuleId> {
        let members = &self.members[goal.index()];
        for (at, &member) in members.iter().enumerate() {
            let (id, rule) = (RuleId::new(member), &self.grammar.rules[member]);
            if id == goal || !has_operators(rule) {
                continue;
            }
            let (mut tightest_open, mut loosest_closed, mut bars) = (None, i64::MAX, false);
            for alternative in &rule.alternatives {
                let Some(operator) = &alternative.operator else { continue };
                if ends_in_operand(self.grammar, alternative, id, self.nullable) {
                    tightest_open = tightest_open.max(Some(operator.level));
                } else {
                    loosest_closed = loosest_closed.min(operator.level);
                    bars |= operator.fixity == Fixity::NonAssociative;
                }
            }
            let can_be = crate::digraph::reachable(&self.units(members), [at]);
            let is_one = members.binary_search(&goal.index()).is_ok_and(|goal| can_be[goal]);
            if bars || tightest_open.is_some_and(|level| level >= loosest_closed || !is_one) {
                return Some(id);
            }
        }
        None
    }

    /// The rules of an ascent, whose goal comes first, that errors show by their labels where it starts.
    ///
    /// The rules of a cycle all start with one another, so one label stands for them all.
    pub fn labelled(&self, rules: &[RuleId]) -> Vec<RuleId> {
        let (mut found, mut has_cycle) = (Vec::new(), false);
        for &rule in rules {
            let is_in_cycle = self.is_in_cycle[rule.index()];
            if self.grammar.rule(rule).label.is_some() && !(is_in_cycle && has_cycle) {
                found.push(rule);
                has_cycle |= is_in_cycle;
            }
        }
        // The goal's own label hides all others.
        found.retain(|_| self.grammar.rule(rules[0]).label.is_none());
        found
    }

    /// A problem at the name of a rule.
    pub fn problem(&self, rule: usize, obstacle: Obstacle) -> Problem {
        let site = Site::of(self.grammar.rules[rule].ident.clone());
        Problem { kind: ProblemKind::Cycle(obstacle), rule: RuleId::new(rule), site }
    }
}

/// Whether it is an operator of `rule` with a right operand.
pub fn ends_in_operand(grammar: &Grammar, alternative: &Alternative, rule: RuleId, nullable: &Nullable) -> bool {
    let mut last = Vec::new();
    nullable.all_last_calls(alternative.after_left_operand(rule).unwrap_or(&alternative.items), &mut last);
    let is_operand = |callee: RuleId| {
        let is_tail = matches!(grammar.rule(callee).variant, Some(Variant { kind: VariantKind::Tail { .. }, .. }));
        is_tail || grammar.original(callee) == grammar.original(rule)
    };
    alternative.operator.is_some() && last.iter().any(|call| call.callee().is_some_and(is_operand))
}

fn has_operators(rule: &Rule) -> bool {
    rule.alternatives.iter().any(|alternative| alternative.operator.is_some())
}

/// Whether both rules have the same parameters, and the call passes them on as they are.
fn hands_on_parameters(caller: &Rule, corner: &Corner, callee: &Rule) -> bool {
    let SymbolKind::Call { arguments, .. } = &corner.call.kind else { return false };
    let declared = |rule: &Rule| map(&rule.parameters, &mut |own| format!("{}: {}", own.binding.pattern, own.ty));
    let names = map(&caller.parameters, &mut |own| map(&own.binding.names, &mut |name| name.to_string()).concat());
    declared(caller) == declared(callee) && map(arguments, &mut |argument| argument.tokens.to_string()) == names
}
