//! Gives the alternatives of a directly left-recursive rule the levels that ANTLR gives them.
//!
//! | Alternative of `e` | ANTLR calls it | Attribute |
//! | --- | --- | --- |
//! | `e '+' e`, `e '?' e ':' e` | binary, ternary | `#[left]`, or `#[right]` with `<assoc=right>` |
//! | `'-' e` | prefix | `#[prefix]` |
//! | `e '!'`, `e '[' e ']'` | suffix | `#[postfix]` |
//!
//! An earlier alternative binds tighter.

use super::{nullable, Rule};
use crate::expr::{Expr, Nullable};
use crate::{names::Names, notes::Notes};

pub fn rank(rules: &mut Vec<Rule>, names: &mut Names, notes: &mut Notes) {
    let (nullable, mut added) = (nullable(rules), Vec::new());
    for Rule { name, alternatives, .. } in rules.iter_mut() {
        let is_own = |item: Option<&Expr>| item.is_some_and(|item| item.is_name(name));
        if !alternatives.iter().any(|alternative| is_own(alternative.body.items().first())) {
            continue;
        }
        let (mut level, mut whole) = (0, None);
        for alternative in alternatives.iter_mut().rev() {
            let items = alternative.body.items();
            let kind = match (is_own(items.first()), is_own(items.last())) {
                (true, true) if alternative.groups_right => "right",
                (true, true) => "left",
                (false, true) => "prefix",
                (true, false) => "postfix",
                (false, false) => continue,
            };
            level += 1;
            alternative.operator = Some((kind, level));
            if kind == "postfix" {
                // In `e 'like' e ('escape' e)?` ANTLR lets the later `e`s be any expression, where a level here would
                // hold for them too. A call through another rule has no level.
                let mut any = || whole.get_or_insert_with(|| names.fresh(&format!("any_{name}"))).clone();
                let rest = replace_last(&Expr::Sequence(items[1..].to_vec()), name, &nullable, &mut any);
                alternative.body = Expr::sequence([items[0].clone(), rest]);
            }
        }
        if let Some(whole) = whole {
            notes.remark(&whole, &format!("an operand of `{name}` that may hold operators of any level"));
            added.push(Rule::new(whole, &Expr::Name(name.clone())));
        }
    }
    rules.extend(added);
}

/// Renames each call of `rule` that can end `body`.
fn replace_last(body: &Expr, rule: &str, nullable: &Nullable, new: &mut dyn FnMut() -> String) -> Expr {
    body.replace(&mut |part| match part {
        Expr::Name(name) if name == rule => Some(Expr::Name(new())),
        Expr::Sequence(items) => {
            let (start, end) = items.split_at(items.iter().rposition(|item| !item.is_nullable(nullable)).unwrap_or(0));
            let end = end.iter().map(|item| replace_last(item, rule, nullable, new));
            Some(Expr::sequence(start.iter().cloned().chain(end)))
        }
        _ => None,
    })
}
