#[path = "../../examples/csv/grammar.rs"]
pub mod grammar;
#[path = "../../examples/csv/table.rs"]
pub mod table;

use crate::support::{data, files, on_a_small_thread, reads_however_saved, run, scratch, Utf16};
use grammar::Csv;
use serde_json::{json, Value};
use std::fs;

const SAMPLE: &str = "examples/csv/orders.csv";

fn parsed(json: &str) -> Value {
    serde_json::from_str(json).unwrap()
}

#[test]
fn fields_keep_their_blanks_and_quoted_line_breaks() {
    for (text, expected) in [
        ("a,b", json!([])),
        ("\na,b\n\n,\r 1 ,\"\"\r\n", json!([{ "a": "", "b": "" }, { "a": " 1 ", "b": "" }])),
        (",b\n\"\"\"\",\",\r\n\"", json!([{ "": "\"", "b": ",\r\n" }])),
        ("\"a;b\"\n\"\"", json!([{ "a;b": "" }])),
    ] {
        assert_eq!(parsed(&Csv::file().parse(text).unwrap().to_string()), expected);
    }
}

#[test]
fn a_line_of_blanks_alone_is_a_blank_line() {
    for (text, expected) in [
        (" \t\n\n  \na,b\n \n\t\n1,\n  \n2,\"3\"\n  ", json!([{ "a": "1", "b": "" }, { "a": "2", "b": "3" }])),
        ("\u{feff} \na\n \n 1\n\" \"\n", json!([{ "a": " 1" }, { "a": " " }])),
        (" ,b\n , \n", json!([{ " ": " ", "b": " " }])),
    ] {
        for text in ["\n", "\r\n", "\r"].map(|line_break| text.replace('\n', line_break)) {
            assert_eq!(parsed(&Csv::file().parse(&text).unwrap().to_string()), expected, "{text:?}");
        }
    }
    assert_eq!(Csv::file().parse("a\n\"\n \n\"").unwrap().rows[0].fields, ["\n \n"]);
    assert_eq!(Csv::file().parse(" \n ").unwrap_err().kind(), grammar_runtime::ErrorKind::UnexpectedEnd);
}

#[test]
fn an_error_names_its_cause() {
    for (text, message, place) in [
        ("a,b\n1,2\n3\n", "this row's width is 1, but the header's is 2", "3:1"),
        ("a,b,a\n", "two columns are named \"a\"", "1:1"),
        ("a;b\n1;\"2\"\n", "separate fields by `,` and not ';'", "1:1"),
        ("a,b\n\"1\"x,2", "found `x`", "2:4"),
        ("a,b\n1\"x,2", "found `\"`", "2:2"),
        ("a,b\n1,\"2", "expected `\"`, found end of input", "2:5"),
    ] {
        let report = run("csv", [scratch("broken.csv", text)]).failure();
        assert!(report.contains(message) && report.contains(&format!("broken.csv:{place}\n")), "{report}");
    }
}

#[test]
fn a_million_rows_fields_or_quotes_are_no_nesting() {
    on_a_small_thread(|| {
        let long = |start: &str, item: &str, end: &str| [start, &item.repeat(1_000_000), end].concat();
        assert_eq!(Csv::file().parse(&long("a", "\n1", "")).unwrap().rows.len(), 1_000_000);
        assert_eq!(Csv::file().parse(&long("a\n", ",", "")).unwrap().rows[0].fields.len(), 1_000_001);
        assert_eq!(Csv::file().parse(&long("\"", "\"\"", "\"")).unwrap().header.fields[0].len(), 1_000_000);
    });
}

#[test]
fn the_program_keeps_the_order_of_columns() {
    let printed = run("csv", [SAMPLE]).success();
    assert!(printed.contains(r#"{"item": "Soup, large", "price": "4.00", "note": "the \"daily\" one"},"#), "{printed}");
    reads_however_saved("csv", SAMPLE, Utf16::Read);
}

#[test]
#[ignore = "reads ../shared/data"]
fn every_case_of_csv_spectrum_gives_its_value() {
    let (cases, answers) = (files(data("csv/csvs"), "csv"), files(data("csv/json"), "json"));
    assert_eq!((cases.len(), answers.len()), (11, 11));
    for (case, answer) in cases.iter().zip(answers) {
        assert_eq!(parsed(&run("csv", [case]).success()), parsed(&fs::read_to_string(answer).unwrap()), "{case:?}");
    }
}
