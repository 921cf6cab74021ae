//! Values, and what the operators do to them.

use std::{fmt, rc::Rc};

/// Stops a loop that doubles a string long before it has filled the memory.
const MAX_STRING: usize = 1 << 24;

/// What an expression gives.
#[derive(Clone, PartialEq)]
pub enum Value {
    /// From a function that returns no value.
    Nothing,
    Bool(bool),
    Int(i64),
    String(Rc<str>),
}

/// A binary operator.
#[derive(Clone, Copy)]
pub enum Op {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Value {
    /// `self op right`, or why there is no such value.
    pub fn apply(&self, op: Op, right: &Self) -> Result<Self, String> {
        use Value::{Bool, Int};
        let checked = |result: Option<i64>| result.map(Int).ok_or("the result does not fit in 64 bits");
        Ok(match (self, op, right) {
            (a, Op::Equal, b) => Bool(a == b),
            (a, Op::NotEqual, b) => Bool(a != b),
            (Bool(a), Op::Or, Bool(b)) => Bool(a | b),
            (Bool(a), Op::And, Bool(b)) => Bool(a & b),
            (Int(a), Op::Less, Int(b)) => Bool(a < b),
            (Int(a), Op::LessOrEqual, Int(b)) => Bool(a <= b),
            (Int(a), Op::Greater, Int(b)) => Bool(a > b),
            (Int(a), Op::GreaterOrEqual, Int(b)) => Bool(a >= b),
            (Int(a), Op::Add, Int(b)) => checked(a.checked_add(*b))?,
            (Int(a), Op::Subtract, Int(b)) => checked(a.checked_sub(*b))?,
            (Int(a), Op::Multiply, Int(b)) => checked(a.checked_mul(*b))?,
            (Int(_), Op::Divide | Op::Remainder, Int(0)) => return Err("division by zero".into()),
            (Int(a), Op::Divide, Int(b)) => checked(a.checked_div(*b))?,
            (Int(a), Op::Remainder, Int(b)) => Int(a.wrapping_rem(*b)),
            (Self::String(a), Op::Add, b) => match format!("{a}{b}") {
                joined if joined.len() <= MAX_STRING => Self::String(joined.into()),
                _ => return Err(format!("the string would be longer than {MAX_STRING} bytes")),
            },
            (a, _, b) => return Err(format!("this operator cannot take {} and {}", a.kind(), b.kind())),
        })
    }

    /// The value's type, as a message names it.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Bool(_) => "a boolean",
            Self::Int(_) => "a number",
            Self::String(_) => "a string",
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Nothing => f.write_str("nothing"),
            Self::Bool(value) => value.fmt(f),
            Self::Int(value) => value.fmt(f),
            Self::String(value) => value.fmt(f),
        }
    }
}
