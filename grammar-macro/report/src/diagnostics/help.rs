//! Chooses which of the tried fixes a conflict's message offers, and in what order.

use super::text::{code, message};
use super::{remedy, Report, Subject};
use crate::analysis::{Conflict, ConflictKind};
use crate::ids::{NodeId, RuleId};
use crate::remedy::{Advice, Fix, Reach, Rung, Trials};
use crate::{limits, site::Site};

pub struct Helper<'h, 'a> {
    pub subject: &'a Subject<'a>,
    pub advice: &'h Advice,
    pub trials: &'h mut Trials<'a>,
    /// The rules that lack marks and have no error to say so. The first message names them.
    pub unmentioned: Vec<RuleId>,
    /// `#[all_parses]` would be accepted, and no message has said so yet.
    pub offers_all_parses: bool,
}

impl Helper<'_, '_> {
    /// The marks for the rule that a node is in.
    pub fn marks(&self, node: NodeId) -> Rung {
        self.advice.marks(self.subject.analysis.graph.owner(node))
    }

    /// Whether the conflict needs less than another in its rule does.
    pub fn is_easier(&self, conflict: &Conflict) -> bool {
        self.lower_rung(conflict).is_some_and(|rung| !rung.greedy)
    }

    /// A mark that would do for this conflict, but not for its whole rule.
    fn lower_rung(&self, conflict: &Conflict) -> Option<Rung> {
        let (rule, marks) = (self.subject.owner(conflict.node), self.marks(conflict.node));
        let alone = self.advice.alone(self.subject.analysis, conflict)?.beyond(&rule.marks);
        (!alone.is_empty() && !marks.is_empty() && alone != marks && alone.reach <= marks.reach).then_some(alone)
    }

    /// `greedy` says what `#[greedy]` would do here.
    pub fn for_conflict(&mut self, conflict: &Conflict, greedy: &str, depends_on_caller: bool) -> Vec<String> {
        let (subject, rule, marks) = (self.subject, self.subject.owner(conflict.node), self.marks(conflict.node));
        // A short edit is best. Rules that are written out are harder to read than a mark.
        let (mut fixes, mut later) = (Vec::new(), Vec::new());
        let edit = self.advice.edit(subject.analysis, conflict);
        if let Some(edit) = edit {
            let place = if matches!(edit.fix, Fix::InlineCallees(_)) { &mut later } else { &mut fixes };
            place.push(remedy::edit(subject, &edit.fix, &edit.rule));
        }
        if conflict.kind == ConflictKind::BothEmpty {
            later.push("let only one of them be empty: `x+` for `x*`, `x` for `x?`".to_owned());
        }
        if !marks.is_empty() && edit.is_some_and(|edit| edit.fix == Fix::Operators) {
            fixes.push(remedy::mark_briefly(rule, marks) + ", if it does not matter how they group");
        } else if !marks.is_empty() {
            let lower = self.lower_rung(conflict);
            let is_greedy = lower.unwrap_or(marks).greedy && conflict.kind == ConflictKind::FirstFollow;
            let mut text = remedy::mark(rule, marks, is_greedy.then_some(greedy));
            if let Some(lower) = lower.filter(|&lower| !marks.includes(lower)) {
                let (lower, name) = (remedy::attributes(lower), code(rule.ident.to_string()));
                text += &format!("\n      (`{lower}` is enough for this conflict, but {name} has others)");
            }
            fixes.push(text);
        }
        fixes.append(&mut later);
        if marks.reach >= Reach::Unbounded && !self.is_easier(conflict) {
            if let Some(split) = self.trials.closing_operator(conflict).and_then(|it| remedy::split(subject, rule, it))
            {
                fixes.push(split);
            } else if depends_on_caller && self.trials.inlining_in_callers_works(conflict) {
                fixes.push(remedy::edit(subject, &Fix::InlineInCallers, rule));
            } else if fixes.len() == 1 && marks.reach == Reach::Ordered && std::mem::take(&mut self.offers_all_parses) {
                fixes.push("put `#[all_parses]` on the grammar to get every reading".to_owned());
            }
        }
        self.lines(fixes)
    }

    pub fn costly_lookahead(&mut self, node: NodeId, report: &mut Report) {
        let (rule, marks) = (self.subject.owner(node), self.marks(node));
        let site = rule.marks.lookahead.as_ref().map_or_else(|| Site::of(rule.ident.clone()), |(_, site)| site.clone());
        let (name, limit) = (code(&rule.name), limits::LOOKAHEAD_STEPS);
        let headline =
            format!("the lookahead of {name} is too costly to prove: the limit is {limit} steps for a grammar");
        let fixes = if marks.is_empty() { Vec::new() } else { vec![remedy::mark(rule, marks, None)] };
        report.error(&site, message(headline, &self.lines(fixes)));
    }

    fn lines(&mut self, mut lines: Vec<String>) -> Vec<String> {
        for (at, line) in lines.iter_mut().enumerate() {
            line.insert_str(0, if at == 0 { "help: " } else { "help: or " });
        }
        let lead = if lines.is_empty() { "help:" } else { "help: also" };
        for rule in std::mem::take(&mut self.unmentioned) {
            let mark = remedy::mark_briefly(self.subject.grammar.rule(rule), self.advice.marks(rule));
            lines.push(format!("{lead} {mark}, or it would be the next to have a conflict"));
        }
        if self.advice.is_blocked && lines.is_empty() {
            lines.push("help: remove the left recursion first; no lookahead can be tried through it".to_owned());
        } else if lines.is_empty() {
            lines.push("help: the marks for the other rules settle this too".to_owned());
        } else if self.trials.has_left_recursion() && !self.advice.is_blocked {
            lines.push("note: remove the left recursion first, as was done to try this".to_owned());
        }
        lines
    }
}
