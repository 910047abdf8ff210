//! Lays a state diagram out as a textbook does. It knows sizes and flags, and no automata or text.
//!
//! `placing` proposes cells for the states, `router` gives each proposal its arrows and labels, and
//! the best drawing wins. Lengths are in centimetres of a TikZ picture, with y downwards. The
//! searches are seeded and bounded by steps, and use only arithmetic that IEEE 754 fixes, so the
//! result is the same on every machine.
//!
//! Nothing here is a stable interface.
//!
//! # Terms
//!
//! - A *sketch* is what is to be drawn, and a *layout* says where all of it goes.
//! - A *cell* is a place on the grid. The *pitch* is the length of one *step* of the grid.
//! - A *link* is the one or two arrows between two states. While states are placed, it is drawn as
//!   a rough *stroke*.
//! - A *track* is an arrow's real curve. An *entry* is the arrow that marks a start.
//! - A *cost* says how bad a thing looks. One crossing costs 10.
//! - *Work* counts the pairs of things that were compared, and stands in for time.
//!
//! # Example
//!
//! ```
//! use fa_layout::{Shape, Size, Sketch, SketchArrow, SketchState, lay_out};
//!
//! let label = Size { width: 0.2, height: 0.3 };
//! let state = SketchState { label, ..SketchState::default() };
//! let layout = lay_out(&Sketch {
//!     states: vec![
//!         SketchState { is_start: true, ..state },
//!         SketchState { is_accepting: true, ..state },
//!     ],
//!     arrows: vec![SketchArrow { from: 0, to: 1, label }],
//!     previous_pitch: None,
//! });
//!
//! assert!(layout.states[0].centre.x < layout.states[1].centre.x);
//! assert_eq!(layout.arrows[0].shape, Shape::Straight);
//! ```

#![forbid(unsafe_code)]

mod anneal;
mod geometry;
mod graph;
mod labels;
mod placement;
mod placing;
mod random;
mod ring;
mod router;
mod seeds;
mod shapes;
mod slide;
mod spacing;
mod strokes;

pub use geometry::{Cell, Curve, Point, Rect, Size};
pub use labels::{LABEL_PADDING, Label};
pub use shapes::{LONGEST_LOOP_HANDLE, Shape, Side};
pub use spacing::SMALLEST_RADIUS;

use graph::Graph;

/// What is to be drawn.
#[derive(Clone, Debug, Default)]
pub struct Sketch {
    pub states: Vec<SketchState>,
    /// At most one from each state to each other.
    pub arrows: Vec<SketchArrow>,
    /// That of the last picture, which is kept if it still serves.
    pub previous_pitch: Option<Size>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct SketchState {
    pub label: Size,
    pub is_start: bool,
    pub is_accepting: bool,
    pub is_trap: bool,
    pub wish: Wish,
}

/// Where a state should be. A wish for a place that is taken is passed over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wish {
    #[default]
    Anywhere,
    /// Where the last picture had it. It gives way to a pinned state.
    Previous(Cell),
    /// Where the author put it.
    Pinned(Cell),
}

/// Its ends are indices of the sketch's states.
#[derive(Clone, Copy, Debug)]
pub struct SketchArrow {
    pub from: usize,
    pub to: usize,
    pub label: Size,
}

impl SketchArrow {
    fn is_loop(&self) -> bool {
        self.from == self.to
    }
}

/// Its states and arrows are in the order of the sketch's.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    /// The length of a step of the grid, across and down.
    pub pitch: Size,
    pub states: Vec<PlacedState>,
    pub arrows: Vec<PlacedArrow>,
    /// Holds all that is drawn.
    pub bounds: Rect,
    /// Whether it is known that no label touches a label or a state, and that no arrow passes
    /// through a state.
    pub is_clear: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlacedState {
    pub cell: Cell,
    pub centre: Point,
    pub radius: f32,
    /// The arrow that marks a start, and the side that it comes from.
    pub entry: Option<(Side, Curve)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlacedArrow {
    pub shape: Shape,
    /// From rim to rim.
    pub curve: Curve,
    pub label: Label,
}

/// Places the states, arrows and labels.
pub fn lay_out(sketch: &Sketch) -> Layout {
    let proposals = placing::proposals(&Graph::new(sketch));
    spacing::best_drawing(sketch, &proposals)
}

/// Cells alone, for a tool that draws every arrow straight.
pub fn place_for_straight_arrows(sketch: &Sketch) -> Vec<Cell> {
    let graph = Graph {
        may_bend: false,
        ..Graph::new(sketch)
    };
    placing::proposals(&graph).swap_remove(0).cells
}
