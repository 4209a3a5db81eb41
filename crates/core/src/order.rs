//! A sort that is compiled once. The library's is compiled anew for each closure, at some 10 kB apiece.

/// The indices of the keys, from that of the least key up. Equal keys stay in their order.
pub fn ascending(keys: impl Iterator<Item = u64>) -> Vec<usize> {
    sorted_indices(keys.zip(0..).map(|(key, index)| u128::from(key) << 64 | index).collect())
}

/// The same, from that of the greatest key down.
pub fn descending(keys: impl Iterator<Item = u64>) -> Vec<usize> {
    ascending(keys.map(|key| !key))
}

fn sorted_indices(mut keyed: Vec<u128>) -> Vec<usize> {
    keyed.sort_unstable();
    keyed.into_iter().map(|keyed| keyed as u64 as usize).collect()
}
