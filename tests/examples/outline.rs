#[path = "../../examples/outline/grammar.rs"]
pub mod grammar;

use crate::support::{nests_200_levels, on_a_small_thread, reads_however_saved, run, Utf16};
use grammar::Outline;
use grammar_runtime::ErrorKind;
use serde_json::json;
use std::fmt::Write;

const SAMPLE: &str = "examples/outline/garden.txt";

#[test]
fn indentation_nests_sections() {
    for (text, expected) in [
        ("\n  # nothing\n", json!({})),
        ("a:\n\tb:\n\t\tc: 1\nd: -2.5", json!({ "a": { "b": { "c": 1 } }, "d": -2.5 })),
        (
            "a: # c\r\n\r\n  a: [\r\n[],\r\n      \"#\", ]\r\n  true: false",
            json!({ "a": { "a": [[], "#"], "true": false } }),
        ),
    ] {
        assert_eq!(Outline::file().parse(text), Ok(expected), "{text:?}");
    }
}

#[test]
fn an_error_names_its_cause() {
    for (text, message) in [
        ("a:\nb: 1", "2:1: expected an indented section, found `b`"),
        ("a: 1\n  b: 2", "2:3: expected a name or end of input, found an indent"),
        ("a:\n    b: 1\n  c: 2", "3:3: inconsistent dedent: no enclosing block starts at this column"),
        ("a:\n  b: 1\n  b: 2", "3:3: this name is already set in this section"),
    ] {
        assert_eq!(Outline::file().parse(text).unwrap_err().to_string(), message);
    }
}

#[test]
fn nesting_is_limited() {
    let printed = |text: &str| Outline::file().parse(text).map(|value| value.to_string());
    nests_200_levels(&["a: «[»«]»"], |text| printed(text).map(drop));
    on_a_small_thread(|| {
        let nested = |levels| (0..=levels).map(|level| " ".repeat(level) + "a:").collect::<Vec<_>>().join("\n") + " 1";
        for levels in [200, 400] {
            assert_eq!(printed(&nested(levels)).unwrap().matches('{').count(), levels + 1);
        }
        assert_eq!(printed(&nested(3000)).unwrap_err().kind(), ErrorKind::TooDeep);
    });
}

#[test]
fn long_lists_and_sections_are_no_nesting() {
    on_a_small_thread(|| {
        let list = Outline::file().parse(&format!("a: [{}]", "1,\n".repeat(1_000_000))).unwrap();
        assert_eq!(list["a"].as_array().unwrap().len(), 1_000_000);
        let mut section = String::from("a:\n");
        (0..200_000).for_each(|n| writeln!(section, " k{n}: 1").unwrap());
        assert_eq!(Outline::file().parse(&section).unwrap()["a"].as_object().unwrap().len(), 200_000);
    });
}

#[test]
fn the_program_prints_json() {
    let printed: serde_json::Value = serde_json::from_str(&run("outline", [SAMPLE]).success()).unwrap();
    assert_eq!(printed["beds"]["north"], json!({ "crops": ["leek", "mâche", "kale"], "shaded": true }));
    reads_however_saved("outline", SAMPLE, Utf16::Read);
}
