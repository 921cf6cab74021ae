//! One line of a load list.

use std::fmt;

/// A container on board. Its location, owner and port are in capitals, however they were written.
#[derive(Debug, PartialEq)]
pub struct Container<'a> {
    pub location: String,
    pub owner: String,
    /// Text, since it may start with zeros.
    pub serial: &'a str,
    pub port: String,
    /// The weight of the load, which is 0 if the container is empty.
    pub tonnes: f64,
    /// The IMO class, such as `1.2`.
    pub hazard: Option<&'a str>,
    pub description: &'a str,
}

impl fmt::Display for Container<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { location, owner, serial, port, tonnes, hazard, description } = self;
        write!(f, "{location}: {owner} {serial} to {port}, {tonnes} t, ")?;
        match hazard {
            Some(class) => write!(f, "IMO {class}, {description:?}"),
            None => write!(f, "no hazard code, {description:?}"),
        }
    }
}
