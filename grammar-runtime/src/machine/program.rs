//! A grammar without its actions, as instructions.
//!
//! An expansion carries them as one string of LEB128 numbers, which costs rustc next to nothing. `emit::program` in the
//! macro writes it: the count of instructions, each instruction with its way out, and then the table of targets.

use crate::packed::Packed;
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
        /// The choice that it belongs to.
        choice: Pc,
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
        let mut packed = Packed(bytes);
        let (ops, way_out) = (0..packed.number()).map(|_| (Op::read(&mut packed), packed.u32())).unzip();
        let targets = packed.list(Packed::u32);
        Self { ops, way_out, targets }
    }

    /// The last instruction, which returns from whatever rule is open.
    pub fn end(&self) -> Pc {
        (self.ops.len() - 1) as Pc
    }
}

impl Op {
    #[inline]
    fn read(n: &mut Packed) -> Self {
        match n.u32() {
            0 => Op::Token { kind: n.u16(), context: n.u16(), tight: n.flag(), set: n.u32(), next: n.u32() },
            1 => Op::Call(Call {
                rule: n.u32(),
                node: n.u32(),
                entry: n.u32(),
                next: n.u32(),
                lowest: n.u32(),
                counted: n.flag(),
                jump: n.flag(),
                tight: n.flag(),
            }),
            2 => Op::Switch { context: n.u16(), low: n.u16(), len: n.u16(), table: n.u32(), default: n.u32() },
            3 => Op::Fail { set: n.u32(), context: n.u16() },
            4 => Op::Guard {
                guard: n.u32(),
                choice: n.u32(),
                context: n.u16(),
                sees_token: n.flag(),
                next: n.u32(),
                otherwise: n.u32(),
            },
            5 => Op::Ahead { context: n.u16(), len: n.u16(), table: n.u32(), next: n.u32() },
            6 => Op::Glue { glued: n.flag(), next: n.u32() },
            7 => Op::Take { context: n.u16(), next: n.u32() },
            8 => Op::Back { next: n.u32() },
            9 => Op::Mark { mark: n.u32(), next: n.u32() },
            10 => Op::Bar { mark: n.u32(), next: n.u32() },
            11 => Op::Allow { level: n.u32(), bar: n.u32(), next: n.u32(), otherwise: n.u32() },
            12 => Op::Wrap { next: n.u32() },
            13 => Op::Enter { at_once: n.flag(), next: n.u32() },
            14 => Op::Again { next: n.u32() },
            15 => Op::Leave { next: n.u32() },
            _ => Op::Return,
        }
    }
}
