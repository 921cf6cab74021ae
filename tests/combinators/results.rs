//! What each parser gives.

use crate::{calculator, digit, palindrome};
use grammar_runtime::combinators::*;
use std::rc::Rc;

#[test]
fn choice() {
    let a_or_b = character('a') | 'b';
    assert_eq!(a_or_b.parse_prefixes("acde"), Ok(vec![('a', "cde")]));
    assert!(a_or_b.parse_prefixes("ccde").is_err());
    assert_eq!((&a_or_b + 'c').parse_prefixes("bcde"), Ok(vec![(('b', 'c'), "de")]));
    assert!((&a_or_b + 'c').parse_prefixes("abde").is_err());
}

#[test]
fn a_sequence_gives_nested_pairs() {
    assert_eq!((literal("a") + "b" + "c").parse_prefixes("abcde"), Ok(vec![((("a", "b"), "c"), "de")]));
    assert_eq!(("a" + (literal("b") + "c")).parse_prefixes("abcde"), Ok(vec![(("a", ("b", "c")), "de")]));
}

#[test]
fn map() {
    assert_eq!(character('c').map(u32::from).parse_prefixes("cbd"), Ok(vec![(99, "bd")]));
}

#[cfg(feature = "regex")]
#[test]
fn patterns() {
    let word = "if" | pattern("a name", "[a-z]+").unwrap();
    assert_eq!(word.parse_prefixes("iffoo testbar"), Ok(vec![("iffoo", " testbar"), ("if", "foo testbar")]));
    let number = pattern("a number", "[0-9]+").unwrap().map(|text| text.parse::<u32>().unwrap());
    assert_eq!(number.parse_prefixes("123abc"), Ok(vec![(123, "abc")]));
    assert_eq!(number.parse_prefixes("a1").unwrap_err().expected(), ["a number"]);
    assert!(pattern("", "(").unwrap_err().to_string().contains("unclosed group"));
}

#[test]
fn tokens() {
    #[derive(Debug, PartialEq)]
    enum Token {
        Num(&'static str),
        Plus,
    }
    let input = [Token::Num("7"), Token::Plus];
    let number = token("a number", |token| if let Token::Num(text) = token { text.parse().ok() } else { None });
    assert_eq!(number.parse_prefixes(&input), Ok(vec![(7, &[Token::Plus][..])]));
    let error = number.parse_all(&input).unwrap_err();
    assert_eq!(error.to_string(), "token index 1: expected end of input, found `Plus`");
    let sum = number.separated_by(token_if("`+`", |token| *token == Token::Plus));
    assert_eq!(sum.parse_all(&input).unwrap_err().span(), 2..2);
}

#[test]
fn byte_input() {
    let record = (b"\xFF" + byte_if("a digit", |byte| byte.is_ascii_digit())).then_ignore(bytes(b";") | b"\n");
    assert_eq!(record.parse_all(b"\xFF7\n"), Ok(vec![(&b"\xFF"[..], b'7')]));
    assert_eq!(record.parse_all(b"\xFE").unwrap_err().to_string(), r"1:1: expected `\xff`, found `\xfe`");
}

#[test]
fn options_and_lists() {
    assert_eq!(digit().optional().parse_prefixes("1"), Ok(vec![(Some('1'), ""), (None, "1")]));
    assert_eq!(digit().many1().parse_prefixes("12"), Ok(vec![(vec!['1', '2'], ""), (vec!['1'], "2")]));
    assert_eq!(digit().separated_by(",").parse_all("1,2"), Ok(vec![vec!['1', '2']]));
    assert_eq!(digit().separated_by(",").parse_all(""), Ok(vec![vec![]]));
    assert!(digit().separated_by(",").parse_all("1,").is_err());
    assert!(digit().separated_by1(",").parse_all("").is_err());
}

#[test]
fn a_repetition_of_something_empty_ends() {
    assert_eq!(digit().optional().many().parse_all("1"), Ok(vec![vec![Some('1')]]));
    assert_eq!(literal("").many1().parse_all(""), Ok(vec![vec![""]]));
    assert_eq!(digit().optional().separated_by1(",").parse_all(","), Ok(vec![vec![None, None]]));
}

#[test]
fn results_are_a_set_in_the_order_of_the_alternatives() {
    let parser = one_of([2, 1, 2, 3, 1].map(|n| literal("a").map(move |_| n)));
    assert_eq!(parser.parse_all("a"), Ok(vec![2, 1, 3]));
    assert_eq!(parser.map(|n| n % 2).parse_all("a"), Ok(vec![0, 1]));
}

#[test]
fn palindromes() {
    let (prefixes, _): (Vec<_>, Vec<_>) = palindrome().parse_prefixes("abaaaba").unwrap().into_iter().unzip();
    assert_eq!(prefixes, ["abaaaba", "aba", "a", ""]);
    assert_eq!(palindrome().parse_all("abaaaba").unwrap(), ["abaaaba"]);
}

#[test]
fn arithmetic() {
    let calculator = calculator();
    for (input, value) in [("1+2+3", 6.0), ("4*2+3", 11.0), ("4*(2+3)", 20.0), ("(4)*((2+3))", 20.0)] {
        assert_eq!(calculator.parse_all(input), Ok(vec![value]));
    }
    assert!(calculator.parse_all("4/2+3").is_err());
    assert!(calculator.parse_all("1 + 2").is_err());
}

#[test]
fn a_parser_can_be_run_from_within_its_own_parse() {
    // Three results with one end are compared, so `nested` runs while the outer parse has its tables.
    let number: Parser<str, Vec<char>> = digit().many1();
    let inner = number.clone();
    let nested = number.clone().map(move |_| inner.parse_all("9").unwrap().remove(0));
    assert_eq!((&nested | &nested | &nested | number).parse_all("1"), Ok(vec![vec!['9'], vec!['1']]));
}

#[test]
fn a_recursive_parser_is_freed() {
    let witness = Rc::new(());
    let held = Rc::clone(&witness);
    let parser: Parser<str, usize> = recursive(|this| ('a' + this.optional()).map(move |_| Rc::strong_count(&held)));
    assert_eq!(parser.parse_all("aa"), Ok(vec![2]));
    drop(parser);
    assert_eq!(Rc::strong_count(&witness), 1);
}
