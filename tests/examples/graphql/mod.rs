#[path = "../../../examples/graphql/grammar.rs"]
pub mod grammar;
mod reference;
#[path = "../../../examples/graphql/string.rs"]
pub mod string;
#[path = "../../../examples/graphql/tree.rs"]
pub mod tree;

use crate::support::{data, nests_200_levels, on_a_small_thread, reads_however_saved, run, Utf16};
use grammar::GraphQl;
use tree::{Definition, Directive, InputValue, Operation, OperationType, Selection, Type, TypeSystem, Value};

const SAMPLE: &str = "examples/graphql/library.graphql";

/// Corners of the language. `reference` has graphql-js confirm them.
#[rustfmt::skip]
const VALID: &[&str] = &[
    "query query { query: query(query: query) @query }", "fragment fragment on on { on ...fragment ... on on { on } }",
    "type type implements implements & type { type(input: input = enum): type }", "scalar scalar scalar extend",
    "enum enum { on type FIELD } union union = | union | input", "directive @on(on: on) repeatable on | FIELD | ENUM",
    "query($true: null = null) { true(null: {false: false}) }", "{ ...only ...true }", "type T { a: B } { a }", "scalar S { a }",
    "extend type T implements I", "extend schema { query: Q }", "extend union U @a", ",{,a,\u{FEFF}}#",
    r#"{ a(b: [0 -0 1e5 -1.5E-3 "" "a""b" "\u00e9\/" "😀" """""" """a"b""c\"""\ """ [] {}]) }"#,
];

#[rustfmt::skip]
const INVALID: &[&str] = &[
    "", "{}", "{ a() }", "typeT", "fragment on on T { a }", "{ ...on }", "{ .. .a }", "enum E { null }", "type T {}", "type T { a }",
    "query($a: T = $b) { a }", "query($a: T @d(e: [$f])) { a }", "type T @d(e: {f: $g})", "query($a: T!!) { a }",
    "extend type T", "extend schema", "extend scalar S", "extend union U", "extend enum E", "extend input I",
    "extend directive @d on FIELD", "'d' type T", "\"d\" extend type T @d", "\"d\" { a }", "type T implements A B", "union U =",
    "directive @d on FIELDS", "schema { other: Q }", "{ é }", "{ a(b: [01]) }", "{ a(b: [1a]) }", "{ a(b: [1.5.5]) }",
    "{ a(b: [1.]) }", "{ a(b: [.5]) }", "{ a(b: [1e]) }", "{ a(b: [0x1]) }", "{ a(b: \"\n\") }", r#"{ a(b: "\q") }"#,
    r#"{ a(b: "\u12") }"#, r#"{ a(b: ["""a"]) }"#, r#"{ a(b: """a\""") }"#, r#"{ a(b: """a\\""") }"#, r#"{ a(b: """a"""") }"#,
];

/// Where graphql-js 16 follows a later edition, and whether October 2021 accepts the text.
const DEPARTURES: &[(&str, bool)] = &[
    (r#""d" query { a }"#, false),
    (r#""d" fragment F on T { a }"#, false),
    (r#"query("d" $a: T) { a }"#, false),
    (r#"{ a(b: "\u{1F600}") }"#, false),
    ("{ a(b: \"\x01\") }", false),
    ("{ a } # \x01", false),
    (r#"{ a(b: "\uD800") }"#, true),
];

fn corners() -> impl Iterator<Item = (&'static str, bool)> {
    VALID.iter().map(|&text| (text, true)).chain(INVALID.iter().map(|&text| (text, false)))
}

#[test]
fn corners_of_the_language() {
    for (text, is_valid) in corners().chain(DEPARTURES.iter().copied()) {
        let result = GraphQl::document().parse(text);
        assert_eq!(result.is_ok(), is_valid, "{text:?}: {result:?}");
    }
}

#[test]
fn the_tree_holds_what_was_written() {
    let ty = Type::List { item: Type::Named { name: "T", non_null: true }.into(), non_null: false };
    let default = Some(Value::List(vec![Value::Int("1"), Value::Float("2.0"), Value::Null, Value::Enum("on")]));
    let arguments = vec![("c", Value::Object(vec![("d", Value::Variable("v")), ("e", Value::Boolean(true))]))];
    let directives = vec![Directive { name: "g", arguments: vec![] }];
    let selections = vec![Selection::FragmentSpread { name: "F", directives }];
    let operation = Operation {
        kind: OperationType::Mutation,
        name: Some("M"),
        variables: vec![InputValue { description: None, name: "v", ty, default, directives: vec![] }],
        directives: vec![],
        selections: vec![Selection::Field { alias: Some("a"), name: "b", arguments, directives: vec![], selections }],
    };
    let union = TypeSystem::Union { name: "U", directives: vec![], members: vec!["A", "B"] };
    let text = "mutation M($v: [T!] = [1 2.0 null on]) { a: b(c: {d: $v e: true}) { ...F @g } } extend union U = A | B";
    assert_eq!(
        GraphQl::document().parse(text),
        Ok(vec![Definition::Operation(operation), Definition::Extension(union)])
    );
}

fn description(definition: &Definition) -> Option<String> {
    match definition {
        Definition::TypeSystem(description, _) => description.map(string::StringValue::value),
        _ => None,
    }
}

#[test]
fn strings_lose_their_escapes_and_indentation() {
    for (source, value) in [
        (r#""""#, ""),
        (r#""\"\\\/\b\f\n\r\té\u00e9\uD83D\uDE00\uD83D""#, "\"\\/\x08\x0C\n\r\téé😀\u{FFFD}"),
        ("\"\"\" \r\n    a\r\n\n      b\r \t  é\n  \"\"\"", "a\n\n  b\né"),
        (r#"""" \n \""" """"#, r#" \n """ "#),
        ("\"\"\" \n \"\"\"", ""),
    ] {
        let text = format!("{source} scalar S");
        assert_eq!(description(&GraphQl::document().parse(&text).unwrap()[0]).unwrap(), value);
    }
}

#[test]
fn nesting_is_limited() {
    let shapes = [
        "«{ a »«}»",
        "«{ ... on T »{ a }«}»",
        "{ a(b: «[»«]») }",
        "{ a(b: «{c: »$d«}») }",
        "type T @a(b: «[{c: »1«}]»)",
        "type T { a: «[»B«]!» }",
    ];
    nests_200_levels(&shapes, |text| GraphQl::document().parse(text).map(drop));
}

#[test]
fn a_million_items_are_no_nesting() {
    on_a_small_thread(|| {
        for (start, item, end) in [("{a(b:[", "1 ", "])}"), ("{", "a ", "}"), ("union U = A", "|A", "")] {
            assert!(GraphQl::document().parse(&[start, &item.repeat(1_000_000), end].concat()).is_ok(), "{item}");
        }
    });
}

#[test]
fn the_program_lists_definitions() {
    let listing = run("graphql", [SAMPLE]).success();
    assert!(listing.starts_with("schema\ninterface Item \"Anything on a shelf,\\n  from a novel"), "{listing}");
    assert!(listing.ends_with("extend type Query\ndirective @cached\nquery Search\nfragment Cover on Book\n"));
    reads_however_saved("graphql", SAMPLE, Utf16::Read);
}

#[test]
#[ignore = "reads ../shared/data"]
fn githubs_schema_is_accepted() {
    assert_eq!(run("graphql", [data("graphql/github/schema.graphql")]).success().lines().count(), 1624);
}
