//! Orders and cycles of a directed graph, given as each vertex's successors. All in linear time and constant stack.

/// The vertices that `root` leads to, each before its successors unless the edge closes a cycle.
pub fn reverse_postorder(successors: &[Vec<usize>], root: usize) -> Vec<usize> {
    let mut order = Vec::new();
    let mut seen = vec![false; successors.len()];
    let mut path = vec![(root, successors[root].iter())];
    seen[root] = true;
    while let Some((vertex, rest)) = path.last_mut() {
        if let Some(&next) = rest.find(|&&next| !seen[next]) {
            seen[next] = true;
            path.push((next, successors[next].iter()));
        } else {
            order.push(*vertex);
            path.pop();
        }
    }
    order.reverse();
    order
}

/// For each vertex, those among `vertices` that have an edge to it.
pub fn predecessors(successors: &[Vec<usize>], vertices: &[usize]) -> Vec<Vec<usize>> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for &vertex in vertices {
        successors[vertex].iter().for_each(|&next| predecessors[next].push(vertex));
    }
    predecessors
}

/// Names the strongly connected component of each vertex that `root` leads to, by Kosaraju's algorithm. An edge lies
/// on a cycle if its ends have the same one.
pub fn components(successors: &[Vec<usize>], root: usize) -> Vec<Option<usize>> {
    let order = reverse_postorder(successors, root);
    let predecessors = predecessors(successors, &order);
    let mut components = vec![None; successors.len()];
    for &leader in &order {
        let mut pending = vec![leader];
        while let Some(vertex) = pending.pop() {
            if components[vertex].is_none() {
                components[vertex] = Some(leader);
                pending.extend(&predecessors[vertex]);
            }
        }
    }
    components
}
