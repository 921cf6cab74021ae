use crate::support::run;

#[test]
fn evaluates_its_arguments() {
    for (sum, value) in [("7 - (2 + 1)", "4"), ("8 - 2 - 1", "5"), ("8 / 2 / 2", "2"), ("2^2^3", "256"), ("-2^2", "-4")]
    {
        assert_eq!(run("calc", [sum]).success(), format!("{value}\n"));
    }
    assert_eq!(run("calc", ["1", "+", "2.5e1"]).success(), "26\n");
}

#[test]
fn refuses_anything_else() {
    let report = run("calc", ["1 + * 2"]).failure();
    assert!(report.ends_with("1 | 1 + * 2\n  |     ^\n"), "{report}");
    assert!(run("calc", ["(".repeat(50_000)]).failure().contains("deep"));
    assert!(run("calc", [""; 0]).failure().starts_with("usage: "));
}
