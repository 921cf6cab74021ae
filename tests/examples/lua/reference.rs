//! The grammar against real Lua and against `luac5.4 -p`.

use super::corpus::{self, Edit};
use super::{Lua, INVALID, VALID};
use crate::support::{run, scratch};
use std::process::Command;

/// Parts of luac's messages for the checks that it makes beyond syntax.
const NOT_SYNTAX: [&str; 7] = [
    "no visible label",
    "break outside a loop",
    "already defined",
    "jumps into the scope",
    "outside a vararg function",
    "attempt to assign to const variable",
    "multiple to-be-closed variables",
];

/// What luac has against `text`, which it reads from the scratch file `name`.
fn luac(name: &str, text: &str) -> Option<String> {
    let output = Command::new("luac5.4").arg("-p").arg(scratch(name, text)).output().expect("luac5.4 is installed");
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

#[test]
#[ignore = "needs Debian's Lua packages"]
fn accepts_the_debian_files() {
    let files = corpus::files();
    assert_eq!(run("lua", files.iter().map(|file| &file.path)).success().lines().count(), 195);
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_agrees_on_the_corners() {
    for text in VALID {
        assert_eq!(luac("corner.lua", text), None, "{text:?}");
    }
    for text in INVALID {
        assert!(luac("corner.lua", text).is_some(), "{text:?}");
    }
}

#[test]
#[ignore = "needs luac5.4 and Debian's Lua packages"]
fn luac_agrees_on_mutants() {
    let files = corpus::files();
    let (mut accepted, mut rejected, mut left_aside) = (0, 0, 0);
    for mutant in corpus::mutants(&files, &[Edit::Cut, Edit::Double, Edit::Swap], 1).take(2000) {
        match (Lua::chunk().parse(&mutant.text).err(), luac("mutant.lua", &mutant.text)) {
            (None, None) => accepted += 1,
            (Some(_), Some(_)) => rejected += 1,
            (None, Some(theirs)) if NOT_SYNTAX.iter().any(|check| theirs.contains(check)) => left_aside += 1,
            both => panic!("{:?} at {:?} of {:?}: {both:?}", mutant.edit, mutant.token, mutant.original.path),
        }
    }
    println!("both accept {accepted}, both reject {rejected}, only luac's other checks reject {left_aside}");
    assert!(accepted > 50 && rejected > 1000 && left_aside < 50);
}
