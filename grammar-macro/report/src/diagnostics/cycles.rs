//! A cycle of left recursion that `#[rewrite]` cannot remove.

use super::text::{few, list, with_help};
use super::Subject;
use crate::collections::map;
use crate::ids::RuleId;
use crate::lower::Obstacle;

pub fn word(subject: &Subject, rule: RuleId, obstacle: &Obstacle) -> String {
    let (headline, help) = headline_and_help(subject, rule, obstacle);
    with_help(headline, help)
}

pub fn headline_and_help(subject: &Subject, rule: RuleId, obstacle: &Obstacle) -> (String, String) {
    let name = subject.rule(rule);
    let names = |rules: &[RuleId]| list(few(map(rules, &mut |&rule| subject.rule(rule)), 8), "and");
    match *obstacle {
        Obstacle::Hidden(callee) => (
            format!(
                "left recursion in {name}: `#[rewrite]` cannot remove this call of {}, as something stands before it",
                subject.rule(callee)
            ),
            "write one alternative that starts with the call, and one in which what is before it reads a token".into(),
        ),
        Obstacle::Circular(ref rules) => (
            match &rules[1..] {
                [] => format!("{name} can be just {name}, so its input has endlessly many readings"),
                others => format!(
                    "{name} can be just {name} by way of {}, so its input has endlessly many readings",
                    names(others)
                ),
            },
            "make one of these alternatives read a token, or remove it".into(),
        ),
        Obstacle::NoStart(ref rules) => (
            format!("left recursion in {name} has nothing to start from"),
            format!("add an alternative that starts with something other than {}", names(rules)),
        ),
        Obstacle::Parameters(callee) => (
            format!(
                "this left-recursive call of {} must pass on the parameters of {name} unchanged",
                subject.rule(callee)
            ),
            "the cycle becomes one loop; give all its rules the same parameters, and pass them by name".into(),
        ),
        Obstacle::Tightness(callee) => (
            format!("{name} and {} start with one another, but only one of them is `#[tight]`", subject.rule(callee)),
            "mark all rules of the cycle or none; to glue only a suffix, move it to a tight rule of its own".into(),
        ),
        Obstacle::Operators(other) => {
            let other = subject.rule(other);
            (
                format!("{name} starts with {other}, whose levels do not say which operators that {other} may hold"),
                format!("use {name} only at the start of the rules of its cycle, or move the operators to a rule outside it"),
            )
        }
        Obstacle::IdleError => (
            format!("this `error` alternative would never be used: {name} is only parsed as part of a left recursion"),
            "move it to a rule of the cycle that is called from outside".into(),
        ),
        Obstacle::TooManyRules(limit) => (
            format!("more than {limit} rules start with one another, {name} among them"),
            "write some of them out inside the rules that use them".into(),
        ),
        Obstacle::TooLarge(limit) => (
            format!("removing the left recursion of {name} takes the grammar past {limit} copied symbols"),
            "each rule that is called from outside its cycle gets a copy of the cycle; call fewer of them,\n      \
             or move what follows the first symbol of a long alternative to a rule of its own"
                .into(),
        ),
    }
}
