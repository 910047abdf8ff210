//! A DOT file's nodes and edges, each with the attributes that Graphviz would give it.

use super::lexer::{Token, tokens};
use crate::ReadError;
use fa_automata::Names;
use fa_base::spelling::excerpt;
use std::collections::BTreeMap;
use std::rc::Rc;

const DEEPEST: usize = 100;
const MOST_EDGES: usize = 10_000_000;
/// The others are about looks alone, and are not kept.
const MEANINGFUL: [&str; 12] = [
    "label",
    "xlabel",
    "tooltip",
    "shape",
    "peripheries",
    "style",
    "fillcolor",
    "dir",
    "fa_label",
    "fa_reads",
    "fa_lists",
    "fa_unicode",
];
/// No shape or number that Graphviz knows is longer.
const LONGEST_KEYWORD: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Value {
    pub(super) text: String,
    pub(super) is_html: bool,
}

/// Shared, since one list may hold for many edges.
#[derive(Clone, Default)]
pub(super) struct Attributes(Rc<BTreeMap<&'static str, Rc<Value>>>);

impl Attributes {
    pub(super) fn value(&self, name: &str) -> Option<&Value> {
        self.0.get(name).map(|value| &**value)
    }

    /// The same for all that took the value from one place in the text, so that a default need be read only once.
    pub(super) fn origin(&self, name: &str) -> Option<*const Value> {
        self.0.get(name).map(Rc::as_ptr)
    }

    /// Empty if it is not set.
    pub(super) fn text(&self, name: &str) -> &str {
        self.value(name).map_or("", |value| &value.text)
    }

    fn update(&mut self, more: &Attributes) {
        if !more.0.is_empty() {
            Rc::make_mut(&mut self.0)
                .extend(more.0.iter().map(|(&name, value)| (name, value.clone())));
        }
    }

    fn set(&mut self, name: &str, mut value: Value) {
        let Some(name) = MEANINGFUL.into_iter().find(|known| *known == name) else {
            return;
        };

        // These are looked at for each node or edge that has them as its default, so they must be short.
        match name {
            "style" => {
                value.text = ["invis", "bold"]
                    .into_iter()
                    .filter(|own| value.text.contains(own))
                    .collect()
            }
            "shape" | "peripheries" => {
                value
                    .text
                    .truncate(value.text.floor_char_boundary(LONGEST_KEYWORD));
                value.text.make_ascii_lowercase();
            }
            _ => {}
        }
        Rc::make_mut(&mut self.0).insert(name, value.into());
    }
}

pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) attributes: Attributes,
    pub(super) line: usize,
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) name: String,
    pub(super) attributes: Attributes,
    pub(super) ids: Names,
    pub(super) nodes: Vec<Attributes>,
    pub(super) edges: Vec<Edge>,
}

/// What new nodes and edges start with.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
    depth: usize,
}

struct Parser<'a> {
    tokens: Vec<(Token<'a>, usize)>,
    at: usize,
    graph: Graph,
    /// In a strict graph, the one edge from each node to each other.
    strict_edges: Option<BTreeMap<(usize, usize), usize>>,
    /// Those that a strict graph repeats count too.
    edges_written: usize,
}

pub(super) fn parse(text: &str) -> Result<Graph, ReadError> {
    let mut parser = Parser {
        tokens: tokens(text)?,
        at: 0,
        graph: Graph::default(),
        strict_edges: None,
        edges_written: 0,
    };
    if parser.eat_keyword("strict") {
        parser.strict_edges = Some(BTreeMap::new());
    }
    if parser.eat_keyword("graph") {
        return Err("it is an undirected graph, and an automaton is a `digraph`".into());
    }
    if !parser.eat_keyword("digraph") {
        return Err(parser.expected("`digraph`"));
    }
    parser.graph.name = parser.value().map(|name| name.text).unwrap_or_default();
    parser.block(Defaults::default())?;
    match parser.tokens.get(parser.at) {
        Some(&(_, line)) => Err(ReadError::from(
            "something follows the graph, and fa reads one graph from a file",
        )
        .on_line(line)),
        None => Ok(parser.graph),
    }
}

impl Parser<'_> {
    fn line(&self) -> usize {
        self.tokens
            .get(self.at)
            .or(self.tokens.last())
            .map_or(1, |&(_, line)| line)
    }

    fn expected(&self, what: &str) -> ReadError {
        let found = match self.tokens.get(self.at) {
            Some((Token::Bare(text) | Token::Mark(text) | Token::Html(text), _)) => {
                format!("`{}`", excerpt(text))
            }
            Some((Token::Quoted(text), _)) => format!("\"{}\"", excerpt(text)),
            None => "the end".into(),
        };
        ReadError::from(format!("expected {what}, found {found}")).on_line(self.line())
    }

    fn eat_if(&mut self, is_wanted: impl Fn(&Token) -> bool) -> bool {
        let is_next = self
            .tokens
            .get(self.at)
            .is_some_and(|(token, _)| is_wanted(token));
        self.at += usize::from(is_next);
        is_next
    }

    fn eat(&mut self, mark: &str) -> bool {
        self.eat_if(|token| *token == Token::Mark(mark))
    }

    fn eat_keyword(&mut self, keyword: &str) -> bool {
        self.eat_if(
            |token| matches!(token, Token::Bare(text) if text.eq_ignore_ascii_case(keyword)),
        )
    }

    fn is_next(&self, ahead: usize, mark: &str) -> bool {
        self.tokens
            .get(self.at + ahead)
            .is_some_and(|(token, _)| *token == Token::Mark(mark))
    }

    fn value(&mut self) -> Option<Value> {
        let mut value = match &self.tokens.get(self.at)?.0 {
            Token::Bare(text) => Value {
                text: (*text).into(),
                is_html: false,
            },
            Token::Quoted(text) => Value {
                text: text.clone(),
                is_html: false,
            },
            Token::Html(text) => Value {
                text: (*text).into(),
                is_html: true,
            },
            Token::Mark(_) => return None,
        };
        self.at += 1;
        while let Some([(Token::Mark("+"), _), (Token::Quoted(more), _)]) =
            self.tokens.get(self.at..self.at + 2)
        {
            value.text += more;
            self.at += 2;
        }
        Some(value)
    }

    fn setting(&mut self, attributes: &mut Attributes) -> Result<(), ReadError> {
        let name = self.value().ok_or_else(|| self.expected("an attribute"))?;
        if !self.eat("=") {
            return Err(self.expected("`=`"));
        }
        attributes.set(
            &name.text,
            self.value().ok_or_else(|| self.expected("a value"))?,
        );
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes, ReadError> {
        let mut attributes = Attributes::default();
        while self.eat("[") {
            while !self.eat("]") {
                self.setting(&mut attributes)?;
                _ = self.eat(",") || self.eat(";");
            }
        }
        Ok(attributes)
    }

    /// Gives the nodes that it names.
    fn block(&mut self, mut defaults: Defaults) -> Result<Vec<usize>, ReadError> {
        if !self.eat("{") {
            return Err(self.expected("`{`"));
        }
        defaults.depth += 1;
        if defaults.depth > DEEPEST {
            return Err(ReadError::past_limit(format!(
                "its subgraphs nest more than {DEEPEST} deep"
            ))
            .on_line(self.line()));
        }
        let mut named = Vec::new();
        while !self.eat("}") {
            let mut of_graph = Attributes::default();
            if self.eat_keyword("node") {
                defaults.node.update(&self.attributes()?);
            } else if self.eat_keyword("edge") {
                defaults.edge.update(&self.attributes()?);
            } else if self.eat_keyword("graph") {
                of_graph = self.attributes()?;
            } else if self.is_next(1, "=") {
                self.setting(&mut of_graph)?;
            } else if !self.is_next(0, ";") {
                named.extend(self.nodes_or_edges(&defaults)?);
            }
            self.graph.attributes.update(&of_graph);
            self.eat(";");
        }
        named.sort_unstable();
        named.dedup();
        Ok(named)
    }

    /// A subgraph, or nodes between commas. Gives whether it is the first.
    fn end(&mut self, defaults: &Defaults) -> Result<(Vec<usize>, bool), ReadError> {
        if self.eat_keyword("subgraph") {
            self.value();
        }
        if self.is_next(0, "{") {
            return Ok((self.block(defaults.clone())?, true));
        }
        let mut nodes = Vec::new();
        loop {
            let id = self.value().ok_or_else(|| self.expected("a node"))?;
            nodes.push(self.graph.ids.intern(&id.text));
            self.graph
                .nodes
                .resize(self.graph.ids.len(), defaults.node.clone());
            // A port says only where an arrow touches.
            while self.eat(":") {
                self.value();
            }
            if !self.eat(",") {
                return Ok((nodes, false));
            }
        }
    }

    fn nodes_or_edges(&mut self, defaults: &Defaults) -> Result<Vec<usize>, ReadError> {
        let (line, (first, is_subgraph)) = (self.line(), self.end(defaults)?);
        let mut ends = vec![first];
        while self.eat("->") {
            ends.push(self.end(defaults)?.0);
        }
        let own = self.attributes()?;
        if ends.len() == 1 && !is_subgraph {
            ends[0]
                .iter()
                .for_each(|&node| self.graph.nodes[node].update(&own));
        }
        let mut attributes = defaults.edge.clone();
        attributes.update(&own);
        for pair in ends.windows(2) {
            self.edges_written = self
                .edges_written
                .saturating_add(pair[0].len().saturating_mul(pair[1].len()));
            if self.edges_written > MOST_EDGES {
                return Err(ReadError::past_limit(
                    "it has more than 10 million edges, which is the limit",
                )
                .on_line(line));
            }
            for (&from, &to) in pair[0]
                .iter()
                .flat_map(|from| pair[1].iter().map(move |to| (from, to)))
            {
                let fresh = self.graph.edges.len();
                match self
                    .strict_edges
                    .as_mut()
                    .map_or(fresh, |edges| *edges.entry((from, to)).or_insert(fresh))
                {
                    known if known < fresh => self.graph.edges[known].attributes.update(&own),
                    _ => self.graph.edges.push(Edge {
                        from,
                        to,
                        attributes: attributes.clone(),
                        line,
                    }),
                }
            }
        }
        Ok(ends.concat())
    }
}
