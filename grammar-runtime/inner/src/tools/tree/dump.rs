//! Trees as text for people.

use super::{Node, NodeKind, Tree};
use crate::core::error::Excerpt;
use crate::core::source::Text;
use alloc::string::String;
use core::fmt::{Debug, Display, Formatter, Result, Write};

/// Deeper than this a line gives its depth as a number, so that a dump stays linear in size.
const DEEPEST: usize = 40;

/// One node a line, indented by its depth, and then the errors.
impl<I: Text + ?Sized> Display for Tree<'_, I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}", self.root())?;
        self.errors.iter().try_for_each(|error| writeln!(f, "error: {error}"))
    }
}

impl<I: Text + ?Sized> Debug for Tree<'_, I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Display::fmt(self, f)
    }
}

/// The node and all below it, one a line.
impl<I: Text + ?Sized> Display for Node<'_, '_, I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.walk().try_for_each(|(depth, node)| writeln!(f, "{}{node:?}", Indent(depth)))
    }
}

/// Its name and span, and the start of its text unless the name tells that.
impl<I: Text + ?Sized> Debug for Node<'_, '_, I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{} {:?}", self.name(), self.span())?;
        text(f, *self)
    }
}

fn text<I: Text + ?Sized>(out: &mut impl Write, node: Node<'_, '_, I>) -> Result {
    let is_leaf = matches!(node.kind(), NodeKind::Token | NodeKind::Skipped);
    match is_leaf && !node.name().starts_with('`') && !node.span().is_empty() {
        true => write!(out, " {}", Excerpt::new(node.text().as_bytes())),
        false => Ok(()),
    }
}

/// For each rule, a line with what it became.
pub(crate) fn derivation<I: Text + ?Sized>(tree: &Tree<'_, I>) -> String {
    let mut out = String::new();
    let mut write = || {
        for (depth, node) in tree.root().walk().filter(|(_, node)| node.kind() == NodeKind::Rule) {
            write!(out, "{}{} →", Indent(depth), node.name())?;
            let mut children = node.children().filter(|child| child.kind() != NodeKind::Skipped).peekable();
            if children.peek().is_none() {
                out.push_str(" ε");
            }
            for child in children {
                write!(out, " {}", child.name())?;
                text(&mut out, child)?;
            }
            out.push('\n');
        }
        tree.errors.iter().try_for_each(|error| writeln!(out, "error: {error}"))
    };
    // Writing to a `String` cannot fail.
    let _: Result = write();
    out
}

struct Indent(usize);

impl Display for Indent {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{:1$}", "", 2 * self.0.min(DEEPEST))?;
        match self.0 > DEEPEST {
            true => write!(f, "[{}] ", self.0),
            false => Ok(()),
        }
    }
}
