//! What is said when there is no parse.

use crate::{calculator, digit};
use grammar_runtime::{combinators::*, ErrorKind};

#[test]
fn the_error_stands_at_the_farthest_point() {
    let message = |input| calculator().parse_all(input).unwrap_err().to_string();
    assert_eq!(message("1+(2]"), "1:5: expected `)`, `*`, `+`, `-` or a digit, found `]`");
    assert_eq!(message("1+"), "1:3: expected `(` or a digit, found end of input");
    assert_eq!(message("(1)€"), "1:4: expected `*`, `+`, `-` or end of input, found `€`");
    assert_eq!(calculator().parse_all("(1)€").unwrap_err().span(), 3..6);
}

#[test]
fn one_byte_order_mark_is_skipped() {
    assert_eq!(digit().parse_all("\u{feff}1"), Ok(vec!['1']));
    assert!(digit().parse_all("\u{feff}\u{feff}1").unwrap_err().to_string().contains("byte-order mark"));
}

#[test]
fn left_recursion_is_an_error() {
    let direct: Parser<str, char> = recursive(|this| digit() | this.then_ignore('+'));
    let hidden: Parser<str, char> =
        recursive(|a| character('-').optional().ignore_then(recursive(|b| ('(' + b).map(|(c, _)| c) | a)) | 'y');
    for parser in [direct, hidden] {
        assert_eq!(parser.parse_all("1").unwrap_err().kind(), ErrorKind::LeftRecursion);
    }
}
