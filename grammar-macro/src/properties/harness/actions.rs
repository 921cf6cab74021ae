//! What the actions of a random grammar call. It is compiled into the program that is tested, and into the oracles.

use std::{cell::RefCell, ops::Range};

/// For a first rule that has a parameter.
pub const START_ARGUMENT: u32 = 7;

thread_local! {
    static LOG: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
}

/// A node of the parse tree, as text.
pub fn node(label: usize, children: &[&dyn Show]) -> String {
    LOG.with_borrow_mut(|log| log.push(label));
    format!("n{label}({})", joined(children))
}

/// The labels of the nodes built since the last call, in the order in which their actions ran.
pub fn take_log() -> Vec<usize> {
    LOG.take()
}

/// An inherited attribute that depends on all of the values, and unlike them stays small.
pub fn digest(values: &[&dyn Show]) -> u32 {
    joined(values).bytes().fold(1, |hash, byte| (hash * 31 + u32::from(byte)) % 9973)
}

fn joined(values: &[&dyn Show]) -> String {
    values.iter().map(|value| value.show()).collect::<Vec<_>>().join(" ")
}

/// Like `Debug`, but a `String` is a value that is shown already.
pub trait Show {
    fn show(&self) -> String;
}

macro_rules! show {
    ($(<$($generic:ident),*> $ty:ty, |$value:pat_param| $text:expr;)*) => {$(
        impl<$($generic: Show),*> Show for $ty {
            fn show(&self) -> String {
                let $value = self;
                $text
            }
        }
    )*};
}

show! {
    <> String, |shown| shown.clone();
    <> &str, |text| format!("'{text}'");
    <> u32, |number| number.to_string();
    <> Range<usize>, |span| format!("{span:?}");
    <> (), |()| "()".to_owned();
    <A, B> (A, B), |(a, b)| format!("({})", joined(&[a, b]));
    <A, B, C> (A, B, C), |(a, b, c)| format!("({})", joined(&[a, b, c]));
    <T> Option<T>, |option| option.as_ref().map_or("none".to_owned(), |value| format!("some({})", value.show()));
    <T> Vec<T>, |list| format!("[{}]", list.iter().map(Show::show).collect::<Vec<_>>().join(" "));
}
