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

        impl From<$name> for usize {
            fn from(id: $name) -> usize {
                id.index()
            }
        }
    )*};
}

ids! {
    /// A token, skipped ones included. Its index is its `Kind` at run time.
    TokenId;
    /// A rule, or one use of a template.
    RuleId;
    /// What decides which tokens take part in one scan.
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
        token.index() / 64 < self.0.len() && self.0[token.index() / 64] >> (token.index() % 64) & 1 == 1
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds all of `other`.
    pub fn add(&mut self, other: &Self) {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        let (mine, theirs) = (&mut self.0[..], &other.0[..]);
        for at in 0..theirs.len() {
            mine[at] |= theirs[at];
        }
    }

    pub fn intersects(&self, other: &Self) -> bool {
        !self.intersection(other).is_empty()
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.masked(other, 0)
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.masked(other, u64::MAX)
    }

    /// The tokens, in the order of their ids.
    pub fn iter(&self) -> impl Iterator<Item = TokenId> + '_ {
        Members { words: &self.0, next: 0 }
    }

    /// Its one token, if it has no other.
    pub fn only(&self) -> Option<TokenId> {
        let mut tokens = self.iter();
        tokens.next().filter(|_| tokens.next().is_none())
    }

    /// The same for equal sets and for no others, for an interner.
    pub fn key(&self) -> Vec<usize> {
        self.iter().map(TokenId::index).collect()
    }

    /// The members that are in `other`, once the bits of `other` are flipped by `flip`.
    fn masked(&self, other: &Self, flip: u64) -> Self {
        let mut words = self.0.clone();
        let mut length = 0;
        for at in 0..words.len() {
            words[at] &= flip ^ if at < other.0.len() { other.0[at] } else { 0 };
            if words[at] != 0 {
                length = at + 1;
            }
        }
        words.truncate(length);
        Self(words)
    }
}

struct Members<'a> {
    words: &'a [u64],
    /// The least id that has not been looked at.
    next: usize,
}

impl Iterator for Members<'_> {
    type Item = TokenId;

    fn next(&mut self) -> Option<TokenId> {
        while self.next / 64 < self.words.len() {
            let rest = self.words[self.next / 64] >> (self.next % 64);
            if rest != 0 {
                self.next += rest.trailing_zeros() as usize + 1;
                return Some(TokenId::new(self.next - 1));
            }
            self.next += 64 - self.next % 64;
        }
        None
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<I: IntoIterator<Item = TokenId>>(tokens: I) -> Self {
        let mut set = Self::default();
        for token in tokens {
            set.insert(token);
        }
        set
    }
}
