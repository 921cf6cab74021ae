//! What `sample` needs beyond the description: a recipe for each token's text, and a way to try a candidate.
//!
//! A pattern's recipe says how far each state of the scanner is from matching that token, so that a random walk can
//! always end. It costs one search backwards for each pattern, over the states that lead to it.

use super::description::Code;
use super::names::{local, number};
use super::signature::name_lifetimes;
use super::Emitter;
use crate::ids::{RuleId, TokenId};
use crate::resolve::{Action, Alternative, Grammar, Header, Matcher, Role, Rule, Token};
use crate::rust;
use crate::scanner::{Scanner, Shape, StateId, DEAD};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeMap;

impl Emitter<'_> {
    pub(super) fn sampling(&self, header: &Header) -> TokenStream {
        let (name, grammar) = (&header.name, self.grammar);
        let lacks_text = |token: &Token| token.role != Role::Skip && is_then(token) && token.samples.is_empty();
        let texts = if grammar.tokens.iter().any(lacks_text) { quote!(SomeTexts) } else { quote!(AllTexts) };
        let runs = has_conditions(grammar);
        let judge = if runs { quote!(ByParser) } else { quote!(ByRecogniser) };
        let public = grammar.public_rules().filter(|_| runs);
        let trials = public.filter_map(|rule| self.trial(header, rule));
        quote! {
            impl __rt::Sampled for #name {
                type Scanner = __Scanner;
                type Texts = __rt::#texts;
                type Judge = __rt::#judge;
            }
            #(#trials)*
        }
    }

    /// Runs a rule on a text that lives only for the call. Arguments that borrow from the input rule that out.
    fn trial(&self, header: &Header, id: RuleId) -> Option<TokenStream> {
        let mut lifetimes = Vec::new();
        let own = name_lifetimes(&self.grammar.rule(id).parameters, "__own", &mut lifetimes);
        let (name, env, predicates) = (&header.name, &self.signature.env, &self.signature.predicates);
        let (types, index) = (own.iter().map(|parameter| &parameter.ty), number(id.index()));
        let start = quote!(#env, (#(#types,)*), #index);
        let bounds = header.generics.iter().filter(|g| g.name.to_string() != "'input").map(|g| &g.declaration);
        if rust::words(&quote!(#start #predicates #(#bounds)*)).contains("'input") {
            return None;
        }
        let (generics, rule, text) = (self.signature.generics(&lifetimes, false), local("rule"), local("text"));
        let input = quote!(<__Scanner as __rt::Scanner>::Text);
        Some(quote! {
            impl #generics __rt::Trial<#start> for #name #predicates {
                #[inline]
                fn run(#rule: __rt::Parser<'_, #input, (), __rt::Start<Self, #start>>, #text: &#input) -> __rt::Verdict {
                    __rt::verdict(__rt::retyped(#rule).parse(#text))
                }
            }
        })
    }
}

/// Whether code of the user's can refuse an input.
fn has_conditions(grammar: &Grammar) -> bool {
    let can_fail = |action: &Action| action.fallible;
    let decides = |a: &Alternative| a.guard.is_some() || a.action.as_ref().is_some_and(can_fail);
    grammar.tokens.iter().filter_map(|token| token.action.as_ref()).any(|(_, action)| can_fail(action))
        || grammar.rules.iter().flat_map(Rule::all_alternatives).any(decides)
}

fn is_then(token: &Token) -> bool {
    matches!(token.matcher, Matcher::Text { then: Some(_), .. })
}

/// The scanner, read backwards.
pub struct Guide<'a> {
    scanner: &'a Scanner,
    /// For each state, those that lead to it.
    sources: Vec<Vec<StateId>>,
    /// For each token, the states in which it can win.
    winning: BTreeMap<TokenId, Vec<StateId>>,
}

impl<'a> Guide<'a> {
    pub fn new(scanner: &'a Scanner) -> Self {
        let mut sources = vec![Vec::new(); scanner.dfa.states.len()];
        let mut winning = BTreeMap::<_, Vec<_>>::new();
        for (id, state) in scanner.token_states() {
            for &next in &state.next {
                if next != DEAD && sources[next].last() != Some(&id) {
                    sources[next].push(id);
                }
            }
            state.candidates(&scanner.tokens).iter().for_each(|&token| winning.entry(token).or_default().push(id));
        }
        Self { scanner, sources, winning }
    }

    /// In the order in which the runtime's `sample::spell` reads it.
    pub fn recipe(&self, id: TokenId, token: &Token) -> Code {
        let shape = &self.scanner.tokens.get(id).shape;
        let is_drawn = token.samples.is_empty() && !is_then(token);
        let (texts, fold) = match shape {
            Shape::Literal { bytes, fold } if is_drawn => (std::slice::from_ref(bytes), *fold),
            _ => (&token.samples[..], false),
        };
        let walks = is_drawn && matches!(shape, Shape::Pattern(_));
        let distances = if walks || token.contextual { self.distances(id) } else { BTreeMap::new() };
        let mut code = Code::default();
        code.number(if token.contextual { self.context(&distances) } else { 0 });
        [fold, is_then(token), !token.samples.is_empty()].into_iter().for_each(|flag| code.number(flag));
        code.number(texts.len());
        texts.iter().for_each(|text| code.bytes(text));
        for (&state, &distance) in distances.iter().filter(|_| walks) {
            code.number(state);
            code.number(distance);
        }
        code
    }

    /// For each state from which the token can win, the fewest units that takes.
    fn distances(&self, token: TokenId) -> BTreeMap<StateId, usize> {
        let mut distances = BTreeMap::new();
        let (mut layer, mut distance) = (self.winning.get(&token).cloned().unwrap_or_default(), 0);
        while !layer.is_empty() {
            layer.retain(|&state| !distances.contains_key(&state) && distances.insert(state, distance).is_none());
            layer = layer.iter().flat_map(|&state| &self.sources[state]).copied().collect();
            distance += 1;
        }
        distances
    }

    /// Of the contexts in which a token can win, the one where it has the most rivals.
    fn context(&self, distances: &BTreeMap<StateId, usize>) -> usize {
        let live = self.scanner.starts.iter().filter(|(_, state)| distances.contains_key(state));
        let contexts = live.map(|(mode, _)| mode.context.index());
        contexts.max_by_key(|&context| self.scanner.contexts[context].iter().count()).unwrap_or(0)
    }
}
