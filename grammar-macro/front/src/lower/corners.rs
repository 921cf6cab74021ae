//! Finds the left corners of a rule: the calls that can come before it has read anything.

use crate::ids::RuleId;
use crate::resolve::{Alternative, Item, Nullable, Rule, Symbol, SymbolKind};

/// A call with which a rule can start.
#[derive(Clone, Copy)]
pub struct Corner<'a> {
    pub callee: RuleId,
    pub call: &'a Symbol,
    pub place: Place,
}

/// What stands around a corner.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// It is inside a group, an option or a repetition.
    pub is_nested: bool,
    /// It comes after a symbol that can be empty, as `e` does in `"-"? e`.
    pub is_hidden: bool,
    /// Something has to be read after it.
    pub is_followed: bool,
    pub is_guarded: bool,
}

pub fn corners<'a>(rule: &'a Rule, nullable: &Nullable) -> Vec<Corner<'a>> {
    let mut finder = Finder { nullable, found: Vec::new() };
    finder.alternatives(&rule.alternatives, Place::default());
    finder.found
}

/// The position of the first item that is no `@span` or `@text`.
pub fn first_symbol(items: &[Item]) -> Option<usize> {
    items.iter().position(|item| !item.symbol.is_position())
}

/// Whether a symbol can start with a call for which `is_wanted` holds. Hidden calls do not count.
pub fn starts_with(symbol: &Symbol, is_wanted: &dyn Fn(RuleId) -> bool) -> bool {
    match &symbol.kind {
        SymbolKind::Call { rule, .. } => is_wanted(*rule),
        SymbolKind::Optional(item) => starts_with(item, is_wanted),
        SymbolKind::Repeat(repeat) => starts_with(&repeat.item, is_wanted),
        _ => symbol.alternatives().iter().any(|Alternative { items, .. }| {
            first_symbol(items).is_some_and(|at| starts_with(&items[at].symbol, is_wanted))
        }),
    }
}

struct Finder<'a, 'n> {
    nullable: &'n Nullable,
    found: Vec<Corner<'a>>,
}

impl<'a> Finder<'a, '_> {
    fn alternatives(&mut self, alternatives: &'a [Alternative], around: Place) {
        for Alternative { items, guard, .. } in alternatives {
            let last_needed = items.iter().rposition(|item| !self.nullable.symbol(&item.symbol));
            let first = first_symbol(items).unwrap_or(0);
            for at in first..items.len() {
                let symbol = &items[at].symbol;
                // The start of a group runs before the sequence around it, and so cannot see an `@span` in front.
                let is_seen = |earlier: &Item| {
                    earlier.binding.as_ref().is_some_and(|name| symbol.code().iter().any(|code| code.mentions(name)))
                };
                let place = Place {
                    is_nested: around.is_nested,
                    is_hidden: around.is_hidden || at > first || items[..at].iter().any(is_seen),
                    is_followed: around.is_followed || last_needed > Some(at),
                    is_guarded: around.is_guarded || guard.is_some(),
                };
                self.symbol(symbol, place);
                if !self.nullable.symbol(symbol) {
                    break;
                }
            }
        }
    }

    fn symbol(&mut self, symbol: &'a Symbol, place: Place) {
        let inside = Place { is_nested: true, ..place };
        match &symbol.kind {
            &SymbolKind::Call { rule, .. } => self.found.push(Corner { callee: rule, call: symbol, place }),
            SymbolKind::Optional(item) => self.symbol(item, inside),
            SymbolKind::Repeat(repeat) => {
                self.symbol(&repeat.item, inside);
                if let (Some(separator), true) = (&repeat.separator, self.nullable.symbol(&repeat.item)) {
                    self.symbol(separator, Place { is_hidden: true, ..inside });
                }
            }
            _ => self.alternatives(symbol.alternatives(), inside),
        }
    }
}
