//! The contents of a CSV file.

use serde_json::Value;
use std::{borrow::Cow, collections::HashSet, fmt, ops::Range};

/// Named columns, and rows. It displays as a JSON array of objects.
#[derive(Debug, PartialEq)]
pub struct Table<'a> {
    pub header: Record<'a>,
    pub rows: Vec<Record<'a>>,
}

/// One line, or several if a quoted field holds a line break.
#[derive(Debug, PartialEq)]
pub struct Record<'a> {
    pub fields: Vec<Cow<'a, str>>,
    pub span: Range<usize>,
}

impl Record<'_> {
    /// Refuses names that cannot be the keys of an object, and a line that looks like another dialect's.
    pub fn into_header(self) -> Result<Self, String> {
        if let [name] = &self.fields[..] {
            let is_quoted = name.len() < self.span.len();
            if let Some(separator) = name.chars().find(|c| matches!(c, ';' | '\t' | '|') && !is_quoted) {
                return Err(format!("separate fields by `,` and not {separator:?}, or quote this name"));
            }
        }
        let mut seen = HashSet::new();
        match self.fields.iter().find(|&name| !seen.insert(name)) {
            Some(name) => Err(format!("two columns are named {name:?}")),
            None => Ok(self),
        }
    }
}

impl fmt::Display for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // A `serde_json` object would sort the columns.
        let keys: Vec<_> = self.header.fields.iter().map(|name| Value::from(&**name).to_string()).collect();
        f.write_str("[")?;
        for (index, row) in self.rows.iter().enumerate() {
            f.write_str(if index == 0 { "\n  {" } else { ",\n  {" })?;
            for (column, (key, field)) in keys.iter().zip(&row.fields).enumerate() {
                write!(f, "{}{key}: {}", if column == 0 { "" } else { ", " }, Value::from(&**field))?;
            }
            f.write_str("}")?;
        }
        f.write_str("\n]")
    }
}
