//! The name that was probably meant.

/// The candidate closest to `name`, if it is close enough for `name` to be a typo.
pub fn nearest<'a>(name: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let name = folded(name);
    let allowed = (name.len() + 1) / 3;
    let mut best = None;
    for &candidate in candidates {
        let other = folded(candidate);
        if other.len().abs_diff(name.len()) > allowed {
            continue;
        }
        let scored = (distance(&name, &other), candidate);
        if scored.0 <= allowed && best.map_or(true, |best| scored < best) {
            best = Some(scored);
        }
    }
    Some(best?.1)
}

/// In lower case, and cut short so that comparing stays cheap.
fn folded(name: &str) -> Vec<char> {
    let mut characters = Vec::new();
    for character in name.to_lowercase().chars() {
        characters.push(character);
    }
    characters.truncate(64);
    characters
}

/// Edit distance, where swapping two neighbours is one edit.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![Vec::from_iter(0..b.len() + 1)];
    for i in 1..a.len() + 1 {
        let mut row = vec![i];
        for j in 1..b.len() + 1 {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
