//! The machine's part in `tree` and `complete`.

use super::step::Step;
use super::{Event, Input, Machine};
use crate::core::source::{Kind, Source};
use alloc::vec::Vec;

impl<S: Source> Machine<S> {
    /// Ends a run. If it has stopped short, the rest of the input is junk and the open rules are closed.
    pub fn close(&mut self, source: &mut Input<S>) {
        if !self.is_halted {
            return;
        }
        while let Some((kind, span)) = self.drop_token(source, 0) {
            self.log_event(Event::Junk(kind), Some(span));
        }
        let mut at = self.at;
        while self.make_up::<true>(source, &mut at).is_some() {}
    }

    /// Makes up a token here if it then belongs to the rule that began at `entered`, and the input can go on after it.
    pub fn insert(&mut self, source: &mut Input<S>, kind: Kind, entered: usize) -> bool {
        let (before, pushed, mut at) = (self.moment(source), self.stack.len(), self.at);
        // Only a step that is not live pays for its work.
        let is_possible =
            self.fuel > 0 && matches!(self.step_somehow::<false>(source, &mut { at }, Some(kind)), Step::Read);
        source.go_to(before.place);
        let fits = is_possible
            && matches!(self.step_somehow::<true>(source, &mut at, Some(kind)), Step::Read)
            && self.stack.rule_entered(at.top) == Some(entered);
        let (place, mut onward) = (source.place(), at);
        if fits && (0..3).all(|_| !matches!(self.step_somehow::<false>(source, &mut onward, None), Step::Stuck(_))) {
            self.at = at;
            self.history.clear();
            source.go_to(place);
            return true;
        }
        self.rewind(source, before);
        self.stack.truncate(pushed);
        false
    }

    /// The kinds of token that could stand at the offset `limit`, whatever the input holds from there on.
    pub fn continuations(mut self, source: &mut Input<S>, limit: usize) -> Vec<Kind> {
        self.limit = limit;
        while self.advance(source) {}
        let (place, pushed) = (source.place(), self.stack.len());
        self.choices.is_blind = true;
        let mut kinds: Vec<Kind> = (0..).take(self.expectations.tokens.len()).collect();
        kinds.retain(|&kind| loop {
            source.go_to(place);
            self.stack.truncate(pushed);
            let fits = !self.is_halted && self.reaches(source, kind);
            if fits || !self.choices.another() {
                self.choices.reset();
                break fits;
            }
        });
        kinds
    }

    /// Reads the few tokens that a look ahead has left before the limit, and then one of this kind.
    fn reaches(&mut self, source: &mut Input<S>, kind: Kind) -> bool {
        let mut at = self.at;
        loop {
            let (before, place, forks) = (at, source.place(), self.choices.passed());
            match self.step::<false>(source, &mut at, None) {
                Step::Read => {}
                Step::Accept | Step::Stuck(_) => return false,
                // If the limit lies in skipped text, such as a comment, no token can stand there.
                Step::Limit if source.peeked().start > self.limit => return false,
                Step::Limit => {
                    source.go_to(place);
                    self.choices.rewind(forks);
                    return matches!(
                        self.step::<false>(source, &mut { before }, Some(kind)),
                        Step::Read | Step::Accept
                    );
                }
            }
        }
    }
}
