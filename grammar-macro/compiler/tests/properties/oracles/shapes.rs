//! Whether the actions could have built a value from some valid input.
//!
//! The value is read back from the way that it is shown, and each of its parts has to fit the symbol that it stands
//! for: a token has that token's text, a list of `x+` is not empty, a node is one that its rule builds.

use super::bnf::{Bnf, Meaning, Part, Production};
use crate::grammars::{Alternative, Ending, Symbol, Token};

pub fn could_be_built(bnf: &Bnf, shown: &str) -> bool {
    Matcher { bnf, open: Vec::new() }
        .part(Part::Nonterminal(Bnf::START, Default::default()), &Value::read(&mut { shown }))
}

/// `n3(…)`, `some(…)`, `(…)`, `[…]`, `'text'`, or a word.
struct Value<'s> {
    head: &'s str,
    parts: Vec<Self>,
}

impl<'s> Value<'s> {
    fn read(rest: &mut &'s str) -> Self {
        let length = match rest.strip_prefix('\'') {
            Some(text) => text.find('\'').unwrap() + 2,
            None => rest
                .find(['(', '[', ')', ']', ' '])
                .map_or(rest.len(), |at| at + usize::from(rest[at..].starts_with(['(', '[']))),
        };
        let (head, mut parts);
        ((head, *rest), parts) = (rest.split_at(length), Vec::new());
        if head.ends_with(['(', '[']) {
            while !rest.starts_with([')', ']']) {
                parts.push(Self::read(rest));
                *rest = rest.trim_start();
            }
            *rest = &rest[1..];
        }
        Self { head, parts }
    }
}

struct Matcher<'b> {
    bnf: &'b Bnf<'b>,
    /// The questions that are being answered. A rule that only hands on its own value adds nothing.
    open: Vec<(usize, *const u8)>,
}

impl Matcher<'_> {
    fn part(&mut self, part: Part, value: &Value) -> bool {
        let id = match part {
            Part::Token(Token::NUMBER) => return value.head.trim_matches('\'').parse::<u128>().is_ok(),
            Part::Token(token) => return value.head == format!("'{}'", token.text()),
            Part::Nonterminal(id, _) => id,
        };
        let (nonterminal, question) = (&self.bnf.nonterminals[id], (id, value.head.as_ptr()));
        if nonterminal.is_rule && !nonterminal.rule.typed {
            return value.head == "(" && value.parts.is_empty();
        } else if nonterminal.is_rule
            && nonterminal.rule.error_alternative.is_some_and(|label| value.head == format!("n{label}("))
        {
            return true;
        } else if self.open.contains(&question) {
            return false;
        }
        self.open.push(question);
        let fits = nonterminal.productions.iter().any(|production| match production.meaning {
            Meaning::Written(alternative) => self.sequence(production, alternative, value),
            Meaning::Some => value.head == "some(" && self.part(production.parts[0], &value.parts[0]),
            Meaning::None => value.head == "none",
            Meaning::List { .. } => value.head == "[" && self.list(production, &value.parts),
        });
        self.open.pop();
        fits
    }

    fn list(&mut self, production: &Production, mut elements: &[Value]) -> bool {
        let Some(more) = production.parts.last().and_then(|part| part.nonterminal()) else {
            return elements.is_empty();
        };
        if let Meaning::List { element: Some(at) } = production.meaning {
            match elements.split_first() {
                Some((first, rest)) if self.part(production.parts[at], first) => elements = rest,
                _ => return false,
            }
        }
        self.bnf.nonterminals[more].productions.iter().any(|production| self.list(production, elements))
    }

    fn sequence(&mut self, production: &Production, alternative: &Alternative, value: &Value) -> bool {
        let items = alternative.items.iter().zip(production.parts.iter().copied());
        match alternative.ending {
            Ending::Forward => self.part(*production.parts.last().unwrap(), value),
            // It holds nothing but tokens and calls.
            Ending::Bare => match (value.head, &value.parts[..]) {
                ("(", values) => values.iter().all(|one| production.parts.iter().any(|&part| self.part(part, one))),
                _ => production.parts.iter().any(|&part| self.part(part, value)),
            },
            Ending::Node { label, uses } => {
                let own: Vec<_> = items.map(|(item, part)| item.bound.then_some((&item.symbol, part))).collect();
                let own: Vec<_> = uses.of(&own).collect();
                value.head == format!("n{label}(")
                    && own.iter().rev().zip(value.parts.iter().rev()).all(|(&&(symbol, part), child)| {
                        matches!(symbol, Symbol::Span | Symbol::Text) || self.part(part, child)
                    })
            }
        }
    }
}
