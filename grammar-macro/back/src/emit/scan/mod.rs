//! The code of the scanner, and of each look at the next token.
//!
//! Take the tokens `"let"`, `NAME = r"[a-z]+"`, `"="` and `"=="`. Tokens that can start with the same byte form a
//! *group* (`groups`), so here are two, and each becomes a function (`direct`). That of `let` and `NAME` passes over
//! the letters, and then looks the text up among its keywords (`words`). The other tests for a second `=`. To scan is
//! to match on the next byte and call its group's function (`dispatch`). Whatever that code cannot settle is left to
//! the runtime, which has the whole automaton as data (`table`).
//!
//! Most grammars skip the same text everywhere. Their source is *eager*: it skips right after each token, so the first
//! byte of the next one is at hand. A decision between `NAME` and `"=="` then scans a word only if it sees a letter,
//! and otherwise just compares two bytes (`eager`).

mod bytes;
mod direct;
mod dispatch;
mod eager;
mod flow;
mod groups;
mod steps;
mod table;
mod words;

use super::names::{each, number, Kinds};
use crate::collections::map;
use crate::ids::{ContextId, TokenId, TokenSet};
use crate::resolve::{Grammar, Matcher};
use crate::scanner::{Alphabet, Indentation, Scanner};
use eager::Looks;
use groups::Groups;
use proc_macro2::TokenStream;
use quote::quote;
use std::cell::RefCell;

/// Writes the scanner of a grammar over text or bytes.
pub struct Lexing<'a> {
    scanner: &'a Scanner,
    grammar: &'a Grammar,
    kinds: &'a Kinds,
    groups: Groups,
    strategy: Strategy,
    looks: RefCell<Looks>,
}

/// Which of the runtime's sources a grammar needs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Strategy {
    Eager,
    Lazy,
    Indented,
}

impl<'a> Lexing<'a> {
    pub fn new(grammar: &'a Grammar, scanner: &'a Scanner, kinds: &'a Kinds) -> Self {
        let groups = Groups::new(scanner);
        let strategy = Strategy::of(scanner, &groups);
        Self { scanner, grammar, kinds, groups, strategy, looks: RefCell::default() }
    }

    /// A `u16` that is a member of the arm that holds the next token, or of no arm if none does.
    pub fn select(&self, source: &TokenStream, context: ContextId, arms: &[TokenSet]) -> TokenStream {
        if self.strategy == Strategy::Eager {
            let select = self.looks.borrow_mut().select(self, context, arms);
            return quote!(#select(&mut #source));
        }
        let context = number(context.index());
        quote!(__rt::Source::peek(&mut #source, #context))
    }

    /// Consumes `token`: a `Range<usize>` if it is `known` to be next, else an `Option` of one.
    pub fn eat(&self, source: &TokenStream, context: ContextId, token: TokenId, known: bool) -> TokenStream {
        if self.strategy == Strategy::Eager {
            if let Some(eat) = self.looks.borrow_mut().eat(self, context, token, known) {
                return quote!(#eat(&mut #source));
            }
        }
        let (context, kind) = (number(context.index()), self.kinds.of(token));
        if known {
            quote!(__rt::take(&mut #source, #context))
        } else {
            quote!(__rt::eat(&mut #source, #context, #kind))
        }
    }

    /// The offset at which the next token starts.
    pub fn start(&self, source: &TokenStream, context: ContextId) -> TokenStream {
        if self.strategy == Strategy::Eager {
            return quote!(#source.start());
        }
        let context = number(context.index());
        quote!(__rt::start(&mut #source, #context))
    }

    /// The tables and functions that the expressions call, and the type `__Source<'input>`.
    pub fn items(&self) -> TokenStream {
        let (source, extension) = match (self.strategy, &self.scanner.tokens.spec.indentation) {
            (_, Some(indentation)) => (quote!(Indented), layout(self.kinds, indentation)),
            (Strategy::Eager, _) => (quote!(Eager), dispatch::skipper(self.scanner, &self.groups)),
            _ => (quote!(Lazy), quote!()),
        };
        let (table, scanner, looks) = (table::table(self.scanner), self.scanner_impl(), &self.looks.borrow().items);
        let functions = direct::functions(self);
        quote! {
            #[doc(hidden)]
            pub struct __Scanner;
            type __Source<'input> = __rt::#source<'input, __Scanner>;
            static __TABLE: __rt::Table = #table;
            #scanner
            #extension
            #functions
            #looks
        }
    }

    fn scanner_impl(&self) -> TokenStream {
        let tokens = &self.scanner.tokens;
        let text = match tokens.spec.alphabet {
            Alphabet::Text => quote!(::core::primitive::str),
            Alphabet::Bytes => quote!([::core::primitive::u8]),
        };
        let skips = is_one_of(self.kinds, &self.groups.skips);
        let mut thens = TokenStream::new();
        for token in self.grammar.token_ids() {
            if let Matcher::Text { then: Some(path), .. } = &self.grammar.token(token).matcher {
                let kind = self.kinds.of(token);
                thens.extend(quote!(if __kind == #kind { return ::core::option::Option::Some(#path); }));
            }
        }
        let scan = dispatch::scan(self.scanner, &self.groups);
        quote! {
            impl __rt::Scanner for __Scanner {
                type Text = #text;
                #[inline]
                fn table() -> &'static __rt::Table { &__TABLE }
                #[inline]
                fn skips(__kind: __rt::Kind) -> ::core::primitive::bool { #skips }
                #[inline]
                fn then(__kind: __rt::Kind) -> ::core::option::Option<__rt::Then<#text>> {
                    #thens
                    ::core::option::Option::None
                }
                #[inline]
                fn scan(
                    __reader: &mut __rt::Reader<'_, Self>,
                    __at: ::core::primitive::usize,
                    __context: __rt::Context,
                    __glued: ::core::primitive::bool,
                ) -> __rt::Scanned {
                    #scan
                }
            }
        }
    }
}

impl Strategy {
    /// A source can be eager if what it skips never depends on the parser.
    fn of(scanner: &Scanner, groups: &Groups) -> Self {
        let tokens = &scanner.tokens;
        let skipped = groups.first_bytes_of(&groups.skips);
        let depends = |token: TokenId| {
            let spec = tokens.get(token);
            (spec.contextual || tokens.spec.contextual_rules.is_some() && !spec.skip)
                && skipped.intersects(groups.first_bytes(token))
                || tokens.entry(token).anchored && (!spec.skip || spec.then)
        };
        if tokens.spec.indentation.is_some() {
            Self::Indented
        } else if tokens.spec.tight || tokens.ids().any(depends) {
            Self::Lazy
        } else {
            Self::Eager
        }
    }
}

fn layout(kinds: &Kinds, indentation: &Indentation) -> TokenStream {
    let [newline, indent, dedent] =
        [indentation.newline, indentation.indent, indentation.dedent].map(|token| kinds.of(token));
    let opens = is_one_of(kinds, &TokenSet::from_iter(map(&indentation.brackets, &mut |pair| pair.0)));
    let closes = is_one_of(kinds, &TokenSet::from_iter(map(&indentation.brackets, &mut |pair| pair.1)));
    quote! {
        impl __rt::Layout for __Scanner {
            const NEWLINE: __rt::Kind = #newline;
            const INDENT: __rt::Kind = #indent;
            const DEDENT: __rt::Kind = #dedent;
            fn opens(__kind: __rt::Kind) -> ::core::primitive::bool { #opens }
            fn closes(__kind: __rt::Kind) -> ::core::primitive::bool { #closes }
        }
    }
}

/// Whether the variable `__kind` is one of `tokens`.
fn is_one_of(kinds: &Kinds, tokens: &TokenSet) -> TokenStream {
    if tokens.is_empty() {
        return quote!(false);
    }
    let pattern = kinds.pattern(tokens);
    quote!(::core::matches!(__kind, #pattern))
}
