//! Large inputs, on the 2 MiB stack of a test's thread. The sizes are such that a worse algorithm would never end.

use crate::{calculator, digit, parentheses};
use grammar_runtime::{combinators::*, ErrorKind};

#[test]
fn a_long_repetition_is_linear() {
    let input = "1".repeat(300_000);
    assert_eq!(digit().many().map(|digits| digits.len()).parse_all(&input), Ok(vec![input.len()]));
}

#[test]
fn a_long_list_stays_linear_when_recursive_or_a_little_ambiguous() {
    let input = format!("?((((((((((((1)))))))))))){}", "1".repeat(100_000));
    let sum: Parser<str, usize> = recursive(|sum| {
        let nested = character('(').ignore_then(sum).then_ignore(')');
        let either = character('?').map(|_| 0) | character('?').map(|_| 1);
        (digit().map(|_| 1) | nested | either).many().map(|items| items.iter().sum())
    });
    assert_eq!(sum.parse_all(&input), Ok(vec![100_001, 100_002]));
}

#[test]
fn shared_prefixes_are_parsed_once() {
    let input = parentheses(200);
    assert_eq!(calculator().parse_all(&input), Ok(vec![1.0]));
    let doubled = (0..60).fold(digit(), |level, _| &level | &level);
    assert_eq!(doubled.parse_all("1"), Ok(vec!['1']));
}

#[test]
fn duplicates_do_not_multiply() {
    let input = "1".repeat(300);
    assert_eq!((digit() | digit()).many().parse_all(&input).unwrap().len(), 1);
}

#[test]
fn too_many_results_is_an_error() {
    let (short, long) = ("1".repeat(11), "1".repeat(100_000));
    let splits = digit().many1().many();
    let error = splits.parse_all(&short).unwrap_err();
    assert_eq!(error.to_string(), "1:12: more than 1000 partial parses; `max_results` raises the limit");
    assert_eq!(splits.clone().max_results(1024).parse_all(&short).unwrap().len(), 1024);
    for parser in [splits.map(drop), (digit().many() + digit().many()).map(drop)] {
        assert_eq!(parser.max_results(200).parse_all(&long).unwrap_err().kind(), ErrorKind::TooManyResults);
    }
}

#[test]
fn deep_nesting_is_an_error() {
    let input = parentheses(100_000);
    assert_eq!(calculator().parse_all(&input).unwrap_err().kind(), ErrorKind::TooDeep);
    assert!(calculator().max_depth(usize::MAX).parse_all(&input).unwrap_err().to_string().contains("`max_stack`"));
    assert_eq!(calculator().max_depth(4).parse_all("(1)"), Ok(vec![1.0]));
    assert!(calculator().max_depth(3).parse_all("(1)").unwrap_err().to_string().contains("`max_depth`"));
}

#[test]
fn large_values_do_not_overflow_the_stack() {
    let input = parentheses(100);
    let large: Parser<str, [u8; 8192]> =
        recursive(|this| character('(').ignore_then(this).then_ignore(')') | digit().map(|_| [7; 8192]));
    assert_eq!(large.parse_all(&input), Ok(vec![[7; 8192]]));
}

#[test]
fn the_limits_on_nesting_can_be_raised() {
    let input = parentheses(5000);
    let parse = move || calculator().max_depth(20_000).max_stack(120 << 20).parse_all(&input);
    let thread = std::thread::Builder::new().stack_size(128 << 20).spawn(parse).unwrap();
    assert_eq!(thread.join().unwrap(), Ok(vec![1.0]));
}
