//! An error's exact expected set.
//!
//! What could have come next is what the failing token or choice wanted, together with every option and repetition that was
//! passed over since the last token. Those are the notes that carry the current stamp. A decision that looked ahead
//! leaves notes at later stamps, and then the input was right up to there.

use crate::core::error::{Hint, Locate, Message};
use crate::core::search::Farthest;
use crate::core::source::{Context, Kind, Source};
use alloc::vec::Vec;
use core::ops::Range;

/// What a grammar's errors can say.
pub struct Expectations {
    /// Every way in which a token or labelled rule is shown, in the order in which errors list them.
    pub names: &'static [&'static str],
    /// Sets of names as rows of bits, each a whole number of little-endian 64-bit words. Set 0 is the end of input.
    pub sets: &'static [u8],
    /// What each note means.
    pub notes: &'static [Note],
    /// For each token, the position of its name.
    pub tokens: &'static [u16],
    /// A rule's label, and the set of the names that it is shown instead of.
    pub labels: &'static [(u16, u32)],
    /// A keyword, and the name of a token that would match its text if it were not reserved.
    pub reserved: &'static [(Kind, u16)],
    /// Each opening bracket, with the token that closes it.
    pub brackets: &'static [(Kind, Kind)],
    /// Under `#[tooling]`, the literals whose text is not the start of any other token.
    pub whole_words: &'static [Kind],
    /// Some rule is tight.
    pub is_tight: bool,
}

/// Something that a parse notes in passing.
#[derive(Clone, Copy)]
pub enum Note {
    /// This set, as read in this context, could come next.
    Could(u32, Context),
    /// This set of non-associative operators cannot come next.
    Bars(u32),
    /// This set of non-associative operators could come next.
    Opens(u32),
}

impl Expectations {
    pub(crate) const END: u32 = 0;
    /// Stands for a set where no token would have helped.
    pub(crate) const NOTHING: u32 = grammar_runtime_format::program::NO_SET;

    /// How a token is shown.
    #[inline]
    pub fn name(&self, kind: Kind) -> Option<&'static str> {
        self.names.get(usize::from(*self.tokens.get(usize::from(kind))?)).copied()
    }

    /// The closing bracket that goes with a token, if that is an opening one.
    #[inline]
    pub(crate) fn closer(&self, kind: Kind) -> Option<Kind> {
        self.brackets.iter().find(|&&(opener, _)| opener == kind).map(|&(_, closer)| closer)
    }

    /// Whether a word that is a token of this kind could be the start of another.
    #[inline]
    pub(crate) fn can_grow(&self, kind: Kind) -> bool {
        !self.whole_words.contains(&kind)
    }

    /// The next token is in none of the sets `own`, nor in those of the notes that stand at the source's place.
    #[inline]
    pub(crate) fn mismatch(
        &self,
        source: &mut impl Source,
        locator: &mut impl Locate,
        context: Context,
        notes: &[usize],
        own: &[Option<u32>],
    ) -> (Range<usize>, Message) {
        let noted = AtPlace { expectations: self, notes, stamp: source.stamp(), own };
        let kind = source.inspect(context);
        let (expected, hint) = noted.names(kind);
        let is_apart = self.is_tight && source.peeked().start > source.end() && noted.could_be(kind);
        let hint = hint.or(is_apart.then_some(Hint::Apart));
        (source.peeked(), Message::Syntax { expected, found: source.found(locator), hint })
    }

    /// The same where a search has come at least as far as the source, and its threads wanted other tokens too.
    pub(super) fn mismatch_after_search(
        &self,
        source: &mut impl Source,
        locator: &mut impl Locate,
        context: Context,
        notes: &[usize],
        own: &[Option<u32>],
        searched: &Farthest,
    ) -> (Range<usize>, Message) {
        let (here, mut notes, mut sets) = (source.stamp(), notes.to_vec(), Vec::new());
        for &note in &searched.notes {
            notes[note as usize] = searched.stamp.max(notes[note as usize]);
        }
        let (stamp, context) =
            self.farthest(&notes, searched.stamp, if searched.stamp > here { searched.context } else { context });
        if stamp == searched.stamp {
            sets.extend(searched.sets.iter().copied().map(Some));
        }
        if stamp == here {
            sets.extend_from_slice(own);
        }
        source.seek(stamp);
        self.mismatch(source, locator, context, &notes, &sets)
    }

    #[inline]
    pub(super) fn farthest(&self, notes: &[usize], here: usize, context: Context) -> (usize, Context) {
        notes.iter().zip(self.notes).fold((here, context), |farthest, (&stamp, note)| match *note {
            Note::Could(_, context) if stamp > farthest.0 => (stamp, context),
            _ => farthest,
        })
    }

    #[inline]
    fn word(&self, set: u32, word: usize) -> u64 {
        let start = (set as usize * self.names.len().div_ceil(64) + word) * 8;
        let bytes = self.sets.get(start..).and_then(<[u8]>::first_chunk);
        bytes.map_or(0, |bytes| u64::from_le_bytes(*bytes))
    }
}

/// The sets that were noted at one place.
struct AtPlace<'a> {
    expectations: &'a Expectations,
    notes: &'a [usize],
    stamp: usize,
    own: &'a [Option<u32>],
}

impl AtPlace<'_> {
    /// Few errors list more names than this.
    const USUAL_MOST: usize = 8;

    /// The expected names, and why a token of the kind `found` is not among them though it may seem to be.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn names(&self, found: Kind) -> (Vec<&'static str>, Option<Hint>) {
        let all = self.expectations;
        let (mut names, mut hint) = (Vec::with_capacity(all.names.len().min(Self::USUAL_MOST)), None);
        for (word, chunk) in all.names.chunks(64).enumerate() {
            let labels = all.labels.iter().filter(|(label, _)| self.could_come(*label));
            let hidden = labels.fold(0, |hidden, (_, set)| hidden | all.word(*set, word));
            let (could, barred) = self.word(word);
            let mut bits = could & !hidden;
            while let Some(name) = chunk.get(bits.trailing_zeros() as usize) {
                names.push(*name);
                bits &= bits - 1;
            }
            let holds = |bits: u64, name: u16| usize::from(name / 64) == word && bits >> (name % 64) & 1 == 1;
            if all.tokens.get(usize::from(found)).is_some_and(|&name| holds(barred, name)) {
                hint = Some(Hint::Chained);
            } else if all.reserved.iter().any(|&(keyword, name)| keyword == found && holds(could, name)) {
                hint = hint.or(Some(Hint::Reserved));
            }
        }
        (names, hint)
    }

    #[inline]
    fn could_be(&self, kind: Kind) -> bool {
        self.expectations.tokens.get(usize::from(kind)).is_some_and(|&name| self.could_come(name))
    }

    #[inline]
    fn could_come(&self, name: u16) -> bool {
        self.word(usize::from(name / 64)).0 >> (name % 64) & 1 == 1
    }

    /// One word of the names that could come next, and of those that are barred.
    #[inline]
    fn word(&self, word: usize) -> (u64, u64) {
        let all = self.expectations;
        let mut could = self
            .own
            .iter()
            .flatten()
            .filter(|&&set| set != Expectations::NOTHING)
            .fold(0, |could, &set| could | all.word(set, word));
        let mut barred = 0;
        for (_, note) in self.notes.iter().zip(all.notes).filter(|(&stamp, _)| stamp == self.stamp) {
            match *note {
                Note::Could(set, _) | Note::Opens(set) => could |= all.word(set, word),
                Note::Bars(set) => barred |= all.word(set, word),
            }
        }
        (could, barred & !could)
    }
}
