//! A text, and the tokens that it is made of.

use super::Token;
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Input {
    pub text: String,
    pub words: Vec<Word>,
}

/// One token of an input.
#[derive(Clone, Debug)]
pub struct Word {
    pub token: Token,
    pub span: Range<usize>,
    /// A blank stands before it.
    pub is_apart: bool,
}

impl Input {
    /// Writes the tokens with a blank between two, or none where `joins` says so and they would stay two tokens.
    ///
    /// With `indented`, line structure that no text can have is left out, and the last line and blocks are ended.
    pub fn spell(tokens: &[Token], indented: bool, mut joins: impl FnMut() -> bool) -> Self {
        let mut input = Self::default();
        // The depth of the last line, and that of the next.
        let (mut depth, mut next_depth) = (0_usize, 0_usize);
        for &token in tokens {
            let last = input.words.last().map(|word| word.token).filter(|last| !last.text().is_empty());
            match (token, last) {
                (Token::NEWLINE, Some(_)) => input.end_line(),
                (Token::INDENT, None) => next_depth = depth + 1,
                (Token::DEDENT, None) => next_depth = next_depth.saturating_sub(1),
                (Token::NEWLINE | Token::INDENT | Token::DEDENT, _) => {}
                (_, Some(last)) => input.push(token, would_merge(last, token) || !joins()),
                (_, None) => {
                    input.text += &"  ".repeat(next_depth);
                    input.change_depth(std::mem::replace(&mut depth, next_depth), next_depth);
                    input.push(token, false);
                }
            }
        }
        if indented && input.words.last().is_some_and(|word| word.token != Token::NEWLINE) {
            input.end_line();
        }
        input.change_depth(depth, 0);
        input
    }

    pub fn tokens(&self) -> Vec<Token> {
        self.words.iter().map(|word| word.token).collect()
    }

    /// Where some of the words are. No words are where the next one starts.
    pub fn bytes_of(&self, some: Range<usize>) -> Range<usize> {
        let start = self.words.get(some.start).map_or(self.text.len(), |word| word.span.start);
        let last = self.words[some].iter().rfind(|word| !word.span.is_empty());
        start..last.map_or(start, |word| word.span.end)
    }

    fn push(&mut self, token: Token, is_apart: bool) {
        self.text += if is_apart { " " } else { "" };
        let start = self.text.len();
        self.text += token.text();
        self.words.push(Word { token, span: start..self.text.len(), is_apart });
    }

    fn end_line(&mut self) {
        self.push(Token::NEWLINE, false);
        self.text.push('\n');
    }

    fn change_depth(&mut self, from: usize, to: usize) {
        (from..to).for_each(|_| self.push(Token::INDENT, false));
        (to..from).for_each(|_| self.push(Token::DEDENT, false));
    }
}

fn would_merge(left: Token, right: Token) -> bool {
    let (last, first) = (left.text().chars().last(), right.text().chars().next());
    matches!((last, first), (Some('0'..='9'), Some('0'..='9')) | (Some('a'), Some('b')) | (Some('+'), Some('+')))
}
