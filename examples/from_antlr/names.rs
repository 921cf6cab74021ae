//! Names for the tokens, patterns and rules that the translation adds.

use crate::load::Source;
use std::collections::HashSet;

/// These cannot name a Rust function, or mean something else in the notation.
pub const RESERVED: [&str; 6] = ["pub", "self", "Self", "super", "crate", "ε"];

/// The names that are taken.
pub struct Names(HashSet<String>);

impl Names {
    pub fn of(source: &Source) -> Self {
        let mut taken = HashSet::from(RESERVED.map(String::from));
        for rule in source.lexer_rules.iter().chain(&source.parser_rules) {
            taken.insert(rule.name.clone());
            taken.extend(rule.alternatives.iter().flat_map(|alternative| alternative.body.names()).map(String::from));
        }
        Self(taken)
    }

    /// `wanted` if it is free, and otherwise `wanted_2`, `wanted_3` and so on.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let (mut name, mut count) = (wanted.to_owned(), 1);
        while !self.0.insert(name.clone()) {
            count += 1;
            name = format!("{wanted}_{count}");
        }
        name
    }
}

/// The name of the parser's struct: `my_sqlParser` gives `MySql`.
pub fn struct_name(grammar: &str) -> String {
    let stem = grammar.strip_suffix("Parser").filter(|stem| !stem.is_empty()).unwrap_or(grammar);
    let mut name = String::new();
    for mut word in stem.split('_').map(str::chars) {
        name.extend(word.next().into_iter().flat_map(char::to_uppercase).chain(word));
    }
    if name == "Self" {
        name.push_str("Grammar");
    }
    name
}
