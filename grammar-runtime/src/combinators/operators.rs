//! `|` for [`Parser::or`] and `+` for [`Parser::then`]. As in BNF, a sequence binds tighter than a choice.

use super::{Input, IntoParser, Parser, Value};
use core::ops::{Add, BitOr};

/// Implements both operators for a left and a right operand that can stand for parsers of `$input`.
macro_rules! operators {
    ([$($generics:tt)*] $input:ty, $left:ty => $first:ty, $right:ty) => {
        impl<'a, $($generics)*> Add<$right> for $left {
            type Output = Parser<'a, $input, ($first, <$right as IntoParser<'a, $input>>::Value)>;

            fn add(self, next: $right) -> Self::Output {
                self.into_parser().then(next)
            }
        }

        impl<'a, $($generics)*> BitOr<$right> for $left
        where
            $right: IntoParser<'a, $input, Value = $first>,
        {
            type Output = Parser<'a, $input, $first>;

            fn bitor(self, other: $right) -> Self::Output {
                self.into_parser().or(other)
            }
        }
    };
}

operators!([I: Input + ?Sized + 'a, T: Value<'a>, P: IntoParser<'a, I>] I, Parser<'a, I, T> => T, P);
operators!([I: Input + ?Sized + 'a, T: Value<'a>, P: IntoParser<'a, I>] I, &Parser<'a, I, T> => T, P);
operators!([T: Value<'a>] str, &str => &'a str, Parser<'a, str, T>);
operators!(['p, T: Value<'a>] str, &str => &'a str, &'p Parser<'a, str, T>);
operators!([T: Value<'a>] str, char => char, Parser<'a, str, T>);
operators!(['p, T: Value<'a>] str, char => char, &'p Parser<'a, str, T>);
operators!([T: Value<'a>, const N: usize] [u8], &[u8; N] => &'a [u8], Parser<'a, [u8], T>);
operators!(['p, T: Value<'a>, const N: usize] [u8], &[u8; N] => &'a [u8], &'p Parser<'a, [u8], T>);
