#[path = "../../examples/interpreter/ast.rs"]
mod ast;
#[path = "../../examples/interpreter/eval.rs"]
#[allow(dead_code, reason = "only the program needs the size of its stack")]
mod eval;
#[path = "../../examples/interpreter/grammar.rs"]
pub mod grammar;
#[path = "../../examples/interpreter/prompt.rs"]
#[allow(dead_code, reason = "only the program opens the prompt")]
mod prompt;
#[path = "../../examples/interpreter/source.rs"]
mod source;
#[path = "../../examples/interpreter/value.rs"]
mod value;

use crate::support::{command, nests_200_levels, on_a_small_thread, output, refuses_unreadable_files, run, scratch};
use ast::Statement::{Invalid, Print};
use eval::Interpreter;
use grammar::Script;
use source::Source;
use std::fs::File;

fn sample(name: &str) -> [String; 1] {
    [format!("examples/interpreter/samples/{name}.script")]
}

/// What a program prints, or its errors.
fn outcome(text: &str) -> Result<String, String> {
    let (mut out, source) = (Vec::new(), Source { name: "test".into(), text: text.into() });
    Interpreter::new(&mut out).run(&source.parse()?, source)?;
    Ok(String::from_utf8(out).unwrap())
}

#[test]
fn the_samples_run() {
    assert_eq!(run("interpreter", sample("primes")).success(), "primes: 2 3 5 7 11 13 17 19 23 29\n");
    let moves = "left → middle\nleft → right\nmiddle → right\n3 moves\n";
    assert_eq!(run("interpreter", sample("hanoi")).success(), moves);
    let failing = run("interpreter", sample("division_by_zero"));
    assert_eq!(failing.stdout, "3\n");
    assert!(failing.failure().ends_with("4 |     return total / count;\n  |            ^^^^^^^^^^^^^\n"));
    refuses_unreadable_files("interpreter");
}

#[test]
fn every_syntax_error_is_reported_and_nothing_runs() {
    let failing = run("interpreter", sample("syntax_errors"));
    assert_eq!(failing.stdout, "");
    let report = failing.failure();
    let places: Vec<_> = report.lines().filter_map(|line| Some(line.split_once(".script:")?.1)).collect();
    assert_eq!(places, ["4:17", "7:9", "11:13"], "{report}");
}

#[test]
fn a_broken_statement_keeps_its_place_in_the_tree() {
    let (program, errors) = Script::program().recover("print 1; let = 2; print 3;");
    let [Print(_), Invalid(span), Print(_)] = &program.unwrap()[..] else { panic!("{errors:?}") };
    assert_eq!(*span, 9..17);
}

#[test]
fn the_prompt_keeps_definitions_and_outlives_errors() {
    let typed = scratch("typed.txt", "let x = 6;\nfn f(n) {\nreturn x / n;\n}\nf(0)\nlet = ;\nf(2) + 1\n");
    let session = output(command("interpreter").env("TERM", "xterm").stdin(File::open(typed).unwrap()));
    assert_eq!((session.status, session.stdout.as_str()), (Some(0), "4\n"));
    assert!(session.stderr.contains("2 | return x / n;\n  |        ^^^^^\n"), "{session:?}");
    assert!(session.stderr.contains("expected a name, found `=`"), "{session:?}");
}

#[test]
fn tab_offers_what_may_stand_at_the_cursor() {
    let names = ["total".to_owned(), "élan".to_owned()];
    for (typed, start, words) in [
        ("wh", 0, &["while"][..]),
        ("print 1 + t", 10, &["total", "true"]),
        ("print é", 6, &["élan"]),
        ("print 1 t", 8, &[]),
        ("if x {} e", 8, &["else"]),
        ("if x {} else ", 13, &["if", "{"]),
        ("let = 1; ret", 9, &["return"]),
        ("// wh", 3, &[]),
    ] {
        let (at, offered) = prompt::completions(typed, typed.len(), &names);
        assert_eq!((at, offered.join(" ")), (start, words.join(" ")), "{typed}");
    }
}

#[test]
fn programs_mean_what_they_say() {
    for (program, printed) in [
        ("print 7 - 2 - 1, 1 + 2 * 3, (1 + 2) * 3, -7 / 2, -7 % 2;", "4 7 9 -3 -1"),
        ("print not 1 < 2 or 2 >= 2 and 1 != 1, 1 == \"1\", 2 > 1, 2 <= 1;", "false false true false"),
        ("print true or 1 / 0, false and 1 / 0;", "true false"),
        ("let x = 1; if true { let x = 2; x = 3; } print x;", "1"),
        ("let x = 1; if false {} else if true { x = 2; } else { x = 3; } print x;", "2"),
        ("fn f(n) { while true { if n > 2 { return n; } n = n + 1; } } fn g() {} print f(0), g();", "3 nothing"),
        ("print 1; return; print 2;", "1"),
    ] {
        assert_eq!(outcome(program), Ok(format!("{printed}\n")), "{program}");
    }
}

#[test]
fn a_run_time_error_points_at_its_cause() {
    for (program, cause, message) in [
        ("print 5 + (1 + 2) % 0 * 3;", "(1 + 2) % 0", "division by zero"),
        ("9223372036854775807 + 1 - 2;", "9223372036854775807 + 1", "the result does not fit in 64 bits"),
        ("let min = -9223372036854775807 - 1; min / -1;", "min / -1", "the result does not fit in 64 bits"),
        ("let min = -9223372036854775807 - 1; -min;", "-min", "the result does not fit in 64 bits"),
        ("let s = \"ab\"; while true { s = s + s; }", "s + s", "the string would be longer than 16777216 bytes"),
        ("print 1 + true;", "1 + true", "this operator cannot take a number and a boolean"),
        ("print -true;", "-true", "expected a number after `-`, found a boolean"),
        ("while 1 + 1 {}", "1 + 1", "expected a boolean, found a number"),
        ("fn f() { return y; } if true { let z = 1; f(); }", "y", "there is no variable `y`"),
        ("fn f() { z = 2; } if true { let z = 1; f(); }", "z", "there is no variable `z`"),
        ("g(1);", "g", "there is no function `g`"),
        ("fn f(a) {} f(1, 2);", "f(1, 2)", "wrong number of arguments: expected 1, found 2"),
    ] {
        let start = program.find(cause).unwrap();
        assert_eq!(
            outcome(program),
            Err(grammar_runtime::render("test", program, start..start + cause.len(), message))
        );
    }
}

#[test]
fn runaway_recursion_is_an_error() {
    let within = |open: &str, call: &str, close: &str| [&open.repeat(200), call, &close.repeat(200)].concat();
    for body in [
        "f(n);".into(),
        within("if true {", "f(n);", "}"),
        within("f(", "n", ")") + ";",
        within("1 + (", "f(n)", ")") + ";",
    ] {
        let program = scratch("runaway.script", format!("fn f(n) {{ {body} }} f(0);"));
        assert!(run("interpreter", [program]).failure().starts_with("error: calls are nested too deeply"));
    }
    let deep = scratch("deep.script", "fn f(n) { if n == 0 { return 0; } return f(n - 1) + 1; } print f(5000);");
    assert_eq!(run("interpreter", [deep]).success(), "5000\n");
}

#[test]
fn a_million_terms_are_no_nesting() {
    on_a_small_thread(|| {
        assert_eq!(outcome(&format!("print 0{};", "+1".repeat(1_000_000))).unwrap(), "1000000\n");
        assert_eq!(outcome(&format!("{}{{ print 1; }}", "if false {} else ".repeat(100_000))).unwrap(), "1\n");
    });
}

#[test]
fn nesting_is_limited() {
    let shapes = [
        "«(»1«)»;",
        "«1 + (»1«)»;",
        "«-»1;",
        "«not »a;",
        "«f(»«)»;",
        "«if a {»«}»",
        "«if a {} else {»«}»",
        "«while a {»«}»",
        "«fn f() {»«}»",
    ];
    nests_200_levels(&shapes, |text| Script::program().parse(text).map(drop));
}
