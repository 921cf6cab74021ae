//! Random valid inputs: derive, spell the tokens, write the text, and revise it until the parser accepts.

pub(crate) mod bounds;
mod derive;
mod error;
mod random;
mod search;
mod spell;
mod write;

pub use error::SampleError;

use crate::core::error::ParseError;
use crate::core::parser::{rule::Rule, Parser, Tokens};
use crate::core::scan::{Reader, Scanner};
use crate::tools::describe::model::{Described, Model};
use alloc::{borrow::ToOwned, vec::Vec};
use bounds::{retyped, Buildable, Drawn, Judges, Sampled, Spelled, Verdict};
use error::Reason;
use spell::Speller;

/// With `#[tooling]`, over text or bytes.
impl<I: Drawn + ?Sized, T, R: Rule> Parser<'_, I, T, R> {
    /// A random input that this parser accepts: a `String`, or a `Vec<u8>` with `#[input(bytes)]`.
    ///
    /// The same seed gives the same input, for one grammar and one version of this crate. Consecutive seeds aim at
    /// one alternative after another.
    ///
    /// Every candidate is checked. If the grammar has a `try` action or a guard, that means parsing it: actions run,
    /// on clones of the arguments. Otherwise no action runs.
    ///
    /// ```
    /// grammar_runtime::grammar! {
    ///     #[tooling]
    ///     grammar Address;
    ///     token BYTE: u8 = digits:r"[0-9]+" => try { digits.parse() };
    ///     pub address: [u8; 4] ::= a:BYTE "." b:BYTE "." c:BYTE "." d:BYTE => { [a, b, c, d] };
    /// }
    ///
    /// let text: String = Address::address().sample(7);
    /// assert!(Address::address().parse(&text).is_ok());
    /// ```
    ///
    /// # Panics
    ///
    /// Where [`try_sample`](Self::try_sample) fails, or an action panics.
    #[must_use]
    #[track_caller]
    pub fn sample(self, seed: u64) -> I::Owned
    where
        R::Grammar: Sampled<Scanner: Scanner<Text = I>, Texts: Spelled, Judge: Judges<R, I>>,
    {
        match self.try_sample(seed) {
            Ok(text) => text,
            Err(error) => panic!("{error}"),
        }
    }

    /// Like [`sample`](Self::sample), with an error for a panic.
    ///
    /// # Errors
    ///
    /// If a few thousand candidates are all refused, a text in `#[sample]` is not its token, or even the smallest
    /// input is huge.
    pub fn try_sample(self, seed: u64) -> Result<I::Owned, SampleError>
    where
        R::Grammar: Sampled<Scanner: Scanner<Text = I>, Texts: Spelled, Judge: Judges<R, I>>,
    {
        let rule = retyped(self);
        let judge = &mut |text: &I| <R::Grammar as Sampled>::Judge::judge(&rule, text);
        draw::<<R::Grammar as Sampled>::Scanner>(&Model::read(R::Grammar::DATA), R::INDEX, seed, judge)
    }

    /// Like [`try_sample`](Self::try_sample), but `parse` alone says whether a candidate is valid, and its error where
    /// to revise it. This parser's own arguments are not used, so they need not be `Clone`.
    ///
    /// ```
    /// # use std::collections::HashSet;
    /// grammar_runtime::grammar! {
    ///     #[tooling]
    ///     grammar Distinct(seen: &mut HashSet<String>);
    ///     token NAME = r"[a-c]";
    ///     pub names ::= name+ % ",";
    ///     name ::= n:NAME => try { seen.insert(n.to_owned()).then_some(()).ok_or("repeated") };
    /// }
    ///
    /// let parse = |text: &str| Distinct::names(&mut HashSet::new()).parse(text);
    /// let text = Distinct::names(&mut HashSet::new()).sample_with(7, parse)?;
    /// assert!(text.len() <= "a,b,c".len());
    /// # Ok::<(), grammar_runtime::SampleError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for `try_sample`.
    pub fn sample_with(
        self,
        seed: u64,
        mut parse: impl FnMut(&I) -> Result<(), ParseError>,
    ) -> Result<I::Owned, SampleError>
    where
        R::Grammar: Sampled<Scanner: Scanner<Text = I>, Texts: Spelled>,
    {
        draw::<<R::Grammar as Sampled>::Scanner>(&Model::read(R::Grammar::DATA), R::INDEX, seed, &mut parse)
    }
}

impl<K, T, R> Parser<'_, Tokens<K>, T, R> {
    /// Cannot be called, and is here so that rustc can say why.
    #[doc(hidden)]
    pub fn sample(self, _seed: u64) -> Vec<K>
    where
        K: Buildable,
    {
        K::never()
    }
}

fn draw<S: Scanner<Text: Drawn>>(
    model: &Model,
    rule: usize,
    seed: u64,
    judge: &mut dyn FnMut(&S::Text) -> Verdict,
) -> Result<<S::Text as ToOwned>::Owned, SampleError> {
    let speller = Speller::new(model, S::table());
    if let Some(reason) = wrong_text::<S>(model, &speller) {
        return Err(SampleError { rule: model.rules[rule].name, reason });
    }
    let text = search::search(model, &speller, rule, seed, &mut |text| judge(S::Text::of(text)))?;
    Ok(S::Text::of(&text).to_owned())
}

/// A mistake in `#[sample]` would otherwise only keep its token out of every sample.
fn wrong_text<S: Scanner<Text: Drawn>>(model: &Model, speller: &Speller) -> Option<Reason> {
    speller.recipes.iter().enumerate().filter(|(_, recipe)| recipe.is_given).find_map(|(token, recipe)| {
        let is_token = |text: &[u8], glued| {
            let (kind, end) = Reader::<S>::new(S::Text::of(text)).by_table(0, recipe.context, glued);
            (kind.into(), end) == (token, text.len())
        };
        let text = recipe.texts.iter().find(|text| !is_token(text, false) && !is_token(text, true))?;
        Some(Reason::WrongText { token: model.tokens[token].written, text })
    })
}
