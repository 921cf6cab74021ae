//! The line of help that ends a conflict or a left recursion.

use super::quote::definition;
use super::text::{code, few, list};
use super::Subject;
use crate::analysis::ConflictKind;
use crate::ids::TokenId;
use crate::remedy::{Fix, Remedy, Trials};
use crate::resolve::Rule;
use grammar_macro_base::collections::map;

/// For a fix that was tried and works. `greedy` says what `#[greedy]` would do here.
pub fn help(subject: &Subject, rule: &Rule, remedy: &Remedy, greedy: &str) -> String {
    let name = code(rule.ident.to_string());
    let edited = remedy.grammar.rules.iter().find(|edited| edited.name == rule.name);
    let edited = definition(&remedy.grammar, edited.unwrap_or(rule));
    let advice = match &remedy.fix {
        Fix::TrailingSeparator => format!("write the list with `%%`, which allows a separator at its end:\n{edited}"),
        Fix::Rewrite => format!("mark {name} with `#[rewrite]` to read the common start once and choose after it"),
        Fix::Operators => format!(
            "give each operator a level, such as these (higher binds tighter; `right` groups to the \
             right):\n{edited}"
        ),
        Fix::Lookahead(k) => format!("mark {name} with `#[lookahead({k})]`: the next {k} tokens always settle it"),
        Fix::InlineCallees(rules) => {
            let rules = list(few(map(rules, &mut |&rule| subject.rule(rule)), 4), "and");
            format!("write out {rules} inside {name}, and mark it with `#[rewrite]`:\n    #[rewrite]\n{edited}")
        }
        Fix::InlineInCallers => {
            format!("write out {name} as a group wherever it is used, and move its `#[lookahead]` to those rules")
        }
        Fix::Greedy => format!("mark {name} with `#[greedy]` {greedy}"),
    };
    format!("help: {advice}")
}

/// For an operator that also has to end an operand of its own rule.
pub fn help_to_split(subject: &Subject, rule: &Rule, operator: TokenId) -> String {
    let (name, operator) = (code(rule.ident.to_string()), subject.token(operator));
    format!(
        "help: move all that binds tighter than {operator} from {name} to a rule of its own, and use that rule\n      \
         where {operator} has to end the operand (`#[greedy]` would leave no {operator} for that place)"
    )
}

/// For a conflict that no edit settled.
pub fn help_by_hand(subject: &Subject, kind: ConflictKind, trials: &Trials) -> String {
    let (edit, marks) = match kind {
        ConflictKind::FirstFirst => ("make them start with different tokens", "`#[rewrite]` or `#[lookahead(2)]`"),
        ConflictKind::FirstFollow => {
            ("put a token between this and what comes after it", "`#[lookahead(2)]` or `#[greedy]`")
        }
        ConflictKind::BothEmpty => {
            return "help: let only one of them be empty: `x+` for `x*`, `x` for `x?`".to_owned()
        }
    };
    if trials.is_spent() {
        let why = match trials.has_left_recursion() {
            true => "remove the left recursion first, to have that checked",
            false => "there was too much to check which works",
        };
        return format!("help: {edit}, or try {marks} on the rule\n      ({why})");
    }
    let cost = if subject.grammar.suits_all_parses() {
        ""
    } else {
        ",\n      and give up what needs a single parse, such as operator levels"
    };
    format!("help: no one mark on the rule settles this; {edit},\n      or mark the grammar with `#[all_parses]` to try every way and get every parse{cost}")
}
