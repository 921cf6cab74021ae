//! What the tests of several examples share.

mod coverage;
mod program;
mod variants;

pub use coverage::Coverage;
pub use grammar_test_support::Random;
pub use program::{command, output, refuses_unreadable_files, run};
pub use variants::{reads_however_saved, Utf16};

use grammar_runtime::{ErrorKind, ParseError};
use std::path::{Path, PathBuf};
use std::{fs, panic, thread};

/// The files of `folder` that have this extension, sorted. There must be some.
pub fn files(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let folder = folder.as_ref();
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|own| own == extension));
    paths.sort();
    assert!(!paths.is_empty(), "{} has no .{extension} file", folder.display());
    paths
}

/// A place in the public test data, which lies beside the project.
pub fn data(path: &str) -> PathBuf {
    Path::new("../shared/data").join(path)
}

/// Writes a file under `target/`. No other test may use the same name.
pub fn scratch(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, contents).unwrap();
    path
}

/// Runs `test` on the 2 MiB of stack that Rust gives a thread by default.
pub fn on_a_small_thread(test: impl FnOnce() + Send) {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, test).unwrap();
        thread.join().unwrap_or_else(|failure| panic::resume_unwind(failure));
    });
}

/// Checks that 200 levels of each shape parse, and that far more are too deep.
///
/// A shape is `before«open»middle«close»after`, where each level repeats the parts in guillemets.
pub fn nests_200_levels(shapes: &[&str], parse: impl Fn(&str) -> Result<(), ParseError> + Sync) {
    on_a_small_thread(|| {
        for shape in shapes {
            let nested = |levels| -> String {
                let parts = shape.split(['«', '»']).zip([1, levels].into_iter().cycle());
                parts.map(|(part, times)| part.repeat(times)).collect()
            };
            assert_eq!(parse(&nested(200)), Ok(()), "{shape}");
            assert_eq!(parse(&nested(20_000)).map_err(|error| error.kind()), Err(ErrorKind::TooDeep), "{shape}");
        }
    });
}
