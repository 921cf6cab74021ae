//! Prints the body of a token in the syntax of the `regex` crate.

use super::Pattern;
use crate::expr::{Expr, Member};

/// The pattern as a raw string.
pub fn raw_string(body: &Expr, patterns: &[Pattern], ignore_case: bool) -> String {
    let text = regex(body, patterns);
    let flag = if ignore_case { "(?i)" } else { "" };
    let mut hashes = String::new();
    while text.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{flag}{text}\"{hashes}")
}

fn regex(body: &Expr, patterns: &[Pattern]) -> String {
    let part =
        |part: &Expr, bare: bool| if bare { regex(part, patterns) } else { format!("({})", regex(part, patterns)) };
    match body {
        Expr::Name(rule) => {
            let pattern = patterns.iter().find(|pattern| pattern.rule == *rule);
            format!("(?&{})", pattern.map_or(rule, |pattern| &pattern.name))
        }
        Expr::Literal(text) => text.chars().map(|character| escape(character, r"\.+*?()|[]{}^$")).collect(),
        Expr::Set { members, negated } => {
            format!("[{}{}]", if *negated { "^" } else { "" }, members.iter().map(member).collect::<String>())
        }
        Expr::Cased { leaf, ignore_case } => {
            format!("(?{}i:{})", if *ignore_case { "" } else { "-" }, part(leaf, true))
        }
        Expr::Any => "(?s:.)".to_owned(),
        Expr::Sequence(items) => items.iter().map(|item| part(item, !matches!(item, Expr::Choice(_)))).collect(),
        Expr::Choice(branches) => branches.iter().map(|branch| part(branch, true)).collect::<Vec<_>>().join("|"),
        Expr::Repeat { body, times, lazy } => {
            let bare = match &**body {
                Expr::Literal(text) => text.chars().count() == 1,
                other => !matches!(other, Expr::Sequence(_) | Expr::Choice(_) | Expr::Repeat { .. }),
            };
            format!("{}{}{}", part(body, bare), times.sign(), if *lazy { "?" } else { "" })
        }
        Expr::Not(_) | Expr::End | Expr::Action(_) | Expr::Predicate(_) => unreachable!("the body is regular"),
    }
}

fn member(member: &Member) -> String {
    // `&&`, `--` and `~~` are operators in a set.
    let escape = |character| escape(character, r"\[]^-&~");
    match *member {
        Member::Range(first, last) if first == last => escape(first),
        Member::Range(first, last) => format!("{}-{}", escape(first), escape(last)),
        Member::Property { ref name, negated } => format!(r"\{}{{{name}}}", if negated { 'P' } else { 'p' }),
    }
}

fn escape(character: char, special: &str) -> String {
    match character {
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ if special.contains(character) => format!(r"\{character}"),
        ' '..='~' => character.to_string(),
        _ if character.is_lowercase() || character.is_uppercase() => character.to_string(),
        _ => format!(r"\x{{{:X}}}", u32::from(character)),
    }
}
