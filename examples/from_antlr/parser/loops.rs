//! The two kinds of loop that the notation lacks: one whose round can be empty, and a lazy one.

use super::{nullable, Rule};
use crate::expr::{Expr, Nullable, Times};
use crate::{names::Names, notes::Notes};

/// Takes the empty string out of expressions. For a nullable rule that needs a second rule.
pub struct NonEmpty<'a> {
    pub nullable: Nullable,
    names: &'a mut Names,
    /// The name of each such rule, and of its second one.
    copies: Vec<(String, String)>,
}

impl<'a> NonEmpty<'a> {
    pub fn new(rules: &[Rule], names: &'a mut Names) -> Self {
        Self { nullable: nullable(rules), names, copies: Vec::new() }
    }

    pub fn of(&mut self, body: &Expr) -> Expr {
        body.non_empty(&self.nullable, &mut |name| {
            let index = self.copies.iter().position(|(original, _)| original == name).unwrap_or_else(|| {
                self.copies.push((name.to_owned(), self.names.fresh(&format!("{name}_not_empty"))));
                self.copies.len() - 1
            });
            Expr::Name(self.copies[index].1.clone())
        })
    }

    /// Adds the second rules that were asked for.
    pub fn finish(mut self, rules: &mut Vec<Rule>) {
        let mut next = 0;
        while let Some((original, name)) = self.copies.get(next).cloned() {
            let body = rules.iter().find(|rule| rule.name == original).map_or(Expr::NEVER, Rule::body);
            rules.push(Rule::new(name, &self.of(&body)));
            next += 1;
        }
    }

    fn in_loops(&mut self, body: &Expr) -> Expr {
        body.replace(&mut |part| match part {
            Expr::Repeat { body, times, lazy } if *times != Times::Optional && body.is_nullable(&self.nullable) => {
                let round = self.in_loops(body);
                let rounds = Expr::repeat(self.of(&round), Times::Any, *lazy);
                // The first round stays, since it may be empty only at the end of the input, as in `(x | EOF)+`.
                Some(if *times == Times::Any { rounds } else { Expr::sequence([round, rounds]) })
            }
            _ => None,
        })
    }
}

/// `(a? b?)*` becomes `(a b? | b)*`.
pub fn make_rounds_read(rules: &mut Vec<Rule>, names: &mut Names, notes: &mut Notes) {
    let mut non_empty = NonEmpty::new(rules, names);
    for rule in rules.iter_mut() {
        for alternative in &mut rule.alternatives {
            let body = non_empty.in_loops(&alternative.body);
            if body != alternative.body {
                notes.remark(&rule.name, "a round of a loop must read something, so the empty case is left out");
                alternative.body = body;
            }
        }
    }
    non_empty.finish(rules);
}

/// `x*?` becomes a rule `more ::= "" | x more`. Under `#[ordered]` that stops as early as it can.
pub fn spell_out_lazy(rules: &mut Vec<Rule>, names: &mut Names, notes: &mut Notes) {
    let mut added = Vec::new();
    for rule in rules.iter_mut() {
        for alternative in &mut rule.alternatives {
            alternative.body = without_lazy(&alternative.body, &rule.name, names, &mut added);
        }
    }
    for rule in &added {
        notes.remark(&rule.name, "a lazy loop: the earlier alternative wins, so it stops as early as it can");
    }
    rules.extend(added);
}

fn without_lazy(body: &Expr, owner: &str, names: &mut Names, added: &mut Vec<Rule>) -> Expr {
    body.replace(&mut |part| {
        let Expr::Repeat { body, times, lazy: true } = part else { return None };
        let round = without_lazy(body, owner, names, added);
        if *times == Times::Optional {
            return Some(Expr::choice([Expr::EMPTY, round]));
        }
        let name = names.fresh(&format!("{owner}_more"));
        let again = Expr::sequence([round, Expr::Name(name.clone())]);
        added.push(Rule::new(name.clone(), &Expr::choice([Expr::EMPTY, again.clone()])));
        Some(if *times == Times::Any { Expr::Name(name) } else { again })
    })
}
