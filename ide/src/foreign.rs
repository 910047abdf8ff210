//! Another tool's file, as an editor shows it.

use crate::diagram::{Trap, picture};
use crate::fault::{Faulty, require_sound};
use fa_automata::Meter;
use fa_automata::regex::NoRegex;
use fa_core::internal::eval::as_fa;
use fa_core::internal::explain::{Detail, summary};
use fa_core::internal::lower::analyze_foreign;
use fa_formats::fa_text::Place;
use fa_formats::{Format, NamedIn, Places, ReadError, Reading};

pub struct Preview {
    /// The diagram, or why there is none.
    pub svg: Result<String, String>,
    pub table: String,
    /// The same as a `.fa` text.
    pub converted: String,
    /// What its author may have meant another way.
    pub doubts: Vec<String>,
    /// The ways to read the file that would settle a doubt.
    pub readings: Vec<Reading>,
}

#[derive(Debug, thiserror::Error)]
pub enum NoPreview {
    #[error("{}", .0.message(NamedIn::CommandLine))]
    Unreadable(ReadError),
    #[error("it declares no language")]
    Empty,
    #[error(transparent)]
    Faulty(#[from] Faulty),
    #[error(transparent)]
    NoMachine(#[from] NoRegex),
}

pub fn preview(
    format: Format,
    path: &str,
    text: &str,
    reading: Option<Reading>,
    meter: &Meter,
) -> Result<Preview, NoPreview> {
    let foreign = format.read(text, reading).map_err(NoPreview::Unreadable)?;

    let mut readings = Vec::new();
    for (_, reading) in format.readings() {
        let mut settling = foreign.doubts.iter().flat_map(|doubt| doubt.readings());
        if settling.any(|other| other == reading) {
            readings.push(reading);
        }
    }

    let analysis = &analyze_foreign(path, foreign);
    let &id = analysis.file().declared.first().ok_or(NoPreview::Empty)?;
    require_sound(analysis.language(id))?;

    // What is too large to draw still has its table and its text.
    let svg = match picture(analysis, id, Trap::Shown, &Places::default(), meter) {
        Ok(picture) => Ok(picture.to_svg()),
        Err(why) => Err(why.to_string()),
    };

    let diagnostics = analysis.diagnostics().iter();
    Ok(Preview {
        svg,
        table: summary(analysis, id, Detail::Full, meter).to_text(),
        converted: as_fa(analysis, id, Place::default(), meter)? + "\n",
        doubts: diagnostics.map(|found| found.message.clone()).collect(),
        readings,
    })
}
