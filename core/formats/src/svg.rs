//! Writes a picture as SVG, for a file or for a panel.
//!
//! All plain ink is `currentColor`, and nothing uses `style`, so a page with a strict content policy can theme it. A panel
//! can rely on these:
//!
//! | element | attributes |
//! |---|---|
//! | `svg` | `data-step-x` and `data-step-y`: the length of a step of the grid, whose origin is that of the `viewBox`'s coordinates |
//! | `.paper` | the white background |
//! | `.node`, perhaps `.start`, `.accepting` or `.trap` | `id="state-N"`, `data-state`, `data-name`, and its cell in steps as `data-x` and `data-y` |
//! | `.edge` | `id="move-N-M"`, `data-from`, `data-to` |
//! | either, unless it is plain | `data-look`: `dimmed`, `marked` or `ghost` |

use super::diagram::{Edge, Look, Node};
use super::picture::{EM, Picture};
use fa_layout::{Curve, PlacedArrow, PlacedState, Point};

const PIXELS_PER_CM: f32 = 44.0;
const MARGIN: f32 = 0.25;
const HEAD_LENGTH: f32 = 0.19;
const HEAD_HALF_WIDTH: f32 = 0.07;
/// Between the two circles of an accepting state.
const RING_GAP: f32 = 0.075;
/// From the middle of a line of text down to its baseline.
const BASELINE: f32 = 0.32 * EM;

pub fn xml_escaped(text: &str) -> String {
    let text = text
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;");
    // XML has no way at all to write these two.
    text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

fn pixels(length: f32) -> f32 {
    // Adding zero turns -0 into 0.
    (length * PIXELS_PER_CM * 10.0).round() / 10.0 + 0.0
}

fn pair(point: Point) -> String {
    format!("{},{}", pixels(point.x), pixels(point.y))
}

fn text(centre: Point, content: &str) -> String {
    let (x, y) = (pixels(centre.x), pixels(centre.y + BASELINE));
    format!(
        r#"<text x="{x}" y="{y}" fill="currentColor" stroke="none">{}</text>"#,
        xml_escaped(content)
    )
}

fn circle(centre: Point, radius: f32) -> String {
    format!(
        r#"<circle cx="{}" cy="{}" r="{}"/>"#,
        pixels(centre.x),
        pixels(centre.y),
        pixels(radius)
    )
}

/// The line ends inside the head, so that the tip stays sharp.
fn arrow(curve: &Curve) -> String {
    let tip = curve.0[3];
    let mut earlier = (0..200).rev().map(|step| step as f32 / 200.0);
    let time = earlier
        .find(|&time| (tip - curve.at(time)).length() >= 0.7 * HEAD_LENGTH)
        .unwrap_or(0.0);
    let [start, first, second, end] = curve.until(time).0;
    let onward = (tip - end).unit();
    let (base, wing) = (tip - onward * HEAD_LENGTH, onward.left() * HEAD_HALF_WIDTH);
    let head = [
        tip,
        base + wing,
        tip - onward * (0.75 * HEAD_LENGTH),
        base - wing,
    ]
    .map(pair)
    .join(" ");
    let line = [first, second, tip - onward * (0.7 * HEAD_LENGTH)]
        .map(pair)
        .join(" ");
    format!(
        r#"<path d="M{} C{line}"/><polygon points="{head}" fill="currentColor" stroke="none"/>"#,
        pair(start)
    )
}

fn attributes(look: Look) -> &'static str {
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

fn state(node: &Node, placed: &PlacedState) -> String {
    let (mut classes, mut parts) = ("node".to_owned(), circle(placed.centre, placed.radius));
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
    let (number, name, Point { x, y }) = (
        node.state.index(),
        xml_escaped(&node.label),
        placed.cell.in_steps(),
    );
    format!(
        r#"<g id="state-{number}" class="{classes}" data-state="{number}" data-name="{name}" data-x="{x}" data-y="{y}"{}>{parts}{}</g>"#,
        attributes(node.look),
        text(placed.centre, &node.label)
    )
}

fn edge(edge: &Edge, placed: &PlacedArrow) -> String {
    let (from, to) = (edge.from.index(), edge.to.index());
    let parts = arrow(&placed.curve) + &text(placed.label.bounds.centre(), &edge.label);
    format!(
        r#"<g id="move-{from}-{to}" class="edge" data-from="{from}" data-to="{to}"{}>{parts}</g>"#,
        attributes(edge.look)
    )
}

impl Picture {
    pub fn to_svg(&self) -> String {
        let (bounds, pitch) = (self.layout.bounds.grown(MARGIN), self.layout.pitch);
        let [x, y] = [bounds.min.x, bounds.min.y].map(|length| pixels(length).floor());
        let [width, height] =
            [bounds.size().width, bounds.size().height].map(|length| pixels(length).ceil());
        let mut lines = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}" color="black" data-step-x="{}" data-step-y="{}">"#,
                pixels(pitch.width),
                pixels(pitch.height)
            ),
            format!(
                r#"<rect class="paper" x="{x}" y="{y}" width="{width}" height="{height}" fill="white"/>"#
            ),
            format!(
                r#"<g fill="none" stroke="currentColor" stroke-width="1.1" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="{}" text-anchor="middle">"#,
                pixels(EM)
            ),
        ];
        lines.extend(
            self.diagram
                .edges
                .iter()
                .zip(&self.layout.arrows)
                .map(|(shown, placed)| edge(shown, placed)),
        );
        lines.extend(
            self.diagram
                .nodes
                .iter()
                .zip(&self.layout.states)
                .map(|(shown, placed)| state(shown, placed)),
        );
        lines.join("\n") + "\n</g>\n</svg>\n"
    }
}
