//! A file from the user's disk, as `.fa` text.

use crate::{Refusal, budget};
use fa_automata::Meter;
use fa_formats::{Format, ReadErrorKind, Reading, decode};
use fa_ide::foreign::{NoPreview, preview};
use fa_ide::messages::reading_named;
use fa_ide::messages::types::page::{OpenParams, Opened};

pub(crate) fn open(bytes: Vec<u8>, params: OpenParams) -> Result<Opened, Refusal> {
    let name = params.name.as_str();
    let decoded = decode(bytes)?;
    let mut doubts = Vec::from_iter(decoded.doubt.map(|doubt| doubt.message(name)));

    let format = Format::of(name, &decoded.text);
    if format == Format::Fa {
        return Ok(Opened {
            text: decoded.text,
            is_converted: false,
            doubts,
            readings: Vec::new(),
        });
    }

    let reading = params
        .reading
        .and_then(|chosen| reading_named(format, &chosen));
    let meter = Meter::new(&budget());
    let (text, readings) = match preview(format, name, &decoded.text, reading, &meter) {
        Ok(shown) => {
            doubts.extend(shown.doubts);
            (shown.converted, shown.readings)
        }
        // That is no refusal: the page asks its user for a reading, and tries again.
        Err(NoPreview::Unreadable(why)) if let Some(readings) = readings_to_try(&why.kind) => {
            doubts.push(why.to_string());
            (String::new(), readings)
        }
        Err(why) => return Err(why.into()),
    };

    Ok(Opened {
        text,
        is_converted: true,
        doubts,
        readings: readings.into_iter().map(Reading::name).collect(),
    })
}

/// The readings that would get past an error, if it only asks for one.
fn readings_to_try(error: &ReadErrorKind) -> Option<Vec<Reading>> {
    match error {
        ReadErrorKind::NeedsReading(needed) => Some(vec![*needed]),
        ReadErrorKind::TwoReadings(both) => Some(both.to_vec()),
        _ => None,
    }
}
