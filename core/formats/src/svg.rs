//! Writes a picture as SVG, for a file or for a panel.
//!
//! All plain ink is `currentColor`, and nothing uses `style`, so a page with a strict content
//! policy can theme it. A panel can rely on these:
//!
//! - The `svg` has `data-step-x` and `data-step-y`: the length of a step of the grid, whose origin
//!   is that of the `viewBox`'s coordinates.
//! - `.paper` is the white background.
//! - A `.node`, perhaps also `.start`, `.accepting` or `.trap`, has `id="state-N"`, `data-state`,
//!   `data-name`, and its cell in steps as `data-x` and `data-y`.
//! - An `.edge` has `id="move-N-M"`, `data-from` and `data-to`.
//! - Either has `data-look`, unless it is plain: `dimmed`, `marked` or `ghost`.

use crate::picture::EM;
use crate::{Edge, Look, Node, Picture};
use fa_layout::{Curve, Layout, PlacedArrow, PlacedState, Point};

const PIXELS_PER_CM: f32 = 44.0;
const FONTS: &str = "Helvetica, Arial, 'Liberation Sans', sans-serif";

// Lengths are in centimetres, as the layout's are.
const MARGIN: f32 = 0.25;
const HEAD_LENGTH: f32 = 0.19;
const HEAD_HALF_WIDTH: f32 = 0.07;
/// From an arrow's tip back to the notch in its head.
const NOTCH_DEPTH: f32 = 0.75 * HEAD_LENGTH;
/// An arrow's line ends this far from its tip, inside the head, so that the tip stays sharp.
const LINE_SHORTFALL: f32 = 0.7 * HEAD_LENGTH;
/// Between the two circles of an accepting state.
const RING_GAP: f32 = 0.075;
/// From the middle of a line of text down to its baseline.
const BASELINE: f32 = 0.32 * EM;

/// The text, fit to stand between tags or in double quotes.
pub fn xml_escaped(text: &str) -> String {
    let text = text
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;");

    // XML has no way at all to write these two.
    text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

impl Picture {
    pub fn to_svg(&self) -> String {
        let mut lines = Vec::from(opening(&self.layout));
        for (shown, placed) in self.diagram.edges.iter().zip(&self.layout.arrows) {
            lines.push(edge(shown, placed));
        }
        for (shown, placed) in self.diagram.nodes.iter().zip(&self.layout.states) {
            lines.push(state(shown, placed));
        }
        lines.join("\n") + "\n</g>\n</svg>\n"
    }
}

/// The root's start tag, the paper, and the start tag of the group that holds all the ink.
fn opening(layout: &Layout) -> [String; 3] {
    let bounds = layout.bounds.grown(MARGIN);
    let x = pixels(bounds.min.x).floor();
    let y = pixels(bounds.min.y).floor();
    let width = pixels(bounds.size().width).ceil();
    let height = pixels(bounds.size().height).ceil();
    let size = format!(r#"width="{width}" height="{height}""#);

    let step_x = pixels(layout.pitch.width);
    let step_y = pixels(layout.pitch.height);
    let steps = format!(r#"data-step-x="{step_x}" data-step-y="{step_y}""#);

    let view = format!(r#"viewBox="{x} {y} {width} {height}""#);
    let font = format!(r#"font-family="{FONTS}" font-size="{}""#, pixels(EM));
    let pen = r#"fill="none" stroke="currentColor" stroke-width="1.1""#;
    [
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {view} color="black" {steps}>"#),
        format!(r#"<rect class="paper" x="{x}" y="{y}" {size} fill="white"/>"#),
        format!(r#"<g {pen} {font} text-anchor="middle">"#),
    ]
}

fn state(node: &Node, placed: &PlacedState) -> String {
    let mut classes = "node".to_owned();
    let mut parts = circle(placed.centre, placed.radius);
    if let Some((_, entry)) = &placed.entry {
        classes += " start";
        parts += &arrow(entry);
    }
    if node.is_accepting {
        classes += " accepting";
        parts += &circle(placed.centre, placed.radius - RING_GAP);
    }
    if node.is_trap {
        classes += " trap";
    }
    parts += &text(placed.centre, &node.label);

    let number = node.state.index();
    let name = xml_escaped(&node.label);
    let Point { x, y } = placed.cell.in_steps();
    let data = format!(r#"data-state="{number}" data-name="{name}" data-x="{x}" data-y="{y}""#);
    let look = look_attributes(node.look);
    format!(r#"<g id="state-{number}" class="{classes}" {data}{look}>{parts}</g>"#)
}

fn edge(edge: &Edge, placed: &PlacedArrow) -> String {
    let mut parts = arrow(&placed.curve);
    parts += &text(placed.label.bounds.centre(), &edge.label);

    let from = edge.from.index();
    let to = edge.to.index();
    let data = format!(r#"data-from="{from}" data-to="{to}""#);
    let look = look_attributes(edge.look);
    format!(r#"<g id="move-{from}-{to}" class="edge" {data}{look}>{parts}</g>"#)
}

/// With a space before each.
fn look_attributes(look: Look) -> &'static str {
    match look {
        Look::Plain => "",
        Look::Dimmed => r#" data-look="dimmed" opacity="0.35""#,
        Look::Marked => {
            r#" data-look="marked" color="firebrick" stroke="currentColor" stroke-width="1.8""#
        }
        Look::Ghost => {
            r#" data-look="ghost" color="seagreen" stroke="currentColor" stroke-dasharray="5 4""#
        }
    }
}

/// A line along the curve, and a head at its end.
fn arrow(curve: &Curve) -> String {
    let [.., tip] = curve.0;

    // Walk back along the curve, to where the line must stop.
    let mut times = (0..200).rev().map(|step| step as f32 / 200.0);
    let stop = times.find(|&time| (tip - curve.at(time)).length() >= LINE_SHORTFALL);
    let [start, first_handle, second_handle, end] = curve.until(stop.unwrap_or(0.0)).0;

    // The head points from there to the tip.
    let onward = (tip - end).unit();
    let base = tip - onward * HEAD_LENGTH;
    let wing = onward.left() * HEAD_HALF_WIDTH;
    let notch = tip - onward * NOTCH_DEPTH;
    let corners = coordinates(&[tip, base + wing, notch, base - wing]);
    let head = format!(r#"<polygon points="{corners}" fill="currentColor" stroke="none"/>"#);

    let start = coordinates(&[start]);
    let line = coordinates(&[first_handle, second_handle, tip - onward * LINE_SHORTFALL]);
    format!(r#"<path d="M{start} C{line}"/>{head}"#)
}

fn text(centre: Point, content: &str) -> String {
    let x = pixels(centre.x);
    let y = pixels(centre.y + BASELINE);
    let content = xml_escaped(content);
    format!(r#"<text x="{x}" y="{y}" fill="currentColor" stroke="none">{content}</text>"#)
}

fn circle(centre: Point, radius: f32) -> String {
    let x = pixels(centre.x);
    let y = pixels(centre.y);
    format!(r#"<circle cx="{x}" cy="{y}" r="{}"/>"#, pixels(radius))
}

/// `1,2 3,4`
fn coordinates(points: &[Point]) -> String {
    let pair = |point: &Point| format!("{},{}", pixels(point.x), pixels(point.y));
    let pairs: Vec<String> = points.iter().map(pair).collect();
    pairs.join(" ")
}

/// Rounded to a tenth.
fn pixels(length: f32) -> f32 {
    // Adding zero turns -0 into 0.
    (length * PIXELS_PER_CM * 10.0).round() / 10.0 + 0.0
}
