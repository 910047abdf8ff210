//! Writes a picture as a LaTeX document with TikZ's `automata` library, on a grid that is easy to edit.

use super::diagram::{Edge, Look, Node};
use super::latex::{escape, font_setup};
use super::picture::Picture;
use fa_layout::{
    LABEL_PADDING, LONGEST_LOOP_HANDLE, PlacedArrow, PlacedState, Point, SMALLEST_RADIUS, Shape,
    Side, Size,
};

/// TeX cannot measure more than about 5.7 m.
const LARGEST_SIDE_IN_CM: f32 = 400.0;

/// TikZ's `bend` overflows when its ends are 36 cm apart.
const LONGEST_BEND_IN_CM: f32 = 35.0;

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

/// `q0` as `$q_0$`, the way that a textbook sets it.
fn state_label(name: &str) -> String {
    match name.split_at_checked(1) {
        Some((letter, digits))
            if letter.bytes().all(|b| b.is_ascii_alphabetic())
                && digits.bytes().all(|b| b.is_ascii_digit()) =>
        {
            if digits.is_empty() {
                format!("${letter}$")
            } else {
                format!("${letter}_{{{digits}}}$")
            }
        }
        _ => escape(name),
    }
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
    let (Point { x, y }, label) = (placed.cell.in_steps(), state_label(&node.label));
    format!(
        "  \\node[{}] (s{}) at ({x}, {}) {{{label}}};",
        options.join(", "),
        node.state.index(),
        0.0 - y
    )
}

fn arrow(edge: &Edge, placed: &PlacedArrow, pitch: Size) -> String {
    let [start, first_handle, second_handle, end] = placed.curve.0;
    let in_steps = |point: Point| {
        format!(
            "({:.2}, {:.2})",
            point.x / pitch.width,
            0.0 - point.y / pitch.height
        )
    };
    let mut place = format!("[{}]", side_name(placed.label.side));
    if placed.label.position != 0.5 {
        place = format!(
            "[{}, pos={}]",
            side_name(placed.label.side),
            placed.label.position
        );
    }
    let shape = match placed.shape {
        Shape::Straight => String::new(),
        Shape::Bend(_) if (end - start).length() > LONGEST_BEND_IN_CM => {
            format!(
                "[controls={{{} and {}}}]",
                in_steps(first_handle),
                in_steps(second_handle)
            )
        }
        Shape::Bend(30) => "[bend left]".into(),
        Shape::Bend(-30) => "[bend right]".into(),
        Shape::Bend(degrees @ 0..) => format!("[bend left={degrees}]"),
        Shape::Bend(degrees) => format!("[bend right={}]", -degrees),
        Shape::Loop(side @ (Side::Right | Side::Above | Side::Left | Side::Below)) => {
            // These put their label in its place by themselves.
            place.clear();
            format!("[loop {}]", side_name(side))
        }
        Shape::Loop(side) => format!(
            "[out={}, in={}, loop]",
            side.degrees() + 15,
            side.degrees() - 15
        ),
    };
    let (from, to) = (edge.from.index(), edge.to.index());
    let look = look_options(edge.look).map_or(String::new(), |options| format!("[{options}]"));
    format!(
        "  \\path{look} (s{from}) edge{shape} node{place} {{{}}} (s{to});",
        escape(&edge.label)
    )
}

impl Picture {
    /// A whole document.
    pub fn to_tikz(&self) -> String {
        let picture = self.to_tikzpicture();
        format!("{PREAMBLE}{}{HEAD}{picture}{FOOT}", font_setup(&picture))
    }

    /// The environment alone, which needs the TikZ libraries `automata` and `arrows.meta`.
    pub fn to_tikzpicture(&self) -> String {
        let (layout, size) = (&self.layout, self.layout.bounds.size());
        let radii = || layout.states.iter().map(|state| state.radius);
        let usual_radius = radii().reduce(f32::min).unwrap_or(SMALLEST_RADIUS);
        let reach = [
            size.width,
            size.height,
            -layout.bounds.min.x,
            -layout.bounds.min.y,
            layout.bounds.max.x,
            layout.bounds.max.y,
        ];
        let shrinking = LARGEST_SIDE_IN_CM / reach.into_iter().fold(LARGEST_SIDE_IN_CM, f32::max);
        let [x, y] = [layout.pitch.width, layout.pitch.height]
            .map(|step| (step * shrinking * 100.0).round() / 100.0);
        let mut lines = vec![
            format!(
                "\\begin{{tikzpicture}}[x={x}cm, y={y}cm, ->, >=Stealth, initial text=, inner sep={LABEL_PADDING}cm,"
            ),
            format!(
                "    every state/.style={{{}, inner sep=0pt}}",
                size_option(usual_radius)
            ),
        ];
        if radii().any(|radius| radius > 0.6) {
            lines[1] += &format!(", every loop/.style={{max distance={LONGEST_LOOP_HANDLE}cm}}");
        }
        lines[1] += "]";
        let states = self.diagram.nodes.iter().zip(&layout.states);
        lines.extend(states.map(|(node, placed)| state(node, placed, usual_radius)));
        lines.extend(
            self.diagram
                .edges
                .iter()
                .zip(&layout.arrows)
                .map(|(edge, placed)| arrow(edge, placed, layout.pitch)),
        );
        lines.join("\n") + "\n\\end{tikzpicture}"
    }
}
