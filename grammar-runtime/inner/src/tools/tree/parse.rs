//! Input → tree.

use super::{build, dump, Tree};
use crate::core::error::ParseError;
use crate::core::limits::Limits;
use crate::core::parser::rule::{Inspects, Rule, Scans, SourceOf};
use crate::core::parser::Parser;
use crate::core::source::{Source, Text, TextSource};
use crate::tools::interpreter::Input;
use crate::tools::machine::Machine;
use crate::tools::repair::{self, Repairer};
use alloc::string::String;
use core::ops::Range;

/// The names in the trees of a grammar.
#[derive(Clone, Copy)]
pub(crate) struct Language {
    pub rules: &'static [&'static str],
    pub tokens: &'static [&'static str],
}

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
        dump::derivation(&self.tree(input))
    }

    pub(crate) fn tree_with(
        guards: &mut dyn FnMut(u32, Range<usize>) -> bool,
        input: &'input I,
        limits: Limits,
    ) -> Tree<'input, I>
    where
        R::Grammar: Inspects<'input, I, R::Env>,
    {
        let mut source = <SourceOf<'input, R, I>>::new(input);
        let start = |source: &mut _| Machine::new::<R::Grammar>(R::INDEX, source, limits);
        let (mut log, errors) =
            repair::log_and_errors(&mut source, &mut |guard, source| Some(guards(guard, source.peeked())), start);
        if !errors.is_empty() {
            build::lift_dropped(&mut log.events);
        }
        let language = Language { rules: R::Grammar::RULES, tokens: R::Grammar::TOKENS };
        Tree { input, language, nodes: build::build(&log, &mut source), errors }
    }
}

/// Runs the guards of a rule's grammar, each on the token at a span of the input.
pub(crate) fn guards<'input, R, I>(
    rule: R,
    input: &'input I,
) -> impl FnMut(u32, Range<usize>) -> bool + Captures<'input>
where
    R: Rule<Grammar: Inspects<'input, I, R::Env>>,
    I: Text + ?Sized,
{
    let mut env = rule.into_parts().0;
    move |guard, span| <R::Grammar as Inspects<'input, I, R::Env>>::guard(guard, &mut env, input.cut(span))
}

/// Lets an `impl Trait` hold a lifetime without having to outlive it.
pub(crate) trait Captures<'a> {}

impl<T> Captures<'_> for T {}

/// Only whether a rule of a grammar without guards accepts the input.
pub(crate) fn first_error<R: Rule>(mut source: impl Source, limits: Limits) -> Option<ParseError> {
    let mut repairer = Repairer::new(Machine::new::<R::Grammar>(R::INDEX, &mut source, limits));
    let source = &mut Input::without_guards(&mut source);
    while repairer.machine.errors.list.is_empty() && repairer.advance(source) {}
    repairer.machine.errors.list.into_iter().next()
}
