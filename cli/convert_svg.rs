//! Turns a diagram's SVG into PNG or PDF.

use crate::outcome::tell;
use fa_base::spelling::visible;
use fa_base::wording::listed;
use resvg::{tiny_skia, usvg};
use std::collections::BTreeSet;

/// Pixels for each of the SVG's, so that it stays sharp on a dense screen.
const SCALE: f32 = 2.0;
const MOST_PIXELS: f32 = 32e6;

#[derive(Debug, thiserror::Error)]
#[error("cannot make a {format} of the diagram: {why}")]
pub(crate) struct CannotConvert {
    format: &'static str,
    why: String,
}

fn failure(format: &'static str, why: impl ToString) -> CannotConvert {
    CannotConvert {
        format,
        why: why.to_string(),
    }
}

/// Latin, Greek, Cyrillic, punctuation and mathematics.
fn is_in_built_in_font(character: char) -> bool {
    matches!(character, '\0'..='\u{4ff}' | '\u{2000}'..='\u{22ff}')
}

/// The built-in font makes the file the same on every machine, even one with no fonts.
fn parse(svg: &str) -> Result<usvg::Tree, usvg::Error> {
    let mut options = usvg::Options::default();
    let fonts = options.fontdb_mut();
    fonts.load_font_data(dejavu::sans::regular().to_vec());
    if !svg.chars().all(is_in_built_in_font) {
        fonts.load_system_fonts();
    }
    fonts.set_sans_serif_family("DejaVu Sans");
    let tree = usvg::Tree::from_str(svg, &options)?;

    let mut missing = BTreeSet::new();
    find_missing_glyphs(tree.root(), &mut missing);
    if !missing.is_empty() {
        let spell = |&letter: &char| {
            format!(
                "{} (U+{:04X})",
                visible(&letter.to_string()),
                u32::from(letter)
            )
        };
        tell(&format!(
            "warning: no font here has {}, so an empty box is shown: install a font, or use --to svg",
            listed(missing.iter().map(spell))
        ));
    }
    Ok(tree)
}

/// A font's glyph 0 is the box that it shows for what it lacks.
fn find_missing_glyphs(group: &usvg::Group, missing: &mut BTreeSet<char>) {
    for node in group.children() {
        match node {
            usvg::Node::Group(inner) => find_missing_glyphs(inner, missing),
            usvg::Node::Text(text) => {
                let glyphs = text
                    .layouted()
                    .iter()
                    .flat_map(|span| &span.positioned_glyphs);
                missing.extend(
                    glyphs
                        .filter(|glyph| glyph.id.0 == 0)
                        .flat_map(|glyph| glyph.text.chars()),
                );
            }
            usvg::Node::Path(_) | usvg::Node::Image(_) => {}
        }
    }
}

pub(crate) fn png(svg: &str) -> Result<Vec<u8>, CannotConvert> {
    let tree = parse(svg).map_err(|why| failure("PNG", why))?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let scale = SCALE.min((MOST_PIXELS / (width * height)).sqrt());
    let pixels = tiny_skia::Pixmap::new(
        (width * scale).ceil() as u32,
        (height * scale).ceil() as u32,
    );
    let mut pixels = pixels.ok_or_else(|| failure("PNG", "it is too large"))?;
    resvg::render(
        &tree,
        tiny_skia::Transform::from_scale(scale, scale),
        &mut pixels.as_mut(),
    );
    pixels.encode_png().map_err(|why| failure("PNG", why))
}

pub(crate) fn pdf(svg: &str) -> Result<Vec<u8>, CannotConvert> {
    let tree = parse(svg).map_err(|why| failure("PDF", why))?;
    let page = svg2pdf::PageOptions { dpi: 96.0 };
    let options = svg2pdf::ConversionOptions::default();
    let mut bytes = svg2pdf::to_pdf(&tree, options, page).map_err(|why| failure("PDF", why))?;

    // Its last line is text, and has no end.
    bytes.push(b'\n');
    Ok(bytes)
}
