//! How well `tree` recovers, on real files with one token cut.

use super::corpus::{self, Edit, Mutant};
use super::grammar::Lua;
use grammar_runtime::tree::{NodeKind, Tree};
use std::ops::Range;

const COPIES: usize = 2000;

fn is_lossless(tree: &Tree<'_>, text: &str) -> bool {
    let leaves = tree.root().descendants().filter(|node| matches!(node.kind(), NodeKind::Token | NodeKind::Skipped));
    tree.text() == text && leaves.map(|leaf| leaf.text()).collect::<String>() == text
}

/// The spans of the outermost statements.
fn statements(tree: &Tree<'_>) -> Vec<Range<usize>> {
    let block = tree.root().children().filter(|node| node.name() == "block").flat_map(|block| block.children());
    block.filter(|node| node.kind() == NodeKind::Rule).map(|node| node.span()).collect()
}

/// Whether every outermost statement of the original is still one, but for the one that was cut and its neighbours:
/// a cut at the edge of a statement can rightly join it to the next.
fn keeps_statements(mutant: &Mutant, tree: &Tree<'_>) -> bool {
    let (before, after) = (statements(&Lua::chunk().tree(&mutant.original.text)), statements(tree));
    let cut = before.partition_point(|span| span.end <= mutant.token.start);
    let shift = |at: usize| if at < mutant.token.end { at } else { at + 1 - mutant.token.len() };
    let joins = |at: usize| match at.cmp(&cut) {
        std::cmp::Ordering::Less => at + 1 == cut && before[cut].start == mutant.token.start,
        std::cmp::Ordering::Equal => true,
        std::cmp::Ordering::Greater => at == cut + 1 && before[cut].end == mutant.token.end,
    };
    before.iter().enumerate().all(|(at, span)| joins(at) || after.contains(&(shift(span.start)..shift(span.end))))
}

#[test]
#[ignore = "reads Debian's Lua packages"]
fn the_tree_of_a_valid_file_is_lossless_and_has_no_errors() {
    for file in corpus::files() {
        let tree = Lua::chunk().tree(&file.text);
        assert!(is_lossless(&tree, &file.text) && tree.errors().is_empty(), "{}", file.path.display());
    }
}

#[test]
#[ignore = "reads Debian's Lua packages"]
fn one_cut_gives_one_error_and_spares_the_other_statements() {
    let files = corpus::files();
    let (mut rejected, mut single, mut spared) = (0, 0, 0);
    for mutant in corpus::mutants(&files, &[Edit::Cut], 8).take(COPIES) {
        let (tree, place) = (Lua::chunk().tree(&mutant.text), (mutant.original.path.display(), mutant.token.start));
        assert!(is_lossless(&tree, &mutant.text), "{place:?}");
        assert_eq!(tree.errors().first(), Lua::chunk().parse(&mutant.text).err().as_ref(), "{place:?}");
        if !tree.errors().is_empty() {
            rejected += 1;
            single += usize::from(tree.errors().len() == 1);
            spared += usize::from(keeps_statements(&mutant, &tree));
        }
    }
    println!("of {rejected} rejected copies, {single} have one error and {spared} keep the other statements");
    assert!(single * 100 >= rejected * 85 && spared * 100 >= rejected * 95);
}
