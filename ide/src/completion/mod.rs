//! Completion. It reads the tokens before the cursor, since the statement there is seldom whole.

mod description;

use description::Inside;
use fa_automata::{State, Symbol};
use fa_base::spelling::{is_name_char, only_char, plain, spell_state, spell_symbol};
use fa_base::{Dialect, line_end, line_start};
use fa_core::Span;
use fa_core::internal::edit::Block;
use fa_core::internal::model::{Analysis, LanguageId, Target};
use fa_formats::Format;
use fa_syntax::internal::*;
use std::collections::HashSet;

const MOST_ITEMS: usize = 2000;

pub enum Completions {
    /// Each replaces the span.
    Items(Span, Vec<Item>),
    /// The same, where the next key may change the span: `Sig` is completed even at the end of a longer run.
    InRegex(Span, Vec<Item>),
    /// Only those that continue the span's text, so the next key needs a new list.
    Narrowed(Span, Vec<Item>),
    /// The names in this folder, as an import spells it.
    Paths(Span, String),
}

/// How a name in a folder is offered, if an import could go through it or to it.
pub fn path_label(name: &str, is_folder: bool) -> Option<String> {
    if name.starts_with('.') {
        return None;
    }
    if is_folder {
        return Some(format!("{name}/"));
    }
    Format::by_ending(name).map(|_| name.to_owned())
}

pub struct Item {
    pub label: String,
    pub kind: ItemKind,
    /// What is typed to find it, if that is not its label.
    pub filter: Option<String>,
    /// What is inserted, with tab stops, if that is not its label.
    pub snippet: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ItemKind {
    Language,
    State,
    Symbol,
    Keyword,
    Function,
    Constant,
    Snippet,
}

fn item(kind: ItemKind, label: impl Into<String>) -> Item {
    Item {
        label: label.into(),
        kind,
        filter: None,
        snippet: None,
    }
}

fn snippet_text(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('$', "\\$")
        .replace('}', "\\}")
}

fn keywords(words: &[&str]) -> Vec<Item> {
    words
        .iter()
        .map(|&word| item(ItemKind::Keyword, word))
        .collect()
}

fn function(name: &str) -> Item {
    Item {
        snippet: Some(format!("{}($0)", snippet_text(name))),
        ..item(ItemKind::Function, name)
    }
}

const SNIPPETS: [(&str, &str); 12] = [
    (
        "dfa",
        "dfa ${1:M} {\n  start ${2:q0}\n  accept ${3:q0}\n  ${2:q0}: $0\n}",
    ),
    (
        "partial dfa",
        "partial dfa ${1:M} {\n  start ${2:q0}\n  accept ${3:q0}\n  ${2:q0}: $0\n}",
    ),
    (
        "nfa",
        "nfa ${1:N} {\n  start ${2:q0}\n  accept ${3:q0}\n  ${2:q0}: $0\n}",
    ),
    (
        "gnfa",
        "gnfa ${1:G} {\n  start ${2:s}\n  accept ${3:f}\n  ${2:s}: /${4:a*}/ -> ${3:f}\n}",
    ),
    ("regex", "regex ${1:R} = /$0/"),
    ("let", "let ${1:L} = $0"),
    ("assert", "assert ${1:A} == ${2:B}"),
    ("alphabet", "alphabet {${1:a, b}}"),
    ("notation", "notation ${1:textbook}"),
    ("map", "map ${1:h} { ${2:a} -> \"$0\" }"),
    ("import", "import \"$0\""),
    ("exercise", "exercise ${1:Q1}: ${2:dfa}"),
];

const CONSTANTS: [(&str, &[&str]); 3] = [
    ("ε", &["epsilon", "lambda"]),
    ("∅", &["emptyset", "phi"]),
    ("Σ", &["Sigma"]),
];

/// The characters after which a list may open unasked.
pub const TRIGGERS: [&str; 4] = ["<", "\"", "/", "\\"];

/// The list that opens by itself when one of the [`TRIGGERS`] is typed. Most often that character ends something, or
/// starts a regex or a word, and then a list would only be in the way.
pub fn after_trigger(analysis: &Analysis, offset: usize) -> Option<Completions> {
    let found = completions(analysis, offset)?;
    let is_wanted = match found {
        Completions::Paths(..) => true,
        Completions::InRegex(..) => analysis.text()[..offset].ends_with(['<', '\\']),
        Completions::Items(..) | Completions::Narrowed(..) => false,
    };
    if is_wanted { Some(found) } else { None }
}

pub fn completions(analysis: &Analysis, offset: usize) -> Option<Completions> {
    let text = analysis.text();
    let statements = &analysis.file().tree.statements;
    let statement = statements
        [..statements.partition_point(|statement| statement.span.start() < offset)]
        .last();
    let block = statement.and_then(|statement| match &statement.kind {
        StatementKind::Automaton(tree) if tree.body.start() < offset => {
            let is_inside = offset < tree.body.end() || !text[tree.body.range()].ends_with('}');
            if is_inside { Some(tree) } else { None }
        }
        _ => None,
    });
    let (start, is_in_operand) = match description::inside(analysis, offset) {
        Some(Inside::Text) => return None,
        Some(Inside::Code(start)) => {
            let typed = Span::new(text[..offset].trim_end_matches(is_name_char).len(), offset);
            let items = description::items(analysis, start, typed)
                .into_iter()
                .take(MOST_ITEMS);
            return Some(Completions::Narrowed(typed, items.collect()));
        }
        Some(Inside::Operand(start)) => (start, true),
        None => (unit_start(text, offset, statement, block), false),
    };
    let mut before: Vec<Token> = analysis
        .file()
        .tree
        .tokens(text, Span::new(start, offset))
        .collect();
    let open = before
        .last()
        .copied()
        .filter(|last| last.span.end() == offset);
    let stem = text[start..offset].trim_end_matches(is_name_char);
    let mut typed = Span::new(
        start + stem.strip_suffix('\\').unwrap_or(stem).len(),
        offset,
    );
    let unclosed = |mark: char| {
        open.filter(|token| {
            token.kind == Kind::Unclosed && text[token.span.range()].starts_with(mark)
        })
    };
    // A name in quotes is replaced whole.
    let quoted = if block.is_some() {
        unclosed('\'')
    } else {
        None
    };
    if let Some(token) = quoted {
        typed = Span::new(
            token.span.start(),
            offset + usize::from(text[offset..].starts_with('\'')),
        );
    } else if unclosed('/').is_some() && !stem.ends_with(['<', '\\']) {
        let names = || CONSTANTS.iter().flat_map(|(_, names)| *names);
        let starts_name = |&from: &usize| {
            // An editor asks at the first letter, and filters that answer if more are typed before it comes.
            let tail = text
                .get(from..offset)
                .filter(|tail| tail.len() > 1 || *tail == "S");
            tail.is_some_and(|tail| names().any(|name| name.starts_with(tail)))
        };
        typed = Span::new(
            typed.range().find(starts_name).unwrap_or(typed.start()),
            offset,
        );
    }
    before.retain(|token| {
        token.span.end() <= typed.start() && !matches!(token.kind, Kind::Newline | Kind::Comment)
    });
    before.drain(
        ..before
            .iter()
            .rposition(|token| token.kind == Kind::Semicolon)
            .map_or(0, |last| last + 1),
    );
    let place = Place {
        analysis,
        before: &before,
        typed,
    };
    let mut items =
        match open.map(|token| (token, text[token.span.range()].chars().next().map(plain))) {
            Some((
                Token {
                    kind: Kind::Comment | Kind::Regex | Kind::Pattern | Kind::Word,
                    ..
                },
                _,
            )) => return None,
            Some((
                Token {
                    kind: Kind::Unclosed,
                    span,
                },
                Some('"'),
            )) if place.is_word(0, "import") => {
                let path = text[span.range()].trim_start_matches(|c| plain(c) == '"');
                let name = path.rsplit('/').next().unwrap_or(path);
                return Some(Completions::Paths(
                    Span::new(offset - name.len(), offset),
                    path[..path.len() - name.len()].into(),
                ));
            }
            Some((
                Token {
                    kind: Kind::Unclosed,
                    ..
                },
                Some('/'),
            )) if stem.ends_with('<') => place.languages(),
            Some((
                Token {
                    kind: Kind::Unclosed,
                    ..
                },
                Some('/'),
            )) => [place.long_symbols(), place.constants(3)]
                .into_iter()
                .flatten()
                .collect(),
            Some((
                Token {
                    kind: Kind::Unclosed,
                    ..
                },
                Some('"'),
            )) => place.long_symbols(),
            Some((
                Token {
                    kind: Kind::Unclosed,
                    ..
                },
                _,
            )) if quoted.is_none() => return None,
            _ => match block.zip(statement) {
                Some((tree, statement)) => {
                    place.in_block(tree, analysis.declared_at(statement.span.start() + 1)?)
                }
                None if is_in_operand => place.in_operand(),
                None => place.at_top(),
            },
        };
    items.truncate(MOST_ITEMS);
    Some(if unclosed('/').is_some() {
        Completions::InRegex(typed, items)
    } else {
        Completions::Items(typed, items)
    })
}

/// Where the statement or automaton line at the cursor starts.
fn unit_start(
    text: &str,
    offset: usize,
    statement: Option<&Statement>,
    block: Option<&Automaton>,
) -> usize {
    let last = match block {
        Some(tree) => tree.lines[..tree
            .lines
            .partition_point(|line| line.span.start() < offset)]
            .last()
            .map(|line| line.span),
        None => statement
            .filter(|statement| !matches!(statement.kind, StatementKind::Automaton(_)))
            .map(|statement| statement.span),
    };
    let own_line =
        line_start(text, offset).max(block.map_or(0, |tree| (tree.body.start() + 1).min(offset)));
    let reach = if block.is_some() { offset } else { own_line };
    let goes_on = |span: &Span| {
        reach <= span.end() || text[span.range()].ends_with([',', '=', '|', '&', '('])
    };
    let start = last
        .filter(goes_on)
        .map_or(own_line, |span| span.start().min(own_line));
    text.floor_char_boundary(start)
}

struct Place<'a> {
    analysis: &'a Analysis,
    /// The tokens of this statement or line before what is being typed.
    before: &'a [Token],
    typed: Span,
}

impl Place<'_> {
    fn is_word(&self, index: usize, word: &str) -> bool {
        self.before.get(index).is_some_and(|token| {
            self.analysis.text()[token.span.range()].eq_ignore_ascii_case(word)
        })
    }

    fn languages(&self) -> Vec<Item> {
        let own = self.analysis.declared_at(
            self.before
                .first()
                .map_or(self.typed.start(), |first| first.span.end()),
        );
        let others = self
            .analysis
            .in_scope()
            .into_iter()
            .filter(|&id| Some(id) != own);
        others
            .map(|id| item(ItemKind::Language, &self.analysis.language(id).name))
            .collect()
    }

    /// The first `count` of `ε`, `∅` and `Σ`, each under the ASCII name that fits what is typed.
    fn constants(&self, count: usize) -> Vec<Item> {
        let typed = &self.analysis.text()[self.typed.range()];
        let (backslash, letters) = typed
            .strip_prefix('\\')
            .map_or(("", typed), |letters| ("\\", letters));
        let constant = |&(label, names): &(&str, &[&str])| {
            let name = names
                .iter()
                .find(|name| name.starts_with(letters))
                .unwrap_or(&names[0]);
            Item {
                filter: Some(format!("{backslash}{name}")),
                ..item(ItemKind::Constant, label)
            }
        };
        CONSTANTS[..count].iter().map(constant).collect()
    }

    /// The symbols that are worth completing in a regex or a word.
    fn long_symbols(&self) -> Vec<Item> {
        let own = self
            .analysis
            .declared_at(self.typed.start())
            .map(|id| &*self.analysis.language(id).alphabet);
        let alphabet = own
            .filter(|own| !own.is_empty())
            .or(self.analysis.alphabet_at(self.typed.start()));
        let names = alphabet
            .into_iter()
            .flat_map(|alphabet| alphabet.names())
            .filter(|name| only_char(name).is_none());
        names
            .map(|name| item(ItemKind::Symbol, spell_symbol(name)))
            .collect()
    }

    fn at_top(&self) -> Vec<Item> {
        let Some(last) = self.before.len().checked_sub(1) else {
            return SNIPPETS
                .map(|(label, snippet)| Item {
                    snippet: Some(snippet.into()),
                    ..item(ItemKind::Snippet, label)
                })
                .into();
        };
        let is_claim = self.is_word(0, "assert");
        let after_operand = last > 0 && self.before[last].kind.ends_operand();
        let is_after = |word: &str| last > 1 && self.is_word(last, word);
        if self.is_word(0, "notation") && last == 0 {
            keywords(&["textbook", "programming"])
        } else if self.is_word(0, "partial") && last == 0 {
            keywords(&["dfa"])
        } else if self.is_word(0, "exercise") {
            match self.before[last].kind {
                Kind::Colon => keywords(&Form::ALL.map(Form::keyword)),
                _ if is_after("partial") => keywords(&["dfa"]),
                _ => Vec::new(),
            }
        } else if is_claim && (2..=last).any(|index| self.is_word(index, "worth")) {
            Vec::new()
        } else if self.is_word(0, "import") && is_after("with") {
            keywords(&fa_formats::READINGS.map(|(name, ..)| name))
        } else if self.is_word(0, "import") && last % 2 == 1 {
            keywords(&["as", "with"])
        } else if is_claim && is_after("is") {
            keywords(&[&PROPERTIES.map(|(name, _)| name)[..], &["not"]].concat())
        } else if is_claim && (is_after("are") || is_after("pairwise")) {
            keywords(&["disjoint"])
        } else if is_claim && is_after("not") {
            keywords(&PROPERTIES.map(|(name, _)| name))
        } else if is_after("accepts") || is_after("rejects") {
            self.constants(1)
        } else if is_after("over") {
            Vec::new()
        } else if is_claim && is_after("cannot") {
            keywords(&["pump"])
        } else if is_claim && (is_after("distinguishes") || is_after("pump")) {
            self.operands()
        } else if is_claim && after_operand {
            let mut words = vec![
                "accepts",
                "rejects",
                "is",
                "over",
                "distinguishes",
                "cannot pump",
            ];
            if self.before.iter().any(|token| token.kind == Kind::Comma) {
                words.push("are disjoint");
            }
            if !self.analysis.file().exercises.is_empty() {
                words.push("worth");
            }
            keywords(&words)
        } else if last > 2 && after_operand && !self.is_word(0, "map") {
            keywords(&["over"])
        } else if is_claim || (self.is_word(0, "let") && last > 1) {
            self.operands()
        } else {
            Vec::new()
        }
    }

    /// In the language after an `in` of a description.
    fn in_operand(&self) -> Vec<Item> {
        if self
            .before
            .last()
            .is_some_and(|last| last.kind.ends_operand())
        {
            Vec::new()
        } else {
            self.operands()
        }
    }

    /// What may start an operand.
    fn operands(&self) -> Vec<Item> {
        let maps = self
            .analysis
            .maps_in_scope()
            .into_iter()
            .map(|id| self.analysis.map(id).name.as_str());
        let mut maps: Vec<&str> = maps.collect();
        if self
            .before
            .len()
            .checked_sub(2)
            .is_some_and(|index| self.is_word(index, "preimage"))
        {
            return maps
                .into_iter()
                .map(|name| item(ItemKind::Function, name))
                .collect();
        }
        if !maps.is_empty() {
            maps.push("preimage");
        }
        let is_number = |function| {
            matches!(
                function,
                Function::States | Function::Index | Function::Count
            )
        };
        let fitting = FUNCTIONS
            .iter()
            .filter(|(_, function, _)| self.is_word(0, "assert") || !is_number(*function));
        let functions = fitting.map(|(name, ..)| *name).chain(maps).map(function);
        let pattern = |dialect: Dialect| Item {
            snippet: Some(format!("{}`$0`", dialect.name())),
            ..item(ItemKind::Snippet, dialect.name())
        };
        self.languages()
            .into_iter()
            .chain(functions)
            .chain(self.constants(3))
            .chain(Dialect::ALL.map(pattern))
            .collect()
    }

    fn in_block(&self, tree: &Automaton, id: LanguageId) -> Vec<Item> {
        let kinds: Vec<Kind> = self.before.iter().map(|token| token.kind).collect();
        let is_header = ["states", "start", "accept"]
            .iter()
            .any(|word| self.is_word(0, word))
            && !kinds.contains(&Kind::Arrow);
        let is_in_braces = kinds
            .iter()
            .rfind(|kind| matches!(kind, Kind::OpenBrace | Kind::CloseBrace))
            == Some(&Kind::OpenBrace);
        match kinds[..] {
            [] => {
                let mut items = self.states(id, None);
                self.offer_rows(tree, id, &mut items);
                items.extend(keywords(&["start", "accept", "states", "alphabet"]));
                items
            }
            _ if self.is_word(0, "alphabet") => Vec::new(),
            _ if is_header => self.states(id, None),
            [.., Kind::Arrow] => self.states(id, Some(self.before[0].span)),
            _ if is_in_braces => self.states(id, Some(self.before[0].span)),
            [_, Kind::Colon] | [_, Kind::Colon, .., Kind::Comma] => self.labels(tree, id),
            _ => Vec::new(),
        }
    }

    /// At the start of a line of a `dfa`, a state that has no row yet brings one, with a tab stop for each target.
    fn offer_rows(&self, tree: &Automaton, id: LanguageId, states: &mut [Item]) {
        const MOST_SYMBOLS: usize = 4;
        let (language, text) = (self.analysis.language(id), self.analysis.text());
        let (Some(automaton), Some(block)) = (language.automaton(), Block::of(self.analysis, id))
        else {
            return;
        };
        let is_alone = text[self.typed.end()..line_end(text, self.typed.end())]
            .trim()
            .is_empty();
        if tree.kind != AutomatonKind::Dfa
            || !is_alone
            || !(1..=MOST_SYMBOLS).contains(&automaton.width)
        {
            return;
        }
        let symbols = language
            .alphabet
            .names()
            .map(|name| snippet_text(&spell_symbol(name)));
        let moves: Vec<String> = symbols
            .zip(1..)
            .map(|(symbol, stop)| format!("{symbol} -> ${stop}"))
            .collect();
        let rowless = automaton
            .nfa
            .states()
            .take(MOST_ITEMS)
            .filter(|&state| !block.has_row(state));
        let rowless: HashSet<String> = rowless.map(|state| automaton.names.spell(state)).collect();
        for item in states
            .iter_mut()
            .filter(|item| rowless.contains(&item.label))
        {
            item.snippet = Some(format!(
                "{}: {}",
                snippet_text(&item.label),
                moves.join(", ")
            ));
        }
        states.sort_by_key(|item| item.snippet.is_none());
    }

    /// `row` is the state of the row being typed, which the analysis may not know yet.
    fn states(&self, id: LanguageId, row: Option<Span>) -> Vec<Item> {
        let Some(automaton) = self.analysis.language(id).automaton() else {
            return Vec::new();
        };
        let mentions = &self.analysis.file().mentions;
        let is_only_here = |target: &Target| {
            mentions
                .iter()
                .filter(|mention| mention.target == *target)
                .count()
                == 1
        };
        let half_typed = self
            .analysis
            .mention_at(self.typed.end())
            .map(|mention| mention.target)
            .filter(is_only_here);
        let known = automaton
            .nfa
            .states()
            .filter(|&state| half_typed != Some(Target::State(id, state)));
        let mut names: Vec<String> = known
            .take(MOST_ITEMS)
            .map(|state| automaton.names.spell(state))
            .collect();
        let own = row.map(|span| spell_state(&name_text(self.analysis.text(), span)).into_owned());
        names.extend(own.filter(|own| !names.contains(own)));
        names
            .into_iter()
            .map(|name| item(ItemKind::State, name))
            .collect()
    }

    /// The symbols that the row's state still lacks. In an NFA the others follow.
    fn labels(&self, tree: &Automaton, id: LanguageId) -> Vec<Item> {
        let (language, text) = (self.analysis.language(id), self.analysis.text());
        let Some(automaton) = language.automaton() else {
            return Vec::new();
        };
        let name = name_text(text, self.before[0].span);
        let state: Option<State> = automaton
            .nfa
            .states()
            .find(|&state| automaton.names.get(state) == name);
        let is_label = |pair: &&[Token]| {
            matches!(pair[0].kind, Kind::Colon | Kind::Comma) && pair[1].kind.is_name()
        };
        let in_this_row: Vec<_> = self
            .before
            .windows(2)
            .filter(is_label)
            .map(|pair| name_text(text, pair[1].span))
            .collect();
        let is_taken = |&symbol: &Symbol| {
            let name = language.alphabet.name(symbol);
            let has_move =
                state.is_some_and(|state| !automaton.nfa.moves_on(state, symbol).is_empty());
            (has_move && name != &text[self.typed.range()])
                || in_this_row.iter().any(|label| label == name)
        };
        let (taken, lacking): (Vec<Symbol>, Vec<Symbol>) =
            language.alphabet.symbols().partition(is_taken);
        let is_dfa = tree.kind.is_deterministic();
        let mut extras = self.constants(3);
        extras.retain(|constant| match constant.label.as_str() {
            "ε" => !is_dfa,
            "Σ" => language.is_declared && (!is_dfa || taken.is_empty()),
            _ => false,
        });
        if language.is_declared && !lacking.is_empty() {
            extras.push(item(ItemKind::Keyword, "else"));
        }
        let symbols = if is_dfa {
            lacking
        } else {
            [lacking, taken].concat()
        };
        symbols
            .iter()
            .map(|&symbol| {
                item(
                    ItemKind::Symbol,
                    spell_symbol(language.alphabet.name(symbol)),
                )
            })
            .chain(extras)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::at_cursor;

    fn offered(text: &str) -> String {
        let (analysis, offset) = at_cursor(text);
        match completions(&analysis, offset) {
            Some(
                Completions::Items(_, items)
                | Completions::InRegex(_, items)
                | Completions::Narrowed(_, items),
            ) => items
                .iter()
                .map(|item| item.filter.as_ref().unwrap_or(&item.label).as_str())
                .collect::<Vec<_>>()
                .join(" "),
            Some(Completions::Paths(span, folder)) => {
                format!("{folder} {}", &analysis.text()[span.range()])
            }
            None => "nothing".into(),
        }
    }

    #[test]
    fn in_an_automaton() {
        let within = |kind: &str, line: &str| {
            offered(&format!(
                "alphabet {{a, b, c}}\n{kind} M {{\n  start p\n  p: a -> q\n  {line}\n}}"
            ))
        };
        assert_eq!(within("dfa", "r: a -> $0"), "p q r");
        assert_eq!(within("dfa", "q: a -> zz$0"), "p q");
        assert_eq!(within("nfa", "q: a -> {p, $0"), "p q");
        assert_eq!(within("dfa", "accept $0"), "p q");
        assert_eq!(within("dfa", "accept 'x y'; q: a -> 'x$0"), "p 'x y' q");
        assert_eq!(within("dfa", "p: $0"), "b c else");
        assert_eq!(within("dfa", "p: c -> q,\n $0"), "b else");
        assert_eq!(within("nfa", "p: $0"), "b c a epsilon Sigma else");
        assert_eq!(within("dfa", "$0"), "q p start accept states alphabet");
        assert_eq!(offered("dfa M { start p; p: a -> $0"), "p");
    }

    #[test]
    fn in_a_description() {
        for closer in [" }", ""] {
            let within = |typed: &str| {
                offered(&format!(
                    "alphabet {{a, b, tick}}\nregex A = /a/\nlet L = {{ {typed}$0{closer}\nlet B = A"
                ))
            };
            assert_eq!(within("w | ev"), "every");
            assert_eq!(within("w | w c"), "contains");
            assert_eq!(
                within("w | every "),
                "prefix suffix substring run position tick"
            );
            assert_eq!(within("w | #a(w) is ev"), "even");
            assert_eq!(within("w | |w| di"), "divides");
            assert_eq!(within("w | w st"), "starts with");
            assert_eq!(within("w | w does not co"), "contain");
            assert_eq!(within("w | w ends with ti"), "tick");
            assert_eq!(within("w | w != ep"), "epsilon");
            assert_eq!(within("w | w in A im"), "implies");
            assert_eq!(within("w | w in { x | x co"), "contains");
            assert!(within("w | w in ").starts_with("A "));
            assert!(within("w | w not in (A | ").starts_with("A "));
            assert_eq!(within("w | w in /a<"), "A B");
            assert_eq!(within("w | w = \"ti"), "nothing");
            assert_eq!(within("w | w = a # ev"), "nothing");
        }
    }

    #[test]
    fn no_list_is_open_where_a_line_of_a_description_may_end() {
        let ends = [
            "a",
            "a^n",
            "w | w ends with ab",
            "w | |w| > m",
            "w | |w| is even",
            "w | |w| > 1 and",
        ];
        for typed in ends {
            assert_eq!(
                offered(&format!("alphabet {{a, b}}\nlet L = {{ {typed}$0 }}")),
                "",
                "{typed}"
            );
        }
    }

    #[test]
    fn a_list_opens_unasked_only_where_it_helps() {
        let opens = |text: &str| {
            let (analysis, offset) =
                at_cursor(&format!("alphabet {{go, x}}\nregex A = /x/\n{text}"));
            after_trigger(&analysis, offset).is_some()
        };
        for text in [
            "import \"$0\"",
            "import \"lib/$0",
            "regex B = /x<$0",
            "regex B = /x\\$0/",
        ] {
            assert!(opens(text), "{text}");
        }
        for text in [
            "assert A == /x/$0",
            "assert A accepts \"x\"$0",
            "import \"a.fa\"$0",
            "let B = /$0",
            "assert A <$0",
            "let B = { x^n | n <$0 }",
        ] {
            assert!(!opens(text), "{text}");
        }
    }

    #[test]
    fn at_the_top_level() {
        let after = |line: &str| offered(&format!("alphabet {{go, x}}\nregex A = /x/\n{line}"));
        assert!(after("$0").starts_with("dfa partial dfa nfa"));
        assert!(after("let B = A | $0").starts_with("A reverse"));
        assert!(after("assert A ==\n  $0").starts_with("A reverse"));
        assert_eq!(
            after("assert A $0"),
            "accepts rejects is over distinguishes cannot pump"
        );
        assert!(after("assert { w | #x(w) > 1 and\n  #x(w) < 3 } $0").starts_with("accepts"));
        assert_eq!(after("assert A cannot $0"), "pump");
        assert_eq!(after("assert A accepts ep$0"), "epsilon");
        assert!(after("assert A, A $0").ends_with("are disjoint"));
        assert!(after("let B = $0").ends_with("pcre posix"));
        assert_eq!(after("let B = python`a$0`"), "nothing");
        assert!(after("assert A distinguishes $0").starts_with("A reverse"));
        assert!(after("map h { x -> ε }\nlet B = $0").contains(" h preimage "));
        assert_eq!(after("map h { x -> ε }\nlet B = preimage($0"), "h");
        assert!(after("assert A is not $0").starts_with("empty universal"));
        assert_eq!(after("regex B = /x<$0/"), "A");
        assert_eq!(
            after("regex B = /x\\la$0/"),
            "go \\lambda \\emptyset \\Sigma"
        );
        assert_eq!(after("assert A accepts \"g$0\""), "go");
        assert_eq!(after("import \"lib/co$0\""), "lib/ co");
        assert_eq!(after("# dfa $0"), "nothing");
    }
}
