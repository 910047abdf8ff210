//! `fa draw`: a language's automaton as a diagram.

use crate::arguments::{Draw, Picture};
use crate::outcome::{Failure, Status, tell};
use crate::writing::write_result;
use crate::{graphviz, progress};
use clap::ValueEnum;
use fa_base::wording::listed;
use fa_core::Budget;
use fa_core::internal::eval;
use fa_formats::{Diagram, MOST_MERMAID_ARROWS, Typesetter, letters_that_pdflatex_lacks};
use std::io::{IsTerminal, Write};
use std::time::Duration;

#[cfg(feature = "pictures")]
use crate::convert_svg::{pdf, png};

const MOST_STATES: usize = 1000;

/// Above this, a diagram that is crowded goes to Graphviz if that is installed.
const MANY_STATES: usize = 100;

const CROWDED: &str = "warning: this diagram is so crowded that labels or arrows may overlap";
const NO_PICTURES: &str = "this build of fa cannot make PNG or PDF: use --to svg, or build it \
                           with the feature `pictures`";

/// `time` is how long Graphviz may take.
pub(crate) fn run(arguments: &Draw, budget: &Budget, time: Duration) -> Result<Status, Failure> {
    let picture = chosen_format(arguments)?;
    if matches!(picture, Picture::Png | Picture::Pdf) {
        if !cfg!(feature = "pictures") {
            return Err(NO_PICTURES.into());
        }
        if arguments.output.is_none() && std::io::stdout().is_terminal() {
            return Err("this format is not text: name a file with -o".into());
        }
    }

    let (lang, meter) = &arguments.input.load(budget)?;
    let machine = eval::machine(&lang.analysis, lang.id, meter)?;
    let diagram = Diagram::new(&machine, arguments.hide_trap, MOST_STATES)
        .map_err(|why| format!("{}: {why}", lang.label))?;

    let bytes = match picture {
        Picture::Dot => diagram.to_dot(Some(&machine)).into(),
        Picture::Tikz => tikz(diagram),
        Picture::Mermaid => mermaid(diagram),
        Picture::Svg => image(diagram, "svg", |svg| Ok(svg.into()), time)?,
        Picture::Png => image(diagram, "png", png, time)?,
        Picture::Pdf => image(diagram, "pdf", pdf, time)?,
    };

    progress::stop();
    match &arguments.output {
        Some(path) => write_result(path, &bytes)?,
        None => std::io::stdout().write_all(&bytes)?,
    }
    Ok(Status::Yes)
}

/// By `--to`, or else by the ending of the file to write.
fn chosen_format(arguments: &Draw) -> Result<Picture, Failure> {
    if let Some(picture) = arguments.to {
        return Ok(picture);
    }
    let Some(path) = &arguments.output else {
        return Ok(Picture::Dot);
    };

    let ending = path.extension().unwrap_or_default().to_string_lossy();
    let ignores_case = true;
    Picture::from_str(&ending, ignores_case).map_err(|_| {
        Failure::Message(format!(
            "the ending of {} names no format: use .dot, .tex, .mmd, .svg, .png or .pdf, or --to",
            path.display()
        ))
    })
}

fn mermaid(diagram: Diagram) -> Vec<u8> {
    let arrows = diagram.mermaid_arrows();
    if arrows > MOST_MERMAID_ARROWS {
        tell(&format!(
            "warning: this diagram has {arrows} arrows, and Mermaid refuses more than \
             {MOST_MERMAID_ARROWS} unless its `maxEdges` is raised: try --hide-trap or --to svg"
        ));
    }
    diagram.to_mermaid().into()
}

fn tikz(diagram: Diagram) -> Vec<u8> {
    let picture = fa_formats::Picture::new(diagram, Typesetter::Latex);
    if !picture.layout.is_clear {
        tell(CROWDED);
    }

    let document = picture.to_tikz();
    warn_of_letters(&document);
    document.into()
}

/// Warns if pdflatex cannot set all of a LaTeX document.
pub(crate) fn warn_of_letters(document: &str) {
    let lacking = letters_that_pdflatex_lacks(document);
    if lacking.is_empty() {
        return;
    }

    let letters = listed(lacking.iter().map(char::to_string));
    tell(&format!(
        "warning: pdflatex cannot set {letters}, and shows their code points: use lualatex, with \
         a font that has them after \\setmainfont"
    ));
}

/// `format` is Graphviz's name for what `convert` makes of an SVG.
fn image(
    diagram: Diagram,
    format: &str,
    convert: fn(&str) -> Result<Vec<u8>, Failure>,
    time: Duration,
) -> Result<Vec<u8>, Failure> {
    let picture = fa_formats::Picture::new(diagram, Typesetter::Svg);

    let is_crowded = !picture.layout.is_clear;
    if is_crowded && picture.diagram.nodes.len() > MANY_STATES {
        match graphviz::render(&picture.diagram.to_dot(None), format, time) {
            Ok(bytes) => return Ok(bytes),
            Err(why) => tell(&format!("{CROWDED}. {why}")),
        }
    } else if is_crowded {
        tell(CROWDED);
    }

    convert(&picture.to_svg())
}

#[cfg(not(feature = "pictures"))]
use {no_picture as pdf, no_picture as png};

#[cfg(not(feature = "pictures"))]
fn no_picture(_svg: &str) -> Result<Vec<u8>, Failure> {
    Err(NO_PICTURES.into())
}
