//! Writes a diagram as a LaTeX document with TikZ's `automata` library, on a grid that is easy to edit.

use super::Diagram;
use super::diagram::{Edge, grid};
use super::latex::escape;
use crate::automata::State;

/// TeX cannot measure more than about 5.7 m.
const LARGEST_SIDE_IN_CM: f64 = 400.0;

const HEAD: &str = r"\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{automata, arrows.meta}
\begin{document}
\setbox0=\hbox{%";

const FOOT: &str = r"\end{tikzpicture}}
% A page that just fits the picture.
\pdfpagewidth=\dimexpr\wd0+1cm \pdfpageheight=\dimexpr\ht0+\dp0+1cm
\hoffset=\dimexpr5mm-1in \voffset=\hoffset
\shipout\box0
\end{document}
";

/// `q0` as `$q_0$`, the way that a textbook sets it.
fn state_label(name: &str) -> String {
    match name.split_at_checked(1) {
        Some((letter, digits))
            if letter.bytes().all(|b| b.is_ascii_alphabetic()) && digits.bytes().all(|b| b.is_ascii_digit()) =>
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

impl Diagram {
    pub fn to_tikz(&self) -> String {
        let number = |state: State| self.nodes.partition_point(|node| node.state < state);
        let starts: Vec<State> =
            self.nodes.iter().filter(|node| node.is_start).map(|node| State::new(number(node.state))).collect();
        let arrows: Vec<_> =
            self.edges.iter().map(|edge| (State::new(number(edge.from)), State::new(number(edge.to)))).collect();
        let places = grid(self.nodes.len(), &starts, &arrows);
        let longest = |labels: &mut dyn Iterator<Item = &String>| {
            labels.map(|label| label.chars().count()).max().unwrap_or(0) as f64
        };
        let diameter = 0.18 * longest(&mut self.nodes.iter().map(|node| &node.label)).max(4.0);
        let gap = (0.16 * longest(&mut self.edges.iter().map(|edge| &edge.label))).max(1.8);
        let extent = places.iter().map(|&(column, row)| column.max(row)).max().unwrap_or(0).max(1) as f64;
        let [x, y] = [diameter + gap, 0.9 + diameter / 2.0].map(|unit| unit.min(LARGEST_SIDE_IN_CM / extent));
        let mut lines = vec![
            HEAD.to_owned(),
            format!(
                "\\begin{{tikzpicture}}[x={x:.1}cm, y={y:.1}cm, ->, >=Stealth, shorten >=1pt, auto, initial text=]"
            ),
        ];
        for (node, (column, row)) in self.nodes.iter().zip(&places) {
            let options = [(true, "state"), (node.is_start, "initial"), (node.is_accepting, "accepting")];
            let options: Vec<&str> = options.iter().filter(|(is_on, _)| *is_on).map(|(_, option)| *option).collect();
            lines.push(format!(
                "  \\node[{}] (s{}) at ({column}, {row}) {{{}}};",
                options.join(", "),
                node.state.index(),
                state_label(&node.label)
            ));
        }
        for edge in &self.edges {
            let shape = self.shape(edge, places[number(edge.from)], places[number(edge.to)], &places);
            lines.push(format!(
                "  \\path (s{}) edge{shape} node {{{}}} (s{});",
                edge.from.index(),
                escape(&edge.label),
                edge.to.index()
            ));
        }
        lines.join("\n") + "\n" + FOOT
    }

    /// An arrow bends where it would lie on the one coming back, or run through a state.
    fn shape(&self, edge: &Edge, from: (i64, i64), to: (i64, i64), places: &[(i64, i64)]) -> &'static str {
        let (dx, dy) = (to.0 - from.0, to.1 - from.1);
        let is_in_the_way = |&(x, y): &(i64, i64)| {
            let along = (x - from.0) * dx + (y - from.1) * dy;
            0 < along && along < dx * dx + dy * dy && 2 * ((x - from.0) * dy - (y - from.1) * dx).abs() <= dx.abs()
        };
        match () {
            () if from == to && from.1 < 0 => "[loop below]",
            () if from == to => "[loop above]",
            // Away from the axis, where there is more room.
            () if places.iter().any(is_in_the_way) && dx * (from.1 + to.1) < 0 => "[bend right=35, swap]",
            () if places.iter().any(is_in_the_way) => "[bend left=35]",
            () if self.edges.iter().any(|other| (other.from, other.to) == (edge.to, edge.from)) => "[bend left=15]",
            () => "",
        }
    }
}
