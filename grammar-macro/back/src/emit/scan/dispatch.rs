//! From a mode and the next byte to the function of a group.

use super::bytes::{gather, ByteSet};
use super::groups::Groups;
use super::{direct, number, steps};
use crate::ids::{ContextId, TokenId};
use crate::scanner::{Scanner, StateId, DEAD};
use proc_macro2::TokenStream;
use quote::quote;

/// The body of `Scanner::scan`. Each mode lists only the bytes on which it differs from the plain one.
pub fn scan(scanner: &Scanner, groups: &Groups) -> TokenStream {
    let by_table = quote!(__reader.by_table(__at, __context, __glued));
    let Some(((_, plain), others)) = groups.modes.split_first() else { return by_table };
    let bytes = |members: &[usize]| ByteSet::union_of(members, &|index| groups.all[index].bytes);
    let mut modes = TokenStream::new();
    for (mode, members) in others.iter().filter(|(_, members)| members != plain) {
        let mut own = cases(groups, members, &|index| !plain.contains(&index));
        let lost = bytes(plain).difference(bytes(members));
        if !lost.is_empty() {
            let lost = lost.pattern();
            own.extend(quote!(#lost => return #by_table,));
        }
        let (context, glued) = (number(mode.context.index()), mode.glued);
        let glued = if scanner.tokens.spec.tight { quote!(#glued) } else { quote!(_) };
        modes.extend(quote!((#context, #glued) => match __byte { #own _ => {} },));
    }
    let origin = scanner.has_anchors().then(|| quote!(if __at == __reader.origin() { return #by_table; }));
    let plain = cases(groups, plain, &|_| true);
    quote! {
        #origin
        let __byte = __rt::byte_at(__reader.bytes(), __at);
        match (__context, __glued) { #modes _ => {} }
        match __byte { #plain __rt::NO_BYTE => (__rt::END, __at), _ => #by_table }
    }
}

/// The implementation of `Skipper`, which an eager source needs.
pub fn skipper(scanner: &Scanner, groups: &Groups) -> TokenStream {
    let cases = cases(groups, groups.of(ContextId::PLAIN), &|index| groups.all[index].tokens.intersects(&groups.skips));
    let unanchored = groups.skips.iter().filter(|&token| !scanner.tokens.entry(token).anchored);
    let starts = groups.first_bytes_of(&unanchored.collect());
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

/// The first bytes of skipped tokens, and any gap between them in which no token starts. So the test for tab, line
/// break and space is one range.
fn may_skip(groups: &Groups, starts: ByteSet) -> ByteSet {
    let (ranges, mut bytes) = (starts.ranges(), starts);
    for at in 1..ranges.len() {
        let gap = ranges[at - 1].1 + 1..ranges[at].0;
        if gap.clone().all(|byte| groups.starting_with(byte).is_empty()) {
            gap.for_each(|byte| bytes.insert(byte));
        }
    }
    bytes
}

/// The bytes of a skipped token such as `\s+`, which can be passed over without scanning, and the state that they lead to.
/// That state matches the token, stays on these bytes, and goes on with none outside `may_skip`.
fn blanks(scanner: &Scanner, may_skip: ByteSet) -> Option<(ByteSet, StateId)> {
    let (tokens, states, mut runs) = (&scanner.tokens, &scanner.dfa.states, Vec::new());
    let start = &states[scanner.start(ContextId::PLAIN, false)];
    for (byte, class) in tokens.classes.narrow() {
        let id = start.next[class];
        if id != DEAD && states[id].next[class] == id {
            gather(&mut runs, byte, id);
        }
    }
    let is_blank =
        |&token: &TokenId| tokens.get(token).skip && !tokens.get(token).then && !tokens.is_conditional(token);
    runs.into_iter().find(|&(bytes, id)| {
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

/// An arm for each of these groups that is wanted, which calls its function.
fn cases(groups: &Groups, members: &[usize], is_wanted: &dyn Fn(usize) -> bool) -> TokenStream {
    let mut arms = TokenStream::new();
    for &index in members.iter().filter(|&&index| is_wanted(index)) {
        let (pattern, scan) = (groups.all[index].bytes.pattern(), direct::name(index));
        arms.extend(quote!(#pattern => return #scan(__reader, __at),));
    }
    arms
}
