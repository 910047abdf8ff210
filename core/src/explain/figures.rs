//! The pictures of a construction. They are laid out only for a rendering that shows them.

use super::steps::{Part, Steps};
use fa_formats::machine::Machine;
use fa_formats::{Diagram, Look, Picture, Places, Typesetter};

/// A larger picture tells less than the table beside it, and is left out.
const MOST_STATES: usize = 40;
const MOST_ARROWS: usize = 120;

/// The diagrams that are laid out. A figure shows one of them, or a part of one.
#[derive(Default)]
pub(super) struct Scenes(Vec<(Diagram, Placing)>);

/// An index into [`Scenes`].
#[derive(Clone, Copy)]
pub(super) struct Scene(usize);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Placing {
    /// It is laid out with no regard to the scenes before it.
    Afresh,
    /// Its states stay where the scene before it has them.
    AsBefore,
}

/// Some or all of the states and arrows of a scene, in the places that they have there.
pub(super) struct Figure {
    scene: Scene,
    shown: Diagram,
}

impl Figure {
    /// `scenes` are those that [`Scenes::laid_out`] gives.
    pub(super) fn picture(&self, scenes: &[Picture]) -> Picture {
        scenes[self.scene.0].part(self.shown.clone())
    }
}

impl Scenes {
    pub(super) fn laid_out(&self, typesetter: Typesetter) -> Vec<Picture> {
        let mut pictures = Vec::new();
        let mut places = Places::default();

        for (diagram, placing) in &self.0 {
            if *placing == Placing::Afresh {
                places = Places::default();
            }
            let picture = Picture::following(&places, diagram.clone(), typesetter);
            places = picture.places(&places);
            pictures.push(picture);
        }
        pictures
    }
}

/// It has no states if the machine is too large to draw.
pub(super) fn diagram_of(machine: &Machine) -> Diagram {
    let hides_trap = false;
    Diagram::new(machine, hides_trap, MOST_STATES).unwrap_or_default()
}

pub(super) fn marked_if(is_marked: bool) -> Look {
    if is_marked { Look::Marked } else { Look::Plain }
}

impl Steps {
    /// Sets a scene without showing it. There is none if it is too large.
    pub(super) fn scene(&mut self, diagram: &Diagram, placing: Placing) -> Option<Scene> {
        if !(1..=MOST_STATES).contains(&diagram.nodes.len()) || diagram.edges.len() > MOST_ARROWS {
            return None;
        }

        self.scenes.0.push((diagram.clone(), placing));
        Some(Scene(self.scenes.0.len() - 1))
    }

    /// Shows some of the states and arrows of a scene.
    pub(super) fn view(&mut self, scene: Option<Scene>, shown: Diagram) {
        if let Some(scene) = scene {
            self.parts.push(Part::Figure(Figure { scene, shown }));
        }
    }

    /// Sets a scene, and shows all of it.
    pub(super) fn picture(&mut self, diagram: Diagram, placing: Placing) {
        let scene = self.scene(&diagram, placing);
        self.view(scene, diagram);
    }

    pub(super) fn draw(&mut self, machine: &Machine) {
        self.picture(diagram_of(machine), Placing::Afresh);
    }
}
