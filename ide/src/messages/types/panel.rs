//! The messages of the diagram panel: `fa/diagram`, `fa/edit` and `fa/run`.

use super::TextEdit;
use serde::de::value::{MapAccessDeserializer, MapDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

/// The parameters of `fa/diagram`.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(default, rename_all = "camelCase")]
pub struct DiagramParams {
    pub hide_trap: bool,
    /// Those of earlier answers, by the name of their language. Only one language's are read.
    #[cfg_attr(test, ts(type = "Record<string, Places>"))]
    pub places: Value,
    /// It asks for a file: in TikZ if it is `tikz`, and else in SVG.
    pub export: Option<String>,
}

/// The answer to `fa/diagram`, which is null if no language is in focus.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(untagged)]
pub enum DiagramAnswer<R> {
    Drawing(Box<Drawing<R>>),
    Exported(Exported),
    NoDrawing(NoDrawing),
}

/// A picture with all that the panel shows around it. States are given by number.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Drawing<R> {
    pub name: String,
    pub svg: String,
    pub places: Places,
    /// For each state, its name on its row.
    pub rows: Vec<R>,
    /// The names of the states that "Hide trap" leaves out, if the automaton is written out.
    pub hidden: Vec<String>,
    pub witnesses: Vec<Witness>,
    pub missing: Vec<MissingMoves>,
    /// Only an automaton that can be edited has them.
    pub labels: Option<Vec<Label>>,
    pub repair: Option<Repair>,
}

/// The file that `export` has asked for.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Exported {
    pub text: String,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct NoDrawing {
    pub name: String,
    /// Why there is none.
    pub message: String,
}

/// Where the states are. Sent back with the next request, it keeps them there.
#[derive(Default, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Places {
    /// The width and the height of a step of the grid.
    pub pitch: Option<[f32; 2]>,
    pub cells: Cells,
    /// The source, label and target of each.
    pub arrows: Vec<[String; 3]>,
}

/// A place on the grid, as x and y in tenths of a step.
#[derive(Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Cell(pub i32, pub i32);

/// The cells of states, by their names. One that is malformed is left out.
#[derive(Default)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "Record<string, Cell>"))]
pub struct Cells(pub Vec<(String, Cell)>);

impl Serialize for Cells {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, cell)| (name, cell)))
    }
}

impl<'de> Deserialize<'de> for Cells {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Cells, D::Error> {
        let by_name = Value::deserialize(deserializer)?;

        let mut cells = Vec::new();
        for (name, cell) in by_name.as_object().into_iter().flatten() {
            if let Ok(cell) = Cell::deserialize(cell) {
                cells.push((name.clone(), cell));
            }
        }
        Ok(Cells(cells))
    }
}

/// A word on which a claim about the language fails.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Witness {
    /// In its quotes, as a message has it.
    pub word: String,
    /// What runs it in this language, whose alphabet may not be that of the claim.
    pub typed: String,
    pub symbols: Vec<String>,
    /// That of its claim, counted from 0.
    pub line: usize,
    /// Whether its claim is about this language itself, and not an expression that holds it.
    pub is_direct: bool,
}

/// A state of a DFA, and the symbols on which it has no move.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MissingMoves(pub usize, pub String);

/// The source and the target of an arrow.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Arrow(pub usize, pub usize);

/// The source and the target of an arrow, and its label as one would type it.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Label(pub usize, pub usize, pub String);

/// A change to the automaton that would mend a failed claim.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Repair {
    pub title: String,
    /// The arrows that it would take a symbol from.
    pub wrong_arrows: Vec<Arrow>,
    /// The states that it would make start, accept or reject.
    pub states: Vec<usize>,
}

/// The parameters of `fa/edit`.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct EditParams {
    #[cfg_attr(test, ts(as = "Gesture"))]
    #[serde(deserialize_with = "gesture_by_kind")]
    pub gesture: Option<Gesture>,
}

/// What the user has done in a diagram. States are given by name, which outlasts an edit.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(tag = "kind"))]
#[serde(rename_all = "camelCase")]
pub enum Gesture {
    Place {
        state: String,
        cell: Cell,
        #[serde(default)]
        shown: Cells,
    },
    AddState {
        cell: Cell,
        #[serde(default)]
        shown: Cells,
    },
    AddMove {
        from: String,
        to: String,
        label: String,
    },
    Relabel {
        from: String,
        to: String,
        label: String,
    },
    ToggleAccepting {
        state: String,
    },
    ToggleStart {
        state: String,
    },
    Rename {
        state: String,
        name: String,
    },
    Delete {
        state: String,
    },
    // These have braces because their content is an object too, if one with only `kind`.
    Tidy {},
    Repair {},
}

/// Reads `{"kind": "delete", …}` as if it were `{"delete": {…}}`. serde's own `tag` would bring a
/// second copy of all values, and the code to read that, into the page.
fn gesture_by_kind<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<Gesture>, D::Error> {
    let fields = Value::deserialize(deserializer)?;
    let Some(kind) = fields["kind"].as_str() else {
        return Ok(None);
    };

    let tagged = MapDeserializer::<_, serde_json::Error>::new(std::iter::once((kind, &fields)));
    Ok(Gesture::deserialize(MapAccessDeserializer::new(tagged)).ok())
}

/// The answer to `fa/edit`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Edits<R> {
    pub edits: Vec<TextEdit<R>>,
    /// That of the text that they are for. Only the server gives it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<i32>,
}

/// The parameters of `fa/run`.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct RunParams {
    pub word: String,
}

/// The answer to `fa/run`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Run {
    pub symbols: Vec<String>,
    /// Before each symbol, and after the last.
    pub steps: Vec<RunStep>,
    pub accepted: bool,
    pub story: String,
}

/// The active states, and the arrows that led to them.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RunStep {
    pub states: Vec<usize>,
    pub moves: Vec<Arrow>,
}
