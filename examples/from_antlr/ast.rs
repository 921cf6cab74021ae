//! A `.g4` file, without its labels, arguments and exception handlers.

use crate::expr::Expr;

pub struct File {
    pub kind: Kind,
    pub name: String,
    pub options: Options,
    pub imports: Vec<String>,
    /// The code of `@members { … }` and the like.
    pub code: Vec<String>,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Lexer,
    Parser,
    Combined,
}

/// The names and values in `options { … }` or `<…>`.
#[derive(Clone, Default)]
pub struct Options(pub Vec<(String, String)>);

impl Options {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub fn ignore_case(&self) -> Option<bool> {
        self.get("caseInsensitive").map(|value| value == "true")
    }
}

#[derive(Clone, Default)]
pub struct Rule {
    pub name: String,
    /// The byte at which it starts.
    pub offset: usize,
    /// `file:line`, once the file is loaded.
    pub place: String,
    pub is_fragment: bool,
    /// `None` is the lexer's default mode.
    pub mode: Option<String>,
    pub options: Options,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone)]
pub struct Alternative {
    pub options: Options,
    pub body: Expr,
    pub commands: Vec<Command>,
}

/// What stands after `->`, such as `skip` or `channel(HIDDEN)`.
#[derive(Clone, PartialEq)]
pub struct Command {
    pub name: String,
    pub argument: Option<String>,
}

/// ANTLR tells a token from a parser rule by its first letter.
pub fn is_token(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}
