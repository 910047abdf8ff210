//! Adds to and removes from lists of items between commas.

use fa_base::{Edit, Span};
use fa_syntax::internal::List;

/// Puts `item` last. In an empty list, it takes the place of the `{}`.
pub(crate) fn append(list: &List<Span>, item: &str) -> Edit {
    match list.items.last() {
        Some(last) => Edit::new(Span::at(last.end()), format!(", {item}")),
        None => Edit::new(list.span, item),
    }
}

/// Removes some, but not all, of the items. `is_removed` is given an index.
pub(super) fn remove_items(items: &[Span], is_removed: impl Fn(usize) -> bool) -> Vec<Edit> {
    let last_kept = (0..items.len())
        .rfind(|&index| !is_removed(index))
        .unwrap_or(0);

    // An item takes the comma after it along. At the end of the list it takes the one before it, so
    // that no comma is left over and no two edits overlap.
    let with_comma = |index: usize| {
        if index < last_kept {
            Span::new(items[index].start(), items[index + 1].start())
        } else {
            Span::new(items[index - 1].end(), items[index].end())
        }
    };

    (0..items.len())
        .filter(|&index| index != last_kept && is_removed(index))
        .map(|index| Edit::new(with_comma(index), ""))
        .collect()
}

/// Removes any of the items. If all go, `{}` is left.
pub(super) fn remove_from_list(list: &List<Span>, is_removed: impl Fn(Span) -> bool) -> Vec<Edit> {
    if !list.items.is_empty() && list.items.iter().all(|&item| is_removed(item)) {
        return vec![Edit::new(list.span, "{}")];
    }
    remove_items(&list.items, |index| is_removed(list.items[index]))
}
