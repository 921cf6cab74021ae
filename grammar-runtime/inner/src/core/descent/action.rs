//! What stands around a user's action.

use crate::core::error::BoxError;

/// Runs an action in a function of its own, for its `return` or `?`.
#[inline]
pub fn act<T>(action: impl FnOnce() -> T) -> T {
    action()
}

/// Stands in the branch of an `if true` that is never taken.
#[inline]
pub fn never<T>() -> T {
    unreachable!()
}

/// Runs a `try` action, so that `?` takes any error.
#[inline]
pub fn attempt<T>(action: impl FnOnce() -> Result<T, BoxError>) -> Result<T, BoxError> {
    action()
}

/// The result that a `try` action ends with.
///
/// An inherent method is found before a trait's. So if nothing has fixed the error's type, as in `Ok(x)` or
/// `Err("no".into())`, calling `inferred` makes it a boxed error; any other type goes through [`Inferred`].
pub struct Outcome<T, E>(pub Result<T, E>);

impl<T> Outcome<T, BoxError> {
    /// The result as it is.
    #[inline]
    pub fn inferred(self) -> Result<T, BoxError> {
        self.0
    }
}

/// See [`Outcome`].
pub trait Inferred<T, E> {
    /// The result as it is.
    fn inferred(self) -> Result<T, E>;
}

impl<T, E> Inferred<T, E> for Outcome<T, E> {
    #[inline]
    fn inferred(self) -> Result<T, E> {
        self.0
    }
}

/// One of the grammar's parameters, on its way to an action.
///
/// In the same way as for [`Outcome`], `lend` gives a copy of what is `Copy` and `&mut` of anything else.
pub struct Parameter<'a, T>(pub &'a mut T);

impl<T: Copy> Parameter<'_, T> {
    /// A copy.
    #[inline]
    pub fn lend(self) -> T {
        *self.0
    }
}

/// A variable on its way to the code in a template's argument.
///
/// `lend` gives a copy of what is `Copy` and `&` of anything else.
pub struct Captured<'a, T>(pub &'a T);

impl<T: Copy> Captured<'_, T> {
    /// A copy.
    #[inline]
    pub fn lend(self) -> T {
        *self.0
    }
}

/// See [`Parameter`] and [`Captured`].
pub trait Lend<Reference> {
    /// The reference itself.
    fn lend(self) -> Reference;
}

impl<'a, T> Lend<&'a mut T> for Parameter<'a, T> {
    #[inline]
    fn lend(self) -> &'a mut T {
        self.0
    }
}

impl<'a, T> Lend<&'a T> for Captured<'a, T> {
    #[inline]
    fn lend(self) -> &'a T {
        self.0
    }
}
