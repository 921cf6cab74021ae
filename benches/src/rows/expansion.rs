//! What a large grammar costs at each edit.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use super::build::{cargo_build, scratch, succeed};
use super::Row;
use crate::inputs::grammars::{doubling, many_rules};
use crate::measure::median;
use crate::table::{verdict, Table};
use crate::Result;

pub const EXPAND: Row = Row {
    name: "build-expansion",
    title: "expanding a grammar, with the macro unoptimised as Cargo builds it",
    method: "The time of a rustc that stops after expanding macros and resolving names, so a little more than the \
             macro's own. Medians of three.",
    run: expand,
};

pub const DOUBLING: Row = Row {
    name: "build-doubling",
    title: "levels of rules that each use the next twice",
    method: "The time of rustc for the grammar's crate alone. Growth is the greatest time per level over that of the \
             fewest levels. Medians of three.",
    run: double,
};

const EXPAND_ONLY: &[&str] = &["--emit=dep-info"];
const LEVELS: [usize; 3] = [10, 20, 40];
/// The most growth that still counts as linear.
const LINEAR: f64 = 1.25;

fn expand() -> Result<Table> {
    let rustc = Rustc::new()?;
    let example = |name: &str| Path::new(env!("CARGO_MANIFEST_DIR")).join("ours/src").join(name);
    let grammars = [
        ("Lua", example("lua.rs"), Some(0.2)),
        ("GraphQL", example("graphql.rs"), None),
        ("250 rules", rustc.save("rules250.rs", &many_rules(250))?, None),
        ("1,000 rules", rustc.save("rules1000.rs", &many_rules(1000))?, Some(2.0)),
    ];
    let mut table = Table::new(["Grammar", "Seconds", "Target", "Result"]);
    for (name, file, most) in grammars {
        let seconds = rustc.seconds(&file, EXPAND_ONLY)?;
        let target = most.into_iter().flat_map(|most| [format!("under {most}"), verdict(seconds < most)]);
        table.push([name.to_owned(), format!("{seconds:.2}")].into_iter().chain(target));
    }
    Ok(table)
}

fn double() -> Result<Table> {
    let rustc = Rustc::new()?;
    let columns = LEVELS.map(|levels| format!("{levels} levels, seconds"));
    let mut table =
        Table::new(["Build".into()].into_iter().chain(columns).chain(["Growth", "Target", "Result"].map(Into::into)));
    for (build, flags) in [("Expansion", EXPAND_ONLY), ("Debug", &[]), ("Release", &["-Copt-level=3"])] {
        let (mut line, mut per_level) = (vec![build.to_owned()], Vec::new());
        for levels in LEVELS {
            let seconds = rustc.seconds(&rustc.save(&format!("levels{levels}.rs"), &doubling(levels))?, flags)?;
            line.push(format!("{seconds:.2}"));
            per_level.push(seconds / levels as f64);
        }
        let growth = per_level.iter().copied().fold(0.0, f64::max) / per_level[0];
        line.extend([format!("{growth:.2}×"), format!("at most {LINEAR}×"), verdict(growth <= LINEAR)]);
        table.push(line);
    }
    Ok(table)
}

/// Compiles single files against a debug build of the runtime.
struct Rustc {
    directory: PathBuf,
}

impl Rustc {
    fn new() -> Result<Self> {
        let directory = scratch("expansion");
        cargo_build("grammar-runtime", "debug", &directory)?;
        Ok(Self { directory: directory.join("debug") })
    }

    fn save(&self, name: &str, source: &str) -> Result<PathBuf> {
        let path = self.directory.join(name);
        fs::write(&path, source)?;
        Ok(path)
    }

    fn seconds(&self, file: &Path, flags: &[&str]) -> Result<f64> {
        let mut command = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        command.current_dir(&self.directory).arg(file).args(flags).args(["--edition=2021", "--crate-type=lib"]);
        command.args(["-Ldependency=deps", "--extern=grammar_runtime=libgrammar_runtime.rlib"]);
        let mut run = || {
            let start = Instant::now();
            succeed(&mut command).map(|()| start.elapsed())
        };
        Ok(median(vec![run()?, run()?, run()?]).as_secs_f64())
    }
}
