use crate::support::{refuses_unreadable_files, run, scratch};
use std::path::PathBuf;

const SAMPLE: &str = "examples/from_antlr/samples/Calc.g4";

fn file(name: &str, kind: &str, rules: &str) -> PathBuf {
    scratch(&format!("{name}.g4"), format!("{kind} grammar {name};\n{rules}"))
}

/// The translation of a combined grammar, without its header, comments and empty lines.
fn translate(name: &str, rules: &str) -> Vec<String> {
    declarations(&run("from_antlr", [file(name, "", rules)]).success()).split_off(1)
}

fn declarations(printed: &str) -> Vec<String> {
    let lines = printed.lines().filter(|line| !line.is_empty() && !line.starts_with("//"));
    lines.map(|line| line.split(" // ").next().unwrap().to_owned()).collect()
}

/// Compiles a grammar, and checks that it is what `--no-marks` prints for these ANTLR rules.
macro_rules! translates {
    ($name:ident, $rules:expr, { $($grammar:tt)* }) => {
        grammar_runtime::grammar! { $($grammar)* }
        let printed = run("from_antlr", ["--no-marks".into(), file(stringify!($name), "", $rules)]).success();
        let dense = |text: &str| text.split_whitespace().collect::<String>();
        assert_eq!(dense(&declarations(&printed).concat()), dense(stringify!($($grammar)*)), "{printed}");
    };
}

#[test]
fn the_sample_gets_levels_and_named_patterns() {
    let expected = r#"#[ordered] pub grammar Calc;

pattern DIGIT = r"[0-9]";

#[priority(4)] token NUMBER = r"(?&DIGIT)+(\.(?&DIGIT)+)?";
#[priority(3)] token NAME = r"[\p{L}_]([\p{L}_]|(?&DIGIT))*";
#[priority(2)] skip r"/\*(?s:.)*?\*/"; // COMMENT
#[priority(1)] skip r"[ \t\r\n]+"; // BLANK

pub program ::= statement* @eof;
statement ::= "print" expr ("," expr)* ";" | NAME "=" expr ";";
expr ::= #[postfix(6)] expr "!"
    | #[right(5)] expr "^" expr
    | #[prefix(4)] "-" expr
    | #[left(3)] expr ("*" | "/") expr
    | #[left(2)] expr ("+" | "-") expr
    | #[right(1)] expr "?" expr ":" expr
    | "(" expr ")"
    | NUMBER
    | NAME;
"#;
    assert_eq!(run("from_antlr", [SAMPLE]).success(), expected);
    assert_eq!(run("from_antlr", ["--no-marks", SAMPLE]).success(), expected.replace("#[ordered] ", ""));
    let latin1: Vec<u8> = std::fs::read_to_string(SAMPLE).unwrap().chars().map(|c| c.try_into().unwrap()).collect();
    assert_eq!(run("from_antlr", [scratch("Latin1.g4", latin1)]).success(), expected);
}

#[test]
fn the_first_rule_wins_a_tie_and_literals_of_the_parser_come_first() {
    translates!(Ties, "s: 'if' ID | HEX '+' | LATE; PLUS: '+'; ID: [a-z]+; HEX: [0-9a-f]+; LATE: 'late'; WS: ' ' -> skip;", {
        pub grammar Ties;
        token PLUS = "+";
        #[priority(3)] token ID = r"[a-z]+";
        #[priority(2)] token HEX = r"[0-9a-f]+";
        #[allow(unused)] #[priority(1)] token LATE = r"late";
        skip " ";
        pub s ::= "if" ID | HEX "+" | LATE;
    });
    assert_eq!(["if late", "1f+", "ff+", "late"].map(|text| Ties::s().parse(text).is_ok()), [true, true, false, false]);
}

#[test]
fn a_lazy_branch_is_not_cut_off_by_a_shorter_one() {
    translates!(Lazy, "s: S; S: '<' ~[<>]* '<' | '<<<' .*? '>';", {
        pub grammar Lazy;
        #[priority(2)] token S = r"<[^<>]*<";
        #[priority(1)] token S_2 = r"<<<(?s:.)*?>";
        pub s ::= S | S_2;
    });
    assert_eq!(["<<", "<<<a>", "<<<a>>"].map(|text| Lazy::s().parse(text).is_ok()), [true, true, false]);
}

#[test]
fn a_token_may_end_with_the_input() {
    translates!(Open, "s: 'a'*; C: '{' .*? ('}' | EOF) -> skip;", {
        pub grammar Open;
        #[priority(2)] skip r"\{(?s:.)*?\}";
        #[priority(1)] skip r"\{(?s:.)*?\}|\{(?s:.)*(\}|)" not before r"(?s:.)";
        pub s ::= "a"*;
    });
    assert_eq!(["a{b}a{b", "{", "{b}b"].map(|text| Open::s().parse(text).is_ok()), [true, true, false]);
}

#[test]
fn case_is_ignored_by_the_grammar_or_by_a_rule() {
    let rules =
        "options { caseInsensitive = true; } s: 'go' 'é' N X; X options { caseInsensitive = false; }: 'x'; N: [a-c]+;";
    translates!(Cases, rules, {
        #[ignore_case] pub grammar Cases;
        #[priority(3)] token LITERAL_2 = r"(?i)é";
        #[priority(2)] token X = r"(?i)(?-i:x)";
        #[priority(1)] token N = r"(?i)[a-c]+";
        pub s ::= "go" LITERAL_2 N X;
    });
    assert_eq!(["GoÉaBx", "goéaX"].map(|text| Cases::s().parse(text).is_ok()), [true, false]);
}

#[test]
fn types_wildcards_and_tokens_that_never_come() {
    translates!(Types, "tokens { T } s: A ~(A | 'c') . | T | W; A: 'a'; B: 'b' -> type(A); D: 'd'; W: ' ' -> skip;", {
        pub grammar Types;
        token A = "a";
        token B = "b";
        token D = "d";
        skip " ";
        token T = "\u{ffff}T";
        token W_TOKEN = "\u{ffff}W_TOKEN";
        pub s ::= (A | B) other_token any_token | T | W_TOKEN;
        other_token ::= D;
        any_token ::= "c" | A | B | D;
    });
    assert_eq!(["b d c", "a b c", " "].map(|text| Types::s().parse(text).is_ok()), [true, false, false]);
}

#[test]
fn rust_keywords_are_names() {
    translates!(Words, "self: pub type token skip error; pub: 'a'; type: 'b'; token: 'c'; skip: 'd'; error: pattern; pattern: 'e';", {
        pub grammar Words;
        pub self_ ::= pub_ type token skip error;
        pub_ ::= "a";
        type ::= "b";
        token ::= "c";
        skip ::= "d";
        error ::= pattern;
        pattern ::= "e";
    });
    assert!(Words::self_().parse("abcde").is_ok());
}

#[test]
fn lexer_rules_become_patterns() {
    for (rule, pattern) in [
        (r"[\]\-a-c^&\u00e9\u{1F600}+-]", r"[\]\-a-c\^\&é\x{1F600}+\-]"),
        (r"~('\'' | '0'..'9' | [\\\n])", r"[^'0-9\\\n]"),
        (r"[\u0080-\uD900] | [\uD800-\uDBFF] [\uDC00-\uDFFF]", r"[\x{80}-\x{D7FF}]"),
        (r"'\uD83D\uDE00'+ 'a.'? [\P{L}]", r"\x{1F600}+(a\.)?[\P{L}]"),
        ("'a' | 'c'..'e' | [x] | 'yz' | ~'a' | 'b'", "[ac-ex]|yz|[^a]|b"),
        ("'a'? 'b'*", "ab*|b+"),
        ("'x' T | 'y'", "x*y"),
        ("'x' ('y' T)?", "(xy)*x"),
        ("'x' ('y' T)*", "x(yx)*"),
    ] {
        let printed = translate("Patterns", &format!("s: T; T: {rule};"));
        assert_eq!(printed[0], format!("#[priority(1)] token T = r\"{pattern}\";"));
    }
    let expected = [
        r#"pattern INT_TEXT = r"[0-9]+";"#,
        r#"#[priority(2)] token INT = r"(?&INT_TEXT)";"#,
        r##"#[priority(1)] token INCH = r#"(?&INT_TEXT)""#;"##,
    ];
    assert_eq!(translate("Inner", "s: INT INCH; INT: [0-9]+; INCH: INT '\"';")[..3], expected);
}

#[test]
fn what_the_macro_would_refuse_is_written_another_way() {
    let check =
        |rules: &str, expected: &str| assert_eq!(translate("Refused", rules).join(" ").replace("    ", ""), expected);
    check("s: ('a'? b)*; b: 'b'*;", r#"pub s ::= ("a" b | b_not_empty)*; b ::= "b"*; b_not_empty ::= "b"+;"#);
    check("s: ('a' | EOF)+;", r#"pub s ::= ("a" | @eof) "a"*;"#);
    check("s: 'a'+? 'b'??;", r#"pub s ::= "a" s_more ("" | "b"); s_more ::= "" | "a" s_more;"#);
    check("s: (s ',')? 'x';", r#"pub s ::= #[postfix(1)] s "," "x" | "x";"#);
    check("e: c | 'n'; c: e '!';", r#"#[rewrite] pub e ::= c | "n"; #[rewrite] c ::= e "!";"#);
    check("s: a; a: '(' a ')';", r#"token NO_INPUT = "\u{ffff}NO_INPUT"; pub s ::= a; a ::= "(" a ")" | NO_INPUT;"#);
    check("e: e '~' e '!'? | 'n';", r#"pub e ::= #[postfix(1)] e "~" any_e "!"? | "n"; any_e ::= e;"#);
}

#[test]
fn labels_arguments_and_code_are_dropped() {
    let rules = r#"@parser::members { String s = "}"; /* } */ }
        s[int[] a] returns [int v] locals [int i] @init { i = '{'; } : x=t[a[0]] { $v = 1; } (options { greedy = true; } : t)? # One ;
        catch [Exception e] { } finally { }
        t : 'a'<assoc=right> ;"#;
    assert_eq!(translate("Dropped", rules), ["pub s ::= t t?;", r#"t ::= "a";"#]);
}

#[test]
fn a_parser_finds_its_lexer_and_imports_and_its_own_rules_override() {
    file("Basics", "lexer", "A: 'old'; B: 'b';");
    let lexer = file("PairLexer", "lexer", "import Basics; A: 'a';");
    let parser = file("PairParser", "parser", "options { tokenVocab = PairLexer; } s: t u; t: 'a'; u: B; v: u EOF;");
    let printed = run("from_antlr", [&parser]).success();
    let expected = r#"#[ordered] pub grammar Pair; token A = "a"; token B = "b"; pub s ::= t u; t ::= "a"; u ::= B; pub v ::= u @eof;"#;
    assert_eq!(declarations(&printed).join(" "), expected);
    assert_eq!(run("from_antlr", [&lexer, &parser]).success(), printed);
    assert!(run("from_antlr", ["--start".into(), "u".into(), parser]).success().contains("pub u ::="));
    assert!(run("from_antlr", [lexer]).success().contains("pub tokens ::= any_token*;"));
}

#[test]
fn what_is_not_carried_over_is_said_twice_and_changes_the_status() {
    for (rules, what, advice) in [
        ("s: {p()}? 'a';", "the predicate `{p()}`", "guard"),
        ("A: 'a' {p()}?;", "the predicate `{p()}`", "`not before`"),
        ("A: 'a' {skip();};", "the action `{skip();}`", "`skip`"),
        ("A: '(' A? ')';", "the recursive use of `A`", "`then`"),
        ("A: 'a' -> pushMode(M); mode M; B: 'b';", "`pushMode`", "`#[contextual]`"),
        (r"A: [a\p{InGreek}];", "the property `InGreek`", "ranges"),
    ] {
        let done = run("from_antlr", [file("Lost", "", rules)]);
        let (place, text) = done.stderr.split_once(": not carried over: ").unwrap();
        assert!(place.contains("Lost.g4:2: in `") && text.starts_with(what) && text.contains(advice), "{done:?}");
        assert!(done.status == Some(2) && done.stdout.contains(&format!("// NOT CARRIED OVER: {text}")), "{done:?}");
    }
}

#[test]
fn an_error_names_its_cause() {
    let failure = |kind, rules| run("from_antlr", [file("Bad", kind, rules)]).failure();
    assert!(failure("", "s: 'a'").contains("Bad.g4:2:7"));
    assert!(failure("", r"A: 'ab'..'c';").contains("must be one character"));
    assert!(failure("", r"A: '\u12';").contains("write a code point as"));
    assert!(failure("", "import Missing;").contains("Missing.g4"));
    assert!(failure("parser", "s: A;").contains("there is no lexer"));
    assert!(run("from_antlr", ["--start", "none", SAMPLE]).failure().contains("no parser rule `none`"));
    assert!(run("from_antlr", ["--start"]).failure().starts_with("usage: "));
    refuses_unreadable_files("from_antlr");
}
