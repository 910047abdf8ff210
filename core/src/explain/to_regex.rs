//! Three ways from an automaton to a regex: state elimination, Kleene's tables, and equations with Arden's rule.

use super::figures::{Placing, diagram_of};
use super::no_steps::{NoSteps, Refusal};
use super::steps::{Mark, Steps, code};
use super::subject::Subject;
use fa_automata::regex::{Gnfa, Id, Pool, Regex};
use fa_automata::*;
use fa_base::spelling::{composed, excerpt, spell_state};
use fa_formats::machine::Machine;
use fa_formats::{Diagram, Edge, Look, Node};

const MOST_STATES: usize = 30;
/// Kleene's construction shows the cube of this many regexes.
const MOST_STATES_FOR_TABLES: usize = 10;

fn mark(before: Id, after: Id) -> Mark {
    match before {
        _ if before == after => Mark::Same,
        Id::EMPTY => Mark::New,
        _ => Mark::Changed,
    }
}

/// `old | into loop* out`, with nothing simplified.
fn filled_in(
    subject: Subject,
    pool: &Pool,
    [old, into, circuit, out]: [Id; 4],
) -> Result<String, NoSteps> {
    let part = |id: Id| {
        subject
            .regex(pool, id)
            .map(|regex| subject.style().operand(&regex))
    };
    Ok(format!(
        "{}{}{} {}* {}",
        part(old)?,
        subject.bar(),
        part(into)?,
        part(circuit)?,
        part(out)?
    ))
}

/// The moves of `gnfa` between these nodes. Those that differ from `before` are marked.
fn labelled(
    subject: Subject,
    pool: &Pool,
    nodes: Vec<Node>,
    gnfa: &Gnfa,
    before: &Gnfa,
) -> Result<Diagram, NoSteps> {
    let mut edges = Vec::new();
    for from in nodes.iter().map(|node| node.state) {
        for (to, label) in gnfa
            .moves(from)
            .filter(|&(to, _)| nodes.iter().any(|node| node.state == to))
        {
            let look = if before.label(from, to) == label {
                Look::Plain
            } else {
                Look::Marked
            };
            edges.push(Edge {
                from,
                to,
                label: excerpt(&subject.spell(pool, label)?),
                look,
            });
        }
    }
    Ok(Diagram { nodes, edges })
}

/// The automaton as it is given, with any regex labels in the notation of the steps.
fn draw(
    subject: Subject,
    machine: &Machine,
    gnfa: &Gnfa,
    pool: &Pool,
    steps: &mut Steps,
) -> Result<(), NoSteps> {
    let mut diagram = diagram_of(machine);
    if !machine.regex_moves.is_empty() {
        diagram = labelled(subject, pool, diagram.nodes, gnfa, gnfa)?;
    }
    steps.picture(diagram, Placing::Afresh);
    Ok(())
}

/// The states in `order` go first, and then each time the one that adds least.
pub fn eliminate(subject: Subject, order: &[String]) -> Result<Steps, NoSteps> {
    let (mut steps, mut pool) = (subject.steps("State elimination"), Pool::default());
    let machine = subject.machine(MOST_STATES, &mut steps)?;
    let (mut gnfa, names) = machine.to_gnfa(&mut pool);
    let (start, end) = (gnfa.start(), gnfa.end());
    let name = |state: State| spell_state(names.get(state.index())).into_owned();
    let nodes = |left: &[State]| {
        let node = |&state: &State| Node {
            is_start: state == start,
            is_accepting: state == end,
            pinned: if state < start {
                machine.position(state)
            } else {
                None
            },
            ..Node::new(state, excerpt(names.get(state.index())), Look::Plain)
        };
        left.iter().chain(&[start, end]).map(node).collect()
    };
    let moves = |gnfa: &Gnfa| -> Vec<(State, State, Id)> {
        let sources = std::iter::once(start).chain(machine.nfa.states());
        sources
            .flat_map(|from| gnfa.moves(from).map(move |(to, label)| (from, to, label)))
            .collect()
    };
    let (mut left, mut given): (Vec<State>, _) = (machine.nfa.states().collect(), order.iter());
    steps.say(format!(
        "A fresh start {} and a fresh accepting state {} are joined on by ε-moves.",
        code(name(start)),
        code(name(end))
    ));
    steps.picture(
        labelled(subject, &pool, nodes(&left), &gnfa, &gnfa)?,
        Placing::Afresh,
    );
    let row = |(from, to, label)| Ok(vec![name(from), name(to), subject.spell(&pool, label)?]);
    steps.table(
        ["from", "to", "label"],
        moves(&gnfa)
            .into_iter()
            .map(row)
            .collect::<Result<Vec<_>, NoSteps>>()?,
    );
    loop {
        let index = match given.next() {
            Some(wanted) => left
                .iter()
                .position(|&state| {
                    machine.names.get(state) == composed(wanted) || name(state) == *wanted
                })
                .ok_or_else(|| Refusal::BadOrder {
                    wanted: wanted.clone(),
                    states: machine.nfa.states().map(name).collect(),
                })?,
            None if let Some(cheapest) =
                (0..left.len()).min_by_key(|&index| gnfa.cost(left[index], &pool)) =>
            {
                cheapest
            }
            None => return subject.end_with_regex(&pool, gnfa.label(start, end), steps),
        };
        let (state, before) = (left.remove(index), gnfa.clone());
        gnfa.eliminate(state, &mut pool);
        steps.heading(format!("Remove {}", code(name(state))));
        steps.say(format!(
            "Each path through {} joins the direct move, whose label becomes {}. Where there is no move, the label is ∅.",
            code(name(state)),
            code(format!("direct{}in loop* out", subject.bar()))
        ));
        let mut rows = Vec::new();
        for (from, to, label) in moves(&gnfa) {
            let parts = [(from, to), (from, state), (state, state), (state, to)]
                .map(|(p, q)| before.label(p, q));
            let has_path = parts[1] != Id::EMPTY && parts[3] != Id::EMPTY;
            let working = if has_path {
                filled_in(subject, &pool, parts)?
            } else {
                String::new()
            };
            rows.push((
                vec![name(from), name(to), working, subject.spell(&pool, label)?],
                mark(parts[0], label),
            ));
        }
        steps.marked_table(["from", "to", "filled in", "simplified"], rows);
        steps.picture(
            labelled(subject, &pool, nodes(&left), &gnfa, &before)?,
            Placing::AsBefore,
        );
    }
}

pub fn kleene(subject: Subject) -> Result<Steps, NoSteps> {
    let (mut steps, mut pool) = (subject.steps("Kleene's construction"), Pool::default());
    let machine = subject.machine(MOST_STATES_FOR_TABLES, &mut steps)?;
    let (gnfa, count) = (machine.to_gnfa(&mut pool).0, machine.state_count());
    let name = |index: usize| machine.names.spell(State::new(index));
    let cell = |i: usize, j: usize, k: usize| format!("R({},{},{k})", i + 1, j + 1);
    draw(subject, &machine, &gnfa, &pool, &mut steps)?;
    steps.say(
        "R(i,j,k) has the words that lead from state i to state j, and pass on the way only through states 1 to k.",
    );
    steps.table(
        ["number", "state"],
        (0..count).map(|index| vec![(index + 1).to_string(), name(index)]),
    );
    let cells = || (0..count).flat_map(|i| (0..count).map(move |j| (i, j)));
    let direct = |(i, j): (usize, usize)| {
        pool.union(&[
            gnfa.label(State::new(i), State::new(j)),
            if i == j { Id::EPSILON } else { Id::EMPTY },
        ])
    };
    let mut paths: Vec<Id> = cells().map(direct).collect();
    steps.heading("k = 0");
    steps.say("These are the labels of the direct moves, and ε from each state to itself.");
    let row = |(i, j): (usize, usize)| {
        Ok(vec![
            cell(i, j, 0),
            name(i),
            name(j),
            subject.spell(&pool, paths[i * count + j])?,
        ])
    };
    steps.table(
        ["", "from", "to", "regex"],
        cells().map(row).collect::<Result<Vec<_>, NoSteps>>()?,
    );
    for (through, k) in (0..count).zip(1..) {
        steps.heading(format!("k = {k}"));
        steps.say(format!(
            "Paths may now pass through {}: {}.",
            code(name(through)),
            code(format!(
                "R(i,j,{k}) = R(i,j,{through}){}R(i,{k},{through}) R({k},{k},{through})* R({k},j,{through})",
                subject.bar()
            ))
        ));
        let (mut longer, mut rows) = (Vec::new(), Vec::new());
        for (i, j) in cells() {
            let parts = [(i, j), (i, through), (through, through), (through, j)]
                .map(|(p, q)| paths[p * count + q]);
            let [old, into, circuit, out] = parts;
            let circuits = pool.star(circuit);
            let path = pool.concat(&[into, circuits, out]);
            let new = pool.union(&[old, path]);
            let row = vec![
                cell(i, j, k),
                filled_in(subject, &pool, parts)?,
                subject.spell(&pool, new)?,
            ];
            rows.push((
                row,
                if new == old {
                    Mark::Same
                } else {
                    Mark::Changed
                },
            ));
            longer.push(new);
        }
        steps.marked_table(["", "filled in", "simplified"], rows);
        paths = longer;
    }
    let ends: Vec<(usize, usize)> = cells()
        .filter(|&(i, j)| {
            machine.nfa.is_start(State::new(i)) && machine.nfa.is_accepting(State::new(j))
        })
        .collect();
    let union = if ends.is_empty() {
        "∅".into()
    } else {
        ends.iter()
            .map(|&(i, j)| cell(i, j, count))
            .collect::<Vec<_>>()
            .join(subject.bar())
    };
    steps.say(format!(
        "The language has the words from a start to an accepting state: {}.",
        code(union)
    ));
    let whole = pool.union(
        &ends
            .iter()
            .map(|&(i, j)| paths[i * count + j])
            .collect::<Vec<_>>(),
    );
    subject.end_with_regex(&pool, whole, steps)
}

/// Solving an equation and substituting it is eliminating its state, so the [`Gnfa`] holds the coefficients.
pub fn equations(subject: Subject) -> Result<Steps, NoSteps> {
    let (mut steps, mut pool) = (subject.steps("Equations and Arden's rule"), Pool::default());
    let machine = subject.machine(MOST_STATES, &mut steps)?;
    let mut gnfa = machine.to_gnfa(&mut pool).0;
    let (end, unknown) = (gnfa.end(), |state: State| {
        format!("X({})", machine.names.spell(state))
    });
    let side = |terms: Vec<(State, Id)>, pool: &Pool| -> Result<String, NoSteps> {
        let term = |(to, label): (State, Id)| match subject.spell(pool, label)? {
            constant if to == end => Ok(constant),
            _ if label == Id::EPSILON => Ok(unknown(to)),
            _ => Ok(format!(
                "{} {}",
                subject
                    .style()
                    .regex(&Regex::Concat(vec![subject.regex(pool, label)?])),
                unknown(to)
            )),
        };
        Ok(if terms.is_empty() {
            "∅".into()
        } else {
            terms
                .into_iter()
                .map(term)
                .collect::<Result<Vec<_>, NoSteps>>()?
                .join(subject.bar())
        })
    };
    let system = |states: &[State], gnfa: &Gnfa, before: &Gnfa, pool: &Pool| {
        let equation = |&state: &State| {
            let mark = if gnfa.moves(state).eq(before.moves(state)) {
                Mark::Same
            } else {
                Mark::Changed
            };
            Ok((
                vec![unknown(state), side(gnfa.moves(state).collect(), pool)?],
                mark,
            ))
        };
        states
            .iter()
            .map(equation)
            .collect::<Result<Vec<_>, NoSteps>>()
    };
    let mut left: Vec<State> = machine.nfa.states().collect();
    draw(subject, &machine, &gnfa, &pool, &mut steps)?;
    steps.say(
        "X(q) has the words that lead from q to an accepting state: one term for each move, and ε if q accepts. \
         Regexes are simplified as they are written.",
    );
    steps.marked_table(["unknown", "equals"], system(&left, &gnfa, &gnfa, &pool)?);
    steps.say(format!(
        "By Arden's rule, the least solution of {} is {}.",
        code(format!("X = A X{}B", subject.bar())),
        code("X = A* B")
    ));
    while let Some(index) = (0..left.len()).min_by_key(|&index| {
        (
            machine.nfa.is_start(left[index]),
            gnfa.cost(left[index], &pool),
        )
    }) {
        let state = left.remove(index);
        steps.heading(format!("Solve for {}", code(unknown(state))));
        let circuit = pool.star(gnfa.label(state, state));
        let solved = gnfa
            .moves(state)
            .filter(|&(to, _)| to != state)
            .map(|(to, label)| (to, pool.concat(&[circuit, label])))
            .collect();
        let how = if gnfa.label(state, state) == Id::EMPTY {
            "It is not on its own right side, so".into()
        } else {
            format!(
                "With A = {}, Arden's rule gives",
                code(subject.spell(&pool, gnfa.label(state, state))?)
            )
        };
        steps.say(format!(
            "{how} {}.",
            code(format!("{} = {}", unknown(state), side(solved, &pool)?))
        ));
        let before = gnfa.clone();
        gnfa.eliminate(state, &mut pool);
        if !left.is_empty() {
            steps.say("Substituted into the others:");
            steps.marked_table(["unknown", "equals"], system(&left, &gnfa, &before, &pool)?);
        }
    }
    let starts: Vec<String> = machine
        .nfa
        .starts()
        .iter()
        .map(|&start| unknown(start))
        .collect();
    steps.say(format!(
        "The language is {}.",
        code(if starts.is_empty() {
            "∅".into()
        } else {
            starts.join(subject.bar())
        })
    ));
    subject.end_with_regex(&pool, gnfa.label(gnfa.start(), end), steps)
}
