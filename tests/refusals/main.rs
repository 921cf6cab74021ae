//! What rustc and clippy print for a grammar.
//!
//! After a change of wording, `TRYBUILD=overwrite cargo test --test refusals` writes the `.stderr` files anew.

use std::{fs, path::Path, process::Command};

#[test]
fn each_message_is_as_recorded() {
    trybuild::TestCases::new().compile_fail("tests/refusals/cases/*.rs");
}

#[test]
fn pedantic_clippy_flags_only_the_users_needless_clone() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (source, scratch) =
        (root.join("tests/refusals/pedantic.rs"), Path::new(env!("CARGO_TARGET_TMPDIR")).join("pedantic"));
    let manifest = format!(
        "[workspace]\n[package]\nname = 'pedantic'\nedition = '2021'\n[lib]\npath = '{}'\n\
         [dependencies]\ngrammar-runtime.path = '{}'\n",
        source.display(),
        root.join("grammar-runtime").display()
    );
    fs::create_dir_all(&scratch).unwrap();
    fs::write(scratch.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), scratch.join("Cargo.lock")).unwrap();

    let mut clippy = Command::new(env!("CARGO"));
    clippy.args(["clippy", "--offline", "--quiet", "--message-format=short", "--color=never", "--target-dir=target"]);
    let output = clippy.current_dir(&scratch).env_remove("RUSTFLAGS").output().unwrap();
    let printed = String::from_utf8_lossy(&output.stderr);
    let lints: Vec<_> = printed.lines().filter(|line| line.contains("pedantic.rs:")).collect();
    let line = fs::read_to_string(source).unwrap().lines().position(|line| line.contains("n.clone()")).unwrap() + 1;
    assert!(output.status.success() && lints.len() == 1, "{printed}");
    assert!(lints[0].contains(&format!("pedantic.rs:{line}:")) && lints[0].contains("using `clone`"), "{printed}");
}
