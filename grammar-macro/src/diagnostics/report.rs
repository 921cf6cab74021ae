//! Messages → tokens that make rustc show them.

use crate::site::Site;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

#[derive(Default)]
pub struct Report {
    errors: Vec<Message>,
    warnings: Vec<Message>,
}

struct Message {
    site: Site,
    text: String,
}

impl Report {
    /// The most errors, and the most warnings, that one grammar gets.
    pub const MOST: usize = 30;

    /// For an error that is costly to word, which is done only if it will be shown.
    pub fn error_with(&mut self, site: &Site, text: impl FnOnce() -> String) {
        let text = if self.errors.len() < Self::MOST { text() } else { String::new() };
        self.error(site, text);
    }

    pub fn error(&mut self, site: &Site, text: String) {
        self.errors.push(Message { site: site.clone(), text });
    }

    pub fn warning(&mut self, site: &Site, text: String) {
        self.warnings.push(Message { site: site.clone(), text });
    }

    /// The first error once more, as an expression. rustc shows it only once, and gives the expression a type that
    /// silences every complaint that would follow from it.
    pub fn first_error(&self) -> Option<TokenStream> {
        self.errors.first().map(Message::as_error)
    }

    /// Warnings wait until there are no errors, since most would only echo one.
    pub fn into_tokens(self) -> TokenStream {
        match self.errors.is_empty() {
            true => self.warnings.iter().map(Message::as_warning).collect(),
            false => self.errors.iter().map(Message::as_error).collect(),
        }
    }
}

impl Message {
    /// Spans cannot be joined on stable Rust, but rustc underlines from a macro call's first token to its last.
    fn as_error(&self) -> TokenStream {
        let mut text = Literal::string(&self.text);
        text.set_span(self.site.last());
        let mut call = quote_spanned!(self.site.first()=> ::core::compile_error!);
        call.extend(quote_spanned!(self.site.last()=> { #text }));
        call
    }

    /// The only warning that a macro can cause on stable Rust is the use of something deprecated.
    fn as_warning(&self) -> TokenStream {
        let (text, used) = (&self.text, Ident::new("grammar_warning", self.site.first()));
        quote! {
            const _: () = {
                #[deprecated(note = #text)]
                const fn grammar_warning() {}
                #used();
            };
        }
    }
}
