//! Reading a token, from a scanner or from the user's own tokens.

use super::block::{assign, Known};
use super::names::{self, local, number};
use super::Emitter;
use crate::ids::{ContextId, NodeId, TokenId, TokenSet};
use crate::lower::Slot;
use crate::resolve::{Header, Input, Matcher, Role, Token};
use crate::{rust, site::Site};
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;

impl Emitter<'_> {
    /// An expression that is in the same one of `arms` as the next token.
    pub(super) fn select(&mut self, context: ContextId, arms: &[TokenSet]) -> TokenStream {
        let (p, number) = (names::state(), number(context.index()));
        match &mut self.lexing {
            Some(lexing) => lexing.select(&quote!(#p.source), context, arms),
            None => quote!(__rt::Source::peek(&mut #p.source, #number)),
        }
    }

    pub(super) fn start(&mut self, context: ContextId) -> TokenStream {
        let (p, number) = (names::state(), number(context.index()));
        match &self.lexing {
            Some(lexing) => lexing.start(&quote!(#p.source), context),
            None => quote!(__rt::start(&mut #p.source, #number)),
        }
    }

    /// Statements that consume a token, run its action, and put its value into the slot.
    pub(super) fn token(&mut self, node: NodeId, id: TokenId, into: Option<Slot>, known: Known) -> TokenStream {
        let (p, span, token) = (names::state(), local("__span"), self.grammar.token(id));
        if token.role == Role::Unknown {
            return assign(into, &self.poison);
        }
        let (read, can_fail) = self.read(node, id, known);
        let read = if can_fail { quote!(#read?) } else { read };
        let value = match (&token.literal, &self.lexing) {
            _ if token.action.is_some() => {
                let action = names::token_action(id);
                quote!(#action(#p, #span)?)
            }
            _ if into.is_none() => return quote!(#read;),
            (_, Some(_)) if token.ty.is_some() => quote!(#p.text(#span)),
            (Some(text), None) => {
                let text = Literal::string(&String::from_utf8_lossy(text));
                quote!(#text)
            }
            _ => quote!(()),
        };
        let assignment = assign(into, &value);
        quote!(let #span = #read; #assignment)
    }

    /// Statements that consume a literal which closes a list.
    pub(super) fn closing_token(&mut self, node: NodeId, token: TokenId) -> TokenStream {
        let (p, span, (read, _)) = (names::state(), local("__span"), self.read(node, token, Known::NONE));
        quote!(let #span = #read; #p.closed(#span)?;)
    }

    /// The token's span, and whether it is in a `Parsed`. One of the user's own tokens that has an action is left for that action to consume.
    fn read(&mut self, node: NodeId, token: TokenId, known: Known) -> (TokenStream, bool) {
        let p = names::state();
        let known = known.0.filter(|&(next, _)| next == token).map(|(_, context)| context);
        let context = known.unwrap_or_else(|| self.analysis.context(node));
        let (kind, context_number) = (number(token.index()), number(context.index()));
        let found = match &mut self.lexing {
            Some(lexing) if known.is_some() => return (lexing.eat(&quote!(#p.source), context, token, true), false),
            Some(lexing) => lexing.eat(&quote!(#p.source), context, token, false),
            None if self.grammar.token(token).action.is_some() => quote!(#p.sees(#context_number, #kind)),
            None => quote!(__rt::eat(&mut #p.source, #context_number, #kind)),
        };
        let set = number(self.expectations.set(&TokenSet::of(token)));
        (quote!(__rt::expect(#found, #p, #set, #context_number)), true)
    }

    /// A function for each token that has an action.
    pub(super) fn token_actions(&self) -> TokenStream {
        self.grammar.token_ids().filter_map(|token| self.token_action(token)).collect()
    }

    fn token_action(&self, id: TokenId) -> Option<TokenStream> {
        let token = self.grammar.token(id);
        let (binding, action) = token.action.as_ref()?;
        let (p, span, result, current) = (names::state(), local("__span"), local("__result"), local("__token"));
        let ty = token.ty.clone().unwrap_or_else(|| quote!(()));
        let value = self.action(action, Some(&ty));
        let compute = match (&token.matcher, binding.iter().map(|binding| &binding.pattern)) {
            (Matcher::Rust(pattern), _) => {
                let pattern = arm_pattern(pattern);
                quote! {
                    let __rt::Some(#current) = #p.source.current() else { return __rt::Err(__rt::Stop) };
                    let #result = match #current { #pattern => #value, _ => return __rt::Err(__rt::Stop) };
                    __rt::Source::bump(&mut #p.source);
                }
            }
            (_, pattern) => quote! {
                #(let #pattern = #p.text(::core::clone::Clone::clone(&#span));)*
                let #result = #value;
            },
        };
        let finish = if action.fallible { quote!(#p.check(#result, #span)) } else { quote!(__rt::Ok(#result)) };
        let parameter = quote!(#span: ::core::ops::Range<::core::primitive::usize>);
        let ty = self.aliases.name(token.ty.as_ref());
        let function = self.signature.function(&names::token_action(id), &parameter, &ty, &quote!(#compute #finish));
        let lints = names::attributes(&token.passed.lints);
        Some(quote!(#[inline] #lints #function))
    }

    /// Tells the kind of one of the user's own tokens: contextual declarations first, then by priority.
    pub(super) fn classifier(&self, header: &Header) -> TokenStream {
        let Input::Tokens(ty) = &self.grammar.input else { return TokenStream::new() };
        let (name, current, context, kind) = (&header.name, local("__token"), local("__context"), local("__kind"));
        let mut ranked: Vec<(TokenId, &Token)> = self.grammar.token_ids().zip(&self.grammar.tokens).collect();
        ranked.sort_by_key(|(_, token)| std::cmp::Reverse(token.priority));
        let highest =
            ranked.iter().filter(|(_, t)| matches!(t.matcher, Matcher::Rust(_))).map(|(_, t)| t.priority).max();
        // rustc refuses the overlaps that only it can see, among the arms of one `match`. A pattern that
        // may overlap gets a `match` of its own.
        let (mut contextual, mut ordinary, mut arms) = (TokenStream::new(), TokenStream::new(), TokenStream::new());
        let matching = |arms: TokenStream| (!arms.is_empty()).then(|| quote!(match #current { #arms _ => {} }));
        for (id, token) in ranked {
            let Matcher::Rust(pattern) = &token.matcher else { continue };
            let uses: Vec<_> =
                rust::arm_variables(pattern.trees()).iter().map(|name| names::use_of(name, false)).collect();
            let (pattern, index) = (arm_pattern(pattern), number(id.index()));
            let kind = if token.role == Role::Skip { quote!(__rt::SKIPPED) } else { quote!(#index) };
            let arm = quote!(#pattern => { #(#uses)* return #kind; });
            if token.contextual {
                let active = self.analysis.contexts.sets.iter().enumerate().filter(|(_, set)| set.contains(id));
                let (active, test) = (active.map(|(context, _)| number(context)), matching(arm));
                contextual.extend(quote!(if false #(|| #context == #active)* { #test }));
            } else if !self.poison.is_empty() {
                arms.extend(quote!(#[allow(unreachable_patterns)] #arm));
            } else if Some(token.priority) < highest {
                ordinary.extend(matching(std::mem::take(&mut arms)).into_iter().chain(matching(arm)));
            } else if token.role == Role::Skip {
                // It takes its tokens from later patterns, and leaves those of earlier ones.
                arms.extend(quote!(_ if match #current { #pattern => { #(#uses)* true } _ => false } => return #kind,));
            } else {
                arms.extend(arm);
            }
        }
        ordinary.extend(matching(arms));
        let generics = self.signature.generics_of(ty);
        quote! {
            impl #generics __rt::Classify<#ty> for #name {
                #[inline]
                #[deny(unreachable_patterns)]
                fn kind(#current: &#ty, #context: __rt::Context) -> __rt::Kind {
                    #contextual
                    #ordinary
                    __rt::INVALID
                }
                fn name(#kind: __rt::Kind) -> ::core::option::Option<&'static ::core::primitive::str> {
                    <Self as __rt::Grammar>::EXPECTATIONS.name(#kind)
                }
            }
        }
    }
}

/// A token's Rust pattern. Parentheses around it read well in a declaration, and rustc should not call them needless.
fn arm_pattern(written: &Site) -> TokenStream {
    match written.trees() {
        [whole @ TokenTree::Group(_), guard @ ..] if guard.is_empty() || rust::is_word(guard.first(), "if") => {
            let (whole, guard) = (names::unlinted(&whole.clone().into()), rust::stream(guard));
            quote!(#whole #guard)
        }
        trees => rust::stream(trees),
    }
}
