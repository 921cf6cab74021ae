//! Mistakes in names, attributes and declarations, and what is declared but never used.

use super::text::{code, count, list, with_help};
use super::Report;
use crate::limits;
use crate::resolve::{Fault, FaultKind, OneParseOnly, Place};

pub fn report(fault: &Fault, report: &mut Report) {
    let (headline, help) = word(&fault.kind);
    match fault.kind {
        FaultKind::UnusedRule(_)
        | FaultKind::UnusedToken(_)
        | FaultKind::TypeWithoutAction { .. }
        | FaultKind::PatternNotRaw
        | FaultKind::PatternInRule => {
            report.warning(&fault.site, with_help(headline, help));
        }
        _ => report.error(&fault.site, with_help(headline, help)),
    }
}

pub fn too_many_symbols(limit: usize) -> (String, String) {
    let headline =
        format!("the grammar is too large: the limit is {limit} symbols, with templates and rewrites written out");
    (headline, "move what is repeated into a rule of its own".to_owned())
}

fn word(kind: &FaultKind) -> (String, String) {
    let fixed = |headline: &str, help: &str| (headline.to_owned(), help.to_owned());
    match kind {
        FaultKind::UnknownName { name, nearest } => (
            format!("there is no rule or token {}", code(name)),
            nearest.as_ref().map_or_else(|| unknown_name(name), |nearest| format!("did you mean {}?", code(nearest))),
        ),
        FaultKind::Duplicate { name, both_rules } => (
            format!("{} is defined twice", code(name.trim_matches('`'))),
            if *both_rules { "join the two into one rule with `|`, or rename one" } else { "remove or rename one" }
                .to_owned(),
        ),
        FaultKind::WrongArguments { name, parameters, given } => wrong_arguments(name, parameters, *given, ["(", ")"]),
        FaultKind::WrongTemplateArguments { name, placeholders, given } => {
            wrong_arguments(name, placeholders, *given, ["<", ">"])
        }
        FaultKind::PublicTemplate => {
            fixed("a template cannot be `pub`", "use it in a `pub` rule, as in `pub names ::= list<NAME>;`")
        }
        FaultKind::ReservedName(name) => (
            format!("a `pub` rule becomes a function, and Rust lets no function be called {}", code(name)),
            "rename the rule, or call it from a `pub` rule with another name".to_owned(),
        ),
        FaultKind::UntypedArgument(name) => (
            format!("the template needs the type of {}, and an action here hides it", code(name)),
            "move this argument into a rule that declares its type".to_owned(),
        ),
        FaultKind::UntypedCapture(name) => (
            format!("an argument of this template uses {}, whose type the grammar does not declare", code(name)),
            "bind it on its own to a rule or token that has a type, and not to a group with an action".to_owned(),
        ),
        FaultKind::UndeclaredLifetime(name) => (
            format!("the grammar has no lifetime {}", code(name)),
            format!("write `'input` for what borrows from the input, or declare it: `grammar Name<{name}>;`"),
        ),
        FaultKind::TypeWithoutAction { has_text: true } => fixed(
            "this type is ignored: without an action a token gives its text",
            "remove it, or add an action: `token INT: u32 = t:r\"[0-9]+\" => try { t.parse() };`",
        ),
        FaultKind::TypeWithoutAction { has_text: false } => fixed(
            "this type is ignored: without an action the token gives `()`",
            "remove it, or add an action: `token INT: u32 = Token::Int(n) => { *n };`",
        ),
        FaultKind::NoPublicRule => {
            fixed("the grammar has no `pub` rule, so nothing can be parsed", "put `pub` before the rule to start from")
        }
        FaultKind::UnknownAttribute { name, nearest } => (
            format!("unknown attribute {}", code(format!("#[{name}]"))),
            nearest
                .map_or_else(|| unknown_attribute(name).to_owned(), |nearest| format!("did you mean `#[{nearest}]`?")),
        ),
        FaultKind::MisplacedAttribute { name, belongs } => (
            format!("`#[{name}]` means nothing here"),
            format!("it goes before {}", list(belongs.iter().map(|&at| place(at).to_owned()), "or")),
        ),
        FaultKind::MalformedAttribute { name: "lookahead", usage } => (
            format!("`#[lookahead]` takes a number of tokens from 1 to {}", limits::LOOKAHEAD),
            format!("write `{usage}`; where no fixed number is enough, use `#[rewrite]` or `#[all_parses]`"),
        ),
        FaultKind::MalformedAttribute { name, usage } => {
            (format!("`#[{name}]` is not written like this"), format!("write it as in `{usage}`"))
        }
        FaultKind::RepeatedAttribute(name) => (format!("`#[{name}]` is given twice"), "remove one".to_owned()),
        FaultKind::SecondOperator => fixed(
            "an alternative can have only one operator level",
            "write an alternative for each use of the operator",
        ),
        FaultKind::SecondGuard => fixed("an alternative can have only one guard", "join the conditions with `&&`"),
        FaultKind::MisplacedError => fixed(
            "this `error` alternative cannot stand in for a rule",
            "a rule may have one, beside its other alternatives and outside any group: `| error => { … }`",
        ),
        FaultKind::ByteLiteralInText => fixed(
            "a byte literal in a grammar that reads text",
            "remove the `b`, or mark the grammar with `#[input(bytes)]`",
        ),
        FaultKind::EmptyLiteral => {
            fixed("a token cannot be empty", "give it some text, and write `x?` in a rule where it may be missing")
        }
        FaultKind::UndeclaredLiteral(text) => (
            format!("the grammar reads your own tokens, and none is declared as {}", code(text)),
            format!("declare it with a Rust pattern, as in {}", code(format!("token {text} = Token::Name;"))),
        ),
        FaultKind::NeedsText(what) => (
            format!("`{what}` needs text, and this grammar reads your own tokens"),
            "remove it, and let your lexer do this".to_owned(),
        ),
        FaultKind::NotWithAllParses(what) => {
            let (what, help) = one_parse_only(*what);
            (format!("{what} cannot be used with `#[all_parses]`"), help.to_owned())
        }
        FaultKind::GuardNeedsActions(name) => (
            format!("with `#[tooling]` guards also run without the actions, so this one cannot use {}", code(name)),
            "let it see only its own token, and parameters of the grammar that no action or argument mentions"
                .to_owned(),
        ),
        FaultKind::ActionOnSkip => {
            fixed("skipped text has no value, so `skip` takes no action", "remove the action, or declare a `token`")
        }
        FaultKind::BindingWithoutAction => fixed(
            "the token's text is given a name, and no action uses it",
            "remove the name, or add a type and an action: `token INT: u32 = t:r\"[0-9]+\" => try { t.parse() };`",
        ),
        FaultKind::TooManyTokens(limit) => (
            format!("the grammar has too many tokens: the limit is {limit}"),
            "match words with one pattern, and look them up in an action".to_owned(),
        ),
        FaultKind::TooManyTemplateUses(limit) => {
            (format!("templates are used in too many different ways: the limit is {limit}"), GROWING.to_owned())
        }
        FaultKind::TemplateArgumentsTooLarge(limit) => {
            (format!("the arguments of this template are too large: the limit is {limit} symbols"), GROWING.to_owned())
        }
        FaultKind::TooManySymbols(limit) => too_many_symbols(*limit),
        FaultKind::UnusedRule(name) => (
            format!("the rule {} is never used", code(name)),
            "no `pub` rule leads to it; use it, remove it, or mark it with `#[allow(unused)]`".to_owned(),
        ),
        FaultKind::UnusedToken(name) => (
            format!("the token {} is never used", code(name)),
            "it still takes its text from other tokens; if that is meant, mark it with `#[allow(unused)]`".to_owned(),
        ),
        FaultKind::PatternNotRaw => fixed(
            "this string is read as a pattern, and a pattern belongs in a raw string",
            "write `r\"…\"`; for exactly this text, escape it there with `\\`",
        ),
        FaultKind::PatternInRule => fixed(
            "this looks like a pattern, but in a rule it matches exactly this text",
            "declare the pattern as in `token NAME = r\"[a-z]+\";`, or write an ordinary string if the text is meant",
        ),
    }
}

const GROWING: &str = "a template that uses itself must pass its arguments on unchanged; give a large argument a rule";

fn unknown_name(name: &str) -> String {
    match name.to_lowercase().as_str() {
        "eof" | "eoi" | "soi" => "remove it; `parse` always reads the whole input".to_owned(),
        "epsilon" | "eps" | "empty" => "the empty string is written `\"\"`".to_owned(),
        "_" | "__" | "ws" => {
            "to pass over blanks between all tokens, remove it and declare `skip r\"\\s+\";`".to_owned()
        }
        _ if name.chars().any(char::is_lowercase) => {
            format!(
                "define it with {}, or write {} to match that text",
                code(format!("{name} ::= …;")),
                code(format!("\"{name}\""))
            )
        }
        _ => format!("declare it with {}", code(format!("token {name} = r\"…\";"))),
    }
}

fn unknown_attribute(name: &str) -> &'static str {
    match name {
        "cfg" | "cfg_attr" => "put it before the whole `grammar!`",
        "cache_left_rec" | "left_recursive" => "left recursion is allowed by `#[rewrite]`",
        "precedence" | "prec" | "assoc" => "an operator is an alternative with a level, such as `#[left(1)]`",
        _ => "remove it; of Rust's own attributes, a grammar takes doc comments and lint levels such as `#[allow(…)]`",
    }
}

fn wrong_arguments(name: &str, parameters: &[String], given: usize, [open, close]: [&str; 2]) -> (String, String) {
    let given = match given {
        0 => "none is".to_owned(),
        1 => "1 is".to_owned(),
        _ => format!("{given} are"),
    };
    let call =
        if parameters.is_empty() { name.to_owned() } else { format!("{name}{open}{}{close}", parameters.join(", ")) };
    let headline = format!("{} takes {}, but {given} given", code(name), count(parameters.len(), "argument"));
    (headline, format!("write {}", code(&call)))
}

fn one_parse_only(what: OneParseOnly) -> (&'static str, &'static str) {
    const EVERY_WAY: &str = "remove it; it chooses one way, and this grammar tries them all";
    const ONE_PARSE: &str = "remove one of the two; it needs a parser that follows a single parse";
    match what {
        OneParseOnly::Greedy => ("`#[greedy]`", EVERY_WAY),
        OneParseOnly::Lookahead => ("`#[lookahead]`", EVERY_WAY),
        OneParseOnly::Operator => {
            ("an operator level", "write a rule for each level, with `#[rewrite]` if it starts with itself")
        }
        OneParseOnly::Error => ("an `error` alternative", ONE_PARSE),
        OneParseOnly::Tooling => ("`#[tooling]`", ONE_PARSE),
        OneParseOnly::Indentation => ("`indentation`", ONE_PARSE),
        OneParseOnly::ExclusiveArgument => (
            "a rule's `&mut` parameter",
            "every way that is tried would change it; pass a value, and return the new one",
        ),
    }
}

fn place(place: Place) -> &'static str {
    match place {
        Place::Header => "`grammar Name;`",
        Place::Rule => "a rule",
        Place::Alternative => "one of a rule's alternatives, outside any group",
        Place::Nested => "an alternative in a group",
        Place::Token => "a `token` declaration",
        Place::Indentation => "`indentation`",
        Place::LineToken => "a name after `indentation`",
    }
}
