use crate::support::run;

#[test]
fn both_parsers_give_every_prefix() {
    let prefixes = r#"[(7, ""), (3, "aaba"), (1, "baaaba"), (0, "abaaaba")]"#;
    let expected = format!("by macro: {prefixes}\nby hand:  {prefixes}\nthe whole word is a palindrome\n");
    assert_eq!(run("palindrome", ["abaaaba"]).success(), expected);
}

#[test]
fn refuses_anything_else() {
    assert!(run("palindrome", ["abc"]).failure().contains("expected `a` or `b`, found `c`"));
    assert!(run("palindrome", ["a".repeat(50_000)]).failure().contains("deep"));
    assert!(run("palindrome", [""; 0]).failure().starts_with("usage: "));
}
