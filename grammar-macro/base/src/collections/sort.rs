//! One stable merge sort, of positions.

/// The numbers below `count`, in the order that `is_less` gives them. Equal ones stay in ascending order.
pub fn order(count: usize, is_less: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let (mut runs, mut merged) = (Vec::from_iter(0..count), vec![0; count]);
    let mut width = 1;
    while width < count {
        let (mut at, from, to) = (0, &runs[..], &mut merged[..]);
        while at < count {
            let (middle, end) = (count.min(at + width), count.min(at + 2 * width));
            let (mut left, mut right) = (at, middle);
            while at < end {
                let takes_right = left == middle || right < end && is_less(from[right], from[left]);
                let source = if takes_right { &mut right } else { &mut left };
                to[at] = from[*source];
                *source += 1;
                at += 1;
            }
        }
        (runs, merged, width) = (merged, runs, 2 * width);
    }
    runs
}

/// Sorts numbers in ascending order.
pub fn sort(numbers: &mut [usize]) {
    // Most lists are in order already, or in reverse order.
    let mut ascents = 0;
    for at in 1..numbers.len() {
        ascents += usize::from(numbers[at - 1] <= numbers[at]);
    }
    if ascents == 0 {
        numbers.reverse();
    } else if ascents + 1 < numbers.len() {
        sort_by_key(numbers, &|&number| number as u64);
    }
}

/// The numbers in ascending order, each once.
pub fn distinct(mut numbers: Vec<usize>) -> Vec<usize> {
    numbers.dedup();
    sort(&mut numbers);
    numbers.dedup();
    numbers
}

/// A stable sort. Only this short function is compiled for each type of item.
pub fn sort_by_key<T>(items: &mut [T], key: &dyn Fn(&T) -> u64) {
    let mut keys = Vec::new();
    for item in &*items {
        keys.push(key(item));
    }
    arrange(&keys, &mut |a, b| items.swap(a, b));
}

/// Makes the swaps that put items with these keys in order, one cycle of the permutation at a time.
fn arrange(keys: &[u64], swap: &mut dyn FnMut(usize, usize)) {
    let mut sources = order(keys.len(), &|a, b| keys[a] < keys[b]);
    for start in 0..keys.len() {
        let mut at = start;
        loop {
            let source = std::mem::replace(&mut sources[at], at);
            if source == start {
                break;
            }
            swap(at, source);
            at = source;
        }
    }
}
