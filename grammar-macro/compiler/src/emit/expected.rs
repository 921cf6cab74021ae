//! The tables from which the runtime builds an error's expected set.

use super::names::number;
use super::token_facts;
use crate::analysis::{label_of, Analysis};
use crate::ids::{ContextId, RuleId, TokenId, TokenSet};
use crate::lower::Level;
use crate::resolve::{Grammar, Role};
use crate::scanner::Scanner;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

pub struct Expectations {
    names: Vec<String>,
    /// For each token and each rule's label, the position of its name.
    positions: Vec<usize>,
    sets: BTreeMap<TokenSet, usize>,
    notes: BTreeMap<Note, usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Note {
    /// A note holds one stamp, so each distance from the next token has notes of its own.
    Could {
        set: usize,
        context: ContextId,
        ahead: usize,
    },
    Bars {
        set: usize,
        rule: RuleId,
        level: Level,
    },
    Opens {
        set: usize,
    },
}

impl Expectations {
    pub fn new(grammar: &Grammar) -> Self {
        let end = grammar.token(TokenId::END).shown();
        let labels = grammar.rules.iter().map(|rule| rule.label.as_deref().unwrap_or(end));
        let all: Vec<_> = grammar
            .tokens
            .iter()
            .map(|token| if token.role == Role::Skip { end } else { token.shown() })
            .chain(labels)
            .map(|n| (n == end, n))
            .collect();
        let mut names = all.clone();
        names.sort_unstable();
        names.dedup();
        Self {
            positions: all.iter().map(|name| names.partition_point(|other| other < name)).collect(),
            names: names.into_iter().map(|(_, name)| name.to_owned()).collect(),
            sets: BTreeMap::from([(TokenSet::of(TokenId::END), 0)]),
            notes: BTreeMap::new(),
        }
    }

    /// The number of a set of tokens and labels.
    pub fn set(&mut self, tokens: &TokenSet) -> usize {
        self.sets.get(tokens).copied().unwrap_or_else(|| {
            self.sets.insert(tokens.clone(), self.sets.len());
            self.sets.len() - 1
        })
    }

    /// The note which says that these could stand `ahead` tokens after the next.
    pub fn could(&mut self, tokens: &TokenSet, context: ContextId, ahead: usize) -> usize {
        let set = self.set(tokens);
        self.note(Note::Could { set, context, ahead })
    }

    /// The note which says that the operators of a level, which start with these tokens, cannot come next.
    pub fn bars(&mut self, tokens: &TokenSet, rule: RuleId, level: Level) -> usize {
        let set = self.set(tokens);
        self.note(Note::Bars { set, rule, level })
    }

    /// The note which says that these tokens can come next, whatever bars them later at the same place.
    pub fn opens(&mut self, tokens: &TokenSet) -> usize {
        let set = self.set(tokens);
        self.note(Note::Opens { set })
    }

    fn note(&mut self, note: Note) -> usize {
        let next = self.notes.len();
        *self.notes.entry(note).or_insert(next)
    }

    pub fn note_count(&self) -> usize {
        self.notes.len()
    }

    /// An `__rt::Expectations`, once all sets and notes have been asked for.
    pub fn table(&mut self, grammar: &Grammar, analysis: &Analysis, scanner: Option<&Scanner>) -> TokenStream {
        let mut labels = Vec::new();
        for (rule, label) in grammar.rule_ids().filter_map(|rule| Some((rule, label_of(grammar, rule)?))) {
            let own = self.positions[label.index()];
            let inside = analysis.sets.labelled(analysis.graph.entry(rule)).iter();
            let hidden: TokenSet = inside.filter(|token| self.positions[token.index()] != own).collect();
            let (own, set) = (number(own), number(self.set(&hidden)));
            labels.push(quote!((#own, #set)));
        }
        let reserved = scanner.map_or_else(Vec::new, Scanner::reserved).into_iter().map(|(keyword, pattern)| {
            let (keyword, name) = (number(keyword.index()), number(self.positions[pattern.index()]));
            quote!((#keyword, #name))
        });
        let mut notes: Vec<_> = self.notes.iter().collect();
        notes.sort_unstable_by_key(|&(_, index)| index);
        let notes = notes.into_iter().map(|(note, _)| match *note {
            Note::Could { set, context, .. } => {
                let (set, context) = (number(set), number(context.index()));
                quote!(__rt::Note::Could(#set, #context))
            }
            Note::Bars { set, .. } => {
                let set = number(set);
                quote!(__rt::Note::Bars(#set))
            }
            Note::Opens { set } => {
                let set = number(set);
                quote!(__rt::Note::Opens(#set))
            }
        });
        let (names, sets) = (&self.names, Literal::byte_string(&self.rows()));
        let tokens = self.positions[..grammar.tokens.len()].iter().copied().map(number);
        let brackets = token_facts::brackets(grammar, scanner).into_iter().map(|(opener, closer)| {
            let (opener, closer) = (number(opener.index()), number(closer.index()));
            quote!((#opener, #closer))
        });
        let whole_words = match (scanner, &grammar.tooling) {
            (Some(scanner), Some(_)) => token_facts::whole_words(grammar, analysis, scanner),
            _ => Vec::new(),
        };
        let whole_words = whole_words.into_iter().map(|token| number(token.index()));
        let is_tight = grammar.has_tight_rule();
        quote! {
            __rt::Expectations {
                names: &[#(#names),*],
                sets: #sets,
                notes: &[#(#notes),*],
                tokens: &[#(#tokens),*],
                labels: &[#(#labels),*],
                reserved: &[#(#reserved),*],
                brackets: &[#(#brackets),*],
                whole_words: &[#(#whole_words),*],
                is_tight: #is_tight,
            }
        }
    }

    fn rows(&self) -> Vec<u8> {
        let width = self.names.len().div_ceil(64) * 8;
        let mut rows = vec![0; width * self.sets.len()];
        for (tokens, row) in &self.sets {
            for position in tokens.iter().map(|token| self.positions[token.index()]) {
                rows[row * width + position / 8] |= 1 << (position % 8);
            }
        }
        rows
    }
}
