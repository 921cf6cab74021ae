//! Makes each lexer rule a regular expression: without code, without recursion, and with `~` worked out.

use super::tail_calls;
use crate::ast::{Alternative, Rule};
use crate::expr::{Expr, Member, Nullable};
use crate::notes::{quote, Notes};
use std::collections::HashMap;

pub struct Definitions<'a> {
    rules: HashMap<&'a str, &'a Rule>,
    /// `None` while the rule is being worked on.
    bodies: HashMap<&'a str, Option<Expr>>,
    order: Vec<&'a Rule>,
    nullable: Nullable,
}

impl<'a> Definitions<'a> {
    pub fn new(rules: &[&'a Rule], notes: &mut Notes) -> Self {
        let by_name = rules.iter().map(|&rule| (rule.name.as_str(), rule)).collect();
        let mut this = Self { rules: by_name, bodies: HashMap::new(), order: Vec::new(), nullable: Nullable::new() };
        // A fragment that no token uses does not matter, whatever it holds.
        rules.iter().filter(|rule| !rule.is_fragment).for_each(|rule| this.define(rule, notes));
        this
    }

    /// The body of a rule that a finished body names.
    pub fn get(&self, name: &str) -> &Expr {
        self.bodies[name].as_ref().expect("recursion is cut")
    }

    /// The rules, each after those that it uses.
    pub fn order(&self) -> &[&'a Rule] {
        &self.order
    }

    pub fn non_empty(&self, body: &Expr) -> Expr {
        body.non_empty(&self.nullable, &mut |name| self.non_empty(self.get(name)))
    }

    /// The regular expression for some of a rule's alternatives.
    pub fn body(&mut self, rule: &Rule, alternatives: &[Alternative], notes: &mut Notes) -> Expr {
        match &self.bodies[rule.name.as_str()] {
            Some(whole) if alternatives.len() == rule.alternatives.len() => whole.clone(),
            _ => self.regular(&Expr::Choice(alternatives.iter().map(|one| one.body.clone()).collect()), rule, notes),
        }
    }

    fn define(&mut self, rule: &'a Rule, notes: &mut Notes) {
        if self.bodies.contains_key(rule.name.as_str()) {
            return;
        }
        self.bodies.insert(&rule.name, None);
        let body = tail_calls::into_loop(&rule.name, &self.body(rule, &rule.alternatives, notes));
        let body = body.replace(&mut |part| part.is_name(&rule.name).then(|| recursion(&rule.name, rule, notes)));
        if body.is_nullable(&self.nullable) {
            self.nullable.insert(rule.name.clone());
        }
        self.bodies.insert(&rule.name, Some(body));
        self.order.push(rule);
    }

    fn regular(&mut self, body: &Expr, rule: &Rule, notes: &mut Notes) -> Expr {
        let cased = |leaf: Expr| match (&leaf, rule.options.ignore_case()) {
            (Expr::Set { members, negated: false }, _) if members.is_empty() => Expr::NEVER,
            (Expr::Set { members, negated: true }, _) if members.is_empty() => Expr::Any,
            (_, Some(ignore_case)) => Expr::Cased { leaf: Box::new(leaf), ignore_case },
            (_, None) => leaf,
        };
        body.replace(&mut |part| match part {
            Expr::Name(name) => Some(self.reference(name, rule, notes)),
            Expr::Literal(_) => Some(cased(part.clone())),
            Expr::Set { members, negated } => {
                let members = members.iter().filter(|member| is_known(member, rule, notes)).cloned().collect();
                Some(cased(Expr::Set { members, negated: *negated }))
            }
            // Some grammars list all letters as hundreds of alternatives. As one set they keep the scanner small.
            Expr::Choice(branches) if branches.len() > 1 => {
                let branches: Vec<_> = branches.iter().map(|branch| self.regular(branch, rule, notes)).collect();
                let runs = branches.chunk_by(|a, b| self.is_plain_set(a) && self.is_plain_set(b));
                Some(Expr::choice(runs.map(|run| match run {
                    [only] => only.clone(),
                    _ => {
                        let members = run.iter().filter_map(|set| self.members(set)).flatten().collect();
                        cased(Expr::Set { members, negated: false })
                    }
                })))
            }
            Expr::Not(inner) => {
                let inner = self.regular(inner, rule, notes);
                Some(self.members(&inner).map_or_else(
                    || {
                        notes.lose(rule, "`~` before something that is no set of characters; write `not before`");
                        Expr::Any
                    },
                    |members| cased(Expr::Set { members, negated: true }),
                ))
            }
            Expr::Predicate(code) => {
                let advice = "write `not before` or `then` to look ahead, or `#[contextual]` to look back";
                notes.lose(rule, &format!("the predicate {}, taken as true; {advice}", quote(code)));
                Some(Expr::EMPTY)
            }
            Expr::Action(code) => {
                action(code, rule, notes);
                Some(Expr::EMPTY)
            }
            _ => None,
        })
    }

    fn reference(&mut self, name: &str, from: &Rule, notes: &mut Notes) -> Expr {
        let Some(&rule) = self.rules.get(name) else {
            notes.lose(from, &format!("`{name}`, which is no lexer rule; declare it as a `pattern`"));
            return Expr::NEVER;
        };
        self.define(rule, notes);
        match &self.bodies[name] {
            // A named pattern can be neither of these.
            Some(body) if *body == Expr::NEVER || body.descendants().contains(&&Expr::End) => body.clone(),
            None if name != from.name => recursion(name, from, notes),
            _ => Expr::Name(name.to_owned()),
        }
    }

    fn is_plain_set(&self, body: &Expr) -> bool {
        matches!(body, Expr::Set { .. } | Expr::Literal(_)) && self.members(body).is_some()
    }

    /// The set that `body` is, if it always matches one character.
    fn members(&self, body: &Expr) -> Option<Vec<Member>> {
        match body {
            Expr::Set { members, negated: false } => Some(members.clone()),
            Expr::Literal(text) if text.chars().count() == 1 => {
                Some(text.chars().map(|c| Member::Range(c, c)).collect())
            }
            Expr::Cased { leaf, .. } => self.members(leaf),
            Expr::Name(name) => self.members(self.bodies[name.as_str()].as_ref()?),
            Expr::Choice(parts) => {
                Some(parts.iter().map(|part| self.members(part)).collect::<Option<Vec<_>>>()?.concat())
            }
            Expr::End => Some(Vec::new()),
            _ => None,
        }
    }
}

/// Reports a recursive call, and gives what takes its place.
fn recursion(name: &str, from: &Rule, notes: &mut Notes) -> Expr {
    let advice = "write the opener as the pattern, and `then` a function that finds the end";
    notes.lose(from, &format!("the recursive use of `{name}`, as patterns do not nest; {advice}"));
    Expr::NEVER
}

/// An action can change which token the parser gets, unless all that it does is to print or to set the text.
fn action(code: &str, rule: &Rule, notes: &mut Notes) {
    let is_harmless = |statement: &str| {
        !statement.contains(char::is_alphabetic) || statement.contains("setText") || statement.contains("print")
    };
    if code.split(';').all(is_harmless) {
        notes.remark(&rule.name, &format!("the action {} is left out", quote(code)));
    } else {
        let advice = "write `skip` if it hides the token, `then` if it reads on, or else an action `=> { … }`";
        notes.lose(rule, &format!("the action {}; {advice}", quote(code)));
    }
}

/// Patterns know Unicode's categories, scripts and binary properties, but not its blocks, nor ANTLR's own properties.
fn is_known(member: &Member, rule: &Rule, notes: &mut Notes) -> bool {
    let Member::Property { name, .. } = member else { return true };
    let known = match name.to_lowercase().replace(['_', '-', ' '], "").split_once('=') {
        Some((property, _)) => {
            ["gc", "generalcategory", "sc", "script", "gcb", "graphemeclusterbreak"].contains(&property)
        }
        None => {
            !name.strip_prefix("In").is_some_and(|block| block.starts_with(char::is_uppercase)) && name != "EmojiRK"
        }
    };
    if !known {
        notes.lose(rule, &format!("the property `{name}`; write its ranges into the set"));
    }
    known
}
