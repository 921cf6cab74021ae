//! A grammar in plain BNF: each group, option, repetition and use of a template is a nonterminal of its own.

use super::Tokens;
use crate::grammars::{Alternative, Argument, Fixity, Grammar, Guard, Operator, Repeat, Rule, Symbol, Token};

/// Nonterminals are indices. The first rules keep theirs, up to the first template.
pub struct Bnf<'g> {
    pub nonterminals: Vec<Nonterminal<'g>>,
    pub grammar: &'g Grammar,
    /// Each rule, once for each argument if it is a template, and its nonterminal.
    instances: Vec<(Instance<'g>, usize)>,
}

pub struct Nonterminal<'g> {
    pub productions: Vec<Production<'g>>,
    /// The rule in which it is written.
    pub rule: &'g Rule,
    /// It is that rule, and not a part of it.
    pub is_rule: bool,
}

pub struct Production<'g> {
    pub parts: Vec<Part>,
    pub meaning: Meaning<'g>,
    /// The part that is the rule itself, if it comes first and the rule may be left-recursive.
    pub left_operand: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Token(Token),
    Nonterminal(usize, Passed),
}

/// What the actions inside a part can see.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Passed {
    pub argument: Option<Argument>,
    /// The part is a template's `X`, so it sees the place where that was written.
    pub is_parameter: bool,
    /// The part calls a template with the caller's own `X`.
    pub hands_on: bool,
}

/// How a production's value comes from its parts.
#[derive(Clone, Copy, Debug)]
pub enum Meaning<'g> {
    /// It has a part for each item.
    Written(&'g Alternative),
    Some,
    None,
    /// A list of the part at `element`, if any, and then the elements of the last part, unless that is the element.
    List {
        element: Option<usize>,
    },
}

#[derive(Clone, Copy, PartialEq)]
struct Instance<'g> {
    rule: usize,
    with: Option<&'g Symbol>,
}

impl<'g> Bnf<'g> {
    pub const START: usize = 0;

    pub fn of(grammar: &'g Grammar) -> Self {
        let mut bnf = Self { nonterminals: Vec::new(), grammar, instances: Vec::new() };
        for rule in (0..grammar.rules.len()).filter(|&rule| !grammar.rules[rule].template) {
            bnf.instance(Instance { rule, with: None });
        }
        let mut done = 0;
        while let Some(&(instance, id)) = bnf.instances.get(done) {
            let rule = &grammar.rules[instance.rule];
            let mut productions = bnf.written(&rule.alternatives, instance);
            for (production, written) in productions.iter_mut().zip(&rule.alternatives) {
                let first = written.items.iter().position(|item| !matches!(item.symbol, Symbol::Span | Symbol::Text));
                let is_own = |&first: &usize| production.parts[first].nonterminal() == Some(id);
                production.left_operand = first.filter(is_own).filter(|_| rule.rewrite || written.operator.is_some());
            }
            bnf.nonterminals[id].productions = productions;
            done += 1;
        }
        bnf
    }

    pub fn productions(&self) -> impl Iterator<Item = (usize, &Production<'g>)> {
        let nonterminals = self.nonterminals.iter().enumerate();
        nonterminals.flat_map(|(id, nonterminal)| nonterminal.productions.iter().map(move |one| (id, one)))
    }

    pub fn tokens(&self) -> Tokens {
        let parts = self.productions().flat_map(|(_, production)| &production.parts);
        parts.filter_map(|part| if let Part::Token(token) = part { Some(*token) } else { None }).collect()
    }

    pub fn uses_every_rule(&self) -> bool {
        (0..self.grammar.rules.len()).all(|rule| self.instances.iter().any(|(instance, _)| instance.rule == rule))
    }

    fn instance(&mut self, instance: Instance<'g>) -> usize {
        if let Some(&(_, id)) = self.instances.iter().find(|(known, _)| *known == instance) {
            return id;
        }
        let rule = &self.grammar.rules[instance.rule];
        self.instances.push((instance, self.nonterminals.len()));
        self.nonterminals.push(Nonterminal { productions: Vec::new(), rule, is_rule: true });
        self.nonterminals.len() - 1
    }

    fn written(&mut self, alternatives: &'g [Alternative], within: Instance<'g>) -> Vec<Production<'g>> {
        let productions = alternatives.iter().map(|alternative| {
            let parts = alternative.items.iter().map(|item| self.part(&item.symbol, within)).collect();
            Production::new(parts, Meaning::Written(alternative))
        });
        productions.collect()
    }

    fn part(&mut self, symbol: &'g Symbol, within: Instance<'g>) -> Part {
        let productions = match symbol {
            Symbol::Token(token) => return Part::Token(*token),
            Symbol::Parameter => {
                return match self.part(within.with.unwrap(), within) {
                    Part::Nonterminal(id, passed) => Part::Nonterminal(id, Passed { is_parameter: true, ..passed }),
                    token => token,
                }
            }
            Symbol::Call(call) => {
                let hands_on = call.with.as_deref() == Some(&Symbol::Parameter);
                let with = if hands_on { within.with } else { call.with.as_deref() };
                let passed = Passed { argument: call.argument, is_parameter: false, hands_on };
                return Part::Nonterminal(self.instance(Instance { rule: call.rule, with }), passed);
            }
            Symbol::Repeat(repeat) => return self.repeat(repeat, within),
            Symbol::Group(alternatives) => self.written(alternatives, within),
            Symbol::Optional(item) => vec![
                Production::new(vec![self.part(item, within)], Meaning::Some),
                Production::new(Vec::new(), Meaning::None),
            ],
            Symbol::Span | Symbol::Text => vec![Production::new(Vec::new(), Meaning::None)],
        };
        self.add(productions, within)
    }

    /// `x* % s` is `ε | x more`, where `more ::= ε | s x more`. With `%%`, `more ::= ε | s (x* %% s)`.
    fn repeat(&mut self, repeat: &'g Repeat, within: Instance<'g>) -> Part {
        let item = self.part(&repeat.item, within);
        let separator = repeat.separator.as_ref().map(|separator| self.part(separator, within));
        let list = |parts: &[Part], element| Production::new(parts.to_vec(), Meaning::List { element });
        let [more, after_more] =
            [0, 1].map(|ahead| Part::Nonterminal(self.nonterminals.len() + ahead, Passed::default()));
        let (empty, filled) = (|| list(&[], None), || list(&[item, more], Some(0)));
        let round = match separator {
            None => filled(),
            Some(separator) if repeat.trailing => list(&[separator, after_more], None),
            Some(separator) => list(&[separator, item, more], Some(1)),
        };
        self.add(vec![empty(), round], within);
        let any = (repeat.trailing || !repeat.at_least_one).then(|| self.add(vec![empty(), filled()], within));
        any.filter(|_| !repeat.at_least_one).unwrap_or_else(|| self.add(vec![filled()], within))
    }

    fn add(&mut self, productions: Vec<Production<'g>>, within: Instance<'g>) -> Part {
        self.nonterminals.push(Nonterminal { productions, rule: &self.grammar.rules[within.rule], is_rule: false });
        Part::Nonterminal(self.nonterminals.len() - 1, Passed::default())
    }
}

impl<'g> Production<'g> {
    fn new(parts: Vec<Part>, meaning: Meaning<'g>) -> Self {
        Self { parts, meaning, left_operand: None }
    }

    /// Left recursion without a level binds tighter than any operator.
    pub fn operator(&self) -> Option<Operator> {
        let Meaning::Written(alternative) = self.meaning else { return None };
        alternative.operator.or(self.left_operand.map(|_| Operator { fixity: Fixity::Postfix, level: usize::MAX }))
    }

    pub fn guard(&self) -> Option<Guard> {
        let Meaning::Written(alternative) = self.meaning else { return None };
        alternative.guard
    }

    /// The parts after its left operand, or all of them.
    pub fn own_parts(&self) -> &[Part] {
        &self.parts[self.left_operand.map_or(0, |left| left + 1)..]
    }
}

impl Part {
    pub fn nonterminal(self) -> Option<usize> {
        match self {
            Self::Token(_) => None,
            Self::Nonterminal(id, _) => Some(id),
        }
    }
}
