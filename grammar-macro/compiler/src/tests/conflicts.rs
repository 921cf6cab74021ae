use super::{accept, check, errors, many};

#[test]
fn the_textbook_grammars_are_refused_in_the_textbook_words() {
    check(r#"pub E ::= T "-" E | T; T ::= "0" | "1";"#, &["FIRST/FIRST conflict in `E`: on `0` or `1`"]);
    check(r#"pub E ::= E "-" T | T; T ::= "0" | "1";"#, &["left recursion in `E`", r#"E_rest ::= "-" T E_rest | "";"#]);
    check(r#"pub S ::= S S | "0" | "1";"#, &["left recursion in `S`"]);
    check(r#"#[rewrite] pub S ::= S S | "0" | "1";"#, &["FIRST/FOLLOW conflict in `S`"]);
    check(r#"pub S ::= A "a" "b"; A ::= "a" | "";"#, &["FIRST/FOLLOW conflict in `A`: on `a`"]);
    check(
        r#"pub Z ::= "d" | X Y Z; Y ::= "" | "c"; X ::= Y | "a";"#,
        &["left recursion", "`X Y` before it can be empty"],
    );
    check(r#"pub a ::= "-"? b "x" | "y"; b ::= a;"#, &["a → b → a", r#"`"-"?` before it can be empty"#]);
}

/// Each row is a refused grammar, the fix that its message gives, and the edit that a reader would make of that.
#[test]
fn each_suggested_fix_is_accepted() {
    let rows = [
        (r#"pub l ::= "a"* % "," ","?;"#, r#"l ::= "a"* %% ",";"#, (r#"% "," ","?"#, r#"%% ",""#)),
        (r#"pub l ::= "a" ("," "a")* ","?;"#, r#"l ::= "a"+ %% ",";"#, (r#" ("," "a")* ","?"#, r#"+ %% ",""#)),
        (r#"pub s ::= "a" "b" | "a";"#, "mark `s` with `#[rewrite]`", ("pub", "#[rewrite] pub")),
        (r#"pub s ::= s "b" | "a";"#, "mark `s` with `#[rewrite]`", ("pub", "#[rewrite] pub")),
        (r#"pub e ::= e "+" e | "1";"#, r#"e ::= #[left(1)] e "+" e"#, ("::=", "::= #[left(1)]")),
        (r#"pub s ::= "if" s ("else" s)? | "x";"#, "mark `s` with `#[greedy]`", ("pub", "#[greedy] pub")),
        (r#"pub S ::= A "a" "b"; A ::= "a" | "";"#, "`A` with `#[lookahead(2)]`", ("; A", "; #[lookahead(2)] A")),
        (r#"pub s ::= "a"? "a" "a" "b";"#, "`s` with `#[lookahead(3)]`", ("pub", "#[lookahead(3)] pub")),
        (
            r#"pub s ::= a | p "?"; a ::= p "!"; p ::= "x"+;"#,
            r#"s ::= p "!" | p "?";"#,
            ("pub s ::= a", r#"#[rewrite] pub s ::= p "!""#),
        ),
        (
            r#"pub e ::= c | "x"; c ::= e "!";"#,
            "mark `e` and `c` with `#[rewrite]`",
            (r#"pub e ::= c | "x";"#, r#"#[rewrite] pub e ::= c | "x"; #[rewrite]"#),
        ),
        (r#"pub s ::= p<"a">; p<X> ::= X | X X;"#, "mark `p` with `#[rewrite]`", ("; p", "; #[rewrite] p")),
    ];
    for (source, help, (old, new)) in rows {
        check(source, &[help]);
        accept(&source.replacen(old, new, 1));
    }
}

#[test]
fn an_operator_that_also_ends_an_operand_is_not_left_to_greedy() {
    let help = ["move all that binds tighter than `and` from `e`"];
    check(r#"pub e ::= #[left(1)] e "and" e | #[left(2)] e "between" e "and" e | "1";"#, &help);
    check(r#"pub s ::= ("from" e "and" e)?; e ::= #[left(1)] e "and" e | "1";"#, &help);
    accept(r#"pub e ::= #[left(1)] e "and" e | t; t ::= #[left(2)] t "between" t "and" t | "1";"#);
    // Here `#[greedy]` only picks one of two readings.
    check(r#"pub e ::= #[left(1)] e "and" e | "fn" body | "1"; body ::= e;"#, &["mark `e` with `#[greedy]`"]);
}

#[test]
fn operators_are_sent_to_levels_even_if_a_conflict_would_remain() {
    check(r#"pub e ::= e "+" e | "f" | "f" "(" ")";"#, &["left recursion", "give each operator a level"]);
}

#[test]
fn rules_are_written_out_through_a_group_and_for_every_shared_token() {
    let rest = r#"node ::= "a" ":"*; block ::= "{" "}";"#;
    let written = r#"pub s ::= node | edge | "a" "=" | block; edge ::= (node | block) "->";"#;
    check(&format!("{written} {rest}"), &["write out `edge` and `node` inside `s`", r#"| block "->""#]);
    accept(&format!(r#"#[rewrite] pub s ::= "a" ":"* | "a" ":"* "->" | block "->" | "a" "=" | block; {rest}"#));
}

#[test]
fn a_left_recursion_is_named_as_the_first_thing_to_mend() {
    let operators = many(20, |at| format!(r#"e "+{at}" e | "#));
    let all = errors(&format!(r#"pub s ::= e | "a" "." "*"; e ::= {operators} "a" | "a" "." "a";"#));
    assert!(all[1].contains("remove the left recursion first"), "{all:#?}");
}

#[test]
fn the_start_of_a_line_is_not_sent_to_not_before() {
    for pattern in [r"(?m)^#.*", r"(^|\n)#.*"] {
        check(&format!(r#"skip r"{pattern}"; pub s ::= "a";"#), &["begins with the line break"]);
    }
}

#[test]
fn a_rule_whose_choice_depends_on_its_caller_is_written_out_there() {
    let rules = r#"pub s ::= "(" o "a" "a" "a" "a" | "[" o "b" "a" "a" "a"; #[lookahead(2)] o ::= "b" | "";"#;
    check(rules, &["depends on where it is used", "write out `o` as a group"]);
    accept(r#"#[lookahead(2)] pub s ::= "(" ("b" | "") "a" "a" "a" "a" | "[" ("b" | "") "b" "a" "a" "a";"#);
}

#[test]
fn all_parses_is_offered_only_where_nothing_else_fits() {
    check(r#"pub p ::= "a" p "a" | "a";"#, &["mark `p` with `#[lookahead(*)]`"]);
    let rules = r#"pub p ::= "a" p | p2; p2 ::= "a"+;"#;
    check(rules, &["mark `p` with `#[ordered]`", "#[all_parses]"]);
    accept(&format!("#[all_parses] grammar G; {rules}"));
    // With `#[greedy]` the loop would never leave an `a` for what follows.
    check(r#"pub s ::= "a"* "a" "a" "a" "a";"#, &["mark `s` with `#[lookahead(*)]`"]);
}

#[test]
fn the_input_comes_from_a_caller_after_which_the_token_follows() {
    check(r#"pub s ::= o ";" | "(" "(" o "x"; o ::= "!" "x"?;"#, &["input: ( ( ! x\n"]);
    check(r#"pub s ::= "(" o ")" | "[" "[" o; o ::= "a"? | "b"?;"#, &["on `)` or the end of input", "input: ( )\n"]);
    check(r#"pub o ::= "a"? | "b"?;"#, &["both can be empty", "input: (end of input)", "`o` is `pub`"]);
}

#[test]
fn under_lookahead_the_whole_run_follows() {
    let rules = r#"pub s ::= o "a" "c" | "(" o "a" "b"; #[lookahead(2)] o ::= "!" ("a" "b")?;"#;
    check(rules, &["input: ( ! a b\n             ^^^\n"]);
}

#[test]
fn an_input_of_exponential_length_is_cut_short() {
    let doubling = |levels: usize, last: &str| {
        let rules = many(levels, |at| format!("r{at} ::= r{0} r{0};", at + 1));
        format!(r#"pub s ::= r0 ("a" | "a"); {rules} r{levels} ::= {last};"#)
    };
    check(&doubling(20, r#""x""#), &["input: (1048552 tokens) … x x"]);
    check(&doubling(100, r#""x""#), &["input: (countless tokens) … x x"]);
    check(&doubling(100, r#""""#), &["input: a\n"]);
}

#[test]
fn a_users_text_stays_text() {
    let sources = [
        "token T = r\"\\x1b\\x07\"; pub s ::= T \"\\u{202e}\\r\" (\"\\0\" | \"\\0\");",
        "token T = r\"\x1b\t(\"; pub s ::= T;",
        "#[input(char)] grammar G; pub s ::= \"\x1b\";",
        "pub s(x: u8) ::= s(\"\x1b\", 2) | \"a\";",
    ];
    for error in sources.map(|source| errors(source).remove(0)) {
        assert!(!error.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}'), "{error:?}");
    }
}

#[test]
fn a_conflict_in_several_uses_of_a_template_is_one_message() {
    check(r#"pub s ::= o<"a"> o<"b">; o<X> ::= X? X;"#, &[r#"in `o<"a">`"#, r#"the same conflict is in `o<"b">`"#]);
    check(r#"pub s ::= l<"a"> l<"b">; l<X> ::= l<X> X | "";"#, &["left recursion"]);
    check(r#"pub s ::= l<"a"> l<"b">; l<X> ::= X l<X>;"#, &["can never finish"]);
    check(r#"pub s ::= l<"a"> l<"b">; l<X> ::= X?*;"#, &["could repeat for ever"]);
}

#[test]
fn independent_mistakes_come_in_one_build() {
    let all = errors(r#"token E = r"e*"; pub s = a b c E; a ::= a "x" | "y"; b ::= "p" | "p"; c ::= d;"#);
    assert_eq!(all.len(), 5, "{all:#?}");
}

#[test]
fn very_many_conflicts_give_a_few_messages() {
    let all = errors(&many(2000, |at| format!(r#"pub r{at} ::= "a" "b"* "c" | "a"+ "b"* "d";"#)));
    assert_eq!(all.len(), 31);
    assert!(all[29].contains("with `#[lookahead(*)]`") && all[30].contains("there are more errors"), "{all:#?}");
    assert_eq!(all[0].matches("#[lookahead(*)] r").count(), 2000);
}
