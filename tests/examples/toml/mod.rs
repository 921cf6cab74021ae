#[path = "../../../examples/toml/document.rs"]
mod document;
#[path = "../../../examples/toml/grammar.rs"]
pub mod grammar;
mod suite;
#[path = "../../../examples/toml/tagged.rs"]
mod tagged;
#[path = "../../../examples/toml/tree.rs"]
pub mod tree;

use crate::support::{nests_200_levels, on_a_small_thread, reads_however_saved, run, scratch, Utf16};
use document::{Document, Redefined};
use grammar::Toml;
use grammar_runtime::ParseError;
use serde_json::{json, Value};

const SAMPLE: &str = "examples/toml/station.toml";

/// The tagged JSON, or where the key starts that is defined again.
fn convert(text: &str) -> Result<Result<String, usize>, ParseError> {
    let expressions = Toml::toml().parse(text)?;
    let document = Document::new(&expressions).map_err(|Redefined(key)| key.span.start);
    Ok(document.map(|document| tagged::Tagged(&document).to_string()))
}

fn value(text: &str) -> Value {
    serde_json::from_str(&convert(text).unwrap().unwrap()).unwrap()
}

#[test]
fn the_same_text_is_a_key_or_a_value_by_its_place() {
    let tagged = |tag, value| json!({ "type": tag, "value": value });
    assert_eq!(value("1.5 = 1.5"), json!({ "1": { "5": tagged("float", "1.5") } }));
    assert_eq!(value("true = true"), json!({ "true": tagged("bool", "true") }));
    assert_eq!(value("2000-02-29 = 2000-02-29 # "), json!({ "2000-02-29": tagged("date-local", "2000-02-29") }));
    assert_eq!(value("[[a]]\nb = [[]]"), json!({ "a": [{ "b": [[]] }] }));
}

#[test]
fn scalars_have_their_values() {
    for (text, tag, expected) in [
        (r#"" # 'a' \u00e9\t""#, "string", " # 'a' é\t"),
        ("\"\"\"\r\n\"a\"\"\r\nb \\ \r\n\n c\"\"\"\"\"", "string", "\"a\"\"\nb c\"\""),
        ("''''\\n\r\n''''", "string", "'\\n\n'"),
        ("-9_223_372_036_854_775_808", "integer", "-9223372036854775808"),
        ("0o17", "integer", "15"),
        ("-nan", "float", "nan"),
        ("1_0e-0_1", "float", "1.0"),
        ("1990-12-31 23:59:60.5-00:30", "datetime", "1990-12-31T23:59:60.5-00:30"),
    ] {
        assert_eq!(value(&format!("a = {text}"))["a"], json!({ "type": tag, "value": expected }));
    }
}

#[test]
fn an_error_names_its_cause() {
    for (text, message) in [
        ("a = 1900-02-29", "1:5: there is no such day in that month"),
        ("a = 0x8000_0000_0000_0000", "1:5: this integer does not fit in 64 bits"),
        ("a = 1e999", "1:5: this float is too large"),
        (r#"a = "\uD800""#, "1:6: this escape is not a Unicode scalar value"),
        ("a = { b = 1, }", "1:14: expected a key, found `}`"),
    ] {
        assert_eq!(convert(text).unwrap_err().to_string(), message);
    }
}

#[test]
fn nothing_is_defined_twice() {
    for text in
        ["a = 1\n^a = 2", "[a]\n[^a]", "a.b = 1\n[^a]", "a = {}\n[^a.b]", "[a.b]\n[a]\n^b.c = 1", "a = []\n[[^a]]"]
    {
        assert_eq!(convert(&text.replace('^', "")), Ok(Err(text.find('^').unwrap())), "{text}");
    }
    assert_eq!(value("[a.b]\n[a]"), json!({ "a": { "b": {} } }));
}

#[test]
fn nesting_is_limited() {
    nests_200_levels(&["a = «[»«]»", "a = «{b.c = »1«}»", "a = «[{b = »1«}]»"], |text| {
        convert(text).map(drop)
    });
}

#[test]
fn whatever_depth_the_parser_admits_can_be_converted() {
    on_a_small_thread(|| {
        let nested = |levels: usize| format!("a = {}1{}", "{b = ".repeat(levels), "}".repeat(levels));
        let deepest = (200..2000).step_by(20).take_while(|&levels| convert(&nested(levels)).is_ok()).last();
        assert!(deepest.is_some_and(|levels| levels <= 1000));
    });
}

#[test]
fn a_million_items_or_parts_of_a_key_are_no_nesting() {
    on_a_small_thread(|| {
        for (start, item, end) in [("a = [", "[],", "]"), ("a", ".a", " = []")] {
            let json = convert(&[start, &item.repeat(1_000_000), end].concat()).unwrap().unwrap();
            assert_eq!(json.matches(['{', '[']).count(), 1_000_002);
        }
    });
}

#[test]
fn the_program_prints_tagged_json() {
    let printed: Value = serde_json::from_str(&run("toml", [SAMPLE]).success()).unwrap();
    assert_eq!(printed["reading"][0]["wind"][0][1], json!({ "type": "integer", "value": "4" }));
    let report = run("toml", [scratch("twice.toml", "a = 1\n[a]\n")]).failure();
    assert!(report.starts_with("error: this key is already defined\n") && report.contains("twice.toml:2:2\n"));
    reads_however_saved("toml", SAMPLE, Utf16::Refused);
}
