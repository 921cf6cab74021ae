//! The conflicts that one token leaves in a grammar, sorted by the rule that a mark would be written on.

use crate::analysis::{analyse, Analysis, Conflict, Node, Problem};
use crate::collections::{map, Interner};
use crate::ids::RuleId;
use crate::lower::{self, Core, Form};
use crate::resolve::Grammar;
use crate::site::Site;

/// A rule with more conflicts than this is not searched for the one that an edit has removed.
const MOST_COMPARED: usize = 64;

/// The rules as they were written. All uses of a template are one definition, and share its marks.
pub struct Definitions {
    numbers: Vec<usize>,
    /// For each definition, its rules.
    pub rules: Vec<Vec<RuleId>>,
}

impl Definitions {
    pub fn of(grammar: &Grammar) -> Self {
        let mut names = Interner::default();
        let numbers = map(&grammar.rules, &mut |rule| names.intern_text(rule.ident.to_string().as_bytes()));
        let mut rules = vec![Vec::new(); names.count()];
        for rule in grammar.rule_ids() {
            rules[numbers[rule.index()]].push(rule);
        }
        Self { numbers, rules }
    }

    pub fn number(&self, rule: RuleId) -> usize {
        self.numbers[rule.index()]
    }
}

/// Each list has an entry for each definition.
pub struct Survey<'c> {
    pub analysis: Analysis<'c>,
    pub conflicts: Vec<Vec<Conflict>>,
    /// It has a problem other than a conflict, which may hide some.
    pub is_broken: Vec<bool>,
    /// How many tokens and calls it has, and how many other nodes.
    sizes: Vec<[usize; 2]>,
    pub has_left_recursion: bool,
}

/// The grammar with no mark that looks past the next token. Analysing it takes linear time.
pub fn without_lookahead(grammar: &Grammar) -> Grammar {
    let mut grammar = grammar.clone();
    for rule in &mut grammar.rules {
        (rule.marks.lookahead, rule.marks.unbounded, rule.marks.ordered) = (None, None, None);
    }
    grammar
}

impl<'c> Survey<'c> {
    pub fn of(grammar: &Grammar, lowered: &'c (Core, Vec<lower::Problem>), definitions: &Definitions) -> Self {
        let ((analysis, problems), count) = (analyse(grammar, &lowered.0), definitions.rules.len());
        let (mut conflicts, mut sizes, graph) = (vec![Vec::new(); count], vec![[0; 2]; count], &analysis.graph);
        let (mut broken, mut has_left_recursion) = (map(&lowered.1, &mut |problem| problem.rule), false);
        for problem in problems {
            match problem {
                Problem::Conflict(conflict) => conflicts[definitions.number(graph.owner(conflict.node))].push(conflict),
                Problem::LeftRecursion(cycle) => {
                    has_left_recursion = true;
                    broken.extend_from_slice(&cycle.rules);
                }
                Problem::EmptyLoop(index) => broken.push(graph.owner(graph.loops[index].enter)),
                _ => {}
            }
        }
        for rule in grammar.rule_ids() {
            if lowered.0.rules[rule.index()].form == Form::Refused {
                has_left_recursion = true;
                broken.push(rule);
            }
        }
        let mut is_broken = vec![false; count];
        for rule in broken {
            is_broken[definitions.number(rule)] = true;
        }
        for node in graph.ids() {
            let reads = matches!(graph.node(node), Node::Token { .. } | Node::Call { .. });
            sizes[definitions.number(graph.owner(node))][usize::from(!reads)] += 1;
        }
        Self { analysis, conflicts, is_broken, sizes, has_left_recursion }
    }

    /// Whether a definition has another form here than in `plain`, and a sound one.
    pub fn has_changed(&self, plain: &Survey, definition: usize) -> bool {
        let shape = |survey: &Survey| (survey.sizes[definition], survey.conflicts[definition].len());
        shape(self) != shape(plain) && !self.is_broken[definition]
    }

    pub fn places(&self, definition: usize) -> Vec<Place> {
        map(&self.conflicts[definition], &mut |conflict| Place::of(&self.analysis, conflict))
    }
}

/// Where a conflict is in its definition, in terms that outlast an edit.
pub struct Place {
    /// Missing for a choice among the rule's own alternatives.
    choice: Option<Site>,
    rivals: Vec<Site>,
}

impl Place {
    pub fn of(analysis: &Analysis, conflict: &Conflict) -> Self {
        let mut place = Self { choice: None, rivals: Vec::new() };
        if let Node::Choice { choice, .. } = analysis.graph.node(conflict.node) {
            place.choice = (!choice.site.is_name()).then(|| choice.site.clone());
            for &branch in &conflict.branches {
                place.rivals.append(&mut map(&choice.branches[branch].written, &mut |written| written.site.clone()));
            }
        }
        place
    }

    /// Whether it is the other conflict, or what is left of it.
    pub fn is_within(&self, other: &Self) -> bool {
        let is_same_choice = match (&self.choice, &other.choice) {
            (Some(mine), Some(theirs)) => mine.is(theirs),
            (mine, theirs) => mine.is_none() && theirs.is_none(),
        };
        let is_shared = |mine: &Site| other.rivals.iter().any(|theirs| mine.is(theirs));
        is_same_choice && self.rivals[..self.rivals.len().min(MOST_COMPARED)].iter().all(is_shared)
    }

    /// Whether a change that turned the conflicts `before` into those `after` has removed this one and added none.
    pub fn is_removed(&self, before: &[Self], after: &[Self]) -> bool {
        let is_other = |left: &Self| {
            !left.is_within(self) && !self.is_within(left) && before.iter().any(|old| left.is_within(old))
        };
        after.len() <= MOST_COMPARED && after.iter().all(is_other)
    }
}
