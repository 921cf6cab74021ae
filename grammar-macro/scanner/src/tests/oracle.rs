//! Holds the automaton against the `regex` crate, on seeded random sets of patterns.

use super::*;
use grammar_test_support::Random;
use regex::Regex;

fn random_pattern(random: &mut Random, depth: usize, repeats: &[&str]) -> String {
    match if depth == 0 { 0 } else { random.below(7) } {
        0 => random.pick(&["a", "b", "é", "[ab]", "[^a]", ".", "(?i:B)", "[é-€]", "ab"]).to_owned(),
        1..=3 => random_pattern(random, depth - 1, repeats) + &random_pattern(random, depth - 1, repeats),
        4 => format!("({}|{})", random_pattern(random, depth - 1, repeats), random_pattern(random, depth - 1, repeats)),
        _ => format!("({}){}", random_pattern(random, depth - 1, repeats), random.pick(repeats)),
    }
}

fn random_text(random: &mut Random) -> String {
    (0..=random.below(7)).map(|_| random.pick(&["a", "a", "b", "b", "B", "é", "€", "😀"])).collect()
}

const GREEDY: &[&str] = &["*", "+", "?", "{2}", "{1,3}", "{2,}"];
const ANY: &[&str] = &["*", "+", "?", "*?", "+?", "??", "{1,3}?"];

fn regex(source: &str, end: &str) -> Regex {
    Regex::new(&format!("^(?:{source}){end}")).unwrap()
}

#[test]
fn the_longest_match_wins_unless_what_follows_forbids_it() {
    let (mut random, mut matched) = (Random(1), 0);
    for _ in 0..150 {
        let sources = [(); 3].map(|()| {
            (
                random_pattern(&mut random, 3, GREEDY),
                (random.below(3) == 0).then(|| random_pattern(&mut random, 1, &["{2}"])),
            )
        });
        let tokens = sources.iter().zip(0..).map(|((source, after), priority)| TokenSpec {
            priority,
            not_before: after.clone().map(Shape::Pattern),
            ..pattern(source)
        });
        let (scanner, problems) = build_in(Alphabet::Text, &tokens.collect::<Vec<_>>(), &[]);
        let regexes =
            sources.each_ref().map(|(source, after)| (regex(source, "$"), after.as_ref().map(|a| regex(a, ""))));
        for (index, (whole, _)) in regexes.iter().enumerate() {
            assert_eq!(
                problems.contains(&Problem::CanBeEmpty { token: id(index + 1), part: Part::Shape }),
                whole.is_match("")
            );
        }
        let scanner = scanner.unwrap();
        for text in (0..30).map(|_| random_text(&mut random)) {
            let expected = text.char_indices().rev().find_map(|(at, last)| {
                let (taken, rest) = text.split_at(at + last.len_utf8());
                let index = regexes.iter().rposition(|(whole, after)| {
                    !whole.is_match("") && whole.is_match(taken) && !after.as_ref().is_some_and(|a| a.is_match(rest))
                });
                Some((index? + 1, taken.chars().count()))
            });
            matched += usize::from(expected.is_some());
            assert_eq!(scan(&scanner, 0, &text), expected, "{sources:?} on {text:?}");
        }
    }
    assert!(matched > 1000, "only {matched} texts matched");
}

#[test]
fn a_pattern_with_a_lazy_repeat_ends_where_the_regex_crate_ends_it() {
    let (mut random, mut matched) = (Random(2), 0);
    for _ in 0..400 {
        let lazy = format!("({}){}", random_pattern(&mut random, 1, ANY), random.pick(&["*?", "+?"]));
        let source = format!(
            "{}({lazy}){}{}",
            random_pattern(&mut random, 1, ANY),
            random.pick(ANY),
            random_pattern(&mut random, 2, ANY)
        );
        let regex = regex(&source, "");
        if regex.is_match("") {
            continue;
        }
        let scanner = scanner(&[pattern(&source)], &[]);
        for text in (0..30).map(|_| random_text(&mut random) + &random_text(&mut random)) {
            let expected = regex.find(&text).map(|found| (1, found.as_str().chars().count()));
            matched += usize::from(expected.is_some());
            assert_eq!(scan(&scanner, 0, &text), expected, "{source:?} on {text:?}");
        }
    }
    assert!(matched > 500, "only {matched} texts matched");
}
