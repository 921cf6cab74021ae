//! What generated functions and a recovering parse say to one another.

use super::failure::Failure;
use crate::core::source::Context;

/// A repetition, as recovery knows it.
#[derive(Clone, Copy)]
pub struct RecoveryPoint {
    /// Its place in the grammar.
    pub node: u32,
    /// Its element has an `error` alternative, so it is the user's unit of recovery even inside another such rule.
    pub calls_error_alternative: bool,
    /// Its rounds can make that alternative's value for input that was passed over between two elements.
    pub fills_gaps: bool,
}

/// One run of something at which a recovering parse can go on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Frame {
    /// The repetition's place in the grammar, or the rule's entry.
    pub node: u32,
    /// What it is a run of.
    pub of: Construct,
    /// The stamp at which it began.
    pub entered: usize,
}

/// What a [`Frame`] is a run of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Construct {
    /// A repetition or a separated list.
    Repetition,
    /// One call of a rule.
    Rule,
    /// A rule that calls itself last, from its first call to its last. Each call is a round.
    List,
}

/// Where a recovering parse goes on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Resume {
    /// With another round of the frame.
    Again,
    /// After the frame.
    Leave,
    /// Further out.
    Outside,
}

/// A grammar whose guards recovery may run, over the source `S` and with the grammar's parameters `E`.
pub trait Guarded<S, E> {
    /// Runs the guard with this number on the token last peeked. Gives `None` if it needs what actions compute.
    fn guard(_guard: u32, _source: &S, _env: &mut E) -> Option<bool> {
        None
    }
}

/// The part of a [`State`](super::State) that such a guard sees.
pub struct Parameters<'a, E> {
    /// The grammar's parameters.
    pub env: &'a mut E,
}

/// What `recover` adds to a parse. It is reached only through this trait, so a program that never recovers links none
/// of it.
pub trait Recovery<S, E> {
    /// Hears the verdict of a guard, with the stamp at which it ran and the choice that it belongs to.
    fn hear(&mut self, stamp: usize, choice: u32, holds: bool);

    /// Says how a repetition goes on that has failed, or else is done. With that comes the start of any input that was
    /// passed over and needs a stand-in.
    fn mend(
        &mut self,
        source: &mut S,
        env: &mut E,
        failure: Option<&mut Failure>,
        catch: RecoveryPoint,
        frame: Frame,
    ) -> (Resume, Option<usize>);

    /// A rule with an `error` alternative begins. Gives the start of its first token.
    fn open(&mut self, source: &mut S, context: Context) -> usize;

    /// That rule, which began at the offset `start`, ends. If it has failed, tells whether its `error` alternative stands in.
    fn close(&mut self, source: &mut S, env: &mut E, failure: Option<&mut Failure>, frame: Frame, start: usize)
        -> bool;

    /// Whether a rule may do without the token that closes it.
    fn excuses(&mut self, source: &mut S) -> bool;

    /// Whether nothing has been dropped or made up since the offset `start`, except where an `error` alternative stood in.
    fn is_intact(&self, start: usize) -> bool;
}
