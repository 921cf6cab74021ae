//! Data as one byte string, which is a single token for this macro and for rustc. The runtime's `packed` reads it.

use crate::ids::{TokenId, TokenSet};

/// Numbers take seven bits to a byte, lowest first. Bytes and lists come after their length.
#[derive(Default)]
pub struct Packed(pub Vec<u8>);

impl Packed {
    pub fn number(&mut self, number: impl Into<usize>) {
        let mut rest = number.into();
        while rest >= 0x80 {
            self.0.push(rest as u8 | 0x80);
            rest >>= 7;
        }
        self.0.push(rest as u8);
    }

    pub fn bytes(&mut self, bytes: impl AsRef<[u8]>) {
        self.number(bytes.as_ref().len());
        self.0.extend_from_slice(bytes.as_ref());
    }

    pub fn numbers(&mut self, numbers: &[usize]) {
        self.number(numbers.len());
        numbers.iter().for_each(|&number| self.number(number));
    }

    pub fn set(&mut self, tokens: &TokenSet) {
        let mut bits = Vec::new();
        for token in tokens.iter().map(TokenId::index) {
            bits.resize(token / 8 + 1, 0);
            bits[token / 8] |= 1 << (token % 8);
        }
        self.bytes(bits);
    }
}
