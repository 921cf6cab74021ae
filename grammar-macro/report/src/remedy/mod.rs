//! Chooses the fix for a conflict or a left recursion by trying it.
//!
//! [`Advice`] has the marks and edits for all conflicts at once. [`Trials`] tries one edit for one problem: the edited
//! grammar is lowered and analysed again, and the edit is a fix if the problem is gone and no other has appeared. Such
//! a trial costs as much as the grammar is large, so all share a budget.

mod advice;
mod cycle;
mod edit;
mod ladder;
mod survey;

pub use advice::{Advice, Edit};
pub use cycle::Rewritten;
pub use ladder::{Reach, Rung};

use crate::analysis::{self, Analysis, Conflict, LeftRecursion, Node, Problem};
use crate::ids::{NodeId, RuleId, TokenId, TokenSet};
use crate::lower::Role;
use crate::resolve::{Alternative, Grammar, SymbolKind};
use crate::{limits, lower, site::Site};

/// An edit that is known to work, and the grammar after it.
pub struct Remedy {
    pub fix: Fix,
    pub grammar: Grammar,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fix {
    /// `%%`, for a list that is followed by its own separator as an option.
    TrailingSeparator,
    Rewrite,
    Operators,
    /// Put the alternatives of these rules in the place of a call that comes first, and mark with `#[rewrite]`.
    InlineCallees(Vec<RuleId>),
    /// Put the rule's alternatives in the place of each call, so that each sees only what follows it there.
    InlineInCallers,
}

pub struct Trials<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis<'a>,
    known: Vec<ProblemKey>,
    of_lowering: usize,
    budget: usize,
    /// A trial for the latest problem was cut short.
    gave_up: bool,
}

/// An error of the analysis, in terms that outlast an edit.
struct ProblemKey {
    rule: RuleId,
    kind: KeyKind,
}

enum KeyKind {
    /// The site is missing for a choice among the rule's own alternatives.
    Conflict(Option<Site>, TokenSet),
    LeftRecursion {
        direct: bool,
    },
    Other,
}

impl<'a> Trials<'a> {
    /// `of_lowering` counts the problems that lowering found.
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis<'a>, problems: &[Problem], of_lowering: usize) -> Self {
        Self {
            grammar,
            analysis,
            known: problem_keys(analysis, problems),
            of_lowering,
            budget: limits::TRIAL_STEPS,
            gave_up: false,
        }
    }

    /// Whether the conflict goes once its rule, which has `#[lookahead(k)]`, is written out where it is used.
    pub fn inlining_in_callers_works(&mut self, conflict: &Conflict) -> bool {
        self.first_that_works(&ProblemKey::of_conflict(self.analysis, conflict), vec![Fix::InlineInCallers]).is_some()
    }

    /// For a rule that is the first symbol of its own alternative.
    pub fn for_left_recursion(&mut self, cycle: &LeftRecursion) -> Option<Remedy> {
        let fixes = vec![Fix::Rewrite, Fix::Operators];
        self.first_that_works(&ProblemKey::of_left_recursion(self.analysis, cycle), fixes)
    }

    /// Whether some fix may have gone untried.
    pub fn is_spent(&self) -> bool {
        self.budget == 0 || self.gave_up
    }

    /// Whether the grammar has a left recursion, through which no lookahead can be proved.
    pub fn has_left_recursion(&self) -> bool {
        self.known.iter().any(|known| matches!(known.kind, KeyKind::LeftRecursion { .. }))
    }

    /// An operator of the conflict that some sequence also wants right after the rule, as `BETWEEN e AND` does.
    pub fn closing_operator(&self, conflict: &Conflict) -> Option<TokenId> {
        let Node::Choice { choice, .. } = self.analysis.graph.node(conflict.node) else { return None };
        conflict.branches.iter().find(|&&branch| choice.branches[branch].role == Role::Finish)?;
        let owner = self.analysis.graph.owner(conflict.node);
        for id in self.grammar.rule_ids() {
            let rule = self.grammar.rule(id);
            for (at, Alternative { items, .. }) in rule.all_alternatives().enumerate() {
                // The left operands in the rule's own loop are no calls.
                let is_in_loop = self.analysis.graph.core.rules[owner.index()].parses(&owner).contains(&id);
                let skipped = usize::from(is_in_loop && at < rule.alternatives.len());
                for next in skipped + 1..items.len() {
                    let SymbolKind::Token(token) = items[next].symbol.kind else { continue };
                    if items[next - 1].symbol.callee() == Some(owner) && conflict.tokens.contains(token) {
                        return Some(token);
                    }
                }
            }
        }
        None
    }

    fn first_that_works(&mut self, key: &ProblemKey, fixes: Vec<Fix>) -> Option<Remedy> {
        self.gave_up = false;
        fixes.iter().find_map(|fix| {
            self.budget = self.budget.saturating_sub(self.analysis.graph.nodes.len() / 8);
            let grammar = (self.budget > 0).then(|| edit::apply(self.grammar, key.rule, fix))??;
            self.works(key, &grammar).then_some(Remedy { fix: fix.clone(), grammar })
        })
    }

    fn works(&mut self, key: &ProblemKey, grammar: &Grammar) -> bool {
        // The proofs of other rules could cost far more than all the rest of a trial.
        let grammar = &mut grammar.clone();
        for (index, rule) in grammar.rules.iter_mut().enumerate() {
            if index != key.rule.index() && rule.marks.rewrite.is_none() && rule.marks.unbounded.is_some() {
                rule.marks.ordered = rule.marks.unbounded.take();
            }
        }
        let (core, of_lowering) = lower::lower(grammar);
        let allowed = limits::TRIAL_LOOKAHEAD_STEPS.min(self.budget);
        let mut left = allowed;
        let (analysis, problems) = analysis::analyse_within(grammar, &core, &mut left);
        self.budget = self.budget.saturating_sub(analysis.graph.nodes.len() + allowed - left);
        self.gave_up |= analysis.gave_up;
        let is_old = |found: &ProblemKey| !found.is(key) && self.known.iter().any(|known| known.is(found));
        !analysis.gave_up
            && of_lowering.len() <= self.of_lowering
            && problem_keys(&analysis, &problems).iter().all(is_old)
    }
}

fn problem_keys(analysis: &Analysis, problems: &[Problem]) -> Vec<ProblemKey> {
    let other = |node: NodeId| ProblemKey { rule: analysis.graph.owner(node), kind: KeyKind::Other };
    let key = |problem: &Problem| match problem {
        Problem::Conflict(conflict) => Some(ProblemKey::of_conflict(analysis, conflict)),
        Problem::LeftRecursion(cycle) => Some(ProblemKey::of_left_recursion(analysis, cycle)),
        Problem::Endless(rules) => Some(ProblemKey { rule: rules[0], kind: KeyKind::Other }),
        Problem::EmptyLoop(index) => Some(other(analysis.graph.loops[*index].enter)),
        Problem::LookaheadTooCostly(node) => Some(other(*node)),
        Problem::CycleAtEnd(_)
        | Problem::NeedlessGreedy(_)
        | Problem::NeedlessLookahead(_)
        | Problem::NeedlessOrdered(_) => None,
    };
    let mut keys = Vec::new();
    for problem in problems {
        if let Some(key) = key(problem) {
            keys.push(key);
        }
    }
    keys
}

impl ProblemKey {
    fn of_conflict(analysis: &Analysis, conflict: &Conflict) -> Self {
        let site = match analysis.graph.node(conflict.node) {
            Node::Choice { choice, .. } if !choice.site.is_name() => Some(choice.site.clone()),
            _ => None,
        };
        Self { rule: analysis.graph.owner(conflict.node), kind: KeyKind::Conflict(site, conflict.tokens.clone()) }
    }

    fn of_left_recursion(analysis: &Analysis, cycle: &LeftRecursion) -> Self {
        Self {
            rule: analysis.graph.owner(cycle.calls[0]),
            kind: KeyKind::LeftRecursion { direct: cycle.calls.len() == 1 },
        }
    }

    fn is(&self, other: &Self) -> bool {
        self.rule == other.rule
            && match (&self.kind, &other.kind) {
                (KeyKind::Conflict(a, mine), KeyKind::Conflict(b, theirs)) => {
                    let same_place = a.as_ref().zip(b.as_ref()).map_or(a.is_none() && b.is_none(), |(a, b)| a.is(b));
                    same_place && (mine.intersects(theirs) || mine == theirs)
                }
                (KeyKind::LeftRecursion { direct: a }, KeyKind::LeftRecursion { direct: b }) => a == b,
                (KeyKind::Other, KeyKind::Other) => true,
                _ => false,
            }
    }
}
