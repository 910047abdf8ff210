//! `fa draw`

use crate::arguments::{Draw, Picture};
use crate::outcome::{Failure, Status, tell};
use crate::writing::write_result;
use crate::{convert_svg, graphviz};
use clap::ValueEnum;
use fa_base::wording::listed;
use fa_core::Budget;
use fa_core::internal::eval;
use fa_formats::{Diagram, MOST_MERMAID_ARROWS, Typesetter, letters_that_pdflatex_lacks};
use std::io::{IsTerminal, Write};
use std::time::Duration;

const MOST_STATES: usize = 1000;
/// Above this, a diagram that is crowded goes to Graphviz if that is installed.
const MANY_STATES: usize = 100;
const CROWDED: &str = "warning: this diagram is so crowded that labels or arrows may overlap";

fn tikz(diagram: Diagram) -> Vec<u8> {
    let picture = fa_formats::Picture::new(diagram, Typesetter::Latex);
    if !picture.layout.is_clear {
        tell(CROWDED);
    }
    warn_of_letters(picture.to_tikz()).into()
}

/// Gives the LaTeX document back.
pub(crate) fn warn_of_letters(document: String) -> String {
    let lacking = letters_that_pdflatex_lacks(&document);
    if !lacking.is_empty() {
        tell(&format!(
            "warning: pdflatex cannot set {}, and shows their code points: use lualatex, with a font that has them \
             after \\setmainfont",
            listed(lacking.iter().map(char::to_string))
        ));
    }
    document
}

/// `format` is Graphviz's name for what `convert` makes of an SVG.
fn image(
    diagram: Diagram,
    format: &str,
    convert: fn(&str) -> Result<Vec<u8>, convert_svg::CannotConvert>,
    time: Duration,
) -> Result<Vec<u8>, Failure> {
    let picture = fa_formats::Picture::new(diagram, Typesetter::Svg);
    if !picture.layout.is_clear && picture.diagram.nodes.len() > MANY_STATES {
        match graphviz::render(&picture.diagram.to_dot(None), format, time) {
            Ok(bytes) => return Ok(bytes),
            Err(why) => tell(&format!("{CROWDED}. {why}")),
        }
    } else if !picture.layout.is_clear {
        tell(CROWDED);
    }
    Ok(convert(&picture.to_svg()).map_err(|why| why.to_string())?)
}

pub(crate) fn run(arguments: &Draw, budget: &Budget, time: Duration) -> Result<Status, Failure> {
    let picture = match (arguments.to, &arguments.output) {
        (Some(picture), _) => picture,
        (None, None) => Picture::Dot,
        (None, Some(path)) => Picture::from_str(&path.extension().unwrap_or_default().to_string_lossy(), true)
            .map_err(|_| {
                format!(
                    "the ending of {} names no format: use .dot, .tex, .mmd, .svg, .png or .pdf, or --to",
                    path.display()
                )
            })?,
    };
    if matches!(picture, Picture::Png | Picture::Pdf)
        && arguments.output.is_none()
        && std::io::stdout().is_terminal()
    {
        return Err("this format is not text: name a file with -o"
            .to_owned()
            .into());
    }
    let (lang, meter) = &arguments.input.load(budget)?;
    let machine = eval::machine(&lang.analysis, lang.id, meter)?;
    let diagram = Diagram::new(&machine, arguments.hide_trap, MOST_STATES)
        .map_err(|why| format!("{}: {why}", lang.label))?;
    if picture == Picture::Mermaid && diagram.mermaid_arrows() > MOST_MERMAID_ARROWS {
        tell(&format!(
            "warning: this diagram has {} arrows, and Mermaid refuses more than {MOST_MERMAID_ARROWS} unless its `maxEdges` is raised: try --hide-trap or --to svg",
            diagram.mermaid_arrows()
        ));
    }
    let bytes = match picture {
        Picture::Dot => diagram.to_dot(Some(&machine)).into(),
        Picture::Tikz => tikz(diagram),
        Picture::Mermaid => diagram.to_mermaid().into(),
        Picture::Svg => image(diagram, "svg", |svg| Ok(svg.into()), time)?,
        Picture::Png => image(diagram, "png", convert_svg::png, time)?,
        Picture::Pdf => image(diagram, "pdf", convert_svg::pdf, time)?,
    };
    crate::progress::stop();
    match &arguments.output {
        Some(path) => write_result(path, &bytes)?,
        None => std::io::stdout().write_all(&bytes)?,
    }
    Ok(Status::Yes)
}
