//! Finds an input that the parser accepts.
//!
//! A derivation knows nothing of actions, guards, `#[greedy]` or contexts, so the parser has the last word. Where it
//! refuses, only the part at fault changes: first one token's text or the smallest part that covers the error, then,
//! while the error stays, larger parts. After too many revisions it starts afresh and smaller, a fixed number of times.

use super::derive::{subtree, Deriver, Node};
use super::error::{Reason, SampleError};
use super::random::Random;
use super::spell::Speller;
use super::write::{Draft, Writer};
use super::Verdict;
use crate::core::error::{ErrorKind, ParseError};
use crate::tools::describe::model::{Form, Model, Role};
use alloc::vec::Vec;

/// The most nodes that a derivation takes beyond those that it needs.
const SPARE: usize = 400;
const STARTS: usize = 64;
/// How many of the starts aim at the seed's own alternative, which may be one that no input can have.
const AIMED_STARTS: usize = 8;
const REVISIONS: usize = 48;

#[inline]
pub(super) fn search(
    model: &Model,
    speller: &Speller,
    rule: usize,
    seed: u64,
    judge: &mut dyn FnMut(&[u8]) -> Verdict,
) -> Result<Vec<u8>, SampleError> {
    let fail = |reason| SampleError { rule: model.rules[rule].name, reason };
    let mut deriver = Deriver::new(model, rule).ok_or(fail(Reason::TooLarge))?;
    let (writer, random) = (Writer::new(model, speller), &mut Random::new(seed));
    let (mut start, mut tries) = (0, 0);
    loop {
        deriver.aim(if start < AIMED_STARTS { seed } else { random.next() >> 34 }, random);
        let root = deriver.root(model.rules[rule].tight, start < AIMED_STARTS || start % 2 == 1);
        let spare = random.below(SPARE >> (start % 8));
        let mut nodes = deriver.derive(&root, spare, random);
        if start == 0 && nodes.len() < spare / 16 && !random.one_in(4) {
            nodes = deriver.embed(&root, nodes.len(), spare, random).unwrap_or(nodes);
        }
        let mut revision = Revision { model, nodes, frontier: 0, streak: 0 };
        for _ in 0..REVISIONS {
            let draft = writer.write(&mut revision.nodes, random);
            let Err(error) = judge(&draft.text) else { return Ok(draft.text) };
            tries += 1;
            if tries == STARTS * REVISIONS {
                return Err(fail(Reason::Refused { tries, text: draft.text, error }));
            }
            revision.revise(&draft, &error, &deriver, random);
        }
        start += 1;
    }
}

struct Revision<'a> {
    model: &'a Model,
    nodes: Vec<Node>,
    /// The position after the nodes that were last changed.
    frontier: usize,
    /// How many revisions in a row have not got the parser past those.
    streak: usize,
}

impl Revision<'_> {
    #[inline]
    fn revise(&mut self, draft: &Draft, error: &ParseError, deriver: &Deriver, random: &mut Random) {
        let (first, last) = blamed(draft, error, random);
        let is_action = error.kind() == ErrorKind::Action;
        // Where a syntax error shows tells only roughly how far the input is right.
        let reached = if is_action { last } else { first.saturating_sub(8) };
        self.streak = if reached >= self.frontier { 0 } else { self.streak + 1 };
        if is_action && self.streak < 6 && self.streak % 3 < 2 && self.respell(first, last, random).is_some() {
            self.frontier = last + 1;
            return;
        }
        let mut top = self.cover(first, last);
        for _ in 0..random.below(self.streak / 3 + 1) {
            top = self.enclosing_decision(top);
        }
        let old = subtree(&self.nodes, top);
        let spare = if random.one_in(3) { 0 } else { random.below(old.len() + 8) };
        let mut nodes = deriver.derive(&self.nodes[top], spare, random);
        // In its own context the scanner may well read two tokens as one.
        if !is_action && self.streak > 0 {
            nodes.iter_mut().for_each(|node| node.spaced = random.one_in(2));
        }
        self.frontier = top + nodes.len();
        self.nodes.splice(old, nodes);
    }

    /// Changes the text of one named token between two nodes, if there is one.
    ///
    /// An action often wants a name that has been seen, such as that of the opening tag or of a declaration. So a new
    /// text takes turns with the first of its kind between the nodes, or else with an earlier one.
    #[inline]
    fn respell(&mut self, first: usize, last: usize, random: &mut Random) -> Option<()> {
        let named = |at: usize| match self.model.expressions[self.nodes[at].expression].form {
            Form::Token(token) if self.model.tokens[token].role == Role::Named => Some(token),
            _ => None,
        };
        let suspects: Vec<_> = (first..=last).filter(|&at| named(at).is_some()).collect();
        let target = if self.streak == 0 { *suspects.last()? } else { random.pick(&suspects)? };
        let is_other = |&at: &usize| named(at) == named(target) && self.nodes[at].text != self.nodes[target].text;
        let earlier = || random.pick(&(0..first).filter(is_other).collect::<Vec<_>>());
        let model = (self.streak % 3 == 0).then(|| (first..target).find(is_other).or_else(earlier)).flatten();
        self.nodes[target].text = model.and_then(|at| self.nodes[at].text.clone());
        Some(())
    }

    /// The innermost node that holds both.
    #[inline]
    fn cover(&self, first: usize, last: usize) -> usize {
        let Some(depth) = self.nodes[first..=last].iter().skip(1).map(|node| node.depth).min() else { return first };
        (0..=first).rfind(|&at| self.nodes[at].depth < depth).unwrap_or(0)
    }

    /// The innermost node around this one that could have gone another way.
    #[inline]
    fn enclosing_decision(&self, node: usize) -> usize {
        let mut depth = self.nodes[node].depth;
        let mut around = (0..node).rev().filter(|&at| {
            let is_around = self.nodes[at].depth < depth;
            depth = depth.min(self.nodes[at].depth);
            is_around
        });
        let decides = |&at: &usize| {
            let expression = &self.model.expressions[self.nodes[at].expression];
            matches!(
                (expression.form, expression.parts.len()),
                (Form::Choice, 2..) | (Form::Optional | Form::Repeat { .. }, _)
            )
        };
        around.find(decides).unwrap_or(0)
    }
}

/// The nodes of the first and last token at fault.
#[inline]
fn blamed(draft: &Draft, error: &ParseError, random: &mut Random) -> (usize, usize) {
    let (span, tokens) = (error.span(), &draft.tokens);
    let Some(end) = tokens.len().checked_sub(1) else { return (0, 0) };
    let mut first = tokens.partition_point(|(_, token)| token.end <= span.start).min(end);
    let mut last = tokens.partition_point(|(_, token)| token.start < span.end).saturating_sub(1).max(first);
    // A syntax error shows at or after its cause.
    if error.kind() != ErrorKind::Action {
        first = first.saturating_sub(random.few(1));
        last = if random.one_in(2) { first } else { last };
    }
    (tokens[first].0, tokens[last].0)
}
