//! Choice, sequence, mapping and recursion.

use super::node::{Matches, Node, Session};
use super::{deferred::Deferred, empty, Input, IntoParser, Parser, Value};
use crate::all_parses::Results;
use alloc::{rc::Rc, rc::Weak, vec::Vec};

impl<'a, I: Input + ?Sized + 'a, T: Value<'a>> Parser<'a, I, T> {
    /// The matches of both parsers: `self | other`.
    pub fn or(self, other: impl IntoParser<'a, I, Value = T>) -> Self {
        one_of([self, other.into_parser()])
    }

    /// This parser and then `next`, with both values: `self + next`.
    ///
    /// ```
    /// # use grammar_runtime::combinators::character;
    /// assert_eq!((character('a') + 'b' + 'c').parse_all("abc"), Ok(vec![(('a', 'b'), 'c')]));
    /// ```
    pub fn then<P: IntoParser<'a, I>>(self, next: P) -> Parser<'a, I, (T, P::Value)> {
        let next = next.into_parser();
        Parser::new(move |session, at| {
            let firsts = session.call(&self.node, at);
            next.after(session, firsts)
        })
    }

    /// Each of `firsts`, followed by this parser. It is a function of its own so that its locals take no stack while
    /// those are parsed.
    #[inline(never)]
    fn after<U: Value<'a>>(&self, session: &mut Session<'a, I>, firsts: Matches<'a, U>) -> Matches<'a, (U, T)> {
        let mut results = Results::none();
        for group in firsts?.groups() {
            let seconds = session.call(&self.node, group[0].0)?;
            results.merge_product(&mut session.run.tally, group, &seconds, Deferred::pair)?;
        }
        Ok(results)
    }

    /// This parser and then `next`, with the value of this one.
    pub fn then_ignore(self, next: impl IntoParser<'a, I>) -> Self {
        self.then(next).map(|(value, _)| value)
    }

    /// This parser and then `next`, with the value of `next`.
    pub fn ignore_then<P: IntoParser<'a, I>>(self, next: P) -> Parser<'a, I, P::Value> {
        self.then(next).map(|(_, value)| value)
    }

    /// Changes each value.
    pub fn map<U: Value<'a>>(self, change: impl Fn(T) -> U + 'a) -> Parser<'a, I, U> {
        let change = Rc::new(change);
        Parser::new(move |session, at| {
            let defer = |value: Deferred<'a, T>| {
                let change = Rc::clone(&change);
                value.map(move |value| change(value))
            };
            session.call(&self.node, at).map(|results| results.map(defer))
        })
    }

    /// The matches of this parser as `Some`, and always the empty match as `None`.
    pub fn optional(self) -> Parser<'a, I, Option<T>> {
        self.map(Some).or(empty().map(|()| None))
    }
}

/// The matches of all the alternatives. Unlike a chain of `|`, it takes no more stack for more of them.
///
/// ```
/// # use grammar_runtime::combinators::one_of;
/// let unit = one_of("m mm mi".split(' '));
/// assert_eq!(unit.parse_prefixes("mm"), Ok(vec![("mm", ""), ("m", "m")]));
/// ```
pub fn one_of<'a, I: Input + ?Sized + 'a, P: IntoParser<'a, I>>(
    alternatives: impl IntoIterator<Item = P>,
) -> Parser<'a, I, P::Value> {
    let alternatives: Vec<_> = alternatives.into_iter().map(P::into_parser).collect();
    Parser::new(move |session, at| {
        let mut results = Results::none();
        for alternative in &alternatives {
            let matches = session.call(&alternative.node, at)?;
            results.merge(&mut session.run.tally, matches)?;
        }
        Ok(results)
    })
}

/// A parser that refers to itself: `define` is given the parser that it defines. Nest calls for mutual recursion.
///
/// If it reaches itself without consuming anything, the parse ends with
/// [`ErrorKind::LeftRecursion`](crate::ErrorKind::LeftRecursion).
///
/// ```
/// # use grammar_runtime::combinators::{empty, recursive, Parser};
/// let depth: Parser<str, u32> = recursive(|depth| ('(' + depth + ')').map(|((_, n), _)| n + 1) | empty().map(|()| 0));
/// assert_eq!(depth.parse_all("((()))"), Ok(vec![3]));
/// ```
///
/// # Panics
///
/// The argument of `define` does not own the parser, or the two would never be freed. Parsing with it panics before
/// `define` has returned, and after the parser has been dropped.
pub fn recursive<'a, I: Input + ?Sized + 'a, T: Value<'a>>(
    define: impl FnOnce(Parser<'a, I, T>) -> Parser<'a, I, T>,
) -> Parser<'a, I, T> {
    Parser::of(Rc::new_cyclic(|node| {
        let node = Weak::clone(node);
        let body = define(Parser::new(move |session, at| {
            session.call(&node.upgrade().expect("a recursive parser is used outside its definition"), at)
        }));
        Node::new(move |session, at| {
            session.run.enter(at)?;
            let matches = session.call(&body.node, at);
            session.run.leave();
            matches
        })
    }))
}
