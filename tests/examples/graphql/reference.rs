//! Agreement with graphql-js, which `npm install --prefix target/node graphql@16` installs.

use super::{corners, description, GraphQl, DEPARTURES};
use crate::support::{data, files, scratch, Random};
use regex::Regex;
use std::{fs, process::Command};

/// The description of each definition, or `None` if the document is refused.
type Reading = Option<Vec<Option<String>>>;

fn ours(text: &str) -> Reading {
    Some(GraphQl::document().parse(text).ok()?.iter().map(description).collect())
}

fn theirs(name: &str, texts: &[&str], options: &[&str]) -> Vec<Reading> {
    let file = scratch(&format!("graphql-{name}.json"), serde_json::to_string(texts).unwrap());
    let mut node = Command::new("node");
    node.env("NODE_PATH", "target/node/node_modules").arg("tests/examples/graphql/reference.js");
    let output = node.arg(file).args(options).output().expect("node must be installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let readings: Vec<Reading> = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(readings.len(), texts.len());
    readings
}

/// Gives how many of the texts both accept.
fn assert_agreement(name: &str, texts: &[String]) -> usize {
    let texts: Vec<_> = texts.iter().map(String::as_str).collect();
    let readings = theirs(name, &texts, &["--october-2021"]);
    for (text, reading) in texts.iter().zip(&readings) {
        assert_eq!(&ours(text), reading, "{text}");
    }
    readings.iter().flatten().count()
}

fn documents(folder: &str) -> Vec<String> {
    files(data(folder), "graphql").iter().map(|path| fs::read_to_string(path).unwrap()).collect()
}

#[test]
#[ignore = "needs node and graphql@16"]
fn graphql_js_confirms_the_corners_and_the_departures() {
    let departures = DEPARTURES.iter().map(|&(text, is_valid)| (text, !is_valid));
    let (texts, verdicts): (Vec<_>, Vec<_>) = corners().chain(departures).unzip();
    for ((text, verdict), reading) in texts.iter().zip(verdicts).zip(theirs("corners", &texts, &[])) {
        assert_eq!(reading.is_some(), verdict, "{text:?}");
    }
}

#[test]
#[ignore = "needs node, graphql@16 and ../shared/data"]
fn graphql_js_agrees_on_real_files() {
    let texts = ["graphql/github", "graphql/graphql-js"].map(documents).concat();
    assert_eq!(assert_agreement("real", &texts), 4);
}

#[test]
#[ignore = "needs node, graphql@16 and ../shared/data"]
fn graphql_js_agrees_when_one_token_is_changed() {
    let token = Regex::new(r#"(?s)"""(\\"""|.)*?"""|"[^"]*"|\.\.\.|[\w.]+|[^\s,]"#).unwrap();
    let originals = documents("graphql/graphql-js");
    let tokens: Vec<Vec<_>> =
        originals.iter().map(|text| token.find_iter(text).map(|m| m.as_str()).collect()).collect();
    let mut vocabulary = tokens.concat();
    vocabulary.sort_unstable();
    vocabulary.dedup();

    let mut random = Random(16);
    let change = |_| {
        let mut copy = random.pick(&tokens);
        let at = random.below(copy.len() - 1);
        match random.below(5) {
            0 => _ = copy.remove(at),
            1 => copy.insert(at, copy[at]),
            2 => copy.swap(at, at + 1),
            3 => copy[at] = random.pick(&vocabulary),
            // By frequency, which favours punctuation and keywords.
            _ => copy[at] = random.pick(&tokens.concat()),
        }
        copy.join(" ")
    };
    let accepted = assert_agreement("changed", &(0..1000).map(change).collect::<Vec<_>>());
    assert!((100..900).contains(&accepted), "{accepted} copies are valid, so one side is hardly tested");
}
