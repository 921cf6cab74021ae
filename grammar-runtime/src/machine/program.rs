//! A grammar without its actions, as instructions.
//!
//! An expansion carries them as one string of LEB128 numbers, which costs rustc next to nothing. `emit::program` in the
//! macro writes it: the count of instructions, each instruction with its way out, and then the table of targets.

use crate::source::{Context, Kind};
use alloc::vec::Vec;

/// The position of an instruction.
pub type Pc = u32;

pub struct Program {
    pub ops: Vec<Op>,
    /// For each instruction, the next one on the shortest way to the end of its rule.
    pub way_out: Vec<Pc>,
    /// First the start of each rule, if it is `pub`; then the tables of switches and the outcomes of looks.
    pub targets: Vec<Pc>,
}

// A tag of its own is quicker to branch on than one hidden in a field.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Op {
    /// Reads a token. In a tight rule the next is then glued to it.
    Token {
        kind: Kind,
        context: Context,
        tight: bool,
        set: u32,
        next: Pc,
    },
    Call(Call),
    Return,
    /// Goes to `targets[table + kind - low]` if the next token's kind is among the `len` from `low` on.
    Switch {
        context: Context,
        low: Kind,
        len: u16,
        table: u32,
        default: Pc,
    },
    Fail {
        set: u32,
        context: Context,
    },
    Guard {
        guard: u32,
        context: Context,
        sees_token: bool,
        next: Pc,
        otherwise: Pc,
    },
    /// Goes past the next token until [`Op::Back`]. That will lead to one of `targets[table..][..len]`.
    Ahead {
        context: Context,
        len: u16,
        table: u32,
        next: Pc,
    },
    Glue {
        glued: bool,
        next: Pc,
    },
    Take {
        context: Context,
        next: Pc,
    },
    Back {
        next: Pc,
    },
    Mark {
        mark: u32,
        next: Pc,
    },
    /// Sets the mark of a non-associative level.
    Bar {
        mark: u32,
        next: Pc,
    },
    /// An operator. `bar` is its level's mark plus one, or 0.
    Allow {
        level: u32,
        bar: u32,
        next: Pc,
        otherwise: Pc,
    },
    /// The rule's value so far becomes a left operand.
    Wrap {
        next: Pc,
    },
    /// Begins a repetition, and with `at_once` its first round.
    Enter {
        at_once: bool,
        next: Pc,
    },
    Again {
        next: Pc,
    },
    Leave {
        next: Pc,
    },
}

#[derive(Clone, Copy)]
pub struct Call {
    pub rule: u32,
    /// The rule's entry as its function knows it, and as the machine does, which sets its label first.
    pub node: Pc,
    pub entry: Pc,
    pub next: Pc,
    /// The lowest level of operator that it may use.
    pub lowest: u32,
    /// It is a level of nesting.
    pub counted: bool,
    /// It takes the place of its caller.
    pub jump: bool,
    /// Its caller is tight.
    pub tight: bool,
}

impl Program {
    pub fn decode(bytes: &[u8]) -> Self {
        let mut numbers = Numbers(bytes.iter());
        let count = numbers.wide();
        let (ops, way_out) = (0..count).map(|_| (numbers.op(), numbers.wide())).unzip();
        let targets = (0..numbers.wide()).map(|_| numbers.wide()).collect();
        Self { ops, way_out, targets }
    }

    /// The last instruction, which returns from whatever rule is open.
    pub fn end(&self) -> Pc {
        (self.ops.len() - 1) as Pc
    }
}

struct Numbers<'a>(core::slice::Iter<'a, u8>);

impl Numbers<'_> {
    #[inline]
    fn op(&mut self) -> Op {
        let n = self;
        match n.wide() {
            0 => Op::Token { kind: n.narrow(), context: n.narrow(), tight: n.flag(), set: n.wide(), next: n.wide() },
            1 => Op::Call(Call {
                rule: n.wide(),
                node: n.wide(),
                entry: n.wide(),
                next: n.wide(),
                lowest: n.wide(),
                counted: n.flag(),
                jump: n.flag(),
                tight: n.flag(),
            }),
            2 => {
                Op::Switch { context: n.narrow(), low: n.narrow(), len: n.narrow(), table: n.wide(), default: n.wide() }
            }
            3 => Op::Fail { set: n.wide(), context: n.narrow() },
            4 => Op::Guard {
                guard: n.wide(),
                context: n.narrow(),
                sees_token: n.flag(),
                next: n.wide(),
                otherwise: n.wide(),
            },
            5 => Op::Ahead { context: n.narrow(), len: n.narrow(), table: n.wide(), next: n.wide() },
            6 => Op::Glue { glued: n.flag(), next: n.wide() },
            7 => Op::Take { context: n.narrow(), next: n.wide() },
            8 => Op::Back { next: n.wide() },
            9 => Op::Mark { mark: n.wide(), next: n.wide() },
            10 => Op::Bar { mark: n.wide(), next: n.wide() },
            11 => Op::Allow { level: n.wide(), bar: n.wide(), next: n.wide(), otherwise: n.wide() },
            12 => Op::Wrap { next: n.wide() },
            13 => Op::Enter { at_once: n.flag(), next: n.wide() },
            14 => Op::Again { next: n.wide() },
            15 => Op::Leave { next: n.wide() },
            _ => Op::Return,
        }
    }

    #[inline]
    fn wide(&mut self) -> u32 {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = self.0.next().copied().unwrap_or(0);
            number |= u32::from(byte & 0x7f).wrapping_shl(shift);
            if byte < 0x80 {
                return number;
            }
            shift += 7;
        }
    }

    fn narrow(&mut self) -> u16 {
        self.wide() as u16
    }

    fn flag(&mut self) -> bool {
        self.wide() != 0
    }
}
