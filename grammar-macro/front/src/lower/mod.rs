//! The user's forms → one small core grammar that remembers its spans.

mod core;
mod factor;
mod left;

mod operands;
mod repeat;
mod sequence;

pub use self::core::*;

use crate::ids::{NodeId, RuleId};
use crate::resolve::{self, Grammar};
use crate::{limits, site::Site};
use operands::Nullable;
use quote::quote;
use sequence::{Finish, Pending};

#[derive(Clone, Debug)]
pub struct Problem {
    pub kind: ProblemKind,
    pub rule: RuleId,
    pub site: Site,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ProblemKind {
    /// The alternative does not start and end the way that its kind of operator does.
    OperatorShape(resolve::Fixity),
    /// Infix operators of one level associate differently.
    MixedAssociativity(i64),
    /// A left-recursive call does not pass on the rule's own parameters.
    ChangedArguments,
    MisplacedGuard,
    TooManySymbols(usize),
}

pub fn lower(grammar: &Grammar) -> (Core, Vec<Problem>) {
    let (mut nodes, mut problems) = (0, Vec::<Problem>::new());
    let (mut rules, nullable) = (Vec::new(), &Nullable::of(grammar));
    for id in grammar.rule_ids() {
        let rule = grammar.rule(id);
        let mut lowerer = Lowerer {
            grammar,
            nullable,
            id,
            rule,
            operands: Vec::new(),
            nodes: &mut nodes,
            slots: 0,
            problems: &mut problems,
        };
        rules.push(lowerer.rule());
    }
    (Core { rules, nodes }, problems)
}

/// Lowers one rule.
struct Lowerer<'a> {
    grammar: &'a Grammar,
    nullable: &'a Nullable,
    id: RuleId,
    rule: &'a resolve::Rule,
    /// The right operands of its operators, each with the lowest level that it may hold.
    operands: Vec<(Site, Level)>,
    nodes: &'a mut usize,
    slots: usize,
    problems: &'a mut Vec<Problem>,
}

impl Lowerer<'_> {
    fn rule(&mut self) -> Rule {
        let ty = self.rule.ty.clone().unwrap_or_else(|| quote!(()));
        let finish = Finish { ty: Some(ty), ..Finish::value(self.rule.ty.is_some()) };
        let error_alternative = self.rule.error_alternative.as_ref().map(|alternative| {
            let start = self.slot();
            let mut pending = Pending::new(alternative, Role::Alternative, finish.clone());
            pending.start = Some(start);
            (start, self.sequence(pending))
        });
        let has_levels = self.rule.alternatives.iter().any(|alternative| alternative.operator.is_some());
        Rule { body: self.body(&finish), error_alternative, has_levels }
    }

    /// The lowest level that a symbol may hold, if it is a right operand.
    fn operand(&self, symbol: &resolve::Symbol) -> Option<Level> {
        symbol.callee().filter(|&callee| callee == self.id)?;
        self.operands.iter().find(|(site, _)| site.is(&symbol.site)).map(|&(_, level)| level)
    }

    fn node(&mut self) -> NodeId {
        *self.nodes += 1;
        NodeId::new(*self.nodes - 1)
    }

    fn slot(&mut self) -> Slot {
        self.slots += 1;
        Slot(self.slots - 1)
    }

    /// Whether a symbol may be lowered twice. Nested, that doubles the work at every level.
    fn may_copy(&mut self, site: &Site) -> bool {
        let kind = ProblemKind::TooManySymbols(limits::SYMBOLS);
        let affordable = *self.nodes <= 2 * limits::SYMBOLS;
        if !affordable && !self.problems.iter().any(|problem| problem.kind == kind) {
            self.problem(kind, site);
        }
        affordable
    }

    fn problem(&mut self, kind: ProblemKind, site: &Site) {
        if !self.problems.iter().any(|problem| problem.site.is(site) && problem.kind == kind) {
            self.problems.push(Problem { kind, rule: self.id, site: site.clone() });
        }
    }
}
