//! The methods that need `#[tooling]` and run no action.

use crate::core::descent::Expectations;
use crate::core::limits::Limits;
use crate::core::parser::rule::{Grammar, Inspects, Rule, Scans, SourceOf};
use crate::core::parser::Parser;
use crate::core::source::{Source, Text, TextSource, INVALID};
use crate::tools::machine::{Input, Machine};
use crate::tools::tree::{self, Node, NodeKind, Tree};
use alloc::{borrow::Borrow, string::String, vec::Vec};
use core::ops::Range;

/// With `#[tooling]` on the grammar. These run no action, so they know nothing of what a `try` action would refuse.
impl<'input, I: Text + ?Sized, T, R: Rule<Grammar: for<'any> Scans<'any, I>>> Parser<'input, I, T, R> {
    /// The concrete syntax tree of any input, with every byte in it, and its errors.
    pub fn tree(self, input: &'input I) -> Tree<'input, I>
    where
        R::Grammar: Inspects<'input, I, R::Env>,
    {
        Self::tree_with(&mut guards::<R, I>(self.rule, input), input, self.limits)
    }

    /// How the input is parsed, rule by rule, as an indented derivation. It is for reading; its form may change.
    pub fn trace(self, input: &'input I) -> String
    where
        R::Grammar: Inspects<'input, I, R::Env>,
    {
        tree::derivation(&self.tree(input))
    }

    /// The names of exactly the tokens that may stand at a byte offset, as [`ParseError::expected`] lists them.
    ///
    /// Inside a token, or at the end of a word that could grow, they are those that may stand in its place; filtering
    /// them by what has been typed is left to the caller. Earlier errors are recovered from. In a comment there are
    /// none. An offset past the end means the end.
    ///
    /// [`ParseError::expected`]: crate::ParseError::expected
    pub fn complete(self, input: &'input I, offset: usize) -> Vec<&'static str>
    where
        R::Grammar: Inspects<'input, I, R::Env>,
    {
        let (expectations, mut guards) = (R::Grammar::EXPECTATIONS, guards::<R, I>(self.rule, input));
        let offset = (0..=offset.min(input.as_bytes().len())).rfind(|&at| input.can_cut_at(at)).unwrap_or(0);
        let limit = token_start(&Self::tree_with(&mut guards, input, self.limits), offset, expectations);
        // With something at the limit, the scanner skips and indents up to there as it would for a real token.
        let copy = input.with_stranger_at(limit);
        let mut source = <SourceOf<'_, R, I>>::new(copy.borrow());
        let machine = Machine::new(R::Grammar::PROGRAM, expectations, R::INDEX, &mut source, self.limits);
        let kinds = machine.continuations(
            &mut Input::new(&mut source, &mut |guard, source| Some(guards(guard, source.peeked()))),
            limit,
        );
        let mut names: Vec<_> =
            kinds.into_iter().map(|kind| usize::from(expectations.tokens[usize::from(kind)])).collect();
        names.sort_unstable();
        names.dedup();
        names.into_iter().map(|name| expectations.names[name]).collect()
    }

    fn tree_with(guards: &mut dyn FnMut(u32, Range<usize>) -> bool, input: &'input I, limits: Limits) -> Tree<'input, I>
    where
        R::Grammar: Inspects<'input, I, R::Env>,
    {
        let (program, expectations, rules) = (R::Grammar::PROGRAM, R::Grammar::EXPECTATIONS, R::Grammar::RULES);
        tree::parse::<SourceOf<'input, R, I>>(
            tree::Language { program, expectations, rules, tokens: R::Grammar::TOKENS, start: R::INDEX },
            &mut |guard, source| Some(guards(guard, source.peeked())),
            input,
            limits,
        )
    }
}

fn guards<'input, R, I>(rule: R, input: &'input I) -> impl FnMut(u32, Range<usize>) -> bool + Captures<'input>
where
    R: Rule<Grammar: Inspects<'input, I, R::Env>>,
    I: Text + ?Sized,
{
    let mut env = rule.into_parts().0;
    move |guard, span| <R::Grammar as Inspects<'input, I, R::Env>>::guard(guard, &mut env, input.cut(span))
}

/// Lets an `impl Trait` hold a lifetime without having to outlive it.
trait Captures<'a> {}

impl<T> Captures<'_> for T {}

/// Where the token that is being typed at `offset` starts.
fn token_start<I: Text + ?Sized>(tree: &Tree<'_, I>, offset: usize, expectations: &Expectations) -> usize {
    let before = &tree.text().as_bytes()[..offset];
    let leaf = |at: usize| tree.node_at(at).filter(|leaf| leaf.kind() != NodeKind::Skipped);
    let Some(token) = offset.checked_sub(1).and_then(leaf) else { return offset };
    let (span, is_letter) = (token.span(), |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_' || **byte > 127);
    let word = offset - before.iter().rev().take_while(is_letter).count();
    let is_stray = |leaf: Node<'_, '_, I>| leaf.token() == Some(INVALID);
    if is_stray(token) {
        // The letters of an unfinished keyword are stray one by one.
        let stray = (word..offset).rev().take_while(|&at| leaf(at).is_some_and(is_stray)).take(256);
        return stray.last().and_then(leaf).map_or(offset, |first| first.span().start);
    }
    let is_word = word < offset && !before[span.start].is_ascii_digit();
    match span.end > offset || is_word && token.token().is_some_and(|kind| expectations.can_grow(kind)) {
        true => span.start,
        false => offset,
    }
}
