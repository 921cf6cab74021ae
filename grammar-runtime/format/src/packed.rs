//! Data as one byte string, which is a single token for the macro and for rustc.
//!
//! Numbers take seven bits to a byte, lowest first. Bytes and lists come after their length.

use alloc::vec::Vec;

/// What has been written.
#[derive(Default)]
pub struct Packer(pub Vec<u8>);

impl Packer {
    #[inline]
    pub fn number(&mut self, number: impl Into<usize>) {
        let mut rest = number.into();
        while rest >= 0x80 {
            self.0.push(rest as u8 | 0x80);
            rest >>= 7;
        }
        self.0.push(rest as u8);
    }

    #[inline]
    pub fn bytes(&mut self, bytes: impl AsRef<[u8]>) {
        self.number(bytes.as_ref().len());
        self.0.extend_from_slice(bytes.as_ref());
    }

    #[inline]
    pub fn numbers(&mut self, numbers: &[usize]) {
        self.number(numbers.len());
        for &number in numbers {
            self.number(number);
        }
    }
}

/// What is still to be read.
pub struct Packed<'a>(pub &'a [u8]);

impl<'a> Packed<'a> {
    #[inline]
    pub fn number(&mut self) -> usize {
        self.u64() as usize
    }

    #[inline]
    fn u64(&mut self) -> u64 {
        let (mut number, mut shift) = (0, 0);
        while let [byte, rest @ ..] = self.0 {
            self.0 = rest;
            number |= u64::from(byte & 0x7F).wrapping_shl(shift);
            if *byte < 0x80 {
                break;
            }
            shift += 7;
        }
        number
    }

    #[inline]
    pub fn u32(&mut self) -> u32 {
        self.u64() as u32
    }

    #[inline]
    pub fn u16(&mut self) -> u16 {
        self.number() as u16
    }

    #[inline]
    pub fn flag(&mut self) -> bool {
        self.number() != 0
    }

    pub fn bytes(&mut self) -> &'a [u8] {
        let length = self.number();
        let (bytes, rest) = self.0.split_at(length);
        self.0 = rest;
        bytes
    }

    pub fn text(&mut self) -> &'a str {
        core::str::from_utf8(self.bytes()).unwrap_or_default()
    }

    /// A count, and then that many items.
    #[inline]
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.number()).map(|_| item(self)).collect()
    }
}
