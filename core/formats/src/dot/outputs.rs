//! Machines with outputs, read as their traces. A symbol is an input with its output, as in `press/on`.
//!
//! A Mealy machine has its outputs on its arrows. A Moore machine has them in its states, so there an arrow takes the
//! output of its target, and a trace begins with that of the start.

use super::drawing::{Arrow, Drawing, DrawnState, Label};
use super::labels::{Item, doubt_if_odd};
use super::text::two_lines;
use crate::doubts::Doubts;
use crate::{ReadError, ReadErrorKind, Reading};
use fa_automata::{Names, State};
use fa_base::spelling::{excerpt, is_name_char};
use rustc_hash::{FxHashMap, FxHashSet};

/// A long output is spelt again for each input that leads to it.
const MOST_BYTES_OF_SYMBOLS: usize = 64 << 20;

/// The arrows of a machine whose words are the traces, with what each of their labels reads.
pub(super) struct Traces {
    pub(super) arrows: Vec<Arrow>,
    pub(super) items: Vec<Vec<Item>>,
    /// If so, the arrows start from one more state, after the drawn ones.
    pub(super) has_own_start: bool,
}

/// What follows a state's name: AutomataLib writes `name / output`, and AALpy `name|output`.
fn output_in(caption: &str) -> Option<&str> {
    let fields = caption
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'))
        .unwrap_or(caption);
    let (_, output) = [" / ", "|", "/"]
        .iter()
        .find_map(|mark| fields.split_once(mark))?;
    Some(output.trim())
}

/// The outputs in a drawing's states.
struct Outputs {
    /// Each once.
    texts: Names,
    of_state: Vec<Option<usize>>,
}

impl Outputs {
    fn of(drawing: &Drawing) -> Outputs {
        let mut texts = Names::default();

        // A default caption is looked at once.
        let mut known = FxHashMap::default();
        let of_state = |state: &DrawnState| {
            let caption = state.caption.as_deref()?;
            *known
                .entry(caption.as_ptr())
                .or_insert_with(|| output_in(caption).map(|output| texts.intern(output)))
        };
        let of_state = drawing.states.iter().map(of_state).collect();

        Outputs { texts, of_state }
    }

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

fn have_slashes(labels: &[Label]) -> Result<bool, ReadError> {
    let mut have_slashes = !labels.is_empty();
    for label in labels {
        have_slashes &= stacked_moves(label).is_some() || label.text()?.contains('/');
    }
    Ok(have_slashes)
}

/// For a drawing that is to be read as an acceptor. One with no accepting state is most often something else.
pub(super) fn check_for_outputs(drawing: &Drawing, doubts: &mut Doubts) -> Result<(), ReadError> {
    let is_moore = Outputs::of(drawing).are_meant(drawing);
    if drawing.has_accepting_state() {
        if is_moore {
            let message =
                "its states seem to have outputs, and each is read as part of a name".into();
            doubts.add_with_choice(message, Reading::Traces, "a Moore machine");
        }
        return Ok(());
    }

    let kind = if have_slashes(&drawing.labels)? {
        "it is a Mealy machine, with labels `input/output` and no accepting state"
    } else if is_moore {
        "it is a Moore machine, with outputs in its states and no accepting state"
    } else {
        doubts.add(
            "no state has `shape=doublecircle` or `peripheries=2`, so no word is accepted".into(),
        );
        return Ok(());
    };
    let mut refusal = ReadError::from(kind);
    refusal.kind = ReadErrorKind::NeedsReading(Reading::Traces);
    Err(refusal)
}

pub(super) fn traces(drawing: &Drawing, doubts: &mut Doubts) -> Result<Traces, ReadError> {
    if drawing.has_accepting_state() && !drawing.states.iter().all(|state| state.is_accepting) {
        doubts.add("it has accepting states of its own, and as traces every state accepts".into());
    }

    let read_one = |label: &Label| {
        if label.exact.is_some() {
            Ok(Vec::new())
        } else {
            moves(label, doubts)
        }
    };
    let items: Vec<Vec<Item>> = drawing
        .labels
        .iter()
        .map(read_one)
        .collect::<Result<_, _>>()?;

    let outputs = Outputs::of(drawing);
    let is_mealy = have_slashes(&drawing.labels)?;
    let is_drawn_by_fa = drawing.labels.iter().any(|label| label.exact.is_some());
    if outputs.are_meant(drawing) && !is_mealy && !is_drawn_by_fa {
        return moore_traces(drawing, &items, &outputs, doubts);
    }

    if outputs.count() > 0 || (!is_mealy && may_hide_outputs(drawing)) {
        doubts.add("what its states show is read as their names, and not as outputs".into());
    }
    Ok(Traces {
        arrows: drawing.arrows.clone(),
        items,
        has_own_start: false,
    })
}

/// Whether the states show more than a name each.
fn may_hide_outputs(drawing: &Drawing) -> bool {
    let mut seen = FxHashSet::default();
    drawing.states.iter().any(|state| {
        let Some(caption) = state.caption.as_deref() else {
            return true;
        };
        let is_name = caption
            .chars()
            .all(|character| is_name_char(character) || "-.'".contains(character));
        let is_repeated = !caption.is_empty() && !seen.insert(caption);
        !is_name || is_repeated || !state.attributes.text("xlabel").is_empty()
    })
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

    let lines: Vec<&str> = text
        .lines()
        .filter(|line| !line.trim().is_empty())
        .collect();
    let moves = if lines.iter().all(|line| line.contains('/')) {
        lines
    } else {
        vec![&text[..]]
    };
    for own in &moves {
        doubt_if_crowded(own, doubts);
    }

    Ok(moves.into_iter().map(joined).collect())
}

/// The moves of an HTML label with its inputs above its output, as in `<open | close<br />error>`.
fn stacked_moves(label: &Label) -> Option<Vec<String>> {
    // Each input repeats the output, so a label that is longer than any learner writes could fill the memory.
    const LONGEST: usize = 2000;

    let [inputs, output] = two_lines(label.value.filter(|value| value.text.len() <= LONGEST)?)?;
    if inputs.contains('/') {
        return None;
    }
    Some(
        inputs
            .split('|')
            .map(|input| format!("{input}/{output}"))
            .collect(),
    )
}

/// The symbol of a move, without the spaces around its slashes.
fn joined(text: &str) -> Item {
    Item::Symbol(text.split('/').map(str::trim).collect::<Vec<_>>().join("/"))
}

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

fn moore_traces(
    drawing: &Drawing,
    inputs: &[Vec<Item>],
    outputs: &Outputs,
    doubts: &mut Doubts,
) -> Result<Traces, ReadError> {
    if outputs.count() < drawing.states.len() {
        doubts.add("some of its states show no output, and are read as having an empty one".into());
    }

    // The arrows from the new start have no input.
    let own_start = State::new(drawing.states.len());
    let no_input = [Item::Symbol(String::new())];
    let entries = drawing.starts.iter().map(|&start| (own_start, None, start));
    let moves = drawing
        .arrows
        .iter()
        .map(|arrow| (arrow.from, Some(arrow.label), arrow.to));

    let mut traces = Traces {
        arrows: Vec::new(),
        items: Vec::new(),
        has_own_start: true,
    };
    let mut places = FxHashMap::default();
    let mut bytes = 0usize;
    for (from, input, to) in entries.chain(moves) {
        let output = outputs.of_state[to.index()];
        let label = *places.entry((input, output)).or_insert(traces.items.len());
        traces.arrows.push(Arrow { from, label, to });
        if label < traces.items.len() {
            continue;
        }

        let output = output.map_or("", |output| outputs.texts.get(output));
        let mut items = Vec::new();
        for item in input.map_or(&no_input[..], |label| &inputs[label]) {
            let input = if let Item::Symbol(name) = item {
                name
            } else {
                ""
            };
            bytes += input.len() + output.len() + 1;
            if bytes > MOST_BYTES_OF_SYMBOLS {
                return Err(ReadError::past_limit(
                    "its inputs and outputs make 64 MiB of symbols, which is the limit",
                ));
            }
            items.push(Item::Symbol(format!("{input}/{output}")));
        }
        traces.items.push(items);
    }
    Ok(traces)
}
