//! The ids that the stages share, and sets of tokens.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A token, skipped ones included. Its index is its `Kind` at run time.
    TokenId;
    /// A rule, or one use of a template.
    RuleId;
    /// A set of contextual tokens that take part in one scan.
    ContextId;
    /// A point in the flow of a rule: a token, a call, a decision or a loop.
    NodeId;
}

impl TokenId {
    /// The end of the input.
    pub const END: Self = Self(0);
}

impl ContextId {
    /// No contextual token takes part.
    pub const PLAIN: Self = Self(0);
}

/// A bitset of tokens. It never ends in a zero word, so equal sets compare and hash alike.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenSet(Vec<u64>);

impl TokenSet {
    pub fn of(token: TokenId) -> Self {
        let mut set = Self::default();
        set.insert(token);
        set
    }

    pub fn insert(&mut self, token: TokenId) {
        let word = token.index() / 64;
        if self.0.len() <= word {
            self.0.resize(word + 1, 0);
        }
        self.0[word] |= 1 << (token.index() % 64);
    }

    pub fn contains(&self, token: TokenId) -> bool {
        let word = self.0.get(token.index() / 64);
        word.is_some_and(|word| word >> (token.index() % 64) & 1 == 1)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds all of `other`.
    pub fn add(&mut self, other: &Self) {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        for (mine, theirs) in self.0.iter_mut().zip(&other.0) {
            *mine |= theirs;
        }
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        Self::trimmed(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect())
    }

    pub fn difference(&self, other: &Self) -> Self {
        let theirs = other.0.iter().chain(std::iter::repeat(&0));
        Self::trimmed(self.0.iter().zip(theirs).map(|(a, b)| a & !b).collect())
    }

    /// The tokens, in the order of their ids.
    pub fn iter(&self) -> impl Iterator<Item = TokenId> + '_ {
        self.0.iter().enumerate().flat_map(|(index, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(TokenId::new(index * 64 + bit))
            })
        })
    }

    fn trimmed(mut words: Vec<u64>) -> Self {
        while words.last() == Some(&0) {
            words.pop();
        }
        Self(words)
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<I: IntoIterator<Item = TokenId>>(tokens: I) -> Self {
        let mut set = Self::default();
        tokens.into_iter().for_each(|token| set.insert(token));
        set
    }
}
