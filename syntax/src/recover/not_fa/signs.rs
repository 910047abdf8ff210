//! How to tell other tools' files, and machines that are not finite automata, by their lines.

use super::slashes::are_commas;
use fa_base::spelling::is_name_char;
use fa_base::{Span, line_end};

const ARROWS: [&str; 7] = ["::=", "-->", "->", "=>", "→", "⟶", "⇒"];
/// Only the start of a part is looked at, and the start of each line.
const MOST_LINES: usize = 200;
const LONGEST_LINE: usize = 1000;

/// What a text is, if it is not `.fa`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Other {
    Fasta,
    Fado,
    Jflap,
    Xml,
    Mata,
    Timbuk,
    Att,
    Aldebaran,
    Dot,
    Grail,
    Json,
    Omega,
    Grammar,
    Mealy,
    Moore,
    Transducer,
    Pushdown,
    Turing,
}

impl Other {
    pub(super) fn message(self) -> String {
        let readable = |what, ending| {
            format!(
                "this is {what}, not `.fa` text: \
                 fa reads it from a file whose name ends in `{ending}`"
            )
        };
        let unread = |what| format!("this is {what}, which fa does not read");
        let beyond =
            |what| format!("this is {what}, and fa reads only finite automata and regexes");

        match self {
            Other::Fasta => "this is a FASTA sequence file, which shares the ending `.fa`: \
                             it declares no automata"
                .into(),
            Other::Fado => "this is in FAdo's format, which shares the ending `.fa`, \
                            and which fa does not read"
                .into(),
            Other::Jflap => readable("JFLAP's XML", ".jff"),
            Other::Mata => readable("Mata's format", ".mata"),
            Other::Timbuk => readable("Timbuk's format", ".timbuk"),
            Other::Att => readable("AT&T's format", ".att"),
            Other::Aldebaran => readable("Aldebaran's format", ".aut"),
            Other::Xml => unread("XML"),
            Other::Dot => readable("a Graphviz DOT graph", ".dot"),
            Other::Grail => unread("Grail's format"),
            Other::Json => unread("JSON"),
            Other::Omega => "this is an automaton on infinite words, \
                             and fa reads only those on finite words"
                .into(),
            Other::Grammar => beyond("a grammar"),
            Other::Mealy => beyond("a Mealy machine, a transducer with an output on each move"),
            Other::Moore => beyond("a Moore machine, a transducer with an output in each state"),
            Other::Transducer => beyond("a transducer, a machine with outputs"),
            Other::Pushdown => beyond("a pushdown automaton (PDA)"),
            Other::Turing => beyond("a Turing machine"),
        }
    }
}

/// FASTA sequence files end in `.fa` too. They start with `>`, as no statement does.
pub fn is_fasta(text: &str) -> bool {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
        .starts_with('>')
}

/// Other formats end in `.aut` too, so Aldebaran's is known by its first line.
pub fn is_aldebaran_header(line: &str) -> bool {
    line.strip_prefix("des")
        .is_some_and(|rest| rest.trim_start().starts_with('('))
}

fn first_word(line: &str) -> &str {
    line.split(|c| !is_name_char(c)).next().unwrap_or_default()
}

/// The first lines of a part, trimmed, without blank ones and comments.
fn lines(text: &str, part: Span) -> Vec<(Span, &str)> {
    let text = &text[..part.end()];
    let mut lines = Vec::new();
    let mut start = part.start();
    while start < text.len() && lines.len() < MOST_LINES {
        let end = line_end(text, start);
        let line =
            text[start..end].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let first = end - line.len();

        let code = without_comment(&line[..line.floor_char_boundary(LONGEST_LINE)]);
        if !code.is_empty() && !code.starts_with('#') {
            lines.push((Span::new(first, first + code.len()), code));
        }
        start = end + 1;
    }
    lines
}

/// The lexer cannot say where the comment is, since to it `0/1` opens a regex.
fn without_comment(line: &str) -> &str {
    let line = line.split_once("//").map_or(line, |(code, _)| code);

    // In `#/a` and `#, a`, the `#` is a symbol.
    let is_comment = |&at: &usize| {
        line[..at].ends_with(char::is_whitespace) && !line[at + 1..].starts_with(['/', ','])
    };
    let comment = line.match_indices('#').map(|(at, _)| at).find(is_comment);
    line[..comment.unwrap_or(line.len())].trim_end()
}

/// Another tool's file, by how it starts.
pub(super) fn of_file(text: &str, part: Span) -> Option<(Span, Other)> {
    let lines = lines(text, part);
    let &(span, first) = lines.first()?;
    let word = first.split_whitespace().next()?;
    let has_line = |start: &str| lines.iter().any(|(_, line)| line.starts_with(start));

    let other = if part.start() == 0 && is_fasta(text) {
        Other::Fasta
    } else if matches!(word, "@DFA" | "@NFA" | "@TDFA" | "@GFA" | "@Transducer") && !has_line("%") {
        // Mata has such headings too, and lines such as `%Initial` below them.
        Other::Fado
    } else if ["@NFA", "@DFA", "@AFA", "@NFT"]
        .iter()
        .any(|kind| word.starts_with(kind))
    {
        Other::Mata
    } else if first.starts_with('<') && text[part.range()].contains("<structure") {
        Other::Jflap
    } else if first.starts_with("<?xml") {
        Other::Xml
    } else if word == "Ops" && has_line("Automaton") {
        Other::Timbuk
    } else if word == "(START)" {
        Other::Grail
    } else if word == "HOA:" {
        Other::Omega
    } else if is_aldebaran_header(first) {
        Other::Aldebaran
    } else if first_word(first.strip_prefix("strict ").unwrap_or(first)) == "digraph" {
        Other::Dot
    } else if first.starts_with("{\"") || (first == "{" && has_line("\"")) {
        Other::Json
    } else if is_att_move(first)
        && lines
            .iter()
            .all(|(_, line)| is_att_move(line) || is_number(line))
    {
        Other::Att
    } else {
        return None;
    };
    Some((span, other))
}

fn is_number(field: &str) -> bool {
    field.bytes().all(|byte| byte.is_ascii_digit())
}

/// Two states and a label, and perhaps an output and a weight.
fn is_att_move(line: &str) -> bool {
    let fields: Vec<&str> = line.split_whitespace().collect();
    (3..=5).contains(&fields.len()) && is_number(fields[0]) && is_number(fields[1])
}

/// A block such as `mealy M { … }`, or a `dfa` or `nfa` whose moves do more than read.
pub(super) fn of_block(text: &str, part: Span) -> Option<(Span, Other)> {
    let lines = lines(text, part);
    if let Some(found) = of_heading(&lines) {
        return Some(found);
    }

    let (span, other) = of_lines(&lines, of_block_line)?;
    let is_slip = other == Other::Mealy && are_commas(&lines);
    (!is_slip).then_some((span, other))
}

/// Lines outside any block.
pub(super) fn of_loose_lines(text: &str, part: Span) -> Option<(Span, Other)> {
    let lines = lines(text, part);
    of_file(text, part)
        .or_else(|| of_heading(&lines))
        .or_else(|| of_lines(&lines, of_loose_line))
}

/// The most powerful kind that any line shows: a pushdown automaton has moves that look like a
/// Mealy machine's.
fn of_lines(lines: &[(Span, &str)], of_line: fn(&str) -> Option<Other>) -> Option<(Span, Other)> {
    let found = lines
        .iter()
        .filter_map(|&(span, line)| Some((span, of_line(line)?)));
    found.min_by_key(|(_, other)| match other {
        Other::Turing => 0,
        Other::Pushdown => 1,
        _ => 2,
    })
}

fn of_heading(lines: &[(Span, &str)]) -> Option<(Span, Other)> {
    let &(span, line) = lines.first()?;
    let heading = line.split('{').next().unwrap_or(line);
    // `tm = /a/` lacks its `let`, and `tm: a -> q` is a row.
    if heading.contains('=') || has_arrow(heading) {
        return None;
    }

    let keyword = first_word(heading.trim_start_matches('@')).to_lowercase();
    let other = match keyword.as_str() {
        "mealy" => Other::Mealy,
        "moore" => Other::Moore,
        "transducer" | "fst" | "wfst" | "nft" | "gsm" => Other::Transducer,
        "pda" | "dpda" | "npda" | "pushdown" => Other::Pushdown,
        "tm" | "dtm" | "ntm" | "turing" | "lba" => Other::Turing,
        "grammar" | "cfg" => Other::Grammar,
        "buchi" | "büchi" | "nba" => Other::Omega,
        "digraph" => Other::Dot,
        _ => return None,
    };
    Some((span, other))
}

fn has_arrow(line: &str) -> bool {
    ARROWS.iter().any(|arrow| line.contains(arrow))
}

fn of_block_line(line: &str) -> Option<Other> {
    // The first line may go on after its `dfa M {`.
    let line = match line.split_once('{') {
        Some((heading, rest))
            if heading.split_whitespace().count() == 2 && !heading.contains(':') =>
        {
            rest
        }
        _ => line,
    };
    line.split(';').map(str::trim).find_map(|line| {
        // `output: a` may be the row of a state `output`, half typed.
        let rest = line[first_word(line).len()..].trim_start();
        let is_row = rest.is_empty() || (rest.starts_with(':') && !rest.contains('{'));
        if is_row {
            of_move(line)
        } else {
            of_move(line).or_else(|| of_setting(line))
        }
    })
}

fn of_loose_line(line: &str) -> Option<Other> {
    if is_production(line) {
        return Some(Other::Grammar);
    }
    if line.matches(',').count() == 2 && line.ends_with(['<', '>']) {
        return Some(Other::Turing);
    }
    of_move(line).or_else(|| of_setting(line))
}

/// A line such as `stack {Z, A}`, which declares what a finite automaton does not have.
fn of_setting(line: &str) -> Option<Other> {
    if has_arrow(line) || line.contains('/') {
        return None;
    }
    match first_word(line).to_lowercase().as_str() {
        "stack" | "stack_alphabet" | "stack_symbols" => Some(Other::Pushdown),
        "tape" | "tape_alphabet" | "tape_symbols" | "blank" | "blank_symbol" => Some(Other::Turing),
        "output" | "outputs" | "output_alphabet" => Some(Other::Transducer),
        _ => None,
    }
}

/// A move that writes: `0/1 -> p`, `a, Z/AZ -> p`, `0/1, R -> p`, or the same in δ's notation.
fn of_move(line: &str) -> Option<Other> {
    // In quotes, a slash or a comma is a symbol.
    let tight: String = line.split_whitespace().collect();
    if tight.contains(['\'', '"']) {
        return None;
    }
    if let Some((arguments, result)) = tight.split_once(")=") {
        return of_equation(arguments, result);
    }

    let (before, after) = tight.split_once('/')?;
    if !has_arrow(line) || has_regex(&tight, after) {
        return None;
    }

    let after_output = after.trim_start_matches(is_machine_symbol);
    let steps = [",L-", ",R-", ",L→", ",R→"];
    let top_of_stack = before.rsplit_once(',').map_or("", |(_, top)| top);
    Some(if steps.iter().any(|step| after_output.starts_with(step)) {
        Other::Turing
    } else if matches!(top_of_stack, "Z" | "Z0" | "Z₀" | "$" | "⊥" | "ε" | "λ") {
        Other::Pushdown
    } else if after_output.starts_with(':') {
        Other::Moore
    } else {
        Other::Mealy
    })
}

/// `δ(p, a) = (q, b, R)` or `δ(p, a, Z) = (q, AZ)`, without spaces and cut at its `)=`.
fn of_equation(arguments: &str, result: &str) -> Option<Other> {
    match (arguments.matches(',').count(), result.matches(',').count()) {
        (1, 2) if result.ends_with(",L)") || result.ends_with(",R)") => Some(Other::Turing),
        (2, 1..) if result.contains('(') => Some(Other::Pushdown),
        _ => None,
    }
}

fn is_machine_symbol(character: char) -> bool {
    is_name_char(character) || "$#□⊔⊥".contains(character)
}

/// Whether the slashes in `tight`, a line without its spaces, are those of a regex.
fn has_regex(tight: &str, after_first_slash: &str) -> bool {
    // A regex's first slash follows `:` or `,`, and its last comes before an arrow or a comma.
    let is_between_symbols = |at: usize| {
        tight[..at].ends_with(is_machine_symbol) && tight[at + 1..].starts_with(is_machine_symbol)
    };
    if !tight
        .match_indices('/')
        .all(|(at, _)| is_between_symbols(at))
    {
        return true;
    }

    // In `a /b/ c -> p` they are a regex's all the same, since no move ends between them.
    let Some((between, _)) = after_first_slash.split_once('/') else {
        return false;
    };
    !between.contains([',', ':', ';']) && !has_arrow(between)
}

/// `S -> aS | b` or `<list> ::= <item>`, but not a move such as `A -> B` or `q0 -> q1 on a`.
fn is_production(line: &str) -> bool {
    let Some((left, right)) = ARROWS.iter().find_map(|arrow| line.split_once(arrow)) else {
        return false;
    };
    let left = left.trim().trim_end_matches('\'');
    let right = right.trim();
    if left.starts_with('<') && left.ends_with('>') {
        return true;
    }
    if left.is_empty() || !left.chars().all(is_name_char) {
        return false;
    }

    let is_capital =
        |text: &str| text.len() == 1 && text.starts_with(|c: char| c.is_ascii_uppercase());
    let has_label = right.contains([':', ',', '[']) || right.contains(" on ");
    let is_move =
        right.is_empty() || is_capital(right) || (is_capital(first_word(right)) && has_label);
    line.contains("::=") || right.contains('|') || (is_capital(left) && !is_move)
}
