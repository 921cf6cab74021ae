//! A comparison of speed: the same inputs, results checked equal, then ratios of median times.

use std::hint::black_box;
use std::time::Duration;

use crate::measure::{in_turn, time};
use crate::table::{verdict, Table};
use crate::Result;

/// Our name in every table.
pub const OURS: &str = "grammar!";

/// Contenders that take an `I`, and whose results are compared as an `R`.
pub struct Race<'a, I, R> {
    entries: Vec<Entry<'a, I, R>>,
}

struct Entry<'a, I, R> {
    name: &'static str,
    /// Peers have one. The entry without is ours.
    target: Option<Target>,
    contender: Contender<'a, I, R>,
}

impl<'a, I: Copy, R: PartialEq> Race<'a, I, R> {
    pub fn new() -> Self {
        Race { entries: Vec::new() }
    }

    /// Enters the contender that the ratios are about.
    pub fn ours(mut self, contender: Contender<'a, I, R>) -> Self {
        self.entries.insert(0, Entry { name: OURS, target: None, contender });
        self
    }

    /// Enters a contender to beat.
    pub fn peer(mut self, name: &'static str, target: Target, contender: Contender<'a, I, R>) -> Self {
        self.entries.push(Entry { name, target: Some(target), contender });
        self
    }

    /// The result that every contender gives for `data`, or an error if two differ. `None` is a rejection.
    pub fn agreed(&self, name: &str, data: I) -> Result<Option<R>> {
        let (first, others) = self.entries.split_first().ok_or("a race needs a contender")?;
        let result = (first.contender.result)(data);
        match others.iter().find(|other| (other.contender.result)(data) != result) {
            Some(other) => Err(format!("{} and {} disagree on {name}", first.name, other.name).into()),
            None => Ok(result),
        }
    }

    /// Checks that all accept each input with the same result, and times them.
    pub fn run(&self, inputs: &[Input<I>]) -> Result<Table> {
        let mut times = Vec::new();
        for input in inputs {
            self.agreed(input.name, input.data)?.ok_or_else(|| format!("every contender rejects {}", input.name))?;
            times.push(in_turn(&self.entries, |entry| (entry.contender.time)(black_box(input.data))));
        }
        Ok(self.table(inputs, &times))
    }

    /// Lays out `times[input][entry]`: a speed for each input, and how many times as fast we are.
    fn table(&self, inputs: &[Input<I>], times: &[Vec<Duration>]) -> Table {
        let columns = inputs.iter().map(|input| format!("{}, MB/s", input.name));
        let summary = if inputs.len() == 1 { "Ratio" } else { "Geometric mean" };
        let header = ["Parser".into()].into_iter().chain(columns).chain([summary, "Target", "Result"].map(Into::into));
        let mut table = Table::new(header);
        let have_ours = self.entries[0].target.is_none();
        for (index, entry) in self.entries.iter().enumerate() {
            let target = entry.target.filter(|_| have_ours);
            let ratios: Vec<_> = times.iter().map(|times| times[index].div_duration_f64(times[0])).collect();
            let mut line = vec![entry.name.to_owned()];
            for ((input, times), ratio) in inputs.iter().zip(times).zip(&ratios) {
                let speed = input.bytes as f64 / times[index].as_secs_f64() / 1e6;
                let ratio = if target.is_some() && inputs.len() > 1 { format!(" ({ratio:.2}×)") } else { "".into() };
                line.push(format!("{speed:.0}{ratio}"));
            }
            line.extend(target.into_iter().flat_map(|target| target.judge(&ratios)));
            table.push(line);
        }
        table
    }
}

/// Something to parse, and its size.
pub struct Input<I> {
    pub name: &'static str,
    pub bytes: usize,
    pub data: I,
}

impl<'a> Input<&'a str> {
    pub fn text(name: &'static str, text: &'a str) -> Self {
        Input { name, bytes: text.len(), data: text }
    }
}

impl<'a> Input<&'a [String]> {
    pub fn texts(name: &'static str, texts: &'a [String]) -> Self {
        Input { name, bytes: texts.iter().map(String::len).sum(), data: texts }
    }
}

/// How to time a parser, and how to get a result that can be compared with the others'.
pub struct Contender<'a, I, R> {
    time: Box<dyn Fn(I) -> Duration + Sync + 'a>,
    result: Box<dyn Fn(I) -> Option<R> + Sync + 'a>,
}

impl<'a, I, R> Contender<'a, I, R> {
    /// A parser whose result is compared as it is.
    pub fn new(parse: impl Fn(I) -> Option<R> + Copy + Sync + 'a) -> Self {
        Self::timed(move |data| time(|| parse(data)), parse)
    }

    /// A parser with a result type of its own: `time` times one run, and `result` parses again for the comparison.
    pub fn timed(time: impl Fn(I) -> Duration + Sync + 'a, result: impl Fn(I) -> Option<R> + Sync + 'a) -> Self {
        Contender { time: Box::new(time), result: Box::new(result) }
    }
}

/// How much faster than a peer we mean to be, by the geometric mean over the inputs.
#[derive(Clone, Copy)]
pub enum Target {
    Ahead,
    Times(f64),
    /// As `Times`, and slower on no input.
    TimesAndNeverBehind(f64),
}

impl Target {
    /// The cells for the mean of `ratios`, this target, and whether it is met.
    fn judge(self, ratios: &[f64]) -> [String; 3] {
        let mean = ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64);
        let (target, met) = match self {
            Target::Ahead => ("ahead".to_owned(), mean > 1.0),
            Target::Times(least) => (format!("{least}×"), mean >= least),
            Target::TimesAndNeverBehind(least) => {
                (format!("{least}×, never behind"), mean >= least && ratios.iter().all(|&ratio| ratio >= 1.0))
            }
        };
        [format!("{mean:.2}×"), target, verdict(met)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_target_is_judged_by_the_geometric_mean() {
        assert_eq!(Target::Times(1.25).judge(&[0.5, 8.0]), ["2.00×", "1.25×", "met"]);
        assert_eq!(Target::Times(3.0).judge(&[0.5, 8.0])[2], verdict(false));
        assert_eq!(Target::TimesAndNeverBehind(1.25).judge(&[0.5, 8.0])[2], verdict(false));
        assert_eq!(Target::Ahead.judge(&[1.0])[2], verdict(false));
    }

    #[test]
    fn nothing_is_timed_unless_all_accept_and_agree() {
        let race = Race::new()
            .peer("signed", Target::Ahead, Contender::new(|text: &str| text.parse::<i64>().ok()))
            .peer("unsigned", Target::Ahead, Contender::new(|text: &str| text.parse::<u32>().ok().map(i64::from)));
        let error = |text| race.run(&[Input::text("it", text)]).err().map(|error| error.to_string());
        assert_eq!(error("-1").as_deref(), Some("signed and unsigned disagree on it"));
        assert_eq!(error("x").as_deref(), Some("every contender rejects it"));
    }
}
