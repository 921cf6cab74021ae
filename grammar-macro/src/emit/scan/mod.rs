//! The code of the scanner, and of each look at the next token.

mod table;

use crate::ids::{ContextId, TokenId, TokenSet};
use crate::scanner::{Alphabet, Scanner};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use table::number;

/// Writes the scanner of a grammar over text or bytes.
pub struct Lexing<'a> {
    scanner: &'a Scanner,
    thens: Vec<(TokenId, TokenStream)>,
}

impl<'a> Lexing<'a> {
    /// `thens` holds the path of the user's function for each `then` token.
    pub fn new(scanner: &'a Scanner, thens: &[(TokenId, TokenStream)]) -> Self {
        Self { scanner, thens: thens.to_vec() }
    }

    /// A `u16` that is a member of the arm that holds the next token, or of no arm if none does.
    pub fn select(&mut self, source: &TokenStream, context: ContextId, _arms: &[TokenSet]) -> TokenStream {
        let context = number(context.index());
        quote!(__rt::Source::peek(&mut #source, #context))
    }

    /// Consumes `token`: a `Range<usize>` if it is `known` to be next, else an `Option` of one.
    pub fn eat(&mut self, source: &TokenStream, context: ContextId, token: TokenId, known: bool) -> TokenStream {
        let (context, kind) = (number(context.index()), kind(token));
        if known {
            quote!(__rt::take(&mut #source, #context))
        } else {
            quote!(__rt::eat(&mut #source, #context, #kind))
        }
    }

    /// The offset at which the next token starts.
    pub fn start(&mut self, source: &TokenStream, context: ContextId) -> TokenStream {
        let context = number(context.index());
        quote!(__rt::start(&mut #source, #context))
    }

    /// The tables and functions that the expressions call, and the type `__Source<'input>`.
    pub fn items(&self) -> TokenStream {
        let tokens = &self.scanner.tokens;
        let text = match tokens.spec.alphabet {
            Alphabet::Text => quote!(::core::primitive::str),
            Alphabet::Bytes => quote!([::core::primitive::u8]),
        };
        let table = table::table(self.scanner);
        let skips = is_one_of(tokens.ids().filter(|&token| tokens.get(token).skip));
        let thens = self.thens.iter().map(|(token, path)| {
            let kind = kind(*token);
            quote!(if __kind == #kind { return ::core::option::Option::Some(#path); })
        });
        let (source, layout) = match &tokens.spec.indentation {
            Some(_) => (quote!(Indented), self.layout()),
            None => (quote!(Lazy), quote!()),
        };
        quote! {
            type __Source<'input> = __rt::#source<'input, __Scanner>;
            #[doc(hidden)]
            pub struct __Scanner;
            #[allow(clippy::all, clippy::pedantic)]
            impl __rt::Scanner for __Scanner {
                type Text = #text;
                fn table() -> &'static __rt::Table {
                    static __TABLE: __rt::Table = #table;
                    &__TABLE
                }
                #[inline]
                fn skips(__kind: __rt::Kind) -> ::core::primitive::bool { #skips }
                fn then(__kind: __rt::Kind) -> ::core::option::Option<__rt::Then<#text>> {
                    #(#thens)*
                    ::core::option::Option::None
                }
            }
            #layout
        }
    }

    fn layout(&self) -> TokenStream {
        let Some(indentation) = &self.scanner.tokens.spec.indentation else { return quote!() };
        let [newline, indent, dedent] = [indentation.newline, indentation.indent, indentation.dedent].map(kind);
        let opens = is_one_of(indentation.brackets.iter().map(|pair| pair.0));
        let closes = is_one_of(indentation.brackets.iter().map(|pair| pair.1));
        quote! {
            #[allow(clippy::all, clippy::pedantic)]
            impl __rt::Layout for __Scanner {
                const NEWLINE: __rt::Kind = #newline;
                const INDENT: __rt::Kind = #indent;
                const DEDENT: __rt::Kind = #dedent;
                fn opens(__kind: __rt::Kind) -> ::core::primitive::bool { #opens }
                fn closes(__kind: __rt::Kind) -> ::core::primitive::bool { #closes }
            }
        }
    }
}

fn kind(token: TokenId) -> Literal {
    number(token.index())
}

/// Whether the variable `__kind` is one of `tokens`.
fn is_one_of(tokens: impl Iterator<Item = TokenId>) -> TokenStream {
    let kinds: Vec<Literal> = tokens.collect::<TokenSet>().iter().map(kind).collect();
    if kinds.is_empty() {
        quote!(false)
    } else {
        quote!(::core::matches!(__kind, #(#kinds)|*))
    }
}
