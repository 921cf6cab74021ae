//! A lexer rule that calls itself last is a loop: `A: 'x' A | 'y';` is `'x'* 'y'`.

use crate::expr::{Expr, Times};

/// The body of the rule `name`, without the calls of itself that end it.
pub fn into_loop(name: &str, body: &Expr) -> Expr {
    // `A: 'x' ('y' A)*;` is `'x' ('y' 'x')*`, since the rounds of the inner `A` could as well be those of the outer.
    if let [start @ .., Expr::Repeat { body: round, times: Times::Any, lazy }] = body.items() {
        let (before_call, other) = split(name, round);
        if before_call != Expr::NEVER {
            let round = Expr::choice([then(&[before_call], Expr::sequence(start.to_vec())), other]);
            return then(start, Expr::repeat(round, Times::Any, *lazy));
        }
    }
    let (before_call, other) = split(name, body);
    Expr::sequence([Expr::repeat(before_call, Times::Any, false), other])
}

/// What stands before a last call, and the ways through `body` that do not end in one.
fn split(name: &str, body: &Expr) -> (Expr, Expr) {
    match body {
        Expr::Name(own) if own == name => (Expr::EMPTY, Expr::NEVER),
        Expr::Choice(branches) => {
            let (before_call, other): (Vec<_>, Vec<_>) = branches.iter().map(|branch| split(name, branch)).unzip();
            (Expr::choice(before_call), Expr::choice(other))
        }
        Expr::Sequence(items) if !items.is_empty() => {
            let (start, last) = (&items[..items.len() - 1], &items[items.len() - 1]);
            let (before_call, other) = split(name, last);
            (then(start, before_call), then(start, other))
        }
        Expr::Repeat { body, times: Times::Optional, lazy } => {
            let (before_call, other) = split(name, body);
            (before_call, Expr::repeat(other, Times::Optional, *lazy))
        }
        _ => (Expr::NEVER, body.clone()),
    }
}

fn then(start: &[Expr], last: Expr) -> Expr {
    Expr::sequence(start.iter().cloned().chain([last]))
}
