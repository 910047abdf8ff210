//! The messages of the diagram panel.

use super::places::{read_gesture, read_places, write_places};
use super::{Message, NoAnswer};
use crate::diagram::{Trap, Witness, hidden_states, picture, rows, walk, witnesses};
use crate::diagram_notes::{missing_moves, repair, typed_labels};
use crate::gesture;
use fa_automata::State;
use fa_core::internal::model::LanguageId;
use fa_formats::{Picture, Places, Typesetter};
use serde_json::{Value, json};

fn write_arrow((from, to): (State, State)) -> Value {
    json!([from.index(), to.index()])
}

impl Message<'_> {
    /// `fa/diagram`. The client keeps the `places` of each answer, and sends them back by the name of their language.
    /// With `export`, which is `svg` or `tikz`, the answer is just the `text` of that file.
    pub fn diagram(&self) -> Value {
        let Ok(id) = self.language() else {
            return Value::Null;
        };
        let (params, name) = (self.params, &self.analysis().language(id).name);
        let trap = if params["hideTrap"] == true {
            Trap::Hidden
        } else {
            Trap::Shown
        };
        let previous = read_places(&params["places"][name]);
        match (
            picture(self.analysis(), id, trap, &previous, &self.meter()),
            params["export"].as_str(),
        ) {
            (Err(why), _) => json!({"name": name, "message": why.to_string()}),
            (Ok(picture), None) => self.write_diagram(id, &picture, &previous),
            (Ok(picture), Some("tikz")) => {
                let places = picture.places(&Places::default());
                json!({"text": Picture::following(&places, picture.diagram, Typesetter::Latex).to_tikz()})
            }
            (Ok(picture), Some(_)) => json!({"text": picture.to_svg()}),
        }
    }

    /// The picture with all that the panel shows around it.
    fn write_diagram(&self, id: LanguageId, picture: &Picture, previous: &Places) -> Value {
        let analysis = self.analysis();
        let rows: Value = rows(analysis, id)
            .into_iter()
            .map(|span| self.positions.range(span))
            .collect();
        let witness = |Witness {
                           word,
                           typed,
                           symbols,
                           claim,
                           is_direct,
                       }| {
            let line = self.positions.line(claim.start());
            json!({"word": word, "typed": typed, "symbols": symbols, "line": line, "isDirect": is_direct})
        };
        let missing = missing_moves(analysis, id)
            .into_iter()
            .map(|(state, symbols)| json!([state.index(), symbols]));
        let label =
            |(from, to, label): (State, State, String)| json!([from.index(), to.index(), label]);
        let repair = repair(self.session, id, picture);
        json!({
            "name": analysis.language(id).name,
            "svg": repair.as_ref().map_or(picture, |repair| &repair.picture).to_svg(),
            "places": write_places(&picture.places(previous)),
            "rows": rows,
            "hidden": hidden_states(analysis, id, picture),
            "witnesses": witnesses(self.session, id).into_iter().map(witness).collect::<Value>(),
            "missing": missing.collect::<Value>(),
            "labels": typed_labels(analysis, id).map(|labels| labels.into_iter().map(label).collect::<Value>()),
            "repair": repair.map(|repair| json!({
                "title": repair.title,
                "wrongArrows": repair.wrong_arrows.into_iter().map(write_arrow).collect::<Value>(),
                "states": repair.states.into_iter().map(State::index).collect::<Value>(),
            })),
        })
    }

    /// `fa/edit`: the edits for a `gesture`.
    pub fn edit(&self) -> Result<Value, NoAnswer> {
        let gesture = read_gesture(&self.params["gesture"]).ok_or(NoAnswer::MalformedGesture)?;
        let edits = gesture::edits(self.files, self.session, self.language()?, &gesture)?;
        Ok(json!({"edits": self.positions.edits(&edits)}))
    }

    /// `fa/run`
    pub fn run(&self) -> Result<Value, NoAnswer> {
        let walk = walk(
            self.analysis(),
            self.language()?,
            self.text("word"),
            &self.meter(),
        )?;
        let steps = walk.steps.iter().map(|(states, arrows)| {
            let moves: Value = arrows.iter().copied().map(write_arrow).collect();
            json!({"states": states.iter().map(|state| state.index()).collect::<Value>(), "moves": moves})
        });
        Ok(
            json!({"symbols": walk.symbols, "steps": steps.collect::<Value>(), "accepted": walk.is_accepted, "story": walk.story}),
        )
    }
}
