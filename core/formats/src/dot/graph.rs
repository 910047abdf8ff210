//! Parses a DOT file into nodes and edges, each with the attributes that Graphviz would give it.
//!
//! The grammar is at <https://graphviz.org/doc/info/lang.html>. A node is known by its place in
//! [`Graph::nodes`].

use super::attributes::{Attributes, Value};
use super::lexer::{Token, tokens};
use crate::ReadError;
use fa_automata::Names;
use fa_base::spelling::excerpt;
use itertools::iproduct;
use std::collections::BTreeMap;

const DEEPEST: usize = 100;
const MOST_EDGES: usize = 10_000_000;

#[derive(Default)]
pub(super) struct Graph {
    pub(super) name: String,
    pub(super) attributes: Attributes,
    /// That of each node.
    pub(super) ids: Names,
    pub(super) nodes: Vec<Attributes>,
    pub(super) edges: Vec<Edge>,
}

pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) attributes: Attributes,
    pub(super) line: usize,
}

/// What holds inside one pair of braces. A subgraph starts with a copy.
#[derive(Clone, Default)]
struct Scope {
    /// What new nodes start with.
    node_defaults: Attributes,
    /// What new edges start with.
    edge_defaults: Attributes,
    depth: usize,
}

/// What stands on one side of a `->`, or alone.
struct End {
    nodes: Vec<usize>,
    is_subgraph: bool,
}

struct Parser<'a> {
    /// Each with its line.
    tokens: Vec<(Token<'a>, usize)>,
    /// The index of the next token.
    at: usize,
    graph: Graph,
    /// In a strict graph, the index of the one edge from each node to each other.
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

    parser.header()?;
    parser.block(Scope::default())?;

    if parser.peek(0).is_some() {
        let reason = "something follows the graph, and fa reads one graph from a file";
        return Err(ReadError::from(reason).on_line(parser.line()));
    }
    Ok(parser.graph)
}

/// The grammar.
impl Parser<'_> {
    /// `strict digraph Name`
    fn header(&mut self) -> Result<(), ReadError> {
        if self.eat_keyword("strict") {
            self.strict_edges = Some(BTreeMap::new());
        }
        if self.eat_keyword("graph") {
            return Err("it is an undirected graph, and an automaton is a `digraph`".into());
        }
        if !self.eat_keyword("digraph") {
            return Err(self.expected("`digraph`"));
        }

        if let Some(name) = self.value() {
            self.graph.name = name.text;
        }
        Ok(())
    }

    /// Statements in braces. Gives the nodes that they name, each once.
    fn block(&mut self, mut scope: Scope) -> Result<Vec<usize>, ReadError> {
        if !self.eat("{") {
            return Err(self.expected("`{`"));
        }

        scope.depth += 1;
        if scope.depth > DEEPEST {
            let reason = format!("its subgraphs nest more than {DEEPEST} deep");
            return Err(ReadError::past_limit(reason).on_line(self.line()));
        }

        let mut named = Vec::new();
        while !self.eat("}") {
            self.statement(&mut scope, &mut named)?;
            self.eat(";");
        }

        named.sort_unstable();
        named.dedup();
        Ok(named)
    }

    /// Adds the nodes that it names to `named`.
    fn statement(&mut self, scope: &mut Scope, named: &mut Vec<usize>) -> Result<(), ReadError> {
        if self.eat_keyword("node") {
            scope.node_defaults.update(&self.attributes()?);
        } else if self.eat_keyword("edge") {
            scope.edge_defaults.update(&self.attributes()?);
        } else if self.eat_keyword("graph") {
            let attributes = self.attributes()?;
            self.graph.attributes.update(&attributes);
        } else if self.is_mark(1, "=") {
            let (name, value) = self.setting()?;
            self.graph.attributes.set(&name, value);
        } else if !self.is_mark(0, ";") {
            self.nodes_or_edges(scope, named)?;
        }
        Ok(())
    }

    /// `p, q [shape=box]` or `p -> {q r} -> s [label=a]`
    fn nodes_or_edges(&mut self, scope: &Scope, named: &mut Vec<usize>) -> Result<(), ReadError> {
        let line = self.line();
        let mut ends = vec![self.end(scope)?];
        while self.eat("->") {
            ends.push(self.end(scope)?);
        }
        let own = self.attributes()?;

        match &ends[..] {
            // Attributes after a lone subgraph are not those of its nodes.
            [only] if only.is_subgraph => {}
            [only] => {
                for &node in &only.nodes {
                    self.graph.nodes[node].update(&own);
                }
            }
            _ => self.add_edges(&ends, scope, &own, line)?,
        }

        named.extend(ends.into_iter().flat_map(|end| end.nodes));
        Ok(())
    }

    /// Adds an edge from each node of each end to each of the next.
    fn add_edges(
        &mut self,
        ends: &[End],
        scope: &Scope,
        own: &Attributes,
        line: usize,
    ) -> Result<(), ReadError> {
        let mut attributes = scope.edge_defaults.clone();
        attributes.update(own);

        for [sources, targets] in ends.array_windows() {
            let count = sources.nodes.len().saturating_mul(targets.nodes.len());
            self.edges_written = self.edges_written.saturating_add(count);
            if self.edges_written > MOST_EDGES {
                let reason = "it has more than 10 million edges, which is the limit";
                return Err(ReadError::past_limit(reason).on_line(line));
            }

            for (&from, &to) in iproduct!(&sources.nodes, &targets.nodes) {
                let index = self.edge_index(from, to);
                match self.graph.edges.get_mut(index) {
                    // Defaults are only for new edges.
                    Some(earlier) => earlier.attributes.update(own),
                    None => self.graph.edges.push(Edge {
                        from,
                        to,
                        attributes: attributes.clone(),
                        line,
                    }),
                }
            }
        }
        Ok(())
    }

    /// Where an edge belongs: after all the others, unless a strict graph has it already.
    fn edge_index(&mut self, from: usize, to: usize) -> usize {
        let next = self.graph.edges.len();
        match &mut self.strict_edges {
            Some(indices) => *indices.entry((from, to)).or_insert(next),
            None => next,
        }
    }

    /// A subgraph, or nodes between commas.
    fn end(&mut self, scope: &Scope) -> Result<End, ReadError> {
        // A subgraph may have a name, which is of no use here.
        if self.eat_keyword("subgraph") {
            self.value();
        }

        let is_subgraph = self.is_mark(0, "{");
        let nodes = if is_subgraph {
            self.block(scope.clone())?
        } else {
            self.node_list(scope)?
        };
        Ok(End { nodes, is_subgraph })
    }

    fn node_list(&mut self, scope: &Scope) -> Result<Vec<usize>, ReadError> {
        let mut nodes = vec![self.node(scope)?];
        while self.eat(",") {
            nodes.push(self.node(scope)?);
        }
        Ok(nodes)
    }

    /// A node gets the defaults that hold where it is first named.
    fn node(&mut self, scope: &Scope) -> Result<usize, ReadError> {
        let id = self.value().ok_or_else(|| self.expected("a node"))?;
        let node = self.graph.ids.intern(&id.text);
        if node == self.graph.nodes.len() {
            self.graph.nodes.push(scope.node_defaults.clone());
        }

        // A port says only where an arrow touches.
        while self.eat(":") {
            self.value();
        }
        Ok(node)
    }

    /// Any number of lists such as `[label=a, style=bold]`.
    fn attributes(&mut self) -> Result<Attributes, ReadError> {
        let mut attributes = Attributes::default();
        while self.eat("[") {
            while !self.eat("]") {
                let (name, value) = self.setting()?;
                attributes.set(&name, value);

                if !self.eat(",") {
                    self.eat(";");
                }
            }
        }
        Ok(attributes)
    }

    /// `name = value`
    fn setting(&mut self) -> Result<(String, Value), ReadError> {
        let name = self.value().ok_or_else(|| self.expected("an attribute"))?;
        if !self.eat("=") {
            return Err(self.expected("`=`"));
        }
        let value = self.value().ok_or_else(|| self.expected("a value"))?;
        Ok((name.text, value))
    }

    /// A name, a number, a string or HTML, if one is next.
    fn value(&mut self) -> Option<Value> {
        let token = self.peek(0)?;
        let is_html = matches!(token, Token::Html(_));
        let mut text = match token {
            Token::Bare(text) | Token::Html(text) => (*text).to_owned(),
            Token::Quoted(text) => text.clone(),
            Token::Mark(_) => return None,
        };
        self.at += 1;

        // `"a" + "b"` is one string.
        while self.is_mark(0, "+")
            && let Some(Token::Quoted(more)) = self.peek(1)
        {
            text += more;
            self.at += 2;
        }
        Some(Value { text, is_html })
    }
}

/// Single tokens.
impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> Option<&Token<'a>> {
        let (token, _) = self.tokens.get(self.at + ahead)?;
        Some(token)
    }

    fn is_mark(&self, ahead: usize, mark: &str) -> bool {
        self.peek(ahead) == Some(&Token::Mark(mark))
    }

    fn eat(&mut self, mark: &str) -> bool {
        let is_next = self.is_mark(0, mark);
        if is_next {
            self.at += 1;
        }
        is_next
    }

    fn eat_keyword(&mut self, keyword: &str) -> bool {
        match self.peek(0) {
            Some(Token::Bare(text)) if text.eq_ignore_ascii_case(keyword) => {
                self.at += 1;
                true
            }
            _ => false,
        }
    }

    /// That of the next token, or of the last if there is no other.
    fn line(&self) -> usize {
        let token = self.tokens.get(self.at).or(self.tokens.last());
        token.map_or(1, |&(_, line)| line)
    }

    fn expected(&self, what: &str) -> ReadError {
        let found = match self.peek(0) {
            Some(Token::Bare(text) | Token::Mark(text) | Token::Html(text)) => {
                format!("`{}`", excerpt(text))
            }
            Some(Token::Quoted(text)) => format!("\"{}\"", excerpt(text)),
            None => "the end".into(),
        };
        ReadError::from(format!("expected {what}, found {found}")).on_line(self.line())
    }
}
