//! From a mode and the next byte to the function of a group.

use super::bytes::{gather, ByteSet};
use super::groups::Groups;
use super::{direct, flow, number};
use crate::ids::{ContextId, TokenId, TokenSet};
use crate::scanner::{Scanner, StateId, DEAD};
use proc_macro2::TokenStream;
use quote::quote;

/// The body of `Scanner::scan`. Each mode lists only the bytes on which it differs from the plain one.
pub fn scan(scanner: &Scanner, groups: &Groups) -> TokenStream {
    let by_table = quote!(__reader.by_table(__at, __context, __glued));
    let Some(((_, plain), others)) = groups.modes.split_first() else { return by_table };
    let bytes = |members: &[usize]| members.iter().fold(ByteSet::default(), |set, &i| set.union(groups.all[i].bytes));
    let modes = others.iter().filter(|(_, members)| members != plain).map(|(mode, members)| {
        let own = cases(groups, members.iter().copied().filter(|index| !plain.contains(index)));
        let lost = Some(bytes(plain).difference(bytes(members))).filter(|lost| !lost.is_empty()).map(ByteSet::pattern);
        let lost = lost.into_iter();
        let (context, glued) = (number(mode.context.index()), mode.glued);
        let glued = if scanner.tokens.spec.tight { quote!(#glued) } else { quote!(_) };
        quote!((#context, #glued) => match __byte { #own #(#lost => return #by_table,)* _ => {} },)
    });
    let origin = scanner.has_anchors().then(|| quote!(if __at == __reader.origin() { return #by_table; }));
    let plain = cases(groups, plain.iter().copied());
    quote! {
        #origin
        let __byte = __rt::byte_at(__reader.bytes(), __at);
        match (__context, __glued) { #(#modes)* _ => {} }
        match __byte { #plain __rt::NO_BYTE => (__rt::END, __at), _ => #by_table }
    }
}

/// The implementation of `Skipper`, which an eager source needs.
pub fn skipper(scanner: &Scanner, groups: &Groups) -> TokenStream {
    let skips: TokenSet = scanner.tokens.ids().filter(|&token| scanner.tokens.get(token).skip).collect();
    let skipping = groups.of(ContextId::PLAIN).filter(|(_, group)| group.tokens.intersects(&skips));
    let cases = cases(groups, skipping.map(|(index, _)| index));
    let may_skip = may_skip(scanner, groups, &skips);
    let (blanks, may_skip) = (blanks(scanner, may_skip), may_skip.test(&quote!(__byte)));
    let (is_blank, pass_over) = (blanks.test(&quote!(__byte)), direct::pass_over(blanks));
    let (anchors, offset) = (scanner.has_anchors(), quote!(::core::primitive::usize));
    quote! {
        impl __rt::Skipper for __Scanner {
            const HAS_ANCHORS: ::core::primitive::bool = #anchors;
            #[inline]
            fn may_skip(__byte: __rt::Byte) -> ::core::primitive::bool { #may_skip }
            #[inline]
            fn pass_blanks(__input: &[::core::primitive::u8], mut __i: #offset, __byte: __rt::Byte) -> #offset {
                if #is_blank { __i += 1; #pass_over }
                __i
            }
            #[inline]
            fn scan_skip(__reader: &mut __rt::Reader<'_, Self>, __at: #offset, __byte: __rt::Byte) -> __rt::Scanned {
                match __byte { #cases _ => (__rt::INVALID, __at) }
            }
        }
    }
}

/// The first bytes of skipped tokens, and those between them that start nothing: blanks become one comparison.
fn may_skip(scanner: &Scanner, groups: &Groups, skips: &TokenSet) -> ByteSet {
    let moving = skips.iter().filter(|&token| !scanner.tokens.entry(token).anchored);
    let starts = moving.fold(ByteSet::default(), |set, token| set.union(groups.first_bytes(token)));
    let ranges = starts.ranges();
    let gaps = ranges.windows(2).map(|pair| pair[0].1 + 1..pair[1].0);
    starts.union(gaps.filter(|gap| gap.clone().all(|byte| groups.starting_with(byte).is_empty())).flatten().collect())
}

/// The bytes of a skipped token such as `\s+`. They lead from the start to one state that matches it and stays on them,
/// and that goes on with no byte at which the caller would stop skipping.
fn blanks(scanner: &Scanner, may_skip: ByteSet) -> ByteSet {
    let (tokens, states) = (&scanner.tokens, &scanner.dfa.states);
    let start = &states[scanner.start(ContextId::PLAIN, false)];
    let stays = |id: StateId, class: usize| id != DEAD && states[id].next[class] == id;
    let loops = tokens.classes.narrow().map(|(byte, class)| (byte, start.next[class], class));
    let mut runs = gather(loops.filter(|&(_, id, class)| stays(id, class)).map(|(byte, id, _)| (byte, id))).into_iter();
    let is_blank =
        |&token: &TokenId| tokens.get(token).skip && !tokens.get(token).then && !tokens.is_conditional(token);
    let run = runs.find(|&(bytes, id)| {
        let live = |class: usize| states[id].next[class] != DEAD;
        states[id].matches.first().is_some_and(is_blank)
            && flow::is_vectorizable(bytes)
            && tokens.classes.narrow().all(|(byte, class)| !live(class) || may_skip.contains(byte))
            && tokens.classes.wide_classes().iter().all(|&class| !live(class) || may_skip.contains(u8::MAX))
    });
    run.map(|(bytes, _)| bytes).unwrap_or_default()
}

fn cases(groups: &Groups, members: impl Iterator<Item = usize>) -> TokenStream {
    let cases = members.map(|index| {
        let (pattern, scan) = (groups.all[index].bytes.pattern(), direct::name(index));
        quote!(#pattern => return #scan(__reader, __at),)
    });
    cases.collect()
}
