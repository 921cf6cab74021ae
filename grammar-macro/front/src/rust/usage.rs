//! What code does with a variable, as far as its tokens show.

use super::{is_punct, is_word};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

/// From least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Usage {
    /// The variable is sure to be whole afterwards.
    Borrowed,
    /// That depends on a method's signature, a field's type or a macro's body.
    Unclear,
    /// The variable itself is used as a value.
    Moved,
}

/// The most that any mention of `name` does.
pub fn usage(code: &TokenStream, name: &Ident) -> Usage {
    let (mut most, mut is_mentioned, mut has_move) = (Usage::Borrowed, false, false);
    let mut pending = vec![(code.clone(), false)];
    while let Some((code, in_macro)) = pending.pop() {
        let trees = super::flatten(code);
        for (at, tree) in trees.iter().enumerate() {
            let back = |count: usize| trees.get(at.checked_sub(count)?);
            match tree {
                TokenTree::Group(group) => {
                    let is_macro =
                        is_punct(back(1), '!') && matches!(back(2), Some(TokenTree::Ident(name)) if name != "vec");
                    pending.push((group.stream(), in_macro || is_macro));
                }
                TokenTree::Ident(ident) if ident == "move" => has_move = true,
                TokenTree::Ident(_) if is_punct(back(1), '.') && !is_punct(back(2), '.') => {}
                TokenTree::Ident(ident) if super::unraw(ident) == super::unraw(name) => {
                    let sign = 1 + usize::from(is_word(back(1), "mut"));
                    let is_reference =
                        is_punct(back(sign), '&') && matches!(back(sign + 1), None | Some(TokenTree::Punct(_)));
                    let is_index = matches!(trees.get(at + 1), Some(TokenTree::Group(next)) if next.delimiter() != Delimiter::Brace);
                    let is_part = is_index || is_punct(trees.get(at + 1), '.') || is_punct(back(1), '*');
                    most = most.max(match is_reference {
                        true if !is_part => Usage::Borrowed,
                        _ if is_part || in_macro => Usage::Unclear,
                        _ => Usage::Moved,
                    });
                    is_mentioned = true;
                }
                // It may be a format string.
                TokenTree::Literal(_) => is_mentioned |= in_macro,
                _ => {}
            }
        }
    }
    most.max(if has_move && is_mentioned { Usage::Unclear } else { Usage::Borrowed })
}

#[cfg(test)]
mod tests {
    use super::{usage, Usage::*};
    use proc_macro2::{Ident, Span};

    #[test]
    fn only_a_plain_reference_is_sure_to_leave_a_variable_whole() {
        let cases = [
            (Borrowed, &["f(&x, &mut x)", "y.x + 1", r#"format!("{x}")"#][..]),
            (Unclear, &["x.depth()", "&x.into_inner()", "x[0]", "*x", "log!(x)", "move || f(&x)"]),
            (Moved, &["x", "acc + x", "y & x", "vec![x]", "f(&x, x.len(), x)"]),
        ];
        for (expected, code) in cases.into_iter().flat_map(|(usage, all)| all.iter().map(move |code| (usage, code))) {
            assert_eq!(usage(&code.parse().unwrap(), &Ident::new("x", Span::call_site())), expected, "{code}");
        }
    }
}
