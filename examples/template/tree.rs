//! Definitions, and the text they stand for.

use std::{collections::BTreeMap, ops::Range};

/// `name = value;`
#[derive(Debug, PartialEq)]
pub struct Definition<'a> {
    pub name: &'a str,
    pub value: Expression<'a>,
}

/// Parts to be joined: the terms of a sum, or the pieces of a string.
pub type Expression<'a> = Vec<Part<'a>>;

/// A piece of text.
#[derive(Debug, PartialEq)]
pub enum Part<'a> {
    Text(&'a str),
    /// With where it is written.
    Variable(&'a str, Range<usize>),
    Nested(Expression<'a>),
}

/// The last value of each name.
pub type Values<'a> = BTreeMap<&'a str, String>;

/// A use of a variable, and what is wrong with it.
pub type Fault = (Range<usize>, &'static str);

/// Each line can double a value, so forty short ones could fill the memory.
const MAX_COPIED: usize = 64 << 20;

/// Works out the definitions in order. Each sees those before it.
pub fn expand<'a>(definitions: &[Definition<'a>]) -> Result<Values<'a>, Fault> {
    let (mut values, mut copied) = (Values::new(), 0);
    for Definition { name, value } in definitions {
        let mut text = String::new();
        append(&mut text, value, &values, &mut copied)?;
        values.insert(name, text);
    }
    Ok(values)
}

fn append(text: &mut String, parts: &[Part], values: &Values, copied: &mut usize) -> Result<(), Fault> {
    for part in parts {
        match part {
            Part::Text(piece) => text.push_str(piece),
            Part::Nested(parts) => append(text, parts, values, copied)?,
            Part::Variable(name, span) => {
                let value = values.get(name).ok_or((span.clone(), "this name is not defined above"))?;
                *copied += value.len();
                if *copied > MAX_COPIED {
                    return Err((span.clone(), "the variables expand to more than 64 MiB"));
                }
                text.push_str(value);
            }
        }
    }
    Ok(())
}
