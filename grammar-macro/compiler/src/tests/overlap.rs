use super::errors;

fn ties(first: &str, second: &str) -> bool {
    let source = format!("#[input(T)] grammar G; {first}; {second}; pub s ::= A | B;");
    errors(&source).iter().any(|error| error.contains("both match"))
}

#[test]
fn patterns_that_share_a_token_are_refused_in_either_order() {
    let rows = [
        ("T::Plus", "Plus", true),
        ("T::Plus", "U::Plus", false),
        ("T::Plus", "other", true),
        ("T::Plus | T::Minus", "(T::Star | T::Minus)", true),
        (r#"T::Word("if")"#, "T::Word(_)", true),
        (r#"T::Word("if")"#, r#"T::Word("do")"#, false),
        ("T::Pair(1, _)", "&T::Pair(ref x, 2)", true),
        ("T::Pair(1, ..)", "T::Pair(2, 2)", false),
        ("T::Pair(.., 1)", "T::Pair(1, 2)", false),
        ("T::Op { kind: Add, .. }", "T::Op { level: 1, kind }", true),
        ("T::Op { kind: Add, .. }", "T::Op { level: 1, kind: Sub }", false),
        ("T::Num(n @ -5..0)", "T::Num(0..)", false),
        ("T::Num(-5..=0)", "T::Num(0..)", true),
        ("'a'..='z'", "'q'", true),
        ("(Kind::A, _)", "(Kind::B, _)", false),
        ("T::Bool(true)", "T::Bool(false)", false),
        ("T::Word(w) if is_type(w)", "T::Word(_)", true),
        ("T::Word(w) if is_type(w)", "T::Word(w) if !is_type(w)", false),
        ("T::Word(w) if is_type(w)", r#"T::Word("if")"#, false),
        ("tok![+]", "tok![-]", false),
    ];
    for (a, b, refused) in rows {
        for (a, b) in [(a, b), (b, a)] {
            assert_eq!(ties(&format!("token A = {a}"), &format!("token B = {b}")), refused, "{a} and {b}");
        }
    }
}

#[test]
fn priority_or_context_ranks_them() {
    assert!(!ties("#[priority(1)] token A = W(1)", "token B = W(_)"));
    assert!(!ties("#[contextual] token A = W(1)", "token B = W(_)"));
    assert!(ties("#[contextual] token A = W(1)", "#[contextual] token B = W(_)"));
    super::accept("#[input(T)] grammar G; #[contextual] token A = W(1); #[contextual] token B = W(_); pub s ::= A B;");
}
