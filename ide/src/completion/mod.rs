//! Completion. It reads the tokens before the cursor, since the statement there is seldom whole.
//!
//! This file finds out what kind of place the cursor is in. The lists come from `statement`,
//! `automaton` and `description`, and from `place` where several of those share one.

mod automaton;
mod description;
mod item;
mod place;
mod statement;
#[cfg(test)]
mod tests;

pub use item::{Item, ItemKind};

use description::Inside;
use fa_base::line_start;
use fa_base::spelling::{is_name_char, plain};
use fa_core::Span;
use fa_core::internal::model::Analysis;
use fa_formats::Format;
use fa_syntax::internal::{Automaton, Kind, Statement, StatementKind, Token};
use place::{CONSTANTS, Place};

const MOST_ITEMS: usize = 2000;

/// The characters after which a list may open unasked.
pub const TRIGGERS: [&str; 4] = ["<", "\"", "/", "\\"];

pub enum Completions {
    /// Each replaces the span.
    Items(Span, Vec<Item>),
    /// The same, where the next key may change the span: `Sig` is completed even at the end of a
    /// longer run.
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

/// The list that opens by itself when one of the [`TRIGGERS`] is typed. Most often that character
/// ends something, or starts a regex or a word, and then a list would only be in the way.
pub fn after_trigger(analysis: &Analysis, offset: usize) -> Option<Completions> {
    let found = completions(analysis, offset)?;
    let is_wanted = match found {
        Completions::Paths(..) => true,
        Completions::InRegex(..) => analysis.text()[..offset].ends_with(['<', '\\']),
        Completions::Items(..) | Completions::Narrowed(..) => false,
    };
    is_wanted.then_some(found)
}

/// What may be typed at `offset`. `None` where no list belongs, as in a comment.
pub fn completions(analysis: &Analysis, offset: usize) -> Option<Completions> {
    let text = analysis.text();
    let statements = &analysis.file().tree.statements;
    let begun = statements.partition_point(|statement| statement.span.start() < offset);
    let statement = statements[..begun].last();
    let block = statement.and_then(|statement| block_around(text, statement, offset));

    let (start, outside_blocks) = match description::inside(analysis, offset) {
        Some(Inside::Text) => return None,
        Some(Inside::Code(start)) => return Some(in_description(analysis, start, offset)),
        Some(Inside::Operand(start)) => (start, Context::Operand),
        None => (unit_start(text, offset, statement, block), Context::Top),
    };
    let context = match statement.zip(block) {
        Some((statement, tree)) => Context::Block(statement, tree),
        None => outside_blocks,
    };

    in_unit(analysis, Span::new(start, offset), context)
}

/// What is around the cursor.
#[derive(Clone, Copy)]
enum Context<'a> {
    /// A statement, or the space between two.
    Top,
    /// The language after an `in` of a description.
    Operand,
    /// The braces of an automaton.
    Block(&'a Statement, &'a Automaton),
}

/// The automaton of `statement`, if the cursor is after its `{` and not past its `}`.
fn block_around<'a>(text: &str, statement: &'a Statement, offset: usize) -> Option<&'a Automaton> {
    let StatementKind::Automaton(tree) = &statement.kind else {
        return None;
    };
    if offset <= tree.body.start() {
        return None;
    }

    let is_inside = offset < tree.body.end() || !text[tree.body.range()].ends_with('}');
    is_inside.then_some(tree)
}

/// Where the *unit* at the cursor starts: the statement, or the line of an automaton.
fn unit_start(
    text: &str,
    offset: usize,
    statement: Option<&Statement>,
    block: Option<&Automaton>,
) -> usize {
    let last_unit = match block {
        Some(tree) => {
            let lines = &tree.lines;
            let begun = lines.partition_point(|line| line.span.start() < offset);
            lines[..begun].last().map(|line| line.span)
        }
        None => statement
            .filter(|statement| !matches!(statement.kind, StatementKind::Automaton(_)))
            .map(|statement| statement.span),
    };

    // An automaton's first line may share its line of text with the `{`.
    let after_brace = block.map_or(0, |tree| (tree.body.start() + 1).min(offset));
    let own_line = line_start(text, offset).max(after_brace);

    // The last unit goes on if it reaches this far, or ends in a sign that needs more after it.
    let reach = if block.is_some() { offset } else { own_line };
    let goes_on =
        |span: Span| reach <= span.end() || text[span.range()].ends_with([',', '=', '|', '&', '(']);
    let start = match last_unit {
        Some(span) if goes_on(span) => span.start().min(own_line),
        _ => own_line,
    };
    text.floor_char_boundary(start)
}

fn in_description(analysis: &Analysis, start: usize, offset: usize) -> Completions {
    let before_name = analysis.text()[..offset].trim_end_matches(is_name_char);
    let typed = Span::new(before_name.len(), offset);

    let mut items = description::items(analysis, start, typed);
    items.truncate(MOST_ITEMS);
    Completions::Narrowed(typed, items)
}

/// `unit` reaches from the start of the statement, line or operand to the cursor.
fn in_unit(analysis: &Analysis, unit: Span, context: Context) -> Option<Completions> {
    let text = analysis.text();
    let tokens: Vec<Token> = analysis.file().tree.tokens(text, unit).collect();

    // The tokens stop at the cursor, so a regex or a word around it looks unclosed.
    let touched = tokens.last().filter(|last| last.span.end() == unit.end());
    let unclosed = match touched {
        Some(token) => match token.kind {
            Kind::Comment | Kind::Regex | Kind::Pattern | Kind::Word => return None,
            Kind::Unclosed => Some(token.span),
            _ => None,
        },
        None => None,
    };
    let opener = unclosed.and_then(|span| text[span.range()].chars().next());
    let is_in_regex = opener == Some('/');
    let is_in_quoted_name = opener == Some('\'') && matches!(context, Context::Block(..));

    // What an item replaces: the name before the cursor, with its backslash if it has one.
    let stem = text[unit.range()].trim_end_matches(is_name_char);
    let name_start = unit.start() + stem.strip_suffix('\\').unwrap_or(stem).len();
    let mut typed = Span::new(name_start, unit.end());
    if is_in_quoted_name && let Some(quoted) = unclosed {
        // A name in quotes is replaced whole.
        let closer = usize::from(text[unit.end()..].starts_with('\''));
        typed = Span::new(quoted.start(), unit.end() + closer);
    } else if is_in_regex && !stem.ends_with(['<', '\\']) {
        typed = constant_at_end(text, typed).unwrap_or(typed);
    }

    let before = code_before(tokens, typed);
    let place = Place {
        analysis,
        before: &before,
        typed,
    };
    let mut items = match (unclosed, opener.map(plain)) {
        (Some(span), Some('"')) if place.is_word(0, "import") => return Some(paths(text, span)),
        (Some(_), Some('"')) => place.long_symbols(),
        (Some(_), Some('/')) if stem.ends_with('<') => place.languages(),
        (Some(_), Some('/')) => place.in_regex(),
        (Some(_), _) if !is_in_quoted_name => return None,
        _ => match context {
            Context::Top => place.at_top(),
            Context::Operand => place.in_operand(),
            Context::Block(statement, tree) => {
                let id = analysis.declared_at(statement.span.start() + 1)?;
                place.in_block(tree, id)
            }
        },
    };

    items.truncate(MOST_ITEMS);
    if is_in_regex {
        Some(Completions::InRegex(typed, items))
    } else {
        Some(Completions::Items(typed, items))
    }
}

/// The longest ending of a run of letters that begins the name of a constant: `Sig` in `abSig`.
fn constant_at_end(text: &str, run: Span) -> Option<Span> {
    let begins_name = |&start: &usize| {
        let Some(tail) = text.get(start..run.end()) else {
            return false;
        };

        // One letter is most likely a symbol. But an editor asks at the first letter, and filters
        // that answer if more are typed before it comes, so the `S` of `Sigma` must count.
        let is_telling = tail.len() > 1 || tail == "S";
        let mut names = CONSTANTS.iter().flat_map(|constant| constant.names);
        is_telling && names.any(|name| name.starts_with(tail))
    };

    let start = run.range().find(begins_name)?;
    Some(Span::new(start, run.end()))
}

/// The tokens between the last `;` and `typed`, without line ends and comments.
fn code_before(mut tokens: Vec<Token>, typed: Span) -> Vec<Token> {
    tokens.retain(|token| {
        token.span.end() <= typed.start() && !matches!(token.kind, Kind::Newline | Kind::Comment)
    });

    let is_semicolon = |token: &Token| token.kind == Kind::Semicolon;
    if let Some(semicolon) = tokens.iter().rposition(is_semicolon) {
        tokens.drain(..=semicolon);
    }
    tokens
}

/// `quoted` is an import's path, from its opening quote to the cursor.
fn paths(text: &str, quoted: Span) -> Completions {
    let path = text[quoted.range()].trim_start_matches(|character| plain(character) == '"');
    let name_start = path.rfind('/').map_or(0, |slash| slash + 1);
    let (folder, name) = path.split_at(name_start);

    let typed = Span::new(quoted.end() - name.len(), quoted.end());
    Completions::Paths(typed, folder.into())
}
