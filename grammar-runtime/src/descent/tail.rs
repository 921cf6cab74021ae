//! Rules that call themselves last, run as a loop. What is left to do after each call waits on the heap.

use super::failure::Stop;
use super::recovery::{Catch, Construct, Resume};
use super::state::{Parsed, State};
use crate::source::Source;
use alloc::vec::Vec;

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

    fn resume(self, state: &mut P, value: In) -> Parsed<Self::Out>;
}

/// Nothing is left to do.
pub struct Same;

/// First one continuation, then a closure.
pub struct Then<K, F>(K, F);

/// One of two: continuations of different branches, or arguments and values of different rules.
pub enum Either<L, R> {
    /// The first.
    Left(L),
    /// The second.
    Right(R),
}

impl<P, In> Continuation<P, In> for Same {
    type Out = In;

    #[inline]
    fn resume(self, _: &mut P, value: In) -> Parsed<In> {
        Ok(value)
    }
}

impl<P, In, Out, K: Continuation<P, In>, F: FnOnce(&mut P, K::Out) -> Parsed<Out>> Continuation<P, In> for Then<K, F> {
    type Out = Out;

    #[inline]
    fn resume(self, state: &mut P, value: In) -> Parsed<Out> {
        let value = self.0.resume(state, value)?;
        self.1(state, value)
    }
}

impl<P, In, L: Continuation<P, In>, R: Continuation<P, In, Out = L::Out>> Continuation<P, In> for Either<L, R> {
    type Out = L::Out;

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
    pub fn then<P, U, F: FnOnce(&mut P, T) -> Parsed<U>>(
        self,
        state: &mut P,
        rest: F,
    ) -> Parsed<Tail<A, Then<K, F>, U>> {
        match self {
            Self::Call(arguments, first) => Ok(Tail::Call(arguments, Then(first, rest))),
            Self::Done(value) => rest(state, value).map(Tail::Done),
        }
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

impl<S, E, M> State<'_, S, E, M> {
    /// Runs passes until one gives a value, and then what each of the earlier ones left to do, the latest first.
    #[inline]
    pub fn tail_loop<A, T, K: Continuation<Self, T, Out = T>>(
        &mut self,
        mut arguments: A,
        mut pass: impl FnMut(&mut Self, A) -> Parsed<Tail<A, K, T>>,
    ) -> Parsed<T> {
        // The latest stays off the heap, so that a short list allocates nothing.
        let (mut earlier, mut latest) = (Vec::new(), None);
        let mut value = loop {
            match pass(self, arguments)? {
                Tail::Call(next, rest) => {
                    earlier.extend(latest.replace(rest));
                    arguments = next;
                }
                Tail::Done(value) => break value,
            }
        };
        while let Some(rest) = latest.take().or_else(|| earlier.pop()) {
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
        catch: Catch,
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
            match state.mend(tail.is_err(), catch, Construct::List, entered).0 {
                Resume::Outside => return Err(Stop),
                Resume::Leave if has_ended_empty => return tail,
                // One more pass finds nothing to read, and gives the value of the empty list.
                Resume::Leave => is_over = true,
                Resume::Again => {}
            }
        })
    }
}
