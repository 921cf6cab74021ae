//! Lua 5.4, by full_moon, which builds a lossless tree.

use full_moon::ast::Ast;
use full_moon::LuaVersion;

/// Parses a file.
pub fn parse(text: &str) -> Option<Ast> {
    full_moon::parse_fallible(text, LuaVersion::lua54()).into_result().ok()
}

/// How many statements a valid file has in its outermost block, a final `return` included.
pub fn statements(text: &str) -> Option<usize> {
    let tree = parse(text)?;
    Some(tree.nodes().stmts().count() + usize::from(tree.nodes().last_stmt().is_some()))
}
