//! Repetition, as a loop.
//!
//! The lists found so far are visited in order of their ends, and each is extended by the items that start there. An
//! item consumes something, so it only adds lists further on, and each offset is visited once.

use super::deferred::{Deferred, ITEM_HEIGHT};
use super::node::{Matches, Session};
use super::{empty, Input, IntoParser, Parser, Value};
use crate::all_parses::{List, Results};
use alloc::vec::Vec;

impl<'a, I: Input + ?Sized + 'a, T: Value<'a>> Parser<'a, I, T> {
    /// Zero or more, with a match for every count. An item that consumes nothing is not repeated.
    ///
    /// ```
    /// # use grammar_runtime::combinators::character;
    /// assert_eq!(character('a').many().parse_prefixes("ab"), Ok(vec![(vec!['a'], "b"), (vec![], "ab")]));
    /// ```
    pub fn many(self) -> Parser<'a, I, Vec<T>> {
        Parser::new(move |session, at| extend(session, Results::one(at, Items::NONE), &self))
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
            let lists = session.call(&self.node, at)?.map(|first| Items::NONE.with(&first));
            extend(session, lists, &item)
        })
    }
}

/// `lists`, each followed by any number of `item`.
fn extend<'a, I: Input + ?Sized + 'a, T: Value<'a>>(
    session: &mut Session<'a, I>,
    mut lists: Results<Items<'a, T>>,
    item: &Parser<'a, I, T>,
) -> Matches<'a, Vec<T>> {
    let mut from = 0;
    while let Some(group) = lists.group_from(from).map(<[_]>::to_vec) {
        let at = group[0].0;
        from = at + 1;
        let mut items = session.call(&item.node, at)?;
        items.keep_from(from);
        lists.merge_product(&mut session.run.tally, &group, &items, Items::with)?;
    }
    Ok(lists.map(Items::into_vec))
}

/// The items so far.
#[derive(Clone)]
struct Items<'a, T> {
    list: List<Deferred<'a, T>>,
    /// That of the tallest.
    height: usize,
}

impl<'a, T: Value<'a>> Items<'a, T> {
    const NONE: Self = Self { list: List::EMPTY, height: 0 };

    fn with(&self, item: &Deferred<'a, T>) -> Self {
        let mut list = self.list.clone();
        list.push(item.clone());
        Self { list, height: self.height.max(item.height_below(ITEM_HEIGHT)) }
    }

    fn into_vec(self) -> Deferred<'a, Vec<T>> {
        Deferred::new(self.height, move || self.list.into_vec().into_iter().map(Deferred::into_inner).collect())
    }
}

impl<T: PartialEq> PartialEq for Items<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        self.list == other.list
    }
}
