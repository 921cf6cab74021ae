//! Questions about types, and names for their elided lifetimes and `impl Trait`s.

use super::{find_outside_angles, flatten, is_lone_colon, is_punct, is_word, regroup, stream, substitute, words};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};

/// Whether a name between these trees can stand for a type. The first `Item` of `Iterator<Item = Item>` cannot, nor can
/// a field, a lifetime, a macro or a later part of a path.
pub fn can_be_type(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let (follows, precedes) = (|c| is_punct(before.last(), c), |c| is_punct(after.first(), c));
    let is_member = follows('.') || follows('\'') || follows(':') && !is_lone_colon(before, before.len() - 1);
    let is_assigned = precedes('=') && !is_punct(after.get(1), '=') && !is_punct(after.get(1), '>');
    let is_associated = is_assigned && (follows('<') || follows(',') || is_word(before.last(), "type"));
    let is_macro = precedes('!') && matches!(after.get(1), Some(TokenTree::Group(_)));
    !(is_member || is_associated || is_macro || precedes('<') || is_lone_colon(after, 0))
}

/// Whether the code uses this name as a type.
pub fn mentions_type(code: &TokenStream, name: &str) -> bool {
    let mut found = false;
    substitute(code, &mut |ident, before, after| {
        found |= ident == name && can_be_type(before, after);
        None
    });
    found
}

/// Whether a type is written `&T` or `&mut T`.
pub fn is_reference(ty: &TokenStream) -> bool {
    is_punct(flatten(ty.clone()).first(), '&')
}

/// Whether a type is written `&mut T` or `&'name mut T`.
pub fn is_exclusive_reference(ty: &TokenStream) -> bool {
    let ty = flatten(ty.clone());
    is_punct(ty.first(), '&') && is_word(ty.get(if is_punct(ty.get(1), '\'') { 3 } else { 1 }), "mut")
}

/// Gives every elided lifetime of a type, in `&T` or as `'_`, the name that `name` returns.
pub fn name_elided(ty: &TokenStream, name: &mut dyn FnMut() -> String) -> TokenStream {
    let trees = flatten(ty.clone());
    let mut out = Vec::new();
    // The arguments and result of `fn(&T) -> &T` have lifetimes of their own.
    let mut in_signature = false;
    for (at, tree) in trees.iter().enumerate() {
        let before = trees[..at].last();
        in_signature |= ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|word| is_word(before, word));
        in_signature &= !is_punct(Some(tree), ',');
        match tree {
            _ if in_signature => out.push(tree.clone()),
            TokenTree::Group(group) => out.push(regroup(group, name_elided(&group.stream(), name))),
            TokenTree::Ident(ident) if ident == "_" && is_punct(before, '\'') => {
                out.push(Ident::new(&name(), Span::call_site()).into());
            }
            TokenTree::Punct(punct) if punct.as_char() == '&' && !is_punct(trees.get(at + 1), '\'') => {
                out.push(tree.clone());
                out.extend(lifetime(&name()));
            }
            _ => out.push(tree.clone()),
        }
    }
    stream(&out)
}

/// Whether a type has a lifetime that [`name_elided`] would name.
pub fn has_elided(ty: &TokenStream) -> bool {
    let mut found = false;
    name_elided(ty, &mut || {
        found = true;
        "_".to_owned()
    });
    found
}

/// Whether a type has an `impl Trait` in it, and so can be written only among a function's parameters.
pub fn is_anonymous(ty: &TokenStream) -> bool {
    words(ty).contains("impl")
}

/// Replaces every `impl Bounds` of a type with what `name` makes of the bounds.
pub fn name_anonymous(ty: &TokenStream, name: &mut dyn FnMut(TokenStream) -> TokenStream) -> TokenStream {
    let trees = flatten(ty.clone());
    let (mut out, mut rest) = (Vec::new(), &trees[..]);
    while let Some((tree, after)) = rest.split_first() {
        rest = after;
        match tree {
            TokenTree::Group(group) => out.push(regroup(group, name_anonymous(&group.stream(), name))),
            TokenTree::Ident(ident) if ident == "impl" => {
                let is = |at: usize, wanted| is_punct(after.get(at), wanted);
                let mut ends = |at| is(at, ',') || is(at, ';') || is(at, '>') && !(at > 0 && is(at - 1, '-'));
                let end = find_outside_angles(after, &mut ends).unwrap_or(after.len());
                let bounds = name_anonymous(&stream(&after[..end]), name);
                out.extend(name(bounds));
                rest = &after[end..];
            }
            _ => out.push(tree.clone()),
        }
    }
    stream(&out)
}

pub fn lifetime(name: &str) -> TokenStream {
    stream(&[Punct::new('\'', Spacing::Joint).into(), Ident::new(name, Span::call_site()).into()])
}
