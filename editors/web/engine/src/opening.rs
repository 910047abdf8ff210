//! A file from the user's disk, as `.fa` text.

use crate::{Answer, budget};
use fa_automata::Meter;
use fa_formats::{Format, ReadErrorKind, decode};
use fa_ide::foreign::{NoPreview, preview};
use serde_json::{Value, json};

pub(crate) fn open(bytes: Vec<u8>, params: &Value) -> Answer {
    let (name, decoded) = (params["name"].as_str().unwrap_or_default(), decode(bytes)?);
    let mut doubts = Vec::from_iter(decoded.doubt.map(|doubt| doubt.message(name)));
    let format = Format::of(name, &decoded.text);
    if format == Format::Fa {
        return Ok(
            json!({"text": decoded.text, "isConverted": false, "doubts": doubts, "readings": []}),
        );
    }
    let reading = format
        .readings()
        .find(|(name, _)| params["reading"] == *name)
        .map(|(_, reading)| reading);
    let (text, own_doubts, readings) =
        match preview(format, name, &decoded.text, reading, &Meter::new(&budget())) {
            Ok(shown) => (shown.converted, shown.doubts, shown.readings),
            Err(NoPreview::Unreadable(why))
                if let ReadErrorKind::NeedsReading(needed) = why.kind =>
            {
                (String::new(), vec![why.to_string()], vec![needed])
            }
            Err(NoPreview::Unreadable(why)) if let ReadErrorKind::TwoReadings(both) = why.kind => {
                (String::new(), vec![why.to_string()], both.to_vec())
            }
            Err(why) => return Err(why.into()),
        };
    doubts.extend(own_doubts);
    let readings: Value = readings.iter().map(|reading| reading.name()).collect();
    Ok(json!({"text": text, "isConverted": true, "doubts": doubts, "readings": readings}))
}
