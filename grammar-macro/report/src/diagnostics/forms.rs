//! Operators, guards and rewrites that do not have the form they need.

use super::names::too_many_symbols;
use super::quote::attribute;
use super::text::{code, with_help};
use super::Subject;
use crate::lower::{Problem, ProblemKind};
use crate::resolve::Fixity;

pub fn word(subject: &Subject, problem: &Problem) -> String {
    let name = subject.grammar.rule(problem.rule).ident.to_string();
    match problem.kind {
        ProblemKind::OperatorShape(fixity) => {
            let (shape, example) = match fixity {
                Fixity::Prefix => (format!("end with `{name}`, and not start with it"), format!("\"-\" {name}")),
                Fixity::Postfix => (format!("start with `{name}`, and not end with it"), format!("{name} \"!\"")),
                _ => (format!("start with `{name}`, its left operand"), format!("{name} \"+\" {name}")),
            };
            let attribute = attribute(fixity);
            with_help(
                format!("an alternative with `#[{attribute}]` must {shape}"),
                format!("write it as in {}, or change the mark", code(format!("#[{attribute}(1)] {example}"))),
            )
        }
        ProblemKind::MixedAssociativity(level) => with_help(
            format!("the operators of level {level} group in different directions"),
            "give them all the same one of `left`, `right` and `nonassoc`, or move this one to another level",
        ),
        ProblemKind::ChangedArguments => with_help(
            format!("a left-recursive call must pass on the parameters of {} unchanged", code(&name)),
            "it becomes a loop, in which there is only one call; pass the parameters by name, in their order",
        ),
        ProblemKind::Cycle(ref obstacle) => super::cycles::word(subject, problem.rule, obstacle),
        ProblemKind::MisplacedGuard => with_help(
            "this guard comes too late to choose its alternative",
            "put it at the start or right after a first token; to refuse input later on, use `=> try { … }`",
        ),
        ProblemKind::TooManySymbols(limit) => {
            let (headline, help) = too_many_symbols(limit);
            with_help(headline, help)
        }
    }
}
