//! Questions about Rust code that is kept as raw tokens.

mod expressions;
mod fragments;
mod usage;

pub use usage::{usage, Usage};
mod variables;

pub use expressions::{free_operands, own_question_mark};
pub use fragments::{flatten, flatten_code};
pub use variables::{arm_variables, conceal, is_mutable, same_variable, uses_variable};

use proc_macro2::{Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use std::collections::BTreeSet;

/// An identifier without its `r#`.
pub fn unraw(ident: &Ident) -> String {
    let name = ident.to_string();
    name.strip_prefix("r#").map_or_else(|| name.clone(), str::to_owned)
}

/// Whether a function can have this name, as a raw identifier if need be.
pub fn can_name_function(ident: &Ident) -> bool {
    !["self", "Self", "super", "crate", "_", "$crate"].iter().any(|keyword| ident == keyword)
}

pub fn is_punct(tree: Option<&TokenTree>, wanted: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

pub fn is_word(tree: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(tree, Some(TokenTree::Ident(ident)) if ident == wanted)
}

/// Whether `trees[at]` is a `:` on its own, and no part of a `::`.
pub fn is_lone_colon(trees: &[TokenTree], at: usize) -> bool {
    let joins = |at: usize| {
        matches!(trees.get(at), Some(TokenTree::Punct(p)) if p.as_char() == ':' && p.spacing() == Spacing::Joint)
            && is_punct(trees.get(at + 1), ':')
    };
    is_punct(trees.get(at), ':') && !joins(at) && !(at > 0 && joins(at - 1))
}

/// The positions outside `<…>` at which `wanted` holds. The `>` of `->` and `=>` closes nothing.
pub fn outside_angles<'a>(
    trees: &'a [TokenTree],
    wanted: impl Fn(usize) -> bool + 'a,
) -> impl Iterator<Item = usize> + 'a {
    let mut depth = 0_usize;
    (0..trees.len()).filter(move |&at| {
        let hit = depth == 0 && wanted(at);
        let arrow = at > 0 && (is_punct(trees.get(at - 1), '-') || is_punct(trees.get(at - 1), '='));
        if is_punct(trees.get(at), '<') {
            depth += 1;
        } else if is_punct(trees.get(at), '>') && !arrow {
            depth = depth.saturating_sub(1);
        }
        hit
    })
}

/// Cuts a list of parameters or generics at its commas.
pub fn split_types(trees: &[TokenTree]) -> Vec<&[TokenTree]> {
    split(trees, outside_angles(trees, |at| is_punct(trees.get(at), ',')))
}

/// Cuts a list of expressions at its commas. Here `<` opens a list only after `::`, `as T` or at the start of an
/// operand, and the parameters of a closure are a list too.
pub fn split_expressions(trees: &[TokenTree]) -> Vec<&[TokenTree]> {
    let (mut angles, mut closure, mut commas) = (0_usize, false, Vec::new());
    for (at, tree) in trees.iter().enumerate() {
        let back = |n: usize| at.checked_sub(n).and_then(|at| trees.get(at));
        let starts_operand = at == 0 || is_punct(back(1), ',') || is_word(back(1), "move");
        let TokenTree::Punct(punct) = tree else { continue };
        match punct.as_char() {
            '<' if angles > 0 || closure || starts_operand || is_punct(back(1), ':') || is_word(back(2), "as") => {
                angles += 1;
            }
            '>' if !is_punct(back(1), '-') => angles = angles.saturating_sub(1),
            '|' if closure || starts_operand => closure = !closure,
            ',' if angles == 0 && !closure => commas.push(at),
            _ => {}
        }
    }
    split(trees, commas.into_iter())
}

fn split(trees: &[TokenTree], commas: impl Iterator<Item = usize>) -> Vec<&[TokenTree]> {
    let mut start = 0;
    let mut parts: Vec<_> = commas.map(|at| &trees[std::mem::replace(&mut start, at + 1)..at]).collect();
    if start < trees.len() {
        parts.push(&trees[start..]);
    }
    parts
}

pub fn stream(trees: &[TokenTree]) -> TokenStream {
    trees.iter().cloned().collect()
}

/// Code as a person would write it, without the blanks around `::`.
pub fn shown(code: &TokenStream) -> String {
    code.to_string().replace(" :: ", "::")
}

/// Every name that the code may refer to, those inside format strings included, and `?` if it uses that operator.
/// A lifetime keeps its apostrophe. Fields and methods are left out.
pub fn words(code: &TokenStream) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    let mut pending = vec![code.clone()];
    while let Some(code) = pending.pop() {
        let mut before = [' ', ' '];
        for tree in code {
            match &tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(_) if before[1] == '.' && before[0] != '.' => {}
                TokenTree::Ident(ident) if before[1] == '\'' => drop(found.insert(format!("'{ident}"))),
                TokenTree::Ident(ident) => drop(found.insert(unraw(ident))),
                TokenTree::Literal(literal) => found.extend(format_arguments(&literal.to_string())),
                TokenTree::Punct(punct) if punct.as_char() == '?' => drop(found.insert("?".to_owned())),
                TokenTree::Punct(_) => {}
            }
            before = [before[1], if let TokenTree::Punct(punct) = &tree { punct.as_char() } else { ' ' }];
        }
    }
    found
}

fn format_arguments(literal: &str) -> impl Iterator<Item = String> + '_ {
    let holes = literal.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    let names = holes.flat_map(|hole| hole.split(|c: char| !c.is_alphanumeric() && c != '_'));
    names.filter(|name| !name.is_empty()).map(str::to_owned)
}

/// Replaces identifiers at any depth. `replace` also sees the tokens before and after. A stream in which nothing is
/// replaced stays as it is, with its fragments.
pub fn substitute(code: &TokenStream, replace: Replace) -> TokenStream {
    substituted(code, replace).unwrap_or_else(|| code.clone())
}

type Replace<'a> = &'a mut dyn FnMut(&Ident, &[TokenTree], &[TokenTree]) -> Option<TokenStream>;

fn substituted(code: &TokenStream, replace: Replace) -> Option<TokenStream> {
    let trees = flatten_code(code.clone());
    let (mut out, mut changed) = (Vec::new(), false);
    for (at, tree) in trees.iter().enumerate() {
        let replacement = match tree {
            TokenTree::Group(group) => substituted(&group.stream(), replace).map(|inner| regroup(group, inner).into()),
            TokenTree::Ident(ident) => replace(ident, &trees[..at], &trees[at + 1..]),
            _ => None,
        };
        changed |= replacement.is_some();
        match replacement {
            Some(replacement) => out.extend(replacement),
            None => out.push(tree.clone()),
        }
    }
    changed.then(|| stream(&out))
}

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
pub fn name_elided(ty: &TokenStream, name: &mut impl FnMut() -> String) -> TokenStream {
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
    out.into_iter().collect()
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
pub fn name_anonymous(ty: &TokenStream, name: &mut impl FnMut(TokenStream) -> TokenStream) -> TokenStream {
    let trees = flatten(ty.clone());
    let (mut out, mut rest) = (TokenStream::new(), &trees[..]);
    while let Some((tree, after)) = rest.split_first() {
        rest = after;
        match tree {
            TokenTree::Group(group) => out.extend([regroup(group, name_anonymous(&group.stream(), name))]),
            TokenTree::Ident(ident) if ident == "impl" => {
                let is = |at: usize, wanted| is_punct(after.get(at), wanted);
                let ends = |at| is(at, ',') || is(at, ';') || is(at, '>') && !(at > 0 && is(at - 1, '-'));
                let end = outside_angles(after, ends).next().unwrap_or(after.len());
                let bounds = name_anonymous(&stream(&after[..end]), name);
                out.extend(name(bounds));
                rest = &after[end..];
            }
            _ => out.extend([tree.clone()]),
        }
    }
    out
}

pub fn lifetime(name: &str) -> TokenStream {
    let trees: [TokenTree; 2] = [Punct::new('\'', Spacing::Joint).into(), Ident::new(name, Span::call_site()).into()];
    trees.into_iter().collect()
}

fn regroup(like: &Group, stream: TokenStream) -> TokenTree {
    let mut group = Group::new(like.delimiter(), stream);
    group.set_span(like.span());
    group.into()
}

/// The first group that lies more than `limit` groups deep.
pub fn deeper_than(stream: &TokenStream, limit: usize) -> Option<Span> {
    let mut open = vec![stream.clone().into_iter()];
    while let Some(trees) = open.last_mut() {
        match trees.next() {
            Some(TokenTree::Group(group)) if open.len() > limit => return Some(group.span_open()),
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    None
}
