//! The wording of every message.

mod conflict;
mod quote;
mod recursion;
mod remedy;
mod report;
mod text;

pub use report::Report;

use crate::analysis::{Analysis, Finding, Node};
use crate::remedy::Trials;
use crate::resolve::{self, Grammar};
use crate::scanner::{Problem, Scanner};
use crate::{ids::NodeId, lower, site::Site, syntax};

/// What the stages found wrong.
pub struct Found {
    pub syntax: Vec<syntax::Fault>,
    pub names: Vec<resolve::Fault>,
    pub forms: Vec<lower::Fault>,
    pub findings: Vec<Finding>,
    pub tokens: Vec<Problem>,
}

/// The grammar that the messages are about.
struct Subject<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis<'a>,
    scanner: Option<&'a Scanner>,
}

pub fn report(grammar: &Grammar, analysis: &Analysis, scanner: Option<&Scanner>, found: Found) -> Report {
    let mut report = Report::default();
    found.syntax.iter().for_each(|fault| report.error(&fault.site, format!("{:?}", fault.kind)));
    for fault in &found.names {
        use resolve::FaultKind::{PatternInRule, PatternNotRaw, UnusedRule, UnusedToken};
        match fault.kind {
            UnusedRule(_) | UnusedToken(_) | PatternNotRaw | PatternInRule => {
                report.warning(&fault.site, format!("{:?}", fault.kind));
            }
            _ => report.error(&fault.site, format!("{:?}", fault.kind)),
        }
    }
    found.forms.iter().for_each(|fault| report.error(&fault.site, format!("{:?}", fault.kind)));
    let subject = Subject { grammar, analysis, scanner };
    let mut trials = Trials::new(grammar, analysis, &found.findings, found.forms.len());
    let cycles = found.findings.iter().filter_map(|f| if let Finding::LeftRecursion(c) = f { Some(c) } else { None });
    recursion::report(&subject, &cycles.collect::<Vec<_>>(), &mut trials, &mut report);
    let conflicts = found.findings.iter().filter_map(|f| if let Finding::Conflict(c) = f { Some(c) } else { None });
    conflict::report(&subject, conflicts, &mut trials, &mut report);
    let site = |node: NodeId| match analysis.graph.node(node) {
        Node::Call { call, .. } => call.site.clone(),
        Node::Choice { choice, .. } => choice.site.clone(),
        _ => Site::of(grammar.rule(analysis.graph.owner(node)).ident.clone()),
    };
    for finding in &found.findings {
        match finding {
            Finding::LeftRecursion(_) | Finding::Conflict(_) => {}
            Finding::Endless(rules) => {
                report.error(&Site::of(grammar.rule(rules[0]).ident.clone()), "this rule can never finish".to_owned());
            }
            Finding::EmptyLoop(index) => {
                report.error(analysis.graph.loops[*index].site, "this repeats something that can be empty".to_owned());
            }
            Finding::LookaheadTooCostly(node) => report.error(&site(*node), "the lookahead is too costly".to_owned()),
            Finding::NeedlessGreedy(site) | Finding::NeedlessLookahead(site) => {
                report.warning(site, "this mark is not needed".to_owned());
            }
        }
    }
    for problem in &found.tokens {
        match problem {
            Problem::NeverWins { token, .. } => report.warning(&grammar.token(*token).site, format!("{problem:?}")),
            Problem::BadPattern { token, .. }
            | Problem::CanBeEmpty { token, .. }
            | Problem::TooLarge { token, .. }
            | Problem::UnboundedNotBefore { token }
            | Problem::Tie { second: token, .. } => report.error(&grammar.token(*token).site, format!("{problem:?}")),
        }
    }
    report
}
