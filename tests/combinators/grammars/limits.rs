//! Large inputs, on the 2 MiB stack of a test's thread. The sizes are such that a worse algorithm would never end.

use super::textbook::Calculator;
use crate::parentheses;
use grammar_runtime::{grammar, ErrorKind};

#[test]
fn two_hundred_levels_parse_and_more_can_be_allowed() {
    assert_eq!(Calculator::e().parse_all(&parentheses(200)), Ok(vec![1.0]));
    let parse = || Calculator::e().max_depth(20_000).max_stack(120 << 20).parse_all(&parentheses(5000));
    assert_eq!(std::thread::Builder::new().stack_size(128 << 20).spawn(parse).unwrap().join().unwrap(), Ok(vec![1.0]));
}

#[test]
fn deep_nesting_is_an_error() {
    let input = parentheses(100_000);
    assert_eq!(Calculator::e().parse_all(&input).unwrap_err().kind(), ErrorKind::TooDeep);
    assert!(Calculator::e().max_depth(usize::MAX).parse_all(&input).unwrap_err().to_string().contains("`max_stack`"));
    assert!(Calculator::e().max_depth(5).parse_all(&input).unwrap_err().to_string().contains("`max_depth`"));
}

#[test]
fn right_recursion_is_neither_deep_nor_quadratic() {
    let mut input = format!("({}1)", "1*1+".repeat(10_000));
    assert_eq!(Calculator::e().parse_all(&input), Ok(vec![10_001.0]));
    input.pop();
    assert_eq!(Calculator::e().parse_all(&input).unwrap_err().span(), input.len()..input.len());
}

grammar! {
    #[all_parses]
    grammar Long;
    token X: String = t:"x" => { t.into() };

    pub star: Vec<String> ::= X*;
    pub all_but_last: usize ::= all:X* X ";" => { all.len() } | all:star X "!" => { all.len() };
    pub twice: usize ::= all:(X | X)+ => { all.len() };
    pub either: usize ::= all:("?" => { 0 } | "?" => { 1 } | X => { 1 })* => { all.iter().sum() };
    pub right: Vec<String> ::= x:X mut rest:right => { rest.push(x); rest } | => { Vec::new() };
    #[rewrite] pub left: Vec<String> ::= mut all:left x:X => { all.push(x); all } | => { Vec::new() };
    pub count(n: f64): f64 ::= X n:count(n + 1.0) => { n } | => { n };
    pub splits: Vec<usize> ::= (run:X+ => { run.len() })*;
    pub options ::= X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X? X?;
    pub bits(n: u128) ::= X bits(2 * n) | X bits(2 * n + 1) | "";
    pub large: [u8; 8192] ::= "(" large ")" | "1" => { [7; 8192] };
}

#[test]
fn long_lists_are_linear_however_they_are_written() {
    let input = "x".repeat(100_000);
    for lists in [Long::star().parse_all(&input), Long::right().parse_all(&input), Long::left().parse_all(&input)] {
        assert_eq!(lists.unwrap().iter().map(Vec::len).collect::<Vec<_>>(), [100_000]);
    }
    for end in [';', '!'] {
        assert_eq!(Long::all_but_last().parse_all(&format!("{input}{end}")), Ok(vec![99_999]));
    }
    assert_eq!(Long::count(0.0).parse_all(&input), Ok(vec![100_000.0]));
}

#[test]
fn long_lists_are_linear_when_a_little_ambiguous() {
    let input = "x".repeat(100_000);
    assert_eq!(Long::twice().parse_all(&input), Ok(vec![100_000]));
    assert_eq!(Long::either().parse_all(&format!("?{input}")), Ok(vec![100_000, 100_001]));
}

#[test]
fn an_argument_that_equals_nothing_still_ends() {
    assert!(Long::count(f64::NAN).parse_all(&"x".repeat(50)).unwrap()[0].is_nan());
    assert_eq!(Long::count(f64::NAN).parse_all(&"x".repeat(100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn paths_that_agree_are_merged() {
    assert_eq!(Long::options().parse_all(&"x".repeat(17)), Ok(vec![()]));
}

#[test]
fn too_many_results_is_an_error() {
    let (short, long) = ("x".repeat(11), "x".repeat(100));
    assert_eq!(Long::splits().parse_all(&short).unwrap_err().kind(), ErrorKind::TooManyResults);
    assert_eq!(Long::splits().max_results(1024).parse_all(&short).unwrap().len(), 1024);
    assert_eq!(Long::splits().max_results(100).parse_all(&long).unwrap_err().kind(), ErrorKind::TooManyResults);
    assert_eq!(Long::bits(0).max_results(100).parse_all(&long).unwrap_err().kind(), ErrorKind::TooManyResults);
}

#[test]
fn large_values_do_not_overflow_the_stack() {
    assert_eq!(Long::large().parse_all(&parentheses(3)), Ok(vec![[7; 8192]]));
    for levels in (1..400).step_by(7) {
        let outcome = Long::large().parse_all(&parentheses(levels)).map_err(|error| error.kind());
        assert!(outcome == Ok(vec![[7; 8192]]) || outcome == Err(ErrorKind::TooDeep));
    }
}
