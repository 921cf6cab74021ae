//! Random text for a token.
//!
//! A pattern's text is a random walk through the scanner's own automaton, so it is never a reserved word, nor a text
//! that another token wins. The walk keeps to states from which the token can still win, and once it is long enough
//! takes only steps that bring it closer. A step costs at most a look at each class.

use super::random::Random;
use crate::core::scan::{Cursor, Table};
use crate::core::source::Context;
use crate::tools::describe::model::Model;
use alloc::{vec, vec::Vec};
use grammar_runtime_format::packed::Packed;

const COMMON: &[u8] = b"abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzABCDEFXYZ01234567890123456789  _";
const FOREIGN: [char; 12] = ['é', 'ß', 'ñ', 'Ω', 'λ', 'ж', '中', 'あ', '€', '→', '🦀', '𝑥'];

/// Where a token stands, as far as the scanner cares.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub glued: bool,
    pub at_origin: bool,
}

/// How a token gets its text. The macro's `emit::recipe` writes it.
pub(super) struct Recipe {
    /// A context in which the token can win.
    pub context: Context,
    ignores_case: bool,
    /// The automaton knows only its opener.
    is_then: bool,
    /// `texts` come from `#[sample]`.
    pub is_given: bool,
    pub texts: Vec<&'static [u8]>,
    /// For each state, the fewest units that it takes to match.
    distances: Vec<Option<usize>>,
}

impl Recipe {
    #[inline]
    fn read(code: &'static [u8]) -> Self {
        let mut packed = Packed(code);
        let mut recipe = Self {
            context: packed.u16(),
            ignores_case: packed.flag(),
            is_then: packed.flag(),
            is_given: packed.flag(),
            texts: packed.list(Packed::bytes),
            distances: Vec::new(),
        };
        while !packed.0.is_empty() {
            let state = packed.number();
            recipe.distances.resize(recipe.distances.len().max(state + 1), None);
            recipe.distances[state] = Some(packed.number());
        }
        recipe
    }

    #[inline]
    fn distance(&self, state: u16) -> Option<usize> {
        self.distances.get(usize::from(state)).copied().flatten()
    }
}

pub(super) struct Speller {
    table: &'static Table,
    /// For each token.
    pub recipes: Vec<Recipe>,
}

impl Speller {
    #[inline]
    pub fn new(model: &Model, table: &'static Table) -> Self {
        Self { table, recipes: model.tokens.iter().map(|token| Recipe::read(token.recipe)).collect() }
    }

    /// Gives `None` if no text is this token in this place.
    #[inline]
    pub fn spell(&self, token: usize, place: Place, random: &mut Random) -> Option<Vec<u8>> {
        let recipe = &self.recipes[token];
        let Some(text) = random.pick(&recipe.texts) else { return self.walk(recipe, place, random) };
        // As written, in lower case, in upper case, or mixed.
        let style = if recipe.ignores_case { random.below(4) } else { 0 };
        let cased = |&byte: &u8| match style {
            0 => byte,
            _ if style == 1 || style == 3 && random.one_in(2) => byte.to_ascii_lowercase(),
            _ => byte.to_ascii_uppercase(),
        };
        Some(text.iter().map(cased).collect())
    }

    /// Whether the first `length` bytes of `text` are read as this token.
    #[inline]
    pub fn scans(&self, token: usize, place: Place, text: &[u8], length: usize) -> bool {
        let recipe = &self.recipes[token];
        let found = self.scan(recipe.context, place, text);
        found.is_some_and(|(kind, end)| kind == token && (end == length || recipe.is_then && end < length))
    }

    /// The token that `text` starts with, and its length.
    #[inline]
    pub fn scan(&self, context: Context, place: Place, text: &[u8]) -> Option<(usize, usize)> {
        let from = Cursor { at: 0, state: self.table.start(context, place.glued, place.at_origin) };
        self.table.run(text, from).token.map(|(kind, end)| (kind.into(), end))
    }

    #[inline]
    fn walk(&self, recipe: &Recipe, place: Place, random: &mut Random) -> Option<Vec<u8>> {
        let mut state = self.table.start(recipe.context, place.glued, place.at_origin);
        let mut text = Vec::new();
        let wanted = recipe.distance(state)? + random.few(3);
        loop {
            let (distance, is_short) = (recipe.distance(state)?, text.len() < wanted);
            if distance == 0 && !is_short {
                return Some(text);
            }
            // An early end would leave most strings empty, and their escapes rare.
            let least = usize::from(distance > 0 && text.len() + 1 < wanted && !random.one_in(4));
            let leads = |least: usize, next| {
                recipe.distance(next).is_some_and(|d| if is_short { d >= least } else { d < distance })
            };
            let unit = self.unit(state, &|next| leads(least, next), random);
            let Some(unit) = unit.or_else(|| self.unit(state, &|next| leads(0, next), random)) else {
                return Some(text);
            };
            state = self.after(state, &unit)?;
            text.extend(unit);
        }
    }

    /// A character or byte that leads to a `wanted` state. Mostly a plain one, sometimes one that is rare or opens a
    /// rare part of the pattern.
    #[inline]
    fn unit(&self, state: u16, wanted: &dyn Fn(u16) -> bool, random: &mut Random) -> Option<Vec<u8>> {
        for _ in 0..if random.one_in(4) { 0 } else { 4 } {
            let unit = match random.below(32) {
                0 if self.table.narrow.len() > 128 => vec![random.below(256) as u8],
                0 => encoded(random.pick(&FOREIGN)?),
                1..=4 => vec![b' ' + random.below(95) as u8],
                _ => vec![random.pick(COMMON)?],
            };
            if self.after(state, &unit).is_some_and(wanted) {
                return Some(unit);
            }
        }
        let row: Vec<_> = (0..self.table.class_count).map(|class| self.table.cell(state, class)).collect();
        let mut states = Vec::new();
        for &next in &row {
            if next != 0 && !states.contains(&next) && wanted(next) {
                states.push(next);
            }
        }
        let next = random.pick(&states)?;
        self.unit_of(&|class| row[class] == next, random)
    }

    /// A member of one of the classes, as readable as there is.
    #[inline]
    fn unit_of(&self, is_wanted: &dyn Fn(usize) -> bool, random: &mut Random) -> Option<Vec<u8>> {
        let Table { narrow, wide_starts, wide_classes, .. } = self.table;
        let bytes: Vec<_> =
            (0..=u8::MAX).zip(*narrow).filter(|&(_, &class)| is_wanted(class.into())).map(|(byte, _)| byte).collect();
        let readable: Vec<_> =
            bytes.iter().copied().filter(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\t')).collect();
        if let Some(byte) = random.pick(if readable.is_empty() { &bytes } else { &readable }) {
            return Some(vec![byte]);
        }
        let stretches: Vec<_> = (0..wide_starts.len()).filter(|&at| is_wanted(wide_classes[at].into())).collect();
        let at = random.pick(&stretches)?;
        let end = wide_starts.get(at + 1).map_or(u32::from(char::MAX) + 1, |&end| end);
        let code = wide_starts[at] + random.below((end - wide_starts[at]) as usize) as u32;
        (code..end).chain(wide_starts[at]..code).find_map(char::from_u32).map(encoded)
    }

    #[inline]
    fn after(&self, state: u16, unit: &[u8]) -> Option<u16> {
        self.table.unit(unit, 0).map(|(class, _)| self.table.cell(state, class))
    }
}

#[inline]
fn encoded(character: char) -> Vec<u8> {
    character.encode_utf8(&mut [0; 4]).as_bytes().to_vec()
}
