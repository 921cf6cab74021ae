//! What the reader of the translation should know. Each note becomes a comment above its rule.

use crate::ast::Rule;
use std::path::Path;

#[derive(Default)]
pub struct Notes(Vec<Note>);

#[derive(PartialEq)]
pub struct Note {
    /// The name of the rule. It is empty for a note on the whole grammar.
    pub owner: String,
    pub text: String,
    /// Set if the translation may not accept what ANTLR accepts.
    pub lost_at: Option<String>,
}

impl Notes {
    /// Explains a change that keeps the language as it is.
    pub fn remark(&mut self, owner: &str, text: &str) {
        self.add(owner, text, None);
    }

    /// Says what cannot be carried over, and what to write instead.
    pub fn lose(&mut self, rule: &Rule, text: &str) {
        self.add(&rule.name, text, Some(format!("{}: in `{}`", rule.place, rule.name)));
    }

    pub fn lose_in_file(&mut self, path: &Path, text: &str) {
        self.add("", text, Some(path.display().to_string()));
    }

    pub fn all(&self) -> &[Note] {
        &self.0
    }

    /// The messages for standard error.
    pub fn losses(&self) -> Vec<String> {
        let message = |note: &Note| Some(format!("{}: not carried over: {}", note.lost_at.as_ref()?, note.text));
        self.0.iter().filter_map(message).collect()
    }

    fn add(&mut self, owner: &str, text: &str, lost_at: Option<String>) {
        let note = Note { owner: owner.to_owned(), text: text.to_owned(), lost_at };
        if !self.0.contains(&note) {
            self.0.push(note);
        }
    }
}

/// The start of some code, on one line and in backticks.
pub fn quote(code: &str) -> String {
    let line = code.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(60) {
        Some((end, _)) => format!("`{}…`", &line[..end]),
        None => format!("`{line}`"),
    }
}
