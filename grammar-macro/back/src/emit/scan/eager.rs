//! Looks at the next token of an eager source. Its first byte is at hand, and often tells enough without a scan.

use super::bytes::gather;
use super::groups::{Group, Groups};
use super::{direct, each, number, Kinds, Lexing};
use crate::collections::{map, Interner};
use crate::ids::{ContextId, TokenId, TokenSet};
use crate::scanner::{Scanner, Shape, DEAD};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, ToTokens};

/// The functions that call sites have asked for. Each takes `&mut __Source`, and is written once.
#[derive(Default)]
pub struct Looks {
    pub items: TokenStream,
    selects: Interner,
    eats: Interner,
}

/// What a decision does on one byte.
#[derive(Clone, Copy, PartialEq)]
enum Answer<'a> {
    /// The byte alone picks the arm, for which this token stands.
    Settled(TokenId),
    /// This token is next if its text is.
    Compare(TokenId, &'a [u8]),
    /// The group with this index has to scan. If it finds a token at all, the arm is the one that this token stands for.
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
        let (mut key, count) = (vec![context.index()], self.selects.count());
        for arm in arms {
            key.append(&mut arm.key());
            key.push(usize::MAX);
        }
        let name = format_ident!("__select{}", self.selects.intern(&key));
        if self.selects.count() > count {
            let body = Decision { scanner, groups, context, arms }.code(kinds);
            // The caller's `match` has to see the constants, or it would branch a second time.
            self.items.extend(quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn #name(__source: &mut __Source<'_>) -> __rt::Kind { #body }
            });
        }
        name
    }

    /// Gives `None` for a token that is not scanned in the context.
    pub fn eat(
        &mut self,
        &Lexing { scanner, ref groups, kinds, .. }: &Lexing,
        context: ContextId,
        token: TokenId,
        known: bool,
    ) -> Option<Ident> {
        let group = *groups.of(context).iter().find(|&&group| groups.all[group].tokens.contains(token))?;
        let count = self.eats.count();
        let name = format_ident!("__eat{}", self.eats.intern(&[token.index(), group, known.into()]));
        if self.eats.count() > count {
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
                let (starts, kind) = (groups.first_bytes(token).test(&quote!(__source.byte())), kinds.of(token));
                let is_next = sure_text(scanner, context, token).map_or(quote!(#starts && #look == #kind), sees);
                let option = quote!(::core::option::Option);
                (quote!(#option<#span>), quote!(if #is_next { #option::Some(#take) } else { #option::None }))
            };
            self.items.extend(quote!(#[inline] fn #name(__source: &mut __Source<'_>) -> #result { #body }));
        }
        Some(name)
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
        let (mut answers, mut wanted) = (Vec::new(), TokenSet::default());
        for arm in self.arms {
            wanted.add(arm);
        }
        for &index in self.groups.of(self.context) {
            let group = &self.groups.all[index];
            let bytes = Vec::from_iter(self.groups.first_bytes_of(&wanted.intersection(&group.tokens)).iter());
            let own = map(&bytes, &mut |&byte| self.answer(index, group, byte));
            let shared = shared_scan(index, &own);
            for at in 0..bytes.len() {
                gather(&mut answers, bytes[at], shared.unwrap_or(own[at]));
            }
        }
        let cases = each(&answers, &mut |(bytes, answer)| {
            let (pattern, value) = (bytes.pattern(), answer.code(kinds));
            quote!(#pattern => #value,)
        });
        let end = wanted.contains(TokenId::END).then(|| quote!(__rt::NO_BYTE => __rt::END,));
        quote!(match __source.byte() { #cases #end _ => __rt::INVALID })
    }

    fn answer(&self, index: usize, group: &Group, byte: u8) -> Answer<'_> {
        let Scanner { tokens, dfa, .. } = self.scanner;
        let mut starters = self.groups.starting_with(byte).intersection(&group.tokens);
        let may_be_unterminated = starters.iter().any(|token| tokens.get(token).then);
        let is_alone = starters.only().is_some();
        // The source has skipped all that it can, so the next token is no skipped one.
        starters = starters.difference(&self.groups.skips);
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
            Self::Settled(token) => kinds.of(token).to_token_stream(),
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
