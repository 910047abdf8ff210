//! Turns a diagram's SVG into PNG or PDF. Only a build with the feature `pictures` has this.

use crate::outcome::{Failure, tell};
use fa_base::spelling::visible;
use fa_base::wording::listed;
use resvg::{tiny_skia, usvg};
use std::collections::BTreeSet;
use std::fmt::Display;

/// Pixels for each of the SVG's, so that it stays sharp on a dense screen.
const SCALE: f32 = 2.0;
const MOST_PIXELS: f32 = 32e6;

pub(crate) fn png(svg: &str) -> Result<Vec<u8>, Failure> {
    let tree = parse(svg).map_err(|why| failure("PNG", why))?;

    let size = tree.size();
    let largest_scale = (MOST_PIXELS / (size.width() * size.height())).sqrt();
    let scale = SCALE.min(largest_scale);
    let width = (size.width() * scale).ceil() as u32;
    let height = (size.height() * scale).ceil() as u32;
    let Some(mut pixels) = tiny_skia::Pixmap::new(width, height) else {
        return Err(failure("PNG", "it is too large"));
    };

    let transform = tiny_skia::Transform::from_scale(scale, scale);
    resvg::render(&tree, transform, &mut pixels.as_mut());
    pixels.encode_png().map_err(|why| failure("PNG", why))
}

pub(crate) fn pdf(svg: &str) -> Result<Vec<u8>, Failure> {
    let tree = parse(svg).map_err(|why| failure("PDF", why))?;
    let page = svg2pdf::PageOptions { dpi: 96.0 };
    let options = svg2pdf::ConversionOptions::default();
    let mut bytes = svg2pdf::to_pdf(&tree, options, page).map_err(|why| failure("PDF", why))?;

    // Its last line is text, and has no end.
    bytes.push(b'\n');
    Ok(bytes)
}

fn failure(format: &str, why: impl Display) -> Failure {
    format!("cannot make a {format} of the diagram: {why}").into()
}

fn parse(svg: &str) -> Result<usvg::Tree, usvg::Error> {
    // The built-in font makes the file the same on every machine, even one with no fonts.
    let mut options = usvg::Options::default();
    let fonts = options.fontdb_mut();
    fonts.load_font_data(dejavu::sans::regular().to_vec());
    if !svg.chars().all(is_in_built_in_font) {
        fonts.load_system_fonts();
    }
    fonts.set_sans_serif_family("DejaVu Sans");

    let tree = usvg::Tree::from_str(svg, &options)?;
    warn_of_missing_glyphs(&tree);
    Ok(tree)
}

/// Latin, Greek, Cyrillic, punctuation and mathematics.
fn is_in_built_in_font(character: char) -> bool {
    matches!(character, '\0'..='\u{4ff}' | '\u{2000}'..='\u{22ff}')
}

fn warn_of_missing_glyphs(tree: &usvg::Tree) {
    let mut missing = BTreeSet::new();
    find_missing_glyphs(tree.root(), &mut missing);
    if missing.is_empty() {
        return;
    }

    let letters = listed(missing.iter().map(|&letter| {
        let code_point = u32::from(letter);
        format!("{} (U+{code_point:04X})", visible(&letter.to_string()))
    }));
    tell(&format!(
        "warning: no font here has {letters}, so an empty box is shown: install a font, or use \
         --to svg"
    ));
}

fn find_missing_glyphs(group: &usvg::Group, missing: &mut BTreeSet<char>) {
    for node in group.children() {
        match node {
            usvg::Node::Group(inner) => find_missing_glyphs(inner, missing),
            usvg::Node::Text(text) => {
                let spans = text.layouted().iter();
                for glyph in spans.flat_map(|span| &span.positioned_glyphs) {
                    // A font's glyph 0 is the box that it shows for what it lacks.
                    if glyph.id.0 == 0 {
                        missing.extend(glyph.text.chars());
                    }
                }
            }
            usvg::Node::Path(_) | usvg::Node::Image(_) => {}
        }
    }
}
