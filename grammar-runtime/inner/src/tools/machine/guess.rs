//! Guesses the verdict of a guard that cannot be run, from the tokens after it.
//!
//! In `m:NAME if { … } NAME ":" | NAME "=" value`, both branches read `d`, and only the `=` after it tells them apart. So
//! all ways through a step read on side by side, until those that are left began alike.

use super::choices::Script;
use super::step::Step;
use super::{At, Input, Machine, Moment};
use crate::core::source::{Kind, Source};
use alloc::{vec, vec::Vec};

/// How many ways read on at once.
const MOST_WAYS: usize = 8;

/// One way to read the tokens so far.
#[derive(Clone, Copy)]
struct Way<P> {
    /// Which of the scripts its first step followed.
    script: Option<usize>,
    at: At,
    place: P,
}

impl<S: Source> Machine<S> {
    /// Takes a step that has passed a fork again from `before`, by the way that reads furthest.
    #[cold]
    pub(super) fn try_other_ways<const LIVE: bool>(
        &mut self,
        source: &mut Input<S>,
        before: Moment<S::Checkpoint>,
        made_up: Option<Kind>,
        (mut step, mut at): (Step, At),
    ) -> (Step, At) {
        while matches!(step, Step::Stuck(_)) && self.choices.another() {
            (step, at) = self.step_again::<LIVE>(source, before, made_up);
        }
        // Before the first error the only question is whether some way goes on.
        if matches!(step, Step::Read) && !self.errors.is_empty() && self.choices.another() {
            let (watch, pushed) = (self.watch.take(), self.stack.len());
            let (script, is_certain) = self.best_way(source, before, made_up);
            self.stack.truncate(pushed);
            self.watch = watch;
            self.may_be_astray |= LIVE && made_up.is_none() && !is_certain;
            self.choices.follow(script);
            (step, at) = self.step_again::<LIVE>(source, before, made_up);
        }
        self.choices.reset();
        (step, at)
    }

    fn step_again<const LIVE: bool>(
        &mut self,
        source: &mut Input<S>,
        before: Moment<S::Checkpoint>,
        made_up: Option<Kind>,
    ) -> (Step, At) {
        let (own, mut at) = (self.at, before.at);
        self.rewind(source, before);
        (self.at, self.sighting) = (own, None);
        (self.step::<LIVE>(source, &mut at, made_up), at)
    }

    /// The first step of the way that reads furthest, and whether all others were followed to their ends.
    fn best_way(
        &mut self,
        source: &mut Input<S>,
        before: Moment<S::Checkpoint>,
        mut made_up: Option<Kind>,
    ) -> (Script, bool) {
        let mut ways = vec![Way { script: None, at: before.at, place: before.place }];
        let (mut scripts, mut best, mut is_complete) = (Vec::new(), 0, true);
        let horizon = if self.fuel > 0 { 200 } else { 3 };
        let is_decided = (0..horizon).any(|_| {
            let mut stamps = Vec::new();
            for way in core::mem::take(&mut ways) {
                self.choices.reset();
                loop {
                    let mut at = way.at;
                    source.go_to(way.place);
                    let step = self.step::<false>(source, &mut at, made_up);
                    if !matches!(step, Step::Stuck(_)) {
                        let script = way.script.unwrap_or(scripts.len());
                        scripts.extend(way.script.is_none().then(|| self.choices.script()));
                        if !matches!(step, Step::Read) {
                            best = script;
                            return true;
                        }
                        let is_known = ways.iter().zip(&stamps).any(|(other, &stamp): (&Way<_>, _)| {
                            stamp == source.stamp()
                                && other.at.pc == at.pc
                                && self.stack.are_alike(other.at.top, at.top)
                        });
                        is_complete &= is_known || ways.len() < MOST_WAYS;
                        if !is_known && ways.len() < MOST_WAYS {
                            ways.push(Way { script: Some(script), at, place: source.place() });
                            stamps.push(source.stamp());
                        }
                    }
                    if !self.choices.another() {
                        break;
                    }
                }
            }
            made_up = None;
            best = ways.first().and_then(|way| way.script).unwrap_or(best);
            ways.iter().all(|way| way.script == Some(best))
        });
        (scripts.into_iter().nth(best).unwrap_or_default(), is_decided && is_complete)
    }
}
