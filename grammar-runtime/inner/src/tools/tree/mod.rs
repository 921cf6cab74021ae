//! The lossless syntax tree that [`Parser::tree`](crate::Parser::tree) gives.

mod build;
mod dump;
mod parse;

use parse::Language;
pub(crate) use parse::{first_error, guards};

use crate::core::error::ParseError;
use crate::core::source::Text;
use alloc::vec::Vec;
use core::{iter, ops::Range};

/// A concrete syntax tree, which holds every byte of its input, right or wrong.
///
/// It is stored flat, so it can be dropped and walked at any depth. `Display` gives a dump with one node a line.
///
/// ```
/// grammar_runtime::grammar! {
///     #[tooling]
///     grammar Lists;
///     skip r"\s+";
///     token NAME = r"[a-z]+";
///     pub list ::= "(" item* ")";
///     item ::= NAME | list;
/// }
///
/// let tree = Lists::list().tree("(a (b ?) c)");
/// let items: Vec<_> = tree.root().children().filter(|node| node.name() == "item").map(|node| node.text()).collect();
/// assert_eq!(items, ["a", "(b ?)", "c"]);
/// assert_eq!(tree.errors()[0].span(), 6..7);
/// ```
pub struct Tree<'input, I: ?Sized = str> {
    input: &'input I,
    language: Language,
    /// The root is the first.
    nodes: Vec<Stored>,
    errors: Vec<ParseError>,
}

#[derive(Clone, Copy)]
struct Stored {
    start: usize,
    end: usize,
    /// The root is never a child or a sibling, so 0 means none for those two.
    parent: u32,
    first_child: u32,
    next_sibling: u32,
    label: Label,
}

#[derive(Clone, Copy, PartialEq)]
enum Label {
    Rule(u16),
    Token(u16),
    Skipped(u16),
    Error,
}

/// What a [`Node`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// One use of a rule. With left recursion or operators, the operands are nodes of the same rule.
    Rule,
    /// A token, or inside an error a character that is no token.
    Token,
    /// What a `skip` declaration matched, or a byte-order mark.
    Skipped,
    /// Holds the tokens that fit nowhere. If it is empty, something is missing there.
    Error,
}

/// A place in a [`Tree`].
pub struct Node<'tree, 'input, I: ?Sized = str> {
    tree: &'tree Tree<'input, I>,
    index: u32,
}

impl<'input, I: Text + ?Sized> Tree<'input, I> {
    /// The whole input, which is also the text of the leaves in order.
    pub fn text(&self) -> &'input I {
        self.root().text()
    }

    /// The syntax errors in order. The first is the one that `parse` would give, if no action failed before it.
    pub fn errors(&self) -> &[ParseError] {
        &self.errors
    }

    /// The node of the start rule. It spans the whole input.
    pub fn root(&self) -> Node<'_, 'input, I> {
        Node { tree: self, index: 0 }
    }

    /// The leaf that holds the byte at `offset`. Its [`ancestors`](Node::ancestors) are the rules around it.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, 'input, I>> {
        let holds = |node: &Node<'_, 'input, I>| node.span().contains(&offset);
        iter::successors(Some(self.root()).filter(holds), |node| node.children().find(holds)).last()
    }
}

impl<'tree, 'input, I: Text + ?Sized> Node<'tree, 'input, I> {
    /// What it stands for.
    pub fn kind(self) -> NodeKind {
        match self.stored().label {
            Label::Rule(_) => NodeKind::Rule,
            Label::Token(_) => NodeKind::Token,
            Label::Skipped(_) => NodeKind::Skipped,
            Label::Error => NodeKind::Error,
        }
    }

    /// A rule's or token's name, or a literal in backticks. Skipped text has its `#[label]`, or else the name `skipped`; an
    /// error has `error`, and a character that is no token `stray`.
    pub fn name(self) -> &'static str {
        let Language { rules, tokens, .. } = self.tree.language;
        match self.stored().label {
            Label::Rule(rule) => rules[usize::from(rule)],
            Label::Token(kind) => tokens.get(usize::from(kind)).unwrap_or(&"stray"),
            Label::Skipped(kind) => tokens.get(usize::from(kind)).unwrap_or(&"skipped"),
            Label::Error => "error",
        }
    }

    /// Its bytes in the input. Only the root starts or ends with skipped text.
    pub fn span(self) -> Range<usize> {
        self.stored().start..self.stored().end
    }

    /// Its part of the input.
    pub fn text(self) -> &'input I {
        self.tree.input.cut(self.span())
    }

    /// The node that it is a child of.
    pub fn parent(self) -> Option<Self> {
        (self.index != 0).then(|| Self { index: self.stored().parent, ..self })
    }

    /// Its parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        iter::successors(self.parent(), |node| node.parent())
    }

    /// Its children in order, skipped text included.
    pub fn children(self) -> impl Iterator<Item = Self> {
        iter::successors(self.first_child(), |node| node.next_sibling())
    }

    /// Itself and all below it, each node before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.walk().map(|(_, node)| node)
    }

    /// The same, each with its depth below this one.
    fn walk(self) -> impl Iterator<Item = (usize, Self)> {
        iter::successors(Some((0, self)), |&(depth, node)| {
            let upward = (1..=depth).rev().zip(iter::once(node).chain(node.ancestors()));
            let onward = || { upward }.find_map(|(depth, node)| Some((depth, node.next_sibling()?)));
            node.first_child().map(|child| (depth + 1, child)).or_else(onward)
        })
    }

    pub(crate) fn token(self) -> Option<u16> {
        match self.stored().label {
            Label::Token(kind) => Some(kind),
            _ => None,
        }
    }

    fn first_child(self) -> Option<Self> {
        self.link(self.stored().first_child)
    }

    fn next_sibling(self) -> Option<Self> {
        self.link(self.stored().next_sibling)
    }

    fn link(self, index: u32) -> Option<Self> {
        (index != 0).then_some(Self { index, ..self })
    }

    fn stored(self) -> &'tree Stored {
        &self.tree.nodes[self.index as usize]
    }
}

impl<I: ?Sized> Clone for Node<'_, '_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Node<'_, '_, I> {}

/// Nodes are equal if they are the same place in the same tree.
impl<I: ?Sized> PartialEq for Node<'_, '_, I> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<I: ?Sized> Eq for Node<'_, '_, I> {}
