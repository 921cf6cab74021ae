//! Recursion that the macro would refuse: left recursion that is hidden or indirect, and rules that cannot finish.

use super::{closure, loops::NonEmpty, Alternative, Rule};
use crate::expr::{Expr, Nullable, Times};
use crate::{lexer::Lexer, names::Names, notes::Notes};
use std::collections::{HashMap, HashSet};

/// Makes each left-recursive call the first symbol of its alternative, and marks the cycles of several rules.
pub fn expose(rules: &mut Vec<Rule>, names: &mut Names) {
    let mut non_empty = NonEmpty::new(rules, names);
    let nullable = non_empty.nullable.clone();
    let cycles = cycles(rules, &nullable);
    for (rule, cycle) in rules.iter_mut().zip(cycles).filter(|(_, cycle)| !cycle.is_empty()) {
        let mut pending: Vec<_> = rule.alternatives.drain(..).rev().collect();
        while let Some(alternative) = pending.pop() {
            let with = |body| Alternative { body, ..alternative.clone() };
            let recurs = first_names(&alternative.body, &nullable).iter().any(|&name| cycle.contains(name));
            let Some((first, rest)) = alternative.body.items().split_first().filter(|_| recurs) else {
                rule.alternatives.push(alternative);
                continue;
            };
            let join = |first: &Expr, rest: &[Expr]| Expr::sequence([first].into_iter().chain(rest).cloned());
            let starts = match first {
                Expr::Name(name) if *name == rule.name => {
                    // `e ::= e x?` could go round without reading.
                    let rest = non_empty.of(&Expr::sequence(rest.to_vec()));
                    rule.alternatives.extend((rest != Expr::NEVER).then(|| with(join(first, &[rest]))));
                    continue;
                }
                Expr::Name(name) if cycle.contains(name) => {
                    rule.alternatives.push(alternative.clone());
                    continue;
                }
                Expr::Choice(branches) => branches.clone(),
                Expr::Repeat { body, times: Times::AtLeastOnce, lazy } => {
                    vec![join(body, &[Expr::repeat((**body).clone(), Times::Any, *lazy)])]
                }
                _ => vec![non_empty.of(first), Expr::EMPTY],
            };
            pending.extend(
                starts.iter().rev().filter(|&start| *start != Expr::NEVER).map(|start| with(join(start, rest))),
            );
        }
    }
    non_empty.finish(rules);
    let cycles = self::cycles(rules, &nullable);
    rules.iter_mut().zip(cycles).for_each(|(rule, cycle)| rule.rewrite = cycle.len() > 1);
}

/// For each rule, the rules that it can start with and that can start with it.
fn cycles(rules: &[Rule], nullable: &Nullable) -> Vec<HashSet<String>> {
    let edges: HashMap<&str, Vec<&str>> = (rules.iter())
        .map(|rule| (rule.name.as_str(), rule.bodies().flat_map(|body| first_names(body, nullable)).collect()))
        .collect();
    let reach = |from: &str| {
        let (mut reached, mut pending) = (HashSet::new(), edges[from].clone());
        while let Some(name) = pending.pop() {
            pending.extend(edges.get(name).filter(|_| reached.insert(name)).into_iter().flatten());
        }
        reached
    };
    let reached: HashMap<_, _> = edges.keys().map(|&name| (name, reach(name))).collect();
    let cycle = |own: &str| {
        reached[own].iter().filter(|&other| reached[other].contains(own)).map(|&name| name.to_owned()).collect()
    };
    rules.iter().map(|rule| cycle(&rule.name)).collect()
}

/// The names that can stand first in `body`.
fn first_names<'a>(body: &'a Expr, nullable: &Nullable) -> Vec<&'a str> {
    let parts = match body {
        Expr::Name(name) => return vec![name],
        Expr::Sequence(items) => items.split_inclusive(|item| !item.is_nullable(nullable)).next().unwrap_or_default(),
        Expr::Choice(branches) => branches,
        Expr::Repeat { body, .. } => std::slice::from_ref(&**body),
        _ => &[],
    };
    parts.iter().flat_map(|part| first_names(part, nullable)).collect()
}

/// ANTLR accepts `a: '(' a ')';`, which matches nothing. Such a rule gets an alternative that no input takes.
pub fn give_ways_out(rules: &mut [Rule], lexer: &mut Lexer, names: &mut Names, notes: &mut Notes) {
    let indices: HashMap<_, _> = rules.iter().enumerate().map(|(index, rule)| (rule.name.clone(), index)).collect();
    let mut stand_in = None;
    loop {
        let is_stuck = |name: &str, done: &HashSet<String>| indices.contains_key(name) && !done.contains(name);
        let done = closure(rules, |body, done| {
            body.has_path(&|leaf| !matches!(leaf, Expr::Name(name) if is_stuck(name, done)))
        });
        let Some(mut index) = rules.iter().position(|rule| !done.contains(&rule.name)) else { return };
        // The cause is further in: follow the calls until one comes round again.
        let mut seen = HashSet::new();
        while seen.insert(index) {
            let callee = rules[index].bodies().flat_map(Expr::names).find(|name| is_stuck(name, &done));
            index = callee.map_or(index, |name| indices[name]);
        }
        let token = stand_in.get_or_insert_with(|| {
            let name = names.fresh("NO_INPUT");
            lexer.stand_ins.push(name.clone());
            name
        });
        notes.remark(&rules[index].name, &format!("this rule can never finish; `{token}` stands in for a way out"));
        rules[index].alternatives.push(Alternative {
            body: Expr::Name(token.clone()),
            groups_right: false,
            operator: None,
        });
    }
}
