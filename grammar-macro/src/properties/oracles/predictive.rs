//! The textbook's stack machine for LL(1), with a shunting yard for operators.
//!
//! It prefers a production that consumes the token to one that is empty, and does not chain what is non-associative.
//! So it knows the language of `#[greedy]` and `#[nonassoc]`, which is smaller than that of the grammar as written.

use super::bnf::{Bnf, Part, Production, Side};
use super::{ll1::Facts, Stop};
use crate::properties::grammars::{Fixity, Operator, Token};

#[derive(Clone, Copy)]
enum Entry {
    Wanted(Part),
    /// An operand of this nonterminal ends here, so one of its operators may come.
    Operand(usize),
    /// An operator whose right operand is above it.
    Open(Operator),
}

pub fn read(bnf: &Bnf, facts: &Facts, input: &[Token]) -> Stop {
    let mut stack = [Part::Token(Token::END), Part::Nonterminal(Bnf::START, None)].map(Entry::Wanted).to_vec();
    let mut at = 0;
    while let Some(next) = input.get(at).and_then(|&token| shift(bnf, facts, stack.clone(), token)) {
        (stack, at) = (next, at + 1);
    }
    Stop { at, expected: Token::all().filter(|&token| shift(bnf, facts, stack.clone(), token).is_some()).collect() }
}

fn shift(bnf: &Bnf, facts: &Facts, mut stack: Vec<Entry>, token: Token) -> Option<Vec<Entry>> {
    // A production that starts with the token, after `operands` left operands.
    let starting = |id: usize, operands: usize| {
        bnf.nonterminals[id].productions.iter().find(|production| {
            production.operand(Side::Left).iter().count() == operands
                && facts.start_of(&production.parts[operands..]).0.contains(token)
        })
    };
    loop {
        match stack.pop()? {
            Entry::Wanted(Part::Token(wanted)) => return (wanted == token).then_some(stack),
            Entry::Wanted(Part::Nonterminal(id, _)) => match starting(id, 0) {
                Some(production) => push(&mut stack, id, production, 0),
                None if facts.nullable[id] => stack.push(Entry::Operand(id)),
                None => return None,
            },
            Entry::Operand(id) => {
                let Some(production) = starting(id, 1) else { continue };
                close_tighter(&mut stack, production.operator()?)?;
                push(&mut stack, id, production, 1);
            }
            Entry::Open(_) => {}
        }
    }
}

fn push(stack: &mut Vec<Entry>, id: usize, production: &Production, done: usize) {
    let right = production.operand(Side::Right);
    stack.push(right.and(production.operator()).map_or(Entry::Operand(id), Entry::Open));
    let end = right.map_or(production.parts.len(), |right| right + 1);
    stack.extend(production.parts[done..end].iter().rev().copied().map(Entry::Wanted));
}

/// `None` if `next` would chain.
fn close_tighter(stack: &mut Vec<Entry>, next: Operator) -> Option<()> {
    while let Some(&Entry::Open(open)) = stack.last() {
        match next.fixity {
            Fixity::Nonassoc if open == next => return None,
            Fixity::Right if open == next => break,
            _ if open.level < next.level => break,
            _ => stack.pop(),
        };
    }
    Some(())
}
