//! Checked grammar → code. Decides nothing about the language.
//!
//! All but the user's struct sits in an anonymous constant. So actions see what is in scope at the call, and several
//! grammars can share a module. Items there start with `__`; variables are hygienic as well.
//!
//! A working expansion allows no lint of rustc's, which would be an error under a user's `#[forbid]`. Most lints pass over code
//! that has the macro's span, and the rest are given no cause.

mod all_parses;
mod block;
mod choice;
mod description;
mod expected;
mod interface;
mod names;
mod packed;
mod program;
mod recipe;
mod rule;
mod sampling;
mod scan;
mod signature;
mod stand_ins;
mod tail;
mod token;
mod token_facts;
mod tooling;
mod types;
mod value;
mod wide;

use crate::analysis::Analysis;
use crate::ids::{RuleId, TokenSet};
use crate::limits;
use crate::lower::{Core, Level, Tails};
use crate::resolve::{Grammar, Matcher};
use crate::scanner::Scanner;
use expected::Expectations;
use proc_macro2::TokenStream;
use quote::{quote, ToTokens};
use scan::Lexing;
use signature::Signature;
use std::collections::BTreeMap;
use types::Aliases;

/// `poison` is an expression that stands for any value, and is there if the grammar has an error.
pub fn emit(
    grammar: &Grammar,
    core: &Core,
    analysis: &Analysis,
    scanner: Option<&Scanner>,
    poison: Option<TokenStream>,
) -> TokenStream {
    let Some(header) = &grammar.header else { return TokenStream::new() };
    let is_huge = analysis.graph.nodes.len() > limits::REFUSED_NODES || analysis.gave_up;
    if let (true, Some(poison)) = (header.broken || is_huge, &poison) {
        return stand_ins::header(header, poison);
    }
    // After an error, code may be missing that would have used a binding or left a loop.
    let quiet = poison.as_ref().map(|_| quote!(#[allow(unused)]));
    let stand_ins = poison.as_ref().map(|poison| stand_ins::rules(grammar, header, poison));
    let then = |token| match &grammar.token(token).matcher {
        Matcher::Text { then: Some(path), .. } => Some((token, path.clone())),
        _ => None,
    };
    let thens: Vec<_> = grammar.token_ids().filter_map(then).collect();
    let tails = Tails::of(grammar, core);
    let signature = Signature::of(grammar, header);
    let mut emitter = Emitter {
        grammar,
        core,
        analysis,
        counted: crate::analysis::counted(grammar, &analysis.graph, &tails),
        unchainable: choice::unchainable(analysis),
        tails: &tails,
        aliases: Aliases::of(grammar, &signature),
        signature,
        lexing: scanner.map(|scanner| Lexing::new(scanner, &thens)),
        expectations: Expectations::new(grammar),
        poison: poison.unwrap_or_default(),
        rule: RuleId::new(0),
    };
    let checks = grammar.all_parses.as_ref().map(|_| emitter.value_checks());
    let rules = if grammar.all_parses.is_some() { emitter.all_parses() } else { emitter.rules() };
    let (actions, interface) = (emitter.token_actions(), emitter.interface(header, scanner));
    let description = emitter.description(header, scanner);
    let scanner = emitter.lexing.as_ref().map_or_else(|| emitter.classifier(header), Lexing::items);
    let name = names::unlinted(&header.name.to_token_stream());
    let aliases = &emitter.aliases.definitions;
    let runtime = header.runtime.clone().unwrap_or_else(|| quote!(::grammar_runtime));
    let (definition, lints) = (interface::definition(header), names::attributes(&header.passed.lints));
    quote! {
        #definition
        #stand_ins
        #lints
        #quiet
        const _: () = {
            use #runtime::__private as __rt;
            use __rt::{Compared as _, Inferred as _, Lend as _, Quiet as _, Unanswered as _};
            #aliases
            #checks
            #interface
            #description
            #rules
            #actions
            #scanner
            // So what the actions use is no dead code, even if nothing parses with this grammar.
            let _ = #name;
        };
    }
}

struct Emitter<'a> {
    grammar: &'a Grammar,
    core: &'a Core,
    analysis: &'a Analysis<'a>,
    tails: &'a Tails,
    /// For each rule, whether it is a level of nesting.
    counted: Vec<bool>,
    /// The tokens that start the operators of each non-associative level.
    unchainable: BTreeMap<(RuleId, Level), TokenSet>,
    signature: Signature,
    aliases: Aliases,
    /// Missing for the user's own tokens.
    lexing: Option<Lexing<'a>>,
    expectations: Expectations,
    poison: TokenStream,
    /// The rule being written.
    rule: RuleId,
}
