//! Earley's recogniser, for any grammar, in cubic time or worse.
//!
//! Column `n` holds the productions that are under way after `n` tokens. If every nonterminal is productive, a column
//! has items exactly when those tokens start a sentence. Nullable nonterminals are stepped over as they are predicted.

use super::bnf::{Bnf, Part, Production};
use super::{ll1::Facts, Stop, Tokens};
use crate::grammars::Token;

pub struct Chart<'b> {
    pub bnf: &'b Bnf<'b>,
    pub facts: Facts,
    /// The good start of the last input.
    pub tokens: Vec<Token>,
    pub columns: Vec<Vec<Item>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item {
    pub nonterminal: usize,
    pub production: usize,
    pub dot: usize,
    pub origin: usize,
}

impl<'b> Chart<'b> {
    pub fn new(bnf: &'b Bnf<'b>, start: usize) -> Self {
        let mut chart = Self { bnf, facts: Facts::of(bnf), tokens: Vec::new(), columns: Vec::new() };
        chart.close(chart.predictions(start).collect());
        chart
    }

    /// Keeps the columns that this input shares with the last, so sorted inputs are the cheapest.
    pub fn read(&mut self, input: &[Token]) -> Stop {
        let shared = self.tokens.iter().zip(input).take_while(|(old, new)| old == new).count();
        self.tokens.truncate(shared);
        self.columns.truncate(shared + 1);
        for &token in &input[shared..] {
            let scanned =
                self.advanced(self.tokens.len(), |part| matches!(part, Part::Token(wanted) if token.can_be(wanted)));
            if scanned.is_empty() {
                break;
            }
            self.tokens.push(token);
            self.close(scanned);
        }
        Stop { at: self.tokens.len(), expected: self.expected() }
    }

    pub fn production(&self, item: Item) -> &'b Production<'b> {
        &self.bnf.nonterminals[item.nonterminal].productions[item.production]
    }

    /// What stands after the dot.
    pub fn next(&self, item: Item) -> Option<Part> {
        self.production(item).parts.get(item.dot).copied()
    }

    /// The tokens that can come next if this production is the one that starts here.
    pub fn selection(&self, item: Item) -> Tokens {
        let (mut tokens, mut seen, mut pending) = (Tokens::default(), Vec::new(), vec![item]);
        while let Some(item) = pending.pop() {
            let (first, nullable) = self.facts.start_of(&self.production(item).parts[item.dot..]);
            tokens.add(first);
            if nullable && !seen.contains(&item) {
                seen.push(item);
                tokens.add(self.is_whole(item).then_some(Token::END).into_iter().collect());
                pending.extend(self.advanced(item.origin, |part| part.nonterminal() == Some(item.nonterminal)));
            }
        }
        tokens
    }

    /// Whether the input may end when the item does.
    fn is_whole(&self, item: Item) -> bool {
        item.nonterminal == self.columns[0][0].nonterminal && item.origin == 0
    }

    fn expected(&self) -> Tokens {
        let tokens = self.columns[self.tokens.len()].iter().filter_map(|&item| match self.next(item) {
            Some(Part::Token(token)) => Some(token),
            None if self.is_whole(item) => Some(Token::END),
            _ => None,
        });
        tokens.collect()
    }

    /// Adds the column that these items start.
    fn close(&mut self, mut items: Vec<Item>) {
        let (here, mut done) = (self.columns.len(), 0);
        while let Some(&item) = items.get(done) {
            let found = match self.next(item) {
                Some(Part::Nonterminal(id, _)) => {
                    let over = self.facts.nullable[id].then_some(Item { dot: item.dot + 1, ..item });
                    self.predictions(id).chain(over).collect()
                }
                None if item.origin < here => {
                    self.advanced(item.origin, |part| part.nonterminal() == Some(item.nonterminal))
                }
                _ => Vec::new(),
            };
            for new in found {
                if !items.contains(&new) {
                    items.push(new);
                }
            }
            done += 1;
        }
        self.columns.push(items);
    }

    fn predictions(&self, nonterminal: usize) -> impl Iterator<Item = Item> {
        let (count, origin) = (self.bnf.nonterminals[nonterminal].productions.len(), self.columns.len());
        (0..count).map(move |production| Item { nonterminal, production, dot: 0, origin })
    }

    fn advanced(&self, column: usize, over: impl Fn(Part) -> bool) -> Vec<Item> {
        let waiting = self.columns[column].iter().filter(|&&item| self.next(item).is_some_and(&over));
        waiting.map(|&item| Item { dot: item.dot + 1, ..item }).collect()
    }
}
