//! Mutated samples through `parse`, `recover`, `tree`, `complete` and `render`.
//!
//! Each language gets a fixed number of rounds. With `FUZZ_SECONDS=600` it gets that long instead, and `FUZZ_SEED`
//! picks other inputs; add `--release` to try many more.
//! The input of a round that fails is kept in a file, which the failure names.

use crate::support::{files, on_a_small_thread, scratch, Random};
use grammar_runtime::{tree::Tree, ErrorKind, ParseError};
use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};
use std::{env, fs, ops::Range};

const ROUNDS: usize = 100;

/// Pieces that open or close something in some language, and characters that need care on a terminal.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "(", ")", "[", "]", "{", "}", "\"", "'", "\\", ",", ";", "=", ".", "-", "#", "0", "e", " ", "\n", "\r", "\t", "\n  ",
    "[[", "]]", "[=[", "--", "//", "${", "\"\"\"", "\\u", "\\uD800", "99999999999999999999", " end ", " if ",
    "\0", "\x07", "\x1b[2J", "\x7f", "\u{85}", "\u{9b}", "é", "\u{301}", "漢", "🦀", "\u{202e}", "\u{feff}",
];

/// The test of one example, on the samples in a folder. A parser's methods are inherent, so this has to be a macro.
macro_rules! fuzz {
    ($example:ident, $folder:literal, $extension:literal, $parser:expr) => {
        #[test]
        fn $example() {
            fuzz($folder, $extension, |text, offset| {
                let refusal = $parser.parse(text).err();
                let (value, errors) = $parser.recover(text);
                check_recovery(&errors, refusal.as_ref());
                assert!(value.is_some() || refusal.is_some(), "`recover` lost the value of a valid input");
                let tree = $parser.tree(text);
                check_tree(&tree, text, refusal.as_ref());
                errors.iter().chain(tree.errors()).for_each(|error| check_error(error, text));
                check_completions($parser.complete(text, offset));
                refusal.is_none()
            });
        }
    };
}

fuzz!(json, "json/samples", "json", crate::json::grammar::Json::value());
fuzz!(lua, "lua/samples", "lua", crate::lua::grammar::Lua::chunk());
fuzz!(toml, "toml", "toml", crate::toml::grammar::Toml::toml());
fuzz!(interpreter, "interpreter/samples", "script", crate::interpreter::grammar::Script::program());
fuzz!(graphql, "graphql", "graphql", crate::graphql::grammar::GraphQl::document());
fuzz!(csv, "csv", "csv", crate::csv::grammar::Csv::file());
fuzz!(manifest, "manifest", "txt", crate::manifest::grammar::Manifest::manifest());
fuzz!(outline, "outline", "txt", crate::outline::grammar::Outline::file());
fuzz!(template, "template", "txt", crate::template::grammar::Template::file());

/// `check` takes an input and any offset, and tells whether the input is valid.
fn fuzz(folder: &str, extension: &str, check: impl Fn(&str, usize) -> bool + Sync) {
    let setting = |name| env::var(name).ok().map(|value| value.parse::<u64>().expect(name));
    let deadline = setting("FUZZ_SECONDS").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let mut random = Random(setting("FUZZ_SEED").unwrap_or(0));
    let samples = files(format!("examples/{folder}"), extension);
    let samples: Vec<_> = samples.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    on_a_small_thread(|| {
        let (mut rounds, mut valid) = (0, 0);
        while deadline.map_or(rounds < ROUNDS, |deadline| Instant::now() < deadline) {
            let mut text = random.pick(&samples);
            for _ in 0..random.pick(&[1, 1, 1, 1, 2, 2, 3, 6]) {
                mutate(&mut text, &samples, &mut random);
            }
            if rounds % 100 == 99 {
                // A bracket repeated like this passes the limit on nesting. Anything else may give a flood of errors.
                let place = stretch(&text, &mut random);
                let piece: String = text[place.clone()].chars().take(8).collect();
                text.insert_str(place.start, &piece.repeat(random.below(1500)));
            }
            let offset = random.below(text.len() + 2);
            let Ok(is_valid) = panic::catch_unwind(AssertUnwindSafe(|| check(&text, offset))) else {
                let kept = scratch(&format!("fuzz.{extension}"), text);
                panic!("round {rounds} failed on {}, with offset {offset}", kept.display());
            };
            (rounds, valid) = (rounds + 1, valid + usize::from(is_valid));
        }
        println!("{folder}: {rounds} inputs, {valid} of them valid");
        assert!(0 < valid && valid < rounds);
    });
}

fn mutate(text: &mut String, samples: &[String], random: &mut Random) {
    let place = stretch(text, random);
    match random.below(32) {
        0 => text.truncate(place.start),
        1..=9 => text.replace_range(place, ""),
        10..=15 => {
            let donor = random.pick(samples);
            text.insert_str(place.start, &donor[stretch(&donor, random)]);
        }
        16..=19 => text.replace_range(place, random.pick::<&str>(PIECES)),
        _ => text.insert_str(place.start, random.pick::<&str>(PIECES)),
    }
}

/// Some whole characters of `text`, most often few.
fn stretch(text: &str, random: &mut Random) -> Range<usize> {
    let boundary = |from: usize| (from..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
    let (start, longest) = (boundary(random.below(text.len() + 1)), 1 << random.below(7));
    start..boundary(start + 1 + random.below(longest))
}

fn check_recovery(errors: &[ParseError], refusal: Option<&ParseError>) {
    match (errors.first(), refusal) {
        // Where a repetition ends at a wrong token, `parse` first runs the actions after it, and one of them may fail.
        (Some(first), Some(action)) if action.kind() == ErrorKind::Action && first.kind() != ErrorKind::Action => {
            assert!(first.span().start >= action.span().end, "{first:?} comes after {action:?}");
        }
        (first, _) => assert_eq!(first, refusal, "`recover` starts with the error of `parse`"),
    }
}

fn check_tree(tree: &Tree<str>, text: &str, refusal: Option<&ParseError>) {
    let leaves = tree.root().descendants().filter(|node| node.children().next().is_none());
    assert_eq!(leaves.map(|leaf| leaf.text()).collect::<String>(), text, "the leaves spell the input");
    assert_eq!(tree.text(), text);
    // A tree runs no action, and takes no stack for nesting.
    if !refusal.is_some_and(|error| matches!(error.kind(), ErrorKind::Action | ErrorKind::TooDeep)) {
        assert_eq!(tree.errors().first(), refusal, "`tree` starts with the error of `parse`");
    }
}

fn check_error(error: &ParseError, text: &str) {
    assert!(text.get(error.span()).is_some(), "{error:?} covers whole characters");
    assert!(!error.to_string().contains(char::is_control), "{error:?}");
    let report = error.render("input", text);
    assert!(report.len() < 4096 && !report.contains(|c: char| c.is_control() && c != '\n'), "{report:?}");
}

fn check_completions(mut names: Vec<&str>) {
    names.sort_unstable();
    assert!(names.windows(2).all(|pair| pair[0] != pair[1]), "{names:?} has a name twice");
}
