//! From a mode and the next byte to the function of a group.

use super::bytes::ByteSet;
use super::groups::Groups;
use super::{direct, number};
use crate::ids::ContextId;
use crate::scanner::Scanner;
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
    let is_skip = |token| scanner.tokens.get(token).skip;
    let skipping = || groups.of(ContextId::PLAIN).filter(|(_, group)| group.tokens.iter().any(is_skip));
    let skips = skipping().flat_map(|(_, group)| group.tokens.iter()).filter(|&token| is_skip(token));
    let starts =
        skips.fold(ByteSet::default(), |set, token| set.union(groups.first_bytes(token))).test(&quote!(__byte));
    let (cases, anchors) = (cases(groups, skipping().map(|(index, _)| index)), scanner.has_anchors());
    quote! {
        impl __rt::Skipper for __Scanner {
            const HAS_ANCHORS: ::core::primitive::bool = #anchors;
            #[inline]
            fn starts_skip(__byte: __rt::Byte) -> ::core::primitive::bool { #starts }
            #[inline]
            fn scan_skip(
                __reader: &mut __rt::Reader<'_, Self>,
                __at: ::core::primitive::usize,
                __byte: __rt::Byte,
            ) -> __rt::Scanned {
                match __byte { #cases _ => (__rt::INVALID, __at) }
            }
        }
    }
}

fn cases(groups: &Groups, members: impl Iterator<Item = usize>) -> TokenStream {
    let cases = members.map(|index| {
        let (pattern, scan) = (groups.all[index].bytes.pattern(), direct::name(index));
        quote!(#pattern => return #scan(__reader, __at),)
    });
    cases.collect()
}
