//! Chooses the rules that count towards `max_depth`: enough of them that every cycle of calls passes through one.

use super::tails::Tails;
use crate::analysis::Graph;
use crate::collections::{map, order};
use crate::resolve::Grammar;

/// For each rule, whether it counts. These are the rules that a depth-first walk from the `pub` rules comes back to,
/// so a level of the input, such as a parenthesis, tends to count once however many rules it passes through.
pub fn counted(grammar: &Grammar, graph: &Graph, tails: &Tails) -> Vec<bool> {
    // Rules that run as one loop are one function.
    let mut function: Vec<_> = (0..grammar.rules.len()).collect();
    for cycle in &tails.cycles {
        cycle.rules.iter().for_each(|rule| function[rule.index()] = cycle.rules[0].index());
    }
    let mut callees = vec![Vec::new(); function.len()];
    for (call, _) in graph.calls().filter(|(call, _)| !tails.jumps[call.node.index()]) {
        callees[function[graph.owner(call.node).index()]].push(function[call.rule.index()]);
    }

    let (mut counted, mut seen, mut open) =
        (vec![false; function.len()], vec![false; function.len()], vec![false; function.len()]);
    let is_public = |rule: usize| grammar.rules[rule].visibility.is_some();
    for root in order(function.len(), &|a, b| is_public(a) && !is_public(b)) {
        let mut path = Vec::new();
        let mut next = Some(function[root]);
        loop {
            match next {
                Some(rule) if open[rule] => counted[rule] = true,
                Some(rule) if !seen[rule] => {
                    (seen[rule], open[rule]) = (true, true);
                    path.push((rule, callees[rule].iter()));
                }
                Some(_) => {}
                None => path.pop().into_iter().for_each(|(rule, _)| open[rule] = false),
            }
            let Some((_, rest)) = path.last_mut() else { break };
            next = rest.next().copied();
        }
    }
    map(&function, &mut |&function| counted[function])
}
