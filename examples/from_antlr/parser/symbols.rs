//! Turns each symbol of a parser rule into our tokens and rules, and takes out code.

use super::{Alternative, Rule};
use crate::ast::{self, is_token};
use crate::expr::{Expr, Times};
use crate::lexer::{Form, Lexer, Token};
use crate::load::Source;
use crate::names::{Names, RESERVED};
use crate::notes::{quote, Notes};
use std::collections::HashMap;

/// Gives the written rules in their order, and then those for `.` and `~`.
pub fn resolve(source: &Source, lexer: &mut Lexer, names: &mut Names, notes: &mut Notes) -> Vec<Rule> {
    let mut renamed = HashMap::new();
    for ast::Rule { name, .. } in &source.parser_rules {
        let new = if RESERVED.contains(&name.as_str()) { names.fresh(&format!("{name}_")) } else { name.clone() };
        renamed.insert(name.clone(), new);
    }
    let mut resolver = Resolver { source, lexer, names, notes, renamed, sets: Vec::new() };
    let mut rules: Vec<_> = source.parser_rules.iter().map(|rule| resolver.rule(rule)).collect();
    if rules.is_empty() {
        let body = Expr::repeat(resolver.all_but(&[]), Times::Any, false);
        rules.push(Rule::new(resolver.names.fresh("tokens"), &body));
    }
    rules.extend(resolver.sets.into_iter().map(|(name, body)| Rule::new(name, &body)));
    rules
}

struct Resolver<'a> {
    source: &'a Source,
    lexer: &'a mut Lexer,
    names: &'a mut Names,
    notes: &'a mut Notes,
    /// Our name for each parser rule, and for each stand-in so far.
    renamed: HashMap<String, String>,
    /// The rules that stand for `.` and `~`.
    sets: Vec<(String, Expr)>,
}

impl Resolver<'_> {
    fn rule(&mut self, rule: &ast::Rule) -> Rule {
        let alternatives = rule.alternatives.iter().map(|alternative| Alternative {
            body: alternative.body.replace(&mut |part| self.symbol(part, rule)),
            groups_right: alternative.options.get("assoc") == Some("right"),
            operator: None,
        });
        let alternatives = alternatives.collect();
        Rule { name: self.renamed[&rule.name].clone(), is_public: false, rewrite: false, alternatives }
    }

    fn symbol(&mut self, symbol: &Expr, rule: &ast::Rule) -> Option<Expr> {
        Some(match symbol {
            Expr::Name(name) if !is_token(name) => {
                if !self.source.parser_rules.iter().any(|rule| rule.name == *name) {
                    self.notes.lose(rule, &format!("`{name}`, which is not defined; write that rule"));
                }
                self.renamed.get(name).cloned().map_or_else(|| self.stand_in(name), Expr::Name)
            }
            Expr::Name(_) | Expr::Literal(_) => {
                let wanted = self.token_type(symbol)?.to_owned();
                let tokens = self.lexer.tokens.iter().filter(|token| token.token_type.as_ref() == Some(&wanted));
                let found = Expr::choice(tokens.map(|token| reference(token, matches!(symbol, Expr::Literal(_)))));
                if found == Expr::NEVER {
                    self.stand_in(&wanted)
                } else {
                    found
                }
            }
            Expr::Any => self.all_but(&[]),
            Expr::Not(inner) => self.all_but(&inner.descendants()),
            Expr::Set { .. } => {
                self.notes.lose(rule, "a set of characters in a parser rule; declare a token for it");
                self.stand_in("SET")
            }
            Expr::Predicate(code) => {
                let advice = "write a guard `if { … }` at the start of the alternative, or after its first token";
                self.notes.lose(rule, &format!("the predicate {}, taken as true; {advice}", quote(code)));
                Expr::EMPTY
            }
            Expr::Action(code) => {
                self.notes.remark(&rule.name, &format!("the action {} is left out", quote(code)));
                Expr::EMPTY
            }
            _ => return None,
        })
    }

    fn token_type<'a>(&'a self, symbol: &'a Expr) -> Option<&'a str> {
        match symbol {
            Expr::Name(name) => Some(name),
            Expr::Literal(text) => Some(&self.lexer.literal_types[text]),
            _ => None,
        }
    }

    /// A rule for any token but these.
    fn all_but(&mut self, symbols: &[&Expr]) -> Expr {
        let excluded: Vec<_> = symbols.iter().filter_map(|symbol| self.token_type(symbol)).collect();
        let is_wanted = |token: &&Token| token.token_type.as_deref().is_some_and(|own| !excluded.contains(&own));
        let body = Expr::choice(self.lexer.tokens.iter().filter(is_wanted).map(|token| reference(token, false)));
        if let Some((name, _)) = self.sets.iter().find(|(_, known)| *known == body) {
            return Expr::Name(name.clone());
        }
        let name = self.names.fresh(if symbols.is_empty() { "any_token" } else { "other_token" });
        self.sets.push((name.clone(), body));
        Expr::Name(name)
    }

    /// ANTLR lets a rule use a token that is skipped, or a fragment, or not defined. That symbol never matches.
    fn stand_in(&mut self, wanted: &str) -> Expr {
        if !self.renamed.contains_key(wanted) {
            let is_taken = RESERVED.contains(&wanted) || self.source.lexer_rules.iter().any(|rule| rule.name == wanted);
            let name = if is_taken { self.names.fresh(&format!("{wanted}_TOKEN")) } else { wanted.to_owned() };
            self.notes.remark(&name, &format!("the lexer gives the parser no `{wanted}`, so this stands in for it"));
            self.lexer.stand_ins.push(name.clone());
            self.renamed.insert(wanted.to_owned(), name);
        }
        Expr::Name(self.renamed[wanted].clone())
    }
}

/// How a rule refers to a token.
fn reference(token: &Token, as_literal: bool) -> Expr {
    match token.form {
        Form::Implicit => token.body.clone(),
        Form::Literal if as_literal => token.body.clone(),
        _ => Expr::Name(token.name.clone()),
    }
}
