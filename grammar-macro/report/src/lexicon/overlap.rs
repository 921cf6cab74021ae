//! Finds declarations that match the same one of the user's own tokens, by comparing their Rust patterns.
//!
//! For example, `Token::Int(_)` covers `Token::Int(0)`, and `Token::Int(0..=5)` meets `Token::Int(5..=9)`.
//!
//! Only what the patterns show counts: a guard or a macro may hold for anything or nothing, and two names are the
//! same if one path ends with the other. Each pair is compared, so there is a budget; past it, rustc's check is left.

use crate::ids::{ContextId, TokenId, TokenSet};
use crate::resolve::{Grammar, Matcher, Role, Token};
use crate::scanner::{is_exclusive, Problem};
use crate::{limits, rust};
use grammar_macro_base::collections::{map, order};
use proc_macro2::{Delimiter, Group, TokenTree};
use std::ops::RangeInclusive;

/// At most one problem for each declaration.
pub fn problems(grammar: &Grammar, contexts: &[TokenSet]) -> Vec<Problem> {
    let all = Declaration::all(grammar);
    let (mut problems, mut budget) = (Vec::new(), limits::OVERLAP_STEPS);
    for one in &all {
        for other in &all {
            let Some(left) = budget.checked_sub(one.size * other.size) else { break };
            budget = left;
            if let Some(problem) = one.problem_with(other, contexts) {
                problems.push(problem);
                break;
            }
        }
    }
    problems
}

/// Each contextual token, with the ordinary token that it is where it is not looked for.
///
/// That is the one of the highest priority whose pattern covers it. Whether a guard holds cannot be seen, so a token
/// with a guard is taken only if no other covers it. Any that a `#[contextual]` rule reads is given as well, the
/// strongest first, since such a rule may leave the others out.
pub fn soft_keywords(grammar: &Grammar) -> Vec<(TokenId, TokenId)> {
    let all = Declaration::all(grammar);
    let (mut pairs, mut budget) = (Vec::new(), limits::OVERLAP_STEPS);
    let in_contextual_rules = grammar.tokens_of_rules(|marks| marks.contextual.is_some());
    for keyword in all.iter().filter(|one| one.token.contextual && one.token.role != Role::Skip) {
        let (mut best, mut covering, mut names) = (None::<&Declaration>, 0, Vec::new());
        for name in all.iter().filter(|one| !one.token.contextual && one.token.role != Role::Skip) {
            let Some(left) = budget.checked_sub(keyword.size * name.size) else { return pairs };
            budget = left;
            if !name.pattern.covers(&keyword.pattern) {
                continue;
            } else if in_contextual_rules.contains(name.id) {
                names.push(name.id);
            }
            if !name.token.confined {
                covering += 1;
                let rank = |one: &Declaration| (!one.guarded, one.token.priority);
                best = best.filter(|best| rank(best) >= rank(name)).or(Some(name));
            }
        }
        names.extend(best.filter(|name| !name.guarded || covering == 1).map(|name| name.id));
        for at in order(names.len(), &|a, b| grammar.token(names[a]).priority > grammar.token(names[b]).priority) {
            pairs.push((keyword.id, names[at]));
        }
    }
    pairs
}

struct Declaration<'a> {
    id: TokenId,
    token: &'a Token,
    written: &'a [TokenTree],
    pattern: Pattern,
    size: usize,
    guarded: bool,
}

impl<'a> Declaration<'a> {
    fn all(grammar: &'a Grammar) -> Vec<Self> {
        let mut all = Vec::new();
        for id in grammar.token_ids() {
            let token = grammar.token(id);
            let Matcher::Rust(site) = &token.matcher else { continue };
            let guard = site.trees().iter().position(|tree| rust::is_word(Some(tree), "if"));
            let pattern = Pattern::parse(&site.trees()[..guard.unwrap_or(site.trees().len())]);
            all.push(Self {
                id,
                token,
                written: site.trees(),
                size: pattern.size(),
                pattern,
                guarded: guard.is_some(),
            });
        }
        all
    }

    fn problem_with(&self, other: &Self, contexts: &[TokenSet]) -> Option<Problem> {
        let (mine, theirs) = (self.token, other.token);
        let both_skipped = mine.role == Role::Skip && theirs.role == Role::Skip;
        if self.id == other.id
            || mine.contextual != theirs.contextual
            || !self.pattern.meets(&other.pattern)
            || both_skipped
        {
            return None;
        } else if theirs.priority > mine.priority
            && !mine.contextual
            && other.covers(self)
            && contexts.iter().all(|set| !self.takes_part(set) || other.takes_part(set))
        {
            return Some(Problem::NeverWins { token: self.id, winner: other.id, witness: self.shown() });
        } else if theirs.priority != mine.priority || self.id < other.id {
            return None;
        }
        let witness = if other.covers(self) {
            self.shown()
        } else if self.covers(other) {
            other.shown()
        } else if self.guarded || other.guarded {
            return None;
        } else {
            Vec::new()
        };
        let context = contexts.iter().position(|set| self.takes_part(set) && other.takes_part(set))?;
        Some(Problem::Tie { first: other.id, second: self.id, witness, context: ContextId::new(context) })
    }

    fn takes_part(&self, context: &TokenSet) -> bool {
        let is_ordinary = !self.token.contextual && !self.token.confined;
        self.token.role == Role::Skip || context.contains(self.id) || is_ordinary && !is_exclusive(context)
    }

    fn covers(&self, other: &Self) -> bool {
        !self.guarded && self.pattern.covers(&other.pattern)
    }

    fn shown(&self) -> Vec<u8> {
        rust::shown(&rust::stream(self.written)).replace(" (", "(").into_bytes()
    }
}

enum Pattern {
    Any,
    Either(Vec<Pattern>),
    /// Integers and characters.
    Range(RangeInclusive<i128>),
    /// A variant, struct, tuple, constant or other literal: its path, and those of its fields that are written.
    Value(Vec<String>, Vec<(String, Pattern)>),
    Unknown,
}

impl Pattern {
    fn parse(trees: &[TokenTree]) -> Self {
        let parts = split(trees, '|');
        match parts[..] {
            [only] => Self::single(only),
            [] => Self::Unknown,
            _ => Self::Either(map(&parts, &mut |part| Self::single(part))),
        }
    }

    fn single(trees: &[TokenTree]) -> Self {
        let trees = trees.rsplit(|tree| rust::is_punct(Some(tree), '@')).next().unwrap_or_default();
        let is_prefix = |tree| rust::is_punct(tree, '&') || rust::is_word(tree, "ref") || rust::is_word(tree, "mut");
        let trees = &trees[trees.iter().take_while(|&tree| is_prefix(Some(tree))).count()..];
        let is_variable = |name: &str| !name.starts_with(char::is_uppercase) && name != "true" && name != "false";
        match trees {
            [TokenTree::Ident(name)] if is_variable(&name.to_string()) => Some(Self::Any),
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => Self::parenthesized(group),
            [name @ .., TokenTree::Group(group)] => path(name).zip(fields(group)).map(|(a, b)| Self::Value(a, b)),
            _ => range(trees).map(Self::Range).or_else(|| match trees {
                [TokenTree::Literal(literal)] => Some(Self::Value(vec![literal.to_string()], Vec::new())),
                _ => Some(Self::Value(path(trees)?, Vec::new())),
            }),
        }
        .unwrap_or(Self::Unknown)
    }

    fn parenthesized(group: &Group) -> Option<Self> {
        let trees = rust::flatten(group.stream());
        match trees.iter().any(|tree| rust::is_punct(Some(tree), ',')) {
            true => Some(Self::Value(Vec::new(), fields(group)?)),
            false => Some(Self::parse(&trees)),
        }
    }

    /// Whether some value surely matches both.
    fn meets(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Any, _) | (_, Self::Any) => true,
            (Self::Either(parts), one) | (one, Self::Either(parts)) => parts.iter().any(|part| part.meets(one)),
            (Self::Range(a), Self::Range(b)) => a.start() <= b.end() && b.start() <= a.end(),
            _ => self.fields_agree(other, Self::meets),
        }
    }

    /// Whether every value that matches `other` surely matches this.
    fn covers(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Any, _) => true,
            (_, Self::Either(parts)) => parts.iter().all(|part| self.covers(part)),
            (Self::Either(parts), _) => parts.iter().any(|part| part.covers(other)),
            (Self::Range(a), Self::Range(b)) => a.contains(b.start()) && a.contains(b.end()),
            _ => self.fields_agree(other, Self::covers),
        }
    }

    fn fields_agree(&self, other: &Self, agree: fn(&Self, &Self) -> bool) -> bool {
        let (Self::Value(a, mine), Self::Value(b, theirs)) = (self, other) else { return false };
        let their =
            |name: &String| theirs.iter().find(|(other, _)| other == name).map_or(&Self::Any, |(_, field)| field);
        (a.ends_with(b) || b.ends_with(a)) && mine.iter().all(|(name, field)| agree(field, their(name)))
    }

    fn size(&self) -> usize {
        1 + match self {
            Self::Either(parts) => parts.iter().fold(0, |sum, part| sum + part.size()),
            Self::Value(_, fields) => fields.iter().fold(0, |sum, (_, field)| sum + field.size()),
            _ => 0,
        }
    }
}

/// The stretches between separators that are not empty.
fn split(trees: &[TokenTree], separator: char) -> Vec<&[TokenTree]> {
    let mut parts = Vec::new();
    for part in trees.split(|tree| rust::is_punct(Some(tree), separator)) {
        if !part.is_empty() {
            parts.push(part);
        }
    }
    parts
}

fn path(trees: &[TokenTree]) -> Option<Vec<String>> {
    let mut names = Vec::new();
    for tree in trees {
        match tree {
            TokenTree::Ident(name) => names.push(name.to_string()),
            _ if rust::is_punct(Some(tree), ':') => {}
            _ => return None,
        }
    }
    (!names.is_empty()).then_some(names)
}

/// By name or by position. `None` where a position would depend on how many `..` stands for.
fn fields(group: &Group) -> Option<Vec<(String, Pattern)>> {
    let trees = rust::flatten(group.stream());
    let mut parts = split(&trees, ',');
    let is_rest = |part: &[TokenTree]| part.iter().all(|tree| rust::is_punct(Some(tree), '.'));
    parts.truncate(parts.len() - usize::from(parts.last().is_some_and(|last| is_rest(last))));
    let field = |at: usize, part: &[TokenTree]| match group.delimiter() {
        Delimiter::Parenthesis if !is_rest(part) => Some((at.to_string(), Pattern::parse(part))),
        Delimiter::Brace if rust::is_lone_colon(part, 1) => Some((part[0].to_string(), Pattern::parse(&part[2..]))),
        Delimiter::Brace => Some((part.last()?.to_string(), Pattern::Any)),
        _ => None,
    };
    let mut fields = Vec::new();
    for part in parts {
        fields.push(field(fields.len(), part)?);
    }
    Some(fields)
}

fn range(trees: &[TokenTree]) -> Option<RangeInclusive<i128>> {
    let Some(dots) = trees.iter().position(|tree| rust::is_punct(Some(tree), '.')) else {
        return number(trees).map(|only| only..=only);
    };
    let is_inclusive = rust::is_punct(trees.get(dots + 2), '=');
    let (start, end) = (&trees[..dots], trees.get(dots + 2 + usize::from(is_inclusive)..)?);
    let bound = |trees: &[TokenTree], open| if trees.is_empty() { Some(open) } else { number(trees) };
    Some(bound(start, i128::MIN)?..=bound(end, i128::MAX)? - i128::from(!is_inclusive))
}

fn number(trees: &[TokenTree]) -> Option<i128> {
    let negative = rust::is_punct(trees.first(), '-');
    let [TokenTree::Literal(literal)] = &trees[usize::from(negative)..] else { return None };
    let text = literal.to_string();
    let magnitude = match text.trim_start_matches('b').chars().collect::<Vec<_>>()[..] {
        ['\'', character, '\''] => u32::from(character).into(),
        _ => text.replace('_', "").parse::<i128>().ok()?,
    };
    Some(if negative { -magnitude } else { magnitude })
}
