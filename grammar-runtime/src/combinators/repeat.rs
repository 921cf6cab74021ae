//! Repetition, as a loop.
//!
//! The lists found so far are visited in order of their ends, and each is extended by the items that start there. An
//! item consumes something, so it only adds lists further on, and each offset is visited once. Lists share their
//! beginnings: n items cost n links, not n² copies.

use super::deferred::{Deferred, ITEM_HEIGHT};
use super::node::{Matches, Session};
use super::{empty, Input, IntoParser, Parser, Value};
use crate::all_parses::Results;
use alloc::{rc::Rc, vec::Vec};
use core::iter;

impl<'a, I: Input + ?Sized + 'a, T: Value<'a>> Parser<'a, I, T> {
    /// Zero or more, with a match for every count. An item that consumes nothing is not repeated.
    ///
    /// ```
    /// # use grammar_runtime::combinators::character;
    /// assert_eq!(character('a').many().parse_prefixes("ab"), Ok(vec![(vec!['a'], "b"), (vec![], "ab")]));
    /// ```
    pub fn many(self) -> Parser<'a, I, Vec<T>> {
        Parser::new(move |session, at| extend(session, Results::one(at, List(None)), &self))
    }

    /// One, and then [`many`](Self::many).
    pub fn many1(self) -> Parser<'a, I, Vec<T>> {
        self.clone().then_many(self)
    }

    /// Zero or more with `separator` between them, and none at the end.
    pub fn separated_by(self, separator: impl IntoParser<'a, I>) -> Parser<'a, I, Vec<T>> {
        self.separated_by1(separator).or(empty().map(|()| Vec::new()))
    }

    /// One or more with `separator` between them, and none at the end.
    pub fn separated_by1(self, separator: impl IntoParser<'a, I>) -> Parser<'a, I, Vec<T>> {
        self.clone().then_many(separator.into_parser().ignore_then(self))
    }

    fn then_many(self, item: Self) -> Parser<'a, I, Vec<T>> {
        Parser::new(move |session, at| {
            let lists = session.call(&self.node, at)?.map(|first| List(None).with(&first));
            extend(session, lists, &item)
        })
    }
}

/// `lists`, each followed by any number of `item`.
fn extend<'a, I: Input + ?Sized + 'a, T: Value<'a>>(
    session: &mut Session<'a, I>,
    mut lists: Results<List<'a, T>>,
    item: &Parser<'a, I, T>,
) -> Matches<'a, Vec<T>> {
    let mut from = 0;
    while let Some(group) = lists.group_from(from).map(<[_]>::to_vec) {
        let at = group[0].0;
        from = at + 1;
        let mut items = session.call(&item.node, at)?;
        items.keep_from(from);
        lists.merge_product(&mut session.run, &group, &items, List::with)?;
    }
    Ok(lists.map(|list| Deferred::new(list.height(), move || list.into_vec())))
}

/// A list that is linked from its last item.
#[derive(Clone)]
struct List<'a, T>(Option<Rc<Link<'a, T>>>);

#[derive(Clone)]
struct Link<'a, T> {
    item: Deferred<'a, T>,
    before: List<'a, T>,
    /// That of the tallest item so far.
    height: usize,
}

impl<'a, T: Value<'a>> List<'a, T> {
    fn with(&self, item: &Deferred<'a, T>) -> Self {
        let height = self.height().max(item.height_below(ITEM_HEIGHT));
        Self(Some(Rc::new(Link { item: item.clone(), before: self.clone(), height })))
    }

    fn height(&self) -> usize {
        self.0.as_ref().map_or(0, |link| link.height)
    }

    fn backwards(&self) -> impl Iterator<Item = &Deferred<'a, T>> {
        iter::successors(self.0.as_deref(), |link| link.before.0.as_deref()).map(|link| &link.item)
    }

    fn into_vec(mut self) -> Vec<T> {
        let mut items = Vec::new();
        while let Some(link) = self.0.take().map(Rc::unwrap_or_clone) {
            items.push(link.item);
            self = link.before;
        }
        items.into_iter().rev().map(Deferred::into_inner).collect()
    }
}

impl<'a, T: Value<'a>> PartialEq for List<'a, T> {
    fn eq(&self, other: &Self) -> bool {
        self.backwards().eq(other.backwards())
    }
}

/// A loop, where the derived code would recurse once for each item.
impl<T> Drop for List<'_, T> {
    fn drop(&mut self) {
        while let Some(mut link) = self.0.take().and_then(Rc::into_inner) {
            self.0 = link.before.0.take();
        }
    }
}
