//! `|` for [`Parser::or`] and `+` for [`Parser::then`]. As in BNF, a sequence binds tighter than a choice.

use super::{Input, IntoParser, Parser, Value};
use crate::all_parses::AllParses;
use core::ops::{Add, BitOr};

/// Implements both operators for a left and a right operand that can stand for parsers of `$input`.
macro_rules! operators {
    ([$($generics:tt)*] $input:ty, $left:ty => $first:ty, $right:ty) => {
        impl<'a, 'p, T: Value<'a>, $($generics)*> Add<$right> for $left
        where
            Self: IntoParser<'a, $input, Value = $first>,
            $right: IntoParser<'a, $input>,
        {
            type Output = Parser<'a, $input, ($first, <$right as IntoParser<'a, $input>>::Value)>;

            fn add(self, next: $right) -> Self::Output {
                self.into_parser().then(next)
            }
        }

        impl<'a, 'p, T: Value<'a>, $($generics)*> BitOr<$right> for $left
        where
            Self: IntoParser<'a, $input, Value = $first>,
            $right: IntoParser<'a, $input, Value = $first>,
        {
            type Output = Parser<'a, $input, $first>;

            fn bitor(self, other: $right) -> Self::Output {
                self.into_parser().or(other)
            }
        }
    };
}

/// The same for a kind of parser, with anything on its right or with plain text on its left.
macro_rules! operands {
    ([$($generics:tt)*] $any:ty, $text:ty, $bytes:ty) => {
        operators!([I: Input + ?Sized + 'a, P, $($generics)*] I, $any => T, P);
        operators!([$($generics)*] str, &str => &'a str, $text);
        operators!([$($generics)*] str, char => char, $text);
        operators!([const N: usize, $($generics)*] [u8], &[u8; N] => &'a [u8], $bytes);
    };
}

operands!([] Parser<'a, I, T>, Parser<'a, str, T>, Parser<'a, [u8], T>);
operands!([R] crate::core::parser::Parser<'a, I, T, R>, crate::core::parser::Parser<'a, str, T, R>, crate::core::parser::Parser<'a, [u8], T, R>);
operands!([R] AllParses<'a, I, T, R>, AllParses<'a, str, T, R>, AllParses<'a, [u8], T, R>);
operands!([] &'p Parser<'a, I, T>, &'p Parser<'a, str, T>, &'p Parser<'a, [u8], T>);
