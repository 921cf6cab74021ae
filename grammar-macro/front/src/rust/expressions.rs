//! What can be told of an expression without parsing it. Each answer leaves out what is in doubt.

use super::{flatten, is_punct, is_word, unraw};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

/// The macros whose arguments are known to be plain expressions.
const PLAIN_MACROS: [&str; 8] = ["vec", "format", "write", "writeln", "println", "eprintln", "assert", "assert_eq"];

/// Whether a group holds the input of a macro that may do anything with it.
fn is_opaque(before: &[TokenTree]) -> bool {
    let [.., TokenTree::Ident(name), bang] = before else { return false };
    is_punct(Some(bang), '!') && !PLAIN_MACROS.iter().any(|plain| name == plain)
}

/// The first `?` that is sure to leave the code itself, and not a closure or a function inside it.
pub fn own_question_mark(code: &TokenStream) -> Option<Span> {
    let (trees, mut is_nested) = (flatten(code.clone()), false);
    for (at, tree) in trees.iter().enumerate() {
        let before = &trees[..at];
        match tree {
            TokenTree::Ident(word) if ["fn", "impl", "async", "macro_rules"].iter().any(|w| word == w) => return None,
            TokenTree::Punct(punct) if "|#".contains(punct.as_char()) => is_nested = true,
            TokenTree::Punct(punct) if punct.as_char() == ';' => is_nested = false,
            _ if is_nested => {}
            TokenTree::Punct(punct) if punct.as_char() == '?' && !is_word(trees.get(at + 1), "Sized") => {
                return Some(punct.span());
            }
            TokenTree::Group(group) if !is_opaque(before) => {
                if let Some(span) = own_question_mark(&group.stream()) {
                    return Some(span);
                }
            }
            _ => {}
        }
    }
    None
}

/// The names in lower case that the code is sure to read as values and does not bind, such as `offset` in
/// `n + offset` and `names` in `names.len()`. `is_known` tells the variables around it, which are left out.
pub fn free_operands(code: &TokenStream, is_known: &dyn Fn(&str) -> bool) -> Vec<Ident> {
    let mut names = Names { is_known, operands: Vec::new(), others: Vec::new() };
    names.read(code.clone(), false);
    let Names { mut operands, others, .. } = names;
    // With these a name may come from elsewhere, or be out of reach.
    let is_unsure = others.iter().any(|other| ["use", "unsafe", "cfg", "macro_rules"].contains(&other.as_str()));
    operands.retain(|name| !is_unsure && !others.contains(&unraw(name)));
    operands
}

struct Names<'a> {
    is_known: &'a dyn Fn(&str) -> bool,
    operands: Vec<Ident>,
    /// Those that stand where they could be bound, or be no value.
    others: Vec<String>,
}

impl Names<'_> {
    fn read(&mut self, code: TokenStream, in_macro: bool) {
        let trees = flatten(code);
        for (at, tree) in trees.iter().enumerate() {
            let (before, after) = (&trees[..at], &trees[at + 1..]);
            match tree {
                TokenTree::Group(group) => self.read(group.stream(), in_macro || is_opaque(before)),
                TokenTree::Ident(ident) => {
                    let name = unraw(ident);
                    if (self.is_known)(&name) || !name.starts_with(char::is_lowercase) {
                        continue;
                    } else if in_macro
                        || KEYWORDS.split(' ').any(|word| word == name)
                        || !self.is_operand(before, after)
                    {
                        self.others.push(name);
                    } else if !self.operands.contains(ident) {
                        self.operands.push(ident.clone());
                    }
                }
                _ => {}
            }
        }
    }

    fn is_operand(&self, before: &[TokenTree], after: &[TokenTree]) -> bool {
        let follows = |puncts: &str| puncts.chars().any(|c| is_punct(before.last(), c));
        let precedes = |puncts: &str| puncts.chars().any(|c| is_punct(after.first(), c));
        let is_variable =
            |tree: Option<&TokenTree>| matches!(tree, Some(TokenTree::Ident(i)) if (self.is_known)(&unraw(i)));
        let is_in_type = ["as", "const", "mut", "dyn", "impl"].iter().any(|word| is_word(before.last(), word));
        let goes_on = precedes(":<") && !is_variable(after.get(1))
            || precedes("!") && !is_punct(after.get(1), '=')
            || matches!(after.first(), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
        if follows(".:'$") || is_in_type || goes_on || precedes(":") {
            return false;
        }
        let second_last = before.len().checked_sub(2).and_then(|at| before.get(at));
        follows("+-*/%")
            || precedes("+*/%-")
            || precedes(".") && !is_punct(after.get(1), '.')
            || precedes("=!") && is_punct(after.get(1), '=')
            || follows("=") && "=!".chars().any(|c| is_punct(second_last, c))
            || precedes("<>") && is_variable(after.get(1))
            || follows("<>") && is_variable(second_last)
            || matches!(after.first(), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket)
    }
}

const KEYWORDS: &str = "as async await box break const continue crate dyn else false fn for if impl in let loop match \
                        move mut ref return self static super true try unsafe use where while yield";
