//! The shapes that need a mark and seldom come about by chance: common prefixes, left recursion, operators,
//! guards, chains of calls and lines.

use super::generate::{Generator, DEPTH};
use super::*;

impl Generator<'_> {
    pub fn body(&mut self) -> Vec<Alternative> {
        if self.random.chance(self.recipe.link) {
            return self.link();
        }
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
        if self.recipe.corners > 0 {
            self.add_corners(&mut sequences);
        }
        let mut alternatives: Vec<_> = sequences.into_iter().map(|items| self.alternative(items)).collect();
        if self.random.chance(self.recipe.guards) {
            self.add_guard(&mut alternatives, Self::alternative);
        }
        if has_operators {
            for operator in self.operators() {
                alternatives.insert(self.random.below(alternatives.len() + 1), operator);
            }
        }
        alternatives
    }

    /// A rule of one symbol, `a ::= b`, or a level of an expression, `a ::= "-" a | b`.
    fn link(&mut self) -> Vec<Alternative> {
        let next = if self.next_rule() > self.rule { self.call_of(self.next_rule(), 1) } else { self.token() };
        let mut sequences = vec![vec![self.item(next)]];
        if self.random.chance(50) {
            let sign = self.token();
            sequences.insert(0, vec![self.item(sign), self.recursion()]);
        }
        sequences.into_iter().map(|items| self.alternative(items)).collect()
    }

    /// The first rule of a grammar with indentation: lines, of which some open a block.
    pub fn lines(&mut self) -> Vec<Alternative> {
        let [newline, indent, dedent] = [Token::NEWLINE, Token::INDENT, Token::DEDENT]
            .map(|token| Item { bound: false, symbol: Symbol::Token(token) });
        let (block, head) = ([indent, self.recursion(), dedent], self.call_of(self.next_rule(), 1));
        let end = if self.random.chance(50) {
            vec![
                newline,
                Item { bound: true, symbol: Symbol::Optional(Box::new(self.group_with_nodes([block.into()]))) },
            ]
        } else {
            let colon = Item { bound: false, symbol: Symbol::Token(Token(9)) };
            let opens = [colon, newline.clone()].into_iter().chain(block).collect();
            vec![Item { bound: true, symbol: self.group_with_nodes([opens, vec![newline]]) }]
        };
        let line = [self.item(head)].into_iter().chain(end).collect();
        let item = Box::new(self.group_with_nodes([line]));
        let lines = Repeat { item, at_least_one: self.random.chance(50), separator: None, trailing: false };
        vec![self.alternative(vec![Item { bound: true, symbol: Symbol::Repeat(lines) }])]
    }

    fn group_with_nodes<const N: usize>(&mut self, sequences: [Vec<Item>; N]) -> Symbol {
        Symbol::Group(sequences.into_iter().map(|items| self.with_node(items)).collect())
    }

    /// Adds a guarded alternative, which often starts as a later one does.
    pub fn add_guard(&mut self, alternatives: &mut Vec<Alternative>, end: fn(&mut Self, Vec<Item>) -> Alternative) {
        let at = self.random.below(alternatives.len());
        let symbol = match alternatives[at].items.first() {
            Some(Item { symbol: symbol @ Symbol::Token(_), .. }) if self.random.chance(70) => symbol.clone(),
            _ => self.token(),
        };
        let mut items = vec![Item { bound: true, symbol }];
        items.extend(self.after_a_token(0));
        let guarded = end(self, items);
        let guard = match guarded.items[0] {
            Item { bound: true, symbol: Symbol::Token(Token::NUMBER) } => {
                Guard::Spelled(self.random.pick(&[Token::NUMBER, Token::SOFT]))
            }
            Item { bound: true, symbol: Symbol::Token(token) } if self.random.chance(30) => Guard::Spelled(token),
            _ => Guard::Constant(self.random.chance(50)),
        };
        alternatives.insert(at, Alternative { guard: Some(guard), ..guarded });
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

    /// Adds sequences that start with a call, some in the place of all others.
    fn add_corners(&mut self, sequences: &mut Vec<Vec<Item>>) {
        sequences.truncate(self.random.below(3));
        while sequences.is_empty() || sequences.len() < 4 && self.random.chance(self.recipe.corners) {
            let items = self.with_corner(DEPTH);
            sequences.insert(self.random.below(sequences.len() + 1), items);
        }
    }

    /// A sequence that starts with a call, which may be inside groups, options and repetitions.
    fn with_corner(&mut self, depth: usize) -> Vec<Item> {
        let symbol = if depth > 0 && self.random.chance(30) {
            let mut inner = vec![self.with_corner(depth - 1)];
            if self.random.chance(40) {
                inner.push(if self.random.chance(50) { self.with_corner(0) } else { self.after_a_token(0) });
            }
            let item = Box::new(if self.random.chance(25) { self.corner() } else { self.group_of(inner) });
            match self.random.below(3) {
                0 => Symbol::Optional(item),
                1 => *item,
                _ => {
                    let separator = self.random.chance(70).then(|| Box::new(self.token()));
                    let trailing = separator.is_some() && self.random.chance(50);
                    Symbol::Repeat(Repeat { item, at_least_one: self.random.chance(50), separator, trailing })
                }
            }
        } else {
            self.corner()
        };
        let mut items = vec![self.item(symbol)];
        if self.random.chance(75) {
            items.extend(self.after_a_token(0));
        }
        if self.random.chance(20) {
            items.insert(self.random.below(items.len() + 1), Item { bound: true, symbol: Symbol::Span });
        }
        items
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
                if self.random.chance(self.recipe.tails) {
                    items.push(self.tail(&mut signs));
                }
            }
            if self.random.chance(10) {
                items.push(Item { bound: true, symbol: Symbol::Span });
            }
            Alternative { operator: Some(Operator { fixity, level }), ..self.alternative(items) }
        });
        operators.collect()
    }

    /// Something optional after an operator's last operand, such as SQL's `("escape" e)?`.
    fn tail(&mut self, signs: &mut Vec<Token>) -> Item {
        let mut items = vec![self.item(Symbol::Token(signs.pop().unwrap_or(Token(0))))];
        items.extend(self.random.chance(50).then(|| self.recursion()));
        let symbol = match self.random.below(3) {
            0 => Symbol::Optional(Box::new(self.group_of(vec![items]))),
            1 => self.group_of(vec![items, Vec::new()]),
            _ => {
                let item = Box::new(self.group_of(vec![items]));
                Symbol::Repeat(Repeat { item, at_least_one: false, separator: None, trailing: false })
            }
        };
        Item { bound: true, symbol }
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
