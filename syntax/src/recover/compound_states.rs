//! States named `{p,q}`, `(p,q)`, `[p,q]`, `<p,q>` or `∅`, as the subset and product constructions leave them.
//! All those of an automaton are one slip, with one fix that quotes them.

use crate::layout::mark_line;
use crate::lexer::{Kind, Token, tokens_in};
use crate::tree::{Line, LineKind, Problem};
use fa_base::spelling::{excerpt, is_space, quote};
use fa_base::{Edit, Fix, Span};
use std::collections::{HashMap, HashSet};

/// Where a bracketed text stands, which says how sure it is to be one state.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Row,
    /// One item among several, or inside a list's braces.
    Item,
    /// All of a target or of a header line, so that it may as well be a list of states.
    Whole,
}

struct Compound {
    line: usize,
    span: Span,
    place: Place,
    /// Its text without spaces.
    name: String,
}

impl Compound {
    fn is_set(&self) -> bool {
        self.name.starts_with(['{', '∅'])
    }

    fn members(&self) -> Vec<&str> {
        self.name
            .split(|c| ",{}()[]<>⟨⟩∅".contains(c))
            .filter(|member| !member.is_empty())
            .collect()
    }

    /// The same for every way to write one set.
    fn key(&self) -> String {
        let is_flat = !self.name.chars().skip(1).any(|c| "{([<⟨".contains(c));
        if !self.is_set() || !is_flat {
            return self.name.clone();
        }
        let mut members = self.members();
        members.sort_unstable();
        members.join(",")
    }
}

/// The problem, and the numbers of the lines that it covers, ascending.
pub(crate) fn find(source: &str, lines: &[Line]) -> Option<(Problem, Vec<usize>)> {
    let may_have_one = |line: &Line| {
        matches!(line.kind, LineKind::Unparsed)
            && source[line.span.range()]
                .contains(['{', '(', '[', '<', '⟨', '∅', 'Ø', 'ø', 'φ', 'ϕ', 'Φ'])
    };
    if !lines.iter().any(may_have_one) {
        return None;
    }
    let mut finder = Finder {
        source,
        line: 0,
        found: Vec::new(),
        plain_rows: HashSet::new(),
    };
    for (index, line) in lines.iter().enumerate() {
        finder.line = index;
        finder.read_line(line.span);
    }
    let Finder {
        mut found,
        plain_rows,
        ..
    } = finder;
    let is_sure = |compound: &&Compound| compound.place != Place::Whole;
    let sure: HashSet<String> = found.iter().filter(is_sure).map(Compound::key).collect();
    let has_sets = found
        .iter()
        .filter(is_sure)
        .any(|compound| compound.is_set() && !compound.members().is_empty());
    let has_row = found.iter().any(|compound| compound.place == Place::Row);
    found.retain(|compound| {
        let members = compound.members();
        let may_be_list =
            members.is_empty() || members.iter().any(|member| plain_rows.contains(member));
        let is_name = sure.contains(&compound.key());
        if may_be_list {
            is_name && has_row
        } else {
            is_name || has_sets || !compound.is_set()
        }
    });

    let first = found.iter().find(is_sure).or(found.first())?;
    let mut names: HashMap<String, String> = HashMap::new();
    names.insert(first.key(), quote(&first.name));
    let mut edits = Vec::new();
    for compound in &found {
        let quoted = names
            .entry(compound.key())
            .or_insert_with(|| quote(&compound.name));
        edits.push(Edit::new(compound.span, quoted.as_str()));
    }
    let (written, quoted) = (
        excerpt(&source[first.span.range()]),
        excerpt(&quote(&first.name)),
    );
    let others = if names.len() > 1 {
        ", and quote the others like it"
    } else {
        ""
    };
    let problem = Problem::syntax(
        first.span,
        format!("as the name of a state, `{written}` needs single quotes"),
    );
    let mut covered: Vec<usize> = found.iter().map(|compound| compound.line).collect();
    covered.dedup();
    Some((
        Problem {
            fixes: vec![Fix::new(format!("Write `{quoted}`{others}"), edits)],
            ..problem
        },
        covered,
    ))
}

struct Finder<'a> {
    source: &'a str,
    line: usize,
    found: Vec<Compound>,
    plain_rows: HashSet<&'a str>,
}

impl Finder<'_> {
    fn read_line(&mut self, span: Span) {
        let is_code = |token: &Token| !matches!(token.kind, Kind::Newline | Kind::Comment);
        let mut tokens: Vec<Token> = tokens_in(self.source, span).filter(is_code).collect();
        if tokens.is_empty() {
            return;
        }
        mark_line(self.source, &mut tokens);
        if tokens[0].kind == Kind::Positions {
            return;
        }
        if matches!(tokens[0].kind, Kind::States | Kind::Start | Kind::Accept) {
            let has_sign = tokens
                .get(1)
                .is_some_and(|token| matches!(token.kind, Kind::Colon | Kind::Assign));
            return self.read_header(tokens[0].kind, &tokens[1 + usize::from(has_sign)..]);
        }
        let head = group_length(self.source, &tokens);
        let has_colon = tokens
            .get(head.unwrap_or(1))
            .is_some_and(|token| token.kind == Kind::Colon);
        if !has_colon || !tokens.iter().any(|token| token.kind == Kind::Arrow) {
            return;
        }
        match head {
            Some(length) => self.add(&tokens[..length], Place::Row),
            None => _ = self.plain_rows.insert(&self.source[tokens[0].span.range()]),
        }
        for start in (1..tokens.len()).filter(|&index| tokens[index - 1].kind == Kind::Arrow) {
            if let Some(length) = group_length(self.source, &tokens[start..]) {
                self.read_whole(&tokens[start..start + length]);
            }
        }
    }

    fn read_header(&mut self, keyword: Kind, tokens: &[Token]) {
        let mut items = Vec::new();
        let mut end = 0;
        while end < tokens.len() {
            let length = group_length(self.source, &tokens[end..]);
            items.push(length.map(|length| &tokens[end..end + length]));
            end += length.unwrap_or(1);
            if tokens
                .get(end)
                .is_none_or(|token| token.kind != Kind::Comma)
            {
                break;
            }
            end += 1;
        }
        match items[..] {
            // `accept {}` is no state, even where `{}` names the trap.
            [
                Some(
                    [
                        Token {
                            kind: Kind::Empty, ..
                        },
                    ]
                    | [_, _],
                ),
            ] if keyword == Kind::Accept => {}
            [Some(group)] => self.read_whole(group),
            _ => items
                .into_iter()
                .flatten()
                .for_each(|group| self.add(group, Place::Item)),
        }
    }

    /// Braces around other brackets are a list of such states.
    fn read_whole(&mut self, group: &[Token]) {
        let before = self.found.len();
        let mut index = 1;
        while group[0].kind == Kind::OpenBrace && index < group.len() {
            let length = group_length(self.source, &group[index..]);
            if let Some(length) = length {
                self.add(&group[index..index + length], Place::Item);
            }
            index += length.unwrap_or(1);
        }
        if self.found.len() == before {
            self.add(group, Place::Whole);
        }
    }

    fn add(&mut self, group: &[Token], place: Place) {
        let span = group[0].span.to(group[group.len() - 1].span);
        let mut name: String = group
            .iter()
            .map(|token| &self.source[token.span.range()])
            .collect();
        name.retain(|c| !is_space(c));
        let name = if group.len() == 1 && group[0].kind == Kind::Empty {
            "∅".into()
        } else {
            name
        };
        self.found.push(Compound {
            line: self.line,
            span,
            place,
            name,
        });
    }
}

/// How many tokens the bracketed names at the start of `tokens` are.
pub(crate) fn group_length(source: &str, tokens: &[Token]) -> Option<usize> {
    // Brackets that are never closed must not each cost a scan of the line.
    const LONGEST: usize = 500;
    let mut depth = 0usize;
    for (index, token) in tokens.iter().take(LONGEST).enumerate() {
        match &source[token.span.range()] {
            "{" | "(" | "<" | "⟨" => depth += 1,
            "}" | ")" | ">" | "⟩" => depth = depth.checked_sub(1)?,
            _ if matches!(token.kind, Kind::Class | Kind::Empty) => {}
            _ if depth > 0 && (token.kind.is_name() || token.kind == Kind::Comma) => {}
            _ => return None,
        }
        if depth == 0 {
            return Some(index + 1);
        }
    }
    None
}
