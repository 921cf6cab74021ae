//! Tries `#[rewrite]` on all rules of a cycle of left recursion.

use super::{ProblemKey, Trials};
use crate::analysis::LeftRecursion;
use crate::ids::RuleId;
use crate::lower::{self, Obstacle, ProblemKind};
use crate::site::Site;

pub enum Rewritten {
    Works,
    /// The recursion is gone, and some conflict is left.
    LeavesConflicts,
    /// This stands in the way, in this rule.
    Refused(RuleId, Obstacle),
    /// The budget for trials is spent.
    Untried,
}

impl Trials<'_> {
    pub fn rewrite_cycle(&mut self, cycle: &LeftRecursion) -> Rewritten {
        if self.budget == 0 {
            return Rewritten::Untried;
        }
        let mut grammar = self.grammar.clone();
        for &id in &cycle.rules {
            let rule = &mut grammar.rules[id.index()];
            rule.marks.rewrite = Some(Site::of(rule.ident.clone()));
        }
        let (core, problems) = lower::lower(&grammar);
        self.budget = self.budget.saturating_sub(core.nodes);
        for problem in problems {
            if let (ProblemKind::Cycle(obstacle), true) = (problem.kind, cycle.rules.contains(&problem.rule)) {
                return Rewritten::Refused(problem.rule, obstacle);
            }
        }
        match self.works(&ProblemKey::of_left_recursion(self.analysis, cycle), &grammar) {
            true => Rewritten::Works,
            false => Rewritten::LeavesConflicts,
        }
    }
}
