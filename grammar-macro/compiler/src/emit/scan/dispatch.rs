//! From a mode and the next byte to the function of a group.

use super::bytes::{gather, ByteSet};
use super::groups::Groups;
use super::{direct, number, steps};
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
    let moving = skips.iter().filter(|&token| !scanner.tokens.entry(token).anchored);
    let starts = moving.fold(ByteSet::default(), |set, token| set.union(groups.first_bytes(token)));
    let may_skip = may_skip(groups, starts);
    let (blanks, state) = blanks(scanner, may_skip).unwrap_or((ByteSet::default(), DEAD));
    let only_blanks = blanks == starts && goes_on_only_with(scanner, state, blanks);
    let (may_skip, is_blank, run) = (may_skip.test(&quote!(__byte)), blanks.test(&quote!(__byte)), direct::run(blanks));
    let (anchors, rescans) = (scanner.has_anchors(), scanner.contexts.len() > 1 || scanner.can_back_up_far());
    let (offset, bool) = (quote!(::core::primitive::usize), quote!(::core::primitive::bool));
    quote! {
        impl __rt::Skipper for __Scanner {
            const HAS_ANCHORS: #bool = #anchors;
            const ONLY_BLANKS: #bool = #only_blanks;
            const RESCANS: #bool = #rescans;
            #[inline]
            fn may_skip(__byte: __rt::Byte) -> #bool { #may_skip }
            #[inline]
            fn is_blank(__byte: __rt::Byte) -> #bool { #is_blank }
            #[inline]
            fn pass_blanks(__input: &[::core::primitive::u8], __i: #offset) -> #offset { #run }
            #[inline]
            fn scan_skip(__reader: &mut __rt::Reader<'_, Self>, __at: #offset, __byte: __rt::Byte) -> __rt::Scanned {
                match __byte { #cases _ => (__rt::INVALID, __at) }
            }
        }
    }
}

/// The first bytes of skipped tokens, and those between them that start nothing: blanks become one comparison.
fn may_skip(groups: &Groups, starts: ByteSet) -> ByteSet {
    let ranges = starts.ranges();
    let gaps = ranges.windows(2).map(|pair| pair[0].1 + 1..pair[1].0);
    starts.union(gaps.filter(|gap| gap.clone().all(|byte| groups.starting_with(byte).is_empty())).flatten().collect())
}

/// The bytes of a skipped token such as `\s+`. They lead from the start to one state that matches it and stays on them,
/// and that goes on with no byte at which the caller would stop skipping.
fn blanks(scanner: &Scanner, may_skip: ByteSet) -> Option<(ByteSet, StateId)> {
    let (tokens, states) = (&scanner.tokens, &scanner.dfa.states);
    let start = &states[scanner.start(ContextId::PLAIN, false)];
    let stays = |id: StateId, class: usize| id != DEAD && states[id].next[class] == id;
    let loops = tokens.classes.narrow().map(|(byte, class)| (byte, start.next[class], class));
    let mut runs = gather(loops.filter(|&(_, id, class)| stays(id, class)).map(|(byte, id, _)| (byte, id))).into_iter();
    let is_blank =
        |&token: &TokenId| tokens.get(token).skip && !tokens.get(token).then && !tokens.is_conditional(token);
    runs.find(|&(bytes, id)| {
        states[id].matches.first().is_some_and(is_blank)
            && steps::is_vectorizable(bytes)
            && goes_on_only_with(scanner, id, may_skip)
    })
}

fn goes_on_only_with(scanner: &Scanner, state: StateId, bytes: ByteSet) -> bool {
    let (classes, is_dead) = (&scanner.tokens.classes, |class: usize| scanner.dfa.states[state].next[class] == DEAD);
    classes.narrow().all(|(byte, class)| is_dead(class) || bytes.contains(byte))
        && classes.wide_classes().iter().all(|&class| is_dead(class) || bytes.contains(u8::MAX))
}

fn cases(groups: &Groups, members: impl Iterator<Item = usize>) -> TokenStream {
    let cases = members.map(|index| {
        let (pattern, scan) = (groups.all[index].bytes.pattern(), direct::name(index));
        quote!(#pattern => return #scan(__reader, __at),)
    });
    cases.collect()
}
