//! The three large JSON files, counted and built.

use bench_ours::{json_count, json_value};
use bench_peers::json::{serde, Peer, CHUMSKY, LALRPOP, LALRPOP_LOGOS, LOGOS, NOM, PEG, PEST, WINNOW};

use super::Row;
use crate::inputs::{data, read};
use crate::measure::time;
use crate::race::{Contender, Input, Race, Target};
use crate::table::Table;
use crate::Result;

pub const COUNT: Row = Row {
    name: "run-json-count",
    title: "check JSON and count its values",
    method: "Every contender first passes JSONTestSuite. serde_json skips into `IgnoredAny` and counts nothing. \
             pest always builds its list of pairs. Only `grammar!` limits nesting.",
    run: count,
};

pub const VALUE: Row = Row {
    name: "run-json-value",
    title: "JSON into one shared value type",
    method: "All share one string decoder and the standard float parser, except serde_json, which has its own \
             (with `float_roundtrip`, so that the values are equal). Dropping the value is not timed.",
    run: value,
};

const HAND_WRITTEN: Target = Target::TimesAndNeverBehind(1.25);

/// The peers besides serde_json, with their targets for counting.
static PEERS: [(&Peer, Target); 8] = [
    (&LOGOS, HAND_WRITTEN),
    (&WINNOW, HAND_WRITTEN),
    (&PEG, Target::Times(3.0)),
    (&LALRPOP, Target::Times(3.0)),
    (&LALRPOP_LOGOS, Target::Times(3.0)),
    (&PEST, Target::Ahead),
    (&CHUMSKY, Target::Ahead),
    (&NOM, Target::Ahead),
];

/// The suite nests 100,000 deep, and most peers recurse without a limit.
const SUITE_STACK: usize = 1 << 30;

fn count() -> Result<Table> {
    let files = Files::read()?;
    let serde_count = |text| serde::check(text).then(|| serde::value(text).map_or(0, |value| value.count()));
    let mut race = Race::new().ours(Contender::new(json_count::parse));
    race = race.peer("serde_json", HAND_WRITTEN, Contender::timed(|text| time(|| serde::check(text)), serde_count));
    for (peer, target) in PEERS {
        race = race.peer(peer.name, target, Contender::new(peer.count));
    }
    files.run(&race)
}

fn value() -> Result<Table> {
    let files = Files::read()?;
    let mut race = Race::new().ours(Contender::new(json_value::parse));
    race = race.peer("serde_json", Target::Ahead, Contender::new(serde::value));
    for (peer, _) in PEERS {
        race = race.peer(peer.name, Target::Ahead, Contender::new(peer.value));
    }
    files.run(&race)
}

struct Files {
    large: Vec<(&'static str, String)>,
    /// The name and text of each case that must be accepted (`y_`) or rejected (`n_`), if it is UTF-8.
    suite: Vec<(String, String)>,
}

impl Files {
    fn read() -> Result<Self> {
        let large = |name| Ok((name, read(&data(&format!("json/large/{name}.json")))?));
        let large = ["canada", "citm_catalog", "twitter"].into_iter().map(large).collect::<Result<_>>()?;
        let mut suite = Vec::new();
        for entry in data("json/suite").read_dir()? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if let (Some("y_" | "n_"), Ok(text)) = (name.get(..2), String::from_utf8(std::fs::read(entry.path())?)) {
                suite.push((name, text));
            }
        }
        Ok(Files { large, suite })
    }

    /// Holds the contenders to the suite, so that none is fast by validating less, and then times them.
    fn run<'a, R: PartialEq>(&'a self, race: &Race<'a, &'a str, R>) -> Result<Table> {
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(SUITE_STACK);
            thread.spawn_scoped(scope, || self.check(race))?.join().map_err(|_| "a contender panicked")?
        })?;
        race.run(&self.large.iter().map(|(name, text)| Input::text(name, text)).collect::<Vec<_>>())
    }

    fn check<'a, R: PartialEq>(&'a self, race: &Race<'a, &'a str, R>) -> Result<()> {
        for (name, text) in &self.suite {
            if race.agreed(name, text)?.is_some() != name.starts_with("y_") {
                return Err(format!("every contender is wrong on {name}").into());
            }
        }
        Ok(())
    }
}
