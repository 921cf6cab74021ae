//! A derivation → text.
//!
//! The gaps are settled from the last to the first, so that each token can be scanned with what really follows it.
//! Where it would run on into the next, something skipped goes between them. Linear in the text.

use super::derive::Node;
use super::random::Random;
use super::spell::{Place, Speller};
use crate::tools::describe::model::{Form, Model, Role};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// How much of what follows a token is scanned with it. The parser will see the rest.
const WINDOW: usize = 32;
/// How many separators are tried in one gap.
const TRIES: usize = 12;

/// A candidate.
pub(super) struct Draft {
    pub text: Vec<u8>,
    /// For each token, its node and where it stands.
    pub tokens: Vec<(usize, Range<usize>)>,
}

/// A token on its way into the text.
struct Word {
    node: usize,
    token: usize,
    place: Place,
    /// How many levels to indent it by, if it starts a line.
    margin: usize,
}

pub(super) struct Writer<'a> {
    model: &'a Model,
    speller: &'a Speller,
    skips: Vec<usize>,
    /// Line breaks are tokens, so no separator may hold one.
    has_layout: bool,
}

impl<'a> Writer<'a> {
    #[inline]
    pub fn new(model: &'a Model, speller: &'a Speller) -> Self {
        let skips = (0..model.tokens.len()).filter(|&token| model.tokens[token].role == Role::Skip).collect();
        Self { model, speller, skips, has_layout: model.tokens.iter().any(|token| token.role == Role::Newline) }
    }

    /// Draws the texts that the nodes lack, and joins them.
    #[inline]
    pub fn write(&self, nodes: &mut [Node], random: &mut Random) -> Draft {
        let words = self.words(nodes);
        for at in 0..words.len() {
            if nodes[words[at].node].text.is_none() {
                nodes[words[at].node].text = Some(self.text(&words[at], &words[..at], nodes, random));
            }
        }
        let text_of = |word: &Word| nodes[word.node].text.as_deref().unwrap_or_default();
        let (mut separators, mut following) = (vec![Vec::new(); words.len()], Vec::new());
        for (at, word) in words.iter().enumerate().rev() {
            let is_open = |next: &&Word| !next.place.glued && self.is_scanned(word) && self.is_scanned(next);
            if let Some(next) = words.get(at + 1).filter(is_open) {
                separators[at] = self.separator(word, text_of(word), &following, nodes[next.node].spaced, random);
            }
            following = [text_of(word), &separators[at], &following].concat();
            following.truncate(WINDOW);
        }
        let mut draft = Draft { text: Vec::new(), tokens: Vec::new() };
        for (word, separator) in words.iter().zip(&separators) {
            let start = draft.text.len() + 2 * word.margin;
            draft.text.resize(start, b' ');
            draft.text.extend_from_slice(text_of(word));
            draft.tokens.push((word.node, start..draft.text.len()));
            draft.text.extend_from_slice(separator);
        }
        draft
    }

    #[inline]
    fn words(&self, nodes: &[Node]) -> Vec<Word> {
        let (mut words, mut level, mut starts_line) = (Vec::new(), 0_usize, true);
        // The outermost node since the last token stands in the rule that owns the gap.
        let mut outermost: Option<&Node> = None;
        for (at, node) in nodes.iter().enumerate() {
            outermost = outermost.filter(|outer| outer.depth <= node.depth).or(Some(node));
            let Form::Token(token) = self.model.expressions[node.expression].form else { continue };
            let at_origin = words.is_empty();
            let glued = outermost.take().is_some_and(|outer| outer.tight) && !at_origin;
            let mut margin = 0;
            match self.model.tokens[token].role {
                Role::Newline => starts_line = true,
                Role::End => {}
                Role::Indent => level += 1,
                Role::Dedent => level = level.saturating_sub(1),
                _ => margin = if core::mem::take(&mut starts_line) { level } else { 0 },
            }
            words.push(Word { node: at, token, place: Place { glued, at_origin }, margin });
        }
        words
    }

    #[inline]
    fn is_scanned(&self, word: &Word) -> bool {
        matches!(self.model.tokens[word.token].role, Role::Literal | Role::Named)
    }

    /// Names come back now and then, as they do in real text, and as an action may demand.
    #[inline]
    fn text(&self, word: &Word, earlier: &[Word], nodes: &[Node], random: &mut Random) -> Vec<u8> {
        match self.model.tokens[word.token].role {
            Role::Newline => return vec![b'\n'],
            Role::Named if random.one_in(4) => {
                let recent = earlier.iter().rev().take(64).filter(|other| other.token == word.token);
                if let Some(text) = random.pick(&recent.filter_map(|w| nodes[w.node].text.as_ref()).collect::<Vec<_>>())
                {
                    return text.clone();
                }
            }
            _ => {}
        }
        self.speller.spell(word.token, word.place, random).unwrap_or_default()
    }

    /// What goes between a token's text and what follows: nothing, if that will do or if nothing else does.
    #[inline]
    fn separator(&self, word: &Word, text: &[u8], following: &[u8], wanted: bool, random: &mut Random) -> Vec<u8> {
        let ends =
            |gap: &[u8]| self.speller.scans(word.token, word.place, &[text, gap, following].concat(), text.len());
        if !wanted && ends(&[]) {
            return Vec::new();
        }
        let mut candidates = (0..TRIES).filter_map(|attempt| self.skipped(attempt, following, random));
        candidates.find(|gap| ends(gap)).unwrap_or_default()
    }

    /// Text that is skipped before `following`, and takes none of it. Mostly a blank, where that is skipped.
    #[inline]
    fn skipped(&self, attempt: usize, following: &[u8], random: &mut Random) -> Option<Vec<u8>> {
        let place = Place::default();
        if attempt == TRIES - 1 || attempt == 0 && !random.one_in(8) {
            let found = self.speller.scan(0, place, &[b" ", following].concat());
            if found.is_some_and(|(token, length)| length == 1 && self.skips.contains(&token)) {
                return Some(vec![b' ']);
            }
        }
        // Several in a row, since a line comment needs a line break after it.
        let mut gap = Vec::new();
        for _ in 0..=random.below(2) {
            let token = random.pick(&self.skips)?;
            let text = self.speller.spell(token, place, random)?;
            if !self.speller.scans(token, place, &[&text, &gap, following].concat(), text.len()) {
                return None;
            }
            gap = [text, gap].concat();
        }
        (!self.has_layout || !gap.contains(&b'\n')).then_some(gap)
    }
}
