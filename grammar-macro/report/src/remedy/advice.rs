//! The advice for all conflicts of a grammar: marks that work together, and the edits that would spare some of them.
//!
//! An edit keeps its rule's language, so each kind is tried on all rules in one analysis.

use super::ladder::{Ladder, Reach, Rung};
use super::survey::{without_lookahead, Definitions, Place, Survey};
use super::{edit, Fix};
use crate::analysis::{Analysis, Conflict, ConflictKind, Node, Problem};
use crate::collections::{distinct, map};
use crate::ids::RuleId;
use crate::limits;
use crate::lower::{lower, Form};
use crate::resolve::{Grammar, Rule};

/// How many of a conflict's tokens are followed to the rules that they come from.
const TOKENS_TRACED: usize = 4;
/// How many conflicts of a grammar are traced so.
const CONFLICTS_TRACED: usize = 30;

pub struct Advice {
    definitions: Definitions,
    /// For each definition.
    entries: Vec<Entry>,
    /// No mark removes some left recursion, and no lookahead can be tried through it.
    pub is_blocked: bool,
}

#[derive(Default)]
struct Entry {
    marks: Rung,
    /// The conflicts that one token leaves, and what the choice of each needs.
    conflicts: Vec<Place>,
    needs: Vec<Rung>,
    /// Those that `#[rewrite]` leaves, if it changes anything.
    rewritten: Option<Vec<Place>>,
    edits: Vec<Edit>,
}

pub struct Edit {
    pub fix: Fix,
    /// The rule after it.
    pub rule: Rule,
    conflicts: Vec<Place>,
}

impl Advice {
    /// `analysis` and `problems` are those of the grammar.
    pub fn new(grammar: &Grammar, analysis: &Analysis, problems: &[Problem]) -> Self {
        let definitions = Definitions::of(grammar);
        let (count, rewrite) = (definitions.rules.len(), Rung { rewrite: true, ..Rung::default() });
        let (mut base, mut is_open, mut is_recursive) = (grammar.clone(), vec![false; count], vec![false; count]);
        for problem in problems {
            match problem {
                Problem::Conflict(conflict) => is_open[definitions.number(analysis.graph.owner(conflict.node))] = true,
                Problem::LeftRecursion(cycle) => {
                    cycle.rules.iter().for_each(|&rule| is_recursive[definitions.number(rule)] = true)
                }
                _ => {}
            }
        }
        let (mut open, mut rewritten) = (Vec::new(), without_lookahead(grammar));
        for (definition, rules) in definitions.rules.iter().enumerate() {
            let marks = &grammar.rule(rules[0]).marks;
            if is_recursive[definition] {
                rewrite.add_to(&mut base, rules);
            }
            let may_be_costly = analysis.gave_up && marks.lookahead.is_some();
            if is_recursive[definition] || is_open[definition] || may_be_costly {
                rewrite.add_to(&mut rewritten, rules);
                open.extend(marks.ordered.is_none().then_some(definition));
            }
        }
        let plain = without_lookahead(&base);
        let lowered = [lower(&plain), lower(&rewritten)];
        let survey = Survey::of(&plain, &lowered[0], &definitions);
        let rewritten = Survey::of(&rewritten, &lowered[1], &definitions);

        let mut entries = map(&definitions.rules, &mut |_| Entry::default());
        let mut ladder = Ladder::new(&base, &definitions, open.len());
        for &definition in &open {
            let entry = &mut entries[definition];
            (entry.conflicts, entry.needs) = (survey.places(definition), ladder.place(definition, &survey, &rewritten));
            let factors = rewritten.has_changed(&survey, definition);
            entry.rewritten = factors.then(|| rewritten.places(definition));
        }
        let is_blocked = survey.has_left_recursion;
        if !is_blocked {
            ladder.climb(lowered[0].1.len());
        }
        for (definition, mut rung) in ladder.rungs.into_iter().enumerate() {
            rung.rewrite |= is_recursive[definition];
            let stays_recursive = survey.is_broken[definition] && is_recursive[definition];
            let is_untried = is_blocked && rung.reach == Reach::Unbounded;
            if !stays_recursive && !is_untried {
                entries[definition].marks = rung.beyond(&grammar.rule(definitions.rules[definition][0]).marks);
            }
        }
        let mut advice = Self { definitions, entries, is_blocked };
        advice.try_edits(&plain, &survey, &open);
        advice
    }

    fn try_edits(&mut self, grammar: &Grammar, survey: &Survey, open: &[usize]) {
        let (mut inlining, mut traced) = (Vec::new(), 0);
        for &definition in open {
            let (conflicts, mut callees) = (&survey.conflicts[definition], Vec::new());
            if self.entries[definition].marks.reach >= Reach::Unbounded && traced + conflicts.len() <= CONFLICTS_TRACED
            {
                traced += conflicts.len();
                conflicts.iter().for_each(|conflict| add_callees(&survey.analysis, conflict, &mut callees));
                inlining
                    .push((definition, Fix::InlineCallees(map(&distinct(callees), &mut |&rule| RuleId::new(rule)))));
            }
        }
        self.try_edit(grammar, survey, map(open, &mut |&definition| (definition, Fix::TrailingSeparator)));
        self.try_edit(grammar, survey, map(open, &mut |&definition| (definition, Fix::Operators)));
        self.try_edit(grammar, survey, inlining);
    }

    fn try_edit(&mut self, grammar: &Grammar, before: &Survey, mut fixes: Vec<(usize, Fix)>) {
        let mut edited = grammar.clone();
        fixes.retain(|(definition, fix)| {
            let rules = &self.definitions.rules[*definition];
            rules.iter().fold(false, |any, &id| edit::apply_to(&mut edited.rules[id.index()], id, grammar, fix) | any)
        });
        if fixes.is_empty() {
            return;
        }
        let lowered = lower(&edited);
        let after = Survey::of(&edited, &lowered, &self.definitions);
        for (definition, fix) in fixes {
            let (id, conflicts) = (self.definitions.rules[definition][0], after.places(definition));
            // A rule that another has written out may have lost its callers, and its conflicts with them.
            let is_sound = !matches!(fix, Fix::InlineCallees(_))
                || conflicts.is_empty() && before.analysis.sets.follow(id) == after.analysis.sets.follow(id);
            // In a cycle of left recursion, an edit of one rule can bring an obstacle to another.
            let is_harmless =
                after.is_broken == before.is_broken || before.analysis.graph.core.rules[id.index()].form == Form::Plain;
            if is_sound && is_harmless && !after.is_broken[definition] {
                self.entries[definition].edits.push(Edit { fix, rule: edited.rule(id).clone(), conflicts });
            }
        }
    }

    fn entry(&self, rule: RuleId) -> &Entry {
        &self.entries[self.definitions.number(rule)]
    }

    /// The marks that a rule lacks.
    pub fn marks(&self, rule: RuleId) -> Rung {
        self.entry(rule).marks
    }

    /// The rules that lack marks, in the order written. A template is there once.
    pub fn rules(&self) -> Vec<RuleId> {
        let mut rules = map(&self.definitions.rules, &mut |rules| rules[0]);
        rules.retain(|&rule| !self.marks(rule).is_empty());
        rules
    }

    /// An edit that removes the conflict and brings no other.
    pub fn edit(&self, analysis: &Analysis, conflict: &Conflict) -> Option<&Edit> {
        let (entry, place) = (self.entry(analysis.graph.owner(conflict.node)), Place::of(analysis, conflict));
        entry.edits.iter().find(|edit| place.is_removed(&entry.conflicts, &edit.conflicts))
    }

    /// Whether operator levels would remove some of a rule's conflicts.
    pub fn wants_levels(&self, rule: RuleId) -> bool {
        let entry = self.entry(rule);
        entry.edits.iter().any(|edit| edit.fix == Fix::Operators && edit.conflicts.len() < entry.conflicts.len())
    }

    /// The one mark that would do if this were its rule's only conflict, where that is known without a proof.
    pub fn alone(&self, analysis: &Analysis, conflict: &Conflict) -> Option<Rung> {
        let (entry, place) = (self.entry(analysis.graph.owner(conflict.node)), Place::of(analysis, conflict));
        if entry.rewritten.as_ref().is_some_and(|after| place.is_removed(&entry.conflicts, after)) {
            return Some(Rung { rewrite: true, ..Rung::default() });
        }
        let need = entry.needs.get(entry.conflicts.iter().position(|old| place.is_within(old))?)?;
        (need.reach < Reach::Unbounded).then_some(*need)
    }
}

/// Adds the rules through which the rivals come to a shared token, up to the first that they have in common.
fn add_callees(analysis: &Analysis, conflict: &Conflict, rules: &mut Vec<usize>) {
    let (Node::Choice { edges, .. }, ConflictKind::FirstFirst) = (analysis.graph.node(conflict.node), conflict.kind)
    else {
        return;
    };
    for token in conflict.tokens.iter().take(TOKENS_TRACED) {
        let mut chains = Vec::new();
        for &branch in &conflict.branches[..conflict.branches.len().min(limits::EXAMPLE_RUNS)] {
            chains.extend(analysis.first_chain(edges[branch].entry, &edges[branch].ends, token));
        }
        for chain in &chains {
            for rule in chain {
                if !chains.iter().all(|chain| chain.contains(rule)) {
                    rules.push(rule.index());
                }
            }
        }
    }
}
