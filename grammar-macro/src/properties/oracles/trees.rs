//! Every parse tree of a sentence, by trying each way to divide its tokens among the parts of each production.
//!
//! The chart only says which ways are worth trying. Operator levels and `#[greedy]` then strike trees out. There may
//! be exponentially many, so there is a limit. No nonterminal may derive itself.

use super::bnf::{Bnf, Part, Production, Side};
use super::earley::{Chart, Item};
use crate::properties::grammars::Fixity;
use std::{collections::BTreeMap, ops::Range, rc::Rc};

pub struct Tree<'b> {
    pub nonterminal: usize,
    pub production: &'b Production<'b>,
    pub tokens: Range<usize>,
    pub children: Children<'b>,
}

/// One for each part; none where that is a token.
type Children<'b> = Vec<Option<Rc<Tree<'b>>>>;

/// Of the sentence that the chart has just read. `None` if some part of it has more than [`MOST_TREES`].
pub fn trees<'b>(chart: &Chart<'b>) -> Option<Vec<Rc<Tree<'b>>>> {
    Search { chart, known: BTreeMap::new() }.trees(Bnf::START, 0..chart.tokens.len())
}

const MOST_TREES: usize = 50;

struct Search<'c, 'b> {
    chart: &'c Chart<'b>,
    known: BTreeMap<[usize; 3], Vec<Rc<Tree<'b>>>>,
}

impl<'b> Search<'_, 'b> {
    fn trees(&mut self, nonterminal: usize, tokens: Range<usize>) -> Option<Vec<Rc<Tree<'b>>>> {
        let (chart, key) = (self.chart, [nonterminal, tokens.start, tokens.end]);
        if let Some(known) = self.known.get(&key) {
            return Some(known.clone());
        }
        let mut found = Vec::new();
        for &item in &chart.columns[tokens.end] {
            if item.nonterminal == nonterminal && item.origin == tokens.start && chart.next(item).is_none() {
                let production = chart.production(item);
                let tree = |children| Tree { nonterminal, production, tokens: tokens.clone(), children };
                let trees = self.divisions(item, tokens.end)?.into_iter().map(tree);
                found.extend(trees.filter(|tree| tree.obeys_levels() && !tree.declines(chart)).map(Rc::new));
            }
        }
        self.known.insert(key, found.clone());
        (found.len() <= MOST_TREES).then_some(found)
    }

    /// The children for the parts before the dot of an item in the column `end`.
    fn divisions(&mut self, item: Item, end: usize) -> Option<Vec<Children<'b>>> {
        let Some(dot) = item.dot.checked_sub(1) else { return Some(vec![Vec::new()]) };
        let (chart, before) = (self.chart, Item { dot, ..item });
        let mut found = Vec::new();
        for middle in (item.origin..=end).filter(|&middle| chart.columns[middle].contains(&before)) {
            let lasts = match chart.production(item).parts[dot] {
                Part::Token(_) => vec![None; usize::from(middle + 1 == end)],
                Part::Nonterminal(id, _) => self.trees(id, middle..end)?.into_iter().map(Some).collect(),
            };
            let starts = if lasts.is_empty() { Vec::new() } else { self.divisions(before, middle)? };
            for start in starts {
                found.extend(lasts.iter().map(|last| start.iter().chain([last]).cloned().collect()));
            }
        }
        (found.len() <= MOST_TREES).then_some(found)
    }
}

impl Tree<'_> {
    /// Two operators compete for an operand if one is the other's operand, or at the near edge of that operand.
    /// The inner one has won, so it must bind tighter, or as tightly and associate to that side.
    fn obeys_levels(&self) -> bool {
        let Some(outer) = self.production.operator() else { return true };
        [(Side::Left, Side::Right, Fixity::Left), (Side::Right, Side::Left, Fixity::Right)].into_iter().all(
            |(side, near, associative)| {
                let edge = std::iter::successors(self.operand(side), |inner| inner.operand(near));
                let mut rivals =
                    edge.filter(|inner| inner.operand(near).is_some()).filter_map(|inner| inner.production.operator());
                rivals.all(|inner| inner.level > outer.level || inner == outer && outer.fixity == associative)
            },
        )
    }

    fn operand(&self, side: Side) -> Option<&Self> {
        self.children[self.production.operand(side)?].as_deref()
    }

    /// It is in a `#[greedy]` rule and is empty, though it could have consumed the next token.
    fn declines(&self, chart: &Chart) -> bool {
        let could_start = |&next| chart.facts.first[self.nonterminal].contains(next);
        chart.bnf.nonterminals[self.nonterminal].rule.greedy
            && self.tokens.is_empty()
            && chart.tokens.get(self.tokens.end).is_some_and(could_start)
    }
}
