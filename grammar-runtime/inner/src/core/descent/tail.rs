//! Runs rules that call themselves last as a loop, so that a long list takes no stack.
//!
//! Take `sum: u32 ::= n:NUMBER rest:sum => { n + rest } | "" => { 0 }` and the input `1 2`. One *pass* runs the rule's
//! body up to that last call. The first reads `1`, and instead of calling gives back a *continuation*: the action, with
//! its `n`. The second does the same for `2`, and the third gives the value 0. The loop then applies the stored
//! continuations, the latest first, and gets `2 + 0` and `1 + 2`. So actions run, and variables are dropped, in the same
//! order as under real calls. A continuation that does nothing is not stored.

use super::failure::Stop;
use super::recovery::{Construct, RecoveryPoint, Resume};
use super::state::{Parsed, State};
use crate::core::source::Source;
use alloc::{string::String, vec::Vec};
use core::{any::type_name, mem::needs_drop};

/// How one pass through such a rule ends.
pub enum Tail<A, K, T> {
    /// Go on with these arguments, and hand the result to `K`.
    Call(A, K),
    /// The innermost call's value.
    Done(T),
}

/// What is left to do with the value of a call.
pub trait Continuation<P, In> {
    type Out;
    /// It has an effect, and so has to be stored.
    const IS_NEEDED: bool;

    fn resume(self, state: &mut P, value: In) -> Parsed<Self::Out>;
}

/// Nothing is left to do.
pub struct Same;

/// First one continuation, then a closure, which is given the variables `V`.
pub struct Then<K, V, F>(K, V, F);

/// One continuation, after which the variables `V` are dropped.
pub struct Keep<K, V>(K, V);

/// One of two: continuations of different branches, or arguments and values of different rules.
pub enum Either<L, R> {
    /// The first.
    Left(L),
    /// The second.
    Right(R),
}

impl<P, In> Continuation<P, In> for Same {
    type Out = In;
    const IS_NEEDED: bool = false;

    #[inline]
    fn resume(self, _: &mut P, value: In) -> Parsed<In> {
        Ok(value)
    }
}

impl<P, In, Out, K, V, F> Continuation<P, In> for Then<K, V, F>
where
    K: Continuation<P, In>,
    F: FnOnce(&mut P, V, K::Out) -> Parsed<Out>,
{
    type Out = Out;
    const IS_NEEDED: bool = true;

    #[inline]
    fn resume(self, state: &mut P, value: In) -> Parsed<Out> {
        let value = self.0.resume(state, value)?;
        self.2(state, self.1, value)
    }
}

impl<P, In, K: Continuation<P, In>, V> Continuation<P, In> for Keep<K, V> {
    type Out = K::Out;
    const IS_NEEDED: bool = K::IS_NEEDED || needs_drop::<V>();

    #[inline]
    fn resume(self, state: &mut P, value: In) -> Parsed<K::Out> {
        let Self(first, _variables) = self;
        first.resume(state, value)
    }
}

impl<P, In, L: Continuation<P, In>, R: Continuation<P, In, Out = L::Out>> Continuation<P, In> for Either<L, R> {
    type Out = L::Out;
    const IS_NEEDED: bool = L::IS_NEEDED || R::IS_NEEDED;

    #[inline]
    fn resume(self, state: &mut P, value: In) -> Parsed<L::Out> {
        match self {
            Self::Left(left) => left.resume(state, value),
            Self::Right(right) => right.resume(state, value),
        }
    }
}

impl<A, K, T> Tail<A, K, T> {
    /// Applies `rest` to the value: now if there is one, and otherwise once the call has given it.
    #[inline]
    pub fn then<P, U, V, F: FnOnce(&mut P, V, T) -> Parsed<U>>(
        self,
        state: &mut P,
        variables: V,
        rest: F,
    ) -> Parsed<Tail<A, Then<K, V, F>, U>> {
        match self {
            Self::Call(arguments, first) => Ok(Tail::Call(arguments, Then(first, variables, rest))),
            Self::Done(value) => rest(state, variables, value).map(Tail::Done),
        }
    }

    /// Makes the jump as a real call of the `function` that holds the loop.
    #[inline]
    pub fn call<'r, S, E, M, In>(
        self,
        state: &mut State<'r, S, E, M>,
        function: impl FnOnce(&mut State<'r, S, E, M>, A) -> Parsed<In>,
    ) -> Parsed<T>
    where
        K: Continuation<State<'r, S, E, M>, In, Out = T>,
    {
        match self {
            Self::Call(arguments, rest) => {
                let value = state.nested(|state| function(state, arguments))?;
                rest.resume(state, value)
            }
            Self::Done(value) => Ok(value),
        }
    }

    /// Drops the variables once there is a value.
    #[inline]
    pub fn keep<V>(self, variables: V) -> Tail<A, Keep<K, V>, T> {
        self.among(|first| Keep(first, variables))
    }

    /// Gives the continuation the type that it shares with those of the other branches.
    #[inline]
    pub fn among<J>(self, wrap: impl FnOnce(K) -> J) -> Tail<A, J, T> {
        match self {
            Self::Call(arguments, rest) => Tail::Call(arguments, wrap(rest)),
            Self::Done(value) => Tail::Done(value),
        }
    }
}

/// What the passes so far have left to do. After an error it is dropped as the calls would have been, the latest first.
struct Waiting<K> {
    /// It stays off the heap, so that a short list allocates nothing.
    latest: Option<K>,
    earlier: Vec<K>,
}

impl<K> Waiting<K> {
    #[inline]
    fn pop(&mut self) -> Option<K> {
        self.latest.take().or_else(|| self.earlier.pop())
    }
}

impl<K> Drop for Waiting<K> {
    #[inline]
    fn drop(&mut self) {
        while needs_drop::<K>() && self.pop().is_some() {}
    }
}

/// Whether dropping a value could do more than free a text.
#[inline]
pub fn has_effect<T>(_: &T) -> bool {
    needs_drop::<T>() && type_name::<T>() != type_name::<String>()
}

/// A variable that may be gone by the time of a last call, and so cannot wait for it.
///
/// `Probe(&x).has_drop()` tells whether the time of its drop may matter. A method that takes the value is found before
/// one that takes a reference, so the `impl` for types with `Drop` answers where it fits.
pub struct Probe<'a, T>(pub &'a T);

/// See [`Probe`].
pub trait HasDrop: Sized {
    /// Whether the variable's type implements `Drop`, and is no `Vec`, `Box`, `Rc` or other container of `alloc`.
    #[inline]
    fn has_drop(self) -> bool {
        false
    }
}

#[allow(drop_bounds)] // The trait itself is meant, and not what `needs_drop` says of a `String` in a field.
impl<T: Drop> HasDrop for Probe<'_, T> {
    #[inline]
    fn has_drop(self) -> bool {
        !type_name::<T>().starts_with("alloc::")
    }
}

impl<T> HasDrop for &Probe<'_, T> {}

impl<S, E, M> State<'_, S, E, M> {
    /// Runs passes until one gives a value, and then what each of the earlier ones left to do, the latest first.
    #[inline]
    pub fn tail_loop<A, T, K: Continuation<Self, T, Out = T>>(
        &mut self,
        mut arguments: A,
        mut pass: impl FnMut(&mut Self, A) -> Parsed<Tail<A, K, T>>,
    ) -> Parsed<T> {
        let mut waiting = Waiting { latest: None, earlier: Vec::new() };
        let mut value = loop {
            match pass(self, arguments)? {
                Tail::Call(next, rest) => {
                    if K::IS_NEEDED {
                        waiting.earlier.extend(waiting.latest.replace(rest));
                    }
                    arguments = next;
                }
                Tail::Done(value) => break value,
            }
        };
        while let Some(rest) = waiting.pop() {
            value = rest.resume(self, value)?;
        }
        Ok(value)
    }
}

impl<S: Source, E, M> State<'_, S, E, M> {
    /// [`tail_loop`](Self::tail_loop) for a list in plain BNF: one rule, which has no parameters and can be empty. A
    /// pass can then be begun again, so recovery drops one that fails, as it does a round of a repetition.
    #[inline]
    pub fn tail_list<T, K: Continuation<Self, T, Out = T>>(
        &mut self,
        point: RecoveryPoint,
        mut pass: impl FnMut(&mut Self, ()) -> Parsed<Tail<(), K, T>>,
    ) -> Parsed<T> {
        let (entered, mut is_over) = (self.source.stamp(), false);
        self.tail_loop((), |state, ()| loop {
            let before = state.source.stamp();
            let tail = pass(state, ());
            let has_ended_empty = matches!(tail, Ok(Tail::Done(_))) && state.source.stamp() == before;
            if state.recovery.is_none() || is_over || tail.is_ok() && !has_ended_empty {
                return tail;
            }
            match state.resume_repetition(tail.is_err(), point, Construct::List, entered).0 {
                Resume::Outside => return Err(Stop),
                Resume::Leave if has_ended_empty => return tail,
                // One more pass finds nothing to read, and gives the value of the empty list.
                Resume::Leave => is_over = true,
                Resume::Again => {}
            }
        })
    }
}
