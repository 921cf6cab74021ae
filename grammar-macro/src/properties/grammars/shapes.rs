//! The shapes that need a mark and seldom come about by chance: common prefixes, left recursion and operators.

use super::generate::{Generator, DEPTH};
use super::*;

impl Generator<'_> {
    pub fn body(&mut self) -> Vec<Alternative> {
        let has_operators = self.random.chance(self.recipe.operators);
        let mut sequences = self.sequences(DEPTH);
        if self.overlaps() {
            while self.random.chance(45) {
                self.share_prefix(&mut sequences, DEPTH);
            }
            if self.random.chance(25) {
                let chosen = self.random.below(sequences.len());
                sequences[chosen].extend(self.loop_and_lookalike());
            }
        }
        if self.head().rewrite && self.random.chance(50) {
            self.add_left_recursion(&mut sequences);
        }
        let mut alternatives: Vec<_> = sequences.into_iter().map(|items| self.alternative(items)).collect();
        if has_operators {
            for operator in self.operators() {
                alternatives.insert(self.random.below(alternatives.len() + 1), operator);
            }
        }
        alternatives
    }

    pub fn overlaps(&mut self) -> bool {
        self.head().rewrite || self.head().lookahead.is_some() || self.random.chance(self.recipe.overlap)
    }

    /// Adds a sequence that starts as another does, and may not bind all that the other binds.
    pub fn share_prefix(&mut self, sequences: &mut Vec<Vec<Item>>, depth: usize) {
        let model = &sequences[self.random.below(sequences.len())];
        let length = 1 + self.random.below(model.len().max(1));
        let mut items: Vec<_> = model.iter().take(length).cloned().collect();
        items.iter_mut().for_each(|item| item.bound ^= self.random.chance(15));
        items.extend(self.after_a_token(depth));
        sequences.insert(self.random.below(sequences.len() + 1), items);
    }

    fn after_a_token(&mut self, depth: usize) -> Vec<Item> {
        let token = self.random.chance(75).then(|| self.token());
        let mut items: Vec<_> = token.map(|token| self.item(token)).into_iter().collect();
        items.extend(self.continuation(depth));
        items
    }

    /// A repetition or option, then something that starts as its element does: `("," x)* ","?` and its relatives.
    fn loop_and_lookalike(&mut self) -> Vec<Item> {
        let (shared, element) = (self.symbol(0), self.symbol(0));
        let pair = vec![self.item(shared.clone()), self.item(element.clone())];
        let (round, at_least_one) = (Box::new(self.group_of(vec![pair])), self.random.chance(40));
        let repeated = match self.random.below(5) {
            0 => Symbol::Optional(round),
            1 => {
                let separator = Some(Box::new(shared.clone()));
                Symbol::Repeat(Repeat { item: Box::new(element), at_least_one, separator, trailing: false })
            }
            _ => Symbol::Repeat(Repeat { item: round, at_least_one, separator: None, trailing: false }),
        };
        let other = self.token();
        let after = match self.random.below(4) {
            0 => vec![shared, other],
            1 => {
                let pair = vec![self.item(shared), self.item(other)];
                vec![Symbol::Optional(Box::new(self.group_of(vec![pair])))]
            }
            _ => vec![Symbol::Optional(Box::new(shared))],
        };
        [repeated].into_iter().chain(after).map(|symbol| self.item(symbol)).collect()
    }

    fn add_left_recursion(&mut self, sequences: &mut Vec<Vec<Item>>) {
        let mut tails: Vec<_> = (0..=self.random.below(2)).map(|_| self.after_a_token(1)).collect();
        if self.random.chance(30) {
            self.share_prefix(&mut tails, 1);
        }
        for mut items in tails {
            items.insert(0, self.recursion());
            if self.random.chance(15) {
                items.push(Item { bound: true, symbol: Symbol::Span });
            }
            sequences.insert(self.random.below(sequences.len() + 1), items);
        }
    }

    /// The rule itself, with its own parameters.
    fn recursion(&mut self) -> Item {
        let with = self.head().template.then(|| Box::new(Symbol::Parameter));
        let argument = self.head().inherits.then_some(Argument::Same);
        Item { bound: true, symbol: Symbol::Call(Call { rule: self.rule, with, argument }) }
    }

    /// All operators of a level have the same fixity, since the design ranks no others.
    fn operators(&mut self) -> Vec<Alternative> {
        use Fixity::{Left, Nonassoc, Postfix, Prefix, Right};
        let fixities = [(); 6].map(|()| self.random.pick(&[Left, Right, Nonassoc, Prefix, Postfix]));
        let mut signs = self.shuffled_tokens();
        let operators = (0..2 + self.random.below(4)).map(|_| {
            let level = self.random.below(fixities.len());
            let fixity = fixities[level];
            let mut items = self.sign(&mut signs);
            if fixity != Prefix {
                items.insert(0, self.recursion());
            }
            if fixity != Postfix {
                items.push(self.recursion());
            }
            if self.random.chance(10) {
                items.push(Item { bound: true, symbol: Symbol::Span });
            }
            Alternative { operator: Some(Operator { fixity, level }), ..self.alternative(items) }
        });
        operators.collect()
    }

    /// What an operator has besides its outer operands: one token, a choice of two, a rule, or brackets with content.
    fn sign(&mut self, signs: &mut Vec<Token>) -> Vec<Item> {
        let mut fresh = || Symbol::Token(signs.pop().unwrap_or(Token(0)));
        let symbols = match self.random.below(12) {
            0 => {
                let sequences = [fresh(), fresh()].map(|sign| vec![self.item(sign)]);
                vec![self.group_of(sequences.into())]
            }
            1 => vec![self.call(0)],
            2 | 3 => vec![fresh(), self.recursion().symbol, fresh()],
            4 => vec![fresh(), self.symbol(1), fresh()],
            _ => vec![fresh()],
        };
        symbols.into_iter().map(|symbol| self.item(symbol)).collect()
    }
}
