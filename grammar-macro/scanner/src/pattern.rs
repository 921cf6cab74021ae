//! Literals and regular expressions → one small tree over sets of units. A unit is a character, or a byte.

use super::{Alphabet, Shape};
use crate::collections::Interner;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look};
use regex_syntax::{utf8::Utf8Sequences, ParserBuilder};
use std::ops::Range;

/// A token's shape, ready to be compiled.
pub struct Pattern {
    pub expr: Expr,
    /// It matches only at the start of the input.
    pub anchored: bool,
}

/// A regular expression. Alternatives are in order of preference.
pub enum Expr {
    /// One unit of the set with this index in [`Sets`].
    Unit(usize),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat {
        body: Box<Expr>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
}

/// Why a shape is no pattern, and the bytes of it that are to blame.
pub struct PatternError {
    pub reason: String,
    pub at: Option<Range<usize>>,
}

/// Sorted, disjoint, inclusive ranges of units.
pub type Ranges = Vec<(usize, usize)>;

/// The distinct sets of units that a grammar's patterns name.
#[derive(Default)]
pub struct Sets {
    pub all: Vec<Ranges>,
    index: Interner,
}

impl Pattern {
    /// Gives `None` for a shape that is never scanned.
    pub fn parse(shape: &Shape, alphabet: Alphabet, sets: &mut Sets) -> Result<Option<Self>, PatternError> {
        let mut translator = Translator { alphabet, sets };
        let pattern = match shape {
            Shape::Virtual => return Ok(None),
            Shape::Literal { bytes, fold } => Self { expr: translator.literal(bytes, *fold)?, anchored: false },
            Shape::Pattern(source) => translator.pattern(source)?,
        };
        if pattern.expr.is_impossible() {
            return Err(PatternError::new("the pattern matches nothing"));
        }
        Ok(Some(pattern))
    }
}

/// Whether a regular expression is well formed by itself. It may be empty, or match nothing.
pub fn check(source: &str, alphabet: Alphabet) -> Result<(), PatternError> {
    Translator { alphabet, sets: &mut Sets::default() }.pattern(source).map(drop)
}

impl Expr {
    pub fn can_be_empty(&self) -> bool {
        match self {
            Self::Unit(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::can_be_empty),
            Self::Choice(parts) => parts.iter().any(Self::can_be_empty),
            Self::Repeat { body, min, .. } => *min == 0 || body.can_be_empty(),
        }
    }

    pub fn has_lazy_repeat(&self) -> bool {
        match self {
            Self::Unit(_) => false,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().any(Self::has_lazy_repeat),
            Self::Repeat { body, min, max, greedy } => !greedy && *max != Some(*min) || body.has_lazy_repeat(),
        }
    }

    /// About how many nodes it has once its counted repeats are written out.
    pub fn size(&self) -> usize {
        match self {
            Self::Unit(_) => 1,
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().fold(1, |sum, part| part.size().saturating_add(sum))
            }
            Self::Repeat { body, min, max, .. } => {
                body.size().saturating_mul(max.unwrap_or(*min).max(1) as usize).saturating_add(1)
            }
        }
    }

    fn is_impossible(&self) -> bool {
        match self {
            Self::Unit(_) => false,
            Self::Sequence(parts) => parts.iter().any(Self::is_impossible),
            Self::Choice(parts) => parts.iter().all(Self::is_impossible),
            Self::Repeat { body, min, .. } => *min > 0 && body.is_impossible(),
        }
    }
}

impl PatternError {
    pub fn new(reason: &str) -> Self {
        Self { reason: reason.to_owned(), at: None }
    }

    fn of(error: &regex_syntax::Error) -> Self {
        let (reason, span) = match error {
            regex_syntax::Error::Parse(error) => (error.kind().to_string(), error.span()),
            regex_syntax::Error::Translate(error) => (error.kind().to_string(), error.span()),
            other => return Self::new(&other.to_string()),
        };
        Self { reason, at: Some(span.start.offset..span.end.offset) }
    }
}

impl Sets {
    pub fn intern(&mut self, ranges: Ranges) -> usize {
        let mut key = Vec::new();
        for &(first, last) in &ranges {
            key.extend_from_slice(&[first, last]);
        }
        let index = self.index.intern(&key);
        if index == self.all.len() {
            self.all.push(ranges);
        }
        index
    }
}

/// The units of a text, or `None` if it should be UTF-8 and is not.
pub fn units(bytes: &[u8], alphabet: Alphabet) -> Option<Vec<u32>> {
    let mut units = Vec::new();
    match alphabet {
        Alphabet::Text => {
            for character in std::str::from_utf8(bytes).ok()?.chars() {
                units.push(character.into());
            }
        }
        Alphabet::Bytes => {
            for &byte in bytes {
                units.push(byte.into());
            }
        }
    }
    Some(units)
}

struct Translator<'a> {
    alphabet: Alphabet,
    sets: &'a mut Sets,
}

impl Translator<'_> {
    fn pattern(&mut self, source: &str) -> Result<Pattern, PatternError> {
        let text = self.alphabet == Alphabet::Text;
        let hir =
            ParserBuilder::new().unicode(text).utf8(text).build().parse(source).map_err(|e| PatternError::of(&e))?;
        let parts = match hir.kind() {
            HirKind::Concat(parts) => parts.as_slice(),
            _ => std::slice::from_ref(&hir),
        };
        let anchored = parts.first().is_some_and(|first| matches!(first.kind(), HirKind::Look(Look::Start)));
        Ok(Pattern { expr: Expr::Sequence(self.all(&parts[usize::from(anchored)..])?), anchored })
    }

    fn literal(&mut self, bytes: &[u8], fold: bool) -> Result<Expr, PatternError> {
        let units = units(bytes, self.alphabet).ok_or_else(|| PatternError::new("the literal is not UTF-8"))?;
        let mut parts = Vec::new();
        for unit in units {
            let unit = unit as usize;
            let (upper, lower) = (unit & !0x20, unit | 0x20);
            let has_cases = fold && unit < 128 && (unit as u8).is_ascii_alphabetic();
            parts.push(self.unit(if has_cases { vec![(upper, upper), (lower, lower)] } else { vec![(unit, unit)] }));
        }
        Ok(Expr::Sequence(parts))
    }

    fn all(&mut self, parts: &[Hir]) -> Result<Vec<Expr>, PatternError> {
        let mut all = Vec::new();
        for part in parts {
            all.push(self.expr(part)?);
        }
        Ok(all)
    }

    // The parser of regular expressions limits nesting, and so this recursion.
    fn expr(&mut self, hir: &Hir) -> Result<Expr, PatternError> {
        Ok(match hir.kind() {
            HirKind::Empty => Expr::Sequence(Vec::new()),
            HirKind::Literal(literal) => self.literal(&literal.0, false)?,
            HirKind::Class(class) => self.class(class),
            HirKind::Capture(group) => self.expr(&group.sub)?,
            HirKind::Concat(parts) => Expr::Sequence(self.all(parts)?),
            HirKind::Alternation(parts) => Expr::Choice(self.all(parts)?),
            HirKind::Repetition(repeat) => {
                let body = Box::new(self.expr(&repeat.sub)?);
                Expr::Repeat { body, min: repeat.min, max: repeat.max, greedy: repeat.greedy }
            }
            HirKind::Look(Look::Start | Look::StartLF | Look::StartCRLF) => {
                return Err(PatternError::new(
                    "`^` can only lead a pattern, and means the start of the input; \
                     for the start of a later line, write a second pattern that begins with the line break",
                ))
            }
            HirKind::Look(_) => {
                return Err(PatternError::new(
                    "a token cannot hold a word boundary, or an anchor other than a leading `\\A`; \
                     say what must not follow it with `not before`",
                ))
            }
        })
    }

    fn class(&mut self, class: &Class) -> Expr {
        let mut ranges = Vec::new();
        match (class, self.alphabet) {
            _ if class.is_empty() => return Expr::Choice(Vec::new()),
            (Class::Bytes(class), _) => {
                for range in class.ranges() {
                    ranges.push((range.start().into(), range.end().into()));
                }
            }
            (Class::Unicode(class), Alphabet::Text) => {
                for range in class.ranges() {
                    ranges.push((range.start() as usize, range.end() as usize));
                }
            }
            (Class::Unicode(class), Alphabet::Bytes) => return self.encodings(class),
        }
        self.unit(ranges)
    }

    /// A class of characters as the bytes of their UTF-8.
    fn encodings(&mut self, class: &ClassUnicode) -> Expr {
        let mut sequences = Vec::new();
        for range in class.ranges() {
            for encoding in Utf8Sequences::new(range.start(), range.end()) {
                let mut bytes = Vec::new();
                for byte in encoding.as_slice() {
                    bytes.push(self.unit(vec![(byte.start.into(), byte.end.into())]));
                }
                sequences.push(Expr::Sequence(bytes));
            }
        }
        Expr::Choice(sequences)
    }

    fn unit(&mut self, ranges: Ranges) -> Expr {
        Expr::Unit(self.sets.intern(ranges))
    }
}
