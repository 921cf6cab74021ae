//! The JSON that toml-test expects, in which a scalar is `{"type": "integer", "value": "1"}`.

use super::document::{Document, Id, Node};
use super::tree::Scalar;
use serde_json::Value;
use std::fmt;

/// Displays a document as tagged JSON. It keeps its own stack, since tables nest without limit.
pub struct Tagged<'a>(pub &'a Document<'a>);

enum Step<'a> {
    /// With its name, in a table.
    Node(Option<&'a str>, Id),
    Close(&'static str),
}

impl fmt::Display for Tagged<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut steps = vec![Step::Node(None, Document::ROOT)];
        while let Some(step) = steps.pop() {
            match step {
                Step::Node(name, id) => {
                    if let Some(name) = name {
                        write!(f, "{}:", Value::from(name))?;
                    }
                    match self.0.node(id) {
                        Node::Scalar(scalar) => write_scalar(f, scalar)?,
                        Node::Array(items) | Node::Tables(items) => {
                            steps.push(Step::Close("]"));
                            steps.extend(items.iter().rev().map(|&id| Step::Node(None, id)));
                            f.write_str("[")?;
                            continue;
                        }
                        Node::Table(_) => {
                            steps.push(Step::Close("}"));
                            steps.extend(self.0.entries(id).rev().map(|(name, id)| Step::Node(Some(name), id)));
                            f.write_str("{")?;
                            continue;
                        }
                    }
                }
                Step::Close(bracket) => f.write_str(bracket)?,
            }
            if let Some(Step::Node(..)) = steps.last() {
                f.write_str(",")?;
            }
        }
        Ok(())
    }
}

fn write_scalar(f: &mut fmt::Formatter, scalar: &Scalar) -> fmt::Result {
    let (tag, text) = match scalar {
        Scalar::String(text) => ("string", text.to_string()),
        Scalar::Integer(n) => ("integer", n.to_string()),
        Scalar::Float(x) => ("float", format!("{x:?}").to_lowercase()),
        Scalar::Boolean(b) => ("bool", b.to_string()),
        Scalar::OffsetDateTime(date, time, offset) => ("datetime", format!("{date}T{time}{offset}")),
        Scalar::LocalDateTime(date, time) => ("datetime-local", format!("{date}T{time}")),
        Scalar::LocalDate(date) => ("date-local", date.to_string()),
        Scalar::LocalTime(time) => ("time-local", time.to_string()),
    };
    write!(f, r#"{{"type":"{tag}","value":{}}}"#, Value::from(text))
}
