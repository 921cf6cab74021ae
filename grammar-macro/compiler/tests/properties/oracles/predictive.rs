//! The textbook's stack machine for LL(1), with what the manual says of operators, guards, tight rules and soft keywords.
//!
//! Those, and `#[greedy]`, make the language smaller than that of the grammar as written. `#[lookahead]` and
//! `#[rewrite]` must not, so in a rule with either the machine keeps a stack for every production that could go on.

use super::bnf::{Bnf, Meaning, Part, Production};
use super::ll1::Facts;
use crate::grammars::{Fixity, Token, Word};

#[derive(Clone, Copy)]
pub struct Machine<'b> {
    pub bnf: &'b Bnf<'b>,
    pub facts: &'b Facts,
    /// Every guard may be true, and may be false.
    pub ignores_guards: bool,
}

/// One way to have read the input so far.
#[derive(Clone)]
pub struct Stack<'b> {
    entries: Vec<Entry>,
    pub derivation: Vec<Choice<'b>>,
}

/// A production that was chosen, at which word, and inside how many calls.
pub type Choice<'b> = (*const Production<'b>, usize, usize);

#[derive(Clone, Copy)]
struct Entry {
    task: Task,
    /// How many calls of rules are around it.
    depth: usize,
    is_tight: bool,
}

#[derive(Clone, Copy)]
enum Task {
    /// If an operator can end with this part, it comes with the limit on that operator's operands.
    Read(Part, Option<Limit>),
    /// An operand ends here, so one of the operators may come.
    Operators { limit: Limit, is_operand: bool },
    /// A non-associative operator ends here.
    Bar(Limit),
}

/// The operators of a rule from some level up.
#[derive(Clone, Copy, PartialEq)]
struct Limit {
    rule: usize,
    lowest: usize,
}

/// All that happens at one word.
#[derive(Default)]
pub struct Shift<'b> {
    /// Each stack that has read it, with the token that it was read as and the rules that start with it.
    pub readings: Vec<(Stack<'b>, Token, Vec<usize>)>,
    /// The decisions that one token does not settle.
    pub looks: Vec<Look<'b>>,
    /// A guard was false.
    pub was_refused: bool,
}

/// A decision under `#[lookahead(k)]`.
pub struct Look<'b> {
    pub k: usize,
    /// For each rival, a stack whose input ends where the decision's rule does.
    pub rivals: Vec<Stack<'b>>,
}

/// A stack on its way to the next word.
#[derive(Clone)]
struct Search<'b> {
    stack: Stack<'b>,
    /// The entries up to here were on the stack when the last word was read.
    old: usize,
    /// The innermost rule that holds the last word and the next is tight.
    is_tight: bool,
    /// Operators that an operand could have taken, and did not.
    declined: Vec<Limit>,
    barred: Vec<Limit>,
    /// The rules that have started, and their depths.
    started: Vec<(usize, usize)>,
}

/// Whether a production can start with the next word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Start {
    No,
    /// It could, but for a guard.
    Refused,
    Yes,
    /// A guard holds, so no later production is tried.
    Guarded,
}

impl<'b> Stack<'b> {
    pub fn new() -> Self {
        let parts = [Part::Token(Token::END), Part::Nonterminal(Bnf::START, Default::default())];
        let entries = parts.map(|part| Entry { task: Task::Read(part, None), depth: 0, is_tight: false });
        Self { entries: entries.into(), derivation: Vec::new() }
    }
}

impl<'b> Machine<'b> {
    /// Reads the word with the number `at` on each stack.
    pub fn shift(self, stacks: &[Stack<'b>], word: &Word, at: usize) -> Shift<'b> {
        let search = |stack: &Stack<'b>| Search {
            stack: stack.clone(),
            old: stack.entries.len(),
            is_tight: false,
            declined: Vec::new(),
            barred: Vec::new(),
            started: Vec::new(),
        };
        let (mut pending, mut shift): (Vec<_>, _) = (stacks.iter().map(search).collect(), Shift::default());
        while let Some(mut search) = pending.pop() {
            let Some(entry) = search.stack.entries.pop() else { continue };
            if search.stack.entries.len() < search.old {
                (search.old, search.is_tight) = (search.stack.entries.len(), entry.is_tight);
            }
            search.started.retain(|&(_, depth)| depth <= entry.depth);
            let next = if search.is_tight && word.is_apart { Token::FOREIGN } else { word.token };
            match entry.task {
                Task::Read(Part::Token(wanted), _) if next.can_be(wanted) => {
                    let started = search.started.iter().map(|&(rule, _)| rule).collect();
                    shift.readings.push((search.stack, wanted, started));
                }
                Task::Read(Part::Token(_), _) => {}
                Task::Bar(limit) => {
                    search.barred.push(limit);
                    pending.push(search);
                }
                Task::Read(Part::Nonterminal(..), _) | Task::Operators { .. } => {
                    pending.extend(self.decide(search, entry, next, at, &mut shift));
                }
            }
        }
        shift
    }

    fn decide(
        self,
        mut search: Search<'b>,
        mut entry: Entry,
        next: Token,
        at: usize,
        shift: &mut Shift<'b>,
    ) -> Vec<Search<'b>> {
        let (id, is_loop) = match entry.task {
            Task::Read(part, _) => (part.nonterminal().unwrap(), false),
            Task::Operators { limit, .. } | Task::Bar(limit) => (limit.rule, true),
        };
        let nonterminal = &self.bnf.nonterminals[id];
        if let (Task::Read(_, limit), true) = (entry.task, nonterminal.is_rule) {
            let own = limit.filter(|limit| limit.rule == id);
            let task =
                Task::Operators { limit: own.unwrap_or(Limit { rule: id, lowest: 0 }), is_operand: own.is_some() };
            entry = Entry {
                task: Task::Read(Part::Token(next), None),
                depth: entry.depth + 1,
                is_tight: nonterminal.rule.tight,
            };
            search.stack.entries.push(Entry { task, ..entry });
            search.started.push((id, entry.depth));
        }
        // `None` ends the loop of operators.
        let productions = nonterminal.productions.iter().filter(|one| one.left_operand.is_some() == is_loop);
        let mut ways: Vec<_> = productions.map(Some).chain(is_loop.then_some(None)).collect();
        ways.sort_by_key(|way| {
            way.is_some_and(|one| one.parts.is_empty() && !matches!(one.meaning, Meaning::Written(_)))
        });

        let selects = |way: &Option<&Production>, token| {
            let (first, nullable) = self.facts.start_of(way.map_or(&[], Production::own_parts));
            first.contains(token) || nullable && self.facts.follow[id].contains(token)
        };
        let is_number = next == Token::SOFT && !ways.iter().any(|way| selects(way, next));
        let readings: &[Token] = match next {
            Token::SOFT if ways.len() == 1 => &[Token::SOFT, Token::NUMBER],
            _ if is_number => &[Token::NUMBER],
            _ => &[next],
        };
        let rivals: Vec<_> = ways.iter().filter(|way| selects(way, readings[0])).collect();
        // Before a search comes a look at up to four tokens.
        let depth = nonterminal.rule.searches().then_some(4).or(nonterminal.rule.lookahead);
        if let (Some(k), 2..) = (depth, rivals.len()) {
            let rivals =
                rivals.iter().map(|&&way| within_rule(self.take(search.clone(), entry, id, way, at).stack, entry));
            shift.looks.push(Look { k, rivals: rivals.collect() });
        }

        ways.retain(|way| way.map_or(true, |production| allows(&search, entry, production)));
        let start = |way: &Option<&Production>| way.map_or(Start::No, |one| self.start(one, readings, next));
        let is_strict =
            nonterminal.rule.lookahead.is_none() && !nonterminal.rule.rewrite && !nonterminal.rule.searches();
        let must_read = is_strict && !self.ignores_guards && ways.iter().any(|way| start(way) >= Start::Yes);
        let mut searches = Vec::new();
        for way in &ways {
            let is_nullable = self.facts.start_of(way.map_or(&[], Production::own_parts)).1;
            shift.was_refused |= start(way) == Start::Refused;
            if start(way) >= Start::Yes || is_nullable && !must_read {
                searches.push(self.take(search.clone(), entry, id, *way, at));
            }
            if start(way) == Start::Guarded {
                break;
            }
        }
        searches
    }

    /// The guards of a group count for an option or a repetition of it too.
    fn start(self, production: &Production, readings: &[Token], next: Token) -> Start {
        let first = self.facts.start_of(production.own_parts()).0;
        let is_wrapper = matches!(production.meaning, Meaning::Some | Meaning::List { element: Some(0) });
        let inner = production.parts.first().and_then(|part| part.nonterminal()).map(|id| &self.bnf.nonterminals[id]);
        match (production.guard(), inner) {
            _ if !readings.iter().any(|&token| first.contains(token)) => Start::No,
            _ if self.ignores_guards => Start::Yes,
            (Some(guard), _) if guard.holds(next) => Start::Guarded,
            (Some(_), _) => Start::Refused,
            (None, Some(group)) if is_wrapper && !group.is_rule && !self.has_separator(production) => {
                let starts = group.productions.iter().map(|one| self.start(one, readings, next));
                starts.max().filter(|&start| start > Start::No).unwrap_or(Start::Yes)
            }
            _ => Start::Yes,
        }
    }

    fn has_separator(self, production: &Production) -> bool {
        let more = production.parts.get(1).and_then(|part| part.nonterminal());
        more.is_some_and(|id| {
            !matches!(self.bnf.nonterminals[id].productions[1].meaning, Meaning::List { element: Some(0) })
        })
    }

    /// Goes on with a production of the nonterminal `id`, or without one out of its loop of operators.
    fn take(
        self,
        mut search: Search<'b>,
        entry: Entry,
        id: usize,
        way: Option<&'b Production<'b>>,
        at: usize,
    ) -> Search<'b> {
        let entries = &mut search.stack.entries;
        let Some(production) = way else {
            match entry.task {
                Task::Operators { limit, is_operand: true } => search.declined.push(limit),
                _ => search.declined.clear(),
            }
            return search;
        };
        let mut limit = match entry.task {
            Task::Read(_, limit) => limit,
            _ => {
                entries.push(entry);
                None
            }
        };
        if let Some(operator) = production.operator().filter(|operator| operator.level < usize::MAX) {
            let own = Limit { rule: id, lowest: operator.level };
            entries.extend((operator.fixity == Fixity::Nonassoc).then_some(Entry { task: Task::Bar(own), ..entry }));
            limit = Some(Limit { lowest: own.lowest + usize::from(operator.fixity != Fixity::Right), ..own });
        }
        let parts = production.own_parts();
        for (index, &part) in parts.iter().enumerate().rev() {
            let is_last = self.facts.start_of(&parts[index + 1..]).1;
            entries.push(Entry { task: Task::Read(part, limit.filter(|_| is_last)), ..entry });
        }
        search.stack.derivation.push((production, at, entry.depth));
        search
    }
}

/// Whether precedence lets the production come next.
fn allows(search: &Search, entry: Entry, production: &Production) -> bool {
    let (Task::Operators { limit, .. }, Some(operator)) = (entry.task, production.operator()) else { return true };
    let holds = |other: &Limit| other.rule == limit.rule && other.lowest <= operator.level;
    holds(&limit)
        && !search.declined.iter().any(holds)
        && !search.barred.contains(&Limit { lowest: operator.level, ..limit })
}

/// The part of a stack that belongs to the rule of `entry`, followed by the end of input.
fn within_rule(mut stack: Stack, entry: Entry) -> Stack {
    stack.entries.retain(|other| other.depth >= entry.depth || other.depth == 0);
    stack
}
