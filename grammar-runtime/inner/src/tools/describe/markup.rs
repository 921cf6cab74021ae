//! A grammar's text on its way into HTML, where it stays text.

use core::fmt::{self, Display, Formatter, Write};
use std::string::ToString;

/// Shows text as it is, in an element or in a quoted attribute.
pub(super) struct Text<T>(pub T);

impl<T: Display> Display for Text<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.to_string().chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\'' => f.write_str("&#39;"),
            '\n' | '\t' => f.write_char(character),
            // These would turn the rest of the line round.
            '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => character.escape_unicode().fmt(f),
            _ if character.is_control() => character.escape_debug().fmt(f),
            _ => f.write_char(character),
        })
    }
}

/// Shows a doc comment. Of Markdown it knows paragraphs, bullets, fenced blocks and code in backticks.
pub(super) struct Prose<'a>(pub &'a str);

impl Display for Prose<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut lines = self.0.lines().peekable();
        while let Some(line) = lines.next() {
            if is_fence(line) {
                f.write_str("<pre>")?;
                lines.by_ref().take_while(|line| !is_fence(line)).try_for_each(|line| writeln!(f, "{}", Text(line)))?;
                f.write_str("</pre>\n")?;
            } else if !line.is_empty() {
                let mut paragraph = bullet(line).unwrap_or(line).to_string();
                while let Some(more) =
                    lines.next_if(|line| !line.is_empty() && !is_fence(line) && bullet(line).is_none())
                {
                    paragraph.extend(["\n", more]);
                }
                f.write_str(if bullet(line).is_some() { "<p class=\"bullet\">" } else { "<p>" })?;
                inline(&paragraph, f)?;
                f.write_str("</p>\n")?;
            }
        }
        Ok(())
    }
}

fn is_fence(line: &str) -> bool {
    line.strip_prefix("```").is_some_and(|rest| !rest.trim_start_matches('`').contains('`'))
}

fn bullet(line: &str) -> Option<&str> {
    line.strip_prefix("- ").or_else(|| line.strip_prefix("* "))
}

fn inline(mut rest: &str, f: &mut Formatter<'_>) -> fmt::Result {
    while let Some(open) = rest.find('`') {
        let after = rest[open..].trim_start_matches('`');
        let ticks = &rest[open..rest.len() - after.len()];
        let Some((code, more)) = after.split_once(ticks) else { break };
        write!(f, "{}<code>{}</code>", Text(&rest[..open]), Text(code))?;
        rest = more;
    }
    Text(rest).fmt(f)
}
