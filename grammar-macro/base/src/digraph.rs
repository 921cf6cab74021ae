//! Directed graphs, given as the edges of each vertex. Each function is linear in the size of the graph.

use crate::collections::{sort, sort_by_key};

/// The components of the graph whose vertex `v` has edges to `edges[v]`. Each comes after all that it can reach.
///
/// They are the strongly connected ones, found by Tarjan's algorithm on an explicit stack.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // For an open vertex, the lowest height of `open` that it is known to reach.
    let mut low = vec![UNSEEN; edges.len()];
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for root in 0..edges.len() {
        if low[root] != UNSEEN {
            continue;
        }
        open.push(root);
        low[root] = open.len();
        // Each vertex on the path, its height in `open`, and how many of its edges are done.
        let mut path = vec![(root, open.len(), 0)];
        while let Some((vertex, height, done)) = path.last_mut() {
            match edges[*vertex].get(*done) {
                Some(&next) if low[next] == UNSEEN => {
                    open.push(next);
                    low[next] = open.len();
                    path.push((next, open.len(), 0));
                }
                Some(&next) => {
                    low[*vertex] = low[*vertex].min(low[next]);
                    *done += 1;
                }
                None => {
                    if low[*vertex] == *height {
                        let component = open.split_off(*height - 1);
                        for &member in &component {
                            low[member] = DONE;
                        }
                        found.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    found
}

/// The components that hold a cycle, each in ascending order.
pub fn cycles(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut cyclic = Vec::new();
    for mut component in components(edges) {
        if component.len() > 1 || edges[component[0]].contains(&component[0]) {
            sort(&mut component);
            cyclic.push(component);
        }
    }
    sort_by_key(&mut cyclic, &|component| component[0] as u64);
    cyclic
}

/// For each vertex, whether it is one of `roots` or one of them leads to it.
pub fn reachable(edges: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    let mut pending = Vec::from_iter(roots);
    while let Some(vertex) = pending.pop() {
        if !std::mem::replace(&mut reached[vertex], true) {
            pending.extend_from_slice(&edges[vertex]);
        }
    }
    reached
}
