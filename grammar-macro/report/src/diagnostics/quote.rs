//! Pieces of the user's grammar and language, as messages show them.

use super::text::{clipped, code, underlined};
use super::Subject;
use crate::analysis::Example;
use crate::ids::{NodeId, RuleId, TokenId};
use crate::resolve::{Alternative, Fixity, Grammar, Item, Role, Rule, Symbol};
use crate::site::Site;
use grammar_macro_base::collections::map;

/// The most tokens that an example shows before the place that it is about.
const SHOWN_TOKENS: usize = 24;

impl<'a> Subject<'a> {
    pub fn owner(&self, node: NodeId) -> &'a Rule {
        self.grammar.rule(self.analysis.graph.owner(node))
    }

    /// The rule that a node is written in. In a cycle of left recursion that may be another than its owner.
    pub fn author(&self, node: NodeId) -> &'a Rule {
        self.grammar.rule(self.analysis.graph.authors(node)[0])
    }

    pub fn rule(&self, rule: RuleId) -> String {
        code(&self.grammar.rule(rule).name)
    }

    pub fn token(&self, token: TokenId) -> String {
        let token = self.grammar.token(token);
        match token.role {
            Role::End => "the end of input".to_owned(),
            Role::Literal => clipped(&token.name),
            _ => code(&token.name),
        }
    }

    /// The example as real text, with carets under its run.
    pub fn input(&self, example: &Example) -> String {
        self.input_then(example, &map(&example.run, &mut |&token| self.spelled(token)).join(" "))
    }

    /// The example as real text, and after it `underlined_part` with carets under it.
    pub fn input_then(&self, example: &Example, underlined_part: &str) -> String {
        let shown = &example.before[example.before.len().saturating_sub(SHOWN_TOKENS)..];
        let mut before = match self.grammar.public_rules().count() {
            1 => "input: ".to_owned(),
            _ => format!("input to {}: ", self.rule(example.start)),
        };
        match example.length - shown.len() as u64 {
            0 => {}
            _ if example.length == u64::MAX => before += "(countless tokens) … ",
            omitted => before += &format!("({omitted} tokens) … "),
        }
        for &token in shown {
            before += &(self.spelled(token) + " ");
        }
        underlined(&before, underlined_part, "")
    }

    /// Text that scans as the token, or else its name.
    pub fn spelled(&self, id: TokenId) -> String {
        let token = self.grammar.token(id);
        let text = self.scanner.and_then(|scanner| scanner.spelling(id)).or_else(|| token.literal.clone());
        match text {
            None if id == TokenId::END => "(end of input)".to_owned(),
            _ => clipped(text.as_deref().unwrap_or(token.name.as_bytes())),
        }
    }
}

/// A rule without its Rust, on one line or, if it has operators or is long, with a line for each alternative.
pub fn definition(grammar: &Grammar, rule: &Rule) -> String {
    let mut alternative = |alternative: &Alternative| {
        let level = alternative.operator.as_ref().map(|op| format!("#[{}({})] ", attribute(op.fixity), op.level));
        level.unwrap_or_default() + &clipped(grammar.printer().items(&alternative.items))
    };
    production(&rule.ident.to_string(), map(&rule.alternatives, &mut alternative))
}

pub fn production(name: &str, mut alternatives: Vec<String>) -> String {
    if alternatives.len() > 12 {
        alternatives.truncate(10);
        alternatives.push("…".to_owned());
    }
    let is_long = alternatives.concat().len() > 70 || alternatives.concat().contains("#[");
    let bar = if is_long { format!("\n    {}   | ", " ".repeat(name.chars().count())) } else { " | ".to_owned() };
    format!("    {name} ::= {};", alternatives.join(&bar))
}

pub fn attribute(fixity: Fixity) -> &'static str {
    match fixity {
        Fixity::Left => "left",
        Fixity::Right => "right",
        Fixity::NonAssociative => "nonassoc",
        Fixity::Prefix => "prefix",
        Fixity::Postfix => "postfix",
    }
}

/// The symbol that was written at a site.
pub fn symbol_at<'r>(rule: &'r Rule, site: &Site) -> Option<&'r Symbol> {
    rule.symbols().find(|symbol| symbol.site.is(site))
}

/// The sequences around a site from the outside in, each up to and including the item that holds it.
pub fn sequences_to<'r>(rule: &'r Rule, site: &Site) -> Vec<&'r [Item]> {
    let holds = |item: &Item| item.symbol.descendants().iter().any(|symbol| symbol.site.is(site));
    let mut sequences = Vec::new();
    for Alternative { items, .. } in rule.all_alternatives() {
        if let Some(at) = items.iter().position(holds) {
            sequences.push(&items[..at + 1]);
        }
    }
    sequences
}
