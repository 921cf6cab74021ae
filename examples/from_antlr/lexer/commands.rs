//! Lexer commands and modes.

use crate::ast::{Command, Rule};
use crate::notes::Notes;

/// The type that the parser sees after these commands, or `None` if it sees no token.
pub fn token_type(rule: &Rule, commands: &[Command], notes: &mut Notes) -> Option<String> {
    let (mut token_type, mut hidden) = (rule.name.as_str(), false);
    for Command { name, argument } in commands {
        match (name.as_str(), argument.as_deref()) {
            ("type", Some(other)) => token_type = other,
            ("channel", Some("0" | "DEFAULT_TOKEN_CHANNEL")) => {}
            ("skip" | "channel", _) => hidden = true,
            ("more", _) => {
                notes.remark(&rule.name, "`more` became `skip`, so this text is not part of the next token");
                hidden = true;
            }
            ("mode" | "pushMode" | "popMode", _) => notes.lose(
                rule,
                &format!(
                    "`{name}`, as there are no lexer modes; mark the tokens of each mode `#[contextual]`, \
                     and `#[tight]` the rules in which nothing may be skipped"
                ),
            ),
            _ => notes.lose(rule, &format!("the command `{name}`; do its work in the token's action")),
        }
    }
    if let Some(mode) = &rule.mode {
        let outcome = if hidden { "left out" } else { "`#[contextual]` instead" };
        notes.remark(&rule.name, &format!("`{}` is in the mode `{mode}`; it is {outcome}", rule.name));
    }
    (!hidden).then(|| token_type.to_owned())
}
