//! Each token's declaration → its programs in the nondeterministic automaton.

use super::classes::{Class, Classes};
use super::nfa::{Closure, Nfa, Node, NodeId, Program, Stop};
use super::pattern::{units, Expr, Pattern, Refusal, Sets};
use super::{Alphabet, Part, Problem, Shape, Spec, TokenSpec};
use crate::ids::TokenId;
use crate::limits;

/// The most nodes that all patterns together may have.
const MAX_NODES: usize = 10 * limits::SCANNER_STATES;

/// A grammar's tokens, compiled.
pub struct Tokens {
    /// As given, except that a faulty token is [`Shape::Virtual`].
    pub spec: Spec,
    pub classes: Classes,
    pub nfa: Nfa,
    entries: Vec<Entry>,
}

/// Where a token's programs start.
#[derive(Clone, Default)]
pub struct Entry {
    pub shape: Option<NodeId>,
    /// If any of these matches what follows, the token does not.
    pub not_before: Vec<NodeId>,
    /// The token matches only at the start of the input.
    pub anchored: bool,
}

impl Tokens {
    pub fn compile(spec: &Spec, problems: &mut Vec<Problem>) -> Self {
        let mut compiler = Compiler { spec, sets: Sets::default(), nfa: Nfa::default(), problems };
        let entries: Vec<Entry> = (0..spec.tokens.len()).map(|index| compiler.token(TokenId::new(index))).collect();
        let Compiler { mut sets, mut nfa, .. } = compiler;
        let words = spec.tokens.iter().any(|token| contextual_word(token).is_some());
        // A blank gets a class of its own, so that a pattern can be asked whether it matches one.
        let word_units = words.then(|| [sets.intern(word_units(spec.alphabet)), sets.intern(vec![(32, 32)])]);
        let classes = Classes::new(spec.alphabet, &sets.all);
        nfa.sets = sets.all.iter().map(|set| classes.within(set)).collect();

        let mut tokens = Self { spec: spec.clone(), classes, nfa, entries };
        for token in tokens.ids().filter(|&token| tokens.entry(token).shape.is_none()).collect::<Vec<_>>() {
            tokens.withdraw(token);
        }
        if let Some([word, _]) = word_units {
            tokens.keep_words_whole(word);
        }
        tokens
    }

    pub fn ids(&self) -> impl Iterator<Item = TokenId> {
        (0..self.entries.len()).map(TokenId::new)
    }

    pub fn get(&self, token: TokenId) -> &TokenSpec {
        &self.spec.tokens[token.index()]
    }

    pub fn entry(&self, token: TokenId) -> &Entry {
        &self.entries[token.index()]
    }

    pub fn is_literal(&self, token: TokenId) -> bool {
        matches!(self.get(token).shape, Shape::Literal { .. })
    }

    /// Whether what follows the token can keep it from matching.
    pub fn is_conditional(&self, token: TokenId) -> bool {
        !self.entry(token).not_before.is_empty()
    }

    /// Of two tokens that match the same text, the one with the greater rank wins.
    pub fn rank(&self, token: TokenId) -> impl Ord {
        let spec = self.get(token);
        (spec.then, spec.contextual, self.is_literal(token), spec.priority)
    }

    /// The class of each unit of a text.
    pub fn classify(&self, text: &[u8]) -> Vec<Class> {
        units(text, self.spec.alphabet).into_iter().flatten().map(|unit| self.classes.of(unit)).collect()
    }

    /// For each token, the classes that it can start with.
    pub fn first_classes(&self) -> Vec<Vec<Class>> {
        let mut closure = Closure::new(&self.nfa);
        let classes = |node: NodeId| match self.nfa.nodes[node] {
            Node::Step { set, .. } => self.nfa.sets[set].clone(),
            _ => Vec::new(),
        };
        let first = |entry: &Entry| closure.of(entry.shape.as_slice()).into_iter().flat_map(classes).collect();
        self.entries.iter().map(first).collect()
    }

    /// The steps of a token's own pattern: the classes that each takes, and the node it leads to.
    pub fn steps(&self, token: TokenId) -> impl Iterator<Item = (&[Class], NodeId)> {
        // A pattern is compiled backwards from its accept, but a loop's first node need not be the last one made.
        let entry = self.entry(token).shape.unwrap_or_default();
        let same = move |&node: &NodeId| std::ptr::eq(self.nfa.program(node), self.nfa.program(entry));
        let nodes = (0..entry).rev().take_while(same).chain((entry..self.nfa.nodes.len()).take_while(same));
        nodes.filter_map(|node| match self.nfa.nodes[node] {
            Node::Step { set, next } => Some((self.nfa.sets[set].as_slice(), next)),
            _ => None,
        })
    }

    /// Takes a faulty token out of the scanner.
    pub fn withdraw(&mut self, token: TokenId) {
        self.spec.tokens[token.index()].shape = Shape::Virtual;
        self.entries[token.index()] = Entry::default();
    }

    /// An ordinary name keeps a contextual word from splitting it by being the longer match. A contextual name may
    /// not be in play, so the word is refused before each character with which such a name would go on.
    fn keep_words_whole(&mut self, word_set: usize) {
        let blank = self.classes.of(u32::from(b' '));
        let is_name = |&token: &TokenId| {
            let spec = self.get(token);
            spec.contextual
                && matches!(spec.shape, Shape::Pattern(_))
                && self.steps(token).all(|(classes, _)| !classes.contains(&blank))
        };
        let names: Vec<NodeId> = self.ids().filter(is_name).filter_map(|token| self.entry(token).shape).collect();
        let mut closure = Closure::new(&self.nfa);
        let start = closure.of(&names);
        let mut refusals = Vec::new();
        for token in self.ids() {
            let Some(word) = contextual_word(self.get(token)) else { continue };
            let after = self.classify(word).iter().fold(start.clone(), |nodes, &class| closure.step(&nodes, class));
            let mut classes = self.nfa.sets[word_set].clone();
            classes.retain(|&class| closure.step(&after, class).iter().any(|&node| self.nfa.accepts(node)));
            refusals.extend((!classes.is_empty()).then_some((token, classes)));
        }
        for (token, classes) in refusals {
            self.nfa.sets.push(classes);
            let expr = Expr::Unit(self.nfa.sets.len() - 1);
            let entry = self.nfa.add(&expr, Program { token, stop: Stop::Shortest });
            self.entries[token.index()].not_before.push(entry);
        }
    }
}

/// The text of a contextual literal that ends like a word.
fn contextual_word(token: &TokenSpec) -> Option<&[u8]> {
    let Shape::Literal { bytes, .. } = &token.shape else { return None };
    let last = String::from_utf8_lossy(bytes).chars().next_back()?;
    (token.contextual && (last.is_alphanumeric() || last == '_')).then_some(bytes)
}

/// What may go on with a word. Beyond ASCII the name's own pattern decides, which saves a table of letters.
fn word_units(alphabet: Alphabet) -> Vec<(u32, u32)> {
    let last = if alphabet == Alphabet::Text { char::MAX } else { '\u{FF}' };
    [('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z'), ('\u{80}', last)].map(|(a, b)| (a.into(), b.into())).to_vec()
}

struct Compiler<'a> {
    spec: &'a Spec,
    sets: Sets,
    nfa: Nfa,
    problems: &'a mut Vec<Problem>,
}

impl Compiler<'_> {
    fn token(&mut self, token: TokenId) -> Entry {
        let spec = &self.spec.tokens[token.index()];
        let known = self.problems.len();
        let shape = self.pattern(token, Part::Shape, &spec.shape);
        let not_before = spec.not_before.as_ref().and_then(|shape| self.pattern(token, Part::NotBefore, shape));
        let Some(shape) = shape.filter(|_| self.problems.len() == known) else { return Entry::default() };
        let not_before = not_before.map(|pattern| self.nfa.add(&pattern.expr, Program { token, stop: Stop::Shortest }));
        Entry {
            shape: Some(self.nfa.add_token(token, &shape)),
            not_before: not_before.into_iter().collect(),
            anchored: shape.anchored,
        }
    }

    fn pattern(&mut self, token: TokenId, part: Part, shape: &Shape) -> Option<Pattern> {
        let bad = |Refusal { reason, at }| Problem::BadPattern { token, part, reason, at };
        let room = limits::SCANNER_STATES.min(MAX_NODES.saturating_sub(self.nfa.nodes.len()));
        let problem = match Pattern::parse(shape, self.spec.alphabet, &mut self.sets).transpose()? {
            Err(refusal) => bad(refusal),
            Ok(pattern) if pattern.anchored && part == Part::NotBefore => {
                bad(Refusal::new("the start of the input never follows a token"))
            }
            Ok(pattern) if pattern.expr.can_be_empty() => Problem::CanBeEmpty { token, part },
            Ok(pattern) if pattern.expr.size() > room => Problem::TooLarge { token, limit: limits::SCANNER_STATES },
            Ok(pattern) => return Some(pattern),
        };
        self.problems.push(problem);
        None
    }
}
