//! The machine's log → nodes. Skipped text goes to the innermost rule that has tokens on both sides of it.

use super::{Label, Stored};
use crate::core::source::{Text, TextSource, INVALID};
use crate::tools::{interpreter::Event, machine::Log};
use alloc::vec::Vec;
use core::ops::Range;

pub(super) fn build<'input, S: TextSource<'input>>(log: &Log, source: &mut S) -> Vec<Stored> {
    // A rule has two events and a token one, and most tokens have at most one skipped before them.
    let nodes = Vec::with_capacity((log.events.len() + 3 * log.spans.len()) / 2 + 2);
    let mut builder = Builder { nodes, open: Vec::new(), end: 0, source };
    let mut spans = log.spans.iter();
    // Tokens that are dropped before the first come before the start rule is opened.
    let root = log.events.iter().position(|event| matches!(event, Event::Open(_)));
    if let Some(Event::Open(rule)) = root.map(|root| log.events[root]) {
        builder.open(Label::Rule(rule as u16), false);
    }
    // Up to this event, whether a token comes next is known already.
    let mut settled = 0;
    for (at, &event) in log.events.iter().enumerate().filter(|&(at, _)| Some(at) != root) {
        if builder.is_in_error() && !matches!(event, Event::Dropped(_)) {
            builder.close();
        }
        match event {
            Event::Open(rule) | Event::OpenLast(rule) => {
                if let Some(next) = spans.as_slice().first().filter(|next| next.start > builder.end && at >= settled) {
                    match empty_length(&log.events[at..]) {
                        Some(length) => settled = at + length,
                        None => builder.skipped(next.start),
                    }
                }
                builder.open(Label::Rule(rule as u16), matches!(event, Event::OpenLast(_)));
            }
            Event::Close => builder.close(),
            Event::Wrap(rule) => builder.wrap(Label::Rule(rule as u16)),
            Event::Token(kind) | Event::Dropped(kind) => {
                let Some(span) = spans.next() else { break };
                // A token of line structure has no text, and stays with the token before it.
                let span = if span.is_empty() { builder.end..builder.end } else { span.clone() };
                builder.skipped(span.start);
                if matches!(event, Event::Dropped(_)) && !builder.is_in_error() {
                    builder.open(Label::Error, false);
                }
                builder.leaf(Label::Token(kind), span);
            }
            Event::Missing => builder.missing(),
        }
    }
    builder.finish()
}

/// A token is dropped before the rules that end in front of it are closed. This moves it out of them.
#[inline]
pub(super) fn lift_dropped(events: &mut [Event]) {
    let mut at = 0;
    while at < events.len() {
        let dropped = events[at..].iter().take_while(|event| matches!(event, Event::Dropped(_))).count();
        let ends =
            events[at + dropped..].iter().take_while(|event| matches!(event, Event::Close | Event::Wrap(_))).count();
        events[at..at + dropped + ends].rotate_left(dropped);
        at += (dropped + ends).max(1);
    }
}

/// The number of events of the rule that the first one opens, if it holds no token.
#[inline]
fn empty_length(events: &[Event]) -> Option<usize> {
    let mut depth = 1;
    for (at, event) in events.iter().enumerate().skip(1) {
        match event {
            Event::Token(_) | Event::Dropped(_) => return None,
            Event::Open(_) => depth += 1,
            Event::Close if depth == 1 => return Some(at),
            Event::Close => depth -= 1,
            Event::OpenLast(_) | Event::Wrap(_) | Event::Missing => {}
        }
    }
    Some(events.len())
}

struct Builder<'s, S> {
    nodes: Vec<Stored>,
    open: Vec<Open>,
    /// The end of the last leaf.
    end: usize,
    source: &'s mut S,
}

struct Open {
    node: u32,
    last_child: u32,
    /// The last child that is known to be skipped text in front of all others, or 0.
    last_leading: u32,
    /// Closing it closes its parent too.
    is_last: bool,
}

impl<'input, S: TextSource<'input>> Builder<'_, S> {
    #[inline]
    fn open(&mut self, label: Label, is_last: bool) {
        let node = self.leaf(label, self.end..self.end);
        self.open.push(Open { node, last_child: 0, last_leading: 0, is_last });
    }

    /// The root stays open, for the dropped tokens and skipped text after it.
    #[inline]
    fn close(&mut self) {
        while let Some(open) = (self.open.len() > 1).then(|| self.open.pop()).flatten() {
            self.nodes[open.node as usize].end = self.end;
            if !open.is_last {
                break;
            }
        }
    }

    #[inline]
    fn leaf(&mut self, label: Label, span: Range<usize>) -> u32 {
        let (node, mut parent) = (self.nodes.len() as u32, 0);
        if let Some(open) = self.open.last_mut() {
            parent = open.node;
            match core::mem::replace(&mut open.last_child, node) {
                0 => self.nodes[parent as usize].first_child = node,
                before => self.nodes[before as usize].next_sibling = node,
            }
        }
        self.nodes.push(Stored { start: span.start, end: span.end, parent, first_child: 0, next_sibling: 0, label });
        self.end = span.end;
        node
    }

    /// Moves the open node's children into a new child of it. Only the root may have skipped text to leave in front.
    fn wrap(&mut self, label: Label) {
        let (inner, Some(open)) = (self.nodes.len() as u32, self.open.last_mut()) else { return };
        let outer = self.nodes[open.node as usize];
        let mut before = open.last_leading;
        let mut first = if before == 0 { outer.first_child } else { self.nodes[before as usize].next_sibling };
        while first != 0 && matches!(self.nodes[first as usize].label, Label::Skipped(_)) {
            (before, first) = (first, self.nodes[first as usize].next_sibling);
        }
        let start = if first == 0 { self.end } else { self.nodes[first as usize].start };
        self.nodes.push(Stored { start, end: self.end, parent: open.node, first_child: first, next_sibling: 0, label });
        match before {
            0 => self.nodes[open.node as usize].first_child = inner,
            _ => self.nodes[before as usize].next_sibling = inner,
        }
        (open.last_child, open.last_leading) = (inner, before);
        while first != 0 {
            self.nodes[first as usize].parent = inner;
            first = self.nodes[first as usize].next_sibling;
        }
    }

    /// One error node stands for all that is missing in a row.
    fn missing(&mut self) {
        let last = self.open.last().map(|open| self.nodes[open.last_child as usize]);
        if !last.is_some_and(|last| last.label == Label::Error) {
            self.leaf(Label::Error, self.end..self.end);
        }
    }

    fn is_in_error(&self) -> bool {
        self.open.last().is_some_and(|open| self.nodes[open.node as usize].label == Label::Error)
    }

    /// Adds the skipped tokens up to an offset.
    #[inline]
    fn skipped(&mut self, until: usize) {
        while self.end < until {
            let (kind, end) = self.source.token_at(self.end);
            // What the source passes over by itself is a byte-order mark or line structure.
            let (kind, end) = if kind != INVALID && end > self.end && end <= until {
                (kind, end)
            } else {
                (INVALID, (self.end + 1..until).find(|&at| self.source.input().can_cut_at(at)).unwrap_or(until))
            };
            self.leaf(Label::Skipped(kind), self.end..end);
        }
    }

    fn finish(mut self) -> Vec<Stored> {
        while self.open.len() > 1 {
            self.close();
        }
        self.skipped(self.source.input().as_bytes().len());
        self.nodes[0].end = self.end;
        self.nodes
    }
}
