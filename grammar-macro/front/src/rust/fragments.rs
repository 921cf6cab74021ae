//! The invisible groups that `macro_rules!` puts around its fragments.
//!
//! rustc keeps `$v * 2` as `(1 + 2) * 2` only while a procedural macro leaves the stream around `$v` alone. Once that
//! stream has been taken apart, it ignores the group. So wherever that happens the group is opened here, and gets real
//! parentheses if a neighbour would otherwise bind into it.

use super::{is_lone_colon, is_punct, is_word, stream};
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

/// The trees of a stream, with its fragments opened.
pub fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    open(stream, false)
}

/// The same for a stream that is all Rust. A path such as `Vec<u8>` becomes `Vec::<u8>`, which is valid everywhere.
pub fn flatten_code(stream: TokenStream) -> Vec<TokenTree> {
    open(stream, true)
}

// The nesting of groups is limited, and so this recursion.
fn open(tokens: TokenStream, is_code: bool) -> Vec<TokenTree> {
    let trees: Vec<_> = tokens.into_iter().collect();
    if !trees.iter().any(|tree| as_fragment(tree).is_some()) {
        return trees;
    }
    let mut out = Vec::new();
    for (at, tree) in trees.iter().enumerate() {
        let Some(fragment) = as_fragment(tree) else {
            out.push(tree.clone());
            continue;
        };
        let inner = open(fragment.stream(), is_code);
        if needs_parentheses(&inner, &out, &trees[at + 1..]) {
            let mut group = Group::new(Delimiter::Parenthesis, stream(&inner));
            group.set_span(Span::mixed_site().located_at(fragment.span()));
            out.push(group.into());
        } else if is_code && is_punct(inner.last(), '>') && matches!(trees.get(at + 1), Some(TokenTree::Group(_))) {
            out.extend(with_turbofish(&inner));
        } else {
            out.extend(inner);
        }
    }
    out
}

fn as_fragment(tree: &TokenTree) -> Option<&Group> {
    match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => Some(group),
        _ => None,
    }
}

fn with_turbofish(path: &[TokenTree]) -> TokenStream {
    let follows_name = |at: usize| matches!(path[..at].last(), Some(TokenTree::Ident(_)));
    let Some(at) = (0..path.len()).find(|&at| is_punct(path.get(at), '<') && follows_name(at)) else {
        return stream(path);
    };
    let (name, arguments) = (stream(&path[..at]), stream(&path[at..]));
    quote!(#name::#arguments)
}

fn needs_parentheses(inner: &[TokenTree], before: &[TokenTree], after: &[TokenTree]) -> bool {
    if inner.len() < 2 || is_statement(inner) {
        return false;
    }
    let is_called = is_group(after.first(), Delimiter::Parenthesis);
    let has_postfix = is_called
        || is_group(after.first(), Delimiter::Bracket)
        || is_punct(after.first(), '?')
        || is_punct(after.first(), '.') && !is_punct(after.get(1), '.');
    if has_operator(inner) {
        !(opens_operand(before) && closes_operand(after))
    } else if "&*-!".chars().any(|prefix| is_punct(inner.first(), prefix)) {
        has_postfix
    } else {
        // `(a.f)(x)` calls a field, and `a.f(x)` a method.
        is_called && is_punct(inner.get(inner.len() - 2), '.')
    }
}

/// Whether the trees are a statement, an item or a visibility, none of which can stand in parentheses.
fn is_statement(trees: &[TokenTree]) -> bool {
    const ITEMS: [&str; 6] = ["struct", "enum", "union", "trait", "mod", "macro_rules"];
    let has_body = is_group(trees.last(), Delimiter::Brace);
    let defines = |tree| is_word(Some(tree), "fn") || is_word(Some(tree), "impl");
    is_word(trees.first(), "let")
        || is_word(trees.first(), "pub")
        || is_punct(trees.first(), '#')
        || is_punct(trees.last(), ';')
        || has_body && (ITEMS.iter().any(|word| is_word(trees.first(), word)) || trees.iter().take(3).any(defines))
}

/// Whether an expression, a type or a pattern has an infix operator, a keyword or braces outside its own brackets.
fn has_operator(trees: &[TokenTree]) -> bool {
    let start = trees.iter().position(|tree| !"&*-!".chars().any(|prefix| is_punct(Some(tree), prefix)));
    let mut angles = 0_usize;
    for at in start.unwrap_or(0)..trees.len() {
        let (before, next) = (trees[..at].last(), trees.get(at + 1));
        let is_operator = match &trees[at] {
            TokenTree::Punct(punct) => match punct.as_char() {
                '<' => {
                    angles += 1;
                    is_punct(next, '<') || is_punct(next, '=')
                }
                '>' if is_punct(before, '-') => false,
                '>' if angles == 0 => true,
                '>' => {
                    angles -= 1;
                    angles == 0 && matches!(next, Some(TokenTree::Ident(_) | TokenTree::Literal(_)))
                }
                '-' => angles == 0 && !is_punct(next, '>'),
                '.' => is_punct(next, '.'),
                '&' | '|' if is_punct(next, punct.as_char()) => true,
                ':' | '\'' | '!' | '?' => false,
                _ => angles == 0,
            },
            TokenTree::Ident(word) => angles == 0 && (word == "as" || word == "return" || word == "break"),
            tree => angles == 0 && is_group(Some(tree), Delimiter::Brace),
        };
        if is_operator {
            return true;
        }
    }
    angles > 0
}

/// Whether the trees end with something that no operator binds less tightly than: `,`, `;`, `:`, `=` or `=>`.
fn opens_operand(before: &[TokenTree]) -> bool {
    let Some(last) = before.len().checked_sub(1) else { return true };
    let joined = match before[..last].last() {
        Some(TokenTree::Punct(punct)) if punct.spacing() == Spacing::Joint => Some(punct.as_char()),
        _ => None,
    };
    let is = |wanted| is_punct(before.last(), wanted);
    is(',')
        || is(';')
        || is_lone_colon(before, last)
        || is('=') && matches!(joined, None | Some(':'))
        || is('>') && joined == Some('=')
}

/// Whether the trees start with `,`, `;`, `=>`, `::=` or the `if` of a pattern's guard.
fn closes_operand(after: &[TokenTree]) -> bool {
    let starts = |puncts: &str| puncts.chars().enumerate().all(|(at, punct)| is_punct(after.get(at), punct));
    after.is_empty() || [",", ";", "=>", "::="].into_iter().any(starts) || is_word(after.first(), "if")
}

fn is_group(tree: Option<&TokenTree>, delimiter: Delimiter) -> bool {
    matches!(tree, Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
}
