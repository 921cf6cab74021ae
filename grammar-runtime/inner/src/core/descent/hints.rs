//! Checks that do nothing at run time, and make rustc word its errors in the grammar's terms.
//!
//! They rely on the order of method lookup: an inherent method is taken if its bounds can hold, and otherwise a trait's.

use alloc::{boxed::Box, rc};
use core::{cell, marker::PhantomData, ops::ControlFlow, pin::Pin, ptr::NonNull, task::Poll};

/// The type that an alternative without an action should have, and the type that it has.
pub struct Comparison<Wanted, Own>(PhantomData<fn(Wanted, Own)>);

/// Starts the check of an alternative's value.
#[inline(always)]
pub fn compare<Wanted, Own>(_: &Own) -> Comparison<Wanted, Own> {
    Comparison(PhantomData)
}

impl<Wanted: Pointer, Own: Pointer> Comparison<Wanted, Own> {
    /// The value as it is, since one pointer may coerce to another.
    #[inline(always)]
    pub fn give(self, value: Own) -> Own {
        value
    }
}

impl<Wanted: Tuple, Own> Comparison<Wanted, Own> {
    /// A tuple that is written out, so that each of its parts may coerce.
    #[inline(always)]
    pub fn give_tuple(self, value: Wanted) -> Wanted {
        value
    }
}

/// What a `Comparison` does where nothing can coerce.
pub trait Compared<Wanted, Own>: Sized {
    /// The value, which must have the wanted type.
    #[inline(always)]
    fn give(self, value: Own) -> Wanted
    where
        Own: Is<Wanted>,
    {
        value.itself()
    }

    /// Never compiles, since the wanted type is no tuple.
    fn give_tuple<Parts: IsTuple<Wanted>>(self, value: Parts) -> Wanted {
        value.itself()
    }
}

impl<Wanted, Own> Compared<Wanted, Own> for Comparison<Wanted, Own> {}

/// Holds for a type and itself.
#[diagnostic::on_unimplemented(
    message = "this alternative has the type `{Self}`, where `{Wanted}` is needed",
    label = "its value is `{Self}`",
    note = "add an action that makes the value: `name:symbol => {{ … }}`"
)]
pub trait Is<Wanted> {
    /// The value as it is.
    fn itself(self) -> Wanted;
}

impl<T> Is<T> for T {
    #[inline(always)]
    fn itself(self) -> T {
        self
    }
}

/// Holds for no type.
#[diagnostic::on_unimplemented(
    message = "this alternative has the type `{Self}`, where `{Wanted}` is needed",
    label = "several of its symbols have a value",
    note = "add an action that makes the value: `name:symbol => {{ … }}`, or leave a symbol out with `_:symbol`"
)]
pub trait IsTuple<Wanted> {
    /// The value as it is.
    fn itself(self) -> Wanted;
}

/// The types that a coercion can start from or end in.
pub trait Pointer {}

macro_rules! pointers {
    ($($ty:ty),*) => { $(impl<T: ?Sized> Pointer for $ty {})* };
}

pointers!(&T, &mut T, *const T, *mut T, NonNull<T>, Box<T>, rc::Rc<T>, rc::Weak<T>);
pointers!(cell::Cell<T>, cell::RefCell<T>, cell::UnsafeCell<T>, cell::Ref<'_, T>, cell::RefMut<'_, T>);
#[cfg(target_has_atomic = "ptr")]
pointers!(alloc::sync::Arc<T>, alloc::sync::Weak<T>);
impl<T> Pointer for Pin<T> {}

/// Tuples of two to twelve parts.
pub trait Tuple {}

macro_rules! tuples {
    ($last:ident) => {};
    ($first:ident $($rest:ident)+) => {
        impl<$first, $($rest),+> Tuple for ($first, $($rest),+) {}
        tuples!($($rest)+);
    };
}

tuples!(A B C D E F G H I J K L);

/// The types that `?` can return.
#[diagnostic::on_unimplemented(
    message = "`?` cannot leave this code, whose value is `{Self}`",
    label = "this needs a `try` action",
    note = "write `=> try {{ … }}` and end it in `Ok(…)`; an error then stops the parse"
)]
pub trait Fallible {}

impl<T> Fallible for Option<T> {}
impl<T, E> Fallible for Result<T, E> {}
impl<B, C> Fallible for ControlFlow<B, C> {}
impl<T> Fallible for Poll<T> {}

/// The type of a plain action that uses `?`.
///
/// If it is not `Fallible`, the closure around the action gets no type, so that rustc has nothing to say of it.
pub struct Question<T>(PhantomData<fn(T)>);

impl<T> Question<T> {
    /// For an action of a declared type.
    pub const DECLARED: Self = Self(PhantomData);

    /// For an action that ends with this value.
    #[inline(always)]
    pub fn of(_: &T) -> Self {
        Self::DECLARED
    }
}

impl<T: Fallible> Question<T> {
    /// Runs the closure.
    #[inline(always)]
    pub fn ask(self, action: impl FnOnce() -> T) -> T {
        action()
    }

    /// The closure's value.
    #[inline(always)]
    pub fn answer(self, value: T) -> T {
        value
    }
}

/// What a [`Question`] does in a program that will not compile.
pub trait Unanswered<T>: Sized {
    /// Takes a closure of any type.
    fn ask<Any>(self, _: impl FnOnce() -> Any) -> T {
        unreachable!()
    }

    /// Never compiles.
    fn answer<Any>(self, _: T) -> Any
    where
        T: Fallible,
    {
        unreachable!()
    }
}

impl<T> Unanswered<T> for Question<T> {}

/// Tells whether rustc has found a name in an action.
///
/// It is assigned `(&name, Lookup::FOUND).1`. If the name is in error, so is that whole expression, and `T` stays open.
pub struct Lookup<T>(PhantomData<T>);

/// See [`Lookup`].
pub enum Found {}

/// See [`Lookup`].
pub enum NotFound {}

impl<T> Lookup<T> {
    /// Leaves `T` to be inferred.
    pub const OPEN: Self = Self(PhantomData);
}

impl Lookup<Found> {
    /// Settles `T`.
    pub const FOUND: Self = Self(PhantomData);
}

impl Lookup<NotFound> {
    /// Warns.
    #[deprecated(note = "a grammar cannot see the variables of the function around it\n\
                         help: if this is one, make it a grammar parameter: `grammar Name(variable: Type);`")]
    pub fn grammar_warning(&self) {}
}

/// What a [`Lookup`] does for a name that is found.
pub trait Quiet {
    /// Does nothing.
    fn grammar_warning(&self) {}
}

impl Quiet for Lookup<Found> {}
