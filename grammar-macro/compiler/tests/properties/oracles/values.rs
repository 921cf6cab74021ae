//! The value of a parse tree: the actions as written, run once each from left to right.

use super::bnf::{Bnf, Meaning, Part};
use super::trees::Tree;
use crate::grammars::{Alternative, Argument, Ending, Input, Symbol};
use crate::harness::actions::{digest, node, Show, START_ARGUMENT};
use std::rc::Rc;

pub fn value(bnf: &Bnf, input: &Input, tree: &Tree) -> String {
    let inherited = bnf.nonterminals[Bnf::START].rule.inherits.then(|| START_ARGUMENT.show());
    Evaluator { bnf, input, scope: vec![inherited], user: None }.rule(tree)
}

#[derive(Clone)]
struct Evaluator<'a> {
    bnf: &'a Bnf<'a>,
    input: &'a Input,
    scope: Vec<Option<String>>,
    /// In a template, the place where its argument was written.
    user: Option<Rc<Self>>,
}

impl Evaluator<'_> {
    fn rule(&mut self, tree: &Tree) -> String {
        let value = self.tree(tree);
        match self.bnf.nonterminals[tree.nonterminal].rule.typed {
            true => value,
            false => ().show(),
        }
    }

    fn tree(&mut self, tree: &Tree) -> String {
        match tree.production.meaning {
            Meaning::Written(alternative) => self.sequence(tree, alternative),
            Meaning::Some => Some(self.part(tree, 0)).show(),
            Meaning::None => None::<()>.show(),
            Meaning::List { .. } => self.elements(tree).show(),
        }
    }

    fn part(&mut self, parent: &Tree, index: usize) -> String {
        let Part::Nonterminal(id, passed) = parent.production.parts[index] else {
            let before =
                parent.children[..index].iter().map(|child| child.as_ref().map_or(1, |tree| tree.tokens.len()));
            return self.input.words[parent.tokens.start + before.sum::<usize>()].token.text().show();
        };
        let child = parent.children[index].as_ref().unwrap();
        let mut place = self.user.as_deref().filter(|_| passed.is_parameter).unwrap_or(self).clone();
        if !self.bnf.nonterminals[id].is_rule {
            return place.tree(child);
        }
        let inherited = passed.argument.and_then(|argument| match argument {
            Argument::Same => place.scope[0].clone(),
            Argument::Digest(uses) => Some(digest(&shown(uses.of(&place.scope))).show()),
        });
        let user = if passed.hands_on { place.user } else { Some(Rc::new(place)) };
        Evaluator { scope: vec![inherited], user, ..*self }.rule(child)
    }

    /// A separator's value is dropped, but its actions run.
    fn elements(&mut self, list: &Tree) -> Vec<String> {
        let (Meaning::List { element }, Some(Some(rest))) = (list.production.meaning, list.children.last()) else {
            return Vec::new();
        };
        let values: Vec<_> = (0..list.children.len() - 1).map(|index| self.part(list, index)).collect();
        element.map(|index| values[index].clone()).into_iter().chain(self.elements(rest)).collect()
    }

    fn sequence(&mut self, tree: &Tree, alternative: &Alternative) -> String {
        let (outer, mut values) = (self.scope.len(), Vec::new());
        for (index, item) in alternative.items.iter().enumerate() {
            let so_far = || self.input.bytes_of(tree.tokens.start..tree.children[index].as_ref().unwrap().tokens.end);
            let value = match item.symbol {
                Symbol::Span => so_far().show(),
                Symbol::Text => (&self.input.text[so_far()]).show(),
                _ => self.part(tree, index),
            };
            self.scope.push(item.bound.then(|| value.clone()));
            values.push(value);
        }
        let value = match alternative.ending {
            Ending::Bare => without_action(alternative, values),
            Ending::Forward => values.pop().unwrap(),
            Ending::Node { label, uses } => node(label, &shown(uses.of(&self.scope))).show(),
        };
        self.scope.truncate(outer);
        value
    }
}

/// The value of the one symbol that has a value, or a tuple of several. A literal has one only if it stands alone.
fn without_action(alternative: &Alternative, values: Vec<String>) -> String {
    let is_literal = |symbol: &Symbol| matches!(symbol, Symbol::Token(token) if token.identifier().is_none());
    let items = alternative.items.iter().zip(values);
    let valued = items
        .filter(|(item, value)| (alternative.items.len() == 1 || !is_literal(&item.symbol)) && *value != ().show());
    match &valued.map(|(_, value)| value).collect::<Vec<_>>()[..] {
        [only] => only.clone(),
        several => format!("({})", several.join(" ")),
    }
}

fn shown<'a>(values: impl Iterator<Item = &'a String>) -> Vec<&'a dyn Show> {
    values.map(|value| value as &dyn Show).collect()
}
