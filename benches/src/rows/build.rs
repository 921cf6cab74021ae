//! What a JSON parser costs to build, measured on the crates in `tiny/`, which include the contenders' own files.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use super::Row;
use crate::inputs::data;
use crate::measure::median;
use crate::race::OURS;
use crate::table::{verdict, Table};
use crate::Result;

pub const TIME: Row = Row {
    name: "build-time",
    title: "a clean debug build of a JSON parser",
    method: "Each program holds the parser that builds a value, and is built from nothing, dependencies included and \
             downloads not. lalrpop uses its own lexer. The ratio is our time over the peer's; medians of three.",
    run: time,
};

pub const SIZE: Row = Row {
    name: "build-size",
    title: "the stripped release size that a JSON parser adds",
    method: "The same programs, less one without a parser. Each figure includes the shared string decoder and the \
             standard float parser. No program prints its error. The ratio is our size over the peer's.",
    run: size,
};

const ROUNDS: usize = 3;

/// A crate in `tiny/`.
struct Tiny {
    name: &'static str,
    package: &'static str,
}

const EMPTY: Tiny = Tiny { name: "no parser", package: "tiny-empty" };
const LALRPOP: Tiny = Tiny { name: "lalrpop", package: "tiny-lalrpop" };
const LOGOS: Tiny = Tiny { name: "logos + hand-written", package: "tiny-logos" };
const GRAMMAR: Tiny = Tiny { name: OURS, package: "tiny-ours" };
const PEG: Tiny = Tiny { name: "peg", package: "tiny-peg" };

/// A crate, and the most that our cost may be as a share of its cost.
type Entry = (Tiny, Option<f64>);

fn time() -> Result<Table> {
    let entries = [(GRAMMAR, None), (LOGOS, Some(1.0)), (LALRPOP, Some(0.4)), (PEG, None)];
    let mut samples = vec![Vec::new(); entries.len()];
    for _ in 0..ROUNDS {
        for ((tiny, _), samples) in entries.iter().zip(&mut samples) {
            let directory = scratch("clean");
            if directory.exists() {
                fs::remove_dir_all(&directory)?;
            }
            let start = Instant::now();
            let program = tiny.build("debug", &directory)?;
            samples.push(start.elapsed());
            tiny.check(&program)?;
        }
    }
    let seconds: Vec<_> = samples.into_iter().map(|samples| median(samples).as_secs_f64()).collect();
    Ok(table("Seconds", &entries, &seconds))
}

fn size() -> Result<Table> {
    let entries = [(GRAMMAR, None), (LOGOS, Some(1.0))];
    let directory = scratch("stripped");
    let baseline = EMPTY.build("release", &directory)?.metadata()?.len();
    let mut added = Vec::new();
    for (tiny, _) in &entries {
        let program = tiny.build("release", &directory)?;
        tiny.check(&program)?;
        added.push((program.metadata()?.len() as f64 - baseline as f64) / 1e3);
    }
    Ok(table("kB added", &entries, &added))
}

fn table(unit: &str, entries: &[Entry], costs: &[f64]) -> Table {
    let mut table = Table::new(["Parser", unit, "Ratio", "Target", "Result"]);
    let ours = entries.iter().position(|(tiny, _)| tiny.name == OURS).map(|index| costs[index]);
    for ((tiny, most), cost) in entries.iter().zip(costs) {
        let mut line = vec![tiny.name.to_owned(), format!("{cost:.1}")];
        if let Some(ratio) = ours.filter(|_| tiny.name != OURS).map(|ours| ours / cost) {
            line.push(format!("{ratio:.2}"));
            line.extend(most.iter().flat_map(|&most| [format!("at most {most}"), verdict(ratio <= most)]));
        }
        table.push(line);
    }
    table
}

/// A target directory that only these rows use.
pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("target/tiny").join(name)
}

/// Builds a package in `debug` or `release`.
pub fn cargo_build(package: &str, profile: &str, directory: &Path) -> Result<()> {
    succeed(
        Command::new(env!("CARGO"))
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .args(["build", "--quiet", "--frozen", "--package", package, "--target-dir"])
            .arg(directory)
            .args((profile == "release").then_some("--release"))
            .env("CARGO_PROFILE_RELEASE_STRIP", "true")
            // Cargo never builds a crate from a registry incrementally, but would build ours so, by their paths.
            .env("CARGO_INCREMENTAL", "0")
            // A caching wrapper would make a clean build anything but.
            .env("RUSTC_WRAPPER", ""),
    )
}

/// Runs a command, and gives what it printed if it fails.
pub fn succeed(command: &mut Command) -> Result<()> {
    let output = command.output()?;
    match output.status.success() {
        true => Ok(()),
        false => Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into()),
    }
}

impl Tiny {
    /// Builds the program in `debug` or `release`, and gives its path.
    fn build(&self, profile: &str, directory: &Path) -> Result<PathBuf> {
        cargo_build(self.package, profile, directory)?;
        Ok(directory.join(profile).join(self.package).with_extension(std::env::consts::EXE_EXTENSION))
    }

    /// Makes sure that what was measured is a working parser.
    fn check(&self, program: &Path) -> Result<()> {
        let output = Command::new(program).stdin(File::open(data("json/large/twitter.json"))?).output()?;
        match output.stdout.trim_ascii() {
            b"13914" => Ok(()),
            _ => Err(format!("{} miscounts the values of twitter.json", self.package).into()),
        }
    }
}
