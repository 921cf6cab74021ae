//! Stacks of open calls, of which there are only finitely many.
//!
//! A stack lists the nodes that calls will return to. Recursion would make it grow without end, so when a node comes a
//! second time, all from its first time on is folded into one *vague* frame: "that node, under any number of calls
//! among the rules that are recursive with its own".

use crate::collections::Interner;
use crate::ids::NodeId;

/// Equal stacks have equal numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stack(pub usize);

pub struct Frame {
    pub node: NodeId,
    pub is_vague: bool,
    pub below: Stack,
}

#[derive(Default)]
pub struct Stacks(Interner);

impl Stack {
    pub const EMPTY: Self = Self(0);
}

impl Stacks {
    pub fn top(&self, stack: Stack) -> Option<Frame> {
        let key = self.0.key(stack.0.checked_sub(1)?);
        Some(Frame { node: NodeId::new(key[0]), is_vague: key[1] == 1, below: Stack(key[2]) })
    }

    pub fn push(&mut self, stack: Stack, node: NodeId, mut is_vague: bool) -> Stack {
        let (mut below, mut rest) = (stack, stack);
        while let Some(frame) = self.top(rest) {
            if frame.node == node {
                (below, is_vague) = (frame.below, true);
            }
            rest = frame.below;
        }
        Stack(1 + self.0.intern(&[node.index(), is_vague.into(), below.0]))
    }

    /// The same stack with one more call at its bottom.
    pub fn put_under(&mut self, mut stack: Stack, node: NodeId) -> Stack {
        let mut frames = Vec::new();
        while let Some(frame) = self.top(stack) {
            stack = frame.below;
            frames.push(frame);
        }
        stack = self.push(Stack::EMPTY, node, false);
        while let Some(frame) = frames.pop() {
            stack = self.push(stack, frame.node, frame.is_vague);
        }
        stack
    }
}
