//! Timing. Contenders take turns, so that a slow moment of the machine falls on all of them.

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 11;

/// A contender that is quicker than this runs several times in its turn.
const TURN: Duration = Duration::from_millis(5);

/// The median time of each item, over rounds in which each has one turn. `run` times one run of an item.
pub fn in_turn<T>(items: &[T], run: impl Fn(&T) -> Duration) -> Vec<Duration> {
    let mut samples = vec![Vec::new(); items.len()];
    for _ in 0..ROUNDS {
        for (item, samples) in items.iter().zip(&mut samples) {
            // Not counted: it pays for the caches and the heap that the previous item left behind.
            run(item);
            let start = Instant::now();
            samples.push(run(item));
            while start.elapsed() < TURN {
                samples.push(run(item));
            }
        }
    }
    samples.into_iter().map(median).collect()
}

/// How long `work` takes, without dropping its result.
pub fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed()
}

/// The middle one of some samples.
pub fn median(mut samples: Vec<Duration>) -> Duration {
    samples.sort_unstable();
    samples[samples.len() / 2]
}
