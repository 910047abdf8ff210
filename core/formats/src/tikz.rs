//! Writes a picture as a LaTeX document with TikZ's `automata` library, on a grid that is easy to
//! edit.

use crate::latex::{escape, font_setup};
use crate::{Edge, Look, Node, Picture};
use fa_layout::{
    LABEL_PADDING, LONGEST_LOOP_HANDLE, Layout, PlacedArrow, PlacedState, Point, SMALLEST_RADIUS,
    Shape, Side, Size,
};

/// TeX cannot measure more than about 5.7 m.
const LARGEST_SIDE_IN_CM: f32 = 400.0;

/// TikZ's `bend` overflows when its ends are 36 cm apart.
const LONGEST_BEND_IN_CM: f32 = 35.0;

/// TikZ's loops grow with their states, so past this radius they are given a limit.
const LARGE_RADIUS_IN_CM: f32 = 0.6;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{automata, arrows.meta}
";

const HEAD: &str = r"\begin{document}
\setbox0=\hbox{%
";

const FOOT: &str = r"}
% A page that just fits the picture.
\ifdefined\pagewidth \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\dimexpr\wd0+1cm \pdfpageheight=\dimexpr\ht0+\dp0+1cm
\hoffset=\dimexpr5mm-1in \voffset=\hoffset
\shipout\box0
\end{document}
";

impl Picture {
    /// A whole document.
    pub fn to_tikz(&self) -> String {
        let picture = self.to_tikzpicture();
        format!("{PREAMBLE}{}{HEAD}{picture}{FOOT}", font_setup(&picture))
    }

    /// The environment alone, which needs the TikZ libraries `automata` and `arrows.meta`.
    pub fn to_tikzpicture(&self) -> String {
        let layout = &self.layout;

        // The smallest radius is set once for all. Only larger states say their own.
        let radii = layout.states.iter().map(|placed| placed.radius);
        let usual_radius = radii.reduce(f32::min).unwrap_or(SMALLEST_RADIUS);

        let mut lines = vec![opening(layout, usual_radius)];
        for (node, placed) in self.diagram.nodes.iter().zip(&layout.states) {
            lines.push(state(node, placed, usual_radius));
        }
        for (edge, placed) in self.diagram.edges.iter().zip(&layout.arrows) {
            lines.push(arrow(edge, placed, layout.pitch));
        }
        lines.push("\\end{tikzpicture}".into());
        lines.join("\n")
    }
}

/// `\begin{tikzpicture}` with its options.
fn opening(layout: &Layout, usual_radius: f32) -> String {
    let scale = scale_to_fit(layout);
    let rounded = |step: f32| (step * scale * 100.0).round() / 100.0;
    let x = rounded(layout.pitch.width);
    let y = rounded(layout.pitch.height);

    let size = size_option(usual_radius);
    let mut styles = format!("every state/.style={{{size}, inner sep=0pt}}");
    let is_large = |placed: &PlacedState| placed.radius > LARGE_RADIUS_IN_CM;
    if layout.states.iter().any(is_large) {
        styles += &format!(", every loop/.style={{max distance={LONGEST_LOOP_HANDLE}cm}}");
    }

    format!(
        "\\begin{{tikzpicture}}[x={x}cm, y={y}cm, ->, >=Stealth, initial text=, \
         inner sep={LABEL_PADDING}cm,\n    {styles}]"
    )
}

/// The factor, at most 1, that keeps each side and each coordinate within what TeX can measure.
fn scale_to_fit(layout: &Layout) -> f32 {
    let bounds = layout.bounds;
    let size = bounds.size();
    let lengths = [
        size.width,
        size.height,
        -bounds.min.x,
        -bounds.min.y,
        bounds.max.x,
        bounds.max.y,
    ];
    LARGEST_SIDE_IN_CM / lengths.into_iter().fold(LARGEST_SIDE_IN_CM, f32::max)
}

fn state(node: &Node, placed: &PlacedState, usual_radius: f32) -> String {
    let mut options = vec!["state".to_owned()];
    match placed.entry {
        None => {}
        Some((Side::Left, _)) => options.push("initial".into()),
        Some((side, _)) => options.push(format!("initial {}", side_name(side))),
    }
    if node.is_accepting {
        options.push("accepting".into());
    }
    if placed.radius > usual_radius {
        options.push(size_option(placed.radius));
    }
    options.extend(look_options(node.look).map(String::from));
    let options = options.join(", ");

    let number = node.state.index();
    let Point { x, y } = placed.cell.in_steps();
    let y = flipped(y);
    let label = state_label(&node.label);
    format!("  \\node[{options}] (s{number}) at ({x}, {y}) {{{label}}};")
}

/// `q0` as `$q_0$`, the way that a textbook sets it.
fn state_label(name: &str) -> String {
    match name.as_bytes() {
        [letter] if letter.is_ascii_alphabetic() => format!("${name}$"),
        [letter, digits @ ..]
            if letter.is_ascii_alphabetic() && digits.iter().all(u8::is_ascii_digit) =>
        {
            let (letter, digits) = name.split_at(1);
            format!("${letter}_{{{digits}}}$")
        }
        _ => escape(name),
    }
}

fn arrow(edge: &Edge, placed: &PlacedArrow, pitch: Size) -> String {
    let look = match look_options(edge.look) {
        Some(options) => format!("[{options}]"),
        None => String::new(),
    };
    let shape = shape_options(placed, pitch);
    let place = label_options(placed);

    let from = edge.from.index();
    let to = edge.to.index();
    let label = escape(&edge.label);
    format!("  \\path{look} (s{from}) edge{shape} node{place} {{{label}}} (s{to});")
}

fn shape_options(placed: &PlacedArrow, pitch: Size) -> String {
    let [start, first_handle, second_handle, end] = placed.curve.0;
    match placed.shape {
        Shape::Straight => String::new(),
        Shape::Bend(_) if (end - start).length() > LONGEST_BEND_IN_CM => {
            let first = in_steps(first_handle, pitch);
            let second = in_steps(second_handle, pitch);
            format!("[controls={{{first} and {second}}}]")
        }
        // TikZ bends by 30 degrees unless it is told otherwise.
        Shape::Bend(30) => "[bend left]".into(),
        Shape::Bend(-30) => "[bend right]".into(),
        Shape::Bend(degrees @ 0..) => format!("[bend left={degrees}]"),
        Shape::Bend(degrees) => format!("[bend right={}]", -degrees),
        Shape::Loop(side) if has_named_loop(side) => format!("[loop {}]", side_name(side)),
        Shape::Loop(side) => {
            let degrees = side.degrees();
            format!("[out={}, in={}, loop]", degrees + 15, degrees - 15)
        }
    }
}

fn label_options(placed: &PlacedArrow) -> String {
    // These put their label in its place by themselves.
    if matches!(placed.shape, Shape::Loop(side) if has_named_loop(side)) {
        return String::new();
    }

    let side = side_name(placed.label.side);
    let position = placed.label.position;
    if position == 0.5 {
        format!("[{side}]")
    } else {
        format!("[{side}, pos={position}]")
    }
}

/// Whether TikZ has a style such as `loop above` for it.
fn has_named_loop(side: Side) -> bool {
    matches!(side, Side::Right | Side::Above | Side::Left | Side::Below)
}

/// A point as TikZ's coordinates, whose units are the steps of the grid.
fn in_steps(point: Point, pitch: Size) -> String {
    let x = point.x / pitch.width;
    let y = flipped(point.y / pitch.height);
    format!("({x:.2}, {y:.2})")
}

/// The layout's y runs down, and TikZ's runs up. A plain `-y` would print zero as `-0`.
fn flipped(y: f32) -> f32 {
    0.0 - y
}

fn side_name(side: Side) -> &'static str {
    match side {
        Side::Right => "right",
        Side::AboveRight => "above right",
        Side::Above => "above",
        Side::AboveLeft => "above left",
        Side::Left => "left",
        Side::BelowLeft => "below left",
        Side::Below => "below",
        Side::BelowRight => "below right",
    }
}

fn size_option(radius: f32) -> String {
    format!("minimum size={:.1}cm", 2.0 * radius)
}

fn look_options(look: Look) -> Option<&'static str> {
    match look {
        Look::Plain => None,
        Look::Dimmed => Some("gray"),
        Look::Marked => Some("thick, red!70!black"),
        Look::Ghost => Some("dashed"),
    }
}
