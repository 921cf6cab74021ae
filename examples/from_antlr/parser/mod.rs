//! Parser rules → rules that the macro accepts under `#[ordered]`.

mod loops;
mod operators;
mod recursion;
mod symbols;

use crate::expr::{Expr, Nullable};
use crate::{lexer::Lexer, load::Source, names::Names, notes::Notes};
use std::collections::HashSet;

pub struct Rule {
    pub name: String,
    pub is_public: bool,
    /// It is left-recursive through other rules.
    pub rewrite: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone)]
pub struct Alternative {
    pub body: Expr,
    /// It has `<assoc=right>`.
    pub groups_right: bool,
    /// The name of its attribute, and its level.
    pub operator: Option<(&'static str, usize)>,
}

impl Rule {
    fn new(name: String, body: &Expr) -> Self {
        let alternative = |body: &Expr| Alternative { body: body.clone(), groups_right: false, operator: None };
        Self { name, is_public: false, rewrite: false, alternatives: body.branches().iter().map(alternative).collect() }
    }

    fn body(&self) -> Expr {
        Expr::choice(self.bodies().cloned())
    }

    pub fn bodies(&self) -> impl Iterator<Item = &Expr> {
        self.alternatives.iter().map(|alternative| &alternative.body)
    }
}

pub fn translate(
    source: &Source,
    starts: &[String],
    lexer: &mut Lexer,
    names: &mut Names,
    notes: &mut Notes,
) -> Result<Vec<Rule>, String> {
    if let Some(name) = starts.iter().find(|&name| source.parser_rules.iter().all(|rule| rule.name != *name)) {
        return Err(format!("error: there is no parser rule `{name}`"));
    }
    let mut rules = symbols::resolve(source, lexer, names, notes);
    publish(&mut rules, starts, source);
    loops::make_rounds_read(&mut rules, names, notes);
    recursion::expose(&mut rules, names);
    recursion::give_ways_out(&mut rules, lexer, names, notes);
    loops::spell_out_lazy(&mut rules, names, notes);
    operators::rank(&mut rules, names, notes);
    Ok(rules)
}

/// In ANTLR a parse can start at any rule. Here each `pub` rule costs code, so only the likely ones are.
fn publish(rules: &mut [Rule], starts: &[String], source: &Source) {
    let mut used = HashSet::new();
    for rule in &*rules {
        used.extend(rule.bodies().flat_map(Expr::names).filter(|&name| name != rule.name).map(String::from));
    }
    for (index, rule) in rules.iter_mut().enumerate() {
        let ends_input = rule.bodies().all(|body| body.items().last() == Some(&Expr::End));
        let is_asked_for = source.parser_rules.get(index).is_some_and(|written| starts.contains(&written.name));
        rule.is_public = index == 0 || ends_input || is_asked_for || !used.contains(&rule.name);
    }
}

/// The least set of rules such that `holds` is true of an alternative of each, given the set.
fn closure(rules: &[Rule], holds: impl Fn(&Expr, &HashSet<String>) -> bool) -> HashSet<String> {
    let mut found = HashSet::new();
    loop {
        let known = found.len();
        // Backwards, since rules mostly use later ones.
        for rule in rules.iter().rev() {
            if !found.contains(&rule.name) && rule.bodies().any(|body| holds(body, &found)) {
                found.insert(rule.name.clone());
            }
        }
        if found.len() == known {
            return found;
        }
    }
}

fn nullable(rules: &[Rule]) -> Nullable {
    closure(rules, Expr::is_nullable)
}
