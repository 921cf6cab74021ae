//! Reads the byte strings in which an expansion carries its data. The macro's `emit::packed` writes them.

use alloc::vec::Vec;

/// What is still to be read. Numbers take seven bits to a byte, lowest first, and bytes come after their length.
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
