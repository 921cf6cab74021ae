//! What the actions of a random grammar call. It is compiled into the program that is tested, and into the oracles.

use std::cell::{Cell, RefCell};
use std::ops::Range;

/// For a first rule that has a parameter.
pub const START_ARGUMENT: u32 = 7;

thread_local! {
    /// Whether a node or a digest looks at the values that it is made of.
    pub static KEEPS_CHILDREN: Cell<bool> = const { Cell::new(true) };
    static LOG: RefCell<Vec<Event>> = const { RefCell::new(Vec::new()) };
}

/// What happens to the node with this label.
#[derive(Debug)]
#[allow(dead_code)] // Only the program that is tested shows the drops.
pub enum Event {
    Made(usize),
    Dropped(usize),
}

/// A node of the parse tree: its label, and the way that it is shown.
#[derive(Clone, PartialEq)]
pub struct Node(usize, String);

impl Drop for Node {
    fn drop(&mut self) {
        LOG.with_borrow_mut(|log| log.push(Event::Dropped(self.0)));
    }
}

pub fn node(label: usize, children: &[&dyn Show]) -> Node {
    LOG.with_borrow_mut(|log| log.push(Event::Made(label)));
    Node(label, format!("n{label}({})", joined(children)))
}

/// All that has happened since the last call.
pub fn take_events() -> Vec<Event> {
    LOG.take()
}

/// The labels of the nodes built since the last call, in the order in which their actions ran.
pub fn take_log() -> Vec<usize> {
    take_events()
        .into_iter()
        .filter_map(|event| if let Event::Made(label) = event { Some(label) } else { None })
        .collect()
}

/// An inherited attribute that depends on all of the values, and unlike them stays small.
pub fn digest(values: &[&dyn Show]) -> u32 {
    joined(values).bytes().fold(1, |hash, byte| (hash * 31 + u32::from(byte)) % 9973)
}

fn joined(values: &[&dyn Show]) -> String {
    values.iter().filter(|_| KEEPS_CHILDREN.get()).map(|value| value.show()).collect::<Vec<_>>().join(" ")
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
    <> Node, |Node(_, shown)| shown.clone();
    <> &str, |text| format!("'{}'", text.replace('\n', "⏎"));
    <T> &T, |reference| T::show(reference);
    <> u32, |number| number.to_string();
    <> Range<usize>, |span| format!("{span:?}");
    <> (), |()| "()".to_owned();
    <A, B> (A, B), |(a, b)| format!("({})", joined(&[a, b]));
    <A, B, C> (A, B, C), |(a, b, c)| format!("({})", joined(&[a, b, c]));
    <T> Option<T>, |option| option.as_ref().map_or("none".to_owned(), |value| format!("some({})", value.show()));
    <T> Vec<T>, |list| format!("[{}]", list.iter().map(Show::show).collect::<Vec<_>>().join(" "));
}
