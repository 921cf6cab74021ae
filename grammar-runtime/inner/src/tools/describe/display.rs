//! Lays a description out as EBNF. The macro has printed each alternative.

use super::model::Role;
use super::{Alternative, Description, Rule, Token};
use core::fmt::{self, Display, Formatter};

/// A rule that is longer has a line for each alternative.
const WIDTH: usize = 80;

impl Display for Description {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for rule in self.rules() {
            writeln!(f, "{rule}")?;
        }
        for (at, token) in self.declared_tokens().enumerate() {
            writeln!(f, "{}{token}", if at == 0 { "\n" } else { "" })?;
        }
        Ok(())
    }
}

impl Description {
    /// The tokens about which there is more to say than the rules do.
    #[inline]
    pub(super) fn declared_tokens(&self) -> impl Iterator<Item = Token<'_>> {
        self.tokens().filter(|Token(data)| data.definition != data.written || data.contextual)
    }
}

impl Display for Rule<'_> {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (name, tight) = (self.name(), if self.data.tight { "/* tight */ " } else { "" });
        let (margin, alternatives) = (name.chars().count() + " ::".len(), &self.data.alternatives);
        let mut width = margin + "= ".len() + tight.len() + " | ".len() * alternatives.len().saturating_sub(1);
        for alternative in alternatives {
            width += alternative.ebnf.chars().count();
        }
        write!(f, "{name} ::= {tight}")?;
        for (at, alternative) in self.alternatives().enumerate() {
            match at {
                0 => write!(f, "{alternative}")?,
                _ if width <= WIDTH => write!(f, " | {alternative}")?,
                _ => write!(f, "\n{:margin$}| {alternative}", "")?,
            }
        }
        Ok(())
    }
}

impl Display for Alternative<'_> {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.data.ebnf)
    }
}

impl Display for Token<'_> {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let definition = match self.0.role {
            Role::Newline => "/* the end of a line */",
            Role::Indent => "/* the start of an indented block */",
            Role::Dedent => "/* the end of an indented block */",
            _ => self.definition(),
        };
        write!(f, "{} ::= {definition}{}", self.symbol(), if self.0.contextual { " /* contextual */" } else { "" })
    }
}
