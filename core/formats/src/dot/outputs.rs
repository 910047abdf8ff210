//! Machines with outputs, read as their traces. A symbol is an input with its output, as in
//! `press/on`.
//!
//! A Mealy machine has its outputs on its arrows. A Moore machine has them in its states, so there
//! an arrow takes the output of its target, and a trace begins with that of the start.

use super::drawing::{Arrow, Drawing, DrawnState, Label};
use super::labels::{Item, doubt_if_odd};
use super::text::two_lines;
use crate::doubts::Doubts;
use crate::{ReadError, Reading};
use fa_automata::{Names, State};
use fa_base::spelling::{composed, excerpt, is_name_char, only_char};
use rustc_hash::{FxHashMap, FxHashSet};

/// A long output is spelt again for each input that leads to it.
const MOST_BYTES_OF_SYMBOLS: usize = 64 << 20;
/// Each input of a stacked label repeats the output, so one that is longer than any learner writes
/// could fill the memory.
const LONGEST_STACKED_LABEL: usize = 2000;

/// The arrows of a machine whose words are the traces, with what each of their labels reads.
pub(super) struct Traces {
    pub(super) arrows: Vec<Arrow>,
    pub(super) items: Vec<Vec<Item>>,
    /// If so, the arrows start from one more state, after the drawn ones.
    pub(super) has_own_start: bool,
}

/// What follows a state's name: AutomataLib writes `name / output`, and AALpy `name|output`.
fn output_in(caption: &str) -> Option<&str> {
    // A record's fields may stand in braces.
    let in_braces = caption
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    let fields = in_braces.unwrap_or(caption);

    let marks = [" / ", "|", "/"];
    let (_, output) = marks.iter().find_map(|mark| fields.split_once(mark))?;
    Some(output.trim())
}

/// The outputs in a drawing's states.
struct Outputs {
    /// Each once.
    texts: Names,
    /// For each state, the place of its output in `texts`.
    of_state: Vec<Option<usize>>,
}

impl Outputs {
    fn of(drawing: &Drawing) -> Outputs {
        let mut texts = Names::default();

        // A default caption is looked at once.
        let mut known = FxHashMap::default();
        let of_state = |state: &DrawnState| {
            let caption = state.caption.as_deref()?;
            let find = || output_in(caption).map(|output| texts.intern(output));
            *known.entry(caption.as_ptr()).or_insert_with(find)
        };
        let of_state = drawing.states.iter().map(of_state).collect();

        Outputs { texts, of_state }
    }

    /// How many states have one.
    fn count(&self) -> usize {
        self.of_state.iter().flatten().count()
    }

    /// One name with a slash in it makes no Moore machine, but one field of a record does.
    fn are_meant(&self, drawing: &Drawing) -> bool {
        let is_field = |(state, output): (&DrawnState, &Option<usize>)| {
            output.is_some() && state.attributes.text("shape").ends_with("record")
        };
        2 * self.count() > self.of_state.len()
            || drawing.states.iter().zip(&self.of_state).any(is_field)
    }
}

/// Whether there are labels, and each has an output, as a Mealy machine's do.
fn have_slashes(labels: &[Label]) -> Result<bool, ReadError> {
    let mut have_slashes = !labels.is_empty();
    for label in labels {
        have_slashes &= stacked_moves(label).is_some() || label.text()?.contains('/');
    }
    Ok(have_slashes)
}

/// For a drawing that is to be read as an acceptor. One with no accepting state is most often
/// something else.
pub(super) fn check_for_outputs(drawing: &Drawing, doubts: &mut Doubts) -> Result<(), ReadError> {
    let is_moore = Outputs::of(drawing).are_meant(drawing);
    if drawing.has_accepting_state() {
        if is_moore {
            let message = "its states seem to have outputs, and each is read as part of a name";
            doubts.add_with_choice(message, Reading::Traces, "a Moore machine");
        }
        return Ok(());
    }

    let reason = if have_slashes(&drawing.labels)? {
        "it is a Mealy machine, with labels `input/output` and no accepting state"
    } else if is_moore {
        "it is a Moore machine, with outputs in its states and no accepting state"
    } else {
        doubts.add("no state has `shape=doublecircle` or `peripheries=2`, so no word is accepted");
        return Ok(());
    };
    Err(ReadError::needs_reading(reason, Reading::Traces))
}

pub(super) fn traces(drawing: &Drawing, doubts: &mut Doubts) -> Result<Traces, ReadError> {
    if drawing.has_accepting_state() && !drawing.states.iter().all(|state| state.is_accepting) {
        doubts.add("it has accepting states of its own, and as traces every state accepts");
    }

    let mut items = Vec::new();
    for label in &drawing.labels {
        items.push(match label.exact {
            Some(_) => Vec::new(),
            None => moves(label, doubts)?,
        });
    }

    let outputs = Outputs::of(drawing);
    let is_mealy = have_slashes(&drawing.labels)?;
    let is_drawn_by_fa = drawing.labels.iter().any(|label| label.exact.is_some());
    if outputs.are_meant(drawing) && !is_mealy && !is_drawn_by_fa {
        return moore_traces(drawing, &items, &outputs, doubts);
    }

    // Two machines that differ only in their states would otherwise be equal without a word.
    if outputs.count() > 0 || (!is_mealy && may_hide_outputs(drawing)) {
        doubts.add("what its states show is read as their names, and not as outputs");
    }
    Ok(Traces {
        arrows: drawing.arrows.clone(),
        items,
        has_own_start: false,
    })
}

/// Whether the states could have outputs in some form that is not read.
fn may_hide_outputs(drawing: &Drawing) -> bool {
    let mut seen = FxHashSet::default();
    drawing.states.iter().any(|state| {
        // HTML tags could hold anything.
        let Some(caption) = state.caption.as_deref() else {
            return true;
        };

        let is_repeated = !caption.is_empty() && !seen.insert(caption);
        let has = |attribute: &str| !state.attributes.text(attribute).is_empty();
        is_repeated || !only_identifies(caption, state.id) || has("xlabel") || has("output")
    })
}

/// Whether a caption does no more than tell its state from the others. Any other word, as in
/// `s0 [label="off"]`, could be an output.
fn only_identifies(caption: &str, id: &str) -> bool {
    let is_in_name = |character: char| is_name_char(character) || "-.'".contains(character);
    let is_plain_id = caption == composed(id) && caption.chars().all(is_in_name);
    caption.is_empty() || is_plain_id || is_numbering(caption)
}

/// `0`, `s0`, `q_0` or `state0`, but not `level0`.
fn is_numbering(caption: &str) -> bool {
    let stem = caption.trim_end_matches(|character: char| character.is_ascii_digit());
    let has_number = stem.len() < caption.len();

    let stem = stem.strip_suffix('_').unwrap_or(stem);
    let is_letter = only_char(stem).is_some_and(char::is_alphabetic);
    has_number && (stem.is_empty() || is_letter || stem.eq_ignore_ascii_case("state"))
}

/// An arrow may stand for several moves, one on each line.
fn moves(label: &Label, doubts: &mut Doubts) -> Result<Vec<Item>, ReadError> {
    if let Some(stacked) = stacked_moves(label) {
        return Ok(stacked.iter().map(|own| joined(own)).collect());
    }

    let text = label.text()?;
    if Item::named(&text) == Item::Epsilon {
        return Ok(vec![Item::Epsilon]);
    }

    // Lines that have no outputs of their own may be one long move.
    let mut moves: Vec<&str> = text.lines().collect();
    moves.retain(|line| !line.trim().is_empty());
    if !moves.iter().all(|line| line.contains('/')) {
        moves = vec![&text];
    }

    for own in &moves {
        doubt_if_crowded(own, doubts);
    }

    Ok(moves.into_iter().map(joined).collect())
}

/// The moves of an HTML label with its inputs above its output, as in `<open | close<br />error>`.
fn stacked_moves(label: &Label) -> Option<Vec<String>> {
    let value = label.value?;
    if value.text.len() > LONGEST_STACKED_LABEL {
        return None;
    }

    let [inputs, output] = two_lines(value)?;
    if inputs.contains('/') {
        return None;
    }

    let with_output = |input: &str| format!("{input}/{output}");
    Some(inputs.split('|').map(with_output).collect())
}

/// The symbol of a move, without the spaces around its slashes.
fn joined(text: &str) -> Item {
    let parts: Vec<&str> = text.split('/').map(str::trim).collect();
    Item::Symbol(parts.join("/"))
}

/// Warns of a move that looks like several.
fn doubt_if_crowded(text: &str, doubts: &mut Doubts) {
    // A message's arguments and its replies may have any marks.
    let input = text.split(['/', '(']).next().unwrap_or(text).trim();
    let has_several_inputs = input.chars().count() > 1 && input.contains([',', '|', '\n']);
    let has_several_outputs = text.matches('/').count() > 1 && text.contains(", ");

    if has_several_inputs || has_several_outputs {
        let label = excerpt(text);
        doubts.add(format!(
            "the label `{label}` is read as one symbol: give each move an arrow of its own"
        ));
    } else if !text.contains('/') {
        doubt_if_odd(input.trim_start_matches(['?', '!']), doubts);
    }
}

/// `inputs` has what each of the drawing's labels reads. The result has a label for each of those
/// with each output that it leads to.
fn moore_traces(
    drawing: &Drawing,
    inputs: &[Vec<Item>],
    outputs: &Outputs,
    doubts: &mut Doubts,
) -> Result<Traces, ReadError> {
    if outputs.count() < drawing.states.len() {
        doubts.add("some of its states show no output, and are read as having an empty one");
    }

    // The arrows from the new start have no label, and so no input.
    let own_start = State::new(drawing.states.len());
    let mut labels = MooreLabels::new(inputs, outputs);
    let mut arrows = Vec::new();
    for &start in &drawing.starts {
        arrows.push(Arrow {
            from: own_start,
            label: labels.place_of(None, start)?,
            to: start,
        });
    }

    for &arrow in &drawing.arrows {
        let label = labels.place_of(Some(arrow.label), arrow.to)?;
        arrows.push(Arrow { label, ..arrow });
    }

    Ok(Traces {
        arrows,
        items: labels.items,
        has_own_start: true,
    })
}

/// The labels of a Moore machine's traces, each spelt once.
struct MooreLabels<'a> {
    inputs: &'a [Vec<Item>],
    outputs: &'a Outputs,
    items: Vec<Vec<Item>>,
    /// The place in `items` of each drawn label with each output.
    places: FxHashMap<(Option<usize>, Option<usize>), usize>,
    bytes: usize,
}

impl<'a> MooreLabels<'a> {
    fn new(inputs: &'a [Vec<Item>], outputs: &'a Outputs) -> MooreLabels<'a> {
        MooreLabels {
            inputs,
            outputs,
            items: Vec::new(),
            places: FxHashMap::default(),
            bytes: 0,
        }
    }

    /// The new label of an arrow that has the `drawn` one, and leads to `target`.
    fn place_of(&mut self, drawn: Option<usize>, target: State) -> Result<usize, ReadError> {
        let output = self.outputs.of_state[target.index()];
        let next = self.items.len();
        let place = *self.places.entry((drawn, output)).or_insert(next);
        if place < next {
            return Ok(place);
        }

        let output = output.map_or("", |output| self.outputs.texts.get(output));
        let inputs = drawn.map_or(&[Item::Epsilon][..], |label| &self.inputs[label]);

        let mut items = Vec::new();
        for item in inputs {
            let input = item.name().unwrap_or("");
            self.bytes += input.len() + output.len() + 1;
            if self.bytes > MOST_BYTES_OF_SYMBOLS {
                let reason = "its inputs and outputs make 64 MiB of symbols, which is the limit";
                return Err(ReadError::past_limit(reason));
            }
            items.push(Item::Symbol(format!("{input}/{output}")));
        }

        self.items.push(items);
        Ok(place)
    }
}
