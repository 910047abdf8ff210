//! Hover: the facts of a language, a state, a map or a variable, the run of a word, or the
//! meaning of a keyword or an operator.

mod claim_words;
#[cfg(test)]
mod tests;

use crate::glossary::{self, Entry};
use claim_words::{ClaimWord, word_at};
use fa_automata::Meter;
use fa_automata::regex::Style;
use fa_base::spelling::{excerpt, spell_symbol, visible};
use fa_base::wording::counted;
use fa_core::Span;
use fa_core::internal::explain::{
    Detail, Summary, code_span, description_summary, fenced, state_summary, summary, word_run,
};
use fa_core::internal::model::{Analysis, LanguageId, MapId, Target, VariableSite};
use fa_core::internal::session::Session;
use fa_formats::fa_text::alphabet_set;
use fa_logic::formula::Sort;
use fa_syntax::internal::StatementKind;

pub struct Hover {
    pub span: Span,
    pub parts: Vec<Part>,
}

/// Names, tables and regexes go in fenced blocks: Neovim lays out no Markdown table, and shows
/// `a*b*` as `ab`.
pub enum Part {
    Code(String),
    Aligned(String),
    Comment(String),
    Markdown(String),
}

/// The language that is named here. Its hover has a short regex, if the session knows one.
pub fn language_at(analysis: &Analysis, offset: usize) -> Option<LanguageId> {
    if let Target::Language(id) = analysis.mention_at(offset)?.target {
        Some(id)
    } else {
        None
    }
}

pub fn hover(session: &Session, offset: usize, meter: &Meter) -> Option<Hover> {
    let analysis = session.analysis();
    let at = |span: Span, parts: Vec<Part>| Some(Hover { span, parts });

    // From the smallest thing that may be under the cursor to the largest.
    if let Some(found) = word_at(analysis, offset) {
        return at(found.span, runs(analysis, &found, meter));
    }
    if let Some((span, entry)) = glossary::entry_at(analysis, offset) {
        return at(span, explanation(entry));
    }

    if let Some(mention) = analysis.mention_at(offset) {
        let span = mention.span;
        match mention.target {
            Target::Language(id) => return at(span, language_parts(session, id, meter)),
            Target::State(id, state) => {
                let summary = state_summary(analysis, id, state, meter)?;
                return at(span, table_and_facts(&summary));
            }
            Target::Map(id) => return at(span, map_parts(analysis, id)),
            Target::Variable(number) => {
                return at(span, variable_parts(&analysis.file().variables[number]));
            }
            // A symbol has no facts of its own, and shows those of what it stands in.
            Target::Symbol(_) | Target::Range(..) => {}
        }
    }

    if let Some(described) = analysis.description_in_claim_at(offset) {
        let summary = description_summary(analysis, described, meter);
        return at(described.texts.span, facts_and_table(&summary));
    }

    // Anywhere in a definition will do. An automaton has a hover only on its names.
    let id = analysis.declared_at(offset)?;
    let statement = analysis.statement_of(id);
    if let StatementKind::Automaton(_) = statement.kind {
        return None;
    }
    at(statement.span, language_parts(session, id, meter))
}

fn language_parts(session: &Session, id: LanguageId, meter: &Meter) -> Vec<Part> {
    let analysis = session.analysis();
    let mut summary = summary(analysis, id, Detail::Brief, meter);
    if analysis.language(id).automaton().is_none() {
        return facts_and_table(&summary);
    }

    if let Some(regex) = session.known_regex(id) {
        summary.add_regex(analysis, id, regex);
    }
    table_and_facts(&summary)
}

/// The run of a claim's word on each of its languages.
fn runs(analysis: &Analysis, found: &ClaimWord, meter: &Meter) -> Vec<Part> {
    const MOST_RUNS: usize = 8;
    let mut parts = Vec::new();
    for operand in found.languages.iter().take(MOST_RUNS) {
        let lines = word_run(analysis, found.claim, operand, &found.word, meter);
        parts.push(Part::Aligned(lines.join("\n")));
    }

    // Someone on `ε` may be asking what that is.
    if let Some((_, entry)) = glossary::entry_at(analysis, found.span.start()) {
        parts.extend(explanation(entry));
    }
    parts
}

fn explanation(entry: &Entry) -> Vec<Part> {
    let lead = format!("{} — {}", code_span(entry.spellings[0]), entry.meaning);
    vec![Part::Markdown(lead), Part::Code(entry.example.into())]
}

fn variable_parts(variable: &VariableSite) -> Vec<Part> {
    let what = match variable.sort {
        Sort::Word => "A variable for a word, which may be empty. It is no symbol of the alphabet.",
        Sort::Number => "A variable for a natural number, from 0.",
    };
    vec![
        Part::Code(excerpt(&variable.name)),
        Part::Markdown(what.into()),
    ]
}

fn map_parts(analysis: &Analysis, id: MapId) -> Vec<Part> {
    const MOST_RULES: usize = 20;
    let declared = analysis.map(id);
    let (file, statement) = analysis.declaration_of_map(id);

    let mut parts = vec![Part::Code(format!("map {}", excerpt(&declared.name)))];
    let documentation = file.comments_above(statement).join("\n");
    if !documentation.is_empty() {
        parts.push(Part::Comment(documentation));
    }

    let Some(map) = &declared.map else {
        parts.push(Part::Markdown("Its declaration has an error.".into()));
        return parts;
    };

    let mut lines = vec![
        format!("From: {}", excerpt(&alphabet_set(&map.source))),
        format!("To:   {}", excerpt(&alphabet_set(&map.target))),
        String::new(),
    ];

    let style = Style::new(&map.target, true, None);
    for (symbol, image) in map.source.names().zip(&map.images).take(MOST_RULES) {
        let symbol = excerpt(&spell_symbol(symbol));
        lines.push(format!("{symbol} → {}", style.brief_word(image)));
    }
    if map.images.len() > MOST_RULES {
        let rest = counted(map.images.len() - MOST_RULES, "more symbol");
        lines.push(format!("{rest} left out."));
    }

    parts.push(Part::Aligned(lines.join("\n")));
    parts
}

fn heading(summary: &Summary) -> Vec<Part> {
    let mut parts = vec![Part::Code(summary.title.clone())];
    if !summary.documentation.is_empty() {
        parts.push(Part::Comment(summary.documentation.clone()));
    }
    parts
}

/// For an automaton or a state. An editor shows only the top of a tall hover, and the name is
/// under the cursor anyway.
fn table_and_facts(summary: &Summary) -> Vec<Part> {
    let mut parts = Vec::from_iter(summary.table_text().map(Part::Aligned));
    parts.extend(heading(summary));
    parts.push(Part::Aligned(summary.facts_text()));
    parts
}

/// For any other language, whose table is that of a DFA that the user did not write.
fn facts_and_table(summary: &Summary) -> Vec<Part> {
    let mut parts = heading(summary);
    let mut blocks = vec![summary.facts_text()];
    blocks.extend(summary.table_text());
    parts.push(Part::Aligned(blocks.join("\n\n")));
    parts
}

impl Hover {
    pub fn markdown(&self) -> String {
        let render = |part: &Part| match part {
            Part::Code(text) => fenced("fa", text),
            Part::Aligned(text) => fenced("text", text),
            Part::Comment(text) => prose(text),
            Part::Markdown(text) => text.clone(),
        };
        let blocks: Vec<String> = self.parts.iter().map(render).collect();
        blocks.join("\n\n")
    }

    pub fn plain_text(&self) -> String {
        let render = |part: &Part| match part {
            Part::Code(text) | Part::Aligned(text) => text.clone(),
            Part::Comment(text) => text.lines().map(visible).collect::<Vec<_>>().join("\n"),
            Part::Markdown(text) => without_code_marks(text),
        };
        let blocks: Vec<String> = self.parts.iter().map(render).collect();
        blocks.join("\n\n")
    }
}

/// Takes the backticks off the spans of the glossary, and keeps those inside a span of two.
fn without_code_marks(markdown: &str) -> String {
    match markdown
        .strip_prefix("`` ")
        .and_then(|rest| rest.split_once(" ``"))
    {
        Some((code, rest)) => format!("{code}{}", rest.replace('`', "")),
        None => markdown.replace('`', ""),
    }
}

/// A comment is plain text. It is fenced if Markdown could read any of it as markup.
fn prose(text: &str) -> String {
    let lines: Vec<_> = text.lines().map(visible).collect();
    let is_plain = |line: &str| {
        !line.contains(['*', '_', '`', '<', '[', '\\', '&', '~', '|', '$'])
            && !line.contains("://")
            && !line.contains("  ")
            && !line.starts_with(|c: char| c.is_ascii_punctuation() || c.is_ascii_digit())
    };
    if lines.iter().all(|line| is_plain(line)) {
        lines.join("\n")
    } else {
        fenced("text", &lines.join("\n"))
    }
}
