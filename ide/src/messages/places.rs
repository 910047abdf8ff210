//! Places and gestures, to and from JSON.

use crate::gesture::Gesture;
use fa_formats::Places;
use fa_layout::{Cell, Size};
use serde_json::{Value, json};

pub(super) fn write_places(places: &Places) -> Value {
    let cells: Value = places
        .cells
        .iter()
        .map(|(name, cell)| (name.clone(), json!([cell.x, cell.y])))
        .collect();
    json!({"pitch": places.pitch.map(|pitch| [pitch.width, pitch.height]), "cells": cells, "arrows": places.arrows})
}

fn read_cell(cell: &Value) -> Option<Cell> {
    let [x, y] = serde_json::from_value(cell.clone()).ok()?;
    Some(Cell { x, y })
}

/// What is malformed is left out.
fn read_cells(cells: &Value) -> impl Iterator<Item = (String, Cell)> {
    cells
        .as_object()
        .into_iter()
        .flatten()
        .filter_map(|(name, cell)| Some((name.clone(), read_cell(cell)?)))
}

pub(super) fn read_places(places: &Value) -> Places {
    Places {
        pitch: serde_json::from_value(places["pitch"].clone())
            .ok()
            .map(|[width, height]: [f32; 2]| Size { width, height }),
        cells: read_cells(&places["cells"]).collect(),
        arrows: serde_json::from_value(places["arrows"].clone()).unwrap_or_default(),
    }
}

pub(super) fn read_gesture(gesture: &Value) -> Option<Gesture> {
    let text = |field: &str| gesture[field].as_str().map(String::from);
    let (cell, shown) = (
        read_cell(&gesture["cell"]),
        read_cells(&gesture["shown"]).collect(),
    );
    Some(match gesture["kind"].as_str()? {
        "place" => Gesture::Place {
            state: text("state")?,
            cell: cell?,
            shown,
        },
        "addState" => Gesture::AddState { cell: cell?, shown },
        "addMove" => Gesture::AddMove {
            from: text("from")?,
            to: text("to")?,
            label: text("label")?,
        },
        "relabel" => Gesture::Relabel {
            from: text("from")?,
            to: text("to")?,
            label: text("label")?,
        },
        "toggleAccepting" => Gesture::ToggleAccepting(text("state")?),
        "toggleStart" => Gesture::ToggleStart(text("state")?),
        "rename" => Gesture::Rename {
            state: text("state")?,
            name: text("name")?,
        },
        "delete" => Gesture::Delete(text("state")?),
        "tidy" => Gesture::Tidy,
        "repair" => Gesture::Repair,
        _ => return None,
    })
}
