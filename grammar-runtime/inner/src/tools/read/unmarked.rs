//! Recognises UTF-16 and UTF-32 that have no byte-order mark.
//!
//! Such a file may well be valid UTF-8: `да` in UTF-16 is `4`, U+0004, `0`, U+0004. So its start is read in each of the
//! wide encodings, to see whether that gives text. Bytes that are also valid UTF-8 are doubted only if they hold control
//! characters, since `你好` in UTF-16 is nothing but the ASCII `` `O}Y ``. The scripts of India are the exception: half
//! of their bytes are tabs or line breaks, so they are told by their spelling.

use alloc::vec::Vec;

/// How many bytes are looked at.
const SAMPLE: usize = 4096;

/// Whether the file is in UTF-32. Hardly anything else has a character in every four bytes.
#[inline]
pub(super) fn is_utf32(bytes: &[u8]) -> bool {
    let is_text = |order: fn([u8; 4]) -> u32| {
        let units = || sample(bytes).chunks_exact(4).map(|unit| order([unit[0], unit[1], unit[2], unit[3]]));
        // Planes 4 to 13 are empty, and two short units of UTF-16 would land there.
        let is_printable = |unit: &u32| is_blank(*unit) || (0x20..0x4_0000).contains(unit);
        // One letter and three NULs may be a padded field.
        units().filter(is_printable).count() * 4 > units().len() * 3 && (bytes.len() > 4 || units().all(|u| u > 0x7F))
    };
    bytes.len() % 4 == 0 && (is_text(u32::from_le_bytes) || is_text(u32::from_be_bytes))
}

/// Whether the file reads as text in UTF-16, and better than in UTF-8.
#[inline]
pub(super) fn is_utf16(bytes: &[u8], is_valid_utf8: bool) -> bool {
    let controls = sample(bytes).iter().filter(|&&byte| is_control(byte)).count();
    if bytes.len() % 2 == 1 || bytes.len() < 4 {
        return false;
    }
    let is_text = |order: fn([u8; 2]) -> u16| {
        let units: Vec<_> = sample(bytes).chunks_exact(2).map(|unit| order([unit[0], unit[1]])).collect();
        let count = |test: fn(u16) -> bool| units.iter().filter(|&&unit| test(unit)).count();
        let (alphabetic, other) = (count(is_alphabetic), count(is_east_asian_or_symbol));
        if spells_indic_syllables(&units) {
            true
        } else if is_valid_utf8 && controls == 0 {
            false
        } else if alphabetic * 2 > units.len() {
            // A digit and a tab or a line break make an Indic letter, so one stray control character proves nothing.
            controls * 8 >= units.len() || units.contains(&0x20)
        } else {
            // Ideographs seldom pair up into characters of UTF-8.
            let is_plainly_utf8 = is_valid_utf8 && sample(bytes).iter().filter(|&&byte| byte >= 0xC0).count() > 1;
            (alphabetic + other) * 10 >= units.len() * 9 && !is_plainly_utf8 && !spells_words(&units)
        }
    };
    is_text(u16::from_le_bytes) || is_text(u16::from_be_bytes)
}

/// Whether text has no use for this byte. An escape starts a terminal's colours.
#[inline]
pub(super) fn is_control(byte: u8) -> bool {
    byte < b' ' && !matches!(byte, b'\t' | b'\n' | b'\x0c' | b'\r' | b'\x1b')
}

#[inline]
fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE)]
}

#[inline]
fn is_blank(unit: u32) -> bool {
    matches!(unit, 0x09 | 0x0A | 0x0D)
}

/// ASCII and the alphabets, from Latin to Khmer.
#[inline]
fn is_alphabetic(unit: u16) -> bool {
    is_blank(unit.into()) || (0x20..0x2000).contains(&unit)
}

/// Punctuation, kana, common ideographs, Yi, Hangul, surrogates and full-width forms.
#[inline]
fn is_east_asian_or_symbol(unit: u16) -> bool {
    matches!(unit, 0x2010..=0x201F | 0x2026 | 0x3000..=0x312F | 0x4E00..=0xA4CF | 0xAC00..=0xDFFF | 0xFE0F | 0xFF01..=0xFFEE)
}

/// Whether what would be ideographs are mostly pairs of small letters, as in `one\0two\0`.
#[inline]
fn spells_words(units: &[u16]) -> bool {
    let bytes = || units.iter().filter(|&&unit| !is_alphabetic(unit)).flat_map(|unit| unit.to_le_bytes());
    bytes().filter(|byte| byte.is_ascii_lowercase() || byte.is_ascii_whitespace()).count() * 4 >= bytes().count() * 3
}

/// Whether the units are words in one of Devanagari, Gurmukhi, Telugu and Malayalam, whose high bytes are blanks.
///
/// As UTF-8, `भारत` is `-`, `>`, `0` and `$` with a tab after each. A real table of single characters is unlikely to
/// keep the rule that these scripts share: a vowel sign (`>` to `M`) comes only after a consonant (up to `9`).
#[inline]
fn spells_indic_syllables(units: &[u16]) -> bool {
    let (mut script, mut follows_consonant) = (None, false);
    let (mut letters, mut has_vowel_sign, mut has_punctuation) = (0, false, false);
    for &unit in units {
        let [high, low] = unit.to_be_bytes();
        match (high, low) {
            // ASCII, the full stops of all these scripts, and the joiners.
            (0, b'\t'..) | (0x09, 0x64 | 0x65) | (0x20, 0x0C | 0x0D) => {
                follows_consonant = false;
                continue;
            }
            (0x09 | 0x0A | 0x0C | 0x0D, _) if *script.get_or_insert(high) == high => {}
            _ => return false,
        }
        match low {
            0x3E..=0x4D if follows_consonant => has_vowel_sign = true,
            // Nasal signs, vowels, consonants, their dot below, and letters that only some of the scripts have.
            0x01..=0x28 | 0x2A..=0x39 | 0x3C | 0x58..=0x5F | 0x70 | 0x71 | 0x7A..=0x7F => {}
            _ => return false,
        }
        follows_consonant = matches!(low, 0x15..=0x3C | 0x58..=0x5F);
        has_punctuation |= !low.is_ascii_alphanumeric();
        letters += 1;
    }
    letters >= 3 && has_vowel_sign && has_punctuation
}
