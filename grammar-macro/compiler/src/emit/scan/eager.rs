//! Looks at the next token of an eager source, whose next byte is at hand: scan only what that byte leaves open.

use super::bytes::{gather, ByteSet};
use super::groups::{Group, Groups};
use super::{direct, number, Kinds, Lexing};
use crate::ids::{ContextId, TokenId, TokenSet};
use crate::scanner::{Scanner, Shape, DEAD};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

/// The functions that call sites have asked for. Each takes `&mut __Source`, and is written once.
#[derive(Default)]
pub struct Looks {
    pub items: TokenStream,
    selects: HashMap<(ContextId, Vec<TokenSet>), Ident>,
    eats: HashMap<(TokenId, usize, bool), Ident>,
}

/// What a decision does on one byte.
#[derive(Clone, Copy, PartialEq)]
enum Answer<'a> {
    /// Some token of this token's arm is sure to be next.
    Settled(TokenId),
    /// This token is next if its text is.
    Compare(TokenId, &'a [u8]),
    /// The group with this index has to scan, and any token that it finds is in this token's arm.
    Confirm(usize, TokenId),
    /// The group with this index has to scan.
    Scan(usize),
}

impl Looks {
    pub fn select(
        &mut self,
        &Lexing { scanner, ref groups, kinds, .. }: &Lexing,
        context: ContextId,
        arms: &[TokenSet],
    ) -> Ident {
        let name = format_ident!("__select{}", self.selects.len());
        let name = self.selects.entry((context, arms.to_vec())).or_insert_with(|| {
            let body = Decision { scanner, groups, context, arms }.code(kinds);
            // The caller's `match` has to see the constants, or it would branch a second time.
            self.items.extend(quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn #name(__source: &mut __Source<'_>) -> __rt::Kind { #body }
            });
            name
        });
        name.clone()
    }

    /// Gives `None` for a token that is not scanned in the context.
    pub fn eat(
        &mut self,
        &Lexing { scanner, ref groups, kinds, .. }: &Lexing,
        context: ContextId,
        token: TokenId,
        known: bool,
    ) -> Option<Ident> {
        let (group, _) = groups.of(context).find(|(_, group)| group.tokens.contains(token))?;
        let name = format_ident!("__eat{}", self.eats.len());
        let name = self.eats.entry((token, group, known)).or_insert_with(|| {
            let span = quote!(::core::ops::Range<::core::primitive::usize>);
            let look = look(group);
            let length = match &scanner.tokens.get(token).shape {
                Shape::Literal { bytes, .. } if !scanner.tokens.get(token).then => Some(number(bytes.len())),
                _ => None,
            };
            let take = length.as_ref().map_or(quote!(__source.take_scanned()), |n| quote!(__source.take_bytes(#n)));
            let (result, body) = if known {
                let scan = length.is_none().then(|| quote!(#look;));
                (span, quote!(#scan #take))
            } else {
                let is_next = sure_text(scanner, context, token).map_or_else(
                    || {
                        let (starts, kind) =
                            (groups.first_bytes(token).test(&quote!(__source.byte())), kinds.of(token));
                        quote!(#starts && #look == #kind)
                    },
                    sees,
                );
                let option = quote!(::core::option::Option);
                (quote!(#option<#span>), quote!(if #is_next { #option::Some(#take) } else { #option::None }))
            };
            self.items.extend(quote!(#[inline] fn #name(__source: &mut __Source<'_>) -> #result { #body }));
            name
        });
        Some(name.clone())
    }
}

struct Decision<'a> {
    scanner: &'a Scanner,
    groups: &'a Groups,
    context: ContextId,
    arms: &'a [TokenSet],
}

impl Decision<'_> {
    fn code(&self, kinds: &Kinds) -> TokenStream {
        let mut answers = Vec::new();
        for (index, group) in self.groups.of(self.context) {
            let mut wanted = ByteSet::default();
            for token in self.arms.iter().flat_map(|arm| arm.intersection(&group.tokens).iter().collect::<Vec<_>>()) {
                wanted = wanted.union(self.groups.first_bytes(token));
            }
            let own: Vec<_> = wanted.iter().map(|byte| self.answer(index, group, byte)).collect();
            let shared = shared_scan(index, &own);
            answers.extend(wanted.iter().zip(own).map(|(byte, answer)| (byte, shared.unwrap_or(answer))));
        }
        let cases = gather(answers).into_iter().map(|(bytes, answer)| {
            let (pattern, value) = (bytes.pattern(), answer.code(kinds));
            quote!(#pattern => #value,)
        });
        let end = self.arms.iter().any(|arm| arm.contains(TokenId::END)).then(|| quote!(__rt::NO_BYTE => __rt::END,));
        quote!(match __source.byte() { #(#cases)* #end _ => __rt::INVALID })
    }

    fn answer(&self, index: usize, group: &Group, byte: u8) -> Answer<'_> {
        let Scanner { tokens, dfa, .. } = self.scanner;
        let mut starters = self.groups.starting_with(byte).intersection(&group.tokens);
        let may_be_unterminated = starters.iter().any(|token| tokens.get(token).then);
        let is_alone = starters.iter().count() == 1;
        // What is skipped is behind, so no such token comes next.
        starters = starters.iter().filter(|&token| !tokens.get(token).skip).collect();
        let Some(arm) = self.arms.iter().find(|arm| starters.difference(arm).is_empty()) else {
            return Answer::Scan(index);
        };
        let (Some(first), Some(member)) = (starters.iter().next(), arm.iter().next()) else {
            return Answer::Scan(index);
        };
        let start = &dfa.states[self.scanner.start(self.context, false)];
        let matches = tokens.classes.of_byte(byte).map_or(&[][..], |class| &dfa.states[start.next[class]].matches);
        if !may_be_unterminated && matches.iter().any(|&token| !tokens.is_conditional(token)) {
            return Answer::Settled(member);
        }
        let text = is_alone.then(|| sure_text(self.scanner, self.context, first)).flatten();
        text.map_or(Answer::Confirm(index, member), |text| Answer::Compare(first, text))
    }
}

/// One answer for all bytes of a group, if any of them has to scan. To tell them apart first would only add a branch
/// that is hard to predict, such as on whether a name starts as some keyword does.
fn shared_scan<'a>(group: usize, answers: &[Answer<'a>]) -> Option<Answer<'a>> {
    let scan = *answers.iter().find(|answer| matches!(answer, Answer::Confirm(..) | Answer::Scan(_)))?;
    let agrees =
        |&other: &Answer| other == scan || matches!(other, Answer::Settled(arm) if scan == Answer::Confirm(group, arm));
    Some(if answers.iter().all(agrees) { scan } else { Answer::Scan(group) })
}

impl Answer<'_> {
    fn code(self, kinds: &Kinds) -> TokenStream {
        match self {
            Self::Settled(token) => {
                let kind = kinds.of(token);
                quote!(#kind)
            }
            Self::Compare(token, text) => {
                let (sees, kind) = (sees(text), kinds.of(token));
                quote!(if #sees { #kind } else { __rt::INVALID })
            }
            Self::Confirm(group, token) => {
                let (look, kind) = (look(group), kinds.of(token));
                quote!(if #look == __rt::INVALID { __rt::INVALID } else { #kind })
            }
            Self::Scan(group) => look(group),
        }
    }
}

/// The text of a literal that is the next token exactly if that text is next.
fn sure_text(scanner: &Scanner, context: ContextId, token: TokenId) -> Option<&[u8]> {
    let spec = scanner.tokens.get(token);
    let Shape::Literal { bytes, fold } = &spec.shape else { return None };
    if spec.then || scanner.tokens.is_conditional(token) || *fold && bytes.iter().any(u8::is_ascii_alphabetic) {
        return None;
    }
    let mut state = &scanner.dfa.states[scanner.start(context, false)];
    for class in scanner.tokens.classify(bytes) {
        // A `then` token that opens on the way would take the text instead.
        state = Some(&scanner.dfa.states[state.next[class]]).filter(|state| state.opened.is_none())?;
    }
    (state.matches.first() == Some(&token) && state.next.iter().all(|&next| next == DEAD)).then_some(bytes)
}

fn sees(text: &[u8]) -> TokenStream {
    if let [byte] = *text {
        let byte = number(byte.into());
        return quote!(__source.byte() == #byte);
    }
    let text = Literal::byte_string(text);
    quote!(__source.sees(#text))
}

fn look(group: usize) -> TokenStream {
    let (key, scan) = (number(group + 1), direct::name(group));
    quote!(__source.look(#key, #scan))
}
