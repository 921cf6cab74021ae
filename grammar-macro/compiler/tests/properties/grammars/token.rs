//! The tokens that all random grammars draw from.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Token(pub usize);

impl Token {
    /// Some share their first byte, so that not every decision can be made without scanning.
    const TEXTS: [&'static str; 16] = ["a", "42", "b", "ab", "+", "-", "!", "++", "?", ":", "§", "", "7", "", "", ""];
    /// The only pattern.
    pub const NUMBER: Self = Self(1);
    /// Beyond the tokens that most grammars draw from.
    pub const BRACKETS: [Self; 2] = [Self(8), Self(9)];
    /// In no grammar.
    pub const FOREIGN: Self = Self(10);
    pub const END: Self = Self(11);
    /// A soft keyword, whose text is a number too.
    pub const SOFT: Self = Self(12);
    pub const NEWLINE: Self = Self(13);
    pub const INDENT: Self = Self(14);
    pub const DEDENT: Self = Self(15);

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::TEXTS.len()).map(Self)
    }

    pub fn text(self) -> &'static str {
        Self::TEXTS[self.0]
    }

    /// Whether the text of this token can be read as `wanted`.
    pub fn can_be(self, wanted: Self) -> bool {
        self == wanted || (self, wanted) == (Self::SOFT, Self::NUMBER)
    }

    /// Its name in a grammar, unless it is a literal.
    pub fn identifier(self) -> Option<&'static str> {
        match self {
            Self::NUMBER => Some("NUMBER"),
            Self::NEWLINE => Some("NEWLINE"),
            Self::INDENT => Some("INDENT"),
            Self::DEDENT => Some("DEDENT"),
            _ => None,
        }
    }

    /// As `ParseError::expected` has it.
    pub fn name(self) -> String {
        match self {
            Self::END => "end of input".to_owned(),
            _ => self.identifier().map_or_else(|| format!("`{}`", self.text()), str::to_owned),
        }
    }
}
