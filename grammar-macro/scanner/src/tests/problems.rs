use super::*;

fn problems(tokens: &[TokenSpec], contexts: &[&[usize]]) -> Vec<Problem> {
    let (scanner, problems) = build_in(Alphabet::Text, tokens, contexts);
    assert!(scanner.is_some());
    problems
}

fn tie(first: usize, second: usize, witness: &str, context: usize) -> Problem {
    Problem::Tie { first: id(first), second: id(second), witness: witness.into(), context: ContextId::new(context) }
}

#[test]
fn a_bad_pattern_gives_its_reason_and_place() {
    let cases = [
        ("a(b", "unclosed group", Some(1..2)),
        (r"if\b", "`not before`", None),
        ("a$", "`not before`", None),
        (r"a|\Ab", "can only lead a pattern", None),
        ("a[a&&b]", "matches nothing", None),
        (r"(?-u:\xFF)", "invalid UTF-8", Some(5..9)),
    ];
    for (source, words, place) in cases {
        let [Problem::BadPattern { reason, at, .. }] = &problems(&[pattern(source)], &[])[..] else {
            panic!("{source}")
        };
        assert!(reason.contains(words) && *at == place, "{source}: {reason} at {at:?}");
    }
}

#[test]
fn independent_problems_are_all_reported() {
    let tokens = [pattern("[0-9]*"), not_before(literal("x"), "y?"), pattern("[a-f]+"), pattern("[d-k]+")];
    let empty = |token, part| Problem::CanBeEmpty { token: id(token), part };
    assert_eq!(problems(&tokens, &[]), [empty(1, Part::Shape), empty(2, Part::NotBefore), tie(3, 4, "d", 0)]);
}

#[test]
fn a_tie_needs_equal_ranks_and_a_text_that_no_higher_rank_takes() {
    let (first, second) = (pattern("a|b"), pattern("b|c"));
    let skip = |token: &TokenSpec| TokenSpec { skip: true, ..token.clone() };
    assert_eq!(problems(&[skip(&first), second.clone()], &[]), [tie(1, 2, "b", 0)]);
    assert_eq!(problems(&[skip(&first), skip(&second), skip(&pattern("b"))], &[]), []);
    assert_eq!(problems(&[first.clone(), TokenSpec { priority: 1, ..second.clone() }], &[]), []);
    assert_eq!(problems(&[first.clone(), second.clone(), literal("b")], &[]), []);
    assert_eq!(problems(&[first, second, not_before(literal("b"), "x")], &[]), [tie(1, 2, "b", 0)]);
}

#[test]
fn contextual_tokens_tie_only_where_they_meet() {
    let tokens = [pattern("[a-z]+"), pattern("x+y")].map(contextual);
    assert_eq!(problems(&tokens, &[&[1], &[2]]), []);
    assert_eq!(problems(&tokens, &[&[1], &[2], &[1, 2]]), [tie(1, 2, "xy", 3)]);
}

#[test]
fn a_token_that_never_wins_names_the_one_that_does() {
    let loses = |witness: &str| [Problem::NeverWins { token: id(1), winner: id(2), witness: witness.into() }];
    assert_eq!(problems(&[pattern("[a-c]x"), TokenSpec { priority: 1, ..pattern("[a-z]+") }], &[]), loses("ax"));
    assert_eq!(problems(&[literal("/**"), TokenSpec { then: true, ..literal("/*") }], &[]), loses("/**"));
}

#[test]
fn a_loop_in_not_before_must_not_read_what_ends_the_token() {
    let name = |source| problems(&[not_before(pattern("[a-z]+"), source)], &[]);
    assert_eq!(name(r"[a-z ]*\("), [Problem::UnboundedNotBefore { token: id(1) }]);
    for harmless in [r"\s*\(", r" *as *\(", "[a-z]+", r"[a-z]{0,3}\("] {
        assert_eq!(name(harmless), [], "{harmless}");
    }
}

#[test]
fn the_token_that_blows_up_is_blamed_and_the_rest_kept() {
    for source in ["[ab]*a[ab]{30}", "((a{1000}){1000}){1000}", "(a?){5000}b"] {
        let tokens = [pattern("[c-z]+"), pattern(source), literal("if")];
        let (scanner, problems) = build_in(Alphabet::Text, &tokens, &[]);
        assert_eq!(problems, [Problem::TooLarge { token: id(2), limit: limits::SCANNER_STATES }], "{source}");
        assert_eq!(scan(&scanner.unwrap(), 0, "if"), Some((3, 2)));
    }
}

#[test]
fn a_branch_that_a_lazy_repeat_cuts_off_is_found() {
    let dead = [
        (r#""[^"]*"|""".*?""""#, r#""""""""#, r#""""#),
        ("a|ab+?", "ab", "a"),
        ("x(?:1|12)y??", "x12", "x1"),
        ("<|z|<!.*?>", "<!>", "<"),
    ];
    for (source, witness, read) in dead {
        let problem = Problem::DeadBranch { token: id(1), witness: witness.into(), read: read.into() };
        assert_eq!(problems(&[pattern(source)], &[]), [problem], "{source}");
    }
    for source in [r#"""".*?"""|"[^"]*""#, "a|ab+", r"/\*(?:.|\n)*?\*/", "(?:a|ab){2}c??", "x(?:|y)z+?"] {
        assert_eq!(problems(&[pattern(source)], &[]), [], "{source}");
    }
}
