//! The wording of every message, in one file for each stage that can find something wrong.
//!
//! A message is in lower case. Its first line says what is wrong, and a line of help says what to write instead.

mod conflict;
mod forms;
mod names;
mod progress;
mod quote;
mod recursion;
mod remedy;
mod report;
mod syntax;
#[cfg(test)]
mod tests;
mod text;
mod tokens;

pub use report::Report;

use crate::analysis::{Analysis, Examples, Finding};
use crate::remedy::Trials;
use crate::resolve::{self, Grammar};
use crate::scanner::{self, Scanner};

/// What the stages found wrong.
pub struct Found {
    pub syntax: Vec<crate::syntax::Fault>,
    pub names: Vec<resolve::Fault>,
    pub forms: Vec<crate::lower::Fault>,
    pub findings: Vec<Finding>,
    pub tokens: Vec<scanner::Fault>,
}

pub fn report(grammar: &Grammar, analysis: &Analysis, scanner: Option<&Scanner>, found: Found) -> Report {
    let (subject, mut report) = (Subject { grammar, analysis, scanner }, Report::default());
    found.syntax.iter().for_each(|fault| report.error(&fault.site, syntax::word(&fault.kind)));
    found.names.iter().for_each(|fault| names::report(fault, &mut report));
    found.forms.iter().for_each(|fault| report.error(&fault.site, forms::word(&subject, fault)));
    let mut examples = Examples::new(grammar, analysis);
    found.tokens.iter().for_each(|fault| tokens::report(&subject, fault, &mut examples, &mut report));

    let (mut cycles, mut endless, mut loops, mut conflicts) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let is_sound = |node| !found.forms.iter().any(|fault| fault.rule == analysis.graph.owner(node));
    for finding in &found.findings {
        match finding {
            Finding::LeftRecursion(cycle) => cycles.extend(is_sound(cycle.calls[0]).then_some(cycle)),
            Finding::Conflict(conflict) => conflicts.extend(is_sound(conflict.node).then_some(conflict)),
            Finding::Endless(rules) => endless.push(&rules[..]),
            Finding::EmptyLoop(index) => loops.push(&analysis.graph.loops[*index]),
            Finding::LookaheadTooCostly(node) => progress::costly_lookahead(&subject, *node, &mut report),
            Finding::NeedlessGreedy(site) => progress::needless_greedy(site, &mut report),
            Finding::NeedlessLookahead(site) => progress::needless_lookahead(site, &mut report),
        }
    }
    progress::report(&subject, &endless, &loops, &mut report);
    let mut trials = Trials::new(grammar, analysis, &found.findings, found.forms.len());
    recursion::report(&subject, &cycles, &mut trials, &mut report);
    conflict::report(&subject, &conflicts, &mut examples, &mut trials, &mut report);
    report
}

/// The grammar that the messages are about.
struct Subject<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis<'a>,
    scanner: Option<&'a Scanner>,
}
