//! Random parsers give the same sets as a naive enumeration.

use grammar_runtime::combinators::*;
use grammar_test_support::Random;
use std::collections::BTreeSet;

enum Expr {
    Literal(&'static str),
    Or(Box<Expr>, Box<Expr>),
    Then(Box<Expr>, Box<Expr>),
    Many(Box<Expr>),
    /// Maps every value to the same, which makes duplicates.
    Forget(Box<Expr>),
    /// An `a`, and then the whole expression again.
    Again,
}

fn random(seed: &mut Random, depth: u32) -> Box<Expr> {
    Box::new(match seed.below(if depth == 0 { 5 } else { 16 }) {
        n @ 0..=3 => Expr::Literal(["", "a", "b", "ab"][n]),
        4 => Expr::Again,
        5..=9 => Expr::Or(random(seed, depth - 1), random(seed, depth - 1)),
        10..=12 => Expr::Then(random(seed, depth - 1), random(seed, depth - 1)),
        13..=14 => Expr::Many(random(seed, depth - 1)),
        _ => Expr::Forget(random(seed, depth - 1)),
    })
}

fn build<'a>(expr: &Expr, root: &Parser<'a, str, String>) -> Parser<'a, str, String> {
    match expr {
        Expr::Literal(text) => literal(text).map(String::from),
        Expr::Or(a, b) => build(a, root) | build(b, root),
        Expr::Then(a, b) => (build(a, root) + build(b, root)).map(|(a, b)| format!("({a} {b})")),
        Expr::Many(item) => build(item, root).many().map(|items| items.iter().flat_map(|item| [item, ";"]).collect()),
        Expr::Forget(inner) => build(inner, root).map(|_| "_".into()),
        Expr::Again => character('a').ignore_then(root),
    }
}

fn enumerate<'a>(expr: &Expr, root: &Expr, input: &'a str) -> BTreeSet<(String, &'a str)> {
    let all = |expr, input| enumerate(expr, root, input).into_iter();
    match expr {
        Expr::Literal(text) => input.strip_prefix(text).map(|rest| ((*text).into(), rest)).into_iter().collect(),
        Expr::Or(a, b) => all(a, input).chain(all(b, input)).collect(),
        Expr::Then(a, b) => all(a, input)
            .flat_map(|(a, rest)| all(b, rest).map(move |(b, rest)| (format!("({a} {b})"), rest)))
            .collect(),
        Expr::Many(item) => all(item, input)
            .filter(|(_, rest)| rest.len() < input.len())
            .flat_map(|(first, rest)| all(expr, rest).map(move |(others, rest)| (format!("{first};{others}"), rest)))
            .chain([(String::new(), input)])
            .collect(),
        Expr::Forget(inner) => all(inner, input).map(|(_, rest)| ("_".into(), rest)).collect(),
        Expr::Again => input.strip_prefix('a').into_iter().flat_map(|rest| all(root, rest)).collect(),
    }
}

#[test]
fn random_parsers_agree_with_enumeration() {
    let mut seed = Random(1);
    let mut ambiguous = 0;
    for _ in 0..500 {
        let expr = random(&mut seed, 4);
        let parser = recursive(|root| build(&expr, &root)).max_results(100_000);
        for input in ["", "a", "ab", "aab", "abab", "baa"] {
            let mut actual = parser.parse_prefixes(input).unwrap_or_default();
            ambiguous += usize::from(actual.windows(2).any(|two| two[0].1 == two[1].1));
            actual.sort();
            assert_eq!(actual, Vec::from_iter(enumerate(&expr, &expr, input)));
        }
    }
    assert!(ambiguous > 100, "only {ambiguous} cases were ambiguous");
}
