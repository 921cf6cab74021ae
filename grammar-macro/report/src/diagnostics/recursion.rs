//! Left recursion: the cycle, what can be empty in front of it, and the way out.

use super::cycles::headline_and_help;
use super::quote::{production, sequences_to};
use super::text::{clipped, code, few, list, message};
use super::{remedy, Report, Subject};
use crate::analysis::{LeftRecursion, Node};
use crate::ids::{NodeId, RuleId};
use crate::limits;
use crate::lower::Call;
use crate::remedy::{Fix, Rewritten, Trials};
use crate::resolve::{Item, Rule};
use grammar_macro_base::collections::map;

pub fn report(subject: &Subject, cycles: &[&LeftRecursion], trials: &mut Trials, report: &mut Report) {
    let mut reported: Vec<&Call> = Vec::new();
    for cycle in cycles {
        if reported.len() > Report::MOST {
            break;
        }
        // The marks for a larger cycle remove a rule's own recursion too.
        let is_larger = |other: &&LeftRecursion| other.rules.len() > 1 && other.rules.contains(&cycle.rules[0]);
        if cycle.rules.len() == 1 && cycles.iter().any(is_larger) {
            continue;
        }
        let mut hops = Vec::new();
        for &node in &cycle.calls {
            if let Some(hop) = Hop::of(subject, node) {
                hops.push(hop);
            }
        }
        let Some(first) = hops.first() else { continue };
        // Each use of a template would show the same cycle.
        if !reported.iter().any(|call| call.site.is(&first.call.site)) {
            reported.push(first.call);
            report.error_with(&first.call.site, &mut || explain(subject, cycle, &hops, trials));
        }
    }
}

/// One call of a cycle.
struct Hop<'a> {
    rule: &'a Rule,
    call: &'a Call,
    /// The items that stand before the call, all of which can be empty.
    prefix: Vec<Item>,
    /// It is the first symbol of one of the rule's own alternatives.
    is_bare: bool,
}

impl<'a> Hop<'a> {
    fn of(subject: &Subject<'a>, node: NodeId) -> Option<Self> {
        let (rule, &Node::Call { call, .. }) = (subject.owner(node), subject.analysis.graph.node(node)) else {
            return None;
        };
        let sequences = sequences_to(rule, &call.site);
        let mut prefix = Vec::new();
        for items in &sequences {
            for item in &items[..items.len() - 1] {
                if !item.symbol.is_position() {
                    prefix.push(item.clone());
                }
            }
        }
        let is_outermost = matches!(sequences[..], [[.., item]] if item.symbol.site.is(&call.site));
        Some(Self { rule, call, is_bare: is_outermost && prefix.is_empty(), prefix })
    }

    fn describe(&self, subject: &Subject) -> String {
        let start = format!("{} can start with {}", code(&self.rule.name), subject.rule(self.call.rule));
        match self.prefix.is_empty() {
            true => start,
            false => format!("{start}, since {} before it can be empty", self.prefix(subject)),
        }
    }

    fn prefix(&self, subject: &Subject) -> String {
        code(subject.grammar.printer().items(&self.prefix))
    }
}

fn explain(subject: &Subject, cycle: &LeftRecursion, hops: &[Hop], trials: &mut Trials) -> String {
    let (first, name) = (&hops[0], code(&hops[0].rule.name));
    let names = few(map(hops, &mut |hop| clipped(&hop.rule.name)), 20).join(" → ");
    let mut lines = vec![format!("cycle: {names} → {}", clipped(&first.rule.name))];
    let mut hidden = Vec::new();
    for hop in hops {
        if !hop.prefix.is_empty() {
            hidden.push(hop.describe(subject));
        }
    }
    lines.append(&mut few(hidden, 8));
    match hops {
        [only] if only.is_bare => lines.append(&mut direct(subject, cycle, only, trials)),
        _ => lines.push(indirect(subject, cycle, hops, trials)),
    }
    message(
        format!("left recursion in {name}: it can call itself before reading anything, and would never stop"),
        &lines,
    )
}

fn direct(subject: &Subject, cycle: &LeftRecursion, hop: &Hop, trials: &mut Trials) -> Vec<String> {
    let (rule, name) = (hop.rule, code(hop.rule.ident.to_string()));
    let (mut rounds, mut seeds) = (Vec::new(), Vec::new());
    for alternative in &rule.alternatives {
        match alternative.after_left_operand(hop.call.rule) {
            Some(rest) => rounds.push(rest),
            None => seeds.push(&alternative.items[..]),
        }
    }
    if seeds.is_empty() {
        return vec![format!("help: give {name} an alternative that does not start with {name}")];
    } else if rounds.iter().any(|items| items.iter().all(|item| item.symbol.is_position())) {
        return vec![format!("help: remove the alternative that is only {name}; it adds nothing to the language")];
    }
    let help = match trials.for_left_recursion(cycle) {
        Some(found) if found.fix != Fix::Rewrite => remedy::help(subject, rule, &found),
        Some(_) => format!("help: mark {name} with `#[rewrite]` to run it as a loop; values still fold to the left"),
        None if trials.is_spent() => format!("help: try `#[rewrite]` on {name}, or levels such as `#[left(1)]`"),
        None if rounds.iter().any(|items| is_infix(items, hop.call.rule)) => String::from(
            "help: give each operator a level, such as `#[left(1)]`, `#[prefix(2)]` or `#[postfix(3)]`;\n      \
             that removes the recursion, and then shows what else is in the way",
        ),
        None => format!("help: `#[rewrite]` on {name} removes the recursion, and then shows what else is in the way"),
    };
    vec![help, format!("note: by hand, the textbook removes it like this:\n{}", textbook(subject, rule, seeds, rounds))]
}

/// `a ::= a x | y` as `a ::= y a_rest; a_rest ::= x a_rest | ""`.
fn textbook(subject: &Subject, rule: &Rule, seeds: Vec<&[Item]>, rounds: Vec<&[Item]>) -> String {
    let (name, mut tail) = (rule.ident.to_string(), format!("{}_rest", crate::rust::unraw(&rule.ident)));
    while subject.grammar.rules.iter().any(|rule| rule.name == tail) {
        tail.push('_');
    }
    let mut then_tail = |items: &&[Item]| match items.iter().all(|item| item.symbol.is_position()) {
        true => tail.clone(),
        false => format!("{} {tail}", clipped(subject.grammar.printer().items(items))),
    };
    let mut rounds = map(&rounds, &mut then_tail);
    rounds.push("\"\"".to_owned());
    format!("{}\n{}", production(&name, map(&seeds, &mut then_tail)), production(&tail, rounds))
}

fn indirect(subject: &Subject, cycle: &LeftRecursion, hops: &[Hop], trials: &mut Trials) -> String {
    if let Some(hidden) = hops.iter().find(|hop| !hop.prefix.is_empty()) {
        let prefix = hidden.prefix(subject);
        return format!("help: make {prefix} read at least one token, and write the case without it separately");
    }
    let mut unmarked = Vec::new();
    for &id in &cycle.rules {
        let rule = subject.grammar.rule(id);
        let name = code(rule.ident.to_string());
        if rule.marks.rewrite.is_none() && !unmarked.contains(&name) {
            unmarked.push(name);
        }
    }
    let names = list(few(unmarked, limits::CYCLE_RULES), "and");
    match trials.rewrite_cycle(cycle) {
        Rewritten::Works => format!("help: mark {names} with `#[rewrite]` to run the cycle as a loop"),
        Rewritten::LeavesConflicts => {
            format!("help: `#[rewrite]` on {names} removes the recursion, and then shows what else is in the way")
        }
        Rewritten::Refused(rule, obstacle) => {
            let (headline, help) = headline_and_help(subject, rule, &obstacle);
            format!(
                "`#[rewrite]` alone would not do: {headline}\nhelp: {help};\n      then mark {names} with `#[rewrite]`"
            )
        }
        Rewritten::Untried => format!("help: try `#[rewrite]` on {names}"),
    }
}

/// Whether what comes after a left operand is an operator and a right operand.
fn is_infix(rest: &[Item], id: RuleId) -> bool {
    matches!(rest, [_, .., last] if last.symbol.callee() == Some(id))
}
