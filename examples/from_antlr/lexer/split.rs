//! Splits a lexer rule that one pattern cannot express into several that together match the same.

use super::{definitions::Definitions, Form};
use crate::expr::Expr;
use crate::notes::Notes;

/// A sequence of choices is not multiplied out beyond this.
const MAX_PARTS: usize = 16;

pub fn split(rule: &str, body: &Expr, definitions: &Definitions, notes: &mut Notes) -> Vec<(Expr, Form)> {
    let with_end = |body: &Expr, new: Expr| body.replace(&mut |part| (*part == Expr::End).then(|| new.clone()));
    let branches = lazy_apart(body, definitions);
    if branches.len() > 1 {
        notes.remark(rule, "each branch with a lazy repeat stands alone, so that a shorter one does not cut it off");
    }
    let mut parts = Vec::new();
    for branch in branches {
        let usual = definitions.non_empty(&with_end(&branch, Expr::NEVER));
        parts.push((usual.clone(), Form::Pattern));
        if branch.descendants().contains(&&Expr::End) {
            notes.remark(rule, "`EOF` became a pattern of its own, which no character may follow");
            let last = definitions.non_empty(&with_end(&branch, Expr::EMPTY));
            // In `'/*' .*? ('*/' | EOF)` the repeat runs to the end only if there is no `*/`. A match of the first
            // branch of a lazy pattern drops the second, which has that effect.
            let last = if is_lazy(&usual, definitions) { Expr::choice([usual, greedy(&last)]) } else { greedy(&last) };
            parts.push((last, Form::Final));
        } else if usual != branch {
            notes.remark(rule, "a token cannot be empty, so that case is left out");
        }
    }
    parts.retain(|(body, _)| *body != Expr::NEVER);
    parts
}

/// In a pattern with a lazy repeat the first branch that matches wins, so `"[^"]*"|""".*?"""` never reads three quotes.
/// In ANTLR it does. This gives the branches without a lazy repeat as one part, and each other as its own.
fn lazy_apart(body: &Expr, definitions: &Definitions) -> Vec<Expr> {
    let parts = match body {
        _ if !is_lazy(body, definitions) => Vec::new(),
        Expr::Name(name) => lazy_apart(definitions.get(name), definitions),
        Expr::Choice(branches) => {
            let all = branches.iter().flat_map(|branch| lazy_apart(branch, definitions));
            let (lazy, plain): (Vec<_>, Vec<_>) = all.partition(|branch| is_lazy(branch, definitions));
            (!plain.is_empty()).then(|| Expr::choice(plain)).into_iter().chain(lazy).collect()
        }
        Expr::Sequence(items) => items.iter().fold(vec![Expr::EMPTY], |starts, item| {
            let mut ends = lazy_apart(item, definitions);
            if starts.len() * ends.len() > MAX_PARTS {
                ends = vec![item.clone()];
            }
            let joined =
                |start: &Expr| Vec::from_iter(ends.iter().map(|end| Expr::sequence([start, end].map(Expr::clone))));
            starts.iter().flat_map(joined).collect()
        }),
        _ => Vec::new(),
    };
    if parts.len() > 1 {
        parts
    } else {
        vec![body.clone()]
    }
}

fn is_lazy(body: &Expr, definitions: &Definitions) -> bool {
    body.descendants().into_iter().any(|part| match part {
        Expr::Repeat { lazy, .. } => *lazy,
        Expr::Name(name) => is_lazy(definitions.get(name), definitions),
        _ => false,
    })
}

fn greedy(body: &Expr) -> Expr {
    body.replace(&mut |part| match part {
        Expr::Repeat { body, times, .. } => Some(Expr::repeat(greedy(body), *times, false)),
        _ => None,
    })
}
