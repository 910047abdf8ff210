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
    /// Or why there is none.
    pub svg: Result<String, String>,
    pub table: String,
    /// The same as a `.fa` text.
    pub converted: String,
    /// What its author may have meant another way.
    pub doubts: Vec<String>,
    /// Those that would settle a doubt.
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
    let settles = |reading: &Reading| {
        foreign
            .doubts
            .iter()
            .any(|doubt| doubt.readings().any(|one| one == *reading))
    };
    let readings = format
        .readings()
        .map(|(_, reading)| reading)
        .filter(settles)
        .collect();
    let analysis = &analyze_foreign(path, foreign);
    let &id = analysis.file().declared.first().ok_or(NoPreview::Empty)?;
    require_sound(analysis.language(id))?;
    let drawn = picture(analysis, id, Trap::Shown, &Places::default(), meter);
    Ok(Preview {
        svg: drawn
            .map(|picture| picture.to_svg())
            .map_err(|why| why.to_string()),
        table: summary(analysis, id, Detail::Full, meter).to_text(),
        converted: as_fa(analysis, id, Place::default(), meter)? + "\n",
        doubts: analysis
            .diagnostics()
            .iter()
            .map(|found| found.message.clone())
            .collect(),
        readings,
    })
}
