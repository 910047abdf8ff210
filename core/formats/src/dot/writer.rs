//! Which program wrote a DOT file, by the signs that each leaves.

use super::attributes::Attributes;
use super::graph::Graph;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Writer {
    Fa,
    Mata,
    /// Also dk.brics.automaton, from which Lucene's automata descend.
    Lucene,
    /// Also LTLf2DFA, which keeps its name for the graph.
    Mona,
    Transducers(Toolkit),
    /// A person, or a program with no customs of its own, such as AutomataLib.
    Other,
}

/// These draw no arrow to the start, and their automata are transducers whose two sides agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Toolkit {
    OpenFst,
    Foma,
    Hfst,
}

impl Writer {
    /// Whether its drawing could be a Mealy or Moore machine. fa draws only acceptors, and the
    /// toolkits' outputs are refused with their labels.
    pub(super) fn may_draw_outputs(self) -> bool {
        match self {
            Writer::Fa | Writer::Transducers(_) => false,
            Writer::Mata | Writer::Lucene | Writer::Mona | Writer::Other => true,
        }
    }

    pub(super) fn of(graph: &Graph, has_start_arrow: bool) -> Writer {
        if !graph.attributes.text("fa_lists").is_empty() {
            return Writer::Fa;
        }
        if !has_start_arrow && let Some(toolkit) = Toolkit::of(graph) {
            return Writer::Transducers(toolkit);
        }

        // Mata numbers its states, and the arrow into state 3 comes from `i3`.
        let is_matas_id = |id: &str| id.strip_prefix('i').unwrap_or(id).parse::<u64>().is_ok();
        match graph.name.as_str() {
            "finiteAutomaton" if graph.ids.iter().all(is_matas_id) => Writer::Mata,
            "Automaton" if graph.ids.find("initial").is_some() => Writer::Lucene,
            "MONA_DFA" => Writer::Mona,
            _ => Writer::Other,
        }
    }
}

impl Toolkit {
    fn of(graph: &Graph) -> Option<Toolkit> {
        let is_number = |id: &str| id.parse::<u64>().is_ok();
        let are_numbered = |prefix: &str| {
            let mut ids = graph.ids.iter();
            ids.all(|id| id.strip_prefix(prefix).is_some_and(is_number))
        };

        // HFST's graphs have no fixed name, but its states are yellow.
        let is_yellow = |node: &Attributes| node.text("fillcolor") == "yellow";
        let are_yellow = graph.nodes.iter().all(is_yellow);

        match graph.name.as_str() {
            "FST" if are_numbered("") => Some(Toolkit::OpenFst),
            "A" if are_numbered("") => Some(Toolkit::Foma),
            _ if are_yellow && are_numbered("q") => Some(Toolkit::Hfst),
            _ => None,
        }
    }

    /// The node that is the start.
    pub(super) fn start(self, graph: &Graph) -> Option<usize> {
        let is_bold = |node: &Attributes| node.text("style").contains("bold");
        match self {
            Toolkit::OpenFst => graph.nodes.iter().position(is_bold),
            Toolkit::Foma => graph.ids.find("0"),
            Toolkit::Hfst => graph.ids.find("q0"),
        }
    }
}
