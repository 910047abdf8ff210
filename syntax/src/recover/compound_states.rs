//! States named `{p,q}`, `(p,q)`, `[p,q]`, `<p,q>` or `∅`, as the subset and product constructions
//! leave them. All those of an automaton are one slip, with one fix that quotes them.
//!
//! The hard part is that `{p,q}` is also a valid list of two states. So all bracketed texts are
//! collected first, and those that are surely names decide about the others.

use crate::layout::mark_line;
use crate::lexer::{Kind, Token, tokens_in};
use crate::recover::broken_blocks::SharedSlip;
use crate::tree::{Line, LineKind, Problem};
use fa_base::spelling::{excerpt, is_space, quote};
use fa_base::{Edit, Span};
use std::collections::{HashMap, HashSet};

/// Each such name has one of these.
const OPENINGS: [char; 11] = ['{', '(', '[', '<', '⟨', '∅', 'Ø', 'ø', 'φ', 'ϕ', 'Φ'];

/// Where a bracketed text stands, which says how sure it is to be one state.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// Before the colon of a row.
    Row,
    /// One item among several, or inside a list's braces.
    Item,
    /// All of a target or of a header line, so that it may as well be a list of states.
    Whole,
}

/// A bracketed text that may be the name of a state.
struct Compound {
    /// The index of its line.
    line: usize,
    span: Span,
    place: Place,
    /// Its text without spaces.
    name: String,
}

impl Compound {
    /// Whether it stands where no list can.
    fn is_sure(&self) -> bool {
        self.place != Place::Whole
    }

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

/// The slip, if an automaton with refused lines has such states.
pub(super) fn find(source: &str, lines: &[Line]) -> Option<SharedSlip> {
    let may_have_one = |line: &Line| {
        matches!(line.kind, LineKind::Unparsed) && source[line.span.range()].contains(OPENINGS)
    };
    if !lines.iter().any(may_have_one) {
        return None;
    }

    // Lines that parsed are read too, since they may have a name that passed for a list.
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
    let names = without_lists(finder.found, &finder.plain_rows);

    let mut covered: Vec<usize> = names.iter().map(|compound| compound.line).collect();
    covered.dedup();
    Some(SharedSlip {
        problem: problem(source, &names)?,
        lines: covered,
    })
}

/// Keeps those that are names of states, and drops those that are lists of states.
fn without_lists(mut found: Vec<Compound>, plain_rows: &HashSet<&str>) -> Vec<Compound> {
    let sure = || found.iter().filter(|compound| compound.is_sure());
    let sure_keys: HashSet<String> = sure().map(Compound::key).collect();
    let has_sets = sure().any(|compound| compound.is_set() && !compound.members().is_empty());
    let has_row = found.iter().any(|compound| compound.place == Place::Row);

    found.retain(|compound| {
        let is_name_elsewhere = sure_keys.contains(&compound.key());

        // If a member is a state with a row of its own, it takes more to believe in a name.
        let members = compound.members();
        let may_be_list =
            members.is_empty() || members.iter().any(|member| plain_rows.contains(member));
        if may_be_list {
            is_name_elsewhere && has_row
        } else {
            is_name_elsewhere || has_sets || !compound.is_set()
        }
    });
    found
}

fn problem(source: &str, names: &[Compound]) -> Option<Problem> {
    let shown = names.iter().find(|name| name.is_sure()).or(names.first())?;

    // In quotes, `{p,q}` and `{q,p}` would be two states, so each set gets one spelling.
    let mut spellings = HashMap::from([(shown.key(), quote(&shown.name))]);
    let mut edits = Vec::new();
    for compound in names {
        let spelling = spellings
            .entry(compound.key())
            .or_insert_with(|| quote(&compound.name));
        edits.push(Edit::new(compound.span, spelling.as_str()));
    }

    let written = excerpt(&source[shown.span.range()]);
    let message = format!("as the name of a state, `{written}` needs single quotes");
    let others = if spellings.len() > 1 {
        ", and quote the others like it"
    } else {
        ""
    };
    let title = format!("Write `{}`{others}", excerpt(&quote(&shown.name)));
    Some(Problem::syntax(shown.span, message).with_edits(title, edits))
}

/// Collects the bracketed texts that stand where states do.
struct Finder<'a> {
    source: &'a str,
    /// The index of the current line.
    line: usize,
    found: Vec<Compound>,
    /// The states that have a row and an ordinary name.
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
        match tokens[0].kind {
            // Its parentheses hold coordinates.
            Kind::Positions => {}
            keyword @ (Kind::States | Kind::Start | Kind::Accept) => {
                let has_sign = matches!(kind_at(&tokens, 1), Some(Kind::Colon | Kind::Assign));
                self.read_header(keyword, &tokens[1 + usize::from(has_sign)..]);
            }
            _ => self.read_row(&tokens),
        }
    }

    fn read_row(&mut self, tokens: &[Token]) {
        let state = group(self.source, tokens);
        let has_colon = kind_at(tokens, state.map_or(1, <[Token]>::len)) == Some(Kind::Colon);
        if !has_colon || !tokens.iter().any(|token| token.kind == Kind::Arrow) {
            return;
        }

        if let Some(state) = state {
            self.add(state, Place::Row);
        } else {
            self.plain_rows.insert(&self.source[tokens[0].span.range()]);
        }

        for (index, token) in tokens.iter().enumerate() {
            if token.kind == Kind::Arrow
                && let Some(target) = group(self.source, &tokens[index + 1..])
            {
                self.read_whole(target);
            }
        }
    }

    /// `tokens` are what follows the `keyword` and its `:` or `=`.
    fn read_header(&mut self, keyword: Kind, tokens: &[Token]) {
        // An item with no brackets is `None`.
        let mut items = Vec::new();
        let mut end = 0;
        while end < tokens.len() {
            let item = group(self.source, &tokens[end..]);
            items.push(item);
            end += item.map_or(1, <[Token]>::len);
            if kind_at(tokens, end) != Some(Kind::Comma) {
                break;
            }
            end += 1;
        }

        let [Some(only)] = items[..] else {
            for item in items.into_iter().flatten() {
                self.add(item, Place::Item);
            }
            return;
        };

        // `accept {}` is no state, even where `{}` names the trap.
        let is_empty = only.len() == 2 || is_empty_sign(only);
        if keyword != Kind::Accept || !is_empty {
            self.read_whole(only);
        }
    }

    /// Reads all of a target or of a header line.
    fn read_whole(&mut self, whole: &[Token]) {
        // Braces around other brackets are a list of such states.
        let found_before = self.found.len();
        if whole[0].kind == Kind::OpenBrace {
            let mut index = 1;
            while index < whole.len() {
                let item = group(self.source, &whole[index..]);
                if let Some(item) = item {
                    self.add(item, Place::Item);
                }
                index += item.map_or(1, <[Token]>::len);
            }
        }

        if self.found.len() == found_before {
            self.add(whole, Place::Whole);
        }
    }

    fn add(&mut self, group: &[Token], place: Place) {
        let name = if is_empty_sign(group) {
            "∅".into()
        } else {
            let texts = group.iter().map(|token| &self.source[token.span.range()]);
            texts
                .flat_map(str::chars)
                .filter(|&c| !is_space(c))
                .collect()
        };
        self.found.push(Compound {
            line: self.line,
            span: group[0].span.to(group[group.len() - 1].span),
            place,
            name,
        });
    }
}

fn kind_at(tokens: &[Token], index: usize) -> Option<Kind> {
    tokens.get(index).map(|token| token.kind)
}

/// Whether it is just `∅`, in any spelling.
fn is_empty_sign(group: &[Token]) -> bool {
    matches!(group, [only] if only.kind == Kind::Empty)
}

/// The bracketed names at the start of `tokens`.
fn group<'t>(source: &str, tokens: &'t [Token]) -> Option<&'t [Token]> {
    Some(&tokens[..group_length(source, tokens)?])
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
            // To the lexer, `[p,q]` is one class.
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
