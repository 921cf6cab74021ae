//! Which rules end with which, and which start with one another, as they were written.

use super::model::Rule;
use super::operands::{first_calls, Nullable};
use crate::{collections::map, digraph, ids::RuleId};

pub struct Ends {
    /// For each rule, those without operators that can end with it, by a call without a level.
    enders: Vec<Vec<usize>>,
    /// For each rule, whether it is `pub`, or is called anywhere but at the end of an operator.
    pub has_other_uses: Vec<bool>,
    /// For the rules that were asked about, all that lead to them in `enders`.
    reached: Vec<Vec<bool>>,
}

impl Ends {
    pub fn of(rules: &[Rule], nullable: &Nullable) -> Self {
        let (mut enders, mut other_uses) =
            (vec![Vec::new(); rules.len()], map(rules, &mut |rule| usize::from(rule.visibility.is_some())));
        for caller in 0..rules.len() {
            for symbol in rules[caller].symbols() {
                if let Some(callee) = symbol.callee() {
                    other_uses[callee.index()] += 1;
                }
            }
            let has_levels = !rules[caller].levels().is_empty();
            for alternative in &rules[caller].alternatives {
                let mut last = Vec::new();
                nullable.all_last_calls(&alternative.items, &mut last);
                for call in last {
                    let Some(callee) = call.callee() else { continue };
                    other_uses[callee.index()] -=
                        usize::from(alternative.operator.is_some() || callee.index() == caller);
                    if !has_levels && call.lowest().is_none() {
                        enders[callee.index()].push(caller);
                    }
                }
            }
        }
        Self {
            enders,
            has_other_uses: map(&other_uses, &mut |&count| count > 0),
            reached: vec![Vec::new(); rules.len()],
        }
    }

    /// Whether `rule` is `last`, or can end with it through rules that have no operators.
    pub fn can_end_with(&mut self, rule: RuleId, last: RuleId) -> bool {
        if self.reached[last.index()].is_empty() {
            self.reached[last.index()] = digraph::reachable(&self.enders, vec![last.index()]);
        }
        self.reached[last.index()][rule.index()]
    }
}

/// For each rule, a number that it shares with the other rules of its cycle of left recursion under `#[rewrite]`.
pub fn left_cycles(rules: &[Rule]) -> Vec<usize> {
    let edges = map(rules, &mut |rule| {
        let mut calls = Vec::new();
        if rule.marks.rewrite.is_some() {
            rule.alternatives.iter().for_each(|alternative| first_calls(&alternative.items, &mut calls));
        }
        map(&calls, &mut |call| call.callee().map_or(0, RuleId::index))
    });
    let mut numbers = vec![0; rules.len()];
    for (number, component) in digraph::components(&edges).iter().enumerate() {
        component.iter().for_each(|&rule| numbers[rule] = number);
    }
    numbers
}
