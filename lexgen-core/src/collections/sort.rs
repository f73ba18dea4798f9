//! One sort for all types.

/// Sorts `items` by `key`, and keeps equal ones in order.
pub(crate) fn sort_by_number<T>(items: &mut [T], key: impl Fn(&T) -> u64) {
    let (mut order, mut latest, mut is_sorted) = (Vec::with_capacity(items.len()), 0, true);
    for item in &*items {
        let key = key(item);
        (is_sorted, latest) = (is_sorted && latest <= key, key);
        order.push((key, order.len()));
    }
    if !is_sorted {
        sort(order, &mut |one, other| items.swap(one, other));
    }
}

/// `order` has the key and the index of each item.
fn sort(mut order: Vec<(u64, usize)>, swap: &mut dyn FnMut(usize, usize)) {
    order.sort_unstable();
    // Each cycle of the permutation is followed once, and its places are marked as done.
    for start in 0..order.len() {
        let mut at = start;
        loop {
            let from = std::mem::replace(&mut order[at].1, at);
            if from == start || from == at {
                break;
            }
            swap(at, from);
            at = from;
        }
    }
}

#[test]
fn it_agrees_with_the_standard_stable_sort() {
    for digits in 0..4u32.pow(6) {
        let mut items: Vec<(u32, u32)> = (0..6).map(|place| (digits >> (2 * place) & 3, place)).collect();
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.0);
        sort_by_number(&mut items, |item| item.0.into());
        assert_eq!(items, expected);
    }
}
