//! Which alternatives some inputs take. It goes by their trees, so it owes nothing to how they were made.
//!
//! A rule's EBNF becomes a regex over the names of a node's children, with a group for each alternative.

use grammar_runtime::describe::{Description, Rule, Token};
use grammar_runtime::tree::{Node, NodeKind, Tree};
use regex::Regex;
use std::collections::{BTreeMap, BTreeSet};

pub struct Coverage {
    description: Description,
    /// One character for each rule and token, by how it is written.
    letters: BTreeMap<&'static str, char>,
    /// How each token is written, by its name in a tree.
    symbols: BTreeMap<&'static str, &'static str>,
    /// For each rule, the children that its nodes have had.
    seen: BTreeMap<&'static str, BTreeSet<String>>,
}

impl Coverage {
    pub fn new(description: Description) -> Self {
        let symbols = description.rules().map(Rule::name).chain(description.tokens().map(Token::symbol));
        let letters: BTreeMap<_, _> = symbols.zip('\u{4E00}'..).collect();
        let name = |token: Token| if token.symbol().starts_with('"') { token.name() } else { token.symbol() };
        let symbols = description.tokens().map(|token| (name(token), token.symbol())).collect();
        Self { description, letters, symbols, seen: BTreeMap::new() }
    }

    pub fn add(&mut self, tree: &Tree) {
        for node in tree.root().descendants().filter(|node| node.kind() == NodeKind::Rule) {
            let children = node.children().filter(|child| child.kind() != NodeKind::Skipped);
            let children = children.map(|child| self.letter(child)).collect();
            self.seen.entry(node.name()).or_default().insert(children);
        }
    }

    fn letter(&self, node: Node) -> char {
        self.letters[if node.kind() == NodeKind::Rule { node.name() } else { self.symbols[node.name()] }]
    }

    /// The alternatives, those in groups too, that no input has taken.
    pub fn missing(&self) -> Vec<String> {
        let mut missing = Vec::new();
        for rule in self.description.rules() {
            let (regex, alternatives) = self.regex(rule);
            let mut untaken: BTreeSet<_> = alternatives.iter().collect();
            for children in self.seen.get(rule.name()).into_iter().flatten() {
                let groups = regex.captures(children).unwrap_or_else(|| panic!("{children} is no {regex} of {rule}"));
                for (alternative, _) in alternatives.iter().zip(groups.iter().skip(1)).filter(|(_, g)| g.is_some()) {
                    untaken.remove(alternative);
                }
            }
            missing.extend(untaken.iter().map(|alternative| format!("{} ::= {alternative}", rule.name())));
        }
        missing
    }

    /// Also gives the text of each group.
    fn regex(&self, rule: Rule) -> (Regex, Vec<String>) {
        let mut alternatives: Vec<_> = rule.alternatives().map(|alternative| alternative.to_string()).collect();
        // A tree does not show that a guard held, unless no other alternative fits.
        alternatives.sort_by_key(|text| text.ends_with("guarded */"));
        let ebnf = format!("({})", alternatives.join(" | "));
        let (mut pattern, mut texts, mut open, mut rest) = (String::new(), Vec::new(), Vec::new(), ebnf.as_str());
        while let Some(sign) = rest.chars().next() {
            if let Some((length, letter)) = self.symbol(rest) {
                pattern.extend(letter);
                rest = &rest[length..];
                continue;
            }
            if matches!(sign, '|' | ')') {
                let (group, start): (usize, &str) = open.pop().unwrap();
                texts[group] = start[..start.len() - rest.len()].trim().to_owned();
                pattern.push(')');
            }
            pattern.push(sign);
            rest = &rest[1..];
            if matches!(sign, '(' | '|') {
                open.push((texts.len(), rest));
                texts.push(String::new());
                pattern.push_str(if sign == '(' { "?:(" } else { "(" });
            }
        }
        (Regex::new(&format!("^{pattern}$")).unwrap(), texts)
    }

    /// The length and letter of the name that `ebnf` starts with. Blanks, comments and `""` have no letter.
    fn symbol(&self, ebnf: &str) -> Option<(usize, Option<char>)> {
        let names = self.letters.iter().map(|(&text, &letter)| (text, Some(letter)));
        let comment = ebnf.split_inclusive("*/").next().filter(|text| text.starts_with("/*"));
        let nothing = [" ", "\"\""].into_iter().chain(comment).map(|text| (text, None));
        names.chain(nothing).filter(|(text, _)| ebnf.starts_with(text)).map(|(text, letter)| (text.len(), letter)).max()
    }
}
