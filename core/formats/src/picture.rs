//! A diagram with a place for everything in it, which SVG and TikZ then write alike.

use crate::{Diagram, Edge, Node, Places, latex};
use fa_layout::{Layout, Size, Sketch, SketchArrow, SketchState, Wish, lay_out};
use unicode_width::UnicodeWidthChar;

/// The size of the type, in centimetres: TeX's 10 pt.
pub(crate) const EM: f32 = 0.35;

pub struct Picture {
    pub diagram: Diagram,
    /// Its states and arrows are in the order of the diagram's nodes and edges.
    pub layout: Layout,
}

/// What will set the text. The layout is the same for both, unless LaTeX spells out the code of an
/// invisible character.
#[derive(Clone, Copy, PartialEq)]
pub enum Typesetter {
    Svg,
    Latex,
}

impl Picture {
    pub fn new(diagram: Diagram, typesetter: Typesetter) -> Picture {
        Picture::following(&Places::default(), diagram, typesetter)
    }

    /// Leaves the states of an earlier picture where they were.
    pub fn following(previous: &Places, diagram: Diagram, typesetter: Typesetter) -> Picture {
        let layout = lay_out(&sketch(&diagram, previous, typesetter));
        Picture { diagram, layout }
    }

    /// Some of its states and arrows, perhaps with other looks, each where it is in the whole. An
    /// arrow that the whole lacks has no place, and is left out.
    pub fn part(&self, mut part: Diagram) -> Picture {
        let placed = |node: &Node| self.layout.states[self.diagram.index_of(node.state)];
        let states = part.nodes.iter().map(placed).collect();

        let mut arrows = Vec::new();
        for edge in std::mem::take(&mut part.edges) {
            if let Some(index) = self.diagram.edge_index(edge.from, edge.to) {
                arrows.push(self.layout.arrows[index]);
                part.edges.push(edge);
            }
        }

        let layout = Layout {
            states,
            arrows,
            ..self.layout.clone()
        };
        Picture {
            diagram: part,
            layout,
        }
    }
}

/// What the layout needs to know of a diagram, which is sizes and no text.
fn sketch(diagram: &Diagram, previous: &Places, typesetter: Typesetter) -> Sketch {
    let state = |node: &Node| SketchState {
        label: text_size(&node.label, typesetter),
        is_start: node.is_start,
        is_accepting: node.is_accepting,
        is_trap: node.is_trap,
        wish: wish(node, previous),
    };
    let arrow = |edge: &Edge| SketchArrow {
        from: diagram.index_of(edge.from),
        to: diagram.index_of(edge.to),
        label: text_size(&edge.label, typesetter),
    };

    Sketch {
        states: diagram.nodes.iter().map(state).collect(),
        arrows: diagram.edges.iter().map(arrow).collect(),
        previous_pitch: previous.pitch,
    }
}

fn wish(node: &Node, previous: &Places) -> Wish {
    if let Some(cell) = node.pinned {
        Wish::Pinned(cell)
    } else if let Some(&cell) = previous.cells.get(&node.label) {
        Wish::Previous(cell)
    } else {
        Wish::Anywhere
    }
}

fn text_size(text: &str, typesetter: Typesetter) -> Size {
    let widths = text.chars().map(|one| width_in_ems(one, typesetter));
    Size {
        width: EM * widths.sum::<f32>(),
        height: EM,
    }
}

/// The viewer chooses the font, so this allows for a wide one.
fn width_in_ems(character: char, typesetter: Typesetter) -> f32 {
    if typesetter == Typesetter::Latex && latex::is_spelt_out(character) {
        return 2.7;
    }

    match character {
        ' ' | ',' | '.' | ':' | ';' | '|' | 'i' | 'j' | 'l' => 0.34,
        '(' | ')' | '[' | ']' | 'f' | 'r' | 't' => 0.42,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '…' | '—' | '→' => 1.03,
        'a'..='z' | '0'..='9' | 'α'..='ω' | '{' | '}' | '*' | '_' | '\'' | '-' => 0.64,
        // East Asian scripts and emoji.
        wide if wide.width() == Some(2) => 1.25,
        _ => 0.85,
    }
}
