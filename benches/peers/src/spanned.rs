//! Feeds a logos lexer to a lalrpop parser.

use logos::Logos;

/// The tokens of `text`, each between its start and its end.
#[inline]
pub fn tokens<'a, T>(text: &'a str) -> impl Iterator<Item = Result<(usize, T, usize), ()>> + 'a
where
    T: Logos<'a, Source = [u8], Error = (), Extras = ()> + 'a,
{
    T::lexer(text.as_bytes()).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
