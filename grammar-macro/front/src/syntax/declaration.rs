//! `token`, `skip`, `contextual` and `indentation`.

use super::cursor::{starts_with, Cursor};
use super::fault::{Fault, FaultKind, Wanted};
use super::tree::{Attribute, Indentation, Literal, Matcher, Token, TokenName};
use crate::rust;
use proc_macro2::TokenTree;

/// Always gives a token, so that its uses stay quiet. `own_tokens` says that Rust patterns are expected.
pub fn token(cursor: &mut Cursor, attributes: Vec<Attribute>, own_tokens: bool, faults: &mut Vec<Fault>) -> Token {
    let is_skip = rust::is_word(cursor.peek(0), "skip");
    cursor.skip(1);
    let site = cursor.expected(Wanted::Pattern).site;
    let mut named = || cursor.ident().map(TokenName::Named).or_else(|| cursor.literal().map(TokenName::Literal));
    let name = if is_skip { None } else { named() }.unwrap_or(TokenName::Skip);
    let mut token = Token { attributes, name, ty: None, matcher: None, action: None, site };
    if let Err(fault) = definition(cursor, &mut token, own_tokens, faults) {
        faults.push(fault);
        cursor.skip(cursor.rest().len());
    }
    token
}

fn definition(cursor: &mut Cursor, token: &mut Token, own_tokens: bool, faults: &mut Vec<Fault>) -> Result<(), Fault> {
    if !matches!(token.name, TokenName::Skip) {
        if rust::is_lone_colon(cursor.rest(), 0) {
            let rest = &cursor.rest()[1..];
            let ends = |at: usize| starts_with(&rest[at..], "=") || starts_with(&rest[at..], "::=");
            let length = rust::outside_angles(rest, ends).next();
            if let Some(length @ 1..) = length {
                cursor.skip(1);
                token.ty = Some(cursor.take_stream(length));
            }
        }
        let at = cursor.at;
        if ["::=", ":=", ":"].iter().any(|definer| cursor.eat(definer)) {
            faults.push(Fault { kind: FaultKind::WrongTokenDefiner, site: cursor.site_from(at) });
        } else if !cursor.eat("=") {
            return Err(cursor.expected(Wanted::Equals));
        }
    }
    let matcher = if own_tokens { rust_pattern(cursor)? } else { text(cursor)? };
    if matches!(cursor.peek(0), Some(TokenTree::Group(_))) {
        return Err(cursor.fault(FaultKind::ActionWithoutArrow));
    }
    token.action = cursor.action()?;
    token.matcher = Some(matcher);
    Ok(())
}

fn rust_pattern(cursor: &mut Cursor) -> Result<Matcher, Fault> {
    let start = cursor.at;
    cursor.skip(before_arrow(cursor));
    if cursor.at == start {
        return Err(cursor.expected(Wanted::RustPattern));
    }
    Ok(Matcher::Rust(cursor.site_from(start)))
}

fn text(cursor: &mut Cursor) -> Result<Matcher, Fault> {
    let binding = cursor.binding();
    let shape = cursor.literal().ok_or_else(|| cursor.expected(Wanted::Pattern))?;
    let mut not_before = None;
    if cursor.eat_word("not") {
        if !cursor.eat_word("before") {
            return Err(cursor.expected(Wanted::Before));
        }
        not_before = Some(cursor.literal().ok_or_else(|| cursor.expected(Wanted::Pattern))?);
    }
    let mut then = None;
    if cursor.eat_word("then") {
        let length = before_arrow(cursor);
        if length == 0 {
            return Err(cursor.expected(Wanted::Function));
        }
        then = Some(cursor.take_stream(length));
    }
    Ok(Matcher::Text { binding, shape, not_before, then })
}

fn before_arrow(cursor: &Cursor) -> usize {
    let rest = cursor.rest();
    (0..rest.len()).find(|&at| starts_with(&rest[at..], "=>")).unwrap_or(rest.len())
}

pub fn contextual(cursor: &mut Cursor, faults: &mut Vec<Fault>) -> Result<Vec<Literal>, Fault> {
    cursor.skip(1);
    list(cursor, literal, "literals", faults)
}

pub fn indentation(
    cursor: &mut Cursor,
    attributes: Vec<Attribute>,
    faults: &mut Vec<Fault>,
) -> Result<Indentation, Fault> {
    cursor.skip(1);
    let site = cursor.site_from(cursor.at - 1);
    let name = |cursor: &mut Cursor| {
        Ok((cursor.attributes()?, cursor.ident().ok_or_else(|| cursor.expected(Wanted::IndentationNames))?))
    };
    let (each, names): (Vec<_>, Vec<_>) = list(cursor, name, "names", faults)?.into_iter().unzip();
    let names = names.try_into().map_err(|_| cursor.fault_behind(FaultKind::Expected(Wanted::IndentationNames)))?;
    let pair = |cursor: &mut Cursor| Ok((literal(cursor)?, literal(cursor)?));
    let brackets =
        if cursor.eat_word("outside") { list(cursor, pair, "pairs of brackets", faults)? } else { Vec::new() };
    Ok(Indentation { attributes, names, each, brackets, site })
}

fn literal(cursor: &mut Cursor) -> Result<Literal, Fault> {
    cursor.literal().ok_or_else(|| cursor.expected(Wanted::Literal))
}

/// Items with commas between them. `what` names them if a comma is missing.
fn list<T>(
    cursor: &mut Cursor,
    item: impl Fn(&mut Cursor) -> Result<T, Fault>,
    what: &'static str,
    faults: &mut Vec<Fault>,
) -> Result<Vec<T>, Fault> {
    let (mut items, known) = (vec![item(cursor)?], faults.len());
    loop {
        if !cursor.eat(",") {
            if rust::is_word(cursor.peek(0), "outside") || item(&mut cursor.clone()).is_err() {
                return Ok(items);
            } else if faults.len() == known {
                faults.push(cursor.fault(FaultKind::MissingComma(what)));
            }
        } else if cursor.is_empty() {
            return Ok(items);
        }
        items.push(item(cursor)?);
    }
}
