//! The attributes of a graph, a node or an edge.
//!
//! One long default may hold for millions of edges. So values are shared and never copied, and a
//! reader can tell by a value's [`Origin`] that it has seen it before.

use std::collections::BTreeMap;
use std::rc::Rc;

/// The others are about looks alone, and are not kept.
const MEANINGFUL: [&str; 13] = [
    "label",
    "xlabel",
    "tooltip",
    "shape",
    "peripheries",
    "style",
    "fillcolor",
    "dir",
    "output",
    "fa_label",
    "fa_reads",
    "fa_lists",
    "fa_unicode",
];
const MEANINGFUL_STYLES: [&str; 2] = ["invis", "bold"];
/// No shape or number that Graphviz knows is longer.
const LONGEST_KEYWORD: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Value {
    pub(super) text: String,
    /// Whether it is written between `<` and `>`.
    pub(super) is_html: bool,
}

/// The same for all that took a value from one place in the text. It is only compared, and never
/// followed.
pub(super) type Origin = *const Value;

/// Cheap to clone: a copy shares the map until either of them is changed.
#[derive(Clone, Default)]
pub(super) struct Attributes(Rc<BTreeMap<&'static str, Rc<Value>>>);

impl Attributes {
    pub(super) fn value(&self, name: &str) -> Option<&Value> {
        self.0.get(name).map(Rc::as_ref)
    }

    pub(super) fn origin(&self, name: &str) -> Option<Origin> {
        self.0.get(name).map(Rc::as_ptr)
    }

    /// Empty if it is not set.
    pub(super) fn text(&self, name: &str) -> &str {
        self.value(name).map_or("", |value| &value.text)
    }

    /// Sets all that `more` has.
    pub(super) fn update(&mut self, more: &Attributes) {
        for (&name, value) in more.0.iter() {
            Rc::make_mut(&mut self.0).insert(name, value.clone());
        }
    }

    pub(super) fn set(&mut self, name: &str, mut value: Value) {
        let Some(name) = MEANINGFUL.into_iter().find(|known| *known == name) else {
            return;
        };

        // These are looked at for each node or edge that has them as its default, so they must be
        // short.
        let text = &mut value.text;
        match name {
            "style" => {
                let styles = MEANINGFUL_STYLES.into_iter();
                *text = styles.filter(|style| text.contains(style)).collect();
            }
            "shape" | "peripheries" => {
                text.truncate(text.floor_char_boundary(LONGEST_KEYWORD));
                text.make_ascii_lowercase();
            }
            _ => {}
        }

        Rc::make_mut(&mut self.0).insert(name, value.into());
    }
}
