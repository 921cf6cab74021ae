//! The `grammar!` macro. Depend on `grammar-runtime`, which re-exports it.

mod analysis;
mod components;
mod diagnostics;
mod emit;
mod ids;
mod lexicon;
mod limits;
mod lower;
mod remedy;
mod resolve;
mod rust;
mod scanner;
mod site;
mod spelling;
mod syntax;

use proc_macro2::TokenStream;

/// Checks a grammar at compile time, and expands it to a recursive-descent parser.
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into()).into()
}

/// Every stage carries on past the mistakes that it finds, so that one build reports them all and still has a parser
/// for the editor to look at.
fn expand(input: TokenStream) -> TokenStream {
    let (file, syntax) = syntax::parse(input);
    let (grammar, names) = resolve::resolve(&file);
    let (core, forms) = lower::lower(&grammar);
    let (analysis, findings) = analysis::analyse(&grammar, &core);
    let (scanner, tokens) = lexicon::scanner(&grammar, &analysis.contexts.sets);
    let found = diagnostics::Found { syntax, names, forms, findings, tokens };
    let report = diagnostics::report(&grammar, &analysis, scanner.as_ref(), found);
    let parser = emit::emit(&grammar, &core, &analysis, scanner.as_ref(), report.first_error());
    report.into_tokens().into_iter().chain(parser).collect()
}
