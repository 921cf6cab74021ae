use grammar_runtime::{grammar, ParseError};
use std::cell::Cell;
use std::collections::BTreeSet;
use std::error::Error;

/// The samples of 100 seeds, each of which has been parsed.
macro_rules! samples {
    ($parser:expr) => {
        (0..100)
            .map(|seed| $parser.sample(seed))
            .inspect(|text| assert_eq!($parser.parse(text).err(), None, "{text:?}"))
            .collect::<Vec<_>>()
    };
}

#[track_caller]
fn assert_some_have(samples: &[String], parts: &[&str]) {
    for part in parts {
        assert!(samples.iter().any(|text| text.contains(part)), "no sample has {part:?}");
    }
}

grammar! {
    #[tooling]
    grammar Script;
    skip r"\s+";
    skip r"//[^\n]*";
    token NAME = r"\p{XID_Start}\p{XID_Continue}*";
    token INT = r"[0-9]+";
    token FLOAT = r"[0-9]+\.[0-9]*" not before r"[.a-z]";
    token STRING = r#""([^"\\]|\\[nt"]|\\u[0-9a-f]{4})*""#;

    pub program ::= statement* => {};
    #[greedy]
    #[lookahead(2)]
    statement ::= "if" expr "then" statement ("else" statement)? => {}
        | NAME ":" => {}
        | NAME "=" expr ";" => {};
    expr ::= NAME => {} | INT => {} | FLOAT => {} | STRING => {} | "(" expr ")"
        | #[nonassoc(1)] expr "<" expr => {}
        | #[nonassoc(1)] expr ".." expr => {}
        | #[left(2)] expr "/" expr => {}
        | #[prefix(3)] "/" expr => {};
}

#[test]
fn samples_are_valid_varied_and_small() {
    let samples = samples!(Script::program());
    assert_some_have(&samples, &["else", "..", "<", ":", "/ /", "//", "\\u", "\\n"]);
    assert!(samples.iter().collect::<BTreeSet<_>>().len() > 90);
    assert!(samples.iter().all(|text| text.len() < 1000) && samples.iter().any(|text| text.len() > 100));
    let all = samples.concat();
    let foreign = all.chars().filter(|c| !c.is_ascii()).count();
    assert!((1..all.len() / 20).contains(&foreign), "{foreign} of {}", all.len());
}

#[test]
fn a_seed_always_gives_the_same_text() {
    assert_eq!(samples!(Script::program()), samples!(Script::program()));
}

#[test]
fn an_alternative_that_would_be_a_whole_input_mostly_stands_inside_a_larger_one() {
    grammar! {
        #[tooling]
        grammar Atoms;
        pub value ::= "a" => {} | "b" => {} | "c" => {} | "[" value+ "]" => {};
    }
    let alone = samples!(Atoms::value()).iter().filter(|text| text.len() == 1).count();
    assert!((10..55).contains(&alone), "{alone}");
}

#[test]
fn few_candidates_need_repair() {
    let mut candidates = 0;
    for seed in 0..200 {
        let parse =
            |text: &str| Script::program().parse(text).inspect(|()| candidates += 1).inspect_err(|_| candidates += 1);
        Script::program().sample_with(seed, parse).unwrap();
    }
    assert!((200..210).contains(&candidates), "{candidates}");
}

#[test]
fn a_separator_stands_only_where_it_is_allowed_and_needed() {
    grammar! {
        #[tooling]
        grammar Gaps;
        skip "_";
        token A = r"a+";
        pub s ::= A path "," A => {};
        #[tight] path ::= A "." pair "." A => {};
        pair ::= A A => {};
    }
    let shape = regex::Regex::new(r"^a+_+a+\.a+_+a+\.a+,a+$").unwrap();
    samples!(Gaps::s()).iter().for_each(|text| assert!(shape.is_match(text), "{text}"));
}

#[test]
fn a_name_is_never_a_reserved_word() {
    grammar! {
        #[tooling]
        #[ignore_case]
        grammar Reserved;
        token NAME = r"[abAB]";
        pub name: &str ::= NAME;
        pub keyword: &str ::= "a" "xy" t:@text => { t };
    }
    let drawn = |seed| Reserved::name().sample_with(seed, |_| Ok(())).unwrap();
    assert_eq!((0..50).map(drawn).collect::<BTreeSet<_>>(), ["B", "b"].map(String::from).into());
    assert_some_have(&samples!(Reserved::keyword()), &["axy", "AXY", "Axy", "Xy"]);
}

#[test]
fn contextual_tokens_are_drawn_in_their_contexts() {
    grammar! {
        #[tooling]
        grammar Context;
        skip r"\s+";
        token NAME = r"[a-z]+";
        #[contextual] token TEXT = r#"[^"$]+"#;
        contextual "on", ">>";
        pub s ::= (ty "=" e "on" NAME ";")+ => {};
        ty ::= NAME ("<" ty ">")? => {};
        e ::= NAME (">>" NAME)? => {} | string;
        #[tight] string ::= "\"" (TEXT => {} | "${" e "}")* "\"" => {};
    }
    assert_some_have(&samples!(Context::s()), &[">>=", "${\"", "on "]);
}

#[test]
fn blocks_are_indented() {
    grammar! {
        #[tooling]
        grammar Blocks;
        skip r"[ \t]+";
        skip r"#[^\n]*";
        indentation NEWLINE, INDENT, DEDENT outside "(" ")";
        token NAME = r"[a-z]+";
        pub file ::= line* => {};
        line ::= NAME+ ("(" NAME* ")")? (NEWLINE => {} | ":" NEWLINE INDENT line+ DEDENT => {}) => {};
    }
    assert_some_have(&samples!(Blocks::file()), &[":\n      ", "("]);
}

#[test]
fn bytes_give_a_vector() {
    grammar! {
        #[tooling]
        #[input(bytes)]
        grammar Packets;
        token BODY = r"[\x80-\xFE][\x00-\x10]{3}";
        pub packet ::= b"\xFF" BODY+ => {};
    }
    let samples: Vec<Vec<u8>> = samples!(Packets::packet());
    assert!(samples.iter().map(|bytes| bytes[1]).collect::<BTreeSet<_>>().len() > 50);
}

#[test]
fn consecutive_seeds_reach_what_chance_would_not() {
    grammar! {
        #[tooling]
        grammar Deep;
        pub s: bool ::= two<two<two<two<two<two<two<two<two<two<needle>>>>>>>>>>;
        two<X>: bool ::= "a" one<X> | "b" => { false };
        one<X>: bool ::= "c" X | "d" => { false };
        needle: bool ::= "!" => { true };
    }
    let found = (0..42).filter(|&seed| Deep::s().parse(&Deep::s().sample(seed)) == Ok(true));
    assert!(found.count() >= 2);
}

grammar! {
    #[tooling]
    grammar Checked;
    skip r"\s+";
    token BYTE: u8 = digits:r"[0-9]+" => try { digits.parse() };
    token NAME = r"[a-z]+";

    pub bytes ::= eight eight eight eight;
    eight ::= BYTE BYTE BYTE BYTE BYTE BYTE BYTE BYTE => {};
    pub element ::= "<" open:NAME element* "/" close:NAME ">" => try { if open == close { Ok(()) } else { Err("differ") } };
    pub short ::= (n:NAME if { n.len() == 2 })+ => {};
    pub partly ::= "?" => {} | never;
    pub never ::= "!" => try { Err("not yet") };
}

#[test]
fn try_actions_and_guards_are_honoured() {
    assert!(samples!(Checked::bytes()).iter().any(|text| text.len() > 80));
    assert!(samples!(Checked::element()).iter().any(|text| text.matches('<').count() > 2));
    assert!(samples!(Checked::short()).iter().any(|text| text.split_whitespace().count() > 2));
    assert!((0..4).all(|seed| Checked::partly().sample(seed) == "?"));
}

#[test]
fn the_parsers_limits_hold_for_its_samples() {
    let (shallow, free) = (samples!(Script::program().max_depth(3)), samples!(Script::program()));
    assert!(shallow.iter().zip(&free).any(|(shallow, free)| shallow != free));
}

#[test]
fn a_rule_that_accepts_nothing_is_an_error() {
    let error = Checked::never().try_sample(0).unwrap_err();
    assert!(error.to_string().starts_with("cannot sample `never`: all 3072 candidates were refused"), "{error}");
    assert_eq!(error.source().unwrap().downcast_ref::<ParseError>().unwrap().span(), 0..1);
}

#[test]
#[should_panic(expected = "the last being \"!\" (1:1: not yet)")]
fn sample_panics_with_that_error() {
    _ = Checked::never().sample(0);
}

#[test]
fn a_rule_whose_smallest_input_is_huge_is_an_error() {
    grammar! {
        #[tooling]
        grammar Sizes;
        pub huge ::= ten<ten<ten<ten<ten<ten<"x">>>>>>;
        pub either ::= huge | "y" => {};
        ten<X> ::= X X X X X X X X X X => {};
    }
    assert!(Sizes::huge().try_sample(0).unwrap_err().to_string().contains("more than 100000 steps"));
    assert!((0..20).all(|seed| Sizes::either().sample(seed) == "y"));
}

#[test]
fn no_action_runs_unless_one_can_refuse() {
    grammar! {
        #[tooling]
        grammar Effects(log: &mut Vec<&'input str>);
        token NAME = r"[a-z]";
        pub names ::= (n:NAME => { log.push(n) })+ => {};
    }
    let mut log = Vec::new();
    let text = Effects::names(&mut log).sample(1);
    assert!(log.is_empty());
    Effects::names(&mut log).parse(&text).unwrap();
    assert_eq!(log.concat(), text);
}

fn to_bracket(_: &str, rest: &str) -> Option<usize> {
    rest.find(']').map(|at| at + 1)
}

#[test]
fn given_texts_stand_in_for_a_then_token_or_a_pattern() {
    grammar! {
        #[tooling]
        grammar Given;
        skip "#[" then to_bracket;
        #[sample("[]", "[a b]",)] token RAW = "[" then to_bracket;
        #[sample("2024-02-29")] token DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";
        pub s ::= RAW DATE => {};
    }
    let distinct: BTreeSet<_> = samples!(Given::s()).into_iter().collect();
    assert_eq!(distinct, ["[]2024-02-29", "[a b]2024-02-29"].map(String::from).into());
}

#[test]
fn a_given_text_must_be_its_token() {
    grammar! {
        #[tooling]
        grammar Wrong;
        #[sample("[]", "[a")] token RAW = "[" then to_bracket;
        pub s ::= RAW? => {};
    }
    let error = Wrong::s().try_sample(0).unwrap_err().to_string();
    assert_eq!(error, "cannot sample `s`: \"[a\", in the `#[sample]` of RAW, is not read as that token");
}

#[test]
fn generic_arguments_are_cloned_for_each_candidate() {
    grammar! {
        #[tooling]
        grammar Generic<T: std::str::FromStr<Err: Error + Send + Sync + 'static>>(runs: &Cell<u32>);
        token NUMBER: T = digits:r"[0-9]+" => try { runs.set(runs.get() + 1); digits.parse() };
        pub number: (T, &str) ::= NUMBER @text;
    }
    let runs = Cell::new(0);
    assert!((0..50).all(|seed| Generic::number::<i8>(&runs).sample(seed).parse::<i8>().is_ok()));
    assert!(runs.get() > 50);
}

#[test]
fn sample_with_serves_arguments_that_cannot_be_cloned() {
    grammar! {
        #[tooling]
        grammar Scoped(names: &mut BTreeSet<&'input str>);
        skip " ";
        token NAME = r"[a-z]+";
        pub s ::= ("+" n:NAME => { names.insert(n); } | "-" n:NAME if_known(n))* => {};
        if_known(name: &'input str) ::= ";" => try { names.contains(name).then_some(()).ok_or("unknown") };
    }
    let parse = |text: &str| Scoped::s(&mut BTreeSet::new()).parse(text);
    let samples: Vec<_> =
        (0..50).map(|seed| Scoped::s(&mut BTreeSet::new()).sample_with(seed, parse).unwrap()).collect();
    assert!(samples.iter().all(|text| parse(text).is_ok()));
    assert_some_have(&samples, &["-"]);
}
