//! Real Lua, and copies of it with one token out of place.
//!
//! The tokenizer shares nothing with the grammar under test, and is right only for valid Lua.

use crate::support::Random;
use std::{fs, ops::Range, path::PathBuf, process::Command};

const PACKAGES: [&str; 3] = ["lua-penlight", "luarocks", "lua-check"];

/// A valid Lua file.
pub struct File {
    pub path: PathBuf,
    pub text: String,
    /// Where its tokens are. Blanks and comments are not tokens.
    pub tokens: Vec<Range<usize>>,
}

/// The Lua files of three installed Debian packages, sorted by path.
pub fn files() -> Vec<File> {
    let listing = Command::new("dpkg").arg("-L").args(PACKAGES).output().expect("dpkg lists the files");
    assert!(listing.status.success(), "install the Debian packages {PACKAGES:?}");
    let listing = String::from_utf8(listing.stdout).unwrap();
    let mut paths: Vec<_> = listing.lines().filter(|line| line.ends_with(".lua")).map(PathBuf::from).collect();
    // Each file is also linked into the folders of the other versions of Lua.
    paths.retain(|path| !path.is_symlink());
    paths.sort();
    let read = |path| {
        let text = fs::read_to_string(&path).unwrap();
        File { path, tokens: tokens(&text), text }
    };
    paths.into_iter().map(read).collect()
}

/// What happens to a token.
#[derive(Clone, Copy, Debug)]
pub enum Edit {
    /// It becomes one blank.
    Cut,
    /// It is written again after one blank.
    Double,
    /// It changes places with the next token, which may leave either touching a new neighbour.
    Swap,
}

/// A file with one token edited.
pub struct Mutant<'a> {
    pub original: &'a File,
    pub edit: Edit,
    /// Where the token is in the original.
    pub token: Range<usize>,
    pub text: String,
}

/// An endless supply of mutants, each of a random file, by one of `edits`.
pub fn mutants<'a>(files: &'a [File], edits: &'a [Edit], seed: u64) -> impl Iterator<Item = Mutant<'a>> {
    let mut random = Random(seed);
    let files: Vec<_> = files.iter().filter(|file| file.tokens.len() > 1).collect();
    std::iter::repeat_with(move || {
        let (original, edit) = (random.pick(&files), random.pick(edits));
        let at = random.below(original.tokens.len() - usize::from(matches!(edit, Edit::Swap)));
        let (token, mut text) = (original.tokens[at].clone(), original.text.clone());
        let word = &original.text[token.clone()];
        match edit {
            Edit::Cut => text.replace_range(token.clone(), " "),
            Edit::Double => text.insert_str(token.end, &format!(" {word}")),
            Edit::Swap => {
                let next = &original.tokens[at + 1];
                text.replace_range(next.clone(), word);
                text.replace_range(token.clone(), &original.text[next.clone()]);
            }
        }
        Mutant { original, edit, token, text }
    })
}

/// Where the tokens of valid Lua are.
pub fn tokens(text: &str) -> Vec<Range<usize>> {
    let line = |rest: &str| rest.find('\n').unwrap_or(rest.len());
    let (mut tokens, mut at) = (Vec::new(), if text.starts_with('#') { line(text) } else { 0 });
    while let Some(blanks) = text[at..].find(|c: char| !c.is_whitespace()) {
        let start = at + blanks;
        if let Some(comment) = text[start..].strip_prefix("--") {
            at = start + 2 + long_bracket(comment).unwrap_or_else(|| line(comment));
        } else {
            at = start + token(&text[start..]);
            tokens.push(start..at);
        }
    }
    tokens
}

fn token(rest: &str) -> usize {
    const OPERATORS: [&str; 10] = ["...", "..", "::", "<<", ">>", "//", "==", "~=", "<=", ">="];
    let bytes = rest.as_bytes();
    let until = |ends: &dyn Fn(usize) -> bool| (1..bytes.len()).find(|&at| ends(at)).unwrap_or(bytes.len());
    let in_word = |at: usize| bytes[at].is_ascii_alphanumeric() || bytes[at] == b'_';
    match *bytes {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let exponent = if matches!(bytes, [b'0', b'x' | b'X', ..]) { b"pP" } else { b"eE" };
            let is_sign = |at: usize| b"+-".contains(&bytes[at]) && exponent.contains(&bytes[at - 1]);
            until(&|at| !in_word(at) && bytes[at] != b'.' && !is_sign(at))
        }
        [quote @ (b'"' | b'\''), ..] => {
            let mut at = 1;
            while bytes[at] != quote {
                at += if bytes[at] == b'\\' { 2 } else { 1 };
            }
            at + 1
        }
        _ if in_word(0) => until(&|at| !in_word(at)),
        _ => long_bracket(rest)
            .unwrap_or_else(|| OPERATORS.iter().find(|&op| rest.starts_with(op)).map_or(1, |op| op.len())),
    }
}

fn long_bracket(rest: &str) -> Option<usize> {
    let (signs, _) = rest.strip_prefix('[')?.split_once('[').filter(|(signs, _)| signs.bytes().all(|b| b == b'='))?;
    Some(rest.find(&format!("]{signs}]"))? + signs.len() + 2)
}

#[test]
fn the_tokenizer_finds_tokens_and_nothing_else() {
    let text = "#!lua\nx_1=.5e-3 ..'\\''--[=[ ]] ]=] y[ [[ -- ]]]~=0xe-1 -- z";
    let words: Vec<_> = tokens(text).into_iter().map(|token| &text[token]).collect();
    assert_eq!(words, ["x_1", "=", ".5e-3", "..", "'\\''", "y", "[", "[[ -- ]]", "]", "~=", "0xe", "-", "1"]);
}
