//! The cases of toml-test for TOML 1.0.0, through the program.

use crate::support::{data, run};
use regex::Regex;
use serde_json::Value;
use std::{fs, path::PathBuf, sync::LazyLock};

fn cases(folder: &str) -> Vec<PathBuf> {
    let list = fs::read_to_string(data("toml/files-toml-1.0.0")).unwrap();
    let names = list.lines().filter(|name| name.starts_with(folder) && name.ends_with(".toml"));
    names.map(|name| data("toml").join(name)).inspect(|path| assert!(path.is_file(), "{path:?}")).collect()
}

/// Spells each float and each fraction of a second in one way, since toml-test compares them by value.
fn normalize(value: &mut Value) {
    static ZEROS: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"(\.[0-9]+?)0*([Z+-]|$)").unwrap());
    match (value["type"].as_str(), value["value"].as_str()) {
        (Some("float"), Some(text)) => value["value"] = text.parse::<f64>().unwrap().to_string().into(),
        (Some(tag), Some(text)) if tag.contains("time") => value["value"] = ZEROS.replace(text, "$1$2").into(),
        _ => match value {
            Value::Array(items) => items.iter_mut().for_each(normalize),
            Value::Object(entries) => entries.values_mut().for_each(normalize),
            _ => {}
        },
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn every_valid_case_gives_its_value() {
    let cases = cases("valid/");
    assert_eq!(cases.len(), 210);
    for path in cases {
        let texts = [run("toml", [&path]).success(), fs::read_to_string(path.with_extension("json")).unwrap()];
        let mut values = texts.map(|text| serde_json::from_str(&text).unwrap());
        values.iter_mut().for_each(normalize);
        assert_eq!(values[0], values[1], "{path:?}");
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn every_invalid_case_is_refused() {
    let cases = cases("invalid/");
    assert_eq!(cases.len(), 499);
    for path in cases {
        let run = run("toml", [&path]);
        assert_eq!((run.status, run.stdout.as_str()), (Some(1), ""), "{path:?}");
    }
}
