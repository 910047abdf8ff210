//! The answers for the diagram panel: the picture, the edits of a gesture, and the run of a word.

use super::types::{
    Arrow, DiagramAnswer, DiagramParams, Drawing, EditParams, Edits, Exported, Focus, Label,
    MissingMoves, NoDrawing, Repair, Run, RunParams, RunStep, Witness,
};
use super::{Document, NoAnswer, Positions, lenient, types};
use crate::diagram::{Trap, hidden_states, picture, rows, walk, witnesses};
use crate::diagram_notes::{missing_moves, repair, typed_labels};
use crate::gesture;
use fa_automata::State;
use fa_core::internal::model::{Analysis, LanguageId};
use fa_formats::{Picture, Places, Typesetter};

/// `fa/diagram`. There is none if no language is in focus.
pub(super) fn diagram<P: Positions>(
    document: &Document<P>,
    focus: &Focus<P::Position>,
    params: DiagramParams,
) -> Option<DiagramAnswer<P::Range>> {
    let id = document.language(focus).ok()?;
    let name = document.name_of(id);
    let trap = if params.hide_trap {
        Trap::Hidden
    } else {
        Trap::Shown
    };
    let previous: types::Places = lenient::read(&params.places[&name]);
    let previous = Places::from(previous);

    let picture = match picture(document.analysis(), id, trap, &previous, &document.meter()) {
        Ok(picture) => picture,
        Err(why) => {
            let message = why.to_string();
            return Some(DiagramAnswer::NoDrawing(NoDrawing { name, message }));
        }
    };

    Some(match &params.export {
        Some(format) => DiagramAnswer::Exported(export(picture, format)),
        None => DiagramAnswer::Drawing(Box::new(drawing(document, id, &picture, &previous))),
    })
}

fn export(picture: Picture, format: &str) -> Exported {
    if format != "tikz" {
        let text = picture.to_svg();
        return Exported { text };
    }

    // LaTeX's labels have other sizes, so the picture is laid out again around the same places.
    let places = picture.places(&Places::default());
    let text = Picture::following(&places, picture.diagram, Typesetter::Latex).to_tikz();
    Exported { text }
}

/// The picture with all that the panel shows around it.
fn drawing<P: Positions>(
    document: &Document<P>,
    id: LanguageId,
    picture: &Picture,
    previous: &Places,
) -> Drawing<P::Range> {
    let analysis = document.analysis();
    let rows = rows(analysis, id)
        .into_iter()
        .map(|span| document.positions.range(span))
        .collect();
    let missing = missing_moves(analysis, id)
        .into_iter()
        .map(|(state, symbols)| MissingMoves(state.index(), symbols))
        .collect();

    // A repair has a picture of its own, with ghosts of the arrows that it would add.
    let repair = repair(document.session, id, picture);
    let shown = repair.as_ref().map_or(picture, |repair| &repair.picture);

    Drawing {
        name: document.name_of(id),
        svg: shown.to_svg(),
        places: picture.places(previous).into(),
        rows,
        hidden: hidden_states(analysis, id, picture),
        witnesses: witnesses_by_line(document, id),
        missing,
        labels: labels(analysis, id),
        repair: repair.map(|repair| Repair {
            title: repair.title,
            wrong_arrows: arrows(&repair.wrong_arrows),
            states: numbers(&repair.states),
        }),
    }
}

fn witnesses_by_line<P: Positions>(document: &Document<P>, id: LanguageId) -> Vec<Witness> {
    witnesses(document.session, id)
        .into_iter()
        .map(|witness| Witness {
            word: witness.word,
            typed: witness.typed,
            symbols: witness.symbols,
            line: document.positions.line(witness.claim.start()),
            is_direct: witness.is_direct,
        })
        .collect()
}

fn labels(analysis: &Analysis, id: LanguageId) -> Option<Vec<Label>> {
    let labels = typed_labels(analysis, id)?
        .into_iter()
        .map(|(from, to, label)| Label(from.index(), to.index(), label))
        .collect();
    Some(labels)
}

/// `fa/edit`.
pub(super) fn edit<P: Positions>(
    document: &Document<P>,
    focus: &Focus<P::Position>,
    params: EditParams,
) -> Result<Edits<P::Range>, NoAnswer> {
    let gesture = params.gesture.ok_or(NoAnswer::MalformedGesture)?;
    let id = document.language(focus)?;
    let edits = gesture::edits(document.files, document.session, id, &gesture.into())?;

    Ok(Edits {
        edits: document.positions.edits(&edits),
        version: document.version,
    })
}

/// `fa/run`.
pub(super) fn run<P: Positions>(
    document: &Document<P>,
    focus: &Focus<P::Position>,
    params: RunParams,
) -> Result<Run, NoAnswer> {
    let id = document.language(focus)?;
    let walk = walk(document.analysis(), id, &params.word, &document.meter())?;

    let steps = walk.steps.iter().map(|(states, moves)| RunStep {
        states: numbers(states),
        moves: arrows(moves),
    });
    Ok(Run {
        steps: steps.collect(),
        symbols: walk.symbols,
        accepted: walk.is_accepted,
        story: walk.story,
    })
}

fn numbers(states: &[State]) -> Vec<usize> {
    states.iter().map(|state| state.index()).collect()
}

fn arrows(ends: &[(State, State)]) -> Vec<Arrow> {
    ends.iter()
        .map(|(from, to)| Arrow(from.index(), to.index()))
        .collect()
}
