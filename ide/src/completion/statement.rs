//! Completion outside automata and descriptions: whole statements, their keywords and operands.

use super::item::{Item, ItemKind, function, item, keywords};
use super::place::{CONSTANTS, EPSILON, Place};
use fa_base::Dialect;
use fa_syntax::internal::{FUNCTIONS, Form, Function, Kind, PROPERTIES};

/// The label and the snippet of each kind of statement.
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

impl Place<'_> {
    pub(super) fn at_top(&self) -> Vec<Item> {
        let Some(last) = self.before.last() else {
            return statement_snippets();
        };
        let count = self.before.len();

        if self.is_word(0, "assert") {
            return self.in_claim();
        }
        if self.is_word(0, "exercise") {
            return self.in_exercise(last.kind);
        }
        if self.is_word(0, "notation") && count == 1 {
            return keywords(&["textbook", "programming"]);
        }
        if self.is_word(0, "partial") && count == 1 {
            return keywords(&["dfa"]);
        }

        if self.is_word(0, "import") && self.is_after("with") {
            return keywords(&fa_formats::READINGS.map(|(name, ..)| name));
        }
        // An import is made of pairs, each a keyword and its argument.
        if self.is_word(0, "import") && count.is_multiple_of(2) {
            return keywords(&["as", "with"]);
        }

        if let Some(items) = self.before_words_or_alphabet() {
            return items;
        }

        // A definition opens with three tokens, such as `let L =`.
        if count > 3 && last.kind.ends_operand() && !self.is_word(0, "map") {
            return keywords(&["over"]);
        }
        if count >= 3 && self.is_word(0, "let") {
            return self.operands();
        }
        Vec::new()
    }

    /// In the language after an `in` of a description.
    pub(super) fn in_operand(&self) -> Vec<Item> {
        match self.before.last() {
            Some(last) if last.kind.ends_operand() => Vec::new(),
            _ => self.operands(),
        }
    }

    /// Whether the last token is this keyword. A statement's second token is none: it is a name.
    fn is_after(&self, keyword: &str) -> bool {
        let count = self.before.len();
        count > 2 && self.is_word(count - 1, keyword)
    }

    fn in_exercise(&self, last: Kind) -> Vec<Item> {
        if last == Kind::Colon {
            keywords(&Form::ALL.map(Form::keyword))
        } else if self.is_after("partial") {
            keywords(&["dfa"])
        } else {
            Vec::new()
        }
    }

    fn in_claim(&self) -> Vec<Item> {
        // Only the points follow `worth`.
        if (2..self.before.len()).any(|index| self.is_word(index, "worth")) {
            return Vec::new();
        }

        let properties = PROPERTIES.map(|(name, _)| name);
        if self.is_after("is") {
            return keywords(&[&properties[..], &["not"]].concat());
        }
        if self.is_after("not") {
            return keywords(&properties);
        }
        if self.is_after("are") || self.is_after("pairwise") {
            return keywords(&["disjoint"]);
        }
        if self.is_after("cannot") {
            return keywords(&["pump"]);
        }
        if let Some(items) = self.before_words_or_alphabet() {
            return items;
        }

        // To the lexer these keywords are names, and so would seem to end an operand.
        if self.is_after("distinguishes") || self.is_after("pump") {
            return self.operands();
        }
        match self.before {
            [_assert, .., last] if last.kind.ends_operand() => self.after_subject(),
            _ => self.operands(),
        }
    }

    /// `None` unless the last token is a keyword that words or an alphabet must follow.
    fn before_words_or_alphabet(&self) -> Option<Vec<Item>> {
        if self.is_after("accepts") || self.is_after("rejects") {
            return Some(vec![self.constant(EPSILON)]);
        }
        self.is_after("over").then(Vec::new)
    }

    /// The keywords that may follow an operand of a claim.
    fn after_subject(&self) -> Vec<Item> {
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
    }

    /// What may start an operand.
    fn operands(&self) -> Vec<Item> {
        let maps = self.analysis.maps_in_scope().into_iter();
        let maps: Vec<&str> = maps.map(|id| self.analysis.map(id).name.as_str()).collect();

        // Right after `preimage(` a map is named, and not called.
        let count = self.before.len();
        if count >= 2 && self.is_word(count - 2, "preimage") {
            let bare = |name: &str| item(ItemKind::Function, name);
            return maps.into_iter().map(bare).collect();
        }

        let mut items = self.languages();

        // Only a claim has a use for a number.
        let is_claim = self.is_word(0, "assert");
        for (name, kind, _) in FUNCTIONS.iter() {
            let gives_number = matches!(kind, Function::States | Function::Index | Function::Count);
            if is_claim || !gives_number {
                items.push(function(name));
            }
        }

        if !maps.is_empty() {
            items.extend(maps.into_iter().map(function));
            items.push(function("preimage"));
        }

        items.extend(CONSTANTS.map(|constant| self.constant(constant)));
        items.extend(Dialect::ALL.map(pattern_snippet));
        items
    }
}

fn statement_snippets() -> Vec<Item> {
    let items = SNIPPETS.map(|(label, snippet)| Item {
        snippet: Some(snippet.into()),
        ..item(ItemKind::Snippet, label)
    });
    items.into()
}

fn pattern_snippet(dialect: Dialect) -> Item {
    Item {
        snippet: Some(format!("{}`$0`", dialect.name())),
        ..item(ItemKind::Snippet, dialect.name())
    }
}
