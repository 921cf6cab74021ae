//! Symbols written back in the notation, without their Rust.

use super::model::{Alternative, Item, Role, Rule, Symbol, SymbolKind, Token};

/// Has the names that printing needs.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub tokens: &'a [Token],
    pub rules: &'a [Rule],
}

impl Printer<'_> {
    pub fn alternatives(self, alternatives: &[Alternative]) -> String {
        alternatives.iter().map(|alternative| self.items(&alternative.items)).collect::<Vec<_>>().join(" | ")
    }

    pub fn items(self, items: &[Item]) -> String {
        let symbols = items.iter().map(|item| &item.symbol).filter(|symbol| !symbol.is_position());
        let text = symbols.map(|symbol| self.symbol(symbol)).collect::<Vec<_>>().join(" ");
        match text.is_empty() {
            true => "\"\"".to_owned(),
            false => text,
        }
    }

    pub fn symbol(self, symbol: &Symbol) -> String {
        match &symbol.kind {
            SymbolKind::Token(token) => self.tokens[token.index()].written(),
            SymbolKind::Call { rule, .. } => self.rules[rule.index()].name.clone(),
            SymbolKind::Group(alternatives) => format!("({})", self.alternatives(alternatives)),
            SymbolKind::Optional(item) => format!("{}?", self.operand(item)),
            SymbolKind::Repeat(repeat) => {
                let list = self.operand(&repeat.item) + if repeat.at_least_one { "+" } else { "*" };
                let Some(separator) = &repeat.separator else { return list };
                format!("{list} {} {}", if repeat.trailing { "%%" } else { "%" }, self.operand(separator))
            }
            SymbolKind::Span => "@span".to_owned(),
            SymbolKind::Text => "@text".to_owned(),
        }
    }

    fn operand(self, symbol: &Symbol) -> String {
        match symbol.kind {
            SymbolKind::Optional(_) | SymbolKind::Repeat(_) => format!("({})", self.symbol(symbol)),
            _ => self.symbol(symbol),
        }
    }
}

impl Token {
    /// As it stands in a rule.
    pub fn written(&self) -> String {
        match self.literal.as_deref().filter(|_| self.role == Role::Literal) {
            None => self.name.clone(),
            Some(bytes) => quoted(bytes),
        }
    }
}

/// Text as a Rust literal.
pub fn quoted(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}

/// The name of a literal in errors.
pub fn backticked(text: &[u8]) -> String {
    format!("`{}`", visible(text))
}

/// Text with what a terminal would act on or hide escaped.
pub fn visible(text: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '"' | '\'' | '\\' => shown.push(character),
                '\0'..='\x7f' if !matches!(character, '\t' | '\n' | '\r') => {
                    shown.extend((character as u8).escape_ascii().map(char::from));
                }
                _ => shown.extend(character.escape_debug()),
            }
        }
        shown.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    shown
}
