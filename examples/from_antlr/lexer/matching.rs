//! Tells whether a lexer rule could match a literal's text.

use super::definitions::Definitions;
use crate::expr::{Expr, Member, Times};
use std::collections::BTreeSet;

type Positions = BTreeSet<usize>;

/// `false` is certain. `true` may not be: any character is taken to have any property, and a lazy repeat to go on.
pub fn may_match(body: &Expr, text: &[char], definitions: &Definitions, ignore_case: bool) -> bool {
    Matcher { text, definitions, ignore_case }.ends(body, Positions::from([0])).contains(&text.len())
}

#[derive(Clone, Copy)]
struct Matcher<'a> {
    text: &'a [char],
    definitions: &'a Definitions<'a>,
    ignore_case: bool,
}

impl Matcher<'_> {
    /// Where `body` can end if it begins at one of `starts`.
    fn ends(self, body: &Expr, starts: Positions) -> Positions {
        match body {
            _ if starts.is_empty() => starts,
            Expr::Name(name) => self.ends(self.definitions.get(name), starts),
            Expr::Cased { leaf, ignore_case } => Self { ignore_case: *ignore_case, ..self }.ends(leaf, starts),
            Expr::Literal(text) => text.chars().fold(starts, |at, c| self.step(at, |next| self.is_within(next, c, c))),
            Expr::Set { members, negated } => self.step(starts, |next| {
                let holds = |member: &Member| match *member {
                    Member::Range(first, last) => self.is_within(next, first, last),
                    Member::Property { .. } => !negated,
                };
                members.iter().any(holds) != *negated
            }),
            Expr::Sequence(items) => items.iter().fold(starts, |at, item| self.ends(item, at)),
            Expr::Choice(branches) => branches.iter().flat_map(|branch| self.ends(branch, starts.clone())).collect(),
            Expr::Repeat { body, times, .. } => {
                let mut all = if *times == Times::AtLeastOnce { Positions::new() } else { starts.clone() };
                let mut new = starts;
                loop {
                    new = &self.ends(body, new) - &all;
                    all.extend(&new);
                    if new.is_empty() || *times == Times::Optional {
                        return all;
                    }
                }
            }
            _ => self.step(starts, |_| true),
        }
    }

    fn step(self, starts: Positions, accepts: impl Fn(char) -> bool) -> Positions {
        starts.into_iter().filter(|&at| self.text.get(at).is_some_and(|&next| accepts(next))).map(|at| at + 1).collect()
    }

    fn is_within(self, character: char, first: char, last: char) -> bool {
        let within = |character| (first..=last).contains(&character);
        within(character) || self.ignore_case && character.to_lowercase().chain(character.to_uppercase()).any(within)
    }
}
