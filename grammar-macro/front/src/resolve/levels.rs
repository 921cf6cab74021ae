//! Makes the variants of rules that limit the operators of a call, and points those calls at them.
//!
//! - `e@3` calls a copy of `e` without the operators below level 3. Its own left and right operands call the copy, and
//!   what stands in brackets is a whole `e` again. The analysis then sees that `and` cannot go on with the `e@3` of
//!   `e "between" e@3 "and" e`.
//! - As a right operand of `e` itself, `e@3` is an operand like any other: it is told its level at run time, and leaves
//!   looser operators to its caller. It needs a copy only to drop the prefix operators below 3.
//! - In `#[left(2)] e "like" e esc?` with `esc ::= "escape" e`, the last `e` is a right operand too. So the operator
//!   calls a copy of `esc`, which passes the level on.
//! - In `e ::= call | …; call ::= e "(" ")"`, the copy of `e` gets a copy of `call` that starts with it.

use super::ends::{left_cycles, Ends};
use super::model::{Alternative, Fixity, Grammar, Lowest, Operator, Rule, Symbol, SymbolKind, Variant, VariantKind};
use super::operands::{first_calls, Nullable};
use super::problem::{ProblemKind, Problems};
use crate::collections::Interner;
use crate::{ids::RuleId, limits};

pub fn apply(grammar: &mut Grammar, problems: &mut Problems) {
    if grammar.rules.iter().all(|rule| rule.levels().is_empty()) {
        return;
    }
    let (nullable, written) = (Nullable::of(grammar), grammar.rules.clone());
    let ends = Ends::of(&written, &nullable);
    let symbols = written.iter().fold(0, |sum, rule| sum + rule.symbols().count());
    let mut maker = Maker {
        written: &written,
        nullable,
        ends,
        cycles: left_cycles(&written),
        rules: &mut grammar.rules,
        keys: Interner::default(),
        symbols,
        problems,
    };
    let mut next = 0;
    while next < maker.rules.len() {
        let mut alternatives = std::mem::take(&mut maker.rules[next].alternatives);
        for alternative in &mut alternatives {
            maker.alternative(RuleId::new(next), alternative);
        }
        maker.rules[next].alternatives = alternatives;
        next += 1;
    }
}

struct Maker<'a> {
    written: &'a [Rule],
    nullable: Nullable,
    ends: Ends,
    cycles: Vec<usize>,
    /// Those as written, and then the variants in the order of their numbers in `keys`.
    rules: &'a mut Vec<Rule>,
    keys: Interner,
    /// In all of the rules so far.
    symbols: usize,
    problems: &'a mut Problems,
}

/// Where a call is sent.
type Target = (RuleId, Option<Lowest>);

impl Maker<'_> {
    fn alternative(&mut self, id: RuleId, alternative: &mut Alternative) {
        let (original, mut targets) = (self.original(id), Vec::<(*const Symbol, Target)>::new());
        let may_loop = alternative.operator.is_some() || self.rules[id.index()].marks.rewrite.is_some();
        let left = alternative.left_operand(original).filter(|_| may_loop);
        if let Some(left) = left {
            let symbol = &alternative.items[left].symbol;
            if symbol.lowest().is_some() {
                self.problems.push(ProblemKind::LevelOnLeftOperand(self.rules[id.index()].name.clone()), &symbol.site);
            }
            targets.push((symbol, (id, None)));
        }
        let mut first = Vec::new();
        first_calls(&alternative.items, &mut first);
        for call in first {
            if let Some(rule) = self.start_of_cycle(id, call) {
                targets.push((call, (rule, None)));
            }
        }
        let mut last = Vec::new();
        self.nullable.all_last_calls(&alternative.items[left.map_or(0, |left| left + 1)..], &mut last);
        let has_operand = last.iter().any(|call| call.callee() == Some(original));
        for call in last {
            let target = match (&alternative.operator, self.rules[id.index()].variant.map(|variant| variant.kind)) {
                (Some(operator), _) => self.end_of_operator(id, operator, call, has_operand),
                (None, Some(VariantKind::Tail { of, level })) => self.passed_on(call, of, level),
                _ => None,
            };
            if let Some(target) = target {
                targets.push((call, target));
            }
        }
        for item in &mut alternative.items {
            item.symbol.visit_mut(&mut |symbol| {
                let target = targets.iter().find(|(call, _)| std::ptr::eq(*call, symbol));
                let SymbolKind::Call { rule, lowest, .. } = &mut symbol.kind else { return };
                match (target, *lowest) {
                    (Some(&(_, target)), _) => (*rule, *lowest) = target,
                    (None, Some(Lowest { level, .. })) => *rule = self.at_least(*rule, level),
                    (None, None) => {}
                }
            });
        }
    }

    /// For a call with which the rule `id` can start, if that is a variant and the call leads back to its original.
    fn start_of_cycle(&mut self, id: RuleId, call: &Symbol) -> Option<RuleId> {
        let of = match self.rules[id.index()].variant?.kind {
            VariantKind::From(_) | VariantKind::Operand { .. } => id,
            VariantKind::Start { of } => of,
            VariantKind::Tail { .. } => return None,
        };
        let (callee, original) = (call.callee().filter(|_| call.lowest().is_none())?, self.original(of));
        if self.cycles[callee.index()] != self.cycles[original.index()] {
            return None;
        }
        Some(if callee == original { of } else { self.variant(callee, callee, VariantKind::Start { of }, &|_| true) })
    }

    /// For a call with which an operator of the rule `id` can end. `has_operand` says that it can end with its own rule.
    fn end_of_operator(&mut self, id: RuleId, operator: &Operator, call: &Symbol, has_operand: bool) -> Option<Target> {
        let (callee, original) = (call.callee()?, self.original(id));
        let groups_right = |one: &Alternative| {
            one.operator.as_ref().is_some_and(|other| other.level == operator.level && other.fixity == Fixity::Right)
        };
        let level = operator
            .level
            .saturating_add(i64::from(!self.written[original.index()].alternatives.iter().any(groups_right)));
        let (whole, least) = match self.rules[id.index()].variant.map(|variant| variant.kind) {
            Some(VariantKind::Operand { of, level }) => (of, level),
            _ => (id, i64::MIN),
        };
        // An operand never takes an operator below its level. It has those only to look ahead as its caller would.
        let (owner, least) = if operator.level < least { (whole, i64::MIN) } else { (id, least) };
        if let (true, Some(written)) = (callee == original, call.lowest()) {
            let level = written.level.max(least);
            return Some((self.operand(whole, level), Some(Lowest { level, is_operand: true, ..written })));
        } else if callee == original && owner == id {
            return Some((id, None));
        } else if has_operand || operator.fixity != Fixity::Postfix && !self.ends.has_other_uses[callee.index()] {
            return self.passed_on(call, owner, level);
        }
        // A rule with a life of its own, such as a lambda, may be meant to reach as far as it can.
        let levels = self.written[original.index()].levels();
        if id == original && level > levels[0] && self.ends.can_end_with(callee, original) {
            let (rule, through) = (self.rules[id.index()].name.clone(), self.rules[callee.index()].name.clone());
            self.problems.push(ProblemKind::UnlimitedOperand { rule, through, lowest: level }, &call.site);
        }
        None
    }

    /// For a call that ends an operator of the rule `of`, whose operand may hold `level`.
    fn passed_on(&mut self, call: &Symbol, of: RuleId, level: i64) -> Option<Target> {
        let (callee, original) = (call.callee().filter(|_| call.lowest().is_none())?, self.original(of));
        if callee == original {
            return Some((of, Some(Lowest { level, is_written: false, is_operand: true })));
        }
        self.ends
            .can_end_with(callee, original)
            .then(|| (self.variant(callee, callee, VariantKind::Tail { of, level }, &|_| true), None))
    }

    /// The rule for `original@level`.
    fn at_least(&mut self, original: RuleId, level: i64) -> RuleId {
        if self.written[original.index()].levels().first().map_or(true, |&lowest| level <= lowest) {
            return original;
        }
        self.variant(original, original, VariantKind::From(level), &|operator| operator.level >= level)
    }

    /// The rule for an operand with a written level, at the end of an operator of the rule `of`.
    fn operand(&mut self, of: RuleId, level: i64) -> RuleId {
        let (original, least) = match self.rules[of.index()].variant {
            Some(Variant { original, kind: VariantKind::From(least) }) => (original, least),
            _ => (of, i64::MIN),
        };
        let is_dropped =
            |operator: &Operator| operator.fixity == Fixity::Prefix && (least..level).contains(&operator.level);
        if !self.written[original.index()].alternatives.iter().any(|one| one.operator.as_ref().is_some_and(is_dropped))
        {
            return of;
        }
        self.variant(original, of, VariantKind::Operand { of, level }, &|operator| {
            operator.level >= least && !is_dropped(operator)
        })
    }

    /// A copy of `original` with the operators that `keeps` holds for. Past the limit on symbols it gives `otherwise`.
    fn variant(
        &mut self,
        original: RuleId,
        otherwise: RuleId,
        kind: VariantKind,
        keeps: &dyn Fn(&Operator) -> bool,
    ) -> RuleId {
        let (tag, of, level) = match kind {
            VariantKind::From(level) => (0, original, level),
            VariantKind::Operand { of, level } => (1, of, level),
            VariantKind::Tail { of, level } => (2, of, level),
            VariantKind::Start { of } => (3, of, 0),
        };
        let key = format!("{tag} {} {} {level}", original.index(), of.index());
        if let Some(number) = self.keys.find_text(key.as_bytes()) {
            return RuleId::new(self.written.len() + number);
        } else if self.symbols > limits::SYMBOLS {
            return otherwise;
        }
        let mut rule = self.written[original.index()].clone();
        rule.alternatives.retain(|alternative| alternative.operator.as_ref().map_or(true, keeps));
        (rule.visibility, rule.variant) = (None, Some(Variant { original, kind }));
        // A rule of nothing but operators is reported as endless.
        if rule.alternatives.is_empty() {
            return otherwise;
        }
        self.symbols += rule.symbols().count();
        if self.symbols > limits::SYMBOLS {
            self.problems.push(ProblemKind::TooManySymbols(limits::SYMBOLS), &rule.alternatives[0].site);
        }
        self.keys.insert_text(key.as_bytes());
        self.rules.push(rule);
        RuleId::new(self.rules.len() - 1)
    }

    fn original(&self, id: RuleId) -> RuleId {
        self.rules[id.index()].variant.map_or(id, |variant| variant.original)
    }
}
