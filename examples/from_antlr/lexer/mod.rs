//! Lexer rules → tokens.
//!
//! Both scanners take the longest match. On a tie ANTLR takes the first rule, so patterns get falling priorities. One
//! rule may need several tokens, and `-> type(X)` gives several rules one type, so a type is a list of tokens.

mod commands;
mod definitions;
mod matching;
pub mod regex;
mod split;
mod tail_calls;

use crate::ast::{Alternative, Options, Rule};
use crate::expr::Expr;
use crate::{load::Source, names::Names, names::RESERVED, notes::Notes};
use definitions::Definitions;
use std::collections::{HashMap, HashSet};

pub struct Lexer {
    /// In ANTLR's order.
    pub tokens: Vec<Token>,
    /// What `(?&NAME)` can stand for. Each comes after those that it uses.
    pub patterns: Vec<Pattern>,
    /// The type that a literal means in a parser rule.
    pub literal_types: HashMap<String, String>,
    /// The tokens that parser rules use and that ANTLR's lexer never gives them.
    pub stand_ins: Vec<String>,
}

pub struct Token {
    pub name: String,
    /// The lexer rule that it comes from.
    pub rule: String,
    /// The name by which parser rules know it, or `None` if it is skipped.
    pub token_type: Option<String>,
    pub body: Expr,
    pub form: Form,
    pub contextual: bool,
    /// It is a fixed text that an earlier token may always take first.
    pub may_lose: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// A literal that only parser rules hold, and that needs no declaration.
    Implicit,
    Literal,
    Pattern,
    /// A pattern that matches only at the end of the input.
    Final,
}

pub struct Pattern {
    pub name: String,
    pub rule: String,
    pub body: Expr,
}

pub fn translate(source: &Source, names: &mut Names, notes: &mut Notes) -> Lexer {
    let (implicit, literal_types) = literal_rules(source, names);
    let rules: Vec<&Rule> = implicit.iter().chain(&source.lexer_rules).collect();
    let mut definitions = Definitions::new(&rules, notes);
    let mut tokens = Vec::new();
    for (index, rule) in rules.iter().enumerate().filter(|(_, rule)| !rule.is_fragment) {
        let first = tokens.len();
        for alternatives in rule.alternatives.chunk_by(|a, b| a.commands == b.commands) {
            let token_type = commands::token_type(rule, &alternatives[0].commands, notes);
            if token_type.is_none() && rule.mode.is_some() {
                continue;
            }
            let whole = definitions.body(rule, alternatives, notes);
            for (body, mut form) in split::split(&rule.name, &whole, &definitions, notes) {
                let may_lose = is_shadowed(&body, &tokens, &definitions, source.ignore_case);
                // A literal would beat the earlier token, so only a pattern can lose to it.
                if form == Form::Pattern && !may_lose && can_be_literal(&body, source.ignore_case) {
                    form = if index < implicit.len() { Form::Implicit } else { Form::Literal };
                }
                let keeps_name = tokens.len() == first && !RESERVED.contains(&rule.name.as_str());
                let name = if keeps_name { rule.name.clone() } else { names.fresh(&rule.name) };
                let (token_type, contextual) = (token_type.clone(), rule.mode.is_some());
                tokens.push(Token { name, rule: rule.name.clone(), token_type, body, form, contextual, may_lose });
            }
        }
    }
    let patterns = patterns(&tokens, &definitions, names);
    Lexer { tokens, patterns, literal_types, stand_ins: Vec::new() }
}

/// A literal in a parser rule means the lexer rule that is exactly that literal. For any other, ANTLR puts a rule
/// before all the written ones. Gives those rules, and each literal's type.
fn literal_rules(source: &Source, names: &mut Names) -> (Vec<Rule>, HashMap<String, String>) {
    let (mut rules, mut types) = (Vec::new(), HashMap::new());
    for rule in source.lexer_rules.iter().filter(|rule| !rule.is_fragment) {
        let [only] = &rule.alternatives[..] else { continue };
        if let [Expr::Literal(text)] | [Expr::Literal(text), Expr::Action(_) | Expr::Predicate(_)] = only.body.items() {
            types.entry(text.clone()).or_insert_with(|| rule.name.clone());
        }
    }
    let alternatives = source.parser_rules.iter().flat_map(|rule| &rule.alternatives);
    for part in alternatives.flat_map(|alternative| alternative.body.descendants()) {
        let Expr::Literal(text) = part else { continue };
        types.entry(text.clone()).or_insert_with(|| {
            let name = names.fresh(&format!("LITERAL_{}", rules.len() + 1));
            let only = Alternative { options: Options::default(), body: part.clone(), commands: Vec::new() };
            rules.push(Rule { name: name.clone(), alternatives: vec![only], ..Rule::default() });
            name
        });
    }
    (rules, types)
}

fn is_shadowed(body: &Expr, earlier: &[Token], definitions: &Definitions, ignore_case: bool) -> bool {
    let Expr::Literal(text) = body else { return false };
    let text: Vec<char> = text.chars().collect();
    earlier.iter().any(|token| matching::may_match(&token.body, &text, definitions, ignore_case))
}

/// `#[ignore_case]` knows only ASCII, so a text with other letters needs a pattern.
fn can_be_literal(body: &Expr, ignore_case: bool) -> bool {
    let is_other_letter = |c: char| !c.is_ascii() && (c.is_lowercase() || c.is_uppercase());
    matches!(body, Expr::Literal(text) if !(ignore_case && text.contains(is_other_letter)))
}

/// The rules that tokens use, directly or not.
fn patterns(tokens: &[Token], definitions: &Definitions, names: &mut Names) -> Vec<Pattern> {
    let mut used: HashSet<&str> = tokens.iter().flat_map(|token| token.body.names()).collect();
    let mut patterns = Vec::new();
    for rule in definitions.order().iter().rev() {
        if used.contains(rule.name.as_str()) {
            let body = definitions.get(&rule.name);
            used.extend(body.names());
            let keeps_name = rule.is_fragment && !RESERVED.contains(&rule.name.as_str());
            let name = if keeps_name { rule.name.clone() } else { names.fresh(&format!("{}_TEXT", rule.name)) };
            patterns.push(Pattern { name, rule: rule.name.clone(), body: body.clone() });
        }
    }
    patterns.reverse();
    patterns
}
