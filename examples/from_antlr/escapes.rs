//! Reads the characters of `'a\n'`, `'a'..'z'` and `[a-z\p{L}]`. Each function takes the text with its delimiters.

use crate::expr::{Expr, Member};

type Result<T> = std::result::Result<T, &'static str>;

pub fn literal(text: &str) -> Result<Expr> {
    let mut units = Vec::new();
    for code in codes(text)? {
        match char::from_u32(code) {
            Some(character) => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
            None => units.push(code as u16),
        }
    }
    // Two surrogates make a character. One alone is in no text, like a member of the empty set.
    Ok(match String::from_utf16(&units) {
        Ok(text) if text.is_empty() => Expr::EMPTY,
        Ok(text) => Expr::Literal(text),
        Err(_) => Expr::Set { members: Vec::new(), negated: false },
    })
}

pub fn range(first: &str, last: &str) -> Result<Expr> {
    match (&codes(first)?[..], &codes(last)?[..]) {
        (&[first], &[last]) => Ok(Expr::Set { members: Vec::from_iter(between(first, last)), negated: false }),
        _ => Err("each end of a range must be one character"),
    }
}

pub fn set(text: &str) -> Result<Expr> {
    let (mut rest, mut members) = (&text[1..text.len() - 1], Vec::new());
    while !rest.is_empty() {
        if rest.starts_with(r"\p{") || rest.starts_with(r"\P{") {
            let (name, after) = rest[3..].split_once('}').ok_or("this property has no `}`")?;
            members.push(Member::Property { name: name.to_owned(), negated: rest.starts_with(r"\P") });
            rest = after;
            continue;
        }
        let first = take(&mut rest)?;
        let mut last = first;
        if let Some(after) = rest.strip_prefix('-').filter(|after| !after.is_empty()) {
            rest = after;
            last = take(&mut rest)?;
        }
        members.extend(between(first, last));
    }
    Ok(Expr::Set { members, negated: false })
}

/// A range of code points, less the surrogates at its ends, which are no characters.
fn between(first: u32, last: u32) -> Option<Member> {
    let (first, last) = (char::from_u32(first).unwrap_or('\u{E000}'), char::from_u32(last).unwrap_or('\u{D7FF}'));
    (first <= last).then_some(Member::Range(first, last))
}

fn codes(text: &str) -> Result<Vec<u32>> {
    let (mut rest, mut codes) = (&text[1..text.len() - 1], Vec::new());
    while !rest.is_empty() {
        codes.push(take(&mut rest)?);
    }
    Ok(codes)
}

/// Takes one character or escape from the start of `rest`.
fn take(rest: &mut &str) -> Result<u32> {
    if let Some(after) = rest.strip_prefix(r"\u") {
        let parts = after.strip_prefix('{').map_or(after.split_at_checked(4), |braced| braced.split_once('}'));
        let code = parts.and_then(|(digits, after)| {
            *rest = after;
            u32::from_str_radix(digits, 16).ok().filter(|&code| code <= char::MAX.into())
        });
        return code.ok_or(r"write a code point as `\u00E9` or `\u{1F600}`");
    }
    let mut characters = rest.chars();
    let character = match characters.next() {
        Some('\\') => characters.next().map(|escaped| match escaped {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'b' => '\x08',
            'f' => '\x0C',
            other => other,
        }),
        plain => plain,
    };
    *rest = characters.as_str();
    character.map(u32::from).ok_or("this escape is not finished")
}
