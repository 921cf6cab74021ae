//! Settings in sections, nested by indentation. The tree is `serde_json`'s.

use grammar_runtime::grammar;
use serde_json::{Map, Number, Value};

type Section = Map<String, Value>;

grammar! {
    /// Lines of `name: value`, or `name:` with a section indented below.
    #[tooling]
    pub grammar Outline;

    // As in Python, blank lines and comment lines do not count, and a list may run over several lines.
    indentation #[label("a line break")] NEWLINE, #[label("an indented section")] INDENT, DEDENT outside "[" "]";
    skip r"[ \t]+";
    skip r"#[^\r\n]*";
    contextual "true", "false";

    #[label("a name")]
    token NAME = r"[\p{XID_Start}_][\p{XID_Continue}-]*";
    #[label("a number")]
    token NUMBER: Number = t:r"-?(0|[1-9][0-9]*)(\.[0-9]+)?" => try { t.parse().or(Err("this number is too large")) };
    #[label("a string")]
    token STRING: &'input str = t:r#""[^"\r\n]*""# => { &t[1..t.len() - 1] };

    /// A whole file.
    pub file: Value ::= section:entries(Section::new()) => { section.into() };
    block: Value ::= INDENT first:entry(Section::new()) section:entries(first) DEDENT => { section.into() };

    // The section so far is handed from entry to entry, so a name that is set again is refused where it stands.
    entries(before: Section): Section ::= next:entry(before) all:entries(next) => { all } | => { before };
    entry(before: Section): Section ::= name:new_name(&before) ":" value:(value NEWLINE | NEWLINE block) => {
        let mut section = before;
        section.insert(name.to_owned(), value);
        section
    };
    new_name(section: &Section): &'input str ::= name:NAME
        => try { if section.contains_key(name) { Err("this name is already set in this section") } else { Ok(name) } };

    #[label("a value")]
    value: Value ::= text:(STRING | NAME) => { text.into() }
        | n:NUMBER => { n.into() }
        | "true" => { true.into() }
        | "false" => { false.into() }
        | "[" items:value* %% "," "]" => { items.into() };
}
