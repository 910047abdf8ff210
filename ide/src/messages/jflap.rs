//! The answer that shows a JFLAP file, which is no open document.

use super::types::{Jflap, JflapParams};
use crate::foreign::{NoPreview, preview};
use fa_automata::Meter;
use fa_core::Budget;
use fa_formats::{Format, Reading};

/// `fa/jflap`.
pub(super) fn jflap(params: JflapParams) -> Result<Jflap, NoPreview> {
    let reading = reading_named(Format::Jflap, &params.reading);
    let meter = Meter::renewed(&Budget::default());
    let shown = preview(Format::Jflap, &params.path, &params.text, reading, &meter)?;

    Ok(Jflap {
        svg: shown.svg.as_ref().ok().cloned(),
        message: shown.svg.err(),
        table: shown.table,
        converted: shown.converted,
        doubts: shown.doubts,
        readings: shown.readings.into_iter().map(Reading::name).collect(),
    })
}

/// The way to read `format` that a client has chosen. An unknown name chooses none.
pub fn reading_named(format: Format, name: &str) -> Option<Reading> {
    let (_, reading) = format.readings().find(|(known, _)| *known == name)?;
    Some(reading)
}
