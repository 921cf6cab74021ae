//! The edits that a message may suggest. They keep the shape of a grammar right, and do not care for its values.

use super::Fix;
use crate::collections::map;
use crate::ids::RuleId;
use crate::resolve::{identity, Alternative, Fixity, Grammar, Item, Operator, Repeat, Rule, Symbol, SymbolKind};
use crate::site::Site;

/// Nobody would want to inline more symbols than this by hand.
const MOST_INLINED: usize = 200;

/// `None` if the fix has nothing to change. An edit of a template is one of all its uses.
pub fn apply(grammar: &Grammar, id: RuleId, fix: &Fix) -> Option<Grammar> {
    let mut edited = grammar.clone();
    if *fix == Fix::InlineInCallers {
        return inline_in_callers(&mut edited, grammar.rule(id), id).then_some(edited);
    }
    let (ident, mut changed) = (&grammar.rule(id).ident, false);
    for id in grammar.rule_ids() {
        if grammar.rule(id).ident == *ident {
            changed |= apply_to(&mut edited.rules[id.index()], id, grammar, fix);
        }
    }
    changed.then_some(edited)
}

/// Edits a copy of the rule `id`, and tells whether that changed anything.
pub fn apply_to(rule: &mut Rule, id: RuleId, grammar: &Grammar, fix: &Fix) -> bool {
    let site = Site::of(rule.ident.clone());
    match fix {
        Fix::TrailingSeparator => each_choice(&mut rule.alternatives, &mut |alternatives| {
            alternatives.iter_mut().fold(false, |any, one| allow_trailing(&mut one.items) | any)
        }),
        Fix::Rewrite => rule.marks.rewrite.replace(site).is_none(),
        Fix::Operators => grammar.all_parses.is_none() && add_levels(rule, id),
        Fix::InlineCallees(callees) => {
            rule.marks.rewrite = Some(site);
            each_choice(&mut rule.alternatives, &mut |alternatives| inline_first(alternatives, grammar, callees))
        }
        Fix::InlineInCallers => false,
    }
}

/// Edits the alternatives of every group, and then these. Tells whether any edit changed something.
fn each_choice(alternatives: &mut Vec<Alternative>, edit: &mut dyn FnMut(&mut Vec<Alternative>) -> bool) -> bool {
    let mut changed = false;
    for symbol in all_leaves(alternatives) {
        if let SymbolKind::Group(group) = &mut symbol.kind {
            changed |= each_choice(group, edit);
        }
    }
    edit(alternatives) || changed
}

fn all_leaves(alternatives: &mut [Alternative]) -> Vec<&mut Symbol> {
    let mut all = Vec::new();
    for alternative in alternatives {
        for item in &mut alternative.items {
            all.append(&mut leaves(&mut item.symbol));
        }
    }
    all
}

/// The symbol without the options and repetitions around it, and the separators of those.
fn leaves(symbol: &mut Symbol) -> Vec<&mut Symbol> {
    if !matches!(symbol.kind, SymbolKind::Optional(_) | SymbolKind::Repeat(_)) {
        return vec![symbol];
    }
    match &mut symbol.kind {
        SymbolKind::Optional(item) => leaves(item),
        SymbolKind::Repeat(repeat) => {
            let mut all = leaves(&mut repeat.item);
            if let Some(separator) = &mut repeat.separator {
                all.append(&mut leaves(separator));
            }
            all
        }
        _ => Vec::new(),
    }
}

/// `x+ % s s?` and `x (s x)* s?` become `x+ %% s`, and `(x s)* x?` becomes `x* %% s`.
fn allow_trailing(items: &mut Vec<Item>) -> bool {
    let (mut last, mut changed) = (1, false);
    while last < items.len() {
        if let Some((first, list)) = trailing_list(&items[..last + 1]) {
            let symbol = Symbol { kind: SymbolKind::Repeat(list), ..items[last - 1].symbol.clone() };
            let mut after = items.split_off(last + 1);
            items.truncate(first);
            items.push(Item { binding: None, symbol });
            items.append(&mut after);
            (last, changed) = (first, true);
        }
        last += 1;
    }
    changed
}

/// Where such a list starts, if the items end with one, and what it becomes.
fn trailing_list(items: &[Item]) -> Option<(usize, Repeat)> {
    let [before @ .., list, last] = items else { return None };
    let (SymbolKind::Repeat(repeat), SymbolKind::Optional(option)) = (&list.symbol.kind, &last.symbol.kind) else {
        return None;
    };
    let same = |a: &Symbol, b: &Symbol| identity(a, &[]) == identity(b, &[]);
    if let Some(separator) = &repeat.separator {
        // `x* % s s?` also has a lone `s`, but is hardly meant to.
        let fits = !repeat.trailing && same(separator, option);
        return fits.then(|| (before.len(), Repeat { trailing: true, ..repeat.clone() }));
    }
    let SymbolKind::Group(group) = &repeat.item.kind else { return None };
    let ([only], false) = (&group[..], repeat.at_least_one) else { return None };
    let [left, right] = &only.items[..] else { return None };
    if !same(&left.symbol, option) || only.guard.is_some() {
        return None;
    }
    let follows_element = before.last().is_some_and(|first| same(&first.symbol, &right.symbol));
    let (item, separator) = if follows_element { (right, left) } else { (left, right) };
    let (item, separator) = (Box::new(item.symbol.clone()), Some(Box::new(separator.symbol.clone())));
    let list = Repeat { item, at_least_one: follows_element, separator, trailing: true };
    Some((before.len() - usize::from(follows_element), list))
}

/// Gives a level to each alternative that starts or ends with the rule itself. Later ones bind tighter.
fn add_levels(rule: &mut Rule, id: RuleId) -> bool {
    let is_own = |item: Option<&Item>| item.is_some_and(|item| item.symbol.callee() == Some(id));
    let fixity = |alternative: &Alternative| {
        let mut items = alternative.items.iter().filter(|item| !item.symbol.is_position());
        match (is_own(items.next()), is_own(items.next_back())) {
            (true, true) => Some(Fixity::Left),
            (true, false) => Some(Fixity::Postfix),
            (false, true) => Some(Fixity::Prefix),
            (false, false) => None,
        }
    };
    if !rule.alternatives.iter().any(|one| matches!(fixity(one), Some(Fixity::Left | Fixity::Postfix))) {
        return false;
    }
    let highest = rule
        .alternatives
        .iter()
        .fold(None, |most, one| most.max(one.operator.as_ref().map(|it| it.level)))
        .unwrap_or(0);
    let mut level = highest;
    for alternative in rule.alternatives.iter_mut().filter(|alternative| alternative.operator.is_none()) {
        let Some(fixity) = fixity(alternative) else { continue };
        level = level.saturating_add(1);
        alternative.operator = Some(Operator { fixity, level, site: alternative.site.clone() });
    }
    level > highest
}

/// Replaces each alternative that starts with one of `callees` by one for each of that rule's own.
fn inline_first(alternatives: &mut Vec<Alternative>, grammar: &Grammar, callees: &[RuleId]) -> bool {
    let (mut at, mut added) = (0, 0);
    while let Some(outer) = alternatives.get(at).filter(|_| added < MOST_INLINED) {
        let Some(inner) = opening(outer, grammar, callees) else {
            at += 1;
            continue;
        };
        let mut joined = map(inner, &mut |inner| {
            let mut items = inner.items.clone();
            items.extend_from_slice(&outer.items[1..]);
            Alternative { items, ..outer.clone() }
        });
        for alternative in &joined {
            added += 1 + size(alternative);
        }
        joined.append(&mut alternatives.split_off(at + 1));
        alternatives.truncate(at);
        alternatives.append(&mut joined);
    }
    added > 0
}

/// The alternatives of the first symbol, if that is one of `callees`, or a group that can start with one.
fn opening<'a>(outer: &'a Alternative, grammar: &'a Grammar, callees: &[RuleId]) -> Option<&'a [Alternative]> {
    match &outer.items.first().filter(|_| outer.guard.is_none())?.symbol.kind {
        SymbolKind::Call { rule, .. } if callees.contains(rule) && is_plain(grammar.rule(*rule)) => {
            Some(&grammar.rule(*rule).alternatives)
        }
        SymbolKind::Group(group) if group.iter().all(|inner| inner.guard.is_none()) => {
            group.iter().any(|inner| opening(inner, grammar, callees).is_some()).then_some(group)
        }
        _ => None,
    }
}

fn inline_in_callers(grammar: &mut Grammar, inner: &Rule, id: RuleId) -> bool {
    let calls = |rule: &Rule| rule.symbols().fold(0, |sum, symbol| sum + usize::from(symbol.callee() == Some(id)));
    let (uses, length) = (grammar.rules.iter().fold(0, |sum, rule| sum + calls(rule)), inner.symbols().count());
    if uses < 2 || uses * length > MOST_INLINED || calls(inner) > 0 || !is_plain(inner) {
        return false;
    }
    for rule in grammar.rules.iter_mut().filter(|rule| calls(rule) > 0) {
        rule.marks.lookahead.clone_from(&inner.marks.lookahead);
        each_choice(&mut rule.alternatives, &mut |alternatives| {
            for symbol in all_leaves(alternatives) {
                if symbol.callee() == Some(id) {
                    symbol.kind = SymbolKind::Group(inner.alternatives.clone());
                }
            }
            true
        });
    }
    true
}

/// Whether the rule's alternatives mean the same in another rule.
fn is_plain(rule: &Rule) -> bool {
    let is_plain = |alternative: &Alternative| alternative.operator.is_none() && alternative.guard.is_none();
    let is_small = rule.symbols().count() <= MOST_INLINED;
    is_small && rule.parameters.is_empty() && rule.marks.tight.is_none() && rule.alternatives.iter().all(is_plain)
}

fn size(alternative: &Alternative) -> usize {
    alternative.items.iter().fold(0, |sum, item| sum + item.symbol.descendants().len())
}
