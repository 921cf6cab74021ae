//! Finds for each rule the weakest marks that settle all of its conflicts.
//!
//! The grammar is lowered twice, with and without `#[rewrite]` on the rules that have conflicts. In both, each choice
//! that one token does not settle is decided again with two, three and four. What is left gets `#[lookahead(*)]`.
//! Proofs depend on one another and share a budget, so the grammar is then analysed with all these marks, just as it
//! would be once they are written. A rule that still fails moves up, at last to `#[ordered]`, which cannot fail.

use super::survey::{Definitions, Survey};
use crate::analysis::{analyse, ConflictKind, Problem};
use crate::ids::{NodeId, RuleId};
use crate::resolve::{Grammar, Marks};
use crate::{limits, lower::lower, site::Site};

/// How far a decision sees. A later one is a higher rung.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    #[default]
    Next,
    Tokens(usize),
    Unbounded,
    Ordered,
}

/// Marks to add to a rule. A lookahead replaces the one that the rule has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rung {
    pub rewrite: bool,
    /// Only where it loses no sentence.
    pub greedy: bool,
    pub reach: Reach,
}

impl Rung {
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// Whether it has all the marks of another.
    pub fn includes(self, other: Self) -> bool {
        self.rewrite >= other.rewrite && self.greedy >= other.greedy && [Reach::Next, self.reach].contains(&other.reach)
    }

    /// Those of its marks that a rule does not have yet.
    pub fn beyond(self, marks: &Marks) -> Self {
        let has_reach = match self.reach {
            Reach::Next => true,
            Reach::Tokens(k) => marks.lookahead.as_ref().is_some_and(|(own, _)| *own >= k),
            Reach::Unbounded => marks.unbounded.is_some(),
            Reach::Ordered => marks.ordered.is_some(),
        };
        Self {
            rewrite: self.rewrite && marks.rewrite.is_none(),
            greedy: self.greedy && marks.greedy.is_none(),
            reach: if has_reach { Reach::Next } else { self.reach },
        }
    }

    pub fn add_to(self, grammar: &mut Grammar, rules: &[RuleId]) {
        for rule in rules {
            let rule = &mut grammar.rules[rule.index()];
            let (new, site, marks) = (self.beyond(&rule.marks), Site::of(rule.ident.clone()), &mut rule.marks);
            if new.rewrite {
                marks.rewrite = Some(site.clone());
            }
            if new.greedy {
                marks.greedy = Some(site.clone());
            }
            match new.reach {
                Reach::Next => {}
                Reach::Tokens(k) => (marks.lookahead, marks.unbounded) = (Some((k, site)), None),
                Reach::Unbounded => (marks.lookahead, marks.unbounded) = (None, Some(site)),
                Reach::Ordered => marks.ordered = Some(site),
            }
        }
    }
}

pub struct Ladder<'a> {
    grammar: &'a Grammar,
    definitions: &'a Definitions,
    /// A copy of the grammar, on which marks are tried.
    scratch: Grammar,
    /// The steps of lookahead that are left, and how many definitions have yet to share them.
    steps: usize,
    waiting: usize,
    /// For each definition.
    pub rungs: Vec<Rung>,
    /// For each definition, the same rung with `#[rewrite]`, if that is still to be tried.
    rewritten: Vec<Option<Rung>>,
}

impl<'a> Ladder<'a> {
    /// `waiting` is how often [`Self::place`] will be called.
    pub fn new(grammar: &'a Grammar, definitions: &'a Definitions, waiting: usize) -> Self {
        let count = definitions.rules.len();
        let (rungs, rewritten) = (vec![Rung::default(); count], vec![None; count]);
        let (scratch, steps) = (grammar.clone(), limits::ADVICE_STEPS);
        Self { grammar, definitions, scratch, steps, waiting, rungs, rewritten }
    }

    fn marks(&self, definition: usize) -> &'a Marks {
        &self.grammar.rule(self.definitions.rules[definition][0]).marks
    }

    /// Puts a definition on the lowest rung that may work. Gives for each conflict of `plain` what its choice needs.
    pub fn place(&mut self, definition: usize, plain: &Survey, rewritten: &Survey) -> Vec<Rung> {
        // One costly rule may take several shares, but must not leave the later ones without any.
        let allowed = (self.steps * 4 / (self.waiting + 3)).min(limits::ADVICE_RULE_STEPS);
        let factors = rewritten.has_changed(plain, definition);
        let (mut steps, mut other) = (allowed, None);
        if factors {
            steps /= 2;
            other = Some(Rung { rewrite: true, ..self.lowest(definition, rewritten, &mut steps).0 });
            steps += allowed - allowed / 2;
        }
        let (mut rung, mut needs) = (other.unwrap_or_default(), Vec::new());
        if !rung.rewrite || rung.reach != Reach::Next || rung.greedy {
            (rung, needs) = self.lowest(definition, plain, &mut steps);
        }
        match other {
            Some(other) if (other.reach, other.greedy) < (rung.reach, rung.greedy) => rung = other,
            Some(other) if other.reach == Reach::Unbounded => self.rewritten[definition] = Some(other),
            _ => {}
        }
        self.rungs[definition] = rung;
        (self.steps, self.waiting) = (self.steps - (allowed - steps), self.waiting.saturating_sub(1));
        needs
    }

    /// The rung for all of a definition's conflicts, and that for the choice of each.
    fn lowest(&mut self, definition: usize, survey: &Survey, steps: &mut usize) -> (Rung, Vec<Rung>) {
        let least = self.marks(definition).lookahead.as_ref().map_or(2, |(k, _)| *k).max(2);
        let (mut all, mut needs, mut greedy) = (Rung::default(), Vec::new(), Vec::new());
        for conflicts in survey.conflicts[definition].chunk_by(|a, b| a.node == b.node) {
            let (node, mut need) = (conflicts[0].node, Rung::default());
            let only_follows = conflicts.iter().all(|conflict| conflict.kind == ConflictKind::FirstFollow);
            if conflicts[0].kind == ConflictKind::BothEmpty {
                need.reach = Reach::Ordered;
            } else if only_follows && survey.analysis.greedy_loses_nothing(node) {
                // Such a choice is ambiguous, so no lookahead would settle it.
                need.greedy = true;
                greedy.push(node);
            } else {
                need.reach = Reach::Unbounded;
                for k in least..limits::LOOKAHEAD + 1 {
                    if self.settles(survey, node, k, false, steps) {
                        need.reach = Reach::Tokens(k);
                        break;
                    }
                }
            }
            (all.reach, all.greedy) = (all.reach.max(need.reach), all.greedy || need.greedy);
            needs.resize(needs.len() + conflicts.len(), need);
        }
        // Lookahead comes before `#[greedy]`, and at an ambiguous choice it follows every run of tokens.
        for node in greedy {
            if matches!(all.reach, Reach::Tokens(k) if !self.settles(survey, node, k, true, steps)) {
                all.reach = Reach::Unbounded;
            }
        }
        (Rung { greedy: all.greedy && all.reach != Reach::Ordered, ..all }, needs)
    }

    fn settles(&mut self, survey: &Survey, node: NodeId, k: usize, greedy: bool, steps: &mut usize) -> bool {
        let rule = survey.analysis.graph.owner(node);
        self.scratch.rules[rule.index()].marks = self.grammar.rule(rule).marks.clone();
        Rung { rewrite: false, greedy, reach: Reach::Tokens(k) }.add_to(&mut self.scratch, &[rule]);
        *steps > 0 && !survey.has_left_recursion && survey.analysis.is_settled_in(&self.scratch, node, steps)
    }

    /// Moves definitions up until the grammar has no conflict with all their marks.
    /// `known_forms` counts the problems that lowering finds without them.
    pub fn climb(&mut self, known_forms: usize) {
        let first = self.rungs.clone();
        for round in 1..limits::ADVICE_ROUNDS + 1 {
            let failing = self.failing(known_forms);
            if !failing.contains(&true) {
                return self.step_back(&first, known_forms);
            }
            for definition in 0..failing.len() {
                if failing[definition] {
                    self.raise(definition, round > 1);
                }
            }
        }
        // No round is left to check in, so nothing may remain that could fail.
        for definition in 0..self.rungs.len() {
            let marks = self.marks(definition);
            if self.rungs[definition].reach != Reach::Next || marks.lookahead.is_some() || marks.unbounded.is_some() {
                self.rungs[definition] = Rung { reach: Reach::Ordered, ..Rung::default() };
            }
        }
    }

    /// A proof that failed beside another may hold once that one is `#[ordered]`. Each retry is a whole analysis, so
    /// this is done only if there are few.
    fn step_back(&mut self, first: &[Rung], known_forms: usize) {
        let mut raised = Vec::from_iter(0..first.len());
        raised.retain(|&at| self.rungs[at].reach == Reach::Ordered && first[at].reach == Reach::Unbounded);
        if raised.len() < 2 || raised.len() > limits::ADVICE_RETRIES {
            return;
        }
        for definition in raised {
            let ordered = std::mem::replace(&mut self.rungs[definition], first[definition]);
            if self.failing(known_forms).contains(&true) {
                self.rungs[definition] = ordered;
            }
        }
    }

    fn raise(&mut self, definition: usize, is_late: bool) {
        let is_unbounded = self.marks(definition).unbounded.is_some();
        let rung = &mut self.rungs[definition];
        *rung = match self.rewritten[definition].take() {
            _ if rung.reach < Reach::Unbounded && !is_unbounded => Rung { reach: Reach::Unbounded, ..*rung },
            Some(rewritten) if !is_late => rewritten,
            _ => Rung { reach: Reach::Ordered, ..Rung::default() },
        };
    }

    /// For each definition, whether it would still be refused, or lose a sentence to an added `#[greedy]`.
    fn failing(&mut self, known_forms: usize) -> Vec<bool> {
        for (definition, rules) in self.definitions.rules.iter().enumerate() {
            for &rule in rules {
                self.scratch.rules[rule.index()].marks = self.grammar.rule(rule).marks.clone();
            }
            self.rungs[definition].add_to(&mut self.scratch, rules);
        }
        let (core, forms) = lower(&self.scratch);
        let (analysis, problems) = analyse(&self.scratch, &core);
        let definition = |node| self.definitions.number(analysis.graph.owner(node));
        let mut failing = vec![false; self.rungs.len()];
        for problem in &problems {
            match problem {
                Problem::Conflict(conflict) => failing[definition(conflict.node)] = true,
                Problem::LookaheadTooCostly(node) => failing[definition(*node)] = true,
                _ => {}
            }
        }
        for node in analysis.graph.ids() {
            let is_greedy = analysis.decisions.get(&node).is_some_and(|decision| decision.is_greedy);
            for &author in if is_greedy { analysis.graph.authors(node) } else { &[] } {
                let author = self.definitions.number(author);
                failing[author] |= self.rungs[author].greedy && !analysis.greedy_loses_nothing(node);
            }
        }
        // `#[rewrite]` on one rule can bring an obstacle to another, by taking over a cycle that it starts with.
        if forms.len() > known_forms {
            for definition in 0..failing.len() {
                failing[definition] |= self.rungs[definition].beyond(self.marks(definition)).rewrite;
            }
        }
        failing
    }
}
