//! Finds the end of embedded code, which may be in any of ANTLR's target languages.

/// The length of what follows a `{`, up to and with its `}`.
pub fn code(_opener: &str, rest: &str) -> Option<usize> {
    balanced(rest.as_bytes(), b'{', b'}')
}

/// The length of what follows a `[`, up to and with its `]`.
pub fn arguments(_opener: &str, rest: &str) -> Option<usize> {
    balanced(rest.as_bytes(), b'[', b']')
}

fn balanced(text: &[u8], open: u8, close: u8) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        let rest = text.get(at..)?;
        at += match *rest {
            [] => return None,
            [b'\\', ..] => 2,
            [b'/', b'/', ..] => rest.iter().position(|&byte| byte == b'\n')?,
            [b'/', b'*', ..] => rest[2..].windows(2).position(|pair| pair == b"*/")? + 4,
            // A quote that its line does not close may be a Rust lifetime.
            [b'"' | b'\'', ..] => string(rest).unwrap_or(1),
            [byte, ..] => {
                depth += i32::from(byte == open) - i32::from(byte == close);
                1
            }
        };
    }
    Some(at)
}

/// The length of the string that `text` starts with, if it ends on this line.
fn string(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        match *text.get(at)? {
            b'\n' => return None,
            b'\\' => at += 2,
            byte if byte == text[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}
