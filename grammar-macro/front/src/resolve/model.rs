//! The grammar with its names resolved and its templates spelled out. It still has the user's shape.

use super::code::Code;
use crate::collections::map;
use crate::ids::{RuleId, TokenId};
use crate::site::Site;
use crate::spec::{Indentation, Shape};
use crate::syntax::{Binding, Generic, Parameter};
use proc_macro2::{Ident, TokenStream};

#[derive(Clone)]
pub struct Grammar {
    /// Missing if the header could not be read.
    pub header: Option<Header>,
    pub input: Input,
    pub all_parses: Option<Site>,
    pub tooling: Option<Site>,
    /// Indexed by [`TokenId`].
    pub tokens: Vec<Token>,
    pub indentation: Option<Indentation>,
    /// Indexed by [`RuleId`].
    pub rules: Vec<Rule>,
    /// The `pub` rules that were refused before they became rules.
    pub missing: Vec<Ident>,
}

impl Grammar {
    pub fn token(&self, id: TokenId) -> &Token {
        &self.tokens[id.index()]
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn token_ids(&self) -> impl Iterator<Item = TokenId> {
        (0..self.tokens.len()).map(TokenId::new)
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> {
        (0..self.rules.len()).map(RuleId::new)
    }

    pub fn has_tight_rule(&self) -> bool {
        self.rules.iter().any(|rule| rule.marks.tight.is_some())
    }

    /// The rule that a symbol calls, if that has an `error` alternative.
    pub fn callee_with_error_alternative(&self, symbol: &Symbol) -> Option<RuleId> {
        symbol.callee().filter(|&rule| self.rule(rule).error_alternative.is_some())
    }

    /// For each rule, whether a `pub` rule leads to it, given the rules that each one calls.
    pub fn reachable(&self, callees: &[Vec<usize>]) -> Vec<bool> {
        let mut roots = Vec::new();
        for rule in self.public_rules() {
            roots.push(rule.index());
        }
        crate::digraph::reachable(callees, roots)
    }

    /// The `pub` rules.
    pub fn public_rules(&self) -> impl Iterator<Item = RuleId> + '_ {
        self.rule_ids().filter(|&id| self.rule(id).visibility.is_some())
    }
}

#[derive(Clone)]
pub struct Header {
    pub passed: Passed,
    pub visibility: TokenStream,
    pub name: Ident,
    pub generics: Vec<Generic>,
    pub parameters: Vec<Parameter>,
    pub predicates: TokenStream,
    pub runtime: Option<TokenStream>,
    /// Only its name can be relied on.
    pub broken: bool,
}

/// Rust's own attributes, which go on to the expansion.
#[derive(Clone, Default)]
pub struct Passed {
    pub docs: Vec<Site>,
    pub lints: Vec<Site>,
}

#[derive(Clone)]
pub enum Input {
    Text,
    Bytes,
    /// The user's own tokens, of this type.
    Tokens(TokenStream),
}

#[derive(Clone)]
pub struct Token {
    /// Its name, or a literal in backticks.
    pub name: String,
    pub label: Option<String>,
    pub role: Role,
    /// The text that stands for it in rules, if any does.
    pub literal: Option<Vec<u8>>,
    pub matcher: Matcher,
    pub priority: i32,
    pub contextual: bool,
    /// For a soft keyword in a grammar that looks ahead, the token that its text is otherwise. The lexicon finds it.
    pub name_instead: Option<TokenId>,
    /// The texts of `#[sample]`.
    pub samples: Vec<Vec<u8>>,
    /// The type of its value, if it has one.
    pub ty: Option<TokenStream>,
    pub action: Option<(Option<Binding>, Action)>,
    pub passed: Passed,
    pub site: Site,
}

impl Token {
    /// Whether its pattern is only an opener, and a function of the user's finds its end.
    pub fn has_then(&self) -> bool {
        matches!(self.matcher, Matcher::Text { then: Some(_), .. })
    }

    /// How a parse error names it.
    pub fn shown(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.name)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    End,
    Literal,
    Named,
    Skip,
    Indentation,
    /// Stands in for something that has been reported already. It is like no other token, so it conflicts with none.
    Unknown,
}

#[derive(Clone)]
pub enum Matcher {
    None,
    Text {
        shape: (Shape, Site),
        not_before: Option<(Shape, Site)>,
        then: Option<TokenStream>,
    },
    /// A Rust pattern, with its `if` guard.
    Rust(Site),
}

#[derive(Clone)]
pub struct Rule {
    /// As messages show it: `expr`, or `list<expr>`.
    pub name: String,
    pub ident: Ident,
    pub visibility: Option<TokenStream>,
    pub passed: Passed,
    pub marks: Marks,
    pub label: Option<String>,
    pub parameters: Vec<Parameter>,
    /// Missing for `()`.
    pub ty: Option<TokenStream>,
    pub alternatives: Vec<Alternative>,
    /// The `error` alternative.
    pub error_alternative: Option<Alternative>,
    /// For a template, where it is first used with these arguments.
    pub used_at: Option<Site>,
    /// An attribute was refused that may have been meant as a mark, so conflicts here are not worth reporting.
    pub doubtful: bool,
}

/// The attributes that change how a rule parses, its own and the header's. Each keeps where it was written.
#[derive(Clone, Default)]
pub struct Marks {
    pub rewrite: Option<Site>,
    pub greedy: Option<Site>,
    pub lookahead: Option<(usize, Site)>,
    pub tight: Option<Site>,
}

#[derive(Clone)]
pub struct Alternative {
    pub operator: Option<Operator>,
    pub guard: Option<Guard>,
    pub items: Vec<Item>,
    pub action: Option<Action>,
    /// Part of it has been reported, so its value is unknown unless an action gives it.
    pub broken: bool,
    pub site: Site,
}

impl Alternative {
    pub fn of(symbol: Symbol) -> Self {
        let site = symbol.site.clone();
        Self { items: vec![Item { binding: None, symbol }], ..Self::empty(site) }
    }

    pub fn empty(site: Site) -> Self {
        Self { operator: None, guard: None, items: Vec::new(), action: None, broken: false, site }
    }

    /// The positions of the items that make up its value when it has no action.
    pub fn valued(&self) -> Vec<usize> {
        let counts = |item: &Item| match &item.binding {
            Some(binding) => !binding.names.is_empty(),
            None => item.symbol.yields == Yield::Value || self.items.len() == 1,
        };
        let mut valued = Vec::new();
        for at in 0..self.items.len() {
            if counts(&self.items[at]) {
                valued.push(at);
            }
        }
        valued
    }

    pub fn yields(&self) -> Yield {
        match (&self.action, &self.items[..]) {
            (Some(_), _) => Yield::Value,
            (None, [Item { binding: None, symbol }]) => symbol.yields,
            (None, _) if self.valued().is_empty() => Yield::Nothing,
            (None, _) => Yield::Value,
        }
    }

    /// The position of its first symbol, if that is a call of `rule`.
    pub fn left_operand(&self, rule: RuleId) -> Option<usize> {
        let first = self.items.iter().position(|item| !item.symbol.is_position())?;
        (self.items[first].symbol.callee() == Some(rule)).then_some(first)
    }

    /// The items after its [`left_operand`](Self::left_operand).
    pub fn after_left_operand(&self, rule: RuleId) -> Option<&[Item]> {
        self.left_operand(rule).map(|first| &self.items[first + 1..])
    }

    /// The code that runs from item `from` on.
    pub fn code_from(&self, from: usize) -> Vec<&Code> {
        let mut code = Vec::new();
        match &self.guard {
            Some(guard) if guard.position >= from => code.push(&guard.condition),
            _ => {}
        }
        for item in &self.items[from..] {
            code.append(&mut item.symbol.code());
        }
        if let Some(action) = &self.action {
            code.push(&action.code);
        }
        code
    }
}

#[derive(Clone)]
pub struct Operator {
    pub fixity: Fixity,
    pub level: i64,
    pub site: Site,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Left,
    Right,
    NonAssociative,
    Prefix,
    Postfix,
}

#[derive(Clone)]
pub struct Guard {
    pub condition: Code,
    /// How many items stand before it.
    pub position: usize,
}

#[derive(Clone)]
pub struct Action {
    pub code: Code,
    pub fallible: bool,
}

#[derive(Clone)]
pub struct Item {
    pub binding: Option<Binding>,
    pub symbol: Symbol,
}

#[derive(Clone)]
pub struct Symbol {
    pub kind: SymbolKind,
    pub yields: Yield,
    pub site: Site,
}

/// What a symbol adds to the value of a sequence that has no action.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Yield {
    Value,
    /// Its value counts only when it is bound or alone.
    Literal,
    Nothing,
}

#[derive(Clone)]
pub enum SymbolKind {
    Token(TokenId),
    Call { rule: RuleId, arguments: Vec<Code> },
    Group(Vec<Alternative>),
    Optional(Box<Symbol>),
    Repeat(Repeat),
    Span,
    Text,
}

#[derive(Clone)]
pub struct Repeat {
    pub item: Box<Symbol>,
    pub at_least_one: bool,
    pub separator: Option<Box<Symbol>>,
    pub trailing: bool,
}

impl Symbol {
    /// Itself and every symbol inside it, outermost first.
    pub fn descendants(&self) -> Vec<&Self> {
        let (mut all, mut next) = (vec![self], 0);
        while let Some(symbol) = all.get(next) {
            match &symbol.kind {
                SymbolKind::Group(group) => {
                    for alternative in group {
                        for item in &alternative.items {
                            all.push(&item.symbol);
                        }
                    }
                }
                SymbolKind::Optional(item) => all.push(item),
                SymbolKind::Repeat(repeat) => {
                    all.push(&repeat.item);
                    if let Some(separator) = &repeat.separator {
                        all.push(separator);
                    }
                }
                SymbolKind::Token(_) | SymbolKind::Call { .. } | SymbolKind::Span | SymbolKind::Text => {}
            }
            next += 1;
        }
        all
    }

    /// The arguments, guards and actions inside it.
    pub fn code(&self) -> Vec<&Code> {
        let mut code = Vec::new();
        for symbol in self.descendants() {
            match &symbol.kind {
                SymbolKind::Call { arguments, .. } => {
                    for argument in arguments {
                        code.push(argument);
                    }
                }
                SymbolKind::Group(group) => {
                    for alternative in group {
                        if let Some(guard) = &alternative.guard {
                            code.push(&guard.condition);
                        }
                    }
                    for alternative in group {
                        if let Some(action) = &alternative.action {
                            code.push(&action.code);
                        }
                    }
                }
                _ => {}
            }
        }
        code
    }

    /// The rule that it calls, if it is a call.
    pub fn callee(&self) -> Option<RuleId> {
        match self.kind {
            SymbolKind::Call { rule, .. } => Some(rule),
            _ => None,
        }
    }

    /// Its alternatives if it is a group, and otherwise none.
    pub fn alternatives(&self) -> &[Alternative] {
        match &self.kind {
            SymbolKind::Group(group) => group,
            _ => &[],
        }
    }

    /// Whether it is `@span` or `@text`, and so matches nothing.
    pub fn is_position(&self) -> bool {
        matches!(self.kind, SymbolKind::Span | SymbolKind::Text)
    }
}

impl Rule {
    /// Its own alternatives except for an `error` one, then those of its groups.
    pub fn all_alternatives(&self) -> impl Iterator<Item = &Alternative> {
        let mut all = map(&self.alternatives, &mut |alternative| alternative);
        for symbol in self.symbols() {
            for alternative in symbol.alternatives() {
                all.push(alternative);
            }
        }
        all.into_iter()
    }

    /// Every symbol in its body.
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        let mut all = Vec::new();
        for alternatives in [&self.alternatives, self.error_alternative.as_slice()] {
            for alternative in alternatives {
                for item in &alternative.items {
                    all.append(&mut item.symbol.descendants());
                }
            }
        }
        all.into_iter()
    }
}
