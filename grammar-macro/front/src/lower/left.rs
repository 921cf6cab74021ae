//! A rule's own alternatives → its body, with direct left recursion turned into a loop.
//!
//! `e ::= e "-" t | t` becomes: a seed `t`, then any number of rounds of `"-" t`, each of which sees the value so far
//! where `e` stood. Operators are the same loop with precedence climbing: a round is taken only if its level is not
//! below the lowest that the caller allows, and its right operand is a call that allows only tighter levels.

use super::core::{Block, Exit, Fold, Level, Role, Slot, Step, Value};
use super::sequence::{implied, Finish, Pending};
use super::{Lowerer, ProblemKind};
use crate::collections::map;
use crate::resolve::{Fixity, Operator, SymbolKind};
use crate::site::Site;

impl Lowerer<'_> {
    pub(super) fn body(&mut self, finish: &Finish) -> Block {
        let site = Site::of(self.rule.ident.clone());
        let levels = self.levels();
        let (mut seeds, mut rounds, mut lefts) = (Vec::new(), Vec::new(), Vec::new());
        for alternative in &self.rule.alternatives {
            let mut pending = Pending::new(alternative, Role::Alternative, finish.clone());
            let may_loop = alternative.operator.is_some() || self.rule.marks.rewrite.is_some();
            let left = alternative.left_operand(self.id).filter(|_| may_loop);
            if let Some(operator) = &alternative.operator {
                self.operator(&mut pending, operator, left, &levels);
            }
            match left {
                Some(left) => {
                    rounds.push(pending);
                    lefts.push(left);
                }
                None => seeds.push(pending),
            }
        }
        if rounds.is_empty() {
            return self.choice(seeds, &site);
        }

        let mut steps = Vec::new();
        self.start(&mut rounds, &mut steps);
        let (seed, state, result) = (self.slot(), self.slot(), self.slot());
        steps.push(Step::Block { block: self.choice(seeds, &site), into: Some(seed) });
        let mut before_choice = Vec::new();
        for at in 0..rounds.len() {
            self.extend(&mut rounds[at], lefts[at], state, &mut before_choice);
        }
        let body = self.rounds_or(rounds, Exit::Done(Value::Slot(state)), &site).after(before_choice);
        let (node, seed, left_recursive) = (self.node(), Value::Slot(seed), finish.ty.clone());
        steps.push(Step::Fold(Fold { node, seed, state, left_recursive, body, into: result, site }));
        Block { steps, exit: Exit::Value(Value::Slot(result)) }
    }

    /// The choice between making the rule longer by one of the `rounds`, and ending it with `stop`.
    pub(super) fn rounds_or(&mut self, mut rounds: Vec<Pending>, stop: Exit, site: &Site) -> Block {
        rounds.push(implied(site, Role::Finish, Finish::value(false)));
        let mut block = self.choice(rounds, site);
        if let Exit::Choice(choice) = &mut block.exit {
            if let Some(last) = choice.branches.last_mut() {
                last.block.exit = stop;
            }
        }
        block
    }

    /// Moves a left-recursive alternative past its first symbol, whose value is the loop's state.
    fn extend(&mut self, round: &mut Pending, left: usize, state: Slot, steps: &mut Vec<Step>) {
        self.positions(round, steps);
        let call = &round.alternative.items[left].symbol;
        if let SymbolKind::Call { arguments, .. } = &call.kind {
            let own =
                map(&self.rule.parameters, &mut |own| map(&own.binding.names, &mut |name| name.to_string()).concat());
            if map(arguments, &mut |argument| argument.tokens.to_string()) != own {
                self.problem(ProblemKind::ChangedArguments, &call.site);
            }
        }
        round.slots.push(Some(state));
        (round.role, round.finish.exit) = (Role::Extend, Exit::Again);
    }

    pub(super) fn operator(
        &mut self,
        pending: &mut Pending,
        operator: &Operator,
        left: Option<usize>,
        levels: &[Precedence],
    ) {
        let (alternative, mut operands) = (pending.alternative.clone(), Vec::new());
        let items = &alternative.items[left.map_or(0, |left| left + 1)..];
        self.nullable.last_calls(items, self.id, &mut operands);
        let last = items.iter().rfind(|item| !item.symbol.is_position());
        let fits = match operator.fixity {
            Fixity::Prefix => left.is_none() && !operands.is_empty(),
            Fixity::Postfix => left.is_some() && last.and_then(|last| last.symbol.callee()) != Some(self.id),
            // Without a right operand it is a postfix operator, such as a call.
            Fixity::Left | Fixity::Right | Fixity::NonAssociative => left.is_some(),
        };
        if !fits && !pending.alternative.broken {
            self.problem(ProblemKind::OperatorShape(operator.fixity), &operator.site);
        }
        let rank = rank_of(levels, operator.level);
        let level = Level(rank + 1);
        let groups_right = levels[rank].infix == Some(Fixity::Right);
        let lowest = Level(level.0 + usize::from(!groups_right));
        for operand in &operands {
            self.operands.push((operand.site.clone(), lowest));
        }
        pending.level = left.and(Some(level));
        pending.finish.bar = left.and(Some(level)).filter(|_| operator.fixity == Fixity::NonAssociative);
    }

    /// The rule's levels, lowest first.
    pub(super) fn levels(&mut self) -> Vec<Precedence> {
        let mut levels: Vec<Precedence> = Vec::new();
        for alternative in &self.rule.alternatives {
            let Some(operator) = &alternative.operator else { continue };
            let rank = rank_of(&levels, operator.level);
            if rank == levels.len() || levels[rank].level != operator.level {
                levels.insert(rank, Precedence { level: operator.level, infix: None });
            }
            let is_infix = !matches!(operator.fixity, Fixity::Prefix | Fixity::Postfix);
            if is_infix && *levels[rank].infix.get_or_insert(operator.fixity) != operator.fixity {
                self.problem(ProblemKind::MixedAssociativity(operator.level), &operator.site);
            }
        }
        levels
    }
}

/// How many of the levels are lower than `level`.
fn rank_of(levels: &[Precedence], level: i64) -> usize {
    levels.partition_point(|known| known.level < level)
}

/// One level as the user numbered it, and how its infix operators associate.
pub struct Precedence {
    level: i64,
    infix: Option<Fixity>,
}
