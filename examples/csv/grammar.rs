//! CSV as RFC 4180 gives it, with a header. Any line ending and any character is allowed, and blank lines are ignored.

use super::table::{Record, Table};
use grammar_runtime::grammar;
use std::{borrow::Cow, iter::once};

grammar! {
    /// Comma-separated values. A blank is part of its field, unless its line holds nothing else.
    #[tooling]
    pub grammar Csv;

    // A line of blanks alone, at the start or after a line break.
    #[priority(1)] skip r"^[ \t]+" not before r"[^\r\n]";
    skip r"(\r\n?|\n)[ \t]+" not before r"[^\r\n]";

    #[label("a line break")]
    token NEWLINE = r"\r\n?|\n";
    #[label("a field")]
    token NON_ESCAPED: Cow<'input, str> = t:r#"[^",\r\n]+"# => { t.into() };
    #[label("text")] #[contextual]
    token ESCAPED_TEXT = r#"([^"]|"")+"#;

    /// A whole file.
    pub file: Table<'input> ::= NEWLINE* header:header rows:(NEWLINE record:record? => { record })*
        => { Table { header, rows: rows.into_iter().flatten().collect() } };
    header: Record<'input> ::= names:record => try { names.into_header() };
    record: Record<'input> ::= fields:fields span:@span => { Record { fields, span } };

    // A record is never empty, though any of its fields may be.
    fields: Vec<Cow<'input, str>> ::= first:field rest:next_field* => { once(first).chain(rest).collect() }
        | rest:next_field+ => { once("".into()).chain(rest).collect() };
    next_field: Cow<'input, str> ::= "," field:field? => { field.unwrap_or_default() };
    field: Cow<'input, str> ::= NON_ESCAPED
        | '"' text:ESCAPED_TEXT? '"' => { text.unwrap_or_default().replace(r#""""#, r#"""#).into() };
}
