//! A diagram with a place for everything in it, which SVG and TikZ then write alike.

use super::diagram::{Diagram, Edge, Node};
use super::latex;
use super::places::Places;
use fa_automata::State;
use fa_layout::{Layout, Size, Sketch, SketchArrow, SketchState, Wish, lay_out};
use unicode_width::UnicodeWidthChar;

/// The size of the type, in centimetres: TeX's 10 pt.
pub(super) const EM: f32 = 0.35;

pub struct Picture {
    pub diagram: Diagram,
    /// Its states and arrows are in the order of the diagram's nodes and edges.
    pub layout: Layout,
}

/// What will set the text. The layout is the same for both, unless LaTeX spells out the code of an invisible character.
#[derive(Clone, Copy, PartialEq)]
pub enum Typesetter {
    Svg,
    Latex,
}

impl Picture {
    pub fn new(diagram: Diagram, typesetter: Typesetter) -> Picture {
        Picture::following(&Places::default(), diagram, typesetter)
    }

    pub fn following(previous: &Places, diagram: Diagram, typesetter: Typesetter) -> Picture {
        Picture {
            layout: lay_out(&diagram.sketch(previous, typesetter)),
            diagram,
        }
    }

    /// Some of its states and arrows, perhaps with other looks, each where it is in the whole.
    pub fn part(&self, mut part: Diagram) -> Picture {
        let states = part
            .nodes
            .iter()
            .map(|node| self.layout.states[self.diagram.index_of(node.state)])
            .collect();
        let mut arrows = Vec::new();
        part.edges.retain(|edge| {
            let index = self
                .diagram
                .edges
                .iter()
                .position(|whole| (whole.from, whole.to) == (edge.from, edge.to));
            arrows.extend(index.map(|index| self.layout.arrows[index]));
            index.is_some()
        });
        Picture {
            diagram: part,
            layout: Layout {
                states,
                arrows,
                ..self.layout.clone()
            },
        }
    }
}

impl Diagram {
    pub(super) fn index_of(&self, state: State) -> usize {
        self.nodes.partition_point(|node| node.state < state)
    }

    fn sketch(&self, previous: &Places, typesetter: Typesetter) -> Sketch {
        let state = |node: &Node| SketchState {
            label: text_size(&node.label, typesetter),
            is_start: node.is_start,
            is_accepting: node.is_accepting,
            is_trap: node.is_trap,
            wish: match (node.pinned, previous.cells.get(&node.label)) {
                (Some(cell), _) => Wish::Pinned(cell),
                (None, Some(&cell)) => Wish::Previous(cell),
                (None, None) => Wish::Anywhere,
            },
        };
        let arrow = |edge: &Edge| SketchArrow {
            from: self.index_of(edge.from),
            to: self.index_of(edge.to),
            label: text_size(&edge.label, typesetter),
        };
        Sketch {
            states: self.nodes.iter().map(state).collect(),
            arrows: self.edges.iter().map(arrow).collect(),
            previous_pitch: previous.pitch,
        }
    }
}

/// The viewer chooses the font, so this allows for a wide one.
fn text_size(text: &str, typesetter: Typesetter) -> Size {
    let ems = |character: char| match character {
        _ if typesetter == Typesetter::Latex && latex::is_spelt_out(character) => 2.7,
        ' ' | ',' | '.' | ':' | ';' | '|' | 'i' | 'j' | 'l' => 0.34,
        '(' | ')' | '[' | ']' | 'f' | 'r' | 't' => 0.42,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '…' | '—' | '→' => 1.03,
        'a'..='z' | '0'..='9' | 'α'..='ω' | '{' | '}' | '*' | '_' | '\'' | '-' => 0.64,
        _ if character.width() == Some(2) => 1.25,
        _ => 0.85,
    };
    Size {
        width: EM * text.chars().map(ems).sum::<f32>(),
        height: EM,
    }
}
